/* Options as the command line that gives them. */
#ifndef RASTRUM_COMMON_PRINT_FLAGS_H
#define RASTRUM_COMMON_PRINT_FLAGS_H

#include "common/load_flags.h"

#include <stdio.h>

/* As one word of a shell command, with nothing in it that a terminal would act on. */
void print_shell_word(FILE *out, const char *word);

/* Prints the flags that parse back to exactly these options, each after a space. The turntable,
 * the data pictures and `trace` are no scene flags, and are left out. */
void scene_flags_print(FILE *out, const rst_render_options *options);
void load_flags_print(FILE *out, const load_options *options);

#endif
