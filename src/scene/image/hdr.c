/* A pixel is three mantissas and the exponent that they share. Each scanline is stored flat, with
 * runs of whole pixels (the old way), or with runs in each of the four planes (the new way). */
#include "image/hdr.h"

#include "io/file.h"
#include "io/number.h"
#include "platform/error.h"
#include "platform/huge_pages.h"

#include <rastrum/framebuffer.h>

#include <float.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_CAPACITY = 128, EXPONENT_BIAS = 136, RUN_FLAG = 128, SHORTEST_WITH_PLANES = 8 };

typedef struct hdr_axis {
    char name;     /* 'X' or 'Y' */
    bool reversed; /* from the right, or from the bottom */
    size_t length;
} hdr_axis;

typedef struct hdr_reader {
    const uint8_t *start, *at, *end;
    const char *name;
    rst_error *error;
    double exposure;
    hdr_axis across, along; /* from one scanline to the next, and within one */
} hdr_reader;

static rst_status fail_here(const hdr_reader *reader, const char *fault)
{
    return rsti_fail_safely(reader->error, RST_ERROR_FORMAT, "%s: %s at offset %td", reader->name,
                            fault, reader->at - reader->start);
}

static rst_status fail_cut_short(hdr_reader *reader)
{
    reader->at = reader->end;
    return fail_here(reader, "is cut short");
}

static bool has_left(const hdr_reader *reader, size_t count)
{
    return (size_t)(reader->end - reader->at) >= count;
}

/* Keeps as much as fits, without the blanks at its end. False if the file ends first. */
static bool read_line(hdr_reader *reader, char line[LINE_CAPACITY])
{
    const uint8_t *end = memchr(reader->at, '\n', (size_t)(reader->end - reader->at));
    if (!end)
        return false;
    size_t length =
        end - reader->at < LINE_CAPACITY ? (size_t)(end - reader->at) : LINE_CAPACITY - 1;
    memcpy(line, reader->at, length);
    while (length > 0 && strchr(" \t\r", line[length - 1]))
        length--;
    line[length] = '\0';
    reader->at = end + 1;
    return true;
}

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t");
}

static const char *value_of(const char *line, const char *key)
{
    return strncmp(line, key, strlen(key)) == 0 ? skip_blanks(line + strlen(key)) : NULL;
}

static rst_status read_variable(hdr_reader *reader, const char *line)
{
    const char *format = value_of(line, "FORMAT=");
    if (format && strcmp(format, "32-bit_rle_rgbe") != 0)
        return rsti_fail_safely(reader->error, RST_ERROR_UNSUPPORTED,
                                "%s: holds %s, and only RGBE is read", reader->name,
                                strcmp(format, "32-bit_rle_xyze") == 0 ? "XYZE colours" : format);
    const char *exposure = value_of(line, "EXPOSURE=");
    double factor = 1;
    if (exposure && (!rsti_number_parse(exposure, &factor) || factor < 0))
        return fail_here(reader, "the EXPOSURE is not a positive number, in the line that ends");
    /* Some programs write 0 when they have none. */
    reader->exposure *= factor > 0 ? factor : 1;
    if (reader->exposure < FLT_MIN || reader->exposure > FLT_MAX)
        return fail_here(reader, "the EXPOSURE is out of range, in the line that ends");
    return RST_OK;
}

/* "-Y 512". Returns what follows, or NULL. */
static const char *read_axis(const char *text, hdr_axis *axis)
{
    text = skip_blanks(text);
    if ((text[0] != '+' && text[0] != '-') || (text[1] != 'X' && text[1] != 'Y'))
        return NULL;
    const char *digits = skip_blanks(text + 2);
    uint64_t length = 0;
    const char *end = append_digits(digits, &length);
    *axis = (hdr_axis){text[1], (text[0] == '-') == (text[1] == 'X'), (size_t)length};
    return end > digits && end - digits <= 9 ? end : NULL;
}

static rst_status read_header(hdr_reader *reader)
{
    if (!has_left(reader, 4) || memcmp(reader->at, "#?", 2) != 0) {
        const bool is_exr = has_left(reader, 4) && memcmp(reader->at, "v/1\1", 4) == 0;
        return rsti_fail_safely(reader->error, is_exr ? RST_ERROR_UNSUPPORTED : RST_ERROR_FORMAT,
                                "%s: is %s", reader->name,
                                is_exr ? "an OpenEXR picture; convert it to Radiance (.hdr)"
                                       : "not a Radiance (.hdr) picture");
    }
    char line[LINE_CAPACITY] = "";
    do {
        const rst_status status =
            read_line(reader, line) ? read_variable(reader, line) : fail_cut_short(reader);
        if (status != RST_OK)
            return status;
    } while (line[0] != '\0');

    if (!read_line(reader, line))
        return fail_cut_short(reader);
    const char *rest = read_axis(line, &reader->across);
    rest = rest ? read_axis(rest, &reader->along) : NULL;
    if (!rest || *rest || reader->across.name == reader->along.name)
        return fail_here(reader,
                         "expected a size such as \"-Y 512 +X 1024\" in the line that ends");
    return RST_OK;
}

static rst_status read_plane(hdr_reader *reader, uint8_t *plane)
{
    for (size_t left = reader->along.length; left > 0;) {
        if (!has_left(reader, 2))
            return fail_cut_short(reader);
        const bool is_run = *reader->at > RUN_FLAG;
        const size_t count = is_run ? (size_t)*reader->at - RUN_FLAG : *reader->at;
        const size_t stored = is_run ? 1 : count;
        if (count == 0 || count > left)
            return fail_here(reader, "a run does not fit its scanline");
        if (!has_left(reader, 1 + stored))
            return fail_cut_short(reader);
        if (is_run)
            memset(plane, reader->at[1], count);
        else
            memcpy(plane, reader->at + 1, count);
        reader->at += 1 + stored;
        plane += count;
        left -= count;
    }
    return RST_OK;
}

