/* The XML of materials, colours, pictures and their combinations. */
#include "formats/3mf/package.h"

#include <string.h>

enum { MAX_CONSTITUENTS = 64 }; /* of a composite; more do not change its colour */

static rst_wrap wrap_of(const tag *at, const char *name)
{
    if (rsti_tag_says(at, name, "clamp") || rsti_tag_says(at, name, "none"))
        return RST_WRAP_CLAMP;
    return rsti_tag_says(at, name, "mirror") ? RST_WRAP_MIRROR : RST_WRAP_REPEAT;
}

static bool read_picture(const tag *at, resource *to)
{
    const char *path = tag_text(at, "path");
    if (!path)
        return rsti_tag_expected(at, "path", "a path");
    const bool nearest = rsti_tag_says(at, "filter", "nearest");
    to->picture = (picture){
        .path = rsti_model_reader_name(at->package->reader, path),
        .sampler = {.magnify = nearest ? RST_FILTER_NEAREST : RST_FILTER_LINEAR,
                    .wrap_u = wrap_of(at, "tilestyleu"),
                    .wrap_v = wrap_of(at, "tilestylev")},
        .clear_outside = {rsti_tag_says(at, "tilestyleu", "none"),
                          rsti_tag_says(at, "tilestylev", "none")},
    };
    return to->picture.path != NULL;
}

static bool read_coordinates(const tag *at, resource *to)
{
    to->group.source_count = 1;
    return rsti_tag_index(at, "texid", to->group.sources);
}

static bool read_composites(const tag *at, resource *to)
{
    const char *list = tag_text(at, "matindices");
    for (uint32_t index = 0; list && rsti_list_index(&list, &index);) {
        uint32_t *added = reader_extend(at->package->reader, &to->group.indices, 1, sizeof *added);
        if (!added)
            return false;
        *added = index;
    }
    if (!list || *list || to->group.indices.count == 0)
        return rsti_tag_expected(at, "matindices", "whole numbers");
    to->group.source_count = 1;
    return rsti_tag_index(at, "matid", to->group.sources);
}

static bool read_layers(const tag *at, resource *to)
{
    property_group *group = &to->group;
    const char *list = tag_text(at, "pids");
    for (uint32_t id = 0; list && rsti_list_index(&list, &id);) {
        if (group->source_count == MAX_LAYERS)
            return rsti_xml_fail(at->parser, RST_ERROR_LIMIT,
                                 "has more than the limit of %d layers", MAX_LAYERS);
        group->sources[group->source_count++] = id;
    }
    if (!list || *list || group->source_count == 0)
        return rsti_tag_expected(at, "pids", "whole numbers");
    const char *methods = tag_text(at, "blendmethods");
    for (size_t i = 1; methods && i < group->source_count; i++) {
        methods += strspn(methods, " ");
        group->multiplies[i] = strncmp(methods, "multiply", strlen("multiply")) == 0;
        methods += strcspn(methods, " ");
    }
    return true;
}

bool rsti_3mf_start_properties(const tag *at)
{
    static const struct {
        const char *name;
        resource_kind kind;
        bool (*read)(const tag *at, resource *to);
    } elements[] = {
        {"basematerials", RESOURCE_MATERIALS, NULL},
        {"compositematerials", RESOURCE_MATERIALS, read_composites},
        {"colorgroup", RESOURCE_COLORS, NULL},
        {"texture2d", RESOURCE_PICTURE, read_picture},
        {"texture2dgroup", RESOURCE_COORDINATES, read_coordinates},
        {"multiproperties", RESOURCE_LAYERS, read_layers},
    };
    for (size_t i = 0; i < sizeof elements / sizeof *elements; i++) {
        if (strcmp(at->element->name, elements[i].name) != 0)
            continue;
        resource *added = rsti_tag_add_resource(at, elements[i].kind);
        return added && (!elements[i].read || elements[i].read(at, added));
    }
    return true;
}

