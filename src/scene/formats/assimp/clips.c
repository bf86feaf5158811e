/* Animations, as key frames for nodes. As in glTF, each plays by default unless it moves a node
 * that an earlier one moves. */
#include "formats/assimp/importer.h"

static const double usual_ticks_per_second = 25;

/* Of a rotation whose columns are these axes, by Shepperd's method ("Quaternion from Rotation
 * Matrix", 1978): each row of `products` is the quaternion times four times one of its own
 * components, and the row with the greatest such component loses the least to rounding. */
static void rotation_of(const rst_vec3 axes[3], double xyzw[4])
{
    const rst_vec3 x = axes[0];
    const rst_vec3 y = axes[1];
    const rst_vec3 z = axes[2];
    const double products[4][4] = {{1 + x.x - y.y - z.z, x.y + y.x, x.z + z.x, y.z - z.y},
                                   {x.y + y.x, 1 - x.x + y.y - z.z, y.z + z.y, z.x - x.z},
                                   {x.z + z.x, y.z + z.y, 1 - x.x - y.y + z.z, x.y - y.x},
                                   {y.z - z.y, z.x - x.z, x.y - y.x, 1 + x.x + y.y + z.z}};
    int best = 3;
    for (int i = 0; i < 3; i++)
        best = products[i][i] > products[best][best] ? i : best;
    for (int i = 0; i < 4; i++)
        xyzw[i] = products[best][i] / (2 * sqrt(products[best][best]));
}

/* Key frames replace a translation, a rotation or a scale, so a node that has any needs its matrix
 * as those three. A mirror becomes three negative scales, as it does in Assimp's keys. */
static void split_matrix(model_node *node)
{
    const rst_mat4 *matrix = node->matrix;
    if (!matrix)
        return;
    const double sign = rst_mat4_mirrors(*matrix) ? -1 : 1;
    rst_vec3 axes[3];
    for (int i = 0; i < 3; i++) {
        const rst_vec3 column = {matrix->m[0][i], matrix->m[1][i], matrix->m[2][i]};
        node->translation[i] = matrix->m[i][3];
        node->scale[i] = sign * rst_vec3_length(column);
        axes[i] = rst_vec3_scale(rst_vec3_normalize(column), sign);
    }
    rotation_of(axes, node->rotation);
    node->matrix = NULL;
}

/* Gives its time in ticks. */
static double read_key(const struct aiNodeAnim *source, node_property property, size_t key,
                       float *values)
{
    if (property == NODE_ROTATION) {
        const struct aiQuaternion q = source->mRotationKeys[key].mValue;
        vec3_to_floats((rst_vec3){q.x, q.y, q.z}, values);
        values[3] = q.w;
        return source->mRotationKeys[key].mTime;
    }
    const struct aiVectorKey *keys =
        property == NODE_TRANSLATION ? source->mPositionKeys : source->mScalingKeys;
    vec3_to_floats((rst_vec3){keys[key].mValue.x, keys[key].mValue.y, keys[key].mValue.z}, values);
    return keys[key].mTime;
}

/* Gives the time of its last key. */
static double add_channel(importer *self, const struct aiNodeAnim *source, double ticks_per_second,
                          model_channel made)
{
    const unsigned counts[] = {source->mNumPositionKeys, source->mNumRotationKeys,
                               source->mNumScalingKeys};
    made.key_count = counts[made.property];
    made.width = made.property == NODE_ROTATION ? 4 : 3;
    float *times = rsti_import_alloc(self, made.key_count, sizeof *times);
    float *values = rsti_import_alloc(self, made.key_count, made.width * sizeof *values);
    float latest = 0;
    for (size_t key = 0; key < made.key_count; key++) {
        const double time =
            read_key(source, made.property, key, values + key * made.width) / ticks_per_second;
        times[key] = latest = time > latest && time < 1e30 ? (float)time : latest;
    }
    made.times = times;
    made.values = values;
    if (made.key_count > 0)
        self->result->channels[self->result->channel_count++] = made;
    return latest;
}

/* The root's matrix is ours, and no clip may replace it. */
static bool find_node(const importer *self, const struct aiNodeAnim *channel, size_t *node)
{
    return rsti_name_index_find(&self->nodes, channel->mNodeName.data, node) && *node > 0;
}

/* `moved` says which nodes the default animation has so far. */
static void add_clip(importer *self, const struct aiAnimation *source, bool *moved)
{
    imported_model *result = self->result;
    rst_animation_clip *clip = &result->clips[result->clip_count++];
    model_channel kind = {.clip = (int)result->clip_count, .by_default = true};
    size_t node = 0;
    for (unsigned i = 0; i < source->mNumChannels; i++)
        if (find_node(self, source->mChannels[i], &node) && moved[node])
            kind.by_default = false;
    const double rate =
        source->mTicksPerSecond > 0 ? source->mTicksPerSecond : usual_ticks_per_second;
    clip->name = rsti_import_text(self, source->mName.data);
    for (unsigned i = 0; i < source->mNumChannels; i++) {
        if (!find_node(self, source->mChannels[i], &node))
            continue;
        kind.node = (uint32_t)node;
        moved[node] |= kind.by_default;
        split_matrix(&result->nodes[node]);
        for (kind.property = NODE_TRANSLATION; kind.property <= NODE_SCALE; kind.property++)
            clip->duration =
                larger(clip->duration, add_channel(self, source->mChannels[i], rate, kind));
    }
    if (kind.by_default)
        result->duration = larger(result->duration, clip->duration);
    if (source->mNumMorphMeshChannels > 0)
        rsti_import_warn(self, "blend shapes are not read; drawing without their animation");
}

void rsti_import_clips(importer *self)
{
    const struct aiScene *scene = self->scene;
    imported_model *result = self->result;
    size_t channels = 0;
    for (unsigned i = 0; i < scene->mNumAnimations; i++)
        channels += 3 * (size_t)scene->mAnimations[i]->mNumChannels;
    result->channels = rsti_import_alloc(self, channels, sizeof *result->channels);
    result->clips = rsti_import_alloc(self, scene->mNumAnimations, sizeof *result->clips);
    bool *moved = rsti_import_alloc(self, result->node_count, sizeof *moved);
    for (unsigned i = 0; i < scene->mNumAnimations; i++)
        add_clip(self, scene->mAnimations[i], moved);
}
