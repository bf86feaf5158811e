/* Drawing: a context runs passes, and a pass is a list of draws into one framebuffer.
 * The result is always that of drawing the primitives one by one in the order given.
 * One thread at a time may use a context. Two contexts share nothing. After a fork, the child may
 * use or destroy a context that no thread was using. */
#ifndef RASTRUM_CONTEXT_H
#define RASTRUM_CONTEXT_H

#include <rastrum/shader.h>
#include <rastrum/state.h>
#include <rastrum/trace.h>

enum {
    RST_MAX_THREADS = 256,
    RST_MAX_UNIFORM_SIZE = 65536,
};

typedef struct rst_context_desc {
    int threads; /* counting the caller's; 0 takes the CPUs that affinity and quotas allow */
    rst_isa isa;
    /* Optional. Hears, during a draw's call, of what is allowed but is surely a mistake: a matrix
     * of zeros, a texture on a mesh without coordinates, or blending that no target can do. It
     * hears of each kind once, and must not use the context. */
    void (*warn)(const char *message, void *user);
    void *user;
} rst_context_desc;

typedef struct rst_pass_desc {
    rst_framebuffer *framebuffer;
    /* A pass starts by clearing all that it is not told to keep. Data targets clear to zero.
     * With 4 samples, keep_color keeps the samples of the pass before. To draw over pixels that you
     * have changed since, make that pass transient. */
    bool keep_color, keep_depth, keep_stencil;
    rst_color clear_color;
    const float *clear_depth; /* NULL means 1 */
    uint8_t clear_stencil;
    /* Only the resolved pictures are wanted, so the rest need never leave the cache. Afterwards
     * depth and stencil hold their clear values, and each sample holds its pixel's colour. */
    bool transient;
    const rst_trace *trace; /* optional */
    /* Optional, to look at clipping from outside: primitives are clipped to the view volume, and
     * what is left is taken by this matrix to another camera's clip space and drawn there. */
    const rst_mat4 *observer;
    /* Optional: gets the finished depth, as from rst_texture_update_from_depth, even if the pass is
     * transient. That is the quickest way to a shadow map. The pass's draws must not sample it. */
    rst_texture *depth_texture;
    /* The finished RGBA8 pictures get an alpha of 255, at no cost. Until then draws write alpha and
     * blend with it as usual. */
    bool opaque;
} rst_pass_desc;

typedef enum rst_mode {
    RST_MODE_TRIANGLES,
    RST_MODE_TRIANGLE_STRIP,
    RST_MODE_TRIANGLE_FAN,
    RST_MODE_LINES,
    RST_MODE_LINE_STRIP,
    RST_MODE_LINE_LOOP,
    RST_MODE_POINTS,
} rst_mode;

typedef enum rst_attribute_type {
    RST_ATTRIBUTE_FLOAT,
    RST_ATTRIBUTE_UNORM8, /* bytes, read as 0 to 1 */
} rst_attribute_type;

/* An array with an element for each vertex, or for each instance. No alignment is needed. */
typedef struct rst_attribute {
    const void *data; /* NULL for an unused slot */
    int components;   /* 1 to 4 */
    size_t stride;    /* bytes from an element to the next; 0 means tightly packed */
    rst_attribute_type type;
    bool per_instance;
} rst_attribute;

/* Vertices and how they join. Vertices left over from a last whole primitive are ignored. */
typedef struct rst_mesh {
    rst_mode mode;
    uint32_t vertex_count; /* at most INT32_MAX, like index_count */
    rst_attribute attributes[RST_MAX_ATTRIBUTES];
    /* At most one of the two. With neither, the vertices are taken in order. */
    const uint32_t *indices;
    const uint16_t *indices16;
    uint32_t index_count;
    /* Optional, a byte for each triangle: bit n says that the edge from its vertex n to the next is
     * drawn in polygon mode LINE, and that vertex in POINT. So a polygon shows no diagonals. The
     * vertices count in the order in which a geometry shader gets them, and the byte holds for each
     * triangle that one emits. Not for a mesh of lines or points. */
    const uint8_t *edge_flags;
} rst_mesh;

