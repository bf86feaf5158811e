/* glTF's node tree, and the meshes and skins that hang on it. */
#include "formats/gltf/reader.h"

/* What a mesh of the file has become. */
typedef struct mesh_entry {
    bool wanted;
    model_mesh *primitives;
    size_t count, target_count, joints_needed;
} mesh_entry;

static void read_transform(gltf_reader *self, const field *object, model_node *node)
{
    (void)rsti_gltf_numbers(self, object, "translation", node->translation, 3);
    (void)rsti_gltf_numbers(self, object, "rotation", node->rotation, 4);
    (void)rsti_gltf_numbers(self, object, "scale", node->scale, 3);
    double numbers[16];
    if (!rsti_gltf_numbers(self, object, "matrix", numbers, 16))
        return;
    rst_mat4 *matrix = rsti_gltf_alloc(self, object, 1, sizeof *matrix);
    for (int i = 0; matrix && i < 16; i++)
        matrix->m[i % 4][i / 4] = numbers[i];
    node->matrix = matrix;
}

static bool is_hidden(gltf_reader *self, const field *object)
{
    field extensions;
    const field extension = gltf_extension(self, object, "KHR_node_visibility", &extensions);
    const field visible = rsti_gltf_member(self, &extension, "visible", JSON_BOOLEAN);
    return visible.json && !visible.json->truth;
}

static size_t node_in_list(gltf_reader *self, const field *list, size_t i)
{
    const field number = rsti_gltf_item(self, list, i, JSON_NUMBER);
    return rsti_gltf_index(self, &number, &self->lists[GLTF_NODES]);
}

static void adopt_children(gltf_reader *self, const field *object, model_node *nodes)
{
    const field children = rsti_gltf_member(self, object, "children", JSON_ARRAY);
    for (size_t i = 0; i < gltf_length(self, &children); i++) {
        const size_t child = node_in_list(self, &children, i);
        if (child == GLTF_NONE)
            return;
        if (nodes[child].parent != MODEL_NO_PARENT)
            (void)rsti_gltf_fail(self, &children, RST_ERROR_FORMAT,
                                 "nodes[%zu] is already a child of nodes[%u]: the nodes must form "
                                 "a tree, with no cycle and no shared child",
                                 child, nodes[child].parent);
        nodes[child].parent = (uint32_t)object->index;
    }
}

static void fail_cycle(gltf_reader *self, model *to, size_t reached)
{
    model_node *nodes = to->data->nodes;
    for (size_t rank = 0; rank < reached; rank++)
        nodes[to->data->order[rank]].parent = MODEL_NO_PARENT;
    size_t n = 0;
    while (nodes[n].parent == MODEL_NO_PARENT)
        n++;
    for (size_t step = 0; step < to->node_count; step++)
        n = nodes[n].parent;
    const field object = gltf_object(self, GLTF_NODES, n);
    (void)rsti_gltf_fail(self, &object, RST_ERROR_FORMAT,
                         "is its own ancestor: the nodes form a cycle");
}

/* Depth first, without recursion: the unused end of `order` is the stack. A node that no root
 * reaches is in a cycle, or hangs from one. */
static void sort_nodes(gltf_reader *self, model *to)
{
    const model_node *nodes = to->data->nodes;
    uint32_t *order = to->data->order = rsti_gltf_alloc(self, NULL, to->node_count, sizeof *order);
    size_t done = 0;
    size_t top = to->node_count;
    for (size_t n = to->node_count; order && n-- > 0;)
        if (nodes[n].parent == MODEL_NO_PARENT)
            order[--top] = (uint32_t)n;
    while (order && top < to->node_count) {
        const field object = gltf_object(self, GLTF_NODES, order[top]);
        const field children = rsti_gltf_member(self, &object, "children", JSON_ARRAY);
        order[done++] = order[top++];
        for (size_t i = gltf_length(self, &children); i-- > 0;)
            order[--top] = (uint32_t)node_in_list(self, &children, i);
    }
    if (order && done < to->node_count)
        fail_cycle(self, to, done);
}

static void choose_scene(gltf_reader *self, model *to)
{
    model_node *nodes = to->data->nodes;
    const size_t chosen = rsti_gltf_reference(self, &self->root, "scene", GLTF_SCENES);
    const field scene = gltf_object(self, GLTF_SCENES, chosen == GLTF_NONE ? 0 : chosen);
    if (!scene.json)
        return;
    for (size_t n = 0; n < to->node_count; n++)
        nodes[n].shown = false;
    const field roots = rsti_gltf_member(self, &scene, "nodes", JSON_ARRAY);
    for (size_t i = 0; i < gltf_length(self, &roots); i++) {
        const size_t root = node_in_list(self, &roots, i);
        if (root != GLTF_NONE)
            nodes[root].shown = true;
    }
    for (size_t rank = 0; rank < to->node_count; rank++) {
        model_node *node = &nodes[to->data->order[rank]];
        node->shown |= node->parent != MODEL_NO_PARENT && nodes[node->parent].shown;
    }
}

