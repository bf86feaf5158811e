/* Scenes: load one or build one, then draw it. Part of rastrum::scene.
 * Coordinates given and returned are always the file's own. */
#ifndef RASTRUM_SCENE_H
#define RASTRUM_SCENE_H

#include <rastrum/camera.h>
#include <rastrum/environment.h>

/* Its lists last until the scene is changed, and its strings until their object is removed or gets
 * another model. */
typedef struct rst_scene_info {
    const char *format; /* "scene", or a bare model's */
    int width, height, samples;
    /* What a frame draws: a mesh counts as often as it appears. */
    uint64_t vertices, triangles, lines, points;
    /* The objects that draw something, in the file's order. In a bare model, and with `part_ids`,
     * they are the nodes that have meshes. */
    uint32_t objects;
    const char *const *names; /* of each: its name, or else its place in the file */
    bool empty;               /* no vertices, so no bounds */
    rst_vec3 min, max;        /* the bounds in world space, at the scene's own time */
    int cameras;              /* that a bare model brings with it */
    bool shadows;             /* some light asks for them */
    bool animated;
    double time;     /* the scene's own, in seconds */
    double duration; /* of the longest animation in a model; a `spin` has none */
    size_t file_count;
    const char *const *files; /* every file that loading read or looked for */
    size_t clip_count, variant_count;
    const rst_animation_clip *clips; /* of all its models, as are the variants */
    const char *const *variants;
    bool has_intrinsics; /* its camera's lens is in pixels, for a picture of its own size */
    /* Of each object. They are 1 to `objects`, unless some were chosen, or objects removed. */
    const uint32_t *ids;
} rst_scene_info;

typedef enum rst_axis { RST_AXIS_DEFAULT, RST_AXIS_X, RST_AXIS_Y, RST_AXIS_Z } rst_axis;

typedef enum rst_projection {
    RST_PROJECTION_DEFAULT, /* the scene's */
    RST_PROJECTION_PERSPECTIVE,
    RST_PROJECTION_ORTHO,
    RST_PROJECTION_ISOMETRIC, /* these four are parallel too, and bring a default direction */
    RST_PROJECTION_DIMETRIC,
    RST_PROJECTION_CAVALIER,
    RST_PROJECTION_CABINET,
} rst_projection;

enum {
    RST_CAMERA_FIT = -1,  /* ignore the scene's camera, and frame everything */
    RST_CAMERA_BULK = -2, /* the same, but strays far from most of the geometry are not framed */
};

enum { RST_MAX_SUPERSAMPLE = 4 };
enum { RST_MAX_DRAFT = 5 };
enum { RST_MAX_HIDDEN = 64 };

/* Parts of a camera. What is left out comes from the scene's camera, or is fitted to the scene. */
typedef struct rst_camera_options {
    int which; /* 0 for the scene's camera, N for a model's Nth, or RST_CAMERA_FIT or _BULK */
    bool has_eye, has_target, has_up, has_orbit, has_near, has_far;
    rst_vec3 eye, target, up;
    /* Instead of `eye`. Yaw 0 is the front and 90 the right side; pitch 90 is the top. */
    double yaw, pitch, roll;
    double distance; /* from the target, or 0; it also sets how much a parallel projection shows */
    double fovy;     /* or 0 */
    double near_plane, far_plane;
    rst_projection projection;
    bool has_intrinsics, has_matrix;
    rst_intrinsics intrinsics; /* instead of `fovy`; pixel centres are at +0.5 */
    rst_mat4 matrix; /* instead of all that places it: camera to world, looking down -z with y up */
    bool has_extents;
    double extents[4]; /* left, right, bottom and top of a parallel projection, as for glOrtho */
} rst_camera_options;

typedef enum rst_switch { RST_SWITCH_DEFAULT, RST_SWITCH_ON, RST_SWITCH_OFF } rst_switch;

typedef enum rst_show {
    RST_SHOW_COLOR,
    RST_SHOW_DEPTH,    /* the Z-buffer: the nearest surface white, the farthest dark */
    RST_SHOW_OVERDRAW, /* brighter with every primitive that covers a pixel */
} rst_show;

