#include "cli/commands.h"

#include "formats/formats.h"
#include "formats/guard.h"
#include "formats/scene_file/scene_file.h"
#include "image/decode.h"
#include "image/fit.h"
#include "image/png.h"
#include "platform/integer.h"

#include <string.h>

enum { USUAL_SIDE = 512, USUAL_SUPERSAMPLE = 2 };

/* Far from both black and white, and cooler than the grey of a model without colours. */
static const rst_color backdrop = {0.44F, 0.52F, 0.63F, 1};

static void warn_over_bar(const char *message, void *unused)
{
    progress_clear();
    report_warning(message, unused);
}

/* A scene file is a picture that somebody has composed, and only gets the size. */
static void fill_in_look(const rst_scene_info *info, rst_render_options *options)
{
    if (strcmp(info->format, "scene") == 0)
        return;
    if (!options->supersample && options->samples != 1 &&
        max_int(options->width, options->height) * USUAL_SUPERSAMPLE <= RST_MAX_SIZE)
        options->supersample = USUAL_SUPERSAMPLE;
    options->camera.which = options->camera.which ? options->camera.which : RST_CAMERA_BULK;
    options->occlusion = options->occlusion ? options->occlusion : RST_SWITCH_ON;
    options->ground = options->ground ? options->ground : RST_SWITCH_ON;
    options->background = options->has_background ? options->background : backdrop;
    options->has_background = true;
}

/* A glTF file's own lights are made for its own camera, and often leave the model dim. */
static bool wants_studio_alone(const rst_scene_info *info, const rst_render_options *options)
{
    return strcmp(info->format, "gltf") == 0 && !options->environment && !options->has_shading &&
           options->shadows != RST_SWITCH_ON;
}

static rst_status draw_scene(job *work, encoded_png *png, rst_error *error)
{
    const rst_scene_info *info = rst_scene_describe(work->scene);
    fill_in_look(info, &work->options);
    (void)job_warn_of_cropping(work, &work->options, warn_over_bar, NULL);
    if (wants_studio_alone(info, &work->options))
        (void)rst_scene_set_lighting(work->scene, &(rst_lighting){.environment = 1}, NULL);
    rst_frame frame;
    rst_error cause;
    bool drawn = true;
    if (rst_renderer_draw(work->renderer, &work->options, &frame, &cause) != RST_OK ||
        check_drawn(work->renderer, &work->options, &frame, &drawn, &cause) != RST_OK)
        return rsti_fail(error, cause.status, "%s: %s", input_name(work->input), cause.message);
    if (!drawn) {
        progress_clear();
        warn_about(work->input, blank_cause(work->scene));
    }
    return rsti_png_encode(&frame.color, frame_channels(&frame), &png->bytes, &png->size, error);
}

static rst_status fit_stored_picture(const job *work, load_guard *guard, const file_data *stored,
                                     encoded_png *png, rst_error *error)
{
    const char *name = input_name(work->input);
    rst_image source = {0};
    rst_status status = rsti_image_measure(stored->bytes, stored->size, name, &source.width,
                                           &source.height, &(bool){false}, error);
    if (status != RST_OK)
        return status;
    rst_error cause;
    const double cost = (double)COST_OF_TEXEL * source.width * source.height;
    if (rsti_guard_spend(guard, cost, "stored pictures", &cause) != RST_OK)
        return rsti_fail(error, cause.status, "%s: %s", name, cause.message);
    status = rsti_image_decode(stored->bytes, stored->size, name, &source, error);
    if (status != RST_OK)
        return status;

    const rst_render_options *options = &work->options;
    rst_image fitted = {options->width, options->height, RST_FORMAT_RGBA8,
                        calloc((size_t)options->width * (size_t)options->height, 4)};
    if (fitted.pixels) {
        rsti_image_fit(&source, options->has_background ? options->background : backdrop, &fitted);
        status = rsti_png_encode(&fitted, rsti_png_channels_needed(&fitted), &png->bytes,
                                 &png->size, error);
    } else {
        status = rsti_out_of_memory(error);
    }
    rst_image_free(&source);
    rst_image_free(&fitted);
    return status;
}

/* A sliced 3MF package has no mesh, but the slicer has left a picture in it. For any other input
 * that did not load, `error` stays as it is. */
static rst_status show_if_sliced(const job *work, file_data *package, encoded_png *png,
                                 rst_error *error)
{
    load_guard guard = {.budgeted = work->loading.desc.budgeted};
    model_source source = {.path = input_name(work->input), .guard = &guard};
    take_load_options(&source, &work->loading.desc);
    file_data stored = {0};
    bool sliced = false;
    rst_error unwanted;
    const bool has_picture =
        (package->bytes ||
         rsti_file_read(work->input, FILE_NAMED_BY_FILE, NULL, package, &unwanted) == RST_OK) &&
        rsti_3mf_stored_picture(package, &source, &stored, &sliced, &unwanted) == RST_OK;
    const rst_status status = has_picture && sliced
                                  ? fit_stored_picture(work, &guard, &stored, png, error)
                                  : error->status;
    rsti_file_free(&stored);
    return status;
}

static rst_status load_or_show_stored(job *work, encoded_png *png, rst_error *error)
{
    /* What can be read only once is kept, in case its stored picture is wanted. */
    file_data bytes = {0};
    if (!is_regular_input(work->input) &&
        rsti_file_read(work->input, FILE_NAMED_BY_USER, NULL, &bytes, error) != RST_OK)
        return error->status;
    rst_load_desc *desc = &work->loading.desc;
    desc->data = bytes.bytes;
    desc->size = bytes.size;
    rst_status status = job_load(work, work->input, warn_over_bar, NULL, error);
    desc->data = NULL;
    if (status != RST_OK && status != RST_ERROR_LIMIT)
        status = show_if_sliced(work, &bytes, png, error);
    rsti_file_free(&bytes);
    return status;
}

rst_status thumbnail_make(job *work, const char *input, encoded_png *png, rst_error *error)
{
    if (!work->options.width)
        work->options.width = work->options.height = USUAL_SIDE;
    work->input = input;
    const rst_status status = load_or_show_stored(work, png, error);
    if (status == RST_ERROR_LIMIT && work->loading.desc.budgeted) {
        const rst_error cause = *error;
        return rsti_fail(error, status, "%s; --no-budget lifts a thumbnail's budget",
                         cause.message);
    }
    return status == RST_OK && work->scene ? draw_scene(work, png, error) : status;
}
