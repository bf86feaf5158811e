#include "program.h"

typedef struct lookup {
    const rst_texture *texture;
    float at[3], level;
    float across, along; /* if not 0, these derivatives of u and v choose the level instead */
} lookup;

rst_texture *texture_from(rst_texture_desc desc)
{
    rst_texture *texture;
    OK(rst_texture_create(&desc, &texture, &failure));
    return texture;
}

rst_texture *one_texel(uint32_t color, bool decode_srgb)
{
    uint8_t texel[4];
    for (int c = 0; c < 4; c++)
        texel[c] = (uint8_t)(color >> (24 - 8 * c));
    return texture_from((rst_texture_desc){.image = {.width = 1, .height = 1, .pixels = texel},
                                           .sampler = {.decode_srgb = decode_srgb}});
}

rst_texture *colored_cube(void)
{
    static const float colors[RST_CUBE_FACES][3] = {{1, 0, 0}, {0, 1, 1}, {0, 1, 0},
                                                    {1, 0, 1}, {0, 0, 1}, {1, 1, 0}};
    uint32_t texels[RST_CUBE_FACES * 16];
    for (int i = 0; i < COUNT(texels); i++)
        texels[i] = rst_pack_rgb9e5(colors[i / 16][0], colors[i / 16][1], colors[i / 16][2]);
    rst_image image = {.width = 4, .height = 24, .format = RST_FORMAT_RGB9E5, .pixels = texels};
    return texture_from((rst_texture_desc){.image = image, .cube = true});
}

static void place(rst_vertex_batch *batch)
{
    for (int i = 0; i < batch->count; i++)
        for (int c = 0; c < 4; c++) {
            batch->position[c][i] = batch->attribute[RST_SLOT_POSITION][c][i];
            batch->varying[c][i] = 0;
        }
}

static void look_up(rst_fragment_batch *batch)
{
    const lookup *given = batch->uniforms;
    rst_lanes level;
    for (int i = 0; i < RST_BATCH; i++) {
        level[i] = given->level;
        for (int c = 0; c < 3; c++) {
            batch->varying[c][i] = given->at[c];
            batch->ddx[c][i] = c == 0 ? given->across : 0;
            batch->ddy[c][i] = c == 1 ? given->along : 0;
        }
    }
    if (given->across != 0)
        rst_batch_sample(batch, given->texture, 0, batch->out[0].color);
    else
        rst_batch_sample_level(batch, given->texture, batch->varying, level, batch->out[0].color);
}

static uint32_t sample(lookup given)
{
    rst_shader shader = {
        .vertex = place, .fragment = look_up, .varying_count = 4, .derivatives = 7};
    rst_draw_desc draw = {.mesh = &square,
                          .shader = &shader,
                          .state = &(rst_state){.skip_targets = 14},
                          .uniforms = &given,
                          .uniform_size = sizeof given};
    begin();
    OK(rst_draw(context, &draw, &failure));
    return end();
}

static uint32_t sample_new(rst_texture_desc desc, lookup given)
{
    rst_texture *texture = texture_from(desc);
    given.texture = texture;
    uint32_t color = sample(given);
    rst_texture_destroy(texture);
    return color;
}

static void use_cubes(void)
{
    CHECK(rst_pack_rgb9e5(1, 0.5F, 0) == (16U << 27 | 128U << 9 | 256U));
    CHECK(rst_pack_rgb9e5(1e9F, 65408, 65408) == 0xffffffff);
    rst_texture *cube = colored_cube();
    CHECK(sample((lookup){.texture = cube, .at = {1, 0, 0}}) == 0xff0000ff);
    CHECK(sample((lookup){.texture = cube, .at = {0, -2, 0}}) == 0xff00ffff);
    CHECK(sample((lookup){.texture = cube, .at = {0, 0, 1}, .across = 0.01F}) == 0x0000ffff);
    CHECK(near_color(sample((lookup){.texture = cube, .at = {1, 1, 0}}), 0x808000ff));
    rst_texture_destroy(cube);
}

static void use_levels(void)
{
    uint8_t rows[2][2][4] = {{{255, 0, 0, 255}, {255, 0, 0, 255}},
                             {{0, 0, 255, 255}, {0, 0, 255, 255}}};
    uint8_t green[4] = {0, 255, 0, 255};
    rst_texture_desc desc = {.image = {.width = 2, .height = 2, .pixels = rows},
                             .mipmaps = &(rst_image){.width = 1, .height = 1, .pixels = green},
                             .mipmap_count = 1};
    CHECK(sample_new(desc, (lookup){.level = 1}) == 0x00ff00ff);
    CHECK(near_color(sample_new(desc, (lookup){.at = {0, 0.75F}, .level = 0.5F}), 0x808000ff));

    desc = (rst_texture_desc){
        .image = desc.image,
        .sampler = {.minify = RST_FILTER_NEAREST, .magnify = RST_FILTER_NEAREST}};
    CHECK(sample_new(desc, (lookup){.at = {0, 1}}) == 0x0000ffff);
    desc.top_origin = desc.disposable = true;
    CHECK(sample_new(desc, (lookup){.at = {0, 1}}) == 0xff0000ff);
}

static void use_filters(void)
{
    uint8_t stripes[SIDE][SIDE][4];
    for (int i = 0; i < SIDE * SIDE; i++)
        memset(stripes[i / SIDE][i % SIDE], i % 2 ? 0 : 255, 4);
    rst_texture_desc desc = {.image = {.width = SIDE, .height = SIDE, .pixels = stripes}};
    lookup slant = {.at = {0.5F / SIDE, 0.5F}, .across = 0.5F / SIDE, .along = 0.5F};
    CHECK(near_color(sample_new(desc, slant), 0x80808080));
    desc.sampler.anisotropy = RST_MAX_ANISOTROPY;
    CHECK(near_color(sample_new(desc, slant), 0xffffffff));

    rst_texture *grey = one_texel(0xbcbcbc80, true);
    CHECK(near_color(sample((lookup){.texture = grey}), 0x80808080));
    rst_texture_destroy(grey);

    uint8_t leaf[2][4] = {{0, 255, 0, 160}, {255, 0, 0, 0}};
    desc = (rst_texture_desc){.image = {.width = 2, .height = 1, .pixels = leaf}};
    CHECK(near_color(sample_new(desc, (lookup){.level = 1}), 0x80800050));
    desc.transparent = true;
    CHECK(near_color(sample_new(desc, (lookup){.level = 1}), 0x00ff0050));
    desc.alpha_cutoff = 0.5F;
    CHECK(near_color(sample_new(desc, (lookup){.level = 1}), 0x00ff0080));
}

static void use_depth_textures(void)
{
    rst_texture *depth = texture_from(
        (rst_texture_desc){.image = {.width = SIDE, .height = SIDE, .format = RST_FORMAT_FLOAT32}});
    rst_pass_desc pass = {.framebuffer = canvas, .transient = true, .depth_texture = depth};
    rst_view view = front_view();
    OK(rst_pass_begin(context, &pass, &failure));
    OK(rst_draw_surface(context, &(rst_surface_desc){.mesh = &square, .view = &view}, &failure));
    end();
    CHECK(near_color(sample((lookup){.texture = depth, .at = {0.5F, 0.5F}}), 0x800000ff));
    rst_texture_destroy(depth);
}

void use_textures(void)
{
    use_cubes();
    use_levels();
    use_filters();
    use_depth_textures();
}
