/* The attributes, morph targets and joints of a glTF primitive. */
#include "formats/gltf/reader.h"

#include "platform/assert.h"

enum { NAME_CAPACITY = 32 };

typedef struct primitive_reader {
    gltf_reader *gltf;
    const field *place;
    field attributes, targets;
    const gltf_draco *draco;
    gltf_layout layout;
    char second_uvs[NAME_CAPACITY];
    const char *names[MODEL_SLOTS]; /* NULL for a slot that is not wanted */
    const uint32_t *sources;        /* the file's number for each vertex */
    model_mesh *mesh;
} primitive_reader;

static const size_t least_widths[MODEL_SLOTS] = {3, 3, 3, 2, 2, 3};
static const size_t most_widths[MODEL_SLOTS] = {3, 3, 4, 2, 2, 4};

/* `owner` is the primitive's attributes or a morph target, which is never in a Draco stream. */
static const gltf_accessor *find_accessor(const primitive_reader *self, const field *owner,
                                          const char *name, size_t least, size_t most)
{
    const gltf_accessor *unpacked =
        owner == &self->attributes ? rsti_gltf_draco_attribute(self->draco, name) : NULL;
    if (!unpacked)
        return rsti_gltf_accessor(self->gltf, owner, name, least, most);
    if (unpacked->width < least || unpacked->width > most)
        (void)rsti_gltf_fail(
            self->gltf, owner, RST_ERROR_FORMAT,
            "%s needs elements of %zu numbers, and those of its Draco stream have %zu", name, least,
            unpacked->width);
    return self->gltf->failed ? NULL : unpacked;
}

static const gltf_accessor *vertex_accessor(const primitive_reader *self, const field *owner,
                                            const char *name, size_t least, size_t most)
{
    const gltf_accessor *accessor = find_accessor(self, owner, name, least, most);
    if (!accessor || accessor->count >= self->layout.vertex_count)
        return accessor;
    (void)rsti_gltf_fail(self->gltf, owner, RST_ERROR_FORMAT,
                         "%s has %zu elements for %zu vertices", name, accessor->count,
                         self->layout.vertex_count);
    return NULL;
}

static const gltf_accessor *slot_accessor(const primitive_reader *self, const field *owner,
                                          int slot)
{
    if (!self->names[slot])
        return NULL;
    return vertex_accessor(self, owner, self->names[slot], least_widths[slot], most_widths[slot]);
}

/* A Draco stream holds either a list of triangles or a cloud of points. So a primitive's strip is
 * already that list, and its indices are the stream's even if it declares none. */
static void follow_stream(primitive_reader *self)
{
    gltf_layout *layout = &self->layout;
    const rst_mode declared = layout->mode;
    const bool is_mesh = self->draco->faces.data != NULL;
    const bool as_points = !is_mesh || declared == RST_MODE_POINTS;
    layout->mode = as_points ? RST_MODE_POINTS : RST_MODE_TRIANGLES;
    layout->indices = as_points ? NULL : &self->draco->faces;
    if (as_points ? declared != RST_MODE_POINTS : !gltf_has_faces(declared))
        rsti_warn(self->gltf->reader->source.observer,
                  "%s: a primitive's mode does not suit its Draco stream; drawing the stream's %s",
                  self->gltf->reader->source.path, is_mesh ? "triangles" : "points");
}

/* Reads what both the cost and the mesh need. False if there is nothing to draw. */
static bool start(primitive_reader *self, gltf_reader *gltf, const field *primitive,
                  const gltf_draco *draco)
{
    static const rst_mode modes[] = {
        RST_MODE_POINTS,    RST_MODE_LINES,          RST_MODE_LINE_LOOP,   RST_MODE_LINE_STRIP,
        RST_MODE_TRIANGLES, RST_MODE_TRIANGLE_STRIP, RST_MODE_TRIANGLE_FAN};
    *self = (primitive_reader){.gltf = gltf,
                               .place = primitive,
                               .draco = draco,
                               .names = {"POSITION", "NORMAL", "COLOR_0", "TEXCOORD_0"}};
    (void)rsti_gltf_require(gltf, primitive, "attributes");
    self->attributes = rsti_gltf_member(gltf, primitive, "attributes", JSON_OBJECT);
    self->targets = rsti_gltf_member(gltf, primitive, "targets", JSON_ARRAY);
    if (gltf_length(gltf, &self->targets) > GLTF_MAX_TARGETS)
        return rsti_gltf_fail(gltf, &self->targets, RST_ERROR_LIMIT,
                              "there are more than the limit of %d", GLTF_MAX_TARGETS);
    const size_t mode = rsti_gltf_whole(gltf, primitive, "mode", 4);
    if (mode >= sizeof modes / sizeof *modes)
        return rsti_gltf_fail(gltf, primitive, RST_ERROR_FORMAT, "%zu is not a mode", mode);
    const gltf_accessor *positions = slot_accessor(self, &self->attributes, RST_SLOT_POSITION);
    const gltf_accessor *indices =
        draco->used ? NULL : rsti_gltf_accessor(gltf, primitive, "indices", 1, 1);
    if (indices && indices->type == GLTF_FLOAT)
        return rsti_gltf_fail(gltf, primitive, RST_ERROR_FORMAT, "its indices are floats");
    self->layout =
        (gltf_layout){modes[mode], indices, .vertex_count = positions ? positions->count : 0};
    if (draco->used)
        follow_stream(self);
    return positions && !gltf->failed && rsti_gltf_corner_count(&self->layout) > 0;
}

