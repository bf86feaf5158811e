#!/usr/bin/env bash
# The project's scenes fit the JSON Schema, and the schema has the reader's own keys and words.
# shellcheck source=tests/apps/cli/common.sh
source "$(dirname "$0")/common.sh"

schema=$RASTRUM_SOURCE_DIR/docs/scene.schema.json
scenes=("$RASTRUM_SOURCE_DIR"/{assets/scenes,tests/golden}/*.json)
jsonschema "${scenes[@]/#/--instance=}" --instance=squares.json "$schema"

echo '{"objects": [{"children": [{"state": {"cull": "bak"}}]}]}' >wrong.json
! jsonschema --instance=wrong.json "$schema" 2>stderr || fail "a wrong scene passed"
holds stderr "'bak' is not one of"

# Given a key or a word that it does not know, the reader lists those that it does.
while read -r place definition; do
    if [[ $definition == *.enum ]]; then wrong='"?"'; else wrong='{"?": 0}'; fi
    jq -n "$place = $wrong" >probe.json
    refused "unknown" rastrum info probe.json
    equal "$(sed -E 's/.*\((.*)\)$/\1/; s/(,| or) /\n/g' stderr | sort | xargs)" \
        "$(jq -r "$definition | (objects.properties | keys[]), arrays[]" \
            "$schema" | sort | xargs)"
done <<'END'
.                                      .
.filter                                .definitions.filter.enum
.tone_map                              .properties.tone_map.enum
.camera                                .definitions.camera
.camera.view                           .definitions.camera.properties.view.enum
.camera.projection                     .definitions.camera.properties.projection.enum
.lights[0]                             .definitions.light
.objects[0]                            .definitions.object
.objects[0].shape                      .definitions.object.properties.shape.enum
.objects[0].mesh                       .definitions.mesh
.objects[0].mesh.mode                  .definitions.mesh.properties.mode.enum
.objects[0].transform[0]               .definitions.step
.objects[0].material                   .definitions.material
.objects[0].material.shading           .definitions.material.properties.shading.enum
.objects[0].material.texture           .definitions.texture
.objects[0].state                      .definitions.state
.objects[0].state.depth_test           .definitions.comparison.enum
.objects[0].state.logic_op             .definitions.state.properties.logic_op.enum
.objects[0].state.stencil              .definitions.stencil
.objects[0].state.stencil.fail         .definitions.stencil_op.enum
.objects[0].state.blend                .definitions.blend
.objects[0].state.blend.src            .definitions.blend_factor.enum
.objects[0].state.blend.op             .definitions.blend_op.enum
END
