#include "lessons/draft.h"

#include "lessons/coarse.h"
#include "lessons/excerpt.h"
#include "model/primitives.h"
#include "platform/error.h"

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

/* The share of the scene's cells that the part spans, in halvings, so that few sizes are ever made.
 * 0 leaves the part as it is. */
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
static const array *coarse_indices(draft *rough, const model_part *part, int cells)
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

static bool counts_pixels(const placement *item)
{
    const rst_state *state = &item->object->state->state;
    return state->viewport.width > 0 || state->scissor_test;
}

static bool make_rough(draft *rough, excerpt *copy, int cells, rst_vec2 ratio,
                       const placement *item)
{
    rsti_excerpt_take(copy, item);
    copy->state.state.viewport = shrunk(copy->state.state.viewport, ratio);
    copy->state.state.scissor = shrunk(copy->state.state.scissor, ratio);
    const array *indices = cells ? coarse_indices(rough, item->part, cells) : NULL;
    if (indices && indices->count > 0) {
        copy->mesh.mode = copy->mesh.mode == RST_MODE_POINTS ? RST_MODE_POINTS : RST_MODE_TRIANGLES;
        copy->mesh.indices = indices->items;
        copy->mesh.indices16 = NULL;
        copy->mesh.index_count = (uint32_t)indices->count;
    }
    return indices || cells == 0;
}

static bool replace_placements(draft *rough, const rst_scene *scene, int cells, rst_vec2 ratio)
{
    const placement *items = scene->placements.items;
    const size_t count = scene->placements.count;
    size_t changed = 0;
    for (size_t i = 0; i < count; i++)
        changed += counts_pixels(&items[i]) || cells_for(&items[i], &scene->info, cells);
    if (!array_resize(&rough->placements, count, sizeof(placement)) ||
        !array_resize(&rough->excerpts, changed, sizeof(excerpt)))
        return false;
    placement *copies = rough->placements.items;
    excerpt *next = rough->excerpts.items;
    for (size_t i = 0; i < count; i++) {
        const int spanned = cells_for(&items[i], &scene->info, cells);
        copies[i] = items[i];
        if (!counts_pixels(&items[i]) && spanned == 0)
            continue;
        if (!make_rough(rough, next, spanned, ratio, &items[i]))
            return false;
        copies[i] = next++->item;
    }
    return true;
}

rst_status rsti_draft_apply(draft *rough, frame_setup *setup, rst_error *error)
{
    rst_render_options *options = &setup->options;
    const int shrink = levels[options->draft].shrink;
    if (shrink == 1)
        return RST_OK;
    const int width = (options->width + shrink - 1) / shrink;
    const int height = (options->height + shrink - 1) / shrink;
    const rst_vec2 ratio = {(double)width / options->width, (double)height / options->height};
    /* Thinning smears textures, and is not worth that in a scene that is light anyway. */
    const rst_scene_info *info = &setup->scene->info;
    const int cells = levels[options->draft].cells;
    const bool dense = info->triangles + info->points > 3 * (uint64_t)coarse_count(cells);
    if (!replace_placements(rough, setup->scene, dense ? cells : 0, ratio))
        return rsti_out_of_memory(error);
    rough->scene = *setup->scene;
    rough->scene.placements = rough->placements;
    setup->scene = &rough->scene;
    options->width = width;
    options->height = height;
    if (options->point_size > 1)
        options->point_size = (float)larger(options->point_size * ratio.x, 1);
    for (size_t i = 0; i < setup->scene->camera_count; i++)
        setup->viewpoints[i].viewport = shrunk(setup->viewpoints[i].viewport, ratio);
    return RST_OK;
}

void rsti_draft_release(draft *rough)
{
    for (size_t i = 0; i < rough->meshes.count; i++)
        array_free(&((coarse_mesh *)rough->meshes.items)[i].indices);
    array_free(&rough->meshes);
    array_free(&rough->placements);
    array_free(&rough->excerpts);
}
