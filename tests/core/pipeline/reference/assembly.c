#include "core/pipeline/reference/assembly.h"

typedef struct members {
    int count;
    uint32_t places[3];
} members;

/* Which of a draw's n vertices make its primitive i. */
static members members_of(rst_mode mode, bool provoking_first, uint32_t i, uint32_t n)
{
    members of_mode[] = {
        [RST_MODE_TRIANGLES] = {3, {3 * i, 3 * i + 1, 3 * i + 2}},
        [RST_MODE_TRIANGLE_STRIP] = {3, {i + i % 2, i + 1 - i % 2, i + 2}},
        [RST_MODE_TRIANGLE_FAN] = {3, {0, i + 1, i + 2}},
        [RST_MODE_LINES] = {2, {2 * i, 2 * i + 1}},
        [RST_MODE_LINE_STRIP] = {2, {i, i + 1}},
        [RST_MODE_LINE_LOOP] = {2, {i, i + 1 == n && n > 1 ? 0 : i + 1}},
        [RST_MODE_POINTS] = {1, {i}},
    };
    if (provoking_first) {
        of_mode[RST_MODE_TRIANGLE_STRIP] = (members){3, {i, i + 1 + i % 2, i + 2 - i % 2}};
        of_mode[RST_MODE_TRIANGLE_FAN] = (members){3, {i + 1, i + 2, 0}};
    }
    const members found = of_mode[mode];
    for (int k = 0; k < found.count; k++)
        if (found.places[k] >= n)
            return (members){0};
    return found;
}

static clip_vertex shade_vertex(const plain_draw *draw, uint32_t index, uint32_t instance)
{
    const vertex *given = &draw->vertices[index];
    clip_vertex made = {.size = draw->extras[index].size};
    for (int k = 0; k < 4; k++) {
        const float shift = k < 2 ? draw->shifts[instance][k] * given->position[3] : 0;
        made.position[k] = given->position[k] + shift;
        made.color[k] = given->color[k];
    }
    for (int k = 0; k < MOST_DISTANCES; k++)
        made.distances[k] = draw->extras[index].distances[k];
    return made;
}

figure assemble(const plain_draw *draw, uint32_t number, uint32_t instance)
{
    const bool first = draw->state.provoking_first;
    const members found = members_of(draw->mode, first, number, draw->order_count);
    figure made = {.count = found.count};
    for (int k = 0; k < found.count; k++) {
        const uint32_t index = draw->order[found.places[k]];
        made.vertices[k] = shade_vertex(draw, index, instance);
        made.vertices[k].starts_edge = !draw->has_edge_flags || draw->edge_flags[number] >> k & 1;
        if (k == 0 || !first)
            made.provoking = index;
    }
    return made;
}

/* Where distance `d` is 0, between a vertex on each side of that. */
static clip_vertex crossing(const clip_vertex *a, const clip_vertex *b, const shading *how, int d)
{
    const double t = a->distances[d] / (a->distances[d] - b->distances[d]);
    clip_vertex made = {.size = mix(a->size, b->size, t), .made_by_cut = true};
    for (int k = 0; k < 4; k++)
        made.position[k] = mix(a->position[k], b->position[k], t);
    const double on_screen = t * b->position[3] / made.position[3];
    for (int k = 0; k < 4; k++)
        made.color[k] = mix(a->color[k], b->color[k], how->linear >> k & 1 ? on_screen : t);
    for (int k = 0; k < MOST_DISTANCES; k++)
        made.distances[k] = mix(a->distances[k], b->distances[k], t);
    /* The cut is an edge, and what is left of an old edge keeps its flag. */
    made.starts_edge = a->distances[d] >= 0 || a->starts_edge;
    return made;
}

static figure cut_by_one(const figure *whole, const shading *how, int d)
{
    figure left = {.provoking = whole->provoking};
    for (int i = 0; i < whole->count; i++) {
        const clip_vertex *a = &whole->vertices[i];
        const clip_vertex *b = &whole->vertices[(i + 1) % whole->count];
        const bool has_side = whole->count > 2 || i + 1 < whole->count;
        if (a->distances[d] >= 0)
            left.vertices[left.count++] = *a;
        if (has_side && (a->distances[d] >= 0) != (b->distances[d] >= 0))
            left.vertices[left.count++] = crossing(a, b, how, d);
    }
    return left;
}

figure cut_by_distances(const figure *whole, const shading *how, int first)
{
    figure left = *whole;
    for (int i = 0; i < whole->count; i++)
        left.vertices[i] = whole->vertices[(first + i) % whole->count];
    for (int d = 0; d < how->distance_count; d++)
        left = cut_by_one(&left, how, d);
    return left;
}
