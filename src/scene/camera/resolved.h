/* A camera with nothing left out, and its matrices. */
#ifndef RASTRUM_CAMERA_RESOLVED_H
#define RASTRUM_CAMERA_RESOLVED_H

#include "graph/scene_data.h"

enum { AXIS_RIGHT, AXIS_UP, AXIS_BACK };

typedef struct resolved_camera {
    rst_vec3 eye, target;
    rst_vec3 axes[3];
    rst_vec3 orbit_axes[3]; /* the axes at a yaw, pitch and roll of 0 */
    double distance;        /* as rst_frame_camera has it */
    bool parallel;
    lens_kind lens;
    double lens_values[4]; /* for LENS_FOVY, the tangent of half the angle */
    double lens_scale;     /* from the lens's window to a parallel projection's; else 1 */
    rst_vec2 shear;        /* what x and y gain for each unit in front of the target */
    double near_plane, far_plane;
    rst_vec3 pivot; /* of a turntable */
} resolved_camera;

/* What the viewport shows: of the plane at distance 1, or of every plane when parallel. */
typedef struct lens_window {
    double left, right, bottom, top;
} lens_window;

/* The space that the pipeline is given in place of the world's: (world - origin) * scale. Floats
 * would lose the detail of a scene far from zero, and the range of a huge or a minute one. */
typedef struct local_space {
    rst_vec3 origin;
    double scale; /* a power of two */
} local_space;

#define WORLD_SPACE ((local_space){.scale = 1})

static inline rst_vec3 rsti_to_local(local_space space, rst_vec3 world)
{
    return rst_vec3_scale(rst_vec3_sub(world, space.origin), space.scale);
}

/* from + x * axes[0] + y * axes[1] + z * axes[2]. */
rst_vec3 rsti_along_axes(rst_vec3 from, const rst_vec3 axes[3], rst_vec3 amounts);

/* The axes of a camera with these angles, from those of one with none. */
void rsti_orbit_axes(const rst_vec3 unturned[3], double yaw, double pitch, double roll,
                     rst_vec3 axes[3]);

/* The axes of rst_mat4_look_at's camera. */
void rsti_look_axes(rst_vec3 direction, rst_vec3 up, rst_vec3 axes[3]);

lens_window rsti_camera_window(const resolved_camera *camera, rst_rect viewport);
rst_mat4 rsti_camera_view(const resolved_camera *camera, local_space space);
rst_mat4 rsti_camera_projection(const resolved_camera *camera, rst_rect viewport,
                                local_space space);

/* In world space, anticlockwise from the lower left: the corners of what it sees at a distance. */
void rsti_camera_corners(const resolved_camera *camera, rst_rect viewport, double distance,
                         rst_vec3 corners[4]);

/* In the world. */
typedef struct camera_ray {
    rst_vec3 origin, direction;
} camera_ray;

/* What a point of the picture shows. It is in pixels from the lower left, as the viewport is. */
camera_ray rsti_camera_ray(const resolved_camera *camera, rst_rect viewport, rst_vec2 at);

/* Back along the line of sight that passes through a point. Of any length. */
rst_vec3 rsti_toward_eye(const resolved_camera *camera, rst_vec3 point);

rst_frame_camera rsti_camera_describe(const resolved_camera *camera, rst_rect viewport);

#endif