/* The spaces that a vertex goes through. */
typedef enum rst_stage {
    RST_STAGE_NONE,
    RST_STAGE_OBJECT,
    RST_STAGE_WORLD,
    RST_STAGE_EYE,
    RST_STAGE_CLIPPED,
    RST_STAGE_NDC,
    RST_STAGE_WINDOW,
    RST_STAGE_PICTURE, /* the ordinary frame: window space, seen from the front */
} rst_stage;

/* What to do differently from the scene. All zero draws it as it stands. */
typedef struct rst_render_options {
    int width, height, samples;
    bool has_background, has_shading, has_cull, has_time;
    rst_color background;
    rst_shading shading;
    rst_cull cull;
    double time; /* in seconds */
    rst_camera_options camera;
    /* Frame `turntable_frame`, from 0, of this many in which the camera circles its target. */
    int turntable, turntable_frame;
    rst_switch shadows;
    bool wireframe; /* the triangles' edges instead of their faces */
    bool edges;     /* and over their faces */
    rst_show show;
    /* Look from outside at the camera's frustum and at what it leaves of the scene. The angles
     * turn that outside view from its default place. Of several cameras it shows one: that of
     * `stage_object`, or else the scene's own, or else the first object's. */
    bool outside;
    double outside_yaw, outside_pitch;
    bool depth, ids; /* also make these pictures */
    /* Optional, and not with `supersample`. An event's tag is its object's id, and its pixel is as
     * the frame's colour has it. */
    const rst_trace *trace;

    bool normals;          /* also make this picture */
    const char *animation; /* as in rst_pose, for every model that has it */
    float point_size;      /* of every point, up to RST_MAX_POINT_SIZE pixels; or 0 */
    /* Optional: what lights pbr. It need only last for the call. */
    const rst_environment *environment;
    float exposure; /* multiplies pbr's light; or 0 */
    bool has_tone_map;
    rst_tone_map tone_map;
    rst_switch skybox;    /* the environment as the background */
    rst_switch occlusion; /* ambient occlusion */
    rst_switch ground;    /* a soft shadow on an unseen floor */
    /* Draw this many times as wide and high, and average; or 0. It is at most RST_MAX_SUPERSAMPLE,
     * and must leave each side within RST_MAX_SIZE. */
    int supersample;

    /* Lessons: captioned pictures of the pipeline at work. At most one of `stage`, `replay` and
     * `magnify` may be set. The data pictures and the trace stay those of the ordinary frame. */

    /* An rst_stage, or a fraction of the way to the next. The outside angles turn its view. */
    double stage;
    uint32_t stage_object; /* the id whose space and camera it shows; 0 takes the most detailed */
    double stage_zoom;     /* enlarges its view; 0 means 1 */
    /* The colours beside the Z-buffer, part of the way through the frame: the number from 1 of the
     * primitive that is being drawn, plus the share of its scanlines that are done. */
    double replay;
    bool magnify;             /* show what met a pixel, and the samples and edges round it */
    int magnify_x, magnify_y; /* from the top left */

    /* From 1 to RST_MAX_DRAFT: ever quicker and rougher colours of the same size, for a camera that
     * is being dragged. The replay and the magnifier ignore it. */
    int draft;

    rst_switch captions; /* off gives a stage's diagram the whole picture */
    int text_scale;      /* of a lesson's letters and lines, from 1 to 8; 0 suits the size */

    /* Line drawings. The lines are silhouettes, open borders, and creases of more than
     * `crease_angle` degrees (0 means 30). */
    rst_switch outline;      /* over the shading */
    rst_switch drawing;      /* alone, black on white */
    rst_switch hidden_lines; /* also those behind a surface, dashed; by itself it is an outline */
    double crease_angle;
    float outline_width; /* in pixels; 0 suits the size */
    double scale;        /* pixels for each unit, which makes the projection parallel; or 0 */
    /* Cuts away where section[0] * x + [1] * y + [2] * z + [3] > 0, and caps closed solids. */
    bool has_section;
    double section[4];

    /* Names of objects and nodes to leave out, with all that hangs from them, up to the first NULL.
     * A star stands for any characters, and OBJECT/NODE names a node of one object. */
    const char *hide[RST_MAX_HIDDEN];
    rst_axis up_axis; /* for the default camera, the ground and the environment */
    /* Frame `fps_frame`, from 0, of a clip that loops from `time` on at this many frames a second.
     * The framing holds all of the clip. */
    double fps;
    int fps_frame;
    bool faces, barycentrics; /* also make these pictures */
} rst_render_options;

