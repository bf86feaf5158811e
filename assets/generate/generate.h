/* Makes the gallery's and the golden tests' models and textures. Paths are from the top of the
 * source tree. Each returns false after saying what it could not write. */
#ifndef RASTRUM_ASSETS_GENERATE_H
#define RASTRUM_ASSETS_GENERATE_H

#include <stdbool.h>
#include <stdio.h>

bool generate_textures(void);
bool generate_models(void);
bool generate_captions(void);

/* bracket.c, as OBJ. */
void print_bracket(FILE *out);

/* `out` is what fopen returned. */
bool close_output(FILE *out, const char *path);

#endif
