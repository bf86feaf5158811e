#include "formats/scene_file/reader.h"
#include "image/decode.h"
#include "io/bytes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CHECKER_SIZE = 512, CHECKER_MAX_SIZE = 4096 };

/* Where a texture's pixels come from: a file, or a chequerboard if it has squares. */
typedef struct picture_source {
    char path[PATH_CAPACITY];
    int squares, size;
    uint8_t colors[2][4]; /* the first is at the lower left */
} picture_source;

static rst_sampler read_sampler(const scene_reader *reader, const field *texture)
{
    int filter = -1;
    int wrap = RST_WRAP_REPEAT;
    rsti_field_word(rsti_field(texture, "filter"), rsti_filter_words, &filter);
    rsti_field_word(rsti_field(texture, "wrap"), rsti_wrap_words, &wrap);
    const rst_texture_filter own = (rst_texture_filter)(RST_TEXTURE_FILTER_NEAREST + filter);
    return rsti_sampler_with_filter(
        (rst_sampler){.wrap_u = (rst_wrap)wrap, .wrap_v = (rst_wrap)wrap},
        reader->source.filter ? reader->source.filter : own);
}

static void read_checker_colors(field value, uint8_t bytes[2][4])
{
    if (rsti_field_list(value) != 2 && value.json)
        rsti_field_fail(value, "expected a list of two colours");
    for (size_t i = 0; i < 2; i++) {
        const field color = rsti_field_at(&value, i);
        const double grey = i == 0 ? 0.9 : 0.25;
        rst_color unused;
        rsti_field_color(color, &unused);
        for (size_t c = 0; c < 4; c++) {
            double channel = c < 3 ? grey : 1;
            rsti_field_range(rsti_field_at(&color, c), 0, 1, &channel);
            bytes[i][c] = (uint8_t)(channel * 255 + 0.5);
        }
    }
}

/* Also adds the source to a cache key. */
static void read_source(const scene_reader *reader, const field *texture, picture_source *source,
                        char cache_key[CACHE_KEY_CAPACITY])
{
    if (rsti_reader_path(reader, rsti_field(texture, "file"), source->path))
        rsti_path_identify(source->path, cache_key, CACHE_KEY_CAPACITY);
    if (!rsti_field_integer(rsti_field(texture, "checker"), 1, CHECKER_SIZE, &source->squares))
        return;
    source->size = CHECKER_SIZE / source->squares * source->squares;
    rsti_field_integer(rsti_field(texture, "size"), source->squares, CHECKER_MAX_SIZE,
                       &source->size);
    read_checker_colors(rsti_field(texture, "colors"), source->colors);
    const size_t used = strlen(cache_key);
    (void)snprintf(cache_key + used, CACHE_KEY_CAPACITY - used, "checker %d %d %x %x",
                   source->squares, source->size, little_u32(source->colors[0]),
                   little_u32(source->colors[1]));
}

static bool make_checker(const field *texture, const picture_source *source, rst_image *image)
{
    const int squares = source->squares;
    const int size = source->size;
    uint8_t *texel = malloc((size_t)size * (size_t)size * 4);
    if (!texel)
        return rsti_field_out_of_memory(*texture);
    *image = (rst_image){.width = size, .height = size, .pixels = texel};
    for (int y = size - 1; y >= 0; y--) {
        for (int x = 0; x < size; x++) {
            for (int c = 0; c < 4; c++)
                *texel++ = source->colors[(x * squares / size + y * squares / size) % 2][c];
        }
    }
    return true;
}

