/* Sutherland and Hodgman's method: cut by one plane after another.
 * Triangles that share an edge cut it at exactly the same points, so no gap opens between them:
 * the planes come in a fixed order, and a cut is always measured from the edge's inner end. */
#include "pipeline/geometry/primitive.h"

#include <string.h>

enum { W = 3 };

/* A side of a volume, or else where a clip distance is 0. */
struct plane {
    int axis;
    double bound;
    double inwards;          /* +1 for a lower bound, -1 for an upper one */
    const double *distances; /* at the primitive's vertices; NULL for a side */
};

static double distance_inside(const struct clip_corner *corner, struct plane plane)
{
    if (plane.distances)
        return weighted_sum(corner->weight, plane.distances);
    return plane.inwards * (corner->position[plane.axis] - plane.bound * corner->position[W]);
}

static struct clip_corner cut(const struct clip_corner *inner, const struct clip_corner *outer,
                              struct plane plane)
{
    const double inner_distance = distance_inside(inner, plane);
    const double outer_distance = distance_inside(outer, plane);
    RSTI_ASSERT(inner_distance >= 0 && !(outer_distance >= 0));
    /* Each end's share has its own division. Taking one as 1 minus the other would round a tiny
     * share to 0, though it may multiply a huge coordinate. */
    const double outer_share = inner_distance / (inner_distance - outer_distance);
    const double inner_share = outer_distance / (outer_distance - inner_distance);
    struct clip_corner made;
    made.starts_edge = true;
    for (int k = 0; k < 4; k++)
        made.position[k] = inner_share * inner->position[k] + outer_share * outer->position[k];
    for (int k = 0; k < 3; k++)
        made.weight[k] = inner_share * inner->weight[k] + outer_share * outer->weight[k];
    if (!plane.distances)
        made.position[plane.axis] = plane.bound * made.position[W];
    return made;
}

static void cut_polygon(struct clip_shape *shape, const bool inside[], struct plane plane)
{
    RSTI_ASSERT(shape->count >= 3);
    struct clip_corner kept[2 * MAX_CLIPPED_CORNERS];
    int count = 0;
    for (int i = 0; i < shape->count; i++) {
        const int next = (i + 1) % shape->count;
        if (inside[i])
            kept[count++] = shape->corners[i];
        if (inside[i] != inside[next]) {
            const int inner = inside[i] ? i : next;
            kept[count++] = cut(&shape->corners[inner], &shape->corners[i + next - inner], plane);
            /* Where the outline leaves, a new edge starts. Where it returns, an old one goes on. */
            kept[count - 1].starts_edge = inside[i] || shape->corners[i].starts_edge;
        }
    }
    /* Only a sliver that rounding has bent out of convexity could have too many corners. */
    shape->count = count <= MAX_CLIPPED_CORNERS ? count : 0;
    memcpy(shape->corners, kept, (size_t)shape->count * sizeof kept[0]);
}

static void clip_by_plane(struct clip_shape *shape, struct plane plane)
{
    bool inside[MAX_CLIPPED_CORNERS] = {false};
    int inside_count = 0;
    for (int i = 0; i < shape->count; i++) {
        inside[i] = distance_inside(&shape->corners[i], plane) >= 0;
        inside_count += inside[i];
    }
    if (inside_count == 0 || inside_count == shape->count) {
        shape->count = inside_count;
    } else if (shape->count == 2) {
        const int outer = inside[0] ? 1 : 0;
        shape->corners[outer] = cut(&shape->corners[1 - outer], &shape->corners[outer], plane);
    } else {
        cut_polygon(shape, inside, plane);
    }
}

void rsti_clip(struct clip_shape *shape, const struct clip_volume *volume)
{
    RSTI_ASSERT(int_between(shape->count, 0, MAX_CLIPPED_CORNERS));
    /* Near and far go first: they leave only what is in front of the eye. */
    for (int axis = 2; axis >= 0; axis--) {
        clip_by_plane(shape, (struct plane){axis, volume->low[axis], 1, NULL});
        clip_by_plane(shape, (struct plane){axis, volume->high[axis], -1, NULL});
    }
}

void rsti_clip_by_distance(struct clip_shape *shape, const double at_vertex[3])
{
    clip_by_plane(shape, (struct plane){.distances = at_vertex});
}
