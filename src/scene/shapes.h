/* The built-in shapes. Each fills -1 to 1, has normals and texture coordinates, and is
 * anticlockwise from outside. The round ones turn about y. */
#ifndef RASTRUM_SCENE_SHAPES_H
#define RASTRUM_SCENE_SHAPES_H

#include "scene/scene_data.h"

typedef enum shape_kind {
    SHAPE_CUBE,
    SHAPE_SPHERE,
    SHAPE_PLANE,
    SHAPE_TORUS,
    SHAPE_CYLINDER,
    SHAPE_CONE,
} shape_kind;

enum { SHAPE_MIN_SEGMENTS = 3, SHAPE_DEFAULT_SEGMENTS = 48, SHAPE_MAX_SEGMENTS = 512 };

/* The part belongs to the scene. NULL when out of memory. */
const model_part *rsti_shape_create(rst_scene *scene, shape_kind kind, int segments);

#endif
