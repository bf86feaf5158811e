#!/usr/bin/env bash
# rastrum compare and rastrum test, as a user runs them.
set -euo pipefail
# shellcheck source=tests/golden/common.sh
source "${0%/*}/common.sh"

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
expect 0 match compare a.png b.png --max-pixels 3.125%
expect 1 different compare a.png b.png --max-pixels 3.1%
expect 2 "0% to 100%" compare a.png b.png --max-pixels 101%
expect 2 "whole number" compare a.png b.png --tolerance 0.5

# The nearer wall is 0.004 nearer, which is in the low byte of 16 bits.
wall() {
    echo "{\"size\": [4, 2], \"objects\": [{\"shape\": \"cube\"}], \"camera\": {\"eye\": [0, 0, $1]}}"
}
for format in png pfm npy; do
    wall 1.5 | "$program" render - -o wall.png --depth "far.$format" 2>out
    wall 1.496 | "$program" render - -o wall.png --depth "near.$format" 2>out
done
expect 1 "8 of 8 pixels differ; the largest difference is 4 of 65535" compare far.png near.png
expect 1 '"max_difference": 4,' compare far.png near.png --tolerance 3 --json
expect 0 match compare far.png near.png --tolerance 300
expect 2 "0 to 65535" compare far.png near.png --tolerance 65536
expect 0 "match: 0 of 8" compare far.pfm far.npy
expect 1 "8 of 8" compare far.pfm near.npy --tolerance 0.0039 --diff d.png
expect 0 match compare far.npy - --tolerance 0.0041 <near.pfm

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
