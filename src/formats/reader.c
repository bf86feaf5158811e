#include "formats/reader.h"

#include "image/decode.h"
#include "io/text.h"
#include "platform/image.h"

#include <string.h>

enum { NAME_CAPACITY = 1024, KEY_CAPACITY = 3 * PATH_CAPACITY + 16 };

void *rsti_model_reader_alloc(model_reader *reader, size_t count, size_t size)
{
    void *block = rsti_model_alloc(reader->model, count, size);
    if (!block)
        (void)reader_out_of_memory(reader);
    return block;
}

const char *rsti_model_reader_name(model_reader *reader, const char *name)
{
    if (!name || !*name)
        return "";
    char safe[NAME_CAPACITY];
    rsti_text_copy_as_utf8(name, safe, sizeof safe);
    rsti_text_sanitize(safe);
    const size_t size = strlen(safe) + 1;
    char *copy = rsti_model_reader_alloc(reader, size, 1);
    return copy ? memcpy(copy, safe, size) : NULL;
}

bool rsti_model_reader_open(model_reader *reader, const char *referrer, const char *name,
                            char path[PATH_CAPACITY], file_data *data)
{
    *data = (file_data){0};
    if (++reader->files > READER_MAX_FILES) {
        (void)rsti_fail_safely(&reader->error, RST_ERROR_LIMIT,
                               "%s: names more than the limit of %d files", reader->source.path,
                               READER_MAX_FILES);
        return false;
    }
    if (reader->source.isolated) {
        (void)rsti_fail_safely(&reader->error, RST_ERROR_SYSTEM,
                               "%s: no other files are read for this model", name);
        return false;
    }
    return rsti_path_find(&reader->finder, referrer, name, path, &reader->error) == RST_OK &&
           rsti_file_read(path, FILE_NAMED_BY_FILE, reader->source.observer, data,
                          &reader->error) == RST_OK;
}

bool rsti_model_reader_downgrade_error(model_reader *reader, const char *what)
{
    if (reader->error.status == RST_ERROR_MEMORY || reader->error.status == RST_ERROR_LIMIT)
        return false;
    rsti_warn(reader->source.observer, "%s; drawing without %s", reader->error.message, what);
    return true;
}

bool rsti_model_reader_finish(model_reader *reader)
{
    if (reader->not_finite > 0)
        rsti_warn(reader->source.observer,
                  "%s: %zu of its vertices are not finite; drawing without them",
                  reader->source.path, reader->not_finite);
    const rst_status status = rsti_model_finish(reader->model, &reader->error);
    if (status == RST_ERROR_LIMIT)
        (void)rsti_fail_safely(&reader->error, status, "%s: %s", reader->source.path,
                               reader->error.message);
    return status == RST_OK;
}

/* Leaves the pixels NULL after a warning. */
static bool load_picture(model_reader *reader, const texture_request *request, rst_image *image)
{
    *image = (rst_image){0};
    char path[PATH_CAPACITY];
    file_data file = {0};
    bool loaded = false;
    if (request->bytes)
        loaded = rsti_image_decode(request->bytes, request->size, request->name, image,
                                   &reader->error) == RST_OK;
    else if (rsti_model_reader_open(reader, request->referrer, request->name, path, &file))
        loaded = rsti_image_decode(file.bytes, file.size, path, image, &reader->error) == RST_OK;
    rsti_file_free(&file);
    return loaded || rsti_model_reader_downgrade_error(reader, "this texture");
}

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

static bool create_texture(model_reader *reader, const texture_request *request,
                           const rst_image *image, reader_texture *result)
{
    if (reader->texels > READER_MAX_TEXELS) {
        (void)rsti_fail_safely(&reader->error, RST_ERROR_LIMIT,
                               "%s: its textures have more than the limit of %llu pixels",
                               reader->source.path, (unsigned long long)READER_MAX_TEXELS);
        return false;
    }
    const rst_texture_desc desc = {*image, request->sampler, request->srgb};
    rst_texture *texture = NULL;
    if (rst_texture_create(&desc, &texture, &reader->error) != RST_OK)
        return false;
    *result = (reader_texture){texture, request->judge_alpha ? judge_alpha(image) : ALPHA_UNUSED};
    return rsti_model_adopt_texture(reader->model, texture) || reader_out_of_memory(reader);
}

static bool load_texture(model_reader *reader, const texture_request *request,
                         reader_texture *result)
{
    const texture_request mask_request = {.referrer = request->referrer, .name = request->mask};
    rst_image image = {0};
    rst_image mask = {0};
    bool ok = (!request->name || load_picture(reader, request, &image)) &&
              (!request->mask || load_picture(reader, &mask_request, &mask));
    reader->texels += pixel_count(&image) + pixel_count(&mask);
    if (ok && mask.pixels)
        apply_mask(&image, &mask, request->mask_channel);
    if (ok && image.pixels)
        ok = create_texture(reader, request, &image, result);
    free(image.pixels);
    free(mask.pixels);
    return ok;
}

static void make_key(const texture_request *request, char key[KEY_CAPACITY])
{
    const rst_sampler *sampler = &request->sampler;
    (void)snprintf(key, KEY_CAPACITY, "%d%d%d%d%d%d%s\n%s\n%s\n%d", (int)sampler->minify,
                   (int)sampler->magnify, (int)sampler->mipmaps, (int)sampler->wrap_u,
                   (int)sampler->wrap_v, request->srgb, request->referrer,
                   request->name ? request->name : "", request->mask ? request->mask : "",
                   request->mask_channel);
}

bool rsti_model_reader_has_texture(const model_reader *reader, const texture_request *request,
                                   reader_texture *result)
{
    char key[KEY_CAPACITY];
    make_key(request, key);
    size_t index = 0;
    if (!rsti_name_index_find(&reader->texture_keys, key, &index))
        return false;
    *result = ((const reader_texture *)reader->textures.items)[index];
    return true;
}

bool rsti_model_reader_texture(model_reader *reader, const texture_request *request,
                               reader_texture *result)
{
    if (rsti_model_reader_has_texture(reader, request, result))
        return true;
    *result = (reader_texture){0};
    if (!load_texture(reader, request, result))
        return false;
    char key[KEY_CAPACITY];
    make_key(request, key);
    reader_texture *added = array_extend(&reader->textures, 1, sizeof *added);
    if (!added || !rsti_name_index_set(&reader->texture_keys, key, reader->textures.count - 1))
        return reader_out_of_memory(reader);
    *added = *result;
    return true;
}

void rsti_model_reader_close(model_reader *reader)
{
    rsti_name_index_free(&reader->texture_keys);
    array_free(&reader->textures);
    rsti_path_finder_free(&reader->finder);
}
