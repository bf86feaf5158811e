/* glTF's accessors: interleaved, normalised and sparse. */
#include "formats/gltf/reader.h"

#include "io/bytes.h"
#include "platform/assert.h"

static uint32_t load_unsigned(const uint8_t *at, gltf_component type)
{
    if (gltf_component_size(type) == 1)
        return *at;
    return gltf_component_size(type) == 2 ? little_u16(at) : little_u32(at);
}

static float load_float(const uint8_t *at, gltf_component type, bool normalized)
{
    const uint32_t bits = load_unsigned(at, type);
    if (type == GLTF_FLOAT)
        return float_from_bits(bits);
    const bool is_signed = type == GLTF_BYTE || type == GLTF_SHORT;
    const int64_t range = INT64_C(1) << (8 * gltf_component_size(type) - is_signed);
    const float value = (float)(is_signed && bits >= range ? bits - 2 * range : bits);
    if (!normalized)
        return value;
    const float fraction = value / (float)(range - 1);
    return fraction > -1 ? fraction : -1;
}

/* The number before GLTF_UNSIGNED_INT is OpenGL's signed int, which glTF does not have. */
static bool is_component(size_t type)
{
    return type >= GLTF_BYTE && type <= GLTF_FLOAT && type != GLTF_UNSIGNED_INT - 1;
}

static gltf_component read_component(gltf_reader *self, const field *object)
{
    (void)rsti_gltf_require(self, object, "componentType");
    const size_t type = rsti_gltf_whole(self, object, "componentType", GLTF_FLOAT);
    if (is_component(type))
        return (gltf_component)type;
    (void)rsti_gltf_fail(self, object, RST_ERROR_FORMAT, "%zu is not a componentType", type);
    return GLTF_FLOAT;
}

/* Where `count` elements start. Without `stride` they are packed, whatever the view says. */
static const uint8_t *locate(gltf_reader *self, const field *object, size_t count,
                             size_t element_size, size_t *stride)
{
    const size_t index = rsti_gltf_reference(self, object, "bufferView", GLTF_VIEWS);
    if (index == GLTF_NONE)
        return NULL;
    const field view = gltf_object(self, GLTF_VIEWS, index);
    const size_t stated = stride ? rsti_gltf_whole(self, &view, "byteStride", 0) : 0;
    const size_t step = stated ? stated : element_size;
    if (step < element_size || step > UINT16_MAX)
        (void)rsti_gltf_fail(self, object, RST_ERROR_FORMAT,
                             "its elements have %zu bytes, and its view's byteStride is %zu",
                             element_size, step);
    const gltf_bytes bytes = rsti_gltf_view(self, index);
    const size_t offset = rsti_gltf_whole(self, object, "byteOffset", 0);
    const uint64_t end = offset + (count ? (uint64_t)(count - 1) * step + element_size : 0);
    if (end > bytes.size)
        (void)rsti_gltf_fail(self, object, RST_ERROR_FORMAT,
                             "its %zu elements end at byte %llu of a view that has %zu", count,
                             (unsigned long long)end, bytes.size);
    if (stride)
        *stride = step;
    return self->failed ? NULL : bytes.start + offset;
}

static uint32_t sparse_index(const gltf_accessor *accessor, size_t i)
{
    return load_unsigned(accessor->sparse_indices + i * gltf_component_size(accessor->sparse_type),
                         accessor->sparse_type);
}

static void read_sparse(gltf_reader *self, const field *sparse, gltf_accessor *to)
{
    const field indices = rsti_gltf_member(self, sparse, "indices", JSON_OBJECT);
    const field values = rsti_gltf_member(self, sparse, "values", JSON_OBJECT);
    (void)rsti_gltf_require(self, sparse, "count");
    const size_t count = rsti_gltf_whole(self, sparse, "count", 0);
    if (count > to->count)
        (void)rsti_gltf_fail(self, sparse, RST_ERROR_FORMAT, "replaces %zu elements of %zu", count,
                             to->count);
    (void)rsti_gltf_require(self, &indices, "bufferView");
    (void)rsti_gltf_require(self, &values, "bufferView");
    to->sparse_type = read_component(self, &indices);
    to->sparse_indices = locate(self, &indices, count, gltf_component_size(to->sparse_type), NULL);
    to->sparse_values =
        locate(self, &values, count, to->width * gltf_component_size(to->type), NULL);
    /* Many accessors can share these indices, and each checks them, so that counts against the
     * allowance. */
    if (!to->sparse_indices || !to->sparse_values || !rsti_gltf_afford(self, sparse, (double)count))
        return;
    self->unpacked += count;
    for (size_t i = 0; i < count && !self->failed; i++)
        if (sparse_index(to, i) >= to->count ||
            (i > 0 && sparse_index(to, i) <= sparse_index(to, i - 1)))
            (void)rsti_gltf_fail(self, &indices, RST_ERROR_FORMAT,
                                 "they must rise and stay below %zu, and number %zu is %u",
                                 to->count, i, sparse_index(to, i));
    to->sparse_count = count;
}

