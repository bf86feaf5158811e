/* A pass's depth as a texture, whatever the texture held before. */
#include "support/canvas.h"

enum { WIDTH = 150, HEIGHT = 70 }; /* whole tiles, and parts of tiles */

/* Draws a square at a depth of a quarter, which the map must then show on the clear depth. */
static void check_pass(canvas *c, const rst_pass_desc *pass, rst_rect square)
{
    canvas_begin(c, pass);
    draw_rect(c, square, 0.25, WHITE, NULL);
    canvas_end(c);
    float *texels = read_texture(c, pass->depth_texture);
    const double behind = pass->clear_depth ? *pass->clear_depth : 1;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        const int x = i % WIDTH - square.x;
        const int y = i / WIDTH - square.y;
        const bool inside = x >= 0 && x < square.width && y >= 0 && y < square.height;
        assert_near(texels[i], inside ? 0.25 : behind, 0);
    }
    test_free(texels);
}

static void each_pass_replaces_all_of_the_last(void **state)
{
    (void)state;
    const float halfway = 0.5F;
    for (int kind = 0; kind < 4; kind++) {
        const rst_framebuffer_desc desc = {WIDTH, HEIGHT, kind & 1 ? 4 : 1, .depth_only = true};
        canvas c = canvas_create(&desc, 2);
        rst_pass_desc pass = {.transient = kind & 2, .depth_texture = create_depth_texture(&c)};
        check_pass(&c, &pass, (rst_rect){3, 5, 10, 10});
        check_pass(&c, &pass, (rst_rect){120, 60, 30, 10});
        pass.clear_depth = &halfway;
        check_pass(&c, &pass, (rst_rect){70, 5, 10, 10});
        pass.clear_depth = NULL;
        check_pass(&c, &pass, (rst_rect){3, 5, 10, 10});
        rst_texture_destroy(pass.depth_texture);
        canvas_destroy(&c);
    }
}

static void a_pass_replaces_what_an_update_wrote(void **state)
{
    (void)state;
    static float zeros[WIDTH * HEIGHT];
    canvas c = canvas_create(&(rst_framebuffer_desc){WIDTH, HEIGHT}, 1);
    const rst_pass_desc pass = {.depth_texture = create_depth_texture(&c)};
    check_pass(&c, &pass, (rst_rect){3, 5, 10, 10});
    const rst_image update = {WIDTH, HEIGHT, RST_FORMAT_FLOAT32, zeros};
    assert_ok(rst_texture_update(pass.depth_texture, &update, NULL));
    check_pass(&c, &pass, (rst_rect){3, 5, 10, 10});
    rst_texture_destroy(pass.depth_texture);
    canvas_destroy(&c);
}

static void a_pass_without_draws_gives_the_depth_that_it_keeps(void **state)
{
    (void)state;
    canvas c = canvas_open(WIDTH, HEIGHT, 1);
    draw_rect(&c, (rst_rect){60, 60, 10, 10}, 0.25, WHITE, NULL);
    canvas_end(&c);
    rst_texture *map = create_depth_texture(&c);
    canvas_begin(&c, &(rst_pass_desc){.keep_depth = true, .depth_texture = map});
    canvas_end(&c);
    float *texels = read_texture(&c, map);
    float *depths = read_depth(&c);
    assert_near(texels[65 * WIDTH + 65], 0.25, 0);
    assert_memory_equal(texels, depths, sizeof(float[HEIGHT][WIDTH]));
    test_free(depths);
    test_free(texels);
    rst_texture_destroy(map);
    canvas_destroy(&c);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_pass_replaces_all_of_the_last),
        cmocka_unit_test(a_pass_replaces_what_an_update_wrote),
        cmocka_unit_test(a_pass_without_draws_gives_the_depth_that_it_keeps),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
