#!/usr/bin/env bash
# The ways in which `rastrum test` could pass by mistake.
set -euo pipefail
# shellcheck source=tests/golden/common.sh
source "${0%/*}/common.sh"

# warned_of TEXT ARGUMENT...: a warning in all three places, and under --strict an error.
warned_of() {
    local file
    expect 0 "$1" test "${@:2}" --report report --junit junit.xml
    grep -qF "1 warning" out
    grep -qF 'failures="0" errors="0"' junit.xml
    for file in report/index.html junit.xml; do grep -qF -- "$1" "$file"; done
    expect 2 "$1" test "${@:2}" --strict --report report --junit junit.xml
    grep -qF 'failures="0" errors="1"' junit.xml
    for file in report/index.html junit.xml; do grep -qF -- "$1" "$file"; done
}

mkdir scenes
dot 1 >scenes/good.json
echo '{"size": [8, 4]}' >scenes/blank.json
expect 2 "1 failed, 1 updated" test scenes --update --strict
[ ! -e scenes/blank.png ]
expect 0 "1 updated, 1 warning" test scenes --update
warned_of "scenes/blank.json: nothing was drawn" scenes

rm scenes/blank.json
warned_of "scenes/blank.png: is an orphaned reference" scenes
grep -qF "1 passed, 1 failed" out

# Neither a texture nor the evidence of a failure is an orphan.
printf 'mtllib part.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl m\nf 1/1 2/1 3/1\n' >scenes/part.obj
printf 'newmtl m\nmap_Kd ../scenes/paint.png\n' >scenes/part.mtl
echo '{"size": [8, 8], "objects": [{"model": "part.obj"}]}' >scenes/part.json
mv scenes/blank.png scenes/paint.png
cp scenes/good.png scenes/good.actual.png
expect 0 "1 passed, 0 failed, 1 updated" test scenes --update --strict

cp scenes/part.png approved.png
mv scenes/paint.png .
expect 2 "paint.png" test scenes --update --strict
cmp scenes/part.png approved.png
expect 0 "1 updated, 1 warning" test scenes --update
warned_of "paint.png" scenes
mv paint.png scenes

expect 0 "updated  part.obj" test scenes --models --size 8x8 --update --strict
expect 0 "3 passed, 0 failed" test scenes --models --size 8x8 --strict
expect 0 "1 passed" test scenes/part.obj --models --size 8x8
[ -e scenes/part.obj.png ]
rm scenes/*.json
expect 2 "--models runs its models" test scenes

mkdir -p themes/{light,dark,.cache}
dot 1 | tee themes/{light,.cache}/button.json >/dev/null
expect 2 "--recursive runs those" test themes
dot 1 >themes/top.json
expect 0 "1 updated, 1 skipped" test themes --update
warned_of "themes/light/button.json: is in a subfolder" themes

dot 0.5 >themes/dark/button.json
ln -s .. themes/dark/loop
expect 0 "1 passed, 0 failed, 2 updated" test themes --recursive --update --strict
dot 0.2 | tee themes/{light,dark}/button.json >/dev/null
expect 1 "DIFFERS  dark/button.json" test themes --recursive --report report --junit junit.xml
grep -qF 'name="light/button.json"' junit.xml
[ "$(grep -o 'alt="Expected" src="[^"]*' report/index.html | sort -u | wc -l)" = 2 ]

mkfifo themes/pipe.json
expect 2 "themes/pipe.json: is not a regular file" test themes

# A pack's spare pictures are no orphans, but a lost model's reference is.
mkdir -p pack/textures
cp scenes/part.obj pack
printf 'newmtl m\n' >pack/part.mtl
cp approved.png pack/preview.png
cp approved.png pack/textures/spare.png
pack=(pack --models --recursive --size 8)
expect 2 "see pack/part.obj.actual.png" test "${pack[@]}"
cp pack/part.obj.{actual.,}png
expect 0 "1 passed, 0 failed" test "${pack[@]}" --strict
[ ! -e pack/part.obj.actual.png ]
cp approved.png pack/textures/gone.stl.png
warned_of "gone.stl.png: is an orphaned reference" "${pack[@]}"
mv pack/textures/gone.stl.png pack/rig.usd
warned_of "pack/rig.usd: is passed over: it is a USD file" "${pack[@]}"
rm pack/part.obj
expect 2 "rig.usd: is passed over" test "${pack[@]}"
