/* The viewer without its window: events in, a canvas out. */
#include "fixture.h"

#include "io/output_file.h"

#include <rastrum/image.h>

#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { WIDTH = 96, HEIGHT = 64, MAX_WORDS = 64 };

typedef struct picture {
    uint8_t pixels[HEIGHT][WIDTH][4];
} picture;

static void put(const char *path, const char *text)
{
    assert_int_equal(rsti_write_file(path, text, strlen(text), NULL), RST_OK);
}

static picture colors_of(const rst_image *image)
{
    picture result = {0};
    for (size_t y = 0; y < HEIGHT; y++) {
        for (size_t x = 0; x < WIDTH; x++)
            memcpy(result.pixels[y][x], (uint8_t *)image->pixels + y * image->stride + 4 * x, 3);
    }
    return result;
}

static picture look(viewer_state *viewer)
{
    viewer->notice[0] = '\0';
    /* However slow the machine is, a frame is exact unless the test asks for a draft. */
    viewer->stirred = viewer->stirred && viewer->pace.too_slow == RST_MAX_DRAFT;
    assert_int_equal(viewer_draw(viewer, NULL), RST_OK);
    return colors_of(&viewer->canvas.image);
}

/* The last frame, without what the window wrote over it. */
static picture under_the_text(const viewer_state *viewer)
{
    return colors_of(&viewer->frame.color);
}

static bool same(picture a, picture b)
{
    return memcmp(&a, &b, sizeof a) == 0;
}

static picture press(viewer_state *viewer, SDL_Keycode key)
{
    (void)events_handle(viewer, &(SDL_Event){.key = {SDL_KEYDOWN, .keysym = {.sym = key}}});
    return look(viewer);
}

static picture drag(viewer_state *viewer, Uint8 button, int x, int y)
{
    (void)events_handle(viewer, &(SDL_Event){.button = {SDL_MOUSEBUTTONDOWN, .button = button}});
    (void)events_handle(viewer, &(SDL_Event){.motion = {SDL_MOUSEMOTION, .x = x, .y = y}});
    (void)events_handle(viewer, &(SDL_Event){.button = {SDL_MOUSEBUTTONUP, .button = button}});
    return look(viewer);
}

static picture drop(viewer_state *viewer, const char *path)
{
    /* NOLINTNEXTLINE(clang-analyzer-unix.Malloc): the handler frees the name */
    (void)events_handle(viewer, &(SDL_Event){.drop = {SDL_DROPFILE, .file = SDL_strdup(path)}});
    return look(viewer);
}

/* Through the printed flags and a renderer with no history, as `rastrum render` would. */
static picture render_from_flags(const viewer_state *viewer)
{
    char text[1024] = "render";
    FILE *out = fmemopen(text, sizeof text, "a");
    assert_non_null(out);
    print_scene_flags(out, viewer->options, &(load_options){0});
    assert_int_equal(fclose(out), 0);
    char *words[MAX_WORDS];
    int count = 0;
    for (char *rest = text; rest;)
        words[count++] = strsep(&rest, " ");

    rst_render_options options = {0};
    command_line line = {.name = "render"};
    add_scene_flags(&line, &options, &(load_options){0}, &(rst_context_desc){0});
    assert_true(flags_parse(&line, count, words));
    rst_renderer *renderer = NULL;
    rst_frame frame;
    const scene_document *document = &viewer->document;
    assert_int_equal(rst_renderer_create(document->context, document->scene, &renderer, NULL),
                     RST_OK);
    assert_int_equal(rst_renderer_draw(renderer, &options, &frame, NULL), RST_OK);
    const picture result = colors_of(&frame.color);
    rst_renderer_destroy(renderer);
    return result;
}

