/* A normal is the area-weighted sum over the faces that meet smoothly at a "site": a position, or
 * outside smoothing groups all the positions equal to it. Most sites have a single normal, and two
 * passes over the triangles find it and prove it. Only around the others are the faces sorted into
 * fans: by smoothing group, or else across each edge that is flatter than the crease angle. */
#include "mesh/triangles.h"

#include "platform/assert.h"
#include "platform/huge_pages.h"

#include <string.h>

/* Of 40 degrees and of 20: an octagon has corners, and a decagon is round. */
static const double crease_cosine = 0.766044443118978;
static const double half_crease_cosine = 0.9396926207859084;

enum {
    /* A mesh that needs more second normals is nearly all creases. Lit by its faces it looks much
     * the same, in a fraction of the memory. */
    MAX_SPLITS = 3000000,
    MAX_FACES_ON_EDGE = 4,
    MAX_GROUPS_AT_SITE = 32,
};

typedef struct fan_corner {
    rst_vec3 face; /* twice the area long */
    rst_vec3 sum;  /* of a root */
    uint32_t parent;
    uint32_t same_edge; /* an earlier corner that leaves along the same edge */
    uint32_t normal;    /* of a root */
} fan_corner;

typedef struct normal_maker {
    triangle_list mesh;
    smoothing rules;
    array *normals, *ids;
    size_t site_count;
    size_t base;       /* the normal of site s is base + s, and second normals follow */
    bool *creased;     /* for each site */
    uint32_t *ends;    /* for each site, where its corners end in `corners` */
    uint32_t *corners; /* of the creased sites */
    uint32_t *leaving; /* for each site, 1 + the last place in `corners` with an edge to it */
    array fan;         /* fan_corner */
} normal_maker;

static void accumulate(rst_vec3 *sum, rst_vec3 v)
{
    sum->x += v.x;
    sum->y += v.y;
    sum->z += v.z;
}

static bool is_within(rst_vec3 a, rst_vec3 b, double cosine)
{
    const double along = dot(a, b);
    return along > 0 && along * along >= cosine * cosine * dot(a, a) * dot(b, b);
}

static void write_unit(rst_vec3 v, float *out)
{
    const double length = sqrt(dot(v, v));
    const double scale = 1 / length;
    vec3_to_floats(
        length > 0 ? (rst_vec3){v.x * scale, v.y * scale, v.z * scale} : (rst_vec3){0, 0, 1}, out);
}

static inline uint32_t group_of(const normal_maker *self, size_t corner)
{
    return number_at(self->rules.groups, corner);
}

static inline uint32_t site_of(const normal_maker *self, size_t corner)
{
    const uint32_t position = self->mesh.corners[corner];
    return self->rules.weld_map && group_of(self, corner) == MESH_NONE
               ? self->rules.weld_map[position]
               : position;
}

static inline bool lacks_normal(const normal_maker *self, size_t corner)
{
    return self->base == 0 || ((const uint32_t *)self->ids->items)[corner] >= self->base;
}

static float *normal_at(const normal_maker *self, size_t id)
{
    return (float *)self->normals->items + 3 * id;
}

static bool sum_at_sites(const normal_maker *self)
{
    rst_vec3 *sums = calloc(self->site_count, sizeof *sums);
    if (!prefer_huge_pages(sums, self->site_count * sizeof *sums))
        return false;
    for (size_t first = 0; first < self->mesh.corner_count; first += 3) {
        const rst_vec3 face = face_normal(&self->mesh, first);
        for (size_t corner = first; corner < first + 3; corner++)
            if (lacks_normal(self, corner))
                accumulate(&sums[site_of(self, corner)], face);
    }
    for (size_t site = 0; site < self->site_count; site++)
        write_unit(sums[site], normal_at(self, self->base + site));
    free(sums);
    return true;
}

/* Faces that are all within half the crease angle of their mean have no crease between them.
 * A copy of the maker lets the compiler keep its members in registers. */
static void mark_creases(const normal_maker self)
{
    const float *means = normal_at(&self, self.base);
    const size_t length = self.mesh.corner_count;
    for (size_t first = 0; first < length; first += 3) {
        if (group_of(&self, first) != MESH_NONE)
            continue;
        const rst_vec3 face = face_normal(&self.mesh, first);
        const double least = half_crease_cosine * sqrt(dot(face, face));
        for (size_t corner = first; corner < first + 3; corner++) {
            const size_t site = site_of(&self, corner);
            if (dot(face, vec3_from_floats(means + 3 * site)) < least)
                self.creased[site] = true;
        }
    }
}

