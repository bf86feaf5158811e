#include "support/random_draws.h"

#include <math.h>
#include <string.h>

/* Counted from the draw's first varying, where the colour is. */
enum {
    VARYING_INDEX = 4,
    VARYING_INSTANCE,
    VARYING_DISTANCES,
    VARYING_SIZE = VARYING_DISTANCES + MOST_DISTANCES,
    VARYING_COUNT,
};

typedef struct uniforms {
    shading shading;
    rst_framebuffer_desc target;
    int first_varying, extras_slot;
} uniforms;

static void shift_vertices(rst_vertex_batch *batch)
{
    const uniforms *given = batch->uniforms;
    rst_lanes *varying = batch->varying + given->first_varying;
    pass_vertices(batch);
    memmove(varying, batch->varying, 4 * sizeof *varying);
    memset(batch->varying, 0, (size_t)given->first_varying * sizeof *varying);
    if (given->extras_slot)
        memcpy(varying + VARYING_DISTANCES, batch->attribute[given->extras_slot],
               4 * sizeof *varying);
    for (int i = 0; i < batch->count; i++) {
        for (int k = 0; k < 2; k++)
            batch->position[k][i] += batch->attribute[2][k][i] * batch->position[3][i];
        varying[VARYING_INDEX][i] = (float)batch->vertex[i];
        varying[VARYING_INSTANCE][i] = (float)batch->instance;
    }
}

static void pass_on(const rst_primitive *primitive, rst_emitter *emitter)
{
    rst_emit(emitter, primitive->vertices, primitive->vertex_count);
}

static void fill_target(rst_fragment_batch *batch, const uniforms *given, int target)
{
    const rst_format format = given->target.targets[target].format;
    rst_output *out = &batch->out[target];
    rst_lanes *varying = batch->varying + given->first_varying;
    for (int k = 0; k < 4 && format == RST_FORMAT_RGBA8; k++)
        memcpy(out->color[k], varying[(k + target) % 4], sizeof(rst_lanes));
    for (int i = 0; i < batch->count && format == RST_FORMAT_FLOAT32; i++)
        out->value[i] = varying[0][i] * batch->facing[i];
    for (int i = 0; i < batch->count && format == RST_FORMAT_UINT32; i++)
        out->integer[i] = label_of(given->shading.label, (uint32_t)varying[VARYING_INSTANCE][i],
                                   (uint32_t)varying[VARYING_INDEX][i]);
}

static void fill_targets(rst_fragment_batch *batch)
{
    const uniforms *given = batch->uniforms;
    fill_target(batch, given, 0); /* even with no targets, for the alpha test */
    for (int target = 1; target < given->target.target_count; target++)
        fill_target(batch, given, target);
    for (int i = 0; i < batch->count && given->shading.discards; i++)
        if (is_hole((int)batch->x[i], (int)batch->y[i]))
            batch->discard[i] = 1;
    for (int i = 0; i < batch->count && given->shading.writes_depth; i++)
        batch->z[i] = 2 * batch->varying[given->first_varying + 1][i] - 0.5F;
}

void submit(canvas *c, const rst_framebuffer_desc *target, const random_draw *made)
{
    const uniforms given = {made->plain.shading, *target, made->first_varying, made->extras_slot};
    const int first = made->first_varying;
    const rst_shader shader = {
        .vertex = shift_vertices,
        .geometry = made->has_geometry_shader ? pass_on : NULL,
        .fragment = given.shading.absent ? NULL : fill_targets,
        .varying_count = first + (made->extras_slot ? VARYING_COUNT : VARYING_DISTANCES),
        .flat = (uint64_t)(given.shading.flat | 1U << VARYING_INDEX | 1U << VARYING_INSTANCE)
                << first,
        .linear = (uint64_t)given.shading.linear << first,
        .discards = given.shading.discards,
        .writes_depth = given.shading.writes_depth,
        .clip_distances = ((UINT64_C(1) << given.shading.distance_count) - 1)
                          << VARYING_DISTANCES << first,
        .point_size = (uint64_t)given.shading.sizes_points << VARYING_SIZE << first,
        .sprite_across = (uint64_t)given.shading.across << first,
        .sprite_down = (uint64_t)given.shading.down << first,
    };
    const rst_draw_desc desc = {.mesh = &made->mesh,
                                .shader = &shader,
                                .state = &made->plain.state,
                                .uniforms = &given,
                                .uniform_size = sizeof given,
                                .instance_count = made->plain.instance_count,
                                .copied_attributes = made->copied_attributes};
    assert_ok(rst_draw(c->context, &desc, NULL));
}

