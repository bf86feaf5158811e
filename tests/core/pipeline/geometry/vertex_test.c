/* The vertex stage: attributes in every layout, indices, instances and uniforms. */
#include "support/canvas.h"

#include <stdlib.h>
#include <string.h>

static const probe color_inputs = {
    {INPUT(varying[0]), INPUT(varying[1]), INPUT(varying[2]), INPUT(varying[3])}};

/* Draws two points whose second attribute is the one given, and checks what the second gets. */
static void expect_attribute(rst_attribute attribute, const double expected[4])
{
    rst_shader shader = painter;
    canvas c = canvas_open_probe(2, 1, &shader, &color_inputs);
    const vertex points[] = {at(&c, 0.5, 0.5, 0, CLEAR), at(&c, 1.5, 0.5, 0, CLEAR)};
    rst_mesh mesh = mesh_of(RST_MODE_POINTS, points, 2);
    mesh.attributes[1] = attribute;
    draw_mesh(&c, &mesh, NULL);
    canvas_end(&c);
    for (int k = 0; k < 4; k++)
        assert_near(value_at(&c, k, 1, 0), expected[k], 1e-6);
    canvas_destroy(&c);
}

/* Each array is exactly as long as it must be, so that the sanitizers see any read past it. */
static void short_attributes_are_completed_from_0001(void **state)
{
    (void)state;
    for (int components = 1; components <= 4; components++) {
        const size_t count = 2 * (size_t)components;
        float *floats = malloc(count * sizeof *floats);
        uint8_t *bytes = malloc(count);
        double expected[4] = {0, 0, 0, 1};
        for (size_t i = 0; floats && bytes && i < count; i++) {
            bytes[i] = (uint8_t)(255 - 30 * i);
            floats[i] = (float)bytes[i] / 255;
            expected[i % (size_t)components] = floats[i];
        }
        expect_attribute((rst_attribute){.data = floats, .components = components}, expected);
        expect_attribute(
            (rst_attribute){.data = bytes, .components = components, .type = RST_ATTRIBUTE_UNORM8},
            expected);
        free(floats);
        free(bytes);
    }
}

static void attributes_need_no_alignment(void **state)
{
    (void)state;
    const float second[] = {3, -4};
    uint8_t bytes[1 + 11 + sizeof second] = {0};
    memcpy(bytes + 1 + 11, second, sizeof second);
    expect_attribute((rst_attribute){.data = bytes + 1, .components = 2, .stride = 11},
                     (const double[]){3, -4, 0, 1});
}

/* Puts a point in the column of its index and the row of its instance. */
static void place_by_number(rst_vertex_batch *batch)
{
    const float *width = batch->uniforms;
    for (int i = 0; i < batch->count; i++) {
        batch->position[0][i] = ((float)(batch->vertex[i] % 1000) * 2 + 1) / *width - 1;
        batch->position[1][i] = 1 - ((float)batch->instance * 2 + 1) / 3;
        batch->position[2][i] = 0;
        batch->position[3][i] = 1;
        for (int k = 0; k < 4; k++)
            batch->varying[k][i] = batch->attribute[RST_MAX_ATTRIBUTES - 1][k][i];
    }
}

static void shaders_see_indices_instances_and_a_copy_of_the_uniforms(void **state)
{
    (void)state;
    static const uint16_t narrow[] = {65003, 1};
    static const uint32_t wide[] = {2000000003, 1};
    const rst_shader shader = {
        .vertex = place_by_number, .fragment = paint_fragments, .varying_count = 4};
    const rst_mesh meshes[] = {{.vertex_count = 65536, .indices16 = narrow},
                               {.vertex_count = INT32_MAX, .indices = wide}};
    for (size_t i = 0; i < COUNT(meshes); i++) {
        canvas c = canvas_open(4, 3, 1);
        float colors[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        rst_mesh mesh = meshes[i];
        mesh.mode = RST_MODE_POINTS;
        mesh.index_count = 2;
        mesh.attributes[RST_MAX_ATTRIBUTES - 1] =
            (rst_attribute){.data = colors, .components = 3, .per_instance = true};
        float width = 4;
        const rst_draw_desc desc = {.mesh = &mesh,
                                    .shader = &shader,
                                    .uniforms = &width,
                                    .uniform_size = sizeof width,
                                    .instance_count = 3,
                                    .copied_attributes = 1 << (RST_MAX_ATTRIBUTES - 1)};
        assert_ok(rst_draw(c.context, &desc, NULL));
        width = 400;
        colors[1][1] = 0;
        mesh = (rst_mesh){0};
        canvas_end(&c);
        assert_picture(&c, ".R.R .G.G .B.B");
        canvas_destroy(&c);
    }
}

static void transform_colors(rst_vertex_batch *batch)
{
    pass_vertices(batch);
    rst_batch_transform(batch, batch->uniforms, batch->varying, batch->varying);
}

static void batch_transform_works_in_place_on_column_vectors(void **state)
{
    (void)state;
    const rst_mat4 next_channel = {{{0, 0, 1, 0}, {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 0, 1}}};
    const rst_shader shader = {
        .vertex = transform_colors, .fragment = paint_fragments, .varying_count = 4};
    canvas c = canvas_open(2, 1, 1);
    c.shader = &shader;
    c.uniforms = &next_channel;
    c.uniform_size = sizeof next_channel;
    draw_rect(&c, (rst_rect){0, 0, 1, 1}, 0.5, RED, NULL);
    draw_rect(&c, (rst_rect){1, 0, 1, 1}, 0.5, BLUE, NULL);
    canvas_end(&c);
    assert_picture(&c, "GR");
    canvas_destroy(&c);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(short_attributes_are_completed_from_0001),
        cmocka_unit_test(attributes_need_no_alignment),
        cmocka_unit_test(shaders_see_indices_instances_and_a_copy_of_the_uniforms),
        cmocka_unit_test(batch_transform_works_in_place_on_column_vectors),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
