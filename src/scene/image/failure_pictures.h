/* What a failed golden check leaves in the working directory: NAME.actual.png and NAME.diff.png. */
#ifndef RASTRUM_IMAGE_FAILURE_PICTURES_H
#define RASTRUM_IMAGE_FAILURE_PICTURES_H

#include "image/values.h"

/* Adds their names, or why they were not written, to the message of `failure`. The actual values
 * are in the reference's format, ready to take its place, or in a .npy if that cannot hold them.
 * `diff` may have no pixels. */
void rsti_failure_pictures_leave(const char *reference, const value_image *actual,
                                 const rst_image *diff, rst_error *failure);

/* Removes those that an earlier check of this reference left. */
void rsti_failure_pictures_remove(const char *reference);

#endif
