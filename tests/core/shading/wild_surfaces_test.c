/* The built-in shaders and the samplers on numbers that make no sense. Indices into textures and
 * tables are made from these, so in a build with assertions this also shows that none strays. */
#include "support/canvas.h"
#include "support/random.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum { WIDTH = 70, HEIGHT = 30, VERTICES = 30, SLOTS = RST_SLOT_TANGENT + 1, LARGEST_SIDE = 9 };
enum { COLORS, DEPTHS, DEPTH_CUBE, SKY, TEXTURES };

static float wild(generator *random)
{
    static const float specials[] = {0, FLT_MAX, FLT_MIN, 1e20F, 1e6F, 200, INFINITY, NAN};
    if (!one_in(random, 8))
        return random_float(random, -1, 2);
    const float size = specials[random_int(random, 0, COUNT(specials) - 1)];
    return one_in(random, 2) ? size : -size;
}

static rst_texture *wild_texture(generator *random, rst_format format, bool cube)
{
    uint32_t texels[RST_CUBE_FACES * LARGEST_SIDE * LARGEST_SIDE];
    for (size_t i = 0; i < COUNT(texels); i++)
        texels[i] = random_bits(random);
    const int width = random_int(random, 1, LARGEST_SIDE);
    const int height = cube ? RST_CUBE_FACES * width : random_int(random, 1, LARGEST_SIDE);
    rst_texture_desc desc = {{width, height, format, texels}, .cube = cube};
    desc.sampler.minify = (rst_filter)random_int(random, 0, RST_FILTER_NEAREST);
    desc.sampler.magnify = (rst_filter)random_int(random, 0, RST_FILTER_NEAREST);
    desc.sampler.mipmaps = (rst_mipmaps)random_int(random, 0, RST_MIPMAPS_NONE);
    desc.sampler.wrap_u = (rst_wrap)random_int(random, 0, RST_WRAP_MIRROR);
    desc.sampler.wrap_v = (rst_wrap)random_int(random, 0, RST_WRAP_MIRROR);
    desc.sampler.anisotropy = one_in(random, 3) ? RST_MAX_ANISOTROPY : 0;
    desc.transparent = one_in(random, 2);
    desc.alpha_cutoff = one_in(random, 2) ? 0.5F : 0;
    rst_texture *texture = NULL;
    assert_ok(rst_texture_create(&desc, &texture, NULL));
    return texture;
}

static rst_material wild_material(generator *random, const rst_texture *texture,
                                  rst_pbr_extensions *more)
{
    rst_material m = rst_material_default();
    *more = rst_pbr_extensions_default();
    float *const numbers[] = {
        &m.color.a,        &m.alpha_cutoff,     &m.shininess,           &m.metallic,
        &m.roughness,      &m.specular.r,       &m.emissive.g,          &m.normal_scale,
        &more->ior,        &more->clearcoat,    &more->sheen_roughness, &more->clearcoat_roughness,
        &more->thickness,  &more->transmission, &more->sheen_color.r,   &more->iridescence,
        &more->anisotropy, &more->dispersion};
    for (size_t i = 0; i < COUNT(numbers); i++)
        *numbers[i] = wild(random);
    rst_map *const maps[] = {&m.color_map,  &m.alpha_map,     &m.emissive_map,
                             &m.normal_map, &m.occlusion_map, &m.metallic_roughness_map};
    for (size_t i = 0; i < COUNT(maps); i++)
        maps[i]->texture = one_in(random, 2) ? texture : NULL;
    m.shading = (rst_shading)random_int(random, 0, RST_SHADING_NORMALS);
    m.two_sided = one_in(random, 2);
    m.opaque = one_in(random, 2);
    m.extensions = one_in(random, 2) ? more : NULL;
    return m;
}

