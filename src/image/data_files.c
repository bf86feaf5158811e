#include "image/data_files.h"

#include "io/output_file.h"
#include "platform/error.h"
#include "platform/image.h"

#include <rastrum/image.h>

#include <stdlib.h>
#include <string.h>

enum { PFM_HEADER_ROOM = 32 };

static size_t size_in_bytes(const rst_image *image)
{
    return (size_t)image->width * (size_t)image->height * 4;
}

static void copy_little_endian(const rst_image *image, bool from_bottom, uint8_t *out)
{
    for (int y = 0; y < image->height; y++) {
        const uint8_t *in = image_row(image, from_bottom ? image->height - 1 - y : y);
        for (int x = 0; x < image->width; x++, in += 4) {
            uint32_t bits = 0;
            memcpy(&bits, in, sizeof bits);
            for (int shift = 0; shift < 32; shift += 8)
                *out++ = (uint8_t)(bits >> shift);
        }
    }
}

rst_status rsti_write_depth(const rst_frame *frame, const char *path, rst_error *error)
{
    const rst_image *depth = &frame->depth;
    uint8_t *file = malloc(PFM_HEADER_ROOM + size_in_bytes(depth));
    if (!file)
        return rsti_out_of_memory(error);
    const int header =
        snprintf((char *)file, PFM_HEADER_ROOM, "Pf\n%d %d\n-1.0\n", depth->width, depth->height);
    copy_little_endian(depth, true, file + header);
    const rst_status status =
        rsti_write_file(path, file, (size_t)header + size_in_bytes(depth), error);
    free(file);
    return status;
}

rst_status rsti_write_ids(const rst_frame *frame, const char *path, rst_error *error)
{
    const rst_image picture = {
        .width = frame->ids.width,
        .height = frame->ids.height,
        .pixels = malloc(size_in_bytes(&frame->ids)),
    };
    if (!picture.pixels)
        return rsti_out_of_memory(error);
    copy_little_endian(&frame->ids, false, picture.pixels);
    const rst_status status = rst_image_write_png(&picture, path, RST_PNG_RGB, error);
    free(picture.pixels);
    return status;
}
