/* Putting the placements in order, and handing draws to the core. */
#include "frame/draw_list.h"

#include "model/primitives.h"
#include "platform/assert.h"

#include <string.h>

/* A chain this long is walked sooner than a larger table is cleared. */
enum { DRAWS_PER_BUCKET = 2 };

typedef struct known_style {
    style_source source;
    draw_style style;
    struct known_style *next; /* in its bucket */
} known_style;

static bool same_source(const style_source *a, const style_source *b)
{
    return a->own == b->own && a->material == b->material && a->state == b->state &&
           a->tint == b->tint && a->is_cap == b->is_cap &&
           a->reverses_winding == b->reverses_winding && a->has_faces == b->has_faces &&
           a->has_vertex_colors == b->has_vertex_colors && a->is_point_cloud == b->is_point_cloud;
}

static const draw_style *find_style(draw_store *store, const frame_setup *setup,
                                    const style_source *source)
{
    /* Fibonacci hashing: the upper half of the product depends on all the addresses' lower bits. */
    const uint64_t addresses = (uintptr_t)source->own + 3 * (uintptr_t)source->material +
                               5 * (uintptr_t)source->state + 7 * (uintptr_t)source->tint;
    const uint32_t hash = (uint32_t)(addresses * 0x9e3779b97f4a7c15 >> 32);
    known_style **bucket = &store->buckets[(uint64_t)hash * store->bucket_count >> 32];
    for (const known_style *known = *bucket; known; known = known->next)
        if (same_source(&known->source, source))
            return &known->style;
    known_style *added = rsti_arena_allocate(&store->memory, sizeof *added);
    if (!added)
        return NULL;
    *added = (known_style){*source, rsti_style_resolve(&store->memory, setup, source), *bucket};
    *bucket = added;
    return &added->style;
}

/* Styles are told apart by their states' addresses, so equal states share one where that is easy.
 */
static const part_state *keep_state(draw_store *store, const scene_object *object,
                                    const part_state *state)
{
    if (memcmp(object->state, state, sizeof *state) == 0)
        return object->state;
    if (!store->last_state || memcmp(store->last_state, state, sizeof *state) != 0)
        store->last_state = rsti_arena_copy(&store->memory, state, sizeof *state);
    return store->last_state;
}

void rsti_draw_list_add(draw_list *list, draw_store *store, const frame_setup *setup,
                        const placement *item, const rst_mesh *mesh, const part_state *state)
{
    const scene_object *object = item->object;
    const part_state *kept = state == object->state ? state : keep_state(store, object, state);
    if (store->memory.out_of_memory || !store->buckets)
        return;
    const style_source source = {
        item->part->material,
        object->material,
        kept,
        object->tinted ? &object->tint : NULL,
        .is_cap = item->is_cap,
        .reverses_winding =
            rsti_reverses_winding(item->part, object->material, kept, item->mirrored),
        .has_faces = rsti_primitive_size(mesh) == 3,
        .has_vertex_colors = mesh->attributes[RST_SLOT_COLOR].data != NULL,
        .is_point_cloud = mesh->mode == RST_MODE_POINTS && object->model == setup->scene->bare,
    };
    const draw_style *style = find_style(store, setup, &source);
    if (!store->memory.out_of_memory)
        list->draws[list->count++] = (scene_draw){item, mesh, style};
}

draw_list rsti_draw_list_reserve(draw_store *store, size_t capacity)
{
    RSTI_ASSERT(capacity <= SCENE_MAX_DRAWS + 2);
    return (draw_list){rsti_arena_allocate(&store->memory, capacity * sizeof(scene_draw))};
}

static bool order_matters(const placement *item)
{
    return rsti_order_matters(item->object->state);
}

/* Blended parts wait for the opaque ones that follow them, but never pass an object whose state
 * makes the order matter. So a group is either one such object, or all that lies between two. */
static const placement *end_of_group(const placement *first, const placement *end)
{
    const bool alone = order_matters(first);
    const placement *item = first;
    while (item != end && (alone ? item->object == first->object : !order_matters(item)))
        item++;
    return item;
}

draw_list rsti_draw_list_build(draw_store *store, const frame_setup *setup)
{
    const selection all = rsti_camera_selection(setup, 0);
    rsti_arena_reset(&store->memory);
    *store = (draw_store){store->memory, .bucket_count = all.count / DRAWS_PER_BUCKET + 1};
    const size_t table_size = store->bucket_count * sizeof(known_style *);
    store->buckets = rsti_arena_allocate(&store->memory, table_size);
    if (store->buckets)
        memset(store->buckets, 0, table_size);

    draw_list list = rsti_draw_list_reserve(store, all.count);
    for (size_t done = 0; done < all.count;) {
        const placement *first = all.items + done;
        const placement *end = end_of_group(first, all.items + all.count);
        done += (size_t)(end - first);
        for (const placement *item = first; item != end; item++)
            if (!rsti_waits_for_opaque_parts(&setup->options, item))
                rsti_draw_list_add(&list, store, setup, item, item->part->mesh,
                                   item->object->state);
        list.last_blended = list.count;
        for (const placement *item = first; item != end && list.count < done; item++)
            if (rsti_waits_for_opaque_parts(&setup->options, item))
                rsti_draw_list_add(&list, store, setup, item, item->part->mesh,
                                   item->object->state);
    }
    return list;
}

static rst_mat4 to_local_space(const rst_mat4 *to_world, local_space space)
{
    const double origin[3] = {space.origin.x, space.origin.y, space.origin.z};
    rst_mat4 local = *to_world;
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 4; column++)
            local.m[row][column] =
                (to_world->m[row][column] - origin[row] * to_world->m[3][column]) * space.scale;
    return local;
}

