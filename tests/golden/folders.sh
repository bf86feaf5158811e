#!/usr/bin/env bash
# rastrum compare on two folders.
set -euo pipefail
# shellcheck source=tests/golden/common.sh
source "${0%/*}/common.sh"

mkdir -p {a,b}/{light,dark}
expect 2 "no pictures" compare a b
for theme in light dark; do
    dot 1 | "$program" render - -o "a/$theme/button.png" --depth "a/$theme/depth.pfm"
done
cp -r a/* b
echo "not a picture" >a/notes.txt
expect 0 "4 passed, 0 failed" compare a b --strict

dot 0.8 | "$program" render - -o b/dark/button.png
expect 1 "DIFFERS  dark/button.png" compare a b/ --report report --junit junit.xml
grep -qF 'tests="4" failures="1" errors="0"' junit.xml
[ "$(grep -c 'data:image/png' report/index.html)" = 6 ]
expect 1 '{"name": "dark/button.png", "result": "differs", "match": false' compare a b --json
grep -qF '], "match": false, "passed": 3, "failed": 1}' out
expect 0 "4 passed" compare a b --max-pixels 4%
expect 2 "0 to 255" compare a b --tolerance 300
expect 2 "--report shows" compare a b --diff d.png
expect 2 "Not a directory" compare a b/dark/button.png
expect 2 "absent: No such" compare absent b
expect 1 different compare {a,b}/dark/button.png --report single --junit single.xml
grep -qF 'tests="1" failures="1"' single.xml
grep -qF 'alt="Diff"' single/index.html

rm b/dark/button.png
expect 2 "b/dark/button.png: is missing" compare a b
expect 2 "b/dark/button.png: is missing" compare b a --junit junit.xml
grep -qF 'tests="4" failures="1"' junit.xml
head -c 40 a/dark/button.png >b/dark/button.png
expect 2 "3 passed, 1 failed" compare a b

rm {a,b}/dark/button.png
touch a/sky.exr
expect 0 "a/sky.exr: was not compared" compare a b
expect 2 "a/sky.exr: was not compared" compare a b --strict

# An update copies what is new, different or damaged, and nothing that it cannot read.
rm a/sky.exr
mkdir b/new
dot 0.5 | "$program" render - -o b/light/button.png --depth b/new/depth.npy
echo damaged >a/dark/depth.pfm
expect 0 "1 passed, 0 failed, 3 updated" compare a b --update --strict
diff -r -x notes.txt a b
expect 0 '"result": "updated"' compare first b --update --json
diff -r first b
echo damaged >b/light/button.png
expect 2 "b/light/button.png" compare a b --update
rm b/light/button.png
expect 0 "a/light/button.png: is not in the second folder, and is kept" compare a b --update
cmp {a,first}/light/button.png
expect 2 "is for two folders" compare {a,first}/light/button.png --update
