/* A shader of your own: it colours a cube by position and discards a ring from each face. */
#include "example.h"

enum { RED, GREEN, BLUE, U, V, VARYING_COUNT };

typedef struct uniforms {
    rst_mat4 matrix;
    float inner, outer; /* the ring's radii */
} uniforms;

static void place(rst_vertex_batch *batch)
{
    const uniforms *given = batch->uniforms;
    rst_batch_transform(batch, &given->matrix, batch->attribute[RST_SLOT_POSITION],
                        batch->position);
    for (int i = 0; i < batch->count; i++) {
        for (int k = 0; k < 3; k++)
            batch->varying[RED + k][i] = batch->attribute[RST_SLOT_POSITION][k][i] * 0.4F + 0.6F;
        batch->varying[U][i] = batch->attribute[RST_SLOT_UV][0][i] - 0.5F;
        batch->varying[V][i] = batch->attribute[RST_SLOT_UV][1][i] - 0.5F;
    }
}

/* A plain loop over the lanes, which the compiler turns into vector code. */
RST_VECTORIZED static void paint(rst_fragment_batch *batch)
{
    const uniforms *given = batch->uniforms;
    const float inner = given->inner * given->inner;
    const float outer = given->outer * given->outer;
    const int count = batch->count;
    for (int i = 0; i < count; i++) {
        const float u = batch->varying[U][i];
        const float v = batch->varying[V][i];
        const float brightness = 0.7F + 0.3F * batch->facing[i];
        batch->discard[i] = u * u + v * v > inner && u * u + v * v < outer;
        for (int k = 0; k < 3; k++)
            batch->out[0].color[k][i] = batch->varying[RED + k][i] * brightness;
        batch->out[0].color[3][i] = 1;
    }
}

int main(void)
{
    const rst_shader shader = {
        .vertex = place, .fragment = paint, .varying_count = VARYING_COUNT, .discards = true};
    const rst_view view = example_view(5.6);
    const uniforms values = {rst_mat4_multiply(view.projection, view.view), 0.15F, 0.4F};
    rst_mesh cube;
    rst_builder *builder = build_cube(&cube);

    const example e = example_create();
    example_begin(e);
    const rst_draw_desc draw = {
        .mesh = &cube, .shader = &shader, .uniforms = &values, .uniform_size = sizeof values};
    check(rst_draw(e.context, &draw, &error));
    example_finish(e, "custom_shader.png");
    rst_builder_destroy(builder);
    return 0;
}
