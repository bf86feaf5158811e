#!/usr/bin/env bash
# The benchmark's programs run, and its scenes look the same in Mesa. No time is judged.
set -euo pipefail
programs=$RASTRUM_BUILD_DIR/tests/bench
rastrum=$RASTRUM_BUILD_DIR/rastrum

rm -f ./*.json ./*.png chart.svg
"$programs/bench_make_scenes"
"$programs/bench_versus" 2 1 chart.svg knot.json knot-msaa.json crates.json room.json sprites.json \
    cloud.json wire.json foliage.json
grep -q '>sprites</text>' chart.svg
"$programs/bench_scaling" 2 1 room.json | grep room.json
"$programs/bench_ratios" 2 1 10

"$programs/bench_make_model" 64
for model in relic.gltf hall.json; do
    "$rastrum" render $model --size 64x64 -o model.png 2>warnings.txt
    [[ ! -s warnings.txt ]]
done
if BENCH_ISA=none "$programs/bench_ratios" 2 1 10; then
    exit 1
fi

"$programs/bench_peer" knot.json mesa.png
"$rastrum" render knot.json -o rastrum.png
"$rastrum" compare mesa.png rastrum.png --tolerance 3 --max-pixels 500

# What the peer cannot draw, it must refuse.
if "$programs/bench_peer" pbr.json mesa.png; then
    exit 1
fi
