/* Layers are sampled in sRGB and blended in linear light, as the materials extension says. */
#include "formats/3mf/package.h"

#include "formats/soup.h"
#include "image/decode.h"
#include "platform/image.h"

#define MAX_LAYER_TEXELS (UINT64_C(1) << 28)

enum { LINEAR_STEPS = 4095 };

struct layer_curves {
    float to_linear[256];
    uint8_t to_srgb[LINEAR_STEPS + 1];
};

static bool make_curves(package *self)
{
    struct layer_curves *curves = self->curves = malloc(sizeof *curves);
    if (!curves)
        return reader_out_of_memory(self->reader);
    for (int i = 0; i < 256; i++)
        curves->to_linear[i] = (float)srgb_decoded(i / 255.0);
    for (int i = 0; i <= LINEAR_STEPS; i++)
        curves->to_srgb[i] = soup_color_byte(srgb_encoded((double)i / LINEAR_STEPS));
    return true;
}

resource *rsti_3mf_group_of(const package *self, resource_id id, const uint32_t indices[3])
{
    resource *found = rsti_3mf_resource(self, id);
    if (!found || found->kind == RESOURCE_PICTURE)
        return NULL;
    const size_t count = found->group.properties.count;
    return indices[0] < count && indices[1] < count && indices[2] < count ? found : NULL;
}

resource *rsti_3mf_picture_of(const package *self, const resource *coordinates)
{
    resource *found =
        rsti_3mf_resource(self, (resource_id){coordinates->part, coordinates->group.sources[0]});
    return found && found->kind == RESOURCE_PICTURE ? found : NULL;
}

static bool decode_file(package *self, const file_data *file, const char *name, rst_image *image)
{
    rst_error *error = &self->reader->error;
    int width = 0;
    int height = 0;
    bool has_alpha = false;
    if (rsti_image_measure(file->bytes, file->size, name, &width, &height, &has_alpha, error) !=
        RST_OK)
        return false;
    self->layer_texels += (uint64_t)width * (uint64_t)height;
    if (self->layer_texels <= MAX_LAYER_TEXELS)
        return rsti_image_decode(file->bytes, file->size, name, image, error) == RST_OK;
    (void)rsti_fail_safely(error, RST_ERROR_LIMIT,
                           "%s: its layers have more than the limit of %llu pixels",
                           self->reader->source.path, (unsigned long long)MAX_LAYER_TEXELS);
    return false;
}

static bool decode(package *self, resource *source)
{
    char name[PATH_CAPACITY];
    file_data file;
    source->picture.decoded = true;
    const bool ok = rsti_3mf_read_picture(self, source, name, &file) &&
                    (!file.bytes || decode_file(self, &file, name, &source->picture.image) ||
                     rsti_model_reader_downgrade_error(self->reader, "this texture"));
    rsti_file_free(&file);
    return ok;
}

static void read_corners(const resource *source, const uint32_t indices[3], layer *to)
{
    const property *properties = source->group.properties.items;
    for (int corner = 0; corner < 3; corner++) {
        /* A material has no gradient. */
        const property *from =
            &properties[indices[source->kind == RESOURCE_MATERIALS ? 0 : corner]];
        for (int k = 0; k < (to->picture ? 2 : 4); k++)
            to->corners[corner][k] = to->picture ? from->uv[k] : (float)from->color[k];
    }
}

bool rsti_3mf_stack_layers(package *self, const resource *group, const package_triangle *triangle,
                           layer_stack *stack)
{
    const property *multis = group->group.properties.items;
    const uint32_t *all_indices = group->group.indices.items;
    *stack = (layer_stack){0};
    if (!self->curves && !make_curves(self))
        return false;
    for (size_t i = 0; i < group->group.source_count; i++) {
        uint32_t indices[3];
        for (int k = 0; k < 3; k++)
            indices[k] = all_indices[multis[triangle->properties[k]].first_index + i];
        const resource *source =
            rsti_3mf_group_of(self, (resource_id){group->part, group->group.sources[i]}, indices);
        const bool textured = source && source->kind == RESOURCE_COORDINATES;
        resource *pictured = textured ? rsti_3mf_picture_of(self, source) : NULL;
        if (!source || source->kind == RESOURCE_LAYERS || (textured && !pictured)) {
            stack->count = 0;
            return true;
        }
        if (pictured && !pictured->picture.decoded && !decode(self, pictured))
            return false;
        if (pictured && !pictured->picture.image.pixels)
            continue;
        layer *added = &stack->layers[stack->count++];
        added->picture = pictured ? &pictured->picture : NULL;
        added->multiplies = group->group.multiplies[i];
        read_corners(source, indices, added);
        stack->on_material |= i == 0 && source->kind == RESOURCE_MATERIALS;
        stack->has_picture |= textured;
    }
    return true;
}

