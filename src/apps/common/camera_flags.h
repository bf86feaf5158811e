/* The readers of the scene flags that set the camera. Unless noted, the target is
 * rst_camera_options. */
#ifndef RASTRUM_COMMON_CAMERA_FLAGS_H
#define RASTRUM_COMMON_CAMERA_FLAGS_H

#include "common/flags.h"

flag_reader camera_flag_which;                         /* its `which` */
flag_reader camera_flag_fovy;                          /* its `fovy` */
flag_reader camera_flag_projection, camera_flag_ortho; /* its `projection` */
flag_reader camera_flag_eye, camera_flag_target, camera_flag_up, camera_flag_orbit,
    camera_flag_view;
flag_reader camera_flag_near, camera_flag_far, camera_flag_intrinsics;

#endif
