/* Models of boxes, as glTF in memory. A game would give rst_model_load a file's path instead. */
#include "game.h"

#include <stdio.h>
#include <string.h>

typedef struct buffer {
    float corners[8][3];   /* a unit box that hangs from the origin */
    float colors[3][8][3]; /* wool, soot and wood */
    float times[3];
    float swing[4][4]; /* forth, back, forth, back: the first three keys, or the last three */
    uint8_t indices[36];
} buffer;

_Static_assert(sizeof(buffer) == 496, "the offsets in the JSON are those of a packed buffer");

/* Here ' stands for ". */
static const char boxes[] =
    "'asset': {'version': '2.0'},"
    "'buffers': [{'byteLength': 496}],"
    "'bufferViews': [{'buffer': 0, 'byteLength': 384, 'byteStride': 12},"
    "                {'buffer': 0, 'byteOffset': 384, 'byteLength': 76},"
    "                {'buffer': 0, 'byteOffset': 460, 'byteLength': 36}],"
    "'accessors': ["
    " {'bufferView': 0, 'componentType': 5126, 'type': 'VEC3', 'count': 8,"
    "  'min': [-0.5, -1, -0.5], 'max': [0.5, 0, 0.5]},"
    " {'bufferView': 0, 'byteOffset': 96, 'componentType': 5126, 'type': 'VEC3', 'count': 8},"
    " {'bufferView': 0, 'byteOffset': 192, 'componentType': 5126, 'type': 'VEC3', 'count': 8},"
    " {'bufferView': 0, 'byteOffset': 288, 'componentType': 5126, 'type': 'VEC3', 'count': 8},"
    " {'bufferView': 1, 'componentType': 5126, 'type': 'SCALAR', 'count': 3,"
    "  'min': [0], 'max': [1]},"
    " {'bufferView': 1, 'byteOffset': 12, 'componentType': 5126, 'type': 'VEC4', 'count': 3},"
    " {'bufferView': 1, 'byteOffset': 28, 'componentType': 5126, 'type': 'VEC4', 'count': 3},"
    " {'bufferView': 2, 'componentType': 5121, 'type': 'SCALAR', 'count': 36}],"
    "'meshes': [{'primitives': [{'attributes': {'POSITION': 0, 'COLOR_0': 1}, 'indices': 7}]},"
    "           {'primitives': [{'attributes': {'POSITION': 0, 'COLOR_0': 2}, 'indices': 7}]},"
    "           {'primitives': [{'attributes': {'POSITION': 0, 'COLOR_0': 3}, 'indices': 7}]}],"
    "'scenes': [{'nodes': [0]}]";

static buffer make_buffer(void)
{
    static const float palette[3][3] = {
        {1, 0.98F, 0.94F}, {0.2F, 0.18F, 0.2F}, {0.6F, 0.4F, 0.25F}};
    buffer made = {.times = {0, 0.5F, 1},
                   .indices = {0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5, 0, 1, 5, 0, 5, 4,
                               2, 6, 7, 2, 7, 3, 0, 2, 3, 0, 3, 1, 4, 5, 7, 4, 7, 6}};
    for (int corner = 0; corner < 8; corner++) {
        for (int k = 0; k < 3; k++) {
            made.corners[corner][k] = (float)(corner >> k & 1) - (k == 1 ? 1 : 0.5F);
            memcpy(made.colors[k][corner], palette[k], sizeof palette[k]);
        }
    }
    for (int key = 0; key < 4; key++) {
        const rst_quat turn = rst_quat_rotation(key % 2 ? -30 : 30, (rst_vec3){1, 0, 0});
        made.swing[key][0] = (float)turn.x;
        made.swing[key][3] = (float)turn.w;
    }
    return made;
}

static rst_model *load_boxes(const char *nodes)
{
    struct {
        uint32_t magic, version, size, json_size, json_type;
        char json[4096];
        uint32_t data_size, data_type;
        buffer data;
    } glb = {0x46546C67,      2,          sizeof glb,   sizeof glb.json, 0x4E4F534A, "",
             sizeof glb.data, 0x004E4942, make_buffer()};
    snprintf(glb.json, sizeof glb.json, "{%s, %s}", boxes, nodes);
    for (char *at = glb.json; at < glb.json + sizeof glb.json; at++) {
        if (*at == '\'')
            *at = '"';
        if (*at == '\0')
            *at = ' ';
    }
    rst_model *model = NULL;
    check(rst_model_load(&(rst_load_desc){.data = &glb, .size = sizeof glb}, &model, &error));
    return model;
}

rst_model *make_sheep(void)
{
    return load_boxes(
        "'nodes': [{'children': [1, 2, 3, 4, 5, 6, 7]},"
        " {'mesh': 1, 'translation': [-0.2, 0.45, 0.33], 'scale': [0.13, 0.5, 0.13]},"
        " {'mesh': 1, 'translation': [0.2, 0.45, -0.33], 'scale': [0.13, 0.5, 0.13]},"
        " {'mesh': 1, 'translation': [0.2, 0.45, 0.33], 'scale': [0.13, 0.5, 0.13]},"
        " {'mesh': 1, 'translation': [-0.2, 0.45, -0.33], 'scale': [0.13, 0.5, 0.13]},"
        " {'mesh': 0, 'translation': [0, 0.95, 0], 'scale': [0.66, 0.56, 1]},"
        " {'mesh': 1, 'translation': [0, 1.08, 0.63], 'scale': [0.3, 0.32, 0.4]},"
        " {'mesh': 0, 'translation': [0, 1.16, 0.55], 'scale': [0.38, 0.14, 0.3]}],"
        "'animations': [{'name': 'walk',"
        " 'samplers': [{'input': 4, 'output': 5}, {'input': 4, 'output': 6}],"
        " 'channels': [{'sampler': 0, 'target': {'node': 1, 'path': 'rotation'}},"
        "              {'sampler': 0, 'target': {'node': 2, 'path': 'rotation'}},"
        "              {'sampler': 1, 'target': {'node': 3, 'path': 'rotation'}},"
        "              {'sampler': 1, 'target': {'node': 4, 'path': 'rotation'}}]}]");
}

rst_model *make_sails(void)
{
    return load_boxes("'nodes': [{'name': 'hub', 'children': [1, 2, 3, 4, 5, 6, 7]},"
                      " {'mesh': 1, 'translation': [0, 0.15, -0.2], 'scale': [0.3, 0.3, 0.7]},"
                      " {'mesh': 2, 'translation': [0, 2.7, 0], 'scale': [0.12, 5.4, 0.12]},"
                      " {'mesh': 2, 'translation': [0, 0.06, 0], 'scale': [5.4, 0.12, 0.11]},"
                      " {'mesh': 0, 'translation': [0.36, 2.65, 0], 'scale': [0.6, 2, 0.04]},"
                      " {'mesh': 0, 'translation': [-0.36, -0.65, 0], 'scale': [0.6, 2, 0.04]},"
                      " {'mesh': 0, 'translation': [1.65, -0.06, 0], 'scale': [2, 0.6, 0.04]},"
                      " {'mesh': 0, 'translation': [-1.65, 0.66, 0], 'scale': [2, 0.6, 0.04]}]");
}
