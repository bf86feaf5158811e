/* What an animation's channel moves: by glTF's own node and path, or by the JSON pointer of
 * KHR_animation_pointer. */
#include "formats/gltf/reader.h"

#include "io/number.h"

#include <string.h>

/* Below a node. All but the last are also the paths of glTF itself. */
static const char *const property_names[NODE_PROPERTIES] = {
    [NODE_TRANSLATION] = "translation",
    [NODE_ROTATION] = "rotation",
    [NODE_SCALE] = "scale",
    [NODE_WEIGHTS] = "weights",
    [NODE_VISIBLE] = "extensions/KHR_node_visibility/visible",
};

static node_property find_property(const char *name)
{
    int property = 0;
    while (property < NODE_PROPERTIES && strcmp(name, property_names[property]) != 0)
        property++;
    return (node_property)property;
}

/* What follows `prefix` and a number at the start of `text`, or NULL if they are not there. */
static const char *after_index(const char *text, const char *prefix, size_t *index)
{
    if (strncmp(text, prefix, strlen(prefix)) != 0)
        return NULL;
    const char *digits = text + strlen(prefix);
    uint64_t number = 0;
    const char *end = append_digits(digits, &number);
    *index = end - digits < 10 ? (size_t)number : INT32_MAX;
    return end > digits ? end : NULL;
}

static void follow_pointer(gltf_reader *self, const field *extension, gltf_channel_target *target)
{
    size_t node = 0;
    size_t weight = 0;
    const char *rest = after_index(target->pointer, "/nodes/", &node);
    if (!rest || *rest != '/')
        return;
    const char *end = after_index(rest, "/weights/", &weight);
    const bool one_weight = end && *end == '\0';
    target->property = one_weight ? NODE_WEIGHTS : find_property(rest + 1);
    if (target->property == NODE_PROPERTIES)
        return;
    const model *to = self->reader->model;
    /* A node outside the chosen scene has no mesh, and so no weights. */
    if (node >= to->node_count || (one_weight && to->data->nodes[node].shown &&
                                   weight >= to->data->nodes[node].weight_count)) {
        (void)rsti_gltf_fail(self, extension, RST_ERROR_FORMAT, "there is nothing at %.80s",
                             target->pointer);
        return;
    }
    target->node = node;
    target->weight = one_weight ? weight : GLTF_NONE;
}

gltf_channel_target rsti_gltf_channel_target(gltf_reader *self, const field *channel)
{
    gltf_channel_target found = {.node = GLTF_NONE, .weight = GLTF_NONE};
    (void)rsti_gltf_require(self, channel, "target");
    const field target = rsti_gltf_member(self, channel, "target", JSON_OBJECT);
    const char *path = gltf_string(self, &target, "path");
    const size_t node = rsti_gltf_reference(self, &target, "node", GLTF_NODES);
    found.property = path ? find_property(path) : NODE_PROPERTIES;
    if (found.property <= NODE_WEIGHTS) {
        found.node = node;
    } else if (path && strcmp(path, "pointer") == 0) {
        field extensions;
        const field extension = gltf_extension(self, &target, "KHR_animation_pointer", &extensions);
        (void)rsti_gltf_require(self, &extension, "pointer");
        found.pointer = gltf_string(self, &extension, "pointer");
        if (found.pointer)
            follow_pointer(self, &extension, &found);
    }
    return found;
}
