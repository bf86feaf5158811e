/* The lessons against the ordinary frame, which they claim to be about. */
#include "testing.h"

#include "lessons/lesson.h"
#include "platform/image.h"

#include <math.h>
#include <string.h>

enum { WIDTH = 120, HEIGHT = 80 };

typedef struct fixture {
    rst_context *context;
    rst_scene *scene;
    rst_renderer *renderer;
    rst_frame frame;
} fixture;

typedef struct picture {
    uint8_t pixels[HEIGHT][WIDTH][3];
} picture;

/* Every mode of primitive, some of them cut by the near plane. */
static const char every_mode[] =
    "{\"camera\": {\"eye\": [0, 0, 4], \"near\": 3.4, \"far\": 9}, \"objects\": ["
    "{\"shape\": \"torus\", \"segments\": 6, \"state\": {\"cull\": \"back\"}},"
    "{\"mesh\": {\"mode\": \"triangle_strip\", \"positions\": "
    "[[-2,-1,0],[-1,-1,0],[-2,0,0],[-1,0.3,0],[-2,1,0]]},"
    " \"state\": {\"cull\": \"back\"}},"
    "{\"mesh\": {\"mode\": \"triangle_fan\", \"positions\": "
    "[[1,-1,0],[2,-1,0],[2,0,0],[1.2,1,0]]}},"
    "{\"mesh\": {\"mode\": \"line_loop\", \"positions\": [[-1,1,0],[1,1.2,0],[0,1.5,0]]}},"
    "{\"mesh\": {\"mode\": \"points\", \"positions\": [[0,-1.3,0],[0.5,-1.3,0]]}, \"state\": "
    "{\"point_size\": 4}}]}";

static void load(fixture *f, const char *text)
{
    rst_renderer_destroy(f->renderer);
    rst_scene_destroy(f->scene);
    assert_int_equal(
        rst_scene_load(&(rst_scene_desc){.data = text, .size = strlen(text)}, &f->scene, NULL),
        RST_OK);
    assert_int_equal(rst_renderer_create(f->context, f->scene, &f->renderer, NULL), RST_OK);
}

static int set_up(void **state)
{
    static fixture f;
    f = (fixture){0};
    *state = &f;
    assert_int_equal(rst_context_create(NULL, &f.context, NULL), RST_OK);
    load(&f, every_mode);
    return 0;
}

static int tear_down(void **state)
{
    fixture *f = *state;
    rst_renderer_destroy(f->renderer);
    rst_scene_destroy(f->scene);
    rst_context_destroy(f->context);
    return 0;
}

static picture copy_of(rst_image image)
{
    picture copy;
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            memcpy(copy.pixels[y][x], image_pixel(&image, x, y), 3);
    return copy;
}

static picture draw(fixture *f, rst_render_options options)
{
    options.width = WIDTH;
    options.height = HEIGHT;
    assert_int_equal(rst_renderer_draw(f->renderer, &options, &f->frame, NULL), RST_OK);
    return copy_of(f->frame.color);
}

static int differences(picture a, picture b)
{
    int count = 0;
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            count += abs(a.pixels[y][x][0] - b.pixels[y][x][0]) > 8;
    return count;
}

/* The colour buffer at its full size. */
static picture replayed_with(fixture *f, rst_render_options options)
{
    frame_renderer frames;
    assert_int_equal(rsti_frames_create(&frames, f->context, f->scene, NULL), RST_OK);
    lesson kept = {&frames};
    options.width = WIDTH;
    options.height = HEIGHT;
    options.supersample = 1;
    assert_int_equal(rsti_lesson_draw(&kept, options, &f->frame, NULL), RST_OK);
    const picture colors = copy_of(rst_framebuffer_image(frames.colors.framebuffer, 0));
    rsti_lesson_release(&kept);
    rsti_frames_release(&frames);
    return colors;
}

static picture replayed(fixture *f, double replay)
{
    return replayed_with(f, (rst_render_options){.replay = replay});
}

