/* Vertices and indices that no picture can be made of. */
#include "support/canvas.h"
#include "support/random.h"

#include <float.h>
#include <math.h>
#include <string.h>

static void a_primitive_with_a_position_that_is_not_finite_is_left_out(void **state)
{
    (void)state;
    const float poisons[] = {NAN, INFINITY, -INFINITY};
    const rst_mode modes[] = {RST_MODE_POINTS, RST_MODE_LINES, RST_MODE_TRIANGLES};
    canvas c = canvas_open(3, 3, 1);
    for (int i = 0; i < 3 * 3 * 4 * 3; i++) {
        const int count = i % 3 + 1;
        vertex v[] = {at(&c, 0.5, 0.5, 0.1, RED), at(&c, 3, 1, 0.1, RED), at(&c, 1, 3, 0.1, RED)};
        v[i / 36 % count].position[i / 9 % 4] = poisons[i / 3 % 3];
        draw(&c, modes[count - 1], v, (size_t)count,
             &(rst_state){.polygon_mode = (rst_polygon_mode)(i / 36)});
        draw_rect(&c, (rst_rect){0, 0, 1, 1}, 0.5, GREEN, NULL);
        canvas_end(&c);
        assert_picture(&c, "G.. ... ...");
        canvas_begin(&c, NULL);
    }
    canvas_destroy(&c);
}

static void degenerate_and_wholly_hidden_triangles_draw_nothing(void **state)
{
    (void)state;
    static const float positions[][3][4] = {
        {{0, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}},
        {{0, 0, 0, 1}, {0, 0, 0, 1}, {1, 1, 0, 1}},
        {{-1, -1, 0, 1}, {0, 0, 0, 1}, {1, 1, 0, 1}},
        {{0, 0, 0, 0}, {-1, -1, 0, 1}, {1, -1, 0, 1}},
        {{-1, -1, 0, -1}, {3, -1, 0, -1}, {-1, 3, 0, -1}},
        {{-1, -1, 0, 0}, {3, -1, 0, 0}, {-1, 3, 0, 0}},
        {{FLT_MAX, 0, 0, 1}, {FLT_MAX, FLT_MAX, 0, 1}, {2, 0, 0, 1}},
    };
    for (size_t i = 0; i < COUNT(positions); i++) {
        canvas c = canvas_open(4, 4, 4);
        vertex v[3];
        for (int k = 0; k < 3; k++) {
            v[k] = at(&c, 0, 0, 0, RED);
            memcpy(v[k].position, positions[i][k], sizeof v[k].position);
        }
        draw(&c, RST_MODE_TRIANGLES, v, 3, NULL);
        canvas_end(&c);
        assert_picture(&c, ".... .... .... ....");
        canvas_destroy(&c);
    }
}

static void huge_triangles_and_any_scale_of_w_fill_the_picture(void **state)
{
    (void)state;
    /* How far the corners are in NDC, and their w. */
    static const float cases[][2] = {{1e3F, 1},  {1e6F, 1},   {1e12F, 1},   {1e30F, 1},
                                     {9, 1e30F}, {9, 1e-30F}, {1e9F, 1e-9F}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const float w = cases[i][1];
        const float far = cases[i][0] * w;
        const vertex v[] = {{{-far, -far, 0, w}, {1.0F / 255}},
                            {{far, -far, 0, w}, {1.0F / 255}},
                            {{0, far, 0, w}, {1.0F / 255}}};
        canvas c = canvas_open(70, 9, 1);
        draw(&c, RST_MODE_TRIANGLES, v, 3, &counting);
        canvas_end(&c);
        assert_int_equal(count_pixels(&c, ONE_LAYER), 70 * 9);
        canvas_destroy(&c);
    }
}

static float wild_number(generator *random)
{
    static const float specials[] = {0,     1,      FLT_MAX, FLT_MIN,  FLT_TRUE_MIN,
                                     1e20F, 1e-20F, 1e6F,    INFINITY, NAN};
    if (!one_in(random, 4))
        return random_float(random, -1, 2);
    const float size = specials[random_int(random, 0, COUNT(specials) - 1)];
    return one_in(random, 2) ? size : -size;
}

