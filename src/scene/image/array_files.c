/* Reading NumPy's .npy and the portable float map. Each is a header in text and then bare values.
 */
#include "image/values.h"

#include "io/bytes.h"
#include "io/number.h"

#include <string.h>

enum { HEADER_CAPACITY = 1024, NPY_VERSION_OFFSET = 6, NPY_LENGTH_OFFSET = 8, NPY_MAX_AXES = 3 };

static const char BLANKS[] = " \t\r\n";

/* Copies as much as fits, and ends it with a NUL. */
static void copy_header(const uint8_t *bytes, size_t size, char header[HEADER_CAPACITY])
{
    const size_t length = size < HEADER_CAPACITY ? size : HEADER_CAPACITY - 1;
    memcpy(header, bytes, length);
    header[length] = '\0';
}

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, BLANKS);
}

/* Returns what follows, or NULL. */
static const char *read_length(const char *text, int *length)
{
    uint64_t number = 0;
    text = skip_blanks(text);
    const char *end = append_digits(text, &number);
    *length = (int)(number & INT32_MAX);
    return end > text && end - text <= 9 ? end : NULL;
}

/* Checks the shape, and sets the steps of values that are stored row by row. */
static rst_status lay_out(const uint8_t *values, size_t size, const char *name, value_image *image,
                          rst_error *error)
{
    if (image->width < 1 || image->height < 1 || image->channels < 1)
        return rsti_fail_safely(error, RST_ERROR_FORMAT, "%s: holds no values", name);
    if (image->width > RST_MAX_SIZE || image->height > RST_MAX_SIZE ||
        image->channels > MAX_VALUE_CHANNELS)
        return rsti_fail_safely(
            error, RST_ERROR_LIMIT,
            "%s: is %dx%d with %d channels, and the limit is %d a side and %d channels", name,
            image->width, image->height, image->channels, RST_MAX_SIZE, MAX_VALUE_CHANNELS);
    image->first = values;
    image->channel_step = (ptrdiff_t)image->value_size;
    image->x_step = image->channel_step * image->channels;
    image->y_step = image->x_step * image->width;
    const uint64_t needed = (uint64_t)image->y_step * (uint64_t)image->height;
    if (needed != size)
        return rsti_fail_safely(error, RST_ERROR_FORMAT,
                                "%s: is %s: it has %zu bytes of values, and its header says %llu",
                                name, size < needed ? "cut short" : "too long", size,
                                (unsigned long long)needed);
    return RST_OK;
}

rst_status rsti_pfm_decode(const uint8_t *bytes, size_t size, const char *name, value_image *image,
                           rst_error *error)
{
    char header[HEADER_CAPACITY];
    copy_header(bytes, size, header);
    value_image found = {.channels = bytes[1] == 'F' ? 3 : 1, .kind = VALUE_FLOAT, .value_size = 4};
    double scale = 0;
    const char *text = read_length(header + 2, &found.width);
    text = text ? read_length(text, &found.height) : NULL;
    text = text ? rsti_number_parse(skip_blanks(text), &scale) : NULL;
    if (!text || scale == 0 || *text == '\0' || !strchr(BLANKS, *text))
        return rsti_fail_safely(error, RST_ERROR_FORMAT,
                                "%s: is a PFM whose header lacks a width, a height or a scale",
                                name);
    /* One blank ends the header, but some writers leave more. Only the file's length can tell them
     * from values. */
    size_t start = (size_t)(text + 1 - header);
    const uint64_t needed =
        (uint64_t)found.width * (uint64_t)found.height * 4 * (uint64_t)found.channels;
    while (size - start > needed && header[start] != '\0' && strchr(BLANKS, header[start]))
        start++;

    found.big_endian = scale > 0;
    const rst_status status = lay_out(bytes + start, size - start, name, &found, error);
    if (status == RST_OK) {
        found.first += (found.height - 1) * found.y_step;
        found.y_step = -found.y_step;
        *image = found;
    }
    return status;
}

