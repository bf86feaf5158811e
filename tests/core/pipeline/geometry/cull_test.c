/* Facing and culling. */
#include "support/canvas.h"

/* An anticlockwise triangle over the first pixel, a clockwise one over the second, and a line. */
static void draw_both_windings(canvas *c, const rst_state *state)
{
    const vertex v[] = {at(c, 0, 0, 0.5, WHITE),   at(c, 0, 2, 0.5, WHITE),
                        at(c, 1, 0, 0.5, WHITE),   at(c, 1, 0, 0.5, WHITE),
                        at(c, 2, 0, 0.5, WHITE),   at(c, 1, 2, 0.5, WHITE),
                        at(c, 2, 0.5, 0.5, WHITE), at(c, 3, 0.5, 0.5, WHITE)};
    draw(c, RST_MODE_TRIANGLES, v, 6, state);
    draw(c, RST_MODE_LINES, v + 6, 2, state);
    canvas_end(c);
}

static void each_side_with_each_winding_and_never_lines(void **state)
{
    (void)state;
    static const char *const pictures[3][2] = {{"###", "###"}, {"#.#", ".##"}, {".##", "#.#"}};
    for (rst_cull cull = RST_CULL_NONE; cull <= RST_CULL_FRONT; cull++) {
        for (rst_winding front = RST_WINDING_CCW; front <= RST_WINDING_CW; front++) {
            canvas c = canvas_open(3, 1, 1);
            draw_both_windings(&c, &(rst_state){.cull = cull, .front_face = front});
            assert_picture(&c, pictures[cull][front]);
            assert_int_equal(rst_context_stats(c.context).triangles, cull ? 3 : 4);
            canvas_destroy(&c);
        }
    }
}

static void shaders_are_told_the_facing(void **state)
{
    (void)state;
    static const probe wanted = {{INPUT(facing)}};
    rst_shader shader = painter;
    canvas c = canvas_open_probe(3, 1, &shader, &wanted);
    draw_both_windings(&c, &(rst_state){.front_face = RST_WINDING_CW});
    for (int x = 0; x < 3; x++)
        assert_near(value_at(&c, 0, x, 0), x == 0 ? -1 : 1, 0);
    canvas_destroy(&c);
}

/* Dividing by a negative w would turn this floor over. */
static void a_triangle_that_passes_behind_the_eye_keeps_its_facing(void **state)
{
    (void)state;
    const vertex floor[] = {{{0, -1, -12, -10}, {1, 1, 1, 1}},
                            {{1000, -1, 8, 10}, {1, 1, 1, 1}},
                            {{-1000, -1, 8, 10}, {1, 1, 1, 1}}};
    for (rst_cull cull = RST_CULL_BACK; cull <= RST_CULL_FRONT; cull++) {
        canvas c = canvas_open(2, 2, 1);
        draw(&c, RST_MODE_TRIANGLES, floor, 3, &(rst_state){.cull = cull});
        canvas_end(&c);
        assert_picture(&c, cull == RST_CULL_BACK ? ".. ##" : ".. ..");
        canvas_destroy(&c);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_side_with_each_winding_and_never_lines),
        cmocka_unit_test(shaders_are_told_the_facing),
        cmocka_unit_test(a_triangle_that_passes_behind_the_eye_keeps_its_facing),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
