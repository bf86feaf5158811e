#!/usr/bin/env bash
# ported_command.sh NATIVE_RASTRUM COMMAND...: what the operating system has a hand in, in the
# command for another one: names, pipes, folders, replacing files and exit statuses.
root=$(cd "$(dirname "$0")/../../.." && pwd)
source "$root/tests/apps/cli/common.sh"
ported=("${@:2}")

"${ported[@]}" --version >version
equal "$(head -n 1 version)" "$(rastrum --version | sed -n 1p)"
holds version "optional libraries: draco meshoptimizer webp expat"
holds version "this build lacks: assimp"
refused "is an FBX file, which is not read; use a build with Assimp" \
    "${ported[@]}" info "$root/tests/scene/formats/assimp/sign.fbx"

folder='модели é/模型 😀'
mkdir -p "$folder"
printf '%s\n' 'mtllib ré.mtl' 'usemtl red' | cat - corner.obj >"$folder/угол.obj"
printf '%s\n' 'newmtl red' 'map_Kd 木.jpg' >"$folder/ré.mtl"
cp "$root/assets/textures/wood.jpg" "$folder/木.jpg"
cp "$root/tests/fuzz/seeds/3mf/everything.3mf" "$folder"
rastrum render "$folder/угол.obj" --size 64x48 -o expected.png 2>expected-messages

echo old >"$folder/é.png"
"${ported[@]}" render "$folder/угол.obj" --size 64x48 -o "$folder/é.png" 2>messages
cmp expected.png "$folder/é.png"
cmp expected-messages messages
equal "$(find . -name '.rastrum-*')" ""

# Pipes are binary, both ways: a PNG's signature has the bytes that a text mode would change.
"${ported[@]}" render "$folder/угол.obj" --size 64x48 -o - | cmp expected.png -
model=$root/tests/fuzz/seeds/gltf/stage.glb
dd if="$model" status=none | "${ported[@]}" render - --size 64x48 -o piped.png
rastrum render "$model" --size 64x48 -o - | cmp piped.png -
equal "$("${ported[@]}" info "$folder/угол.obj" --json)" "$(rastrum info "$folder/угол.obj" --json)"

"${ported[@]}" thumbnail 'модели é' -o 'новые/小'
rastrum thumbnail 'модели é' -o thumbnails
diff -r 'новые/小' thumbnails

mkdir 試験
cp squares.json 試験/正方形.json
RASTRUM_UPDATE_GOLDEN=1 "${ported[@]}" test 試験
rastrum test 試験
cp expected.png 試験/正方形.png
status=0
"${ported[@]}" test 試験 --report отчёт --junit отчёт.xml >results || status=$?
equal $status 1
holds results 正方形
holds отчёт/index.html '</html>'
holds отчёт.xml 'name="正方形.json"'

refused 'нет.obj: No such file' "${ported[@]}" render нет.obj -o out.png
refused 'нет/out.png: cannot write: No such file' "${ported[@]}" render corner.obj -o нет/out.png
refused 'two outputs go to one place' "${ported[@]}" render corner.obj -o a.png --ids ./a.png
refused "one of the input's own files" "${ported[@]}" render "$folder/угол.obj" -o "$folder/./木.jpg"
cmp "$root/assets/textures/wood.jpg" "$folder/木.jpg"
