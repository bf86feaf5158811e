/* Consecutive draws share what they have in common, and nothing else. */
#include "support/canvas.h"

#include <stdatomic.h>
#include <string.h>

enum { WIDTH = 8 };

typedef struct look {
    float red;
    atomic_int *batches;
} look;

static void shift_vertices(rst_vertex_batch *batch)
{
    pass_vertices(batch);
    const int *column = batch->vertex_uniforms;
    for (int i = 0; i < batch->count; i++)
        batch->position[0][i] += (float)*column * 2 / WIDTH;
}

static void paint_look(rst_fragment_batch *batch)
{
    const look *given = batch->uniforms;
    ++*given->batches;
    paint_fragments(batch);
    for (int i = 0; i < batch->count; i++)
        batch->out[0].color[0][i] = given->red;
}

/* Draws the first pixel's square in each column, reusing the same memory for every draw. Gives the
 * number of fragment batches. */
static int draw_columns(canvas *c, const float red[WIDTH], const uint8_t skip_channels[WIDTH])
{
    static const rst_shader shader = {.vertex = shift_vertices,
                                      .fragment = paint_look,
                                      .varying_count = 4,
                                      .varyings_only = true};
    const vertex square[] = {at(c, 0, 1, 0.5, WHITE), at(c, 1, 1, 0.5, WHITE),
                             at(c, 1, 0, 0.5, WHITE), at(c, 0, 0, 0.5, WHITE)};
    const rst_mesh mesh = mesh_of(RST_MODE_TRIANGLE_FAN, square, 4);
    atomic_int batches = 0;
    look uniforms;
    rst_state state;
    memset(&uniforms, 0, sizeof uniforms);
    memset(&state, 0, sizeof state);
    uniforms.batches = &batches;
    for (int column = 0; column < WIDTH; column++) {
        uniforms.red = red[column];
        state.skip_channels = skip_channels[column];
        const rst_draw_desc desc = {.mesh = &mesh,
                                    .shader = &shader,
                                    .state = &state,
                                    .uniforms = &uniforms,
                                    .uniform_size = sizeof uniforms,
                                    .vertex_uniforms = &column,
                                    .vertex_uniform_size = sizeof column};
        assert_ok(rst_draw(c->context, &desc, NULL));
    }
    canvas_end(c);
    return batches;
}

static void draws_that_differ_only_in_vertex_uniforms_share_a_batch(void **state)
{
    (void)state;
    canvas c = canvas_open(WIDTH, 1, 1);
    assert_int_equal(draw_columns(&c, (float[]){1, 1, 1, 1, 1, 1, 1, 1}, (uint8_t[WIDTH]){0}), 1);
    assert_picture(&c, "########");
    canvas_destroy(&c);
}

static void a_change_of_uniforms_or_state_is_never_lost(void **state)
{
    (void)state;
    canvas c = canvas_open(WIDTH, 1, 1);
    const uint8_t no_blue = RST_CHANNEL_B;
    (void)draw_columns(&c, (float[]){1, 1, 0, 0, 0, 1, 1, 0},
                       (uint8_t[]){0, 0, 0, no_blue, no_blue, no_blue, 0, 0});
    const uint32_t cyan = 0x00ffffff;
    const uint32_t expected[WIDTH] = {WHITE, WHITE, cyan, GREEN, GREEN, 0xffff00ff, WHITE, cyan};
    for (int x = 0; x < WIDTH; x++)
        assert_int_equal(pixel_at(&c, x, 0), expected[x]);
    canvas_destroy(&c);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(draws_that_differ_only_in_vertex_uniforms_share_a_batch),
        cmocka_unit_test(a_change_of_uniforms_or_state_is_never_lost),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
