/* The answers are exact, and yet cheap: directions are taken into each part's own space, where its
 * box often shows that the part cannot matter, and the other parts are walked once for all
 * directions together. */
#include "graph/extent.h"

#include "math/floats.h"
#include "platform/assert.h"

#include <rastrum/camera.h>

#include <math.h>

/* A direction as a part sees it: scale * dot(slope, p) + offset, with no slope above 1. */
typedef struct local_direction {
    rst_vec3 slope;
    double scale, offset;
} local_direction;

static local_direction localize(const rst_mat4 *to_world, rst_vec3 origin, rst_vec3 d)
{
    const double(*m)[4] = to_world->m;
    const rst_vec3 slope = {d.x * m[0][0] + d.y * m[1][0] + d.z * m[2][0],
                            d.x * m[0][1] + d.y * m[1][1] + d.z * m[2][1],
                            d.x * m[0][2] + d.y * m[1][2] + d.z * m[2][2]};
    const double scale = larger(fabs(slope.x), larger(fabs(slope.y), fabs(slope.z)));
    return (local_direction){
        .slope = scale > 0 ? (rst_vec3){slope.x / scale, slope.y / scale, slope.z / scale} : slope,
        .scale = scale,
        .offset =
            d.x * (m[0][3] - origin.x) + d.y * (m[1][3] - origin.y) + d.z * (m[2][3] - origin.z),
    };
}

static double box_reach(const model_bounds *box, const local_direction *direction)
{
    const rst_vec3 s = direction->slope;
    const double furthest = s.x * (s.x > 0 ? box->max.x : box->min.x) +
                            s.y * (s.y > 0 ? box->max.y : box->min.y) +
                            s.z * (s.z > 0 ? box->max.z : box->min.z);
    return direction->scale * furthest + direction->offset;
}

static bool along_an_axis(rst_vec3 slope)
{
    return (slope.x != 0) + (slope.y != 0) + (slope.z != 0) <= 1;
}

/* Something to subtract from a coordinate that is far from zero, so that floats keep its detail.
 * The difference of two floats within a factor of two of each other is exact (Sterbenz's lemma). */
static float exact_base(double min, double max)
{
    return (min > 0 && max <= 2 * min) || (max < 0 && min >= 2 * max) ? (float)min : 0;
}

static void walk_vertices(const model_part *part, const local_direction *directions, double *reach)
{
    RSTI_ASSERT(part->mesh->attributes[RST_SLOT_POSITION].components == 3);
    RSTI_ASSERT(part->mesh->attributes[RST_SLOT_POSITION].type == RST_ATTRIBUTE_FLOAT);
    const model_bounds *box = &part->bounds;
    const float base[3] = {exact_base(box->min.x, box->max.x), exact_base(box->min.y, box->max.y),
                           exact_base(box->min.z, box->max.z)};
    float slopes[3][EXTENT_DIRECTIONS];
    float best[EXTENT_DIRECTIONS];
    for (int i = 0; i < EXTENT_DIRECTIONS; i++) {
        slopes[0][i] = (float)directions[i].slope.x;
        slopes[1][i] = (float)directions[i].slope.y;
        slopes[2][i] = (float)directions[i].slope.z;
        best[i] = -INFINITY;
    }
    const float *position = part->mesh->attributes[RST_SLOT_POSITION].data;
    for (uint32_t left = part->mesh->vertex_count; left > 0; left--, position += 3) {
        const float x = position[0] - base[0];
        const float y = position[1] - base[1];
        const float z = position[2] - base[2];
        /* Unrolled first, this loop would not become vector instructions. */
#pragma GCC unroll 1
        for (int i = 0; i < EXTENT_DIRECTIONS; i++) {
            const float along = slopes[0][i] * x + slopes[1][i] * y + slopes[2][i] * z;
            best[i] = best[i] < along ? along : best[i];
        }
    }
    for (int i = 0; i < EXTENT_DIRECTIONS; i++) {
        const local_direction *direction = &directions[i];
        const double from_base =
            rst_vec3_dot(direction->slope, (rst_vec3){base[0], base[1], base[2]});
        const double walked = direction->scale * (best[i] + from_base) + direction->offset;
        /* An infinite vertex makes the walk's answer infinite. The box leaves such vertices out, so
         * its answer, which `reach` already holds, then stands. */
        if (walked < reach[i])
            reach[i] = walked;
    }
}

