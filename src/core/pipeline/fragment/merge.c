/* The output merger: a shaded batch goes into the tile's colour sheets. */
#include "pipeline/fragment/blend.h"
#include "pipeline/fragment/fragments.h"

/* What a draw does to one target. Members that are constants select a leaner copy of the code. */
struct output {
    const rst_output *shaded;
    uint32_t *sheets;
    int samples;
    rst_format format;
    const rst_blend *blend; /* NULL for none */
    bool dither;
    rst_logic_op logic_op;
    unsigned skip_channels;
    bool keeps_below_clear; /* a fragment whose alpha is 0 changes nothing */
};

static struct output output_for(const struct tile *tile, const struct pipeline *pipeline,
                                int target)
{
    RSTI_ASSERT(target < tile->pass->framebuffer->target_count);
    const rst_state *state = &pipeline->state;
    const rst_format format = drawn_format(tile->pass->framebuffer, target);
    const bool is_color = format == RST_FORMAT_RGBA8;
    return (struct output){
        .shaded = &tile->batch.out[target],
        .sheets = tile->buffers[target],
        .samples = tile->samples,
        .format = format,
        .blend = is_color && pipeline->blends ? blend_for_target(pipeline, target) : NULL,
        .dither = state->dither,
        .logic_op = format == RST_FORMAT_FLOAT32 ? RST_LOGIC_OFF : state->logic_op,
        .skip_channels = is_color ? state->skip_channels : 0,
    };
}

INLINE bool reads_below(const struct output *out)
{
    return out->blend || out->logic_op != RST_LOGIC_OFF || out->skip_channels;
}

INLINE vint color_over(const struct output *out, int i, vint pixel, vint below)
{
    vfloat color[4];
    UNROLL
    for (int k = 0; k < 4; k++) {
        color[k] = vf_load(&out->shaded->color[k][i]);
        color[k] = out->blend ? vf_saturate(color[k]) : color[k];
    }
    vfloat bytes[4];
    UNROLL
    for (int k = 0; k < 4; k++)
        bytes[k] = out->blend ? blend_channel(out->blend, k, color, below) : color[k] * 255.0F;
    if (out->dither)
        dither(pixel, bytes);
    return vi_pack_bytes(bytes);
}

INLINE vint word_over(const struct output *out, int i, vint pixel, vint below)
{
    vint word = vi_load(&out->shaded->integer[i]);
    if (out->format == RST_FORMAT_RGBA8)
        word = color_over(out, i, pixel, below);
    else if (out->format == RST_FORMAT_FLOAT32)
        word = with_one_nan((vfloat)word);
    if (out->logic_op != RST_LOGIC_OFF)
        word = apply_logic_op(out->logic_op, word, below);
    return out->skip_channels ? apply_write_mask(out->skip_channels, word, below) : word;
}

INLINE void merge_vector(const struct output *out, int i, vint fragments, struct addresses at)
{
    RSTI_ASSERT(at.adjacent || are_apart(fragments));
    vint word = vi_splat(0);
    vint previous = vi_splat(0);
    for (int s = 0; s < out->samples; s++) {
        uint32_t *sheet = sample_sheet(out->sheets, s);
        const vint below = reads_below(out) ? read_pixels(sheet, at) : previous;
        /* Away from edges a pixel's samples are alike, and are blended once. */
        if (s == 0 || (reads_below(out) && !mask_every(vi_equal(below, previous))))
            word = word_over(out, i, at.pixel, below);
        previous = below;
        write_to_sheet(sheet, at, has_sample(fragments, s), word);
    }
}

INLINE bool changes_nothing(const struct output *out, int i)
{
    return out->keeps_below_clear &&
           !mask_any(vf_less(vf_splat(0.0F), vf_load(&out->shaded->color[ALPHA][i])));
}

INLINE void merge_apart(const struct output *out, const uint32_t *fragments, int count)
{
    for (int i = 0; i < count; i += LANES)
        if (!changes_nothing(out, i))
            merge_vector(out, i, vi_load(fragments + i), addresses_of(fragments + i));
}

INLINE void merge_in_order(const struct output *out, const uint32_t *fragments, int count)
{
    for (int i = 0; i < count; i += LANES) {
        if (changes_nothing(out, i))
            continue;
        const struct addresses at = addresses_of(fragments + i);
        for (int lane = 0; lane < LANES;)
            merge_vector(out, i, next_to_merge(fragments + i, at, &lane), at);
    }
}

