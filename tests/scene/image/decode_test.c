#include "testing.h"

#include "image/decode.h"
#include "image/decoders.h"

#include <libdeflate.h>
#include <stdlib.h>

#define STB_IMAGE_WRITE_STATIC
#define STBIWDEF static inline
#ifndef __clang_analyzer__
#define STB_IMAGE_WRITE_IMPLEMENTATION
#else
static int stbi_write_tga_with_rle;
#endif
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb_image_write.h>
#pragma GCC diagnostic pop

enum { WIDTH = 37, HEIGHT = 25 };

typedef struct buffer {
    uint8_t bytes[1 << 14];
    size_t size;
} buffer;

static void append(buffer *file, const void *bytes, size_t size)
{
    assert_true(file->size + size <= sizeof file->bytes);
    memcpy(file->bytes + file->size, bytes, size);
    file->size += size;
}

static void append_chunk(buffer *file, const char *type, const void *data, size_t size)
{
    append(file, (uint8_t[]){0, 0, (uint8_t)(size >> 8), (uint8_t)size}, 4);
    append(file, type, 4);
    append(file, data, size);
    append(file, "crc?", 4);
}

static void fill_with_noise(uint8_t *bytes, size_t size, uint8_t mask)
{
    uint32_t state = 1;
    for (size_t i = 0; i < size; i++) {
        state = state * 1664525 + 1013904223;
        bytes[i] = (uint8_t)(state >> 24) & mask;
    }
}

/* Noise under each filter in turn, in two data chunks. A narrow mask makes ties for Paeth. */
static buffer make_png(uint8_t type, uint8_t depth, uint8_t mask, size_t transparency_size)
{
    static const size_t channels[] = {1, 0, 3, 1, 2, 0, 4};
    const size_t row_size = 1 + (WIDTH * channels[type] * depth + 7) / 8;
    uint8_t rows[HEIGHT * (8 * WIDTH + 1)];
    fill_with_noise(rows, sizeof rows, mask);
    for (size_t y = 0; y < HEIGHT; y++)
        rows[y * row_size] = (uint8_t)((y + type + depth) % 5);
    uint8_t packed[2 * sizeof rows];
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(1);
    const size_t size =
        libdeflate_zlib_compress(compressor, rows, HEIGHT * row_size, packed, sizeof packed);
    libdeflate_free_compressor(compressor);

    buffer file = {"\x89PNG\r\n\x1a\n", 8};
    uint8_t palette[3 * 256];
    fill_with_noise(palette, sizeof palette, 0xff);
    append_chunk(&file, "IHDR", (uint8_t[13]){0, 0, 0, WIDTH, 0, 0, 0, HEIGHT, depth, type}, 13);
    if (type == 3)
        append_chunk(&file, "PLTE", palette, sizeof palette);
    if (transparency_size > 0)
        append_chunk(&file, "tRNS", type == 3 ? palette : (uint8_t[6]){0}, transparency_size);
    append_chunk(&file, "IDAT", packed, 7);
    append_chunk(&file, "IDAT", packed + 7, size - 7);
    append_chunk(&file, "IEND", "", 0);
    return file;
}

static void assert_decodes_to(const void *bytes, size_t size, const void *rgba, size_t count)
{
    rst_image image;
    assert_int_equal(rsti_image_decode(bytes, size, "p", &image, NULL), RST_OK);
    assert_int_equal(image.width * image.height, count);
    assert_memory_equal(image.pixels, rgba, 4 * count);
    free(image.pixels);
}

static void assert_refused(const void *bytes, size_t size, rst_status status, const char *words)
{
    rst_image image;
    rst_error error;
    assert_int_equal(rsti_image_decode(bytes, size, "p", &image, &error), status);
    assert_non_null(strstr(error.message, words));
    assert_null(image.pixels);
}

static void assert_measures(const void *bytes, size_t size, int width, int height, bool alpha)
{
    int found[2];
    bool may_have_alpha = !alpha;
    assert_int_equal(
        rsti_image_measure(bytes, size, "p", &found[0], &found[1], &may_have_alpha, NULL), RST_OK);
    assert_true(found[0] == width && found[1] == height && may_have_alpha == alpha);
}

static uint8_t *decode_with_stb(const buffer *file)
{
    const encoded_image encoded = {file->bytes, file->size, "p", WIDTH, HEIGHT};
    uint8_t *rgba = NULL;
    assert_int_equal(rsti_stb_decode(&encoded, 8, &rgba, NULL), RST_OK);
    return rgba;
}