static float enlarged(float size, int scale)
{
    const float scaled = (size != 0 ? size : 1) * (float)scale;
    return scaled < RST_MAX_POINT_SIZE ? scaled : RST_MAX_POINT_SIZE;
}

/* From where a pass looks at a draw. */
typedef struct vantage {
    const rst_view *view;
    rst_rect viewport;
    int scale;
    bool data, data_normals, data_triangles; /* as in rst_surface_desc */
    uint32_t tag;
    const viewpoint *camera; /* of the draw, for its section */
} vantage;

/* What is kept is on its positive side, in the local space. */
static rst_vec4 clip_plane_of(const viewpoint *point)
{
    const rst_vec4 p = point->section;
    const double offset = rst_vec3_dot((rst_vec3){p.x, p.y, p.z}, point->space.origin) + p.w;
    return (rst_vec4){-p.x, -p.y, -p.z, -offset * point->space.scale};
}

/* A draw that fails fails its pass, so there is nothing to return. */
static void submit_steps(rst_context *context, const scene_draw *draw, const draw_step *step,
                         const vantage *from)
{
    const rst_mat4 matrix = to_local_space(&draw->item->to_world, from->camera->space);
    if (rsti_is_out_of_view(draw->item->part, &matrix, from->view))
        return;
    const bool is_cut = from->camera->cut && !draw->item->is_cap;
    const rst_vec4 plane = is_cut ? clip_plane_of(from->camera) : (rst_vec4){0};
    for (; step; step = step->next) {
        rst_state state = *step->state;
        state.viewport = from->viewport;
        if (from->scale > 1) {
            state.viewport = rect_scaled(state.viewport, from->scale);
            state.scissor = rect_scaled(state.scissor, from->scale);
            state.point_size = enlarged(state.point_size, from->scale);
            state.line_width = enlarged(state.line_width, from->scale);
        }
        rst_surface_desc desc = rsti_part_surface(draw->item->part, &matrix, step->material, &state,
                                                  from->view, from->tag);
        desc.mesh = draw->mesh;
        desc.data = from->data;
        desc.data_normals = from->data_normals;
        desc.data_triangles = from->data_triangles;
        desc.clip_plane = is_cut ? &plane : NULL;
        rst_mesh uncolored;
        if (step->without_vertex_colors) {
            uncolored = *draw->mesh;
            uncolored.attributes[RST_SLOT_COLOR].data = NULL;
            desc.mesh = &uncolored;
        }
        (void)rst_draw_surface(context, &desc, NULL);
    }
}

/* `from` lacks only its camera's part. */
static void submit_seen(rst_context *context, const frame_setup *setup, const scene_draw *draw,
                        const draw_step *step, vantage from)
{
    const viewpoint *point = from.camera = &setup->viewpoints[draw->item->object->camera];
    from.view = step->material->shading == RST_SHADING_PBR ? &point->pbr_view : &point->view;
    from.viewport = point->viewport;
    rst_view own_view;
    if (step->state->viewport.width != 0) {
        from.viewport = step->state->viewport;
        own_view = *from.view;
        own_view.projection = rsti_camera_projection(&point->camera, from.viewport, point->space);
        from.view = &own_view;
    }
    if (setup->options.outside)
        from.viewport = setup->outside.viewport;
    submit_steps(context, draw, step, &from);
}

void rsti_submit(rst_context *context, const frame_setup *setup, const scene_draw *draw,
                 pass_kind kind, int scale)
{
    RSTI_ASSERT(kind != PASS_SHADOW);
    const draw_step *step = draw->style->steps[kind];
    const bool is_data = kind == PASS_DATA || kind == PASS_Z_BUFFER;
    /* A trace must not take a cap's triangles for those of its object. */
    if (step)
        submit_seen(context, setup, draw, step,
                    (vantage){.scale = scale,
                              .data = is_data,
                              .data_normals = kind == PASS_DATA && setup->options.normals,
                              .tag = draw->item->is_cap && !is_data ? 0 : draw->item->id});
}

void rsti_submit_numbered(rst_context *context, const frame_setup *setup, const scene_draw *draw,
                          int scale, uint32_t first)
{
    const bool has_faces = rsti_primitive_size(draw->mesh) == 3;
    submit_seen(context, setup, draw, draw->style->steps[PASS_DATA],
                (vantage){.scale = scale,
                          .data = true,
                          .data_triangles = has_faces,
                          .tag = has_faces ? first : 0});
}

void rsti_submit_casters(rst_context *context, const frame_setup *setup, const draw_list *list,
                         const selection *casters, const rst_view *light, rst_rect viewport)
{
    vantage from = {light, viewport, 1, .camera = &setup->viewpoints[casters->camera]};
    for (size_t i = 0; i < list->count; i++) {
        const scene_draw *draw = &list->draws[i];
        from.tag = draw->item->id;
        if (draw->style->steps[PASS_SHADOW] && rsti_selection_has(casters, draw->item))
            submit_steps(context, draw, draw->style->steps[PASS_SHADOW], &from);
    }
}

draw_camera rsti_draw_camera(const frame_setup *setup, const scene_draw *draw)
{
    const viewpoint *point = &setup->viewpoints[draw->item->object->camera];
    const rst_rect own = draw->style->steps[PASS_DATA]->state->viewport;
    const rst_rect viewport = own.width != 0 ? own : point->viewport;
    const rst_mat4 projection = own.width != 0
                                    ? rsti_camera_projection(&point->camera, own, point->space)
                                    : point->view.projection;
    return (draw_camera){&point->camera, point->space,
                         rst_mat4_multiply(projection, point->view.view), viewport,
                         2 / (fabs(projection.m[1][1]) * viewport.height * point->space.scale)};
}
