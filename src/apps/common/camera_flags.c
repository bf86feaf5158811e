#include "common/camera_flags.h"

#include "formats/scene_file/words.h"

#include <string.h>

rst_status camera_flag_which(const char *text, void *target, rst_error *error)
{
    int *which = target;
    *which = strcmp(text, "bulk") == 0 ? RST_CAMERA_BULK : RST_CAMERA_FIT;
    const bool valid = *which == RST_CAMERA_BULK || strcmp(text, "fit") == 0 ||
                       flag_positive(text, which, NULL) == RST_OK;
    return valid ? RST_OK
                 : flag_expected("fit, bulk, or the number of one of the model's cameras", error);
}

rst_status camera_flag_eye(const char *text, void *target, rst_error *error)
{
    rst_camera_options *camera = target;
    camera->has_orbit = false;
    camera->has_eye = true;
    return flag_vector(text, &camera->eye, error);
}

rst_status camera_flag_target(const char *text, void *target, rst_error *error)
{
    rst_camera_options *camera = target;
    camera->has_target = true;
    return flag_vector(text, &camera->target, error);
}

rst_status camera_flag_up(const char *text, void *target, rst_error *error)
{
    rst_camera_options *camera = target;
    camera->has_up = true;
    return flag_vector(text, &camera->up, error);
}

rst_status camera_flag_near(const char *text, void *target, rst_error *error)
{
    rst_camera_options *camera = target;
    return flag_optional_number(text, &camera->near_plane, &camera->has_near, error);
}

rst_status camera_flag_far(const char *text, void *target, rst_error *error)
{
    rst_camera_options *camera = target;
    return flag_optional_number(text, &camera->far_plane, &camera->has_far, error);
}

rst_status camera_flag_orbit(const char *text, void *target, rst_error *error)
{
    double angles[3] = {0};
    if (!flag_numbers(text, ',', 2, 3, angles))
        return flag_expected("YAW,PITCH or YAW,PITCH,ROLL in degrees", error);
    rst_camera_options *camera = target;
    camera->has_eye = false;
    camera->has_orbit = true;
    camera->yaw = angles[0];
    camera->pitch = angles[1];
    camera->roll = angles[2];
    return RST_OK;
}

rst_status camera_flag_view(const char *text, void *target, rst_error *error)
{
    int view = 0;
    const rst_status status = flag_word(text, rsti_view_words, &view, error);
    if (status == RST_OK)
        rsti_camera_set_view(target, view);
    return status;
}

rst_status camera_flag_fovy(const char *text, void *target, rst_error *error)
{
    double *fovy = target;
    const bool valid = flag_numbers(text, ',', 1, 1, fovy) && *fovy > 0 && *fovy < 180;
    return valid ? RST_OK : flag_expected("an angle above 0 and below 180", error);
}

rst_status camera_flag_intrinsics(const char *text, void *target, rst_error *error)
{
    double k[4] = {0};
    if (!flag_numbers(text, ',', 4, 4, k) || k[0] <= 0 || k[1] <= 0)
        return flag_expected("FX,FY,CX,CY in pixels, with FX and FY above 0", error);
    rst_camera_options *camera = target;
    camera->has_intrinsics = true;
    camera->intrinsics = (rst_intrinsics){k[0], k[1], k[2], k[3]};
    return RST_OK;
}

rst_status camera_flag_projection(const char *text, void *target, rst_error *error)
{
    int index = 0;
    const rst_status status = flag_word(text, rsti_projection_words, &index, error);
    *(rst_projection *)target = (rst_projection)(RST_PROJECTION_PERSPECTIVE + index);
    return status;
}

rst_status camera_flag_ortho(const char *text, void *target, rst_error *error)
{
    (void)text;
    return camera_flag_projection("ortho", target, error);
}
