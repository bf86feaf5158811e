#include "testing.h"

#include "image/deflate.h"

#include <libdeflate.h>
#include <stdlib.h>

enum { LARGEST = 600000 };

static uint32_t next_random(uint32_t *state)
{
    *state = *state * 1664525 + 1013904223;
    return *state >> 8;
}

/* libdeflate checks the codes and the checksum. Returns the compressed size. */
static size_t assert_inflates_back(const uint8_t *bytes, size_t size)
{
    static uint8_t back[LARGEST];
    size_t compressed_size = 0;
    uint8_t *compressed = rsti_deflate_rows(bytes, size, &compressed_size);
    struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
    size_t used = 0;
    assert_int_equal(libdeflate_zlib_decompress_ex(inflater, compressed, compressed_size, back,
                                                   size, &used, NULL),
                     LIBDEFLATE_SUCCESS);
    assert_int_equal(used, compressed_size);
    assert_memory_equal(back, bytes, size);
    libdeflate_free_decompressor(inflater);
    free(compressed);
    return compressed_size;
}

static void runs_of_every_length_among_noise(void **state)
{
    (void)state;
    static uint8_t bytes[LARGEST];
    uint32_t random = 1;
    /* Each value is half as likely as the last, which asks for codes beyond the longest. */
    for (size_t at = 0, run = 0; at < LARGEST; at += run++ % 530) {
        for (size_t i = 0; i < 700 && at < LARGEST; i++)
            bytes[at++] = (uint8_t)((unsigned)__builtin_clz(next_random(&random) | 1) * 11 +
                                    next_random(&random) % 4);
    }
    const size_t sizes[] = {1, 98304, 98305, 1 << 18, (1 << 18) + 1, (1 << 19) + 7};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
        (void)assert_inflates_back(bytes, sizes[i]);
    assert_true(assert_inflates_back(bytes, LARGEST) < LARGEST * 2 / 5);
}

static void zeros_noise_and_patterns_stay_small(void **state)
{
    (void)state;
    static uint8_t bytes[LARGEST];
    assert_true(assert_inflates_back(bytes, LARGEST) < LARGEST / 200);
    uint32_t random = 1;
    for (size_t i = 0; i < LARGEST; i++)
        bytes[i] = (uint8_t)(next_random(&random) >> 16);
    assert_true(assert_inflates_back(bytes, LARGEST) < LARGEST + LARGEST / 100);
    for (size_t i = 99; i < LARGEST; i++)
        bytes[i] = bytes[i - 99];
    assert_true(assert_inflates_back(bytes, LARGEST) < LARGEST / 50);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(runs_of_every_length_among_noise),
        cmocka_unit_test(zeros_noise_and_patterns_stay_small),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
