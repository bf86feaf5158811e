/* Values that make no sense and calls out of order: an error with a message, and no harm done. */
#include "support/canvas.h"

#include <math.h>

static rst_error error;

static void expect_refusal(rst_status status, const char *kind, size_t number)
{
    if (status != RST_ERROR_ARGUMENT && status != RST_ERROR_LIMIT)
        fail_msg("%s %zu gave status %d", kind, number, (int)status);
    assert_int_equal(error.status, status);
    assert_true(error.message[0] != 0);
    error = (rst_error){0};
}

static void contexts(void **state)
{
    (void)state;
    static const rst_context_desc wrong[] = {{-1}, {RST_MAX_THREADS + 1}, {1, (rst_isa)99}};
    rst_context *context = NULL;
    for (size_t i = 0; i < COUNT(wrong); i++)
        expect_refusal(rst_context_create(&wrong[i], &context, &error), "context", i);
    assert_null(context);
    rst_context_destroy(NULL);
    assert_null(rst_isa_name((rst_isa)99));
    assert_false(rst_isa_available((rst_isa)99));
}

static void framebuffers(void **state)
{
    (void)state;
    static uint32_t pixels[4];
    static const rst_framebuffer_desc wrong[] = {
        {0, 1},
        {1, -1},
        {RST_MAX_SIZE + 1, 1},
        {1, INT32_MAX},
        {1, 1, 2},
        {1, 1, -4},
        {1, 1, .target_count = RST_MAX_TARGETS + 1},
        {1, 1, .target_count = -1},
        {1, 1, .targets = {{(rst_format)99}}},
        {2, 2, .targets = {{.pixels = pixels, .stride = 4}}},
    };
    rst_framebuffer *framebuffer = NULL;
    for (size_t i = 0; i < COUNT(wrong); i++)
        expect_refusal(rst_framebuffer_create(&wrong[i], &framebuffer, &error), "framebuffer", i);
    assert_int_equal(rst_framebuffer_create(&wrong[2], &framebuffer, NULL), RST_ERROR_LIMIT);
    assert_null(framebuffer);
    rst_framebuffer_destroy(NULL);
}

static void textures(void **state)
{
    (void)state;
    static uint32_t pixels[4];
    static const rst_texture_desc wrong[] = {
        {{0, 1}},
        {{1, RST_MAX_SIZE + 1}},
        {{1, 1, RST_FORMAT_UINT32}},
        {{2, 2, RST_FORMAT_RGBA8, pixels, 4}},
        {{1, 1}, {.minify = (rst_filter)9}},
        {{1, 1}, {.magnify = (rst_filter)9}},
        {{1, 1}, {.mipmaps = (rst_mipmaps)9}},
        {{1, 1}, {.wrap_u = (rst_wrap)9}},
        {{1, 1}, {.wrap_v = (rst_wrap)9}},
    };
    rst_texture *texture = NULL;
    for (size_t i = 0; i < COUNT(wrong); i++)
        expect_refusal(rst_texture_create(&wrong[i], &texture, &error), "texture", i);
    rst_texture_destroy(NULL);

    static const rst_image unlike[] = {{1, 2, RST_FORMAT_RGBA8, pixels},
                                       {2, 2, RST_FORMAT_FLOAT32, pixels}};
    assert_ok(rst_texture_create(&(rst_texture_desc){{2, 2}}, &texture, NULL));
    for (size_t i = 0; i < COUNT(unlike); i++)
        expect_refusal(rst_texture_update(texture, &unlike[i], &error), "update", i);
    canvas c = canvas_create(&(rst_framebuffer_desc){2, 2}, 1);
    expect_refusal(rst_texture_update_from_depth(texture, c.framebuffer, c.context, &error),
                   "depth", 0);
    const rst_pass_desc into_colours = {c.framebuffer, .depth_texture = texture};
    expect_refusal(rst_pass_begin(c.context, &into_colours, &error), "depth", 1);
    rst_texture_destroy(texture);
    assert_ok(rst_texture_create(&(rst_texture_desc){{2, 3, RST_FORMAT_FLOAT32}}, &texture, NULL));
    const rst_pass_desc into_another_size = {c.framebuffer, .depth_texture = texture};
    expect_refusal(rst_pass_begin(c.context, &into_another_size, &error), "depth", 2);
    canvas_destroy(&c);
    rst_texture_destroy(texture);
}

static const vertex corners[3];

static void calls_out_of_order(void **state)
{
    (void)state;
    canvas c = canvas_create(&(rst_framebuffer_desc){1, 1}, 2);
    const rst_mesh mesh = mesh_of(RST_MODE_TRIANGLES, corners, 3);
    expect_refusal(rst_draw(c.context, &(rst_draw_desc){&mesh, &painter}, &error), "draw", 0);
    expect_refusal(rst_pass_end(c.context, &error), "end", 0);
    expect_refusal(rst_pass_begin(c.context, &(rst_pass_desc){0}, &error), "begin", 0);
    canvas_begin(&c, NULL);
    expect_refusal(rst_pass_begin(c.context, &(rst_pass_desc){c.framebuffer}, &error), "begin", 1);
    draw_mesh(&c, &mesh, NULL);
    canvas_destroy(&c); /* with the pass open */
}

