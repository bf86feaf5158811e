/* Twins: faces that coincide and look opposite ways, as modellers write a two-sided surface.
 *
 * The two sides may be cut into triangles differently, so they are matched by their outlines. At a
 * "fold", the triangle across an edge lies back on this one. A patch of triangles is a set of twins
 * if it has a fold, and each of its other edges just leads on to more of the patch.
 *
 * That takes a table of edges, which few meshes need: it is only made for the suspects, at each of
 * whose corners some faces look opposite ways. */
#include "mesh/triangles.h"

#include "platform/array.h"
#include "platform/assert.h"

#include <string.h>

/* Of 30 degrees, since the two ways to cut a warped quad do not lie in one plane. */
static const double flat_cosine = 0.866;

enum {
    MAX_SUSPECTS = 2000000, /* more are the spikes of noise, and would cost much memory */
    MAX_PROBES = 32,
};

typedef struct suspect {
    uint32_t first;    /* corner in the mesh */
    uint32_t sites[3]; /* equal for equal positions */
    uint32_t next[3];  /* for the edge from each corner, 1 + the one before it in its bucket */
    float normal[3];   /* of length 1, or 0 without an area */
    uint32_t parent;
    bool has_area;
    bool open, folded, joined; /* of the patch, in its root */
} suspect;

typedef struct twin_finder {
    const triangle_list *mesh;
    array suspects;
    uint32_t *buckets;   /* 1 + an edge, which is 3 * suspect + corner */
    size_t bucket_count; /* a power of two */
} twin_finder;

static inline double largest_component(rst_vec3 v)
{
    const double larger = fabs(v.x) > fabs(v.y) ? fabs(v.x) : fabs(v.y);
    return larger > fabs(v.z) ? larger : fabs(v.z);
}

/* If the corners lie on one line except for rounding, the direction of the normal is noise. */
static inline bool has_area(const triangle_list *mesh, size_t first, rst_vec3 face)
{
    const rst_vec3 a = position_of(mesh, first);
    const rst_vec3 b = position_of(mesh, first + 1);
    const rst_vec3 side = {b.x - a.x, b.y - a.y, b.z - a.z};
    return largest_component(face) > 1e-4 * dot(side, side);
}

/* Bits for the axes that a face mostly looks along: three for forwards, and three for backwards. */
static inline uint8_t facing_of(const triangle_list *mesh, size_t first)
{
    const rst_vec3 n = face_normal(mesh, first);
    if (!has_area(mesh, first, n))
        return UINT8_MAX >> 2;
    const double least = 0.6 * largest_component(n);
    return (uint8_t)((n.x > least) | (n.y > least) << 1 | (n.z > least) << 2 | (-n.x > least) << 3 |
                     (-n.y > least) << 4 | (-n.z > least) << 5);
}

static size_t slot_of_position(const float *xyz, size_t slots)
{
    const float without_negative_zero[3] = {xyz[0] + 0.0F, xyz[1] + 0.0F, xyz[2] + 0.0F};
    uint32_t bits[3];
    memcpy(bits, without_negative_zero, sizeof bits);
    const uint64_t xy = (bits[0] | (uint64_t)bits[1] << 32) * UINT64_C(0xd6e8feb86659fd93);
    const uint64_t hash = ((xy ^ xy >> 32) + bits[2]) * UINT64_C(0x9e3779b97f4a7c15);
    return (size_t)((hash >> 32) * slots >> 32);
}

/* Equal positions pool their facings. So do a few others, which only makes more suspects. */
static bool pool_facings(const triangle_list *mesh, uint8_t *facings)
{
    const size_t slots = 2 * mesh->position_count;
    uint8_t *pool = calloc(slots, 1);
    if (!pool)
        return false;
    for (size_t i = 0; i < mesh->position_count; i++)
        pool[slot_of_position(mesh->positions + 3 * i, slots)] |= facings[i];
    for (size_t i = 0; i < mesh->position_count; i++)
        facings[i] = pool[slot_of_position(mesh->positions + 3 * i, slots)];
    free(pool);
    return true;
}

static void note_facings(const triangle_list mesh, uint8_t *restrict facings)
{
    for (size_t first = 0; first < mesh.corner_count; first += 3) {
        const uint8_t facing = facing_of(&mesh, first);
        for (size_t corner = first; corner < first + 3; corner++)
            facings[mesh.corners[corner]] |= facing;
    }
}

/* Leaves none if there are too many. */
static bool list_suspects(twin_finder *self, const uint8_t *facings)
{
    const triangle_list mesh = *self->mesh;
    for (size_t first = 0; first < mesh.corner_count; first += 3) {
        const uint32_t *ids = mesh.corners + first;
        const unsigned common = facings[ids[0]] & facings[ids[1]] & facings[ids[2]];
        if (!(common & common >> 3))
            continue;
        if (self->suspects.count == MAX_SUSPECTS) {
            array_free(&self->suspects);
            break;
        }
        suspect *added = array_extend(&self->suspects, 1, sizeof *added);
        if (!added)
            return false;
        *added = (suspect){.first = (uint32_t)first,
                           .sites = {ids[0], ids[1], ids[2]},
                           .parent = (uint32_t)self->suspects.count - 1};
    }
    return true;
}

