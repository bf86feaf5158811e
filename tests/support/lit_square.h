/* A square that fills the picture, drawn by the built-in shaders. */
#ifndef TESTS_SUPPORT_LIT_SQUARE_H
#define TESTS_SUPPORT_LIT_SQUARE_H

#include "support/canvas.h"

enum { SIDE = 33, MIDDLE = 16 };

/* The eye is on the z axis at 2, and the square is at z = 0 with corners at +-1. */
static const rst_vec3 eye = {0, 0, 2};
static const float corners[4][3] = {{-1, -1, 0}, {1, -1, 0}, {-1, 1, 0}, {1, 1, 0}};

typedef struct setting {
    rst_mesh mesh;
    rst_mat4 model;
    rst_material material;
    rst_light lights[2];
    rst_view view;
    rst_state state;
} setting;

/* Glossy, with normals that bulge along x, under a directional light and a point light. */
setting usual(rst_shading shading);

/* With the data targets, and the tag 0xfedcba98. */
canvas render(setting s);
uint32_t middle_of(setting s);

#endif
