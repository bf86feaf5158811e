/* Puts a clipped polygon, line or point into the bins, as triangles in the form that the direct
 * route gives them. */
#include "pipeline/geometry/primitive.h"
#include "pipeline/geometry/stroke.h"

_Static_assert(LANES == 4,
               "this file is compiled once, and write_vertex takes a vector for a quad");

/* A point with the weights b_i in clip space has b_i * w_i / sum(b_j * w_j) in the window. */
static void linear_weights(const struct source *source, const double weight[3], double linear[3])
{
    double w = 0;
    for (int i = 0; i < source->vertex_count; i++) {
        linear[i] = weight[i] * source->vertices[i].position[3];
        w += linear[i];
    }
    for (int i = 0; i < source->vertex_count; i++)
        linear[i] /= w;
}

static void interpolate_varyings(const struct source *source, const double weight[3],
                                 float *varyings)
{
    const rst_shader *shader = &source->geometry->pipeline->shader;
    double linear[3] = {0};
    if (shader->linear)
        linear_weights(source, weight, linear);
    for (int k = 0; k < shader->varying_count; k++) {
        const double *share = shader->linear >> k & 1 ? linear : weight;
        double sum = 0;
        for (int i = 0; i < source->vertex_count; i++)
            sum += share[i] * source->vertices[i].varying[k];
        varyings[k] = (float)sum;
    }
}

static void find_varyings(const struct source *source, const double weight[3], float *varyings)
{
    const struct pipeline *pipeline = source->geometry->pipeline;
    const rst_shader *shader = &pipeline->shader;
    int original = 0;
    while (original < 3 && (weight[original] != 1 || weight[(original + 1) % 3] != 0 ||
                            weight[(original + 2) % 3] != 0))
        original++;
    if (original < 3)
        memcpy(varyings, source->vertices[original].varying,
               (size_t)shader->varying_count * sizeof *varyings);
    else
        interpolate_varyings(source, weight, varyings);
    const rst_vertex *provoking =
        &source->vertices[provoking_corner(&pipeline->state, source->vertex_count)];
    for (uint64_t flat = shader->flat & first_varyings(shader->varying_count); flat;
         flat &= flat - 1)
        varyings[__builtin_ctzll(flat)] = provoking->varying[__builtin_ctzll(flat)];
}

static void replace_varyings(float *varyings, uint64_t replaced, float value)
{
    for (; replaced; replaced &= replaced - 1)
        varyings[__builtin_ctzll(replaced)] = value;
}

static void write_vertex(const struct source *source, const struct window_corner *corner,
                         uint32_t *vertex)
{
    const struct pipeline *pipeline = source->geometry->pipeline;
    vertex[VERTEX_X] = (uint32_t)corner->x;
    vertex[VERTEX_Y] = (uint32_t)corner->y;
    memcpy(&vertex[VERTEX_DEPTH], &corner->depth, sizeof(float));
    memcpy(&vertex[VERTEX_INVERSE_W], &corner->inverse_w, sizeof(float));

    float varyings[RST_MAX_VARYINGS];
    find_varyings(source, corner->weight, varyings);
    if (corner->of_point) {
        replace_varyings(varyings, pipeline->shader.sprite_across, corner->across);
        replace_varyings(varyings, pipeline->shader.sprite_down, corner->down);
    }
    for (int k = 0; k < pipeline->shader.varying_count; k += 4) {
        const vmask used = mask_first(pipeline->shader.varying_count - k);
        vi_store(&vertex[VERTEX_VARYINGS + k], used & vi_load(&varyings[k]));
    }
    if (source->geometry->pass->trace.report) {
        const double *weight = corner->weight;
        const float weights[3] = {(float)weight[0], (float)weight[1], (float)weight[2]};
        memcpy(vertex + pipeline->vertex_words - VERTEX_TRACE_WORDS, weights, sizeof weights);
        vertex[pipeline->vertex_words - 1] = source->index;
    }
}

/* The polygon's vertices are written when its first triangle turns out to need them. */
struct polygon {
    const struct source *source;
    const struct window_corner *corners;
    int count;
    uint32_t vertices;
};

static void bin_fan_triangle(struct polygon *polygon, int i, bool clockwise, uint32_t flags,
                             struct box pixels)
{
    RSTI_ASSERT(int_between(i, 1, polygon->count - 2) && flags < 1U << RECORD_SLICE_SHIFT);
    struct geometry *geometry = polygon->source->geometry;
    const uint32_t stride = geometry->pipeline->vertex_words;
    if (!polygon->vertices) {
        polygon->vertices =
            rsti_bin_allocate_vertices(&geometry->writer, (uint64_t)polygon->count * stride);
        if (!polygon->vertices)
            return;
        for (int k = 0; k < polygon->count; k++) {
            write_vertex(polygon->source, &polygon->corners[k],
                         geometry->writer.words + polygon->vertices + (size_t)k * stride);
        }
    }
    const uint32_t a = polygon->vertices + (uint32_t)i * stride;
    const uint32_t b = a + stride;
    const struct record triangle = {{polygon->vertices, clockwise ? a : b, clockwise ? b : a},
                                    geometry->label | flags};
    const struct box tiles = {pixels.left >> TILE_BITS, pixels.top >> TILE_BITS,
                              pixels.right >> TILE_BITS, pixels.bottom >> TILE_BITS};
    rsti_bin_triangle(&geometry->writer, triangle, tiles);
}

