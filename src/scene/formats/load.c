/* The public ways in: a scene, a model or an environment, from a file or from memory. */
#include "formats/model_load.h"
#include "formats/scene_file/scene_file.h"
#include "image/hdr.h"
#include "io/name_index.h"
#include "options/table.h"
#include "platform/error.h"
#include "platform/float_mode.h"

#include <stdlib.h>
#include <string.h>

typedef struct loading {
    const rst_scene_desc *desc;
    load_observer observer;
    load_guard guard;
    model_source source;
    file_data data;
    float_mode callers;
    rst_scene *scene;
    name_index files;
    bool out_of_memory;
} loading;

static void pass_warning(const char *message, void *user)
{
    const rst_scene_desc *desc = ((const loading *)user)->desc;
    if (desc->warn)
        desc->warn(message, desc->user);
}

static void note_file(const char *path, void *user)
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

/* Reads the input. Call `finish` whatever this returns. */
static rst_status start(loading *load, const rst_load_desc *desc, const void *place,
                        rst_error *error)
{
    *load = (loading){desc, {pass_warning, note_file, load}, .callers = float_mode_enter()};
    if (!place || !desc || (!desc->path && !desc->data))
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "loading needs a path or data, and a place for the result");
    if (rsti_options_check(rsti_load_table, desc, error) != RST_OK)
        return RST_ERROR_ARGUMENT;
    load->source = (model_source){desc->path, !desc->path, &load->observer, desc->context};
    take_load_options(&load->source, desc);
    if (!desc->path)
        load->source.path = "(memory)";
    else if (strcmp(desc->path, "-") == 0)
        load->source.path = "(standard input)";
    const rst_status status =
        desc->data
            ? rsti_file_copy(desc->data, desc->size, &load->data, error)
            : rsti_file_read(desc->path, FILE_NAMED_BY_USER, &load->observer, &load->data, error);
    load->guard = (load_guard){desc->confined ? load->source.path : NULL, desc->budgeted};
    load->source.guard = &load->guard;
    rsti_guard_note_file(&load->guard, load->source.path, load->data.size);
    return status;
}

static rst_status finish(loading *load, rst_status status, rst_error *error)
{
    rsti_file_free(&load->data);
    rsti_name_index_free(&load->files);
    rsti_name_index_free(&load->guard.files);
    float_mode_restore(load->callers);
    return rsti_name_memory_failure(error, status, load->source.path);
}

static rst_status read_model(loading *load, model **loaded, rst_error *error)
{
    const char *path = load->source.path;
    const rst_status status = rsti_model_load(&load->data, &load->source, loaded, error);
    if (status != RST_OK || !load->source.variant || (*loaded)->has_variant)
        return status;
    rst_error cause;
    (void)rsti_fail_choice("variant", load->source.variant, (*loaded)->variants,
                           (*loaded)->variant_count, sizeof(char *), &cause);
    rst_model_destroy(*loaded);
    *loaded = NULL;
    return rsti_fail_safely(error, cause.status, "%s: %s", path, cause.message);
}

static rst_status read_scene(loading *load, rst_error *error)
{
    if (!rsti_is_model(&load->data, load->source.path))
        return rsti_scene_file_read(load->scene, &load->data, &load->source, load->desc, error);
    model *loaded = NULL;
    rst_status status = read_model(load, &loaded, error);
    if (status == RST_OK)
        status = rsti_scene_show_model(load->scene, loaded, error);
    rst_model_destroy(loaded);
    return status;
}

static rst_status summarize(loading *load, rst_error *error)
{
    rsti_scene_summarize(load->scene);
    rst_error cause;
    if (rsti_guard_spend_on_fill(&load->guard, load->scene, &cause) != RST_OK)
        return rsti_fail_safely(error, cause.status, "%s: %s", load->source.path, cause.message);
    return RST_OK;
}

rst_status rst_scene_load(const rst_scene_desc *desc, rst_scene **scene, rst_error *error)
{
    loading load;
    rst_status status = start(&load, desc, scene, error);
    if (status == RST_OK)
        status = rst_scene_create(&load.scene, error);
    if (status == RST_OK)
        status = read_scene(&load, error);
    if (status == RST_OK)
        status = list_files(&load, error);
    if (status == RST_OK)
        status = summarize(&load, error);
    if (status != RST_OK)
        rst_scene_destroy(load.scene);
    if (scene)
        *scene = status == RST_OK ? load.scene : NULL;
    return finish(&load, status, error);
}

rst_status rst_model_load(const rst_load_desc *desc, rst_model **loaded, rst_error *error)
{
    if (loaded)
        *loaded = NULL;
    loading load;
    const rst_status status = start(&load, desc, loaded, error);
    return finish(&load, status == RST_OK ? read_model(&load, loaded, error) : status, error);
}

rst_status rst_environment_load(const rst_load_desc *desc, rst_environment **environment,
                                rst_error *error)
{
    if (environment)
        *environment = NULL;
    loading load;
    hdr_image image = {0};
    rst_status status = start(&load, desc, environment, error);
    if (status == RST_OK)
        status = rsti_hdr_decode(load.data.bytes, load.data.size, load.source.path, &image, error);
    if (status == RST_OK && (image.width < image.height * 3 / 2 || image.width > image.height * 3))
        rsti_warn(&load.observer,
                  "%s: is %dx%d, but an equirectangular panorama is twice as wide as it is high",
                  load.source.path, image.width, image.height);
    if (status == RST_OK)
        status = rst_environment_create(&(rst_panorama){image.width, image.height, image.rgb},
                                        desc->context, environment, error);
    free(image.rgb);
    return finish(&load, status, error);
}
