#!/usr/bin/env bash
# A run over many inputs costs none of them a file, and writes through no link that nobody named.
# shellcheck source=tests/apps/cli/common.sh
source "$(dirname "$0")/common.sh"
unset RASTRUM_UPDATE_GOLDEN

rastrum render squares.json -o paint.png
echo precious >notes.txt

# textured NAME TEXTURE
textured() {
    printf '%s\n' "mtllib ${1##*/}.mtl" 'v 0 0 0' 'v 1 0 0' 'v 0 1 0' 'vt 0 0' 'usemtl m' \
        'f 1/1 2/1 3/1' >"$1.obj"
    printf '%s\n' 'newmtl m' "map_Kd $2" >"$1.mtl"
}

# fails TEXT COMMAND...: exits with 2 and says TEXT, on either stream.
fails() {
    local status=0
    "${@:2}" >said 2>&1 || status=$?
    equal "$status" 2
    holds said "$1"
}

# The texture's user comes before or after its rival, loads or does not, and may reach it by a link.
for user in a z; do
    for texture in "m n.png" link.png; do
        for typo in '' '"sise": 1,'; do
            rm -rf scenes && mkdir scenes
            cp squares.json "scenes/m n.json"
            rastrum render corner.obj -o "scenes/m n.png" --size 8
            cp "scenes/m n.png" before.png
            ln -s "m n.png" scenes/link.png
            textured scenes/part "$texture"
            echo "{$typo \"objects\": [{\"model\": \"part.obj\"}]}" >"scenes/$user.json"
            fails "m n.png: is used by scenes/$user.json" rastrum test scenes --update --size 8
            cmp before.png "scenes/m n.png"
            [[ $typo || -e scenes/$user.png ]] || fail "the other reference was not written"
        done
    done
done

# The largest files go first, and one thread takes 16 at a time.
mkdir pack
for i in {10..49}; do cat corner.obj corner.obj >"pack/$i.obj"; done
textured pack/small 10.obj.png
textured pack/large 49.obj.png
cat corner.obj corner.obj >>pack/large.obj
for threads in 1 2; do
    cp paint.png pack/10.obj.png
    cp paint.png pack/49.obj.png
    cp paint.png pack/20.obj.png
    fails "40 made, 2 failed" rastrum thumbnail pack -o pack --size 8 --threads $threads
    holds said "pack/10.obj.png: is used by pack/small.obj"
    cmp paint.png pack/10.obj.png
    cmp paint.png pack/49.obj.png
    cmp pack/2{0,1}.obj.png
done

# Links at names that the program makes up, to a file and to none.
mkdir -p linked/sub out report elsewhere
cp corner.obj linked/a.obj
cp corner.obj linked/sub/b.obj
cp squares.json linked/s.json
for target in ../notes.txt ../elsewhere/new; do
    for name in linked/{a.obj.png,s.png,s.actual.png} out/turn-0001.png report/index.html; do
        ln -sf "$target" "$name"
    done
    fails "linked/a.obj.png: cannot write: it is a symbolic link" rastrum thumbnail linked -o linked --size 8
    fails "symbolic link" rastrum test linked --update
    fails "symbolic link" rastrum test linked/s.json --update
    fails "symbolic link" rastrum render squares.json --turntable 2 -o out/turn.png
    fails "symbolic link" rastrum compare paint.png paint.png --report report
    rm linked/s.png
    fails "s.actual.png: cannot write" rastrum test linked
done
ln -s ../elsewhere out/sub
ln -s ../elsewhere out/0
mkdir -p fresh/sub
cp paint.png fresh/sub
fails "out/sub is a symbolic link" rastrum thumbnail linked -o out --size 8
fails "out/sub is a symbolic link" rastrum compare out fresh --update
fails "out/0 is a symbolic link" rastrum render squares.json --turntable 2 -o out/%d/turn.png
equal "$(cat notes.txt) $(ls elsewhere)" "precious "
mkfifo out/corner.obj.png
fails "not a regular file" rastrum thumbnail corner.obj -o out --size 8

# A link that the user names is followed.
rastrum thumbnail corner.obj -o out/sub --size 8
rastrum render squares.json --turntable 1 -o out/sub/turn.png
ln -s elsewhere/named.png named.png
rastrum test squares.json --update --reference named.png
equal "$(cd elsewhere && echo *)" "corner.obj.png named.png turn-0000.png"
