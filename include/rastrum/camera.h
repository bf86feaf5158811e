/* Cameras: view matrices (world to eye), projections (eye to clip), and what follows from them.
 * The eye looks down -z with +y up. The rules at the top of math.h hold here too. */
#ifndef RASTRUM_CAMERA_H
#define RASTRUM_CAMERA_H

#include <rastrum/math.h>

/* gluLookAt, but always a true view: if `up` is zero or along the line of sight, +y stands in for
 * it, or -z when looking straight down and +z straight up. An eye on its target looks down -z. */
RST_API rst_mat4 rst_mat4_look_at(rst_vec3 eye, rst_vec3 target, rst_vec3 up);

/* A camera that circles its target. With all angles 0 it is on the +z side. Yaw takes it towards
 * +x, pitch raises it, and roll turns it anticlockwise as seen from behind. */
typedef struct rst_orbit {
    rst_vec3 target;
    double distance;
    double yaw, pitch, roll;
} rst_orbit;

/* T(0, 0, -distance) * Rz(-roll) * Rx(pitch) * Ry(-yaw) * T(-target). */
RST_API rst_mat4 rst_mat4_orbit(rst_orbit orbit);

/* Where that camera is. */
RST_API rst_vec3 rst_orbit_eye(rst_orbit orbit);

/* The view from `eye` that draws face 0 to 5 of a cube map, under a square perspective of 90
 * degrees. Faces are mirror images, so it turns the winding round. */
RST_API rst_mat4 rst_mat4_cube_face(int face, rst_vec3 eye);

/* glFrustum, gluPerspective, glOrtho and gluOrtho2D. z_near and z_far are distances in front of the
 * eye. With perspective both must be positive, and z_far may be infinite. A volume with no width,
 * height or depth gives entries that are not finite, with which nothing is drawn. */
RST_API rst_mat4 rst_mat4_frustum(double left, double right, double bottom, double top,
                                  double z_near, double z_far);
RST_API rst_mat4 rst_mat4_perspective(double fovy, double aspect, double z_near, double z_far);
RST_API rst_mat4 rst_mat4_ortho(double left, double right, double bottom, double top, double z_near,
                                double z_far);
RST_API rst_mat4 rst_mat4_ortho_2d(double left, double right, double bottom, double top);

/* A pinhole camera, in pixels. The principal point counts from the picture's top left corner, with
 * pixel centres at +0.5: add 0.5 to one from OpenCV, whose centres are whole numbers. */
typedef struct rst_intrinsics {
    double fx, fy, cx, cy;
} rst_intrinsics;

/* The projection for a picture of that size, under rst_mat4_frustum's rules. */
RST_API rst_mat4 rst_mat4_pinhole(rst_intrinsics intrinsics, double width, double height,
                                  double z_near, double z_far);

/* The angle of view across a sensor's extent, and back. Both lengths are in any one unit. */
RST_API double rst_fov_from_focal_length(double focal_length, double extent);
RST_API double rst_focal_length_from_fov(double fov, double extent);

/* The drawing-office views, each to be followed by rst_mat4_ortho. The axonometric two are
 * rotations that look at the origin from the +x, +y, +z side. Isometric shortens all three axes
 * alike. Dimetric shortens x and y alike, and draws z `ratio` times as long as them: from 0 to the
 * square root of 2, and usually 0.5. */
RST_API rst_mat4 rst_mat4_isometric(void);
RST_API rst_mat4 rst_mat4_dimetric(double ratio);

/* The oblique two are shears that keep the plane z = 0 as it is, and draw -z at an angle
 * anticlockwise from +x: at full length in cavalier, and at half in cabinet. */
RST_API rst_mat4 rst_mat4_cavalier(double degrees);
RST_API rst_mat4 rst_mat4_cabinet(double degrees);

/* In the next three, `matrix` leads to clip space, such as projection * view * model. Window
 * coordinates and the viewport count from the lower left, and depth runs from 0 to 1. They return
 * false, and write nothing, where there is no finite answer. */

/* gluProject. A point behind the eye or level with it has no answer. */
RST_API bool rst_project(rst_mat4 matrix, rst_rect viewport, rst_vec3 point, rst_vec3 *window);

/* gluUnProject. */
RST_API bool rst_unproject(rst_mat4 matrix, rst_rect viewport, rst_vec3 window, rst_vec3 *point);

/* Where the pictures of all lines with this direction meet. There is none if they stay parallel. */
RST_API bool rst_vanishing_point(rst_mat4 matrix, rst_rect viewport, rst_vec3 direction,
                                 rst_vec2 *window);

/* The matrix that takes each (from.x, from.y, 1) to a multiple of (to.x, to.y, 1), scaled so that
 * the first multiple is 1. Returns false, and writes nothing, if three corners of either
 * quadrilateral are on one line. */
RST_API bool rst_mat3_homography(const rst_vec2 from[4], const rst_vec2 to[4],
                                 rst_mat3 *homography);

#endif