static rst_state wild_state(generator *random)
{
    rst_state state = {.sorted = one_in(random, 4)};
    state.polygon_mode = (rst_polygon_mode)random_int(random, 0, RST_POLYGON_POINT);
    state.point_size = state.line_width = one_in(random, 8)
                                              ? random_float(random, 0, RST_MAX_POINT_SIZE)
                                              : random_float(random, 0, 9);
    if (one_in(random, 3))
        state.viewport =
            (rst_rect){-RST_MAX_SIZE / 2, -RST_MAX_SIZE / 2, RST_MAX_SIZE, RST_MAX_SIZE};
    return state;
}

static uint64_t draw_wildly(canvas *c, uint64_t seed)
{
    generator random = {seed};
    float numbers[SLOTS][VERTICES][4];
    rst_mesh mesh = {(rst_mode)random_int(&random, 0, RST_MODE_POINTS), VERTICES};
    for (int slot = 0; slot < SLOTS; slot++) {
        for (int i = 0; i < VERTICES * 4; i++)
            numbers[slot][i / 4][i % 4] = wild(&random);
        if (slot == RST_SLOT_POSITION || !one_in(&random, 4))
            mesh.attributes[slot] = (rst_attribute){numbers[slot], 4};
    }
    rst_texture *textures[TEXTURES];
    textures[COLORS] = wild_texture(&random, RST_FORMAT_RGBA8, false);
    textures[DEPTHS] = wild_texture(&random, RST_FORMAT_FLOAT32, false);
    textures[DEPTH_CUBE] = wild_texture(&random, RST_FORMAT_FLOAT32, true);
    textures[SKY] = wild_texture(&random, RST_FORMAT_RGB9E5, true);
    rst_light lights[3];
    for (int i = 0; i < 3; i++) {
        lights[i] = (rst_light){(rst_light_kind)i, {1, 1, 1}, {1, 2, -3}, {0, 0, 2}};
        lights[i].shadow_map = textures[i == RST_LIGHT_POINT ? DEPTH_CUBE : DEPTHS];
        for (int k = 0; k < 16; k++)
            lights[i].shadow_matrix.m[k / 4][k % 4] = wild(&random);
    }
    const rst_view view = {.view = rst_mat4_translation((rst_vec3){0, 0, -1}),
                           .projection = rst_mat4_perspective(90, 2, 0.01, INFINITY),
                           .environment = 1,
                           .lights = lights,
                           .light_count = 3,
                           .environment_map = textures[SKY],
                           .behind = textures[COLORS],
                           .occlusion = textures[DEPTHS],
                           .occlusion_distance = textures[DEPTHS]};
    rst_pbr_extensions extensions;
    const rst_material material = wild_material(&random, textures[COLORS], &extensions);
    const rst_state state = wild_state(&random);
    canvas_begin(c, NULL);
    assert_ok(rst_draw_surface(c->context,
                               &(rst_surface_desc){&mesh, NULL, &material, &state, &view}, NULL));
    canvas_end(c);
    for (int i = 0; i < TEXTURES; i++)
        rst_texture_destroy(textures[i]);
    return canvas_hash(c);
}

static void wild_surfaces_give_the_same_bits_everywhere(void **state)
{
    (void)state;
    const char *wanted = getenv("RASTRUM_SEEDS");
    const uint64_t seeds = wanted ? strtoul(wanted, NULL, 10) : 60;
    for (int samples = 1; samples <= 4; samples += 3) {
        canvas c = canvas_create(&(rst_framebuffer_desc){WIDTH, HEIGHT, samples}, 2);
        canvas portable = c;
        assert_ok(
            rst_context_create(&(rst_context_desc){1, RST_ISA_PORTABLE}, &portable.context, NULL));
        uint64_t fragments = 0;
        for (uint64_t seed = 1; seed <= seeds; seed++) {
            const uint64_t expected = draw_wildly(&portable, seed);
            if (draw_wildly(&c, seed) != expected)
                fail_msg("seed %d with %d samples", (int)seed, samples);
            fragments += rst_context_stats(c.context).fragments;
        }
        assert_true(fragments > 100 * seeds);
        rst_context_destroy(portable.context);
        canvas_destroy(&c);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wild_surfaces_give_the_same_bits_everywhere),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