static bool mark_group_borders(const normal_maker *self)
{
    if (!self->rules.groups.each)
        return true;
    uint32_t *groups = malloc(self->site_count * sizeof *groups);
    if (!groups)
        return false;
    for (size_t corner = 0; corner < self->mesh.corner_count; corner++)
        groups[site_of(self, corner)] = group_of(self, corner);
    for (size_t corner = 0; corner < self->mesh.corner_count; corner++)
        if (groups[site_of(self, corner)] != group_of(self, corner))
            self->creased[site_of(self, corner)] = true;
    free(groups);
    return true;
}

/* A counting sort. */
static bool sort_by_site(normal_maker *self, const uint32_t *corners, size_t count)
{
    self->ends = calloc(self->site_count + 1, sizeof *self->ends);
    self->corners = malloc(count * sizeof *self->corners);
    if (!self->ends || !self->corners)
        return false;
    for (size_t i = 0; i < count; i++)
        self->ends[site_of(self, corners[i]) + 1]++;
    for (size_t site = 0; site < self->site_count; site++)
        self->ends[site + 1] += self->ends[site];
    for (size_t i = 0; i < count; i++)
        self->corners[self->ends[site_of(self, corners[i])]++] = corners[i];
    return true;
}

/* Leaves `corners` NULL if there are none. */
static bool gather_creased_corners(normal_maker *self)
{
    if (!memchr(self->creased, true, self->site_count))
        return true;
    const normal_maker fixed = *self;
    const size_t length = self->mesh.corner_count;
    uint32_t *found = malloc((length + 1) * sizeof *found);
    self->leaving = calloc(self->site_count, sizeof *self->leaving);
    size_t count = 0;
    for (size_t corner = 0; found && corner < length; corner++)
        if (fixed.creased[site_of(&fixed, corner)] && lacks_normal(&fixed, corner))
            found[count++] = (uint32_t)corner;
    const bool ok = found && self->leaving && (count == 0 || sort_by_site(self, found, count));
    free(found);
    return ok;
}

static uint32_t root_of(fan_corner *fan, uint32_t i)
{
    while (fan[i].parent != i)
        i = fan[i].parent = fan[fan[i].parent].parent;
    return i;
}

static void join_by_group(const normal_maker *self, const uint32_t *corners, uint32_t count)
{
    fan_corner *fan = self->fan.items;
    uint32_t firsts[MAX_GROUPS_AT_SITE];
    size_t group_count = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t group = group_of(self, corners[i]);
        if (group == MESH_NONE)
            continue;
        for (size_t k = 0; k < group_count; k++)
            if (group_of(self, corners[firsts[k]]) == group)
                fan[i].parent = firsts[k];
        if (fan[i].parent == i && group_count < MAX_GROUPS_AT_SITE)
            firsts[group_count++] = i;
    }
}

/* The site `steps` corners on around the triangle. */
static uint32_t neighbour(const normal_maker *self, uint32_t corner, uint32_t steps)
{
    return site_of(self, corner - corner % 3 + (corner + steps) % 3);
}

