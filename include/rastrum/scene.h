/* Scene files and models: load one, then draw it. Part of rastrum::scene.
 * Coordinates given and returned are always the file's own. */
#ifndef RASTRUM_SCENE_H
#define RASTRUM_SCENE_H

#include <rastrum/surface.h>

typedef struct rst_scene_desc {
    /* The scene file or model to read; "-" is standard input. With `data` it is not opened: it
     * names the input in messages, and the files that the input refers to are looked for beside
     * it. With `data` and no path, no file is read at all. */
    const char *path;
    const void *data; /* NULL, or the file's bytes, which are not kept */
    size_t size;
    /* Optional. Hears, during the call, of faults that loading survives: a missing texture, say. */
    void (*warn)(const char *message, void *user);
    void *user;
} rst_scene_desc;

/* Its strings live as long as the scene. */
typedef struct rst_scene_info {
    const char *format; /* "scene", "obj", "stl", "ply" or "gltf" */
    int width, height, samples;
    /* What a frame draws: a mesh counts as often as it appears. */
    uint64_t vertices, triangles, lines, points;
    /* The objects that draw something have the ids 1 to `objects`, in the file's order. In a bare
     * model they are its nodes. */
    uint32_t objects;
    const char *const *names; /* names[id - 1]: its name, or else its place in the file */
    bool empty;               /* no vertices, so no bounds */
    rst_vec3 min, max;        /* the bounds in world space, at the scene's own time */
    int cameras;              /* that a bare model brings with it */
    bool shadows;             /* some light asks for them */
    bool animated;
    double time;     /* the scene's own, in seconds */
    double duration; /* of the longest animation in a model; a `spin` has none */
    size_t file_count;
    const char *const *files; /* every file that loading read or looked for */
} rst_scene_info;

typedef enum rst_projection {
    RST_PROJECTION_DEFAULT, /* the scene's */
    RST_PROJECTION_PERSPECTIVE,
    RST_PROJECTION_ORTHO,
    RST_PROJECTION_ISOMETRIC, /* these four are parallel too, and bring a default direction */
    RST_PROJECTION_DIMETRIC,
    RST_PROJECTION_CAVALIER,
    RST_PROJECTION_CABINET,
} rst_projection;

enum { RST_CAMERA_FIT = -1 };

/* Parts of a camera. What is left out comes from the scene's camera, or is fitted to the scene. */
typedef struct rst_camera_options {
    int which; /* 0 for the scene's camera, N for a model's Nth, or RST_CAMERA_FIT for none */
    bool has_eye, has_target, has_up, has_orbit, has_near, has_far;
    rst_vec3 eye, target, up;
    /* Instead of `eye`. Yaw 0 is the front and 90 the right side; pitch 90 is the top. */
    double yaw, pitch, roll;
    double distance; /* from the target, or 0; it also sets how much a parallel projection shows */
    double fovy;     /* or 0 */
    double near_plane, far_plane;
    rst_projection projection;
} rst_camera_options;

typedef enum rst_switch { RST_SWITCH_DEFAULT, RST_SWITCH_ON, RST_SWITCH_OFF } rst_switch;

typedef enum rst_show {
    RST_SHOW_COLOR,
    RST_SHOW_DEPTH,    /* the nearest surface white, the farthest dark */
    RST_SHOW_OVERDRAW, /* brighter with every primitive that covers a pixel */
} rst_show;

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
     * turn that outside view from its default place. */
    bool outside;
    double outside_yaw, outside_pitch;
    bool depth, ids; /* also make these pictures */
    /* Optional. An event's tag is its object's id, and its pixel is as the frame's colour has it.
     */
    const rst_trace *trace;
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

/* The pictures are the renderer's, and last until its next frame. The caller may draw on them. */
typedef struct rst_frame {
    rst_image color; /* RGBA8, with straight alpha unless `opaque` */
    bool opaque;     /* the background is, so take every alpha as 255 whatever it holds */
    /* These two are taken at pixel centres, are 0 where nothing was drawn, and have no pixels
     * unless asked for. */
    rst_image depth; /* FLOAT32: the distance from the eye along the view axis */
    rst_image ids;   /* UINT32 */
    rst_frame_camera camera;
    rst_stats stats; /* of the colour pass */
} rst_frame;

/* A point on its way to the window. */
typedef struct rst_point_path {
    rst_mat4 model, view, projection;
    rst_rect viewport;
    rst_vec3 object, world, eye;
    rst_vec4 clip;
    rst_traced_point traced;
} rst_point_path;

/* Drawing poses its models, so one thread at a time may use a scene and all its renderers. */
typedef struct rst_scene rst_scene;

/* Draws one scene and keeps the memory for it, so that a frame like the last allocates nothing. */
typedef struct rst_renderer rst_renderer;

/* Tells the format by content, then by extension. The caller destroys the result. Any thread. */
RST_API rst_status rst_scene_load(const rst_scene_desc *desc, rst_scene **scene, rst_error *error);

/* Accepts NULL. Destroy the scene's renderers first. */
RST_API void rst_scene_destroy(rst_scene *scene);

/* The result lives as long as the scene. Any thread. */
RST_API const rst_scene_info *rst_scene_describe(const rst_scene *scene);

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
