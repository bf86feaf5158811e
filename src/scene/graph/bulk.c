/* Finding where most of the geometry is. Corners are drawn evenly from the triangles' area, or else
 * from the vertices, and their quantiles give a box. So a dense detail does not outweigh a plain
 * wall. */
#include "graph/extent.h"

#include "math/floats.h"

#include <math.h>

enum { SAMPLES = 2048, LEFT_OUT = SAMPLES / 50 }; /* at each end of each axis */

static const double fence_margin = 1.5; /* times the bulk's longest side */
static const double stray_ratio = 3;

typedef struct sampling {
    bool by_area;
    double total, step; /* with no step, it only adds up the weights */
    int count;
    float coordinates[3][SAMPLES];
    rst_vec3 origin;
} sampling;

static rst_vec3 corner_at(const placement *item, size_t corner)
{
    const rst_mesh *mesh = item->part->mesh;
    const size_t vertex = mesh->indices ? mesh->indices[corner] : corner;
    return rst_mat4_transform_point(
        item->to_world,
        vec3_from_floats((const float *)mesh->attributes[RST_SLOT_POSITION].data + 3 * vertex));
}

static void weigh(sampling *self, const rst_vec3 *corners, int count, double weight)
{
    if (!isfinite(weight + corners[0].x + corners[0].y + corners[0].z))
        return;
    self->total += weight;
    for (;
         self->step > 0 && self->count < SAMPLES && self->total > (self->count + 0.5) * self->step;
         self->count++) {
        if (self->count == 0)
            self->origin = corners[0];
        const rst_vec3 p = rst_vec3_sub(corners[self->count % count], self->origin);
        const double xyz[3] = {p.x, p.y, p.z};
        for (int k = 0; k < 3; k++)
            self->coordinates[k][self->count] = (float)larger(smaller(xyz[k], 1e38), -1e38);
    }
}

static void walk(const selection *what, sampling *self)
{
    self->total = 0;
    for (const placement *item = what->items; item < what->items + what->count; item++) {
        const rst_mesh *mesh = item->part->mesh;
        if (!rsti_selection_has(what, item) || (self->by_area && mesh->mode != RST_MODE_TRIANGLES))
            continue;
        const size_t count = mesh->indices ? mesh->index_count : mesh->vertex_count;
        for (size_t i = 0; !self->by_area && i < count; i++)
            weigh(self, (rst_vec3[]){corner_at(item, i)}, 1, 1);
        for (size_t i = 0; self->by_area && i + 3 <= count; i += 3) {
            const rst_vec3 c[3] = {corner_at(item, i), corner_at(item, i + 1),
                                   corner_at(item, i + 2)};
            weigh(self, c, 3,
                  rst_vec3_length(
                      rst_vec3_cross(rst_vec3_sub(c[1], c[0]), rst_vec3_sub(c[2], c[0]))));
        }
    }
}

/* The value with LEFT_OUT below it, or with `sign` -1 above it. */
static double quantile(const float *values, int count, float sign)
{
    float least[LEFT_OUT + 1];
    int held = 0;
    for (int i = 0; i < count; i++) {
        int place = held;
        held += held <= LEFT_OUT;
        for (; place > 0 && sign * values[i] < least[place - 1]; place--)
            if (place <= LEFT_OUT)
                least[place] = least[place - 1];
        if (place <= LEFT_OUT)
            least[place] = sign * values[i];
    }
    return held ? sign * least[held - 1] : 0;
}

static double longest_side(const model_bounds *box)
{
    const rst_vec3 sides = rst_vec3_sub(box->max, box->min);
    return larger(sides.x, larger(sides.y, sides.z));
}

static bool is_mostly_faces(const selection *what)
{
    mesh_counts counts = {0};
    for (size_t i = 0; i < what->count; i++)
        if (!what->items[i].unseen)
            rsti_mesh_count(what->items[i].part->mesh, &counts);
    return counts.triangles > (counts.lines + counts.points) / 4;
}

bool rsti_find_bulk(const selection *what, model_bounds *fence)
{
    sampling samples = {.by_area = is_mostly_faces(what)};
    walk(what, &samples);
    samples.step = samples.total / SAMPLES;
    walk(what, &samples);
    double ends[2][3];
    for (int k = 0; k < 6; k++)
        ends[k / 3][k % 3] = quantile(samples.coordinates[k % 3], samples.count, k < 3 ? 1 : -1);
    const model_bounds bulk = {{ends[0][0], ends[0][1], ends[0][2]},
                               {ends[1][0], ends[1][1], ends[1][2]}};
    const double margin = fence_margin * longest_side(&bulk);
    const rst_vec3 all_round = {margin, margin, margin};
    *fence = (model_bounds){rst_vec3_add(samples.origin, rst_vec3_sub(bulk.min, all_round)),
                            rst_vec3_add(samples.origin, rst_vec3_add(bulk.max, all_round))};

    selection fenced = *what;
    fenced.fence = fence;
    model_bounds whole;
    model_bounds within;
    return margin > 0 && rsti_extent(what, samples.origin, NULL, &whole) &&
           longest_side(&whole) > stray_ratio * longest_side(&bulk) &&
           rsti_extent(&fenced, samples.origin, NULL, &within) &&
           longest_side(&whole) > stray_ratio * longest_side(&within);
}

bool rsti_strays_set_the_framing(const rst_scene *scene, const rst_camera_options *flags)
{
    const rst_camera_options *own = &scene->cameras[0].given;
    const bool placed_by_input = scene->info.cameras > 0 || own->has_eye || own->distance != 0;
    if (flags->has_eye || flags->has_matrix || flags->distance != 0 ||
        !(flags->which == RST_CAMERA_FIT || (flags->which == 0 && !placed_by_input)))
        return false;
    model_bounds fence;
    return rsti_find_bulk(&(selection){scene->placements.items, scene->placements.count}, &fence);
}
