/* The draws that a scene file turns into, taken down on their way to the core library. The linker
 * routes the calls here (--wrap), so the peer needs no scene reader of its own. */
#ifndef TESTS_BENCH_RECORDING_H
#define TESTS_BENCH_RECORDING_H

#include "bench/subject.h"

/* What these point at belongs to the subject. */
typedef struct recorded_draw {
    rst_mesh mesh;
    rst_mat4 model;
    rst_material material;
    rst_state state;
    rst_view view;
} recorded_draw;

typedef struct recording {
    int width, height, samples;
    rst_color background;
    recorded_draw *draws; /* for free */
    size_t count;
} recording;

/* Draws one frame. Dies if it takes more than one pass, as shadows do. */
recording record_frame(subject *s);

/* What a live texture was made from, with packed rows. */
const rst_texture_desc *recorded_texture(const rst_texture *texture);

#endif
