#include <rastrum/image.h>
#include <rastrum/scene.h>

#include "faults/faults.h"
#include "image/png.h"
#include "testing.h"

#include <glob.h>
#include <string.h>
#include <unistd.h>

#define SEEDS RASTRUM_SOURCE_DIR "/tests/fuzz/seeds/"
#define GOLDEN RASTRUM_SOURCE_DIR "/tests/golden/"

static const rst_render_options frames[] = {
    {.width = 24,
     .height = 16,
     .depth = true,
     .ids = true,
     .edges = true,
     .shadows = RST_SWITCH_OFF},
    {.width = 32,
     .height = 18,
     .outside = true,
     .has_time = true,
     .time = 0.3,
     .shadows = RST_SWITCH_OFF},
    {.width = 16, .height = 16, .show = RST_SHOW_DEPTH, .shadows = RST_SWITCH_OFF},
    {.width = 16,
     .height = 16,
     .shadows = RST_SWITCH_OFF,
     .normals = true,
     .skybox = RST_SWITCH_ON,
     .occlusion = RST_SWITCH_ON,
     .ground = RST_SWITCH_ON,
     .supersample = 2},
    {.width = 16,
     .height = 16,
     .shadows = RST_SWITCH_OFF,
     .hidden_lines = RST_SWITCH_ON,
     .has_section = true,
     .section = {1, 0.5, 0, -0.1},
     .faces = true,
     .barycentrics = true,
     .fps = 2},
};

typedef struct objects {
    rst_scene *scene;
    rst_context *context;
    rst_renderer *renderer;
} objects;

/* A failed allocation must not turn into a warning, so warnings are part of the result. */
static void count_warning(const char *message, void *hash)
{
    (void)message;
    *(uint64_t *)hash += 1;
}

static rst_status create(objects *made, const char *path, uint64_t *hash, rst_error *error)
{
    const rst_scene_desc desc = {.path = path, .warn = count_warning, .user = hash};
    rst_status status = rst_scene_load(&desc, &made->scene, error);
    if (status == RST_OK)
        status = rst_context_create(&(rst_context_desc){.threads = 1}, &made->context, error);
    if (status == RST_OK)
        status = rst_renderer_create(made->context, made->scene, &made->renderer, error);
    return status;
}

static void destroy(objects *made)
{
    rst_renderer_destroy(made->renderer);
    rst_context_destroy(made->context);
    rst_scene_destroy(made->scene);
}

static rst_status draw(const objects *made, const rst_render_options *options, uint64_t *hash,
                       rst_error *error)
{
    rst_frame frame;
    const rst_status status = rst_renderer_draw(made->renderer, options, &frame, error);
    if (status == RST_OK) {
        hash_image(&frame.color, hash);
        hash_image(&frame.depth, hash);
        hash_image(&frame.ids, hash);
    }
    return status;
}

static rst_status load_and_draw(const void *path, uint64_t *hash, rst_error *error)
{
    objects made = {0};
    rst_status status = create(&made, path, hash, error);
    if (status == RST_OK)
        status = draw(&made, &frames[0], hash, error);
    destroy(&made);
    return status;
}

static void assert_failure_names(const char *path, rst_status status, const rst_error *error)
{
    if (status != RST_OK && !strstr(error->message, path))
        fail_msg("%s is not named in: %s", path, error->message);
}

static rst_status load_only(const void *path, uint64_t *hash, rst_error *error)
{
    const rst_scene_desc desc = {.path = path, .warn = count_warning, .user = hash};
    rst_scene *scene = NULL;
    const rst_status status = rst_scene_load(&desc, &scene, error);
    assert_failure_names(path, status, error);
    rst_scene_destroy(scene);
    return status;
}

static void check_every_format(fault_job *job)
{
    glob_t files;
    assert_int_equal(glob(SEEDS "{gltf,obj,ply,scene,stl}/*", GLOB_BRACE, NULL, &files), 0);
#ifdef RSTI_HAVE_EXPAT
    assert_int_equal(glob(SEEDS "3mf/*", GLOB_APPEND, NULL, &files), 0);
#endif
#ifdef RSTI_HAVE_MESHOPTIMIZER
    assert_int_equal(glob(SEEDS "meshopt/*", GLOB_APPEND, NULL, &files), 0);
#endif
    for (size_t i = 0; i < files.gl_pathc; i++)
        assert_survives_faults(files.gl_pathv[i], job, files.gl_pathv[i]);
    globfree(&files);
    assert_survives_faults("materials", job, RASTRUM_SOURCE_DIR "/assets/models/house.obj");
    assert_survives_faults("maps", job, GOLDEN "data/tubes.gltf");
}

