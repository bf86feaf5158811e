/* Each test draws the colour 0x336699cc at depth 0.5 over 0xcc333366, with the stencil at 5. */
#include "program.h"

static const uint32_t drawn = 0x336699cc, cleared = 0xcc333366;

static rst_trace_event last_event;

static void note(const rst_trace_event *event, void *user)
{
    *(rst_trace_event *)user = *event;
}

static void draw_over(float depth, rst_state state, float alpha_cutoff)
{
    rst_material material = rst_material_default();
    material.shading = RST_SHADING_UNLIT;
    material.color = (rst_color){0.2F, 0.4F, 0.6F, 0.8F};
    material.alpha_cutoff = alpha_cutoff;
    const rst_view view = {.view = rst_mat4_identity(), .projection = rst_mat4_identity()};
    const rst_trace trace = {.x = 1, .y = 4, .report = note, .user = &last_event};
    const rst_pass_desc pass = {.framebuffer = canvas,
                                .clear_color = {0.8F, 0.2F, 0.2F, 0.4F},
                                .clear_depth = &depth,
                                .clear_stencil = 5,
                                .trace = &trace};
    const rst_surface_desc surface = {
        .mesh = &square, .material = &material, .state = &state, .view = &view, .tag = 7};
    OK(rst_pass_begin(context, &pass, &failure));
    OK(rst_draw_surface(context, &surface, &failure));
    OK(rst_pass_end(context, &failure));
}

static uint32_t color_with(rst_state state)
{
    draw_over(1, state, 0);
    return color_at(1, 4);
}

static rst_verdict verdict_with(rst_state state)
{
    draw_over(1, state, 0);
    return last_event.verdict;
}

static int stencil_with(rst_state state)
{
    uint8_t stencil[SIDE * SIDE];
    draw_over(1, state, 0);
    rst_framebuffer_read_stencil(canvas, stencil);
    return stencil[0];
}

static void use_trace(void)
{
    CHECK(verdict_with((rst_state){.cull = RST_CULL_NONE}) == RST_VERDICT_PASSED);
    const rst_trace_event e = last_event;
    CHECK(e.tag == 7 && e.instance == 0 && e.primitive == 0 && !e.back_facing);
    CHECK(e.covered == 1 && e.passed == 1 && e.depth == 0.5F && e.stored_depth == 1);
    CHECK(near(e.barycentric[0], 0.375) && near(e.shaded.g, 0.4) && e.pixel[2] == 0x99);
    draw_over(1, (rst_state){.dither = false}, 0.9F);
    CHECK(last_event.verdict == RST_VERDICT_DISCARDED);
}

static void use_geometry(void)
{
    CHECK(color_with((rst_state){.cull = RST_CULL_BACK, .front_face = RST_WINDING_CCW}) == drawn);
    CHECK(color_with((rst_state){.cull = RST_CULL_FRONT, .front_face = RST_WINDING_CW}) == drawn);
    CHECK(verdict_with((rst_state){.cull = RST_CULL_FRONT}) == RST_VERDICT_CULLED);
    CHECK(color_with((rst_state){.viewport = {0, 0, 4, 4}}) == drawn && color_at(1, 3) == cleared);
    CHECK(verdict_with((rst_state){.scissor_test = true, .scissor = {4, 0, 4, 8}}) ==
          RST_VERDICT_SCISSOR);
    CHECK(color_with((rst_state){.polygon_mode = RST_POLYGON_LINE, .line_width = 4}) == drawn);
    CHECK(color_at(5, 2) == cleared);
    CHECK(color_with((rst_state){.polygon_mode = RST_POLYGON_POINT, .point_size = 4}) == cleared);
    CHECK(color_at(1, 1) == drawn);
    draw_over(
        1,
        (rst_state){.polygon_mode = RST_POLYGON_FILL, .offset_factor = 1, .offset_units = 0x1p22F},
        0);
    CHECK(depth_at(1, 4) == 0.75F);
    draw_over(1, (rst_state){.depth_range = {.enabled = true, .near_depth = 0, .far_depth = 0.5F}},
              0);
    CHECK(depth_at(1, 4) == 0.25F);
}

