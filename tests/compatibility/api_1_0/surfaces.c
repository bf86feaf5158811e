#include "program.h"

static rst_view plain_view(void)
{
    return (rst_view){.view = rst_mat4_translation((rst_vec3){0, 0, -2}),
                      .projection = rst_mat4_ortho(-1, 1, -1, 1, 1, 3)};
}

static uint32_t draw(rst_surface_desc surface)
{
    OK(rst_pass_begin(context, &(rst_pass_desc){.framebuffer = canvas}, &failure));
    OK(rst_draw_surface(context, &surface, &failure));
    OK(rst_pass_end(context, &failure));
    return color_at(4, 4);
}

static uint32_t lit(rst_material material, rst_light light)
{
    rst_view view = plain_view();
    view.ambient = (rst_rgb){.r = 0.2F, .g = 0, .b = 0};
    view.lights = &light;
    view.light_count = 1;
    return draw((rst_surface_desc){.mesh = &square, .material = &material, .view = &view});
}

static const rst_light sun = {
    .kind = RST_LIGHT_DIRECTIONAL, .color = {0, 0.4F, 0}, .direction = {0, 0, -1}};

static void use_materials(void)
{
    static const rst_shading classic[] = {RST_SHADING_PHONG, RST_SHADING_GOURAUD, RST_SHADING_FLAT};
    rst_material material = rst_material_default();
    CHECK(material.shininess == 32 && material.metallic == 0 && material.roughness == 0.5F);
    for (int i = 0; i < COUNT(classic); i++) {
        material.shading = classic[i];
        CHECK(lit(material, sun) == 0x336600ff);
    }
    material.specular = (rst_rgb){1, 1, 1};
    material.shininess = 0.001F;
    material.emissive = (rst_rgb){0, 0, 0.6F};
    material.color.a = 0;
    material.opaque = material.two_sided = material.affine = true;
    CHECK(lit(material, sun) == 0x33cc99ff);
    material.srgb = true;
    CHECK(lit(material, sun) == 0x33cccbff);
    material.shading = RST_SHADING_NORMALS;
    CHECK((lit(material, sun) & 0xffff) == 0xffff);
}

static void use_maps(void)
{
    uint8_t texels[2][4] = {{255, 0, 0, 255}, {0, 0, 255, 255}};
    const rst_texture_desc desc = {.image = {.width = 2, .height = 1, .pixels = texels}};
    rst_texture *texture = NULL;
    OK(rst_texture_create(&desc, &texture, &failure));
    const rst_map map = {.texture = texture,
                         .uv_set = 1,
                         .transformed = true,
                         .transform = {{0, 0, 0.75F}, {0, 0, 0.5F}}};
    static const float along_z[4][3] = {{0, 0, 1}, {0, 0, 1}, {0, 0, 1}, {0, 0, 1}};
    static const float along_x[4][4] = {{1, 0, 0, 1}, {1, 0, 0, 1}, {1, 0, 0, 1}, {1, 0, 0, 1}};
    rst_mesh mesh = square;
    mesh.attributes[RST_SLOT_UV2] = square.attributes[RST_SLOT_POSITION];
    mesh.attributes[RST_SLOT_NORMAL] = (rst_attribute){.data = along_z, .components = 3};
    mesh.attributes[RST_SLOT_TANGENT] = (rst_attribute){.data = along_x, .components = 4};
    rst_material material = rst_material_default();
    material.shading = RST_SHADING_UNLIT;
    material.color_map = map;
    rst_view view = plain_view();
    const rst_mat4 model = rst_mat4_translation((rst_vec3){0, 0, 0.5});
    const rst_surface_desc surface = {.mesh = &mesh,
                                      .model = &model,
                                      .material = &material,
                                      .view = &view,
                                      .tag = 9,
                                      .data = true};
    CHECK(draw(surface) == 0x0000ffff);

    /* A release may light pbr differently, so only its data is looked at. */
    material.shading = RST_SHADING_PBR;
    material.emissive_map = material.metallic_roughness_map = material.normal_map =
        material.occlusion_map = map;
    material.normal_scale = material.occlusion_strength = view.environment = 1;
    draw(surface);
    CHECK(integer_in(rst_framebuffer_image(canvas, 1), 4, 4) == 9);
    CHECK(near(float_in(rst_framebuffer_image(canvas, 2), 4, 4), 1.5));
    rst_texture_destroy(texture);
}

