/* Turns a surface into a draw: its uniforms, the varyings that it needs, and its shaders. */
#include "math/floats.h"
#include "pipeline/context.h"
#include "platform/error.h"
#include "platform/float_mode.h"
#include "shading/uniforms.h"
#include "texture/texture.h"

#include <math.h>

rst_material rst_material_default(void)
{
    return (rst_material){.color = {1, 1, 1, 1},
                          .shininess = 32,
                          .roughness = 0.5F,
                          .normal_scale = 1,
                          .occlusion_strength = 1};
}

rst_pbr_extensions rst_pbr_extensions_default(void)
{
    return (rst_pbr_extensions){.ior = 1.5F,
                                .specular = 1,
                                .specular_color = {1, 1, 1},
                                .glossiness = 1,
                                .clearcoat_normal_scale = 1,
                                .iridescence_ior = 1.3F,
                                .iridescence_thickness = {100, 400},
                                .attenuation_color = {1, 1, 1}};
}

static void place(struct object_uniforms *out, const rst_surface_desc *desc,
                  const struct uniforms *u, bool flattened)
{
    const rst_mat4 model = desc->model ? *desc->model : rst_mat4_identity();
    const rst_mat4 to_eye = rst_mat4_multiply(desc->view->view, model);
    const rst_mat4 to_clip = rst_mat4_multiply(desc->view->projection, to_eye);
    const bool turns_normals =
        u->has_normals && (u->varying.normal != ABSENT || u->varying.vertex_light != ABSENT);
    const rst_mat3 normals =
        turns_normals
            ? rst_mat4_normal_matrix(u->material.shading == RST_SHADING_NORMALS ? model : to_eye)
            : (rst_mat3){0};
    for (int column = 0; column < 4; column++) {
        for (int row = 0; row < 4; row++)
            out->object_to_clip[row][column] = (float)to_clip.m[row][column];
        for (int row = 0; row < 3; row++)
            out->object_to_eye[row][column] = (float)to_eye.m[row][column];
    }
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            out->normal_matrix[row][column] = (float)normals.m[row][column];
    out->mirrored = (flattened || u->varying.tangent != ABSENT) && rst_mat4_mirrors(to_eye);
    if (!desc->clip_plane)
        return;
    const rst_vec4 plane = rst_mat4_transform(rst_mat4_transpose(model), *desc->clip_plane);
    vec3_to_floats((rst_vec3){plane.x, plane.y, plane.z}, out->clip_plane);
    out->clip_plane[3] = (float)plane.w;
}

static void set_view(struct uniforms *u, const rst_view *view)
{
    memcpy(u->world_to_eye, view->view.m, sizeof u->world_to_eye);
    u->parallel_view = view->projection.m[3][2] == 0;
    u->ambient = view->ambient;
    u->filmic = u->material.shading == RST_SHADING_UNLIT && u->material.srgb &&
                view->tone_map == RST_TONE_MAP_ACES;
    if (u->material.shading == RST_SHADING_PBR || u->filmic)
        rsti_describe_ambience(view, view->environment_map, &u->ambience);
    u->occlusion = view->occlusion;
    u->occlusion_distance = view->occlusion_distance;
    u->lights = view->lights;
    u->light_count = view->light_count;
    for (int i = 0; i < view->light_count; i++)
        u->has_shadows = u->has_shadows || view->lights[i].shadow_map;
}

/* The shading that the mesh allows. Says whether its triangles need their own normals. */
static bool adapt_shading(struct uniforms *u, const rst_mesh *mesh)
{
    rst_material *material = &u->material;
    u->has_normals = mesh->attributes[RST_SLOT_NORMAL].data != NULL;
    if (vertices_per_primitive(mesh->mode) == 3) {
        if (material->shading == RST_SHADING_GOURAUD && !u->has_normals)
            material->shading = RST_SHADING_FLAT;
        return material->shading == RST_SHADING_FLAT ||
               ((material->shading != RST_SHADING_UNLIT || u->data_normals) && !u->has_normals);
    }
    if (!u->has_normals) {
        u->glows = material->shading == RST_SHADING_PBR && !is_black(material->emissive);
        material->srgb = material->srgb || material->shading == RST_SHADING_PBR;
        material->shading = RST_SHADING_UNLIT;
    } else if (material->shading == RST_SHADING_FLAT) {
        material->shading = RST_SHADING_PHONG;
    }
    return false;
}

/* Fetching an attribute costs the same whether or not the shader reads it. Gives the mesh, or
 * `copy` if an attribute had to be dropped or added. */
