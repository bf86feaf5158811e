/* A package's parts and resources. */
#include "formats/3mf/package.h"

#include <string.h>

enum { KEY_CAPACITY = 24 };

/* Some programs number their objects apart from their materials. */
static const char *key_of(resource_id id, bool is_object, char key[KEY_CAPACITY])
{
    (void)snprintf(key, KEY_CAPACITY, "%x %x %d", id.part, id.id, is_object);
    return key;
}

resource *rsti_3mf_add_resource(package *self, resource_id id, resource_kind kind)
{
    char key[KEY_CAPACITY];
    if (!array_reserve(&self->resources, 1, sizeof(resource)) ||
        !rsti_name_index_set(&self->resource_numbers, key_of(id, kind == RESOURCE_OBJECT, key),
                             self->resources.count)) {
        (void)reader_out_of_memory(self->reader);
        return NULL;
    }
    resource *added = memset(resource_at(self, self->resources.count++), 0, sizeof *added);
    added->kind = kind;
    added->part = id.part;
    return added;
}

static resource *find(const package *self, resource_id id, bool is_object)
{
    char key[KEY_CAPACITY];
    size_t number = 0;
    return rsti_name_index_find(&self->resource_numbers, key_of(id, is_object, key), &number)
               ? resource_at(self, number)
               : NULL;
}

resource *rsti_3mf_object(const package *self, resource_id id)
{
    return find(self, id, true);
}

resource *rsti_3mf_resource(const package *self, resource_id id)
{
    return find(self, id, false);
}

/* Names should start at the root, but some start at the part that has them. */
bool rsti_3mf_find_entry(const package *self, uint32_t from_part, const char *name, size_t *entry)
{
    char beside[PATH_CAPACITY];
    return rsti_zip_find(&self->zip, name, entry) ||
           (rsti_path_join(part_at(self, from_part)->name, name, beside, NULL) == RST_OK &&
            rsti_zip_find(&self->zip, beside, entry));
}

bool rsti_3mf_add_part(package *self, const char *name, size_t entry, uint32_t *part)
{
    char key[KEY_CAPACITY];
    size_t number = self->parts.count;
    (void)snprintf(key, sizeof key, "%zx", entry);
    if (!rsti_name_index_find(&self->part_numbers, key, &number)) {
        package_part *added = array_extend(&self->parts, 1, sizeof *added);
        if (!added || !rsti_name_index_set(&self->part_numbers, key, number))
            return reader_out_of_memory(self->reader);
        *added =
            (package_part){rsti_model_reader_name(self->reader, name + (*name == '/')), entry, 1};
    }
    *part = (uint32_t)number;
    return part_at(self, *part)->name != NULL;
}

bool rsti_3mf_parse(package *self, size_t entry, const char *name, const xml_handlers *handlers)
{
    char place[PATH_CAPACITY];
    (void)snprintf(place, sizeof place, "%s: %.200s", self->reader->source.path, name);
    file_data text;
    const bool ok = rsti_zip_read(&self->zip, entry, name, &text, &self->reader->error) == RST_OK &&
                    rsti_xml_parse(&text, place, handlers, &self->reader->error);
    rsti_file_free(&text);
    return ok;
}

bool rsti_3mf_read_picture(package *self, const resource *source, char name[PATH_CAPACITY],
                           file_data *file)
{
    model_reader *reader = self->reader;
    const char *path = source->picture.path;
    size_t entry = 0;
    *file = (file_data){0};
    (void)snprintf(name, PATH_CAPACITY, "%s: %s", reader->source.path, path);
    if (!rsti_3mf_find_entry(self, source->part, path, &entry))
        (void)rsti_fail_safely(&reader->error, RST_ERROR_FORMAT, "%s: is not in the package", name);
    else if (rsti_zip_read(&self->zip, entry, path, file, &reader->error) == RST_OK)
        return true;
    return rsti_model_reader_downgrade_error(reader, "this texture");
}

static const char *message_of(package_warning warning)
{
    switch (warning) {
    case WARN_BAD_PROPERTY:
        return "some triangles name a colour or material that is not there; drawing them plain";
    case WARN_BEAMS:
        return "drawing without its beam lattice";
    case WARN_NEGATIVE:
        return "its negative parts are left out, but not cut from the others";
    case WARN_NO_FILAMENT:
        return "it uses a filament that it has no colour for; drawing that as the first";
    case WARN_BAD_PAINT:
        return "the paint of some triangles is damaged; drawing what can be read of it";
    case WARN_FINE_PAINT:
        return "its paint makes more triangles than the limit for its size; drawing without some";
    default:
        return "drawing without its supports";
    }
}

void rsti_3mf_warn(package *self, package_warning warning)
{
    if (!(self->warned & warning))
        rsti_warn(self->reader->source.observer, "%s: %s", self->reader->source.path,
                  message_of(warning));
    self->warned |= warning;
}

void rsti_3mf_free(package *self)
{
    for (size_t i = 0; i < self->resources.count; i++) {
        resource *each = resource_at(self, i);
        if (each->kind == RESOURCE_OBJECT) {
            array_free(&each->object.positions);
            array_free(&each->object.triangles);
            array_free(&each->object.components);
            array_free(&each->object.paints);
            array_free(&each->object.paint_text);
        } else if (each->kind == RESOURCE_PICTURE) {
            free(each->picture.image.pixels);
        } else {
            array_free(&each->group.properties);
            array_free(&each->group.indices);
        }
    }
    free(self->curves);
    rsti_zip_close(&self->zip);
    array_free(&self->parts);
    array_free(&self->resources);
    array_free(&self->items);
    array_free(&self->filaments);
    rsti_name_index_free(&self->part_numbers);
    rsti_name_index_free(&self->resource_numbers);
}
