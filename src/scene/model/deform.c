/* Morph targets and linear blend skinning. */
#include "model/pose.h"

#include "platform/assert.h"

#include <string.h>

void rsti_skin_pose(const model_skin *skin, const posed_node *nodes, posed_skin *posed)
{
    for (size_t j = 0; j < skin->joint_count; j++) {
        rst_mat4 matrix = rst_mat4_multiply(nodes[skin->joints[j]].world, skin->inverse_binds[j]);
        if (j == 0)
            posed->origin = (rst_vec3){matrix.m[0][3], matrix.m[1][3], matrix.m[2][3]};
        matrix.m[0][3] -= posed->origin.x;
        matrix.m[1][3] -= posed->origin.y;
        matrix.m[2][3] -= posed->origin.z;
        for (int row = 0; row < 3; row++)
            for (int column = 0; column < 4; column++)
                posed->matrices[j].m[row][column] = (float)matrix.m[row][column];
    }
}

uint8_t rsti_deformed_slots(const model_node *node, const model_mesh *mesh)
{
    const unsigned spatial = 1 << RST_SLOT_POSITION | 1 << RST_SLOT_NORMAL | 1 << RST_SLOT_TANGENT;
    unsigned slots = 0;
    unsigned present = 0;
    for (int slot = 0; slot < MODEL_SLOTS; slot++) {
        present |= (unsigned)(mesh->mesh.attributes[slot].data != NULL) << slot;
        for (size_t t = 0; t < mesh->target_count && t < node->weight_count; t++)
            slots |= (unsigned)(mesh->targets[t].offsets[slot] != NULL) << slot;
    }
    if ((node->skin && mesh->influences > 0) || (slots && mesh->made_tangents_along))
        slots |= spatial;
    return (uint8_t)(slots & present);
}

/* Says whether any target moved it. */
static bool morph(const model_mesh *mesh, const double *weights, size_t weight_count, int slot,
                  float *out)
{
    RSTI_ASSERT(mesh->mesh.attributes[slot].type == RST_ATTRIBUTE_FLOAT);
    const rst_attribute *rest = &mesh->mesh.attributes[slot];
    const size_t count = (size_t)rest->components * mesh->mesh.vertex_count;
    memcpy(out, rest->data, count * sizeof *out);
    bool moved = false;
    for (size_t t = 0; t < mesh->target_count && t < weight_count; t++) {
        const float *offsets = mesh->targets[t].offsets[slot];
        const float weight = (float)weights[t];
        if (!offsets || weight == 0)
            continue;
        moved = true;
        for (size_t i = 0; i < count; i++)
            out[i] += weight * offsets[i];
    }
    return moved;
}

static joint_matrix blend_joints(const model_mesh *mesh, const posed_skin *skin, size_t vertex)
{
    joint_matrix sum = {0};
    for (size_t i = vertex * mesh->influences; i < (vertex + 1) * mesh->influences; i++) {
        if (mesh->weights[i] == 0)
            continue;
        const joint_matrix *joint = &skin->matrices[mesh->joints[i]];
        for (int row = 0; row < 3; row++)
            for (int column = 0; column < 4; column++)
                sum.m[row][column] += mesh->weights[i] * joint->m[row][column];
    }
    return sum;
}

static void transform(const joint_matrix *matrix, float w, float *xyz)
{
    const float x = xyz[0];
    const float y = xyz[1];
    const float z = xyz[2];
    for (int row = 0; row < 3; row++) {
        const float *m = matrix->m[row];
        xyz[row] = m[0] * x + m[1] * y + m[2] * z + m[3] * w;
    }
}

/* A normal goes through the inverse transpose. For a matrix with the rows a, b and c, that has the
 * rows b x c, c x a and a x b, divided by the determinant. The result is normalized anyway, so only
 * the determinant's sign is needed, which is `handedness`. */
static void transform_normal(const joint_matrix *matrix, double handedness, float *xyz)
{
    const rst_vec3 normal = rst_vec3_scale(vec3_from_floats(xyz), handedness);
    const rst_vec3 a = vec3_from_floats(matrix->m[0]);
    const rst_vec3 b = vec3_from_floats(matrix->m[1]);
    const rst_vec3 c = vec3_from_floats(matrix->m[2]);
    const rst_vec3 turned = {rst_vec3_dot(rst_vec3_cross(b, c), normal),
                             rst_vec3_dot(rst_vec3_cross(c, a), normal),
                             rst_vec3_dot(rst_vec3_cross(a, b), normal)};
    vec3_to_floats(rst_vec3_normalize(turned), xyz);
}

static bool mirrors(const joint_matrix *matrix)
{
    const float(*m)[4] = matrix->m;
    return m[0][0] * (m[1][1] * m[2][2] - m[1][2] * m[2][1]) +
               m[0][1] * (m[1][2] * m[2][0] - m[1][0] * m[2][2]) +
               m[0][2] * (m[1][0] * m[2][1] - m[1][1] * m[2][0]) <
           0;
}

static bool skin_vertices(const model_mesh *mesh, const posed_skin *skin, float *const *out)
{
    size_t mirrored = 0;
    for (size_t v = 0; v < mesh->mesh.vertex_count; v++) {
        const joint_matrix matrix = blend_joints(mesh, skin, v);
        const float handedness = mirrors(&matrix) ? -1 : 1;
        mirrored += handedness < 0;
        transform(&matrix, 1, out[RST_SLOT_POSITION] + 3 * v);
        if (out[RST_SLOT_NORMAL])
            transform_normal(&matrix, handedness, out[RST_SLOT_NORMAL] + 3 * v);
        if (out[RST_SLOT_TANGENT]) {
            transform(&matrix, 0, out[RST_SLOT_TANGENT] + 4 * v);
            out[RST_SLOT_TANGENT][4 * v + 3] *= handedness;
        }
    }
    return mirrored > mesh->mesh.vertex_count / 2;
}

bool rsti_mesh_deform(const model_mesh *mesh, const double *weights, size_t weight_count,
                      const posed_skin *skin, const model_part *part)
{
    float *out[MODEL_SLOTS] = {0};
    bool morphed = false;
    for (int slot = 0; slot < MODEL_SLOTS; slot++) {
        if (part->deformed_slots >> slot & 1) {
            out[slot] = (float *)part->mesh->attributes[slot].data;
            morphed |= morph(mesh, weights, weight_count, slot, out[slot]);
        }
    }
    if (morphed && mesh->made_normals)
        rsti_mesh_flat_normals(part->mesh, out[RST_SLOT_NORMAL]);
    if (morphed && mesh->made_tangents_along)
        rsti_mesh_tangents(part->mesh, mesh->made_tangents_along, mesh->tangent_weld,
                           out[RST_SLOT_TANGENT]);
    return skin && out[RST_SLOT_POSITION] && skin_vertices(mesh, skin, out);
}