static void use_tests(void)
{
    static const struct {
        rst_compare compare;
        bool less, equal, greater;
    } cases[] = {{RST_COMPARE_DEFAULT, 1, 0, 0},  {RST_COMPARE_NEVER, 0, 0, 0},
                 {RST_COMPARE_LESS, 1, 0, 0},     {RST_COMPARE_EQUAL, 0, 1, 0},
                 {RST_COMPARE_LEQUAL, 1, 1, 0},   {RST_COMPARE_GREATER, 0, 0, 1},
                 {RST_COMPARE_NOTEQUAL, 1, 0, 1}, {RST_COMPARE_GEQUAL, 0, 1, 1},
                 {RST_COMPARE_ALWAYS, 1, 1, 1}};
    for (int i = 0; i < COUNT(cases); i++) {
        const bool passes[] = {cases[i].greater, cases[i].equal, cases[i].less};
        for (int k = 0; k < 3; k++) {
            draw_over(0.25F * (float)(k + 1), (rst_state){.depth_test = cases[i].compare}, 0);
            CHECK(last_event.verdict == (passes[k] ? RST_VERDICT_PASSED : RST_VERDICT_DEPTH));
        }
    }
    CHECK(color_with((rst_state){.skip_depth_write = true}) == drawn && depth_at(1, 4) == 1);
    CHECK(verdict_with((rst_state){.alpha_test = RST_COMPARE_GREATER, .alpha_ref = 0.9F}) ==
          RST_VERDICT_ALPHA);
}

static void use_stencil(void)
{
    static const struct {
        rst_stencil_op op;
        int result;
    } cases[] = {{RST_STENCIL_KEEP, 5},      {RST_STENCIL_ZERO, 0},     {RST_STENCIL_REPLACE, 9},
                 {RST_STENCIL_INCR, 6},      {RST_STENCIL_DECR, 4},     {RST_STENCIL_INVERT, 250},
                 {RST_STENCIL_INCR_WRAP, 6}, {RST_STENCIL_DECR_WRAP, 4}};
    for (int i = 0; i < COUNT(cases); i++)
        CHECK(stencil_with((rst_state){.stencil = {.ref = 9, .zpass = cases[i].op}}) ==
              cases[i].result);
    rst_state state = {.stencil = {.func = RST_COMPARE_EQUAL,
                                   .ref = 4,
                                   .fail = RST_STENCIL_INVERT,
                                   .skip_write_bits = 0xf0}};
    CHECK(stencil_with(state) == 10 && last_event.verdict == RST_VERDICT_STENCIL);
    state.stencil.skip_test_bits = 1;
    CHECK(verdict_with(state) == RST_VERDICT_PASSED);
    state = (rst_state){.front_face = RST_WINDING_CW,
                        .depth_test = RST_COMPARE_NEVER,
                        .two_sided_stencil = true,
                        .back_stencil = {.zfail = RST_STENCIL_INCR}};
    CHECK(stencil_with(state) == 6);
}

