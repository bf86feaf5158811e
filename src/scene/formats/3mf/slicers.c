/* What slicers say of their objects outside the model: names, filaments, which volumes are only
 * tools, and what is on each plate. PrusaSlicer's volumes are ranges of an object's triangles, and
 * Bambu Studio's and OrcaSlicer's are its components. */
#include "formats/3mf/package.h"

#include <string.h>

enum { MAX_SEARCH = 1024, KEY_CAPACITY = 24 };

typedef struct object_reader {
    package *package;
    package_object *object; /* or NULL */
    uint32_t id;
    /* The volume that we are in, if any: a component or else a range. */
    component *component;
    uint32_t first, last;
    /* Volumes come in order, so none is met twice. */
    size_t components_passed, triangles_left_out, triangles_colored;
} object_reader;

typedef struct settings_reader {
    object_reader objects;
    bool in_plate;
    uint32_t object_id, instance; /* of what is being put on the plate */
    name_index items;             /* by their object and instance; made for the first plate */
} settings_reader;

/* The range's next triangle after those that are `passed`, or NULL. */
static package_triangle *next_triangle(const object_reader *self, size_t *passed)
{
    const size_t next = self->first > *passed ? self->first : *passed;
    if (next > self->last || next >= self->object->triangles.count)
        return NULL;
    *passed = next + 1;
    return (package_triangle *)self->object->triangles.items + next;
}

static void leave_out_volume(object_reader *self, bool negative)
{
    if (negative)
        rsti_3mf_warn(self->package, WARN_NEGATIVE);
    if (self->component)
        self->component->left_out = true;
    for (package_triangle *each; (each = next_triangle(self, &self->triangles_left_out));)
        each->vertices[0] = NO_ID;
}

static void color_volume(object_reader *self, uint32_t filament)
{
    if (self->component)
        self->component->filament = filament;
    for (package_triangle *each; (each = next_triangle(self, &self->triangles_colored));)
        if (each->group == NO_ID)
            rsti_3mf_use_filament(self->package, each, filament);
}

/* Starts after the last one found, since two components may place one mesh in different roles. */
static component *find_component(object_reader *self, uint32_t id)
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

static bool start_volume(object_reader *self, const tag *at)
{
    uint32_t id = NO_ID;
    if (!rsti_tag_optional_index(at, "id", &id))
        return false;
    self->component = find_component(self, id);
    if (!self->component && id == self->id) { /* an object that is its own only part */
        self->first = 0;
        self->last = NO_ID;
    }
    if (!rsti_tag_optional_index(at, "firstid", &self->first) ||
        !rsti_tag_optional_index(at, "lastid", &self->last))
        return false;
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

/* Leaves the value as it is if this is another setting. */
static bool read_number(const tag *at, const char *key, uint32_t *value)
{
    return !rsti_tag_says(at, "key", key) || rsti_tag_optional_index(at, "value", value);
}

static bool read_volume_setting(object_reader *self, const tag *at)
{
    if ((rsti_tag_says(at, "key", "volume_type") && !rsti_tag_says(at, "value", "ModelPart")) ||
        (rsti_tag_says(at, "key", "modifier") && rsti_tag_says(at, "value", "1")))
        leave_out_volume(self, rsti_tag_says(at, "value", "NegativeVolume"));
    uint32_t filament = 0;
    if (!read_number(at, "extruder", &filament))
        return false;
    if (filament > 0)
        color_volume(self, filament);
    resource *placed =
        self->component ? rsti_3mf_object(self->package, self->component->object) : NULL;
    return read_name(at, placed ? &placed->object : NULL);
}

static bool read_object_element(object_reader *self, const tag *at)
{
    const xml_element *element = at->element;
    if (element->depth == 1) {
        resource_id id = {0, NO_ID};
        if (strcmp(element->name, "object") == 0 && !rsti_tag_index(at, "id", &id.id))
            return false;
        resource *found = rsti_3mf_object(self->package, id);
        const bool fresh = found && !found->object.has_settings;
        *self = (object_reader){
            .package = self->package, .object = fresh ? &found->object : NULL, .id = id.id};
        if (fresh)
            found->object.has_settings = true;
    }
    if (!self->object || element->depth < 2)
        return true;
    if (element->depth > 2)
        return read_volume_setting(self, at);
    self->component = NULL;
    self->first = NO_ID;
    self->last = 0;
    if (strcmp(element->name, "metadata") != 0)
        return start_volume(self, at);
    return read_name(at, self->object) && read_number(at, "extruder", &self->object->filament);
}

static const char *key_of(uint32_t object_id, uint32_t instance, char key[KEY_CAPACITY])
{
    (void)snprintf(key, KEY_CAPACITY, "%x %x", object_id, instance);
    return key;
}

/* An object's instances are its build items, counted from 0. */
static bool index_items(settings_reader *self, const package *from)
{
    const component *items = from->items.items;
    for (size_t i = 0; i < from->items.count; i++) {
        char key[KEY_CAPACITY];
        resource *found = rsti_3mf_object(from, items[i].object);
        if (found &&
            !rsti_name_index_set(&self->items,
                                 key_of(items[i].object.id, found->object.instances++, key), i))
            return reader_out_of_memory(from->reader);
    }
    return true;
}

/* The slicers number their plates in the order in which they list them. */
static bool read_plate_element(settings_reader *self, const tag *at)
{
    package *to = at->package;
    if (at->element->depth == 1) {
        if (to->plate_count == MAX_PLATES)
            return rsti_xml_fail(at->parser, RST_ERROR_LIMIT,
                                 "has more than the limit of %d plates", MAX_PLATES);
        return to->plate_count++ > 0 || index_items(self, to);
    }
    if (at->element->depth == 2) {
        self->object_id = self->instance = NO_ID;
        return true;
    }
    if (!read_number(at, "object_id", &self->object_id) ||
        !read_number(at, "instance_id", &self->instance))
        return false;
    char key[KEY_CAPACITY];
    size_t item = 0;
    if (rsti_name_index_find(&self->items, key_of(self->object_id, self->instance, key), &item))
        ((component *)to->items.items)[item].plate = to->plate_count;
    return true;
}

static bool start_element(void *user, xml_parser *parser, const xml_element *element)
{
    settings_reader *self = user;
    const tag at = {self->objects.package, 0, parser, element};
    if (element->depth == 1)
        self->in_plate = strcmp(element->name, "plate") == 0;
    return self->in_plate ? read_plate_element(self, &at)
                          : read_object_element(&self->objects, &at);
}

bool rsti_3mf_read_slicer_settings(package *self)
{
    static const char *const names[] = {"Metadata/model_settings.config",
                                        "Metadata/Slic3r_PE_model.config"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        settings_reader reader = {.objects.package = self};
        size_t entry = 0;
        const bool ok = !rsti_zip_find(&self->zip, names[i], &entry) ||
                        rsti_3mf_parse(self, entry, names[i],
                                       &(xml_handlers){.start = start_element, .user = &reader});
        rsti_name_index_free(&reader.items);
        if (!ok && !rsti_model_reader_downgrade_error(self->reader, "the slicer's settings"))
            return false;
        for (size_t k = 0; k < self->resources.count; k++)
            if (resource_at(self, k)->kind == RESOURCE_OBJECT)
                resource_at(self, k)->object.has_settings = false;
    }
    return true;
}
