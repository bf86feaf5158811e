#!/usr/bin/env bash
# Runs a page of the manual against the installed project, from top to bottom, in an empty folder.
#   ```sh      is run, and every command must succeed
#   ```c       is compiled, and run if it has a main function
#   ```python  is run, with the package from the build folder
#   ```json    is rendered as a scene file
# The line before a block may be "<!-- file: NAME -->", which also saves it for later blocks, or
# "<!-- not run: REASON -->". Links within the project must lead somewhere.
set -euo pipefail
page=$1
prefix=$2

rm -rf page
mkdir page
cd page
cp -r "$RASTRUM_SOURCE_DIR"/{assets,docs,examples,tests} .
mkdir scripts
printf '#!/bin/sh\nexec "%s/scripts/run" "$@"\n' "$RASTRUM_SOURCE_DIR" >scripts/run
printf '#!/bin/sh\n# It is what runs this test.\n' >scripts/test
chmod +x scripts/*

PKG_CONFIG_PATH=$(find "$prefix" -name pkgconfig)
export PKG_CONFIG_PATH HOME=$PWD PATH=$prefix/bin:$PATH CMAKE_PREFIX_PATH=$prefix
export LD_LIBRARY_PATH=${PKG_CONFIG_PATH%/*}
unset DISPLAY WAYLAND_DISPLAY RASTRUM_UPDATE_GOLDEN
read -ra cflags < <(pkg-config --cflags rastrum-scene)
read -ra libs < <(pkg-config --libs rastrum-scene)
cflags+=(-std=c11 -Wall -Wextra -Wno-unused-function -Werror)

# The first Python that has numpy.
run_python() {
    local python
    for python in python3 /usr/bin/python3; do
        "$python" -c 'import numpy' 2>/dev/null || continue
        PYTHONPATH=$RASTRUM_BUILD_DIR/python "$python" -B -W error "$@"
        return
    done
    echo "skipped: needs numpy (Debian: python3-numpy)"
    exit 77
}

# run_block LANGUAGE FILE
run_block() {
    case $1 in
    sh) bash -e -o pipefail "$2" ;;
    python) run_python "$2" ;;
    json) rastrum render "$2" -o ../block.png ;;
    c)
        if grep -q ' main(' "$2"; then
            cc "${cflags[@]}" "$2" "${libs[@]}" -lcmocka -o ../block && ../block
        else
            cc "${cflags[@]}" -c "$2" -o ../block.o
        fi
        ;;
    text | cmake | yaml) ;;
    *) echo "a block must be marked sh, c, python, json, cmake, yaml or text" && false ;;
    esac </dev/null
}

check_links() {
    local rest=$1 link='\]\(([^)#]+)[)#](.*)'
    while [[ $rest =~ $link ]]; do
        rest=${BASH_REMATCH[2]}
        [[ ${BASH_REMATCH[1]} == *://* || -e ${page%/*}/${BASH_REMATCH[1]} ]] ||
            fail "a link leads nowhere: ${BASH_REMATCH[1]}"
    done
}

fail() {
    echo "$page:$number: $1" >&2
    exit 1
}

number=0
previous=
while IFS= read -r line; do
    ((++number))
    if [[ $line =~ ^\ *\`\`\`(.*) ]]; then
        language=${BASH_REMATCH[1]}
        file=block.$language
        [[ ! $previous =~ '<!-- file: '(.+)' -->' ]] || file=${BASH_REMATCH[1]}
        mkdir -p "$(dirname "$file")"
        while IFS= read -r line && ((++number)) && [[ ! $line =~ ^\ *\`\`\`$ ]]; do
            printf '%s\n' "$line"
        done >"$file"
        [[ $previous == *'<!-- not run: '* ]] || run_block "$language" "$file" ||
            fail "the block that ends here failed"
    else
        check_links "$line"
    fi
    previous=$line
done <"$page"
