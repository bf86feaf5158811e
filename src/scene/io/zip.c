/* Only the central directory is believed: a writer that streams leaves the sizes out of a file's
 * own header, and puts them after the data. */
#include "io/zip.h"

#include "io/bytes.h"
#include "io/path.h"
#include "io/text.h"
#include "platform/assert.h"
#include "platform/error.h"

#include <libdeflate.h>

enum {
    END_SIZE = 22,
    LOCATOR_SIZE = 20,
    END64_SIZE = 56,
    RECORD_SIZE = 46,
    HEADER_SIZE = 30,
    MAX_COMMENT = 65535,
    EXTRA_ZIP64 = 1,
    FLAG_ENCRYPTED = 1,
    METHOD_STORED = 0,
    METHOD_DEFLATE = 8,
};

typedef struct zip_entry {
    uint64_t size, packed_size, offset;
    uint32_t flags, method, checksum;
} zip_entry;

static uint64_t little_u64(const char *at)
{
    return little_u32(at) | (uint64_t)little_u32(at + 4) << 32;
}

/* NULL unless the archive has that much there, and it starts with the signature. */
static const char *record_at(const zip_archive *self, uint64_t offset, uint64_t size,
                             const char *signature)
{
    const file_data *data = self->data;
    if (offset > data->size || size > data->size - offset)
        return NULL;
    const char *at = data->bytes + offset;
    return memcmp(at, signature, strlen(signature)) == 0 ? at : NULL;
}

static const char *key_of(const char *name, size_t length, char key[PATH_CAPACITY])
{
    (void)snprintf(key, PATH_CAPACITY, "%.*s",
                   (int)(length < PATH_CAPACITY ? length : PATH_CAPACITY - 1), name);
    (void)rsti_text_percent_decode(key, false);
    for (char *letter = key; *letter; letter++)
        *letter = (char)(*letter == '\\' ? '/' : ascii_lower(*letter));
    return key + (strncmp(key, "./", 2) == 0 ? 2 : strspn(key, "/"));
}

static bool find_directory(const zip_archive *self, uint64_t *offset, uint64_t *count)
{
    const size_t size = self->data->size;
    for (size_t back = END_SIZE; back <= size && back <= END_SIZE + MAX_COMMENT; back++) {
        const char *end = record_at(self, size - back, END_SIZE, "PK\5\6");
        if (!end || little_u16(end + 20) > back - END_SIZE)
            continue;
        const char *locator = record_at(self, size - back - LOCATOR_SIZE, LOCATOR_SIZE, "PK\6\7");
        const char *end64 =
            locator ? record_at(self, little_u64(locator + 8), END64_SIZE, "PK\6\6") : NULL;
        *count = end64 ? little_u64(end64 + 32) : little_u16(end + 10);
        *offset = end64 ? little_u64(end64 + 48) : little_u32(end + 16);
        return true;
    }
    return false;
}

/* ZIP64 gives, in order, just those numbers that were too large for the record. */
static void read_extras(const char *at, size_t size, zip_entry *entry)
{
    while (size >= 4 && little_u16(at + 2) <= size - 4) {
        const size_t length = little_u16(at + 2);
        uint64_t *const numbers[] = {&entry->size, &entry->packed_size, &entry->offset};
        for (size_t i = 0, used = 0; little_u16(at) == EXTRA_ZIP64 && i < 3; i++) {
            if (*numbers[i] == UINT32_MAX && used + 8 <= length) {
                *numbers[i] = little_u64(at + 4 + used);
                used += 8;
            }
        }
        at += 4 + length;
        size -= 4 + length;
    }
}

static bool add_entry(zip_archive *self, const char *record)
{
    zip_entry *entry = array_extend(&self->entries, 1, sizeof *entry);
    if (!entry)
        return false;
    *entry = (zip_entry){.flags = little_u16(record + 8),
                         .method = little_u16(record + 10),
                         .checksum = little_u32(record + 16),
                         .packed_size = little_u32(record + 20),
                         .size = little_u32(record + 24),
                         .offset = little_u32(record + 42)};
    const size_t name_length = little_u16(record + 28);
    read_extras(record + RECORD_SIZE + name_length, little_u16(record + 30), entry);
    char key[PATH_CAPACITY];
    return rsti_name_index_set(&self->names, key_of(record + RECORD_SIZE, name_length, key),
                               self->entries.count - 1);
}

