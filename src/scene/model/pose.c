/* Posing: from a clip and a time to the nodes, and from those to the parts, cameras and lights. */
#include "model/pose.h"

#include "platform/assert.h"
#include "platform/error.h"
#include "platform/float_mode.h"

#include <math.h>
#include <string.h>

static void rest(const model *self)
{
    for (size_t n = 0; n < self->node_count; n++) {
        const model_node *node = &self->data->nodes[n];
        posed_node *posed = &self->pose->nodes[n];
        memcpy(posed->translation, node->translation, sizeof node->translation);
        memcpy(posed->rotation, node->rotation, sizeof node->rotation);
        memcpy(posed->scale, node->scale, sizeof node->scale);
        for (size_t i = 0; i < node->weight_count; i++)
            posed->weights[i] = node->weights[i];
        posed->visible = !node->hidden;
        posed->placed = node->matrix != NULL;
        if (node->matrix)
            posed->local = *node->matrix;
    }
}

static void animate(const model *self, int clip, double time)
{
    for (size_t i = 0; i < self->data->channel_count; i++) {
        const model_channel *channel = &self->data->channels[i];
        RSTI_ASSERT(channel->node < self->node_count);
        RSTI_ASSERT(channel->property != NODE_WEIGHTS ||
                    channel->first + channel->width <=
                        self->data->nodes[channel->node].weight_count);
        posed_node *node = &self->pose->nodes[channel->node];
        double *const targets[NODE_PROPERTIES] = {node->translation, node->rotation, node->scale,
                                                  node->weights, &node->visible};
        if (clip == CLIP_DEFAULT ? channel->by_default : channel->clip == clip)
            rsti_channel_apply(channel, time, targets[channel->property] + channel->first);
    }
}

static rst_mat4 from_properties(const posed_node *node)
{
    const double *t = node->translation;
    const double *r = node->rotation;
    const double *s = node->scale;
    return rst_mat4_from_trs((rst_vec3){t[0], t[1], t[2]}, (rst_quat){r[0], r[1], r[2], r[3]},
                             (rst_vec3){s[0], s[1], s[2]});
}

/* Poses the mesh's parts, which start at `part`, and returns the one that follows them. */
static model_part *pose_mesh(const model *self, uint32_t index, const model_mesh *mesh,
                             model_part *part)
{
    const model_node *node = &self->data->nodes[index];
    const posed_node *posed = &self->pose->nodes[index];
    const posed_skin *skin = node->skin && mesh->influences > 0
                                 ? &self->pose->skins[node->skin - self->data->skins]
                                 : NULL;
    const rst_mat4 transform = skin ? rst_mat4_translation(skin->origin) : posed->world;
    RSTI_ASSERT(!skin || mesh->joints_needed <= node->skin->joint_count);
    bool inside_out = false;
    model_bounds bounds = mesh->bounds;
    if (copies_of(node) > 0 && part->deformed_slots) {
        inside_out = rsti_mesh_deform(mesh, posed->weights, node->weight_count, skin, part);
        bounds = rsti_mesh_bounds(part->mesh, NULL);
    }
    for (size_t i = 0; i < copies_of(node); i++, part++) {
        part->transform =
            node->instances ? rst_mat4_multiply(transform, node->instances[i]) : transform;
        part->mirrored = inside_out != rst_mat4_mirrors(part->transform);
        part->hidden = posed->hidden;
        part->bounds = bounds;
    }
    return part;
}

static void pose_light(rst_light *light, const rst_light *own, const posed_node *node)
{
    const rst_mat4 *world = &node->world;
    const rst_vec3 forward = {0, 0, -1};
    const rst_vec3 direction = rst_vec3_normalize(rst_mat4_transform_direction(*world, forward));
    light->direction = rst_vec3_length(direction) > 0 ? direction : forward;
    light->position = rst_mat4_transform_point(*world, (rst_vec3){0, 0, 0});
    light->color = node->hidden ? (rst_rgb){0} : own->color;
}

