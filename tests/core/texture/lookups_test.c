/* Lookups in random textures with random samplers, against a plain reading of sections 3.8.6 to
 * 3.8.14 of OpenGL 2.1. */
#include "platform/half.h"
#include "platform/image.h"
#include "support/canvas.h"
#include "support/random.h"

#include <string.h>

enum { LONGEST = 9, LEVELS = 4, LANES_USED = 37 };

/* A texture, and the values that it should hold. Rows count from v = 0. */
struct model {
    rst_texture_desc desc;
    int sides[3];
    double texels[LEVELS][LONGEST][LONGEST][LONGEST][4];
    rst_texture *texture;
};

static struct model model;
static generator dice;

static int side_of(int level, int axis)
{
    return axis == 2 && model.desc.cube ? RST_CUBE_FACES : max_int(model.sides[axis] >> level, 1);
}

static bool holds_bytes(void)
{
    return format_layout(model.desc.image.format).type == CHANNEL_BYTE;
}

/* Floats are eighths, which every format holds exactly and a reference often equals. */
static void random_pixel(uint8_t *pixel, double texel[4])
{
    const rst_format format = model.desc.image.format;
    const struct format_layout layout = format_layout(format);
    for (int k = 0; k < 4; k++)
        texel[k] = k == 3;
    for (size_t k = 0; k < layout.channels; k++) {
        const float value =
            (float)random_int(&dice, layout.type == CHANNEL_PACKED ? 0 : -4, 12) / 8;
        texel[k] = value;
        if (layout.type == CHANNEL_BYTE) {
            const uint8_t byte = (uint8_t)random_bits(&dice);
            pixel[format == RST_FORMAT_BGRA8 && k < 3 ? 2 - k : k] = byte;
            texel[k] = byte / 255.0;
        } else if (layout.type == CHANNEL_HALF) {
            memcpy(pixel + 2 * k, &(uint16_t){half_from_float(value)}, 2);
        } else if (layout.type != CHANNEL_PACKED) {
            memcpy(pixel + 4 * k, &value, 4);
        }
    }
    if (layout.type == CHANNEL_PACKED) {
        const uint32_t word = rst_pack_rgb9e5((float)texel[0], (float)texel[1], (float)texel[2]);
        memcpy(pixel, &word, 4);
    }
}

/* Writes random texels, and sees that they are read back. */
static void write_rectangle(rst_texture_place place, int width, int height)
{
    static uint8_t pixels[2][LONGEST][LONGEST * LARGEST_PIXEL];
    memset(pixels, 0, sizeof pixels);
    rst_image image = {width, height, model.desc.image.format, pixels[0], sizeof pixels[0][0]};
    const bool from_top = !model.desc.bottom_up && !model.desc.cube;
    for (int y = 0; y < height; y++) {
        const int row = from_top ? side_of(place.level, 1) - 1 - place.y - y : place.y + y;
        for (int x = 0; x < width; x++)
            random_pixel(image_pixel(&image, x, y),
                         model.texels[place.level][place.layer][row][place.x + x]);
    }
    assert_ok(rst_texture_write(model.texture, place, &image, NULL));
    image.pixels = pixels[1];
    assert_ok(rst_texture_read(model.texture, place, &image, NULL));
    assert_memory_equal(pixels[0], pixels[1], sizeof pixels[0]);
}

static float random_steps(int low, int high, float step)
{
    return (float)random_int(&dice, low, high) * step;
}

static rst_sampler random_sampler(void)
{
    const int last_wrap = one_in(&dice, 2) ? RST_WRAP_MIRROR : RST_WRAP_HALF_BORDER;
    rst_sampler sampler = {.separate_faces = true};
    sampler.minify = (rst_filter)random_int(&dice, 0, 1);
    sampler.magnify = (rst_filter)random_int(&dice, 0, 1);
    sampler.mipmaps = (rst_mipmaps)random_int(&dice, 0, 2);
    sampler.wrap_u = (rst_wrap)random_int(&dice, 0, last_wrap);
    sampler.wrap_v = (rst_wrap)random_int(&dice, 0, last_wrap);
    sampler.wrap_w = (rst_wrap)random_int(&dice, 0, last_wrap);
    sampler.decode_srgb = one_in(&dice, 4);
    const float red = random_steps(-4, 12, 0.125F);
    sampler.border = (rst_color){red, 1 - red, 0.75F, 0.25F};
    sampler.compare = one_in(&dice, 3) ? (rst_compare)random_int(&dice, 1, RST_COMPARE_ALWAYS) : 0;
    sampler.level_bias = one_in(&dice, 3) ? random_steps(-4, 4, 0.5F) : 0;
    sampler.limits_levels = one_in(&dice, 3);
    sampler.least_level = random_steps(-4, 6, 0.25F);
    sampler.most_level = sampler.least_level + random_steps(0, 8, 0.25F);
    return sampler;
}

