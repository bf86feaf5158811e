/* What the window tells a newcomer, at a size where its text can be read. */
#include "fixture.h"

#include "lessons/layout.h"
#include "platform/image.h"

#include <rastrum/image.h>

#include <string.h>

enum { WIDTH = 640, HEIGHT = 360 };

static void handle(viewer_state *viewer, SDL_Event event)
{
    (void)events_handle(viewer, &event);
    viewer->stirred = false;
    assert_int_equal(viewer_draw(viewer, NULL), RST_OK);
    assert_string_equal(viewer->frame_error.message, "");
}

static void type(viewer_state *viewer, const char *keys)
{
    for (; *keys; keys++)
        handle(viewer, (SDL_Event){.key = {SDL_KEYDOWN, .keysym = {.sym = *keys}}});
}

static void click(viewer_state *viewer, int x, int y)
{
    handle(viewer, (SDL_Event){.button = {SDL_MOUSEBUTTONDOWN, .button = 1, .x = x, .y = y}});
    handle(viewer, (SDL_Event){.button = {SDL_MOUSEBUTTONUP, .button = 1}});
}

static void wait_for_notice_to_go(viewer_state *viewer)
{
    viewer->notice[0] = '\0';
    assert_int_equal(viewer_draw(viewer, NULL), RST_OK);
}

static const char *scene_name(const viewer_state *viewer)
{
    return gallery_name(viewer->document.gallery);
}

static void browse_to(viewer_state *viewer, const char *name)
{
    for (int steps = 0; strcmp(scene_name(viewer), name) != 0; steps++) {
        assert_true(steps < gallery_count());
        type(viewer, "v");
    }
}

/* The pixels of a rectangle that the window has written over. */
static int covered_in(const viewer_state *viewer, rst_rect area)
{
    int count = 0;
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            count += memcmp(image_pixel(&viewer->canvas.image, x, y),
                            image_pixel(&viewer->frame.color, x, y), 3) != 0;
    return count;
}

static int covered(const viewer_state *viewer)
{
    return covered_in(viewer, (rst_rect){0, 0, WIDTH, HEIGHT});
}

static int open_viewer(void **state)
{
    viewer_state *viewer = *state = start_viewer(WIDTH, HEIGHT);
    viewer->paused = true;
    viewer_open(viewer, "");
    return 0;
}

static void an_override_shows_while_it_is_on_and_ends_with_its_scene(void **state)
{
    viewer_state *viewer = *state;
    browse_to(viewer, "shading.json");
    for (const char *key = "gnwecplmzof"; *key; key++) {
        for (const char *end = "0b"; *end; end++) {
            type(viewer, (char[]){*key, 0});
            wait_for_notice_to_go(viewer);
            if (covered(viewer) == 0)
                fail_msg("%c does not show", *key);
            type(viewer, *end == 'b' ? "vb" : "0");
            wait_for_notice_to_go(viewer);
            char *flags = overrides_describe(viewer);
            assert_string_equal(flags, "");
            free(flags);
            assert_int_equal(covered(viewer), 0);
        }
    }
}

static void the_first_lessons_are_about_the_scene_made_for_them(void **state)
{
    viewer_state *viewer = *state;
    type(viewer, "k");
    assert_string_equal(scene_name(viewer), "pipeline.json");
    const rst_scene_info *info = rst_scene_describe(viewer->document.scene);
    assert_string_equal(info->names[viewer->frame.caption.object - 1], "the house");

    /* The middle of the scene is near the middle of the cube. */
    rst_point_path path;
    assert_int_equal(rst_renderer_trace_point(viewer->document.renderer, NULL, 0,
                                              rst_vec3_lerp(info->min, info->max, 0.5), &path,
                                              NULL),
                     RST_OK);
    assert_near(path.clip.z / path.clip.w, 0, 0.5);

    type(viewer, "\033vy");
    assert_string_equal(scene_name(viewer), "pipeline.json");
    lessons_advance(viewer, 0.5);
    wait_for_notice_to_go(viewer);
    assert_true(viewer->frame.stats.fragments > 200);
}

static void a_chosen_object_keeps_the_showcase(void **state)
{
    viewer_state *viewer = *state;
    click(viewer, WIDTH / 2, HEIGHT / 2);
    type(viewer, "k");
    assert_string_equal(scene_name(viewer), "showcase.json");
}

