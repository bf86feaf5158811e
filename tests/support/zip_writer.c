#include "support/zip_writer.h"

#include "platform/array.h"

#include <libdeflate.h>
#include <string.h>

typedef struct archive {
    array body, directory;
    size_t count;
    unsigned style;
} archive;

static char *grow(array *to, size_t size)
{
    char *added = array_extend(to, size, 1);
    if (!added)
        abort();
    return added;
}

static void put_bytes(array *to, const void *bytes, size_t size)
{
    if (size > 0)
        memcpy(grow(to, size), bytes, size);
}

/* Little-endian numbers, whose sizes are the digits of `widths`. */
static void put(array *to, const char *widths, const uint64_t *numbers)
{
    for (; *widths; widths++, numbers++)
        for (int i = 0; i < *widths - '0'; i++)
            *grow(to, 1) = (char)(*numbers >> 8 * i);
}

static array deflated(const char *bytes, size_t size)
{
    array packed = {0};
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(1);
    const size_t bound = libdeflate_deflate_compress_bound(compressor, size);
    char *out = grow(&packed, bound);
    packed.count = libdeflate_deflate_compress(compressor, bytes, size, out, bound);
    libdeflate_free_compressor(compressor);
    return packed;
}

static void add_file(archive *self, const char *name, size_t length, const char *bytes, size_t size)
{
    const bool deflate = self->style & PACK_DEFLATE;
    const bool zip64 = self->style & PACK_ZIP64;
    const bool streamed = self->style & PACK_STREAMED;
    array packed = deflate ? deflated(bytes, size) : (array){0};
    const uint64_t flags = streamed ? 8 : 0;
    const uint64_t method = deflate ? 8 : 0;
    const uint64_t offset = self->body.count;
    const uint64_t facts[3] = {libdeflate_crc32(0, bytes, size), deflate ? packed.count : size,
                               size};

    put(&self->body, "42224", (uint64_t[]){0x04034b50, 45, flags, method, 0});
    put(&self->body, "444", streamed ? (const uint64_t[3]){0} : facts);
    put(&self->body, "22", (uint64_t[]){length, 0});
    put_bytes(&self->body, name, length);
    put_bytes(&self->body, deflate ? packed.items : bytes, (size_t)facts[1]);
    if (streamed)
        put(&self->body, "4444", (uint64_t[]){0x08074b50, facts[0], facts[1], size});
    array_free(&packed);

    const uint64_t elsewhere = zip64 ? UINT32_MAX : 0;
    put(&self->directory, "422224444222224",
        (uint64_t[]){0x02014b50, 45, 45, flags, method, 0, facts[0], facts[1] | elsewhere,
                     size | elsewhere, length, zip64 ? 32 : 0, 0, 0, 0, 0});
    put(&self->directory, "4", (uint64_t[]){offset | elsewhere});
    put_bytes(&self->directory, name, length);
    if (zip64)
        put(&self->directory, "2222888", (uint64_t[]){0xcafe, 0, 1, 24, size, facts[1], offset});
    self->count++;
}

static file_data finish(archive *self)
{
    array *out = &self->body;
    const uint64_t count = self->count;
    const uint64_t start = out->count;
    const uint64_t size = self->directory.count;
    const uint64_t elsewhere = self->style & PACK_ZIP64 ? UINT32_MAX : 0;
    put_bytes(out, self->directory.items, self->directory.count);
    array_free(&self->directory);
    if (elsewhere) {
        put(out, "4822448888",
            (uint64_t[]){0x06064b50, 44, 45, 45, 0, 0, count, count, size, start});
        put(out, "4484", (uint64_t[]){0x07064b50, 0, start + size, 1});
    }
    put(out, "4422442",
        (uint64_t[]){0x06054b50, 0, count | elsewhere, count | elsewhere, size, start | elsewhere,
                     5});
    put_bytes(out, "note.", sizeof "note.");
    return (file_data){out->items, out->count - 1};
}

file_data pack_files(const char *text, size_t size, unsigned style)
{
    archive made = {.style = style};
    for (size_t name = 1; name < size;) {
        const char *line_end = memchr(text + name, '\n', size - name);
        if (!line_end)
            break;
        const size_t start = (size_t)(line_end + 1 - text);
        size_t end = start;
        while (end < size && !(text[end] == '\n' && end + 1 < size && text[end + 1] == '@'))
            end++;
        add_file(&made, text + name, start - 1 - name, text + start, end - start);
        name = end + 2;
    }
    return finish(&made);
}
