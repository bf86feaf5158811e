/* A run is a stretch of a list that holds only vertices and their attributes.
 *
 * Nearly always it is made of whole primitives and is called outside glBegin and glEnd. For that it
 * has a mesh ready, in which repeated vertices are welded, so that each is shaded once. In any
 * other case it is spelled out again, one vertex at a time. */
#include "gl/framebuffers.h"
#include "gl/vertices/part.h"

struct run_attribute {
    gl_attribute which;
    int components;
    const float *values; /* of each welded vertex, or NULL if all have `constant` */
    gl_vector constant;
    gl_vector afterwards; /* the current value that the run leaves */
};

struct run {
    gl_list *list; /* which owns all this memory */
    bool keeps_current;
    uint64_t present, varying;
    struct run_attribute *attributes;
    int attribute_count;

    const gl_primitive *primitives;
    size_t primitive_count;
    uint32_t *welded; /* for each vertex as it was given */
    uint32_t vertex_count;

    rst_mode shape;
    gl_pieces pieces; /* none if it has no mesh; no corners if they would only count the vertices */
};

/* Materials that follow the colour ignore glMaterial. */
static uint64_t settable_attributes(const gl_context *c, const struct run *run)
{
    const uint64_t given = run->present & ~gl_only(ATTRIBUTE_POSITION);
    return given >> ATTRIBUTE_MATERIAL ? given & ~gl_tracked_attributes(&c->state.lighting) : given;
}

static gl_vector value_at(const struct run_attribute *attribute, uint32_t vertex)
{
    if (!attribute->values)
        return attribute->constant;
    return gl_vector_of(attribute->values + (size_t)vertex * (size_t)attribute->components,
                        attribute->components);
}

static void set_values(gl_context *c, const struct run *run, uint64_t set, uint32_t vertex)
{
    for (int i = 0; i < run->attribute_count; i++)
        if (set & gl_only(run->attributes[i].which))
            gl_set_current(c, run->attributes[i].which, value_at(&run->attributes[i], vertex));
}

static void spell_out(gl_context *c, const struct run *run)
{
    const uint64_t settable = settable_attributes(c, run);
    for (size_t i = 0; i < run->primitive_count; i++) {
        const gl_primitive *primitive = &run->primitives[i];
        if (primitive->is_command && !gl_check_outside(c))
            continue;
        if (primitive->begins)
            gl_begin_primitive(c, primitive->mode);
        for (uint32_t k = 0; k < primitive->count; k++) {
            const uint32_t vertex = run->welded[primitive->first + k];
            set_values(c, run, settable, vertex);
            gl_emit_vertex(c, value_at(&run->attributes[0], vertex));
        }
        if (primitive->ends)
            gl_end_primitive(c);
    }
}

static void draw_mesh(gl_context *c, const struct run *run)
{
    gl_flush_vertices(c);
    set_values(c, run, settable_attributes(c, run) & ~run->varying, 0);
    if (!gl_prepare_draw(c) || !gl_use(c, run->list))
        return;
    gl_mesh mesh = {{run->shape, run->vertex_count}};
    if (!gl_choose_attributes(c, run->varying, &mesh))
        return;
    rst_attribute *slot = mesh.mesh.attributes;
    for (int i = 0; i < run->attribute_count; i++)
        if (mesh.attributes & gl_only(run->attributes[i].which))
            *slot++ = (rst_attribute){run->attributes[i].values, run->attributes[i].components};
    gl_give_pieces(c, &run->pieces, &mesh);
    if (gl_give_primitive_ids(c, run->primitives, run->primitive_count, &mesh))
        gl_draw(c, &mesh);
}

static bool mesh_will_do(gl_context *c, const struct run *run)
{
    /* Without edge flags of its own, it was made for a current flag that is true. */
    const bool flags_are_right = run->present & gl_only(ATTRIBUTE_EDGE_FLAG) ||
                                 gl_current_value(&c->state, ATTRIBUTE_EDGE_FLAG)[0] != 0;
    const bool material_varies =
        run->present >> ATTRIBUTE_MATERIAL ||
        (run->varying & gl_only(ATTRIBUTE_COLOR) && c->state.lighting.color_material);
    return run->pieces.count && !c->inside_begin_end &&
           !(material_varies && gl_material_is_uniform(c)) &&
           (flags_are_right || !gl_flags_show(c, run->shape));
}

