/* A list of cameras, in the transforms.json that NeRF data sets come with. */
#ifndef RASTRUM_FORMATS_TRANSFORMS_H
#define RASTRUM_FORMATS_TRANSFORMS_H

#include "io/file.h"
#include "platform/array.h"

#include <rastrum/scene.h>

/* What the file leaves out is 0, but for the principal point. */
typedef struct listed_camera {
    rst_mat4 to_world;
    int width, height;
    double fx, fy, cx, cy;
    bool has_cx, has_cy;
    double angle_x, angle_y; /* in radians */
} listed_camera;

/* An angle alone suits any size. Anything in pixels holds the lens to the file's own. */
static inline bool lens_is_in_pixels(const listed_camera *camera)
{
    return camera->fx > 0 || camera->fy > 0 || camera->has_cx || camera->has_cy;
}

/* Takes over `text`. Gives at least one listed_camera; free the list whatever this returns. */
rst_status rsti_transforms_read(file_data *text, const char *path, const load_observer *observer,
                                array *cameras, rst_error *error);

/* For a picture of this size. False if the file gave no lens. */
bool rsti_listed_intrinsics(const listed_camera *camera, int width, int height,
                            rst_intrinsics *intrinsics);

#endif
