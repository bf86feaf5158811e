/* Calling Assimp. The only file that it can open is the one in memory. */
#include "formats/assimp/importer.h"

#include "io/system/library.h"

#include <assimp/cfileio.h>
#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>

typedef struct open_file {
    struct aiFile methods;
    const file_data *data;
    size_t at;
} open_file;

typedef struct only_file {
    struct aiFileIO methods;
    const importer *owner;
    char name[16];
} only_file;

static size_t read_file(struct aiFile *handle, char *to, size_t size, size_t wanted)
{
    open_file *file = (open_file *)handle;
    const size_t left = size ? (file->data->size - file->at) / size : 0;
    const size_t count = wanted < left ? wanted : left;
    memcpy(to, file->data->bytes + file->at, count * size);
    file->at += count * size;
    return count;
}

static size_t tell_position(struct aiFile *handle)
{
    return ((open_file *)handle)->at;
}

static size_t tell_size(struct aiFile *handle)
{
    return ((open_file *)handle)->data->size;
}

static enum aiReturn seek(struct aiFile *handle, size_t offset, enum aiOrigin origin)
{
    open_file *file = (open_file *)handle;
    const size_t to = origin == aiOrigin_SET   ? offset
                      : origin == aiOrigin_CUR ? file->at + offset
                                               : file->data->size - offset;
    if (to > file->data->size)
        return aiReturn_FAILURE;
    file->at = to;
    return aiReturn_SUCCESS;
}

static struct aiFile *open_by_name(struct aiFileIO *system, const char *name, const char *mode)
{
    const only_file *only = (const only_file *)system;
    if (strcmp(name, only->name) != 0 || mode[0] != 'r')
        return NULL;
    open_file *file = malloc(sizeof *file);
    import_needs(only->owner, file != NULL);
    *file = (open_file){{read_file, .TellProc = tell_position, tell_size, seek},
                        only->owner->job->file};
    return &file->methods;
}

static void close_file(struct aiFileIO *system, struct aiFile *handle)
{
    (void)system;
    free(handle);
}

static library_function *find_function(const importer *self, const char *name)
{
    library_function *function = library_find(self->job->library, name);
    if (!function)
        rsti_import_fail(self, RST_ERROR_UNSUPPORTED, "the Assimp that is installed lacks %s",
                         name);
    return function;
}

#define ASSIMP(self, name) ((__typeof__(name) *)find_function(self, #name))

static bool tells_of_memory(const char *message)
{
    return strstr(message, "std::bad_alloc") || strstr(message, "std::bad_array_new_length");
}

/* A line of the log is such as "Error, T0: OFF: Vertex index is out of range". After such an error
 * Assimp carries on with a guess, which in OFF is always about the geometry. It also logs as errors
 * what valid FBX files do, and a 3DS camera's zoom, which is of no use here. */
static void hear_log(const char *line, char *user)
{
    importer *self = (importer *)user;
    const char *start = strstr(line, ": ");
    if (strncmp(line, "Error", 5) != 0 || !start || self->is_fbx || strstr(line, "FOV animation"))
        return;
    import_needs(self, !tells_of_memory(line));
    char message[512];
    (void)snprintf(message, sizeof message, "Assimp reports: %.*s", (int)strcspn(start + 2, "\n"),
                   start + 2);
    if (strcmp(self->job->extension, "off") == 0)
        rsti_import_fail(self, RST_ERROR_FORMAT, "%s%s", message,
                         strstr(line, "zero indices") ? ", nor are those with more than 9" : "");
    rsti_import_warn(self, message);
}

void rsti_import_call_assimp(importer *self)
{
    only_file files = {{open_by_name, close_file}, self};
    (void)snprintf(files.name, sizeof files.name, "model.%s", self->job->extension);
    ASSIMP(self, aiAttachLogStream)(&(struct aiLogStream){hear_log, (char *)self});
    struct aiPropertyStore *properties = ASSIMP(self, aiCreatePropertyStore)();
    /* Otherwise a file without meshes gets one that shows its nodes. */
    ASSIMP(self, aiSetImportPropertyInteger)(properties, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    self->scene = ASSIMP(self, aiImportFileExWithProperties)(files.name, aiProcess_Triangulate,
                                                             &files.methods, properties);
    if (self->scene && self->scene->mRootNode)
        return;
    const char *cause = ASSIMP(self, aiGetErrorString)();
    import_needs(self, !tells_of_memory(cause));
    rsti_import_fail(self, RST_ERROR_FORMAT, "Assimp cannot read it: %s",
                     cause[0] ? cause : "it gives no reason");
}
