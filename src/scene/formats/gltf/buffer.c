/* glTF's URIs, buffers and buffer views. */
#include "formats/gltf/reader.h"

#include "io/text.h"

#include <string.h>

/* Takes both alphabets, with or without padding and line breaks. */
static bool decode_base64(file_data *text)
{
    static const char alphabet[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint8_t value_plus_one[256] = {['-'] = 63, ['_'] = 64};
    for (uint8_t i = 0; i < 64; i++)
        value_plus_one[(uint8_t)alphabet[i]] = i + 1;
    uint32_t bits = 0;
    int held = 0;
    size_t size = 0;
    for (size_t i = 0; i < text->size; i++) {
        const uint8_t letter = (uint8_t)text->bytes[i];
        if (!value_plus_one[letter]) {
            if (letter != '=' && letter > ' ')
                return false;
            continue;
        }
        bits = (bits & 0xffff) << 6 | (value_plus_one[letter] - 1U);
        held += 6;
        if (held >= 8) {
            held -= 8;
            text->bytes[size++] = (char)(uint8_t)(bits >> held);
        }
    }
    text->size = size;
    return true;
}

bool rsti_gltf_decode_uri(gltf_reader *self, const field *place, const char *uri,
                          file_data *decoded, bool *is_data)
{
    *decoded = (file_data){0};
    *is_data = strlen(uri) >= 5 && rsti_text_matches(uri, 5, "data:");
    const char *comma = strchr(uri, ',');
    if (*is_data && !comma)
        return rsti_gltf_fail(self, place, RST_ERROR_FORMAT, "its data URI has no comma");
    const char *body = *is_data ? comma + 1 : uri;
    if (!rsti_gltf_check(self, rsti_file_copy(body, strlen(body), decoded, &self->reader->error) ==
                                   RST_OK))
        return false;
    decoded->size = rsti_text_percent_decode(decoded->bytes, true);
    const bool is_base64 =
        *is_data && comma - uri >= 7 && rsti_text_matches(comma - 7, 7, ";base64");
    return !is_base64 || decode_base64(decoded) ||
           rsti_gltf_fail(self, place, RST_ERROR_FORMAT, "its data URI is not base64");
}

static void read_uri(gltf_reader *self, const field *place, const char *uri, file_data *out)
{
    model_reader *reader = self->reader;
    bool is_data = false;
    if (!rsti_gltf_decode_uri(self, place, uri, out, &is_data) || is_data)
        return;
    file_data name = *out;
    char path[PATH_CAPACITY];
    if (!rsti_model_reader_open(reader, reader->source.path, name.bytes, path, out))
        (void)rsti_gltf_fail(self, place, reader->error.status, "%s", reader->error.message);
    rsti_file_free(&name);
    self->allowance += (uint64_t)GLTF_ALLOWANCE_A_BYTE * out->size;
    /* Many buffers can name one file, so the limit on a file is also put on their sum. */
    self->buffer_bytes += out->size;
    if (self->buffer_bytes > FILE_MAX_SIZE)
        (void)rsti_gltf_fail(self, place, RST_ERROR_LIMIT,
                             "the buffers add up to more than the limit of %d GiB",
                             (int)(FILE_MAX_SIZE >> 30));
}

static gltf_bytes buffer_bytes(gltf_reader *self, size_t index)
{
    if (index == GLTF_NONE)
        return (gltf_bytes){0};
    gltf_buffer *buffer = &self->buffers[index];
    if (buffer->bytes.start)
        return buffer->bytes;
    const field place = gltf_object(self, GLTF_BUFFERS, index);
    (void)rsti_gltf_require(self, &place, "byteLength");
    const size_t stated = rsti_gltf_whole(self, &place, "byteLength", 0);
    const char *uri = gltf_string(self, &place, "uri");
    gltf_bytes found = self->binary_chunk;
    if (uri) {
        read_uri(self, &place, uri, &buffer->owned);
        found = (gltf_bytes){(const uint8_t *)buffer->owned.bytes, buffer->owned.size};
    } else if (index > 0 || !found.start) {
        (void)rsti_gltf_require(self, &place, "uri");
    }
    if (found.size < stated)
        (void)rsti_gltf_fail(self, &place, RST_ERROR_FORMAT,
                             "its data is cut short: %zu bytes, and its byteLength is %zu",
                             found.size, stated);
    if (self->failed)
        rsti_file_free(&buffer->owned); /* a later animation may read it again */
    else
        buffer->bytes = (gltf_bytes){found.start, stated};
    return buffer->bytes;
}

gltf_bytes rsti_gltf_range(gltf_reader *self, const field *object)
{
    (void)rsti_gltf_require(self, object, "buffer");
    (void)rsti_gltf_require(self, object, "byteLength");
    const size_t offset = rsti_gltf_whole(self, object, "byteOffset", 0);
    const size_t size = rsti_gltf_whole(self, object, "byteLength", 0);
    const gltf_bytes buffer =
        buffer_bytes(self, rsti_gltf_reference(self, object, "buffer", GLTF_BUFFERS));
    if (offset + size > buffer.size)
        (void)rsti_gltf_fail(self, object, RST_ERROR_FORMAT,
                             "ends at byte %zu of a buffer that has %zu", offset + size,
                             buffer.size);
    return self->failed || !buffer.start ? (gltf_bytes){0}
                                         : (gltf_bytes){buffer.start + offset, size};
}

#ifdef RSTI_HAVE_MESHOPTIMIZER

/* Whether a compressed view's own buffer holds the same bytes unpacked, and is no placeholder. */
static bool has_fallback(const gltf_reader *self, const field *view)
{
    const json_value *buffers = self->lists[GLTF_BUFFERS].json;
    const json_value *number = rsti_json_get(view->json, "buffer");
    const double index = json_number(number);
    if (!number || !(index >= 0 && index < (double)json_item_count(buffers)))
        return false;
    return rsti_json_get(json_item(buffers, (size_t)index), "uri") ||
           (index == 0 && self->binary_chunk.start);
}

gltf_bytes rsti_gltf_view(gltf_reader *self, size_t index)
{
    const field view = gltf_object(self, GLTF_VIEWS, index);
    field extensions;
    field packed = gltf_extension(self, &view, "EXT_meshopt_compression", &extensions);
    if (!packed.json)
        packed = gltf_extension(self, &view, "KHR_meshopt_compression", &extensions);
    if (!packed.json)
        return rsti_gltf_range(self, &view);
    gltf_unpacked_view *unpacked = &self->unpacked_views[index];
    if (!unpacked->data.bytes && !unpacked->falls_back) {
        rsti_gltf_unpack_meshopt(self, &packed, &unpacked->data);
        unpacked->falls_back = self->failed &&
                               self->reader->error.status == RST_ERROR_UNSUPPORTED &&
                               has_fallback(self, &view);
        self->failed = self->failed && !unpacked->falls_back;
    }
    if (unpacked->falls_back)
        return rsti_gltf_range(self, &view);
    return (gltf_bytes){(const uint8_t *)unpacked->data.bytes, unpacked->data.size};
}

#else

gltf_bytes rsti_gltf_view(gltf_reader *self, size_t index)
{
    const field view = gltf_object(self, GLTF_VIEWS, index);
    return rsti_gltf_range(self, &view);
}

#endif
