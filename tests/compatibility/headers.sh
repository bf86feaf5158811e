#!/usr/bin/env bash
# Each public header compiles alone, and twice over, as strict C11 and as C++, and C++ can link.
set -euo pipefail
flags=(-Wall -Wextra -Wconversion -Wshadow -Wundef -pedantic -Werror -I "$RASTRUM_SOURCE_DIR/include")

for header in "$RASTRUM_SOURCE_DIR"/include/rastrum/*.h; do
    printf '#include <rastrum/%s>\n' "${header##*/}" "${header##*/}" >alone.c
    cc -std=c11 "${flags[@]}" -fsyntax-only alone.c
    c++ -std=c++11 "${flags[@]}" -fsyntax-only -x c++ alone.c
done

printf '#include <rastrum/rastrum.h>\nint main() { return rst_cos(0) != 1; }\n' >linked.cpp
c++ -std=c++20 "${flags[@]}" linked.cpp "$RASTRUM_BUILD_DIR/librastrum.a" -o linked
./linked
