/* The pipeline as a draw sets it up, like a pipeline object in Vulkan: its shader, state and
 * uniforms, with the defaults filled in and what follows from them. */
#ifndef RASTRUM_PIPELINE_STATE_H
#define RASTRUM_PIPELINE_STATE_H

#include "pipeline/grid.h"

#include <rastrum/context.h>

/* When a draw's fragments are tested and shaded. The earlier in this list, the cheaper. */
enum schedule {
    SCHEDULE_DEPTH_ONLY, /* tested by the scanline stage, never shaded */
    SCHEDULE_DEFERRED,   /* tested there, and shaded later if still visible */
    SCHEDULE_IN_ORDER,   /* tested there, and shaded in order, as they read the colour below */
    SCHEDULE_CUT_OUT,    /* tested once their alpha is known, and then as deferred ones */
    SCHEDULE_LATE,       /* shaded in order and then tested, as the shader affects the tests */
    SCHEDULE_SORTED,     /* shaded into layers, which are then composited by depth */
};

/* Whether its triangles become the owners of samples, to be shaded when the tile flushes. */
static inline bool schedule_defers(enum schedule schedule)
{
    return schedule == SCHEDULE_DEFERRED || schedule == SCHEDULE_CUT_OUT;
}

/* Whether the scanline stage puts its fragments in the queue. */
static inline bool schedule_queues(enum schedule schedule)
{
    return schedule >= SCHEDULE_IN_ORDER;
}

/* Whether a shader has to run before the depth and stencil tests are final. */
static inline bool schedule_tests_late(enum schedule schedule)
{
    return schedule >= SCHEDULE_CUT_OUT;
}

_Static_assert(SCHEDULE_IN_ORDER == 2 && SCHEDULE_CUT_OUT == 3 && SCHEDULE_SORTED == 5,
               "the two predicates above rely on the order");

/* What a draw's primitives are rasterized as, unless a geometry shader makes others. */
enum shape { SHAPE_TRIANGLES, SHAPE_LINES, SHAPE_POINTS };

/* window = centre + scale * NDC, for x, y and depth. */
struct viewport {
    float centre[3], scale[3];
};

struct pipeline {
    rst_shader shader;
    const void *uniforms;
    uint64_t *samples_passed; /* or NULL */
    enum schedule schedule;
    unsigned targets;       /* a bit for each colour target written */
    rst_blend opaque_blend; /* for the state's opaque_targets */
    bool blends, stencils, offsets_depth;
    bool uses_depth; /* it tests, writes or traces it */
    /* The depth test is `less`, at each sample's own place, with no stencil, offset or count. Such
     * primitives may be drawn out of order. */
    bool keeps_nearest;
    bool masks_samples;     /* by alpha_to_coverage or skip_samples */
    bool tests_float_alpha; /* target 0 is a colour of floats */
    int coverage_samples;   /* the framebuffer's samples, or 1 if all take the centre's coverage */
    enum shape shape;
    bool direct;               /* its primitives can reach the bins a vector at a time */
    uint64_t flat;             /* the varyings that are the same all over a primitive */
    bool sees_nothing;         /* the viewport is empty, or a sorted draw has no target */
    struct box polygon_bounds; /* the framebuffer, the scissor and the viewport */
    struct box stroke_bounds;  /* wide points and lines may spill out of the viewport */
    int sorted_group;          /* shared by draws that are composited together, or 0 */
    uint32_t vertex_words;
    rst_state state;
    struct viewport viewport;
};

static inline const rst_blend *blend_for_target(const struct pipeline *pipeline, int target)
{
    return pipeline->state.opaque_targets >> target & 1 ? &pipeline->opaque_blend
                                                        : &pipeline->state.blend;
}

/* The set of the varyings below `count`. */
static inline uint64_t first_varyings(int count)
{
    return count < RST_MAX_VARYINGS ? (UINT64_C(1) << count) - 1 : UINT64_MAX;
}

struct pass;

/* Fills in all but the uniforms and samples_passed, for primitives of `corners` vertices. The
 * caller sets samples_passed first. */
void rsti_pipeline_prepare(struct pipeline *pipeline, const rst_shader *shader,
                           const rst_state *given, int corners, const struct pass *pass);

/* The state's viewport, or the whole of the framebuffer. */
rst_rect rsti_viewport_rect(const rst_state *state, int width, int height);

struct viewport rsti_viewport_map(const rst_state *state, int width, int height);

/* A rectangle counted from the lower left, as pixels counted from the top left. */
struct box rsti_box_from_rect(rst_rect rect, int height);

#endif
