#!/usr/bin/env bash
# Names that promise another format, and paths of any bytes in JSON.
# shellcheck source=tests/apps/cli/common.sh
source "$(dirname "$0")/common.sh"

rastrum render squares.json -o same.png
while read -r format command; do
    for name in x.mp4 x.svg; do
        # shellcheck disable=SC2086 # the words of a command
        rastrum $command $name >stdout 2>stderr
        holds stderr "warning: $name: is written as $format"
        rm $name
    done
done <<'END'
.png render squares.json -o
.pfm render squares.json --depth
.png render squares.json --ids
.npy render squares.json --normals
.png thumbnail squares.json --file
.png bench squares.json --frames 1 -o
.png compare same.png same.png --diff
.xml compare same.png same.png --junit
.png test squares.json --update --reference
END
for name in x.PNG x x.0001 x.tmp tmp.Ab3dEf9h; do
    rastrum render squares.json -o $name 2>stderr
    equal "$(cat stderr)" ""
done

mkdir a b
for name in $'tab\t "quote" \\ line\n' $'latin \xe9 \xed\xa0\x80' $'\xe2\x80\xae mark \x7f é'; do
    cp corner.obj "$name.obj"
    rastrum info "$name.obj" --json >>infos
    cp same.png "a/$name.png"
    cp same.png "b/$name.png"
done
rastrum compare a b --json >compared
python3 - <<'END'
import json, os
paths = [path for line in open("infos", "rb") for path in json.loads(line.decode())["files"]]
paths += ["a/" + file["name"] for file in json.loads(open("compared", "rb").read().decode())["files"]]
assert len(set(paths)) == 6 and all(map(os.path.exists, paths)), paths
END
