#!/usr/bin/env bash
# hashes.sh FINGERPRINT PROGRAM EXPECTED: `PROGRAM ISA THREADS` still prints each line of EXPECTED,
# which it printed with 1.0.0, for every instruction set that FINGERPRINT lists.
set -euo pipefail
isas=$("$1")
for isa in ${isas:?}; do
    "$2" "$isa" 3 >actual.txt
    if [[ ! -s $3 ]] || grep -vxFf actual.txt "$3"; then
        echo "With $isa, those hashes of 1.0.0's have changed." >&2
        exit 1
    fi
done
