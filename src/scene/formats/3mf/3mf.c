/* Finding a package's root and its stored pictures, and the order of reading. */
#include "formats/formats.h"

#include "formats/3mf/package.h"

enum { NAME_CAPACITY = 48 };

static bool read_relationship(void *user, xml_parser *parser, const xml_element *element)
{
    package *self = user;
    const char *type = rsti_xml_attribute(element, "Type");
    const char *target = rsti_xml_attribute(element, "Target");
    if (!type || !target)
        return true;
    if (!self->thumbnail && rsti_path_has_extension(type, "/thumbnail")) {
        self->thumbnail = rsti_model_reader_name(self->reader, target);
        return self->thumbnail != NULL;
    }
    if (self->parts.count > 0 || !rsti_path_has_extension(type, "/3dmodel"))
        return true;
    size_t entry = 0;
    uint32_t part = 0;
    if (!rsti_zip_find(&self->zip, target, &entry))
        return rsti_xml_fail(parser, RST_ERROR_FORMAT, "%.200s is not in the package", target);
    return rsti_3mf_add_part(self, target, entry, &part);
}

static bool find_root(package *self)
{
    static const char relationships[] = "_rels/.rels";
    static const char usual[] = "3D/3dmodel.model";
    size_t entry = 0;
    uint32_t part = 0;
    if (rsti_zip_find(&self->zip, relationships, &entry) &&
        !rsti_3mf_parse(self, entry, relationships,
                        &(xml_handlers){.start = read_relationship, .user = self}))
        return false;
    if (self->parts.count > 0)
        return true;
    if (rsti_zip_find(&self->zip, usual, &entry))
        return rsti_3mf_add_part(self, usual, entry, &part);
    return rsti_model_reader_fail(self->reader, RST_ERROR_FORMAT,
                                  "is a ZIP archive without a 3MF model: it has no %s", usual);
}

static bool find_plate_file(const package *self, int plate, const char *extension,
                            char name[NAME_CAPACITY], size_t *entry)
{
    (void)snprintf(name, NAME_CAPACITY, "Metadata/plate_%d.%s", plate, extension);
    return rsti_zip_find(&self->zip, name, entry);
}

/* The first plate that has G-code, or 0. */
static int first_sliced_plate(const package *self)
{
    char name[NAME_CAPACITY];
    for (int plate = 1; plate <= MAX_PLATES; plate++)
        if (find_plate_file(self, plate, "gcode", name, &(size_t){0}))
            return plate;
    return 0;
}

/* Once the root is read. A project may also keep G-code beside its meshes. */
static bool is_sliced(const package *self)
{
    bool has_mesh = self->parts.count > 1;
    for (size_t i = 0; i < self->resources.count; i++) {
        const resource *each = resource_at(self, i);
        has_mesh |= each->kind == RESOURCE_OBJECT && each->object.triangles.count > 0;
    }
    return !has_mesh && first_sliced_plate(self) > 0;
}

static bool open_package(package *self, const file_data *data)
{
    return rsti_zip_open(&self->zip, data, self->reader->source.path, &self->reader->error) ==
               RST_OK &&
           find_root(self);
}

bool rsti_read_3mf(model_reader *reader, file_data *data)
{
    const uint64_t pieces = PIECE_ALLOWANCE + PIECES_PER_BYTE * (uint64_t)data->size;
    package self = {.reader = reader,
                    .pieces_left =
                        pieces < SOUP_MAX_COUNT / 3 ? (size_t)pieces : SOUP_MAX_COUNT / 3};
    reader->model->z_up = true;
    bool ok = open_package(&self, data);
    for (uint32_t part = 0; ok && part < self.parts.count; part++)
        ok = rsti_3mf_read_model_part(&self, part);
    if (ok && is_sliced(&self))
        ok = rsti_model_reader_fail(reader, RST_ERROR_UNSUPPORTED,
                                    "is sliced, and has G-code but no mesh; use the project that "
                                    "it was sliced from");
    ok = ok && rsti_3mf_read_project(&self) && rsti_3mf_read_slicer_settings(&self) &&
         rsti_3mf_place_items(&self);
    rsti_3mf_free(&self);
    rsti_file_free(data);
    return ok && rsti_model_reader_finish(reader);
}

/* A package that was sliced for one plate still has the pictures of the others. */
static bool read_stored_picture(package *self, file_data *stored)
{
    model_reader *reader = self->reader;
    const int asked = reader->source.plate;
    const int plate = asked > 0 ? asked : first_sliced_plate(self);
    char of_plate[NAME_CAPACITY];
    const char *name = of_plate;
    size_t entry = 0;
    if (!find_plate_file(self, plate > 0 ? plate : 1, "png", of_plate, &entry)) {
        name = self->thumbnail;
        if (asked > 1)
            return rsti_model_reader_fail(reader, RST_ERROR_FORMAT, "has no picture of plate %d",
                                          asked);
        if (!name || !rsti_zip_find(&self->zip, name, &entry))
            return rsti_model_reader_fail(reader, RST_ERROR_FORMAT, "has no stored picture");
    }
    return rsti_zip_read(&self->zip, entry, name, stored, &reader->error) == RST_OK;
}

rst_status rsti_3mf_stored_picture(const file_data *data, const model_source *source,
                                   file_data *stored, bool *sliced, rst_error *error)
{
    /* The model only owns the names that are read. */
    model_reader reader = {.model = rsti_model_create(), .source = *source};
    package self = {.reader = &reader};
    *stored = (file_data){0};
    bool ok = reader.model ? open_package(&self, data) : reader_out_of_memory(&reader);
    const bool has_gcode = ok && first_sliced_plate(&self) > 0;
    ok = ok && (!has_gcode || rsti_3mf_read_model_part(&self, 0));
    *sliced = ok && is_sliced(&self);
    ok = ok && read_stored_picture(&self, stored);
    rsti_3mf_free(&self);
    rsti_model_reader_close(&reader);
    rst_model_destroy(reader.model);
    if (!ok && error)
        *error = reader.error;
    return ok ? RST_OK : reader.error.status;
}
