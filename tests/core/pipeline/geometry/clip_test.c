/* Clipping, held against a statement that needs none: a pixel is covered where the ray through it
 * meets the triangle inside the view volume. */
#include "support/canvas.h"
#include "support/random.h"

#include <math.h>

enum { WIDTH = 48, HEIGHT = 32 };

typedef struct hit {
    bool covered;
    double weights[3], depth;
} hit;

/* Solves sum(weight * (x, y, w)) = (ndc x, ndc y, 1) by Cramer's rule. */
static hit cast(const vertex v[3], double x, double y)
{
    rst_vec3 corners[3];
    for (int i = 0; i < 3; i++)
        corners[i] = (rst_vec3){v[i].position[0], v[i].position[1], v[i].position[3]};
    const rst_vec3 ray = {2 * x / WIDTH - 1, 1 - 2 * y / HEIGHT, 1};
    const double volume = rst_vec3_dot(corners[0], rst_vec3_cross(corners[1], corners[2]));
    hit found = {.covered = true};
    double z = 0;
    double sum = 0;
    for (int i = 0; i < 3; i++) {
        found.weights[i] =
            rst_vec3_dot(ray, rst_vec3_cross(corners[(i + 1) % 3], corners[(i + 2) % 3])) / volume;
        found.covered = found.covered && found.weights[i] >= 0;
        z += found.weights[i] * v[i].position[2];
        sum += found.weights[i];
    }
    for (int i = 0; i < 3; i++)
        found.weights[i] /= sum;
    found.covered = found.covered && fabs(z) <= 1;
    found.depth = (z + 1) / 2;
    return found;
}

/* Snapping moves edges, so a pixel must be like some spot within 1/64 pixel of its centre.
 * Returns whether it is covered. */
static bool check_pixel(const canvas *c, const vertex v[3], int x, int y)
{
    const hit centre = cast(v, x + 0.5, y + 0.5);
    double play = 0;
    for (int i = 0; i < 4; i++) {
        const hit beside =
            cast(v, x + 0.5 + (i & 1 ? 1 : -1) / 64.0, y + 0.5 + (i & 2 ? 1 : -1) / 64.0);
        if (beside.covered != centre.covered)
            return false;
        play = fmax(play, fabs(beside.depth - centre.depth));
        for (int k = 0; k < 3; k++)
            play = fmax(play, fabs(beside.weights[k] - centre.weights[k]));
    }
    assert_int_equal(value_at(c, 3, x, y) > 0, centre.covered);
    if (!centre.covered)
        return false;
    assert_near(value_at(c, 0, x, y), centre.weights[0], play + 1e-4);
    assert_near(value_at(c, 1, x, y), centre.weights[1], play + 1e-4);
    assert_near(value_at(c, 2, x, y), centre.depth, play + 1e-4);
    return true;
}

static void triangles_across_every_plane_and_behind_the_eye(void **state)
{
    (void)state;
    static const probe wanted = {{INPUT(varying[0]), INPUT(varying[1]), INPUT(z), INPUT(w)}};
    static const double reaches[] = {2, 5, 100, 1e5};
    rst_shader shader = painter;
    canvas c = canvas_open_probe(WIDTH, HEIGHT, &shader, &wanted);
    generator random = {1};
    int covered = 0;
    for (int round = 0; round < 100; round++) {
        const double reach = reaches[round % 4];
        vertex v[3] = {0};
        for (int i = 0; i < 3; i++) {
            for (int k = 0; k < 2; k++)
                v[i].position[k] = random_float(&random, -reach, reach);
            v[i].position[2] = random_float(&random, -3, 3);
            v[i].position[3] = random_float(&random, -1, 3);
            v[i].color[i] = 1;
        }
        draw(&c, RST_MODE_TRIANGLES, v, 3, &(rst_state){.depth_test = RST_COMPARE_ALWAYS});
        canvas_end(&c);
        for (int y = 0; y < HEIGHT; y++)
            for (int x = 0; x < WIDTH; x++)
                covered += check_pixel(&c, v, x, y);
        canvas_begin(&c, NULL);
    }
    assert_true(covered > 5 * WIDTH * HEIGHT);
    canvas_destroy(&c);
}

static void a_clipped_triangle_keeps_flat_and_linear_varyings(void **state)
{
    (void)state;
    static const probe wanted = {{INPUT(varying[0]), INPUT(varying[1]), INPUT(x), INPUT(x)}};
    rst_shader shader = painter;
    shader.flat = 1;
    shader.linear = 2;
    canvas c = canvas_open_probe(16, 16, &shader, &wanted);
    const vertex v[] = {at(&c, 0, 0, 0.5, CLEAR), with_w(at(&c, 0, 16, 0.5, CLEAR), 3),
                        with_w(at(&c, 16, 0, -0.5, WHITE), 8)};
    draw(&c, RST_MODE_TRIANGLES, v, 3, NULL);
    canvas_end(&c);
    for (int x = 0; x < 16; x++) {
        assert_near(value_at(&c, 0, x, 2), x < 8, 0);
        assert_near(value_at(&c, 1, x, 2), x < 8 ? (x + 0.5) / 16 : 0, 1e-3);
    }
    canvas_destroy(&c);
}

