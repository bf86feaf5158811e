/* The layout of varyings. The core interpolates them in fours, so the colour comes first and the
 * texture coordinates next, where they fall on its quick routes. */
#include "gl/draw/part.h"

#include <string.h>

_Static_assert((4 + 3) * FACES + 4 * MAX_TEXTURE_UNITS + 2 + STROKE_VALUES + MAX_CLIP_PLANES <=
                   RST_MAX_VARYINGS,
               "all that the fixed pipeline has fits at once");

static int place(varying_layout *at, int size)
{
    at->count += size;
    return size > 0 ? at->count - size : ABSENT;
}

/* The distances that a fragment shader reads, but that do not clip. */
static unsigned idle_distances(const varying_needs *needs)
{
    return needs->read_distances & ~(unsigned)needs->clip_planes;
}

varying_layout gl_lay_out_varyings(const varying_needs *needs)
{
    varying_layout at = {.clip_count = __builtin_popcount(needs->clip_planes),
                         .secondary_size = needs->secondary_color ? 3 + needs->secondary_alpha : 0};
    at.color[FACE_FRONT] = place(&at, 4 * needs->color);
    at.color[FACE_BACK] = place(&at, 4 * (needs->color && needs->back_colors));
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
        at.coords[unit] = needs->coords[unit];
        at.texcoord[unit] = place(&at, coord_count(needs->coords[unit]));
    }
    at.named = place(&at, __builtin_popcountll(needs->named));
    at.secondary_color[FACE_FRONT] = place(&at, at.secondary_size);
    at.secondary_color[FACE_BACK] = place(&at, at.secondary_size * needs->back_colors);
    at.fog = place(&at, needs->fog);
    at.point_coord = place(&at, 2 * needs->point_coord);
    at.clip_position = place(&at, 2 * needs->clip_position);
    at.stroke = place(&at, STROKE_VALUES * needs->stroke);
    at.facing = place(&at, needs->facing && needs->stroke);
    at.primitive_id = place(&at, needs->primitive_id && needs->stroke);
    at.point_size = place(&at, needs->point_size);
    at.clip_distance = place(&at, at.clip_count + __builtin_popcount(idle_distances(needs)));
    return at;
}

void gl_describe_varyings(const varying_layout *at, bool flat_shading, rst_shader *shader)
{
    shader->varying_count = at->count;
    shader->flat = varying_span(at->stroke, STROKE_VALUES) | varying_span(at->facing, 1) |
                   varying_span(at->primitive_id, 1);
    for (int face = 0; face < FACES; face++) {
        if (flat_shading)
            shader->flat |= varying_span(at->color[face], 4) |
                            varying_span(at->secondary_color[face], at->secondary_size);
        shader->cut_out_varyings |= varying_span(at->color[face], 4);
    }
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        shader->cut_out_varyings |= varying_span(at->texcoord[unit], coord_count(at->coords[unit]));
    shader->point_size = varying_span(at->point_size, 1);
    shader->clip_distances = varying_span(at->clip_distance, at->clip_count);
}

/* The ports that the mask names, from `port` on, get the varyings in a row from `varying` on. */
static void connect(shader_stages *stages, int port, uint64_t mask, int varying)
{
    for (; varying != ABSENT && mask; mask &= mask - 1) {
        stages->varyings[port + __builtin_ctzll(mask) - PORT_POSITION] = (int8_t)varying++;
        glsl_add_ports(&stages->connected, port + __builtin_ctzll(mask), 1);
    }
}

void gl_connect_ports(const varying_needs *needs, const varying_layout *at, shader_stages *stages)
{
    const uint64_t secondary = varying_span(0, at->secondary_size);
    stages->connected = (glsl_ports){0};
    memset(stages->varyings, ABSENT, sizeof stages->varyings);
    connect(stages, PORT_FRONT_COLOR, ALL_COORDS, at->color[FACE_FRONT]);
    connect(stages, PORT_BACK_COLOR, ALL_COORDS, at->color[FACE_BACK]);
    connect(stages, PORT_FRONT_SECONDARY_COLOR, secondary, at->secondary_color[FACE_FRONT]);
    connect(stages, PORT_BACK_SECONDARY_COLOR, secondary, at->secondary_color[FACE_BACK]);
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        connect(stages, PORT_TEXCOORD + 4 * unit, at->coords[unit], at->texcoord[unit]);
    connect(stages, PORT_VARYING, needs->named, at->named);
    connect(stages, PORT_FOG_FRAG_COORD, 1, at->fog);
    connect(stages, PORT_POINT_COORD, COORD_S | COORD_T, at->point_coord);
    connect(stages, PORT_PRIMITIVE_ID, 1, at->primitive_id);
    connect(stages, PORT_POINT_SIZE, 1, at->point_size);
    connect(stages, PORT_CLIP_DISTANCE, needs->clip_planes, at->clip_distance);
    connect(stages, PORT_CLIP_DISTANCE, idle_distances(needs), at->clip_distance + at->clip_count);
}

/* A fragment shader's gl_Color speaks for both faces. */
void gl_qualify_varyings(const glsl_program *program, const shader_stages *stages,
                         rst_shader *shader)
{
    glsl_ports left = stages->connected;
    for (int port = take_port(&left); port != ABSENT; port = take_port(&left)) {
        if (port == PORT_POINT_SIZE || port >= PORT_POINT_COORD)
            continue;
        const uint64_t bit = varying_span(varying_of(stages, port), 1) & ~shader->clip_distances;
        int qualifier = program->interpolations[port];
        if (qualifier == GLSL_UNQUALIFIED && port < PORT_FRONT_COLOR)
            qualifier = program->interpolations[port + PORT_FRONT_COLOR - PORT_BACK_COLOR];
        if (qualifier != GLSL_UNQUALIFIED)
            shader->flat = qualifier == GLSL_FLAT ? shader->flat | bit : shader->flat & ~bit;
        shader->linear |= qualifier == GLSL_NOPERSPECTIVE ? bit : 0;
    }
}