static void a_replay_adds_up_to_the_frame(void **state)
{
    fixture *f = *state;
    const picture whole = draw(f, (rst_render_options){0});
    picture before = replayed(f, 1);
    const uint64_t count = f->frame.replay_count;
    const rst_scene_info *info = rst_scene_describe(f->scene);
    assert_int_equal(count, info->triangles + info->lines + info->points);
    for (uint64_t n = 1; n <= count; n++) {
        const picture half = replayed(f, (double)n + 0.5);
        const int rows = f->frame.replay_rows;
        const picture last_row = replayed(f, (double)n + 0.999999);
        const picture after = replayed(f, (double)n + 1);
        assert_memory_equal(&last_row, &after, sizeof after);
        /* Above some row it is finished, and from there on not begun. */
        int y = 0;
        while (y < HEIGHT && memcmp(half.pixels[y], after.pixels[y], sizeof half.pixels[y]) == 0)
            y++;
        assert_true(rows > 0 || y == HEIGHT);
        for (; y < HEIGHT; y++)
            assert_memory_equal(half.pixels[y], before.pixels[y], sizeof half.pixels[y]);
        before = after;
    }
    assert_memory_equal(&before, &whole, sizeof whole);
    before = replayed(f, 1e300);
    assert_memory_equal(&before, &whole, sizeof whole);
}

/* The pane comes first, and is blended only under the options' shading. */
static void a_replay_keeps_the_frames_order_for_blended_glass(void **state)
{
    fixture *f = *state;
    load(f, "{\"camera\": {\"eye\": [0, 0, 6]}}");
    rst_model *cube = NULL;
    assert_int_equal(rst_model_from_shape(RST_SHAPE_CUBE, 0, &cube, NULL), RST_OK);
    rst_material glass = rst_material_default();
    glass.shading = RST_SHADING_PBR;
    glass.metallic = 0;
    glass.color = (rst_color){1, 0, 0, 1};
    glass.extensions = &(rst_pbr_extensions){.transmission = 1};
    const rst_mat4 behind = rst_mat4_translation((rst_vec3){0, 0, -3});
    const rst_object_desc objects[] = {{cube, .material = &glass}, {cube, &behind}};
    for (int i = 0; i < 2; i++)
        assert_int_equal(rst_scene_add(f->scene, &objects[i], NULL, NULL), RST_OK);
    rst_model_destroy(cube);
    rst_render_options options = {.has_shading = true, .shading = RST_SHADING_UNLIT};
    const picture whole = draw(f, options);
    options.replay = 1e9;
    const picture last = replayed_with(f, options);
    assert_memory_equal(&last, &whole, sizeof whole);
}

static void the_stages_end_in_the_picture_without_a_jump(void **state)
{
    fixture *f = *state;
    for (int projection = RST_PROJECTION_PERSPECTIVE; projection <= RST_PROJECTION_CABINET;
         projection++) {
        rst_render_options options = {.camera.projection = (rst_projection)projection,
                                      .outside_yaw = 20};
        for (int stage = RST_STAGE_WORLD; stage <= RST_STAGE_PICTURE; stage++) {
            options.stage = stage - 0.5;
            const picture halfway = draw(f, options);
            options.stage = stage - 1e-7;
            const picture nearly = draw(f, options);
            options.stage = stage;
            const picture there = draw(f, options);
            /* The caption's marker and the ends of lines may round the other way. */
            assert_in_range(differences(nearly, there), 0, 90);
            assert_true(differences(halfway, there) > differences(nearly, there));
        }
    }
}

/* Its edges go through pixel centres, where only the top-left rule decides. */
static void the_magnifier_lights_the_samples_that_the_pipeline_covers(void **state)
{
    fixture *f = *state;
    load(f,
         "{\"camera\": {\"eye\": [0, 0, 1], \"ortho\": [0, 120, 0, 80]}, \"objects\": [{\"mesh\": "
         "{\"positions\": [[10.5,10.5,0],[30.5,10.5,0],[10.5,30.5,0]]}}, {\"mesh\": "
         "{\"positions\": [[50.5,30.5,0],[70.5,30.5,0],[70.5,10.5,0]]}}]}");
    (void)draw(
        f, (rst_render_options){.ids = true, .magnify = true, .magnify_x = 12, .magnify_y = 65});
    assert_int_equal(f->frame.magnified_id, 1);
    frame_renderer frames;
    assert_int_equal(rsti_frames_create(&frames, f->context, f->scene, NULL), RST_OK);
    assert_int_equal(
        rsti_frame_prepare(&frames, &(rst_render_options){WIDTH, HEIGHT}, &(rst_frame){0}, NULL),
        RST_OK);
    for (uint32_t id = 1; id <= 2; id++) {
        const outline shape =
            rsti_outline(&frames.setup, rsti_most_detailed(f->scene, id), 0, false);
        for (int y = 0; y < HEIGHT; y++)
            for (int x = 0; x < WIDTH; x++)
                assert_int_equal(rsti_outline_covers(&shape, (rst_vec2){x + 0.5, y + 0.5}),
                                 *(const uint32_t *)image_pixel(&f->frame.ids, x, y) == id);
    }
    rsti_frames_release(&frames);
}

