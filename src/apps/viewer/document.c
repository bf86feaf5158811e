#include "viewer/document.h"

#include "io/system/files.h"

#include <SDL.h>
#include <string.h>

enum { RETRY_MS = 1000, REST_PER_LOAD = 20 };

static uint64_t mix_file(uint64_t hash, const char *path)
{
    file_facts file;
    if (!rsti_os_path_facts(path, &file) || file.kind != FILE_REGULAR)
        return hash;
    const uint64_t facts[] = {file.number, file.size, file.changed};
    for (size_t i = 0; i < sizeof facts / sizeof *facts; i++)
        hash = (hash ^ facts[i]) * UINT64_C(0x9e3779b97f4a7c15);
    return hash;
}

static uint64_t fingerprint_shown(const scene_document *document)
{
    uint64_t hash = 1;
    if (document->path[0]) {
        const rst_scene_info *info = rst_scene_describe(document->scene);
        for (size_t i = 0; i < info->file_count; i++)
            hash = mix_file(hash, info->files[i]);
    }
    return hash;
}

static uint64_t fingerprint(const scene_document *document)
{
    return mix_file(fingerprint_shown(document), document->wanted);
}

/* A pipe gives its contents once, and opening it again could wait for ever. */
static bool can_read_again(const char *path)
{
    file_facts file;
    return path[0] && strcmp(path, "-") != 0 &&
           (!rsti_os_path_facts(path, &file) || file.kind == FILE_REGULAR);
}

static bool wants_another(const scene_document *document)
{
    return document->scene &&
           (!document->wanted[0] || strcmp(document->wanted, document->path) != 0);
}

/* Returns whether the scene or the error is a new one. */
static bool load(scene_document *document, void (*warn)(const char *, void *))
{
    const uint64_t start = SDL_GetTicks64();
    const uint64_t before = fingerprint(document);
    rst_load_desc desc = document->loading.desc;
    desc.path = document->wanted;
    desc.warn = warn;
    if (wants_another(document))
        desc.variant = NULL; /* it names a variant of the file before */
    desc.context = document->context;
    rst_scene *scene = NULL;
    rst_renderer *renderer = NULL;
    rst_error error = {0};
    rst_status status = desc.path[0] ? rst_scene_load(&desc, &scene, &error)
                                     : gallery_load(document->wanted_gallery, desc, &scene, &error);
    if (status == RST_OK)
        status = rst_renderer_create(document->context, scene, &renderer, &error);

    const bool changed_meanwhile = fingerprint(document) != before;
    const bool news = status == RST_OK || strcmp(error.message, document->error.message) != 0;
    if (status == RST_OK) {
        document_release(document);
        document->loading.desc.variant = desc.variant;
        document->scene = scene;
        document->renderer = renderer;
        memcpy(document->path, document->wanted, sizeof document->path);
        document->gallery = document->wanted_gallery;
    } else {
        rst_scene_destroy(scene);
        if (news)
            (void)report_trouble("%s", error.message);
    }
    document->error = error;
    document->fingerprint = changed_meanwhile ? before : fingerprint(document);
    document->shown_fingerprint = fingerprint_shown(document);
    const uint64_t now = SDL_GetTicks64();
    document->retry_at = now + RETRY_MS + REST_PER_LOAD * (now - start);
    return news;
}

void document_open(scene_document *document, const char *path)
{
    snprintf(document->wanted, sizeof document->wanted, "%s", path);
    (void)load(document, report_warning);
}

bool document_refresh(scene_document *document)
{
    /* Whoever edits the scene on show has given up on a dropped file that would not load. */
    if (fingerprint_shown(document) != document->shown_fingerprint)
        memcpy(document->wanted, document->path, sizeof document->wanted);
    if (!can_read_again(document->wanted))
        return false;
    if (fingerprint(document) != document->fingerprint)
        return load(document, report_warning);
    /* A failed load does not say which files it wanted, and one may have been mended. */
    return document->error.status != RST_OK && SDL_GetTicks64() >= document->retry_at &&
           load(document, NULL);
}

void document_release(scene_document *document)
{
    rst_renderer_destroy(document->renderer);
    rst_scene_destroy(document->scene);
}