rst_framebuffer_desc random_framebuffer(generator *random, unsigned features)
{
    /* Long and low, or tall and narrow: many tiles for few pixels. */
    const int length = random_int(random, 1, 300);
    const int breadth = random_int(random, 1, length < 140 ? 80 : 36);
    const bool wide = one_in(random, 2);
    rst_framebuffer_desc desc = {.width = wide ? length : breadth,
                                 .height = wide ? breadth : length,
                                 .samples = features & WITH_SAMPLES && one_in(random, 2) ? 4 : 1,
                                 .target_count = 1};
    if (features & WITH_TARGETS && one_in(random, 2)) {
        desc.target_count = random_int(random, 0, RST_MAX_TARGETS);
        desc.depth_only = desc.target_count == 0;
        for (int target = 1; target < desc.target_count; target++)
            desc.targets[target].format = (rst_format)random_int(random, 0, RST_FORMAT_UINT32);
    }
    return desc;
}

/* How one draw's vertices are strewn over its viewport, in subpixels. */
typedef struct scatter {
    int size[2];
    int spread; /* from the anchor, which moves every few vertices */
    int grid;   /* a coarse one puts edges and corners right on samples */
    bool thin;  /* every third vertex is almost on the line through the two before */
    bool level; /* w = 1 and one depth, so that depths tie exactly */
    int anchor[2];
} scatter;

static scatter random_scatter(generator *random, const rst_framebuffer_desc *target,
                              const rst_state *state)
{
    static const int spreads[] = {1, 3, 10, 40, 100, 500};
    static const int grids[] = {1, 1, SUBPIXELS / 8, SUBPIXELS / 2};
    const bool whole = state->viewport.width == 0;
    scatter s = {.size = {SUBPIXELS * (whole ? target->width : state->viewport.width),
                          SUBPIXELS * (whole ? target->height : state->viewport.height)}};
    s.spread = SUBPIXELS * spreads[random_int(random, 0, COUNT(spreads) - 1)];
    s.level = one_in(random, 3);
    /* The outline of a triangle with no area is not specified. */
    const bool filled = state->polygon_mode == RST_POLYGON_FILL;
    s.grid = filled ? grids[random_int(random, 0, COUNT(grids) - 1)] : 1;
    s.thin = filled && one_in(random, 5);
    return s;
}

/* Within a fifth of a subpixel of a whole one, so that the snap is beyond doubt. */
static double random_ndc(generator *random, const scatter *s, int axis)
{
    const int snapped = (s->anchor[axis] + random_int(random, -s->spread, s->spread)) / s->grid;
    const double nudge = random_real(random, 0.1, 0.2) * (one_in(random, 2) ? 1 : -1);
    return (snapped * s->grid + nudge) / s->size[axis] * 2 - 1;
}

static void strew_vertices(generator *random, scatter s, plain_draw *plain)
{
    const int level = random_int(random, -3, 4);
    const int cluster = random_int(random, 1, 2) * 6;
    double ndc[MOST_VERTICES][2];
    for (int i = 0; i < (int)plain->vertex_count; i++) {
        vertex *v = &plain->vertices[i];
        for (int axis = 0; axis < 2; axis++) {
            if (i % cluster == 0)
                s.anchor[axis] = random_int(random, 0, s.size[axis]);
            ndc[i][axis] = random_ndc(random, &s, axis);
            if (s.thin && i % 3 == 2) {
                const double middle = (ndc[i - 1][axis] + ndc[i - 2][axis] + 2) / 4 * s.size[axis];
                ndc[i][axis] =
                    (rint(middle) + random_int(random, -40, 40) + 0.1) / s.size[axis] * 2 - 1;
            }
        }
        const double w = s.level ? 1 : random_real(random, 0.5, 4);
        const double centred = s.level ? level / 4.0 : random_real(random, -0.95, 0.95);
        const double z = plain->state.depth_zero_to_one ? (centred + 1) / 2 : centred;
        *v = (vertex){{(float)(ndc[i][0] * w), (float)(ndc[i][1] * w), (float)(z * w), (float)w},
                      {0}};
        for (int k = 0; k < 4; k++)
            v->color[k] = (float)random_int(random, 0, 255) / 255;
    }
    for (uint32_t instance = 1; instance < plain->instance_count; instance++)
        for (int axis = 0; axis < 2; axis++)
            plain->shifts[instance][axis] =
                (float)(random_int(random, -20, 20) * 2.0 * SUBPIXELS / s.size[axis]);
}

