#include "program.h"

static const rst_state color_only = {.skip_targets = 14};

/* Varying 0 is u, and varying 1 is left for the face stage. */
RST_VECTORIZED static void place(rst_vertex_batch *batch)
{
    for (int i = 0; i < batch->count; i++) {
        for (int c = 0; c < 4; c++)
            batch->position[c][i] = batch->attribute[RST_SLOT_POSITION][c][i];
        batch->varying[0][i] = batch->attribute[RST_SLOT_POSITION][0][i] / 2 + 0.5F;
        batch->varying[1][i] = 0;
    }
}

static void fill(rst_fragment_batch *batch, int lane, float red, float green)
{
    batch->out[0].color[0][lane] = red;
    batch->out[0].color[1][lane] = green;
    batch->out[0].color[2][lane] = 0;
    batch->out[0].color[3][lane] = 1;
}

static void measure_face(const rst_face *face)
{
    float least = fminf(face->varying[0][0], fminf(face->varying[1][0], face->varying[2][0]));
    float most = fmaxf(face->varying[0][0], fmaxf(face->varying[1][0], face->varying[2][0]));
    face->flat[1] =
        (most - least) * *(const float *)face->uniforms + *(const float *)face->vertex_uniforms;
}

static void show_face(rst_fragment_batch *batch)
{
    for (int i = 0; i < batch->count; i++)
        fill(batch, i, batch->varying[1][i], 1);
}

static void use_faces(void)
{
    const float factor = 0.4F, offset = 0.2F;
    rst_shader shader = {.vertex = place,
                         .face = measure_face,
                         .fragment = show_face,
                         .varying_count = 2,
                         .flat = 2};
    float corners[4][2] = {{-1, -1}, {1, -1}, {-1, 1}, {1, 1}};
    rst_mesh mesh = square;
    mesh.attributes[RST_SLOT_POSITION].data = corners;
    rst_draw_desc draw = {.mesh = &mesh,
                          .shader = &shader,
                          .state = &color_only,
                          .uniforms = &factor,
                          .uniform_size = sizeof factor,
                          .vertex_uniforms = &offset,
                          .vertex_uniform_size = sizeof offset,
                          .copied_attributes = 1 << RST_SLOT_POSITION};
    begin();
    OK(rst_draw(context, &draw, &failure));
    memset(corners, 0, sizeof corners);
    CHECK(end() == 0x99ff00ff);
}

static void cut_left(rst_fragment_batch *batch)
{
    for (int i = 0; i < batch->count; i++) {
        batch->discard[i] = batch->varying[0][i] < 0.5F;
        batch->out[0].color[3][i] = 1;
    }
}

static void shade_right(rst_fragment_batch *batch)
{
    cut_left(batch);
    for (int i = 0; i < batch->count; i++)
        fill(batch, i, 1, 0);
}

static void use_cut_outs(void)
{
    rst_shader shader = {.vertex = place,
                         .fragment = shade_right,
                         .varying_count = 2,
                         .discards = true,
                         .cut_out = cut_left,
                         .cut_out_varyings = 1};
    rst_draw_desc draw = {.mesh = &square, .shader = &shader, .state = &color_only};
    begin();
    OK(rst_draw(context, &draw, &failure));
    CHECK(end() == 0xff0000ff);
    CHECK(color_in(rst_framebuffer_image(canvas, 0), 3, 4) == 0x000000ff);
}

static void keep_one_sample(rst_fragment_batch *batch)
{
    for (int i = 0; i < batch->count; i++) {
        fill(batch, i, 1, batch->samples == 4 ? 1 : 0);
        batch->discard[i] = 7;
    }
}

static void use_samples(void)
{
    rst_framebuffer *target;
    rst_framebuffer_desc desc = {.width = SIDE, .height = SIDE, .samples = 4};
    OK(rst_framebuffer_create(&desc, &target, &failure));
    rst_shader shader = {.vertex = place,
                         .fragment = keep_one_sample,
                         .varying_count = 2,
                         .discards = true,
                         .discards_samples = true};
    OK(rst_pass_begin(context, &(rst_pass_desc){.framebuffer = target}, &failure));
    OK(rst_draw(context, &(rst_draw_desc){.mesh = &square, .shader = &shader}, &failure));
    OK(rst_pass_end(context, &failure));
    CHECK(near_color(color_in(rst_framebuffer_image(target, 0), 5, 2), 0x40400040));
    rst_framebuffer_destroy(target);
}

void use_shaders(void)
{
    use_faces();
    use_cut_outs();
    use_samples();
}