static uint64_t draw_wildly(canvas *c, uint64_t seed)
{
    generator random = {seed};
    vertex v[60];
    for (size_t i = 0; i < COUNT(v); i++) {
        for (int k = 0; k < 4; k++) {
            v[i].position[k] = wild_number(&random);
            v[i].color[k] = wild_number(&random);
        }
    }
    canvas_begin(c, NULL);
    draw(c, (rst_mode)(seed % 7), v, COUNT(v),
         &(rst_state){.polygon_mode = (rst_polygon_mode)(seed % 3),
                      .offset_factor = (float)(seed % 5),
                      .line_width = 3,
                      .depth_test = RST_COMPARE_NOTEQUAL,
                      .blend.dst = seed % 4 ? RST_FACTOR_ZERO : RST_FACTOR_SRC_ALPHA});
    canvas_end(c);
    float *depth = read_depth(c);
    for (int i = 0; i < 70 * 30; i++)
        assert_true(depth[i] >= 0 && depth[i] <= 1);
    test_free(depth);
    return canvas_hash(c);
}

static void wild_numbers_give_valid_depths_and_the_same_bits_everywhere(void **state)
{
    (void)state;
    for (int samples = 1; samples <= 4; samples += 3) {
        canvas c = canvas_create(&(rst_framebuffer_desc){70, 30, samples}, 2);
        canvas portable = c;
        assert_ok(
            rst_context_create(&(rst_context_desc){1, RST_ISA_PORTABLE}, &portable.context, NULL));
        for (uint64_t seed = 1; seed <= 63; seed++) {
            const uint64_t expected = draw_wildly(&portable, seed);
            if (draw_wildly(&c, seed) != expected)
                fail_msg("seed %d with %d samples", (int)seed, samples);
        }
        rst_context_destroy(portable.context);
        canvas_destroy(&c);
    }
}

static void an_index_past_the_vertices_fails_the_pass_and_not_the_context(void **state)
{
    (void)state;
    static uint32_t wide[9000];
    static uint16_t narrow[9000];
    static const uint32_t wrong[] = {3, 65535, INT32_MAX, UINT32_MAX};
    static const size_t places[] = {0, 4097, 8999};
    canvas c = canvas_open(1, 1, 1);
    const vertex v[3] = {0};
    for (size_t i = 0; i < 2 * COUNT(wrong) * COUNT(places); i++) {
        const size_t place = places[i / 8];
        wide[place] = wrong[i / 2 % 4];
        narrow[place] = (uint16_t)wide[place];
        rst_mesh mesh = mesh_of((rst_mode)(i % 7), v, 3);
        mesh.indices = i % 2 ? wide : NULL;
        mesh.indices16 = i % 2 ? NULL : narrow;
        mesh.index_count = COUNT(wide);
        draw_mesh(&c, &mesh, NULL);
        rst_error error;
        assert_int_equal(rst_pass_end(c.context, &error), RST_ERROR_ARGUMENT);
        assert_non_null(strstr(error.message, "index"));
        wide[place] = narrow[place] = 0;
        canvas_begin(&c, NULL);
    }
    draw_all_over(&c, 0.5, GREEN, NULL);
    canvas_end(&c);
    assert_picture(&c, "G");
    canvas_destroy(&c);
}

static void indices_without_any_vertices_fail_the_pass(void **state)
{
    (void)state;
    static const uint32_t indices[9000];
    for (int i = 0; i < 4; i++) {
        canvas c = canvas_create(&(rst_framebuffer_desc){1, 1}, 1 + i % 2);
        canvas_begin(&c, NULL);
        draw_mesh(&c, &(rst_mesh){.indices = indices, .index_count = i < 2 ? 3 : COUNT(indices)},
                  NULL);
        assert_int_equal(rst_pass_end(c.context, NULL), RST_ERROR_ARGUMENT);
        canvas_destroy(&c);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_primitive_with_a_position_that_is_not_finite_is_left_out),
        cmocka_unit_test(degenerate_and_wholly_hidden_triangles_draw_nothing),
        cmocka_unit_test(huge_triangles_and_any_scale_of_w_fill_the_picture),
        cmocka_unit_test(wild_numbers_give_valid_depths_and_the_same_bits_everywhere),
        cmocka_unit_test(an_index_past_the_vertices_fails_the_pass_and_not_the_context),
        cmocka_unit_test(indices_without_any_vertices_fail_the_pass),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