static int open_viewer(void **state)
{
    *state = start_viewer(WIDTH, HEIGHT);
    put("scene.json",
        "{\"camera\": {\"eye\": [3, 4, 6]}, \"objects\": ["
        "{\"shape\": \"torus\", \"segments\": 12, \"transform\": [{\"translate\": [0, 1, 0]}]},"
        "{\"shape\": \"plane\", \"transform\": [{\"scale\": 2}]},"
        "{\"shape\": \"plane\", \"transform\": [{\"rotate\": [-90, 1, 0, 0]}]}]}");
    (void)drop(*state, "scene.json");
    return 0;
}

static void every_mode_shows_and_can_be_repeated(void **state)
{
    viewer_state *viewer = *state;
    const picture start = look(viewer);
    for (const char *key = "pwelmzonf"; *key; key++) {
        (void)press(viewer, *key);
        const picture changed = under_the_text(viewer);
        if (same(changed, start) || !same(changed, render_from_flags(viewer)) ||
            !same(press(viewer, *key), start))
            fail_msg("the key %c", *key);
    }
    for (const char *key = "1234567+-"; *key; key++) {
        const picture changed = press(viewer, *key);
        if (same(changed, start) || !same(changed, render_from_flags(viewer)) ||
            !same(press(viewer, 'r'), start))
            fail_msg("the key %c", *key);
    }
    assert_true(!same(press(viewer, 'i'), start) && same(press(viewer, 'i'), start));
    assert_false(same(press(viewer, 'h'), start));
    for (int page = 1; page <= viewer->help_pages; page++)
        assert_int_equal(same(press(viewer, 'h'), start), page == viewer->help_pages);
}

static void shading_culling_and_outlines_go_round(void **state)
{
    viewer_state *viewer = *state;
    const picture start = look(viewer);
    /* The file's own shading is Phong, and it culls nothing. */
    const char keys[] = "ggggggccccdddd";
    const char like_start[] = "ynnnnynnyynnny";
    for (size_t i = 0; keys[i]; i++) {
        (void)press(viewer, keys[i]);
        const picture seen = under_the_text(viewer);
        assert_true(same(seen, render_from_flags(viewer)));
        assert_int_equal(same(seen, start), like_start[i] == 'y');
    }
    assert_false(viewer->options.has_shading || viewer->options.has_cull);
}

static void the_scene_follows_the_mouse(void **state)
{
    viewer_state *viewer = *state;
    viewer->pixels_per_point = 2;
    viewer->canvas.scale = 2;
    const rst_frame_camera before = viewer->frame.camera;
    (void)drag(viewer, SDL_BUTTON_LEFT, 40, 8);
    assert_near(viewer->frame.camera.yaw, before.yaw - 15, 1e-9);
    assert_near(viewer->frame.camera.pitch, before.pitch + 3, 1e-9);
    assert_near(viewer->frame.camera.distance, before.distance, 1e-9);

    for (int parallel = 0; parallel < 2; parallel++) {
        const rst_frame_camera *camera = &viewer->frame.camera;
        const rst_vec3 held = camera->target;
        (void)drag(viewer, SDL_BUTTON_RIGHT, 10, 5);
        assert_true(same(under_the_text(viewer), render_from_flags(viewer)));
        const rst_vec4 clip =
            rst_mat4_transform(rst_mat4_multiply(camera->projection, camera->view),
                               (rst_vec4){held.x, held.y, held.z, 1});
        assert_near(clip.x / clip.w * WIDTH / 2, 20, 1e-6);
        assert_near(clip.y / clip.w * HEIGHT / 2, -10, 1e-6);
        (void)press(viewer, 'p');
    }
}

/* From text in which ' stands for ". */
static const char *put_json(const char *path, char *text)
{
    for (char *quote = strchr(text, '\''); quote; quote = strchr(quote, '\''))
        *quote = '"';
    put(path, text);
    return path;
}

