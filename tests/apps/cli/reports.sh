#!/usr/bin/env bash
# What `info`, `trace` and `bench` print.
# shellcheck source=tests/apps/cli/common.sh
source "$(dirname "$0")/common.sh"

json '.format == "scene" and .triangles == 4 and .vertices == 8 and .size == [40, 30]
      and .bounds == [[-1, -1, -2], [2, 2, 0]] and .names == ["red", "objects[1]"]
      and .files == ["squares.json"]' rastrum info squares.json --json
json '.format == "obj" and .triangles == 4 and .bounds == [[0, 0, 0], [2, 3, 4]]' \
    rastrum info --json corner.obj
json '.triangles == 0 and .bounds == null and .files == []' rastrum info - --json <<<'{}'
rastrum info corner.obj >table
holds table "triangles  4"
holds table "max        2, 3, 4"

# Names cannot break the JSON or reach the terminal.
awkward=$'a"b\\c\e[2J\xff.json'
jq '.objects[0].name = "x\"\u001b[2J\u009b"' squares.json >"$awkward"
json '.files == ["a\"b\\c\u001b[2J\ufffd.json"] and .names[0] == "x\"?[2J??"' rastrum info "$awkward" --json
rastrum info "$awkward" >table
rastrum trace "$awkward" --pixel 20,15 >>table
! grep -q $'\e' table || fail "an escape code was printed"

json '.world == [1.5, 1, -2] and .eye == [1.5, 1, -7] and .model[0] == [1, 0, 0, 1]
      and .clip[0] == 0.75 and .ndc[2] == 0.5 and .window[0] == 35 and .window[2] == 0.75
      and .clipped_by == []' rastrum trace squares.json --point 0.5,0,0 --object 2 --json
json '.clipped_by == ["left", "near"]' rastrum trace squares.json --point -3,0,4.5 --json
json '.ndc == [null, null, null]' rastrum trace squares.json --point 0,0,5 --fovy 45 --json
rastrum trace squares.json --point 0,9,0 >table
holds table "clipped by  top"

json '[.fragments[] | [.object, .name, .primitive, .result, .depth]]
      == [[1, "red", 0, "passed", 0.5], [2, "objects[1]", 0, "depth", 0.75]]
      and .color == [255, 0, 0, 255] and .fragments[-1].color == .color
      and (.fragments[0].barycentric | map(. * 1000 | round)) == [125, 100, 775]' \
    rastrum trace squares.json --pixel 27,9 --json
json '[.fragments[].result] == ["culled"] and .color == [0, 0, 255, 255]' \
    rastrum trace squares.json --pixel 12,20 --cull front --json
json '.fragments == []' rastrum trace squares.json --pixel 0,29 --json
rastrum trace squares.json --pixel 27,9 >table
holds table "rejected by the depth test"
equal "$(tail -n 1 table)" "colour 255 0 0 255"
refused "outside the 40x30 picture" rastrum trace squares.json --pixel 40,0 --json
refused "either --point" rastrum trace squares.json
refused "no object 3" rastrum trace squares.json --point 0,0,0 --object 3

json '.frames == 3 and .threads == 2 and .primitives == 4
      and 0 < .min_ms and .min_ms <= .median_ms and .median_ms <= .max_ms' \
    rastrum bench squares.json --frames 3 --threads 2 --json -o last.png
rastrum render squares.json -o - | cmp - last.png
rastrum bench squares.json --frames 1 >table
holds table "frames      1 of 40x30"
