#include "io/text.h"

#include "platform/assert.h"
#include "platform/error.h"

#include <stdlib.h>
#include <string.h>

enum { BYTE_ORDER_MARK = 0xfeff, LAST_CHARACTER = 0x10ffff };

typedef struct wide_encoding {
    size_t width; /* bytes in a code unit */
    bool big_endian;
} wide_encoding;

static uint32_t unit_at(const file_data *text, wide_encoding encoding, size_t index)
{
    const uint8_t *bytes = (const uint8_t *)text->bytes + index * encoding.width;
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.width; i++)
        unit = unit << 8 | bytes[encoding.big_endian ? i : encoding.width - 1 - i];
    return unit;
}

/* By its mark, or else by the zero bytes around the ASCII that all our formats start with. */
static bool has_encoding(const file_data *text, wide_encoding encoding)
{
    const size_t units = text->size / encoding.width;
    if (units >= 1 && unit_at(text, encoding, 0) == BYTE_ORDER_MARK)
        return true;
    return units >= 2 && unit_at(text, encoding, 0) - 1 < 0x7f &&
           unit_at(text, encoding, 1) - 1 < 0x7f;
}

static bool is_surrogate(uint32_t code)
{
    return code >= 0xd800 && code <= 0xdfff;
}

bool rsti_text_join_surrogates(uint32_t *code, uint32_t next)
{
    const bool pair = *code >> 10 == 0x36 && next >> 10 == 0x37;
    if (pair)
        *code = 0x10000 + ((*code & 0x3ff) << 10 | (next & 0x3ff));
    return pair;
}

size_t rsti_text_put_utf8(uint32_t code, char *out)
{
    static const uint8_t lead_bits[] = {0, 0, 0xc0, 0xe0, 0xf0};
    if (code > LAST_CHARACTER || is_surrogate(code))
        code = REPLACEMENT_CHARACTER;
    const size_t length = 1U + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3f));
    out[0] = (char)(lead_bits[length] | code);
    return length;
}

size_t rsti_text_get_utf8(const char *text, uint32_t *code)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)text;
    *code = bytes[0];
    if (*code < 0x80)
        return 1;
    if (*code < 0xc0 || *code >= 0xf8)
        return 0;
    const size_t length = 2U + (*code >= 0xe0) + (*code >= 0xf0);
    *code &= 0x7fU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        *code = *code << 6 | (bytes[i] & 0x3fU);
    }
    return *code < least[length] || *code > LAST_CHARACTER || is_surrogate(*code) ? 0 : length;
}

static rst_status narrow(file_data *text, wide_encoding encoding, rst_error *error)
{
    const size_t units = text->size / encoding.width;
    char *out = malloc(units * (encoding.width == 2 ? 3 : 4) + 1);
    if (!out)
        return rsti_out_of_memory(error);
    size_t size = 0;
    for (size_t i = 0; i < units; i++) {
        uint32_t code = unit_at(text, encoding, i);
        i += i + 1 < units && rsti_text_join_surrogates(&code, unit_at(text, encoding, i + 1));
        size += rsti_text_put_utf8(code, out + size);
    }
    out[size] = '\0';
    free(text->bytes);
    *text = (file_data){out, size};
    return RST_OK;
}

static void drop_marks(file_data *text)
{
    size_t start = 0;
    while (strncmp(text->bytes + start, "\xef\xbb\xbf", 3) == 0)
        start += 3;
    if (start > 0) {
        text->size -= start;
        memmove(text->bytes, text->bytes + start, text->size + 1);
    }
}

static void unify_line_ends(file_data *text)
{
    char *const end = text->bytes + text->size;
    char *out = memchr(text->bytes, '\r', text->size);
    if (!out)
        return;
    for (const char *in = out; in < end;) {
        /* CR CR LF is what comes of translating a file twice. */
        in += in[1] == '\r' && in[2] == '\n' ? 3 : 1 + (in[1] == '\n');
        *out++ = '\n';
        const char *next = memchr(in, '\r', (size_t)(end - in));
        const size_t length = (size_t)((next ? next : end) - in);
        memmove(out, in, length);
        out += length;
        in += length;
    }
    *out = '\0';
    text->size = (size_t)(out - text->bytes);
}

static const wide_encoding *find_encoding(const file_data *text)
{
    static const wide_encoding encodings[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < sizeof encodings / sizeof *encodings; i++)
        if (has_encoding(text, encodings[i]))
            return &encodings[i];
    return NULL;
}

