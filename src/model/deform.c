/* Morph targets and linear blend skinning. */
#include "model/edit.h"

#include <string.h>

void rsti_skin_pose(model_skin *skin, const model_node *nodes)
{
    for (size_t j = 0; j < skin->joint_count; j++) {
        rst_mat4 matrix = rst_mat4_multiply(nodes[skin->joints[j]].world, skin->inverse_binds[j]);
        if (j == 0) {
            skin->origin = (rst_vec3){matrix.m[0][3], matrix.m[1][3], matrix.m[2][3]};
            skin->mirrored = rst_mat4_mirrors(matrix);
        }
        matrix.m[0][3] -= skin->origin.x;
        matrix.m[1][3] -= skin->origin.y;
        matrix.m[2][3] -= skin->origin.z;
        for (int row = 0; row < 3; row++)
            for (int column = 0; column < 4; column++)
                skin->matrices[j].m[row][column] = (float)matrix.m[row][column];
    }
}

bool rsti_node_deforms(const model_node *node, const model_mesh *mesh, int slot)
{
    if (!mesh->mesh.attributes[slot].data)
        return false;
    const bool is_spatial =
        slot == RST_SLOT_POSITION || slot == RST_SLOT_NORMAL || slot == RST_SLOT_TANGENT;
    if (is_spatial && node->skin && mesh->influences > 0)
        return true;
    for (size_t t = 0; t < mesh->target_count && t < node->weight_count; t++)
        if (mesh->targets[t].offsets[slot])
            return true;
    return false;
}

static void morph(const model_mesh *mesh, const model_node *node, int slot, float *out)
{
    const rst_attribute *rest = &mesh->mesh.attributes[slot];
    const size_t count = (size_t)rest->components * mesh->mesh.vertex_count;
    memcpy(out, rest->data, count * sizeof *out);
    for (size_t t = 0; t < mesh->target_count && t < node->weight_count; t++) {
        const float *offsets = mesh->targets[t].offsets[slot];
        const float weight = (float)node->weights[t];
        if (offsets && weight != 0)
            for (size_t i = 0; i < count; i++)
                out[i] += weight * offsets[i];
    }
}

static joint_matrix blend_joints(const model_mesh *mesh, const model_skin *skin, size_t vertex)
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

/* The cofactors are the inverse transpose times the determinant, whose sign is `handedness`. */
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

static void skin_vertices(const model_mesh *mesh, const model_skin *skin, float *const *out)
{
    const float handedness = skin->mirrored ? -1 : 1;
    for (size_t v = 0; v < mesh->mesh.vertex_count; v++) {
        const joint_matrix matrix = blend_joints(mesh, skin, v);
        transform(&matrix, 1, out[RST_SLOT_POSITION] + 3 * v);
        if (out[RST_SLOT_NORMAL])
            transform_normal(&matrix, handedness, out[RST_SLOT_NORMAL] + 3 * v);
        if (out[RST_SLOT_TANGENT]) {
            transform(&matrix, 0, out[RST_SLOT_TANGENT] + 4 * v);
            out[RST_SLOT_TANGENT][4 * v + 3] *= handedness;
        }
    }
}

void rsti_mesh_deform(const model_mesh *mesh, const model_node *node, const rst_mesh *posed)
{
    float *out[MODEL_SLOTS] = {0};
    for (int slot = 0; slot < MODEL_SLOTS; slot++) {
        if (rsti_node_deforms(node, mesh, slot)) {
            out[slot] = (float *)posed->attributes[slot].data;
            morph(mesh, node, slot, out[slot]);
        }
    }
    if (node->skin && mesh->influences > 0 && out[RST_SLOT_POSITION])
        skin_vertices(mesh, node->skin, out);
}
