/* A queued draw: the caller's description checked, copied, and with its defaults filled in. */
#ifndef RASTRUM_PIPELINE_DRAW_H
#define RASTRUM_PIPELINE_DRAW_H

#include "pipeline/grid.h"

#include <rastrum/context.h>

/* When a draw's fragments are tested and shaded. The earlier in this list, the cheaper. */
enum schedule {
    SCHEDULE_DEPTH_ONLY, /* tested by the scanline stage, never shaded */
    SCHEDULE_DEFERRED,   /* tested there, and shaded later if still visible */
    SCHEDULE_IN_ORDER,   /* tested there, and shaded in order, as they read the colour below */
    SCHEDULE_LATE,       /* shaded in order and then tested, as the shader affects the tests */
};

/* window = centre + scale * NDC, for x, y and depth. */
struct viewport {
    float centre[3], scale[3];
};

struct draw {
    rst_shader shader;
    const void *uniforms;
    enum schedule schedule;
    unsigned targets; /* a bit for each colour target written */
    bool blends, stencils;
    /* Filled triangles that go from the vertex shader to the bins a vector at a time. */
    bool direct;
    struct box polygon_bounds; /* the framebuffer, the scissor and the viewport */
    struct box stroke_bounds;  /* wide points and lines may spill out of the viewport */
    uint32_t vertex_words;
    uint32_t primitive_count, instance_count, tag;
    rst_state state;
    struct viewport viewport;
    rst_mesh mesh;
};

struct pass;

rst_status rsti_draw_check(const rst_draw_desc *desc, rst_error *error);

/* Fills in all but the uniforms from a description that passed the check. */
void rsti_draw_prepare(struct draw *draw, const rst_draw_desc *desc, const struct pass *pass);

/* The state's viewport, or the whole of the framebuffer. */
rst_rect rsti_viewport_rect(const rst_state *state, int width, int height);

struct viewport rsti_viewport_map(const rst_state *state, int width, int height);

/* A rectangle counted from the lower left, as pixels counted from the top left. */
struct box rsti_box_from_rect(rst_rect rect, int height);

static inline size_t attribute_size(const rst_attribute *attribute)
{
    return (size_t)attribute->components *
           (attribute->type == RST_ATTRIBUTE_FLOAT ? sizeof(float) : 1);
}

static inline bool mesh_is_indexed(const rst_mesh *mesh)
{
    return mesh->indices || mesh->indices16;
}

static inline int vertices_per_primitive(rst_mode mode)
{
    if (mode == RST_MODE_POINTS) {
        return 1;
    }
    return mode >= RST_MODE_LINES ? 2 : 3;
}

#endif
