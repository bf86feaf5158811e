/* Culling lines and points, a vector at a time. They go to the bins whole, and the tiles give them
 * their width. An unfilled triangle takes three lanes, one for each of its edges or corners. */
#include "pipeline/geometry/stroke.h"
#include "pipeline/geometry/survivors.h"

/* In each lane, a stroke's start and end, and the third vertex of its triangle. */
struct strokes {
    vint vertex[3];
    struct triangles at;
    vint depth;     /* only of a primitive that is a point */
    vint primitive; /* in the chunk */
    vmask leads;    /* it is the first stroke of its primitive */
};

/* `size` is the number of vertices in a primitive. With fewer than three the last is repeated, so
 * that the functions for triangles apply. */
INLINE struct strokes load_strokes(const struct geometry *geometry, const uint32_t *corners, int i,
                                   int size, struct shaded shaded)
{
    const vint place = vi_lane_numbers() + i;
    struct strokes s = {.primitive = place, .leads = mask_all()};
    if (size == 2)
        vi_gather_pairs(corners, place + place, &s.vertex[0], &s.vertex[1]);
    else
        s.vertex[0] = vi_load(corners + i);
    if (size == 1) {
        uint32_t offsets[LANES];
        vfloat position[4];
        vi_store(offsets, vertex_offset(geometry->pipeline, shaded, s.vertex[0]));
        keep_in_memory(offsets);
        RSTI_ASSERT(bins_hold(geometry->pass->bins, vi_load(offsets), 4));
        vf_load_quads(geometry->writer.words, offsets, 4, position);
        s.at.x[0] = (vint)position[VERTEX_X];
        s.at.y[0] = (vint)position[VERTEX_Y];
        s.depth = (vint)position[VERTEX_DEPTH];
    }
    if (size == 3) {
        /* place / 3: vectors have no integer division, and the half keeps rounding harmless. */
        s.primitive = vi_truncate((vf_from_int(place) + 0.5F) * (1.0F / 3));
        const vint corner = place - 3 * s.primitive;
        RSTI_ASSERT(vi_between(corner, 0, 2));
        s.leads = vi_equal(corner, vi_splat(0));
        s.vertex[1] =
            vi_gather(corners, vi_select(vi_equal(corner, vi_splat(2)), place - 2, place + 1));
        s.vertex[2] = vi_gather(corners, vi_select(s.leads, place + 2, place - 1));
    }
    UNROLL
    for (int k = 0; k < 3; k++) {
        if (k < size && size > 1)
            load_position(geometry, shaded, s.vertex[k], &s.at.x[k], &s.at.y[k]);
        s.at.x[k] = s.at.x[min_int(k, size - 1)];
        s.at.y[k] = s.at.y[min_int(k, size - 1)];
    }
    return s;
}

/* Those of a vector of triangles' strokes, from number `i` on, whose edge flags are set. */
static vmask flagged_strokes(const uint8_t *edge_flags, int i, int count)
{
    unsigned flagged = 0;
    for (int lane = 0; lane < LANES && i + lane < count; lane++)
        flagged |= ((unsigned)edge_flags[(i + lane) / 3] >> (i + lane) % 3 & 1U) << lane;
    return mask_from_bits(flagged);
}

/* Each of these fills in the vertices and tiles, and gives those of the `live` that may show. */
INLINE vmask cull_points(struct geometry *geometry, const struct strokes *s, int size,
                         struct shaded shaded, vmask live, struct candidates *found)
{
    RSTI_ASSERT(geometry->pipeline->state.point_size <= LARGEST_RECORDED_POINT);
    const struct pipeline *pipeline = geometry->pipeline;
    const int samples = geometry->pipeline->coverage_samples;
    const struct boxes squares =
        squares_around(s->at.x[0], s->at.y[0], pipeline->state.point_size, samples);
    const struct boxes pixels =
        boxes_limited(pixels_within(squares, samples), pipeline->stroke_bounds);
    const vmask visible =
        mask_and_not(live & vi_less(squares.left, squares.right), boxes_empty(pixels));
    const vint vertex = vertex_offset(pipeline, shaded, s->vertex[0]);
    found->vertex[POINT_VERTEX] = vertex;
    found->vertex[POINT_PLACE] = (s->at.x[0] & UINT16_MAX) | vi_shift_left(s->at.y[0], 16);
    found->vertex[POINT_DEPTH] =
        size == 1 ? s->depth : vi_gather(geometry->writer.words + VERTEX_DEPTH, vertex);
    found->tiles = packed_tiles(pixels);
    geometry->triangles += 2 * (uint64_t)mask_count(visible);
    return visible;
}

