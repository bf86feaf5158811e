#include "support/lit_square.h"

static const float bulging[4][3] = {
    {-0.6F, 0, 0.8F}, {0.6F, 0, 0.8F}, {-0.6F, 0, 0.8F}, {0.6F, 0, 0.8F}};

setting usual(rst_shading shading)
{
    setting s = {.mesh = {.mode = RST_MODE_TRIANGLE_STRIP,
                          .vertex_count = 4,
                          .attributes = {{corners, 3}, [RST_SLOT_NORMAL] = {bulging, 3}}},
                 .model = rst_mat4_identity(),
                 .material = rst_material_default(),
                 .lights = {{.color = {0.7F, 0.5F, 0.3F}, .direction = {-4, -1, -2}},
                            {.kind = RST_LIGHT_POINT,
                             .color = {0.1F, 0.3F, 0.5F},
                             .position = {-0.5, 0.5, 1}}},
                 .view = {.view = rst_mat4_look_at(eye, (rst_vec3){0, 0, 0}, (rst_vec3){0, 1, 0}),
                          .projection = rst_mat4_frustum(-0.5, 0.5, -0.5, 0.5, 1, 9),
                          .ambient = {0.1F, 0.15F, 0.2F},
                          .light_count = 2}};
    s.material.shading = shading;
    s.material.color = (rst_color){0.9F, 0.8F, 0.6F, 0.4F};
    s.material.specular = (rst_rgb){0.3F, 0.4F, 0.5F};
    s.material.shininess = 12;
    return s;
}

canvas render(setting s)
{
    const rst_framebuffer_desc desc = {
        .width = SIDE,
        .height = SIDE,
        .target_count = 3,
        .targets = {{RST_FORMAT_RGBA8}, {RST_FORMAT_UINT32}, {RST_FORMAT_FLOAT32}}};
    canvas c = canvas_create(&desc, 2);
    s.view.lights = s.lights;
    canvas_begin(&c, NULL);
    const rst_surface_desc surface = {&s.mesh, &s.model,   &s.material, &s.state,
                                      &s.view, 0xfedcba98, true};
    assert_ok(rst_draw_surface(c.context, &surface, NULL));
    canvas_end(&c);
    return c;
}

uint32_t middle_of(setting s)
{
    canvas c = render(s);
    const uint32_t color = pixel_at(&c, MIDDLE, MIDDLE);
    canvas_destroy(&c);
    return color;
}