/* The draw fails, so does its pass, and the next pass is sound. */
static void expect_draw_refused(rst_draw_desc desc, const char *kind, size_t number)
{
    canvas c = canvas_open(1, 1, 1);
    expect_refusal(rst_draw(c.context, &desc, &error), kind, number);
    expect_refusal(rst_pass_end(c.context, &error), kind, number);
    canvas_begin(&c, NULL);
    draw_all_over(&c, 0.5, GREEN, NULL);
    canvas_end(&c);
    assert_picture(&c, "G");
    canvas_destroy(&c);
}

static void meshes_shaders_and_uniforms(void **state)
{
    (void)state;
    static const uint32_t wide[3];
    static const uint16_t narrow[3];
    static const char block[RST_MAX_UNIFORM_SIZE + 1];
    static const rst_mesh meshes[] = {
        {.mode = (rst_mode)99},
        {.vertex_count = 1U << 31},
        {.vertex_count = 3, .attributes = {{corners, 0}}},
        {.vertex_count = 3, .attributes = {[7] = {corners, 5}}},
        {.vertex_count = 3, .attributes = {{corners, 4, .type = (rst_attribute_type)9}}},
        {.vertex_count = 3, .indices = wide, .indices16 = narrow, .index_count = 3},
        {.vertex_count = 3, .indices = wide, .index_count = 1U << 31},
        {.vertex_count = 3, .attributes = {[RST_MAX_ATTRIBUTES - 1] = {corners, 5}}},
        {.mode = RST_MODE_LINES, .edge_flags = (const uint8_t *)block},
    };
    static const rst_shader shaders[] = {
        {.fragment = paint_fragments},
        {pass_vertices, .varying_count = -1},
        {pass_vertices, .varying_count = RST_MAX_VARYINGS + 1},
        {pass_vertices, .varying_count = 4, .clip_distances = 16},
        {pass_vertices, .varying_count = 4, .point_size = UINT64_C(1) << 63},
        {pass_vertices, .varying_count = 4, .sprite_across = 16},
        {pass_vertices, .varying_count = 4, .sprite_down = 16},
        {pass_vertices, .varying_count = 9, .clip_distances = 511},
        {pass_vertices, .varying_count = 4, .clip_distances = 3, .flat = 2},
        {pass_vertices, .varying_count = 4, .clip_distances = 3, .linear = 1},
        {pass_vertices, .varying_count = 4, .point_size = 3},
        {pass_vertices, .varying_count = 4, .sprite_across = 3, .sprite_down = 2},
        {pass_vertices, .varying_count = 4, .sprite_down = 2, .flat = 2},
    };
    const rst_mesh mesh = mesh_of(RST_MODE_TRIANGLES, corners, 3);
    const rst_draw_desc draws[] = {
        {.mesh = &mesh},
        {.shader = &painter},
        {&mesh, &painter, .uniform_size = 4},
        {&mesh, &painter, .uniforms = block, .uniform_size = sizeof block}};
    for (size_t i = 0; i < COUNT(meshes); i++)
        expect_draw_refused((rst_draw_desc){&meshes[i], &painter}, "mesh", i);
    for (size_t i = 0; i < COUNT(shaders); i++)
        expect_draw_refused((rst_draw_desc){&mesh, &shaders[i]}, "shader", i);
    for (size_t i = 0; i < COUNT(draws); i++)
        expect_draw_refused(draws[i], "draw", i);
}

static void states(void **state)
{
    (void)state;
    static const rst_state wrong[] = {
        {.viewport = {0, 0, -1, 1}},
        {.viewport = {0, 0, 1, RST_MAX_SIZE + 1}},
        {.viewport = {INT32_MIN, 0, 1, 1}},
        {.viewport = {0, RST_MAX_SIZE + 1, 1, 1}},
        {.depth_range = {true, NAN, 1}},
        {.cull = (rst_cull)3},
        {.front_face = (rst_winding)2},
        {.polygon_mode = (rst_polygon_mode)3},
        {.offset_factor = NAN},
        {.offset_units = INFINITY},
        {.point_size = -1},
        {.point_size = NAN},
        {.line_width = RST_MAX_POINT_SIZE + 1},
        {.scissor_test = true, .scissor = {0, 0, -1, 1}},
        {.alpha_test = (rst_compare)9},
        {.stencil.func = (rst_compare)9},
        {.stencil.zpass = (rst_stencil_op)8},
        {.two_sided_stencil = true, .back_stencil.fail = (rst_stencil_op)8},
        {.depth_test = (rst_compare)-1},
        {.blend.src = (rst_blend_factor)16},
        {.blend.dst_alpha = (rst_blend_factor)16},
        {.blend.op_alpha = (rst_blend_op)6},
        {.logic_op = (rst_logic_op)17},
    };
    const rst_mesh mesh = mesh_of(RST_MODE_TRIANGLES, corners, 3);
    for (size_t i = 0; i < COUNT(wrong); i++)
        expect_draw_refused((rst_draw_desc){&mesh, &painter, &wrong[i]}, "state", i);
}

