/* A model made of a mesh in the caller's memory. */
#include "model/edit.h"

#include "model/material.h"
#include "platform/error.h"
#include "platform/float_mode.h"

#include <math.h>
#include <string.h>

static uint32_t index_at(const rst_mesh *mesh, size_t i)
{
    return mesh->indices ? mesh->indices[i] : mesh->indices16[i];
}

static const char *mesh_fault(const rst_mesh *mesh)
{
    if ((unsigned)mesh->mode > RST_MODE_POINTS)
        return "the mesh's mode is unknown";
    if (mesh->vertex_count > INT32_MAX || mesh->index_count > INT32_MAX)
        return "the mesh has more than 2147483647 vertices or indices";
    if (mesh->vertex_count > 0 && !mesh->attributes[RST_SLOT_POSITION].data)
        return "the mesh has no positions";
    if ((mesh->indices && mesh->indices16) ||
        (mesh->index_count > 0 && !mesh->indices && !mesh->indices16))
        return "the mesh's index_count needs one list of indices";
    for (const rst_attribute *at = mesh->attributes; at < mesh->attributes + MODEL_SLOTS; at++)
        if (at->data && (at->components < 1 || at->components > 4 ||
                         (unsigned)at->type > RST_ATTRIBUTE_UNORM8 || at->per_instance))
            return "an attribute must have 1 to 4 components of a known type, for each vertex";
    return NULL;
}

static rst_status check_desc(const rst_mesh_desc *desc, rst_error *error)
{
    const char *fault = desc && desc->mesh ? mesh_fault(desc->mesh) : "a mesh is needed";
    if (fault)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "%s", fault);
    if (!isfinite(rst_vec3_length(desc->origin)))
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the mesh's origin is not finite");
    const rst_mesh *mesh = desc->mesh;
    for (size_t i = 0; i < mesh->index_count; i++)
        if (index_at(mesh, i) >= mesh->vertex_count)
            return rsti_fail(error, RST_ERROR_ARGUMENT,
                             "index %zu is %u, and the mesh has %u vertices", i, index_at(mesh, i),
                             mesh->vertex_count);
    return RST_OK;
}

/* Packed. Positions become three floats, whatever they were. */
static bool copy_attribute(model *to, rst_attribute *attribute, size_t count, bool is_position)
{
    const rst_attribute from = *attribute;
    const size_t size =
        (size_t)from.components * (from.type == RST_ATTRIBUTE_FLOAT ? sizeof(float) : 1);
    const size_t packed = is_position ? 3 * sizeof(float) : size;
    uint8_t *out = rsti_model_alloc(to, count, packed);
    *attribute = is_position ? (rst_attribute){out, 3}
                             : (rst_attribute){out, from.components, .type = from.type};
    for (size_t v = 0; out && v < count; v++) {
        const uint8_t *element =
            (const uint8_t *)from.data + v * (from.stride ? from.stride : size);
        if (!is_position || from.type == RST_ATTRIBUTE_FLOAT) {
            memcpy(out + v * packed, element, size < packed ? size : packed);
            continue;
        }
        for (size_t k = 0; k < size && k < 3; k++)
            ((float *)out)[3 * v + k] = (float)element[k] / 255;
    }
    return out != NULL;
}

/* Framing looks at every position, so those that no index names are moved onto one that is. */
static bool hide_unused_positions(const rst_mesh *mesh)
{
    float *positions = (float *)mesh->attributes[RST_SLOT_POSITION].data;
    bool *used = calloc(mesh->vertex_count, sizeof *used);
    if (!used)
        return false;
    for (uint32_t i = 0; i < mesh->index_count; i++)
        used[mesh->indices[i]] = true;
    for (size_t i = 0; i < mesh->vertex_count; i++)
        if (!used[i])
            memcpy(positions + 3 * i, positions + 3 * (size_t)mesh->indices[0], 3 * sizeof(float));
    free(used);
    return true;
}

static bool copy_mesh(model *to, const rst_mesh *from, rst_mesh *mesh)
{
    *mesh = (rst_mesh){from->mode, from->vertex_count, .index_count = from->index_count};
    for (int slot = 0; slot < MODEL_SLOTS; slot++) {
        if (!from->attributes[slot].data)
            continue;
        mesh->attributes[slot] = from->attributes[slot];
        if (!copy_attribute(to, &mesh->attributes[slot], from->vertex_count,
                            slot == RST_SLOT_POSITION))
            return false;
    }
    if (from->index_count == 0)
        return true;
    uint32_t *indices = rsti_model_alloc(to, from->index_count, sizeof *indices);
    for (size_t i = 0; indices && i < from->index_count; i++)
        indices[i] = index_at(from, i);
    mesh->indices = indices;
    return indices && hide_unused_positions(mesh);
}

static bool copy_look(model *to, const rst_mesh_desc *desc, model_material *material)
{
    *material =
        (model_material){desc->material ? *desc->material : rst_material_default(), desc->blended};
    if (!material->surface.extensions)
        return true;
    rst_pbr_extensions *extensions = rsti_model_alloc(to, 1, sizeof *extensions);
    if (extensions)
        *extensions = *material->surface.extensions;
    material->surface.extensions = extensions;
    return extensions != NULL;
}

static rst_status fill(model *to, const rst_mesh_desc *desc, rst_error *error)
{
    struct {
        model_mesh mesh;
        model_material material;
    } *part = rsti_model_alloc(to, 1, sizeof *part);
    if (!part || !rsti_model_create_nodes(to, 1) || !copy_look(to, desc, &part->material) ||
        !copy_mesh(to, desc->mesh, &part->mesh.mesh))
        return rsti_out_of_memory(error);
    to->format = "mesh";
    part->mesh.material = &part->material;
    part->mesh.bounds = rsti_mesh_bounds(&part->mesh.mesh, NULL);
    model_node *node = to->data->nodes;
    const bool indexed = desc->mesh->indices || desc->mesh->indices16;
    node->meshes = &part->mesh;
    node->mesh_count = (indexed ? desc->mesh->index_count : desc->mesh->vertex_count) > 0;
    memcpy(node->translation, (double[]){desc->origin.x, desc->origin.y, desc->origin.z},
           sizeof node->translation);
    return rsti_model_finish(to, error);
}

rst_status rst_model_from_mesh(const rst_mesh_desc *desc, rst_model **made, rst_error *error)
{
    if (!made)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the place for the model is NULL");
    *made = NULL;
    rst_status status = check_desc(desc, error);
    if (status != RST_OK)
        return status;
    model *to = rsti_model_create();
    const float_mode callers = float_mode_enter();
    status = to ? fill(to, desc, error) : rsti_out_of_memory(error);
    float_mode_restore(callers);
    if (status == RST_OK)
        *made = to;
    else
        rst_model_destroy(to);
    return status;
}