static void reach_affine(const placement *item, rst_vec3 origin, const rst_vec3 *directions,
                         double *reach)
{
    local_direction local[EXTENT_DIRECTIONS];
    double own[EXTENT_DIRECTIONS];
    bool worth_walking = false;
    for (int i = 0; i < EXTENT_DIRECTIONS; i++) {
        local[i] = localize(&item->to_world, origin, directions[i]);
        own[i] = box_reach(&item->part->bounds, &local[i]);
        worth_walking = worth_walking || (own[i] > reach[i] && !along_an_axis(local[i].slope));
    }
    if (worth_walking)
        walk_vertices(item->part, local, own);
    for (int i = 0; i < EXTENT_DIRECTIONS; i++) {
        if (isfinite(own[i]))
            reach[i] = larger(reach[i], own[i]);
    }
}

/* The distance from the z axis and the height along it. Of all the places that a point takes as it
 * turns, the one furthest in a direction lies in that direction's own half-plane. */
static rst_vec3 swept(rst_vec3 v)
{
    return (rst_vec3){sqrt(v.x * v.x + v.y * v.y), 0, v.z};
}

/* For a sweep, a fence or a matrix with perspective. `space` leads from the world to where the
 * directions are: with a sweep, its z runs along the axis. */
static void reach_by_points(const placement *item, const rst_mat4 *space, bool sweep,
                            const model_bounds *fence, const rst_vec3 *directions,
                            double *restrict reach)
{
    const rst_mat4 matrix = rst_mat4_multiply(*space, item->to_world);
    const rst_mesh *mesh = item->part->mesh;
    const float *own = mesh->attributes[RST_SLOT_POSITION].data;
    for (uint32_t left = mesh->vertex_count; left > 0; left--, own += 3) {
        double h[4];
        for (int i = 0; i < 4; i++) {
            const double *row = matrix.m[i];
            h[i] = row[0] * own[0] + row[1] * own[1] + row[2] * own[2] + row[3];
        }
        const double inverse_w = 1 / h[3];
        rst_vec3 p = {h[0] * inverse_w, h[1] * inverse_w, h[2] * inverse_w};
        if (!isfinite(p.x + p.y + p.z) ||
            (fence &&
             !bounds_hold(fence, rst_mat4_transform_point(item->to_world, vec3_from_floats(own)))))
            continue;
        if (sweep)
            p = swept(p);
        for (int i = 0; i < EXTENT_DIRECTIONS; i++) {
            const rst_vec3 d = directions[i];
            reach[i] = larger(reach[i], d.x * p.x + d.y * p.y + d.z * p.z);
        }
    }
}

static bool is_affine(const rst_mat4 *matrix)
{
    const double *last = matrix->m[3];
    return last[0] == 0 && last[1] == 0 && last[2] == 0 && last[3] == 1;
}

/* Animations hide a part by scaling it to nothing. That does not hide points, whose size is in
 * pixels. */
static bool is_shrunk_away(const placement *item)
{
    const double(*m)[4] = item->to_world.m;
    for (int row = 0; row < 3; row++)
        if (m[row][0] != 0 || m[row][1] != 0 || m[row][2] != 0)
            return false;
    return item->part->mesh->mode != RST_MODE_POINTS;
}

