/* The pass that tells what is at each pixel, rather than how it looks. */
#include "frame/frame.h"

#include "frame/postprocess.h"
#include "math/floats.h"
#include "platform/error.h"
#include "platform/image.h"

rst_status rsti_data_pass(const frame_renderer *frames, canvas *target, pass_kind kind, int scale,
                          rst_error *error)
{
    const rst_render_options *options = &frames->setup.options;
    const rst_framebuffer_desc desc = {
        .width = options->width * scale,
        .height = options->height * scale,
        .target_count = TARGET_NORMALS + options->normals,
        .targets = {[TARGET_IDS] = {RST_FORMAT_UINT32},
                    [TARGET_DISTANCES] = {RST_FORMAT_FLOAT32},
                    [TARGET_NORMALS] = {RST_FORMAT_UINT32}},
    };
    rst_status status = rsti_canvas_fit(target, &desc, error);
    const rst_pass_desc pass = {target->framebuffer, .transient = true,
                                .observer = frame_observer(&frames->setup)};
    if (status == RST_OK)
        status = rst_pass_begin(frames->context, &pass, error);
    if (status != RST_OK)
        return status;
    for (size_t i = 0; i < frames->list.count; i++)
        rsti_submit(frames->context, &frames->setup, &frames->list.draws[i], kind, scale);
    return rst_pass_end(frames->context, error);
}

typedef struct unpacking {
    rst_image packed;
    float *normals;
} unpacking;

static void unpack_row(void *user, int y, int thread)
{
    (void)thread;
    const unpacking *job = user;
    const uint32_t *packed = image_row(&job->packed, y);
    float *out = job->normals + 3 * (size_t)y * (size_t)job->packed.width;
    for (int x = 0; x < job->packed.width; x++, out += 3)
        vec3_to_floats(packed[x] ? rst_unpack_normal(packed[x]) : (rst_vec3){0}, out);
}

static rst_status unpack_normals(frame_renderer *frames, rst_frame *frame, rst_error *error)
{
    const rst_image packed = rst_framebuffer_image(frames->data.framebuffer, TARGET_NORMALS);
    if (!array_resize(&frames->normals, (size_t)packed.width * (size_t)packed.height,
                      3 * sizeof(float)))
        return rsti_out_of_memory(error);
    frame->normals = frames->normals.items;
    rst_parallel_for(frames->context, packed.height, unpack_row,
                     &(unpacking){packed, frame->normals});
    return RST_OK;
}

rst_status rsti_draw_data(frame_renderer *frames, pass_kind kind, rst_frame *frame,
                          rst_error *error)
{
    const rst_render_options *options = &frames->setup.options;
    const rst_status status = rsti_data_pass(frames, &frames->data, kind, 1, error);
    if (status != RST_OK)
        return status;
    const rst_image ids = rst_framebuffer_image(frames->data.framebuffer, TARGET_IDS);
    const rst_image depth = rst_framebuffer_image(frames->data.framebuffer, TARGET_DISTANCES);
    const double scale = frames->setup.viewpoints[0].space.scale;
    if (kind == PASS_Z_BUFFER) {
        rsti_visualize_depth(&frame->color, &depth, &ids, &frame->white_distance,
                             &frame->dark_distance);
        frame->white_distance /= scale;
        frame->dark_distance /= scale;
        return RST_OK;
    }
    if (scale != 1)
        rsti_scale_depth(&depth, 1 / scale);
    frame->ids = options->ids ? ids : (rst_image){0};
    frame->depth = options->depth ? depth : (rst_image){0};
    return options->normals ? unpack_normals(frames, frame, error) : RST_OK;
}
