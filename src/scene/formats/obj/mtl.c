/* Finding material files, and the materials in them. */
#include "formats/obj/mtl.h"

#include "platform/assert.h"

#include <string.h>

static bool read_file(mtl_library *self, const char *name)
{
    model_reader *reader = self->reader;
    size_t unused = 0;
    if (!*name || rsti_name_index_find(&self->files, name, &unused))
        return true;
    if (!rsti_name_index_set(&self->files, name, 0))
        return reader_out_of_memory(reader);
    char path[PATH_CAPACITY];
    file_data data;
    if (!rsti_model_reader_open(reader, reader->source.path, name, path, &data)) {
        self->incomplete = true;
        return rsti_model_reader_downgrade_error(reader, "these materials");
    }
    const bool ok = rsti_mtl_parse(self, path, &data);
    rsti_file_free(&data);
    self->incomplete |= !ok;
    return ok || rsti_model_reader_downgrade_error(reader, "these materials");
}

/* Spaces part the names, and may be inside them too, so a name runs until it ends in ".mtl". */
bool rsti_mtl_read(mtl_library *self, char *line)
{
    char *name = line;
    for (char *space = strchr(line, ' '); space; space = strchr(space + 1, ' ')) {
        *space = '\0';
        if (rsti_path_has_extension(name, ".mtl") || rsti_path_has_extension(name, ".mtl\"")) {
            if (!read_file(self, rsti_mtl_unquoted(name)))
                return false;
            name = space + 1 + strspn(space + 1, " ");
        } else {
            *space = ' ';
        }
    }
    return *name == '#' || read_file(self, rsti_mtl_unquoted(name));
}

bool rsti_mtl_read_namesake(mtl_library *self)
{
    model_reader *reader = self->reader;
    const char *model_path = reader->source.path;
    if (reader->source.isolated || !rsti_path_has_extension(model_path, ".obj"))
        return true;
    const char *own_name = rsti_path_name(model_path);
    char name[PATH_CAPACITY];
    (void)snprintf(name, sizeof name, "%.*s.mtl", (int)(strlen(own_name) - strlen(".obj")),
                   own_name);
    char path[PATH_CAPACITY];
    if (rsti_path_find(&reader->finder, model_path, name, path, &reader->error) != RST_OK)
        return reader->error.status != RST_ERROR_MEMORY;
    if (!rsti_path_exists(path))
        return true;
    if (self->incomplete)
        rsti_warn(reader->source.observer, "%s: trying the materials of %s instead", model_path,
                  path);
    return read_file(self, name);
}

bool rsti_mtl_find(mtl_library *self, const char *name, model_material *material)
{
    char loose[PATH_CAPACITY];
    rsti_mtl_loosen(name, loose);
    size_t index = 0;
    if (rsti_name_index_find(&self->names, name, &index) ||
        rsti_name_index_find(&self->loose_names, loose, &index))
        return rsti_mtl_make_material(
            self->reader, (const mtl_definition *)self->definitions.items + index, material);
    /* Blender writes "(null)" for a face without a material. */
    if (!self->incomplete && *name && strcmp(name, "(null)") != 0)
        rsti_warn(self->reader->source.observer, "%s: the material \"%s\" is not defined",
                  self->reader->source.path, name);
    return true;
}

bool rsti_mtl_take_only(mtl_library *self, model_material *material)
{
    RSTI_ASSERT(self->definitions.count == 1);
    return rsti_mtl_make_material(self->reader, self->definitions.items, material);
}

void rsti_mtl_free(mtl_library *self)
{
    rsti_name_index_free(&self->files);
    rsti_name_index_free(&self->names);
    rsti_name_index_free(&self->loose_names);
    array_free(&self->definitions);
}
