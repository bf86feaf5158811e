#!/usr/bin/env bash
# Models written by other people's programs: each draws something, or is in corpus.tsv with the
# message that says why not.
set -euo pipefail
rastrum=$1
expected=$(dirname "$0")/corpus.tsv
folders=(${RASTRUM_CORPUS:+"$RASTRUM_CORPUS/models"} /usr/share/assimp/models/{OBJ,STL,PLY,3MF,glTF2})
failures=0
listed=0
count=0
rows=$(grep -cv '^#' "$expected")

for folder in "${folders[@]}"; do
    [[ -d $folder ]] || { echo "$folder is missing"; exit 77; }
done

while IFS= read -r -d '' file; do
    name=${file##*/models/}
    status=0
    said=$("$rastrum" render "$file" --size 64x48 --threads 1 -o model.png 2>&1) || status=$?
    count=$((count + 1))
    if row=$(awk -F '\t' -v name="$name" '$1 == name' "$expected" | grep .); then
        IFS=$'\t' read -r _ wanted message <<<"$row"
        listed=$((listed + 1))
        [[ $status == "$wanted" && $said == *"$message"* ]] && continue
    elif [[ $status == 0 && $said != *"nothing was drawn"* ]]; then
        continue
    fi
    echo "$name: exit status $status: $said"
    failures=$((failures + 1))
done < <(find "${folders[@]}" -type f \( -iname '*.obj' -o -iname '*.stl' -o -iname '*.ply' \
    -o -iname '*.3mf' -o -iname '*.gltf' -o -iname '*.glb' -o -name formatDetection \) -print0)

echo "$count models, $listed of the $rows listed, $failures failures"
# Some rows are for the outside corpus.
((failures == 0 && count > 0)) && [[ $listed == "$rows" || -z $RASTRUM_CORPUS ]]
