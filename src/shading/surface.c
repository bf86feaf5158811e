/* Turns a surface into a draw: its uniforms, the varyings that it needs, and its shaders. */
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

static const struct surface_shaders *shaders_for(rst_isa isa)
{
#if defined(RSTI_X86_KERNELS)
    if (isa != RST_ISA_PORTABLE)
        return isa == RST_ISA_AVX512 ? &rsti_avx512_surface_shaders : &rsti_avx2_surface_shaders;
#endif
    (void)isa;
    return &rsti_portable_surface_shaders;
}

static bool is_finite(rst_vec3 v)
{
    return isfinite(v.x) && isfinite(v.y) && isfinite(v.z);
}

static const char *light_fault(const rst_light *light)
{
    if ((unsigned)light->kind > RST_LIGHT_SPOT)
        return "a light's kind is unknown";
    const rst_vec3 d = light->direction;
    if (light->kind != RST_LIGHT_POINT && d.x == 0 && d.y == 0 && d.z == 0)
        return "a light has no direction";
    if ((light->kind != RST_LIGHT_POINT && !is_finite(d)) ||
        (light->kind != RST_LIGHT_DIRECTIONAL && !is_finite(light->position)))
        return "a light's direction or position is not finite";
    if (light->shadow_map &&
        (light->kind != RST_LIGHT_DIRECTIONAL || light->shadow_map->format != RST_FORMAT_FLOAT32))
        return "a shadow map must be FLOAT32 and belong to a directional light";
    return NULL;
}

static const char *surface_fault(const rst_surface_desc *desc)
{
    if (!desc || !desc->mesh || !desc->view)
        return "a mesh and a view are needed";
    if (!desc->mesh->attributes[RST_SLOT_POSITION].data && desc->mesh->vertex_count > 0)
        return "the mesh has no positions";
    const rst_material *m = desc->material;
    if (m && (unsigned)m->shading > RST_SHADING_NORMALS)
        return "the shading is unknown";
    if (m && (unsigned)(m->color_map.uv_set | m->emissive_map.uv_set | m->normal_map.uv_set |
                        m->metallic_roughness_map.uv_set | m->occlusion_map.uv_set) > 1)
        return "a map's uv_set is not 0 or 1";
    if (desc->view->light_count < 0 || (desc->view->light_count > 0 && !desc->view->lights))
        return "the view's lights do not match its light_count";
    const char *fault = NULL;
    for (int i = 0; i < desc->view->light_count && !fault; i++)
        fault = light_fault(&desc->view->lights[i]);
    return fault;
}

static void place(struct placing *out, const rst_surface_desc *desc, const struct uniforms *u,
                  bool flattened)
{
    const rst_mat4 model = desc->model ? *desc->model : rst_mat4_identity();
    const rst_mat4 to_eye = rst_mat4_multiply(desc->view->view, model);
    const rst_mat4 to_clip = rst_mat4_multiply(desc->view->projection, to_eye);
    const rst_mat3 normals =
        rst_mat4_normal_matrix(u->material.shading == RST_SHADING_NORMALS ? model : to_eye);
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
}

static void set_view(struct uniforms *u, const rst_view *view)
{
    memcpy(u->world_to_eye, view->view.m, sizeof u->world_to_eye);
    u->parallel_view = view->projection.m[3][2] == 0;
    u->ambient = view->ambient;
    u->environment = view->environment;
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
               (material->shading != RST_SHADING_UNLIT && !u->has_normals);
    }
    if (!u->has_normals) {
        material->srgb = material->srgb || material->shading == RST_SHADING_PBR;
        material->shading = RST_SHADING_UNLIT;
    } else if (material->shading == RST_SHADING_FLAT) {
        material->shading = RST_SHADING_PHONG;
    }
    return false;
}

static int add_varyings(rst_shader *shader, bool wanted, int count)
{
    shader->varying_count += wanted ? count : 0;
    return wanted ? shader->varying_count - count : ABSENT;
}

static void add_uv_for(const rst_map *map, struct uniforms *u, rst_shader *shader)
{
    if (!map->texture)
        return;
    int *uv = &u->varying.uv[map->uv_set];
    *uv = *uv == ABSENT ? add_varyings(shader, true, 2) : *uv;
    shader->derivatives |= texture_needs_derivatives(map->texture) ? 3U << *uv : 0;
    shader->linear |= u->material.affine ? 3U << *uv : 0;
}

