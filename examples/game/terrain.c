/* The land and the sea: two grids over one height field, made into models. */
#include "game.h"

#include <math.h>
#include <stdlib.h>

enum { CELLS = 64, SIDE = CELLS + 1 };

typedef struct vertex {
    float position[3], color[3];
} vertex;

double terrain_height(double x, double z)
{
    const double dome = 5.6 * rst_exp2(-(x * x + 1.3 * z * z) / 150) - 2.1;
    const double peak = 5 * rst_exp2(-((x - 6) * (x - 6) + (z + 6) * (z + 6)) / 9);
    const double hills = 0.55 * rst_sin(21 * x + 40) * rst_cos(17 * z) +
                         0.2 * rst_sin(47 * z + 31 * x) + 0.08 * rst_sin(131 * x - 97 * z);
    return dome + peak + hills * rst_exp2(-(x * x + z * z) / 500);
}

static vertex ground_at(double x, double z)
{
    static const rst_vec3 sand = {0.95, 0.85, 0.62};
    static const rst_vec3 grass = {0.45, 0.7, 0.27};
    static const rst_vec3 rock = {0.62, 0.58, 0.56};
    const double y = terrain_height(x, z);
    rst_vec3 color = y < 0.55 ? sand : grass;
    if (y > 4.2)
        color = rock;
    return (vertex){{(float)x, (float)y, (float)z},
                    {(float)color.x, (float)color.y, (float)color.z}};
}

/* `spread` takes -1 to 1 to a coordinate. With no normals, each triangle is lit by its face. */
static rst_model *make_grid(double (*spread)(double))
{
    struct {
        vertex vertices[SIDE * SIDE];
        uint32_t indices[CELLS * CELLS * 6];
    } *grid = malloc(sizeof *grid);
    if (!grid)
        abort();
    uint32_t count = 0;
    for (uint32_t row = 0; row < SIDE; row++) {
        for (uint32_t column = 0; column < SIDE; column++) {
            const uint32_t at = row * SIDE + column;
            const uint32_t cell[6] = {at, at + SIDE, at + 1, at + 1, at + SIDE, at + SIDE + 1};
            grid->vertices[at] =
                ground_at(spread(2.0 * column / CELLS - 1), spread(2.0 * row / CELLS - 1));
            for (int k = 0; k < 6 && row < CELLS && column < CELLS; k++)
                grid->indices[count++] = cell[k];
        }
    }
    const rst_mesh mesh = {
        .vertex_count = SIDE * SIDE,
        .attributes[RST_SLOT_POSITION] = {grid->vertices[0].position, 3, sizeof(vertex)},
        .attributes[RST_SLOT_COLOR] = {grid->vertices[0].color, 3, sizeof(vertex)},
        .indices = grid->indices,
        .index_count = count,
    };
    rst_model *model = NULL;
    check(rst_model_from_mesh(&(rst_mesh_desc){.mesh = &mesh}, &model, &error));
    free(grid);
    return model;
}

static double evenly(double t)
{
    return 19 * t;
}

static double to_the_horizon(double t)
{
    return 22 * t + 1500 * t * rst_pow(fabs(t), 24);
}

rst_model *make_land(void)
{
    return make_grid(evenly);
}

rst_model *make_sea(void)
{
    return make_grid(to_the_horizon);
}
