#!/usr/bin/env bash
# A report says how to accept a change, and never outlives the run that it is about.
set -Eeuo pipefail
source "$(dirname "$0")/common.sh"

accept_as_printed() { eval "$(grep -A 1 'accept them with' out | tail -n 1)" >/dev/null; }

mkdir "it's here"
dot 1 >"it's here/dot.json"
expect 2 "accept them with" test --strict --report report -- "it's here"
accept_as_printed
dot 0 >"it's here/dot.json"
expect 1 "accept them with" test "it's here" --size 8x4
accept_as_printed
expect 0 "1 passed" test "it's here" --report report --junit junit.xml
if grep -q accept out || grep -q 'id="accept"' report/index.html; then false; fi

mkdir a b
cp "it's here/dot.png" a
dot 1 | "$program" render - -o b/dot.png
cp a/dot.png old.png
expect 1 "accept them with" compare old.png b/dot.png --report single
accept_as_printed
expect 1 "accept them with" compare a b
accept_as_printed
expect 0 match compare old.png a/dot.png

# No update brings back a picture that the second folder lacks.
cp old.png a
expect 2 "old.png: is missing" compare a b
if grep -q accept out; then false; fi

# retracts CAUSE ARGUMENT...: after a run that passed, one that fails early leaves its own cause.
retracts() {
    expect 0 "1 passed" test "it's here" --report report --junit junit.xml
    expect 2 "" "${@:2}" --report=report --junit junit.xml
    grep -qF "0 passed, 1 failed" report/index.html
    grep -qF 'errors="1"' junit.xml
    for file in report/index.html junit.xml; do grep -qF -- "$1" "$file"; done
}
mkdir empty
retracts "absent: No such file" test absent
retracts "no scenes" test empty
retracts "command line has a mistake" test "it's here" --tolerence 2
retracts "no pictures to compare" compare empty empty
retracts "command line has a mistake" compare a

# A run that is killed has no last word.
expect 0 "1 passed" test "it's here" --report report
mkfifo slow
"$program" test slow --reference old.png --report report &
exec 4>slow
kill -KILL $!
wait $! || true
grep -q "still running, or it was stopped" report/index.html

# Asking for help is no run, and a file that is no report is not one to retract.
expect 0 "1 passed" test "it's here" --report report
expect 0 Usage test --report report --help
grep -q "1 passed" report/index.html
echo mine | tee report/index.html >junit.xml
expect 2 absent test absent --report report --junit junit.xml
[ "$(cat report/index.html junit.xml)" = $'mine\nmine' ]
