/* The GLSL compiler, as OpenGL sees it. It knows nothing of contexts, textures or the rasterizer.
 *
 *   glsl_compile   preprocess/  source to tokens
 *                  parse/       tokens to a tree; it calls
 *                  check/       which gives each node its type, or says what is wrong
 *   glsl_link      link/        matches the shaders' names, and gives them places
 *                  lower/       the tree to scalar instructions, with every call inlined; it calls
 *                  ir/          which folds constants and shares repeated work
 *   glsl_code_for  optimise/    keeps those that a draw needs, fuses them, and finds registers
 *   glsl_run       run/         each instruction over a whole batch of vertices or fragments
 *
 * library/ has the built-in types, variables and functions. */
#ifndef RASTRUM_GLSL_H
#define RASTRUM_GLSL_H

#include "glsl/types.h"

#include <rastrum/lanes.h>

/* Every scalar that a stage can read or write has a port. The comments count those of each row. */
enum {
    /* Into the vertex stage. */
    PORT_VERTEX = 0,
    PORT_NORMAL = PORT_VERTEX + 4,
    PORT_COLOR = PORT_NORMAL + 4,
    PORT_SECONDARY_COLOR = PORT_COLOR + 4,
    PORT_FOG_COORD = PORT_SECONDARY_COLOR + 4,
    PORT_MULTI_TEXCOORD = PORT_FOG_COORD + 4,
    PORT_ATTRIBUTE = PORT_MULTI_TEXCOORD + 4 * GLSL_MAX_TEXTURE_COORDS, /* four to a location */
    PORT_VERTEX_ID = PORT_ATTRIBUTE + 4 * GLSL_MAX_ATTRIBUTES,
    PORT_INSTANCE_ID,
    /* Out of it. */
    PORT_POSITION,
    PORT_POINT_SIZE = PORT_POSITION + 4,
    PORT_CLIP_VERTEX,
    PORT_BACK_COLOR = PORT_CLIP_VERTEX + 4,
    PORT_BACK_SECONDARY_COLOR = PORT_BACK_COLOR + 4,
    /* Out of it, and into the fragment stage, whose colours are those of the face that it shows. */
    PORT_FRONT_COLOR = PORT_BACK_SECONDARY_COLOR + 4,
    PORT_FRONT_SECONDARY_COLOR = PORT_FRONT_COLOR + 4,
    PORT_TEXCOORD = PORT_FRONT_SECONDARY_COLOR + 4,
    PORT_FOG_FRAG_COORD = PORT_TEXCOORD + 4 * GLSL_MAX_TEXTURE_COORDS,
    PORT_CLIP_DISTANCE,
    PORT_VARYING = PORT_CLIP_DISTANCE + GLSL_MAX_CLIP_PLANES,
    /* Into the fragment stage. */
    PORT_FRAG_COORD = PORT_VARYING + GLSL_MAX_VARYINGS,
    PORT_FRONT_FACING = PORT_FRAG_COORD + 4,
    PORT_POINT_COORD,
    PORT_PRIMITIVE_ID = PORT_POINT_COORD + 2,
    /* Out of it. gl_FragColor is the first of the data. */
    PORT_FRAG_DATA,
    PORT_FRAG_DEPTH = PORT_FRAG_DATA + 4 * GLSL_MAX_DRAW_BUFFERS,
    PORT_DISCARD, /* true where the fragment is discarded */
    PORT_COUNT,
};

typedef struct glsl_ports {
    uint64_t bits[(PORT_COUNT + 63) / 64];
} glsl_ports;

static inline bool glsl_has_port(const glsl_ports *set, int port)
{
    return set->bits[port / 64] >> port % 64 & 1;
}

static inline void glsl_add_ports(glsl_ports *set, int first, int count)
{
    for (int port = first; port < first + count; port++)
        set->bits[port / 64] |= UINT64_C(1) << port % 64;
}