/* Raises `reach` to that of the placements as they stand. */
static void reach_now(const selection *what, rst_vec3 origin, const rst_vec3 *directions,
                      double *reach)
{
    const bool sweep = rst_vec3_length(what->sweep) > 0;
    const rst_vec3 zero = {0};
    const rst_mat4 space =
        rst_mat4_multiply(sweep ? rst_mat4_look_at(zero, what->sweep, zero) : rst_mat4_identity(),
                          rst_mat4_translation(rst_vec3_sub(zero, origin)));
    rst_vec3 taken[EXTENT_DIRECTIONS];
    for (int i = 0; i < EXTENT_DIRECTIONS; i++)
        taken[i] =
            sweep ? swept(rst_mat4_transform_direction(space, directions[i])) : directions[i];
    for (size_t i = 0; i < what->count; i++) {
        const placement *item = &what->items[i];
        if (!rsti_selection_has(what, item) ||
            item->part->bounds.min.x > item->part->bounds.max.x ||
            (what->camera != EVERY_CAMERA && is_shrunk_away(item)))
            continue;
        if (sweep || what->fence || !is_affine(&item->to_world))
            reach_by_points(item, &space, sweep, what->fence, taken, reach);
        else
            reach_affine(item, origin, taken, reach);
    }
}

bool rsti_reach(const selection *what, rst_vec3 origin,
                const rst_vec3 directions[EXTENT_DIRECTIONS], double reach[EXTENT_DIRECTIONS])
{
    for (int i = 0; i < EXTENT_DIRECTIONS; i++)
        reach[i] = -INFINITY;
    const moments *times = what->throughout;
    if (!times)
        reach_now(what, origin, directions, reach);
    for (int i = 0; times && i < times->count; i++) {
        rsti_place(times->scene, times->options, times->first + i * times->step);
        selection placed = *what;
        placed.items = times->scene->placements.items;
        placed.count = times->scene->placements.count;
        reach_now(&placed, origin, directions, reach);
    }
    bool found = true;
    for (int i = 0; i < EXTENT_DIRECTIONS; i++)
        found = found && isfinite(reach[i]);
    return found;
}

bool rsti_extent(const selection *what, rst_vec3 origin, const rst_vec3 axes[3], model_bounds *box)
{
    static const rst_vec3 world_axes[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    rst_vec3 directions[EXTENT_DIRECTIONS] = {{0}};
    for (int i = 0; i < 3; i++) {
        directions[i] = (axes ? axes : world_axes)[i];
        directions[3 + i] = rst_vec3_scale(directions[i], -1);
    }
    double reach[EXTENT_DIRECTIONS];
    const bool found = rsti_reach(what, origin, directions, reach);
    *box = (model_bounds){{0}, {0}};
    if (found)
        *box = (model_bounds){{-reach[3], -reach[4], -reach[5]}, {reach[0], reach[1], reach[2]}};
    return found;
}

/* With a sweep, one direction stands for its whole circle of latitude. Circles that are a step
 * apart pass within half a step of every point, whose reach is then at least cos(step / 2) of its
 * distance. */
bounding_sphere rsti_bounding_sphere(selection what)
{
    model_bounds box;
    if (!rsti_extent(&what, (rst_vec3){0}, NULL, &box))
        return (bounding_sphere){0};
    bounding_sphere sphere = {rst_vec3_lerp(box.min, box.max, 0.5)};
    const double step = 180.0 / EXTENT_DIRECTIONS;
    rst_vec3 directions[EXTENT_DIRECTIONS];
    for (int i = 0; i < EXTENT_DIRECTIONS; i++)
        directions[i] = (rst_vec3){rst_sin(step * (i + 0.5)), rst_cos(step * (i + 0.5)), 0};
    what.sweep = (rst_vec3){0, 1, 0};
    double reach[EXTENT_DIRECTIONS];
    (void)rsti_reach(&what, sphere.centre, directions, reach);
    for (int i = 0; i < EXTENT_DIRECTIONS; i++)
        sphere.radius = larger(sphere.radius, reach[i] / rst_cos(step / 2));
    return sphere;
}
