/* Framebuffers of the caller's buffers, memory and textures. */
#include "pipeline/framebuffer.h"
#include "support/canvas.h"

#include <limits.h>
#include <string.h>

static const rst_pass_desc keep_all = {NULL, true, true, true};

static rst_buffer *create_buffer(rst_buffer_desc desc)
{
    rst_buffer *buffer = NULL;
    assert_ok(rst_buffer_create(&desc, &buffer, NULL));
    return buffer;
}

static void framebuffers_share_a_depth_buffer(void **state)
{
    (void)state;
    rst_buffer *depth = create_buffer((rst_buffer_desc){200, 70, .kind = RST_BUFFER_DEPTH});
    canvas a = canvas_create(&(rst_framebuffer_desc){4, 1, .depth = depth}, 1);
    canvas b = canvas_create(&(rst_framebuffer_desc){6, 1, .depth = depth}, 1);
    assert_ptr_equal(rst_framebuffer_buffer(a.framebuffer, RST_BUFFER_DEPTH, 9), depth);
    assert_null(rst_framebuffer_buffer(a.framebuffer, RST_BUFFER_COLOR, 1));
    canvas_begin(&a, &(rst_pass_desc){.transient = true});
    draw_rect(&a, (rst_rect){1, 0, 9, 1}, 0.25, RED, NULL);
    canvas_end(&a);
    canvas_begin(&b, &keep_all);
    draw_all_over(&b, 0.5, GREEN, NULL);
    canvas_end(&b);
    assert_picture(&a, ".RRR");
    assert_picture(&b, "G...GG");
    canvas_destroy(&a);
    canvas_destroy(&b);
    rst_buffer_destroy(depth);
}

static void a_copy_keeps_each_sample_of_depth(void **state)
{
    (void)state;
    canvas from = canvas_open(2, 1, 4);
    draw_all_over(&from, 0.25, RED, &(rst_state){.skip_samples = 1});
    canvas_end(&from);
    canvas to = canvas_create(&(rst_framebuffer_desc){2, 1, 4}, 1);
    assert_ok(rst_buffer_copy(rst_framebuffer_buffer(to.framebuffer, RST_BUFFER_DEPTH, 0), 1, 0,
                              rst_framebuffer_buffer(from.framebuffer, RST_BUFFER_DEPTH, 0),
                              (rst_rect){0, 0, 1, 1}, NULL));
    canvas_begin(&to, &keep_all);
    draw_all_over(&to, 0.5, WHITE, NULL);
    canvas_end(&to);
    assert_int_equal(pixel_at(&to, 0, 0), WHITE);
    assert_int_equal(pixel_at(&to, 1, 0), 0x40404040);
    canvas_destroy(&from);
    canvas_destroy(&to);
}

static void what_is_not_used_takes_no_memory(void **state)
{
    (void)state;
    canvas c = canvas_create(&(rst_framebuffer_desc){100, 100}, 2);
    rst_buffer *depth = rst_framebuffer_buffer(c.framebuffer, RST_BUFFER_DEPTH, 0);
    rst_buffer *stencil = rst_framebuffer_buffer(c.framebuffer, RST_BUFFER_STENCIL, 0);
    assert_ok(rst_buffer_clear(depth, &(rst_clear_desc){.depth = 0.25F}, NULL));
    assert_ok(rst_buffer_clear(stencil, &(rst_clear_desc){.stencil = 3}, NULL));
    canvas_begin(&c, &keep_all);
    draw_all_over(&c, 0.5, RED,
                  &(rst_state){.depth_test = RST_COMPARE_ALWAYS, .skip_depth_write = true});
    canvas_end(&c);
    assert_int_equal(count_pixels(&c, RED), 100 * 100);
    assert_true(depth_at(&c, 99, 99) == 0.25F);
    assert_int_equal(stencil_at(&c, 99, 99), 3);
    assert_null(depth->store);
    assert_null(stencil->store);
    canvas_destroy(&c);
}

