#include "bench/shapes.h"

#include <math.h>
#include <stdlib.h>

static shape reserve(uint32_t vertices, uint32_t indices)
{
    return (shape){.positions = allocate(vertices, sizeof(float[3])),
                   .normals = allocate(vertices, sizeof(float[3])),
                   .uvs = allocate(vertices, sizeof(float[2])),
                   .indices = allocate(indices, sizeof(uint32_t))};
}

void shape_free(shape *s)
{
    free(s->positions);
    free(s->normals);
    free(s->uvs);
    free(s->indices);
}

static void store(float into[3], rst_vec3 v)
{
    into[0] = (float)v.x;
    into[1] = (float)v.y;
    into[2] = (float)v.z;
}

static void add_vertex(shape *s, rst_vec3 position, rst_vec3 normal, double u, double v)
{
    store(s->positions[s->vertex_count], position);
    store(s->normals[s->vertex_count], normal);
    s->uvs[s->vertex_count][0] = (float)u;
    s->uvs[s->vertex_count++][1] = (float)v;
}

static void add_quad(shape *s, uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
    const uint32_t corners[] = {a, b, c, a, c, d};
    for (int i = 0; i < 6; i++)
        s->indices[s->index_count++] = corners[i];
}

static rst_vec3 trefoil(double degrees)
{
    const double radius = 0.53 + 0.22 * rst_cos(3 * degrees);
    return (rst_vec3){radius * rst_cos(2 * degrees), radius * rst_sin(2 * degrees),
                      0.33 * rst_sin(3 * degrees)};
}

shape make_knot(uint32_t triangles)
{
    const uint32_t around = (uint32_t)lround(sqrt(triangles / 12.0));
    const uint32_t along = triangles / 2 / around;
    shape s = reserve(along * around, 6 * along * around);
    for (uint32_t i = 0; i < along; i++) {
        const double t = 360.0 * i / along;
        const rst_vec3 ahead =
            rst_vec3_normalize(rst_vec3_sub(trefoil(t + 0.01), trefoil(t - 0.01)));
        const rst_vec3 aside = rst_vec3_normalize(rst_vec3_cross(ahead, (rst_vec3){0, 0, 1}));
        const rst_vec3 third = rst_vec3_cross(ahead, aside);
        const uint32_t ring = i * around;
        const uint32_t next_ring = (i + 1) % along * around;
        for (uint32_t k = 0; k < around; k++) {
            const double angle = 360.0 * k / around;
            const rst_vec3 out = rst_vec3_add(rst_vec3_scale(aside, rst_cos(angle)),
                                              rst_vec3_scale(third, rst_sin(angle)));
            /* The texture goes out and comes back mirrored, so that it needs no seam. */
            add_vertex(&s, rst_vec3_add(trefoil(t), rst_vec3_scale(out, 0.25)), out,
                       fabs(t - 180) / 60, fabs(angle - 180) / 360);
            add_quad(&s, ring + k, ring + (k + 1) % around, next_ring + (k + 1) % around,
                     next_ring + k);
        }
    }
    return s;
}

static void add_box(shape *s, rst_vec3 middle, double side)
{
    static const rst_vec3 axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int face = 0; face < 6; face++) {
        const rst_vec3 normal = rst_vec3_scale(axes[face % 3], face < 3 ? 1 : -1);
        const rst_vec3 across = axes[(face + 1) % 3];
        const rst_vec3 up = rst_vec3_cross(normal, across);
        const uint32_t first = s->vertex_count;
        for (int corner = 0; corner < 4; corner++) {
            const double u = corner == 1 || corner == 2;
            const double v = corner >= 2;
            const rst_vec3 offset =
                rst_vec3_add(normal, rst_vec3_add(rst_vec3_scale(across, 2 * u - 1),
                                                  rst_vec3_scale(up, 2 * v - 1)));
            add_vertex(s, rst_vec3_add(middle, rst_vec3_scale(offset, side / 2)), normal, u, v);
        }
        add_quad(s, first, first + 1, first + 2, first + 3);
    }
}

shape make_boxes(uint32_t count, rst_vec3 spread, double smallest, double largest)
{
    generator random = {1};
    shape s = reserve(count * BOX_VERTICES, count * BOX_INDICES);
    for (uint32_t i = 0; i < count; i++) {
        rst_vec3 middle;
        middle.x = random_real(&random, -spread.x, spread.x);
        middle.y = random_real(&random, -spread.y, spread.y);
        middle.z = random_real(&random, -spread.z, spread.z);
        add_box(&s, middle, random_real(&random, smallest, largest));
    }
    return s;
}

enum { COLUMNS = 16, AROUND_COLUMN = 96, UP_COLUMN = 32 };

static void add_column(shape *s, rst_vec3 foot, double height)
{
    const uint32_t ring = AROUND_COLUMN + 1; /* the seam has two vertices */
    for (uint32_t row = 0; row <= UP_COLUMN; row++) {
        const double y = height * row / UP_COLUMN;
        for (uint32_t k = 0; k < ring; k++) {
            const double angle = 360.0 * k / AROUND_COLUMN;
            const double lean = angle + 20 * rst_sin(12 * angle);
            const double radius = 0.5 - 0.01 * y + 0.015 * rst_cos(12 * angle);
            const uint32_t own = s->vertex_count;
            add_vertex(
                s,
                rst_vec3_add(foot, (rst_vec3){radius * rst_sin(angle), y, radius * rst_cos(angle)}),
                (rst_vec3){rst_sin(lean), 0, rst_cos(lean)}, angle / 360, y / 3);
            if (row < UP_COLUMN && k < AROUND_COLUMN)
                add_quad(s, own, own + 1, own + ring + 1, own + ring);
        }
    }
}

shape make_hall(void)
{
    const rst_vec3 size = {24, 8, 10};
    shape s = reserve(BOX_VERTICES + COLUMNS * (AROUND_COLUMN + 1) * (UP_COLUMN + 1),
                      BOX_INDICES + COLUMNS * 6 * AROUND_COLUMN * UP_COLUMN);
    /* A negative side turns the box inside out. */
    add_box(&s, (rst_vec3){0, 0.5, 0}, -1);
    for (uint32_t i = 0; i < BOX_VERTICES; i++) {
        const float *p = s.positions[i];
        store(s.positions[i], (rst_vec3){p[0] * size.x, p[1] * size.y, p[2] * size.z});
        s.uvs[i][0] *= 4;
        s.uvs[i][1] *= 4;
    }
    for (int pair = 0; pair < COLUMNS / 2; pair++)
        for (int side = -1; side <= 1; side += 2)
            add_column(&s, (rst_vec3){3 * pair - 10.5, 0, 2.5 * side}, size.y);
    return s;
}

rst_mesh shape_mesh(const shape *s)
{
    return (rst_mesh){
        .vertex_count = s->vertex_count,
        .attributes =
            {[RST_SLOT_POSITION] = {s->positions, 3}, [RST_SLOT_NORMAL] = {s->normals, 3}},
        .indices = s->indices,
        .index_count = s->index_count};
}