static void make_model(void)
{
    rst_texture_desc *desc = &model.desc;
    *desc = (rst_texture_desc){.sampler = random_sampler()};
    const int kind = random_int(&dice, 0, 3);
    desc->cube = kind == 0;
    model.sides[0] = random_int(&dice, 1, LONGEST);
    model.sides[1] = desc->cube ? model.sides[0] : random_int(&dice, 1, LONGEST);
    model.sides[2] = desc->slices = kind == 1 ? random_int(&dice, 1, LONGEST) : 0;
    desc->image = (rst_image){model.sides[0], model.sides[1] * side_of(0, 2),
                              (rst_format)random_int(&dice, 0, RST_FORMAT_RGBA32F)};
    if (desc->image.format == RST_FORMAT_UINT32 || one_in(&dice, 5))
        desc->image.format = RST_FORMAT_RGBA8;
    desc->bottom_up = one_in(&dice, 2);
    desc->top_origin = !desc->bottom_up && one_in(&dice, 2);
    const int longest = max_int(max_int(model.sides[0], model.sides[1]), model.sides[2]);
    desc->level_count = 1;
    while (longest >> desc->level_count && !one_in(&dice, 5))
        desc->level_count++;
    assert_ok(rst_texture_create(desc, &model.texture, NULL));
    for (rst_texture_place to = {0}; to.level < desc->level_count; to.level++) {
        const int width = side_of(to.level, 0);
        const int height = side_of(to.level, 1);
        for (to.layer = 0; to.layer < side_of(to.level, 2); to.layer++) {
            to.x = to.y = 0;
            write_rectangle(to, width, height);
            to.x = random_int(&dice, 0, width - 1);
            to.y = random_int(&dice, 0, height - 1);
            const int part = random_int(&dice, 1, width - to.x);
            write_rectangle(to, part, random_int(&dice, 1, height - to.y));
        }
    }
    if (one_in(&dice, 2)) {
        desc->sampler = random_sampler();
        assert_ok(rst_texture_set_sampler(model.texture, &desc->sampler, NULL));
    }
}

