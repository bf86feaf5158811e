/* Triangles that are wound against their stored normals.
 *
 * A sound scan has a few too: slivers and folds, under normals that were smoothed over them. So
 * unless a real share of the surface is affected, only the unmistakable ones count. */
#include "mesh/triangles.h"

static const double real_share = 0.02;
static const double clearly_opposed = -0.5; /* cosines, like the next two */
static const double just_opposed = -0.05;
static const double exactly_opposed = -0.95;
static const double sliver_height = 0.02; /* of its longest edge */

typedef struct lit_mesh {
    triangle_list mesh;
    const float *normals;
    corner_numbers ids;
} lit_mesh;

/* The cosines between a face and its corners' normals. All zero if one is missing. */
typedef struct agreement {
    double mean, best, area;
} agreement;

static rst_vec3 normal_at(const lit_mesh *self, size_t corner)
{
    const uint32_t id = number_at(self->ids, corner);
    return id == MESH_NONE ? (rst_vec3){0, 0, 0} : vec3_from_floats(self->normals + 3 * (size_t)id);
}

static agreement agreement_of(const lit_mesh *self, size_t first)
{
    const rst_vec3 face = face_normal(&self->mesh, first);
    agreement found = {.best = -1, .area = sqrt(dot(face, face))};
    for (size_t corner = first; corner < first + 3; corner++) {
        const rst_vec3 normal = normal_at(self, corner);
        const double lengths = found.area * sqrt(dot(normal, normal));
        if (!(lengths > 0))
            return (agreement){0};
        const double cosine = dot(face, normal) / lengths;
        found.mean += cosine / 3;
        found.best = cosine > found.best ? cosine : found.best;
    }
    return found;
}

static bool is_sliver(const triangle_list *mesh, size_t first, double twice_area)
{
    for (size_t k = 0; k < 3; k++) {
        const rst_vec3 edge =
            rst_vec3_sub(position_of(mesh, first + k), position_of(mesh, first + (k + 1) % 3));
        if (twice_area < sliver_height * dot(edge, edge))
            return true;
    }
    return false;
}

/* Twice the area of the faces that clearly oppose all their normals. Looking at the first normal
 * alone rules out nearly every face. */
static double opposed_area(const lit_mesh self)
{
    double area = 0;
    for (size_t first = 0; first < self.mesh.corner_count; first += 3) {
        if (dot(face_normal(&self.mesh, first), normal_at(&self, first)) >= 0)
            continue;
        const agreement found = agreement_of(&self, first);
        area += found.best < clearly_opposed ? found.area : 0;
    }
    return area;
}

static bool exceeds_share(const triangle_list *mesh, double area)
{
    double whole = 0;
    for (size_t first = 0; first < mesh->corner_count && real_share * whole < area; first += 3) {
        const rst_vec3 face = face_normal(mesh, first);
        whole += sqrt(dot(face, face));
    }
    return real_share * whole < area;
}

bool rsti_find_reversed(const triangle_list *mesh, const float *normals, corner_numbers ids,
                        uint8_t **sides)
{
    const lit_mesh self = {*mesh, normals, ids};
    const double area = opposed_area(self);
    const bool widespread = exceeds_share(mesh, area);
    for (size_t first = 0; area > 0 && first < mesh->corner_count; first += 3) {
        if (!widespread && dot(face_normal(mesh, first), normal_at(&self, first)) >= 0)
            continue;
        const agreement found = agreement_of(&self, first);
        const bool reversed =
            widespread ? found.mean < just_opposed
                       : found.best < exactly_opposed && !is_sliver(mesh, first, found.area);
        if (reversed && !mark_side(mesh, first, SIDE_REVERSED, sides))
            return false;
    }
    return true;
}
