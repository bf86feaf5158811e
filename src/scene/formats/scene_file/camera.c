#include "camera/choice.h"
#include "formats/scene_file/reader.h"
#include "formats/scene_file/words.h"

static void read_place(const field *value, rst_camera_options *given)
{
    rsti_field_exclusive(value, (const char *[]){"eye", "orbit", "view", NULL});
    rsti_field_exclusive(value, (const char *[]){"eye", "distance", NULL});
    given->has_eye = rsti_field_vector(rsti_field(value, "eye"), &given->eye);
    given->has_up = rsti_field_vector(rsti_field(value, "up"), &given->up);
    double angles[3] = {0};
    given->has_orbit = rsti_field_numbers(rsti_field(value, "orbit"), 2, 3, angles);
    given->yaw = angles[0];
    given->pitch = angles[1];
    given->roll = angles[2];
    int view = 0;
    if (rsti_field_word(rsti_field(value, "view"), rsti_view_words, &view))
        rsti_camera_set_view(given, view);
    const bool placed = rsti_field_positive(rsti_field(value, "distance"), &given->distance);
    /* A camera that is placed looks at the origin; one that is fitted, at the scene. */
    given->has_target =
        rsti_field_vector(rsti_field(value, "target"), &given->target) || placed || given->has_eye;
    given->has_near = rsti_field_number(rsti_field(value, "near"), &given->near_plane);
    given->has_far = rsti_field_number(rsti_field(value, "far"), &given->far_plane);
}

static bool read_window(field value, double sides[4])
{
    if (!rsti_field_numbers(value, 4, 4, sides))
        return false;
    return (sides[0] != sides[1] && sides[2] != sides[3]) ||
           rsti_field_fail(value, "[left, right, bottom, top] has no width or no height");
}

static void read_lens(const field *value, scene_camera *camera)
{
    rst_camera_options *given = &camera->given;
    double *values = camera->lens_values;
    rsti_field_exclusive(value, (const char *[]){"fovy", "frustum", "ortho", "intrinsics", NULL});
    const field fovy = rsti_field(value, "fovy");
    if (rsti_field_positive(fovy, &given->fovy) && given->fovy >= 180)
        rsti_field_fail(fovy, "must be below 180");
    if (read_window(rsti_field(value, "ortho"), values))
        camera->lens = LENS_BOX;
    if (read_window(rsti_field(value, "frustum"), values)) {
        camera->lens = LENS_FRUSTUM;
        for (int i = 0; given->near_plane > 0 && i < 4; i++)
            values[i] /= given->near_plane;
    }
    const field intrinsics = rsti_field(value, "intrinsics");
    if (rsti_field_numbers(intrinsics, 4, 4, values)) {
        camera->lens = LENS_INTRINSICS;
        rsti_field_positive(rsti_field_at(&intrinsics, 0), &values[0]);
        rsti_field_positive(rsti_field_at(&intrinsics, 1), &values[1]);
    }
    const field projection = rsti_field(value, "projection");
    int index = 0;
    if (rsti_field_word(projection, rsti_projection_words, &index))
        given->projection = (rst_projection)(RST_PROJECTION_PERSPECTIVE + index);
    if (given->projection == RST_PROJECTION_PERSPECTIVE && camera->lens == LENS_BOX)
        rsti_field_fail(projection, "cannot be perspective together with \"ortho\"");
}

/* An `ortho` that is off centre is in the world's own x and y, as for gluOrtho2D, unless something
 * says where the camera is. */
static void place_flat_view(scene_camera *camera)
{
    rst_camera_options *given = &camera->given;
    const double *sides = camera->lens_values;
    if (camera->lens != LENS_BOX || (sides[0] == -sides[1] && sides[2] == -sides[3]) ||
        given->has_target || given->has_orbit || given->has_up ||
        given->projection > RST_PROJECTION_ORTHO)
        return;
    given->has_eye = given->has_target = true;
    given->target = (rst_vec3){0, 0, -1};
}

static void read_region(field value, scene_camera *camera)
{
    double *region = camera->region;
    camera->has_region = rsti_field_numbers(value, 4, 4, region);
    for (size_t i = 0; i < 4; i++)
        rsti_field_range(rsti_field_at(&value, i), 0, 1, &region[i]);
    if (camera->has_region && (region[2] == 0 || region[3] == 0))
        rsti_field_fail(value, "[x, y, width, height] has no width or no height");
}

void rsti_read_camera(field value, bool of_object, scene_camera *camera)
{
    static const char *const keys[] = {"eye",      "target",     "up",         "orbit",  "view",
                                       "distance", "near",       "far",        "fovy",   "frustum",
                                       "ortho",    "intrinsics", "projection", "region", NULL};
    if (!rsti_field_object(value, keys))
        return;
    read_place(&value, &camera->given);
    read_lens(&value, camera);
    place_flat_view(camera);
    read_region(rsti_field(&value, "region"), camera);
    const char *fault = rsti_camera_fault(camera);
    if (fault)
        rsti_field_fail(value, "%s", fault);

    const rst_projection projection = camera->given.projection;
    const size_t passive_keys =
        (size_t)camera->has_region +
        (projection == RST_PROJECTION_PERSPECTIVE || projection == RST_PROJECTION_ORTHO);
    camera->follows = of_object && json_member_count(value.json) == passive_keys;
}
