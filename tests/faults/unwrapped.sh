#!/usr/bin/env bash
# The given libraries must not get memory by a call that faults.c cannot make fail.
set -euo pipefail
calls=$(nm --undefined-only --print-file-name "$@")
! grep -E ' U _*(strn?dup|v?asprintf|reallocarray|(posix_)?memalign|mmap|getline|getdelim|open_memstream)(64|_chk)?$' <<<"$calls"