/* The camera that a frame used, with nothing left out. As options, its target, yaw, pitch, roll
 * and distance give the same view, to within rounding. */
typedef struct rst_frame_camera {
    rst_vec3 eye, target, up; /* `up` is the picture's, of length 1 */
    double yaw, pitch, roll, distance;
    double fovy; /* the picture is 2 * distance * tan(fovy / 2) high at the target */
    double near_plane, far_plane;
    bool parallel;
    rst_mat4 view, projection;
} rst_frame_camera;

/* What a stage's captions say, for a program that sets the words itself. The strings are static. */
typedef struct rst_stage_caption {
    const char *formula, *explanation, *matrix_name;
    rst_mat4 matrix;
    uint32_t object; /* the id of the one whose matrix it is, or 0 */
} rst_stage_caption;

/* The pictures are the renderer's, and last until its next frame. The caller may draw on them. */
typedef struct rst_frame {
    rst_image color; /* RGBA8, with straight alpha */
    bool opaque;     /* the background is, and so every alpha is 255 */
    /* These two and the normals are taken at pixel centres, are 0 where nothing was drawn, and have
     * no pixels unless asked for. They leave out what is invisible or is told to write no depth. */
    rst_image depth; /* FLOAT32: the distance from the eye along the view axis */
    rst_image ids;   /* UINT32 */
    rst_frame_camera camera;
    rst_stats stats; /* of the colour pass */
    /* x, y and z for each pixel, packed, rows from the top: unit, in world space, and on the
     * camera's side. */
    float *normals;
    uint64_t replay_count; /* in a replay: the primitives of the whole frame, */
    int replay_rows;       /* and the scanlines of the one that is being drawn */
    uint32_t magnified_id; /* what the magnified pixel shows, or 0 */

    rst_stage_caption caption; /* all zero but in a stage */
    /* Under RST_SHOW_DEPTH: the distances of white and of the darkest grey. Both are 0 if nothing
     * was drawn. */
    double white_distance, dark_distance;

    /* Packed, rows from the top. A pixel's triangle, as rst_model_read_triangles numbers those of
     * its id; -1 where there is none, as on a line, a point or a section's cap. */
    int32_t *faces;
    float *barycentrics; /* three for each pixel: its corners' perspective-correct weights, or 0 */
} rst_frame;

/* A point on its way to the window. */
typedef struct rst_point_path {
    rst_mat4 model, view, projection;
    rst_rect viewport;
    rst_vec3 object, world, eye;
    rst_vec4 clip;
    rst_traced_point traced;
} rst_point_path;

/* All is copied but the model and the material's textures. */
typedef struct rst_object_desc {
    /* NULL for a group. The scene keeps it alive, and draws it in the pose that it has at each
     * frame. */
    rst_model *model;
    const rst_mat4 *transform; /* to its parent; NULL for the identity */
    /* Optional, in place of the model's own. Its textures must outlive the scene. */
    const rst_material *material;
    const rst_state *state; /* optional, as in rst_model_draw_desc */
    const char *name;       /* optional */
    uint32_t parent;        /* an earlier object, or 0 */
    /* The scene poses a copy of the model, at each frame's time, by `animation` as in rst_pose. */
    bool animated;
    const char *animation;
    bool part_ids; /* an id for each node that has a mesh, instead of one for all */
    /* By default it does, unless its state blends, is sorted, or writes no depth or no colour. */
    rst_switch cast_shadow;
    uint32_t id; /* its first, which others may share; 0 for one more than the greatest so far */
    /* Optional: multiplies the colours of its materials, and so of their textures. An alpha below 1
     * is transparency. */
    const rst_color *tint;
    bool hidden; /* and so are its descendants */
} rst_object_desc;

typedef struct rst_object_info {
    rst_model *model;            /* NULL for a group; it lives at least as long as the scene */
    uint32_t first_id, id_count; /* its values in a frame's ids; both 0 if it draws nothing */
} rst_object_info;

typedef struct rst_lighting {
    rst_rgb ambient;
    /* The brightness of what surrounds pbr; 1 is full. 0 turns the default studio off, but leaves
     * an environment that the options or the file choose at full. */
    float environment;
    const rst_light *lights; /* at most 256, without shadow maps */
    size_t light_count;
    const bool *shadows; /* optional: whether each casts them, which at most 8 may */
} rst_lighting;

