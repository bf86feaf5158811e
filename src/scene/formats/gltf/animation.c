/* glTF's animations. A file does not say which are to play. Some hold one for each object, and
 * others one for each action of a character, so by default each plays unless it moves something
 * that an earlier one moves. */
#include "formats/gltf/reader.h"

#include "platform/assert.h"

#include <math.h>
#include <string.h>

enum { MOST_POINTERS_NAMED = 4 };

/* The pointers that lead to something that does not move here, such as a material's colour. */
typedef struct unplayed_pointers {
    const char *first[MOST_POINTERS_NAMED]; /* all different */
    size_t count;
    bool more;
} unplayed_pointers;

static void note_unplayed(unplayed_pointers *list, const char *pointer)
{
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->first[i], pointer) == 0)
            return;
    if (list->count < MOST_POINTERS_NAMED)
        list->first[list->count++] = pointer;
    else
        list->more = true;
}

static void warn_of_unplayed(const gltf_reader *self, const unplayed_pointers *list)
{
    char names[MOST_POINTERS_NAMED * 128] = "";
    for (size_t i = 0, used = 0; i < list->count; i++)
        used += (size_t)snprintf(names + used, sizeof names - used, "%s%.120s", i ? ", " : "",
                                 list->first[i]);
    if (list->count > 0 && !self->failed)
        rsti_warn(self->reader->source.observer,
                  "%s: KHR_animation_pointer moves only nodes here; drawing without animating %s%s",
                  self->reader->source.path, names, list->more ? " and others" : "");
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
                         gltf_channel_target target, model_channel made)
{
    model *to = self->reader->model;
    const model_node *node = &to->data->nodes[target.node];
    const bool one_weight = target.weight != GLTF_NONE && node->weight_count > 0;
    const size_t widths[NODE_PROPERTIES] = {3, 4, 3, one_weight ? 1 : node->weight_count, 1};
    made.node = (uint32_t)target.node;
    made.property = target.property;
    made.first = one_weight ? target.weight : 0;
    made.width = widths[target.property];
    (void)rsti_gltf_require(self, channel, "sampler");
    const field number = rsti_gltf_member(self, channel, "sampler", JSON_NUMBER);
    const field sampler =
        rsti_gltf_item(self, samplers, rsti_gltf_index(self, &number, samplers), JSON_OBJECT);
    if (made.width == 0 ||
        !read_keys(self, &sampler, target.property == NODE_WEIGHTS ? 1 : made.width, &made))
        return;
    if (places_node(target.property) && node->matrix)
        (void)rsti_gltf_fail(self, channel, RST_ERROR_FORMAT,
                             "animates nodes[%zu], which has a matrix", target.node);
    to->data->channels[to->data->channel_count++] = made;
}

/* Whether these channels move nothing that the default animation does. If so they join it: `moved`
 * has a bit for each property of each node that it has. */
static bool join_default(gltf_reader *self, const field *channels, uint8_t *moved)
{
    for (size_t i = 0; i < gltf_length(self, channels); i++) {
        const field channel = rsti_gltf_item(self, channels, i, JSON_OBJECT);
        const gltf_channel_target target = rsti_gltf_channel_target(self, &channel);
        if (target.node != GLTF_NONE && (moved[target.node] >> target.property & 1))
            return false;
    }
    for (size_t i = 0; i < gltf_length(self, channels); i++) {
        const field channel = rsti_gltf_item(self, channels, i, JSON_OBJECT);
        const gltf_channel_target target = rsti_gltf_channel_target(self, &channel);
        if (target.node != GLTF_NONE)
            moved[target.node] |= (uint8_t)(1 << target.property);
    }
    return true;
}

/* A broken clip is no reason to refuse the model. Its error waits for whoever plays it. */
static void set_aside(gltf_reader *self, const model_channel *kind)
{
    if (!rsti_gltf_recover(self, "this animation"))
        return;
    const rst_error cause = self->reader->error;
    const size_t size = strlen(cause.message) + 1;
    char *message = rsti_gltf_alloc(self, NULL, size, 1);
    if (!message)
        return;
    clip_fault *faults = self->reader->model->data->clip_faults;
    faults[kind->clip] = (clip_fault){cause.status, memcpy(message, cause.message, size)};
    if (kind->by_default && faults[CLIP_DEFAULT].status == RST_OK)
        faults[CLIP_DEFAULT] = faults[kind->clip];
}

static void read_animation(gltf_reader *self, size_t index, uint8_t *moved,
                           unplayed_pointers *unplayed, rst_animation_clip *clip)
{
    RSTI_ASSERT(!self->failed);
    model *to = self->reader->model;
    const field animation = gltf_object(self, GLTF_ANIMATIONS, index);
    clip->name = rsti_gltf_name(self, &animation);
    const field channels = rsti_gltf_member(self, &animation, "channels", JSON_ARRAY);
    const model_channel kind = {.clip = (int)index + 1,
                                .by_default = join_default(self, &channels, moved)};
    const field samplers = rsti_gltf_member(self, &animation, "samplers", JSON_ARRAY);
    const size_t first = to->data->channel_count;
    for (size_t i = 0; i < gltf_length(self, &channels); i++) {
        const field channel = rsti_gltf_item(self, &channels, i, JSON_OBJECT);
        const gltf_channel_target target = rsti_gltf_channel_target(self, &channel);
        if (target.node != GLTF_NONE)
            read_channel(self, &channel, &samplers, target, kind);
        else if (target.pointer && !self->failed)
            note_unplayed(unplayed, target.pointer);
    }
    if (self->failed) {
        to->data->channel_count = first;
        set_aside(self, &kind);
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
    const size_t count = gltf_length(self, list);
    size_t channel_count = 0;
    for (size_t i = 0; i < count; i++)
        channel_count += json_item_count(rsti_json_get(json_item(list->json, i), "channels"));
    to->data->channels = rsti_gltf_alloc(self, list, channel_count, sizeof(model_channel));
    to->data->clip_faults = rsti_gltf_alloc(self, list, count + 1, sizeof(clip_fault));
    rst_animation_clip *clips = rsti_gltf_alloc(self, list, count, sizeof *clips);
    uint8_t *moved = rsti_gltf_alloc(self, list, to->node_count, sizeof *moved);
    to->clips = clips;
    unplayed_pointers unplayed = {0};
    for (size_t i = 0; clips && moved && i < gltf_length(self, list); i++)
        read_animation(self, i, moved, &unplayed, &clips[to->clip_count++]);
    warn_of_unplayed(self, &unplayed);
}