static bool load_image(const scene_reader *reader, field file, const char *path, rst_image *image)
{
    const load_observer *observer = reader->source.observer;
    rst_error cause;
    file_data data;
    int width = 0;
    int height = 0;
    rst_status status = rsti_file_read(path, FILE_NAMED_BY_FILE, observer, &data, &cause);
    rsti_guard_note_file(reader->source.guard, path, data.size);
    if (status == RST_OK)
        status =
            rsti_image_measure(data.bytes, data.size, path, &width, &height, &(bool){0}, &cause);
    if (status == RST_OK)
        status = rsti_guard_spend(reader->source.guard, (double)COST_OF_TEXEL * width * height,
                                  "textures", &cause);
    if (status == RST_OK)
        status = rsti_image_decode(data.bytes, data.size, path, image, &cause);
    rsti_file_free(&data);
    if (status != RST_ERROR_SYSTEM)
        return status == RST_OK || rsti_field_blame(file, &cause);
    char place[FIELD_PLACE_CAPACITY];
    rsti_warn(observer, "%s: %s: %s; drawing without this texture", file.source->name,
              rsti_field_place(&file, place), cause.message);
    return false;
}

static const rst_texture *make_texture(scene_reader *reader, const field *value,
                                       const picture_source *source, rst_texture_desc desc)
{
    const double checker_cost = (double)COST_OF_TEXEL * source->size * source->size;
    if (source->squares > 0
            ? !rsti_reader_spend(reader, *value, checker_cost, "textures") ||
                  !make_checker(value, source, &desc.image)
            : !load_image(reader, rsti_field(value, "file"), source->path, &desc.image))
        return NULL;
    rst_texture *texture = NULL;
    rst_error cause;
    const rst_status status = rst_texture_create(&desc, &texture, &cause);
    free(desc.image.pixels);
    if (status != RST_OK)
        rsti_field_blame(*value, &cause);
    else if (rsti_scene_keep_texture(reader->scene, texture))
        return texture;
    else
        rsti_field_out_of_memory(*value);
    return NULL;
}

static const rst_texture *find_texture(scene_reader *reader, const field *value, bool srgb)
{
    const rst_texture_desc desc = {.sampler = read_sampler(reader, value), .srgb = srgb};
    char cache_key[CACHE_KEY_CAPACITY];
    (void)snprintf(cache_key, sizeof cache_key, "texture %d%d%d%d%d ", desc.sampler.anisotropy > 0,
                   (int)desc.sampler.minify, (int)desc.sampler.mipmaps, (int)desc.sampler.wrap_u,
                   srgb);
    picture_source source = {0};
    read_source(reader, value, &source, cache_key);
    const void *made = NULL;
    if (value->source->status == RST_OK && !rsti_reader_find_cached(reader, cache_key, &made)) {
        made = make_texture(reader, value, &source, desc);
        rsti_reader_cache(reader, *value, cache_key, made);
    }
    return made;
}

static void read_texture(scene_reader *reader, field value, bool srgb, rst_map *map)
{
    static const char *const keys[] = {"file",    "filter", "wrap", "repeat",
                                       "checker", "colors", "size", NULL};
    if (!rsti_field_object(value, keys))
        return;
    rsti_field_exclusive(&value, (const char *[]){"file", "checker", NULL});
    rsti_field_exclusive(&value, (const char *[]){"file", "colors", NULL});
    rsti_field_exclusive(&value, (const char *[]){"file", "size", NULL});
    if (!rsti_field(&value, "file").json && !rsti_field(&value, "checker").json)
        rsti_field_fail(value, "a texture needs a \"file\" or a \"checker\"");
    double repeat[2] = {1, 1};
    map->transformed = rsti_field_numbers(rsti_field(&value, "repeat"), 2, 2, repeat);
    map->transform[0][0] = (float)repeat[0];
    map->transform[1][1] = (float)repeat[1];
    map->texture = find_texture(reader, &value, srgb);
}

void rsti_read_material(scene_reader *reader, field value, rst_material *material)
{
    *material = rst_material_default();
    if (rsti_read_table(reader, value, rsti_material_table, material,
                        (const char *[]){"texture", NULL}))
        read_texture(reader, rsti_field(&value, "texture"), material->shading == RST_SHADING_PBR,
                     &material->color_map);
}