INLINE vmask cull_lines(struct geometry *geometry, const struct strokes *s, struct shaded shaded,
                        vmask live, struct candidates *found)
{
    const struct pipeline *pipeline = geometry->pipeline;
    const int samples = geometry->pipeline->coverage_samples;
    const struct bands bands =
        bands_along((struct lines){{s->at.x[0], s->at.x[1]}, {s->at.y[0], s->at.y[1]}},
                    pipeline->state.line_width, samples);
    const struct triangles halves[2] = {half_of(&bands, mask_none()), half_of(&bands, mask_all())};
    live &= vf_less(vf_splat(0.0F), vf_abs(doubled_area(&halves[0])));
    struct boxes pixels[2];
    vmask visible = mask_none();
    UNROLL
    for (int k = 0; k < 2; k++) {
        pixels[k] =
            boxes_limited(pixels_within(extent_of(&halves[k]), samples), pipeline->stroke_bounds);
        const vmask shows = mask_and_not(live, boxes_empty(pixels[k]));
        geometry->triangles += (uint64_t)mask_count(shows);
        visible |= shows;
    }
    found->vertex[0] = vertex_offset(pipeline, shaded, s->vertex[0]);
    found->vertex[1] = found->vertex[2] = vertex_offset(pipeline, shaded, s->vertex[1]);
    found->tiles = packed_tiles(boxes_union(pixels[0], pixels[1]));
    return visible;
}

INLINE void cull_strokes(struct geometry *geometry, const uint32_t *corners, int count, int size,
                         struct shaded shaded, uint32_t first)
{
    const struct pipeline *pipeline = geometry->pipeline;
    const vint label = vi_splat((int32_t)geometry->label | RECORD_STROKE | RECORD_WHOLE_STROKE);
    const uint8_t *edge_flags = geometry->draw->mesh->edge_flags;
    struct survivors list;
    list.count = 0;
    for (int i = 0; i < count; i += LANES) {
        const struct strokes s = load_strokes(geometry, corners, i, size, shaded);
        const vmask given = mask_first(count - i);
        const vmask unready = given & vi_equal(extent_of(&s.at).left, vi_splat(NEEDS_CLIPPING));
        vmask live = mask_and_not(given, unready);
        struct candidates found = {.label = label};
        if (size == 3) {
            const vmask back = faces_back(doubled_area(&s.at), &pipeline->state);
            live = mask_and_not(live, is_culled(back, &pipeline->state));
            found.label = vi_select(back, label | RECORD_BACK, label);
            if (edge_flags)
                live &= flagged_strokes(edge_flags + first, i, count);
        }
        const vmask visible = size == 1 || pipeline->shape == SHAPE_POINTS
                                  ? cull_points(geometry, &s, size, shaded, live, &found)
                                  : cull_lines(geometry, &s, shaded, live, &found);
        const vmask to_clip =
            mask_any(unready) ? mask_and_not(unready & s.leads, is_wholly_outside(&s.at)) : unready;
        if (mask_any(to_clip)) {
            keep_and_clip(geometry, &list, found, mask_bits(visible), mask_bits(to_clip),
                          vi_wrapping_add(s.primitive, vi_splat((int32_t)first)));
        } else {
            keep(&list, &found, visible);
        }
        if (list.count > SURVIVOR_LIMIT - LANES)
            bin_survivors(geometry, &list);
    }
    bin_survivors(geometry, &list);
}

void cull_and_bin_strokes(struct geometry *geometry, const uint32_t *corners, int count,
                          struct shaded shaded, uint32_t first)
{
    RSTI_ASSERT(geometry->pipeline->shape != SHAPE_TRIANGLES &&
                int_between(count, 1, CHUNK_PRIMITIVES));
    const int size = vertices_per_primitive(geometry->draw->mesh->mode);
    if (size == 1)
        cull_strokes(geometry, corners, count, 1, shaded, first);
    else if (size == 2)
        cull_strokes(geometry, corners, count, 2, shaded, first);
    else
        cull_strokes(geometry, corners, 3 * count, 3, shaded, first);
}