/* A triangle, and a camera that goes from z = 4 to z = 8 in a second. */
static const char *put_fly_by(void)
{
    static const float numbers[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1, 0, 0, 4, 0, 0, 8};
    assert_int_equal(rsti_write_file("fly.bin", numbers, sizeof numbers, NULL), RST_OK);
    char text[] =
        "{'asset': {'version': '2.0'}, 'scenes': [{'nodes': [0, 1]}],"
        "'nodes': [{'mesh': 0}, {'camera': 0, 'translation': [0, 0, 4]}],"
        "'cameras': [{'type': 'perspective', 'perspective': {'yfov': 1, 'znear': 0.1}}],"
        "'meshes': [{'primitives': [{'attributes': {'POSITION': 0}}]}],"
        "'animations': [{'samplers': [{'input': 1, 'output': 2}],"
        "'channels': [{'sampler': 0, 'target': {'node': 1, 'path': 'translation'}}]}],"
        "'buffers': [{'uri': 'fly.bin', 'byteLength': 68}],"
        "'bufferViews': [{'buffer': 0, 'byteLength': 68}], 'accessors': ["
        "{'bufferView': 0, 'componentType': 5126, 'count': 3, 'type': 'VEC3'},"
        "{'bufferView': 0, 'byteOffset': 36, 'componentType': 5126, 'count': 2, 'type': 'SCALAR'},"
        "{'bufferView': 0, 'byteOffset': 44, 'componentType': 5126, 'count': 2, 'type': 'VEC3'}]}";
    return put_json("fly.gltf", text);
}

static void a_models_camera_plays_its_animation(void **state)
{
    viewer_state *viewer = *state;
    (void)drop(viewer, put_fly_by());
    assert_near(viewer->frame.camera.eye.z, 4, 1e-6);
    viewer->options.has_time = true;
    viewer->options.time = 0.5;
    (void)look(viewer);
    assert_near(viewer->frame.camera.eye.z, 6, 1e-6);
}

static void a_camera_fitted_to_the_bulk_is_held_like_any_other(void **state)
{
    viewer_state *viewer = *state;
    (void)drop(viewer, put_fly_by());
    viewer->options.camera.which = RST_CAMERA_BULK;
    (void)look(viewer);
    assert_true(viewer->options.camera.has_target);
    assert_int_equal(viewer->options.camera.which, RST_CAMERA_BULK);
}

/* Two clips move one node, so only the first plays by default. They last 1 and 4 seconds. */
static const char *put_two_clips(void)
{
    static const float numbers[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 4};
    assert_int_equal(rsti_write_file("clips.bin", numbers, sizeof numbers, NULL), RST_OK);
    char text[] =
        "{'asset': {'version': '2.0'}, 'scenes': [{'nodes': [0]}], 'nodes': [{'mesh': 0}],"
        "'meshes': [{'primitives': [{'attributes': {'POSITION': 0}}]}],"
        "'extensions': {'KHR_materials_variants': {'variants': [{'name': 'red'}]}},"
        "'animations': [{'samplers': [{'input': 1, 'output': 3}],"
        "'channels': [{'sampler': 0, 'target': {'node': 0, 'path': 'translation'}}]},"
        "{'name': 'long', 'samplers': [{'input': 2, 'output': 3}],"
        "'channels': [{'sampler': 0, 'target': {'node': 0, 'path': 'translation'}}]}],"
        "'buffers': [{'uri': 'clips.bin', 'byteLength': 44}],"
        "'bufferViews': [{'buffer': 0, 'byteLength': 44}], 'accessors': ["
        "{'bufferView': 0, 'componentType': 5126, 'count': 3, 'type': 'VEC3'},"
        "{'bufferView': 0, 'byteOffset': 36, 'componentType': 5126, 'count': 1, 'type': 'SCALAR'},"
        "{'bufferView': 0, 'byteOffset': 40, 'componentType': 5126, 'count': 1, 'type': 'SCALAR'},"
        "{'bufferView': 0, 'componentType': 5126, 'count': 1, 'type': 'VEC3'}]}";
    return put_json("clips.gltf", text);
}