static void every_kind_of_png_has_the_pixels_of_stb(void **state)
{
    (void)state;
    /* Colour type, depth, and the size of tRNS. */
    static const uint8_t kinds[][3] = {
        {0, 1},  {0, 2},     {0, 4},    {0, 8},    {0, 16},   {2, 8},  {2, 16},
        {3, 1},  {3, 2},     {3, 4},    {3, 8},    {4, 8},    {4, 16}, {6, 8},
        {6, 16}, {3, 8, 99}, {3, 2, 3}, {0, 4, 2}, {2, 8, 6},
    };
    static const uint8_t masks[] = {0xff, 0x03, 0x81};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds * sizeof masks; i++) {
        const uint8_t *kind = kinds[i / sizeof masks];
        const buffer file = make_png(kind[0], kind[1], masks[i % sizeof masks], kind[2]);
        uint8_t *expected = decode_with_stb(&file);
        assert_decodes_to(file.bytes, file.size, expected, WIDTH * HEIGHT);
        assert_measures(file.bytes, file.size, WIDTH, HEIGHT, kind[0] >= 4 || kind[2] > 0);
        free(expected);
    }
}

static void a_broken_png_is_refused(void **state)
{
    (void)state;
    buffer file = make_png(2, 8, 0xff, 0);
    assert_refused(file.bytes, file.size - 40, RST_ERROR_FORMAT, "p: is cut short");
    file.bytes[43] |= 6; /* no such kind of deflate block */
    assert_refused(file.bytes, file.size, RST_ERROR_FORMAT, "p: is a broken picture");
    file.bytes[38] = 'X';
    assert_refused(file.bytes, file.size, RST_ERROR_FORMAT, "the chunk at offset 33");
}

static void append_written(void *file, void *bytes, int size)
{
    append(file, bytes, (size_t)size);
}

static buffer insert(const buffer *file, size_t at, const void *bytes, size_t size)
{
    buffer result = {0};
    append(&result, file->bytes, at);
    append(&result, bytes, size);
    append(&result, file->bytes + at, file->size - at);
    return result;
}

static uint8_t *find_marker(buffer *jpeg, uint8_t kind)
{
    size_t at = 0;
    while (at + 1 < jpeg->size && (jpeg->bytes[at] != 0xff || jpeg->bytes[at + 1] != kind))
        at++;
    assert_true(at + 1 < jpeg->size);
    return jpeg->bytes + at;
}

static buffer make_jpeg(void)
{
    uint8_t colors[WIDTH * HEIGHT * 3];
    fill_with_noise(colors, sizeof colors, 0xff);
    buffer file = {0};
    assert_true(stbi_write_jpg_to_func(append_written, &file, WIDTH, HEIGHT, 3, colors, 80));
    return file;
}

static void a_false_marker_among_the_data_of_a_jpeg_is_no_padding(void **state)
{
    (void)state;
    const buffer file = make_jpeg();
    static const char markers[][3] = {"\xff\x01", "\xff\xd3", "\xff\xc8"};
    for (size_t i = 0; i < sizeof markers / sizeof *markers; i++) {
        const buffer damaged = insert(&file, file.size - 200, markers[i], 2);
        assert_refused(damaged.bytes, damaged.size, RST_ERROR_FORMAT, "p: is ");
    }
}

static void assert_needs_every_byte(const buffer *file, size_t header_size)
{
    rst_image image;
    assert_int_equal(rsti_image_decode(file->bytes, file->size, "p", &image, NULL), RST_OK);
    free(image.pixels);
    for (size_t size = header_size; size < file->size; size++)
        assert_refused(file->bytes, size, RST_ERROR_FORMAT, "p: is cut short");
}

static void a_picture_that_is_cut_anywhere_is_refused(void **state)
{
    (void)state;
    enum { SIDE = 12 };
    uint8_t colors[SIDE * SIDE * 4];
    fill_with_noise(colors, sizeof colors, 0x80);
    for (int channels = 1; channels <= 4; channels++) {
        for (stbi_write_tga_with_rle = 0; stbi_write_tga_with_rle < 2; stbi_write_tga_with_rle++) {
            buffer tga = {0};
            assert_true(stbi_write_tga_to_func(append_written, &tga, SIDE, SIDE, channels, colors));
            assert_needs_every_byte(&tga, 18);
        }
        buffer bmp = {0};
        assert_true(stbi_write_bmp_to_func(append_written, &bmp, SIDE, SIDE, channels, colors));
        assert_needs_every_byte(&bmp, 122);
        bmp.bytes[10] += 4; /* a gap before the pixels */
        assert_refused(bmp.bytes, bmp.size + 4, RST_ERROR_FORMAT, "(bad offset)");
    }
    buffer jpeg = make_jpeg();
    assert_needs_every_byte(&jpeg, (size_t)(find_marker(&jpeg, 0xda) - jpeg.bytes));
}

