/* Each list of words is in its enum's order, from the value that is added to the index. */
#include "formats/scene_file/reader.h"
#include "formats/scene_file/words.h"

#include <string.h>

static int read_enum(const field *object, const char *key, const char *const *words, int first)
{
    int index = 0;
    return rsti_field_word(rsti_field(object, key), words, &index) ? first + index : 0;
}

static rst_compare read_compare(const field *object, const char *key)
{
    static const char *const words[] = {"never",    "less",   "equal",  "lequal", "greater",
                                        "notequal", "gequal", "always", NULL};
    return (rst_compare)read_enum(object, key, words, RST_COMPARE_NEVER);
}

static rst_stencil_op read_stencil_op(const field *object, const char *key)
{
    static const char *const words[] = {"keep",   "zero",      "replace",   "incr", "decr",
                                        "invert", "incr_wrap", "decr_wrap", NULL};
    return (rst_stencil_op)read_enum(object, key, words, RST_STENCIL_KEEP);
}

static rst_blend_factor read_factor(const field *object, const char *key)
{
    static const char *const words[] = {
        "zero",
        "one",
        "src_color",
        "one_minus_src_color",
        "dst_color",
        "one_minus_dst_color",
        "src_alpha",
        "one_minus_src_alpha",
        "dst_alpha",
        "one_minus_dst_alpha",
        "constant_color",
        "one_minus_constant_color",
        "constant_alpha",
        "one_minus_constant_alpha",
        "src_alpha_saturate",
        NULL,
    };
    return (rst_blend_factor)read_enum(object, key, words, RST_FACTOR_ZERO);
}

static uint8_t read_byte(const field *object, const char *key, int otherwise)
{
    rsti_field_integer(rsti_field(object, key), 0, UINT8_MAX, &otherwise);
    return (uint8_t)otherwise;
}

static bool read_rect(field value, int least_side, rst_rect *rect)
{
    double numbers[4];
    return rsti_field_numbers(value, 4, 4, numbers) &&
           rsti_field_integer(rsti_field_at(&value, 0), -RST_MAX_SIZE, RST_MAX_SIZE, &rect->x) &&
           rsti_field_integer(rsti_field_at(&value, 1), -RST_MAX_SIZE, RST_MAX_SIZE, &rect->y) &&
           rsti_field_integer(rsti_field_at(&value, 2), least_side, RST_MAX_SIZE, &rect->width) &&
           rsti_field_integer(rsti_field_at(&value, 3), least_side, RST_MAX_SIZE, &rect->height);
}

static void read_rasterizer(const field *value, rst_state *state)
{
    static const char *const windings[] = {"ccw", "cw", NULL};
    static const char *const modes[] = {"fill", "line", "point", NULL};
    read_rect(rsti_field(value, "viewport"), 1, &state->viewport);
    state->scissor_test = read_rect(rsti_field(value, "scissor"), 0, &state->scissor);
    state->cull = (rst_cull)read_enum(value, "cull", rsti_cull_words, RST_CULL_NONE);
    state->front_face = (rst_winding)read_enum(value, "front_face", windings, RST_WINDING_CCW);
    state->polygon_mode =
        (rst_polygon_mode)read_enum(value, "polygon_mode", modes, RST_POLYGON_FILL);
    double offset[2] = {0};
    rsti_field_numbers(rsti_field(value, "polygon_offset"), 2, 2, offset);
    state->offset_factor = (float)offset[0];
    state->offset_units = (float)offset[1];
    state->point_size = rsti_reader_positive(rsti_field(value, "point_size"), RST_MAX_POINT_SIZE);
    state->line_width = rsti_reader_positive(rsti_field(value, "line_width"), RST_MAX_POINT_SIZE);
}

static void read_depth(const field *value, rst_state *state)
{
    state->depth_test = read_compare(value, "depth_test");
    bool write = true;
    rsti_field_bool(rsti_field(value, "depth_write"), &write);
    state->skip_depth_write = !write;
    const field range = rsti_field(value, "depth_range");
    double ends[2];
    if (rsti_field_numbers(range, 2, 2, ends) &&
        rsti_field_range(rsti_field_at(&range, 0), 0, 1, &ends[0]) &&
        rsti_field_range(rsti_field_at(&range, 1), 0, 1, &ends[1]))
        state->depth_range = (rst_depth_range){true, (float)ends[0], (float)ends[1]};
}