static int wrapped(int texel, int size, rst_wrap wrap)
{
    if (texel >= 0 && texel < size)
        return texel;
    if (wrap == RST_WRAP_CLAMP)
        return texel < 0 ? 0 : size - 1;
    const int period = wrap == RST_WRAP_MIRROR ? 2 * size : size;
    const int within = (texel % period + period) % period;
    return within < size ? within : period - 1 - within;
}

/* The two texels along one axis, and the weight of the second. */
static float find_texels(float coordinate, int size, rst_wrap wrap, rst_filter filter,
                         int texels[2])
{
    const float far = 1e9F;
    const float centred = coordinate * (float)size - (filter == RST_FILTER_LINEAR ? 0.5F : 0);
    const float at = centred > -far && centred < far ? centred : 0;
    const int first = (int)at - (at < (float)(int)at);
    texels[0] = wrapped(first, size, wrap);
    texels[1] = wrapped(first + 1, size, wrap);
    return filter == RST_FILTER_LINEAR ? at - (float)first : 0;
}

static void sample(const picture *from, float u, float v, float rgba[4])
{
    const rst_image *image = &from->image;
    const rst_sampler *sampler = &from->sampler;
    int x[2];
    int y[2];
    const float right = find_texels(u, image->width, sampler->wrap_u, sampler->magnify, x);
    const float up = find_texels(v, image->height, sampler->wrap_v, sampler->magnify, y);
    const uint8_t *lower = image_row(image, image->height - 1 - y[0]);
    const uint8_t *upper = image_row(image, image->height - 1 - y[1]);
    for (int k = 0; k < 4; k++)
        rgba[k] = (1 - up) * ((1 - right) * lower[4 * x[0] + k] + right * lower[4 * x[1] + k]) +
                  up * ((1 - right) * upper[4 * x[0] + k] + right * upper[4 * x[1] + k]);
    if ((from->clear_outside[0] && (u < 0 || u > 1)) ||
        (from->clear_outside[1] && (v < 0 || v > 1)))
        rgba[3] = 0;
}

static void linear_color(const package *self, const layer *from, const float weights[3],
                         float rgba[4])
{
    for (int k = 0; k < 4; k++)
        rgba[k] = weights[0] * from->corners[0][k] + weights[1] * from->corners[1][k] +
                  weights[2] * from->corners[2][k];
    if (from->picture)
        sample(from->picture, rgba[0], rgba[1], rgba);
    for (int k = 0; k < 4; k++) {
        const int level = rgba[k] < 255 ? (rgba[k] > 0 ? (int)(rgba[k] + 0.5F) : 0) : 255;
        rgba[k] = k < 3 ? self->curves->to_linear[level] : (float)level / 255;
    }
}

static void blend(float below[4], const float above[4], bool multiplies)
{
    for (int k = 0; k < 4; k++)
        below[k] = multiplies ? below[k] * above[k]
                              : (k < 3 ? above[k] : 1) * above[3] + below[k] * (1 - above[3]);
}

/* A material shows through wherever the layers above it, taken together, are clear. */
void rsti_3mf_blend_layers(const package *self, const layer_stack *stack, const float weights[3],
                           uint8_t rgba[4])
{
    const size_t first = stack->on_material && stack->count > 1;
    float sum[4];
    float next[4];
    linear_color(self, &stack->layers[first], weights, sum);
    for (size_t i = first + 1; i < stack->count; i++) {
        linear_color(self, &stack->layers[i], weights, next);
        blend(sum, next, stack->layers[i].multiplies);
    }
    if (first > 0) {
        linear_color(self, &stack->layers[0], weights, next);
        blend(next, sum, false);
    }
    for (int k = 0; k < 3; k++)
        rgba[k] = self->curves->to_srgb[(int)((first > 0 ? next : sum)[k] * LINEAR_STEPS + 0.5F)];
    rgba[3] = 255;
}
