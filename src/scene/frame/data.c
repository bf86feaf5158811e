#include "scene/frame/data.h"

#include "math/floats.h"
#include "platform/image.h"

rst_status rsti_data_draw(canvas *target, rst_context *context, const frame_setup *setup,
                          data_kind kind, int scale, const rst_mat4 *observer, rst_error *error)
{
    const bool normals = setup->options.normals && kind == DATA_VISIBLE;
    const rst_framebuffer_desc desc = {
        .width = setup->options.width * scale,
        .height = setup->options.height * scale,
        .target_count = TARGET_NORMALS + setup->options.normals,
        .targets = {[TARGET_IDS] = {RST_FORMAT_UINT32},
                    [TARGET_DISTANCES] = {RST_FORMAT_FLOAT32},
                    [TARGET_NORMALS] = {RST_FORMAT_UINT32}},
    };
    rst_status status = rsti_canvas_fit(target, &desc, error);
    if (status == RST_OK)
        status = rst_pass_begin(
            context, &(rst_pass_desc){target->framebuffer, .transient = true, .observer = observer},
            error);
    if (status != RST_OK)
        return status;
    rsti_draw_data(context, setup, kind, scale, normals);
    return rst_pass_end(context, error);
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

rst_status rsti_data_unpack_normals(const canvas *target, rst_context *context, array *normals,
                                    rst_error *error)
{
    if (!array_resize(normals, (size_t)target->width * (size_t)target->height, 3 * sizeof(float)))
        return rsti_out_of_memory(error);
    rst_parallel_for(
        context, target->height, unpack_row,
        &(unpacking){rst_framebuffer_image(target->framebuffer, TARGET_NORMALS), normals->items});
    return RST_OK;
}