static void a_chosen_clip_loops_at_its_own_end(void **state)
{
    viewer_state *viewer = *state;
    (void)drop(viewer, put_two_clips());
    viewer->options.animation = "long";
    viewer->options.has_time = true;
    viewer->options.time = 6;
    while (viewer_advance(viewer) > 0)
        SDL_Delay(5);
    assert_near(viewer->options.time, 2.25, 0.26); /* a step is at most half a second */
}

static void a_clip_and_a_variant_stay_with_their_file(void **state)
{
    viewer_state *viewer = *state;
    (void)drop(viewer, put_two_clips());
    viewer->options.animation = "long";
    viewer->document.loading.desc.variant = "red";
    (void)drop(viewer, "absent.obj");
    assert_true(viewer->options.animation && viewer->document.loading.desc.variant);
    (void)drop(viewer, "scene.json");
    assert_string_equal(viewer->document.error.message, "");
    assert_string_equal(viewer->frame_error.message, "");
    assert_null(viewer->document.loading.desc.variant);
}

static double distance_after_edit(viewer_state *viewer, int distance)
{
    char text[256];
    (void)snprintf(text, sizeof text,
                   "{\"camera\": {\"eye\": [0, 0, %d]}, \"objects\": [{\"shape\": \"cube\", "
                   "\"transform\": [{\"spin\": [9, 0, 1, 0]}]}]}",
                   distance);
    put("scene.json", text);
    viewer->refreshed_at = SDL_GetTicks64() - 1000;
    (void)viewer_advance(viewer);
    (void)look(viewer);
    return viewer->frame.camera.distance;
}

static void an_edited_camera_shows_until_the_user_moves_it(void **state)
{
    viewer_state *viewer = *state;
    assert_near(distance_after_edit(viewer, 5), 5, 1e-9);
    assert_near(distance_after_edit(viewer, 60), 60, 1e-9);
    (void)drag(viewer, SDL_BUTTON_LEFT, 30, 0);
    assert_near(distance_after_edit(viewer, 700), 60, 1e-9);
    (void)press(viewer, 'r');
    assert_near(distance_after_edit(viewer, 8000), 8000, 1e-9);
    (void)press(viewer, 'p');
    (void)distance_after_edit(viewer, 5);
    assert_true(viewer->frame.camera.parallel);
}

static void an_edit_ends_the_wait_for_a_bad_drop(void **state)
{
    viewer_state *viewer = *state;
    const char *const drops[] = {"absent.obj", "."};
    for (int i = 0; i < 2; i++) {
        (void)drop(viewer, drops[i]);
        assert_int_not_equal(viewer->document.error.status, RST_OK);
        assert_near(distance_after_edit(viewer, 5 + 10 * i), 5 + 10 * i, 1e-9);
        assert_int_equal(viewer->document.error.status, RST_OK);
    }
}

static void taking_the_camera_does_not_move_it(void **state)
{
    viewer_state *viewer = *state;
    const char *const inputs[] = {"scene.json", RASTRUM_SOURCE_DIR "/assets/models/house.obj",
                                  RASTRUM_SOURCE_DIR "/tests/golden/data/tubes.gltf", put_fly_by()};
    const rst_camera_options cameras[] = {
        {0},
        {.has_orbit = true, .yaw = 20},
        {.has_eye = true, .eye = {5, 2, -4}},
        {.has_eye = true, .eye = {5, 2, -4}, .has_up = true, .up = {0, 0.5, 1}},
        {.projection = RST_PROJECTION_ISOMETRIC},
        {.projection = RST_PROJECTION_CABINET},
    };
    for (size_t input = 0; input < sizeof inputs / sizeof *inputs; input++) {
        (void)drop(viewer, inputs[input]);
        for (size_t camera = 0; camera < sizeof cameras / sizeof *cameras; camera++) {
            viewer->options.camera = cameras[camera];
            viewer->paused = true;
            (void)look(viewer);
            const rst_frame_camera before = viewer->frame.camera;
            navigate_orbit(viewer, 0, 0);
            (void)look(viewer);
            const rst_frame_camera *after = &viewer->frame.camera;
            const rst_mat4 a = rst_mat4_multiply(before.projection, before.view);
            const rst_mat4 b = rst_mat4_multiply(after->projection, after->view);
            for (int i = 0; i < 8; i++) /* the rows that give x and y */
                assert_near(b.m[i / 4][i % 4], a.m[i / 4][i % 4], 1e-6);
        }
    }
}

