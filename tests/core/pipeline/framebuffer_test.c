/* Framebuffers and passes: sizes, clearing and keeping, and the caller's own memory. */
#include "support/canvas.h"

#include <string.h>

static void sizes_from_one_pixel_to_the_widest_and_tallest(void **state)
{
    (void)state;
    static const int sizes[][2] = {{1, 1},    {1, 67},           {67, 1},          {65, 63},
                                   {257, 31}, {RST_MAX_SIZE, 3}, {3, RST_MAX_SIZE}};
    for (size_t i = 0; i < 2 * COUNT(sizes); i++) {
        const int width = sizes[i / 2][0];
        const int height = sizes[i / 2][1];
        canvas c = canvas_open(width, height, i % 2 ? 4 : 1);
        draw_all_over(&c, 0.5, ONE_LAYER, &counting);
        draw_rect(&c, (rst_rect){width - 1, height - 1, 1, 1}, 0.25, ONE_LAYER, &counting);
        canvas_end(&c);
        assert_int_equal(count_pixels(&c, ONE_LAYER), width * height - 1);
        assert_int_equal(pixel_at(&c, width - 1, height - 1), 2 * ONE_LAYER);
        assert_near(depth_at(&c, width - 1, height - 1), 0.25, 0);
        canvas_destroy(&c);
    }
}

static void expect_contents(const canvas *c, uint32_t color, double depth, int stencil)
{
    assert_int_equal(count_pixels(c, color), c->width * c->height);
    for (int corner = 0; corner < 2; corner++) {
        assert_near(depth_at(c, corner * (c->width - 1), corner * (c->height - 1)), depth, 0);
        assert_int_equal(stencil_at(c, corner * (c->width - 1), corner * (c->height - 1)), stencil);
    }
}

static const rst_state marking = {.stencil = {.ref = 7, .zpass = RST_STENCIL_REPLACE}};

static void a_pass_clears_all_that_it_does_not_keep(void **state)
{
    (void)state;
    const float far = 0.75F;
    for (int keep = 0; keep < 16; keep++) {
        const rst_framebuffer_desc desc = {.width = 70, .height = 3, .samples = keep & 8 ? 4 : 1};
        canvas c = canvas_create(&desc, 2);
        expect_contents(&c, CLEAR, 1, 0);
        canvas_begin(&c, NULL);
        draw_all_over(&c, 0.5, RED, &marking);
        canvas_end(&c);
        canvas_begin(&c, &(rst_pass_desc){.keep_color = keep & 1,
                                          .keep_depth = keep & 2,
                                          .keep_stencil = keep & 4,
                                          .clear_color = {-1, 0.2F, 3, 0.6F},
                                          .clear_depth = &far,
                                          .clear_stencil = 3});
        canvas_end(&c);
        expect_contents(&c, keep & 1 ? RED : 0x0033ff99, keep & 2 ? 0.5 : far, keep & 4 ? 7 : 3);
        canvas_destroy(&c);
    }
}

/* The opaque pass draws nothing in the middle tile. */
static void an_opaque_pass_hides_the_alpha_that_it_blends_with(void **state)
{
    (void)state;
    const rst_state by_stored_alpha = {.depth_test = RST_COMPARE_ALWAYS,
                                       .blend = {.src = RST_FACTOR_DST_ALPHA}};
    for (int variant = 0; variant < 4; variant++) {
        const bool keep = variant & 1;
        canvas c = canvas_open(131, 3, variant & 2 ? 4 : 1);
        draw_all_over(&c, 0.5, 0x00ff0033, NULL);
        canvas_end(&c);
        canvas_begin(&c, &(rst_pass_desc){.keep_color = keep, .opaque = true});
        for (int x = 0; x < 131; x += 130) {
            draw_rect(&c, (rst_rect){x, 0, 1, 1}, 0.25, 0x00000066, NULL);
            draw_rect(&c, (rst_rect){x, 0, 1, 1}, 0.25, RED, &by_stored_alpha);
        }
        canvas_end(&c);
        assert_int_equal(count_pixels(&c, 0x660000ff), 2);
        assert_int_equal(count_pixels(&c, keep ? GREEN : 0x000000ff), 131 * 3 - 2);
        canvas_destroy(&c);
    }
}