static void read_accessor(gltf_reader *self, size_t index, gltf_accessor *to)
{
    /* Nothing that we read is a MAT2 or a MAT3. */
    static const char *const shapes[] = {"SCALAR", "VEC2", "VEC3", "VEC4", "MAT4", NULL};
    static const size_t widths[] = {1, 2, 3, 4, 16};
    const field object = gltf_object(self, GLTF_ACCESSORS, index);
    (void)rsti_gltf_require(self, &object, "count");
    (void)rsti_gltf_require(self, &object, "type");
    to->type = read_component(self, &object);
    to->width = widths[rsti_gltf_choice(self, &object, "type", shapes, 0)];
    to->normalized = gltf_flag(self, &object, "normalized");
    to->count = rsti_gltf_whole(self, &object, "count", 0);
    if (to->count > GLTF_MAX_COUNT)
        (void)rsti_gltf_fail(self, &object, RST_ERROR_LIMIT,
                             "its count of %zu is above the limit of %d", to->count,
                             GLTF_MAX_COUNT);
    to->data =
        locate(self, &object, to->count, to->width * gltf_component_size(to->type), &to->stride);
    const field sparse = rsti_gltf_member(self, &object, "sparse", JSON_OBJECT);
    if (sparse.json)
        read_sparse(self, &sparse, to);
}

const gltf_accessor *rsti_gltf_accessor(gltf_reader *self, const field *object, const char *key,
                                        size_t least, size_t most)
{
    const field number = rsti_gltf_member(self, object, key, JSON_NUMBER);
    const size_t index = rsti_gltf_index(self, &number, &self->lists[GLTF_ACCESSORS]);
    if (index == GLTF_NONE)
        return NULL;
    gltf_accessor *accessor = &self->accessors[index];
    if (accessor->width == 0) {
        read_accessor(self, index, accessor);
        if (self->failed)
            *accessor = (gltf_accessor){0}; /* reading may recover, and come to it again */
    }
    if (accessor->width < least || accessor->width > most)
        (void)rsti_gltf_fail(self, &number, RST_ERROR_FORMAT,
                             "needs elements of %zu numbers, and those of accessors[%zu] have %zu",
                             least, index, accessor->width);
    return self->failed ? NULL : accessor;
}

void rsti_gltf_accessor_over(gltf_reader *self, const field *object, const char *key,
                             gltf_accessor *unpacked)
{
    const field declared =
        gltf_object(self, GLTF_ACCESSORS, rsti_gltf_reference(self, object, key, GLTF_ACCESSORS));
    const gltf_component type = read_component(self, &declared);
    /* An accessor of floats cannot say whether the stream's integers are fractions. */
    unpacked->normalized =
        gltf_flag(self, &declared, "normalized") || (type == GLTF_FLOAT && unpacked->normalized);
    const field sparse = rsti_gltf_member(self, &declared, "sparse", JSON_OBJECT);
    if (sparse.json && type == unpacked->type)
        read_sparse(self, &sparse, unpacked);
}

/* NULL for an element of zeros. */
static const uint8_t *find_element(const gltf_accessor *accessor, size_t index)
{
    RSTI_ASSERT(index < accessor->count);
    size_t low = 0;
    for (size_t high = accessor->sparse_count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (sparse_index(accessor, middle) < index)
            low = middle + 1;
        else
            high = middle;
    }
    if (low < accessor->sparse_count && sparse_index(accessor, low) == index)
        return accessor->sparse_values +
               low * accessor->width * gltf_component_size(accessor->type);
    return accessor->data ? accessor->data + index * accessor->stride : NULL;
}

void rsti_gltf_element(const gltf_accessor *accessor, size_t index, float *out)
{
    const uint8_t *at = find_element(accessor, index);
    for (size_t i = 0; i < accessor->width; i++)
        out[i] = at ? load_float(at + i * gltf_component_size(accessor->type), accessor->type,
                                 accessor->normalized)
                    : 0;
}

uint32_t rsti_gltf_index_at(const gltf_accessor *accessor, size_t index)
{
    RSTI_ASSERT(accessor->width == 1 && accessor->type != GLTF_FLOAT);
    const uint8_t *at = find_element(accessor, index);
    return at ? load_unsigned(at, accessor->type) : 0;
}
