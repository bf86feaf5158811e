#!/usr/bin/env bash
# --fps and --hide, with the other flags that make many frames.
# shellcheck source=tests/apps/cli/common.sh
source "$(dirname "$0")/common.sh"

cp "$RASTRUM_SOURCE_DIR/tests/scene/model/arm.gltf" .
lift=(rastrum render arm.gltf --size 48 --animation lift --fps 3 --ground --outline)
mkdir whole parts turned
"${lift[@]}" -o whole/a.png --faces whole/f.npy
equal "$(cd whole && echo a*)" "$(echo a-000{0..5}.png)"
equal "$(cksum whole/a* | cut -d' ' -f1 | sort -u | wc -l)" 6
for range in 4:6 0:4; do
    "${lift[@]}" -o parts/a.png --faces parts/f.npy --range $range
done
diff -r whole parts
"${lift[@]}" -o - | cmp - <(cat whole/a*)

"${lift[@]}" --turntable 8 -o turned/a.png
equal "$(find turned -type f | wc -l)" 8
refused "all the frames are 0:6" "${lift[@]}" -o a.png --range 0:7
refused "corner.obj: nothing moves" rastrum render corner.obj --fps 30 -o a.png

# The scene's keys do what the flags do.
jq '.hide = ["red"]' squares.json >keyed.json
jq '.objects[0].hidden = true' squares.json >hidden.json
rastrum render squares.json --hide red -o flag.png --ids flag.npy
for scene in keyed hidden; do
    rastrum render $scene.json -o key.png --ids key.npy
    cmp flag.png key.png
    cmp flag.npy key.npy
done
rastrum render squares.json -o all.png
! cmp -s flag.png all.png || fail "nothing was hidden"
refused "rde" rastrum render squares.json --hide rde -o a.png

json '[.fragments[] | select(.primitive < 2 and .object == 0)] | length > 0' \
    rastrum trace corner.obj --size 40 --view right --section 1,0,0,-0.5 --pixel 24,26 --json

jq '.objects[0].id = 16777216' squares.json >numbered.json
json '.ids == [16777216, 16777217]' rastrum info numbered.json --json
refused "ids.png" rastrum render numbered.json --ids ids.png
