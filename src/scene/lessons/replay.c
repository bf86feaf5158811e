/* The pipeline really draws each moment: the primitives so far, and then one more under a scissor
 * that ends at the scanline. The greys are read from that pass's own Z-buffer. */
#include "lessons/replay.h"

#include "frame/order.h"
#include "lessons/excerpt.h"
#include "lessons/lesson.h"
#include "model/primitives.h"
#include "platform/error.h"
#include "platform/image.h"

#include <math.h>
#include <string.h>

static void find_rows(const frame_setup *setup, replay_moment *moment)
{
    const rst_render_options *options = &setup->options;
    const placement *item = moment->item;
    part_draw draw;
    rsti_describe_part(&draw, item->part, item->object->material, item->object->state,
                       item->mirrored);
    const bool face = rsti_primitive_size(item->part->mesh) == 3;
    const bool back =
        (rsti_outline_area(&moment->shape) > 0) == (draw.state.front_face == RST_WINDING_CW);
    const rst_cull cull = options->has_cull ? options->cull : draw.state.cull;
    moment->culled =
        face && moment->shape.count > 0 && cull == (back ? RST_CULL_BACK : RST_CULL_FRONT);
    if (moment->culled || moment->shape.count == 0)
        return;

    /* How far from a row's centre it may be, and still meet a sample. */
    double reach = options->samples > 1 ? 0.375 : 0;
    if (!face || options->wireframe || options->edges ||
        draw.state.polygon_mode != RST_POLYGON_FILL)
        reach += larger(1, larger(draw.state.line_width,
                                  larger(draw.state.point_size, options->point_size))) /
                 2;
    double top = INFINITY;
    double bottom = -INFINITY;
    for (int i = 0; i < moment->shape.count; i++) {
        top = smaller(top, moment->shape.corners[i].y - reach);
        bottom = larger(bottom, moment->shape.corners[i].y + reach);
    }
    moment->first_row = (int)smaller(larger(ceil(top - 0.5), 0), options->height);
    moment->rows = (int)smaller(larger(ceil(bottom - 0.5), 0), options->height) - moment->first_row;
    /* So that k / rows, however it was rounded, is k rows. */
    const double share = options->replay - floor(options->replay);
    moment->rows_done = min_int((int)(share * moment->rows + 1e-3), moment->rows);
}

static replay_moment find_moment(const frame_setup *setup)
{
    const double wanted = floor(setup->options.replay) - 1;
    replay_moment moment = {0};
    draw_order order = rsti_order_start(setup->scene, &setup->options);
    for (const placement *item = rsti_order_next(&order); item; item = rsti_order_next(&order)) {
        const uint32_t count = rsti_primitive_count(item->part->mesh);
        if (!moment.item && wanted < (double)(moment.count + count)) {
            moment.item = item;
            moment.primitive = (uint32_t)((uint64_t)wanted - moment.count);
        }
        moment.count += count;
    }
    moment.done = moment.item ? (uint64_t)wanted : moment.count;
    if (moment.item) {
        moment.shape = rsti_outline(setup, moment.item, moment.primitive, true);
        find_rows(setup, &moment);
    }
    return moment;
}

/* `vertices` must last until the pass ends. */
static void draw_unfinished(rst_context *context, const frame_setup *setup,
                            const replay_moment *moment, uint32_t vertices[3])
{
    static const rst_mode lists[] = {RST_MODE_POINTS, RST_MODE_LINES, RST_MODE_TRIANGLES};
    excerpt copy;
    rsti_excerpt_take(&copy, moment->item);
    const int size = rsti_primitive_size(&copy.mesh);
    rsti_primitive_vertices(&copy.mesh, moment->primitive, vertices);
    rsti_keep_primitives(&copy.mesh, moment->primitive);
    if (moment->primitive > 0)
        rsti_excerpt_draw(&copy, context, setup);

    copy.mesh = *moment->item->part->mesh;
    copy.mesh.mode = lists[size - 1];
    copy.mesh.indices = vertices;
    copy.mesh.indices16 = NULL;
    copy.mesh.index_count = (uint32_t)size;
    rst_state *state = &copy.state.state;
    const rst_rect all = {0, 0, setup->options.width, setup->options.height};
    const rst_rect own = state->scissor_test ? state->scissor : all;
    const int bottom = max_int(own.y, all.height - moment->first_row - moment->rows_done);
    const int top = (int)smaller((double)own.y + own.height, all.height);
    if (moment->rows_done == 0 || top <= bottom)
        return;
    state->scissor_test = true;
    state->scissor = (rst_rect){own.x, bottom, own.width, top - bottom};
    rsti_excerpt_draw(&copy, context, setup);
}

