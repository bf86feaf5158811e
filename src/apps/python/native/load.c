/* Scenes, environments and lists of cameras from files. */
#include "native.h"

#include "formats/transforms.h"

#include <string.h>

enum { DEFAULT_WIDTH = 1280, DEFAULT_HEIGHT = 720 };

rst_status rstpy_load_scene(const char *path, const void *data, size_t size,
                            rstpy_setting *settings, rst_context *context, rstpy_hear_text *warn,
                            rst_scene **scene, rst_error *error)
{
    rst_load_desc desc = {
        .path = path, .data = data, .size = size, .warn = warn, .context = context};
    if (rstpy_apply(settings, rsti_load_table, &desc, error) != RST_OK)
        return error->status;
    return rst_scene_load(&desc, scene, error);
}

rst_status rstpy_load_environment(const char *path, const float *rgb, int width, int height,
                                  rst_context *context, rstpy_hear_text *warn,
                                  rst_environment **environment, rst_error *error)
{
    const rst_load_desc desc = {.path = path, .warn = warn, .context = context};
    const rst_panorama panorama = {width, height, rgb};
    return path ? rst_environment_load(&desc, environment, error)
                : rst_environment_create(rgb ? &panorama : NULL, context, environment, error);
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