bool rsti_text_is_wide(const file_data *text)
{
    return find_encoding(text) != NULL;
}

text_cursor rsti_text_cursor(const file_data *text)
{
    const wide_encoding *wide = find_encoding(text);
    return (text_cursor){text, wide ? wide->width : 1, wide && wide->big_endian, 0};
}

char rsti_text_next_ascii(text_cursor *cursor)
{
    const wide_encoding encoding = {cursor->width, cursor->big_endian};
    while ((cursor->at + 1) * cursor->width <= cursor->text->size) {
        const uint32_t unit = unit_at(cursor->text, encoding, cursor->at++);
        if (unit > 0 && unit < 0x80)
            return (char)(unit == '\r' ? '\n' : unit);
    }
    return '\0';
}

/* Old DOS programs end a file with Ctrl-Z, and others with zeros, which blank lines may follow. */
static void drop_padding(file_data *text)
{
    static const char padding[] = "\x1a\n \t"; /* and its NUL */
    for (size_t at = text->size; at > 0 && memchr(padding, text->bytes[at - 1], sizeof padding);) {
        at--;
        if (text->bytes[at] == '\x1a' || text->bytes[at] == '\0')
            text->size = at;
    }
    text->bytes[text->size] = '\0';
}

rst_status rsti_text_decode(file_data *text, rst_error *error)
{
    RSTI_ASSERT(text->bytes && text->bytes[text->size] == '\0');
    const wide_encoding *encoding = find_encoding(text);
    const rst_status status = encoding ? narrow(text, *encoding, error) : RST_OK;
    if (status != RST_OK)
        return status;
    drop_marks(text);
    unify_line_ends(text);
    drop_padding(text);
    return RST_OK;
}

bool rsti_text_is_harmless(uint32_t code)
{
    const bool control = code < 0x20 || (code >= 0x7f && code <= 0x9f);
    const bool steers_layout = (code >= 0x2028 && code <= 0x202e) ||
                               (code >= 0x2066 && code <= 0x2069) || code == 0x200e ||
                               code == 0x200f;
    return !control && !steers_layout;
}

void rsti_text_sanitize(char *text)
{
    while (*text) {
        uint32_t code = 0;
        const size_t length = rsti_text_get_utf8(text, &code);
        if (length > 0 && rsti_text_is_harmless(code))
            text += length;
        else
            *text++ = '?';
    }
}

void rsti_text_copy_as_utf8(const char *text, char *out, size_t capacity)
{
    RSTI_ASSERT(capacity > 0);
    size_t size = 0;
    while (*text && size + 4 < capacity) {
        uint32_t code = 0;
        const size_t length = rsti_text_get_utf8(text, &code);
        size += rsti_text_put_utf8(length > 0 ? code : (uint8_t)*text, out + size);
        text += length > 0 ? length : 1;
    }
    out[size] = '\0';
}

bool rsti_text_is_utf8(const char *text)
{
    uint32_t code = 0;
    for (size_t length = 1; *text && length > 0; text += length)
        length = rsti_text_get_utf8(text, &code);
    return *text == '\0';
}

size_t rsti_text_percent_decode(char *text, bool is_binary)
{
    char *out = text + strcspn(text, "%");
    for (const char *in = out; *in; in++) {
        const bool has_digits = *in == '%' && hex_digit(in[1]) >= 0 && hex_digit(in[2]) >= 0;
        const int code = has_digits ? 16 * hex_digit(in[1]) + hex_digit(in[2]) : 0;
        const bool escaped = code > 0 || (has_digits && is_binary);
        *out++ = (char)(escaped ? code : *in);
        in += escaped ? 2 : 0;
    }
    *out = '\0';
    return (size_t)(out - text);
}

void rsti_text_fold_case(const char *text, char *out, size_t capacity)
{
    RSTI_ASSERT(capacity > 0);
    size_t size = 0;
    for (; text[size] && size + 1 < capacity; size++)
        out[size] = ascii_lower(text[size]);
    out[size] = '\0';
}

bool rsti_text_matches(const char *text, size_t length, const char *word)
{
    for (size_t i = 0; i < length; i++)
        if (word[i] == '\0' || ascii_lower(text[i]) != ascii_lower(word[i]))
            return false;
    return word[length] == '\0';
}