static void a_draft_is_cheaper_and_leaves_no_mark(void **state)
{
    fixture *f = *state;
    load(f, "{\"objects\": [{\"shape\": \"torus\", \"segments\": 256, \"state\": {\"viewport\": "
            "[20, 0, 100, 80]}}]}");
    const picture exact = draw(f, (rst_render_options){0});
    const rst_stats full = f->frame.stats;
    const picture rough = draw(f, (rst_render_options){.draft = RST_MAX_DRAFT});
    assert_in_range(f->frame.stats.primitives, 1, full.primitives / 4);
    assert_in_range(f->frame.stats.fragments, full.fragments / 20, full.fragments / 12);
    assert_in_range(differences(rough, exact), 1, full.fragments);
    const picture again = draw(f, (rst_render_options){0});
    assert_memory_equal(&again, &exact, sizeof exact);
}

static void any_size_of_any_scene_draws(void **state)
{
    fixture *f = *state;
    const char *const scenes[] = {
        every_mode, "{}",
        "{\"objects\": [{\"shape\": \"cube\", \"transform\": [{\"scale\": 0}]}]}"};
    const int sizes[][2] = {{1, 1}, {3000, 2}, {2, 3000}, {333, 301}};
    const rst_render_options lessons[] = {{.stage = 1},      {.stage = 3.5, .draft = 4},
                                          {.stage = 6.5},    {.replay = 3.5},
                                          {.magnify = true}, {.draft = 5}};
    for (size_t scene = 0; scene < 3; scene++) {
        load(f, scenes[scene]);
        for (size_t i = 0; i < 4 * sizeof lessons / sizeof *lessons; i++) {
            rst_render_options options = lessons[i / 4];
            options.width = sizes[i % 4][0];
            options.height = sizes[i % 4][1];
            assert_int_equal(rst_renderer_draw(f->renderer, &options, &f->frame, NULL), RST_OK);
            assert_int_equal(f->frame.color.width, options.width);
            assert_int_equal(f->frame.color.height, options.height);
        }
    }
}

static void nonsense_is_refused(void **state)
{
    fixture *f = *state;
    const rst_render_options bad[] = {{.stage = 0.5},
                                      {.stage = 7.5},
                                      {.stage = NAN},
                                      {.stage = 2, .stage_object = 6},
                                      {.stage = 2, .stage_zoom = -1},
                                      {.replay = 0.5},
                                      {.replay = INFINITY},
                                      {.stage = 2, .replay = 1},
                                      {.replay = 1, .magnify = true},
                                      {.magnify = true, .magnify_x = -1},
                                      {.magnify = true, .magnify_y = 720},
                                      {.draft = -1},
                                      {.draft = RST_MAX_DRAFT + 1},
                                      {.draft = 1, .samples = 3},
                                      {.stage = 2, .supersample = 9},
                                      {.stage = 2, .show = (rst_show)9}};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
        assert_int_equal(rst_renderer_draw(f->renderer, &bad[i], &f->frame, NULL),
                         RST_ERROR_ARGUMENT);
}

#define WITH_SCENE(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        WITH_SCENE(a_replay_adds_up_to_the_frame),
        WITH_SCENE(a_replay_keeps_the_frames_order_for_blended_glass),
        WITH_SCENE(the_stages_end_in_the_picture_without_a_jump),
        WITH_SCENE(the_magnifier_lights_the_samples_that_the_pipeline_covers),
        WITH_SCENE(a_draft_is_cheaper_and_leaves_no_mark),
        WITH_SCENE(any_size_of_any_scene_draws),
        WITH_SCENE(nonsense_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