static void a_bad_drop_keeps_the_scene(void **state)
{
    viewer_state *viewer = *state;
    const picture start = drag(viewer, SDL_BUTTON_LEFT, 30, 0);
    (void)unlink("late.obj");
    put("other.json", "{\"objects\": [{\"model\": \"late.obj\"}]}");
    assert_false(same(drop(viewer, "other.json"), start));
    assert_non_null(strstr(viewer->document.error.message, "late.obj"));
    assert_true(same(render_from_flags(viewer), start));

    put("late.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    viewer->document.retry_at = 0;
    viewer->refreshed_at = SDL_GetTicks64() - 1000;
    (void)viewer_advance(viewer);
    assert_string_equal(viewer->document.path, "other.json");
    assert_false(viewer->options.camera.has_orbit);
    assert_true(same(look(viewer), render_from_flags(viewer)));

    assert_false(document_refresh(&viewer->document));
    put("late.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\nf 3 2 1\n");
    assert_true(document_refresh(&viewer->document));
    assert_int_equal(rst_scene_describe(viewer->document.scene)->triangles, 2);
}

static void a_failed_save_leaves_nothing(void **state)
{
    viewer_state *viewer = *state;
    (void)drop(viewer, "");
    struct rlimit usual;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &usual), 0);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){20000, usual.rlim_max}), 0);
    const rst_status status = snapshot_save(viewer, stdout, NULL);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &usual), 0);
    assert_int_equal(status, RST_ERROR_SYSTEM);
    assert_int_not_equal(access("rastrum-1", F_OK), 0);
}

static void it_draws_only_while_something_moves(void **state)
{
    viewer_state *viewer = *state;
    assert_true(viewer_advance(viewer) >= 100 && !viewer->stale);
    const picture start = press(viewer, 't');
    while (viewer_advance(viewer) > 0)
        SDL_Delay(5);
    assert_true(viewer->stale && !same(look(viewer), start));
    (void)press(viewer, ' ');
    assert_true(viewer_advance(viewer) >= 100 && !viewer->stale);
}

/* Six letters fit a row, and the panel is as wide as its longest. */
static void messages_wrap_between_words(void **state)
{
    viewer_state *viewer = *state;
    viewer->options.has_background = true;
    viewer->options.background = (rst_color){1, 1, 1, 1};
    const picture plain = look(viewer);
    viewer_notify(viewer, "abc defg");
    assert_int_equal(viewer_draw(viewer, NULL), RST_OK);
    const picture shown = colors_of(&viewer->canvas.image);
    const int right_edge = 10 + 8 + 4 * FONT_ADVANCE + 8;
    assert_memory_not_equal(shown.pixels[20][right_edge - 1], plain.pixels[20][right_edge - 1], 3);
    assert_memory_equal(shown.pixels[20][right_edge], plain.pixels[20][right_edge], 3);
}

static void the_font_has_all_of_ascii(void **state)
{
    viewer_state *viewer = *state;
    window_canvas *canvas = &viewer->canvas;
    canvas->scale = 2;
    char text[128] = "\xc3\xa9";
    for (int c = ' '; c <= '~'; c++)
        text[2 + c - ' '] = (char)c;
    assert_int_equal(canvas_begin(canvas, 2 * 32 * FONT_ADVANCE, 2 * 3 * FONT_LINE, NULL, NULL),
                     RST_OK);
    rsti_ink_panel(&canvas->pen, (rst_rect){0, 0, 32 * FONT_ADVANCE, 3 * FONT_LINE},
                   (rst_color){0, 0, 0.3F, 1});
    const char *rest = text;
    for (int row = 0; row < 3; row++)
        rest = rsti_ink_text(&canvas->pen, 0, row * FONT_LINE, rest, 32, (rst_color){1, 1, 1, 1});
    assert_string_equal(rest, "");
    rst_error error;
    if (canvas_end(canvas, viewer->document.context, &error) != RST_OK ||
        rst_image_check_golden(&canvas->image, RASTRUM_SOURCE_DIR "/tests/apps/viewer/font.png",
                               NULL, &error) != RST_OK)
        fail_msg("%s", error.message);
}

