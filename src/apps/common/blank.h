/* Noticing that a frame shows nothing or next to nothing, and saying why. */
#ifndef RASTRUM_COMMON_BLANK_H
#define RASTRUM_COMMON_BLANK_H

#include <rastrum/scene.h>

/* `frame` is the renderer's last, drawn with these options. Its colour stays as it is. */
rst_status check_drawn(rst_renderer *renderer, const rst_render_options *options,
                       const rst_frame *frame, bool *drawn, rst_error *error);

/* "nothing was drawn: ...", a static string. */
const char *blank_cause(const rst_scene *scene);

/* Advice, as a static string, if strays have shrunk the scene to a speck in its last frame.
 * Otherwise NULL. */
const char *stray_advice(const rst_scene *scene, const rst_render_options *options,
                         const rst_frame *frame);

#endif
