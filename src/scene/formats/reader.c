#include "formats/reader.h"

#include "io/text.h"
#include "model/material.h"
#include "model/pose.h"

#include <string.h>

enum { NAME_CAPACITY = 1024 };

bool rsti_model_reader_fail(model_reader *reader, rst_status status, const char *format, ...)
{
    char cause[sizeof reader->error.message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    (void)rsti_fail_safely(&reader->error, status, "%s: %s", reader->source.path, cause);
    return false;
}

bool rsti_model_reader_spend(model_reader *reader, double cost, const char *what)
{
    rst_error cause;
    return rsti_guard_spend(reader->source.guard, cost, what, &cause) == RST_OK ||
           rsti_model_reader_fail(reader, cause.status, "%s", cause.message);
}

void *rsti_model_reader_alloc(model_reader *reader, size_t count, size_t size)
{
    if (!rsti_model_reader_spend(reader, (double)count * (double)size, "arrays"))
        return NULL;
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
    if (++reader->files > READER_MAX_FILES)
        return rsti_model_reader_fail(reader, RST_ERROR_LIMIT,
                                      "names more than the limit of %d files", READER_MAX_FILES);
    if (reader->source.isolated) {
        (void)rsti_fail_safely(&reader->error, RST_ERROR_SYSTEM,
                               "%s: no other files are read for this model", name);
        return false;
    }
    const bool read =
        rsti_path_find(&reader->finder, referrer, name, path, &reader->error) == RST_OK &&
        rsti_guard_check_path(reader->source.guard, path, &reader->error) == RST_OK &&
        rsti_file_read(path, FILE_NAMED_BY_FILE, reader->source.observer, data, &reader->error) ==
            RST_OK;
    rsti_guard_note_file(reader->source.guard, path, data->size);
    return read;
}

bool rsti_lacks_uvs(const rst_mesh *mesh, const rst_material *material)
{
    rst_material copy = *material;
    rst_map *maps[MATERIAL_MAPS];
    for (size_t i = rsti_material_maps(&copy, maps); i-- > 0;)
        if (maps[i]->texture &&
            !mesh->attributes[maps[i]->uv_set ? RST_SLOT_UV2 : RST_SLOT_UV].data)
            return true;
    return false;
}

bool rsti_model_reader_downgrade_error(model_reader *reader, const char *what)
{
    if (reader->error.status == RST_ERROR_MEMORY || reader->error.status == RST_ERROR_LIMIT)
        return false;
    rsti_warn(reader->source.observer, "%s; drawing without %s", reader->error.message, what);
    return true;
}

/* Before the model makes room for its parts, which instances can multiply without end. */
static bool spend_on_parts(model_reader *reader)
{
    double cost = 0;
    for (size_t n = 0; n < reader->model->node_count; n++) {
        const model_node *node = &reader->model->data->nodes[n];
        for (size_t i = 0; node->shown && i < node->mesh_count; i++) {
            const model_mesh *mesh = &node->meshes[i];
            const double morphed = (double)mesh->mesh.vertex_count * (double)mesh->target_count;
            cost += rsti_cost_of_part(&mesh->mesh) * (double)copies_of(node) + morphed;
        }
    }
    return rsti_model_reader_spend(reader, cost, "meshes and their instances");
}

static void warn_of_missing_uvs(const model_reader *reader)
{
    const model *made = reader->model;
    for (size_t i = 0; reader->textures.count > 0 && i < made->part_count; i++) {
        if (rsti_lacks_uvs(made->parts[i].mesh, &made->parts[i].material->surface)) {
            rsti_warn(reader->source.observer, "%s: " MISSING_UVS_WARNING, reader->source.path);
            return;
        }
    }
}

bool rsti_model_reader_finish(model_reader *reader)
{
    if (!spend_on_parts(reader))
        return false;
    if (reader->not_finite > 0)
        rsti_warn(reader->source.observer,
                  "%s: %zu of its vertices are not finite; drawing without them",
                  reader->source.path, reader->not_finite);
    const rst_status status = rsti_model_finish(reader->model, &reader->error);
    if (status == RST_ERROR_LIMIT)
        (void)rsti_model_reader_fail(reader, status, "%s", reader->error.message);
    if (status != RST_OK || !rsti_model_reader_make_textures(reader))
        return false;
    warn_of_missing_uvs(reader);
    return true;
}

void rsti_model_reader_close(model_reader *reader)
{
    rsti_model_reader_free_textures(reader);
    rsti_path_finder_free(&reader->finder);
}
