/* Every begin and end pair becomes indices in one plain list, so that any number make one draw. */
#include <rastrum/builder.h>
#include <rastrum/surface.h>

#include "platform/array.h"
#include "platform/error.h"
#include "platform/integer.h"

#include <stdlib.h>

typedef struct vertex {
    float position[3], normal[3], color[4], uv[2];
} vertex;

/* How a mode joins its vertices: it takes `size` of them, moves on by `step`, and takes again. */
typedef struct joining {
    rst_mode list;
    uint32_t size, step;
    bool pinned;      /* corner 0 stays on the pair's first vertex */
    bool alternating; /* every other triangle swaps two corners, to keep the winding */
    uint32_t corner_count;
    uint32_t corners[6];
} joining;

static const joining joinings[] = {
    [RST_BEGIN_POINTS] = {RST_MODE_POINTS, 1, 1, false, false, 1, {0}},
    [RST_BEGIN_LINES] = {RST_MODE_LINES, 2, 2, false, false, 2, {0, 1}},
    [RST_BEGIN_LINE_LOOP] = {RST_MODE_LINES, 2, 1, false, false, 2, {0, 1}},
    [RST_BEGIN_LINE_STRIP] = {RST_MODE_LINES, 2, 1, false, false, 2, {0, 1}},
    [RST_BEGIN_TRIANGLES] = {RST_MODE_TRIANGLES, 3, 3, false, false, 3, {0, 1, 2}},
    [RST_BEGIN_TRIANGLE_STRIP] = {RST_MODE_TRIANGLES, 3, 1, false, true, 3, {0, 1, 2}},
    [RST_BEGIN_TRIANGLE_FAN] = {RST_MODE_TRIANGLES, 3, 1, true, false, 3, {0, 1, 2}},
    [RST_BEGIN_QUADS] = {RST_MODE_TRIANGLES, 4, 4, false, false, 6, {0, 1, 3, 1, 2, 3}},
    [RST_BEGIN_QUAD_STRIP] = {RST_MODE_TRIANGLES, 4, 2, false, false, 6, {0, 1, 3, 2, 0, 3}},
    [RST_BEGIN_POLYGON] = {RST_MODE_TRIANGLES, 3, 1, true, false, 3, {1, 2, 0}},
};

struct rst_builder {
    array vertices, indices;
    vertex current;
    bool has_normals, has_colors, has_uvs;
    bool open;             /* between begin and end */
    rst_begin_mode mode;   /* of the latest pair */
    uint32_t first_vertex; /* of the latest pair */
    rst_status status;     /* the first failure... */
    const char *cause;     /* ...and its message */
};

static void fail(rst_builder *builder, rst_status status, const char *cause)
{
    if (builder->status == RST_OK) {
        builder->status = status;
        builder->cause = cause;
    }
}

/* Room for one more item, or NULL once anything has failed. */
static void *append(rst_builder *builder, array *to, size_t item_size)
{
    if (to->count == INT32_MAX)
        fail(builder, RST_ERROR_LIMIT, "too many vertices or indices for one mesh");
    if (builder->status != RST_OK)
        return NULL;
    void *room = array_extend(to, 1, item_size);
    if (!room)
        fail(builder, RST_ERROR_MEMORY, "out of memory");
    return room;
}

/* `index` counts from the latest pair's first vertex. */
static void add_index(rst_builder *builder, uint32_t index)
{
    RSTI_ASSERT(builder->first_vertex + index < builder->vertices.count);
    uint32_t *room = append(builder, &builder->indices, sizeof *room);
    if (room)
        *room = builder->first_vertex + index;
}

static void add_primitive(rst_builder *builder, const joining *join, uint32_t start)
{
    for (uint32_t i = 0; i < join->corner_count; i++) {
        const bool swapped = join->alternating && start % 2 == 1 && i < 2;
        const uint32_t corner = join->corners[swapped ? 1 - i : i];
        add_index(builder, join->pinned && corner == 0 ? 0 : start + corner);
    }
}

rst_status rst_builder_create(rst_builder **builder, rst_error *error)
{
    if (!builder)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the place for the builder is NULL");
    *builder = calloc(1, sizeof **builder);
    if (!*builder)
        return rsti_out_of_memory(error);
    rst_builder_reset(*builder);
    return RST_OK;
}

void rst_builder_destroy(rst_builder *builder)
{
    if (!builder)
        return;
    array_free(&builder->vertices);
    array_free(&builder->indices);
    free(builder);
}

