/* The tables of options, and the words that more than a table needs. */
#ifndef RASTRUM_OPTIONS_TABLE_H
#define RASTRUM_OPTIONS_TABLE_H

#include "options/option.h"

extern const option rsti_render_table[];   /* of rst_render_options, but for the camera */
extern const option rsti_camera_table[];   /* of rst_camera_options */
extern const option rsti_load_table[];     /* of rst_load_desc */
extern const option rsti_context_table[];  /* of rst_context_desc */
extern const option rsti_material_table[]; /* of rst_material, but for the textures */

/* Each list is in its enum's order and ends in NULL. */
extern const char *const rsti_shading_words[];
extern const char *const rsti_filter_words[]; /* from RST_TEXTURE_FILTER_NEAREST */
extern const char *const rsti_wrap_words[];
extern const char *const rsti_shape_words[];
extern const char *const rsti_cull_words[];
extern const char *const rsti_view_words[];

/* Whether A, B, C and D are those of a plane. */
bool rsti_is_plane(const double *numbers);
#define PLANE_EXPECTED "A,B,C,D, with A, B and C not all 0"

/* Gives the camera the orbit of rsti_view_words[view]. */
void rsti_camera_set_view(rst_camera_options *camera, int view);

#endif
