/* The flags that `rastrum` and `rastrum-view` share. */
#ifndef RASTRUM_COMMON_SCENE_FLAGS_H
#define RASTRUM_COMMON_SCENE_FLAGS_H

#include "common/flags.h"

#include <rastrum/scene.h>

extern const char *const show_words[];  /* in rst_show's order */
extern const char *const stage_words[]; /* from RST_STAGE_OBJECT on */

/* --size, --samples, --background, the camera, --shading, --show, --outside, --time and so on. */
flag_group scene_flags(rst_render_options *options);

/* --threads and --isa. */
flag_group context_flags(rst_context_desc *desc);

#endif
