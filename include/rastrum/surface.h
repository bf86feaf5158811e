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
    RST_SLOT_TANGENT, /* x, y, z and the bitangent's sign; normal maps and anisotropy need it */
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

/* Each has the channels, and multiplies the number, that its glTF extension says. */
typedef enum rst_extension_map {
    RST_MAP_SPECULAR,
    RST_MAP_SPECULAR_COLOR,
    RST_MAP_SPECULAR_GLOSSINESS,
    RST_MAP_CLEARCOAT,
    RST_MAP_CLEARCOAT_ROUGHNESS,
    RST_MAP_CLEARCOAT_NORMAL,
    RST_MAP_SHEEN_COLOR,
    RST_MAP_SHEEN_ROUGHNESS,
    RST_MAP_IRIDESCENCE,
    RST_MAP_IRIDESCENCE_THICKNESS,
    RST_MAP_ANISOTROPY,
    RST_MAP_TRANSMISSION,
    RST_MAP_THICKNESS,
} rst_extension_map;

enum { RST_EXTENSION_MAPS = RST_MAP_THICKNESS + 1 };

/* glTF's material extensions, with the meanings that they have there. A lobe whose strength is 0
 * costs nothing. Every number is taken as it stands, so start from rst_pbr_extensions_default. */
typedef struct rst_pbr_extensions {
    float ior;
    float specular;
    rst_rgb specular_color;
    /* The older workflow: `specular_color` is the reflectance and `glossiness` is 1 - roughness,
     * both times RST_MAP_SPECULAR_GLOSSINESS, and nothing is metal. */
    bool specular_glossiness;
    float glossiness;
    float clearcoat, clearcoat_roughness, clearcoat_normal_scale;
    rst_rgb sheen_color;
    float sheen_roughness;
    float iridescence, iridescence_ior;
    float iridescence_thickness[2];        /* the least and the most, in nanometres */
    float anisotropy, anisotropy_rotation; /* the latter in degrees */
    float transmission;                    /* shows the view's `behind` */
    float thickness;                       /* in the mesh's units; 0 is a thin wall */
    rst_rgb attenuation_color;
    float attenuation_distance; /* in the world's units; 0 absorbs nothing */
    float dispersion;
    rst_map maps[RST_EXTENSION_MAPS];
} rst_pbr_extensions;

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
    const rst_pbr_extensions *extensions; /* optional */

    rst_map alpha_map; /* for every shading: its alpha multiplies base's */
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
    /* Optional: the FLOAT32 depth of a pass drawn with shadow_matrix, a projection * view that is
     * orthographic for a directional light and from its position for a spot. Or, for a point or a
     * spot, a cube map whose faces were drawn with rst_mat4_cube_face and a square perspective of
     * 90 degrees, which alone is then shadow_matrix. The shader filters and applies the bias. */
    const rst_texture *shadow_map;
    rst_mat4 shadow_matrix;
} rst_light;

/* How pbr's light is fitted into the range of a screen. */
typedef enum rst_tone_map {
    RST_TONE_MAP_NEUTRAL, /* Khronos PBR Neutral, which keeps a surface's own colour */
    RST_TONE_MAP_ACES,    /* filmic, as in three.js; also exposes and maps unlit `srgb` materials */
    RST_TONE_MAP_NONE,    /* clamped to 1 */
} rst_tone_map;

/* A camera and its lights. */
typedef struct rst_view {
    rst_mat4 view; /* world to eye: a rotation and a translation */
    rst_mat4 projection;
    rst_rgb ambient;
    float environment; /* the brightness of what surrounds pbr; 1 is full */
    const rst_light *lights;
    int light_count;
    /* What surrounds pbr: NULL for a studio that turns with the camera, or a cube map of linear
     * light such as rst_environment's. Of its levels 0 to N, level N * r * (1.7 - 0.7 * r) is
     * blurred for the roughness r, and level N is what a matte surface gathers. */
    const rst_texture *environment_map;
    rst_quat environment_rotation; /* from the cube map to the world; all zero is none */
    float exposure;                /* multiplies pbr's light; 0 means 1 */
    rst_tone_map tone_map;
    /* The rest are optional, and each covers the whole framebuffer. This is the picture without the
     * transmissive surfaces, with mipmaps and decode_srgb. Without it they show the environment. */
    const rst_texture *behind;
    /* FLOAT32, together: the share of the light that reaches what each pixel shows, and that
     * surface's distance along the view axis. Lit surfaces at other distances are not dimmed,
     * but with 4 samples those that write depth take the nearest distance round the pixel. */
    const rst_texture *occlusion, *occlusion_distance;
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
    /* With `data`, a UINT32 target 3 gets the normal, for rst_unpack_normal: in world space, and on
     * the camera's side. Lines and points without normals face the camera. */
    bool data_normals;
    bool flat_colors; /* a primitive has the colour of its last vertex throughout */
    bool srgb_colors; /* the vertices' colours are sRGB, so pbr decodes them */
    /* The normals point out of the back faces, so `two_sided` turns them round on the front. */
    bool reversed_normals;
    uint8_t copied_attributes; /* as in rst_draw_desc */
    /* Optional, and copied. As with glClipPlane, it keeps what has a x + b y + c z + d >= 0 in the
     * world. */
    const rst_vec4 *clip_plane;
    bool data_triangles; /* with `data`: each primitive adds its index to the tag */
} rst_surface_desc;

/* White Phong with no specular, shininess 32; for pbr, metallic 0 and roughness 0.5. Any thread. */
RST_API rst_material rst_material_default(void);

/* glTF's defaults, which change nothing. Any thread. */
RST_API rst_pbr_extensions rst_pbr_extensions_default(void);

/* The normal that `data_normals` wrote, of length 1 and within 0.005 degrees; or zero for 0, to
 * which the target is cleared. Any thread. */
RST_API rst_vec3 rst_unpack_normal(uint32_t packed);

/* Queues a draw of a cube map of linear light, under the view's brightness, rotation, exposure and
 * tone map, wherever depth is still 1. It writes no depth. NULL draws pbr's studio. Of `state`,
 * which may be NULL, it takes the viewport and the scissor. `sky` must last until the pass ends. */
RST_API rst_status rst_draw_skybox(rst_context *context, const rst_texture *sky,
                                   const rst_view *view, const rst_state *state, rst_error *error);

/* Queues a draw, under rst_draw's rules. The matrices, the material with its extensions and the
 * view are copied; the textures and the view's lights must stay as they are until the pass ends. */
RST_API rst_status rst_draw_surface(rst_context *context, const rst_surface_desc *desc,
                                    rst_error *error);

#endif
