/* Every allocation of every lesson may fail. */
#include "testing.h"

#include "faults/faults.h"

#include <rastrum/scene.h>

#include <string.h>

/* Dense enough for the roughest draft to thin it. */
static const char text[] = "{\"size\": [96, 64], \"camera\": {\"eye\": [0, 1, 2]}, \"objects\": "
                           "[{\"shape\": \"torus\", \"segments\": 200}]}";

static rst_status draw_lesson(const void *options, uint64_t *hash, rst_error *error)
{
    rst_scene *scene = NULL;
    rst_context *context = NULL;
    rst_renderer *renderer = NULL;
    rst_frame frame;
    rst_status status =
        rst_scene_load(&(rst_scene_desc){.data = text, .size = strlen(text)}, &scene, error);
    if (status == RST_OK)
        status = rst_context_create(&(rst_context_desc){.threads = 1}, &context, error);
    if (status == RST_OK)
        status = rst_renderer_create(context, scene, &renderer, error);
    if (status == RST_OK)
        status = rst_renderer_draw(renderer, options, &frame, error);
    if (status == RST_OK)
        hash_image(&frame.color, hash);
    rst_renderer_destroy(renderer);
    rst_context_destroy(context);
    rst_scene_destroy(scene);
    return status;
}

static void lessons_survive_failed_allocations(void **state)
{
    (void)state;
    assert_survives_faults("stage", draw_lesson,
                           &(rst_render_options){.stage = 3.5, .draft = RST_MAX_DRAFT});
    assert_survives_faults("replay", draw_lesson, &(rst_render_options){.replay = 9.5});
    assert_survives_faults("magnifier", draw_lesson, &(rst_render_options){.magnify = true});
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(lessons_survive_failed_allocations)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
