# shellcheck shell=bash
# What the scripts that run `compare` and `test` share. Their first argument is the program.
program=$1
unset RASTRUM_UPDATE_GOLDEN
rm -rf work && mkdir work && cd work || exit
trap 'echo "failed at line $LINENO"; cat out' ERR

# expect STATUS TEXT ARGUMENT...
expect() {
    local status=0
    "$program" "${@:3}" >out 2>&1 || status=$?
    [ "$status" = "$1" ] && grep -qF -- "$2" out
}

# One white pixel at 5,2 from the top left, of this brightness.
dot() {
    echo "{\"size\": [8, 4], \"objects\": [{\"shape\": \"cube\", \"state\": {\"scissor\": [5, 1, 1, 1]},
           \"material\": {\"shading\": \"unlit\", \"color\": [$1, 1, 1]}}],
           \"camera\": {\"eye\": [0, 0, 1.5]}}"
}