static shading random_shading(generator *random, unsigned features, const rst_state *state)
{
    shading how = {.label = random_bits(random)};
    /* A logic op would turn a difference of one level into any difference. */
    how.flat = state->logic_op || one_in(random, 4) ? 15 : 0;
    if (one_in(random, 4)) {
        how.flat |= random_bits(random) & 15;
        how.linear = random_bits(random) & 15 & ~how.flat;
    }
    if (features & WITH_SHADERS) {
        how.absent = !state->alpha_test && one_in(random, 10);
        how.discards = !how.absent && one_in(random, 5);
        how.writes_depth = !how.absent && one_in(random, 6);
    }
    return how;
}

/* At any alignment and stride, with either index width or none. */
static void lay_out(generator *random, random_draw *made)
{
    plain_draw *plain = &made->plain;
    uint8_t *first = made->bytes + random_int(random, 0, 1);
    const size_t stride = (size_t)random_int(random, sizeof(vertex), WIDEST_STRIDE);
    for (uint32_t i = 0; i < plain->vertex_count; i++)
        memcpy(first + i * stride, &plain->vertices[i], sizeof(vertex));
    made->mesh = (rst_mesh){
        .mode = plain->mode,
        .vertex_count = plain->vertex_count,
        .attributes = {{.data = first, .components = 4, .stride = stride},
                       {.data = first + offsetof(vertex, color), .components = 4, .stride = stride},
                       {.data = plain->shifts, .components = 2, .per_instance = true}}};

    const int index_bytes = 2 * random_int(random, 0, 2);
    const uint32_t start = index_bytes ? (uint32_t)random_int(random, 0, MOST_VERTICES) : 0;
    const bool backwards = index_bytes && one_in(random, 2);
    plain->order_count = plain->vertex_count;
    for (uint32_t i = 0; i < plain->order_count; i++) {
        plain->order[i] = (start + (backwards ? plain->vertex_count - i : i)) % plain->vertex_count;
        made->indices16[i] = (uint16_t)plain->order[i];
    }
    made->mesh.indices = index_bytes == 4 ? plain->order : NULL;
    made->mesh.indices16 = index_bytes == 2 ? made->indices16 : NULL;
    made->mesh.index_count = index_bytes ? plain->order_count : 0;
}

static void add_geometry(generator *random, random_draw *made)
{
    plain_draw *plain = &made->plain;
    shading *how = &plain->shading;
    how->distance_count = one_in(random, 2) ? random_int(random, 1, MOST_DISTANCES) : 0;
    how->sizes_points = one_in(random, 3);
    if (one_in(random, 3)) {
        how->across = random_bits(random) & 15 & ~how->flat;
        how->down = random_bits(random) & 15 & ~how->flat & ~how->across;
    }
    for (uint32_t i = 0; i < plain->vertex_count; i++) {
        for (int k = 0; k < MOST_DISTANCES; k++)
            plain->extras[i].distances[k] = random_float(random, -1, 2);
        plain->extras[i].size = (float)random_int(random, 1, 60) / 4;
        plain->edge_flags[i] = (uint8_t)random_bits(random);
    }
    plain->has_edge_flags = plain->mode <= RST_MODE_TRIANGLE_FAN && one_in(random, 2);
    made->mesh.edge_flags = plain->has_edge_flags ? plain->edge_flags : NULL;
    made->extras_slot = random_int(random, 3, RST_MAX_ATTRIBUTES - 1);
    made->mesh.attributes[made->extras_slot] =
        (rst_attribute){.data = plain->extras, .components = 4};
    const int last_start = RST_MAX_VARYINGS - VARYING_COUNT;
    if (one_in(random, 2))
        made->first_varying = one_in(random, 3) ? last_start : random_int(random, 1, last_start);
    made->copied_attributes = (uint16_t)random_bits(random);
    made->has_geometry_shader = one_in(random, 5);
}

void make_random_draw(generator *random, const rst_framebuffer_desc *target, unsigned features,
                      random_draw *made)
{
    plain_draw *plain = &made->plain;
    *made = (random_draw){.plain.state = random_state(random, target, features)};
    plain->shading = random_shading(random, features, &plain->state);
    plain->mode = (rst_mode)random_int(
        random, 0, features & WITH_LINES ? RST_MODE_POINTS : RST_MODE_TRIANGLE_FAN);
    const scatter s = random_scatter(random, target, &plain->state);
    plain->vertex_count =
        (uint32_t)random_int(random, 1, s.spread > 50 * SUBPIXELS ? 9 : MOST_VERTICES);
    plain->instance_count = one_in(random, 4) ? (uint32_t)random_int(random, 2, MOST_INSTANCES) : 1;
    strew_vertices(random, s, plain);
    lay_out(random, made);
    if (features & WITH_GEOMETRY)
        add_geometry(random, made);
}
