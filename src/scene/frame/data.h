/* The pass that tells what is at each pixel, rather than how it looks. */
#ifndef RASTRUM_FRAME_DATA_H
#define RASTRUM_FRAME_DATA_H

#include "frame/canvas.h"
#include "frame/setup.h"

enum { TARGET_IDS = 1, TARGET_DISTANCES, TARGET_NORMALS };

typedef enum data_kind {
    DATA_VISIBLE,  /* what can be seen, unless it is told to write no depth */
    DATA_Z_BUFFER, /* what the colours' pass leaves in its depth */
} data_kind;

/* Ids, distances and perhaps normals, at `scale` times the picture's size. With one sample, so that
 * the values are those at the pixels' centres. `observer` may be NULL. */
rst_status rsti_data_draw(canvas *target, rst_context *context, const frame_setup *setup,
                          data_kind kind, int scale, const rst_mat4 *observer, rst_error *error);

/* From the target's normals to three floats a pixel, in `normals`. */
rst_status rsti_data_unpack_normals(const canvas *target, rst_context *context, array *normals,
                                    rst_error *error);

#endif