void rst_builder_reset(rst_builder *builder)
{
    *builder = (rst_builder){
        .vertices = {.items = builder->vertices.items, .capacity = builder->vertices.capacity},
        .indices = {.items = builder->indices.items, .capacity = builder->indices.capacity},
        .current = {.normal = {0, 0, 1}, .color = {1, 1, 1, 1}},
    };
}

void rst_builder_begin(rst_builder *builder, rst_begin_mode mode)
{
    if (builder->open) {
        fail(builder, RST_ERROR_ARGUMENT, "rst_builder_begin was called twice without an end");
    } else if (!is_known_enum(mode, RST_BEGIN_POLYGON)) {
        fail(builder, RST_ERROR_ARGUMENT, "rst_builder_begin was given an unknown mode");
    } else if (builder->indices.count > 0 && joinings[mode].list != joinings[builder->mode].list) {
        fail(builder, RST_ERROR_ARGUMENT, "one mesh cannot mix points, lines and surfaces");
    } else {
        builder->open = true;
        builder->mode = mode;
        builder->first_vertex = (uint32_t)builder->vertices.count;
    }
}

void rst_builder_end(rst_builder *builder)
{
    if (!builder->open) {
        fail(builder, RST_ERROR_ARGUMENT, "rst_builder_end was called without a begin");
        return;
    }
    builder->open = false;
    const joining *join = &joinings[builder->mode];
    const uint32_t count = (uint32_t)builder->vertices.count - builder->first_vertex;
    uint32_t used = 0;
    for (uint32_t start = 0; start + join->size <= count; start += join->step) {
        add_primitive(builder, join, start);
        used = start + join->size;
    }
    if (builder->mode == RST_BEGIN_LINE_LOOP && used > 0) {
        add_index(builder, used - 1);
        add_index(builder, 0);
    }
    builder->vertices.count = builder->first_vertex + used;
}

void rst_builder_color(rst_builder *builder, float r, float g, float b, float a)
{
    builder->current.color[0] = r;
    builder->current.color[1] = g;
    builder->current.color[2] = b;
    builder->current.color[3] = a;
    builder->has_colors = true;
}

void rst_builder_normal(rst_builder *builder, float x, float y, float z)
{
    builder->current.normal[0] = x;
    builder->current.normal[1] = y;
    builder->current.normal[2] = z;
    builder->has_normals = true;
}

void rst_builder_uv(rst_builder *builder, float u, float v)
{
    builder->current.uv[0] = u;
    builder->current.uv[1] = v;
    builder->has_uvs = true;
}

void rst_builder_vertex(rst_builder *builder, float x, float y, float z)
{
    if (!builder->open)
        fail(builder, RST_ERROR_ARGUMENT, "rst_builder_vertex was called without a begin");
    vertex *room = append(builder, &builder->vertices, sizeof *room);
    if (room) {
        *room = builder->current;
        room->position[0] = x;
        room->position[1] = y;
        room->position[2] = z;
    }
}

static rst_attribute attribute(bool present, const float *data, int components)
{
    if (!present)
        return (rst_attribute){0};
    return (rst_attribute){.data = data, .components = components, .stride = sizeof(vertex)};
}

rst_status rst_builder_mesh(const rst_builder *builder, rst_mesh *mesh, rst_error *error)
{
    if (!builder || !mesh)
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "the builder or the place for its mesh is NULL");
    if (builder->status != RST_OK)
        return rsti_fail(error, builder->status, "%s", builder->cause);
    if (builder->open)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "rst_builder_mesh was called before an end");
    /* An empty mesh can be drawn too, for which it needs a position array. */
    const vertex *first = builder->vertices.items ? builder->vertices.items : &builder->current;
    *mesh = (rst_mesh){
        .mode = joinings[builder->mode].list,
        .vertex_count = (uint32_t)builder->vertices.count,
        .attributes[RST_SLOT_POSITION] = attribute(true, first->position, 3),
        .attributes[RST_SLOT_NORMAL] = attribute(builder->has_normals, first->normal, 3),
        .attributes[RST_SLOT_COLOR] = attribute(builder->has_colors, first->color, 4),
        .attributes[RST_SLOT_UV] = attribute(builder->has_uvs, first->uv, 2),
        .indices = builder->indices.items,
        .index_count = (uint32_t)builder->indices.count,
    };
    return RST_OK;
}