typedef struct rst_draw_desc {
    const rst_mesh *mesh;
    const rst_shader *shader;
    const rst_state *state;  /* NULL for the default */
    const void *uniforms;    /* shaders get a copy, aligned for any type */
    size_t uniform_size;     /* at most RST_MAX_UNIFORM_SIZE */
    uint32_t instance_count; /* 0 means 1 */
    uint32_t tag;            /* names the draw in traces and errors */
    /* Optional, like `uniforms` but hidden from the fragment shader. Consecutive draws with the
     * same shader, state and bytes of `uniforms` share fragment batches, so many small objects
     * draw faster with their matrices here. */
    const void *vertex_uniforms;
    size_t vertex_uniform_size;
    uint16_t copied_attributes; /* bit n copies attribute n, so that it may change at once */
    /* Optional: by the end of the pass, the samples that passed every test have been added to this.
     */
    uint64_t *samples_passed;
} rst_draw_desc;

typedef struct rst_stats {
    int threads;
    rst_isa isa; /* never RST_ISA_AUTO */
    /* Of the last pass. */
    uint64_t draws;
    uint64_t primitives; /* given */
    uint64_t triangles;  /* left after culling and clipping; a line or a point is two */
    uint64_t fragments;  /* shaded; not those of which a cut_out shader found only the alpha */
} rst_stats;

typedef struct rst_context rst_context;

/* "auto", "portable", "avx2" or "avx512", a static string; NULL for any other value. Any thread. */
RST_API const char *rst_isa_name(rst_isa isa);

/* Whether this build can run it on this CPU. Any thread. */
RST_API bool rst_isa_available(rst_isa isa);

/* Starts the threads. `desc` may be NULL. The caller destroys the result. */
RST_API rst_status rst_context_create(const rst_context_desc *desc, rst_context **context,
                                      rst_error *error);

/* Accepts NULL. Abandons an open pass. */
RST_API void rst_context_destroy(rst_context *context);

RST_API rst_stats rst_context_stats(const rst_context *context);

/* Calls `task` for each index below `count`, on the context's threads and in the floating-point
 * mode that shaders get, and returns when all are done. `thread` is below the stats' `threads`.
 * Neither a shader nor a task may call this on its own context. With a NULL context, every task
 * runs on the caller's thread. */
RST_API void rst_parallel_for(rst_context *context, int count,
                              void (*task)(void *user, int index, int thread), void *user);

/* Opens a pass. The description is copied, with all that it points at but the framebuffer. */
RST_API rst_status rst_pass_begin(rst_context *context, const rst_pass_desc *desc,
                                  rst_error *error);

/* Queues a draw. The description, mesh, shader, state and all uniforms are copied. What they point
 * at (vertices, indices, edge flags, textures) must stay as it is until the pass ends. A draw that
 * fails also fails its pass, so it is enough to check rst_pass_end. */
RST_API rst_status rst_draw(rst_context *context, const rst_draw_desc *desc, rst_error *error);

/* Fails the open pass as a bad draw does, for a drawing function of your own that finds a fault
 * before it gets to rst_draw. rst_pass_end reports the pass's first failure. `cause` is copied, and
 * ignored if its status is RST_OK or no pass is open. */
RST_API void rst_pass_fail(rst_context *context, const rst_error *cause);

/* Finishes the picture and closes the pass, whatever it returns. An index past the mesh's vertices
 * is found here and fails the pass; a primitive with a position that is not finite is just not
 * drawn. After a failure the framebuffer's contents are unspecified. */
RST_API rst_status rst_pass_end(rst_context *context, rst_error *error);

/* Replaces a FLOAT32 texture's texels with the depth of a framebuffer of the same size, as a shadow
 * map needs, on the context's threads. Not while a pass uses either. Allocates nothing. */
RST_API rst_status rst_texture_update_from_depth(rst_texture *texture,
                                                 const rst_framebuffer *framebuffer,
                                                 rst_context *context, rst_error *error);

#endif
