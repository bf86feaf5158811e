/* A model's textures. All are measured before any is decoded, so that the limit on their size costs
 * no memory to find, and then the threads take one each. */
#include "formats/reader.h"

#include "image/decode.h"
#include "model/material.h"
#include "platform/assert.h"
#include "platform/huge_pages.h"
#include "platform/image.h"

#include <string.h>

enum { KEY_CAPACITY = 3 * PATH_CAPACITY + 64 };

/* How the alpha of a picture is best drawn, for formats that do not say. */
typedef enum alpha_use { ALPHA_UNUSED, ALPHA_CUTS_OUT, ALPHA_BLENDS } alpha_use;

static const float usual_cutoff = 0.5F;

/* A picture's file. */
typedef struct picture {
    const void *bytes; /* NULL for none */
    size_t size;
    file_data owned, name;
    bool may_have_alpha;
} picture;

typedef struct pending_texture {
    rst_texture_desc desc;
    picture color, mask;
    char mask_channel;
    bool judge_alpha;
    /* Once it is made. */
    rst_texture *texture;
    alpha_use alpha;
    rst_error error;
} pending_texture;

static size_t pixel_count(const rst_image *image)
{
    return (size_t)image->width * (size_t)image->height;
}

/* Cutting out needs no sorting, so it is the better guess unless much of the picture is between.
 * Alpha that is zero throughout is a channel that nobody filled in. */
static alpha_use judge_alpha(const rst_image *image)
{
    const uint8_t *pixels = image->pixels;
    size_t clear = 0;
    size_t solid = 0;
    for (size_t i = 0; i < pixel_count(image); i++) {
        clear += pixels[4 * i + 3] < 8;
        solid += pixels[4 * i + 3] >= 248;
    }
    if (clear == pixel_count(image) || solid == pixel_count(image))
        return ALPHA_UNUSED;
    return pixel_count(image) - clear - solid > solid / 4 ? ALPHA_BLENDS : ALPHA_CUTS_OUT;
}

/* The mask's own alpha if it has any, or else its grey, stretched over the picture. Without a
 * picture the mask becomes one, in white. */
static void apply_mask(rst_image *image, rst_image *mask, char wanted)
{
    RSTI_ASSERT(mask->pixels && (!wanted || strchr("rgbm", wanted)));
    const size_t usual = judge_alpha(mask) == ALPHA_UNUSED ? 1 : 3;
    const size_t channel = wanted ? strcspn("rgbm", (char[]){wanted, 0}) : usual;
    const rst_image source = *mask;
    const bool whiten = !image->pixels;
    if (whiten) {
        *image = *mask;
        mask->pixels = NULL;
    }
    uint8_t *out = image->pixels;
    for (int y = 0; y < image->height; y++) {
        const uint8_t *row = image_row(&source, y * source.height / image->height);
        for (int x = 0; x < image->width; x++, out += 4) {
            out[3] = row[4 * (size_t)(x * source.width / image->width) + channel];
            if (whiten)
                memset(out, 255, 3);
        }
    }
}

static rst_status decode(picture *from, rst_image *image, rst_error *error)
{
    const rst_status status =
        from->bytes ? rsti_image_decode(from->bytes, from->size, from->name.bytes, image, error)
                    : RST_OK;
    rsti_file_free(&from->owned);
    return status;
}

static void make_texture(void *user, int index, int thread)
{
    (void)thread;
    pending_texture *pending = ((pending_texture **)user)[index];
    rst_texture_desc *desc = &pending->desc;
    rst_image mask = {0};
    if (decode(&pending->color, &desc->image, &pending->error) == RST_OK)
        (void)decode(&pending->mask, &mask, &pending->error);
    const bool masked = mask.pixels != NULL;
    if (masked)
        apply_mask(&desc->image, &mask, pending->mask_channel);
    free_pages(mask.pixels);
    if (!desc->image.pixels)
        return;
    if (!masked && !pending->color.may_have_alpha) {
        desc->transparent = false;
        desc->alpha_cutoff = 0;
    } else if (pending->judge_alpha) {
        pending->alpha = judge_alpha(&desc->image);
        desc->transparent = pending->alpha != ALPHA_UNUSED;
        desc->alpha_cutoff = pending->alpha == ALPHA_CUTS_OUT ? usual_cutoff : 0;
    }
    (void)rst_texture_create(desc, &pending->texture, &pending->error);
    free_pages(desc->image.pixels);
}

static void use_alpha(model_material *material, alpha_use alpha)
{
    if (alpha == ALPHA_BLENDS) {
        material->blended = true;
        material->surface.opaque = false;
        material->surface.alpha_cutoff = 0;
    } else if (alpha == ALPHA_CUTS_OUT && !material->blended) {
        material->surface.alpha_cutoff = usual_cutoff;
    }
}

static void redeem_tokens(model_material *material)
{
    rst_material *surface = &material->surface;
    rst_map *maps[MATERIAL_MAPS];
    const size_t count = material->has_textures ? 0 : rsti_material_maps(surface, maps);
    material->has_textures = true;
    for (size_t i = 0; i < count; i++) {
        const pending_texture *pending = (const pending_texture *)maps[i]->texture;
        if (!pending)
            continue;
        maps[i]->texture = pending->texture;
        use_alpha(material, pending->alpha);
        if (!pending->texture)
            rsti_material_lose_map(surface, maps[i]);
    }
}

