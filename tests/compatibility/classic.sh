#!/usr/bin/env bash
# classic.sh RASTRUM FINGERPRINT: every instruction set draws classic/ exactly as 1.0.0 did.
# NAME-4x.png is NAME.json with four samples. Depth is held where every surface is opaque and writes
# it. Nothing redraws these: a difference is a fault, unless it corrects a wrong result.
set -euo pipefail
rastrum=$1 folder=$RASTRUM_SOURCE_DIR/tests/compatibility/classic
status=0

# check NAME FLAG...
check() {
    local name=$1 said
    shift
    [[ $name != *-4x ]] || set -- "$@" --samples 4
    "$rastrum" render "$folder/${name%-4x}.json" -o "$name.png" "$@"
    if ! said=$("$rastrum" compare "$folder/$name.png" "$name.png"); then
        "$rastrum" compare "$folder/$name.png" "$name.png" --diff "$name.diff.png" >/dev/null || true
        echo "$name with $*: $said; see $PWD/$name.diff.png"
        status=1
    fi
}

isas=$("$2")
for isa in ${isas:?}; do
    rm -f ./*.pfm
    for picture in "$folder"/*.png; do
        name=$(basename "$picture" .png)
        check "$name" --isa "$isa" --threads 1
        if grep -qF " $name.pfm" "$folder/depth.sha256"; then
            check "$name" --isa "$isa" --threads 3 --depth "$name.pfm"
        fi
    done
    sha256sum --check --quiet "$folder/depth.sha256" || status=1
done
exit $status