static void the_stages_go_round_and_can_be_repeated(void **state)
{
    viewer_state *viewer = *state;
    const picture start = look(viewer);
    for (int stage = RST_STAGE_OBJECT; stage <= RST_STAGE_WINDOW; stage++) {
        (void)press(viewer, 'k');
        lessons_advance(viewer, 0.5);
        assert_true(stage == RST_STAGE_OBJECT ||
                    (viewer->options.stage > stage - 1 && viewer->options.stage < stage));
        lessons_advance(viewer, 5);
        assert_near(viewer->options.stage, stage, 0);
        (void)drag(viewer, SDL_BUTTON_LEFT, 9, 0);
        assert_true(same(look(viewer), render_from_flags(viewer)));
    }
    (void)press(viewer, 'k');
    lessons_advance(viewer, 5);
    assert_true(same(press(viewer, 'r'), start) && !lessons_are_moving(viewer));
}

static void a_replay_steps_and_ends(void **state)
{
    viewer_state *viewer = *state;
    const picture start = look(viewer);
    (void)press(viewer, 'y');
    for (int frames = 0; lessons_are_moving(viewer); frames++) {
        assert_true(frames < 500);
        lessons_advance(viewer, 0.2);
        (void)look(viewer);
    }
    const double last = (double)viewer->frame.replay_count;
    (void)press(viewer, SDLK_LEFT);
    const picture stepped = press(viewer, SDLK_DOWN);
    assert_near(viewer->options.replay, last + 1.0 / viewer->frame.replay_rows, 1e-9);
    assert_true(same(stepped, render_from_flags(viewer)));
    assert_true(same(press(viewer, SDLK_ESCAPE), start) && !viewer->quit);
}

static void a_click_magnifies_and_chooses_the_object(void **state)
{
    viewer_state *viewer = *state;
    const picture start = look(viewer);
    assert_false(same(drag(viewer, SDL_BUTTON_LEFT, 0, 0), start));
    (void)press(viewer, SDLK_LEFT);
    const picture moved = press(viewer, SDLK_DOWN);
    assert_true(viewer->options.magnify_x == 0 && viewer->options.magnify_y == 1);
    assert_true(same(moved, render_from_flags(viewer)));
    lessons_magnify(viewer, WIDTH / 2, HEIGHT / 2);
    (void)look(viewer);
    const uint32_t id = viewer->frame.magnified_id;
    (void)press(viewer, 'k');
    assert_true(id != 0 && viewer->options.stage_object == id && !viewer->options.magnify);
}

static void the_whole_gallery_is_built_in(void **state)
{
    viewer_state *viewer = *state;
    viewer->paused = true;
    assert_true(gallery_count() >= 8);
    for (int i = 0; i <= gallery_count(); i++) {
        const picture built_in = press(viewer, 'b');
        assert_int_equal(viewer->document.gallery, i % gallery_count());
        char path[PATH_CAPACITY];
        (void)snprintf(path, sizeof path, RASTRUM_SOURCE_DIR "/assets/scenes/%s",
                       gallery_name(viewer->document.gallery));
        assert_true(same(drop(viewer, path), built_in));
        (void)drop(viewer, "");
    }
}

static void the_hint_stays_until_a_key_is_used(void **state)
{
    viewer_state *viewer = *state;
    const picture plain = look(viewer);
    viewer->hint = true;
    (void)drag(viewer, SDL_BUTTON_LEFT, 30, 0);
    assert_true(viewer->hint && !same(look(viewer), render_from_flags(viewer)));
    assert_true(same(press(viewer, 'r'), plain));
}

