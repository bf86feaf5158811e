/* Telling the pixels that only smooth an edge. */
#ifndef RASTRUM_IMAGE_ANTIALIASING_H
#define RASTRUM_IMAGE_ANTIALIASING_H

#include "image/values.h"

/* Whether it is one in either picture. They have the same size. */
bool rsti_is_antialiased(const value_image *a, const value_image *b, int x, int y);

#endif
