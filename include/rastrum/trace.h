/* Asks the pipeline itself what became of a pixel or a point. */
#ifndef RASTRUM_TRACE_H
#define RASTRUM_TRACE_H

#include <rastrum/math.h>
#include <rastrum/state.h>

/* The first stage that rejected a fragment, in pipeline order. */
typedef enum rst_verdict {
    RST_VERDICT_PASSED,
    RST_VERDICT_CULLED,
    RST_VERDICT_SCISSOR,
    RST_VERDICT_DISCARDED,
    RST_VERDICT_ALPHA,
    RST_VERDICT_STENCIL,
    RST_VERDICT_DEPTH,
} rst_verdict;

/* One primitive at the traced pixel. With 4 samples it passes if any sample does, and the depths
 * are those of the first sample that it covers. */
typedef struct rst_trace_event {
    uint32_t tag; /* the draw's */
    uint32_t instance, primitive;
    rst_verdict verdict;
    bool back_facing;
    uint8_t covered, passed; /* a bit for each sample */
    float depth, stored_depth;
    float barycentric[3]; /* perspective-correct weights of the unclipped primitive's vertices */
    rst_color shaded;     /* what the shader gave target 0 */
    uint8_t pixel[4];     /* target 0's resolved pixel afterwards */
} rst_trace_event;

/* `report` is called for each primitive that covers the pixel, in drawing order, one call at a
 * time, on any of the context's threads. Sorted draws are reported from far to near. The
 * picture is the same as without it. */
typedef struct rst_trace {
    int x, y; /* from the top left */
    void (*report)(const rst_trace_event *event, void *user);
    void *user;
} rst_trace;

enum {
    RST_PLANE_LEFT = 1,
    RST_PLANE_RIGHT = 2,
    RST_PLANE_BOTTOM = 4,
    RST_PLANE_TOP = 8,
    RST_PLANE_NEAR = 16,
    RST_PLANE_FAR = 32,
};

typedef struct rst_traced_point {
    unsigned outside; /* the RST_PLANE_ bits of the planes that clip it */
    rst_vec3 ndc;
    rst_vec3 window; /* x and y from the lower left, before snapping, and depth */
} rst_traced_point;

/* Takes a clip-space position through clipping, the divide and the viewport of `state` (NULL for
 * the default) on a framebuffer of the given size. With w = 0 the results are not finite.
 * Any thread. */
RST_API rst_traced_point rst_trace_point(rst_vec4 clip, const rst_state *state, int width,
                                         int height);

#endif