static void surfaces(void **state)
{
    (void)state;
    const rst_mesh mesh = {.vertex_count = 3, .attributes = {{corners, 3}}};
    const rst_view view = {rst_mat4_identity(), rst_mat4_identity()};
    const rst_light lights[] = {{.direction = {0, 0, 0}},
                                {.direction = {0, NAN, 1}},
                                {.kind = RST_LIGHT_POINT, .position = {INFINITY, 0, 0}}};
    const rst_surface_desc wrong[] = {
        {.mesh = &mesh},
        {.view = &view},
        {.mesh = &(rst_mesh){.vertex_count = 3}, .view = &view},
        {.mesh = &mesh, .view = &view, .material = &(rst_material){.shading = (rst_shading)99}},
        {.mesh = &mesh, .view = &(rst_view){view.view, view.projection, .light_count = 1}},
        {.mesh = &mesh, .view = &(rst_view){view.view, view.projection, .light_count = -1}},
        {.mesh = &mesh, .view = &(rst_view){.lights = &lights[0], .light_count = 1}},
        {.mesh = &mesh, .view = &(rst_view){.lights = &lights[1], .light_count = 1}},
        {.mesh = &mesh, .view = &(rst_view){.lights = &lights[2], .light_count = 1}},
    };
    for (size_t i = 0; i < COUNT(wrong); i++) {
        canvas c = canvas_open(1, 1, 1);
        expect_refusal(rst_draw_surface(c.context, &wrong[i], &error), "surface", i);
        expect_refusal(rst_pass_end(c.context, &error), "surface", i);
        canvas_destroy(&c);
    }
}

static void passes_and_missing_descriptions(void **state)
{
    (void)state;
    canvas c = canvas_create(&(rst_framebuffer_desc){2, 2}, 1);
    const rst_pass_desc wrong[] = {{c.framebuffer, .clear_depth = &(float){1.5F}},
                                   {c.framebuffer, .clear_depth = &(float){NAN}}};
    for (size_t i = 0; i < COUNT(wrong); i++)
        expect_refusal(rst_pass_begin(c.context, &wrong[i], &error), "pass", i);
    expect_refusal(rst_pass_begin(c.context, NULL, &error), "NULL", 0);
    expect_refusal(rst_context_create(NULL, NULL, &error), "NULL", 1);
    expect_refusal(rst_framebuffer_create(NULL, &(rst_framebuffer *){NULL}, &error), "NULL", 2);
    expect_refusal(rst_texture_create(NULL, &(rst_texture *){NULL}, &error), "NULL", 3);
    expect_refusal(rst_texture_update(NULL, NULL, &error), "NULL", 4);
    canvas_begin(&c, NULL);
    expect_refusal(rst_draw(c.context, NULL, &error), "NULL", 5);
    expect_refusal(rst_builder_create(NULL, &error), "NULL", 6);
    expect_refusal(rst_builder_mesh(NULL, &(rst_mesh){0}, &error), "NULL", 7);
    canvas_destroy(&c);
}

static void a_callers_own_failure_fails_the_open_pass(void **state)
{
    (void)state;
    rst_error cause = {RST_ERROR_FORMAT, "the first"};
    canvas c = canvas_open(1, 1, 1);
    rst_pass_fail(NULL, &cause);
    rst_pass_fail(c.context, NULL);
    rst_pass_fail(c.context, &(rst_error){RST_OK, "no failure"});
    canvas_end(&c);

    rst_pass_fail(c.context, &cause); /* between passes */
    canvas_begin(&c, NULL);
    draw_all_over(&c, 0.5, RED, NULL);
    rst_pass_fail(c.context, &cause);
    cause = (rst_error){RST_ERROR_LIMIT, "the second"};
    rst_pass_fail(c.context, &cause);
    assert_int_equal(rst_draw(c.context, NULL, NULL), RST_ERROR_FORMAT);
    assert_int_equal(rst_pass_end(c.context, &error), RST_ERROR_FORMAT);
    assert_string_equal(error.message, "the first");

    canvas_begin(&c, NULL);
    expect_refusal(rst_draw(c.context, NULL, &error), "NULL", 0);
    rst_pass_fail(c.context, &cause);
    assert_int_equal(rst_pass_end(c.context, NULL), RST_ERROR_ARGUMENT);

    canvas_begin(&c, NULL);
    draw_all_over(&c, 0.5, GREEN, NULL);
    canvas_end(&c);
    assert_picture(&c, "G");
    canvas_destroy(&c);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(contexts),
        cmocka_unit_test(framebuffers),
        cmocka_unit_test(textures),
        cmocka_unit_test(calls_out_of_order),
        cmocka_unit_test(meshes_shaders_and_uniforms),
        cmocka_unit_test(states),
        cmocka_unit_test(surfaces),
        cmocka_unit_test(passes_and_missing_descriptions),
        cmocka_unit_test(a_callers_own_failure_fails_the_open_pass),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