/* The usual cases: RGBA8 with no blend, or with one of those below. Everything else is a constant
 * here, so the compiler leaves its code out. */
INLINE void merge_usual(const struct output *out, const rst_blend *blend, const uint32_t *fragments,
                        int count, bool may_overlap)
{
    struct output lean = {
        out->shaded,  out->sheets,
        out->samples, RST_FORMAT_RGBA8,
        blend,        .keeps_below_clear = blend && blend->src == RST_FACTOR_SRC_ALPHA};
    if (may_overlap && out->samples == 1) {
        lean.samples = 1;
        merge_in_order(&lean, fragments, count);
    } else if (may_overlap) {
        lean.samples = MAX_SAMPLES;
        merge_in_order(&lean, fragments, count);
    } else if (out->samples == 1) {
        lean.samples = 1;
        merge_apart(&lean, fragments, count);
    } else {
        lean.samples = MAX_SAMPLES;
        merge_apart(&lean, fragments, count);
    }
}

/* `over` accumulates alpha. glBlendFunc treats it as the colours, and lights are added. */
static const rst_blend over = {RST_FACTOR_SRC_ALPHA, RST_FACTOR_ONE_MINUS_SRC_ALPHA,
                               RST_FACTOR_ONE,       RST_FACTOR_ONE_MINUS_SRC_ALPHA,
                               RST_BLEND_ADD,        RST_BLEND_ADD};
static const rst_blend all_alike = {RST_FACTOR_SRC_ALPHA, RST_FACTOR_ONE_MINUS_SRC_ALPHA,
                                    RST_FACTOR_SRC_ALPHA, RST_FACTOR_ONE_MINUS_SRC_ALPHA,
                                    RST_BLEND_ADD,        RST_BLEND_ADD};
static const rst_blend additive = {RST_FACTOR_ONE, RST_FACTOR_ONE, RST_FACTOR_ONE,
                                   RST_FACTOR_ONE, RST_BLEND_ADD,  RST_BLEND_ADD};

/* Their constants do not count, since no factor of these uses one. */
INLINE bool is_blend(const rst_blend *blend, const rst_blend *usual)
{
    return blend && memcmp(blend, usual, offsetof(rst_blend, constant)) == 0;
}

void merge_colors(struct tile *tile, const struct pipeline *pipeline, const uint32_t *fragments,
                  int count, bool may_overlap)
{
    RSTI_ASSERT(int_between(count, 1, RST_BATCH));
    for (unsigned targets = pipeline->targets; targets; targets &= targets - 1) {
        const struct output out = output_for(tile, pipeline, __builtin_ctz(targets));
        const bool usual = out.format == RST_FORMAT_RGBA8 && !out.dither &&
                           out.logic_op == RST_LOGIC_OFF && !out.skip_channels;
        if (usual && !out.blend)
            merge_usual(&out, NULL, fragments, count, may_overlap);
        else if (usual && is_blend(out.blend, &over))
            merge_usual(&out, &over, fragments, count, may_overlap);
        else if (usual && is_blend(out.blend, &all_alike))
            merge_usual(&out, &all_alike, fragments, count, may_overlap);
        else if (usual && is_blend(out.blend, &additive))
            merge_usual(&out, &additive, fragments, count, may_overlap);
        else if (format_is_float_color(out.format))
            merge_floats(tile, pipeline, __builtin_ctz(targets), fragments, count, may_overlap);
        else if (may_overlap)
            merge_in_order(&out, fragments, count);
        else
            merge_apart(&out, fragments, count);
    }
}

void merge_tested(struct tile *tile, const struct pipeline *pipeline, const uint32_t *fragments,
                  int i)
{
    RSTI_ASSERT(i % LANES == 0 && int_below(i, RST_BATCH));
    for (unsigned targets = pipeline->targets; targets; targets &= targets - 1) {
        const struct output out = output_for(tile, pipeline, __builtin_ctz(targets));
        if (format_is_float_color(out.format))
            merge_float_vector(tile, pipeline, __builtin_ctz(targets), fragments, i);
        else
            merge_vector(&out, i, vi_load(fragments), addresses_of(fragments));
    }
}
