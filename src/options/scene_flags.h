/* The flags that `rastrum` and `rastrum-view` share. */
#ifndef RASTRUM_OPTIONS_SCENE_FLAGS_H
#define RASTRUM_OPTIONS_SCENE_FLAGS_H

#include "options/flags.h"

#include <rastrum/scene.h>

#include <stdio.h>

/* --size, --samples, --background, the camera, --shading, --show, --outside, --time and so on. */
flag_group scene_flags(rst_render_options *options);

/* --threads and --isa. */
flag_group context_flags(rst_context_desc *desc);

/* Prints the flags that parse back to exactly these options, each after a space. The turntable,
 * `depth`, `ids` and `trace` are no scene flags, and are left out. */
void scene_flags_print(FILE *out, const rst_render_options *options);

#endif