static void padding_in_a_jpeg_is_skipped(void **state)
{
    (void)state;
    buffer file = make_jpeg();
    assert_measures(file.bytes, file.size, WIDTH, HEIGHT, false);
    uint8_t *expected = decode_with_stb(&file);

    const uint8_t *scan = find_marker(&file, 0xda);
    const size_t places[] = {(size_t)(scan - file.bytes), file.size - 2, file.size};
    static const uint8_t paddings[][12] = {
        {0}, {[7] = 0xff}, "camera 1\xff\1", {[9] = 0xff, 0xff, 0xff}};
    for (size_t i = 0; i < 3 * sizeof paddings / sizeof *paddings; i++) {
        const buffer padded = insert(&file, places[i % 3], paddings[i / 3], sizeof *paddings);
        assert_decodes_to(padded.bytes, padded.size, expected, WIDTH * HEIGHT);
    }
    uint8_t *tables = find_marker(&file, 0xc4);
    tables[20] = 255;
    assert_refused(file.bytes, file.size, RST_ERROR_FORMAT, "too many codes");
    free(expected);
}

static void a_tga_starts_at_any_corner(void **state)
{
    (void)state;
    uint8_t tga[22] = {[2] = 3, [12] = 2, [14] = 2, [16] = 8, [18] = 1, 2, 3, 4};
    static const uint8_t greys[4][4] = {{3, 4, 1, 2}, {4, 3, 2, 1}, {1, 2, 3, 4}, {2, 1, 4, 3}};
    for (uint8_t corner = 0; corner < 4; corner++) {
        uint8_t expected[16];
        for (int i = 0; i < 16; i++)
            expected[i] = i % 4 == 3 ? 255 : greys[corner][i / 4];
        tga[17] = (uint8_t)(corner << 4);
        assert_decodes_to(tga, sizeof tga, expected, 4);
    }
}

static void undeclared_zeros_in_a_tga_are_not_alpha(void **state)
{
    (void)state;
    uint8_t tga[22] = {[2] = 2, [12] = 1, [14] = 1, [16] = 32, [18] = 3, 2, 1, 0};
    assert_decodes_to(tga, sizeof tga, "\1\2\3\xff", 1);
    tga[17] = 8;
    assert_decodes_to(tga, sizeof tga, "\1\2\3\0", 1);
    assert_measures(tga, sizeof tga, 1, 1, true);
}

static void webp_is_read_if_the_build_can(void **state)
{
    (void)state;
    static const uint8_t webp[] = {0x52, 0x49, 0x46, 0x46, 0x26, 0x00, 0x00, 0x00, 0x57, 0x45,
                                   0x42, 0x50, 0x56, 0x50, 0x38, 0x4c, 0x1a, 0x00, 0x00, 0x00,
                                   0x2f, 0x01, 0x00, 0x00, 0x10, 0x0f, 0x70, 0x01, 0xb1, 0x3d,
                                   0x26, 0xc8, 0xb6, 0x0d, 0x6d, 0x3b, 0xd0, 0xff, 0x07, 0x18,
                                   0xec, 0x87, 0x8c, 0xe8, 0x7f, 0x00};
#ifdef RSTI_HAVE_WEBP
    assert_decodes_to(webp, sizeof webp, (uint8_t[]){200, 100, 50, 255, 1, 2, 3, 128}, 2);
    assert_measures(webp, sizeof webp, 2, 1, true);
    assert_refused(webp, sizeof webp - 8, RST_ERROR_FORMAT, "p: is cut short");
#else
    assert_refused(webp, sizeof webp, RST_ERROR_UNSUPPORTED, "no libwebp");
#endif
}

static void other_formats_are_refused_by_name(void **state)
{
    (void)state;
    static const char files[][2][32] = {
        {"\xabKTX 20\xbb\r\n\x1a\n", "KTX2"},
        {"DDS |", "DDS"},
        {"\0\0\0 ftypavif", "AVIF"},
        {"v/1\1\2", "OpenEXR"},
        {"II*\0\x08", "TIFF"},
        {"MM\0*", "TIFF"},
        {"GIF89a", "GIF"},
    };
    for (size_t i = 0; i < sizeof files / sizeof *files; i++)
        assert_refused(files[i][0], sizeof files[i][0], RST_ERROR_UNSUPPORTED, files[i][1]);
    assert_refused("", 0, RST_ERROR_FORMAT, "p: is not a PNG");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_png_has_the_pixels_of_stb),
        cmocka_unit_test(a_broken_png_is_refused),
        cmocka_unit_test(padding_in_a_jpeg_is_skipped),
        cmocka_unit_test(a_false_marker_among_the_data_of_a_jpeg_is_no_padding),
        cmocka_unit_test(a_picture_that_is_cut_anywhere_is_refused),
        cmocka_unit_test(a_tga_starts_at_any_corner),
        cmocka_unit_test(undeclared_zeros_in_a_tga_are_not_alpha),
        cmocka_unit_test(webp_is_read_if_the_build_can),
        cmocka_unit_test(other_formats_are_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
