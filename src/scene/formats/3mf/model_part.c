/* The XML of a model part: its extensions, objects and build items. */
#include "formats/3mf/package.h"

#include "io/text.h"

#include <string.h>

#define SCHEMAS "http://schemas.microsoft.com/3dmanufacturing/"

static const char core[] = SCHEMAS "core/2015/02";
static const char draft_core[] = SCHEMAS "2013/01";
static const char materials[] = SCHEMAS "material/2015/02";
static const char production[] = SCHEMAS "production/2015/06";
static const char production_path[] = SCHEMAS "production/2015/06 path";
static const char triangle_sets[] = SCHEMAS "trianglesets/2021/07"; /* names only */

static const char prusa_paint[] = "http://schemas.slic3r.org/3mf/2017/06 mmu_segmentation";

/* The element that we are in. All that is inside an unknown one is skipped. */
typedef enum context {
    IN_UNKNOWN,
    IN_MODEL,
    IN_RESOURCES,
    IN_GROUP,
    IN_OBJECT,
    IN_MESH,
    IN_VERTICES,
    IN_TRIANGLES,
    IN_COMPONENTS,
    IN_SETTINGS,
    IN_BUILD,
} context;

typedef struct part_reader {
    package *package;
    uint32_t part;
    context contexts[XML_MAX_DEPTH];
    name_index prefixes; /* into `uris` */
    array uris;          /* char */
    bool awaits_role;    /* the next text says whether the object is only a slicer's tool */
} part_reader;

static resource *newest_resource(const package *self)
{
    return resource_at(self, self->resources.count - 1);
}

static bool is_called(const tag *at, const char *name)
{
    return strcmp(at->element->name, name) == 0;
}

static bool declare(void *user, const char *prefix, const char *uri)
{
    part_reader *self = user;
    const size_t offset = self->uris.count;
    char *copy = array_extend(&self->uris, strlen(uri) + 1, 1);
    if (!copy || !rsti_name_index_set(&self->prefixes, prefix, offset))
        return reader_out_of_memory(self->package->reader);
    memcpy(copy, uri, strlen(uri) + 1);
    return true;
}

static bool check_extensions(const part_reader *self, const tag *at, bool required)
{
    const model_source *source = &self->package->reader->source;
    const char *list = tag_text(at, required ? "requiredextensions" : "recommendedextensions");
    while (list && *(list += strspn(list, " "))) {
        char prefix[128];
        const size_t length = strcspn(list, " ");
        (void)snprintf(prefix, sizeof prefix, "%.*s", (int)length, list);
        list += length;
        size_t offset = 0;
        const char *uri = rsti_name_index_find(&self->prefixes, prefix, &offset)
                              ? (const char *)self->uris.items + offset
                              : prefix;
        if (strcmp(uri, core) == 0 || strcmp(uri, materials) == 0 || strcmp(uri, production) == 0 ||
            strcmp(uri, triangle_sets) == 0)
            continue;
        if (required)
            return rsti_xml_fail(at->parser, RST_ERROR_UNSUPPORTED,
                                 "requires an extension that is not supported: %.200s", uri);
        rsti_warn(source->observer, "%s: drawing without an extension that it recommends: %.200s",
                  source->path, uri);
    }
    return true;
}

static bool read_model(const part_reader *self, const tag *at)
{
    static const struct {
        const char *name;
        double millimetres;
    } units[] = {
        {"micron", 0.001}, {"centimeter", 10}, {"inch", 25.4}, {"foot", 304.8}, {"meter", 1000}};
    for (size_t i = 0; i < sizeof units / sizeof *units; i++)
        if (rsti_tag_says(at, "unit", units[i].name))
            part_at(self->package, self->part)->millimetres = units[i].millimetres;
    return check_extensions(self, at, true) && check_extensions(self, at, false);
}

static bool start_object(const tag *at)
{
    resource *added = rsti_tag_add_resource(at, RESOURCE_OBJECT);
    if (!added)
        return false;
    package_object *object = &added->object;
    if (rsti_tag_says(at, "type", "support") || rsti_tag_says(at, "type", "solidsupport"))
        object->mesh_type = MESH_SUPPORT;
    else if (rsti_tag_says(at, "type", "other"))
        object->mesh_type = MESH_OTHER;
    object->name = rsti_model_reader_name(at->package->reader, tag_text(at, "name"));
    object->group = NO_ID;
    return object->name && rsti_tag_optional_index(at, "pid", &object->group) &&
           rsti_tag_optional_index(at, "pindex", &object->property);
}

