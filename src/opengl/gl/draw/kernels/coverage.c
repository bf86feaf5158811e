/* What rasterization adds to any fragment stage. Before it: the choice of a face's colours, a
 * sprite's coordinates and a picture's pixels. After it: stipples, smoothing, fading and clamps. */
#include "gl/draw/kernels/shaders.h"

INLINE vfloat stroke_value(const rst_fragment_batch *batch, const draw_uniforms *u, int which,
                           int v)
{
    return load_lanes(batch->varying[u->at.stroke + which], v);
}

/* The fragments of points, of lines or of polygons. Without a stroke they are all of one kind,
 * and only that is asked about. */
INLINE vmask with_corners(const rst_fragment_batch *batch, const draw_uniforms *u, int corners,
                          int v)
{
    if (u->at.stroke == ABSENT)
        return mask_all();
    return vi_equal(vi_round(stroke_value(batch, u, STROKE_CORNERS, v)), vi_splat(corners));
}

static void choose_face(rst_fragment_batch *batch, rst_lanes front, const rst_lanes back)
{
    for (int v = 0; v < vectors_in(batch->count); v++) {
        const vmask is_back = vf_less(load_lanes(batch->facing, v), vf_splat(0.0F));
        store_lanes(front, v, vf_select(is_back, load_lanes(back, v), load_lanes(front, v)));
    }
}

static void choose_colors(rst_fragment_batch *batch, const int first[FACES], int count)
{
    for (int k = 0; first[FACE_BACK] != ABSENT && k < count; k++) {
        const int front = first[FACE_FRONT] + k;
        const int back = first[FACE_BACK] + k;
        choose_face(batch, batch->varying[front], batch->varying[back]);
        if (batch->derivatives >> front & 1) {
            choose_face(batch, batch->ddx[front], batch->ddx[back]);
            choose_face(batch, batch->ddy[front], batch->ddy[back]);
        }
    }
}

static void set_in_points(const rst_fragment_batch *batch, int v, rst_lanes lanes, vfloat value)
{
    const vmask point = with_corners(batch, batch->uniforms, 1, v);
    store_lanes(lanes, v, vf_select(point, value, load_lanes(lanes, v)));
}

/* The core has replaced s and t, and the top of its picture is OpenGL's bottom. */
static void finish_sprite(rst_fragment_batch *batch, int first, unsigned coords)
{
    const draw_uniforms *u = batch->uniforms;
    const int t = first + (coords & COORD_S ? 1 : 0);
    const int r = t + (coords & COORD_T ? 1 : 0);
    const int q = r + (coords & COORD_R ? 1 : 0);
    const bool turns = coords & COORD_T && u->fragments.sprites_from_top;
    for (int v = 0; v < vectors_in(batch->count); v++) {
        if (turns)
            set_in_points(batch, v, batch->varying[t], 1.0F - load_lanes(batch->varying[t], v));
        if (turns && batch->derivatives >> t & 1)
            set_in_points(batch, v, batch->ddy[t], -load_lanes(batch->ddy[t], v));
        if (coords & COORD_R)
            set_in_points(batch, v, batch->varying[r], vf_splat(0.0F));
        if (coords & COORD_Q)
            set_in_points(batch, v, batch->varying[q], vf_splat(1.0F));
    }
}

static void read_picture(rst_fragment_batch *batch, const draw_uniforms *u)
{
    const placed_picture *picture = &u->picture;
    const int color = u->at.color[FACE_FRONT];
    for (int v = 0; v < vectors_in(batch->count); v++) {
        const vint x = vi_truncate(load_lanes(batch->x, v)) - picture->left;
        const vint y = vi_truncate(window_y(batch, u, v)) - picture->bottom;
        uint32_t pixels[LANES];
        vi_store(pixels, vi_gather(picture->columns, x) + vi_gather(picture->rows, y));
        for (int lane = 0; picture->depths && lane < LANES; lane++)
            batch->z[v * LANES + lane] = picture->depths[pixels[lane]];
        if (picture->colors && color != ABSENT) {
            vfloat channels[4];
            vf_load_quads(picture->colors, pixels, sizeof(float[4]), channels);
            for (int k = 0; k < 4; k++) {
                store_lanes(batch->varying[color + k], v,
                            u->fragments.clamps_colors ? vf_saturate(channels[k]) : channels[k]);
            }
        }
    }
}

void start_fragments(rst_fragment_batch *batch)
{
    const draw_uniforms *u = batch->uniforms;
    choose_colors(batch, u->at.color, 4);
    choose_colors(batch, u->at.secondary_color, u->at.secondary_size);
    for (unsigned left = u->fragments.sprite_units; left; left &= left - 1)
        finish_sprite(batch, u->at.texcoord[__builtin_ctz(left)],
                      u->at.coords[__builtin_ctz(left)]);
    if (u->at.point_coord != ABSENT)
        finish_sprite(batch, u->at.point_coord, COORD_S | COORD_T);
    if (u->picture.columns)
        read_picture(batch, u);
}

