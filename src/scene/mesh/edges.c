#include "mesh/edges.h"

#include <string.h>

/* Each round of splitting closes at least the two outermost junctions of a seam. */
enum { MOST_SPLITTING_ROUNDS = 16 };

/* Wings within about a degree of each other are one. */
static const double same_wing_cosine = 0.9998;

typedef struct edge_finder {
    welded_surface *surface;
    array halves, loose; /* half_edge */
    uint32_t *shells;    /* a union-find forest of the triangles */
} edge_finder;

rst_vec3 rsti_wing_direction(const welded_surface *surface, const uint32_t ends[2], uint32_t apex)
{
    const rst_vec3 start = surface_point(surface, ends[0]);
    const rst_vec3 along = rst_vec3_sub(surface_point(surface, ends[1]), start);
    const rst_vec3 out = rst_vec3_sub(surface_point(surface, apex), start);
    return rst_vec3_normalize(
        rst_vec3_sub(out, rst_vec3_scale(along, dot(out, along) / dot(along, along))));
}

static uint32_t shell_of(const edge_finder *finder, uint32_t triangle)
{
    uint32_t *parents = finder->shells;
    while (parents[triangle] != triangle)
        triangle = parents[triangle] = parents[parents[triangle]];
    return triangle;
}

static void join_shells(const edge_finder *finder, uint32_t one, uint32_t other)
{
    const uint32_t a = shell_of(finder, one);
    const uint32_t b = shell_of(finder, other);
    finder->shells[a < b ? b : a] = a < b ? a : b;
}

/* So thin that rounding decides which way it faces. Leaving it out opens a seam, which is closed
 * like any other. */
static bool is_sliver(const welded_surface *surface, const uint32_t corners[3])
{
    const rst_vec3 a = surface_point(surface, corners[0]);
    const rst_vec3 u = rst_vec3_sub(surface_point(surface, corners[1]), a);
    const rst_vec3 v = rst_vec3_sub(surface_point(surface, corners[2]), a);
    const rst_vec3 w = rst_vec3_sub(v, u);
    const rst_vec3 twice_area = rst_vec3_cross(u, v);
    const double longest_squared = fmax(dot(u, u), fmax(dot(v, v), dot(w, w)));
    const double height = surface->tolerance / 2;
    return !(dot(twice_area, twice_area) > height * height * longest_squared);
}

static bool list_halves(edge_finder *finder)
{
    const welded_surface *surface = finder->surface;
    const uint32_t *corners = surface->corners.items;
    uint8_t *flags = surface->shell_flags.items;
    if (!array_reserve(&finder->halves, surface->corners.count, sizeof(half_edge)))
        return false;
    for (uint32_t t = 0; t < surface->shell_flags.count; t++, corners += 3) {
        finder->shells[t] = t;
        flags[t] = is_sliver(surface, corners) ? SHELL_OPEN : 0;
        for (int k = 0; k < 3 && !flags[t]; k++)
            ((half_edge *)finder->halves.items)[finder->halves.count++] = half_edge_between(
                (half_edge){.apex = corners[(k + 2) % 3], .triangle = t & INT32_MAX}, corners[k],
                corners[(k + 1) % 3]);
    }
    return true;
}

static int compare_halves(const void *left, const void *right)
{
    const half_edge *a = left;
    const half_edge *b = right;
    if (a->high != b->high)
        return a->high < b->high ? -1 : 1;
    return a->triangle < b->triangle ? -1 : a->triangle > b->triangle;
}

/* By their ends: a counting sort on the lower, and then the few that share it by the higher. Gives
 * a new list, or NULL if out of memory. */
static half_edge *sorted_halves(const array *list, size_t point_count)
{
    const half_edge *halves = list->items;
    half_edge *sorted = calloc(list->count + 1, sizeof *sorted);
    size_t *ends = calloc(point_count + 1, sizeof *ends);
    if (!sorted || !ends) {
        free(sorted);
        free(ends);
        return NULL;
    }
    for (size_t i = 0; i < list->count; i++)
        ends[halves[i].low + 1]++;
    for (size_t point = 1; point < point_count; point++)
        ends[point] += ends[point - 1];
    for (size_t i = 0; i < list->count; i++)
        sorted[ends[halves[i].low]++] = halves[i];
    for (size_t point = 0, first = 0; point < point_count; first = ends[point++])
        if (ends[point] - first > 1)
            qsort(sorted + first, ends[point] - first, sizeof *sorted, compare_halves);
    free(ends);
    return sorted;
}

