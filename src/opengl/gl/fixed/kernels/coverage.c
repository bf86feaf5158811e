/* What rasterization adds to any fragment stage. Before it: the choice of a face's colours, a
 * sprite's coordinates and a picture's pixels. After it: stipples, smoothing and fading. */
#include "gl/fixed/kernels/shaders.h"

/* Of the pixel's centre, in OpenGL's window. */
INLINE vfloat window_y(const rst_fragment_batch *batch, const draw_uniforms *u, int v)
{
    return (float)u->fragments.height - load_lanes(batch->y, v);
}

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

static void choose_face(rst_fragment_batch *batch, const int first[FACES], int count)
{
    for (int v = 0; first[FACE_BACK] != ABSENT && v < vectors_in(batch->count); v++) {
        const vmask back = vf_less(load_lanes(batch->facing, v), vf_splat(0.0F));
        for (int k = 0; k < count; k++) {
            float *front = batch->varying[first[FACE_FRONT] + k];
            store_lanes(front, v,
                        vf_select(back, load_lanes(batch->varying[first[FACE_BACK] + k], v),
                                  load_lanes(front, v)));
        }
    }
}

/* The core has replaced s and t, and the top of its picture is OpenGL's bottom. */
static void finish_sprite(rst_fragment_batch *batch, const draw_uniforms *u, int unit)
{
    const unsigned coords = u->at.coords[unit];
    const int t = u->at.texcoord[unit] + 1;
    const int last = u->at.texcoord[unit] + __builtin_popcount(coords) - 1;
    for (int v = 0; v < vectors_in(batch->count); v++) {
        const vmask point = with_corners(batch, u, 1, v);
        const vfloat up = load_lanes(batch->varying[t], v);
        if (u->fragments.sprites_from_top)
            store_lanes(batch->varying[t], v, vf_select(point, 1.0F - up, up));
        for (int k = t + 1; k <= last; k++) {
            const vfloat value = vf_splat(k == last && coords & COORD_Q ? 1.0F : 0.0F);
            store_lanes(batch->varying[k], v,
                        vf_select(point, value, load_lanes(batch->varying[k], v)));
        }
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
                            u->fragment.clamps ? vf_saturate(channels[k]) : channels[k]);
            }
        }
    }
}

void start_fragments(rst_fragment_batch *batch)
{
    const draw_uniforms *u = batch->uniforms;
    choose_face(batch, u->at.color, 4);
    choose_face(batch, u->at.secondary_color, 3);
    for (unsigned left = u->fragments.sprite_units; left; left &= left - 1)
        finish_sprite(batch, u, __builtin_ctz(left));
    if (u->picture.columns)
        read_picture(batch, u);
}

INLINE void discard_where(rst_fragment_batch *batch, int v, vmask where)
{
    int32_t *discard = &batch->discard[(ptrdiff_t)v * LANES];
    vi_store(discard, vi_load(discard) | vi_select(where, vi_splat(1), vi_splat(0)));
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

static void cover_strokes(rst_fragment_batch *batch, const draw_uniforms *u)
{
    const fragment_rules *rules = &u->fragments;
    float *alpha = batch->out[0].color[3];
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
            const vfloat from_end = vf_min(along, size - along) + 0.5F;
            coverage = vf_select(line, vf_saturate(from_side) * vf_saturate(from_end), coverage);
        }
        if (rules->stipples_lines) {
            const vfloat step = vf_floor(vf_clamp(along, 0, 2 * RST_MAX_SIZE)) +
                                stroke_value(batch, u, STROKE_STIPPLE, v);
            const vint bit = vi_truncate((step + 0.5F) / (float)rules->line_repeat) & 15;
            discard_where(batch, v, line & lacks_bit(vi_splat(rules->line_pattern), bit));
        }
        const vfloat given = load_lanes(alpha, v);
        store_lanes(alpha, v, (u->fragment.clamps ? vf_saturate(given) : given) * coverage);
    }
}

void apply_coverage(rst_fragment_batch *batch)
{
    const draw_uniforms *u = batch->uniforms;
    if (u->fragments.stipples_polygons)
        stipple_polygons(batch, u);
    if (u->at.stroke != ABSENT)
        cover_strokes(batch, u);
}