double rsti_gltf_primitive_cost(gltf_reader *self, const field *primitive)
{
    primitive_reader reader;
    /* Only its stream knows the size of a Draco mesh, which is checked when that is opened. */
    if (rsti_gltf_has_draco(self, primitive) || !start(&reader, self, primitive, &(gltf_draco){0}))
        return 0;
    const size_t corners = rsti_gltf_corner_count(&reader.layout);
    const size_t vertices =
        corners < reader.layout.vertex_count ? corners : reader.layout.vertex_count;
    size_t arrays = json_member_count(reader.attributes.json);
    for (size_t t = 0; t < gltf_length(self, &reader.targets); t++)
        arrays += json_member_count(json_item(reader.targets.json, t));
    return sizeof(float) * ((double)corners + 3.0 * (double)vertices * (double)arrays);
}

/* Elements of `width` floats, cut or filled up with zeros. */
static float *unpack(const primitive_reader *self, const gltf_accessor *accessor, size_t width)
{
    RSTI_ASSERT(accessor->width <= 4 && width <= 4);
    const size_t count = self->mesh->mesh.vertex_count;
    float *values = rsti_gltf_alloc(self->gltf, self->place, count, width * sizeof *values);
    for (size_t v = 0; values && v < count; v++) {
        float element[4] = {0};
        rsti_gltf_element(accessor, self->sources[v], element);
        for (size_t i = 0; i < width; i++)
            values[v * width + i] = element[i];
    }
    return values;
}

/* glTF's v runs down from the top. For an offset `top` is 0. */
static void turn_v_up(const primitive_reader *self, int slot, float top, float *uvs)
{
    if (uvs && (slot == RST_SLOT_UV || slot == RST_SLOT_UV2))
        for (size_t v = 0; v < self->mesh->mesh.vertex_count; v++)
            uvs[2 * v + 1] = top - uvs[2 * v + 1];
}

static void read_attributes(const primitive_reader *self)
{
    for (int slot = 0; slot < MODEL_SLOTS; slot++) {
        const gltf_accessor *accessor = slot_accessor(self, &self->attributes, slot);
        if (!accessor)
            continue;
        float *values = unpack(self, accessor, accessor->width);
        turn_v_up(self, slot, 1, values);
        self->mesh->mesh.attributes[slot] =
            (rst_attribute){.data = values, .components = (int)accessor->width};
    }
}

static void read_targets(const primitive_reader *self)
{
    const size_t count = gltf_length(self->gltf, &self->targets);
    morph_target *targets =
        count ? rsti_gltf_alloc(self->gltf, self->place, count, sizeof *targets) : NULL;
    for (size_t t = 0; targets && t < count; t++) {
        const field target = rsti_gltf_item(self->gltf, &self->targets, t, JSON_OBJECT);
        for (int slot = 0; slot < MODEL_SLOTS; slot++) {
            const rst_attribute *rest = &self->mesh->mesh.attributes[slot];
            const gltf_accessor *accessor = rest->data ? slot_accessor(self, &target, slot) : NULL;
            if (!accessor || (!accessor->data && accessor->sparse_count == 0))
                continue;
            float *offsets = unpack(self, accessor, (size_t)rest->components);
            turn_v_up(self, slot, 0, offsets);
            targets[t].offsets[slot] = offsets;
        }
    }
    self->mesh->targets = targets;
    self->mesh->target_count = count;
}

/* A vertex that no joint pulls goes with the first joint that it names. */
static void normalize_influences(model_mesh *mesh, const float *numbers, uint16_t *joints,
                                 float *weights)
{
    float sum = 0;
    for (size_t i = 0; i < mesh->influences; i++) {
        weights[i] = weights[i] > 0 && weights[i] < 1e30F ? weights[i] : 0;
        sum += weights[i];
    }
    if (sum == 0)
        sum = weights[0] = 1;
    for (size_t i = 0; i < mesh->influences; i++) {
        weights[i] /= sum;
        joints[i] =
            (uint16_t)(numbers[i] >= 0 && numbers[i] < UINT16_MAX ? numbers[i] : UINT16_MAX);
        if (weights[i] > 0 && joints[i] >= mesh->joints_needed)
            mesh->joints_needed = (size_t)joints[i] + 1;
    }
}

