#!/usr/bin/env bash
# exports.sh PATTERN LIBRARY: a door exports only its API, and needs no library of ours or of Mesa's.
set -euo pipefail
names=$(nm --dynamic --defined-only --format=just-symbols "$2")
if [[ -z $names ]] || grep -vE "^($1)$" <<<"$names"; then
    echo "$2 exports nothing, or more than its API"
    exit 1
fi
if readelf --dynamic "$2" | grep NEEDED | grep -E 'rastrum|GL|Mesa'; then
    exit 1
fi
# A name that the loader looks up could be found in libGL first.
if readelf --wide --relocs "$2" | grep -E ' (gl[A-Z_]|rst_|OSMesa)'; then
    exit 1
fi
