/* What slicers say of their objects outside the model: names, and which volumes are only tools.
 * PrusaSlicer's volumes are ranges of an object's triangles, and Bambu Studio's and OrcaSlicer's
 * are its components. */
#include "formats/3mf/package.h"

#include <string.h>

enum { MAX_SEARCH = 1024 };

typedef struct settings_reader {
    package *package;
    package_object *object; /* or NULL */
    /* The volume that we are in, if any: a component or else a range. */
    component *component;
    uint32_t first, last;
    size_t components_passed, triangles_passed; /* volumes come in order, so none is met twice */
} settings_reader;

static void leave_out_volume(settings_reader *self, bool negative)
{
    if (negative)
        rsti_3mf_warn(self->package, WARN_NEGATIVE);
    if (self->component)
        self->component->left_out = true;
    package_triangle *triangles = self->object->triangles.items;
    for (size_t i = self->first > self->triangles_passed ? self->first : self->triangles_passed;
         i <= self->last && i < self->object->triangles.count; i++) {
        triangles[i].vertices[0] = NO_ID;
        self->triangles_passed = i + 1;
    }
}

/* Starts after the last one found, since two components may place one mesh in different roles. */
static component *find_component(settings_reader *self, uint32_t id)
{
    component *components = self->object->components.items;
    const size_t count = self->object->components.count;
    for (size_t tries = 0; tries < count && tries < MAX_SEARCH; tries++) {
        const size_t i = (self->components_passed + tries) % count;
        if (components[i].object.id == id) {
            self->components_passed = i + 1;
            return &components[i];
        }
    }
    return NULL;
}

static bool start_volume(settings_reader *self, const tag *at)
{
    uint32_t id = NO_ID;
    if (!rsti_tag_optional_index(at, "id", &id) ||
        !rsti_tag_optional_index(at, "firstid", &self->first) ||
        !rsti_tag_optional_index(at, "lastid", &self->last))
        return false;
    self->component = find_component(self, id);
    const bool negative = rsti_tag_says(at, "subtype", "negative_part");
    if (negative || rsti_tag_says(at, "subtype", "modifier_part") ||
        rsti_tag_says(at, "subtype", "support_enforcer") ||
        rsti_tag_says(at, "subtype", "support_blocker"))
        leave_out_volume(self, negative);
    return true;
}

static bool read_name(const tag *at, package_object *object)
{
    if (!object || *object->name || !rsti_tag_says(at, "key", "name"))
        return true;
    object->name = rsti_model_reader_name(at->package->reader, tag_text(at, "value"));
    return object->name != NULL;
}

static bool read_volume_setting(settings_reader *self, const tag *at)
{
    if ((rsti_tag_says(at, "key", "volume_type") && !rsti_tag_says(at, "value", "ModelPart")) ||
        (rsti_tag_says(at, "key", "modifier") && rsti_tag_says(at, "value", "1")))
        leave_out_volume(self, rsti_tag_says(at, "value", "NegativeVolume"));
    resource *placed =
        self->component ? rsti_3mf_object(self->package, self->component->object) : NULL;
    return read_name(at, placed ? &placed->object : NULL);
}

static bool start_element(void *user, xml_parser *parser, const xml_element *element)
{
    settings_reader *self = user;
    const tag at = {self->package, 0, parser, element};
    if (element->depth == 1) {
        resource_id id = {0, NO_ID};
        if (strcmp(element->name, "object") == 0 && !rsti_tag_index(&at, "id", &id.id))
            return false;
        resource *found = rsti_3mf_object(self->package, id);
        const bool fresh = found && !found->object.has_settings;
        *self =
            (settings_reader){.package = self->package, .object = fresh ? &found->object : NULL};
        if (fresh)
            found->object.has_settings = true;
    }
    if (!self->object || element->depth < 2)
        return true;
    if (element->depth > 2)
        return read_volume_setting(self, &at);
    self->component = NULL;
    self->first = NO_ID;
    self->last = 0;
    return strcmp(element->name, "metadata") == 0 ? read_name(&at, self->object)
                                                  : start_volume(self, &at);
}

bool rsti_3mf_read_slicer_settings(package *self)
{
    static const char *const names[] = {"Metadata/model_settings.config",
                                        "Metadata/Slic3r_PE_model.config"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        settings_reader reader = {.package = self};
        size_t entry = 0;
        if (rsti_zip_find(&self->zip, names[i], &entry) &&
            !rsti_3mf_parse(self, entry, names[i],
                            &(xml_handlers){.start = start_element, .user = &reader}) &&
            !rsti_model_reader_downgrade_error(self->reader, "the slicer's settings"))
            return false;
        for (size_t k = 0; k < self->resources.count; k++)
            if (resource_at(self, k)->kind == RESOURCE_OBJECT)
                resource_at(self, k)->object.has_settings = false;
    }
    return true;
}
