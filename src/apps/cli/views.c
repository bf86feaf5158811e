#include "cli/commands.h"

#include "camera/choice.h"
#include "formats/transforms.h"

static bool gives_lens(const rst_camera_options *flags)
{
    return flags->has_intrinsics || flags->fovy != 0 || flags->projection != RST_PROJECTION_DEFAULT;
}

/* Returns whether it had anything to say. */
static bool warn_of_lens(const char *path, const listed_camera *camera,
                         const rst_render_options *flags)
{
    rst_intrinsics unused;
    rst_error warning = {0};
    const bool in_pixels = lens_is_in_pixels(camera);
    if (!rsti_listed_intrinsics(camera, 1, 1, &unused))
        (void)rsti_fail(&warning, RST_OK,
                        "gives neither camera_angle_x nor fl_x, so the lens is the scene's; --fovy "
                        "or --intrinsics sets it");
    else if (in_pixels && camera->width && flags->width &&
             (camera->width != flags->width || camera->height != flags->height))
        (void)rsti_fail(&warning, RST_OK, CROPPING_ADVICE, camera->width, camera->height,
                        flags->width, flags->height);
    else if (in_pixels && !camera->width && !flags->width)
        (void)rsti_fail(
            &warning, RST_OK,
            "gives intrinsics but not the w and h that they are for; --size gives those");
    if (warning.message[0])
        warn_about(path, warning.message);
    return warning.message[0] != '\0';
}

rst_status views_load(const char *path, const rst_render_options *flags, array *cameras,
                      rst_error *error)
{
    const rst_camera_options *camera = &flags->camera;
    if (flags->turntable || places_camera(camera))
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "--cameras places the camera, so --turntable, --eye, --target, --orbit, "
                         "--view, --distance and a projection with a direction cannot");
    const load_observer observer = {.warn = report_warning};
    file_data text = {0};
    rst_status status = rsti_file_read(path, FILE_NAMED_BY_USER, &observer, &text, error);
    if (status == RST_OK)
        status = rsti_transforms_read(&text, path, &observer, cameras, error);
    const listed_camera *list = cameras->items;
    for (size_t i = 0; status == RST_OK && !gives_lens(camera) && i < cameras->count; i++)
        if (warn_of_lens(path, &list[i], flags))
            break;
    return status;
}

rst_render_options views_options(const job *work, const array *cameras, int index)
{
    RSTI_ASSERT((size_t)index < cameras->count);
    const listed_camera *listed = (const listed_camera *)cameras->items + index;
    const rst_scene_info *info = rst_scene_describe(work->scene);
    rst_render_options options = work->options;
    if (!options.width) {
        options.width = listed->width ? listed->width : info->width;
        options.height = listed->height ? listed->height : info->height;
    }
    rst_camera_options *camera = &options.camera;
    camera->has_matrix = true;
    camera->matrix = listed->to_world;
    if (!gives_lens(camera))
        camera->has_intrinsics =
            rsti_listed_intrinsics(listed, options.width, options.height, &camera->intrinsics);
    return options;
}
