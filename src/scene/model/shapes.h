/* The limits of the built-in shapes. */
#ifndef RASTRUM_MODEL_SHAPES_H
#define RASTRUM_MODEL_SHAPES_H

enum { SHAPE_MIN_SEGMENTS = 3, SHAPE_DEFAULT_SEGMENTS = 48, SHAPE_MAX_SEGMENTS = 512 };

#endif
