#include "formats/scene_file/reader.h"

static bool read_turn(field value, double *amount, rst_vec3 *axis)
{
    double v[4] = {0};
    if (!rsti_field_numbers(value, 4, 4, v))
        return false;
    *amount = v[0];
    *axis = (rst_vec3){v[1], v[2], v[3]};
    return rst_vec3_length(*axis) > 0 ||
           rsti_field_fail(value, "the axis has no length: expected [degrees, x, y, z]");
}

/* The identity for a spin, which is no fixed matrix. */
static rst_mat4 read_step(const field *step)
{
    rst_vec3 v = {0};
    double amount = 0;
    double entries[16];
    const field scale = rsti_field(step, "scale");
    if (rsti_field_vector(rsti_field(step, "translate"), &v))
        return rst_mat4_translation(v);
    if (json_is(scale.json, JSON_NUMBER) && rsti_field_number(scale, &amount))
        return rst_mat4_scaling((rst_vec3){amount, amount, amount});
    if (rsti_field_vector(scale, &v))
        return rst_mat4_scaling(v);
    if (read_turn(rsti_field(step, "rotate"), &amount, &v))
        return rst_mat4_rotation(amount, v);
    rst_mat4 matrix = rst_mat4_identity();
    if (rsti_field_numbers(rsti_field(step, "matrix"), 16, 16, entries)) {
        for (int i = 0; i < 16; i++)
            matrix.m[i / 4][i % 4] = entries[i];
    }
    return matrix;
}

void rsti_read_transform(scene_reader *reader, field value, scene_object *object)
{
    static const char *const keys[] = {"translate", "scale", "rotate", "matrix", "spin", NULL};
    const size_t count = rsti_field_list(value);
    spin_step *spins = NULL;
    object->transform = rst_mat4_identity();
    for (size_t i = 0; i < count; i++) {
        const field step = rsti_field_at(&value, i);
        if (rsti_field_object(step, keys) && json_member_count(step.json) != 1)
            rsti_field_fail(step, "a step has exactly one key, so that their order is clear");
        object->transform = rst_mat4_multiply(object->transform, read_step(&step));

        spin_step spin = {.before = object->transform};
        if (!read_turn(rsti_field(&step, "spin"), &spin.degrees_per_second, &spin.axis))
            continue;
        if (!spins)
            object->spins = spins = rsti_reader_allocate(reader, step, count, sizeof *spins);
        if (!spins)
            return;
        spins[object->spin_count++] = spin;
        object->transform = rst_mat4_identity();
    }
}
