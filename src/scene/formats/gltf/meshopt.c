/* KHR_meshopt_compression, and EXT_meshopt_compression, which it extends. The library unpacks the
 * bytes. The filters are done here, since its own round differently from one instruction set to
 * another. */
#include "formats/gltf/reader.h"

#include "io/bytes.h"

#include <math.h>

#if defined(RSTI_MESHOPTIMIZER_LINKED)
#include <meshoptimizer.h>
#else
#include "io/system/library.h"
#endif

enum { MODE_ATTRIBUTES, MODE_TRIANGLES, MODE_INDICES };
enum { FILTER_NONE, FILTER_OCTAHEDRAL, FILTER_QUATERNION, FILTER_EXPONENTIAL, FILTER_COLOR };

typedef int decoder(void *to, size_t count, size_t stride, const unsigned char *from, size_t size);

/* Signed numbers of one byte or two. */
static float get(const char *element, size_t size, size_t index)
{
    return size == 1 ? (float)(int8_t)element[index]
                     : (float)(int16_t)little_u16(element + 2 * index);
}

static void put(char *element, size_t size, size_t index, float fraction)
{
    const float most = size == 1 ? INT8_MAX : INT16_MAX;
    const float scaled = fabsf(fraction) <= 1 ? fraction * most : copysignf(most, fraction);
    const int16_t rounded = (int16_t)(scaled + (scaled < 0 ? -0.5F : 0.5F));
    memcpy(element + size * index, &rounded, size);
}