static void the_callers_memory_may_change_between_passes_and_run_upwards(void **state)
{
    (void)state;
    uint32_t memory[2][3] = {{1, 2, 3}, {4, 5, 6}};
    rst_buffer *color = create_buffer((rst_buffer_desc){
        2, 2, .format = RST_FORMAT_BGRA8, .pixels = memory[1], .stride = 0 - sizeof memory[0]});
    canvas c = canvas_create(&(rst_framebuffer_desc){2, 2, .targets = {{.buffer = color}}}, 1);
    for (int pass = 0; pass < 2; pass++) {
        canvas_begin(&c, &keep_all);
        draw_rect(&c, (rst_rect){0, 0, 2, 1}, 0.5, ONE_LAYER, &counting);
        canvas_end(&c);
        memory[1][0] += 0x100;
    }
    assert_memory_equal(memory, ((uint32_t[]){1, 2, 3, 0x20204, 0x20005, 6}), sizeof memory);
    assert_ok(rst_buffer_clear(color, &(rst_clear_desc){.color = {0, 0, 1, 0}}, NULL));
    assert_int_equal(memory[0][0], 1); /* so far it is only noted */
    assert_ptr_equal(rst_buffer_image(color).pixels, memory[1]);
    assert_memory_equal(memory, ((uint32_t[]){255, 255, 3, 255, 255, 6}), sizeof memory);
    canvas_destroy(&c);
    rst_buffer_destroy(color);
}

static void written_depths_are_clamped(void **state)
{
    (void)state;
    rst_buffer *depth = create_buffer((rst_buffer_desc){6, 1, .kind = RST_BUFFER_DEPTH});
    float values[] = {-1, -0.0F, NAN, 0.5F, 2, INFINITY};
    const rst_image picture = {6, 1, RST_FORMAT_R32F, values};
    assert_ok(rst_buffer_write(depth, 0, 0, &picture, NULL));
    assert_ok(rst_buffer_read(depth, 0, 0, &picture, NULL));
    assert_memory_equal(values, ((float[]){0, 0, 0, 0.5F, 1, 1}), sizeof values);
    rst_buffer_destroy(depth);
}

static float fetch_red(const rst_texture *texture, int x, int y, int layer, int level)
{
    const int32_t place[4][RST_BATCH] = {{x}, {y}, {layer}, {level}};
    rst_lanes color[4];
    rst_batch_fetch((rst_batch_shape){1, RST_ISA_PORTABLE}, texture, place[0], place[1], place[2],
                    place[3], color);
    return color[0][0];
}

static void a_pass_gives_its_picture_to_a_face_or_a_slice_of_a_level(void **state)
{
    (void)state;
    const rst_texture_desc descs[] = {
        {{8, 48, RST_FORMAT_RGBA16F}, .cube = true, .bottom_up = true, .level_count = 2},
        {{8, 64, RST_FORMAT_BGRA8}, .slices = 8, .bottom_up = true, .level_count = 2},
    };
    for (size_t i = 0; i < COUNT(descs); i++) {
        rst_texture *texture = NULL;
        assert_ok(rst_texture_create(&descs[i], &texture, NULL));
        rst_framebuffer_desc desc = {4, 4, 4,
                                     .targets = {{.texture = texture, .level = 1, .layer = 3}}};
        canvas c = canvas_create(&desc, 2);
        assert_int_equal(rst_framebuffer_image(c.framebuffer, 0).format, descs[i].image.format);
        canvas_begin(&c, NULL);
        draw_rect(&c, (rst_rect){2, 1, 1, 1}, 0.5, RED, NULL);
        canvas_end(&c);
        assert_true(fetch_red(texture, 2, 1, 3, 1) == 1);
        assert_true(fetch_red(texture, 2, 2, 3, 1) == 0);
        assert_true(fetch_red(texture, 2, 1, 2, 1) == 0);
        assert_true(fetch_red(texture, 2, 1, 3, 0) == 0);
        canvas_destroy(&c);
        const int wrong[][2] = {{0, 3}, {2, 0}, {-1, 0}, {1, 6}, {1, -1}};
        for (size_t k = 0; k < COUNT(wrong); k++) {
            desc.targets[0].level = wrong[k][0];
            desc.targets[0].layer = wrong[k][1];
            assert_int_equal(rst_framebuffer_create(&desc, &c.framebuffer, NULL),
                             RST_ERROR_ARGUMENT);
        }
        rst_texture_destroy(texture);
    }
}