static void use_lights(void)
{
    const rst_material material = rst_material_default();
    rst_light light = {.kind = RST_LIGHT_POINT,
                       .color = {0, 1.6F, 0},
                       .position = {0.125, -0.125, 2},
                       .falloff = true};
    CHECK(lit(material, light) == 0x336600ff);
    light.kind = RST_LIGHT_SPOT;
    light.direction = sun.direction;
    light.inner_cos = 0.9F;
    light.outer_cos = 0.8F;
    CHECK(lit(material, light) == 0x336600ff);
    light.range = 1;
    CHECK(lit(material, light) == 0x330000ff);

    rst_framebuffer *depth = NULL;
    rst_texture *map = NULL;
    const rst_image image = {.width = SIDE, .height = SIDE, .format = RST_FORMAT_FLOAT32};
    OK(rst_framebuffer_create(
        &(rst_framebuffer_desc){.width = SIDE, .height = SIDE, .depth_only = true}, &depth,
        &failure));
    OK(rst_texture_create(&(rst_texture_desc){.image = image}, &map, &failure));
    light = sun;
    light.shadow_map = map;
    light.shadow_matrix = rst_mat4_ortho(-1, 1, -1, 1, -8, 8);
    for (int blocked = 0; blocked < 2; blocked++) {
        const float nearest = blocked ? 0 : 1;
        OK(rst_pass_begin(context, &(rst_pass_desc){.framebuffer = depth, .clear_depth = &nearest},
                          &failure));
        OK(rst_pass_end(context, &failure));
        OK(rst_texture_update_from_depth(map, depth, context, &failure));
        CHECK(lit(material, light) == (blocked ? 0x330000ff : 0x336600ff));
    }
    rst_texture_destroy(map);
    rst_framebuffer_destroy(depth);
}

static void use_builder(void)
{
    static const struct {
        rst_begin_mode mode;
        uint64_t primitives;
    } cases[] = {{RST_BEGIN_POINTS, 6},       {RST_BEGIN_LINES, 3},
                 {RST_BEGIN_LINE_LOOP, 6},    {RST_BEGIN_LINE_STRIP, 5},
                 {RST_BEGIN_TRIANGLES, 2},    {RST_BEGIN_TRIANGLE_STRIP, 4},
                 {RST_BEGIN_TRIANGLE_FAN, 4}, {RST_BEGIN_QUADS, 2},
                 {RST_BEGIN_QUAD_STRIP, 4},   {RST_BEGIN_POLYGON, 4}};
    const rst_view view = plain_view();
    rst_builder *builder = NULL;
    OK(rst_builder_create(&builder, &failure));
    for (int i = 0; i < COUNT(cases); i++) {
        rst_builder_reset(builder);
        rst_builder_begin(builder, cases[i].mode);
        rst_builder_color(builder, 1, 0, 0, 1);
        rst_builder_normal(builder, 0, 0, 1);
        rst_builder_uv(builder, 0, 1);
        for (int k = 0; k < 6; k++)
            rst_builder_vertex(builder, (float)rst_cos(60 * k), (float)rst_sin(60 * k), 0);
        rst_builder_end(builder);
        rst_mesh mesh;
        OK(rst_builder_mesh(builder, &mesh, &failure));
        CHECK(mesh.attributes[RST_SLOT_COLOR].data && mesh.attributes[RST_SLOT_UV].data);
        draw((rst_surface_desc){.mesh = &mesh, .view = &view});
        CHECK(rst_context_stats(context).primitives == cases[i].primitives);
    }
    rst_builder_destroy(builder);
}

static void use_modes_and_passes(void)
{
    static const struct {
        rst_mode mode;
        uint64_t primitives;
    } cases[] = {{RST_MODE_LINES, 2},
                 {RST_MODE_LINE_STRIP, 3},
                 {RST_MODE_LINE_LOOP, 4},
                 {RST_MODE_POINTS, 4},
                 {RST_MODE_TRIANGLE_FAN, 2}};
    static const uint32_t round[] = {0, 1, 3, 2};
    const rst_view view = plain_view();
    rst_mesh mesh = square;
    mesh.indices = round;
    mesh.index_count = 4;
    const rst_surface_desc surface = {.mesh = &mesh, .view = &view};
    for (int i = 0; i < COUNT(cases); i++) {
        mesh.mode = cases[i].mode;
        draw(surface);
        CHECK(rst_context_stats(context).primitives == cases[i].primitives);
    }
    const rst_mat4 half = rst_mat4_scaling((rst_vec3){0.5, 0.5, 1});
    OK(rst_pass_begin(context,
                      &(rst_pass_desc){.framebuffer = canvas, .transient = true, .observer = &half},
                      &failure));
    OK(rst_draw_surface(context, &surface, &failure));
    OK(rst_pass_end(context, &failure));
    CHECK(pixels_drawn() == SIDE * SIDE / 4 && depth_at(4, 4) == 1);
}

void use_surfaces(void)
{
    use_materials();
    use_maps();
    use_lights();
    use_builder();
    use_modes_and_passes();
}
