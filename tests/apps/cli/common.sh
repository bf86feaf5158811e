# shellcheck shell=bash
# What the command-line tests share. Each is given the program, and starts in an empty folder.
set -euo pipefail

PATH=$(dirname "$1"):$PATH
rm -rf work
mkdir work
cd work

fail() {
    echo "${BASH_SOURCE[-1]##*/}:${BASH_LINENO[-2]}: $*" >&2
    exit 1
}

# equal ACTUAL EXPECTED
equal() {
    [[ $1 == "$2" ]] || fail "got '$1', expected '$2'"
}

# holds FILE TEXT
holds() {
    grep -qF -- "$2" "$1" || fail "no '$2' in: $(cat "$1")"
}

# refused TEXT COMMAND...: exits with 2, says TEXT on stderr and nothing on stdout.
refused() {
    local text=$1 status=0
    shift
    "$@" >stdout 2>stderr || status=$?
    equal "$status" 2
    holds stderr "$text"
    [[ ! -s stdout ]] || fail "unexpected output: $(cat stdout)"
}

# json FILTER COMMAND...: the filter is true of what the command prints.
json() {
    local filter=$1
    shift
    "$@" >result.json
    jq -e "$filter" result.json >/dev/null || fail "not $filter: $(cat result.json)"
}

# A red square from -1 to 1 and a green one behind it, ten pixels to the unit.
cat >squares.json <<'END'
{"size": [40, 30], "background": [0, 0, 1, 1],
 "camera": {"eye": [0, 0, 5], "ortho": [-2, 2, -1.5, 1.5], "near": 1, "far": 9},
 "objects": [
  {"name": "red", "material": {"shading": "unlit", "color": [1, 0, 0, 1]},
   "mesh": {"positions": [[-1,-1,0], [1,-1,0], [1,1,0], [-1,1,0]], "mode": "triangle_fan"}},
  {"material": {"shading": "unlit", "color": [0, 1, 0, 1]}, "transform": [{"translate": [1,1,-2]}],
   "mesh": {"positions": [[-1,-1,0], [1,-1,0], [1,1,0], [-1,1,0]], "mode": "triangle_fan"}}]}
END
printf '%s\n' 'v 0 0 0' 'v 2 0 0' 'v 0 3 0' 'v 0 0 4' 'f 1 3 2' 'f 1 2 4' 'f 1 4 3' 'f 2 3 4' >corner.obj
