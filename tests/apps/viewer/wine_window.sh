#!/usr/bin/env bash
# wine_window.sh RASTRUM_EXE: on an X display, `rastrum view` opens a window on a file whose name
# needs both Unicode and quoting, and ends with status 0 when it is told to quit.
set -euo pipefail

printf '%s\n' 'v 0 0 0' 'v 1 0 0' 'v 0 1 0' 'f 1 2 3' >'窓 one.obj'
timeout 120 wine "$1" view '窓 one.obj' --size 400x300 &
viewer=$!
until window=$(xdotool search --onlyvisible --name 'one\.obj'); do
    kill -0 $viewer
    sleep 0.3
done
while kill -0 $viewer 2>/dev/null; do
    xdotool windowfocus "$window" key q 2>/dev/null || true
    sleep 0.5
done
wait $viewer
