/* From build items down through components, to a node for each place where a mesh stands. */
#include "formats/3mf/package.h"

typedef struct instance {
    const model_mesh *meshes;
    size_t mesh_count;
    const char *name;
    uint32_t filament;
    rst_mat4 transform;
} instance;

typedef struct placer {
    package *package;
    array instances;
    size_t places;
    name_index colorings; /* by object and filament: the first instance that has the two */
    size_t recolored;     /* meshes */
} placer;

static bool fail(const placer *self, rst_status status, resource_id id, const char *cause)
{
    return rsti_model_reader_fail(self->package->reader, status, "%s: object %u %s",
                                  part_at(self->package, id.part)->name, id.id, cause);
}

static bool fail_limit(const placer *self, const char *what, int limit)
{
    return rsti_model_reader_fail(self->package->reader, RST_ERROR_LIMIT,
                                  "its components come to more than the limit of %d %s", limit,
                                  what);
}

/* Nested components multiply, and a few can stand for billions. So they are counted first.
 * `left` is how many levels there may still be. */
static bool count_places(placer *self, const component *from, int left)
{
    resource *found = rsti_3mf_object(self->package, from->object);
    if (!found)
        return fail(self, RST_ERROR_FORMAT, from->object, "is not defined");
    package_object *object = &found->object;
    if (object->being_counted)
        return fail(self, RST_ERROR_FORMAT, from->object, "is one of its own components");
    if (object->levels > left || left == 0)
        return fail_limit(self, "levels", MAX_COMPONENT_DEPTH);
    if (object->places == 0) {
        const size_t before = self->places++;
        object->being_counted = true;
        object->levels = 1;
        for (size_t i = 0; i < object->components.count; i++) {
            const component *inner = (const component *)object->components.items + i;
            if (!count_places(self, inner, left - 1))
                return false;
            const int below = rsti_3mf_object(self->package, inner->object)->object.levels;
            object->levels = below >= object->levels ? below + 1 : object->levels;
        }
        object->being_counted = false;
        object->places = self->places - before;
    } else {
        self->places += object->places;
    }
    return self->places <= MODEL_MAX_PARTS || fail_limit(self, "objects", MODEL_MAX_PARTS);
}

/* For the newest instance. */
static bool color_meshes(placer *self, resource_id id, const package_object *object, instance *to)
{
    package *source = self->package;
    const property *filament =
        object->plain_meshes ? rsti_3mf_filament(source, to->filament) : NULL;
    if (!filament)
        return true;
    char key[32];
    size_t earlier = 0;
    (void)snprintf(key, sizeof key, "%x %x %x", id.part, id.id, to->filament);
    if (rsti_name_index_find(&self->colorings, key, &earlier)) {
        to->meshes = ((const instance *)self->instances.items)[earlier].meshes;
        return true;
    }
    self->recolored += to->mesh_count;
    if (self->recolored > MAX_RECOLORED_MESHES)
        return fail_limit(self, "meshes in different filaments", MAX_RECOLORED_MESHES);
    if (!rsti_name_index_set(&self->colorings, key, self->instances.count - 1))
        return reader_out_of_memory(source->reader);
    to->meshes = rsti_3mf_recolor(source, object, filament);
    return to->meshes != NULL;
}

/* An object's type says nothing of its components, which have types of their own. */
static bool place_mesh(placer *self, resource_id id, resource *found, const instance *here)
{
    package *source = self->package;
    const package_object *object = &found->object;
    if (object->mesh_type == MESH_SUPPORT && object->triangles.count > 0)
        rsti_3mf_warn(source, WARN_SUPPORT);
    if (object->mesh_type != MESH_DRAWN)
        return true;
    if (object->triangles.count > 0 && !rsti_3mf_make_meshes(source, found))
        return false;
    if (object->meshes.mesh_count == 0)
        return true;
    instance *added = reader_extend(source->reader, &self->instances, 1, sizeof *added);
    if (!added)
        return false;
    *added = *here;
    added->meshes = object->meshes.meshes;
    added->mesh_count = object->meshes.mesh_count;
    added->transform = rst_mat4_multiply(here->transform, rst_mat4_translation(object->origin));
    return color_meshes(self, id, object, added);
}

/* An object without a name or a filament takes that of what it is part of. */
static bool place(placer *self, const component *from, uint32_t from_part, const instance *outer)
{
    package *source = self->package;
    resource *found = rsti_3mf_object(source, from->object);
    const package_object *object = &found->object;
    if (from->left_out || object->left_out)
        return true;
    const double scale =
        part_at(source, found->part)->millimetres / part_at(source, from_part)->millimetres;
    const uint32_t filament = from->filament ? from->filament : object->filament;
    const instance here = {
        .name = *object->name ? object->name : outer->name,
        .filament = filament ? filament : outer->filament,
        .transform = rst_mat4_multiply(rst_mat4_multiply(outer->transform, from->transform),
                                       rst_mat4_scaling((rst_vec3){scale, scale, scale}))};
    if (!place_mesh(self, from->object, found, &here))
        return false;
    for (size_t i = 0; i < object->components.count; i++)
        if (!place(self, (const component *)object->components.items + i, found->part, &here))
            return false;
    return true;
}

/* The model takes over the instances, for their matrices. */
static bool make_nodes(placer *self)
{
    model *to = self->package->reader->model;
    const array instances = self->instances;
    self->instances = (array){0};
    if (!rsti_model_adopt(to, instances.items) || !rsti_model_create_nodes(to, instances.count))
        return reader_out_of_memory(self->package->reader);
    for (size_t i = 0; i < instances.count; i++) {
        const instance *from = (const instance *)instances.items + i;
        model_node *node = &to->data->nodes[i];
        node->name = from->name;
        node->matrix = &from->transform;
        node->meshes = from->meshes;
        node->mesh_count = from->mesh_count;
    }
    return true;
}

bool rsti_3mf_place_items(package *self)
{
    const component *items = self->items.items;
    const instance plate = {.name = "", .transform = rst_mat4_identity()};
    placer work = {.package = self};
    bool ok = true;
    for (size_t i = 0; ok && i < self->items.count; i++)
        ok = count_places(&work, &items[i], MAX_COMPONENT_DEPTH);
    ok = ok &&
         rsti_model_reader_spend(self->reader, (double)work.places * COST_OF_NODE, "components") &&
         rsti_3mf_choose_items(self);
    for (size_t i = 0; ok && i < self->items.count; i++)
        ok = place(&work, &items[i], 0, &plate);
    ok = ok && make_nodes(&work);
    array_free(&work.instances);
    rsti_name_index_free(&work.colorings);
    return ok;
}