static void every_reader_survives(void **state)
{
    (void)state;
    check_every_format(load_only);
}

static void what_loads_is_drawn_properly(void **state)
{
    (void)state;
    check_every_format(load_and_draw);
}

/* A frame that fails is tried again, so a renderer must stay sound after a failure. */
static rst_status draw_every_kind_of_frame(const void *path, uint64_t *hash, rst_error *error)
{
    const rst_render_options shadows = {.width = 8, .height = 8, .shadows = RST_SWITCH_ON};
    const size_t count = sizeof frames / sizeof *frames;
    objects made = {0};
    rst_status status = create(&made, path, hash, error);
    for (size_t i = 0; i <= count && status == RST_OK; i++) {
        const rst_render_options *options = i < count ? &frames[i] : &shadows;
        if (draw(&made, options, hash, NULL) != RST_OK)
            status = draw(&made, options, hash, error);
    }
    destroy(&made);
    return status;
}

static void a_renderer_draws_properly_after_a_failed_frame(void **state)
{
    (void)state;
    assert_survives_faults("frames", draw_every_kind_of_frame, SEEDS "stl/text.stl");
}

static void a_steady_frame_allocates_nothing(void **state)
{
    (void)state;
    const rst_render_options options = {.depth = true, .ids = true};
    objects made = {0};
    uint64_t hash = 0;
    assert_int_equal(create(&made, GOLDEN "gltf-posed.json", &hash, NULL), RST_OK);
    assert_int_equal(draw(&made, &options, &hash, NULL), RST_OK);
    const long before = faults_requests();
    for (int frame = 0; frame < 2; frame++)
        assert_int_equal(draw(&made, &options, &hash, NULL), RST_OK);
    assert_int_equal(faults_requests(), before);
    destroy(&made);
}

static rst_status copy_and_compare(const void *path, uint64_t *hash, rst_error *error)
{
    rst_image original = {0};
    rst_image copy = {0};
    rst_image diff = {0};
    rst_difference difference;
    rst_status status = rst_image_load(path, &original, error);
    assert_failure_names(path, status, error);
    if (status == RST_OK)
        status = rst_image_write_png(&original, "copy.png", RST_PNG_RGBA, error);
    if (status == RST_OK)
        status = rst_image_load("copy.png", &copy, error);
    if (status == RST_OK)
        status = rst_image_compare(&original, &copy, NULL, &difference, &diff, error);
    if (status == RST_OK)
        status = rst_image_check_golden(&original, "copy.png", NULL, error);
    hash_image(&copy, hash);
    hash_image(&diff, hash);
    rst_image_free(&original);
    rst_image_free(&copy);
    rst_image_free(&diff);
    return status;
}

static rst_status write_grey_16(const void *path, uint64_t *hash, rst_error *error)
{
    static const uint8_t levels[2][4] = {{200, 1, 3, 2}, {100, 3, 250, 4}};
    rst_image copy = {0};
    rst_status status =
        rsti_png_write_levels((const uint8_t *)levels, (png_shape){2, 2, 1, 16}, path, error);
    if (status == RST_OK)
        status = rst_image_load(path, &copy, error);
    for (size_t i = 0; status == RST_OK && i < 4; i++)
        assert_int_equal(((const uint8_t *)copy.pixels)[4 * i], levels[i / 2][i % 2 * 2]);
    hash_image(&copy, hash);
    rst_image_free(&copy);
    return status;
}

static void pictures_survive_and_leave_no_stray_file(void **state)
{
    (void)state;
    assert_survives_faults("PNG", copy_and_compare, GOLDEN "data/glow.png");
    assert_survives_faults("JPEG", copy_and_compare, GOLDEN "data/color.jpg");
    assert_survives_faults("16 bits", write_grey_16, "copy.png");
    assert_int_equal(unlink("copy.png"), 0);
    glob_t files;
    assert_int_equal(glob("{*,.??*}", GLOB_BRACE, NULL, &files), GLOB_NOMATCH);
    globfree(&files);
}

/* The thousands of frames are slow under a sanitizer, so any argument runs them by themselves. */
int main(int argc, char **argv)
{
    (void)argv;
    const struct CMUnitTest slow[] = {cmocka_unit_test(what_loads_is_drawn_properly)};
    if (argc > 1)
        return cmocka_run_group_tests(slow, NULL, NULL);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_reader_survives),
        cmocka_unit_test(a_renderer_draws_properly_after_a_failed_frame),
        cmocka_unit_test(a_steady_frame_allocates_nothing),
        cmocka_unit_test(pictures_survive_and_leave_no_stray_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
