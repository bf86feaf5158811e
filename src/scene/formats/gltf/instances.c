/* EXT_mesh_gpu_instancing: a node's mesh, at many places within it. */
#include "formats/gltf/reader.h"

enum { PROPERTIES = 3 };

void rsti_gltf_read_instances(gltf_reader *self, const gltf_value *object, model_node *node)
{
    static const char *const keys[PROPERTIES] = {"TRANSLATION", "ROTATION", "SCALE"};
    static const size_t widths[PROPERTIES] = {3, 4, 3};
    gltf_value extensions;
    const gltf_value extension =
        gltf_extension(self, object, "EXT_mesh_gpu_instancing", &extensions);
    const gltf_value attributes = rsti_gltf_member(self, &extension, "attributes", JSON_OBJECT);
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
