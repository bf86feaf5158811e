#!/usr/bin/env bash
# Lists of cameras, intrinsics, and the data that is drawn beside the colours.
source "$(dirname "$0")/common.sh"

# npy FILE TYPE INDEX [COUNT]: values from a .npy file, where TYPE is od's f4 or u4.
npy() {
    local start=$(($(od -An -tu2 -j8 -N2 "$1") + 10))
    od -An "-t$2" -j$((start + 4 * $3)) -N$((4 * ${4-1})) "$1" | awk '{
        for (i = 1; i <= NF; i++) printf "%s%g", (i > 1 ? " " : ""), sprintf("%.3f", $i) + 0 }'
}

# cameras KEYS FRAME...: writes cameras.json.
cameras() {
    local keys=$1 IFS=,
    shift
    echo "{$keys \"frames\": [$*]}" >cameras.json
}

front='"transform_matrix": [[1,0,0,0], [0,1,0,0], [0,0,1,5], [0,0,0,1]]'
back='"transform_matrix": [[-1,0,0,0], [0,1,0,0], [0,0,-1,-6], [0,0,0,1]]'
render=(rastrum render squares.json)

# Intrinsics: 50 pixels at a distance of 5 are the scene's own ten to the unit, for the red square.
"${render[@]}" --intrinsics 50,50,10,20 -o k.png --depth k.npy --ids ids.npy --normals n.npy
holds k.npy "'descr': '<f4', 'fortran_order': False, 'shape': (30, 40)"
holds ids.npy "'descr': '<u4'"
holds n.npy "'shape': (30, 40, 3)"
equal "$(npy ids.npy u4 $((20 * 40 + 19)) 2)" "1 0"
equal "$(npy ids.npy u4 $((9 * 40 + 5))) $(npy ids.npy u4 $((10 * 40 + 5)))" "0 1"
equal "$(npy k.npy f4 $((15 * 40 + 19)) 2) $(npy k.npy f4 39)" "5 7 0"
equal "$(npy n.npy f4 $((3 * (20 * 40 + 5))) 3), $(npy n.npy f4 0 3)" "0 0 1, 0 0 0"
refused "FX and FY above 0" "${render[@]}" --intrinsics 0,50,10,20 -o bad.png
"${render[@]}" --intrinsics 500,500,320,240 -o crop.png 2>stderr
holds stderr "crops"

# A depth PNG has 16 bits of grey, and says when they are too few.
"${render[@]}" --depth depth.png --normals normals.png 2>stderr
equal "$(od -An -tu1 -j24 -N2 depth.png | xargs) $(cat stderr)" "16 0 "
"${render[@]}" --depth depth.png --depth-scale 10000 2>stderr
holds stderr "200 depths are outside"
"${render[@]}" --shading normals --background 0,0,0 -o shaded.png
rastrum compare shaded.png normals.png --tolerance 1 >/dev/null
refused "--depth-scale needs" "${render[@]}" --depth d.npy --depth-scale 10
"${render[@]}" --normals n.pfm 2>stderr
holds stderr "n.pfm: is written as .npy"
refused "same.npy" "${render[@]}" --depth same.npy --normals same.npy

# Lenses in pixels, for the file and for a frame.
cameras '"w": 40, "h": 30, "fl_x": 50, "fl_y": 50, "cx": 10, "cy": 20,' "{$front}" "{$back}" \
    "{$front, \"fl_x\": 25, \"fl_y\": 30, \"cx\": 7, \"w\": 20, \"h\": 24}"
"${render[@]}" --cameras cameras.json -o v.png --depth d.npy --normals n%d.npy 2>stderr
equal "$(cat stderr)" ""
cmp v-0000.png k.png
cmp d-0000.npy k.npy
equal "$(npy d-0001.npy f4 $((15 * 40 + 5))) $(npy n1.npy f4 $((3 * (15 * 40 + 5))) 3)" "4 0 0 -1"
"${render[@]}" --intrinsics 25,30,7,20 --size 20x24 -o third.png
cmp v-0002.png third.png

"${render[@]}" --cameras cameras.json --range 1:2 -o part.png
equal "$(echo part*)" part-0001.png
cmp part-0001.png v-0001.png
"${render[@]}" --cameras cameras.json --size 20x15 -o small.png 2>stderr
holds stderr "the intrinsics are for 40x30, so a size of 20x15 crops"

