/* Pictures as files: writing, loading, comparing, and the golden-picture check for tests.
 * Part of rastrum::scene. Unless a call says otherwise, pictures are RGBA8 with straight alpha,
 * and those that it is given may also be BGRA8.
 * Each side is 1 to RST_MAX_SIZE. Pixels count from the top left. Any thread may make any of these
 * calls. */
#ifndef RASTRUM_IMAGE_H
#define RASTRUM_IMAGE_H

#include <rastrum/framebuffer.h>

typedef enum rst_png_channels {
    RST_PNG_RGB, /* opaque, whatever the picture's alpha */
    RST_PNG_RGBA,
} rst_png_channels;

/* What a comparison lets pass. All zero is an exact comparison of all four channels. */
typedef struct rst_tolerance {
    int levels;             /* a pixel differs when a channel is off by more than this: 0 to 255 */
    uint64_t max_pixels;    /* this many pixels may differ */
    const rst_rect *ignore; /* regions that are not compared; they may reach past the picture */
    size_t ignore_count;
    double max_share; /* or this share of all pixels may, if that is more: 0 to 1 */
    /* A pixel does not differ if in either picture it looks like the smoothing of an edge that both
     * have. For pictures from different renderers. */
    bool ignore_antialiasing;
    /* Stands for `levels` if it is more. For floats and data it is in their own units. */
    double amount;
} rst_tolerance;

/* With different sizes, everything here is zero. */
typedef struct rst_difference {
    bool match; /* within the tolerance */
    bool same_size;
    uint64_t pixels;      /* how many differ */
    int largest;          /* the most levels that a compared channel is off by, tolerated or not */
    int x, y;             /* the first pixel that is off by that much */
    uint64_t antialiased; /* how many more would differ without ignore_antialiasing */
} rst_difference;

/* A file is replaced whole or not at all, through any symbolic link. "-" is standard output, which
 * like a device or a FIFO is simply written to; a closed pipe is an error and not a signal. */
RST_API rst_status rst_image_write_png(const rst_image *image, const char *path,
                                       rst_png_channels channels, rst_error *error);

/* Reads a PNG, JPEG, TGA or BMP file, or WebP in a build with libwebp; "-" is standard input. The
 * caller frees the result, which is all zero after a failure. */
RST_API rst_status rst_image_load(const char *path, rst_image *image, rst_error *error);

/* Frees the pixels of a picture from rst_image_load or rst_image_compare, and zeroes it. Accepts
 * NULL and a zeroed picture. */
RST_API void rst_image_free(rst_image *image);

/* Pictures that differ are not a failure: see `difference`. `tolerance` and `diff` may be NULL.
 * `diff` gets a picture that the caller frees, large enough for both: `expected` in pale grey,
 * with differing pixels red, tolerated and anti-aliased ones yellow, and ignored ones blue. */
RST_API rst_status rst_image_compare(const rst_image *expected, const rst_image *actual,
                                     const rst_tolerance *tolerance, rst_difference *difference,
                                     rst_image *diff, rst_error *error);

/* RST_OK if the picture matches the file and RST_ERROR_MISMATCH if not; a missing file fails too.
 * `tolerance` may be NULL.
 *
 *     if (rst_image_check_golden(&image, "golden/cube.png", NULL, &error) != RST_OK)
 *         fail_msg("%s", error.message);
 *
 * The picture may also be of any other format but RGB9E5. Every bit counts, and the file is a .npy,
 * a .pfm or a 16-bit PNG; an update refuses a file that cannot hold the values exactly.
 *
 * A mismatch leaves cube.actual.png and cube.diff.png in the working directory, a missing file
 * leaves the first, and the message names them. If dark/cube.png then fails there too, it gets
 * dark-cube.actual.png. A pass removes them again. When the environment has
 * RASTRUM_UPDATE_GOLDEN=1, a file that is missing or does not match is written instead, with any
 * folders that it needs, and the check passes. */
RST_API rst_status rst_image_check_golden(const rst_image *image, const char *path,
                                          const rst_tolerance *tolerance, rst_error *error);

#endif
