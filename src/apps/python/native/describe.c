/* What is in a scene or a model, as a list of entries. */
#include "native.h"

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
        hear("id", info->names[i], NULL, 0);
    for (size_t i = 0; i < info->clip_count; i++)
        hear("clip", info->clips[i].name, &info->clips[i].duration, 1);
    for (size_t i = 0; i < info->variant_count; i++)
        hear("variant", info->variants[i], NULL, 0);
}

void rstpy_describe_nodes(const rst_model *model, rstpy_hear_entry *hear)
{
    const size_t count = rst_model_describe(model).node_count;
    for (size_t i = 0; i < count; i++) {
        const rst_node node = rst_model_node(model, i);
        double numbers[1 + 16 + 16] = {node.parent == RST_NO_NODE ? -1 : (double)node.parent};
        memcpy(&numbers[1], &node.to_parent, sizeof node.to_parent);
        memcpy(&numbers[1 + 16], &node.to_model, sizeof node.to_model);
        hear("node", node.name, numbers, 1 + 16 + 16);
    }
}
