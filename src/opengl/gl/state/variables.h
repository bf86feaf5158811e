/* State variables by name, as the specification's tables have them. One row serves to set a
 * variable, to check its value and to give it back. */
#ifndef RASTRUM_GL_STATE_VARIABLES_H
#define RASTRUM_GL_STATE_VARIABLES_H

#include "gl/context.h"

#include <stddef.h>

typedef enum variable_type {
    TYPE_BOOL,
    TYPE_INT, /* or an enum */
    TYPE_MASK,
    TYPE_FLOAT,
    TYPE_FRACTION, /* floats: see VALUE_FRACTION */
    TYPE_COLOR,    /* fractions that are given back clamped if fragments' colours are */
    TYPE_DEPTH,    /* fractions, as doubles */
} variable_type;

/* A table of them ends with a row of zeros. */
typedef struct gl_variable {
    GLenum name;
    variable_type type;
    size_t offset, size;
    /* What gl_set_variable allows, if not everything: enums that end with 0, or a range. */
    const GLenum *choices;
    double least, most;
} gl_variable;

/* The offset and the size of a row. */
#define MEMBER(type, member) offsetof(type, member), sizeof(((type *)NULL)->member)

const gl_variable *gl_find_variable(const gl_variable *table, GLenum name);

/* `owner` is the struct that the table describes. */
gl_values gl_read_variable(gl_context *c, const gl_variable *variable, const void *owner);

/* Both are false after an error, which they give for a name that is not in the table too. */
bool gl_get_variable(gl_context *c, const gl_variable *table, const void *owner, GLenum name,
                     gl_values *values);
bool gl_set_variable(gl_context *c, const gl_variable *table, void *owner, GLenum name,
                     const gl_values *values);

/* False, after the error, unless the value is one of the choices, which end with 0. */
bool gl_check_choice(gl_context *c, const char *what, GLenum value, const GLenum *choices);

/* For GL_FRONT, GL_BACK or GL_FRONT_AND_BACK, a bit for each face. Otherwise 0, after the error. */
unsigned gl_faces_of(gl_context *c, GLenum face);

/* The tables of the commands whose parameters glGet gives too. They describe gl_state. */
extern const gl_variable gl_light_model_variables[], gl_fog_variables[], gl_point_variables[],
    gl_hint_variables[];

/* switches.c: the switch that glEnable means, for the active texture unit. NULL if there is none.
 */
bool *gl_find_switch(gl_state *state, GLenum cap);

/* Every switch, of every unit. */
void gl_copy_switches(gl_state *to, gl_state *from);

/* texture_units.c: false, after the error, if the active unit is one that only shaders can use. */
bool gl_check_coordinate_unit(gl_context *c);

/* matrices.c: a plane of object space, in eye space. */
void gl_plane_to_eye(const gl_context *c, double plane[4]);

#endif
