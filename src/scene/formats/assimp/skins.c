/* Assimp lists each bone's vertices, and a model lists each vertex's joints. */
#include "formats/assimp/importer.h"

#include <string.h>

const model_skin *rsti_import_skin(importer *self, uint32_t node)
{
    const struct aiNode *source = ((const struct aiNode **)self->sources.items)[node];
    size_t count = 1;
    for (unsigned i = 0; i < source->mNumMeshes; i++)
        count += self->scene->mMeshes[source->mMeshes[i]]->mNumBones;
    if (count == 1)
        return NULL;
    if (count > UINT16_MAX)
        rsti_import_fail(self, RST_ERROR_LIMIT, "a node's meshes pass the limit of %d bones",
                         UINT16_MAX - 1);
    uint32_t *joints = rsti_import_alloc(self, count, sizeof *joints);
    rst_mat4 *inverse_binds = rsti_import_alloc(self, count, sizeof *inverse_binds);
    joints[0] = node;
    inverse_binds[0] = rst_mat4_identity();
    for (unsigned i = 0, joint = 1; i < source->mNumMeshes; i++) {
        const struct aiMesh *mesh = self->scene->mMeshes[source->mMeshes[i]];
        for (unsigned b = 0; b < mesh->mNumBones; b++, joint++) {
            const struct aiBone *bone = mesh->mBones[b];
            size_t found = node;
            const bool is_there =
                rsti_name_index_find(&self->nodes, bone->mName.data, &found) &&
                rst_mat4_inverse(matrix_from_assimp(&bone->mOffsetMatrix), &(rst_mat4){0});
            if (!is_there && bone->mNumWeights > 0)
                rsti_import_warn(
                    self, "a bone has no node or no bind pose; drawing its vertices at rest");
            joints[joint] = is_there ? (uint32_t)found : node;
            inverse_binds[joint] =
                is_there ? matrix_from_assimp(&bone->mOffsetMatrix) : rst_mat4_identity();
        }
    }
    model_skin *skin = &self->result->skins[self->result->skin_count++];
    *skin = (model_skin){joints, inverse_binds, count};
    return skin;
}

static void add_influence(influences *to, uint16_t joint, float weight)
{
    int place = MOST_INFLUENCES - 1;
    if (!(weight > to->weights[place] && weight < 1e30F))
        return;
    for (; place > 0 && to->weights[place - 1] < weight; place--) {
        to->weights[place] = to->weights[place - 1];
        to->joints[place] = to->joints[place - 1];
    }
    to->weights[place] = weight;
    to->joints[place] = joint;
}

/* A vertex that no bone pulls goes with joint 0, which is its own node. */
static void normalize(influences *each)
{
    float sum = 0;
    for (int i = 0; i < MOST_INFLUENCES; i++)
        sum += each->weights[i];
    if (sum == 0)
        sum = each->weights[0] = 1;
    for (int i = 0; i < MOST_INFLUENCES; i++)
        each->weights[i] /= sum;
}

void rsti_import_influences(const importer *self, const struct aiMesh *mesh, size_t first_joint,
                            array *each)
{
    import_needs(self, array_resize(each, (size_t)mesh->mNumVertices + 1, sizeof(influences)));
    influences *all = memset(each->items, 0, mesh->mNumVertices * sizeof *all);
    for (unsigned b = 0; b < mesh->mNumBones; b++) {
        const struct aiBone *bone = mesh->mBones[b];
        for (unsigned i = 0; i < bone->mNumWeights; i++)
            if (bone->mWeights[i].mVertexId < mesh->mNumVertices)
                add_influence(&all[bone->mWeights[i].mVertexId], (uint16_t)(first_joint + b),
                              bone->mWeights[i].mWeight);
    }
    for (unsigned v = 0; v < mesh->mNumVertices; v++)
        normalize(&all[v]);
}
