/* Each of Assimp's meshes becomes one of ours for each kind of primitive that it has. */
#include "formats/assimp/importer.h"

#include "formats/soup.h"

#include <string.h>

_Static_assert(sizeof(struct aiVector3D) == 3 * sizeof(float), "Assimp is built for floats");

/* A twin has a face on its other side, as when SketchUp gives each side its own material. */
typedef enum primitive_kind {
    KIND_TRIANGLE,
    KIND_TWIN,
    KIND_LINE,
    KIND_POINT,
    KINDS
} primitive_kind;

typedef struct mesh_maker {
    importer *owner;
    vertex_list list;
    /* Of one node's meshes together. */
    array positions; /* struct aiVector3D */
    array corners;   /* uint32_t, of triangles */
    uint8_t *twins;  /* NULL, or SIDE_TWIN and the like for each triangle */
    /* Of the one that is being made. */
    const struct aiMesh *source;
    size_t first_triangle;
    array own_corners; /* uint32_t */
    const float *normals;
    array made_normals, normal_ids; /* as from rsti_make_normals */
    uint8_t *reversed;
    array influences;
    bool skinned, colored;
    const struct aiVector3D *uvs;
} mesh_maker;

static void check_mesh(const importer *self, unsigned index)
{
    const struct aiScene *scene = self->scene;
    const struct aiMesh *mesh = index < scene->mNumMeshes ? scene->mMeshes[index] : NULL;
    bool sound = mesh && mesh->mMaterialIndex < scene->mNumMaterials &&
                 (mesh->mVertices || mesh->mNumVertices == 0);
    for (unsigned f = 0; sound && f < mesh->mNumFaces; f++)
        for (unsigned k = 0; k < mesh->mFaces[f].mNumIndices; k++)
            sound = sound && mesh->mFaces[f].mIndices[k] < mesh->mNumVertices;
    if (!sound)
        rsti_import_fail(self, RST_ERROR_FORMAT,
                         "a mesh names a vertex or a material that is not there");
}

static void append_triangles(const importer *self, const struct aiMesh *mesh, size_t first_vertex,
                             array *corners)
{
    import_needs(self, array_reserve(corners, 3 * (size_t)mesh->mNumFaces, sizeof(uint32_t)) &&
                           corners->count + 3 * (size_t)mesh->mNumFaces <= SOUP_MAX_COUNT &&
                           first_vertex + mesh->mNumVertices <= SOUP_MAX_COUNT);
    uint32_t *list = corners->items;
    for (const struct aiFace *face = mesh->mFaces; face < mesh->mFaces + mesh->mNumFaces; face++)
        for (int k = 0; face->mNumIndices == 3 && k < 3; k++)
            list[corners->count++] = (uint32_t)first_vertex + face->mIndices[k];
}

static void find_twins(mesh_maker *self, const struct aiNode *node)
{
    self->positions.count = self->corners.count = 0;
    for (unsigned i = 0; i < node->mNumMeshes; i++) {
        const struct aiMesh *mesh = self->owner->scene->mMeshes[node->mMeshes[i]];
        append_triangles(self->owner, mesh, self->positions.count, &self->corners);
        struct aiVector3D *added =
            array_extend(&self->positions, mesh->mNumVertices, sizeof *added);
        import_needs(self->owner, added != NULL);
        for (unsigned v = 0; v < mesh->mNumVertices; v++)
            added[v] = mesh->mVertices[v];
    }
    const triangle_list all = {self->positions.items, self->positions.count, self->corners.items,
                               self->corners.count};
    free(self->twins);
    self->twins = NULL;
    import_needs(self->owner, all.corner_count == 0 || rsti_find_twins(&all, false, &self->twins));
}

/* Some writers fill the list with zeros. */
static bool has_normals(const struct aiMesh *mesh)
{
    size_t useful = 0;
    for (unsigned v = 0; mesh->mNormals && v < mesh->mNumVertices; v++) {
        const struct aiVector3D n = mesh->mNormals[v];
        const float size = fabsf(n.x) + fabsf(n.y) + fabsf(n.z);
        useful += size > 0 && size < INFINITY;
    }
    return useful > mesh->mNumVertices / 2;
}

static void make_normals(mesh_maker *self, const triangle_list *mesh)
{
    rst_vec3 *points = malloc(mesh->position_count * sizeof *points);
    uint32_t *weld_map = malloc(mesh->position_count * sizeof *weld_map);
    import_needs(self->owner, points && weld_map);
    for (size_t v = 0; v < mesh->position_count; v++)
        points[v] = vec3_from_floats(mesh->positions + 3 * v);
    import_needs(self->owner, rsti_weld_all(points, mesh->position_count, weld_map) &&
                                  rsti_make_normals(mesh, (smoothing){{NULL, MESH_NONE}, weld_map},
                                                    &self->made_normals, &self->normal_ids));
    self->normals = self->made_normals.count > 0 ? self->made_normals.items : NULL;
    free(points);
    free(weld_map);
}