static void bad_descriptions_are_refused(void **state)
{
    (void)state;
    uint32_t memory[16];
    const rst_buffer_desc buffers[] = {
        {0, 1},
        {1, 1, 2},
        {1, 1, .format = RST_FORMAT_R8},
        {1, 1, .format = RST_FORMAT_RGB9E5},
        {1, 1, .kind = RST_BUFFER_DEPTH, .pixels = memory},
        {2, 2, .format = RST_FORMAT_RGBA32F, .pixels = memory, .stride = 31},
        {2, 2, .pixels = memory, .stride = (size_t)-7},
        {2, 2, .pixels = memory, .stride = SIZE_MAX / 2 + 1},
    };
    rst_buffer *color = NULL;
    for (size_t i = 0; i < COUNT(buffers); i++)
        assert_int_equal(rst_buffer_create(&buffers[i], &color, NULL), RST_ERROR_ARGUMENT);
    color = create_buffer((rst_buffer_desc){4, 4});
    const rst_framebuffer_desc framebuffers[] = {
        {5, 4, .targets = {{.buffer = color}}},
        {4, 4, 4, .targets = {{.buffer = color}}},
        {4, 4, .depth = color},
        {4, 4, .stencil = color},
        {4, 4, .target_count = 2, .targets = {{.buffer = color}, {.buffer = color}}},
        {4, 4, .targets = {{RST_FORMAT_RG8}}},
    };
    rst_framebuffer *framebuffer = NULL;
    for (size_t i = 0; i < COUNT(framebuffers); i++)
        assert_int_equal(rst_framebuffer_create(&framebuffers[i], &framebuffer, NULL),
                         RST_ERROR_ARGUMENT);
    rst_buffer_destroy(color);
}

static void bad_rectangles_and_pictures_are_refused(void **state)
{
    (void)state;
    rst_buffer *color = create_buffer((rst_buffer_desc){4, 4});
    rst_buffer *depth = create_buffer((rst_buffer_desc){4, 4, .kind = RST_BUFFER_DEPTH});
    uint32_t memory[16] = {0};
    const rst_rect outside[] = {{-1, 0, 2, 2},      {3, 0, 2, 2},       {0, 3, 2, 2},
                                {INT_MAX, 0, 2, 2}, {0, 0, INT_MIN, 1}, {0, 0, 1, -1}};
    for (size_t i = 0; i < COUNT(outside); i++) {
        const rst_rect r = outside[i];
        const rst_image picture = {r.width, r.height, .pixels = memory};
        assert_int_equal(rst_buffer_clear(color, &(rst_clear_desc){&r}, NULL), RST_ERROR_ARGUMENT);
        assert_int_equal(rst_buffer_read(color, r.x, r.y, &picture, NULL), RST_ERROR_ARGUMENT);
        assert_int_equal(rst_buffer_write(color, r.x, r.y, &picture, NULL), RST_ERROR_ARGUMENT);
        assert_int_equal(rst_buffer_copy(color, 0, 0, color, r, NULL), RST_ERROR_ARGUMENT);
        assert_int_equal(
            rst_buffer_copy(color, r.x, r.y, color, (rst_rect){0, 0, r.width, r.height}, NULL),
            RST_ERROR_ARGUMENT);
    }
    assert_ok(rst_buffer_clear(color, &(rst_clear_desc){&(rst_rect){4, 4, 0, 0}}, NULL));
    assert_int_equal(rst_buffer_clear(depth, &(rst_clear_desc){.depth = NAN}, NULL),
                     RST_ERROR_ARGUMENT);
    assert_int_equal(rst_buffer_copy(depth, 0, 0, color, (rst_rect){0, 0, 1, 1}, NULL),
                     RST_ERROR_ARGUMENT);
    assert_int_equal(rst_buffer_read(depth, 0, 0, &(rst_image){1, 1, .pixels = memory}, NULL),
                     RST_ERROR_ARGUMENT);
    assert_int_equal(rst_buffer_write(color, 0, 0, &(rst_image){1, 1}, NULL), RST_ERROR_ARGUMENT);
    assert_int_equal(rst_buffer_clear(NULL, NULL, NULL), RST_ERROR_ARGUMENT);
    assert_null(rst_buffer_image(depth).pixels);
    rst_buffer_destroy(color);
    rst_buffer_destroy(depth);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(framebuffers_share_a_depth_buffer),
        cmocka_unit_test(a_copy_keeps_each_sample_of_depth),
        cmocka_unit_test(what_is_not_used_takes_no_memory),
        cmocka_unit_test(the_callers_memory_may_change_between_passes_and_run_upwards),
        cmocka_unit_test(written_depths_are_clamped),
        cmocka_unit_test(a_pass_gives_its_picture_to_a_face_or_a_slice_of_a_level),
        cmocka_unit_test(bad_descriptions_are_refused),
        cmocka_unit_test(bad_rectangles_and_pictures_are_refused),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
