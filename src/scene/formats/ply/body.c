#include "formats/ply/ply.h"

#include "io/bytes.h"

bool rsti_ply_fail(const ply_body *self, const char *format, ...)
{
    char cause[256];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    const word name = self->element->name;
    char place[48];
    if (self->header.encoding == PLY_TEXT)
        (void)snprintf(place, sizeof place, "%zu", rsti_scanner_line(&self->text, self->text.at));
    else
        (void)snprintf(place, sizeof place, " offset %zu", (size_t)(self->at - self->start));
    (void)rsti_fail_safely(&self->text.reader->error, RST_ERROR_FORMAT,
                           "%s:%s: %.*s %zu of %zu: %s", self->text.path, place, word_width(name),
                           name.text, self->record + 1, self->element->count, cause);
    return false;
}

/* Where the line of "end_header" ends, if the header says binary; or else 0. */
static size_t binary_header_size(const file_data *data)
{
    bool binary = false;
    for (const char *line = data->bytes; *line; line += strspn(line, " \t\r\n")) {
        const size_t length = strcspn(line, "\r\n");
        const word key = {line, strcspn(line, " \t\r\n")};
        if (word_is(key, "format"))
            binary = ascii_lower(line[key.length + strspn(line + key.length, " \t")]) == 'b';
        if (word_is(key, "end_header")) {
            /* If the header's lines end in a lone CR, an LF here is the first byte of the data. */
            const bool pair = line[length] == '\r' && line[length + 1] == '\n' &&
                              (line == data->bytes || line[-1] != '\r');
            return binary ? (size_t)(line - data->bytes) + length + (line[length] != '\0') + pair
                          : 0;
        }
        line += length;
    }
    return 0;
}

bool rsti_ply_open(ply_body *self, model_reader *reader, file_data *data)
{
    const size_t header_size = binary_header_size(data);
    if (header_size > 0 &&
        rsti_file_copy(data->bytes, header_size, &self->header_text, &reader->error) != RST_OK)
        return false;
    file_data *text = header_size > 0 ? &self->header_text : data;
    if (!rsti_scanner_open(&self->text, reader, reader->source.path, text) ||
        !rsti_ply_read_header(&self->text, &self->header))
        return false;
    if ((self->header.encoding == PLY_TEXT) != (header_size == 0))
        return rsti_scanner_fail(&self->text, RST_ERROR_FORMAT,
                                 "the header's format does not fit the file");
    scanner_skip_line(&self->text);
    self->start = data->bytes;
    self->at = data->bytes + header_size;
    self->end = data->bytes + data->size;
    return true;
}

static inline uint64_t load_bits(const char *at, size_t size, bool big_endian)
{
    switch (size) {
    case 1:
        return (uint8_t)*at;
    case 2:
        return big_endian ? __builtin_bswap16((uint16_t)little_u16(at)) : little_u16(at);
    case 4:
        return big_endian ? big_u32(at) : little_u32(at);
    default:
        return big_endian ? (uint64_t)big_u32(at) << 32 | big_u32(at + 4)
                          : (uint64_t)little_u32(at + 4) << 32 | little_u32(at);
    }
}

static inline double to_double(uint64_t bits, const ply_type *type)
{
    if (type->kind == PLY_UNSIGNED)
        return (double)bits;
    if (type->kind == PLY_SIGNED) {
        const uint64_t sign = UINT64_C(1) << (8 * type->size - 1);
        return (double)(int64_t)((bits ^ sign) - sign);
    }
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return type->size == sizeof value ? value : float_from_bits((uint32_t)bits);
}

static inline bool read_value(ply_body *self, const ply_type *type, double *value)
{
    if (self->header.encoding == PLY_TEXT) {
        if (!scanner_skip_space(&self->text))
            return rsti_ply_fail(self, "the file is cut short");
        return scanner_number(&self->text, value);
    }
    if ((size_t)(self->end - self->at) < type->size)
        return rsti_ply_fail(self, "the file is cut short");
    *value =
        to_double(load_bits(self->at, type->size, self->header.encoding == PLY_BIG_ENDIAN), type);
    self->at += type->size;
    return true;
}

static bool read_list(ply_body *self, const ply_property *property)
{
    const bool is_text = self->header.encoding == PLY_TEXT;
    array *list = property->role == PLY_INDICES ? &self->indices : &self->corner_uvs;
    const bool wanted = property->role != PLY_UNUSED && self->element->kind != PLY_VERTICES;
    /* A program that lists a face's property under its vertices writes nothing for it. */
    if (is_text && self->element->kind == PLY_VERTICES && property->role == PLY_INDICES &&
        !scanner_has_more(&self->text))
        return true;

    double length = 0;
    if (!read_value(self, property->count_type, &length))
        return false;
    const size_t room = is_text ? (size_t)(self->end - self->text.at) / 2
                                : (size_t)(self->end - self->at) / property->type->size;
    if (length > (double)room)
        return rsti_ply_fail(self, "the file is cut short, or a list's length is wrong");
    if (!(length >= 0) || length != (double)(size_t)length)
        return rsti_ply_fail(self, "a list's length is not a count");
    const size_t count = (size_t)length;
    double *out = &self->values[PLY_UNUSED];
    if (wanted) {
        list->count = 0;
        out = reader_extend(self->text.reader, list, count, sizeof *out);
    }
    for (size_t i = 0; out && i < count; i++, out += wanted)
        if (!read_value(self, property->type, out))
            return false;
    return out != NULL;
}

/* A record of text may take several lines, but the next one starts on a new line. So values left
 * over are either ones that the header forgot, or the sign that this record had too few. */
static bool end_line(ply_body *self, const char *start)
{
    scanner *text = &self->text;
    if (scanner_has_more(text)) {
        if (memchr(start, '\n', (size_t)(text->at - start))) {
            text->at = start;
            return rsti_ply_fail(self, "the line has too few values");
        }
        if (!self->warned)
            rsti_warn(text->reader->source.observer,
                      "%s:%zu: skipping values that the header does not declare", text->path,
                      rsti_scanner_line(text, start));
        self->warned = true;
    }
    scanner_skip_line(text);
    return true;
}

bool rsti_ply_read_record(ply_body *self, const ply_element *element, size_t record)
{
    const bool is_text = self->header.encoding == PLY_TEXT;
    const char *start = is_text && scanner_skip_space(&self->text) ? self->text.at : NULL;
    self->element = element;
    self->record = record;
    const ply_property *properties = self->header.properties.items;
    for (size_t i = 0; i < element->property_count; i++) {
        const ply_property *property = &properties[element->first_property + i];
        if (property->count_type) {
            if (!read_list(self, property))
                return false;
            continue;
        }
        if (!read_value(self, property->type, &self->values[property->role]))
            return false;
    }
    return !start || end_line(self, start);
}

void rsti_ply_close(ply_body *self)
{
    array_free(&self->header.elements);
    array_free(&self->header.properties);
    array_free(&self->header.textures);
    rsti_file_free(&self->header_text);
    array_free(&self->indices);
    array_free(&self->corner_uvs);
}
