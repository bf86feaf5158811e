/* Flattening a model's nodes into parts, cameras and lights. */
#include "model/edit.h"

#include "platform/error.h"
#include "platform/float_mode.h"

static uint32_t node_at(const model *self, size_t rank)
{
    return self->data->order ? self->data->order[rank] : (uint32_t)rank;
}

static bool is_deformed(const model_node *node, const model_mesh *mesh)
{
    for (int slot = 0; slot < MODEL_SLOTS; slot++)
        if (rsti_node_deforms(node, mesh, slot))
            return true;
    return false;
}

static rst_mat4 local_matrix(const model_node *node)
{
    if (node->matrix)
        return *node->matrix;
    const double *t = node->translation;
    const double *r = node->rotation;
    const double *s = node->scale;
    return rst_mat4_from_trs((rst_vec3){t[0], t[1], t[2]}, (rst_quat){r[0], r[1], r[2], r[3]},
                             (rst_vec3){s[0], s[1], s[2]});
}

static void pose_part(model_part *part, const model_node *node, const model_mesh *mesh)
{
    const bool skinned = node->skin && mesh->influences > 0;
    part->transform = skinned ? rst_mat4_translation(node->skin->origin) : node->world;
    part->mirrored = skinned ? node->skin->mirrored : rst_mat4_mirrors(node->world);
    if (part->mesh != &mesh->mesh) {
        rsti_mesh_deform(mesh, node, part->mesh);
        part->bounds = rsti_mesh_bounds(part->mesh, NULL);
    }
}

static void pose_light(rst_light *light, const rst_mat4 *world)
{
    const rst_vec3 forward = {0, 0, -1};
    const rst_vec3 direction = rst_vec3_normalize(rst_mat4_transform_direction(*world, forward));
    light->direction = rst_vec3_length(direction) > 0 ? direction : forward;
    light->position = rst_mat4_transform_point(*world, (rst_vec3){0, 0, 0});
}

static void pose(model *self)
{
    model_data *data = self->data;
    for (size_t i = 0; i < data->channel_count; i++)
        rsti_channel_apply(&data->channels[i], data->time);
    for (size_t rank = 0; rank < self->node_count; rank++) {
        model_node *node = &data->nodes[node_at(self, rank)];
        node->world = local_matrix(node);
        if (node->parent != MODEL_NO_PARENT)
            node->world = rst_mat4_multiply(data->nodes[node->parent].world, node->world);
    }
    for (size_t i = 0; i < data->skin_count; i++)
        rsti_skin_pose(&data->skins[i], data->nodes);

    model_part *part = self->parts;
    model_camera *camera = self->cameras;
    rst_light *light = self->lights;
    for (size_t rank = 0; rank < self->node_count; rank++) {
        const model_node *node = &data->nodes[node_at(self, rank)];
        if (!node->shown)
            continue;
        for (size_t i = 0; i < node->mesh_count; i++)
            pose_part(part++, node, &node->meshes[i]);
        if (node->camera)
            (camera++)->transform = node->world;
        if (node->light)
            pose_light(light++, &node->world);
    }
}

void rsti_model_pose(model *self, double time)
{
    const float_mode callers = float_mode_enter();
    const double capped = time > self->duration ? self->duration : time;
    const double clamped = capped > 0 ? capped : 0;
    if (clamped != self->data->time) {
        self->data->time = clamped;
        pose(self);
    }
    float_mode_restore(callers);
}

static rst_status take_count(model *self, rst_error *error)
{
    mesh_counts drawn = {0};
    uint64_t deformed = 0;
    uint64_t morphed = 0;
    for (size_t n = 0; n < self->node_count; n++) {
        const model_node *node = &self->data->nodes[n];
        if (!node->shown)
            continue;
        self->part_count += node->mesh_count;
        self->camera_count += node->camera != NULL;
        self->light_count += node->light != NULL;
        if (self->part_count > MODEL_MAX_PARTS)
            return rsti_fail(error, RST_ERROR_LIMIT,
                             "its nodes place more than the limit of %d meshes", MODEL_MAX_PARTS);
        for (size_t i = 0; i < node->mesh_count; i++) {
            const model_mesh *mesh = &node->meshes[i];
            morphed += (uint64_t)mesh->mesh.vertex_count * mesh->target_count;
            rsti_mesh_count(&mesh->mesh, &drawn);
            deformed += is_deformed(node, mesh) ? mesh->mesh.vertex_count : 0;
        }
    }
    if (drawn.triangles + drawn.lines + drawn.points > MODEL_MAX_PRIMITIVES)
        return rsti_fail(error, RST_ERROR_LIMIT,
                         "its instances add up to more than the limit of %d primitives",
                         MODEL_MAX_PRIMITIVES);
    if (deformed > MODEL_MAX_DEFORMED)
        return rsti_fail(error, RST_ERROR_LIMIT,
                         "its skins and morphs move more than the limit of %d vertices",
                         MODEL_MAX_DEFORMED);
    if (morphed > MODEL_MAX_MORPHED)
        return rsti_fail(error, RST_ERROR_LIMIT,
                         "its morph targets hold more than the limit of %llu vertices",
                         (unsigned long long)MODEL_MAX_MORPHED);
    return RST_OK;
}

/* The mesh itself, or a copy with room for whatever this node moves. NULL if out of memory. */
static const rst_mesh *mesh_to_draw(model *self, const model_node *node, const model_mesh *mesh)
{
    if (!is_deformed(node, mesh))
        return &mesh->mesh;
    rst_mesh *posed = rsti_model_alloc(self, 1, sizeof *posed);
    if (!posed)
        return NULL;
    *posed = mesh->mesh;
    for (int slot = 0; slot < MODEL_SLOTS; slot++) {
        if (!rsti_node_deforms(node, mesh, slot))
            continue;
        rst_attribute *attribute = &posed->attributes[slot];
        attribute->data = rsti_model_alloc(self, posed->vertex_count,
                                           (size_t)attribute->components * sizeof(float));
        if (!attribute->data)
            return NULL;
    }
    return posed;
}

static bool create_lists(model *self)
{
    model_part *part = self->parts = rsti_model_alloc(self, self->part_count, sizeof *part);
    model_camera *camera = self->cameras =
        rsti_model_alloc(self, self->camera_count, sizeof *camera);
    rst_light *light = self->lights = rsti_model_alloc(self, self->light_count, sizeof *light);
    if (!part || !camera || !light)
        return false;
    for (size_t rank = 0; rank < self->node_count; rank++) {
        const model_node *node = &self->data->nodes[node_at(self, rank)];
        if (!node->shown)
            continue;
        for (size_t i = 0; i < node->mesh_count; i++, part++) {
            const model_mesh *mesh = &node->meshes[i];
            *part = (model_part){.mesh = mesh_to_draw(self, node, mesh),
                                 .material = mesh->material,
                                 .bounds = mesh->bounds,
                                 .node = node_at(self, rank)};
            if (!part->mesh)
                return false;
        }
        if (node->camera)
            *camera++ = *node->camera;
        if (node->light)
            *light++ = *node->light;
    }
    return true;
}

rst_status rsti_model_finish(model *self, rst_error *error)
{
    const rst_status status = take_count(self, error);
    if (status != RST_OK)
        return status;
    if (!create_lists(self))
        return rsti_out_of_memory(error);
    pose(self);
    return RST_OK;
}