static rst_status draw_so_far(rst_renderer *renderer, const replay_moment *moment, rst_error *error)
{
    const frame_setup *setup = &renderer->setup;
    const rst_pass_desc pass = {renderer->colors.framebuffer,
                                .clear_color = setup->options.background};
    const rst_status status = rst_pass_begin(renderer->context, &pass, error);
    if (status != RST_OK)
        return status;
    draw_order order = rsti_order_start(setup->scene, &setup->options);
    for (const placement *item = rsti_order_next(&order); item != moment->item;
         item = rsti_order_next(&order)) {
        excerpt copy;
        rsti_excerpt_take(&copy, item);
        rsti_excerpt_draw(&copy, renderer->context, setup);
    }
    uint32_t vertices[3];
    if (moment->item)
        draw_unfinished(renderer->context, setup, moment, vertices);
    return rst_pass_end(renderer->context, error);
}

/* Depth crowds towards 1, so the greys go by the distance that it stands for, over a range that
 * stays the same for the whole replay. */
typedef struct grey_scale {
    rst_image image;
    rst_mat4 projection;
    double nearest, farthest;
} grey_scale;

static void paint_row(void *user, int y, int thread)
{
    (void)thread;
    const grey_scale scale = *(const grey_scale *)user;
    const double(*p)[4] = scale.projection.m;
    uint8_t *pixel = image_row(&scale.image, y);
    for (int x = 0; x < scale.image.width; x++, pixel += 4) {
        float depth = 0;
        memcpy(&depth, pixel, sizeof depth);
        int grey = 0;
        if (depth != 1) {
            const double z = 2.0 * depth - 1;
            const double distance = (p[2][3] - z * p[3][3]) / (p[2][2] - z * p[3][2]);
            const double away = (distance - scale.nearest) / (scale.farthest - scale.nearest);
            grey = (int)(255 - 215 * smaller(larger(0, away), 1));
        }
        memset(pixel, grey, 4);
    }
}

static void paint_depths(rst_renderer *renderer, rst_image image)
{
    const frame_setup *setup = &renderer->setup;
    const placement *focus = rsti_most_detailed(setup->scene, 0);
    const size_t index = focus ? focus->object->camera : 0;
    const viewpoint *point = &setup->viewpoints[index];
    const resolved_camera *camera = &point->camera;
    const selection all = rsti_camera_selection(setup, index);
    model_bounds box;
    (void)rsti_extent(&all, camera->eye, camera->axes, &box);
    /* A flat scene varies by rounding alone. */
    const double slack = 1e-3 * fabs(box.min.z);
    grey_scale scale = {image, rsti_camera_projection(camera, point->viewport, WORLD_SPACE),
                        larger(-box.max.z, camera->near_plane),
                        smaller(-box.min.z, camera->far_plane) + slack};
    rst_framebuffer_read_depth(renderer->colors.framebuffer, image.pixels);
    rst_parallel_for(renderer->context, image.height, paint_row, &scale);
}

rst_status rsti_replay_draw(rst_renderer *renderer, rst_frame *frame, rst_error *error)
{
    rst_render_options *options = &renderer->setup.options;
    array *depths = &renderer->lesson->depths;
    options->background.a = 1;
    const replay_moment moment = find_moment(&renderer->setup);
    if (!array_resize(depths, (size_t)options->width * (size_t)options->height, sizeof(float)))
        return rsti_out_of_memory(error);
    const rst_framebuffer_desc desc = {options->width, options->height, options->samples};
    rst_status status = rsti_canvas_fit(&renderer->colors, &desc, error);
    if (status == RST_OK)
        status = rsti_draw_shadow_maps(renderer, error);
    if (status == RST_OK)
        status = draw_so_far(renderer, &moment, error);
    if (status != RST_OK)
        return status;
    frame->stats = rst_context_stats(renderer->context);
    frame->opaque = true;
    frame->replay_count = moment.count;
    frame->replay_rows = moment.rows;
    const rst_image colors = rst_framebuffer_image(renderer->colors.framebuffer, 0);
    const rst_image greys = {options->width, options->height, RST_FORMAT_RGBA8, depths->items};
    paint_depths(renderer, greys);
    rsti_replay_page(&renderer->lesson->sheet, renderer->setup.scene, &moment, &colors, &greys);
    return RST_OK;
}
