/* The words that scene files, flags and Python share. Each list is in its enum's order and ends in
 * NULL. */
#ifndef RASTRUM_FORMATS_SCENE_FILE_WORDS_H
#define RASTRUM_FORMATS_SCENE_FILE_WORDS_H

#include <rastrum/scene.h>

extern const char *const rsti_shading_words[];
extern const char *const rsti_filter_words[]; /* from RST_TEXTURE_FILTER_NEAREST */
extern const char *const rsti_wrap_words[];
extern const char *const rsti_shape_words[];
extern const char *const rsti_tone_map_words[];
extern const char *const rsti_cull_words[];
extern const char *const rsti_projection_words[]; /* from RST_PROJECTION_PERSPECTIVE */
extern const char *const rsti_view_words[];

/* Gives the camera the orbit of rsti_view_words[view]. */
void rsti_camera_set_view(rst_camera_options *camera, int view);

#endif