/* The pixel 1,1,1,N repeats the last N times; each further one in a row counts 256 times more. */
static rst_status read_pixels(hdr_reader *reader, uint8_t *planes)
{
    const size_t length = reader->along.length;
    for (size_t x = 0, shift = 0; x < length; reader->at += 4) {
        if (!has_left(reader, 4))
            return fail_cut_short(reader);
        const bool is_run = memcmp(reader->at, "\1\1\1", 3) == 0;
        const size_t count = is_run ? (size_t)reader->at[3] << shift : 1;
        if (is_run && (x == 0 || shift > 8 || count > length - x))
            return fail_here(reader, "a run does not fit its scanline");
        for (size_t i = 0; i < 4; i++) {
            uint8_t *next = planes + i * length + x;
            if (is_run)
                memset(next, next[-1], count);
            else
                *next = reader->at[i];
        }
        x += count;
        shift = is_run ? shift + 8 : 0;
    }
    return RST_OK;
}

static rst_status read_scanline(hdr_reader *reader, uint8_t *planes)
{
    const size_t length = reader->along.length;
    const uint8_t *head = reader->at;
    if (length < SHORTEST_WITH_PLANES || !has_left(reader, 4) || head[0] != 2 || head[1] != 2 ||
        head[2] >= RUN_FLAG)
        return read_pixels(reader, planes);
    if (((size_t)head[2] << 8 | head[3]) != length)
        return fail_here(reader, "a scanline's length is not the header's");
    reader->at += 4;
    rst_status status = RST_OK;
    for (size_t i = 0; i < 4 && status == RST_OK; i++)
        status = read_plane(reader, planes + i * length);
    return status;
}

/* What a mantissa is multiplied by, for each exponent. */
static void list_scales(double exposure, float scales[256])
{
    const double largest = FLT_MAX / 256;
    double scale = 1 / exposure;
    for (int i = 0; i < EXPONENT_BIAS; i++)
        scale /= 2;
    scales[0] = 0;
    for (int exponent = 1; exponent < 256; exponent++) {
        scale *= 2;
        scales[exponent] = scale < FLT_MIN ? 0 : (float)(scale < largest ? scale : largest);
    }
}

/* How many floats into the picture the axis has moved at its `index`. */
static ptrdiff_t offset_on(const hdr_axis *axis, size_t index, int width)
{
    const size_t place = axis->reversed ? axis->length - 1 - index : index;
    return (ptrdiff_t)place * 3 * (axis->name == 'X' ? 1 : width);
}

/* Without pixels in `image`, this only checks. */
static rst_status read_scanlines(hdr_reader reader, uint8_t *planes, const hdr_image *image)
{
    float scales[256];
    list_scales(reader.exposure, scales);
    const size_t length = reader.along.length;
    const ptrdiff_t first = offset_on(&reader.along, 0, image->width);
    const ptrdiff_t step = length > 1 ? offset_on(&reader.along, 1, image->width) - first : 0;
    for (size_t line = 0; line < reader.across.length; line++) {
        const rst_status status = read_scanline(&reader, planes);
        if (status != RST_OK)
            return status;
        ptrdiff_t at = offset_on(&reader.across, line, image->width) + first;
        float *rgb = image->rgb;
        for (size_t i = 0; rgb && i < length; i++, at += step) {
            const float scale = scales[planes[3 * length + i]];
            rgb[at] = (float)planes[i] * scale;
            rgb[at + 1] = (float)planes[length + i] * scale;
            rgb[at + 2] = (float)planes[2 * length + i] * scale;
        }
    }
    return RST_OK;
}

rst_status rsti_hdr_decode(const void *bytes, size_t size, const char *name, hdr_image *image,
                           rst_error *error)
{
    *image = (hdr_image){0};
    hdr_reader reader = {bytes, bytes, (const uint8_t *)bytes + size, name, error, .exposure = 1};
    rst_status status = read_header(&reader);
    if (status != RST_OK)
        return status;
    const bool by_rows = reader.along.name == 'X';
    hdr_image result = {.width = (int)(by_rows ? reader.along : reader.across).length,
                        .height = (int)(by_rows ? reader.across : reader.along).length};
    const size_t count = (size_t)result.width * (size_t)result.height;
    if (result.width == 0 || result.height == 0)
        return rsti_fail_safely(error, RST_ERROR_FORMAT, "%s: has no pixels", name);
    if (result.width > RST_MAX_SIZE || result.height > RST_MAX_SIZE || count > HDR_MAX_PIXELS)
        return rsti_fail_safely(error, RST_ERROR_LIMIT,
                                "%s: is %dx%d, and the limit is %d a side and %d pixels", name,
                                result.width, result.height, RST_MAX_SIZE, HDR_MAX_PIXELS);

    uint8_t *planes = calloc(4, reader.along.length);
    if (!planes)
        return rsti_out_of_memory(error);
    /* Runs let a few bytes claim any size, so such a claim is checked before it gets memory. */
    if (count > size)
        status = read_scanlines(reader, planes, &result);
    if (status == RST_OK) {
        const size_t rgb_size = count * 3 * sizeof(float);
        result.rgb = prefer_huge_pages(malloc(rgb_size), rgb_size);
        status = result.rgb ? read_scanlines(reader, planes, &result) : rsti_out_of_memory(error);
    }
    free(planes);
    if (status == RST_OK)
        *image = result;
    else
        free(result.rgb);
    return status;
}