static void read_influences(const primitive_reader *self)
{
    const gltf_accessor *joint_sets[GLTF_MAX_JOINT_SETS];
    const gltf_accessor *weight_sets[GLTF_MAX_JOINT_SETS];
    size_t sets = 0;
    for (; sets < GLTF_MAX_JOINT_SETS; sets++) {
        char name[NAME_CAPACITY];
        (void)snprintf(name, sizeof name, "JOINTS_%zu", sets);
        joint_sets[sets] = vertex_accessor(self, &self->attributes, name, 4, 4);
        (void)snprintf(name, sizeof name, "WEIGHTS_%zu", sets);
        weight_sets[sets] = vertex_accessor(self, &self->attributes, name, 4, 4);
        if (!joint_sets[sets] || !weight_sets[sets])
            break;
    }
    if (sets == 0)
        return;
    model_mesh *mesh = self->mesh;
    const size_t count = mesh->mesh.vertex_count;
    mesh->influences = 4 * sets;
    uint16_t *joints = rsti_gltf_alloc(self->gltf, self->place, count, 4 * sets * sizeof *joints);
    float *weights = rsti_gltf_alloc(self->gltf, self->place, count, 4 * sets * sizeof *weights);
    mesh->joints = joints;
    mesh->weights = weights;
    for (size_t v = 0; joints && weights && v < count; v++) {
        float numbers[4 * GLTF_MAX_JOINT_SETS] = {0};
        for (size_t set = 0; set < sets; set++) {
            rsti_gltf_element(joint_sets[set], self->sources[v], numbers + 4 * set);
            rsti_gltf_element(weight_sets[set], self->sources[v], weights + 4 * (v * sets + set));
        }
        normalize_influences(mesh, numbers, joints + 4 * v * sets, weights + 4 * v * sets);
    }
}

/* A normal map needs tangents. Those of a mesh without normals are to be ignored. */
static void plan_tangents(primitive_reader *self, int uv_slot)
{
    const bool has_normals = slot_accessor(self, &self->attributes, RST_SLOT_NORMAL) != NULL;
    if (has_normals && find_accessor(self, &self->attributes, "TANGENT", 4, 4)) {
        self->names[RST_SLOT_TANGENT] = "TANGENT";
    } else if (gltf_has_faces(self->layout.mode)) {
        self->layout.uvs = slot_accessor(self, &self->attributes, uv_slot);
        self->layout.unshared = self->layout.uvs && !has_normals;
    }
}

static float *add_attribute(const primitive_reader *self, int slot, int components)
{
    rst_mesh *mesh = &self->mesh->mesh;
    float *values = rsti_gltf_alloc(self->gltf, self->place, mesh->vertex_count,
                                    (size_t)components * sizeof *values);
    mesh->attributes[slot] = (rst_attribute){.data = values, .components = components};
    return values;
}

static void make_tangents(const primitive_reader *self, const rst_map *map)
{
    model_mesh *mesh = self->mesh;
    float *normals = self->layout.unshared ? add_attribute(self, RST_SLOT_NORMAL, 3) : NULL;
    float *tangents = add_attribute(self, RST_SLOT_TANGENT, 4);
    if (!tangents)
        return;
    if (normals)
        rsti_mesh_flat_normals(&mesh->mesh, normals);
    uint32_t *weld = rsti_mesh_weld_for_tangents(&mesh->mesh, RST_SLOT_UV + map->uv_set);
    if (weld)
        rsti_mesh_tangents(&mesh->mesh, map, weld, tangents);
    if (!weld || (mesh->target_count > 0 && !rsti_model_adopt(self->gltf->reader->model, weld))) {
        (void)gltf_out_of_memory(self->gltf);
    } else if (mesh->target_count > 0) {
        mesh->made_normals = normals != NULL;
        mesh->made_tangents_along = map;
        mesh->tangent_weld = weld;
    } else {
        free(weld);
    }
}

static bool read_unpacked(gltf_reader *self, const field *primitive, const gltf_draco *draco,
                          model_mesh *mesh)
{
    primitive_reader reader;
    if (!start(&reader, self, primitive, draco))
        return false;
    const gltf_material *material = rsti_gltf_material(self, primitive);
    const int tangent_uv_slot =
        RST_SLOT_UV + (material->needs_tangents ? material->tangent_map->uv_set : 0);
    *mesh = (model_mesh){.material = &material->material};
    reader.mesh = mesh;
    if (material->second_uv_set > 0) {
        (void)snprintf(reader.second_uvs, sizeof reader.second_uvs, "TEXCOORD_%zu",
                       material->second_uv_set);
        reader.names[RST_SLOT_UV2] = reader.second_uvs;
    }
    if (material->needs_tangents)
        plan_tangents(&reader, tangent_uv_slot);

    uint32_t *sources =
        self->failed ? NULL : rsti_gltf_read_indices(self, primitive, &reader.layout, &mesh->mesh);
    if (!sources)
        return false;
    reader.sources = sources;
    read_attributes(&reader);
    read_targets(&reader);
    read_influences(&reader);
    free(sources);
    if (reader.layout.uvs)
        make_tangents(&reader, material->tangent_map);
    if (!self->failed)
        mesh->bounds = rsti_mesh_bounds(&mesh->mesh, &self->reader->not_finite);
    return !self->failed;
}

bool rsti_gltf_read_primitive(gltf_reader *self, const field *primitive, model_mesh *mesh)
{
    gltf_draco draco = rsti_gltf_unpack_draco(self, primitive);
    const bool drawn = read_unpacked(self, primitive, &draco, mesh);
    rsti_gltf_release_draco(&draco);
    return drawn;
}
