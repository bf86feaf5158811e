/* Scenes, environments and lists of cameras from files. */
#include "native.h"

#include "formats/transforms.h"

#include <string.h>

enum { DEFAULT_WIDTH = 1280, DEFAULT_HEIGHT = 720 };

/* NULL if no threads can be had. The caller's thread then does all the loading. */
static rst_context *start_threads(void)
{
    rst_context *context = NULL;
    return rst_context_create(NULL, &context, NULL) == RST_OK ? context : NULL;
}

rst_status rstpy_load_scene(const char *path, const void *data, size_t size,
                            rstpy_setting *settings, rstpy_hear_text *warn, rst_scene **scene,
                            rst_error *error)
{
    rst_load_desc desc = {.path = path, .data = data, .size = size, .warn = warn};
    if (rstpy_apply(settings, rsti_load_table, &desc, error) != RST_OK)
        return error->status;
    desc.context = start_threads();
    const rst_status status = rst_scene_load(&desc, scene, error);
    rst_context_destroy(desc.context);
    return status;
}

rst_status rstpy_load_environment(const char *path, const float *rgb, int width, int height,
                                  rstpy_hear_text *warn, rst_environment **environment,
                                  rst_error *error)
{
    const rst_load_desc desc = {.path = path, .warn = warn, .context = start_threads()};
    const rst_panorama panorama = {width, height, rgb};
    const rst_status status =
        path ? rst_environment_load(&desc, environment, error)
             : rst_environment_create(rgb ? &panorama : NULL, desc.context, environment, error);
    rst_context_destroy(desc.context);
    return status;
}

static void report_camera(const listed_camera *camera, int width, int height,
                          rstpy_hear_entry *hear)
{
    if (!width) {
        width = camera->width ? camera->width : DEFAULT_WIDTH;
        height = camera->height ? camera->height : DEFAULT_HEIGHT;
    }
    rst_intrinsics k = {0};
    const bool has_lens = rsti_listed_intrinsics(camera, width, height, &k);
    double numbers[] = {[16] = width, height, k.fx, k.fy, k.cx, k.cy};
    memcpy(numbers, &camera->to_world, sizeof camera->to_world);
    hear("camera", "", numbers, has_lens ? 22 : 18);
}

rst_status rstpy_load_cameras(const char *path, int width, int height, rstpy_hear_text *warn,
                              rstpy_hear_entry *hear, rst_error *error)
{
    const load_observer observer = {.warn = warn};
    file_data text = {0};
    array cameras = {0};
    rst_status status = rsti_file_read(path, FILE_NAMED_BY_USER, &observer, &text, error);
    if (status == RST_OK)
        status = rsti_transforms_read(&text, path, &observer, &cameras, error);
    for (size_t i = 0; status == RST_OK && i < cameras.count; i++)
        report_camera((const listed_camera *)cameras.items + i, width, height, hear);
    array_free(&cameras);
    return status;
}
