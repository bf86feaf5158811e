#!/usr/bin/env bash
# The given libraries must not get memory by a call that faults.c cannot make fail.
set -euo pipefail
# The one exception is the memory that is shared with a child process, which malloc cannot give.
calls=$(nm --undefined-only --print-file-name "$@" | grep -v child_posix)
! grep -E ' U _*(strn?dup|v?asprintf|reallocarray|(posix_)?memalign|mmap|getline|getdelim|open_memstream)(64|_chk)?$' <<<"$calls"