/* The built-in uniforms (section 7.5 of GLSL 1.20), with the types that it gives them. */
typedef enum glsl_state {
    STATE_NONE,
    /* Each of these four is followed by its inverse, its transpose and its inverse transpose. */
    STATE_MODELVIEW,
    STATE_PROJECTION = STATE_MODELVIEW + 4,
    STATE_MODELVIEW_PROJECTION = STATE_PROJECTION + 4,
    STATE_TEXTURE_MATRIX = STATE_MODELVIEW_PROJECTION + 4,
    STATE_NORMAL_MATRIX = STATE_TEXTURE_MATRIX + 4,
    STATE_NORMAL_SCALE,
    STATE_DEPTH_RANGE,
    STATE_CLIP_PLANE,
    STATE_POINT,
    STATE_MATERIAL, /* the front's, and then the back's; likewise for the products */
    STATE_LIGHT_SOURCE = STATE_MATERIAL + 2,
    STATE_LIGHT_MODEL,
    STATE_LIGHT_MODEL_PRODUCT,
    STATE_LIGHT_PRODUCT = STATE_LIGHT_MODEL_PRODUCT + 2,
    STATE_TEXTURE_ENV_COLOR = STATE_LIGHT_PRODUCT + 2,
    STATE_EYE_PLANE, /* S, T, R and Q */
    STATE_OBJECT_PLANE = STATE_EYE_PLANE + 4,
    STATE_FOG = STATE_OBJECT_PLANE + 4,
    STATE_COUNT,
} glsl_state;

/* What came of compiling or linking. With neither a result nor a log, memory ran out. */
typedef struct glsl_log {
    char *text; /* NULL, or lines such as "0:12(5): error: ..."; the caller frees it */
} glsl_log;

typedef struct glsl_shader glsl_shader;

/* NULL if it fails. */
glsl_shader *glsl_compile(glsl_stage stage, const char *source, size_t length, glsl_log *log);
void glsl_shader_destroy(glsl_shader *shader);

/* An active uniform, attribute or fragment output. Structs have been taken apart, and so have
 * arrays of them: "lights[2].color". */
typedef struct glsl_symbol {
    const char *name;      /* without "[0]" */
    const glsl_type *type; /* one that has a keyword */
    int length;            /* 0 unless it is an array */
    /* A uniform's first word; an attribute's location, or -1 for a built-in one; or an output's
     * draw buffer. */
    int place;
    int first_sampler; /* if it is one: its place in the program's samplers */
} glsl_symbol;

typedef struct glsl_symbols {
    const glsl_symbol *items;
    int count;
} glsl_symbols;

typedef enum glsl_interpolation {
    GLSL_UNQUALIFIED, /* smooth; but a colour follows glShadeModel */
    GLSL_SMOOTH,
    GLSL_FLAT,
    GLSL_NOPERSPECTIVE,
} glsl_interpolation;

typedef struct glsl_sampler {
    const glsl_type *type;
    int word; /* of the uniforms, which holds its texture unit */
} glsl_sampler;

/* Nothing in it points into its shaders. */
typedef struct glsl_program {
    bool has_stage[GLSL_STAGES];
    glsl_symbols uniforms, attributes, outputs; /* the uniforms include the built-in ones */

    /* The uniforms' values are an array of words, which the caller keeps. */
    int word_count;
    const glsl_word *first_words; /* what it starts as */
    int state_words[STATE_COUNT]; /* where each built-in uniform starts, whole, or -1 if unused */
    int sampler_count;
    glsl_sampler samplers[GLSL_MAX_SAMPLERS];

    glsl_ports written[GLSL_STAGES]; /* by anything that main can reach */
    uint8_t interpolations[PORT_COUNT];
    bool writes_frag_color; /* which goes to every draw buffer */

    struct glsl_memory *memory;
    struct ir_stage *stages[GLSL_STAGES];
} glsl_program;

/* From glBindAttribLocation or glBindFragDataLocation. */
typedef struct glsl_binding {
    const char *name;
    int location;
} glsl_binding;

