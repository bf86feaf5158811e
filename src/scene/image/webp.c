#include "image/decoders.h"

#include "platform/error.h"
#include "platform/huge_pages.h"

#include <stdlib.h>

#ifdef RSTI_HAVE_WEBP
#include <webp/decode.h>

static rst_status explain(VP8StatusCode code, const encoded_image *file, rst_error *error)
{
    if (code == VP8_STATUS_OUT_OF_MEMORY)
        return rsti_out_of_memory(error);
    if (code == VP8_STATUS_NOT_ENOUGH_DATA)
        return fail_cut_short(file, error);
    return rsti_fail_safely(error, RST_ERROR_FORMAT, "%s: is a broken WebP picture", file->name);
}

rst_status rsti_webp_measure(encoded_image *file, rst_error *error)
{
    WebPBitstreamFeatures features;
    const VP8StatusCode code = WebPGetFeatures(file->bytes, file->size, &features);
    if (code != VP8_STATUS_OK)
        return explain(code, file, error);
    if (features.has_animation)
        return rsti_fail_safely(error, RST_ERROR_UNSUPPORTED,
                                "%s: is an animated WebP, and only still ones are read",
                                file->name);
    file->width = features.width;
    file->height = features.height;
    file->may_have_alpha = features.has_alpha;
    return RST_OK;
}

rst_status rsti_webp_decode(const encoded_image *file, uint8_t **rgba, rst_error *error)
{
    WebPDecoderConfig config;
    if (!WebPInitDecoderConfig(&config))
        return rsti_fail_safely(error, RST_ERROR_UNSUPPORTED,
                                "%s: libwebp is not the version that this build needs", file->name);
    const size_t size = 4 * (size_t)(file->width * file->height);
    uint8_t *pixels = prefer_huge_pages(malloc(size), size);
    if (!pixels)
        return rsti_out_of_memory(error);
    config.output.colorspace = MODE_RGBA;
    config.output.is_external_memory = 1;
    config.output.u.RGBA = (WebPRGBABuffer){pixels, 4 * (int)file->width, size};
    const VP8StatusCode code = WebPDecode(file->bytes, file->size, &config);
    if (code != VP8_STATUS_OK) {
        free(pixels);
        return explain(code, file, error);
    }
    *rgba = pixels;
    return RST_OK;
}

#else

rst_status rsti_webp_measure(encoded_image *file, rst_error *error)
{
    return rsti_fail_safely(error, RST_ERROR_UNSUPPORTED,
                            "%s: is a WebP picture, and this build has no libwebp", file->name);
}

rst_status rsti_webp_decode(const encoded_image *file, uint8_t **rgba, rst_error *error)
{
    (void)rgba;
    return rsti_webp_measure(&(encoded_image){.name = file->name}, error);
}

#endif
