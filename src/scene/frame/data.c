#include "frame/data.h"

#include "frame/draws.h"
#include "frame/order.h"
#include "math/floats.h"
#include "platform/image.h"

enum { ALL_TARGETS = (1 << RST_MAX_TARGETS) - 1 };

static bool changes_no_color(const rst_state *state)
{
    const rst_blend *blend = &state->blend;
    return (state->skip_channels & 7) == 7 || state->logic_op == RST_LOGIC_NOOP ||
           (blend->src == RST_FACTOR_ZERO && blend->dst == RST_FACTOR_ONE &&
            blend->op <= RST_BLEND_ADD);
}

static bool fades_with_alpha(const rst_state *state)
{
    const rst_blend *blend = &state->blend;
    return state->sorted ||
           (blend->src == RST_FACTOR_SRC_ALPHA && blend->op <= RST_BLEND_ADD &&
            (blend->dst == RST_FACTOR_ONE_MINUS_SRC_ALPHA || blend->dst == RST_FACTOR_ONE));
}

/* What cannot be seen may still hide what comes after it, so that follows, as depth alone. */
static void draw_visible_data(scene_draw *d, bool hides)
{
    rst_state *state = &d->part.state;
    const rst_state given = *state;
    const float cutoff = d->part.material.alpha_cutoff;
    d->part.material.alpha_cutoff = cutoff > 0 ? cutoff : 0.5F / 255;
    state->skip_depth_write = false;
    state->stencil.skip_write_bits = UINT8_MAX;
    submit_draw(d);
    *state = given;
    d->part.material.alpha_cutoff = cutoff;
    state->skip_targets = ALL_TARGETS;
    state->skip_depth_write = !hides;
    if (state->depth_test <= RST_COMPARE_LESS && state->depth_test != RST_COMPARE_NEVER)
        state->depth_test = RST_COMPARE_LEQUAL;
    if (hides || state->stencil.func || state->stencil.zpass || state->stencil.zfail)
        submit_draw(d);
}

static void draw_placements(rst_context *context, const frame_setup *setup, data_kind kind,
                            int scale, bool normals)
{
    scene_draw d = {.context = context};
    rst_state *state = &d.part.state;
    draw_order order = rsti_order_start(setup->scene, &setup->options);
    for (const placement *item = rsti_order_next(&order); item; item = rsti_order_next(&order)) {
        if (!rsti_describe_in_frame(&d, setup, item, scale))
            continue;
        const bool writes_depth = !state->skip_depth_write && !state->sorted;
        const bool left_out = kind == DATA_Z_BUFFER ? !writes_depth
                                                    : item->object->state->state.skip_depth_write ||
                                                          changes_no_color(state);
        const bool fades =
            kind == DATA_VISIBLE && !left_out && fades_with_alpha(state) && !d.part.material.opaque;
        d.part.desc.data = true;
        d.part.desc.data_normals = normals;
        d.part.material.shading = RST_SHADING_UNLIT;
        state->skip_depth_write = left_out && !writes_depth;
        state->sorted = false;
        state->blend = (rst_blend){0};
        state->logic_op = RST_LOGIC_OFF;
        state->skip_channels = 0;
        state->skip_targets = left_out ? ALL_TARGETS : 1;
        if (fades)
            draw_visible_data(&d, writes_depth);
        else
            submit_draw(&d);
    }
}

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
    draw_placements(context, setup, kind, scale, normals);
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
