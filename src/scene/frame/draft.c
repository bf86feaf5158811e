/* Quicker, rougher frames for a camera that is being dragged: fewer pixels, and coarser meshes. */
#include "frame/frame.h"

#include "model/primitives.h"

#include <math.h>

enum { FEWEST_CELLS = 5 };

/* Fewer pixels do not help a model with more triangles than pixels, so those go too. */
static const struct {
    int shrink;
    int cells; /* across the scene, or 0 for the meshes as they are */
} levels[RST_MAX_DRAFT + 1] = {{1, 0}, {1, 0}, {2, 0}, {2, 160}, {3, 80}, {4, 40}};

typedef struct coarse_mesh {
    const rst_mesh *source;
    int cells;
    array indices;
} coarse_mesh;

void rsti_draft_options(rst_render_options *options)
{
    if (options->draft == 0)
        return;
    options->samples = 1;
    options->occlusion = RST_SWITCH_OFF;
    if (levels[options->draft].cells > 0)
        options->shadows = RST_SWITCH_OFF;
}

int rsti_draft_shrink(int level)
{
    return levels[level].shrink;
}

/* How many of the scene's `cells` lie across the part. Only their half, their quarter and so on are
 * given, so that a mesh is coarsened to few sizes however it moves. 0 leaves the part as it is. */
static int cells_for(const placement *item, const rst_scene_info *info, int cells)
{
    const model_part *part = item->part;
    const uint32_t count = rsti_primitive_count(part->mesh);
    if (cells == 0 || count <= coarse_count(FEWEST_CELLS) || part->deformed_slots ||
        rsti_primitive_size(part->mesh) == 2)
        return 0;
    const double own = rst_vec3_length(rst_mat4_transform_direction(
        item->to_world, rst_vec3_sub(part->bounds.max, part->bounds.min)));
    const double share = own / rst_vec3_length(rst_vec3_sub(info->max, info->min));
    int spanned = cells;
    while (spanned >= 2 * FEWEST_CELLS && spanned > 2 * share * cells)
        spanned /= 2;
    return count > coarse_count(spanned) ? spanned : 0;
}

/* Frames ask in the same order, so the search nearly always ends at once. NULL if out of memory. */
static const array *coarse_indices(draft_memory *rough, const model_part *part, int cells)
{
    for (size_t i = 0; i < rough->meshes.count; i++) {
        const size_t place = (rough->last_mesh + i) % rough->meshes.count;
        const coarse_mesh *mesh = (const coarse_mesh *)rough->meshes.items + place;
        if (mesh->source == part->mesh && mesh->cells == cells) {
            rough->last_mesh = place;
            return &mesh->indices;
        }
    }
    array indices = {0};
    coarse_mesh *added =
        rsti_coarsen(part, cells, &indices) ? array_extend(&rough->meshes, 1, sizeof *added) : NULL;
    if (!added) {
        array_free(&indices);
        return NULL;
    }
    *added = (coarse_mesh){part->mesh, cells, indices};
    return &added->indices;
}

/* Rounding the edges, not the sizes, keeps neighbours together. */
static rst_rect shrunk(rst_rect r, rst_vec2 ratio)
{
    if (r.width <= 0 || r.height <= 0)
        return r;
    const double left = floor(r.x * ratio.x + 0.5);
    const double bottom = floor(r.y * ratio.y + 0.5);
    return (rst_rect){(int)left, (int)bottom,
                      (int)larger(floor(((double)r.x + r.width) * ratio.x + 0.5) - left, 1),
                      (int)larger(floor(((double)r.y + r.height) * ratio.y + 0.5) - bottom, 1)};
}

/* The part's mesh with fewer primitives, for this frame. NULL if out of memory. */
static const rst_mesh *coarse_mesh_of(frame_renderer *frames, const model_part *part, int cells)
{
    const array *indices = coarse_indices(&frames->draft, part, cells);
    if (!indices || indices->count == 0)
        return indices ? part->mesh : NULL;
    rst_mesh mesh = *part->mesh;
    mesh.mode = mesh.mode == RST_MODE_POINTS ? RST_MODE_POINTS : RST_MODE_TRIANGLES;
    mesh.indices = indices->items;
    mesh.indices16 = NULL;
    mesh.index_count = (uint32_t)indices->count;
    return rsti_arena_copy(&frames->store.memory, &mesh, sizeof mesh);
}

/* Gives the ratio of the new size to the old. */
static rst_vec2 shrink_picture(frame_setup *setup)
{
    rst_render_options *options = &setup->options;
    const int shrink = levels[options->draft].shrink;
    const int width = (options->width + shrink - 1) / shrink;
    const int height = (options->height + shrink - 1) / shrink;
    const rst_vec2 ratio = {(double)width / options->width, (double)height / options->height};
    options->width = width;
    options->height = height;
    if (options->point_size > 1)
        options->point_size = (float)larger(options->point_size * ratio.x, 1);
    for (size_t i = 0; i < setup->scene->camera_count; i++)
        setup->viewpoints[i].viewport = shrunk(setup->viewpoints[i].viewport, ratio);
    return ratio;
}

static void forget_meshes(draft_memory *draft)
{
    for (size_t i = 0; i < draft->meshes.count; i++)
        array_free(&((coarse_mesh *)draft->meshes.items)[i].indices);
    array_free(&draft->meshes);
}

bool rsti_draft_list_draws(frame_renderer *frames)
{
    frame_setup *setup = &frames->setup;
    if (frames->draft.meshes_withdrawn != setup->scene->meshes_withdrawn)
        forget_meshes(&frames->draft);
    frames->draft.meshes_withdrawn = setup->scene->meshes_withdrawn;
    const rst_vec2 ratio = shrink_picture(setup);
    /* Thinning smears textures, and is not worth that in a scene that is light anyway. */
    const rst_scene_info *info = &setup->scene->info;
    const int cells = levels[setup->options.draft].cells;
    const bool dense = info->triangles + info->points > 3 * (uint64_t)coarse_count(cells);
    const draw_list exact = rsti_draw_list_build(&frames->store, setup);
    frames->list = rsti_draw_list_reserve(&frames->store, exact.count);
    frames->list.last_blended = exact.last_blended;
    for (size_t i = 0; i < exact.count; i++) {
        const placement *item = exact.draws[i].item;
        const int spanned = cells_for(item, info, dense ? cells : 0);
        const rst_mesh *mesh =
            spanned ? coarse_mesh_of(frames, item->part, spanned) : item->part->mesh;
        if (!mesh)
            return false;
        part_state state = *item->object->state;
        state.state.viewport = shrunk(state.state.viewport, ratio);
        state.state.scissor = shrunk(state.state.scissor, ratio);
        rsti_draw_list_add(&frames->list, &frames->store, setup, item, mesh, &state);
    }
    return true;
}

void rsti_draft_release(draft_memory *draft)
{
    forget_meshes(draft);
    array_free(&draft->enlarged);
}
