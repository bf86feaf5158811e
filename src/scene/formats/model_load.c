#include "formats/model_load.h"

#include "formats/formats.h"
#include "formats/reader.h"
#include "platform/assert.h"
#include "platform/float_mode.h"

#include <string.h>

enum { MAX_WARNINGS = 100 };

#if !defined(RSTI_HAVE_EXPAT)
bool rsti_read_3mf(model_reader *reader, file_data *data)
{
    rsti_file_free(data);
    return rsti_model_reader_fail(reader, RST_ERROR_UNSUPPORTED,
                                  "is a 3MF file, which needs a build with Expat");
}

rst_status rsti_3mf_stored_picture(const file_data *data, const model_source *source,
                                   file_data *stored, bool *sliced, rst_error *error)
{
    (void)data;
    *stored = (file_data){0};
    *sliced = false;
    return rsti_fail_safely(error, RST_ERROR_UNSUPPORTED,
                            "%s: reading 3MF needs a build with Expat", source->path);
}
#endif

static const struct {
    const char *name;
    bool (*read)(model_reader *reader, file_data *data);
} readers[] = {
    [FORMAT_OBJ] = {"obj", rsti_read_obj},    [FORMAT_STL] = {"stl", rsti_read_stl},
    [FORMAT_PLY] = {"ply", rsti_read_ply},    [FORMAT_3MF] = {"3mf", rsti_read_3mf},
    [FORMAT_GLTF] = {"gltf", rsti_read_gltf},
};

bool rsti_has_model_extension(const char *path)
{
    return rsti_format_by_extension(path) != FORMAT_UNKNOWN ||
           goes_to_assimp(rsti_foreign_by_extension(path));
}

bool rsti_is_model(const file_data *data, const char *path)
{
    const foreign_format *foreign = NULL;
    return rsti_detect_format(data, path, &foreign) != FORMAT_SCENE;
}

/* Stands between a reader and the caller's observer, so that a file cannot flood the terminal. */
typedef struct warning_filter {
    load_observer callers;
    size_t count;
    name_index said;
} warning_filter;

static void pass_warning(const char *message, void *user)
{
    warning_filter *filter = user;
    if (rsti_name_index_find(&filter->said, message, &(size_t){0}) ||
        ++filter->count > MAX_WARNINGS)
        return;
    (void)rsti_name_index_set(&filter->said, message, 0);
    rsti_warn(&filter->callers, "%s", message);
}

static void pass_dependency(const char *path, void *user)
{
    const warning_filter *filter = user;
    if (filter->callers.depend)
        filter->callers.depend(path, filter->callers.user);
}

static bool create_model(model_reader *reader, const char *format)
{
    reader->model = rsti_model_create();
    if (reader->model)
        reader->model->format = format;
    return reader->model || reader_out_of_memory(reader);
}

static bool read_foreign(model_reader *reader, file_data *data, const foreign_format *format)
{
#if defined(RSTI_HAVE_ASSIMP)
    const char *extension = format->assimp_extension;
    if (extension)
        return create_model(reader, strcmp(extension, "dae") == 0 ? "collada" : extension) &&
               rsti_read_with_assimp(reader, data, extension);
#endif
    (void)data;
    return rsti_foreign_refuse(reader, format);
}

static bool read_model(model_reader *reader, file_data *data)
{
    const char *path = reader->source.path;
    const foreign_format *foreign = NULL;
    const file_format format =
        data->size > 0 ? rsti_detect_format(data, path, &foreign) : FORMAT_UNKNOWN;
    if (format == FORMAT_FOREIGN)
        return read_foreign(reader, data, foreign);
    if (format == FORMAT_SCENE) {
        (void)rsti_fail_safely(&reader->error, RST_ERROR_FORMAT, "%s is a scene file, not a model",
                               path);
        return false;
    }
    RSTI_ASSERT(format < sizeof readers / sizeof *readers);
    if (!readers[format].read)
        return rsti_model_reader_fail(reader, RST_ERROR_FORMAT, "%s",
                                      data->size ? "is not an " MODEL_FORMATS " file" : "is empty");
    return create_model(reader, readers[format].name) && readers[format].read(reader, data);
}

rst_status rsti_model_load(file_data *data, const model_source *source, model **result,
                           rst_error *error)
{
    warning_filter filter = {.callers = source->observer ? *source->observer : (load_observer){0}};
    const load_observer observer = {pass_warning, pass_dependency, &filter};
    model_reader reader = {.source = *source};
    reader.source.observer = &observer;

    const float_mode callers = float_mode_enter();
    const bool ok = read_model(&reader, data);
    float_mode_restore(callers);

    if (filter.count > MAX_WARNINGS)
        rsti_warn(source->observer, "%s: %zu more warnings are not shown", source->path,
                  filter.count - MAX_WARNINGS);
    rsti_name_index_free(&filter.said);
    rsti_file_free(data);
    rsti_model_reader_close(&reader);
    *result = ok ? reader.model : NULL;
    if (ok)
        return RST_OK;
    rst_model_destroy(reader.model);
    if (error)
        *error = reader.error;
    return reader.error.status;
}