static void lay_out_varyings(struct uniforms *u, const rst_mesh *mesh, bool flattened,
                             rst_shader *shader)
{
    rst_material *material = &u->material;
    const rst_shading shading = material->shading;
    const bool pbr = shading == RST_SHADING_PBR;
    const bool lit = shading != RST_SHADING_UNLIT && shading != RST_SHADING_NORMALS;
    const bool lit_per_pixel = lit && (shading != RST_SHADING_GOURAUD || u->has_shadows);
    const bool normal_mapped =
        pbr && material->normal_map.texture && mesh->attributes[RST_SLOT_TANGENT].data;

    struct layout *at = &u->varying;
    at->position = add_varyings(shader, lit_per_pixel || flattened || u->data, 3);
    at->normal = add_varyings(shader, lit_per_pixel || shading == RST_SHADING_NORMALS, 3);
    at->tangent = add_varyings(shader, normal_mapped, 4);
    at->color = add_varyings(shader, mesh->attributes[RST_SLOT_COLOR].data != NULL, 4);
    at->face_centre = add_varyings(shader, shading == RST_SHADING_FLAT, 3);
    at->vertex_light =
        add_varyings(shader, shading == RST_SHADING_GOURAUD, material->two_sided ? 12 : 6);
    at->uv[0] = at->uv[1] = ABSENT;
    add_uv_for(&material->color_map, u, shader);
    if (lit)
        add_uv_for(&material->emissive_map, u, shader);
    if (pbr) {
        add_uv_for(&material->metallic_roughness_map, u, shader);
        add_uv_for(&material->occlusion_map, u, shader);
    }
    if (normal_mapped)
        add_uv_for(&material->normal_map, u, shader);
}

/* Fetching an attribute costs the same whether or not the shader reads it. */
static rst_mesh with_used_attributes(const rst_mesh *given, const struct uniforms *u)
{
    static const float origin[2] = {0, 0};
    const rst_attribute no_uv = {.data = origin, .components = 2, .per_instance = true};
    const rst_attribute unused = {0};
    rst_mesh mesh = *given;
    rst_attribute *slots = mesh.attributes;
    for (int set = 0; set < 2; set++) {
        rst_attribute *uv = &slots[RST_SLOT_UV + set];
        *uv = uv->data ? *uv : no_uv;
        *uv = u->varying.uv[set] == ABSENT ? unused : *uv;
    }
    if (u->material.shading == RST_SHADING_UNLIT)
        slots[RST_SLOT_NORMAL] = unused;
    if (u->varying.tangent == ABSENT)
        slots[RST_SLOT_TANGENT] = unused;
    return mesh;
}

/* A bit for each target that is not what the shaders would write there. */
static uint8_t unsuitable_targets(const rst_framebuffer *framebuffer, bool data)
{
    static const rst_format expected[3] = {RST_FORMAT_RGBA8, RST_FORMAT_UINT32, RST_FORMAT_FLOAT32};
    unsigned suitable = 0;
    for (int i = 0; i < (data ? 3 : 1); i++)
        suitable |= framebuffer->images[i].format == expected[i] ? 1U << i : 0;
    return (uint8_t)~suitable;
}

static rst_status draw_surface(rst_context *context, const rst_surface_desc *desc, rst_error *error)
{
    struct uniforms uniforms;
    memset(&uniforms, 0, sizeof uniforms); /* the padding too, as draws compare their bytes */
    uniforms.material = desc->material ? *desc->material : rst_material_default();
    uniforms.tag = desc->data ? desc->tag : 0;
    uniforms.clockwise = desc->state && desc->state->front_face == RST_WINDING_CW;
    uniforms.data = desc->data;
    const bool flattened = adapt_shading(&uniforms, desc->mesh);
    set_view(&uniforms, desc->view);

    rst_state state = desc->state ? *desc->state : (rst_state){0};
    state.skip_targets |= unsuitable_targets(context->pass.framebuffer, desc->data);
    const struct surface_shaders *shaders = shaders_for(context->stats.isa);
    rst_shader shader = {.vertex = shaders->vertex,
                         .geometry = flattened ? rsti_flatten : NULL,
                         .fragment = shaders->fragment,
                         .discards = uniforms.material.alpha_cutoff > 0,
                         .varyings_only = !uniforms.material.two_sided};
    lay_out_varyings(&uniforms, desc->mesh, flattened, &shader);

    struct placing placing;
    place(&placing, desc, &uniforms, flattened);
    const rst_mesh mesh = with_used_attributes(desc->mesh, &uniforms);
    return rst_draw(context,
                    &(rst_draw_desc){.mesh = &mesh,
                                     .shader = &shader,
                                     .state = &state,
                                     .uniforms = &uniforms,
                                     .uniform_size = sizeof uniforms,
                                     .tag = desc->tag,
                                     .vertex_uniforms = &placing,
                                     .vertex_uniform_size = sizeof placing},
                    error);
}

rst_status rst_draw_surface(rst_context *context, const rst_surface_desc *desc, rst_error *error)
{
    const char *fault = context && context->pass_is_open ? surface_fault(desc) : "no pass is open";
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
