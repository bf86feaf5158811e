/* The peer: a scene drawn by Mesa's OpenGL at its best, with buffers uploaded once, uniforms worked
 * out beforehand, state set only when it changes, and the smallest shader that does each job.
 * It draws upside down, so that Mesa's fill rule is top-left in the picture, as Rastrum's is.
 * It knows the unlit, Gouraud and Phong shadings, and dies on anything else. */
#ifndef TESTS_BENCH_MESA_H
#define TESTS_BENCH_MESA_H

#include "bench/subject.h"

typedef struct mesa_scene mesa_scene;

/* Once, before the rest. 0 threads leaves the choice to Mesa. Returns the driver's name. */
const char *mesa_start(int threads);

/* Also draws a frame of the subject, which must outlive the result. */
mesa_scene *mesa_load(subject *s);
void mesa_destroy(mesa_scene *scene);

/* Takes a mesa_scene: clears, draws, resolves and waits. Reading the picture back is not included.
 */
void mesa_draw(void *argument);

/* The last frame, opaque. The scene owns the pixels. */
rst_image mesa_picture(mesa_scene *scene);

/* The share of pixels, from 0 to 1, in which the two last frames are more than `levels` apart. */
double mesa_disagreement(mesa_scene *scene, subject *s, int levels);

#endif