static void tabs_and_digits_choose_the_stage(void **state)
{
    viewer_state *viewer = *state;
    type(viewer, "k");
    const rst_vec3 eye = viewer->frame.camera.eye;
    for (int stage = RST_STAGE_WINDOW; stage >= RST_STAGE_OBJECT; stage--) {
        click(viewer, 30 + 11 * FONT_ADVANCE * (stage - 1), 14);
        lessons_advance(viewer, 9);
        assert_near(viewer->options.stage, stage, 0);
    }
    click(viewer, 300, 100);
    assert_false(lessons_are_moving(viewer));
    type(viewer, "5");
    lessons_advance(viewer, 9);
    assert_near(viewer->options.stage, RST_STAGE_NDC, 0);
    assert_memory_equal(&viewer->frame.camera.eye, &eye, sizeof eye);

    viewer->options.width = 300; /* which has room for one tab */
    click(viewer, 30, 14);
    lessons_advance(viewer, 9);
    assert_near(viewer->options.stage, RST_STAGE_WINDOW, 0);
    type(viewer, "7");
    lessons_advance(viewer, 9);
    assert_near(viewer->options.stage, RST_STAGE_NONE, 0);
}

static void no_key_announces_a_change_that_it_cannot_make(void **state)
{
    viewer_state *viewer = *state;
    browse_to(viewer, "projections.json");
    for (const char *key = "p3t+"; *key; key++) {
        type(viewer, (char[]){*key, 0});
        assert_non_null(strstr(viewer->notice, "of its own"));
        assert_false(viewer->steered || viewer->turning || viewer->options.camera.projection);
    }
    browse_to(viewer, "depth.json"); /* whose cameras follow the scene's */
    type(viewer, "p");
    assert_string_equal(viewer->notice, "projection: ortho");
}

static void the_outside_view_is_of_the_clicked_objects_camera_alone(void **state)
{
    viewer_state *viewer = *state;
    browse_to(viewer, "projections.json");
    viewer->options.ids = true;
    click(viewer, WIDTH / 2, HEIGHT * 7 / 10);
    type(viewer, "f");
    int seen = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        const uint32_t id = *(uint32_t *)image_pixel(&viewer->frame.ids, i % WIDTH, i / WIDTH);
        assert_true(id == 0 || id == 5);
        seen += id != 0;
    }
    assert_true(seen > WIDTH * HEIGHT / 50);
}

static void assert_window(const viewer_state *viewer, const char *reference)
{
    rst_error error;
    if (rst_image_check_golden(&viewer->canvas.image, reference, NULL, &error) != RST_OK)
        fail_msg("%s", error.message);
}

static void depth_and_overdraw_have_legends(void **state)
{
    viewer_state *viewer = *state;
    type(viewer, "bz");
    assert_window(viewer, RASTRUM_SOURCE_DIR "/tests/apps/viewer/depth-legend.png");
    assert_true(viewer->frame.white_distance >= viewer->frame.camera.near_plane &&
                viewer->frame.dark_distance <= viewer->frame.camera.far_plane);
    type(viewer, "o");
    assert_window(viewer, RASTRUM_SOURCE_DIR "/tests/apps/viewer/overdraw-legend.png");
}

static void assert_covers_only(const viewer_state *viewer, rst_rect room)
{
    assert_true(covered(viewer) > 0);
    assert_int_equal(covered_in(viewer, room), covered(viewer));
}

static void notices_leave_the_captions_alone(void **state)
{
    viewer_state *viewer = *state;
    browse_to(viewer, "projections.json");
    type(viewer, "e");
    assert_covers_only(viewer, (rst_rect){0, 0, WIDTH, HEIGHT * 2 / 5});
    click(viewer, WIDTH - 50, 50);
    assert_covers_only(viewer, (rst_rect){WIDTH / 2 - 12, 0, WIDTH / 2 + 12, HEIGHT});
    type(viewer, "k");
    assert_covers_only(viewer, rsti_stage_room(&viewer->options));
    type(viewer, "y");
    assert_covers_only(viewer, (rst_rect){0, HEIGHT / 2, WIDTH, HEIGHT / 2});
}

#define WITH_VIEWER(test) cmocka_unit_test_setup_teardown(test, open_viewer, close_viewer)

int main(void)
{
    const struct CMUnitTest tests[] = {
        WITH_VIEWER(an_override_shows_while_it_is_on_and_ends_with_its_scene),
        WITH_VIEWER(the_first_lessons_are_about_the_scene_made_for_them),
        WITH_VIEWER(a_chosen_object_keeps_the_showcase),
        WITH_VIEWER(tabs_and_digits_choose_the_stage),
        WITH_VIEWER(no_key_announces_a_change_that_it_cannot_make),
        WITH_VIEWER(the_outside_view_is_of_the_clicked_objects_camera_alone),
        WITH_VIEWER(depth_and_overdraw_have_legends),
        WITH_VIEWER(notices_leave_the_captions_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
