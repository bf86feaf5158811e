/* What Python may know of a scene or a model. */
#include "native.h"

#include "graph/players.h"

#include <string.h>

void rstpy_describe_scene(const rst_scene *scene, rstpy_hear_entry *hear)
{
    const rst_scene_info *info = rst_scene_describe(scene);
    const rst_vec3 min = info->min;
    const rst_vec3 max = info->max;
    const double counts[] = {(double)info->vertices, (double)info->triangles, (double)info->lines,
                             (double)info->points};
    hear("counts", info->format, counts, 4);
    if (!info->empty)
        hear("bounds", "", (double[]){min.x, min.y, min.z, max.x, max.y, max.z}, 6);
    for (uint32_t i = 0; i < info->objects; i++)
        hear("id", info->names[i], &(double){info->ids[i]}, 1);
    for (size_t i = 0; i < info->clip_count; i++)
        hear("clip", info->clips[i].name, &info->clips[i].duration, 1);
    for (size_t i = 0; i < info->variant_count; i++)
        hear("variant", info->variants[i], NULL, 0);
}

void rstpy_count_parts_without_uvs(const rst_model *source, size_t counts[2])
{
    counts[0] = 0;
    counts[1] = source->part_count;
    for (size_t i = 0; i < source->part_count; i++)
        counts[0] += !source->parts[i].mesh->attributes[RST_SLOT_UV].data;
}

void rstpy_describe_nodes(const rst_model *source, rstpy_hear_entry *hear)
{
    const size_t count = rst_model_describe(source).node_count;
    for (size_t i = 0; i < count; i++) {
        const rst_node node = rst_model_node(source, i);
        double numbers[1 + 16 + 16] = {node.parent == RST_NO_NODE ? -1 : (double)node.parent};
        memcpy(&numbers[1], &node.to_parent, sizeof node.to_parent);
        memcpy(&numbers[1 + 16], &node.to_model, sizeof node.to_model);
        hear("node", node.name, numbers, 1 + 16 + 16);
    }
}

void rstpy_list_nodes_with_meshes(const rst_model *source, rstpy_hear_entry *hear)
{
    for (size_t i = 0; i < source->part_count; i++)
        if (i == 0 || source->parts[i].node != source->parts[i - 1].node)
            hear("node", "", &(double){source->parts[i].node}, 1);
}

rst_status rstpy_read_triangles(const rst_model *source, int node, size_t counts[2],
                                rst_vec3 *vertices, uint32_t *faces, rst_error *error)
{
    rst_triangles arrays = {counts[0], counts[1], vertices, faces};
    const rst_status status =
        rst_model_read_triangles(source, node < 0 ? RST_NO_NODE : (size_t)node, &arrays, error);
    counts[0] = arrays.vertex_count;
    counts[1] = arrays.face_count;
    return status;
}

rst_status rstpy_read_posed_vertices(const rst_scene *scene, uint32_t object, size_t count,
                                     rst_vec3 *vertices, rst_error *error)
{
    return rst_model_read_triangles(rst_scene_object(scene, object).model, RST_NO_NODE,
                                    &(rst_triangles){count, .vertices = vertices}, error);
}

rst_status rstpy_count_frames(const rst_scene *scene, rstpy_setting *settings, int *count,
                              rst_error *error)
{
    rst_render_options options = {0};
    rst_status status = rstpy_apply(settings, rsti_render_table, &options, error);
    if (status == RST_OK)
        status = rsti_check_animation(scene, options.animation, 0, error);
    *count = rst_scene_count_frames(scene, &options);
    return status;
}
