#!/usr/bin/env bash
# abi.py must notice each kind of break and allow each kind of addition, in a made-up library.
set -euo pipefail
command -v abidw >/dev/null || exit 77
rm -rf abi include
mkdir -p abi include/rastrum
cp "$RASTRUM_SOURCE_DIR/tests/compatibility/abi.py" .

original='enum { RST_MAX = 4 };
typedef enum rst_kind { RST_A, RST_B } rst_kind;
typedef struct rst_inner { int x, y; } rst_inner;
typedef struct rst_desc { rst_inner inner; void (*call)(int); char flag; } rst_desc;
typedef struct rst_opaque rst_opaque;
void rst_make(const rst_desc *d, rst_opaque *o);
void rst_spare(void);'

# make_libraries SOVERSION SED_SCRIPT
make_libraries() {
    sed "$2" <<<"$original" >include/rastrum/rastrum.h
    sed '/^void/s/;$/ {}/' include/rastrum/rastrum.h >core.c
    cc -shared -fPIC core.c -Wl,-soname,"librastrum.so.$1" -o librastrum.so
    cc -shared -x c /dev/null -Wl,-soname,"librastrum-scene.so.$1" -o librastrum-scene.so
}

# expect COMPLAINT: none, if it is empty.
expect() {
    local said status=0
    said=$(./abi.py check include . 2>&1) || status=$?
    if [[ $said != *"$1"* ]] || ((status != (${#1} > 0))); then
        echo "expected '$1', and got status $status and '$said'" >&2
        exit 1
    fi
}

same_soname() {
    make_libraries 1 "$1"
    expect "$2"
}

next_soname() {
    make_libraries 2 "$1"
    ./abi.py record include .
    expect "$2"
}

make_libraries 1 ''
./abi.py record include .
same_soname 's/RST_B/&, RST_C/; s/^void rst_spare.*/&\nvoid rst_more(void);/' ''
same_soname 's/char flag/&, in_padding/' 'rst_desc.in_padding is new'
same_soname 's/int x, y/&, z/' 'size rst_inner was 8, and is 12'
same_soname 's/RST_B/RST_C, &/' 'RST_B was 1, and is 2'
same_soname 's/= 4/= 5/' 'RST_MAX was 4, and is 5'
same_soname 's/(int)/(long)/' 'rst_desc.call was'
same_soname '/rst_spare/d' 'and is gone'

make_libraries 2 ''
expect 'librastrum.so.2 has no record'
next_soname 's/int x, y/&, z/; s/char flag/&, more/' ''
next_soname 's/int x, y/int x, z, y/' 'rst_inner.y was #2 int, and is #3 int'
next_soname 's/int x, y/float x, y/' 'rst_inner.x was #1 int, and is #1 float'
next_soname 's/const rst_desc/rst_desc/' 'function rst_make was'
next_soname '/rst_spare/d' 'and is gone'
