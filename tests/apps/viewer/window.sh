#!/usr/bin/env bash
# The real window, on an X server of its own, under a real mouse and keyboard.
set -Eeuo pipefail
program=$1 grab=$2
command -v Xvfb >/dev/null && command -v xdotool >/dev/null || exit 77
rm -rf work && mkdir work && cd work
unset DISPLAY WAYLAND_DISPLAY XDG_RUNTIME_DIR SDL_VIDEODRIVER
export DBUS_SESSION_BUS_ADDRESS=disabled: LSAN_OPTIONS=suppressions=$PWD/leaks
printf 'leak:%s\n' libX11 libdbus >leaks
touch out errors
trap 'echo "failed at line ${BASH_LINENO[*]} $LINENO"; cat out errors' ERR
trap 'jobs -p | xargs -r kill; wait' EXIT

rastrum() { "$program" "$@"; }

eventually() {
    for _ in $(seq 600); do
        "$@" && return
        sleep 0.05
    done
    return 1
}

find_window() { window=$(xdotool search --onlyvisible --name ' - Rastrum' 2>/dev/null); }
shows() { "$grab" "$window" shown.png && rastrum compare "$1" shown.png >/dev/null; }
shows_other_than() { "$grab" "$window" shown.png && ! rastrum compare "$1" shown.png >/dev/null; }
printed() { grep -q -- "$1" out; }

open_window() {
    "$program" view "$@" --threads 2 >out 2>errors &
    viewer=$!
    eventually find_window
    xdotool mousemove --window "$window" 100 80
}

close_window() {
    xdotool key q
    wait "$viewer"
}

# Saves the view, and leaves in view.png what the printed command renders.
saves=0
save_and_render() {
    local picture=rastrum-$((++saves)).png
    xdotool key s
    eventually printed "$picture"
    mv "$picture" saved.png
    eval "$(grep -- "$picture" out)"
    rastrum compare saved.png "$picture"
    cp "$picture" view.png
}

# No display, whether or not there is a desktop session's folder to look for one in.
for session in UNUSED=1 "XDG_RUNTIME_DIR=$PWD"; do
    status=0
    env "$session" timeout 20 "$program" view 2>errors || status=$?
    [ "$status" = 2 ]
    head -1 errors | grep -q 'rastrum render'
done

Xvfb -displayfd 3 -screen 0 800x600x24 -dpi 96 -nolisten tcp -noreset 3>display 2>xvfb.log &
eventually test -s display
DISPLAY=:$(cat display)
export DISPLAY

# Ctrl-C ends a load that is still waiting for its input. Opening the pipe waits for that load.
mkfifo slow
env --default-signal=INT "$program" view slow &
exec 4>slow
kill -INT $!
exec 4>&-
status=0
wait $! || status=$?
[ "$status" = 130 ]

scene="it's a scene.json"
write_scene() {
    echo "{\"size\": [240, 160], \"objects\": [{\"shape\": \"$1\", \"name\": \"the subject\"}]}" >"$scene"
}
write_scene torus
rastrum render "$scene" -o start.png --size 333x201
open_window "$scene"
xdotool windowsize "$window" 1 1 windowsize "$window" 4000 3 windowsize "$window" 333 201
xdotool mousemove --window "$window" 100 80 key r
eventually shows start.png

# A drag, a pan, a zoom and a resize.
xdotool mousedown 1 mousemove_relative 20 30 mousemove_relative 21 40 mouseup 1
xdotool mousedown 3 mousemove_relative -- -15 -9 mouseup 3 click 5
eventually shows_other_than start.png
xdotool windowsize "$window" 301 223
save_and_render
printed '--size 301x223'
eventually shows view.png

xdotool key h
eventually shows_other_than view.png
xdotool key Escape
eventually shows view.png

# A broken file shows an error over the last good scene, and a mended one replaces both.
write_scene donut
eventually grep -q donut errors
eventually shows_other_than view.png
rastrum compare view.png shown.png --ignore 0,80,301,143
write_scene cube
eval "$(grep rastrum-1.png out)"
eventually shows rastrum-1.png

xdotool mousemove --window "$window" 150 111 click 1
eventually printed 'the subject'
save_and_render
printed '--magnify 150,111'

# The move to the next stage ends in the exact picture of it.
xdotool key k k r
rastrum render "$scene" -o world.png --size 301x223 --stage world
eventually shows world.png
xdotool key 3
rastrum render "$scene" -o eye.png --size 301x223 --stage eye
eventually shows eye.png
xdotool mousemove --window "$window" 40 12 click 1
rastrum render "$scene" -o clipped.png --size 301x223 --stage clipped
eventually shows clipped.png
xdotool key y space Right Down
save_and_render
printed '--replay'
eventually shows view.png
close_window

# The showcase moves until it is paused, and its command works without the source tree.
open_window --size 200x120
xdotool key r
"$grab" "$window" start.png
eventually shows_other_than start.png
xdotool key space
save_and_render
eventually shows view.png
close_window
