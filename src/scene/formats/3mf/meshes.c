/* An object's triangles and their properties, through a soup, to meshes. */
#include "formats/3mf/package.h"

#include "platform/assert.h"

#include <string.h>

/* The soup's nodes. They keep apart the triangles that each place of the object may colour. */
enum { NODE_COLORED, NODE_PLAIN, NODE_COUNT };

typedef struct mesher {
    package *package;
    uint32_t part;
    soup soup;
    array materials;          /* model_material */
    uint32_t material;        /* in use */
    soup_number white, baked; /* materials */
    array atlas;              /* atlas_triangle */
} mesher;

static bool is_known(const mesher *self, soup_number number)
{
    return number.soup == self->package->soups;
}

static bool add_material(mesher *self, model_material material, soup_number *number)
{
    *number = (soup_number){self->package->soups, (uint32_t)self->materials.count};
    model_material *added = reader_extend(self->soup.reader, &self->materials, 1, sizeof *added);
    if (added)
        *added = material;
    return added != NULL;
}

static bool use_material(mesher *self, uint32_t material)
{
    const bool same = self->soup.runs.count > 0 && self->material == material;
    self->material = material;
    return same ||
           rsti_soup_use(&self->soup, material == SOUP_NONE ? NODE_PLAIN : NODE_COLORED, material);
}

static bool use_white(mesher *self, soup_number *number)
{
    return (is_known(self, *number) ||
            add_material(self, rsti_soup_glossy_white_material(), number)) &&
           use_material(self, number->number);
}

static void set_color(model_material *material, const property *base)
{
    const uint8_t *c = base->color;
    material->surface.color =
        (rst_color){c[0] / 255.0F, c[1] / 255.0F, c[2] / 255.0F, c[3] / 255.0F};
    rsti_soup_set_alpha(material, false);
}

static bool use_base(mesher *self, property *base)
{
    if (!is_known(self, base->known)) {
        model_material material = rsti_soup_plain_material();
        set_color(&material, base);
        if (!add_material(self, material, &base->known))
            return false;
    }
    return use_material(self, base->known.number);
}

/* Outside layers, a picture's alpha means nothing. */
static bool load_texture(package *self, resource *source)
{
    picture *from = &source->picture;
    char name[PATH_CAPACITY];
    file_data file;
    from->loaded = true;
    if (!rsti_3mf_read_picture(self, source, name, &file))
        return false;
    const texture_request request = {.referrer = part_at(self, source->part)->name,
                                     .name = name,
                                     .bytes = file.bytes,
                                     .size = file.size,
                                     .sampler = from->sampler,
                                     .srgb = true};
    const bool ok =
        !file.bytes || rsti_model_reader_texture(self->reader, &request, &from->texture);
    rsti_file_free(&file);
    return ok;
}

static bool use_picture(mesher *self, resource *source)
{
    picture *from = &source->picture;
    if (!is_known(self, from->material)) {
        if (!from->loaded && !load_texture(self->package, source))
            return false;
        model_material material =
            from->texture ? rsti_soup_glossy_white_material() : rsti_soup_plain_material();
        material.surface.color_map.texture = from->texture;
        if (!add_material(self, material, &from->material))
            return false;
    }
    return use_material(self, from->material.number);
}

static bool add_value(mesher *self, int column, const void *value, soup_corner *corner)
{
    array *values = &self->soup.values[column];
    const size_t size = column == SOUP_COLOR ? 4 : 2 * sizeof(float);
    corner->ids[column] = (uint32_t)values->count;
    uint8_t *added = reader_extend(self->soup.reader, values, 1, size);
    if (!added)
        return false;
    memcpy(added, value, size);
    if (column == SOUP_COLOR)
        added[3] = 255;
    return true;
}

static bool add_corner_values(mesher *self, resource *group, const package_triangle *triangle,
                              soup_corner corners[3])
{
    const int column = group->kind == RESOURCE_COLORS ? SOUP_COLOR : SOUP_UV;
    for (int k = 0; k < 3; k++) {
        property *from = (property *)group->group.properties.items + triangle->properties[k];
        if (is_known(self, from->known))
            corners[k].ids[column] = from->known.number;
        else if (!add_value(self, column, from, &corners[k]))
            return false;
        from->known = (soup_number){self->package->soups, corners[k].ids[column]};
    }
    return true;
}

static bool use_plain_instead(mesher *self)
{
    rsti_3mf_warn(self->package, WARN_BAD_PROPERTY);
    return use_material(self, SOUP_NONE);
}