static void find_normals(mesh_maker *self)
{
    const struct aiMesh *source = self->source;
    self->own_corners.count = 0;
    append_triangles(self->owner, source, 0, &self->own_corners);
    const triangle_list mesh = {(const float *)source->mVertices, source->mNumVertices,
                                self->own_corners.items, self->own_corners.count};
    array_free(&self->made_normals);
    array_free(&self->normal_ids);
    free(self->reversed);
    self->reversed = NULL;
    self->normals = has_normals(source) ? (const float *)source->mNormals : NULL;
    if (mesh.corner_count > 0 && self->normals)
        import_needs(self->owner,
                     rsti_find_reversed(&mesh, self->normals, (corner_numbers){mesh.corners},
                                        &self->reversed));
    else if (mesh.corner_count > 0)
        make_normals(self, &mesh);
}

/* Games keep masks in the vertex colours of textured meshes, and writers fill an unused set with
 * white or with black. */
static bool shows_colors(importer *self, const struct aiMesh *mesh)
{
    const struct aiColor4D *colors = mesh->mColors[0];
    if (!colors ||
        rsti_import_material(self, mesh->mMaterialIndex, 0)->pictures[PICTURE_COLOR].name)
        return false;
    bool all_white = true;
    bool all_black = true;
    for (const struct aiColor4D *c = colors; c < colors + mesh->mNumVertices; c++) {
        all_white = all_white && c->r >= 1 && c->g >= 1 && c->b >= 1;
        all_black = all_black && c->r <= 0 && c->g <= 0 && c->b <= 0;
    }
    return !all_white && !all_black;
}

/* Vertex colours are as the screen takes them, even where materials are not. */
static void read_color(const importer *self, struct aiColor4D given, float rgb[3])
{
    const float channels[3] = {given.r, given.g, given.b};
    const double range = given.r > 8 || given.g > 8 || given.b > 8 ? 255 : 1;
    for (int k = 0; k < 3; k++) {
        const double level = saturated(channels[k] / range);
        rgb[k] = (float)(import_is_linear(self) ? srgb_decoded(level) : level);
    }
}

static imported_vertex read_vertex(const mesh_maker *self, size_t vertex, size_t normal,
                                   unsigned slots)
{
    imported_vertex made = {0};
    memcpy(made.position, &self->source->mVertices[vertex], sizeof made.position);
    if (slots >> RST_SLOT_NORMAL & 1)
        memcpy(made.normal, self->normals + 3 * normal, sizeof made.normal);
    if (self->colored)
        read_color(self->owner, self->source->mColors[0][vertex], made.color);
    if (self->uvs)
        memcpy(made.uv, &self->uvs[vertex], sizeof made.uv);
    if (self->skinned)
        made.skin = ((const influences *)self->influences.items)[vertex];
    return made;
}

/* One that is wound against its normals is turned over, since the normals are believed. */
static void add_triangle(mesh_maker *self, size_t triangle, unsigned slots)
{
    const uint32_t *corners = (const uint32_t *)self->own_corners.items + 3 * triangle;
    const uint32_t *normals = self->normal_ids.count > 0
                                  ? (const uint32_t *)self->normal_ids.items + 3 * triangle
                                  : corners;
    const bool reversed = self->reversed && self->reversed[triangle];
    imported_vertex made[3];
    for (int k = 0; k < 3; k++)
        made[reversed && k ? 3 - k : k] = read_vertex(self, corners[k], normals[k], slots);
    const bool mirrored =
        slots >> RST_SLOT_TANGENT & 1 && rsti_uvs_mirrored(made[0].uv, made[1].uv, made[2].uv);
    for (int k = 0; k < 3; k++) {
        made[k].uvs_mirrored = mirrored;
        rsti_vertex_list_add(&self->list, &made[k]);
    }
}

static void add_primitives(mesh_maker *self, primitive_kind kind, unsigned slots)
{
    const struct aiMesh *source = self->source;
    for (size_t t = 0; kind <= KIND_TWIN && t < self->own_corners.count / 3; t++)
        if ((kind == KIND_TWIN) == (self->twins && self->twins[self->first_triangle + t]))
            add_triangle(self, t, slots);
    const unsigned corners = kind == KIND_LINE ? 2 : 1;
    for (unsigned f = 0; kind > KIND_TWIN && f < source->mNumFaces; f++) {
        for (unsigned k = 0; source->mFaces[f].mNumIndices == corners && k < corners; k++) {
            const unsigned vertex = source->mFaces[f].mIndices[k];
            const imported_vertex made = read_vertex(self, vertex, vertex, slots);
            rsti_vertex_list_add(&self->list, &made);
        }
    }
}

static void add_tangents(importer *self, const rst_map *along, rst_mesh *mesh)
{
    float *tangents = rsti_import_alloc(self, mesh->vertex_count, 4 * sizeof *tangents);
    uint32_t *weld = rsti_mesh_weld_for_tangents(mesh, RST_SLOT_UV);
    import_needs(self, weld != NULL);
    rsti_mesh_tangents(mesh, along, weld, tangents);
    mesh->attributes[RST_SLOT_TANGENT] = (rst_attribute){tangents, 4};
    free(weld);
}

