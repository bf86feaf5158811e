#!/usr/bin/env bash
# pictures_1_1.sh RASTRUM FINGERPRINT: every instruction set draws pictures_1_1/table.txt with the
# same bits, which are 1.1.0's but for what moved.txt allows. Nothing redraws these: a difference is
# a fault, unless it corrects a wrong result and the changelog names it.
set -euo pipefail
rastrum=$1 folder=$RASTRUM_SOURCE_DIR/tests/compatibility/pictures_1_1 work=$PWD
libraries=$("$rastrum" --version)
status=0

# is_drawn NAME: whether the build has the library that the row or the file needs.
is_drawn() {
    case ${1%%-*} in
    draco | meshoptimizer | webp | expat) [[ $libraries == *" ${1%%-*}"* ]] ;;
    esac
}

# draw ISA THREADS: the whole table, into a folder named after the instruction set.
draw() (
    cd "$folder/data"
    while read -r -a row; do
        [[ ${row[0]-#} != \#* ]] || continue
        is_drawn "${row[0]}" || continue
        out=$work/$1/${row[0]} words=("${row[1]}" --size 96x64 --isa "$1" --threads "$2")
        [[ ${row[1]} != render ]] || words+=(-o "$out.png")
        for word in "${row[@]:2}"; do
            [[ $word != @* ]] || word=$out${word#@}
            words+=("$word")
        done
        "$rastrum" "${words[@]}" >/dev/null </dev/null
    done <"$folder/table.txt"
)

# same A B FLAG...
same() {
    local said
    said=$("$rastrum" compare "$@" 2>&1) && return
    printf '%s\n' "$2 is not $1:" "$said" | grep -v '^ok '
    status=1
}

# Each instruction set has another number of threads, which must not matter either.
isas=$("$2") jobs=() first=
for isa in ${isas:?}; do
    rm -rf "$isa"
    mkdir "$isa"
    draw "$isa" $((${#jobs[@]} + 1)) &
    jobs+=($!)
done
for job in "${jobs[@]}"; do
    wait "$job" || status=1
done
for isa in $isas; do
    [[ -z $first ]] || same "$work/$first" "$work/$isa"
    first=${first:-$isa}
done

rm -rf expected exact
cp -R "$folder/expected" expected
cp -R "$first" exact
chmod -R u+w expected
for file in expected/*; do
    is_drawn "${file#*/}" || rm "$file"
done
while read -r -a row; do
    [[ ${row[0]-#} != \#* ]] || continue
    is_drawn "${row[0]}" || continue
    same "$folder/expected/${row[0]}" "$work/$first/${row[0]}" "${row[@]:1}"
    rm -f "expected/${row[0]}" "exact/${row[0]}"
done <"$folder/moved.txt"
same "$work/expected" "$work/exact" --strict --report "$work/report"

# 1.1.0 also added flags that check pictures and draw none of their own.
rm -rf golden
mkdir -p golden/models
cp "$folder"/data/{grid.gltf,sphere.bin} golden/models
cp "$first/pbr-studio.png" golden/models/grid.gltf.png
"$rastrum" test golden --strict --recursive --models --size 96x64 --view front \
    --ignore-antialiasing --max-pixels 1% || status=1
exit $status
