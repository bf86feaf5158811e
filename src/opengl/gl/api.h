/* OpenGL's own types and numbers, this implementation's limits, and the values of parameters. */
#ifndef RASTRUM_GL_API_H
#define RASTRUM_GL_API_H

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>

#include <rastrum/rastrum.h>

typedef struct gl_context gl_context;

enum {
    MAX_LIGHTS = 8,
    MAX_CLIP_PLANES = RST_MAX_CLIP_DISTANCES,
    MAX_TEXTURE_UNITS = 8, /* of the fixed pipeline, with coordinates and matrices */
    MAX_IMAGE_UNITS = 32,  /* with those that only shaders can use */
    MAX_GENERIC_ATTRIBUTES = 16,
    MAX_DRAW_BUFFERS = RST_MAX_TARGETS,
    MAX_MATRIX_DEPTH = 32,
    MAX_ATTRIB_DEPTH = 16,
    MAX_NAME_DEPTH = 64,
    MAX_LIST_NESTING = 64,
    MAX_EVAL_ORDER = 30,
    MAX_PIXEL_MAP = 256,
    MAX_TEXTURE_SIZE = RST_MAX_SIZE, /* of 1D, 2D and rectangle textures, and of renderbuffers */
    MAX_CUBE_SIZE = 2048,
    MAX_3D_SIZE = 512,
    MAX_LEVEL_BIAS = 16,
    MAX_POINT_SIZE = 255, /* and the widest line */
    MAX_SAMPLES = 4,
    MAX_NAMES = 1 << 24, /* of one kind of object, at a time */
};

typedef enum gl_value_kind {
    VALUE_INTEGER, /* or an enum, or a boolean */
    VALUE_FLOAT,
    VALUE_FRACTION, /* a colour, normal or depth: as an integer, 1 is the greatest */
    VALUE_MASK,     /* 32 bits, which may look negative as an integer */
} gl_value_kind;

/* What a command such as glLightfv is given, or one such as glGetLightfv gives, in any type. A
 * setter's colours have been made fractions already. A getter that fails leaves the count at 0. */
typedef struct gl_values {
    int count; /* 0 for a setter that was given one number where the parameter has several */
    gl_value_kind kind;
    double of[16];
} gl_values;

static inline gl_values gl_one_value(gl_value_kind kind, double value)
{
    return (gl_values){1, kind, {value}};
}

gl_values gl_float_values(gl_value_kind kind, const float *values, int count);

/* The first value, rounded, and held to the type's range. */
GLint gl_integer_of(const gl_values *values);

static inline GLenum gl_enum_of(const gl_values *values)
{
    return (GLenum)gl_integer_of(values);
}

/* Copies all its values. */
void gl_floats_of(const gl_values *values, float *floats);

/* The choices end with 0. */
static inline bool gl_is_among(GLenum value, const GLenum *choices)
{
    while (*choices != 0 && *choices != value)
        choices++;
    return *choices != 0;
}

/* A NaN gives `least`. */
static inline double gl_clamp(double value, double least, double most)
{
    const double above = value > least ? value : least;
    return above < most ? above : most;
}

/* From integers to fractions, by table 2.9 of the specification. */
static inline GLfloat gl_normalize_GLubyte(GLubyte value)
{
    return (GLfloat)value / 255;
}

static inline GLfloat gl_normalize_GLushort(GLushort value)
{
    return (GLfloat)value / 65535;
}

static inline GLfloat gl_normalize_GLuint(GLuint value)
{
    return (GLfloat)(value / 4294967295.0);
}

static inline GLfloat gl_normalize_GLbyte(GLbyte value)
{
    return (GLfloat)(2 * value + 1) / 255;
}

static inline GLfloat gl_normalize_GLshort(GLshort value)
{
    return (GLfloat)(2 * value + 1) / 65535;
}

static inline GLfloat gl_normalize_GLint(GLint value)
{
    return (GLfloat)((2.0 * value + 1) / 4294967295.0);
}

/* What the name of a command such as glUniform3fv says of its values, which have 32 bits each. */
typedef struct gl_uniform_form {
    uint16_t type; /* GL_FLOAT, GL_INT or GL_UNSIGNED_INT */
    uint8_t rows, columns;
    GLboolean transpose;
} gl_uniform_form;

/* Pixels in the program's memory, or at an offset in the bound pixel buffer. */
typedef struct gl_client_image {
    int dimensions; /* 3 where the store's image height and skipped images count, or else 2 */
    GLsizei width, height, depth;
    GLenum format, type;
    const void *pixels;
} gl_client_image;

#endif
