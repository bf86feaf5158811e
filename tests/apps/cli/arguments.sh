#!/usr/bin/env bash
# Help, the version, and what is said about a wrong command line or input.
# shellcheck source=tests/apps/cli/common.sh
source "$(dirname "$0")/common.sh"

rastrum --version >version
[[ $(head -n 1 version) =~ ^rastrum\ [0-9]+\.[0-9]+\.[0-9]+$ ]] || fail "odd version"
holds version "optional libraries: "
rastrum --help >overview
for command in render thumbnail info trace bench compare test; do
    holds overview "  $command "
    rastrum "$command" --help >help
    holds help "Examples:"
    holds help "  rastrum $command "
    equal "$(rastrum help "$command")" "$(cat help)"
done

refused "Usage: rastrum COMMAND" rastrum
refused "did you mean render?" rastrum rendr
refused "did you mean --samples?" rastrum render squares.json --sample 4
refused "too few arguments" rastrum render -o out.png
refused 'unexpected "out.png"' rastrum render squares.json out.png
refused "no output" rastrum render squares.json
refused "-o needs a value" rastrum render squares.json -o
refused "-o needs a value" rastrum render squares.json -o --edges
refused "rastrum render corner.obj -o OUT.png" rastrum corner.obj
refused "did you mean --version?" rastrum version
equal "$(rastrum help help)" "$(cat overview)"

while IFS='|' read -r flags text; do
    read -ra words <<<"$flags"
    refused "$text" rastrum render squares.json -o out.png "${words[@]}"
done <<'END'
--size 640x|expected WIDTHxHEIGHT
--size 0x4|expected WIDTHxHEIGHT
--size 16385x1|from 1 to 16384
--samples 2|expected 1 or 4
--background 255,0,0|from 0 to 1
--background #12345|#RRGGBB
--eye 1,2|expected three numbers
--eye 1,2,nan|expected three numbers
--eye 0,0,0|the eye is on the target
--fovy 180|below 180
--exposure 0|expected a number, above 0
--exposure 1e39|too large
--tone_map aces|did you mean --tone-map?
--view tpo|did you mean top?
--shading pong|did you mean phong?
--isa sse9|expected auto, portable
--threads -1|expected 1 to 256
--edges=yes|takes no value
--camera 1|there is no camera 1
--range 0:2|needs --turntable
--turntable 4 --range 2:5|all the frames are 0:4
--turntable 4 --range 2:2|0 <= A < B
--ids out.png|two outputs
END

# A flag has the range of the scene file's key.
rastrum render squares.json --exposure 1e30 -o bright.png

echo '{"objects": [{"state": {"cull": "bak"}}]}' >typo.json
refused 'typo.json: objects[0].state.cull: unknown word "bak"; did you mean "back"?' \
    rastrum render typo.json -o out.png
printf '{\n"size": [1, 1],\n]' >broken.json
refused "broken.json:3:" rastrum render broken.json -o out.png
refused "missing.json" rastrum render missing.json -o out.png
refused '?[2J.json' rastrum render $'\e[2J.json' -o out.png
[[ ! -e out.png ]] || fail "a refused command wrote its output"

# `view` runs the rastrum-view beside the program, with the same arguments.
mkdir alone
cp "$1" alone/rastrum
refused "rastrum render" env PATH=/nonexistent alone/rastrum view squares.json
printf '#!/bin/sh\necho "viewing $*"\n' >alone/rastrum-view
chmod +x alone/rastrum-view
equal "$(alone/rastrum view squares.json --edges)" "viewing squares.json --edges"