static void unfold_octahedron(char *element, size_t size)
{
    float v[3] = {get(element, size, 0), get(element, size, 1)};
    v[2] = get(element, size, 2) - fabsf(v[0]) - fabsf(v[1]);
    for (int k = 0; k < 2 && v[2] < 0; k++)
        v[k] += v[k] < 0 ? -v[2] : v[2];
    const float length = sqrtf(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
    for (size_t k = 0; k < 3; k++)
        put(element, size, k, length > 0 ? v[k] / length : 0);
}

/* Three components, and in the fourth their scale and the place of the largest, which was left out.
 */
static void complete_quaternion(char *element)
{
    const int last = (int16_t)little_u16(element + 6);
    const float scale = sqrtf(0.5F) / (float)(last | 3);
    const float q[3] = {get(element, 2, 0) * scale, get(element, 2, 1) * scale,
                        get(element, 2, 2) * scale};
    const float rest = 1 - q[0] * q[0] - q[1] * q[1] - q[2] * q[2];
    const size_t largest = (size_t)(last & 3);
    for (size_t k = 0; k < 3; k++)
        put(element, 2, (largest + 1 + k) % 4, q[k]);
    put(element, 2, largest, sqrtf(rest > 0 ? rest : 0));
}

static void apply_exponent(char *element)
{
    const uint32_t word = little_u32(element);
    const int32_t mantissa = (int32_t)(word & 0x7fffff) - (int32_t)(word & 0x800000);
    const float value = ldexpf((float)mantissa, (int8_t)(word >> 24));
    memcpy(element, &value, sizeof value);
}

/* Luma, two signed chromas (YCoCg) and alpha, with any number of bits. Alpha has one bit fewer than
 * the others, and in its place a 1, which tells how many they have. */
static void restore_color(char *element, size_t size)
{
    const int32_t most = size == 1 ? UINT8_MAX : UINT16_MAX;
    const int32_t luma = (int32_t)get(element, size, 0) & most;
    const int32_t orange = (int32_t)get(element, size, 1);
    const int32_t green = (int32_t)get(element, size, 2);
    const int32_t marked = (int32_t)get(element, size, 3) & most;
    int32_t full = 1;
    while (full < marked)
        full = 2 * full + 1;
    const int32_t alpha = marked & full / 2;
    const int32_t rgba[4] = {luma + orange - green, luma + green, luma - orange - green,
                             2 * alpha + alpha % 2};
    for (size_t k = 0; k < 4; k++) {
        const int64_t within = rgba[k] < 0 ? 0 : rgba[k] < full ? rgba[k] : full;
        const uint16_t scaled = (uint16_t)((within * most + full / 2) / full);
        memcpy(element + size * k, &scaled, size);
    }
}

static void apply_filter(size_t filter, size_t stride, const file_data *data)
{
    const size_t step = filter == FILTER_EXPONENTIAL ? 4 : stride;
    for (size_t at = 0; filter != FILTER_NONE && at < data->size; at += step) {
        if (filter == FILTER_OCTAHEDRAL)
            unfold_octahedron(data->bytes + at, stride / 4);
        else if (filter == FILTER_QUATERNION)
            complete_quaternion(data->bytes + at);
        else if (filter == FILTER_COLOR)
            restore_color(data->bytes + at, stride / 4);
        else
            apply_exponent(data->bytes + at);
    }
}

/* The library would abort on any other combination. */
static bool fits(size_t mode, size_t filter, size_t stride, size_t count)
{
    if (mode != MODE_ATTRIBUTES)
        return (stride == 2 || stride == 4) && filter == FILTER_NONE &&
               (mode == MODE_INDICES || count % 3 == 0);
    if (filter == FILTER_OCTAHEDRAL || filter == FILTER_QUATERNION || filter == FILTER_COLOR)
        return stride == 8 || (stride == 4 && filter != FILTER_QUATERNION);
    return stride > 0 && stride <= 256 && stride % 4 == 0;
}

#if defined(RSTI_MESHOPTIMIZER_LINKED)

static decoder *find_decoder(gltf_reader *self, size_t mode)
{
    static decoder *const decoders[] = {meshopt_decodeVertexBuffer, meshopt_decodeIndexBuffer,
                                        meshopt_decodeIndexSequence};
    (void)self;
    return decoders[mode];
}

void rsti_gltf_close_meshopt(gltf_reader *self)
{
    (void)self;
}

#else

static decoder *find_decoder(gltf_reader *self, size_t mode)
{
    static const char *const names[] = {"meshopt_decodeVertexBuffer", "meshopt_decodeIndexBuffer",
                                        "meshopt_decodeIndexSequence"};
    if (!self->meshopt)
        self->meshopt = library_open(RSTI_MESHOPTIMIZER_NAME);
    decoder *decode = self->meshopt ? (decoder *)library_find(self->meshopt, names[mode]) : NULL;
    if (!decode)
        (void)rsti_gltf_fail(self, NULL, RST_ERROR_UNSUPPORTED,
                             "meshopt compression needs the library %s, which is not installed",
                             RSTI_MESHOPTIMIZER_NAME);
    return decode;
}

void rsti_gltf_close_meshopt(gltf_reader *self)
{
    library_close(self->meshopt);
}

#endif

/* A stream's first byte holds a mark of its mode, and below that its version. The library answers
 * -1 when it does not know that byte. */
static void fail_decoding(gltf_reader *self, const field *extension, size_t mode, gltf_bytes packed,
                          int answer)
{
    static const int marks[] = {
        [MODE_ATTRIBUTES] = 0xa, [MODE_TRIANGLES] = 0xe, [MODE_INDICES] = 0xd};
    if (answer == -1 && packed.size > 0 && packed.start[0] >> 4 == marks[mode])
        (void)rsti_gltf_fail(self, extension, RST_ERROR_UNSUPPORTED,
                             "its stream is of version %d, which is newer than the meshoptimizer "
                             "library that is installed",
                             packed.start[0] & 0xf);
    else
        (void)rsti_gltf_fail(self, extension, RST_ERROR_FORMAT, "its data is damaged");
}

void rsti_gltf_unpack_meshopt(gltf_reader *self, const field *extension, file_data *out)
{
    static const char *const modes[] = {"ATTRIBUTES", "TRIANGLES", "INDICES", NULL};
    static const char *const filters[] = {"NONE",        "OCTAHEDRAL", "QUATERNION",
                                          "EXPONENTIAL", "COLOR",      NULL};
    (void)rsti_gltf_require(self, extension, "mode");
    (void)rsti_gltf_require(self, extension, "count");
    const size_t mode = rsti_gltf_choice(self, extension, "mode", modes, MODE_ATTRIBUTES);
    const size_t filter = rsti_gltf_choice(self, extension, "filter", filters, FILTER_NONE);
    const size_t stride = rsti_gltf_whole(self, extension, "byteStride", 0);
    const size_t count = rsti_gltf_whole(self, extension, "count", 0);
    if (!fits(mode, filter, stride, count))
        (void)rsti_gltf_fail(self, extension, RST_ERROR_FORMAT,
                             "its mode, filter, byteStride and count do not go together");
    const gltf_bytes packed = rsti_gltf_range(self, extension);
    decoder *decode = rsti_gltf_afford(self, extension, (double)count * (double)stride)
                          ? find_decoder(self, mode)
                          : NULL;
    if (!decode)
        return;
    self->unpacked += count * stride;
    *out = (file_data){malloc(count * stride + 1), count * stride};
    if (!out->bytes) {
        (void)gltf_out_of_memory(self);
        return;
    }
    const int answer = decode(out->bytes, count, stride, packed.start, packed.size);
    if (answer == 0) {
        apply_filter(filter, stride, out);
    } else {
        fail_decoding(self, extension, mode, packed, answer);
        rsti_file_free(out);
    }
}
