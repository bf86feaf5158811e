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
