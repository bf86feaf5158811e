/* Quicker, rougher frames for a camera that is being dragged. */
#ifndef RASTRUM_LESSONS_DRAFT_H
#define RASTRUM_LESSONS_DRAFT_H

#include "frame/setup.h"

/* All zero is none. */
typedef struct draft {
    rst_scene scene;  /* the real one, but for its placements */
    array placements; /* placement */
    array excerpts;   /* excerpt: what the changed ones point at */
    array meshes;     /* the coarse meshes made so far */
    size_t last_mesh; /* where the next search starts */
} draft;

/* Switches off what the options' level of draft goes without. */
void rsti_draft_options(rst_render_options *options);

/* How many times as wide its pixels are. */
int rsti_draft_shrink(int level);

/* Makes a prepared setup draw fewer pixels, of a scene with coarser meshes. The caller gives it its
 * own scene back. */
rst_status rsti_draft_apply(draft *rough, frame_setup *setup, rst_error *error);

void rsti_draft_release(draft *rough);

#endif