static const rst_mesh *with_used_attributes(const rst_mesh *given, const struct uniforms *u,
                                            rst_mesh *copy)
{
    static const float origin[2] = {0, 0};
    const bool used[] = {[RST_SLOT_POSITION] = true,
                         [RST_SLOT_NORMAL] =
                             u->material.shading != RST_SHADING_UNLIT || u->data_normals,
                         [RST_SLOT_COLOR] = true,
                         [RST_SLOT_UV] = u->varying.uv[0] != ABSENT,
                         [RST_SLOT_UV2] = u->varying.uv[1] != ABSENT,
                         [RST_SLOT_TANGENT] = u->varying.tangent != ABSENT};
    const rst_mesh *mesh = given;
    for (int slot = 0; slot < (int)(sizeof used / sizeof *used); slot++) {
        const bool present = given->attributes[slot].data != NULL;
        const bool lacking =
            used[slot] && !present && (slot == RST_SLOT_UV || slot == RST_SLOT_UV2);
        if (!lacking && (used[slot] || !present))
            continue;
        if (mesh == given)
            mesh = memcpy(copy, given, sizeof *copy);
        copy->attributes[slot] =
            lacking ? (rst_attribute){.data = origin, .components = 2, .per_instance = true}
                    : (rst_attribute){0};
    }
    return mesh;
}

/* A bit for each target that is not what the shaders would write there. */
static uint8_t unsuitable_targets(const rst_framebuffer *framebuffer, const struct uniforms *u)
{
    static const rst_format expected[] = {RST_FORMAT_RGBA8, RST_FORMAT_UINT32, RST_FORMAT_FLOAT32,
                                          RST_FORMAT_UINT32};
    unsigned suitable = 0;
    for (int i = 0; i < (u->data ? TARGET_NORMAL + u->data_normals : 1); i++) {
        const rst_format format =
            target_is_data(framebuffer, i) ? drawn_format(framebuffer, i) : RST_FORMAT_RGBA8;
        suitable |= format == expected[i] ? 1U << i : 0;
    }
    return (uint8_t)~suitable;
}

static double mean_scale(const rst_mat4 *model)
{
    double sum = 0;
    for (int k = 0; model && k < 3; k++)
        sum += rst_vec3_length((rst_vec3){model->m[0][k], model->m[1][k], model->m[2][k]});
    return model ? sum / 3 : 1;
}

static void set_extensions(struct uniforms *u, const rst_surface_desc *desc, const rst_state *state,
                           const rst_framebuffer *framebuffer)
{
    memset(&u->extensions, 0, sizeof *u - offsetof(struct uniforms, extensions));
    u->extended = true;
    u->extensions = *desc->material->extensions;
    u->extensions.thickness *= (float)mean_scale(desc->model);
    u->anisotropy_turn[0] = (float)rst_cos(u->extensions.anisotropy_rotation);
    u->anisotropy_turn[1] = (float)rst_sin(u->extensions.anisotropy_rotation);
    u->behind = desc->view->behind;

    const rst_rect rect = rsti_viewport_rect(state, framebuffer->width, framebuffer->height);
    const double(*m)[4] = desc->view->projection.m;
    for (int k = 0; k < 4; k++) {
        u->eye_to_picture[0][k] =
            (float)((rect.width * (m[0][k] + m[3][k]) / 2 + rect.x * m[3][k]) / framebuffer->width);
        u->eye_to_picture[1][k] =
            (float)((rect.height * (m[1][k] + m[3][k]) / 2 + rect.y * m[3][k]) /
                    framebuffer->height);
        u->eye_to_picture[2][k] = (float)m[3][k];
    }
}

static bool keeps_coverage(const rst_material *material)
{
    const rst_texture *texture =
        material->alpha_map.texture ? material->alpha_map.texture : material->color_map.texture;
    return material->alpha_cutoff > 0 && texture && texture->alpha_cutoff > 0 &&
           texture->last_level > 0 && material->opaque;
}

/* An alpha that equals the cutoff is kept, but a texel's is not sampled exactly. Filtering counts
 * in steps of 1 / 128 of a byte, and loses one of them from an alpha over a half if it also decodes
 * sRGB. So where the cutoff falls on one of a texel's 256 values, it is lowered by that much. */
static float cutoff_for_texels(const rst_material *material)
{
    const rst_texture *texture =
        material->color_map.texture ? material->color_map.texture : material->alpha_map.texture;
    if (!texture || !(material->alpha_cutoff > 0))
        return material->alpha_cutoff;
    const double byte = 255.0 * material->alpha_cutoff / material->color.a;
    if (!(byte >= 0.5 && byte <= 255.5 && fabs(byte - floor(byte + 0.5)) < 1e-3))
        return material->alpha_cutoff;
    const bool decodes = texture->sampler.decode_srgb || material->shading == RST_SHADING_PBR;
    const double steps = decodes && byte > 128.5 ? 1.25 : 0.25;
    return (float)(material->alpha_cutoff - material->color.a * steps / (128 * 255));
}