static void join_across_edges(const normal_maker *self, uint32_t begin, uint32_t count)
{
    fan_corner *fan = self->fan.items;
    const uint32_t *corners = self->corners + begin;
    for (uint32_t i = 0; i < count; i++) {
        if (group_of(self, corners[i]) == MESH_NONE && dot(fan[i].face, fan[i].face) > 0) {
            uint32_t *last = &self->leaving[neighbour(self, corners[i], 1)];
            fan[i].same_edge = *last;
            *last = begin + i + 1;
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        if (group_of(self, corners[i]) != MESH_NONE)
            continue;
        uint32_t other = self->leaving[neighbour(self, corners[i], 2)];
        for (int tries = 0; other > begin && tries < MAX_FACES_ON_EDGE; tries++) {
            const uint32_t j = other - begin - 1;
            if (is_within(fan[i].face, fan[j].face, crease_cosine)) {
                const uint32_t root = root_of(fan, j);
                fan[root_of(fan, i)].parent = root;
            }
            other = fan[j].same_edge;
        }
    }
}

/* The first normal of a site replaces its mean. MESH_NONE if out of memory. */
static uint32_t add_normal(normal_maker *self, uint32_t site, rst_vec3 sum)
{
    array *normals = self->normals;
    const size_t id = self->creased[site] ? self->base + site : normals->count;
    if (!self->creased[site] && !array_extend(normals, 1, 3 * sizeof(float)))
        return MESH_NONE;
    self->creased[site] = false;
    write_unit(sum, normal_at(self, id));
    return (uint32_t)id;
}

static bool split_site(normal_maker *self, uint32_t site, uint32_t begin, uint32_t count)
{
    const uint32_t *corners = self->corners + begin;
    self->fan.count = 0;
    fan_corner *fan = array_extend(&self->fan, count, sizeof *fan);
    if (!fan)
        return false;
    for (uint32_t i = 0; i < count; i++)
        fan[i] = (fan_corner){.face = face_normal(&self->mesh, corners[i] - corners[i] % 3),
                              .parent = i,
                              .normal = MESH_NONE};
    join_by_group(self, corners, count);
    join_across_edges(self, begin, count);
    for (uint32_t i = 0; i < count; i++)
        accumulate(&fan[root_of(fan, i)].sum, fan[i].face);

    uint32_t *ids = self->ids->items;
    for (uint32_t i = 0; i < count; i++) {
        if (dot(fan[i].face, fan[i].face) == 0)
            continue;
        fan_corner *root = &fan[root_of(fan, i)];
        /* No edge at the tip of a cone is sharp, and yet the tip is. */
        const bool is_tip = group_of(self, corners[i]) == MESH_NONE &&
                            !is_within(fan[i].face, root->sum, crease_cosine);
        if (!is_tip && root->normal == MESH_NONE)
            root->normal = add_normal(self, site, root->sum);
        ids[corners[i]] = is_tip ? add_normal(self, site, fan[i].face) : root->normal;
        if (ids[corners[i]] == MESH_NONE)
            return false;
    }
    return true;
}

/* Each corner without a normal gets the mean of its site. */
static bool assign_means(const normal_maker self)
{
    const size_t count = self.mesh.corner_count;
    const bool all = self.ids->count == 0;
    if (all && !prefer_huge_pages(array_extend(self.ids, count, sizeof(uint32_t)),
                                  count * sizeof(uint32_t)))
        return false;
    uint32_t *ids = self.ids->items;
    for (size_t corner = 0; corner < count; corner++)
        if (all || ids[corner] == MESH_NONE)
            ids[corner] = (uint32_t)self.base + site_of(&self, corner);
    return true;
}

static bool assign_normals(normal_maker *self)
{
    if (self->ids->count == 0 && !self->rules.weld_map && !self->corners)
        return true;
    if (!assign_means(*self))
        return false;
    for (uint32_t site = 0; self->corners && site < self->site_count; site++) {
        const uint32_t begin = site > 0 ? self->ends[site - 1] : 0;
        if (self->ends[site] > begin && !split_site(self, site, begin, self->ends[site] - begin))
            return false;
        if (self->base == 0 && self->normals->count - self->site_count > MAX_SPLITS) {
            array_free(self->normals);
            array_free(self->ids);
            break;
        }
    }
    return true;
}

bool rsti_make_normals(const triangle_list *mesh, smoothing rules, array *normals, array *ids)
{
    RSTI_ASSERT(ids->count == 0 || ids->count == mesh->corner_count);
    normal_maker maker = {.mesh = *mesh,
                          .rules = rules,
                          .normals = normals,
                          .ids = ids,
                          .site_count = mesh->position_count,
                          .base = normals->count};
    maker.creased = calloc(maker.site_count, sizeof *maker.creased);
    bool ok = maker.creased && array_extend(normals, maker.site_count, 3 * sizeof(float)) &&
              sum_at_sites(&maker) && mark_group_borders(&maker);
    if (ok)
        mark_creases(maker);
    ok = ok && gather_creased_corners(&maker) && assign_normals(&maker);
    free(maker.creased);
    free(maker.ends);
    free(maker.corners);
    free(maker.leaving);
    array_free(&maker.fan);
    return ok;
}