static void read_skin(gltf_reader *self, size_t index, model_skin *skin)
{
    const field object = gltf_object(self, GLTF_SKINS, index);
    (void)rsti_gltf_require(self, &object, "joints");
    const field list = rsti_gltf_member(self, &object, "joints", JSON_ARRAY);
    const size_t count = gltf_length(self, &list);
    const gltf_accessor *binds = rsti_gltf_accessor(self, &object, "inverseBindMatrices", 16, 16);
    if (binds && binds->count < count)
        (void)rsti_gltf_fail(self, &object, RST_ERROR_FORMAT,
                             "has %zu inverse bind matrices for %zu joints", binds->count, count);
    uint32_t *joints = rsti_gltf_alloc(self, &object, count, sizeof *joints);
    rst_mat4 *inverse_binds = rsti_gltf_alloc(self, &object, count, sizeof *inverse_binds);
    if (!joints || !inverse_binds)
        return;
    for (size_t j = 0; j < count; j++) {
        joints[j] = (uint32_t)node_in_list(self, &list, j);
        float numbers[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
        if (binds)
            rsti_gltf_element(binds, j, numbers);
        for (int i = 0; i < 16; i++)
            inverse_binds[j].m[i % 4][i / 4] = numbers[i];
    }
    *skin = (model_skin){joints, inverse_binds, count};
}

static void attach_skin(gltf_reader *self, const field *object, const mesh_entry *mesh,
                        model_node *node)
{
    const size_t index = rsti_gltf_reference(self, object, "skin", GLTF_SKINS);
    if (index == GLTF_NONE)
        return;
    model_skin *skin = &self->reader->model->data->skins[index];
    if (!skin->joints)
        read_skin(self, index, skin);
    if (mesh->joints_needed > skin->joint_count)
        (void)rsti_gltf_fail(self, object, RST_ERROR_FORMAT,
                             "its mesh uses joint %zu, and its skin has %zu",
                             mesh->joints_needed - 1, skin->joint_count);
    node->skin = skin;
}

static void attach_weights(gltf_reader *self, const field *object, size_t mesh_index,
                           model_node *node)
{
    const field mesh = gltf_object(self, GLTF_MESHES, mesh_index);
    field list = rsti_gltf_member(self, object, "weights", JSON_ARRAY);
    if (!list.json)
        list = rsti_gltf_member(self, &mesh, "weights", JSON_ARRAY);
    node->weights = rsti_gltf_alloc(self, object, node->weight_count, sizeof *node->weights);
    for (size_t i = 0; node->weights && i < node->weight_count; i++)
        node->weights[i] = json_number(rsti_gltf_item(self, &list, i, JSON_NUMBER).json);
}

static void read_mesh(gltf_reader *self, size_t index, mesh_entry *entry)
{
    const field mesh = gltf_object(self, GLTF_MESHES, index);
    const field list = rsti_gltf_member(self, &mesh, "primitives", JSON_ARRAY);
    entry->primitives =
        rsti_gltf_alloc(self, &mesh, gltf_length(self, &list), sizeof *entry->primitives);
    for (size_t i = 0; entry->primitives && i < gltf_length(self, &list); i++) {
        const field primitive = rsti_gltf_item(self, &list, i, JSON_OBJECT);
        model_mesh *next = &entry->primitives[entry->count];
        if (!rsti_gltf_read_primitive(self, &primitive, next))
            continue;
        entry->count++;
        if (next->target_count > entry->target_count)
            entry->target_count = next->target_count;
        if (next->joints_needed > entry->joints_needed)
            entry->joints_needed = next->joints_needed;
    }
}

static double mesh_cost(gltf_reader *self, size_t index)
{
    const field mesh = gltf_object(self, GLTF_MESHES, index);
    (void)rsti_gltf_require(self, &mesh, "primitives");
    const field list = rsti_gltf_member(self, &mesh, "primitives", JSON_ARRAY);
    double cost = 0;
    for (size_t i = 0; i < gltf_length(self, &list); i++) {
        const field primitive = rsti_gltf_item(self, &list, i, JSON_OBJECT);
        cost += rsti_gltf_primitive_cost(self, &primitive);
    }
    return cost;
}

/* Only those that the scene shows, and only once it is known that they all fit. */
static void read_meshes(gltf_reader *self, const model *to, mesh_entry *meshes)
{
    double cost = 0;
    for (size_t n = 0; n < to->node_count; n++) {
        const field object = gltf_object(self, GLTF_NODES, n);
        const size_t index = rsti_gltf_reference(self, &object, "mesh", GLTF_MESHES);
        if (index != GLTF_NONE && to->data->nodes[n].shown && !meshes[index].wanted) {
            meshes[index].wanted = true;
            cost += mesh_cost(self, index);
        }
    }
    (void)rsti_gltf_afford(self, NULL, cost);
    for (size_t i = 0; i < gltf_length(self, &self->lists[GLTF_MESHES]); i++)
        if (meshes[i].wanted)
            read_mesh(self, i, &meshes[i]);
}

/* EXT_mesh_gpu_instancing: a node's mesh, at many places within it. */
static void attach_instances(gltf_reader *self, const field *object, model_node *node)
{
    enum { PROPERTIES = 3 };
    static const char *const keys[PROPERTIES] = {"TRANSLATION", "ROTATION", "SCALE"};
    static const size_t widths[PROPERTIES] = {3, 4, 3};
    field extensions;
    const field extension = gltf_extension(self, object, "EXT_mesh_gpu_instancing", &extensions);
    const field attributes = rsti_gltf_member(self, &extension, "attributes", JSON_OBJECT);
    const gltf_accessor *accessors[PROPERTIES];
    size_t count = GLTF_NONE;
    for (int k = 0; k < PROPERTIES; k++) {
        accessors[k] = rsti_gltf_accessor(self, &attributes, keys[k], widths[k], widths[k]);
        if (accessors[k] && count != GLTF_NONE && accessors[k]->count != count)
            (void)rsti_gltf_fail(self, &attributes, RST_ERROR_FORMAT,
                                 "%s has %zu elements for %zu instances", keys[k],
                                 accessors[k]->count, count);
        count = accessors[k] ? accessors[k]->count : count;
    }
    if (count == GLTF_NONE)
        return;
    if (count > MODEL_MAX_PARTS)
        (void)rsti_gltf_fail(self, &extension, RST_ERROR_LIMIT,
                             "has more than the limit of %d instances", MODEL_MAX_PARTS);
    rst_mat4 *matrices = rsti_gltf_alloc(self, &extension, count, sizeof *matrices);
    for (size_t i = 0; matrices && i < count; i++) {
        float values[PROPERTIES][4] = {{0, 0, 0}, {0, 0, 0, 1}, {1, 1, 1}};
        for (int k = 0; k < PROPERTIES; k++)
            if (accessors[k])
                rsti_gltf_element(accessors[k], i, values[k]);
        const float *r = values[1];
        matrices[i] =
            rst_mat4_from_trs(vec3_from_floats(values[0]), (rst_quat){r[0], r[1], r[2], r[3]},
                              vec3_from_floats(values[2]));
    }
    node->instances = matrices;
    node->instance_count = count;
}

static void attach_contents(gltf_reader *self, size_t n, const mesh_entry *meshes, model_node *node)
{
    const field object = gltf_object(self, GLTF_NODES, n);
    node->camera = rsti_gltf_camera(self, &object);
    node->light = rsti_gltf_light(self, &object);
    const size_t index = rsti_gltf_reference(self, &object, "mesh", GLTF_MESHES);
    if (index == GLTF_NONE)
        return;
    node->meshes = meshes[index].primitives;
    node->mesh_count = meshes[index].count;
    node->weight_count = meshes[index].target_count;
    if (node->weight_count > 0)
        attach_weights(self, &object, index, node);
    attach_skin(self, &object, &meshes[index], node);
    attach_instances(self, &object, node);
}

void rsti_gltf_read_nodes(gltf_reader *self)
{
    model *to = self->reader->model;
    const size_t count = gltf_length(self, &self->lists[GLTF_NODES]);
    if (count > MODEL_MAX_PARTS)
        (void)rsti_gltf_fail(self, &self->lists[GLTF_NODES], RST_ERROR_LIMIT,
                             "there are more than the limit of %d", MODEL_MAX_PARTS);
    if (self->failed || !(rsti_model_create_nodes(to, count) || gltf_out_of_memory(self)))
        return;
    model_node *nodes = to->data->nodes;
    for (size_t n = 0; n < count; n++) {
        const field object = gltf_object(self, GLTF_NODES, n);
        nodes[n].name = rsti_gltf_name(self, &object);
        nodes[n].hidden = is_hidden(self, &object);
        read_transform(self, &object, &nodes[n]);
        adopt_children(self, &object, nodes);
    }
    sort_nodes(self, to);
    choose_scene(self, to);

    to->data->skin_count = gltf_length(self, &self->lists[GLTF_SKINS]);
    to->data->skins = rsti_gltf_alloc(self, NULL, to->data->skin_count, sizeof(model_skin));
    mesh_entry *meshes =
        rsti_gltf_alloc(self, NULL, gltf_length(self, &self->lists[GLTF_MESHES]), sizeof *meshes);
    if (!meshes)
        return;
    read_meshes(self, to, meshes);
    for (size_t n = 0; n < count; n++)
        if (nodes[n].shown)
            attach_contents(self, n, meshes, &nodes[n]);
}
