/* bench_ratios THREADS FRAMES [DIVISOR]: pairs of frames through the public API that differ in one
 * thing, and what that thing costs. The divisor shrinks them all, for a quick check. */
#include "bench/shapes.h"
#include "bench/user_phong.h"

#include <stdio.h>

static const rst_vec3 eye = {0, 0.3, 2.8};
static const rst_light sun = {.color = {0.8F, 0.8F, 0.8F},
                              .direction = {-1.0 / 3, -2.0 / 3, -2.0 / 3}};

typedef struct settings {
    rst_context *context;
    int frames, divisor;
} settings;

typedef struct workload {
    const shape *geometry;
    int width, height;
    bool box_by_box, by_user;
    rst_context *context;
    rst_framebuffer *framebuffer;
} workload;

static void draw_as_user(const workload *w, const rst_surface_desc *like)
{
    const phong_uniforms uniforms = {
        .to_clip = rst_mat4_multiply(like->view->projection, like->view->view),
        .eye = {(float)eye.x, (float)eye.y, (float)eye.z},
        .to_light = {(float)-sun.direction.x, (float)-sun.direction.y, (float)-sun.direction.z},
        .ambient = {0.2F, 0.2F, 0.2F},
        .diffuse = {0.8F, 0.8F, 0.8F},
        .specular = {0.4F, 0.4F, 0.4F},
        .shininess = like->material->shininess};
    const rst_draw_desc draw = {like->mesh, &user_phong, like->state, &uniforms, sizeof uniforms};
    check(rst_draw(w->context, &draw, &last_error));
}

/* Every box has a draw and a model matrix of its own, as separate objects would. */
static void draw_box_by_box(const workload *w, rst_surface_desc surface)
{
    const rst_mat4 model = rst_mat4_identity();
    shape box = *w->geometry;
    box.vertex_count = BOX_VERTICES;
    box.index_count = BOX_INDICES;
    for (uint32_t first = 0; first < w->geometry->vertex_count; first += BOX_VERTICES) {
        box.positions = w->geometry->positions + first;
        box.normals = w->geometry->normals + first;
        const rst_mesh mesh = shape_mesh(&box);
        surface.mesh = &mesh;
        surface.model = &model;
        check(rst_draw_surface(w->context, &surface, &last_error));
    }
}

static void draw_frame(void *argument)
{
    const workload *w = argument;
    const rst_view view = {.view = rst_mat4_look_at(eye, (rst_vec3){0, 0, 0}, (rst_vec3){0, 1, 0}),
                           .projection = rst_mat4_perspective(45, 16.0 / 9, 0.25, 100),
                           .ambient = {0.2F, 0.2F, 0.2F},
                           .lights = &sun,
                           .light_count = 1};
    rst_material material = rst_material_default();
    material.specular = (rst_rgb){0.5F, 0.5F, 0.5F};
    const rst_mesh mesh = shape_mesh(w->geometry);
    const rst_surface_desc surface = {&mesh, NULL, &material, &(rst_state){.cull = RST_CULL_BACK},
                                      &view};
    check(rst_pass_begin(w->context, &(rst_pass_desc){w->framebuffer, .transient = true},
                         &last_error));
    if (w->by_user)
        draw_as_user(w, &surface);
    else if (w->box_by_box)
        draw_box_by_box(w, surface);
    else
        check(rst_draw_surface(w->context, &surface, &last_error));
    check(rst_pass_end(w->context, &last_error));
}

static void prepare(const settings *how, workload *w)
{
    const rst_framebuffer_desc size = {w->width / how->divisor, w->height / how->divisor};
    w->context = how->context;
    check(rst_framebuffer_create(&size, &w->framebuffer, &last_error));
}

static void expect_one_picture(const char *name, const workload *a, const workload *b)
{
    const rst_image pictures[] = {rst_framebuffer_image(a->framebuffer, 0),
                                  rst_framebuffer_image(b->framebuffer, 0)};
    rst_difference difference;
    check(rst_image_compare(&pictures[0], &pictures[1],
                            &(rst_tolerance){.levels = 2, .max_pixels = 100}, &difference, NULL,
                            &last_error));
    if (!difference.match)
        die("%s: the two pictures differ", name);
}

static void compare(const settings *how, const char *name, workload base, workload changed)
{
    prepare(how, &base);
    prepare(how, &changed);
    runner before = {draw_frame, &base};
    runner after = {draw_frame, &changed};
    race(&before, &after, how->frames);
    if (changed.by_user || changed.box_by_box)
        expect_one_picture(name, &base, &changed);
    printf("| %-46s | %9.2f | %8.2f | %5.2fx |\n", name, before.median_ms, after.median_ms,
           after.median_ms / before.median_ms);
    fflush(stdout);
    rst_framebuffer_destroy(base.framebuffer);
    rst_framebuffer_destroy(changed.framebuffer);
}

int main(int argc, char **argv)
{
    if (argc != 3 && argc != 4)
        die("usage: bench_ratios THREADS FRAMES [DIVISOR]");
    settings how = {.frames = parse_count(argv[2]),
                    .divisor = argc == 4 ? parse_count(argv[3]) : 1};
    how.context = create_context(parse_count(argv[1]));
    const uint32_t fewer = (uint32_t)(how.divisor * how.divisor);
    shape shapes[] = {make_knot(70000 / fewer), make_knot(700000 / fewer),
                      make_knot(7000000 / fewer),
                      make_boxes(10000 / fewer, (rst_vec3){1.6, 0.9, 0.6}, 0.02, 0.05)};
    const workload knot = {&shapes[0], 1920, 1080};
    const workload finer = {&shapes[1], 1920, 1080};

    puts("| change                                         | before ms | after ms |   cost |\n"
         "|------------------------------------------------|----------:|---------:|-------:|");
    compare(&how, "70,000 triangles to 700,000", knot, finer);
    compare(&how, "700,000 triangles to 7,000,000", finer, (workload){&shapes[2], 1920, 1080});
    compare(&how, "1920x1080 to ten times the pixels", knot, (workload){&shapes[0], 6072, 3415});
    compare(&how, "one draw of 10,000 cubes to 10,000 draws", (workload){&shapes[3], 1920, 1080},
            (workload){&shapes[3], 1920, 1080, .box_by_box = true});
    compare(&how, "the built-in Phong to a user's, in plain loops", knot,
            (workload){&shapes[0], 1920, 1080, .by_user = true});
    for (int i = 0; i < 4; i++)
        shape_free(&shapes[i]);
    rst_context_destroy(how.context);
    return 0;
}