static double decoded(double value, int channel)
{
    if (!holds_bytes() || !model.desc.sampler.decode_srgb || channel == 3)
        return value;
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

/* -1 for the border. */
static int wrapped(int texel, int size, rst_wrap wrap, bool nearest)
{
    const int in_two = (texel % (2 * size) + 2 * size) % (2 * size);
    if (wrap == RST_WRAP_REPEAT)
        return in_two % size;
    if (wrap == RST_WRAP_MIRROR)
        return in_two < size ? in_two : 2 * size - 1 - in_two;
    if (wrap == RST_WRAP_CLAMP || (wrap == RST_WRAP_HALF_BORDER && nearest))
        return min_int(max_int(texel, 0), size - 1);
    return int_below(texel, size) ? texel : -1;
}

/* One lane's lookup. For a cube map the third coordinate is the face. */
struct question {
    double place[3], level, reference;
    int offset[3];
};

static double texel_value(int level, const int place[3], int channel, double reference)
{
    const rst_sampler *sampler = &model.desc.sampler;
    const struct format_layout layout = format_layout(model.desc.image.format);
    const bool compares = sampler->compare && !holds_bytes() && layout.type != CHANNEL_PACKED;
    if (channel >= (compares ? 1 : layout.channels))
        return channel == 3;
    const double border[4] = {sampler->border.r, sampler->border.g, sampler->border.b,
                              sampler->border.a};
    double value = holds_bytes() ? fmin(fmax(border[channel], 0), 1) : border[channel];
    if (place[0] >= 0 && place[1] >= 0 && place[2] >= 0)
        value = decoded(model.texels[level][place[2]][place[1]][place[0]][channel], channel);
    const bool passes[] = {[RST_COMPARE_LESS] = (reference < value),
                           [RST_COMPARE_EQUAL] = reference == value,
                           [RST_COMPARE_LEQUAL] = reference <= value,
                           [RST_COMPARE_GREATER] = (reference > value),
                           [RST_COMPARE_NOTEQUAL] = reference != value,
                           [RST_COMPARE_GEQUAL] = reference >= value,
                           [RST_COMPARE_ALWAYS] = true};
    return compares ? passes[sampler->compare] : value;
}

static double filtered(const struct question *q, int level, rst_filter filter, int channel)
{
    const rst_sampler *sampler = &model.desc.sampler;
    const rst_wrap wraps[3] = {sampler->wrap_u, sampler->wrap_v, sampler->wrap_w};
    const bool nearest = filter == RST_FILTER_NEAREST;
    const int axes = model.desc.slices ? 3 : 2;
    level = min_int(level, model.desc.level_count - 1);
    double sum = 0;
    for (int corner = 0; corner < (nearest ? 1 : 1 << axes); corner++) {
        int place[3] = {0, 0, model.desc.cube ? (int)q->place[2] : 0};
        double weight = 1;
        for (int axis = 0; axis < axes; axis++) {
            const int size = side_of(level, axis);
            const double s = q->place[axis] + (double)q->offset[axis] / size;
            const double u =
                (wraps[axis] == RST_WRAP_HALF_BORDER ? fmin(fmax(s, 0), 1) : s) * size -
                (nearest ? 0 : 0.5);
            const int next = corner >> axis & 1;
            place[axis] = wrapped((int)floor(u) + next, size, wraps[axis], nearest);
            weight *= nearest ? 1 : next ? u - floor(u) : 1 - (u - floor(u));
        }
        sum += weight * texel_value(level, place, channel, q->reference);
    }
    return sum;
}

static double expected(const struct question *q, int channel)
{
    const rst_sampler *s = &model.desc.sampler;
    double level = q->level + s->level_bias;
    if (s->limits_levels)
        level = fmin(fmax(level, s->least_level), s->most_level);
    const bool late = s->magnify == RST_FILTER_LINEAR && s->minify == RST_FILTER_NEAREST &&
                      s->mipmaps != RST_MIPMAPS_NONE;
    if (level <= (late ? 0.5 : 0))
        return filtered(q, 0, s->magnify, channel);
    if (s->mipmaps == RST_MIPMAPS_NONE)
        return filtered(q, 0, s->minify, channel);
    if (s->mipmaps == RST_MIPMAPS_NEAREST)
        return filtered(q, (int)ceil(level + 0.5) - 1, s->minify, channel);
    const double share = level - floor(level);
    return (1 - share) * filtered(q, (int)level, s->minify, channel) +
           share * filtered(q, (int)level + 1, s->minify, channel);
}

/* On every instruction set, which must agree. */
static void look_up(const rst_lookup *lookup, rst_lanes color[4])
{
    rst_batch_look_up((rst_batch_shape){LANES_USED, RST_ISA_PORTABLE}, lookup, color);
    for (rst_isa isa = RST_ISA_AVX2; rst_isa_available(isa); isa++) {
        rst_lanes other[4];
        rst_batch_look_up((rst_batch_shape){LANES_USED, isa}, lookup, other);
        for (int k = 0; k < 4; k++)
            assert_memory_equal(color[k], other[k], LANES_USED * sizeof(float));
    }
}

static struct inputs {
    rst_lanes coordinates[3], ddx[3], ddy[3], level, lane_bias, reference;
} in;

/* Coordinates are odd 256ths, which are never on the edge of a texel. A level that comes from
 * derivatives is an odd quarter, and so is never where one filter or level gives way to another. */
static struct question ask(int lane, bool derived)
{
    struct question q = {.reference = in.reference[lane] = random_steps(-4, 12, 0.125F)};
    const int reach = model.desc.cube || one_in(&dice, 2) ? 0 : 300;
    for (int k = 0; k < 3; k++) {
        q.place[k] = (2 * random_int(&dice, -reach, 127 + reach) + 1) / 256.0;
        in.coordinates[k][lane] = (float)q.place[k];
        in.ddx[k][lane] = in.ddy[k][lane] = 0;
    }
    if (model.desc.cube) {
        const float s = 2 * (float)q.place[0] - 1;
        const float t = 2 * (float)q.place[1] - 1;
        const float faces[6][3] = {{1, -t, -s}, {-1, -t, s}, {s, 1, t},
                                   {s, -1, -t}, {s, -t, 1},  {-s, -t, -1}};
        const int face = random_int(&dice, 0, 5);
        q.place[2] = face;
        for (int k = 0; k < 3; k++)
            in.coordinates[k][lane] = 2 * faces[face][k];
    }
    q.level = in.level[lane] = random_steps(-8, 16, 0.25F);
    if (derived) {
        const int axis = random_int(&dice, 0, model.desc.slices ? 2 : 1);
        q.level = floor(2 * q.level) / 2 + 0.25;
        (one_in(&dice, 2) ? in.ddx : in.ddy)[axis][lane] =
            (float)(exp2(q.level) / side_of(0, axis));
    }
    in.lane_bias[lane] = random_steps(-3, 3, 0.5F);
    return q;
}

static rst_lookup lookup_of_inputs(bool derived)
{
    rst_lookup lookup = {model.texture, .level = in.level, .reference = in.reference};
    for (int k = 0; k < 3; k++) {
        lookup.coordinates[k] = in.coordinates[k];
        lookup.ddx[k] = derived ? in.ddx[k] : NULL;
        lookup.ddy[k] = derived ? in.ddy[k] : NULL;
    }
    return lookup;
}

static void lookups_follow_the_specification(void **state)
{
    (void)state;
    dice = (generator){1};
    for (int round = 0; round < 4000; round++) {
        make_model();
        const bool derived = !model.desc.cube && one_in(&dice, 3);
        struct question questions[LANES_USED];
        for (int i = 0; i < LANES_USED; i++)
            questions[i] = ask(i, derived);
        rst_lookup lookup = lookup_of_inputs(derived);
        lookup.bias = one_in(&dice, 3) ? random_steps(-3, 3, 0.5F) : 0;
        lookup.lane_bias = one_in(&dice, 3) ? in.lane_bias : NULL;
        for (int k = 0; round % 4 == 0 && k < 3; k++)
            lookup.offset[k] = random_int(&dice, -8, 7);
        rst_lanes color[4];
        look_up(&lookup, color);
        /* The logarithm of the derivatives is good to 0.05 of a level, and texels span 2. */
        const bool rough = derived && model.desc.sampler.mipmaps == RST_MIPMAPS_LINEAR;
        const double tolerance = rough ? 0.1 : holds_bytes() ? 1.6 / 255 : 2e-4;
        for (int i = 0; i < LANES_USED; i++) {
            questions[i].level += lookup.bias + (lookup.lane_bias ? in.lane_bias[i] : 0);
            if (!model.desc.cube)
                memcpy(questions[i].offset, lookup.offset, sizeof lookup.offset);
            for (int k = 0; k < 4; k++)
                assert_near(color[k][i], expected(&questions[i], k), tolerance);
        }
        rst_texture_destroy(model.texture);
    }
}

/* Thirds and sevenths are not exact, so a lookup on the edge of a texel could slip into the next.
 */
static void an_offset_moves_by_whole_texels_even_from_an_edge(void **state)
{
    (void)state;
    for (int width = 1; width <= LANES_USED; width++) {
        float texels[LANES_USED];
        for (int i = 0; i < LANES_USED; i++) {
            texels[i] = (float)i;
            in.coordinates[0][i] = (float)i / (float)width;
        }
        const rst_texture_desc desc = {
            {width, 1, RST_FORMAT_R32F, texels},
            {.minify = RST_FILTER_NEAREST, .magnify = RST_FILTER_NEAREST, .anisotropy = width % 4}};
        assert_ok(rst_texture_create(&desc, &model.texture, NULL));
        rst_lanes plain[4], moved[4];
        rst_lookup lookup = {model.texture, {in.coordinates[0]}, {(rst_lanes){0}}};
        look_up(&lookup, plain);
        for (lookup.offset[0] = -8; lookup.offset[0] < 8; lookup.offset[0]++) {
            look_up(&lookup, moved);
            for (int i = 0; i < width; i++)
                assert_int_equal((int)moved[0][i],
                                 ((int)plain[0][i] + lookup.offset[0] + 8 * width) % width);
        }
        rst_texture_destroy(model.texture);
    }
}

static void check_nearest_bytes(rst_wrap wrap, int first)
{
    enum { WIDTH = 64 };
    uint8_t texels[WIDTH][4];
    for (int i = 0; i < WIDTH * 4; i++)
        texels[i / 4][i % 4] = (uint8_t)i;
    const rst_texture_desc desc = {{WIDTH, 1, RST_FORMAT_RGBA8, texels},
                                   {.minify = RST_FILTER_NEAREST,
                                    .magnify = RST_FILTER_NEAREST,
                                    .wrap_u = wrap,
                                    .wrap_v = wrap}};
    assert_ok(rst_texture_create(&desc, &model.texture, NULL));
    for (int quarters = -4; quarters <= 24; quarters++) {
        int columns[LANES_USED];
        for (int i = 0; i < LANES_USED; i++) {
            const int column = first + i * quarters / 4;
            columns[i] = wrapped(column, WIDTH, wrap, true);
            in.coordinates[0][i] = ((float)column + 0.5F) / WIDTH;
        }
        rst_lanes color[4];
        look_up(&(rst_lookup){model.texture, {in.coordinates[0]}}, color);
        for (int i = 0; i < LANES_USED; i++)
            for (int k = 0; k < 4; k++)
                assert_near(color[k][i], texels[columns[i]][k] / 255.0, 1e-6);
    }
    rst_texture_destroy(model.texture);
}

/* Texels that lie close together in a row are read in another way than scattered ones. */
static void nearest_bytes_are_found_at_any_spacing(void **state)
{
    (void)state;
    for (int first = -3; first < 70; first += 8) {
        check_nearest_bytes(RST_WRAP_REPEAT, first);
        check_nearest_bytes(RST_WRAP_MIRROR, first);
        check_nearest_bytes(RST_WRAP_CLAMP, first);
    }
}

static void fetches_give_whole_texels_or_zero(void **state)
{
    (void)state;
    dice = (generator){2};
    for (int round = 0; round < 500; round++) {
        make_model();
        int32_t place[4][RST_BATCH] = {0}; /* x, y, z and the level */
        bool inside[LANES_USED];
        for (int i = 0; i < LANES_USED; i++) {
            const int level = place[3][i] = random_int(&dice, 0, model.desc.level_count - 1);
            for (int k = 0; k < 3; k++)
                place[k][i] = random_int(&dice, 0, side_of(level, k) - 1);
            inside[i] = !one_in(&dice, 3);
            const int k = random_int(&dice, 0, 3);
            const int32_t strays[] = {-1, k < 3 ? side_of(level, k) : model.desc.level_count,
                                      INT32_MIN, INT32_MAX};
            place[k][i] = inside[i] ? place[k][i] : strays[random_int(&dice, 0, 3)];
        }
        for (rst_isa isa = RST_ISA_PORTABLE; rst_isa_available(isa); isa++) {
            rst_lanes color[4];
            rst_batch_fetch((rst_batch_shape){LANES_USED, isa}, model.texture, place[0], place[1],
                            place[2], place[3], color);
            for (int i = 0; i < LANES_USED; i++) {
                const double *texel =
                    inside[i] ? model.texels[place[3][i]][place[2][i]][place[1][i]][place[0][i]]
                              : (const double[4]){0};
                for (int k = 0; k < 4; k++)
                    assert_near(color[k][i], decoded(texel[k], k), 2e-4);
            }
        }
        rst_texture_destroy(model.texture);
    }
}

/* They take the reference from after the coordinates, and never magnify up to level 1/2. */
static void the_functions_of_shader_h_agree_with_a_lookup(void **state)
{
    (void)state;
    static rst_fragment_batch batch = {.count = LANES_USED, .derivatives = 7};
    dice = (generator){3};
    for (int round = 0; round < 500; round++) {
        make_model();
        rst_sampler sampler = model.desc.sampler;
        sampler.magnify = sampler.minify == RST_FILTER_NEAREST ? sampler.minify : sampler.magnify;
        sampler.anisotropy = random_int(&dice, 0, 4);
        assert_ok(rst_texture_set_sampler(model.texture, &sampler, NULL));
        for (int i = 0; i < LANES_USED; i++)
            (void)ask(i, true);
        memcpy(batch.varying, in.coordinates, sizeof in.coordinates);
        memcpy(batch.varying[model.desc.cube || model.desc.slices ? 3 : 2], in.reference,
               sizeof in.reference);
        memcpy(batch.ddx, in.ddx, sizeof in.ddx);
        memcpy(batch.ddy, in.ddy, sizeof in.ddy);
        const rst_lookup lookup = lookup_of_inputs(round % 2);
        rst_lanes color[4];
        look_up(&lookup, color);
        if (round % 2) /* in place */
            rst_batch_sample(&batch, model.texture, 0, batch.varying);
        else
            rst_batch_sample_level(&batch, model.texture, batch.varying, in.level, batch.varying);
        for (int k = 0; k < 4; k++)
            assert_memory_equal(batch.varying[k], color[k], LANES_USED * sizeof(float));
        rst_texture_destroy(model.texture);
    }
}

static float wild_number(void)
{
    static const float numbers[] = {NAN, -NAN, INFINITY, -INFINITY, 3e38F,  -3e38F, 0x1p31F,
                                    0,   1,    -1e-30F,  1e-40F,    -0.75F, 2.5F};
    return numbers[random_int(&dice, 0, COUNT(numbers) - 1)];
}

/* In a build with assertions this also shows that no index strays. */
static void wild_numbers_give_a_colour_from_the_texture(void **state)
{
    (void)state;
    dice = (generator){4};
    for (int round = 0; round < 1000; round++) {
        make_model();
        rst_sampler sampler = model.desc.sampler;
        sampler.level_bias = wild_number();
        sampler.least_level = wild_number();
        sampler.most_level = wild_number();
        sampler.anisotropy = random_int(&dice, 0, 3);
        sampler.separate_faces = one_in(&dice, 2);
        assert_ok(rst_texture_set_sampler(model.texture, &sampler, NULL));
        for (size_t i = 0; i < sizeof in; i += sizeof(float))
            memcpy((char *)&in + i, &(float){wild_number()}, sizeof(float));
        rst_lookup lookup = lookup_of_inputs(round % 2);
        lookup.bias = wild_number();
        lookup.lane_bias = in.lane_bias;
        rst_lanes color[4];
        look_up(&lookup, color);
        for (int i = 0; i < 4 * LANES_USED; i++)
            assert_near(color[i % 4][i / 4], 0.5, 1.001);
        rst_texture_destroy(model.texture);
    }
}

/* A texel of a level is the level before it, filtered at that texel's centre. */
static void mipmaps_are_averages(void **state)
{
    (void)state;
    dice = (generator){5};
    for (int round = 0; round < 500; round++) {
        make_model();
        model.desc.sampler.compare = RST_COMPARE_DEFAULT;
        assert_ok(rst_texture_make_mipmaps(model.texture, NULL));
        for (int32_t level = 1; level < model.desc.level_count; level++) {
            const int width = side_of(level, 0);
            const int height = side_of(level, 1);
            for (int i = 0; i < width * height * side_of(level, 2); i++) {
                const int32_t x[16] = {i % width};
                const int32_t y[16] = {i / width % height};
                const int32_t z[16] = {i / width / height};
                const struct question centre = {
                    {(x[0] + 0.5) / width, (y[0] + 0.5) / height,
                     model.desc.cube ? z[0] : (z[0] + 0.5) / side_of(level, 2)}};
                rst_lanes color[4];
                rst_batch_fetch((rst_batch_shape){1}, model.texture, x, y, z, (int32_t[16]){level},
                                color);
                const bool packed = model.desc.image.format == RST_FORMAT_RGB9E5;
                for (int k = 0; k < 4; k++) {
                    assert_near(color[k][0], filtered(&centre, level - 1, RST_FILTER_LINEAR, k),
                                holds_bytes() || packed ? 2.4 / 255 : 1e-5);
                    const bool encoded = holds_bytes() && model.desc.sampler.decode_srgb && k < 3;
                    const double value = color[k][0];
                    model.texels[level][z[0]][y[0]][x[0]][k] =
                        !encoded            ? value
                        : value < 0.0031308 ? 12.92 * value
                                            : 1.055 * pow(value, 1 / 2.4) - 0.055;
                }
            }
        }
        rst_texture_destroy(model.texture);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lookups_follow_the_specification),
        cmocka_unit_test(an_offset_moves_by_whole_texels_even_from_an_edge),
        cmocka_unit_test(nearest_bytes_are_found_at_any_spacing),
        cmocka_unit_test(fetches_give_whole_texels_or_zero),
        cmocka_unit_test(the_functions_of_shader_h_agree_with_a_lookup),
        cmocka_unit_test(wild_numbers_give_a_colour_from_the_texture),
        cmocka_unit_test(mipmaps_are_averages),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