static void make_mesh(mesh_maker *self, primitive_kind kind)
{
    static const rst_mode modes[KINDS] = {RST_MODE_TRIANGLES, RST_MODE_TRIANGLES, RST_MODE_LINES,
                                          RST_MODE_POINTS};
    importer *owner = self->owner;
    const unsigned variant =
        (self->colored ? LOOK_VERTEX_COLORS : 0U) | (kind == KIND_TWIN ? LOOK_FRONT_ONLY : 0U);
    const imported_material *material =
        rsti_import_material(owner, self->source->mMaterialIndex, variant);
    const bool has_faces = kind <= KIND_TWIN;
    const bool lit = self->normals && (has_faces || self->made_normals.count == 0);
    const bool bumpy = has_faces && lit && self->uvs && material->pictures[PICTURE_NORMALS].name;
    const unsigned slots = 1U << RST_SLOT_POSITION | (unsigned)lit << RST_SLOT_NORMAL |
                           (unsigned)self->colored << RST_SLOT_COLOR |
                           (unsigned)(self->uvs != NULL) << RST_SLOT_UV |
                           (unsigned)bumpy << RST_SLOT_TANGENT;
    rsti_vertex_list_start(owner, &self->list, 3 * (size_t)self->source->mNumFaces);
    add_primitives(self, kind, slots);
    if (self->list.indices.count == 0)
        return;
    model_mesh *made = &owner->result->meshes[owner->result->mesh_count++];
    *made = (model_mesh){{modes[kind]}, &material->look};
    rsti_vertex_list_finish(owner, &self->list, slots, made);
    if (bumpy)
        add_tangents(owner, &material->look.surface.normal_map, &made->mesh);
}

static void make_meshes(mesh_maker *self, const struct aiNode *source, model_node *node)
{
    importer *owner = self->owner;
    node->meshes = &owner->result->meshes[owner->result->mesh_count];
    find_twins(self, source);
    self->first_triangle = 0;
    for (unsigned i = 0, first_joint = 1; i < source->mNumMeshes; i++) {
        const struct aiMesh *mesh = self->source = owner->scene->mMeshes[source->mMeshes[i]];
        self->uvs = mesh->mTextureCoords[rsti_import_uv_set(owner, mesh)];
        self->colored = shows_colors(owner, mesh);
        self->skinned = mesh->mNumBones > 0;
        if (self->skinned)
            rsti_import_influences(owner, mesh, first_joint, &self->influences);
        find_normals(self);
        const bool only_triangles = self->own_corners.count / 3 == mesh->mNumFaces;
        for (primitive_kind kind = 0; kind < KINDS; kind++)
            if (kind == KIND_TRIANGLE ||
                (kind == KIND_TWIN ? self->twins != NULL : !only_triangles))
                make_mesh(self, kind);
        self->first_triangle += self->own_corners.count / 3;
        first_joint += mesh->mNumBones;
    }
    node->mesh_count = (size_t)(&owner->result->meshes[owner->result->mesh_count] - node->meshes);
}

static bool has_same_meshes(const struct aiNode *a, const struct aiNode *b)
{
    return a->mNumMeshes == b->mNumMeshes &&
           memcmp(a->mMeshes, b->mMeshes, a->mNumMeshes * sizeof *a->mMeshes) == 0;
}

void rsti_import_meshes(importer *self)
{
    imported_model *result = self->result;
    const struct aiNode *const *sources = self->sources.items;
    size_t placed = 0;
    for (size_t n = 0; n < result->node_count; n++)
        placed += sources[n]->mNumMeshes;
    result->meshes = rsti_import_alloc(self, placed, KINDS * sizeof *result->meshes);
    result->skins = rsti_import_alloc(self, result->node_count, sizeof *result->skins);
    /* For each mesh, the last node that has it first, from 1. Instances share what was made. */
    uint32_t *users = rsti_import_alloc(self, (size_t)self->scene->mNumMeshes + 1, sizeof *users);
    mesh_maker maker = {self};
    for (uint32_t n = 0; n < result->node_count; n++) {
        const struct aiNode *source = sources[n];
        model_node *node = &result->nodes[n];
        if (source->mNumMeshes == 0)
            continue;
        uint32_t *user = &users[(size_t)smaller(source->mMeshes[0], self->scene->mNumMeshes)];
        if (*user && has_same_meshes(sources[*user - 1], source)) {
            node->meshes = result->nodes[*user - 1].meshes;
            node->mesh_count = result->nodes[*user - 1].mesh_count;
        } else {
            for (unsigned i = 0; i < source->mNumMeshes; i++)
                check_mesh(self, source->mMeshes[i]);
            make_meshes(&maker, source, node);
            *user = n + 1;
        }
        node->skin = rsti_import_skin(self, n);
    }
}
