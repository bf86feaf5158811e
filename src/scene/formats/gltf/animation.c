/* glTF's animations. A file does not say which are to play. Some hold one for each object, and
 * others one for each action of a character, so by default each plays unless it moves something
 * that an earlier one moves. */
#include "formats/gltf/reader.h"

#include <math.h>
#include <string.h>

enum { NO_PROPERTY = NODE_WEIGHTS + 1 };

typedef struct channel_target {
    size_t node;
    int property; /* a node_property, or NO_PROPERTY */
} channel_target;

/* An extension may add targets, which are left alone. */
static channel_target read_target(gltf_reader *self, const field *channel)
{
    static const char *const paths[] = {"translation", "rotation", "scale", "weights"};
    (void)rsti_gltf_require(self, channel, "target");
    const field target = rsti_gltf_member(self, channel, "target", JSON_OBJECT);
    const char *path = gltf_string(self, &target, "path");
    const size_t node = rsti_gltf_reference(self, &target, "node", GLTF_NODES);
    for (int property = 0; path && node != GLTF_NONE && property < NO_PROPERTY; property++)
        if (strcmp(path, paths[property]) == 0)
            return (channel_target){node, property};
    return (channel_target){0, NO_PROPERTY};
}

static float *unpack(gltf_reader *self, const field *place, const gltf_accessor *accessor)
{
    float *values = rsti_gltf_alloc(self, place, accessor->count, accessor->width * sizeof *values);
    for (size_t i = 0; values && i < accessor->count; i++)
        rsti_gltf_element(accessor, i, values + i * accessor->width);
    return values;
}

static bool read_keys(gltf_reader *self, const field *sampler, size_t element_width,
                      model_channel *to)
{
    static const char *const interpolations[] = {
        [KEYS_LINEAR] = "LINEAR", [KEYS_STEP] = "STEP", [KEYS_CUBIC] = "CUBICSPLINE", NULL};
    (void)rsti_gltf_require(self, sampler, "input");
    (void)rsti_gltf_require(self, sampler, "output");
    to->interpolation = (key_interpolation)rsti_gltf_choice(self, sampler, "interpolation",
                                                            interpolations, KEYS_LINEAR);
    const gltf_accessor *times = rsti_gltf_accessor(self, sampler, "input", 1, 1);
    const gltf_accessor *values =
        rsti_gltf_accessor(self, sampler, "output", element_width, element_width);
    if (!times || !values || times->count == 0)
        return false;
    const uint64_t needed = (uint64_t)times->count * (to->width / element_width) *
                            (to->interpolation == KEYS_CUBIC ? 3 : 1);
    if (values->count != needed)
        return rsti_gltf_fail(self, sampler, RST_ERROR_FORMAT,
                              "has %zu outputs where its %zu keys need %llu", values->count,
                              times->count, (unsigned long long)needed);
    to->key_count = times->count;
    to->times = unpack(self, sampler, times);
    to->values = unpack(self, sampler, values);
    for (size_t i = 0; to->times && i < to->key_count; i++) {
        if (!isfinite(to->times[i]) || (i > 0 && to->times[i] < to->times[i - 1]))
            return rsti_gltf_fail(self, sampler, RST_ERROR_FORMAT,
                                  "its times must rise, and that of key %zu does not", i);
    }
    return to->times && to->values;
}

/* `made` says which clip it belongs to. */
static void read_channel(gltf_reader *self, const field *channel, const field *samplers,
                         channel_target target, model_channel made)
{
    model *to = self->reader->model;
    const model_node *node = &to->data->nodes[target.node];
    const size_t widths[] = {3, 4, 3, node->weight_count};
    made.node = (uint32_t)target.node;
    made.property = (node_property)target.property;
    made.width = widths[target.property];
    (void)rsti_gltf_require(self, channel, "sampler");
    const field number = rsti_gltf_member(self, channel, "sampler", JSON_NUMBER);
    const field sampler =
        rsti_gltf_item(self, samplers, rsti_gltf_index(self, &number, samplers), JSON_OBJECT);
    if (made.width == 0 ||
        !read_keys(self, &sampler, target.property == NODE_WEIGHTS ? 1 : made.width, &made))
        return;
    if (target.property != NODE_WEIGHTS && node->matrix)
        (void)rsti_gltf_fail(self, channel, RST_ERROR_FORMAT,
                             "animates nodes[%zu], which has a matrix", target.node);
    to->data->channels[to->data->channel_count++] = made;
}

static bool moves_something_anew(gltf_reader *self, const field *channels, const uint8_t *moved)
{
    for (size_t i = 0; i < gltf_length(self, channels); i++) {
        const field channel = rsti_gltf_item(self, channels, i, JSON_OBJECT);
        const channel_target target = read_target(self, &channel);
        if (moved[target.node] >> target.property & 1)
            return false;
    }
    return true;
}

/* `moved` has a bit for each property of each node that the default animation has. */
static void read_animation(gltf_reader *self, size_t index, uint8_t *moved,
                           rst_animation_clip *clip)
{
    model *to = self->reader->model;
    const field animation = gltf_object(self, GLTF_ANIMATIONS, index);
    const field channels = rsti_gltf_member(self, &animation, "channels", JSON_ARRAY);
    const field samplers = rsti_gltf_member(self, &animation, "samplers", JSON_ARRAY);
    clip->name = rsti_gltf_name(self, &animation);
    const model_channel kind = {.clip = (int)index + 1,
                                .by_default = moves_something_anew(self, &channels, moved)};
    const size_t first = to->data->channel_count;
    const bool was_sound = !self->failed;
    for (size_t i = 0; i < gltf_length(self, &channels); i++) {
        const field channel = rsti_gltf_item(self, &channels, i, JSON_OBJECT);
        const channel_target target = read_target(self, &channel);
        if (target.property != NO_PROPERTY) {
            moved[target.node] |= (uint8_t)(kind.by_default << target.property);
            read_channel(self, &channel, &samplers, target, kind);
        }
    }
    /* A clip that does not play unless asked is no reason to refuse the model. */
    if (was_sound && self->failed && !kind.by_default &&
        rsti_model_reader_downgrade_error(self->reader, "this animation")) {
        self->failed = false;
        to->data->channel_count = first;
        memset(self->accessors, 0,
               json_item_count(self->lists[GLTF_ACCESSORS].json) * sizeof *self->accessors);
    }
    for (size_t i = first; i < to->data->channel_count; i++) {
        const model_channel *channel = &to->data->channels[i];
        const double end = channel->times[channel->key_count - 1];
        clip->duration = end > clip->duration ? end : clip->duration;
    }
    if (kind.by_default && clip->duration > to->duration)
        to->duration = clip->duration;
}

void rsti_gltf_read_animations(gltf_reader *self)
{
    model *to = self->reader->model;
    const field *list = &self->lists[GLTF_ANIMATIONS];
    size_t channel_count = 0;
    for (size_t i = 0; i < gltf_length(self, list); i++)
        channel_count += json_item_count(rsti_json_get(json_item(list->json, i), "channels"));
    to->data->channels = rsti_gltf_alloc(self, list, channel_count, sizeof(model_channel));
    rst_animation_clip *clips = rsti_gltf_alloc(self, list, gltf_length(self, list), sizeof *clips);
    uint8_t *moved = rsti_gltf_alloc(self, list, to->node_count, sizeof *moved);
    to->clips = clips;
    for (size_t i = 0; clips && moved && i < gltf_length(self, list); i++)
        read_animation(self, i, moved, &clips[to->clip_count++]);
}