/* Drawing poses its models, so one thread at a time may use a scene and all its renderers. */
typedef struct rst_scene rst_scene;

/* Draws one scene and keeps the memory for it, so that a frame like the last allocates nothing. */
typedef struct rst_renderer rst_renderer;

/* Tells the format by content, then by extension. The caller destroys the result. Any thread. */
RST_API rst_status rst_scene_load(const rst_scene_desc *desc, rst_scene **scene, rst_error *error);

/* As an empty scene file. The caller destroys the result. Any thread. */
RST_API rst_status rst_scene_create(rst_scene **scene, rst_error *error);

/* Objects are numbered from 1 as they are added, a file's own first; these numbers are not their
 * ids, and none is used twice. `object` may be NULL. A scene holds at most 4,194,304 parts. This
 * call and those that follow it may be made between frames, and change nothing if they fail. */
RST_API rst_status rst_scene_add(rst_scene *scene, const rst_object_desc *desc, uint32_t *object,
                                 rst_error *error);

/* With its descendants. The others keep their numbers and their ids. */
RST_API rst_status rst_scene_remove(rst_scene *scene, uint32_t object, rst_error *error);

/* Another model, or NULL. An animated object plays its default clips. The object keeps its first
 * id, unless it needs more ids than it had. */
RST_API rst_status rst_scene_set_model(rst_scene *scene, uint32_t object, rst_model *model,
                                       rst_error *error);

/* These three are as in rst_object_desc, but `id` must be above 0. */
RST_API rst_status rst_scene_set_hidden(rst_scene *scene, uint32_t object, bool hidden,
                                        rst_error *error);
RST_API rst_status rst_scene_set_id(rst_scene *scene, uint32_t object, uint32_t id,
                                    rst_error *error);
RST_API rst_status rst_scene_set_tint(rst_scene *scene, uint32_t object, const rst_color *tint,
                                      rst_error *error);

/* To its parent; NULL for the identity. It also ends a scene file's `spin`. */
RST_API rst_status rst_scene_set_transform(rst_scene *scene, uint32_t object,
                                           const rst_mat4 *transform, rst_error *error);

/* As in rst_object_desc. NULL gives the model its own materials back. */
RST_API rst_status rst_scene_set_material(rst_scene *scene, uint32_t object,
                                          const rst_material *material, rst_error *error);

/* Copied. NULL gives the default rig, or a bare model's own lights. */
RST_API rst_status rst_scene_set_lighting(rst_scene *scene, const rst_lighting *lighting,
                                          rst_error *error);

/* All zero if there is no such object. */
RST_API rst_object_info rst_scene_object(const rst_scene *scene, uint32_t object);

/* Accepts NULL. Destroy the scene's renderers first. */
RST_API void rst_scene_destroy(rst_scene *scene);

/* The result lives until the scene is changed. Any thread, except for the first call after a
 * change, which posing one of its models is too. */
RST_API const rst_scene_info *rst_scene_describe(const rst_scene *scene);

/* How many frames its clip has at the options' `fps`, or the scene's own. Where no clip plays, that
 * of a turn of its slowest `spin`. 0 without an fps, or if nothing moves. `options` may be NULL. */
RST_API int rst_scene_count_frames(const rst_scene *scene, const rst_render_options *options);

/* The context and the scene must outlive the result, which the caller destroys. Between frames the
 * context is free for other work. */
RST_API rst_status rst_renderer_create(rst_context *context, rst_scene *scene,
                                       rst_renderer **renderer, rst_error *error);

/* Accepts NULL. */
RST_API void rst_renderer_destroy(rst_renderer *renderer);

/* Draws a whole frame, which depends on no earlier one. `options` may be NULL. */
RST_API rst_status rst_renderer_draw(rst_renderer *renderer, const rst_render_options *options,
                                     rst_frame *frame, rst_error *error);

/* Follows a point given in the space of object `id`, or in world space for 0, through the matrices
 * that a frame with these options would use. Draws nothing. `options` may be NULL. */
RST_API rst_status rst_renderer_trace_point(rst_renderer *renderer,
                                            const rst_render_options *options, uint32_t id,
                                            rst_vec3 point, rst_point_path *path, rst_error *error);

#endif
