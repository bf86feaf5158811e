/* A geometry shader that turns each triangle into three lines along its vertices' normals. */
#include "example.h"

/* The varyings carry the normal, in clip space. */
static void place(rst_vertex_batch *batch)
{
    for (int i = 0; i < batch->count; i++)
        batch->attribute[RST_SLOT_NORMAL][3][i] = 0;
    rst_batch_transform(batch, batch->uniforms, batch->attribute[RST_SLOT_POSITION],
                        batch->position);
    rst_batch_transform(batch, batch->uniforms, batch->attribute[RST_SLOT_NORMAL], batch->varying);
}

static void sprout(const rst_primitive *triangle, rst_emitter *emitter)
{
    for (int i = 0; i < triangle->vertex_count; i++) {
        rst_vertex line[2] = {triangle->vertices[i], triangle->vertices[i]};
        for (int k = 0; k < 4; k++)
            line[1].position[k] += 0.5F * line[1].varying[k];
        rst_emit(emitter, line, 2);
    }
}

static void paint(rst_fragment_batch *batch)
{
    static const float yellow[] = {1, 0.85F, 0.2F, 1};
    for (int k = 0; k < 4; k++)
        for (int i = 0; i < batch->count; i++)
            batch->out[0].color[k][i] = yellow[k];
}

int main(void)
{
    const rst_shader shader = {
        .vertex = place, .geometry = sprout, .fragment = paint, .varying_count = 4};
    const rst_view view = example_view(6.6);
    const rst_mat4 matrix = rst_mat4_multiply(view.projection, view.view);
    rst_material material = rst_material_default();
    material.color = (rst_color){0.3F, 0.5F, 0.8F, 1};
    rst_mesh cube;
    rst_builder *builder = build_cube(&cube);

    const example e = example_create();
    example_begin(e);
    check(rst_draw_surface(
        e.context, &(rst_surface_desc){&cube, .material = &material, .view = &view}, &error));
    const rst_draw_desc lines = {.mesh = &cube,
                                 .shader = &shader,
                                 .state = &(rst_state){.line_width = 1.5F},
                                 .uniforms = &matrix,
                                 .uniform_size = sizeof matrix};
    check(rst_draw(e.context, &lines, &error));
    example_finish(e, "normals.png");
    rst_builder_destroy(builder);
    return 0;
}
