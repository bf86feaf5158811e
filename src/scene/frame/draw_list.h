/* A frame is a list of draws, made once from the scene and the options. All that those decide about
 * a part is settled in its style, which holds a finished material and state for each kind of pass.
 * A pass only walks the list and submits them.
 *
 * Draws that look alike share a style, so a list of a million instances stays small. */
#ifndef RASTRUM_FRAME_DRAW_LIST_H
#define RASTRUM_FRAME_DRAW_LIST_H

#include "frame/canvas.h"
#include "frame/setup.h"
#include "platform/memory.h"

typedef enum pass_kind {
    PASS_COLOR,
    PASS_DATA,     /* ids, distances and normals of what can be seen */
    PASS_Z_BUFFER, /* the same of what the colour pass leaves in its Z-buffer */
    PASS_SHADOW,   /* depth alone, as a light sees it */
    /* With `edges`, these three do what PASS_COLOR does for a plain draw: see colors.c. */
    PASS_FACES,
    PASS_DEPTH_UNDER_EDGES,
    PASS_EDGES,
    PASS_KINDS,
} pass_kind;

/* One call of rst_draw_surface, less the mesh and where it is. */
typedef struct draw_step {
    const rst_material *material;
    const rst_state *state; /* a viewport of zero is the camera's */
    bool without_vertex_colors;
    const struct draw_step *next; /* optional: the edges over the faces, say */
} draw_step;

typedef struct draw_style {
    /* NULL where the pass leaves the part out, and for a kind of pass that this frame has not. */
    const draw_step *steps[PASS_KINDS];
    bool refracts;   /* it is glass, which shows a picture of what lies behind it */
    bool is_plain;   /* with `edges`: it is opaque, and nothing depends on when it is drawn */
    bool is_surface; /* it has faces, which the data shows; noted only in a frame with data */
} draw_style;

typedef struct scene_draw {
    const placement *item;
    const rst_mesh *mesh; /* the part's own, or some of its primitives */
    const draw_style *style;
} scene_draw;

typedef struct draw_list {
    scene_draw *draws;
    size_t count;
    size_t last_blended; /* where the blended parts that end the list begin */
} draw_list;

/* Holds one frame's lists and styles. Whatever it could not allocate is NULL or left out, and
 * `memory` then says so. All zero is empty. */
typedef struct draw_store {
    struct arena memory;
    struct known_style **buckets; /* a hash table of the styles so far */
    size_t bucket_count;
    const part_state *last_state; /* that was copied here */
} draw_store;

/* Forgets the last frame's lists, and gives every placement in drawing order. */
draw_list rsti_draw_list_build(draw_store *store, const frame_setup *setup);

/* For a list of one's own: with no draws yet, and room for `capacity`. */
draw_list rsti_draw_list_reserve(draw_store *store, size_t capacity);

/* Adds the placement as if its object had this state, which is copied. The mesh is not. */
void rsti_draw_list_add(draw_list *list, draw_store *store, const frame_setup *setup,
                        const placement *item, const rst_mesh *mesh, const part_state *state);

/* Queues a draw in an open pass, as its camera sees it in a picture `scale` times as large. */
void rsti_submit(rst_context *context, const frame_setup *setup, const scene_draw *draw,
                 pass_kind kind, int scale);

/* The same for PASS_DATA, but in place of the id its triangles get the numbers from `first` on, and
 * its lines and points 0. */
void rsti_submit_numbered(rst_context *context, const frame_setup *setup, const scene_draw *draw,
                          int scale, uint32_t first);

/* Queues the selected draws' shadows, as `light` sees them in their camera's space. */
void rsti_submit_casters(rst_context *context, const frame_setup *setup, const draw_list *list,
                         const selection *casters, const rst_view *light, rst_rect viewport);

/* How a draw of a frame with data gets to the picture. */
typedef struct draw_camera {
    const resolved_camera *lens;
    local_space space;
    rst_mat4 to_clip; /* from that space */
    rst_rect viewport;
    double pixel_size; /* in the world, where w is 1 */
} draw_camera;

draw_camera rsti_draw_camera(const frame_setup *setup, const scene_draw *draw);

/* style.c: all that a style depends on, apart from the frame's setup. */
typedef struct style_source {
    const model_material *own;    /* the part's */
    const rst_material *material; /* the object's in its place, or NULL */
    const part_state *state;
    const rst_color *tint; /* or NULL */
    bool reverses_winding, has_faces, has_vertex_colors, is_point_cloud, is_cap;
} style_source;

draw_style rsti_style_resolve(struct arena *memory, const frame_setup *setup,
                              const style_source *source);

/* Whether its state makes a difference of what is drawn before it and what after. */
bool rsti_order_matters(const part_state *given);

/* Whether it is drawn after the opaque parts. */
bool rsti_waits_for_opaque_parts(const rst_render_options *options, const placement *item);

#endif
