#include "formats/transforms.h"

#include "camera/choice.h"
#include "io/field.h"
#include "io/text.h"

#include <float.h>
#include <string.h>

static void read_side(field value, int *side)
{
    (void)rsti_field_integer(value, 1, RST_MAX_SIZE, side);
}

static void read_angle(field value, double *angle)
{
    if (rsti_field_number(value, angle) && !(*angle > 0 && *angle < RST_PI))
        (void)rsti_field_fail(value, "must be in radians, above 0 and below pi");
}

static void read_degrees(field value, double *angle)
{
    double degrees = 0;
    if (!rsti_field_number(value, &degrees))
        return;
    if (!(degrees > 0 && degrees < 180))
        (void)rsti_field_fail(value, "must be in degrees, above 0 and below 180");
    *angle = degrees * RST_PI / 180;
}

/* These are COLMAP's and nerfstudio's names for a pinhole, with or without distortion. */
static bool names_pinhole(const char *name)
{
    static const char *const pinholes[] = {"",       "pinhole", "simple_pinhole", "simple_radial",
                                           "radial", "opencv",  "full_opencv",    "perspective"};
    for (size_t i = 0; i < sizeof pinholes / sizeof *pinholes; i++) {
        if (rsti_text_matches(name, strlen(name), pinholes[i]))
            return true;
    }
    return false;
}

static void refuse_other_projections(const field *object)
{
    static const char refusal[] = "only pinhole cameras can be drawn";
    const field kinds[] = {rsti_field(object, "camera_model"), rsti_field(object, "camera_type")};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        const char *name = json_string(kinds[i].json);
        if (name && !names_pinhole(name))
            (void)rsti_field_fail(kinds[i], "is %s, and %s", name, refusal);
    }
    (void)rsti_field_text(kinds[0], &(const char *){NULL});

    /* instant-ngp has a key for each of its other lenses. */
    static const char *const keys[] = {"is_fisheye", "latlong", "equirectangular", "orthographic",
                                       "ftheta_p0"};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        const field lens = rsti_field(object, keys[i]);
        if (lens.json && !json_is(lens.json, JSON_NULL) &&
            !(json_is(lens.json, JSON_BOOLEAN) && !lens.json->truth))
            (void)rsti_field_fail(lens, "%s", refusal);
    }
}

static bool has_distortion(const field *object)
{
    static const char *const keys[] = {"k1", "k2", "k3", "k4", "k5", "k6", "p1", "p2"};
    bool any = false;
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        any = any || json_number(rsti_field(object, keys[i]).json) != 0;
    const json_value *list = rsti_field(object, "distortion_params").json;
    for (size_t i = 0; i < json_item_count(list); i++)
        any = any || json_number(json_item(list, i)) != 0;
    return any;
}

/* Over what the camera has. As in instant-ngp, a frame's lens replaces the file's, in whichever way
 * either is given. fl_y alone does not, since nerfstudio lets each key be at the top or in a frame.
 */
static void read_lens(const field *object, listed_camera *camera)
{
    static const char *const lenses[] = {"fl_x", "x_fov", "y_fov", "camera_angle_x",
                                         "camera_angle_y"};
    for (size_t i = 0; i < sizeof lenses / sizeof *lenses; i++) {
        if (rsti_field(object, lenses[i]).json)
            camera->fx = camera->fy = camera->angle_x = camera->angle_y = 0;
    }
    refuse_other_projections(object);
    read_side(rsti_field(object, "w"), &camera->width);
    read_side(rsti_field(object, "h"), &camera->height);
    (void)rsti_field_positive(rsti_field(object, "fl_x"), &camera->fx);
    (void)rsti_field_positive(rsti_field(object, "fl_y"), &camera->fy);
    read_angle(rsti_field(object, "camera_angle_x"), &camera->angle_x);
    read_angle(rsti_field(object, "camera_angle_y"), &camera->angle_y);
    read_degrees(rsti_field(object, "x_fov"), &camera->angle_x);
    read_degrees(rsti_field(object, "y_fov"), &camera->angle_y);
    camera->has_cx |= rsti_field_number(rsti_field(object, "cx"), &camera->cx);
    camera->has_cy |= rsti_field_number(rsti_field(object, "cy"), &camera->cy);
}

