#include "formats/guard.h"

#include "graph/extent.h"
#include "io/file.h"
#include "io/path.h"
#include "io/system/files.h"
#include "math/floats.h"
#include "model/primitives.h"
#include "platform/error.h"

#include <string.h>

enum { MOST_LINKS = 40, MOST_SAMPLED_PRIMITIVES = 1 << 18 };

/* For covering the whole picture once. A mask is sampled in every layer, and blended layers are all
 * shaded and then sorted. */
static const double cost_of_opaque_layer = 4e5;
static const double cost_of_masked_layer = 1.6e6;
static const double cost_of_blended_layer = 8e6;

/* As a share of the picture's side: what a line costs, as if it were that wide. */
static const double stroke_width = 1.0 / 250;

/* Which folder it is, however the path is spelt. */
static bool find_folder(const char *file, char folder[PATH_CAPACITY], file_facts *facts)
{
    return rsti_path_join(file, ".", folder, NULL) == RST_OK && rsti_os_path_facts(folder, facts);
}

/* Climbs by "..", which the system resolves from where the folders really are. So no link on the
 * way, and no ".." in the name, can make a file seem to be inside. */
static bool is_below(const char *path, const char *input)
{
    char place[PATH_CAPACITY];
    char next[PATH_CAPACITY];
    file_facts root;
    file_facts here;
    if (!find_folder(input, next, &root))
        return false;
    (void)snprintf(place, sizeof place, "%s", path);
    char target[PATH_CAPACITY];
    for (int links = 0; rsti_os_read_link(place, target, sizeof target); links++) {
        if (links == MOST_LINKS || rsti_path_join(place, target, next, NULL) != RST_OK)
            return false;
        memcpy(place, next, sizeof place);
    }
    if (!find_folder(place, next, &here))
        return false;
    for (size_t used = strlen(next); !is_same_file(&here, &root); used += strlen("/..")) {
        const file_facts below = here;
        if (used + sizeof "/.." > sizeof next)
            return false;
        memcpy(next + used, "/..", sizeof "/..");
        if (!rsti_os_path_facts(next, &here) || is_same_file(&here, &below))
            return false;
    }
    return true;
}

rst_status rsti_guard_check_path(const load_guard *guard, const char *path, rst_error *error)
{
    if (!guard || !guard->confined_by || !rsti_path_exists(path) ||
        is_below(path, guard->confined_by))
        return RST_OK;
    return rsti_fail_safely(error, RST_ERROR_SYSTEM,
                            "%s: is outside the input's folder, to which reading is confined",
                            path);
}

void rsti_guard_note_file(load_guard *guard, const char *path, size_t size)
{
    char key[PATH_CAPACITY + 64] = "";
    if (!guard || !guard->budgeted || size == 0)
        return;
    rsti_path_identify(path, key, sizeof key);
    if (!rsti_name_index_find(&guard->files, key, &(size_t){0}) &&
        rsti_name_index_set(&guard->files, key, 0))
        guard->granted += (double)BUDGET_PER_FILE_BYTE * (double)size;
}

double rsti_cost_of_part(const rst_mesh *mesh)
{
    return COST_OF_PART +
           COST_OF_PRIMITIVE * larger(rsti_primitive_count(mesh), mesh->vertex_count / 3.0);
}

rst_status rsti_guard_spend(load_guard *guard, double cost, const char *what, rst_error *error)
{
    if (!guard || !guard->budgeted)
        return RST_OK;
    guard->spent += cost;
    if (guard->spent <= BUDGET_ALLOWANCE + guard->granted)
        return RST_OK;
    return rsti_fail(error, RST_ERROR_LIMIT, "its %s are over the budget for a file of its size",
                     what);
}

/* How many times a part covers a picture whose side shows `side` of the world, judged by every
 * `stride`th of its primitives. It errs high: each is taken to face the camera. */
static double count_layers(const placement *item, double side, uint32_t stride)
{
    const rst_mesh *mesh = item->part->mesh;
    const float(*positions)[3] = mesh->attributes[RST_SLOT_POSITION].data;
    const uint32_t count = rsti_primitive_count(mesh);
    double sum = 0;
    uint32_t sampled = 0;
    for (uint64_t i = 0; i < count; i += stride, sampled++) {
        uint32_t vertices[3];
        rsti_primitive_vertices(mesh, (uint32_t)i, vertices);
        rst_vec3 edges[2];
        for (int k = 0; k < 2; k++) {
            const rst_vec3 own = rst_vec3_sub(vec3_from_floats(positions[vertices[k + 1]]),
                                              vec3_from_floats(positions[vertices[0]]));
            edges[k] = rst_vec3_scale(rst_mat4_transform_direction(item->to_world, own), 1 / side);
        }
        /* A thin triangle costs its scanlines, as a line does. */
        const double area =
            rst_vec3_length(rst_vec3_cross(edges[0], edges[1])) / 2 +
            larger(rst_vec3_length(edges[0]), rst_vec3_length(edges[1])) * stroke_width;
        sum += smaller(larger(0, area), 1);
    }
    return sampled ? sum / sampled * count : 0;
}

static double cost_of_layer(const placement *item)
{
    if (placement_is_blended(item))
        return cost_of_blended_layer;
    return placement_material(item)->alpha_cutoff > 0 ? cost_of_masked_layer : cost_of_opaque_layer;
}

rst_status rsti_guard_spend_on_fill(load_guard *guard, const rst_scene *scene, rst_error *error)
{
    if (!guard || !guard->budgeted)
        return RST_OK;
    /* Strays would make all the rest seem small. */
    selection all = {scene->placements.items, scene->placements.count, EVERY_CAMERA};
    model_bounds fence;
    model_bounds box;
    all.fence = rsti_find_bulk(&all, &fence) ? &fence : NULL;
    (void)rsti_extent(&all, (rst_vec3){0}, NULL, &box);
    const double side = rst_vec3_length(rst_vec3_sub(box.max, box.min));
    const uint64_t primitives = scene->info.triangles + scene->info.lines + scene->info.points;
    const uint32_t stride = (uint32_t)(primitives / MOST_SAMPLED_PRIMITIVES) | 1;
    double cost = 0;
    for (size_t i = 0; i < all.count && side > 0; i++)
        cost += count_layers(&all.items[i], side, stride) * cost_of_layer(&all.items[i]);
    return rsti_guard_spend(guard, cost, "overlapping surfaces", error);
}