/* A trace is also told of triangles that culling or the scissor kept from its pixel. */
static void bin_for_trace(struct polygon *polygon, int i, bool clockwise, uint32_t flags)
{
    const struct pass *pass = polygon->source->geometry->pass;
    const struct pipeline *pipeline = polygon->source->geometry->pipeline;
    const int x = pass->trace.x;
    const int y = pass->trace.y;
    const int height = pass->framebuffer->height;
    const rst_rect viewport =
        rsti_viewport_rect(&pipeline->state, pass->framebuffer->width, height);
    if (!(flags & RECORD_STROKE) && !box_holds(rsti_box_from_rect(viewport, height), x, y))
        return;
    flags |= box_holds(pipeline->stroke_bounds, x, y) ? 0U : RECORD_SCISSORED;
    if (flags & RECORD_REJECTED && box_holds(pass->region, x, y))
        bin_fan_triangle(polygon, i, clockwise, flags, (struct box){x, y, x, y});
}

void rsti_emit_polygon(const struct source *source, const struct window_corner *corners, int count)
{
    RSTI_ASSERT(int_between(count, 3, MAX_CLIPPED_CORNERS));
    struct geometry *geometry = source->geometry;
    const struct pipeline *pipeline = geometry->pipeline;
    const bool stroke = source->flags & RECORD_STROKE;
    struct polygon polygon = {source, corners, count, 0};
    for (int i = 1; i + 1 < count; i++) {
        const struct triangles t = fan_triangle(corners, i);
        const vfloat area = doubled_area(&t);
        if (area[0] == 0)
            continue;
        uint32_t flags = source->flags;
        if (!stroke) {
            const vmask back = faces_back(area, &pipeline->state);
            flags |= mask_any(back) ? RECORD_BACK : 0U;
            flags |= mask_any(is_culled(back, &pipeline->state)) ? RECORD_CULLED : 0U;
        }
        const struct boxes pixels = boxes_limited(
            pixels_within(extent_of(&t), geometry->pipeline->coverage_samples),
            box_intersection(stroke ? pipeline->stroke_bounds : pipeline->polygon_bounds,
                             geometry->pass->region));
        if (!(flags & RECORD_CULLED) && !mask_any(boxes_empty(pixels))) {
            geometry->triangles++;
            bin_fan_triangle(
                &polygon, i, area[0] > 0, flags,
                (struct box){pixels.left[0], pixels.top[0], pixels.right[0], pixels.bottom[0]});
        }
        if (geometry->pass->trace.report)
            bin_for_trace(&polygon, i, area[0] > 0, flags);
    }
}

static struct window_corner moved_to(struct window_corner corner, vint x, vint y)
{
    corner.x = x[0];
    corner.y = y[0];
    return corner;
}

static float size_of_point(const struct source *source, const double weight[3])
{
    const struct pipeline *pipeline = source->geometry->pipeline;
    if (!pipeline->shader.point_size)
        return pipeline->state.point_size;
    double sizes[3];
    gather_varying(source, __builtin_ctzll(pipeline->shader.point_size), sizes);
    for (int i = 0; i < 3; i++) /* a NaN takes away only the points that depend on it */
        sizes[i] = weight[i] == 0 ? 0 : sizes[i];
    const double size = weighted_sum(weight, sizes);
    return size > RST_MAX_POINT_SIZE ? (float)RST_MAX_POINT_SIZE : (float)(size < 0 ? 0 : size);
}

void rsti_emit_point(const struct source *source, struct window_corner centre)
{
    const float size = size_of_point(source, centre.weight);
    if (!(size > 0))
        return;
    const struct boxes box = squares_around(vi_splat(centre.x), vi_splat(centre.y), size,
                                            source->geometry->pipeline->coverage_samples);
    const int32_t side = box.right[0] - box.left[0];
    if (side == 0)
        return;
    struct window_corner square[4] = {
        moved_to(centre, box.left, box.top), moved_to(centre, box.right, box.top),
        moved_to(centre, box.right, box.bottom), moved_to(centre, box.left, box.bottom)};
    /* A sprite is measured from the point itself, as the square may have stepped past a tie. */
    for (int k = 0; k < 4; k++) {
        square[k].of_point = true;
        square[k].across = 0.5F + (float)(square[k].x - centre.x) / (float)side;
        square[k].down = 0.5F + (float)(square[k].y - centre.y) / (float)side;
    }
    rsti_emit_polygon(source, square, 4);
}

void rsti_emit_line(const struct source *source, struct window_corner start,
                    struct window_corner end)
{
    const struct lines ends = {{vi_splat(start.x), vi_splat(end.x)},
                               {vi_splat(start.y), vi_splat(end.y)}};
    const struct bands band = bands_along(ends, source->geometry->pipeline->state.line_width,
                                          source->geometry->pipeline->coverage_samples);
    const struct triangles a = half_of(&band, mask_none());
    const struct triangles b = half_of(&band, mask_all());
    const struct window_corner corners[4] = {
        moved_to(start, a.x[0], a.y[0]), moved_to(end, a.x[1], a.y[1]),
        moved_to(end, a.x[2], a.y[2]), moved_to(start, b.x[2], b.y[2])};
    rsti_emit_polygon(source, corners, 4);
}
