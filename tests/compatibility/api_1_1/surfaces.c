#include "program.h"

static uint32_t draw(rst_surface_desc desc)
{
    desc.mesh = desc.mesh ? desc.mesh : &square;
    begin();
    OK(rst_draw_surface(context, &desc, &failure));
    return end();
}

static uint32_t shade(const rst_material *material, const rst_view *view)
{
    return draw((rst_surface_desc){.material = material, .view = view});
}

static rst_material pbr(float grey)
{
    rst_material material = unlit(grey, grey, grey, 1);
    material.shading = RST_SHADING_PBR;
    return material;
}

static void use_vertices(void)
{
    rst_view view = front_view();
    draw((rst_surface_desc){.view = &view, .data = true, .data_normals = true});
    uint32_t normal = integer_in(rst_framebuffer_image(canvas, 3), 4, 4);
    CHECK(near_xyz(rst_unpack_normal(normal), 0, 0, 1) && near_xyz(rst_unpack_normal(0), 0, 0, 0));

    float colors[4][3] = {{1, 0, 0}, {1, 0, 0}, {0.5F, 0.5F, 0.5F}, {0.5F, 0.5F, 0.5F}};
    rst_mesh mesh = square;
    mesh.attributes[RST_SLOT_COLOR] = (rst_attribute){.data = colors, .components = 3};
    rst_material material = pbr(1);
    view.ambient = (rst_rgb){1, 1, 1};
    view.tone_map = RST_TONE_MAP_NONE;
    rst_surface_desc desc = {
        .mesh = &mesh, .material = &material, .view = &view, .flat_colors = true};
    CHECK(near_color(draw(desc), 0xbebebeff));
    desc.srgb_colors = true;
    CHECK(near_color(draw(desc), 0x868686ff));

    material = unlit(1, 1, 1, 1);
    desc.copied_attributes = 1 << RST_SLOT_COLOR;
    begin();
    OK(rst_draw_surface(context, &desc, &failure));
    memset(colors, 0, sizeof colors);
    CHECK(near_color(end(), 0x808080ff));

    material.shading = RST_SHADING_NORMALS;
    material.two_sided = true;
    desc = (rst_surface_desc){.material = &material, .view = &view, .reversed_normals = true};
    CHECK(near_color(draw(desc), 0x808000ff));
}

static void use_transparency(void)
{
    rst_view view = front_view();
    rst_texture *half = one_texel(0x00000080, false);
    rst_material red = unlit(1, 0, 0, 1), blue = unlit(0, 0, 1, 1);
    red.alpha_map.texture = half;
    rst_state state = {.sorted = true};
    rst_mat4 farther = rst_mat4_translation((rst_vec3){0, 0, -1});
    rst_surface_desc desc = {.mesh = &square, .material = &red, .state = &state, .view = &view};
    begin();
    OK(rst_draw_surface(context, &desc, &failure));
    desc.material = &blue;
    desc.model = &farther;
    OK(rst_draw_surface(context, &desc, &failure));
    CHECK(near_color(end(), 0x80007fff));
    rst_texture_destroy(half);
}

static void use_tone_maps(void)
{
    rst_view view = front_view();
    rst_material glow = pbr(0);
    glow.emissive = (rst_rgb){0.5F, 0.25F, 0.125F};
    const rst_tone_map maps[] = {RST_TONE_MAP_NEUTRAL, RST_TONE_MAP_ACES, RST_TONE_MAP_NONE};
    const uint32_t expected[] = {0xb57e52ff, 0xc69a6fff, 0xbc8963ff};
    for (int i = 0; i < COUNT(maps); i++) {
        view.tone_map = maps[i];
        CHECK(near_color(shade(&glow, &view), expected[i]));
    }
    view.exposure = 2;
    CHECK(near_color(shade(&glow, &view), 0xffbc89ff));
}

static void use_surroundings(void)
{
    rst_texture *cube = colored_cube();
    rst_view view = front_view();
    view.projection = rst_mat4_perspective(20, 1, 1, 4);
    view.tone_map = RST_TONE_MAP_NONE;
    view.environment = 1;
    view.environment_map = cube;
    rst_material mirror = pbr(1);
    mirror.metallic = 1;
    mirror.roughness = 0;
    CHECK(near_color(shade(&mirror, &view), 0x0000ffff));
    begin();
    OK(rst_draw_skybox(context, cube, &view, NULL, &failure));
    CHECK(near_color(end(), 0xffff00ff));
    view.environment_rotation = rst_quat_rotation(90, (rst_vec3){0, 1, 0});
    begin();
    OK(rst_draw_skybox(context, cube, &view, &(rst_state){0}, &failure));
    CHECK(near_color(end(), 0xff0000ff));
    rst_texture_destroy(cube);
}