void rsti_3mf_plain_color(uint8_t rgba[4])
{
    const rst_color plain = rsti_soup_plain_material().surface.color;
    const uint8_t color[4] = {soup_color_byte(plain.r), soup_color_byte(plain.g),
                              soup_color_byte(plain.b), 255};
    memcpy(rgba, color, sizeof color);
}

static bool read_base(const tag *at, property *to)
{
    rsti_3mf_plain_color(to->color);
    if (tag_text(at, "displaycolor") && !rsti_tag_color(at, "displaycolor", to->color))
        return false;
    /* A material to print with is never invisible, so an alpha of 0 was just not filled in. */
    to->color[3] = to->color[3] ? to->color[3] : 255;
    return true;
}

static bool read_uv(const tag *at, property *to)
{
    double u = 0;
    double v = 0;
    if (!rsti_tag_number(at, "u", &u) || !rsti_tag_number(at, "v", &v))
        return false;
    to->uv[0] = (float)u;
    to->uv[1] = (float)v;
    return true;
}

/* The bases' colours in their proportions, or in equal ones if all are zero. */
static bool mix_composite(const tag *at, const property_group *group, property *to)
{
    const resource *base =
        rsti_3mf_resource(at->package, (resource_id){at->part, group->sources[0]});
    const size_t known =
        base && base->kind == RESOURCE_MATERIALS ? base->group.properties.count : 0;
    const char *list = tag_text(at, "values");
    double total = 0;
    double share = 0;
    for (const char *ahead = list; ahead && rsti_list_number(&ahead, &share);)
        total += fabs(share);
    double sum[4] = {0};
    double weight = 0;
    for (size_t i = 0; i < group->indices.count && i < MAX_CONSTITUENTS; i++) {
        const uint32_t index = ((const uint32_t *)group->indices.items)[i];
        if (index >= known)
            return rsti_xml_fail(at->parser, RST_ERROR_FORMAT, "the group %u has no material %u",
                                 group->sources[0], index);
        share = total > 0 ? (rsti_list_number(&list, &share) ? fabs(share) : 0) : 1;
        weight += share;
        for (int k = 0; k < 4; k++)
            sum[k] += share * ((const property *)base->group.properties.items)[index].color[k];
    }
    for (int k = 0; k < 4; k++)
        to->color[k] = soup_color_byte(sum[k] / weight / 255);
    return true;
}

static bool read_multi(const tag *at, property_group *group, property *to)
{
    const char *list = tag_text(at, "pindices");
    to->first_index = (uint32_t)group->indices.count;
    uint32_t *out =
        reader_extend(at->package->reader, &group->indices, group->source_count, sizeof *out);
    for (size_t i = 0; out && i < group->source_count; i++) {
        out[i] = 0;
        if (!list || (*list && !rsti_list_index(&list, &out[i])))
            return rsti_tag_expected(at, "pindices", "whole numbers");
    }
    return out != NULL;
}

bool rsti_3mf_add_property(const tag *at, resource *group)
{
    const char *name = at->element->name;
    const resource_kind kind = group->kind;
    property read = {0};
    bool ok = false;
    if (kind == RESOURCE_MATERIALS && strcmp(name, "base") == 0)
        ok = read_base(at, &read);
    else if (kind == RESOURCE_MATERIALS && strcmp(name, "composite") == 0)
        ok = mix_composite(at, &group->group, &read);
    else if (kind == RESOURCE_COLORS && strcmp(name, "color") == 0)
        ok = rsti_tag_color(at, "color", read.color);
    else if (kind == RESOURCE_COORDINATES && strcmp(name, "tex2coord") == 0)
        ok = read_uv(at, &read);
    else if (kind == RESOURCE_LAYERS && strcmp(name, "multi") == 0)
        ok = read_multi(at, &group->group, &read);
    else
        return true;
    property *added =
        ok ? reader_extend(at->package->reader, &group->group.properties, 1, sizeof *added) : NULL;
    if (added)
        *added = read;
    return added != NULL;
}
