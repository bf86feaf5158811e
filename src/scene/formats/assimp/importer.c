/* The steps of an import, and the memory that they fill. */
#include "formats/assimp/importer.h"

#include "io/system/child.h"

#include <stdalign.h>
#include <string.h>

void rsti_import_fail(const importer *self, rst_status status, const char *format, ...)
{
    rst_error *error = &self->result->error;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->status = status;
    rsti_os_end_child();
}

void rsti_import_warn(importer *self, const char *message)
{
    imported_model *result = self->result;
    for (size_t i = 0; i < result->warning_count; i++)
        if (strcmp(result->warnings[i], message) == 0)
            return;
    if (result->warning_count < IMPORT_MOST_WARNINGS)
        result->warnings[result->warning_count++] = rsti_import_text(self, message);
}

void *rsti_import_alloc(importer *self, size_t count, size_t size)
{
    const size_t start = self->used + -self->used % alignof(max_align_t);
    import_needs(self, start <= self->job->room && count <= (self->job->room - start) / size);
    self->used = start + count * size;
    return (char *)self->result + start;
}

const char *rsti_import_text(importer *self, const char *text)
{
    const size_t size = strlen(text) + 1;
    return memcpy(rsti_import_alloc(self, size, 1), text, size);
}

const void *rsti_import_metadata(const importer *self, const char *key, aiMetadataType type)
{
    const struct aiMetadata *all = self->scene->mMetaData;
    for (unsigned i = 0; all && i < all->mNumProperties; i++)
        if (strcmp(all->mKeys[i].data, key) == 0 && all->mValues[i].mType == type)
            return all->mValues[i].mData;
    return NULL;
}

void rsti_assimp_import(void *job)
{
    const import_job *given = job;
    importer self = {given, given->result, sizeof *given->result,
                     .is_fbx = strcmp(given->extension, "fbx") == 0};
    rsti_import_call_assimp(&self);
    const struct aiString *writer =
        rsti_import_metadata(&self, "SourceAsset_Generator", AI_AISTRING);
    self.from_blender = writer && strstr(writer->data, "Blender");
    self.looks = rsti_import_alloc(&self, self.scene->mNumMaterials,
                                   LOOK_VARIANTS * sizeof(imported_material *));
    self.embedded = rsti_import_alloc(&self, self.scene->mNumTextures, sizeof *self.embedded);
    rsti_import_nodes(&self);
    rsti_import_meshes(&self);
    rsti_import_clips(&self);
    self.result->finished = true;
    rsti_os_end_child();
}
