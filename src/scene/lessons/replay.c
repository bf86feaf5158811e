/* The pipeline really draws each moment: the primitives so far, and then one more under a scissor
 * that ends at the scanline. The greys are read from that pass's own Z-buffer. */
#include "lessons/lesson.h"

#include "model/primitives.h"
#include "platform/error.h"
#include "platform/image.h"

#include <math.h>
#include <string.h>

static void find_rows(const frame_setup *setup, replay_moment *moment)
{
    const rst_render_options *options = &setup->options;
    const rst_state *state = moment->draw->style->steps[PASS_COLOR]->state;
    const bool face = rsti_primitive_size(moment->draw->mesh) == 3;
    const bool back =
        (rsti_outline_area(&moment->shape) > 0) == (state->front_face == RST_WINDING_CW);
    moment->culled =
        face && moment->shape.count > 0 && state->cull == (back ? RST_CULL_BACK : RST_CULL_FRONT);
    if (moment->culled || moment->shape.count == 0)
        return;

    /* How far from a row's centre it may be, and still meet a sample. */
    double reach = options->samples > 1 ? 0.375 : 0;
    if (!face || options->edges || state->polygon_mode != RST_POLYGON_FILL)
        reach += larger(1, larger(state->line_width, state->point_size)) / 2;
    double top = INFINITY;
    double bottom = -INFINITY;
    for (int i = 0; i < moment->shape.count; i++) {
        top = smaller(top, moment->shape.corners[i].y - reach);
        bottom = larger(bottom, moment->shape.corners[i].y + reach);
    }
    moment->first_row = (int)smaller(larger(ceil(top - 0.5), 0), options->height);
    moment->rows = (int)smaller(larger(ceil(bottom - 0.5), 0), options->height) - moment->first_row;
    /* The small addition makes a share of k / rows give k rows, even if it was rounded down. */
    const double share = options->replay - floor(options->replay);
    moment->rows_done = min_int((int)(share * moment->rows + 1e-3), moment->rows);
}

static replay_moment find_moment(const frame_setup *setup, const draw_list *list)
{
    const double wanted = floor(setup->options.replay) - 1;
    replay_moment moment = {0};
    for (size_t i = 0; i < list->count; i++) {
        const uint32_t count = rsti_primitive_count(list->draws[i].mesh);
        if (!moment.draw && wanted < (double)(moment.count + count)) {
            moment.draw = &list->draws[i];
            moment.primitive = (uint32_t)((uint64_t)wanted - moment.count);
        }
        moment.count += count;
    }
    moment.done = moment.draw ? (uint64_t)wanted : moment.count;
    if (moment.draw) {
        moment.shape = rsti_outline(setup, moment.draw->item, moment.primitive, true);
        find_rows(setup, &moment);
    }
    return moment;
}

/* The two pieces of the draw that is under way. */
typedef struct unfinished_draw {
    rst_mesh finished, current;
    uint32_t vertices[3];
} unfinished_draw;

static void add_unfinished(draw_list *list, frame_renderer *frames, const replay_moment *moment,
                           unfinished_draw *pieces)
{
    static const rst_mode lists[] = {RST_MODE_POINTS, RST_MODE_LINES, RST_MODE_TRIANGLES};
    const scene_draw *draw = moment->draw;
    const int size = rsti_primitive_size(draw->mesh);
    pieces->finished = pieces->current = *draw->mesh;
    rsti_keep_primitives(&pieces->finished, moment->primitive);
    if (moment->primitive > 0)
        list->draws[list->count++] = (scene_draw){draw->item, &pieces->finished, draw->style};

    rsti_primitive_vertices(draw->mesh, moment->primitive, pieces->vertices);
    pieces->current.mode = lists[size - 1];
    pieces->current.indices = pieces->vertices;
    pieces->current.indices16 = NULL;
    pieces->current.index_count = (uint32_t)size;
    part_state given = *draw->item->object->state;
    const rst_rect all = {0, 0, frames->setup.options.width, frames->setup.options.height};
    const rst_rect own = given.state.scissor_test ? given.state.scissor : all;
    const int bottom = max_int(own.y, all.height - moment->first_row - moment->rows_done);
    const int top = (int)smaller((double)own.y + own.height, all.height);
    given.state.scissor_test = true;
    given.state.scissor = (rst_rect){own.x, bottom, own.width, top - bottom};
    if (moment->rows_done > 0 && top > bottom)
        rsti_draw_list_add(list, &frames->store, &frames->setup, draw->item, &pieces->current,
                           &given);
}

static rst_status draw_so_far(frame_renderer *frames, const replay_moment *moment, rst_error *error)
{
    const draw_list *whole = &frames->list;
    const size_t finished = moment->draw ? (size_t)(moment->draw - whole->draws) : whole->count;
    draw_list list = rsti_draw_list_reserve(&frames->store, finished + 2);
    if (!list.draws)
        return rsti_out_of_memory(error);
    for (; list.count < finished; list.count++)
        list.draws[list.count] = whole->draws[list.count];
    unfinished_draw pieces;
    if (moment->draw)
        add_unfinished(&list, frames, moment, &pieces);
    const rst_pass_desc pass = {frames->colors.framebuffer,
                                .clear_color = frames->setup.options.background};
    return rsti_color_pass(frames, &list, &pass, error);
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

static void paint_depths(const frame_renderer *frames, rst_image image)
{
    const frame_setup *setup = &frames->setup;
    const placement *focus = rsti_most_detailed(setup->scene, 0);
    const size_t index = focus ? focus->object->camera : 0;
    const viewpoint *point = &setup->viewpoints[index];
    const resolved_camera *camera = &point->camera;
    const selection all = rsti_camera_selection(setup, index);
    model_bounds box;
    (void)rsti_extent(&all, camera->eye, camera->axes, &box);
    /* Without this, the rounding errors of a flat scene would fill the whole scale. */
    const double slack = 1e-3 * fabs(box.min.z);
    grey_scale scale = {image, rsti_camera_projection(camera, point->viewport, WORLD_SPACE),
                        larger(-box.max.z, camera->near_plane),
                        smaller(-box.min.z, camera->far_plane) + slack};
    rst_framebuffer_read_depth(frames->colors.framebuffer, image.pixels);
    rst_parallel_for(frames->context, image.height, paint_row, &scale);
}

rst_status rsti_replay_draw(lesson *self, rst_frame *frame, rst_error *error)
{
    frame_renderer *frames = self->frames;
    rst_render_options *options = &frames->setup.options;
    array *depths = &self->depths;
    options->background.a = 1;
    if (!array_resize(depths, (size_t)options->width * (size_t)options->height, sizeof(float)))
        return rsti_out_of_memory(error);
    const rst_framebuffer_desc desc = {options->width, options->height, options->samples};
    rst_status status = rsti_canvas_fit(&frames->colors, &desc, error);
    if (status == RST_OK)
        status = rsti_frame_list_draws(frames, error);
    if (status != RST_OK)
        return status;
    const replay_moment moment = find_moment(&frames->setup, &frames->list);
    status = draw_so_far(frames, &moment, error);
    if (status != RST_OK)
        return status;
    frame->stats = rst_context_stats(frames->context);
    frame->opaque = true;
    frame->replay_count = moment.count;
    frame->replay_rows = moment.rows;
    const rst_image colors = rst_framebuffer_image(frames->colors.framebuffer, 0);
    const rst_image greys = {options->width, options->height, RST_FORMAT_RGBA8, depths->items};
    paint_depths(frames, greys);
    rsti_replay_page(&self->sheet, frames->setup.scene, &moment, &colors, &greys);
    return RST_OK;
}
