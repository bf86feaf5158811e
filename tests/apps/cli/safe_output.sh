#!/usr/bin/env bash
# Whatever goes wrong, an existing output stays whole and nothing is left beside it.
# shellcheck source=tests/apps/cli/common.sh
source "$(dirname "$0")/common.sh"

mkdir out
echo precious >out/kept.png
untouched() {
    equal "$(cat out/kept.png) $(ls -A out)" "precious kept.png"
}
render=(rastrum render corner.obj --size 400x300)

# A limit on file size fails a write part of the way through, as a full disk does.
limited() { (ulimit -f 1 && "$@"); }
for flag in -o --depth --ids; do
    refused "out/kept.png: cannot write" limited "${render[@]}" "$flag" out/kept.png
    untouched
done
to_full_disk() { "$@" >/dev/full; }
refused "No space left on device" to_full_disk "${render[@]}" -o -
refused "No space left on device" to_full_disk rastrum info corner.obj

refused "out/no/such.png" "${render[@]}" -o out/no/such.png
refused "out: is a folder" "${render[@]}" -o out
refused "new/: is a folder" "${render[@]}" -o new/ --turntable 2
refused "missing.obj" rastrum render missing.obj -o out/kept.png
untouched

# Root may write anywhere, unless it gives that up.
as_user=()
((EUID != 0)) || as_user=(setpriv --bounding-set -dac_override --inh-caps -dac_override)
chmod 555 out
trap 'chmod 755 out' EXIT
refused "Permission denied" "${as_user[@]}" "${render[@]}" -o out/kept.png
status=0
"${as_user[@]}" rastrum test squares.json --report out/report >stdout 2>stderr || status=$?
equal "$status $(cat stderr)" "2 rastrum: out/report: cannot make this folder: Permission denied"
chmod 755 out
untouched

cp corner.obj original.obj
ln -s corner.obj link.png
refused "is one of the input's own files" "${render[@]}" -o link.png
refused "is one of the input's own files" "${render[@]}" -o out/kept.png --ids link.png
refused "is one of the input's own files" rastrum render - -o link.png <corner.obj
appending() { "$@" >>corner.obj; }
refused "standard output: is one of the input's own files" appending "${render[@]}" -o -
refused "is named like an input" rastrum render squares.json -o corner.obj
refused "is named like an input" rastrum bench squares.json -o corner.obj
cmp corner.obj original.obj

# Two outputs in one place, however it is spelt and whether or not it exists.
ln -s out/new.png dangling.png
refused "two outputs" "${render[@]}" -o out/kept.png --ids out/../out/kept.png
refused "two outputs" "${render[@]}" -o ./out/new.png --ids dangling.png
refused "two outputs" "${render[@]}" -o out/t.png --ids out/t-%04d.png --turntable 2
refused "two outputs" "${render[@]}" -o - --depth /dev/fd/1
refused "taken by the timings" rastrum bench squares.json -o /dev/fd/1
untouched

# A pipe whose reader has gone.
to_closed_pipe() {
    local pipe
    exec {pipe}> >(:)
    wait $!
    "$@" >&"$pipe"
}
refused "Broken pipe" to_closed_pipe "${render[@]}" -o -
refused "Broken pipe" to_closed_pipe rastrum info corner.obj

# Ctrl-C at any moment of a run that is mostly writing: each file is the old one or a whole picture.
for moment in 0.02 0.05 0.08 0.11 0.14; do
    rm -rf turn
    mkdir turn
    for frame in {0..99}; do echo precious >"turn/$frame.png"; done
    status=0
    timeout --preserve-status -s INT "$moment" \
        rastrum render corner.obj --size 16x16 --threads 2 --turntable 9999999 -o turn/%d.png ||
        status=$?
    equal "$status" 130
    equal "$(find turn -type f ! -name '*.png')" ""
    equal "$(find turn -type f -exec grep -aLE '^precious$|IEND' {} +)" ""
done
