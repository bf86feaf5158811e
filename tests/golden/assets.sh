#!/usr/bin/env bash
# The committed models and textures are what assets/generate makes.
set -euo pipefail
rastrum=$1 generate=$2

rm -rf assets tests
mkdir -p assets/models assets/textures tests/golden/data
"$generate"
for file in assets/*/* tests/golden/data/*; do
    echo "$file"
    case $file in
    # The bytes of a picture depend on the version of its encoder.
    *.png) "$rastrum" compare "$RASTRUM_SOURCE_DIR/$file" "$file" ;;
    *.jpg) "$rastrum" compare "$RASTRUM_SOURCE_DIR/$file" "$file" --tolerance 8 ;;
    *) cmp "$RASTRUM_SOURCE_DIR/$file" "$file" ;;
    esac
done