static void follow_nodes(model *self)
{
    const model_data *data = self->data;
    posed_node *posed = self->pose->nodes;
    for (size_t rank = 0; rank < self->node_count; rank++) {
        posed_node *node = &posed[node_at(self, rank)];
        const uint32_t parent = data->nodes[node_at(self, rank)].parent;
        if (!node->placed)
            node->local = from_properties(node);
        node->world = parent == MODEL_NO_PARENT
                          ? node->local
                          : rst_mat4_multiply(posed[parent].world, node->local);
        node->hidden = node->visible == 0 || (parent != MODEL_NO_PARENT && posed[parent].hidden);
    }
    for (size_t i = 0; i < data->skin_count; i++)
        rsti_skin_pose(&data->skins[i], posed, &self->pose->skins[i]);

    model_part *part = self->parts;
    model_camera *camera = self->cameras;
    rst_light *light = self->lights;
    for (size_t rank = 0; rank < self->node_count; rank++) {
        const uint32_t index = node_at(self, rank);
        const model_node *node = &data->nodes[index];
        if (!node->shown)
            continue;
        for (size_t i = 0; i < node->mesh_count; i++)
            part = pose_mesh(self, index, &node->meshes[i], part);
        if (node->camera)
            (camera++)->transform = posed[index].world;
        if (node->light)
            pose_light(light++, node->light, &posed[index]);
    }
    RSTI_ASSERT(part == self->parts + self->part_count);
}

double rsti_clip_duration(const model *self, int clip)
{
    RSTI_ASSERT(clip >= CLIP_NONE && clip <= (int)self->clip_count);
    if (clip == CLIP_NONE)
        return 0;
    return clip == CLIP_DEFAULT ? self->duration : self->clips[clip - 1].duration;
}

rst_status rsti_model_check_clip(const model *self, int clip, double time, rst_error *error)
{
    RSTI_ASSERT(clip >= CLIP_NONE && clip <= (int)self->clip_count);
    const bool plays = clip == CLIP_DEFAULT ? time > 0 : clip != CLIP_NONE;
    const clip_fault *faults = self->data->clip_faults;
    if (!plays || !faults || faults[clip].status == RST_OK)
        return RST_OK;
    return rsti_fail(error, faults[clip].status, "%s; this animation cannot be played",
                     faults[clip].message);
}

static void pose(model *self, int clip, double time, const rst_node_pose *nodes, size_t node_count)
{
    pose_state *state = self->pose;
    const double end = rsti_clip_duration(self, clip);
    const double capped = time > end ? end : time;
    const double clamped = capped > 0 ? capped : 0;
    if (state->repeatable && node_count == 0 && clip == state->clip && clamped == state->time)
        return;
    state->repeatable = node_count == 0;
    state->clip = clip;
    state->time = clamped;
    rest(self);
    animate(self, clip, clamped);
    for (size_t i = 0; i < node_count; i++) {
        state->nodes[nodes[i].node].placed = true;
        state->nodes[nodes[i].node].local = nodes[i].to_parent;
    }
    follow_nodes(self);
}

void rsti_model_play(model *self, int clip, double time)
{
    const float_mode callers = float_mode_enter();
    pose(self, clip, time, NULL, 0);
    float_mode_restore(callers);
}

bool rsti_model_find_clip(const model *self, const char *animation, int *clip)
{
    if (!animation) {
        *clip = CLIP_DEFAULT;
        return true;
    }
    const size_t index = rsti_find_choice(animation, (const char *const *)self->clips,
                                          self->clip_count, sizeof(rst_animation_clip));
    const bool rests = strcmp(animation, "none") == 0;
    if (rests || index != SIZE_MAX)
        *clip = rests ? CLIP_NONE : (int)index + 1;
    return rests || index != SIZE_MAX;
}

rst_status rst_model_pose(rst_model *posed, const rst_pose *given, rst_error *error)
{
    const rst_pose wanted = given ? *given : (rst_pose){0};
    if (!posed || (wanted.node_count > 0 && !wanted.nodes) || isnan(wanted.time))
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "a pose needs a model, a time, and as many nodes as it says");
    int clip = 0;
    if (!rsti_model_find_clip(posed, wanted.animation, &clip))
        return rsti_fail_choice("animation", wanted.animation, (const char *const *)posed->clips,
                                posed->clip_count, sizeof(rst_animation_clip), error);
    const rst_status status = rsti_model_check_clip(posed, clip, wanted.time, error);
    if (status != RST_OK)
        return status;
    for (size_t i = 0; i < wanted.node_count; i++)
        if (wanted.nodes[i].node >= posed->node_count)
            return rsti_fail(error, RST_ERROR_ARGUMENT, "there is no node %zu: the model has %zu",
                             wanted.nodes[i].node, posed->node_count);
    const float_mode callers = float_mode_enter();
    pose(posed, clip, wanted.time, wanted.nodes, wanted.node_count);
    float_mode_restore(callers);
    posed->times_posed++;
    return RST_OK;
}
