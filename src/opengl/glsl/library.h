/* library/: what a shader finds declared already. Each thing is made when it is first asked for. */
#ifndef RASTRUM_GLSL_LIBRARY_H
#define RASTRUM_GLSL_LIBRARY_H

#include "glsl/ir.h"
#include "glsl/tree.h"

/* types.c. The type that has this keyword in the dialect, or a built-in struct such as
 * gl_LightSourceParameters; or NULL. All of these last for ever. */
const glsl_type *glsl_type_named(const glsl_dialect *dialect, const char *name);

/* These two fail if it would be too large or too deep. A length of 0 is not yet known. The second
 * keeps the fields, and sets their offsets. */
const glsl_type *glsl_array_type(glsl_job *job, glsl_place place, const glsl_type *element,
                                 int length);
const glsl_type *glsl_struct_type(glsl_job *job, glsl_place place, const char *name,
                                  glsl_field *fields, int count);

/* variables.c. A new variable, whose number is for the caller to set; or NULL. */
glsl_variable *glsl_built_in_variable(glsl_job *job, const glsl_dialect *dialect, const char *name);

/* functions.c. Gives every overload of that name, and counts them. ftransform is not among them:
 * check/ writes it as gl_ModelViewProjectionMatrix * gl_Vertex. */
int glsl_built_in_overloads(glsl_job *job, const glsl_dialect *dialect, const char *name,
                            glsl_function ***overloads);

/* Each argument is its parameter's scalars, which for an `out` parameter this fills in. */
void glsl_lower_built_in(ir_builder *b, const glsl_function *function, ir_value *const *arguments,
                         ir_value *result);

#endif