static void lines_are_cut_and_points_go_by_their_centres(void **state)
{
    (void)state;
    canvas c = canvas_open(8, 5, 1);
    const vertex lines[] = {
        at(&c, 0, 0.5, -0.5, RED),    at(&c, 8, 0.5, 1.5, RED), /* near and far */
        at(&c, -1e6, 1.5, 0.5, BLUE), at(&c, 3, 1.5, 0.5, BLUE),
        at(&c, 5, 2.5, 0.5, GREEN),   {{2, 0, -2, -1}, {0, 1, 0, 1}}, /* to behind the eye */
    };
    const vertex points[] = {at(&c, -0.1, 4, 0.5, RED), at(&c, 2, 4, 1.01, RED),
                             at(&c, 4, 4, -0.01, RED), with_w(at(&c, 6, 4, 0.5, RED), -1),
                             at(&c, 7.9, 4, 0.5, WHITE)};
    draw(&c, RST_MODE_LINES, lines, COUNT(lines), NULL);
    draw(&c, RST_MODE_POINTS, points, COUNT(points), &(rst_state){.point_size = 2});
    canvas_end(&c);
    assert_picture(&c, "..RRRR.. BBB..... .....GGG .......# .......#");
    canvas_destroy(&c);
}

static void the_near_and_far_planes_themselves_are_inside(void **state)
{
    (void)state;
    const rst_state always = {.depth_test = RST_COMPARE_ALWAYS};
    const double depths[] = {-1e-6, 0, 1, 1 + 1e-6};
    canvas c = canvas_open(4, 1, 1);
    for (int x = 0; x < 4; x++)
        draw_rect(&c, (rst_rect){x, 0, 1, 1}, depths[x], WHITE, &always);
    canvas_end(&c);
    assert_picture(&c, ".##.");
    canvas_destroy(&c);
}

static void depth_from_zero_to_one_is_cut_at_zero_and_kept_exact(void **state)
{
    (void)state;
    rst_state from_zero = {.depth_zero_to_one = true};
    canvas c = canvas_open(8, 4, 1);
    /* `at` makes z = 2 * depth - 1, so these run from z = -0.5 to 1.5. */
    const vertex ramp[] = {at(&c, 0, 0, 0.25, RED), at(&c, 0, 1, 0.25, RED),
                           at(&c, 8, 0, 1.25, RED), at(&c, 8, 1, 1.25, RED)};
    const vertex line[] = {at(&c, 0, 1.5, 0.25, BLUE), at(&c, 8, 1.5, 1.25, BLUE)};
    vertex points[] = {at(&c, 0.5, 2.5, 0.49, GREEN), at(&c, 1.5, 2.5, 0.5, GREEN),
                       at(&c, 2.5, 2.5, 0.5, GREEN)};
    points[2].position[2] = 1e-20F;
    draw(&c, RST_MODE_TRIANGLE_STRIP, ramp, 4, &from_zero);
    draw(&c, RST_MODE_LINES, line, 2, &from_zero);
    draw(&c, RST_MODE_POINTS, points, 3, &from_zero);
    from_zero.depth_range = (rst_depth_range){true, 0.5F, 0.25F};
    draw_rect(&c, (rst_rect){0, 3, 2, 1}, 0.75, WHITE, &from_zero);
    canvas_end(&c);
    assert_picture(&c, "..RRRR.. ..BBBB.. .GG..... ##......");
    assert_near(depth_at(&c, 3, 0), 0.375, 1e-6);
    assert_near(depth_at(&c, 2, 2), 1e-20F, 0);
    assert_near(depth_at(&c, 0, 3), 0.375, 0);
    canvas_destroy(&c);
}

static void an_observer_sees_what_clipping_leaves(void **state)
{
    (void)state;
    const rst_mat4 from_afar = rst_mat4_scaling((rst_vec3){0.5, 0.5, 0.5});
    canvas c = canvas_create(&(rst_framebuffer_desc){.width = 8, .height = 4}, 2);
    canvas_begin(&c, &(rst_pass_desc){.observer = &from_afar});
    draw_rect(&c, (rst_rect){-20, -20, 26, 50}, 0.5, ONE_LAYER, &counting);
    draw_all_over(&c, 1.2, ONE_LAYER, &counting);
    canvas_end(&c);
    assert_picture(&c, "........ ..111... ..111... ........");
    canvas_destroy(&c);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(triangles_across_every_plane_and_behind_the_eye),
        cmocka_unit_test(a_clipped_triangle_keeps_flat_and_linear_varyings),
        cmocka_unit_test(lines_are_cut_and_points_go_by_their_centres),
        cmocka_unit_test(the_near_and_far_planes_themselves_are_inside),
        cmocka_unit_test(depth_from_zero_to_one_is_cut_at_zero_and_kept_exact),
        cmocka_unit_test(an_observer_sees_what_clipping_leaves),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