static void read_alpha_test(field value, rst_state *state)
{
    if (!rsti_field_object(value, (const char *[]){"func", "ref", NULL}))
        return;
    state->alpha_test = read_compare(&value, "func");
    double ref = 0;
    rsti_field_range(rsti_field(&value, "ref"), 0, 1, &ref);
    state->alpha_ref = (float)ref;
}

static void read_stencil(field value, rst_stencil *stencil)
{
    static const char *const keys[] = {"func", "ref",   "mask",  "write_mask",
                                       "fail", "zfail", "zpass", NULL};
    if (!rsti_field_object(value, keys))
        return;
    const rst_compare func = read_compare(&value, "func");
    stencil->func = func ? func : RST_COMPARE_ALWAYS;
    stencil->ref = read_byte(&value, "ref", 0);
    stencil->skip_test_bits = (uint8_t)~read_byte(&value, "mask", UINT8_MAX);
    stencil->skip_write_bits = (uint8_t)~read_byte(&value, "write_mask", UINT8_MAX);
    stencil->fail = read_stencil_op(&value, "fail");
    stencil->zfail = read_stencil_op(&value, "zfail");
    stencil->zpass = read_stencil_op(&value, "zpass");
}

static bool read_blend(field value, rst_blend *blend)
{
    static const char *const keys[] = {"src", "dst",      "src_alpha", "dst_alpha",
                                       "op",  "op_alpha", "constant",  NULL};
    static const char *const ops[] = {"add", "subtract", "reverse_subtract", "min", "max", NULL};
    if (!rsti_field_object(value, keys))
        return false;
    blend->src = read_factor(&value, "src");
    blend->dst = read_factor(&value, "dst");
    blend->src_alpha = read_factor(&value, "src_alpha");
    blend->dst_alpha = read_factor(&value, "dst_alpha");
    blend->op = (rst_blend_op)read_enum(&value, "op", ops, RST_BLEND_ADD);
    blend->op_alpha = (rst_blend_op)read_enum(&value, "op_alpha", ops, RST_BLEND_ADD);
    rsti_field_color(rsti_field(&value, "constant"), &blend->constant);
    return true;
}

static void read_writes(const field *value, rst_state *state)
{
    static const char *const logic_ops[] = {
        "clear", "and", "and_reverse", "copy",   "and_inverted", "noop",          "xor",
        "or",    "nor", "equiv",       "invert", "or_reverse",   "copy_inverted", "or_inverted",
        "nand",  "set", NULL};
    static const char channels[] = "rgbaRGBA";
    rsti_field_bool(rsti_field(value, "dither"), &state->dither);
    state->logic_op = (rst_logic_op)read_enum(value, "logic_op", logic_ops, RST_LOGIC_CLEAR);
    const field mask = rsti_field(value, "color_mask");
    const char *letters = channels;
    if (rsti_field_text(mask, &letters) && letters[strspn(letters, channels)] != '\0')
        rsti_field_fail(mask, "expected letters out of \"rgba\", found \"%.60s\"", letters);
    for (int i = 0; i < 4; i++) {
        if (!strchr(letters, channels[i]) && !strchr(letters, channels[i + 4]))
            state->skip_channels |= (uint8_t)(RST_CHANNEL_R << i);
    }
}

void rsti_read_state(field value, part_state *state)
{
    static const char *const keys[] = {
        "viewport",    "scissor",      "cull",           "front_face", "depth_test", "depth_write",
        "depth_range", "polygon_mode", "polygon_offset", "point_size", "line_width", "alpha_test",
        "stencil",     "blend",        "dither",         "logic_op",   "color_mask", "sorted",
        NULL};
    if (!rsti_field_object(value, keys))
        return;
    read_rasterizer(&value, &state->state);
    read_depth(&value, &state->state);
    read_alpha_test(rsti_field(&value, "alpha_test"), &state->state);
    read_stencil(rsti_field(&value, "stencil"), &state->state.stencil);
    read_writes(&value, &state->state);
    state->sets_blend = read_blend(rsti_field(&value, "blend"), &state->state.blend);
    const field sorted = rsti_field(&value, "sorted");
    if (rsti_field_bool(sorted, &state->state.sorted) && state->state.sorted)
        for (const char *const *key =
                 (const char *[]){"blend", "stencil", "dither", "logic_op", "color_mask", NULL};
             *key; key++)
            rsti_field_exclusive(&value, (const char *[]){*key, "sorted", NULL});
    state->sets_cull = rsti_field(&value, "cull").json != NULL;
    state->sets_winding = rsti_field(&value, "front_face").json != NULL;
}