static rst_texture *screen_of(float value)
{
    float values[SIDE * SIDE];
    for (int i = 0; i < COUNT(values); i++)
        values[i] = value;
    return texture_from((rst_texture_desc){
        .image = {.width = SIDE, .height = SIDE, .format = RST_FORMAT_FLOAT32, .pixels = values}});
}

static void use_occlusion(void)
{
    rst_texture *share = screen_of(0.5F), *here = screen_of(2), *elsewhere = screen_of(1);
    rst_view view = front_view();
    view.ambient = (rst_rgb){1, 1, 1};
    view.occlusion = share;
    view.occlusion_distance = here;
    CHECK(shade(NULL, &view) >> 24 < 0xc0);
    view.occlusion_distance = elsewhere;
    CHECK(shade(NULL, &view) == 0xffffffff);
    rst_texture_destroy(share);
    rst_texture_destroy(here);
    rst_texture_destroy(elsewhere);
}

static rst_pbr_extensions checked_defaults(void)
{
    rst_pbr_extensions e = rst_pbr_extensions_default();
    CHECK(e.ior == 1.5F && e.specular == 1 && e.specular_color.g == 1 && !e.specular_glossiness);
    CHECK(e.glossiness == 1 && e.clearcoat == 0 && e.clearcoat_roughness == 0);
    CHECK(e.clearcoat_normal_scale == 1 && e.sheen_color.r == 0 && e.sheen_roughness == 0);
    CHECK(e.iridescence == 0 && e.iridescence_ior == 1.3F && e.iridescence_thickness[0] == 100);
    CHECK(e.iridescence_thickness[1] == 400 && e.anisotropy == 0 && e.anisotropy_rotation == 0);
    CHECK(e.transmission == 0 && e.thickness == 0 && e.attenuation_color.b == 1);
    CHECK(e.attenuation_distance == 0 && e.dispersion == 0 && !e.maps[RST_MAP_SPECULAR].texture);
    return e;
}

/* Every lobe is on at once, and each map in turn must change the colour. */
static void use_lobes(void)
{
    rst_texture *behind = one_texel(0x40ff80ff, true), *map = one_texel(0x2030c020, false);
    rst_light light = {.color = {0.5F, 0.5F, 0.5F}, .direction = {-0.5, -0.2, -1}};
    rst_view view = front_view();
    view.lights = &light;
    view.light_count = 1;
    view.behind = behind;
    view.tone_map = RST_TONE_MAP_NONE;
    rst_material material = pbr(0.4F);
    uint32_t plain = shade(&material, &view);
    rst_pbr_extensions e = checked_defaults();
    material.extensions = &e;
    CHECK(shade(&material, &view) == plain);

    e.specular_glossiness = true;
    e.glossiness = 0.4F;
    e.specular_color = (rst_rgb){0.5F, 0.2F, 0.1F};
    CHECK(near_color(shade(&material, &view), 0x9c7767ff));
    e.maps[RST_MAP_SPECULAR_GLOSSINESS].texture = map;
    CHECK(near_color(shade(&material, &view), 0x727274ff));

    e = checked_defaults();
    e.ior = 2;
    e.specular = e.clearcoat = e.iridescence = e.anisotropy = e.transmission = 0.7F;
    e.clearcoat_roughness = e.sheen_roughness = 0.5F;
    e.sheen_color = (rst_rgb){1, 0.5F, 1};
    e.anisotropy_rotation = 30;
    e.thickness = e.attenuation_distance = e.dispersion = 1;
    e.attenuation_color = (rst_rgb){1, 0.2F, 0.5F};
    uint32_t all = shade(&material, &view);
    CHECK(near_color(all, 0x576e60ff));
    const rst_extension_map maps[] = {RST_MAP_SPECULAR,
                                      RST_MAP_SPECULAR_COLOR,
                                      RST_MAP_CLEARCOAT,
                                      RST_MAP_CLEARCOAT_ROUGHNESS,
                                      RST_MAP_CLEARCOAT_NORMAL,
                                      RST_MAP_SHEEN_COLOR,
                                      RST_MAP_SHEEN_ROUGHNESS,
                                      RST_MAP_IRIDESCENCE,
                                      RST_MAP_IRIDESCENCE_THICKNESS,
                                      RST_MAP_ANISOTROPY,
                                      RST_MAP_TRANSMISSION,
                                      RST_MAP_THICKNESS};
    for (int i = 0; i < COUNT(maps); i++) {
        e.maps[maps[i]].texture = map;
        CHECK(shade(&material, &view) != all);
        e.maps[maps[i]].texture = NULL;
    }
    rst_texture_destroy(behind);
    rst_texture_destroy(map);
}

void use_surfaces(void)
{
    use_vertices();
    use_transparency();
    use_tone_maps();
    use_surroundings();
    use_occlusion();
    use_lobes();
}
