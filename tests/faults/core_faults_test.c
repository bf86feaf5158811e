#include <rastrum/rastrum.h>

#include "faults/faults.h"
#include "testing.h"

enum { WIDTH = 150, HEIGHT = 70, SLICES = 300 };

typedef struct objects {
    rst_context *context;
    rst_framebuffer *framebuffer;
    rst_texture *texture;
    rst_builder *builder;
    rst_mesh mesh;
} objects;

/* A wavy disc that reaches behind the eye, so that some of it is clipped. */
static rst_status build_disc(objects *made, rst_error *error)
{
    rst_builder_begin(made->builder, RST_BEGIN_TRIANGLE_FAN);
    rst_builder_vertex(made->builder, 0, 0, 0);
    for (int i = 0; i <= SLICES; i++) {
        const float x = (float)rst_cos(360.0 * i / SLICES);
        const float z = (float)rst_sin(360.0 * i / SLICES);
        rst_builder_uv(made->builder, x, z);
        rst_builder_vertex(made->builder, 4 * x, x * z, 4 * z);
    }
    rst_builder_end(made->builder);
    return rst_builder_mesh(made->builder, &made->mesh, error);
}

static rst_status create(objects *made, int threads, rst_error *error)
{
    static uint32_t texels[] = {0xff0000ff, 0x8000ff00, 0xffff0000, 0x80ffffff};
    const rst_texture_desc texture = {.image = {.width = 2, .height = 2, .pixels = texels}};
    const rst_framebuffer_desc framebuffer = {
        .width = WIDTH, .height = HEIGHT, .samples = 4, .target_count = 2};
    rst_status status =
        rst_context_create(&(rst_context_desc){.threads = threads}, &made->context, error);
    if (status == RST_OK)
        status = rst_framebuffer_create(&framebuffer, &made->framebuffer, error);
    if (status == RST_OK)
        status = rst_texture_create(&texture, &made->texture, error);
    if (status == RST_OK)
        status = rst_builder_create(&made->builder, error);
    return status == RST_OK ? build_disc(made, error) : status;
}

static void destroy(objects *made)
{
    rst_context_destroy(made->context);
    rst_builder_destroy(made->builder);
    rst_texture_destroy(made->texture);
    rst_framebuffer_destroy(made->framebuffer);
}

static void pass_through(rst_vertex_batch *batch)
{
    const rst_mat4 shrink = rst_mat4_scaling((rst_vec3){0.2, 0.9, 0.2});
    rst_batch_transform(batch, &shrink, batch->attribute[RST_SLOT_POSITION], batch->position);
}

static void emit_parts(const rst_primitive *primitive, rst_emitter *emitter)
{
    for (int count = 1; count <= primitive->vertex_count; count++)
        rst_emit(emitter, primitive->vertices, count);
}

static void ignore_event(const rst_trace_event *event, void *user)
{
    (void)event;
    (void)user;
}

/* Checks only the pass's end, which must report any draw that failed. */
static rst_status draw(const objects *made, rst_error *error)
{
    static const rst_state states[] = {
        {.cull = RST_CULL_FRONT},
        {.blend = {.src = RST_FACTOR_SRC_ALPHA, .dst = RST_FACTOR_ONE}, .skip_depth_write = true},
        {.polygon_mode = RST_POLYGON_LINE, .stencil = {.zpass = RST_STENCIL_INCR}},
        {.polygon_mode = RST_POLYGON_POINT, .point_size = 3},
    };
    const rst_light light = {.color = {1, 1, 1}, .direction = {0, -1, 0}};
    const rst_view view = {.view = rst_mat4_orbit((rst_orbit){.distance = 3, .pitch = 25}),
                           .projection = rst_mat4_perspective(60, 2, 1, 9),
                           .lights = &light,
                           .light_count = 1};
    rst_material material = rst_material_default();
    material.color_map.texture = made->texture;
    const rst_trace trace = {.x = WIDTH / 2, .y = HEIGHT / 2, .report = ignore_event};
    const rst_pass_desc pass = {.framebuffer = made->framebuffer, .trace = &trace};
    const rst_status status = rst_pass_begin(made->context, &pass, error);
    if (status != RST_OK)
        return status;

    const rst_shader shader = {.vertex = pass_through, .geometry = emit_parts};
    (void)rst_draw(made->context, &(rst_draw_desc){.mesh = &made->mesh, .shader = &shader}, NULL);
    for (size_t i = 0; i < sizeof states / sizeof *states; i++) {
        const rst_surface_desc surface = {
            .mesh = &made->mesh, .material = &material, .state = &states[i], .view = &view};
        (void)rst_draw_surface(made->context, &surface, NULL);
    }
    return rst_pass_end(made->context, error);
}

static void hash_picture(const objects *made, uint64_t *hash)
{
    const rst_image image = rst_framebuffer_image(made->framebuffer, 0);
    hash_image(&image, hash);
}

static rst_status draw_once(const void *threads, uint64_t *hash, rst_error *error)
{
    objects made = {0};
    rst_status status = create(&made, *(const int *)threads, error);
    if (status == RST_OK)
        status = draw(&made, error);
    if (status == RST_OK)
        hash_picture(&made, hash);
    destroy(&made);
    return status;
}

static rst_status draw_with_a_retry(const void *input, uint64_t *hash, rst_error *error)
{
    (void)input;
    objects made = {0};
    rst_status status = create(&made, 1, error);
    if (status == RST_OK && draw(&made, NULL) != RST_OK)
        status = draw(&made, error);
    if (status == RST_OK)
        hash_picture(&made, hash);
    destroy(&made);
    return status;
}

static void every_failure_is_an_error_and_leaks_nothing(void **state)
{
    (void)state;
    assert_survives_faults("four threads", draw_once, &(int){4});
}

static void a_context_draws_properly_after_a_failed_pass(void **state)
{
    (void)state;
    assert_survives_faults("retry", draw_with_a_retry, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_failure_is_an_error_and_leaks_nothing),
        cmocka_unit_test(a_context_draws_properly_after_a_failed_pass),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