static surface_edge count_wings(const welded_surface *surface, const half_edge *halves,
                                size_t count)
{
    surface_edge edge = {{halves->low, halves->high}, {halves->apex}, 1};
    rst_vec3 wings[2] = {rsti_wing_direction(surface, edge.ends, halves->apex)};
    for (size_t i = 1; i < count && edge.wings < 3; i++) {
        const rst_vec3 wing = rsti_wing_direction(surface, edge.ends, halves[i].apex);
        if (dot(wing, wings[0]) > same_wing_cosine || dot(wing, wings[1]) > same_wing_cosine)
            continue;
        if (edge.wings++ == 1) {
            wings[1] = wing;
            edge.apexes[1] = halves[i].apex;
        }
    }
    return edge;
}

/* Round a closed, consistently wound shell, as many triangles run up an edge as down it. */
static bool add_edge(edge_finder *finder, const half_edge *halves, size_t count)
{
    welded_surface *surface = finder->surface;
    surface_edge *edge = array_extend(&surface->edges, 1, sizeof *edge);
    if (!edge)
        return false;
    *edge = count_wings(surface, halves, count);
    size_t descending = 0;
    for (size_t i = 0; i < count; i++) {
        descending += halves[i].descends;
        join_shells(finder, halves[i].triangle, halves->triangle);
    }
    uint8_t *flags = (uint8_t *)surface->shell_flags.items + halves->triangle;
    *flags |= edge->wings == 1 || count % 2 ? SHELL_OPEN : 0;
    *flags |= 2 * descending != count ? SHELL_WOUND_BOTH_WAYS : 0;
    return true;
}

/* Makes edges of a list's halves. Unless this is the last try, those with a half too few are left
 * in the finder's `loose`, which may be the list. */
static bool pair_halves(edge_finder *finder, const array *list, bool is_last_try)
{
    const size_t count = list->count;
    half_edge *halves = sorted_halves(list, finder->surface->points.count);
    bool ok = halves != NULL;
    finder->loose.count = 0;
    for (size_t first = 0, end = 0; ok && first < count; first = end) {
        while (end < count && halves[end].low == halves[first].low &&
               halves[end].high == halves[first].high)
            end++;
        if (is_last_try || (end - first) % 2 == 0) {
            ok = add_edge(finder, halves + first, end - first);
            continue;
        }
        half_edge *kept = array_extend(&finder->loose, end - first, sizeof *kept);
        ok = kept && memcpy(kept, halves + first, (end - first) * sizeof *kept);
    }
    free(halves);
    return ok;
}

static bool close_seams(edge_finder *finder)
{
    array *loose = &finder->loose;
    bool ok = rsti_join_near_ends(finder->surface, loose);
    bool changed = true;
    for (int round = 0; ok && changed && round < MOST_SPLITTING_ROUNDS; round++)
        ok = pair_halves(finder, loose, false) &&
             rsti_split_at_junctions(finder->surface, loose, &changed);
    return ok && pair_halves(finder, loose, true);
}

static void spread_flags(const edge_finder *finder)
{
    const array *list = &finder->surface->shell_flags;
    uint8_t *flags = list->items;
    for (uint32_t t = 0; t < list->count; t++)
        flags[shell_of(finder, t)] |= flags[t];
    for (uint32_t t = 0; t < list->count; t++) {
        finder->shells[t] = shell_of(finder, t);
        flags[t] = flags[finder->shells[t]];
    }
}

bool rsti_surface_find_edges(welded_surface *surface)
{
    const size_t triangles = surface->corners.count / 3;
    RSTI_ASSERT(triangles <= INT32_MAX && surface->edges.count == 0);
    if (!array_resize(&surface->shells, triangles, sizeof(uint32_t)))
        return false;
    edge_finder finder = {surface, .shells = surface->shells.items};
    const bool ok = array_resize(&surface->shell_flags, triangles, 1) && list_halves(&finder) &&
                    pair_halves(&finder, &finder.halves, false) &&
                    (finder.loose.count == 0 || close_seams(&finder));
    if (ok)
        spread_flags(&finder);
    array_free(&finder.halves);
    array_free(&finder.loose);
    return ok;
}

void rsti_surface_reset(welded_surface *surface)
{
    rsti_welder_free(&surface->table);
    surface->points.count = surface->corners.count = surface->edges.count = 0;
    surface->tolerance = 0;
}

void rsti_surface_free(welded_surface *surface)
{
    rsti_welder_free(&surface->table);
    array_free(&surface->points);
    array_free(&surface->corners);
    array_free(&surface->edges);
    array_free(&surface->shells);
    array_free(&surface->shell_flags);
}
