#!/usr/bin/env bash
# Makes a report with several kinds of failure, and has a browser work its page, alone.
set -Eeuo pipefail
command -v chromium >/dev/null && command -v node >/dev/null || exit 77
source "$(dirname "$0")/common.sh"

# dotted SIZE SHAPE [X,Y...]: a shape, under pixels that count from the lower left.
dotted() {
    echo "{\"size\": [$1], \"objects\": [{\"shape\": \"$2\"}"
    for place in "${@:3}"; do
        echo ", {\"shape\": \"cube\", \"material\": {\"shading\": \"unlit\", \"color\": [0, 1, 0]},
                 \"camera\": {\"eye\": [0, 0, 1.1]},
                 \"state\": {\"scissor\": [$place, 1, 1], \"depth_test\": \"always\"}}"
    done
    echo "]}"
}

mkdir scenes
name='<img src=x onerror=document.title=1> & "é".json'
dotted 40,30 cube | tee scenes/same.json >"scenes/$name"
dotted 1920,1080 torus >scenes/wide.json
dotted 100,3000 cube | tee scenes/tall.json >scenes/y-speckled.json
expect 0 updated test scenes --update
dotted 20,30 cone >"scenes/$name"
dotted 1920,1080 torus 300,879 1700,79 >scenes/wide.json
dotted 100,3000 sphere >scenes/tall.json
dotted 100,3000 cube 50,{100..2900..100} >scenes/y-speckled.json
expect 1 "4 failed" test scenes --report report

node "$RASTRUM_SOURCE_DIR/tests/apps/web/report_test.js" report "$name"