static void read_matrix(field value, rst_mat4 *matrix)
{
    *matrix = rst_mat4_identity();
    const size_t rows = rsti_field_list(value);
    if (rows == 16)
        (void)rsti_field_numbers(value, 16, 16, (double *)matrix->m);
    else if (rows != 3 && rows != 4)
        (void)rsti_field_fail(value, "%s 4 rows of 4 numbers",
                              value.json ? "must be" : "is missing; it is");
    for (size_t row = 0; rows <= 4 && row < rows; row++)
        (void)rsti_field_numbers(rsti_field_at(&value, row), 4, 4, matrix->m[row]);
    /* A matrix that was inverted in floats has a last row that is only nearly right. */
    const double *last = matrix->m[3];
    if (last[0] * last[0] + last[1] * last[1] + last[2] * last[2] + (last[3] - 1) * (last[3] - 1) <
        FLT_EPSILON)
        memcpy(matrix->m[3], (double[]){0, 0, 0, 1}, sizeof matrix->m[3]);
    const char *fault = rsti_camera_matrix_fault(matrix);
    if (fault)
        (void)rsti_field_fail(value, "%s", fault);
}

/* Returns whether any has distortion. */
static bool read_frames(const field *root, array *cameras)
{
    listed_camera shared = {0};
    read_lens(root, &shared);
    bool distorted = has_distortion(root);
    const field frames = rsti_field(root, "frames");
    const size_t count = rsti_field_list(frames);
    listed_camera *list = count ? array_extend(cameras, count, sizeof *list) : NULL;
    if (count == 0)
        (void)rsti_field_fail(frames, "must be a list with at least one transform_matrix in it");
    else if (!list)
        (void)rsti_field_out_of_memory(frames);
    for (size_t i = 0; list && i < count && root->source->status == RST_OK; i++) {
        const field frame = rsti_field_at(&frames, i);
        list[i] = shared;
        read_lens(&frame, &list[i]);
        read_matrix(rsti_field(&frame, "transform_matrix"), &list[i].to_world);
        if (!list[i].width != !list[i].height)
            (void)rsti_field_fail(frame, "has only one of w and h");
        distorted = distorted || has_distortion(&frame);
    }
    return distorted;
}

rst_status rsti_transforms_read(file_data *text, const char *path, const load_observer *observer,
                                array *cameras, rst_error *error)
{
    json_document json = {0};
    document source = {path, rsti_json_parse(text, path, JSON_FROM_PROGRAMS, &json, error), error};
    if (source.status == RST_OK && read_frames(&(field){&source, &json.root}, cameras) &&
        source.status == RST_OK)
        rsti_warn(observer,
                  "%s: the lens distortion is left out: the pictures are a pinhole camera's", path);
    rsti_json_free(&json);
    return source.status;
}

static double focal_length(double given, double angle, int side)
{
    return given > 0 || angle == 0 ? given : rst_focal_length_from_fov(angle * 180 / RST_PI, side);
}

bool rsti_listed_intrinsics(const listed_camera *camera, int width, int height,
                            rst_intrinsics *intrinsics)
{
    if (camera->width && lens_is_in_pixels(camera)) {
        width = camera->width;
        height = camera->height;
    }
    const double fx = focal_length(camera->fx, camera->angle_x, width);
    const double fy = focal_length(camera->fy, camera->angle_y, height);
    *intrinsics = (rst_intrinsics){fx > 0 ? fx : fy, fy > 0 ? fy : fx,
                                   camera->has_cx ? camera->cx : width / 2.0,
                                   camera->has_cy ? camera->cy : height / 2.0};
    return intrinsics->fx > 0;
}
