/* The initial values of the specification's state tables. All that is not named starts as zero. */
#include "gl/state.h"

#include <string.h>

static const gl_state defaults = {
    .current = {.attributes = {[ATTRIBUTE_POSITION] = {0, 0, 0, 1},
                               [ATTRIBUTE_NORMAL] = {0, 0, 1, 1},
                               [ATTRIBUTE_COLOR] = {1, 1, 1, 1},
                               [ATTRIBUTE_SECONDARY_COLOR] = {0, 0, 0, 1},
                               [ATTRIBUTE_FOG_COORD] = {0, 0, 0, 1},
                               [ATTRIBUTE_INDEX] = {1, 0, 0, 1},
                               [ATTRIBUTE_EDGE_FLAG] = {1, 0, 0, 1}},
                .raster = {.valid = true,
                           .window = {0, 0, 0, 1},
                           .index = 1,
                           .color = {1, 1, 1, 1},
                           .secondary_color = {0, 0, 0, 1}}},
    .point = {.sprite_origin = GL_UPPER_LEFT,
              .size = 1,
              .most_size = MAX_POINT_SIZE,
              .fade_threshold = 1,
              .attenuation = {1, 0, 0}},
    .line = {.width = 1, .stipple_pattern = UINT16_MAX, .stipple_repeat = 1},
    .polygon = {.cull_face = GL_BACK, .front_face = GL_CCW, .mode = {GL_FILL, GL_FILL}},
    .pixel = {.scale = {1, 1, 1, 1}, .depth_scale = 1, .zoom = {1, 1}},
    .lighting = {.shade_model = GL_SMOOTH,
                 .color_control = GL_SINGLE_COLOR,
                 .color_material_face = GL_FRONT_AND_BACK,
                 .color_material_mode = GL_AMBIENT_AND_DIFFUSE,
                 .clamp_vertex_color = GL_TRUE,
                 .ambient = {0.2F, 0.2F, 0.2F, 1},
                 .color_indexes = {{0, 1, 1}, {0, 1, 1}}},
    .fog = {.mode = GL_EXP, .source = GL_FRAGMENT_DEPTH, .density = 1, .end = 1},
    .depth = {.write = true, .func = GL_LESS, .clear = 1},
    .viewport = {.depth_range = {0, 1}},
    .transform = {.matrix_mode = GL_MODELVIEW,
                  .clip_origin = GL_LOWER_LEFT,
                  .clip_depth_mode = GL_NEGATIVE_ONE_TO_ONE},
    .color = {.dither = true,
              .write_mask = {true, true, true, true},
              .alpha_func = GL_ALWAYS,
              .logic_op_mode = GL_COPY,
              .source = GL_ONE,
              .source_alpha = GL_ONE,
              .equation = GL_FUNC_ADD,
              .equation_alpha = GL_FUNC_ADD,
              .clamp_fragment_color = GL_FIXED_ONLY,
              .clamp_read_color = GL_FIXED_ONLY,
              .index_mask = UINT32_MAX},
    .hint = {GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE,
             GL_DONT_CARE, GL_DONT_CARE},
    .evaluator = {.grid1_domain = {0, 1},
                  .grid2_domain = {0, 1, 0, 1},
                  .grid1_segments = 1,
                  .grid2_segments = {1, 1}},
    .multisample = {.enabled = true, .coverage_value = 1},
};

static const float default_material[MATERIAL_VALUES][4] = {
    [MATERIAL_AMBIENT] = {0.2F, 0.2F, 0.2F, 1}, [MATERIAL_DIFFUSE] = {0.8F, 0.8F, 0.8F, 1},
    [MATERIAL_SPECULAR] = {0, 0, 0, 1},         [MATERIAL_EMISSION] = {0, 0, 0, 1},
    [MATERIAL_SHININESS] = {0, 0, 0, 1},
};

static const gl_unit_state default_unit = {
    .texgen = {{.mode = GL_EYE_LINEAR, .object_plane = {1}, .eye_plane = {1}},
               {.mode = GL_EYE_LINEAR, .object_plane = {0, 1}, .eye_plane = {0, 1}},
               {.mode = GL_EYE_LINEAR},
               {.mode = GL_EYE_LINEAR}},
    .mode = GL_MODULATE,
    .rgb = {GL_MODULATE,
            {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT},
            {GL_SRC_COLOR, GL_SRC_COLOR, GL_SRC_ALPHA},
            1},
    .alpha = {GL_MODULATE,
              {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT},
              {GL_SRC_ALPHA, GL_SRC_ALPHA, GL_SRC_ALPHA},
              1},
};

static gl_light default_light(float brightness)
{
    return (gl_light){.ambient = {0, 0, 0, 1},
                      .diffuse = {brightness, brightness, brightness, 1},
                      .specular = {brightness, brightness, brightness, 1},
                      .position = {0, 0, 1, 0},
                      .spot_direction = {0, 0, -1},
                      .spot_cutoff = 180,
                      .attenuation = {1, 0, 0}};
}

void gl_state_reset(gl_state *state)
{
    *state = defaults;
    memset(state->polygon_stipple, UINT8_MAX, sizeof state->polygon_stipple);
    for (size_t face = 0; face < FACES; face++) {
        memcpy(state->lighting.material[face * MATERIAL_VALUES], default_material,
               sizeof default_material);
        state->stencil.faces[face] =
            (gl_stencil_face){GL_ALWAYS, GL_KEEP, GL_KEEP, GL_KEEP, 0, UINT32_MAX, UINT32_MAX};
    }
    for (int i = 0; i < MAX_GENERIC_ATTRIBUTES; i++)
        state->current.attributes[ATTRIBUTE_GENERIC + i][3] = 1;
    for (int i = 0; i < MAX_LIGHTS; i++)
        state->lighting.lights[i] = default_light(i == 0 ? 1 : 0);
    for (int unit = 0; unit < MAX_IMAGE_UNITS; unit++)
        state->texture.units[unit] = default_unit;
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
        state->current.attributes[ATTRIBUTE_TEXCOORD + unit][3] = 1;
        state->current.raster.texcoords[unit][3] = 1;
    }
}
