#!/usr/bin/env bash
# The shared libraries export exactly what the headers declare, and the static ones define no name
# outside the project's prefixes. .ci/abi checks that nothing has gone since the last release.
set -euo pipefail
cd "$RASTRUM_BUILD_DIR"
export LC_ALL=C

declared() {
    cat "$RASTRUM_SOURCE_DIR"/include/rastrum/*.h | grep -v '^#' | tr '\n' ' ' |
        grep -oE 'RST_API [^(;]+\(' | grep -oE 'rst_[a-z0-9_]+\($' | tr -d '('
}
nm --dynamic --defined-only --print-file-name librastrum{,-scene}.so | awk '{ print $NF }' | sort |
    diff <(declared | sort) -

# The linker merges the weak copies of C++ templates that Draco's adapter holds.
if nm --extern-only --defined-only --print-file-name librastrum{,-scene}.a |
    grep -vE ' rsti?_|:$|^$|\.cpp\.o:[0-9a-f]+ [VWu] (_Z|DW\.|__clang_)'; then
    echo "These could clash with a user's names: make them static, or start them with rsti_." >&2
    exit 1
fi

if readelf --dynamic librastrum.so | grep NEEDED | grep -vE '\[(libc|libm|libpthread|ld-linux.*)\.so'; then
    echo "The core may need only the C library." >&2
    exit 1
fi
if readelf --dynamic rastrum librastrum-scene.so | grep -E 'SDL|Mesa'; then
    echo "Only the viewer may need SDL, and only the tests Mesa." >&2
    exit 1
fi
