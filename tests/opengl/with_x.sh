#!/usr/bin/env bash
# with_x.sh PROGRAM SERVER_OPTION...: runs the program with an X server of its own.
set -euo pipefail
command -v Xvfb >/dev/null || exit 77
trap 'jobs -p | xargs -r kill; wait' EXIT

# The server picks a display that is free, and writes its number once it is ready. Its own GLX
# extension must get the system's driver.
rm -f display
mkfifo display
env -u LD_LIBRARY_PATH -u __GLX_VENDOR_LIBRARY_NAME Xvfb -displayfd 3 -noreset -nolisten tcp "${@:2}" \
    3>display 2>server.log &
read -r number <display || { cat server.log; exit 1; }
DISPLAY=:$number __GLX_VENDOR_LIBRARY_NAME=rastrum "$1"
