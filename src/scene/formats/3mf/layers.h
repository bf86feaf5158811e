/* Multi-properties: colours and pictures in layers. One draw has a single picture, so triangles
 * with pictures among their layers are painted into an atlas. */
#ifndef RASTRUM_FORMATS_3MF_LAYERS_H
#define RASTRUM_FORMATS_3MF_LAYERS_H

#include "formats/3mf/package.h"

typedef struct layer {
    const picture *picture; /* or NULL */
    float corners[3][4];    /* u and v, or else sRGB and alpha */
    bool multiplies;
} layer;

/* The layers of one triangle, from the bottom. */
typedef struct layer_stack {
    layer layers[MAX_LAYERS];
    size_t count; /* 0 if it names something that is not there */
    bool on_material, has_picture;
} layer_stack;

/* The group of properties that a triangle names, or NULL unless all of them are there. */
resource *rsti_3mf_group_of(const package *self, resource_id id, const uint32_t indices[3]);

/* The picture of a group of coordinates, or NULL. */
resource *rsti_3mf_picture_of(const package *self, const resource *coordinates);

/* Decodes the pictures. `group` has the triangle's properties. */
bool rsti_3mf_stack_layers(package *self, const resource *group, const package_triangle *triangle,
                           layer_stack *stack);

/* At a point with these weights of the corners, which may be outside the triangle. */
void rsti_3mf_blend_layers(const package *self, const layer_stack *stack, const float weights[3],
                           uint8_t rgba[4]);

/* A triangle that waits to be painted. */
typedef struct atlas_triangle {
    const package_triangle *triangle;
    const resource *group;
    size_t first_uv; /* of its three in the soup */
    int level;       /* its cell's side is 2 to this power */
} atlas_triangle;

/* bake.c: paints them, fills in their coordinates in `uvs`, and gives the model the texture. */
bool rsti_3mf_bake(package *self, atlas_triangle *triangles, size_t count, float (*uvs)[2],
                   const rst_texture **texture);

#endif
