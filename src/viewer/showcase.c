#include "viewer/showcase.h"

#include "io/output_file.h"
#include "platform/error.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void name_file(const char *folder, const embedded_file *file, char path[PATH_CAPACITY])
{
    snprintf(path, PATH_CAPACITY, "%s/%s", folder, file->name);
}

static void name_subfolder(const char *folder, const embedded_file *file, char path[PATH_CAPACITY])
{
    snprintf(path, PATH_CAPACITY, "%s/%.*s", folder, (int)strcspn(file->name, "/"), file->name);
}

rst_status showcase_unpack(const char *folder, char path[PATH_CAPACITY], rst_error *error)
{
    name_file(folder, SHOWCASE_FILES, path);
    rst_status status = RST_OK;
    for (const embedded_file *file = SHOWCASE_FILES; file->name && status == RST_OK; file++) {
        char each[PATH_CAPACITY];
        name_file(folder, file, each);
        status = rsti_make_folders_for(each, error);
        if (status == RST_OK)
            status = rsti_write_file(each, file->bytes, file->size, error);
    }
    return status;
}

void showcase_remove(const char *folder)
{
    char path[PATH_CAPACITY];
    for (const embedded_file *file = SHOWCASE_FILES; file->name; file++) {
        name_file(folder, file, path);
        (void)unlink(path);
        name_subfolder(folder, file, path);
        (void)rmdir(path);
    }
    (void)rmdir(folder);
}

/* A scene reads its models and textures by path, so they are files for as long as loading takes. */
rst_status showcase_load(rst_load_desc desc, rst_scene **scene, rst_error *error)
{
    const char *temporary = getenv("TMPDIR");
    if (!temporary || access(temporary, W_OK) != 0)
        temporary = "/tmp";
    char folder[PATH_CAPACITY / 2];
    snprintf(folder, sizeof folder, "%s/rastrum-XXXXXX", temporary);
    if (!mkdtemp(folder))
        return rsti_fail(error, RST_ERROR_SYSTEM, "%s: cannot unpack the showcase: %s", temporary,
                         strerror(errno));
    char path[PATH_CAPACITY];
    rst_status status = showcase_unpack(folder, path, error);
    desc.path = path;
    if (status == RST_OK)
        status = rst_scene_load(&desc, scene, error);
    showcase_remove(folder);
    return status;
}
