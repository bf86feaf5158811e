/* An object's `state`. Each list of words is in its enum's order. */
#include "formats/scene_file/reader.h"

#include <string.h>

static const char *const comparisons[] = {"never",    "less",   "equal",  "lequal", "greater",
                                          "notequal", "gequal", "always", NULL};
static const char *const stencil_ops[] = {"keep",   "zero",      "replace",   "incr", "decr",
                                          "invert", "incr_wrap", "decr_wrap", NULL};
static const char *const factors[] = {"zero",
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
                                      NULL};
static const char *const blend_ops[] = {"add", "subtract", "reverse_subtract", "min", "max", NULL};
static const char *const logic_ops[] = {
    "clear", "and",    "and_reverse", "copy",          "and_inverted", "noop", "xor", "or", "nor",
    "equiv", "invert", "or_reverse",  "copy_inverted", "or_inverted",  "nand", "set", NULL};
static const char *const windings[] = {"ccw", "cw", NULL};
static const char *const polygon_modes[] = {"fill", "line", "point", NULL};

#define AT(member) offsetof(part_state, state.member)

static const option state_table[] = {
    {"cull", OPTION_WORD, AT(cull), .words = rsti_cull_words,
     .given = BOOL_AT(part_state, sets_cull)},
    {"front_face", OPTION_WORD, AT(front_face), .words = windings,
     .given = BOOL_AT(part_state, sets_winding)},
    {"depth_test", OPTION_WORD, AT(depth_test), .words = comparisons,
     .first_word = RST_COMPARE_NEVER},
    {"depth_range", OPTION_FLOAT, AT(depth_range.near_depth), .range = {0, 1}, .count = 2,
     .given = BOOL_AT(part_state, state.depth_range.enabled)},
    {"polygon_mode", OPTION_WORD, AT(polygon_mode), .words = polygon_modes},
    {"polygon_offset", OPTION_FLOAT, AT(offset_factor), .count = 2},
    {"point_size", OPTION_FLOAT, AT(point_size), .range = {0, RST_MAX_POINT_SIZE, EXCEPT_LEAST}},
    {"line_width", OPTION_FLOAT, AT(line_width), .range = {0, RST_MAX_POINT_SIZE, EXCEPT_LEAST}},
    {"dither", OPTION_BOOL, AT(dither)},
    {"logic_op", OPTION_WORD, AT(logic_op), .words = logic_ops, .first_word = RST_LOGIC_CLEAR},
    {"sorted", OPTION_BOOL, AT(sorted)},
    {0},
};

static const option alpha_test_table[] = {
    {"func", OPTION_WORD, AT(alpha_test), .words = comparisons, .first_word = RST_COMPARE_NEVER},
    {"ref", OPTION_FLOAT, AT(alpha_ref), .range = {0, 1}},
    {0},
};

static const option stencil_table[] = {
    {"func", OPTION_WORD, AT(stencil.func), .words = comparisons, .first_word = RST_COMPARE_NEVER},
    {"fail", OPTION_WORD, AT(stencil.fail), .words = stencil_ops, .first_word = RST_STENCIL_KEEP},
    {"zfail", OPTION_WORD, AT(stencil.zfail), .words = stencil_ops, .first_word = RST_STENCIL_KEEP},
    {"zpass", OPTION_WORD, AT(stencil.zpass), .words = stencil_ops, .first_word = RST_STENCIL_KEEP},
    {0},
};

static const option blend_table[] = {
    {"src", OPTION_WORD, AT(blend.src), .words = factors, .first_word = RST_FACTOR_ZERO},
    {"dst", OPTION_WORD, AT(blend.dst), .words = factors, .first_word = RST_FACTOR_ZERO},
    {"src_alpha", OPTION_WORD, AT(blend.src_alpha), .words = factors,
     .first_word = RST_FACTOR_ZERO},
    {"dst_alpha", OPTION_WORD, AT(blend.dst_alpha), .words = factors,
     .first_word = RST_FACTOR_ZERO},
    {"op", OPTION_WORD, AT(blend.op), .words = blend_ops, .first_word = RST_BLEND_ADD},
    {"op_alpha", OPTION_WORD, AT(blend.op_alpha), .words = blend_ops, .first_word = RST_BLEND_ADD},
    {"constant", OPTION_COLOR, AT(blend.constant)},
    {0},
};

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

static void read_stencil(scene_reader *reader, field value, part_state *part)
{
    static const char *const keys[] = {"ref", "mask", "write_mask", NULL};
    if (!rsti_read_table(reader, value, stencil_table, part, keys))
        return;
    rst_stencil *stencil = &part->state.stencil;
    stencil->func = stencil->func ? stencil->func : RST_COMPARE_ALWAYS;
    stencil->ref = read_byte(&value, "ref", 0);
    stencil->skip_test_bits = (uint8_t)~read_byte(&value, "mask", UINT8_MAX);
    stencil->skip_write_bits = (uint8_t)~read_byte(&value, "write_mask", UINT8_MAX);
}

static void read_writes(const field *value, rst_state *state)
{
    static const char channels[] = "rgbaRGBA";
    bool write = true;
    rsti_field_bool(rsti_field(value, "depth_write"), &write);
    state->skip_depth_write = !write;
    const field mask = rsti_field(value, "color_mask");
    const char *letters = channels;
    if (rsti_field_text(mask, &letters) && letters[strspn(letters, channels)] != '\0')
        rsti_field_fail(mask, "expected letters out of \"rgba\", found \"%.60s\"", letters);
    for (int i = 0; i < 4; i++) {
        if (!strchr(letters, channels[i]) && !strchr(letters, channels[i + 4]))
            state->skip_channels |= (uint8_t)(RST_CHANNEL_R << i);
    }
}

void rsti_read_state(scene_reader *reader, field value, part_state *part)
{
    static const char *const keys[] = {"viewport",   "scissor", "depth_write", "color_mask",
                                       "alpha_test", "stencil", "blend",       NULL};
    static const char *const unsortable[] = {"blend",    "stencil",    "dither",
                                             "logic_op", "color_mask", NULL};
    if (!rsti_read_table(reader, value, state_table, part, keys))
        return;
    rst_state *state = &part->state;
    read_rect(rsti_field(&value, "viewport"), 1, &state->viewport);
    state->scissor_test = read_rect(rsti_field(&value, "scissor"), 0, &state->scissor);
    read_writes(&value, state);
    rsti_read_table(reader, rsti_field(&value, "alpha_test"), alpha_test_table, part, NULL);
    read_stencil(reader, rsti_field(&value, "stencil"), part);
    part->sets_blend =
        rsti_read_table(reader, rsti_field(&value, "blend"), blend_table, part, NULL);
    for (size_t i = 0; state->sorted && unsortable[i]; i++)
        rsti_field_exclusive(&value, (const char *[]){unsortable[i], "sorted", NULL});
}
