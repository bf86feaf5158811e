/* The built-in shaders: a mesh with a material, seen by a camera under lights. */
#ifndef RASTRUM_SURFACE_H
#define RASTRUM_SURFACE_H

#include <rastrum/context.h>

/* Where the built-in shaders look in a mesh's attributes. Only the position is required.
 * Without normals, triangles are lit by their faces, and lines and points are unlit. */
enum {
    RST_SLOT_POSITION,
    RST_SLOT_NORMAL,
    RST_SLOT_COLOR, /* RGB or RGBA; linear light for pbr and `srgb` materials */
    RST_SLOT_UV,
    RST_SLOT_UV2,
    RST_SLOT_TANGENT, /* x, y, z and the bitangent's sign; a normal map needs it */
};

/* With base = material colour * vertex colour * texel, the three classic shadings are
 *   base * (ambient + sum(light * max(N.L, 0))) + specular * sum(light * max(N.H, 0)^shininess)
 * with the last term only where N.L > 0, in world space, with no sRGB conversion. */
typedef enum rst_shading {
    RST_SHADING_PHONG,   /* per pixel */
    RST_SHADING_GOURAUD, /* per vertex */
    RST_SHADING_FLAT,    /* per face */
    RST_SHADING_UNLIT,   /* base */
    RST_SHADING_PBR,     /* glTF's metallic-roughness in linear light, tone-mapped to sRGB */
    RST_SHADING_NORMALS, /* the world-space normal as a colour: N / 2 + 1 / 2 */
} rst_shading;

typedef struct rst_rgb {
    float r, g, b;
} rst_rgb;

typedef struct rst_map {
    const rst_texture *texture; /* NULL for none */
    int uv_set;                 /* 0 or 1 */
    bool transformed;           /* sample at transform * (u, v, 1) */
    float transform[2][3];
} rst_map;

/* Every number is taken as it stands, so start from rst_material_default. */
typedef struct rst_material {
    rst_shading shading;
    rst_color color;
    rst_map color_map;
    bool two_sided; /* light back faces with the normal turned round */
    bool affine;    /* interpolate texture coordinates in window space, to show why not to */
    bool opaque;    /* write alpha 1 whatever base's alpha is */
    /* Discard where base's alpha is below this. Unlike the alpha test it comes before `opaque`. */
    float alpha_cutoff;
    /* For shadings other than pbr: the colours are linear light and the map is sRGB, as in glTF,
     * so encode base as sRGB before using it. */
    bool srgb;
    rst_rgb emissive; /* times its map, added to every lit shading */
    rst_map emissive_map;

    rst_rgb specular; /* the classic shadings only */
    float shininess;

    float metallic, roughness; /* pbr only, like all that follows; channels as in glTF */
    float normal_scale, occlusion_strength;
    rst_map metallic_roughness_map, normal_map, occlusion_map;
} rst_material;

typedef enum rst_light_kind {
    RST_LIGHT_DIRECTIONAL,
    RST_LIGHT_POINT,
    RST_LIGHT_SPOT,
} rst_light_kind;

/* In world space. A white light of 1 makes a white matte surface that faces it white. */
typedef struct rst_light {
    rst_light_kind kind;
    rst_rgb color;
    rst_vec3 direction; /* the way the light travels, of any length but 0; not for a point */
    rst_vec3 position;  /* not for a directional light */
    bool falloff;       /* fade with the square of the distance... */
    float range;        /* ...and to nothing at this distance, unless it is 0 */
    float inner_cos, outer_cos; /* a spot fades between the cones whose half-angles have these */
    /* Optional, for a directional light: the FLOAT32 depth of a pass drawn with shadow_matrix, an
     * orthographic projection * view. The shader filters the edges and applies the bias. */
    const rst_texture *shadow_map;
    rst_mat4 shadow_matrix;
} rst_light;

/* A camera and its lights. */
typedef struct rst_view {
    rst_mat4 view; /* world to eye: a rotation and a translation */
    rst_mat4 projection;
    rst_rgb ambient;
    float environment; /* the brightness of pbr's studio, which turns with the camera; 1 is full */
    const rst_light *lights;
    int light_count;
} rst_view;

typedef struct rst_surface_desc {
    const rst_mesh *mesh;
    const rst_mat4 *model;        /* object to world; NULL for the identity */
    const rst_material *material; /* NULL for the default */
    const rst_state *state;       /* NULL for the default */
    const rst_view *view;
    uint32_t tag;
    /* Target 0 gets the colour. With `data`, a UINT32 target 1 gets `tag`, and a FLOAT32 target 2
     * gets the distance along the view axis. Other targets are left as they are. */
    bool data;
} rst_surface_desc;

/* White Phong with no specular, shininess 32; for pbr, metallic 0 and roughness 0.5. Any thread. */
RST_API rst_material rst_material_default(void);

/* Queues a draw, under rst_draw's rules. The matrices, the material and the view are copied; the
 * view's lights must stay as they are until the pass ends. */
RST_API rst_status rst_draw_surface(rst_context *context, const rst_surface_desc *desc,
                                    rst_error *error);

#endif
