#include "formats/model_load.h"

#include "formats/gltf/gltf.h"
#include "formats/obj/obj.h"
#include "formats/ply/ply.h"
#include "formats/reader.h"
#include "formats/stl/stl.h"
#include "io/text.h"
#include "platform/float_mode.h"

#include <string.h>

enum { MAX_WARNINGS = 100 };

typedef struct model_format {
    const char *name;
    const char *extensions[2];
    bool (*read)(model_reader *reader, file_data *data);
} model_format;

static const model_format obj = {"obj", {".obj", ".obj"}, rsti_read_obj};
static const model_format stl = {"stl", {".stl", ".stla"}, rsti_read_stl};
static const model_format ply = {"ply", {".ply", ".ply"}, rsti_read_ply};
static const model_format gltf = {"gltf", {".gltf", ".glb"}, rsti_read_gltf};

/* Reads the ASCII of a file that is not decoded yet, by skipping marks and zero bytes. */
static char next_ascii(const file_data *data, size_t *at)
{
    while (*at < data->size) {
        const uint8_t byte = (uint8_t)data->bytes[(*at)++];
        if (byte > 0 && byte < 0x80)
            return (char)(byte == '\r' ? '\n' : byte);
    }
    return '\0';
}

static bool is_space(char letter)
{
    return letter == ' ' || letter == '\t' || letter == '\n';
}

static char next_visible(const file_data *data, size_t *at)
{
    char letter = next_ascii(data, at);
    while (is_space(letter))
        letter = next_ascii(data, at);
    return letter;
}

static bool is_json(const file_data *data)
{
    size_t at = 0;
    return next_visible(data, &at) == '{' && !rsti_is_binary_stl(data);
}

static bool has_asset_key(const file_data *data)
{
    static const char key[] = "\"asset\":";
    size_t matched = 0;
    for (size_t at = 0; at < data->size && key[matched];) {
        const char letter = next_visible(data, &at);
        matched = letter == key[matched] ? matched + 1 : letter == key[0];
    }
    return !key[matched];
}

static const model_format *format_by_first_word(const file_data *data)
{
    static const char *const obj_words[] = {"v", "vt", "vn",     "f",     "o",
                                            "g", "s",  "mtllib", "usemtl"};
    size_t at = 0;
    char letter = next_visible(data, &at);
    for (; letter == '#'; letter = next_visible(data, &at))
        while (letter && letter != '\n')
            letter = next_ascii(data, &at);
    char word[8];
    size_t length = 0;
    for (; letter && !is_space(letter) && length < sizeof word; letter = next_ascii(data, &at))
        word[length++] = letter;

    if (rsti_text_matches(word, length, "ply"))
        return &ply;
    if (rsti_text_matches(word, length, "solid") || rsti_text_matches(word, length, "facet"))
        return &stl;
    for (size_t i = 0; i < sizeof obj_words / sizeof *obj_words; i++)
        if (rsti_text_matches(word, length, obj_words[i]))
            return &obj;
    return NULL;
}

static const model_format *format_by_extension(const char *path)
{
    static const model_format *const formats[] = {&obj, &stl, &ply, &gltf};
    for (size_t i = 0; i < sizeof formats / sizeof formats[0]; i++)
        if (rsti_path_has_extension(path, formats[i]->extensions[0]) ||
            rsti_path_has_extension(path, formats[i]->extensions[1]))
            return formats[i];
    return NULL;
}

/* NULL if it is none of ours. */
static const model_format *find_format(const file_data *data, const char *path)
{
    const model_format *by_name = format_by_extension(path);
    if (rsti_is_binary_stl(data))
        return &stl;
    if (strncmp(data->bytes, "glTF", 4) == 0)
        return &gltf;
    /* The header of a binary STL may say anything, and so may that of a damaged one. */
    if (by_name == &stl && rsti_stl_starts_binary(data) && !strstr(data->bytes, "end_header"))
        return &stl;
    if (is_json(data) && has_asset_key(data))
        return &gltf;
    const model_format *by_content = format_by_first_word(data);
    return by_content ? by_content : by_name;
}

bool rsti_is_model(const file_data *data, const char *path)
{
    return find_format(data, path) || !(is_json(data) || rsti_path_has_extension(path, ".json"));
}

/* Stands between a reader and the caller's observer, so that a file cannot flood the terminal. */
typedef struct warning_filter {
    load_observer callers;
    size_t count;
} warning_filter;

static void pass_warning(void *user, const char *message)
{
    warning_filter *filter = user;
    if (++filter->count <= MAX_WARNINGS)
        rsti_warn(&filter->callers, "%s", message);
}

static void pass_dependency(void *user, const char *path)
{
    const warning_filter *filter = user;
    if (filter->callers.depend)
        filter->callers.depend(filter->callers.user, path);
}

static bool read_model(model_reader *reader, file_data *data)
{
    const char *path = reader->source.path;
    const model_format *format = data->size > 0 ? find_format(data, path) : NULL;
    if (!format) {
        (void)rsti_fail_safely(&reader->error, RST_ERROR_FORMAT, "%s: %s", path,
                               data->size ? "is not an OBJ, STL, PLY or glTF file" : "is empty");
        return false;
    }
    reader->model = rsti_model_create();
    if (!reader->model)
        return reader_out_of_memory(reader);
    reader->model->format = format->name;
    return format->read(reader, data);
}

rst_status rsti_model_load(file_data *data, const model_source *source, model **result,
                           rst_error *error)
{
    warning_filter filter = {.callers = source->observer ? *source->observer : (load_observer){0}};
    const load_observer observer = {pass_warning, pass_dependency, &filter};
    model_reader reader = {.source = {source->path, source->isolated, &observer}};

    const float_mode callers = float_mode_enter();
    const bool ok = read_model(&reader, data);
    float_mode_restore(callers);

    if (filter.count > MAX_WARNINGS)
        rsti_warn(source->observer, "%s: %zu more warnings are not shown", source->path,
                  filter.count - MAX_WARNINGS);
    rsti_file_free(data);
    rsti_model_reader_close(&reader);
    *result = ok ? reader.model : NULL;
    if (ok)
        return RST_OK;
    rsti_model_destroy(reader.model);
    if (error)
        *error = reader.error;
    return reader.error.status;
}