bool rsti_model_reader_make_textures(model_reader *reader)
{
    pending_texture **list = reader->textures.items;
    const size_t count = reader->textures.count;
    rst_parallel_for(reader->source.context, (int)count, make_texture, list);
    for (size_t i = 0; i < count; i++) {
        if (list[i]->error.status != RST_OK) {
            reader->error = list[i]->error;
            if (!rsti_model_reader_downgrade_error(reader, "this texture"))
                return false;
        }
    }
    const model *made = reader->model;
    if (!array_reserve(&made->data->textures, count, sizeof(rst_texture *)))
        return reader_out_of_memory(reader);
    for (size_t n = 0; count > 0 && n < made->node_count; n++)
        for (size_t i = 0; i < made->data->nodes[n].mesh_count; i++)
            redeem_tokens((model_material *)made->data->nodes[n].meshes[i].material);
    for (size_t i = 0; i < count; i++) {
        (void)rsti_model_adopt_texture(reader->model, list[i]->texture);
        list[i]->texture = NULL;
    }
    return true;
}

static void free_picture(picture *freed)
{
    rsti_file_free(&freed->owned);
    rsti_file_free(&freed->name);
    freed->bytes = NULL;
}

void rsti_model_reader_free_textures(model_reader *reader)
{
    pending_texture **list = reader->textures.items;
    for (size_t i = 0; i < reader->textures.count; i++) {
        free_picture(&list[i]->color);
        free_picture(&list[i]->mask);
        rst_texture_destroy(list[i]->texture);
        free(list[i]);
    }
    array_free(&reader->textures);
    rsti_name_index_free(&reader->texture_keys);
}

static bool fetch(model_reader *reader, const texture_request *request, picture *to)
{
    char path[PATH_CAPACITY];
    const char *name = request->bytes ? request->name : path;
    if (!request->bytes
            ? !rsti_model_reader_open(reader, request->referrer, request->name, path, &to->owned)
            : !request->lasting && rsti_file_copy(request->bytes, request->size, &to->owned,
                                                  &reader->error) != RST_OK)
        return false;
    to->bytes = to->owned.bytes ? to->owned.bytes : request->bytes;
    to->size = to->owned.bytes ? to->owned.size : request->size;
    return rsti_file_copy(name, strlen(name), &to->name, &reader->error) == RST_OK;
}

/* Leaves the bytes NULL after a warning. */
static bool measure(model_reader *reader, const texture_request *request, picture *to)
{
    int width = 0;
    int height = 0;
    if (!fetch(reader, request, to) ||
        rsti_image_measure(to->bytes, to->size, to->name.bytes, &width, &height,
                           &to->may_have_alpha, &reader->error) != RST_OK) {
        free_picture(to);
        return rsti_model_reader_downgrade_error(reader, "this texture");
    }
    reader->texels += (uint64_t)width * (uint64_t)height;
    reader->picture_bytes += to->owned.size;
    if (reader->texels > READER_MAX_TEXELS || reader->picture_bytes > FILE_MAX_STREAM_SIZE)
        return rsti_model_reader_fail(
            reader, RST_ERROR_LIMIT,
            "its textures have more than the limit of %llu pixels, or of %d GiB",
            (unsigned long long)READER_MAX_TEXELS, (int)(FILE_MAX_STREAM_SIZE >> 30));
    return rsti_model_reader_spend(reader, (double)COST_OF_TEXEL * width * height, "textures");
}

static void make_key(const texture_request *request, char key[KEY_CAPACITY])
{
    const rst_sampler *sampler = &request->sampler;
    uint32_t cutoff = 0;
    memcpy(&cutoff, &request->alpha_cutoff, sizeof cutoff);
    (void)snprintf(key, KEY_CAPACITY, "%d%d%d%d%d%d%d%d%d%d %d %x %s\n%s\n%s", (int)sampler->minify,
                   (int)sampler->magnify, (int)sampler->mipmaps, (int)sampler->wrap_u,
                   (int)sampler->wrap_v, sampler->decode_srgb, request->srgb, request->judge_alpha,
                   request->transparent, request->is_mask, request->mask_channel, cutoff,
                   request->referrer, request->name ? request->name : "",
                   request->mask ? request->mask : "");
}

bool rsti_model_reader_has_texture(const model_reader *reader, const texture_request *request,
                                   const rst_texture **token)
{
    char key[KEY_CAPACITY];
    make_key(request, key);
    size_t index = 0;
    if (!rsti_name_index_find(&reader->texture_keys, key, &index))
        return false;
    const pending_texture *pending = ((pending_texture **)reader->textures.items)[index];
    *token = pending->color.bytes || pending->mask.bytes ? (const rst_texture *)pending : NULL;
    return true;
}

bool rsti_model_reader_texture(model_reader *reader, const texture_request *request,
                               const rst_texture **token)
{
    if (rsti_model_reader_has_texture(reader, request, token))
        return true;
    char key[KEY_CAPACITY];
    make_key(request, key);
    pending_texture *pending = calloc(1, sizeof *pending);
    pending_texture **entry =
        pending ? array_extend(&reader->textures, 1, sizeof(pending_texture *)) : NULL;
    if (!entry) {
        free(pending);
        return reader_out_of_memory(reader);
    }
    *entry = pending;
    pending->desc = (rst_texture_desc){
        .sampler = rsti_sampler_with_filter(request->sampler, reader->source.filter),
        .srgb = request->srgb,
        .top_origin = request->top_origin,
        .transparent = request->transparent,
        .alpha_cutoff = request->alpha_cutoff,
        .disposable = true};
    pending->mask_channel = request->mask_channel;
    pending->judge_alpha = request->judge_alpha;
    if (!rsti_name_index_set(&reader->texture_keys, key, reader->textures.count - 1))
        return reader_out_of_memory(reader);
    const texture_request mask = {.referrer = request->referrer, .name = request->mask};
    return (!request->name ||
            measure(reader, request, request->is_mask ? &pending->mask : &pending->color)) &&
           (!request->mask || measure(reader, &mask, &pending->mask)) &&
           rsti_model_reader_has_texture(reader, request, token);
}