static void use_blending(void)
{
    static const struct {
        rst_blend_factor factor;
        uint32_t blue;
    } factors[] = {{RST_FACTOR_DEFAULT, 153},
                   {RST_FACTOR_ZERO, 0},
                   {RST_FACTOR_ONE, 153},
                   {RST_FACTOR_SRC_COLOR, 92},
                   {RST_FACTOR_ONE_MINUS_SRC_COLOR, 61},
                   {RST_FACTOR_DST_COLOR, 31},
                   {RST_FACTOR_ONE_MINUS_DST_COLOR, 122},
                   {RST_FACTOR_SRC_ALPHA, 122},
                   {RST_FACTOR_ONE_MINUS_SRC_ALPHA, 31},
                   {RST_FACTOR_DST_ALPHA, 61},
                   {RST_FACTOR_ONE_MINUS_DST_ALPHA, 92},
                   {RST_FACTOR_CONSTANT_COLOR, 15},
                   {RST_FACTOR_ONE_MINUS_CONSTANT_COLOR, 138},
                   {RST_FACTOR_CONSTANT_ALPHA, 46},
                   {RST_FACTOR_ONE_MINUS_CONSTANT_ALPHA, 107},
                   {RST_FACTOR_SRC_ALPHA_SATURATE, 92}};
    for (int i = 0; i < COUNT(factors); i++) {
        const rst_blend blend = {.src = factors[i].factor, .constant = {0, 0, 0.1F, 0.3F}};
        CHECK((color_with((rst_state){.blend = blend}) >> 8 & 255) == factors[i].blue);
    }
    static const struct {
        rst_blend_op op;
        uint32_t color;
    } ops[] = {{RST_BLEND_DEFAULT, 0xff99cc66},  {RST_BLEND_ADD, 0xff99cc66},
               {RST_BLEND_SUBTRACT, 0x00336666}, {RST_BLEND_REVERSE_SUBTRACT, 0x99000066},
               {RST_BLEND_MIN, 0x33333366},      {RST_BLEND_MAX, 0xcc669966}};
    for (int i = 0; i < COUNT(ops); i++) {
        const rst_blend blend = {.src = RST_FACTOR_ONE,
                                 .dst = RST_FACTOR_ONE,
                                 .op = ops[i].op,
                                 .src_alpha = RST_FACTOR_ZERO,
                                 .dst_alpha = RST_FACTOR_ONE,
                                 .op_alpha = RST_BLEND_ADD};
        CHECK(color_with((rst_state){.blend = blend}) == ops[i].color);
    }
}

static void use_logic_ops_and_masks(void)
{
    const uint32_t s = drawn, d = cleared;
    const struct {
        rst_logic_op op;
        uint32_t color;
    } cases[] = {{RST_LOGIC_OFF, s},
                 {RST_LOGIC_CLEAR, 0},
                 {RST_LOGIC_AND, s & d},
                 {RST_LOGIC_AND_REVERSE, s & ~d},
                 {RST_LOGIC_COPY, s},
                 {RST_LOGIC_AND_INVERTED, ~s & d},
                 {RST_LOGIC_NOOP, d},
                 {RST_LOGIC_XOR, s ^ d},
                 {RST_LOGIC_OR, s | d},
                 {RST_LOGIC_NOR, ~(s | d)},
                 {RST_LOGIC_EQUIV, ~(s ^ d)},
                 {RST_LOGIC_INVERT, ~d},
                 {RST_LOGIC_OR_REVERSE, s | ~d},
                 {RST_LOGIC_COPY_INVERTED, ~s},
                 {RST_LOGIC_OR_INVERTED, ~s | d},
                 {RST_LOGIC_NAND, ~(s & d)},
                 {RST_LOGIC_SET, ~0U}};
    for (int i = 0; i < COUNT(cases); i++)
        CHECK(color_with((rst_state){.logic_op = cases[i].op}) == cases[i].color);
    CHECK(color_with((rst_state){.skip_channels = RST_CHANNEL_R | RST_CHANNEL_B}) == 0xcc6633cc);
    CHECK(color_with((rst_state){.skip_channels = RST_CHANNEL_G | RST_CHANNEL_A}) == 0x33339966);
    CHECK(color_with((rst_state){.skip_channels = RST_CHANNEL_ALL}) == cleared);
    CHECK(color_with((rst_state){.skip_targets = 1}) == cleared);
    CHECK(color_with((rst_state){.dither = true}) == drawn);
}

void use_state(void)
{
    use_trace();
    use_geometry();
    use_tests();
    use_stencil();
    use_blending();
    use_logic_ops_and_masks();
}