static bool find_suspects(twin_finder *self, bool welded)
{
    uint8_t *facings = calloc(self->mesh->position_count, 1);
    if (!facings)
        return false;
    note_facings(*self->mesh, facings);
    const bool ok = (welded || pool_facings(self->mesh, facings)) && list_suspects(self, facings);
    free(facings);
    return ok;
}

static bool weld_sites(const twin_finder *self)
{
    suspect *suspects = self->suspects.items;
    welder table = {0};
    array sites = {0};
    bool ok = true;
    for (size_t edge = 0; ok && edge < 3 * self->suspects.count; edge++) {
        suspect *triangle = &suspects[edge / 3];
        ok = rsti_welder_add(&table, &sites, position_of(self->mesh, triangle->first + edge % 3),
                             &triangle->sites[edge % 3]);
    }
    rsti_welder_free(&table);
    array_free(&sites);
    return ok;
}

/* The hash is deliberately weak, so that neighbours in the mesh stay neighbours in memory. */
static uint32_t *bucket_of(const twin_finder *self, uint32_t from, uint32_t to)
{
    return &self->buckets[(from + 3 * (size_t)to) & (self->bucket_count - 1)];
}

static bool is_collapsed(const suspect *triangle)
{
    const uint32_t *sites = triangle->sites;
    return sites[0] == sites[1] || sites[1] == sites[2] || sites[2] == sites[0];
}

static bool list_edges(twin_finder *self)
{
    for (self->bucket_count = 1024; self->bucket_count < 2 * self->suspects.count;)
        self->bucket_count *= 2;
    self->buckets = calloc(self->bucket_count, sizeof *self->buckets);
    for (uint32_t i = 0; self->buckets && i < self->suspects.count; i++) {
        suspect *triangle = (suspect *)self->suspects.items + i;
        const rst_vec3 face = face_normal(self->mesh, triangle->first);
        triangle->has_area = has_area(self->mesh, triangle->first, face);
        const double scale = triangle->has_area ? 1 / sqrt(dot(face, face)) : 0;
        vec3_to_floats((rst_vec3){face.x * scale, face.y * scale, face.z * scale},
                       triangle->normal);
        for (uint32_t k = 0; k < 3 && !is_collapsed(triangle); k++) {
            uint32_t *bucket = bucket_of(self, triangle->sites[k], triangle->sites[(k + 1) % 3]);
            triangle->next[k] = *bucket;
            *bucket = 3 * i + k + 1;
        }
    }
    return self->buckets != NULL;
}

static suspect *root_of(suspect *suspects, uint32_t i)
{
    while (suspects[i].parent != i)
        i = suspects[i].parent = suspects[suspects[i].parent].parent;
    return &suspects[i];
}

/* Joins a triangle to the one across its edge, by preference one that folds back. */
static void follow_edge(const twin_finder *self, uint32_t index, uint32_t k)
{
    suspect *suspects = self->suspects.items;
    const suspect *own = &suspects[index];
    const uint32_t from = own->sites[(k + 1) % 3];
    const uint32_t to = own->sites[k];
    uint32_t across = MESH_NONE;
    double least = 2;
    uint32_t link = *bucket_of(self, from, to);
    for (int probe = 0; link && probe < MAX_PROBES; probe++) {
        const uint32_t edge = link - 1;
        const suspect *other = &suspects[edge / 3];
        link = other->next[edge % 3];
        if (other->sites[edge % 3] != from || other->sites[(edge + 1) % 3] != to)
            continue;
        const double cosine = dot(vec3_from_floats(own->normal), vec3_from_floats(other->normal));
        if (cosine < least && (fabs(cosine) > flat_cosine || !own->has_area || !other->has_area)) {
            least = cosine;
            across = edge;
        }
    }
    suspect *root = root_of(suspects, index);
    root->open |= across == MESH_NONE;
    if (across == MESH_NONE || !own->has_area)
        return;
    suspect *other_root = root_of(suspects, across / 3);
    const bool folds = least < -flat_cosine;
    const uint32_t *ids = self->mesh->corners;
    const bool shares =
        ids[own->first + (k + 1) % 3] == ids[suspects[across / 3].first + across % 3];
    other_root->parent = root->parent;
    root->open |= other_root->open;
    root->folded |= other_root->folded || folds;
    root->joined |= other_root->joined || (folds && shares);
}

static bool mark_patches(const twin_finder *self, uint8_t **sides)
{
    suspect *suspects = self->suspects.items;
    for (uint32_t i = 0; i < self->suspects.count; i++)
        for (uint32_t k = 0; k < 3 && !is_collapsed(&suspects[i]) && !root_of(suspects, i)->open;
             k++)
            follow_edge(self, i, k);
    for (uint32_t i = 0; i < self->suspects.count; i++) {
        const suspect *patch = root_of(suspects, i);
        const uint8_t flags = patch->joined ? SIDE_TWIN | SIDE_JOINED : SIDE_TWIN;
        if (patch->folded && !patch->open &&
            !mark_side(self->mesh, suspects[i].first, flags, sides))
            return false;
    }
    return true;
}

bool rsti_find_twins(const triangle_list *mesh, bool welded, uint8_t **sides)
{
    RSTI_ASSERT(mesh->corner_count % 3 == 0);
    twin_finder self = {.mesh = mesh};
    bool ok = find_suspects(&self, welded);
    if (ok && self.suspects.count > 0)
        ok = (welded || weld_sites(&self)) && list_edges(&self) && mark_patches(&self, sides);
    array_free(&self.suspects);
    free(self.buckets);
    return ok;
}
