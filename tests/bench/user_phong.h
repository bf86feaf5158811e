/* Phong shading as a user would write it: plain loops on the public API. */
#ifndef TESTS_BENCH_USER_PHONG_H
#define TESTS_BENCH_USER_PHONG_H

#include <rastrum/rastrum.h>

/* For a mesh in world space, under one directional light. */
typedef struct phong_uniforms {
    rst_mat4 to_clip;
    float eye[3], to_light[3];
    float ambient[3], diffuse[3], specular[3]; /* each already times the material's colour */
    float shininess;
} phong_uniforms;

extern const rst_shader user_phong;

#endif
