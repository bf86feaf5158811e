#!/usr/bin/env bash
# The files that `rastrum render` writes.
# shellcheck source=tests/apps/cli/common.sh
source "$(dirname "$0")/common.sh"

png_header() { od -An -tu1 -j16 -N10 "$1" | awk '{ print $3 * 256 + $4 "x" $7 * 256 + $8, $10 }'; }
same() { cmp "$1" "$2" || fail "$1 and $2 differ"; }
different() { ! cmp -s "$1" "$2" || fail "$1 and $2 are the same"; }
edited() { jq "$1" squares.json | rastrum render - -o "$2"; }

rastrum render squares.json -o plain.png --depth depth.pfm --ids ids.png >stdout 2>stderr
equal "$(cat stdout stderr)" ""
equal "$(png_header plain.png)" "40x30 2"
rastrum render - -o - <squares.json >piped.png
same plain.png piped.png
rastrum render --threads=3 --isa portable --output threads.png -- squares.json
same plain.png threads.png

# Rows of a PFM run from the bottom.
equal "$(head -n 3 depth.pfm | xargs)" "Pf 40 30 -1.0"
depth() { od -An -tf4 -j$((14 + ((29 - $2) * 40 + $1) * 4)) -N4 depth.pfm | xargs; }
equal "$(depth 20 15) $(depth 35 2) $(depth 35 27) $(wc -c <depth.pfm)" "5 7 0 4814"

edited '.background = [0, 0, 0] | .objects[0].material.color = [1 / 255, 0, 0]
        | .objects[1].material.color = [2 / 255, 0, 0]' expected-ids.png
same ids.png expected-ids.png

# A flag gives what the same key in the file would.
while IFS='|' read -r flags edit; do
    read -ra words <<<"$flags"
    rastrum render squares.json -o flagged.png "${words[@]}"
    edited "$edit" edited.png
    same flagged.png edited.png
    different flagged.png plain.png
done <<'END'
--size 31x17 --samples 4|. + {size: [31, 17], samples: 4}
--background #f80|.background = [1, 136 / 255, 0]
--background #33669980|.background = [0.2, 0.4, 0.6, 128 / 255]
--background 0.5,0,1,0.25|.background = [0.5, 0, 1, 0.25]
--background transparent|.background = [0, 0, 0, 0]
--eye 1,2,4 --target 0,1,0 --up -1,1,0|.camera += {eye: [1, 2, 4], target: [0, 1, 0], up: [-1, 1, 0]}
--orbit 40,10|.camera += {orbit: [40, 10, 0], distance: 5} | del(.camera.eye)
--view back|.camera.eye = [0, 0, -5]
--near 2 --far 6|.camera += {near: 2, far: 6}
--fovy 60|.camera = {eye: [0, 0, 5], fovy: 60}
--shading normals|.objects[].material.shading = "normals"
--wireframe|.objects[].state.polygon_mode = "line"
END

rastrum render squares.json -o clear.png --background transparent
equal "$(png_header clear.png)" "40x30 6"

echo '{"size": [24, 24], "objects": [{"shape": "cube", "transform": [{"spin": [20, 0, 1, 0]}]}]}' |
    rastrum render - -o spun.png --time 2.5
echo '{"size": [24, 24], "objects": [{"shape": "cube", "transform": [{"rotate": [50, 0, 1, 0]}]}]}' |
    rastrum render - -o turned.png
same spun.png turned.png

# A model needs no flags, and is told by its content on standard input.
rastrum render corner.obj -o model.png
equal "$(png_header model.png)" "1280x720 2"
rastrum render - -o model-piped.png --samples 4 <corner.obj
same model.png model-piped.png

rastrum render squares.json -o blank.png --target 0,0,9 2>stderr
holds stderr "warning: squares.json: nothing was drawn"
edited '.objects[].state.alpha_test = {func: "less", ref: 0.5}' blank.png 2>stderr
holds stderr "warning: (standard input): nothing was drawn"
edited '.objects[0].transform = [{scale: 9}]' all-red.png 2>stderr
equal "$(cat stderr)" ""

rastrum render squares.json -o photo.JPG --depth depth.tiff 2>stderr
holds stderr "photo.JPG: is written as .png"
holds stderr "depth.tiff: is written as .pfm"

# The parts of a turntable are the frames of the whole.
mkdir whole parts
turntable=(rastrum render corner.obj --size 32x32 --turntable 4)
"${turntable[@]}" -o whole/turn.png --depth 'whole/%02d.pfm' 2>stderr
equal "$(cat stderr)" ""
equal "$(cd whole && echo *)" \
    "00.pfm 01.pfm 02.pfm 03.pfm turn-0000.png turn-0001.png turn-0002.png turn-0003.png"
different whole/turn-0000.png whole/turn-0001.png
"${turntable[@]}" -o parts/turn.png --range 1:3
equal "$(cd parts && echo *)" "turn-0001.png turn-0002.png"
same parts/turn-0002.png whole/turn-0002.png
"${turntable[@]}" -o - >stream
same stream <(cat whole/*.png)
"${turntable[@]}" -o /dev/fd/1 | same stream -
"${turntable[@]}" -o /dev/fd/3 3>&1 >/dev/null | same stream -
ln -s /dev/null parts/nowhere
"${turntable[@]}" -o parts/nowhere
equal "$(echo parts/nowhere*)" parts/nowhere

# On a terminal there is a progress bar, and no picture.
script -qec "${turntable[*]} -o parts/turn.png" /dev/null </dev/null >terminal
holds terminal "####] 4/4"
script -qec "rastrum render squares.json -o -" /dev/null </dev/null >terminal || true
holds terminal "standard output is a terminal"
