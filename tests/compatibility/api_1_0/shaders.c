#include "program.h"

enum { U, V, GREY, VARYINGS };

struct uniforms {
    const rst_texture *texture;
};

RST_VECTORIZED static void shade_vertices(rst_vertex_batch *batch)
{
    CHECK(batch->uniforms && batch->isa != RST_ISA_AUTO && batch->count <= RST_BATCH);
    CHECK(batch->instance < 2);
    rst_batch_transform(batch, batch->vertex_uniforms, batch->attribute[0], batch->position);
    for (int i = 0; i < batch->count; i++) {
        batch->varying[U][i] = (float)(batch->vertex[i] & 1);
        batch->varying[V][i] = (float)(batch->vertex[i] >> 1);
        batch->varying[GREY][i] = batch->attribute[1][0][i];
    }
}

/* Keeps only the second instance. */
static void shade_primitive(const rst_primitive *primitive, rst_emitter *emitter)
{
    CHECK(primitive->index < 2 && primitive->uniforms && primitive->vertex_uniforms);
    const rst_vertex *first = primitive->vertices;
    CHECK(first->position[3] == 1 && first->varying[GREY] > 0);
    if (primitive->instance == 1)
        rst_emit(emitter, primitive->vertices, primitive->vertex_count);
}

/* Leaves out the bottom row and the left column. */
static void shade_fragments(rst_fragment_batch *batch)
{
    const struct uniforms *uniforms = batch->uniforms;
    CHECK(batch->derivatives == (1 << U | 1 << V) && batch->isa != RST_ISA_AUTO);
    rst_output *out = batch->out;
    rst_batch_sample(batch, uniforms->texture, U, out[0].color);
    memcpy(out[2].value, batch->varying[GREY], sizeof(rst_lanes));
    rst_batch_pow(batch, out[2].value, 2);
    for (int i = 0; i < batch->count; i++) {
        CHECK(batch->facing[i] == 1 && near(batch->w[i], 1));
        CHECK(near(batch->ddx[U][i], 1.0 / SIDE) && near(batch->ddy[V][i], 1.0 / SIDE));
        out[1].integer[i] = 42;
        batch->z[i] /= 2;
        batch->discard[i] = batch->x[i] < 1 || batch->y[i] < 1;
    }
}

static void draw_with(const rst_texture *texture)
{
    static const uint16_t indices[] = {0, 1, 2, 2, 1, 3};
    static const uint8_t greys[] = {255, 51};
    rst_mesh mesh = square;
    mesh.mode = RST_MODE_TRIANGLES;
    mesh.indices16 = indices;
    mesh.index_count = 6;
    mesh.attributes[1] = (rst_attribute){
        .data = greys, .components = 1, .type = RST_ATTRIBUTE_UNORM8, .per_instance = true};
    const rst_shader shader = {.vertex = shade_vertices,
                               .geometry = shade_primitive,
                               .fragment = shade_fragments,
                               .varying_count = VARYINGS,
                               .flat = 1 << GREY,
                               .linear = 1 << U,
                               .derivatives = 1 << U | 1 << V,
                               .discards = true,
                               .writes_depth = true,
                               .varyings_only = false};
    const struct uniforms uniforms = {texture};
    const rst_mat4 matrix = rst_mat4_identity();
    const rst_draw_desc draw = {.mesh = &mesh,
                                .shader = &shader,
                                .state = NULL,
                                .uniforms = &uniforms,
                                .uniform_size = sizeof uniforms,
                                .instance_count = 2,
                                .tag = 1,
                                .vertex_uniforms = &matrix,
                                .vertex_uniform_size = sizeof matrix};
    OK(rst_pass_begin(context, &(rst_pass_desc){.framebuffer = canvas}, &failure));
    OK(rst_draw(context, &draw, &failure));
    OK(rst_pass_end(context, &failure));
}

static void use_sampler(rst_sampler sampler, uint32_t top_right)
{
    uint8_t texels[2][4] = {{255, 0, 0, 255}, {0, 0, 255, 255}};
    const rst_image image = {.width = 2, .height = 1, .pixels = texels};
    rst_texture *texture = NULL;
    OK(rst_texture_create(&(rst_texture_desc){.image = image, .sampler = sampler, .srgb = false},
                          &texture, &failure));
    texels[1][1] = 255;
    OK(rst_texture_update(texture, &image, &failure));
    draw_with(texture);
    rst_texture_destroy(texture);
    CHECK(color_at(7, 0) == top_right);
}

void use_shaders(void)
{
    use_sampler((rst_sampler){.magnify = RST_FILTER_NEAREST, .mipmaps = RST_MIPMAPS_NONE},
                0x00ffffff);
    use_sampler((rst_sampler){.mipmaps = RST_MIPMAPS_LINEAR, .wrap_u = RST_WRAP_REPEAT},
                0x609f9fff);
    use_sampler((rst_sampler){.minify = RST_FILTER_LINEAR,
                              .mipmaps = RST_MIPMAPS_NEAREST,
                              .wrap_u = RST_WRAP_CLAMP,
                              .wrap_v = RST_WRAP_MIRROR},
                0x00ffffff);

    CHECK(pixels_drawn() == (SIDE - 1) * (SIDE - 1) && depth_at(7, 0) == 0.25F);
    CHECK(integer_in(rst_framebuffer_image(canvas, 1), 7, 0) == 42);
    CHECK(near(float_in(rst_framebuffer_image(canvas, 2), 7, 0), 0.04));
    const rst_stats stats = rst_context_stats(context);
    CHECK(stats.draws == 1 && stats.primitives == 4 && stats.triangles == 2 &&
          stats.fragments >= 49);
}
