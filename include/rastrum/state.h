/* All the fixed-function state of a draw, in one struct. Zero is the default everywhere: the whole
 * framebuffer, no culling, depth test `less` with writes, and nothing else switched on.
 * The meanings are OpenGL's. */
#ifndef RASTRUM_STATE_H
#define RASTRUM_STATE_H

#include <rastrum/base.h>

enum { RST_MAX_POINT_SIZE = 2048 }; /* and the widest line */
enum { RST_MAX_LAYERS = 16384 };    /* of `sorted` fragments on one pixel */

typedef enum rst_cull { RST_CULL_NONE, RST_CULL_BACK, RST_CULL_FRONT } rst_cull;

typedef enum rst_winding { RST_WINDING_CCW, RST_WINDING_CW } rst_winding;

typedef enum rst_polygon_mode {
    RST_POLYGON_FILL,
    RST_POLYGON_LINE,
    RST_POLYGON_POINT,
} rst_polygon_mode;

/* The new value is on the left: LESS passes when new < stored. */
typedef enum rst_compare {
    RST_COMPARE_DEFAULT, /* LESS for depth, ALWAYS for stencil and alpha */
    RST_COMPARE_NEVER,
    RST_COMPARE_LESS,
    RST_COMPARE_EQUAL,
    RST_COMPARE_LEQUAL,
    RST_COMPARE_GREATER,
    RST_COMPARE_NOTEQUAL,
    RST_COMPARE_GEQUAL,
    RST_COMPARE_ALWAYS,
} rst_compare;

typedef enum rst_stencil_op {
    RST_STENCIL_KEEP,
    RST_STENCIL_ZERO,
    RST_STENCIL_REPLACE,
    RST_STENCIL_INCR,
    RST_STENCIL_DECR,
    RST_STENCIL_INVERT,
    RST_STENCIL_INCR_WRAP,
    RST_STENCIL_DECR_WRAP,
} rst_stencil_op;

typedef enum rst_blend_factor {
    RST_FACTOR_DEFAULT, /* ONE for src, ZERO for dst; for alpha, the colour's factor */
    RST_FACTOR_ZERO,
    RST_FACTOR_ONE,
    RST_FACTOR_SRC_COLOR,
    RST_FACTOR_ONE_MINUS_SRC_COLOR,
    RST_FACTOR_DST_COLOR,
    RST_FACTOR_ONE_MINUS_DST_COLOR,
    RST_FACTOR_SRC_ALPHA,
    RST_FACTOR_ONE_MINUS_SRC_ALPHA,
    RST_FACTOR_DST_ALPHA,
    RST_FACTOR_ONE_MINUS_DST_ALPHA,
    RST_FACTOR_CONSTANT_COLOR,
    RST_FACTOR_ONE_MINUS_CONSTANT_COLOR,
    RST_FACTOR_CONSTANT_ALPHA,
    RST_FACTOR_ONE_MINUS_CONSTANT_ALPHA,
    RST_FACTOR_SRC_ALPHA_SATURATE,
} rst_blend_factor;

typedef enum rst_blend_op {
    RST_BLEND_DEFAULT, /* ADD; for alpha, the colour's operation */
    RST_BLEND_ADD,
    RST_BLEND_SUBTRACT,
    RST_BLEND_REVERSE_SUBTRACT,
    RST_BLEND_MIN,
    RST_BLEND_MAX,
} rst_blend_op;

typedef enum rst_logic_op {
    RST_LOGIC_OFF,
    RST_LOGIC_CLEAR,
    RST_LOGIC_AND,
    RST_LOGIC_AND_REVERSE,
    RST_LOGIC_COPY,
    RST_LOGIC_AND_INVERTED,
    RST_LOGIC_NOOP,
    RST_LOGIC_XOR,
    RST_LOGIC_OR,
    RST_LOGIC_NOR,
    RST_LOGIC_EQUIV,
    RST_LOGIC_INVERT,
    RST_LOGIC_OR_REVERSE,
    RST_LOGIC_COPY_INVERTED,
    RST_LOGIC_OR_INVERTED,
    RST_LOGIC_NAND,
    RST_LOGIC_SET,
} rst_logic_op;

enum {
    RST_CHANNEL_R = 1,
    RST_CHANNEL_G = 2,
    RST_CHANNEL_B = 4,
    RST_CHANNEL_A = 8,
    RST_CHANNEL_ALL = 15,
};

/* The two masks are the complements of OpenGL's, so that zero means all eight bits. */
typedef struct rst_stencil {
    rst_compare func; /* passes when ref `func` stored */
    uint8_t ref;
    uint8_t skip_test_bits;
    uint8_t skip_write_bits;
    rst_stencil_op fail, zfail, zpass;
} rst_stencil;

typedef struct rst_blend {
    rst_blend_factor src, dst, src_alpha, dst_alpha;
    rst_blend_op op, op_alpha;
    rst_color constant;
} rst_blend;

typedef struct rst_depth_range {
    bool enabled; /* otherwise 0 to 1 */
    float near_depth, far_depth;
} rst_depth_range;

typedef struct rst_state {
    /* From the lower left; all zero is the whole framebuffer. The sides are at most RST_MAX_SIZE,
     * and the corner is at most that far from the origin. */
    rst_rect viewport;
    rst_depth_range depth_range;

    rst_cull cull;
    rst_winding front_face;
    rst_polygon_mode polygon_mode;
    float offset_factor, offset_units; /* polygon offset, in every polygon mode */
    float point_size, line_width;      /* in pixels; 0 means 1 */

    bool scissor_test;
    rst_rect scissor; /* from the lower left */

    rst_compare alpha_test; /* target 0's alpha against alpha_ref, as bytes unless it has floats */
    float alpha_ref;

    rst_stencil stencil;
    bool two_sided_stencil; /* back faces use back_stencil */
    rst_stencil back_stencil;

    rst_compare depth_test;
    bool skip_depth_write;

    rst_blend blend;
    bool dither;           /* a 4x4 ordered pattern on red, green and blue */
    rst_logic_op logic_op; /* replaces blending; also applies to UINT32 targets */
    uint8_t skip_channels; /* RST_CHANNEL_ bits of the colour targets to leave as they are */
    uint8_t skip_targets;  /* bit n leaves colour target n as it is */

    /* Order-independent transparency. Consecutive sorted draws are composited together, at every
     * sample from far to near, by straight alpha: src * alpha + dst * (1 - alpha). Of equal depths
     * the later is nearer. They write only target 0, and no depth, and cannot have a blend, a logic
     * op, dithering, a stencil, skipped channels or a shader that writes depth. More than
     * RST_MAX_LAYERS of them on one pixel fail the pass, and so does a target 0 of float colour. */
    bool sorted;

    /* Flat varyings come from each primitive's first vertex, as with GL_FIRST_VERTEX_CONVENTION. */
    bool provoking_first;
    bool depth_zero_to_one; /* the view volume has 0 <= z <= w, as with GL_ZERO_TO_ONE */

    /* These four act only with 4 samples. With the first, all of a pixel's samples take the
     * coverage and the depth of its centre, and the other three do nothing. They come before the
     * alpha test. */
    bool skip_multisampling;
    bool alpha_to_coverage; /* sample n stays only where target 0's alpha is above n / 4 */
    bool alpha_to_one;      /* and then every colour's alpha becomes 1 */
    uint8_t skip_samples;   /* bit n takes away sample n */

    uint8_t opaque_targets; /* bit n: red, green and blue blend as if target n's alpha were 1 */
} rst_state;

#endif