static bool use_layers(mesher *self, const resource *group, const package_triangle *triangle,
                       soup_corner corners[3])
{
    layer_stack stack;
    if (!rsti_3mf_stack_layers(self->package, group, triangle, &stack))
        return false;
    if (stack.count == 0)
        return use_plain_instead(self);
    for (int k = 0; k < 3; k++) {
        property value = {0};
        if (!stack.has_picture)
            rsti_3mf_blend_layers(self->package, &stack, (float[]){k == 0, k == 1, k == 2},
                                  value.color);
        if (!add_value(self, stack.has_picture ? SOUP_UV : SOUP_COLOR, &value, &corners[k]))
            return false;
    }
    if (!stack.has_picture)
        return use_white(self, &self->white);
    atlas_triangle *added = reader_extend(self->soup.reader, &self->atlas, 1, sizeof *added);
    if (added)
        *added = (atlas_triangle){triangle, group, corners[0].ids[SOUP_UV], 0};
    return added && use_white(self, &self->baked);
}

static bool use_properties(mesher *self, const package_triangle *triangle, soup_corner corners[3])
{
    if (triangle->group == NO_ID)
        return use_material(self, SOUP_NONE);
    if (triangle->group == FILAMENT_GROUP)
        return use_base(self, rsti_3mf_filament(self->package, triangle->properties[0]));
    resource *group = rsti_3mf_group_of(self->package, (resource_id){self->part, triangle->group},
                                        triangle->properties);
    if (!group)
        return use_plain_instead(self);
    if (group->kind == RESOURCE_MATERIALS)
        return use_base(self, (property *)group->group.properties.items + triangle->properties[0]);
    if (group->kind == RESOURCE_COLORS)
        return use_white(self, &self->white) && add_corner_values(self, group, triangle, corners);
    if (group->kind == RESOURCE_LAYERS)
        return use_layers(self, group, triangle, corners);
    resource *pictured = rsti_3mf_picture_of(self->package, group);
    return pictured
               ? use_picture(self, pictured) && add_corner_values(self, group, triangle, corners)
               : use_plain_instead(self);
}

static bool fill_soup(mesher *self, const package_object *object)
{
    const package_triangle *triangles = object->triangles.items;
    for (const package_triangle *each = triangles; each < triangles + object->triangles.count;
         each++) {
        soup_corner corners[3];
        for (int k = 0; k < 3; k++)
            corners[k] = soup_corner_at(each->vertices[k]);
        if (each->vertices[0] != NO_ID && !(use_properties(self, each, corners) &&
                                            rsti_soup_add(&self->soup, SOUP_TRIANGLES, corners, 3)))
            return false;
    }
    if (self->atlas.count == 0)
        return true;
    model_material *baked = (model_material *)self->materials.items + self->baked.number;
    baked->has_textures = true;
    return rsti_3mf_bake(self->package, self->atlas.items, self->atlas.count,
                         self->soup.values[SOUP_UV].items, &baked->surface.color_map.texture);
}

bool rsti_3mf_make_meshes(package *self, resource *object)
{
    RSTI_ASSERT(object->kind == RESOURCE_OBJECT);
    package_object *from = &object->object;
    if (!rsti_3mf_paint(self, from))
        return false;
    array_free(&from->paints);
    array_free(&from->paint_text);
    mesher work = {.package = self,
                   .part = object->part,
                   .soup = {.reader = self->reader, .exact_positions = from->positions}};
    from->positions = (array){0};
    self->soups++;
    uint32_t node = 0;
    bool ok = true;
    while (ok && work.soup.nodes.count < NODE_COUNT)
        ok = rsti_soup_add_node(&work.soup, "", &node);
    ok = ok && fill_soup(&work, from);
    array_free(&work.atlas);
    array_free(&from->triangles);
    work.soup.materials = work.materials.items;
    if (!rsti_model_adopt(self->reader->model, work.materials.items) && ok)
        ok = reader_out_of_memory(self->reader);
    ok = ok && rsti_soup_make_meshes(&work.soup);
    if (ok) {
        const soup_node *nodes = work.soup.nodes.items;
        from->plain_meshes = nodes[NODE_PLAIN].mesh_count;
        from->meshes = nodes[nodes[NODE_COLORED].meshes ? NODE_COLORED : NODE_PLAIN];
        from->meshes.mesh_count = nodes[NODE_COLORED].mesh_count + from->plain_meshes;
        from->origin = work.soup.origin;
    }
    rsti_soup_free(&work.soup);
    return ok;
}

const model_mesh *rsti_3mf_recolor(package *self, const package_object *object,
                                   const property *filament)
{
    const size_t count = object->meshes.mesh_count;
    const size_t plain = object->plain_meshes;
    model_mesh *meshes = rsti_model_reader_alloc(self->reader, count, sizeof *meshes);
    model_material *materials =
        meshes ? rsti_model_reader_alloc(self->reader, plain, sizeof *materials) : NULL;
    if (!materials)
        return NULL;
    memcpy(meshes, object->meshes.meshes, count * sizeof *meshes);
    for (size_t i = 0; i < plain; i++) {
        model_mesh *mesh = &meshes[count - plain + i];
        materials[i] = *mesh->material;
        set_color(&materials[i], filament);
        mesh->material = &materials[i];
    }
    return meshes;
}
