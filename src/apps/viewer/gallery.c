#include "viewer/document.h"

#include "common/system/program.h"
#include "io/output_file.h"
#include "io/system/files.h"

#include <errno.h>
#include <string.h>

static void name_file(const char *folder, const embedded_file *file, char path[PATH_CAPACITY])
{
    snprintf(path, PATH_CAPACITY, "%s/%s", folder, file->name);
}

static void name_subfolder(const char *folder, const embedded_file *file, char path[PATH_CAPACITY])
{
    snprintf(path, PATH_CAPACITY, "%s/%.*s", folder, (int)strcspn(file->name, "/"), file->name);
}

int gallery_count(void)
{
    int count = 0;
    while (strncmp(GALLERY_FILES[count].name, "scenes/", strlen("scenes/")) == 0)
        count++;
    return count;
}

const char *gallery_name(int scene)
{
    return rsti_path_name(GALLERY_FILES[scene].name);
}

/* Whatever its extension, so that a model brings its materials. */
static bool is_named_in(const embedded_file *scene, const embedded_file *file)
{
    char stem[PATH_CAPACITY];
    snprintf(stem, sizeof stem, "../%.*s.", (int)strcspn(file->name, "."), file->name);
    return strstr((const char *)scene->bytes, stem) != NULL;
}

rst_status gallery_unpack(int scene, const char *folder, char path[PATH_CAPACITY], rst_error *error)
{
    const embedded_file *chosen = &GALLERY_FILES[scene];
    name_file(folder, chosen, path);
    rst_status status = RST_OK;
    for (const embedded_file *file = GALLERY_FILES; file->name && status == RST_OK; file++) {
        if (file != chosen && !is_named_in(chosen, file))
            continue;
        char each[PATH_CAPACITY];
        name_file(folder, file, each);
        status = rsti_make_folders_for(each, error);
        if (status == RST_OK)
            status = rsti_write_file(each, file->bytes, file->size, error);
    }
    return status;
}

void gallery_remove(const char *folder)
{
    char path[PATH_CAPACITY];
    for (const embedded_file *file = GALLERY_FILES; file->name; file++) {
        name_file(folder, file, path);
        (void)rsti_os_remove_file(path);
        name_subfolder(folder, file, path);
        (void)rsti_os_remove_folder(path);
    }
    (void)rsti_os_remove_folder(folder);
}

/* A scene reads its models and textures by path, so they are files for as long as loading takes. */
rst_status gallery_load(int scene, rst_load_desc desc, rst_scene **loaded, rst_error *error)
{
    char folder[PATH_CAPACITY / 2];
    if (!program_make_temporary_folder(folder, sizeof folder))
        return rsti_fail(error, RST_ERROR_SYSTEM, "%s: cannot unpack the gallery: %s", folder,
                         strerror(errno));
    char path[PATH_CAPACITY];
    rst_status status = gallery_unpack(scene, folder, path, error);
    desc.path = path;
    if (status == RST_OK)
        status = rst_scene_load(&desc, loaded, error);
    gallery_remove(folder);
    return status;
}