# Cropping goes by each view's size and lens, and not by the scene's.
cameras '"w": 100, "h": 80, "fl_x": 50,' "{$front}"
"${render[@]}" --cameras cameras.json --intrinsics 50,50,50,40 -o crop.png 2>stderr
equal "$(cat stderr)" ""
jq '.camera = {intrinsics: [50, 50, 20, 15]}' squares.json >pinhole.json
rastrum render pinhole.json --cameras cameras.json --size 100x80 -o crop.png 2>stderr
equal "$(cat stderr)" ""
cameras '"w": 10, "h": 10,' "{$front}"
"${render[@]}" --cameras cameras.json --intrinsics 50,50,20,15 -o crop.png 2>stderr
holds stderr "a size of 10x10 crops"

# An angle suits any size. This one is 2 atan(0.4).
cameras '"camera_angle_x": 0.7610127542247298,' "{\"file_path\": \"./train/r_0\", $front}"
"${render[@]}" --cameras cameras.json --size 80x50 -o angle.png 2>stderr
equal "$(cat stderr)" ""
"${render[@]}" --intrinsics 100,100,40,25 --size 80x50 -o expected.png
cmp angle-0000.png expected.png

# The same lens in the other ways to give it: at the top, and then in the frame.
while IFS='|' read -r top own; do
    cameras "\"w\": 80, \"h\": 50, $top" "{$own $front}"
    "${render[@]}" --cameras cameras.json -o lens.png 2>stderr
    equal "$(cat stderr)" ""
    cmp lens-0000.png expected.png
done <<'END'
"x_fov": 43.60281897270362, "camera_angle_x": 1,|
"y_fov": 28.07248693585296, "is_fisheye": false,|
"camera_angle_y": 0.4899573262537283, "camera_model": "OPENCV",|
"fl_y": 100, "distortion_params": [0, 0, 0, 0, 0, 0],|
"fl_x": 9, "fl_y": 9,|"x_fov": 43.60281897270362,
"fl_x": 9, "fl_y": 9,|"y_fov": 28.07248693585296,
"fl_x": 100,|"fl_y": 100,
END
cameras '"w": 80, "h": 50, "fl_x": 60, "y_fov": 28.07248693585296,' "{$front}"
"${render[@]}" --cameras cameras.json -o lens.png
"${render[@]}" --intrinsics 60,100,40,25 --size 80x50 -o expected.png
cmp lens-0000.png expected.png

for distortion in '"k1": 0.1,' '"distortion_params": [0, 0, 0, 0, 0.1, 0],'; do
    cameras '"fl_x": 50, "w": 40.0, "h": 30.0,' "{$distortion $front}"
    "${render[@]}" --cameras cameras.json -o warned.png 2>stderr
    holds stderr "distortion is left out"
done
cameras '' "{$front}"
"${render[@]}" --cameras cameras.json -o warned.png 2>stderr
holds stderr "neither camera_angle_x nor fl_x"

# Errors name their place, and come before any output.
bad=("${render[@]}" --cameras cameras.json -o bad.png)
refused "all the frames are 0:1" "${bad[@]}" --range 0:2
refused "--cameras places the camera" "${bad[@]}" --turntable 4
refused "--cameras places the camera" "${bad[@]}" --eye 1,2,3
refused "absent.json" "${render[@]}" --cameras absent.json -o bad.png
cameras ''
refused "cameras.json: frames" "${bad[@]}"
cameras '' "{$front}" '{}'
refused "frames[1].transform_matrix" "${bad[@]}"
cameras '' '{"transform_matrix": [[1,0,0,0], [0,1,0,0], [0,0,1,0], [0,0,5,1]]}'
refused "may be transposed" "${bad[@]}"
cameras '' '{"transform_matrix": [[1,0,0,0], [0,1,0,0], [0,0,-1,5], [0,0,0,1]]}'
refused "mirrors" "${bad[@]}"
cameras '"camera_angle_x": 40,' "{$front}"
refused "radians" "${bad[@]}"
cameras '"w": 40,' "{$front}"
refused "only one of w and h" "${bad[@]}"
cameras '"x_fov": 180,' "{$front}"
refused "degrees" "${bad[@]}"
for lens in '"camera_model": "'{OPENCV_FISHEYE,FOV,fisheye}'",' '"camera_type": "equirectangular",' \
    '"'{is_fisheye,latlong,equirectangular,orthographic}'": true,' '"ftheta_p0": 0,'; do
    cameras "$lens" "{$front}"
    refused "only pinhole" "${bad[@]}"
    cameras '' "{$lens $front}"
    refused "only pinhole" "${bad[@]}"
done
equal "$(echo bad*)" "bad*"
