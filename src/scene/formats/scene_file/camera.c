#include "camera/choice.h"
#include "formats/scene_file/reader.h"

#include <string.h>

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
    rsti_field_exclusive(value,
                         (const char *[]){"fovy", "frustum", "ortho", "intrinsics", "scale", NULL});
    if (rsti_field_positive(rsti_field(value, "scale"), values))
        camera->lens = LENS_SCALE;
    if (read_window(rsti_field(value, "ortho"), values))
        camera->lens = LENS_BOX;
    if (read_window(rsti_field(value, "frustum"), values)) {
        camera->lens = LENS_FRUSTUM;
        for (int i = 0; given->near_plane > 0 && i < 4; i++)
            values[i] /= given->near_plane;
    }
    if (given->has_intrinsics) {
        camera->lens = LENS_INTRINSICS;
        memcpy(values, &given->intrinsics, sizeof given->intrinsics);
    }
    if (given->projection == RST_PROJECTION_PERSPECTIVE && lens_has_size(camera->lens))
        rsti_field_fail(rsti_field(value, "projection"),
                        "cannot be perspective together with \"%s\"",
                        camera->lens == LENS_BOX ? "ortho" : "scale");
}

/* An `ortho` that is off centre is in the world's own x and y, as for gluOrtho2D, unless something
 * says where the camera is. */
static void place_flat_view(scene_camera *camera)
{
    rst_camera_options *given = &camera->given;
    const double *sides = camera->lens_values;
    if (camera->lens != LENS_BOX || (sides[0] == -sides[1] && sides[2] == -sides[3]) ||
        given->has_target || given->has_orbit || given->has_up ||
        projection_has_direction(given->projection))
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

void rsti_read_camera(scene_reader *reader, field value, bool of_object, scene_camera *camera)
{
    static const char *const keys[] = {"frustum", "ortho",        "scale", "region",
                                       "section", "hidden_lines", NULL};
    rst_camera_options *given = &camera->given;
    if (!rsti_read_table(reader, value, rsti_camera_table, given, keys))
        return;
    rsti_field_exclusive(&value, (const char *[]){"eye", "orbit", "view", NULL});
    rsti_field_exclusive(&value, (const char *[]){"eye", "distance", NULL});
    /* A camera that is placed looks at the origin; one that is fitted, at the scene. */
    given->has_target = given->has_target || given->has_eye || given->distance != 0;
    read_lens(&value, camera);
    place_flat_view(camera);
    read_region(rsti_field(&value, "region"), camera);
    const field section = rsti_field(&value, "section");
    camera->has_section = rsti_field_numbers(section, 4, 4, camera->section);
    if (camera->has_section && !rsti_is_plane(camera->section))
        rsti_field_fail(section, "must be " PLANE_EXPECTED);
    bool dashed = false;
    if (rsti_field_bool(rsti_field(&value, "hidden_lines"), &dashed))
        camera->hidden_lines = dashed ? RST_SWITCH_ON : RST_SWITCH_OFF;
    const char *fault = rsti_camera_fault(camera);
    if (fault)
        rsti_field_fail(value, "%s", fault);

    /* An object's camera that says nothing of its place or its lens takes them from the scene's. */
    const size_t passive_keys = (size_t)camera->has_region + camera->has_section +
                                (camera->hidden_lines != RST_SWITCH_DEFAULT) +
                                (given->projection != RST_PROJECTION_DEFAULT &&
                                 !projection_has_direction(given->projection));
    camera->follows = of_object && json_member_count(value.json) == passive_keys;
}
