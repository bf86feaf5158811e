/* Finding a package's root, and the order of reading. */
#include "formats/formats.h"

#include "formats/3mf/package.h"

static bool read_relationship(void *user, xml_parser *parser, const xml_element *element)
{
    package *self = user;
    const char *type = rsti_xml_attribute(element, "Type");
    const char *target = rsti_xml_attribute(element, "Target");
    if (self->parts.count > 0 || !type || !target || !rsti_path_has_extension(type, "/3dmodel"))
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

bool rsti_read_3mf(model_reader *reader, file_data *data)
{
    package self = {.reader = reader};
    reader->model->z_up = true;
    bool ok = rsti_zip_open(&self.zip, data, reader->source.path, &reader->error) == RST_OK &&
              find_root(&self);
    for (uint32_t part = 0; ok && part < self.parts.count; part++)
        ok = rsti_3mf_read_model_part(&self, part);
    ok = ok && rsti_3mf_read_slicer_settings(&self) && rsti_3mf_place_items(&self);
    rsti_3mf_free(&self);
    rsti_file_free(data);
    return ok && rsti_model_reader_finish(reader);
}
