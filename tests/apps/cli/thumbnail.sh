#!/usr/bin/env bash
# Thumbnails of files and folders.
# shellcheck source=tests/apps/cli/common.sh
source "$(dirname "$0")/common.sh"

mkdir -p models/a/b other empty
cp corner.obj models/a/b/é.OBJ
cp corner.obj models/corner.obj
cp corner.obj other/corner.obj
cp squares.json models/
echo 'f 1 2 3' >models/a/broken.obj
small=(--size 64x64)

# One failure stops nothing else, and a folder's scene files are not models.
refused "broken.obj:1: there is no vertex" rastrum thumbnail models -o out "${small[@]}" --threads 2
holds stderr "2 made, 1 failed"
equal "$(find out -type f | LC_ALL=C sort | xargs)" "out/a/b/é.OBJ.png out/corner.obj.png"

# It is render with other defaults, whichever thread draws it.
look=(--camera bulk --occlusion --ground --supersample 2 --background '0.44,0.52,0.63')
rastrum render corner.obj -o same.png "${small[@]}" "${look[@]}"
rastrum compare same.png out/corner.obj.png
rastrum thumbnail corner.obj --file flat.png "${small[@]}" --no-ground --no-occlusion --samples 1 \
    --background transparent
rastrum render corner.obj -o same.png "${small[@]}" --samples 1 --background transparent
rastrum compare same.png flat.png
rastrum thumbnail - --file - <corner.obj >usual.png
equal "$(od -An -tu1 -j16 -N8 usual.png | xargs)" "0 0 2 0 0 0 2 0"

refused "is already the thumbnail of corner.obj" rastrum thumbnail corner.obj other/corner.obj -o out "${small[@]}"
rastrum thumbnail corner.obj ./corner.obj -o out "${small[@]}"
refused "empty: holds no" rastrum thumbnail empty -o out
refused "gone.stl: No such file" rastrum thumbnail gone.stl -o out
refused "give -o DIR" rastrum thumbnail corner.obj
refused "cannot" rastrum thumbnail corner.obj -o squares.json "${small[@]}"

# Intrinsics are judged against the thumbnail's size.
rastrum thumbnail squares.json --file crop.png --intrinsics 500,500,256,256 2>stderr
equal "$(cat stderr)" ""
rastrum thumbnail squares.json --file crop.png --intrinsics 500,500,640,360 2>stderr
holds stderr "a size of 512x512 crops"

# Strays make render warn, and do not shrink a thumbnail.
for i in {0..999}; do echo "v $((i % 10)) $((i / 10 % 10)) $((i / 100))"; done >cloud.obj
cat cloud.obj - >strays.obj <<<'v 9000 0 0'
rastrum render strays.obj -o strays.png "${small[@]}" 2>stderr
holds stderr "--camera bulk"
rastrum thumbnail cloud.obj strays.obj -o out "${small[@]}" --no-ground 2>stderr
equal "$(cat stderr)" ""
rastrum compare out/{cloud,strays}.obj.png

# The file manager's command works as it stands.
entry=$(sed -n 's/^Exec=//p' "$RASTRUM_SOURCE_DIR/src/apps/cli/desktop/rastrum.thumbnailer")
entry=${entry//%s/64} entry=${entry/\%i/corner.obj}
${entry/\%o/managed}
rastrum compare managed out/corner.obj.png
[[ " $entry " == *" --size 64 "* && " $entry " == *" --confined "* ]] || fail "not so in: $entry"

# A search names the models that it cannot read, and nothing else.
mkdir mixed
cp "$RASTRUM_SOURCE_DIR/tests/golden/data/"* mixed
mv mixed/tubes.gltf mixed/avatar.vrm
rm mixed/lobes.gltf
touch mixed/{rig.USD,part.stl.gz,notes.txt,photos.zip}
rastrum thumbnail mixed -o found --size 16 2>stderr
equal "$(ls found) $(grep -c "is passed over" stderr)" "avatar.vrm.png 2"
holds stderr "mixed/rig.USD: is passed over: it is a USD file"

# A sliced package gives its stored picture, as large as fits and over the background.
rastrum render squares.json -o stored.png
python3 - <<'END'
import zipfile
with zipfile.ZipFile("sliced.gcode.3mf", "w") as package:
    package.writestr("3D/3dmodel.model", '<model xmlns="http://schemas.microsoft.com/3dmanufacturing/'
                     'core/2015/02"><resources/><build/></model>')
    package.writestr("Metadata/plate_1.gcode", "G28\n")
    package.write("stored.png", "Metadata/plate_1.png")
END
rastrum thumbnail sliced.gcode.3mf --file sliced.png --size 40x30
rastrum compare stored.png sliced.png
rastrum thumbnail - --file sliced.png --size 8 --background 0,0,1 <sliced.gcode.3mf
rastrum render squares.json -o same.png --size 8 --intrinsics 1,1,-99,0 2>stderr
rastrum compare same.png sliced.png --ignore 0,1,8,6
refused "sliced" rastrum render sliced.gcode.3mf -o sliced.png

# A kilobyte may not ask for 200,000 parts, unless the user allows it.
cat >greedy.gltf <<'END'
{"asset": {"version": "2.0"}, "accessors": [{"componentType": 5126, "count": 3, "type": "VEC3"},
  {"componentType": 5126, "count": 200000, "type": "VEC3"}],
 "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
 "nodes": [{"mesh": 0, "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 1}}}}]}
END
plain=(--size 4 --samples 1 --no-ground --no-occlusion)
refused "--no-budget lifts" rastrum thumbnail greedy.gltf --file greedy.png "${plain[@]}"
rastrum thumbnail greedy.gltf --file greedy.png "${plain[@]}" --no-budget 2>stderr