static bool add_vertex(const tag *at, package_object *to)
{
    rst_vec3 *out = reader_extend(at->package->reader, &to->positions, 1, sizeof *out);
    return out && rsti_tag_number(at, "x", &out->x) && rsti_tag_number(at, "y", &out->y) &&
           rsti_tag_number(at, "z", &out->z);
}

/* By the core specification's section on triangles: without p1 a triangle has its object's
 * property, whatever its pid, and without p2 or p3 it has p1 all over. */
static bool read_properties(const tag *at, const package_object *object, package_triangle *out)
{
    static const char *const names[] = {"p1", "p2", "p3"};
    uint32_t *indices = out->properties;
    out->group = object->group;
    if (!rsti_tag_optional_index(at, "pid", &out->group))
        return false;
    for (int k = 0; k < 3; k++) {
        indices[k] = NO_ID;
        if (!rsti_tag_optional_index(at, names[k], &indices[k]))
            return false;
    }
    const bool is_gradient = indices[0] != NO_ID && indices[1] != NO_ID && indices[2] != NO_ID;
    if (indices[0] == NO_ID && object->group != NO_ID) {
        out->group = object->group;
        indices[0] = object->property;
    } else if (indices[0] == NO_ID) {
        indices[0] = 0;
    }
    if (!is_gradient)
        indices[1] = indices[2] = indices[0];
    return true;
}

/* Of the newest triangle. It is read only if the object is shown. */
static bool keep_paint(const tag *at, package_object *to)
{
    const char *prusas = tag_text(at, prusa_paint);
    const char *text = prusas ? prusas : tag_text(at, "paint_color");
    if (!text || !*text)
        return true;
    const size_t length = strlen(text);
    char *copy = array_extend(&to->paint_text, length, 1);
    triangle_paint *added = copy ? array_extend(&to->paints, 1, sizeof *added) : NULL;
    if (!added)
        return reader_out_of_memory(at->package->reader);
    *added = (triangle_paint){to->triangles.count - 1, (uint32_t)length, prusas != NULL};
    memcpy(copy, text, added->length);
    return true;
}

static bool add_triangle(const tag *at, package_object *to)
{
    static const char *const names[] = {"v1", "v2", "v3"};
    package_triangle *out = reader_extend(at->package->reader, &to->triangles, 1, sizeof *out);
    if (!out)
        return false;
    for (int k = 0; k < 3; k++) {
        if (!rsti_tag_index(at, names[k], &out->vertices[k]))
            return false;
        if (out->vertices[k] >= to->positions.count)
            return rsti_xml_fail(at->parser, RST_ERROR_FORMAT,
                                 "there is no vertex %u: the mesh has %zu, counted from 0",
                                 out->vertices[k], to->positions.count);
    }
    return read_properties(at, to, out) && keep_paint(at, to);
}

static bool add_component(const tag *at, array *to)
{
    /* Twice, for the list's growth and for an item's place in the index of plates. */
    if (!rsti_model_reader_spend(at->package->reader, 2.0 * sizeof(component), "components"))
        return false;
    component *out = reader_extend(at->package->reader, to, 1, sizeof *out);
    if (!out)
        return false;
    *out = (component){.object.part = at->part, .transform = rst_mat4_identity()};
    out->unprintable =
        rsti_tag_says(at, "printable", "0") || rsti_tag_says(at, "printable", "false");
    const char *path = tag_text(at, production_path);
    if (path && *path) {
        size_t entry = 0;
        if (!rsti_3mf_find_entry(at->package, at->part, path, &entry))
            return rsti_xml_fail(at->parser, RST_ERROR_FORMAT, "%.200s is not in the package",
                                 path);
        if (!rsti_3mf_add_part(at->package, path, entry, &out->object.part))
            return false;
    }
    return rsti_tag_index(at, "objectid", &out->object.id) &&
           rsti_tag_optional_transform(at, &out->transform);
}