static void warn_of_mistakes(rst_context *context, const rst_surface_desc *desc,
                             const struct uniforms *u)
{
    static const rst_mat4 zeros;
    const rst_mat4 *const matrices[] = {&desc->view->view, &desc->view->projection, desc->model};
    for (int i = 0; i < 3; i++)
        if (matrices[i] && memcmp(matrices[i], &zeros, sizeof zeros) == 0)
            rsti_warn_once(context, MISTAKE_ZERO_MATRIX, desc->tag);
    for (int set = 0; set < 2; set++)
        if (u->varying.uv[set] != ABSENT && desc->mesh->vertex_count > 0 &&
            !desc->mesh->attributes[set ? RST_SLOT_UV2 : RST_SLOT_UV].data)
            rsti_warn_once(context, MISTAKE_NO_UVS, desc->tag);
}

static rst_status draw_surface(rst_context *context, const rst_surface_desc *desc, rst_error *error)
{
    struct uniforms uniforms;
    const size_t plain_size = offsetof(struct uniforms, extensions);
    memset(&uniforms, 0, plain_size); /* the padding too, as draws compare their bytes */
    uniforms.material = desc->material ? *desc->material : rst_material_default();
    uniforms.tag = desc->data ? desc->tag : 0;
    uniforms.clockwise = desc->state && desc->state->front_face == RST_WINDING_CW;
    uniforms.reversed_normals = desc->reversed_normals;
    uniforms.decodes_colors = desc->srgb_colors && uniforms.material.shading == RST_SHADING_PBR;
    uniforms.data = desc->data;
    uniforms.data_normals = desc->data && desc->data_normals;
    uniforms.keeps_coverage = keeps_coverage(&uniforms.material);
    uniforms.material.alpha_cutoff = cutoff_for_texels(&uniforms.material);
    const bool flattened = adapt_shading(&uniforms, desc->mesh);
    set_view(&uniforms, desc->view);

    rst_state state = desc->state ? *desc->state : (rst_state){0};
    uniforms.writes_depth = uniforms.occlusion && !state.skip_depth_write && !state.sorted;
    state.skip_targets |= unsuitable_targets(context->pass.framebuffer, &uniforms);
    if (uniforms.material.extensions && uniforms.material.shading == RST_SHADING_PBR)
        set_extensions(&uniforms, desc, &state, context->pass.framebuffer);
    uniforms.material.extensions = NULL;
    const struct surface_shaders *shaders = shaders_for(context->stats.isa);
    rst_shader shader = {.vertex = shaders->vertex,
                         .face = flattened ? rsti_flatten : NULL,
                         .fragment = shaders->fragment,
                         .cut_out = shaders->cut_out,
                         .discards = uniforms.material.alpha_cutoff > 0,
                         .discards_samples = uniforms.keeps_coverage,
                         .varyings_only = !uniforms.material.two_sided &&
                                          !uniforms.keeps_coverage && !uniforms.occlusion};
    rsti_lay_out_varyings(&uniforms, desc, flattened, &shader);
    shader.geometry = uniforms.varying.index != ABSENT ? rsti_number_primitive : NULL;
    if (desc->flat_colors && uniforms.varying.color != ABSENT)
        shader.flat |= 15U << uniforms.varying.color;

    if (context->warn)
        warn_of_mistakes(context, desc, &uniforms);

    struct object_uniforms object;
    place(&object, desc, &uniforms, flattened);
    rst_mesh changed;
    return rst_draw(
        context,
        &(rst_draw_desc){.mesh = with_used_attributes(desc->mesh, &uniforms, &changed),
                         .shader = &shader,
                         .state = &state,
                         .uniforms = &uniforms,
                         .uniform_size = uniforms.extended ? sizeof uniforms : plain_size,
                         .copied_attributes = desc->copied_attributes,
                         .tag = desc->tag,
                         .vertex_uniforms = &object,
                         .vertex_uniform_size = sizeof object},
        error);
}

rst_status rst_draw_surface(rst_context *context, const rst_surface_desc *desc, rst_error *error)
{
    const char *fault =
        context && context->pass_is_open ? rsti_surface_fault(desc) : "no pass is open";
    if (fault) {
        rst_error cause;
        (void)rsti_fail(&cause, RST_ERROR_ARGUMENT, "surface with tag %u: %s", desc ? desc->tag : 0,
                        fault);
        return rsti_refuse_draw(context, &cause, error);
    }
    const float_mode callers = float_mode_enter();
    const rst_status status = draw_surface(context, desc, error);
    float_mode_restore(callers);
    return status;
}

rst_vec3 rst_unpack_normal(uint32_t packed)
{
    if (packed == 0)
        return (rst_vec3){0};
    const int x = (int)(packed & 0xffff) - 0x8000;
    const int y = (int)(packed >> 16) - 0x8000;
    const int z = INT16_MAX - abs(x) - abs(y);
    const int fold = z < 0 ? -z : 0;
    const rst_vec3 n = {x < 0 ? x + fold : x - fold, y < 0 ? y + fold : y - fold, z};
    return rst_vec3_scale(n, 1 / sqrt(rst_vec3_dot(n, n)));
}
