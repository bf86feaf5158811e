/* The lists of a model's parts, cameras and lights, and the room that posing them needs. */
#include "model/pose.h"

#include "platform/error.h"

/* A node that is hidden at rest, and that no channel can show, loses the meshes and lights of its
 * subtree: they then get no part and no id, and a model with no other light is lit as one without.
 * Cameras stay, since hiding does not affect them. False when out of memory. */
static bool drop_what_never_shows(model *self)
{
    const model_data *data = self->data;
    bool *can_show = calloc(self->node_count + 1, sizeof *can_show);
    if (!can_show)
        return false;
    for (size_t i = 0; i < data->channel_count; i++)
        can_show[data->channels[i].node] |= data->channels[i].property == NODE_VISIBLE;
    for (size_t rank = 0; rank < self->node_count; rank++) {
        const uint32_t n = node_at(self, rank);
        model_node *node = &data->nodes[n];
        can_show[n] = (can_show[n] || !node->hidden) &&
                      (node->parent == MODEL_NO_PARENT || can_show[node->parent]);
        if (!can_show[n]) {
            node->mesh_count = 0;
            node->light = NULL;
        }
    }
    free(can_show);
    return true;
}

static rst_status take_count(model *self, rst_error *error)
{
    uint64_t drawn = 0;
    uint64_t deformed = 0;
    uint64_t morphed = 0;
    for (size_t n = 0; n < self->node_count; n++) {
        const model_node *node = &self->data->nodes[n];
        if (!node->shown)
            continue;
        self->part_count += node->mesh_count * copies_of(node);
        self->camera_count += node->camera != NULL;
        self->light_count += node->light != NULL;
        if (self->part_count > MODEL_MAX_PARTS)
            return rsti_fail(error, RST_ERROR_LIMIT,
                             "its nodes place more than the limit of %d meshes", MODEL_MAX_PARTS);
        for (size_t i = 0; i < node->mesh_count; i++) {
            const model_mesh *mesh = &node->meshes[i];
            morphed += (uint64_t)mesh->mesh.vertex_count * mesh->target_count;
            mesh_counts own = {0};
            rsti_mesh_count(&mesh->mesh, &own);
            drawn += (own.triangles + own.lines + own.points) * copies_of(node);
            deformed += rsti_deformed_slots(node, mesh) ? mesh->mesh.vertex_count : 0;
        }
    }
    if (drawn > MODEL_MAX_PRIMITIVES)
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

static void *allocate(const model *self, size_t count, size_t size)
{
    return rsti_allocate_into(&self->pose->blocks, count, size);
}

/* The mesh itself, or a copy with room for whatever this node moves. NULL if out of memory. */
static const rst_mesh *mesh_to_draw(const model *self, const rst_mesh *mesh,
                                    unsigned deformed_slots)
{
    if (!deformed_slots)
        return mesh;
    rst_mesh *posed = allocate(self, 1, sizeof *posed);
    if (!posed)
        return NULL;
    *posed = *mesh;
    for (int slot = 0; slot < MODEL_SLOTS; slot++) {
        if (!(deformed_slots >> slot & 1))
            continue;
        rst_attribute *attribute = &posed->attributes[slot];
        attribute->data =
            allocate(self, posed->vertex_count, (size_t)attribute->components * sizeof(float));
        if (!attribute->data)
            return NULL;
    }
    return posed;
}

static bool add_parts(const model *self, uint32_t index, model_part **next)
{
    const model_node *node = &self->data->nodes[index];
    for (const model_mesh *mesh = node->meshes; mesh < node->meshes + node->mesh_count; mesh++) {
        const uint8_t deformed_slots = rsti_deformed_slots(node, mesh);
        const model_part part = {.mesh = mesh_to_draw(self, &mesh->mesh, deformed_slots),
                                 .material = mesh->material,
                                 .deformed_slots = deformed_slots,
                                 .bounds = mesh->bounds,
                                 .node = index,
                                 .face_numbers = mesh->face_numbers};
        if (!part.mesh)
            return false;
        for (size_t i = 0; i < copies_of(node); i++)
            *(*next)++ = part;
    }
    return true;
}

static bool create_lists(model *self)
{
    model_part *part = self->parts = allocate(self, self->part_count, sizeof *part);
    model_camera *camera = self->cameras = allocate(self, self->camera_count, sizeof *camera);
    rst_light *light = self->lights = allocate(self, self->light_count, sizeof *light);
    if (!part || !camera || !light)
        return false;
    for (size_t rank = 0; rank < self->node_count; rank++) {
        const model_node *node = &self->data->nodes[node_at(self, rank)];
        if (!node->shown)
            continue;
        if (node->mesh_count > 0 && !add_parts(self, node_at(self, rank), &part))
            return false;
        if (node->camera)
            *camera++ = *node->camera;
        if (node->light)
            *light++ = *node->light;
    }
    return true;
}

static bool create_nodes_and_skins(const model *self)
{
    const model_data *data = self->data;
    posed_node *nodes = self->pose->nodes = allocate(self, self->node_count, sizeof *nodes);
    posed_skin *skins = self->pose->skins = allocate(self, data->skin_count, sizeof *skins);
    bool ok = nodes && skins;
    for (size_t n = 0; ok && n < self->node_count; n++) {
        nodes[n].weights = allocate(self, data->nodes[n].weight_count, sizeof(double));
        ok = nodes[n].weights != NULL;
    }
    for (size_t i = 0; ok && i < data->skin_count; i++) {
        skins[i].matrices = allocate(self, data->skins[i].joint_count, sizeof(joint_matrix));
        ok = skins[i].matrices != NULL;
    }
    return ok;
}

bool rsti_model_create_pose(model *self)
{
    self->pose = calloc(1, sizeof *self->pose);
    if (!self->pose || !create_lists(self) || !create_nodes_and_skins(self))
        return false;
    rsti_model_play(self, CLIP_DEFAULT, 0);
    return true;
}

rst_status rsti_model_finish(model *self, rst_error *error)
{
    if (!drop_what_never_shows(self))
        return rsti_out_of_memory(error);
    const rst_status status = take_count(self, error);
    return status != RST_OK || rsti_model_create_pose(self) ? status : rsti_out_of_memory(error);
}