static void the_help_fits_any_window(void **state)
{
    viewer_state *viewer = *state;
    window_canvas *shown = &viewer->canvas;
    const int cases[][3] = {{1280, 720, 1}, {720, 270, 1}, {480, 270, 2}, {240, 160, 3}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const int width = cases[i][0];
        const int height = cases[i][1];
        assert_int_equal(canvas_begin(shown, width, height, NULL, NULL), RST_OK);
        assert_int_equal(help_draw(shown, 1), cases[i][2]);
        assert_int_equal(canvas_end(shown, viewer->document.context, NULL), RST_OK);
        const uint32_t *pixels = shown->image.pixels;
        const size_t stride = shown->image.stride / 4;
        assert_int_not_equal(pixels[12 * stride + 12], 0);
        assert_int_equal(pixels[12 * stride + (size_t)width - 1], 0);
        assert_int_equal(pixels[(size_t)(height - 1) * stride + 12], 0);
    }
}

static void drafts_follow_the_cost_of_frames(void **state)
{
    (void)state;
    static const double cost[RST_MAX_DRAFT + 1] = {300, 150, 100, 40, 5, 2};
    frame_pace pace = {0};
    pace_note_still(&pace, cost[0]);
    for (int frame = 0; frame < 100; frame++) {
        pace_note_moving(&pace, cost[pace.draft]);
        assert_true(frame < 2 || pace.draft == 4);
    }
    pace_note_still(&pace, 10);
    assert_int_equal(pace.draft, 0);
}

static void the_still_picture_is_exact(void **state)
{
    viewer_state *viewer = *state;
    viewer->pace = (frame_pace){.draft = RST_MAX_DRAFT, .too_slow = RST_MAX_DRAFT};
    const picture moving = drag(viewer, SDL_BUTTON_LEFT, 30, 0);
    assert_false(same(moving, render_from_flags(viewer)));
    while (!viewer->stale)
        SDL_Delay((Uint32)SDL_min(viewer_advance(viewer), 20));
    assert_true(same(look(viewer), render_from_flags(viewer)));
}

#define WITH_VIEWER(test) cmocka_unit_test_setup_teardown(test, open_viewer, close_viewer)

int main(void)
{
    const struct CMUnitTest tests[] = {
        WITH_VIEWER(every_mode_shows_and_can_be_repeated),
        WITH_VIEWER(shading_culling_and_outlines_go_round),
        WITH_VIEWER(the_scene_follows_the_mouse),
        WITH_VIEWER(taking_the_camera_does_not_move_it),
        WITH_VIEWER(a_models_camera_plays_its_animation),
        WITH_VIEWER(a_camera_fitted_to_the_bulk_is_held_like_any_other),
        WITH_VIEWER(a_chosen_clip_loops_at_its_own_end),
        WITH_VIEWER(a_clip_and_a_variant_stay_with_their_file),
        WITH_VIEWER(an_edited_camera_shows_until_the_user_moves_it),
        WITH_VIEWER(a_bad_drop_keeps_the_scene),
        WITH_VIEWER(an_edit_ends_the_wait_for_a_bad_drop),
        WITH_VIEWER(a_failed_save_leaves_nothing),
        WITH_VIEWER(it_draws_only_while_something_moves),
        WITH_VIEWER(messages_wrap_between_words),
        WITH_VIEWER(the_font_has_all_of_ascii),
        WITH_VIEWER(the_stages_go_round_and_can_be_repeated),
        WITH_VIEWER(a_replay_steps_and_ends),
        WITH_VIEWER(a_click_magnifies_and_chooses_the_object),
        WITH_VIEWER(the_whole_gallery_is_built_in),
        WITH_VIEWER(the_hint_stays_until_a_key_is_used),
        WITH_VIEWER(the_help_fits_any_window),
        WITH_VIEWER(drafts_follow_the_cost_of_frames),
        WITH_VIEWER(the_still_picture_is_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
