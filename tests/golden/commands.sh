#!/usr/bin/env bash
# rastrum compare and rastrum test, as a user runs them.
set -euo pipefail
program=$1
unset RASTRUM_UPDATE_GOLDEN
rm -rf work && mkdir work && cd work
trap 'echo "failed at line $LINENO"; cat out' ERR

# expect STATUS TEXT ARGUMENT...
expect() {
    local status=0
    "$program" "${@:3}" >out 2>&1 || status=$?
    [ "$status" = "$1" ] && grep -qF -- "$2" out
}

# One white pixel at 5,2 from the top left, of this brightness.
dot() {
    echo "{\"size\": [8, 4], \"objects\": [{\"shape\": \"cube\", \"state\": {\"scissor\": [5, 1, 1, 1]},
           \"material\": {\"shading\": \"unlit\", \"color\": [$1, 1, 1]}}],
           \"camera\": {\"eye\": [0, 0, 1.5]}}"
}

dot 1 | "$program" render - -o a.png
dot 0.8 | "$program" render - -o b.png
dot 1 | "$program" render - -o clear.png --background transparent
dot 1 | "$program" render - -o wide.png --size 9x4

expect 0 "match: 0 of 32 pixels differ" compare a.png - < <(cat a.png)
expect 1 "1 of 32 pixels differs; the largest difference is 51, at 5,2" compare a.png b.png --diff d.png
expect 1 "32 of 32" compare a.png d.png
expect 1 '"differing_pixels": 1, "max_difference": 51, "at": [5, 2]}' compare a.png b.png --json
expect 1 "31 of 32" compare a.png clear.png
expect 1 "the sizes differ: 8x4 and 9x4" compare a.png wide.png --tolerance 255 --max-pixels 99
expect 1 different compare a.png b.png --tolerance 50 --ignore 5,1,1,1
expect 0 match compare a.png b.png --tolerance 51
expect 0 match compare a.png b.png --max-pixels 1
expect 0 match compare a.png b.png --ignore 5,2,1,1 --ignore 0,0,1,1
expect 2 "0 to 255" compare a.png b.png --tolerance 256
expect 2 "X,Y,W,H" compare a.png b.png --ignore 1,2,3
expect 2 "absent.png" compare a.png absent.png
expect 2 "would overwrite" compare a.png b.png --diff ./b.png
cp b.png piped.png
# shellcheck disable=SC2094 # the very mistake that is refused
expect 2 "would overwrite" compare a.png - --diff piped.png <piped.png
"$program" compare a.png a.png --diff same.png >out
"$program" compare a.png a.png --diff /dev/fd/1 2>out | cmp - same.png
# One grey pixel of 16 bits.
base64 -d >deep.png <<<iVBORw0KGgoAAAANSUhEUgAAAAEAAAABEAAAAABq7kcWAAAAC0lEQVR4nGNoqAcAAYIBAL/o14cAAAAASUVORK5CYII=
expect 0 "only the high 8 are compared" compare deep.png deep.png
head -c 40 a.png >cut.png
expect 2 "cut.png" compare cut.png a.png

mkdir scenes
expect 2 "no scenes" test scenes
expect 2 "nowhere" test nowhere
dot 1 >scenes/one.json
dot 1 >scenes/two.json
expect 2 "scenes/one.png: the reference is missing" test scenes
expect 0 "2 updated" test scenes --update
expect 0 "2 passed, 0 failed" test scenes
expect 0 match compare scenes/one.png a.png

dot 0.8 >scenes/two.json
expect 1 "1 passed, 1 failed" test scenes --junit results/junit.xml
grep -qF 'tests="2" failures="1" errors="0"' results/junit.xml
expect 0 "2 passed" test scenes --tolerance 51
expect 0 "1 passed" test scenes/two.json --reference b.png
expect 2 "needs a file" test scenes --reference b.png
expect 0 "1 passed" test - --reference b.png <scenes/two.json
expect 2 "needs a --reference" test - <scenes/two.json
expect 0 "1 updated" test scenes/two.json --update --reference new/folder/two.png
expect 2 "named like an input" test scenes --junit scenes/one.json
expect 2 "named like an input" test scenes --junit scenes/one.png
expect 2 "named like an input" test scenes/two.json --update --reference scenes/one.json
expect 2 "two outputs" test scenes --report results --junit ./results/index.html
ln scenes/one.png before.png
RASTRUM_UPDATE_GOLDEN=1 expect 0 "1 passed, 0 failed, 1 updated" test scenes
[ scenes/one.png -ef before.png ]
expect 0 match compare scenes/two.png b.png

# An update mends a broken reference, and touches nothing of a broken scene's.
cp cut.png scenes/one.png
echo '{"objects": [' >scenes/two.json
expect 2 "0 passed, 2 failed" test scenes
expect 2 "1 failed, 1 updated" test scenes --update
expect 0 match compare scenes/two.png b.png
echo '{"objects": [{"shape": "cube", "material": {"texture": {"file": "two.png"}}}]}' >scenes/two.json
expect 2 "input's own files" test scenes --update
expect 0 match compare scenes/two.png b.png

dot 1 >$'scenes/<a b="&">\'\n\033\377\357\277\276.json'
expect 2 "MISSING" test scenes --junit -
grep -qF 'name="&#60;a b=&#34;&#38;&#34;&#62;&#39;????.json"' out
[ "$(grep -c $'\033' out)" = 0 ]
