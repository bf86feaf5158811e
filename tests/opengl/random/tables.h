/* Every entry point with its parameters, and every enum, each sorted by name. With these a call can
 * be data, to be printed, changed, and made on any driver. tables.cmake writes them. */
#ifndef TESTS_OPENGL_RANDOM_TABLES_H
#define TESTS_OPENGL_RANDOM_TABLES_H

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

#include <GL/glext.h>

#include <stddef.h>
#include <stdint.h>

enum { MOST_PARAMETERS = 11, MOST_ENTRIES = 2048 };

typedef enum value_type {
    TYPE_void,
    TYPE_pointer,
    TYPE_GLboolean,
    TYPE_GLchar,
    TYPE_GLbyte,
    TYPE_GLubyte,
    TYPE_GLshort,
    TYPE_GLushort,
    TYPE_GLint,
    TYPE_GLuint,
    TYPE_GLenum,
    TYPE_GLbitfield,
    TYPE_GLsizei,
    TYPE_GLintptr,
    TYPE_GLsizeiptr,
    TYPE_GLfloat,
    TYPE_GLdouble,
    TYPES,
} value_type;

typedef struct parameter {
    const char *name;
    value_type type; /* of the value, or of what the pointer points at */
    enum { PASS_VALUE, PASS_INPUT, PASS_OUTPUT } passing;
} parameter;

/* The member that suits the parameter is used. */
typedef struct argument {
    int64_t integer;
    double real;
    void *pointer;
} argument;

typedef void (*any_function)(void);

typedef struct entry {
    const char *name;
    /* Gives the result, or 0 if there is none. Of a pointer, it tells only whether it is NULL. */
    int64_t (*call)(any_function function, const argument *arguments);
    int parameter_count;
    parameter parameters[MOST_PARAMETERS];
} entry;

typedef struct named_enum {
    const char *name;
    GLuint value;
} named_enum;

extern const entry entries[];
extern const named_enum enums[];
extern const int entry_count, enum_count;

#endif