rst_status rsti_zip_open(zip_archive *self, const file_data *data, const char *path,
                         rst_error *error)
{
    *self = (zip_archive){.path = path, .data = data};
    uint64_t offset = 0;
    uint64_t count = 0;
    if (!find_directory(self, &offset, &count))
        return rsti_fail_safely(error, RST_ERROR_FORMAT,
                                "%s: is not a ZIP archive, or is cut short", path);
    if (count > ZIP_MAX_FILES)
        return rsti_fail_safely(error, RST_ERROR_LIMIT, "%s: holds more than the limit of %d files",
                                path, ZIP_MAX_FILES);
    for (uint64_t i = 0; i < count; i++) {
        const char *record = record_at(self, offset, RECORD_SIZE, "PK\1\2");
        const uint64_t size = record ? RECORD_SIZE + little_u16(record + 28) +
                                           little_u16(record + 30) + little_u16(record + 32)
                                     : 0;
        if (!record || !record_at(self, offset, size, ""))
            return rsti_fail_safely(error, RST_ERROR_FORMAT,
                                    "%s: offset %llu: the archive's directory is damaged", path,
                                    (unsigned long long)offset);
        if (!add_entry(self, record))
            return rsti_out_of_memory(error);
        offset += size;
    }
    return RST_OK;
}

bool rsti_zip_find(const zip_archive *self, const char *name, size_t *entry)
{
    char key[PATH_CAPACITY];
    return rsti_name_index_find(&self->names, key_of(name, PATH_CAPACITY, key), entry);
}

static rst_status check_entry(const zip_archive *self, const zip_entry *entry, const char *name,
                              rst_error *error)
{
    if (entry->flags & FLAG_ENCRYPTED)
        return rsti_fail_safely(error, RST_ERROR_UNSUPPORTED,
                                "%s: %s: is encrypted; save it without a password", self->path,
                                name);
    if (entry->method != METHOD_STORED && entry->method != METHOD_DEFLATE)
        return rsti_fail_safely(error, RST_ERROR_UNSUPPORTED,
                                "%s: %s: is packed by method %u, and only Deflate is read",
                                self->path, name, entry->method);
    if (entry->size > ZIP_MAX_FILE_SIZE)
        return rsti_fail_safely(error, RST_ERROR_LIMIT,
                                "%s: %s: would unpack to more than the limit of %d GiB", self->path,
                                name, (int)(ZIP_MAX_FILE_SIZE >> 30));
    const uint64_t total = self->unpacked + entry->size;
    if (total > ZIP_MAX_TOTAL_SIZE ||
        total > ZIP_ALLOWANCE + ZIP_MAX_RATIO * (uint64_t)self->data->size)
        return rsti_fail_safely(
            error, RST_ERROR_LIMIT,
            "%s: %s: the archive would unpack to more than the limit of %d times "
            "its size, or of %d GiB",
            self->path, name, ZIP_MAX_RATIO, (int)(ZIP_MAX_TOTAL_SIZE >> 30));
    return RST_OK;
}

static rst_status unpack(const zip_entry *entry, const char *packed, char *out)
{
    const size_t size = (size_t)entry->size;
    if (entry->method == METHOD_STORED) {
        if (entry->packed_size != size)
            return RST_ERROR_FORMAT;
        memcpy(out, packed, size);
    } else {
        struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
        if (!inflater)
            return RST_ERROR_MEMORY;
        const enum libdeflate_result result = libdeflate_deflate_decompress(
            inflater, packed, (size_t)entry->packed_size, out, size, NULL);
        libdeflate_free_decompressor(inflater);
        if (result != LIBDEFLATE_SUCCESS)
            return RST_ERROR_FORMAT;
    }
    out[size] = '\0';
    return libdeflate_crc32(0, out, size) == entry->checksum ? RST_OK : RST_ERROR_FORMAT;
}

rst_status rsti_zip_read(zip_archive *self, size_t entry, const char *name, file_data *contents,
                         rst_error *error)
{
    RSTI_ASSERT(entry < self->entries.count);
    const zip_entry *from = (const zip_entry *)self->entries.items + entry;
    *contents = (file_data){0};
    rst_status status = check_entry(self, from, name, error);
    if (status != RST_OK)
        return status;
    const char *header = record_at(self, from->offset, HEADER_SIZE, "PK\3\4");
    const uint64_t start =
        header ? from->offset + HEADER_SIZE + little_u16(header + 26) + little_u16(header + 28) : 0;
    const char *packed = header ? record_at(self, start, from->packed_size, "") : NULL;
    status = RST_ERROR_FORMAT;
    if (packed) {
        self->unpacked += from->size > from->packed_size ? from->size : from->packed_size;
        *contents = (file_data){malloc((size_t)from->size + 1), (size_t)from->size};
        status = contents->bytes ? unpack(from, packed, contents->bytes) : RST_ERROR_MEMORY;
    }
    if (status == RST_OK)
        return RST_OK;
    rsti_file_free(contents);
    if (status == RST_ERROR_MEMORY)
        return rsti_out_of_memory(error);
    return rsti_fail_safely(error, status, "%s: %s: is damaged in the archive", self->path, name);
}

void rsti_zip_close(zip_archive *self)
{
    array_free(&self->entries);
    rsti_name_index_free(&self->names);
}