/* Where the value of a key starts in the header, which is a Python dictionary; or "". */
static const char *find_value(const char *header, const char *key)
{
    const char *text = strstr(header, key);
    if (!text)
        return "";
    text += strlen(key);
    text = skip_blanks(text + strspn(text, "'\""));
    return *text == ':' ? skip_blanks(text + 1) : "";
}

/* "'<f4'" */
static bool read_type(const char *text, value_image *image)
{
    if (strlen(text) < 5 || !strchr("'\"", text[0]) || text[4] != text[0] ||
        !strchr("<>|=", text[1]) || !strchr("buif", text[2]) || !strchr("1248", text[3]))
        return false;
    image->big_endian = text[1] == '>';
    image->kind = text[2] == 'f' ? VALUE_FLOAT : text[2] == 'i' ? VALUE_SIGNED : VALUE_UNSIGNED;
    image->value_size = (size_t)(text[3] - '0');
    return image->kind != VALUE_FLOAT || image->value_size > 1;
}

/* "(480, 640, 3)". Python 2 wrote an L after each number. */
static bool read_shape(const char *text, value_image *image)
{
    int *const lengths[NPY_MAX_AXES] = {&image->height, &image->width, &image->channels};
    if (*text++ != '(')
        return false;
    int axes = 0;
    for (; *text != ')'; axes++) {
        text = axes < NPY_MAX_AXES ? read_length(text, lengths[axes]) : NULL;
        if (!text)
            return false;
        text += strspn(text, "L, ");
    }
    return axes >= 2;
}

rst_status rsti_npy_decode(const uint8_t *bytes, size_t size, const char *name, value_image *image,
                           rst_error *error)
{
    const bool has_length = size >= NPY_LENGTH_OFFSET + 4;
    const int version = has_length ? bytes[NPY_VERSION_OFFSET] : 1;
    if (version < 1 || version > 3)
        return rsti_fail_safely(error, RST_ERROR_UNSUPPORTED,
                                "%s: is a .npy of version %d, and 1 to 3 are read", name, version);
    const size_t start = NPY_LENGTH_OFFSET + (version == 1 ? 2 : 4);
    const size_t length = !has_length    ? 0
                          : version == 1 ? little_u16(bytes + NPY_LENGTH_OFFSET)
                                         : little_u32(bytes + NPY_LENGTH_OFFSET);
    if (!has_length || length > size - start)
        return rsti_fail_safely(error, RST_ERROR_FORMAT, "%s: is cut short in its header", name);
    char header[HEADER_CAPACITY];
    copy_header(bytes + start, length, header);

    value_image found = {.channels = 1};
    const char *type = find_value(header, "descr");
    const char *shape = find_value(header, "shape");
    const char *fortran_order = find_value(header, "fortran_order");
    if (!*type || !*shape || (*fortran_order != 'T' && *fortran_order != 'F'))
        return rsti_fail_safely(error, RST_ERROR_FORMAT,
                                "%s: is a .npy whose header lacks descr, fortran_order or shape",
                                name);
    if (!read_type(type, &found))
        return rsti_fail_safely(error, RST_ERROR_UNSUPPORTED,
                                "%s: has the dtype %.*s; booleans, integers and floats are read",
                                name, (int)strcspn(type, ",}"), type);
    if (!read_shape(shape, &found))
        return rsti_fail_safely(error, RST_ERROR_UNSUPPORTED,
                                "%s: has the shape %.*s); (H, W) and (H, W, C) are read", name,
                                (int)strcspn(shape, ")}"), shape);
    const rst_status status =
        lay_out(bytes + start + length, size - start - length, name, &found, error);
    if (status != RST_OK)
        return status;
    if (*fortran_order == 'T') {
        found.y_step = (ptrdiff_t)found.value_size;
        found.x_step = found.y_step * found.height;
        found.channel_step = found.x_step * found.width;
    }
    *image = found;
    return RST_OK;
}