/* The first pass leaves two samples red and two clear; the second then caps every sample's red. */
static void samples_last_between_passes_unless_transient(void **state)
{
    (void)state;
    for (int transient = 0; transient < 2; transient++) {
        canvas c = canvas_create(&(rst_framebuffer_desc){.width = 1, .height = 1, .samples = 4}, 1);
        const vertex left_half[] = {at(&c, 0.5, -9, 0.5, RED), at(&c, 0.5, 9, 0.5, RED),
                                    at(&c, -9, 0, 0.5, RED)};
        canvas_begin(&c, &(rst_pass_desc){.transient = transient, .clear_stencil = 2});
        draw(&c, RST_MODE_TRIANGLES, left_half, 3, &marking);
        canvas_end(&c);
        expect_contents(&c, 0x80000080, transient ? 1 : 0.5, transient ? 2 : 7);
        canvas_begin(&c, &(rst_pass_desc){.keep_color = true});
        draw_all_over(&c, 0.5, 0x80000080, &(rst_state){.blend.op = RST_BLEND_MIN});
        canvas_end(&c);
        assert_int_equal(pixel_at(&c, 0, 0), transient ? 0x80000080 : 0x40000040);
        canvas_destroy(&c);
    }
}

static void the_callers_memory_is_kept_read_and_written_only_where_it_should_be(void **state)
{
    (void)state;
    enum { WIDTH = 67, HEIGHT = 5, STRIDE = WIDTH * 4 + 12, MARGIN = 64, GREY = 0x40 };
    static _Alignas(4) uint8_t memory[MARGIN + HEIGHT * STRIDE + MARGIN];
    for (int samples = 1; samples <= 4; samples += 3) {
        memset(memory, GREY, sizeof memory);
        const rst_framebuffer_desc desc = {
            .width = WIDTH,
            .height = HEIGHT,
            .samples = samples,
            .targets = {{.pixels = memory + MARGIN, .stride = STRIDE}}};
        canvas c = canvas_create(&desc, 2);
        const rst_image image = rst_framebuffer_image(c.framebuffer, 0);
        assert_ptr_equal(image.pixels, memory + MARGIN);
        assert_int_equal(image.stride, STRIDE);
        canvas_begin(&c, &(rst_pass_desc){.keep_color = true});
        draw_rect(&c, (rst_rect){0, 1, WIDTH, HEIGHT}, 0.5, 0x01010101, &counting);
        canvas_end(&c);
        canvas_destroy(&c);
        for (int i = -MARGIN; i < HEIGHT * STRIDE + MARGIN; i++) {
            const bool drawn = i >= STRIDE && i < HEIGHT * STRIDE && i % STRIDE < WIDTH * 4;
            assert_int_equal(memory[MARGIN + i], GREY + drawn);
        }
    }
}

static void a_depth_only_framebuffer_has_no_picture(void **state)
{
    (void)state;
    canvas c =
        canvas_create(&(rst_framebuffer_desc){.width = 2, .height = 2, .depth_only = true}, 2);
    c.shader = &(rst_shader){.vertex = pass_vertices};
    canvas_begin(&c, NULL);
    draw_rect(&c, (rst_rect){1, 0, 1, 1}, 0.25, WHITE, &marking);
    canvas_end(&c);
    for (int target = -1; target <= RST_MAX_TARGETS; target++)
        assert_null(rst_framebuffer_image(c.framebuffer, target).pixels);
    assert_near(depth_at(&c, 1, 0), 0.25, 0);
    assert_near(depth_at(&c, 1, 1), 1, 0);
    assert_int_equal(stencil_at(&c, 1, 0), 7);
    canvas_destroy(&c);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sizes_from_one_pixel_to_the_widest_and_tallest),
        cmocka_unit_test(an_opaque_pass_hides_the_alpha_that_it_blends_with),
        cmocka_unit_test(a_pass_clears_all_that_it_does_not_keep),
        cmocka_unit_test(samples_last_between_passes_unless_transient),
        cmocka_unit_test(the_callers_memory_is_kept_read_and_written_only_where_it_should_be),
        cmocka_unit_test(a_depth_only_framebuffer_has_no_picture),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