INLINE void discard_where(rst_fragment_batch *batch, int v, vmask where)
{
    int32_t *discard = &batch->discard[(ptrdiff_t)v * LANES];
    vi_store(discard, vi_load(discard) | vi_select(where, vi_splat(-1), vi_splat(0)));
}

INLINE vmask lacks_bit(vint patterns, vint bit)
{
    return vi_equal((vint)((vuint)patterns >> (vuint)bit) & 1, vi_splat(0));
}

static void stipple_polygons(rst_fragment_batch *batch, const draw_uniforms *u)
{
    for (int v = 0; v < vectors_in(batch->count); v++) {
        const vint x = vi_truncate(load_lanes(batch->x, v)) & 31;
        const vint y = vi_truncate(window_y(batch, u, v)) & 31;
        const vmask gaps = lacks_bit(vi_gather(u->fragments.polygon_pattern, y), x);
        discard_where(batch, v, gaps & with_corners(batch, u, 3, v));
    }
}

/* A pixel's share of a disc falls from 1 to 0 as its centre crosses the rim. A disc that is smaller
 * than a pixel is a fainter one of that size. */
INLINE vfloat point_coverage(vfloat squared_distance, vfloat diameter)
{
    const vfloat one = vf_splat(1.0F);
    const vfloat reach = 0.5F * vf_max(diameter, one) + 0.5F;
    return vf_saturate(reach - vf_sqrt(squared_distance)) * vf_min(diameter * diameter, one);
}

static void cover_strokes(rst_fragment_batch *batch, const draw_uniforms *u, rst_lanes alpha)
{
    const fragment_rules *rules = &u->fragments;
    for (int v = 0; v < vectors_in(batch->count); v++) {
        const vfloat x = load_lanes(batch->x, v) - stroke_value(batch, u, STROKE_X, v);
        const vfloat y = window_y(batch, u, v) - stroke_value(batch, u, STROKE_Y, v);
        const vfloat direction_x = stroke_value(batch, u, STROKE_DIRECTION_X, v);
        const vfloat direction_y = stroke_value(batch, u, STROKE_DIRECTION_Y, v);
        const vfloat size = stroke_value(batch, u, STROKE_SIZE, v);
        const vfloat along = x * direction_x + y * direction_y;
        const vmask line = with_corners(batch, u, 2, v);
        vfloat coverage = stroke_value(batch, u, STROKE_FADE, v);
        if (rules->smooth_points) {
            coverage = vf_select(with_corners(batch, u, 1, v), point_coverage(x * x + y * y, size),
                                 coverage);
            discard_where(batch, v, vf_less_equal(coverage, vf_splat(0.0F)));
        }
        if (rules->smooth_lines) {
            const vfloat from_side = rules->line_reach - vf_abs(y * direction_x - x * direction_y);
            /* A line that is shorter than a pixel covers no more of one than its length. */
            const vfloat from_end = vf_min(vf_min(along, size - along) + 0.5F, size);
            coverage = vf_select(line, vf_saturate(from_side) * vf_saturate(from_end), coverage);
        }
        if (rules->stipples_lines) {
            const vfloat step = vf_floor(vf_clamp(along, 0, 2 * RST_MAX_SIZE)) +
                                stroke_value(batch, u, STROKE_STIPPLE, v);
            const vint bit = vi_truncate((step + 0.5F) / (float)rules->line_repeat) & 15;
            discard_where(batch, v, line & lacks_bit(vi_splat(rules->line_pattern), bit));
        }
        const vfloat given = load_lanes(alpha, v);
        store_lanes(alpha, v, (rules->clamps_colors ? vf_saturate(given) : given) * coverage);
    }
}

void finish_fragments(rst_fragment_batch *batch)
{
    const draw_uniforms *u = batch->uniforms;
    const fragment_rules *rules = &u->fragments;
    const int vectors = vectors_in(batch->count);
    if (rules->stipples_polygons)
        stipple_polygons(batch, u);
    /* Even with no target, the first colour's alpha is tested. */
    for (int target = 0; target == 0 || target < rules->target_count; target++) {
        if (rules->originals[target] != target) {
            batch->out[target] = batch->out[rules->originals[target]];
            continue;
        }
        if (rules->clamps)
            saturate_lanes(batch->out[target].color, 4, vectors);
        if (u->at.stroke != ABSENT)
            cover_strokes(batch, u, batch->out[target].color[3]);
    }
    for (unsigned left = rules->signed_targets; left; left &= left - 1) {
        rst_lanes *color = batch->out[__builtin_ctz(left)].color;
        for (int k = 0; k < 4; k++)
            for (int v = 0; v < vectors; v++)
                store_lanes(color[k], v, vf_clamp(load_lanes(color[k], v), -1, 1));
    }
}
