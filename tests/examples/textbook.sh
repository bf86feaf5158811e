#!/usr/bin/env bash
# textbook.sh RASTRUM: the example compiles alone, as its first lines say, and writes its picture.
set -euo pipefail
golden=$RASTRUM_SOURCE_DIR/examples/pictures/textbook.png

cp "$RASTRUM_SOURCE_DIR/examples/textbook.c" .
cc textbook.c -lm
./a.out 35 >cube.ppm
if ./a.out left >refused.ppm 2>&1; then
    echo "It took a word for an angle." >&2
    exit 1
fi

# Rastrum reads no PPM, so make it a TGA: another header, and blue first.
python3 - <<'END'
import struct

header, rgb = open("cube.ppm", "rb").read().split(b"\n", 1)
magic, width, height, white = header.split()
assert (magic, white, len(rgb)) == (b"P6", b"255", 3 * int(width) * int(height))
bgr = bytearray(rgb)
bgr[0::3], bgr[2::3] = rgb[2::3], rgb[0::3]
open("cube.tga", "wb").write(struct.pack("<2xB9x2H2B", 2, int(width), int(height), 24, 32) + bgr)
END
"$1" compare "$golden" cube.tga --diff diff.png
