/* rst_scene_load: a scene file or a bare model, from a file or from memory. */
#include "formats/model_load.h"
#include "formats/scene_file/scene_file.h"
#include "io/name_index.h"
#include "platform/array.h"
#include "platform/error.h"
#include "platform/float_mode.h"

#include <string.h>

typedef struct loading {
    const rst_scene_desc *desc;
    rst_scene *scene;
    name_index files;
    bool out_of_memory;
} loading;

static void pass_warning(void *user, const char *message)
{
    const rst_scene_desc *desc = ((const loading *)user)->desc;
    if (desc->warn)
        desc->warn(message, desc->user);
}

static void note_file(void *user, const char *path)
{
    loading *load = user;
    load->out_of_memory |= !rsti_name_index_set(&load->files, path, 0);
}

static rst_status list_files(const loading *load, rst_error *error)
{
    const size_t count = name_index_count(&load->files);
    const char **files = rsti_scene_allocate(load->scene, count, sizeof *files);
    if (!files || load->out_of_memory)
        return rsti_out_of_memory(error);
    for (size_t i = 0; i < count; i++) {
        files[i] = rsti_scene_copy_text(load->scene, name_index_entry(&load->files, i)->name);
        if (!files[i])
            return rsti_out_of_memory(error);
    }
    load->scene->info.files = files;
    load->scene->info.file_count = count;
    return RST_OK;
}

static rst_status read_bare_model(rst_scene *scene, file_data *data, const model_source *source,
                                  rst_error *error)
{
    model *loaded = NULL;
    const rst_status status = rsti_model_load(data, source, &loaded, error);
    if (status != RST_OK)
        return status;
    if (!rsti_scene_keep_model(scene, loaded))
        return rsti_out_of_memory(error);
    return rsti_scene_show_model(scene, loaded, error);
}

static rst_status read_input(loading *load, rst_error *error)
{
    const rst_scene_desc *desc = load->desc;
    const load_observer observer = {.warn = pass_warning, .depend = note_file, .user = load};
    model_source source = {.path = desc->path, .isolated = !desc->path, .observer = &observer};
    if (!desc->path)
        source.path = "(memory)";
    else if (strcmp(desc->path, "-") == 0)
        source.path = "(standard input)";

    file_data data = {0};
    rst_status status =
        desc->data ? rsti_file_copy(desc->data, desc->size, &data, error)
                   : rsti_file_read(desc->path, FILE_NAMED_BY_USER, &observer, &data, error);
    if (status != RST_OK)
        return status;
    if (rsti_is_model(&data, source.path))
        return read_bare_model(load->scene, &data, &source, error);
    return rsti_scene_file_read(load->scene, &data, &source, error);
}

rst_status rst_scene_load(const rst_scene_desc *desc, rst_scene **scene, rst_error *error)
{
    if (scene)
        *scene = NULL;
    if (!scene || !desc || (!desc->path && !desc->data))
        return rsti_fail(error, RST_ERROR_ARGUMENT, "loading a scene needs a path or data");
    loading load = {.desc = desc, .scene = rsti_scene_create()};
    if (!load.scene)
        return rsti_out_of_memory(error);
    const float_mode callers = float_mode_enter();
    rst_status status = read_input(&load, error);
    if (status == RST_OK)
        status = list_files(&load, error);
    rsti_name_index_free(&load.files);
    if (status == RST_OK)
        status = rsti_scene_summarize(load.scene, error);
    float_mode_restore(callers);
    if (status == RST_OK)
        *scene = load.scene;
    else
        rst_scene_destroy(load.scene);
    return status;
}
