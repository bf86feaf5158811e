/* Closing the seams where triangles touch without sharing their corners. */
#include "mesh/edges.h"

/* A point is compared with at most this many others, so that no input takes quadratic time. */
enum { MOST_COMPARED = 64 };

/* A point, and something to sort it by. */
typedef struct ranked_point {
    double rank;
    uint32_t point;
} ranked_point;

static int compare_ranks(const void *left, const void *right)
{
    const ranked_point *a = left;
    const ranked_point *b = right;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    return a->point < b->point ? -1 : a->point > b->point;
}

/* Near points are near along any direction. This one is of length 1, and no row of a model's points
 * is likely to lie across it. */
static size_t sort_ends(const welded_surface *surface, const array *loose, uint32_t *joined,
                        ranked_point *sorted)
{
    static const rst_vec3 slanting = {0.48, 0.6, 0.64};
    const half_edge *halves = loose->items;
    size_t count = 0;
    for (size_t i = 0; i < 2 * loose->count; i++) {
        const uint32_t point = i % 2 ? halves[i / 2].high : halves[i / 2].low;
        if (joined[point] == 0)
            sorted[count++] = (ranked_point){dot(surface_point(surface, point), slanting), point};
        joined[point] = point + 1;
    }
    qsort(sorted, count, sizeof *sorted, compare_ranks);
    return count;
}

static void join_neighbours(const welded_surface *surface, const ranked_point *sorted, size_t count,
                            uint32_t *joined)
{
    const double reach = surface->tolerance;
    for (size_t i = 1; i < count; i++) {
        const rst_vec3 here = surface_point(surface, sorted[i].point);
        for (size_t back = 1; back <= i && back <= MOST_COMPARED; back++) {
            const ranked_point *other = &sorted[i - back];
            if (sorted[i].rank - other->rank > reach)
                break;
            const rst_vec3 apart = rst_vec3_sub(surface_point(surface, other->point), here);
            if (dot(apart, apart) <= reach * reach)
                joined[sorted[i].point] = joined[other->point];
        }
    }
}

bool rsti_join_near_ends(const welded_surface *surface, array *loose)
{
    /* For each end, 1 + the point that takes its place. */
    uint32_t *joined = calloc(surface->points.count, sizeof *joined);
    ranked_point *sorted = calloc(2 * loose->count, sizeof *sorted);
    const bool ok = joined && sorted;
    if (ok) {
        join_neighbours(surface, sorted, sort_ends(surface, loose, joined, sorted), joined);
        half_edge *halves = loose->items;
        size_t kept = 0;
        for (size_t i = 0; i < loose->count; i++) {
            halves[kept] =
                half_edge_between(halves[i], joined[halves[i].low] - 1, joined[halves[i].high] - 1);
            kept += halves[kept].low != halves[kept].high;
        }
        loose->count = kept;
    }
    free(joined);
    free(sorted);
    return ok;
}

/* The loose halves at each point, as linked lists. Link 2i + 1 is the low end of half i, link 2i +
 * 2 its high end, and 0 ends a list. */
typedef struct junctions {
    const welded_surface *surface;
    const half_edge *halves;
    size_t *first, *next;
} junctions;

/* A point between `from` and `to`, on the line that joins them, that a loose half leads to from
 * `from`. MESH_NONE if there is none. */
static uint32_t step_along(const junctions *map, uint32_t from, uint32_t to)
{
    const welded_surface *surface = map->surface;
    const rst_vec3 start = surface_point(surface, from);
    const rst_vec3 along = rst_vec3_sub(surface_point(surface, to), start);
    size_t link = map->first[from];
    for (int tries = 0; link && tries < MOST_COMPARED; tries++, link = map->next[link]) {
        const half_edge *half = &map->halves[(link - 1) / 2];
        const uint32_t other = link % 2 ? half->high : half->low;
        const rst_vec3 out = rst_vec3_sub(surface_point(surface, other), start);
        const double share = dot(out, along) / dot(along, along);
        const rst_vec3 off = rst_vec3_sub(out, rst_vec3_scale(along, share));
        if (other != to && share > 0 && dot(out, out) < dot(along, along) &&
            dot(off, off) <= surface->tolerance * surface->tolerance)
            return other;
    }
    return MESH_NONE;
}

static bool add_piece(array *pieces, half_edge whole, uint32_t low, uint32_t high)
{
    half_edge *piece = array_extend(pieces, 1, sizeof *piece);
    if (piece)
        *piece = half_edge_between(whole, low, high);
    return piece != NULL;
}

/* Takes pieces off each end in turn. Every step shortens what is left, so it ends. */
static bool split_half(const junctions *map, half_edge whole, array *pieces)
{
    uint32_t low = whole.low;
    uint32_t high = whole.high;
    bool ok = true;
    for (uint32_t next = 0; ok && (next = step_along(map, low, high)) != MESH_NONE; low = next)
        ok = add_piece(pieces, whole, low, next);
    for (uint32_t next = 0; ok && (next = step_along(map, high, low)) != MESH_NONE; high = next)
        ok = add_piece(pieces, whole, next, high);
    return ok && add_piece(pieces, whole, low, high);
}

bool rsti_split_at_junctions(const welded_surface *surface, array *loose, bool *changed)
{
    const junctions map = {surface, loose->items, calloc(surface->points.count, sizeof(size_t)),
                           calloc(2 * loose->count + 1, sizeof(size_t))};
    bool ok = map.first && map.next;
    for (size_t link = 1; ok && link <= 2 * loose->count; link++) {
        const half_edge *half = &map.halves[(link - 1) / 2];
        size_t *first = &map.first[link % 2 ? half->low : half->high];
        map.next[link] = *first;
        *first = link;
    }
    /* Many long halves that overlap many short ones are left as they are. */
    const size_t most_pieces = 2 * surface->corners.count;
    array pieces = {0};
    for (size_t i = 0; ok && i < loose->count && pieces.count <= most_pieces; i++)
        ok = split_half(&map, map.halves[i], &pieces);
    free(map.first);
    free(map.next);
    *changed = ok && pieces.count > loose->count && pieces.count <= most_pieces;
    array_free(*changed ? loose : &pieces);
    if (*changed)
        *loose = pieces;
    return ok;
}