typedef struct glsl_link_desc {
    const glsl_shader *const *shaders;
    const glsl_binding *attributes, *outputs;
    int shader_count, attribute_count, output_count;
} glsl_link_desc;

/* NULL if it fails. */
glsl_program *glsl_link(const glsl_link_desc *desc, glsl_log *log);
void glsl_program_destroy(glsl_program *program);

/* What a draw needs of a stage. */
typedef struct glsl_needs {
    glsl_ports outputs;
    uint64_t mipmapped; /* a bit for each sampler whose lookups need derivatives */
} glsl_needs;

typedef enum glsl_access { GLSL_READ, GLSL_READ_DDX, GLSL_READ_DDY, GLSL_WRITE } glsl_access;

typedef struct glsl_connection {
    uint16_t port, access;
} glsl_connection;

enum { GLSL_MAX_CONNECTIONS = 2 * PORT_COUNT };

/* A stage that is ready to run. It lasts as long as its program, and never changes. */
typedef struct glsl_code {
    /* The ports that it reads, and those that it writes, which may be more than were needed. It
     * writes none that the shader never does. */
    const glsl_connection *connections;
    int connection_count;
    int prepared_count; /* of the words that glsl_prepare gives */
    int work_count;     /* and of those that it needs to work in */
    uint32_t samplers;  /* a bit for each that it may use */
    const struct glsl_instructions *instructions;
} glsl_code;

/* It never fails: at worst it gives the code that serves every need, which linking made. It may
 * change the program, so calls must not overlap. */
const glsl_code *glsl_code_for(glsl_program *program, glsl_stage stage, const glsl_needs *needs);

/* Works out, once for a draw, all that depends only on the uniforms. glsl_run reads that quickest
 * from a multiple of 64 bytes. */
void glsl_prepare(const glsl_code *code, const glsl_word *uniforms, glsl_word *work,
                  glsl_word *prepared);

typedef enum glsl_lookup_kind {
    GLSL_LOOKUP_FILTERED,   /* at the level that the derivatives give, or `level`, or else 0 */
    GLSL_LOOKUP_COMPARISON, /* likewise, but GLSL 1.30's: the first result is all that counts */
    GLSL_LOOKUP_FETCH,      /* texelFetch: the coordinates and the level are integers */
    GLSL_LOOKUP_SIZE,       /* textureSize: the level and the results are integers */
} glsl_lookup_kind;

/* Each pointer is to lanes, or is NULL. They may hold any bits at all. */
typedef struct glsl_lookup {
    glsl_lookup_kind kind;
    int sampler; /* below GLSL_MAX_SAMPLERS, but not always one that the program has */
    int count;
    const float *coordinates[3]; /* already divided by q; an array's layer comes last */
    const float *ddx[3], *ddy[3];
    const float *level, *bias, *reference;
    int8_t offset[3]; /* in texels */
} glsl_lookup;

/* Points `channels` at the four results, which may lie in `room`. A shadow sampler gives what
 * shadow2D would. */
typedef void glsl_look_up(const void *user, const glsl_lookup *lookup, rst_lanes room[4],
                          const float *channels[4]);

/* Where a connection's 32-bit values are. No output may overlap an input. */
typedef struct glsl_lanes {
    void *values;
    /* Whether it is an input that has one value for all lanes. With a bool's padding, GCC builds
     * the struct in memory piece by piece, and the CPU stalls on reading it back whole. */
    uintptr_t is_single;
} glsl_lanes;

typedef struct glsl_batch {
    int count;               /* lanes are read and written up to the next multiple of 16 */
    const glsl_lanes *lanes; /* for each of the code's connections */
    const glsl_word *prepared;
    glsl_look_up *look_up;
    const void *user;
} glsl_batch;

/* On any thread. The instruction set must be one that the CPU has, and does not show in the bits.
 */
void glsl_run(const glsl_code *code, const glsl_batch *batch, rst_isa isa);

#endif