/* Cura keeps an object's settings in its metadata. */
static bool names_a_role(const tag *at)
{
    static const char *const roles[] = {"infill_mesh", "cutting_mesh", "anti_overhang_mesh",
                                        "support_mesh"};
    const char *name = tag_text(at, is_called(at, "setting") ? "key" : "name");
    const char *colon = name ? strchr(name, ':') : NULL;
    for (size_t i = 0; name && i < sizeof roles / sizeof *roles; i++)
        if (strcmp(colon ? colon + 1 : name, roles[i]) == 0)
            return true;
    return false;
}

static bool read_text(void *user, const char *text, size_t length)
{
    part_reader *self = user;
    for (size_t i = 0; self->awaits_role && i < length; i++) {
        self->awaits_role = (uint8_t)text[i] <= ' ';
        newest_resource(self->package)->object.left_out |= ascii_lower(text[i]) == 't';
    }
    return true;
}

static context context_inside(context outer, const tag *at)
{
    static const struct {
        context outer;
        const char *name;
        context inner;
    } nestings[] = {
        {IN_MODEL, "resources", IN_RESOURCES},    {IN_MODEL, "build", IN_BUILD},
        {IN_RESOURCES, "object", IN_OBJECT},      {IN_OBJECT, "mesh", IN_MESH},
        {IN_OBJECT, "components", IN_COMPONENTS}, {IN_OBJECT, "metadatagroup", IN_SETTINGS},
        {IN_OBJECT, "settings", IN_SETTINGS},     {IN_MESH, "vertices", IN_VERTICES},
        {IN_MESH, "triangles", IN_TRIANGLES},
    };
    for (size_t i = 0; i < sizeof nestings / sizeof *nestings; i++)
        if (nestings[i].outer == outer && is_called(at, nestings[i].name))
            return nestings[i].inner;
    return IN_UNKNOWN;
}

static bool read_element(part_reader *self, const tag *at, context outer, context *inner)
{
    package *to = self->package;
    const size_t resources = to->resources.count;
    switch (outer) {
    case IN_VERTICES:
        return !is_called(at, "vertex") || add_vertex(at, &newest_resource(to)->object);
    case IN_TRIANGLES:
        return !is_called(at, "triangle") || add_triangle(at, &newest_resource(to)->object);
    case IN_COMPONENTS:
        return !is_called(at, "component") ||
               add_component(at, &newest_resource(to)->object.components);
    case IN_BUILD:
        return !is_called(at, "item") || self->part > 0 || add_component(at, &to->items);
    case IN_GROUP:
        return rsti_3mf_add_property(at, newest_resource(to));
    case IN_SETTINGS:
        self->awaits_role = names_a_role(at);
        return true;
    default:
        *inner = context_inside(outer, at);
        if (*inner == IN_OBJECT)
            return start_object(at);
        if (outer == IN_RESOURCES && !rsti_3mf_start_properties(at))
            return false;
        *inner = to->resources.count > resources ? IN_GROUP : *inner;
        return true;
    }
}

static bool start_element(void *user, xml_parser *parser, const xml_element *element)
{
    part_reader *self = user;
    const tag at = {self->package, self->part, parser, element};
    const bool known = rsti_xml_is_in(element, core) || rsti_xml_is_in(element, materials) ||
                       rsti_xml_is_in(element, draft_core) || rsti_xml_is_in(element, "");
    context *inner = &self->contexts[element->depth];
    self->awaits_role = false;
    if (element->depth == 0) {
        *inner = IN_MODEL;
        return known && is_called(&at, "model")
                   ? read_model(self, &at)
                   : rsti_xml_fail(parser, RST_ERROR_FORMAT,
                                   "expected 3MF's <model>, found <%.200s>", element->full_name);
    }
    *inner = IN_UNKNOWN;
    if (!known && is_called(&at, "beamlattice"))
        rsti_3mf_warn(self->package, WARN_BEAMS);
    return !known || read_element(self, &at, inner[-1], inner);
}

bool rsti_3mf_read_model_part(package *self, uint32_t part)
{
    part_reader reader = {.package = self, .part = part};
    const xml_handlers handlers = {start_element, read_text, declare, &reader};
    const bool ok =
        rsti_3mf_parse(self, part_at(self, part)->entry, part_at(self, part)->name, &handlers);
    rsti_name_index_free(&reader.prefixes);
    array_free(&reader.uris);
    return ok;
}