static void replay_run(gl_context *c, const void *arguments)
{
    const struct run *run = arguments;
    const int count = run->attribute_count;
    gl_vector afterwards[ATTRIBUTE_COUNT];
    for (int i = 0; i < count; i++)
        afterwards[i] = run->keeps_current
                            ? gl_vector_of(gl_current_value(&c->state, run->attributes[i].which), 4)
                            : run->attributes[i].afterwards;
    c->command = "glCallList";
    if (mesh_will_do(c, run))
        draw_mesh(c, run);
    else
        spell_out(c, run);
    const uint64_t settable = settable_attributes(c, run);
    for (int i = 0; i < count; i++)
        if (settable & gl_only(run->attributes[i].which))
            gl_set_current(c, run->attributes[i].which, afterwards[i]);
}

static bool is_whole(const gl_batch *batch)
{
    const gl_primitive *primitives = batch->primitives.items;
    for (size_t i = 0; i < batch->primitives.count; i++)
        if (!primitives[i].begins || !primitives[i].ends || !gl_is_mode(primitives[i].mode))
            return false;
    return true;
}

static bool keep_pieces(gl_context *c, const gl_batch *batch, struct run *run)
{
    const size_t count = is_whole(batch) ? gl_batch_count_pieces(batch) : 0;
    if (!count)
        return true;
    run->shape = gl_piece_shape(gl_last_primitive(batch)->mode);
    void *block = gl_list_allocate(c, 1, gl_pieces_size(run->shape, count));
    if (!block)
        return false;
    run->pieces = gl_pieces_in(block, run->shape, count);
    gl_batch_split(batch, true, run->pieces);
    return true;
}

static bool weld(gl_context *c, gl_batch *batch, struct run *run)
{
    if (!batch->count)
        return true;
    run->welded = gl_list_allocate(c, batch->count, sizeof *run->welded);
    if (!run->welded || !gl_batch_weld(c, batch, run->varying, run->welded))
        return false;
    run->vertex_count = batch->count;
    uint32_t *corners = run->pieces.corners;
    const size_t corner_count = run->pieces.count * gl_corners_of(run->shape);
    bool only_counts = corner_count == run->vertex_count;
    for (size_t i = 0; i < corner_count; i++) {
        corners[i] = run->welded[corners[i]];
        only_counts &= corners[i] == i;
    }
    if (only_counts)
        run->pieces.corners = NULL;
    return true;
}

static bool keep_attributes(gl_context *c, const gl_batch *batch, struct run *run)
{
    const size_t count = (size_t)__builtin_popcountll(run->present);
    run->attributes = gl_list_allocate(c, count, sizeof *run->attributes);
    if (!run->attributes)
        return false;
    for (uint64_t set = run->present; set; set &= set - 1) {
        const gl_attribute which = gl_first_of(set);
        struct run_attribute *attribute = &run->attributes[run->attribute_count++];
        *attribute =
            (struct run_attribute){which, .afterwards = c->vertices->recorded_values[which]};
        if (!batch->count)
            continue;
        attribute->constant = gl_column(batch, which)[0];
        if (run->varying & gl_only(which)) {
            const int components = gl_batch_components(batch, which);
            float *values = gl_list_allocate(c, batch->count, (size_t)components * sizeof *values);
            if (!values)
                return false;
            gl_batch_pack(batch, which, components, values);
            attribute->components = components;
            attribute->values = values;
        }
    }
    return true;
}

static bool keep_primitives(gl_context *c, const gl_batch *batch, struct run *run)
{
    if (!batch->primitives.count)
        return true;
    gl_primitive *kept = gl_list_allocate(c, batch->primitives.count, sizeof *kept);
    if (!kept)
        return false;
    run->primitives = memcpy(kept, batch->primitives.items, batch->primitives.count * sizeof *kept);
    run->primitive_count = batch->primitives.count;
    return true;
}

void gl_close_run(gl_context *c)
{
    struct gl_vertex_part *part = c->vertices;
    gl_batch *batch = &part->recorded;
    if (batch->primitives.count || batch->attributes != gl_only(ATTRIBUTE_POSITION)) {
        struct run run = {part->list, part->recorded_arrays, batch->attributes,
                          gl_batch_varying(batch)};
        if (keep_primitives(c, batch, &run) && keep_pieces(c, batch, &run) &&
            weld(c, batch, &run) && keep_attributes(c, batch, &run))
            gl_list_add_call(c, replay_run, &run, sizeof run);
    }
    gl_batch_empty(batch);
    part->recorded_arrays = false;
}
