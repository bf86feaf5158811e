#!/usr/bin/env bash
# The shared libraries export what exports.txt records, which is what the headers declare, and the
# static ones define no name outside the project's prefixes.
set -euo pipefail
cd "$RASTRUM_BUILD_DIR"
recorded=$RASTRUM_SOURCE_DIR/tests/compatibility/exports.txt
export LC_ALL=C

for library in librastrum.so.2 librastrum-scene.so.2; do
    readelf --dynamic $library | grep -F "soname: [$library]" >/dev/null
    nm --dynamic --defined-only $library | awk -v library=$library '{ print library, $3 }' | sort
done | diff "$recorded" -

cat "$RASTRUM_SOURCE_DIR"/include/rastrum/*.h | grep -v '^#' | tr '\n' ' ' |
    grep -oE 'RST_API [^(;]+\(' | grep -oE 'rst_[a-z0-9_]+\($' | tr -d '(' | sort |
    diff <(cut -d ' ' -f 2 "$recorded" | sort) -

if nm --extern-only --defined-only --print-file-name librastrum{,-scene}.a | grep -vE ' rsti?_|:$|^$'; then
    echo "These could clash with a user's names: make them static, or start them with rsti_." >&2
    exit 1
fi

if readelf --dynamic librastrum.so.2 | grep NEEDED | grep -vE '\[(libc|libm|libpthread|ld-linux.*)\.so'; then
    echo "The core may need only the C library." >&2
    exit 1
fi
if readelf --dynamic rastrum librastrum-scene.so.2 | grep -E 'SDL|Mesa'; then
    echo "Only the viewer may need SDL, and only the tests Mesa." >&2
    exit 1
fi
