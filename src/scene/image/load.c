#include <rastrum/image.h>

#include "image/decode.h"
#include "platform/error.h"

#include <stdlib.h>

rst_status rst_image_load(const char *path, rst_image *image, rst_error *error)
{
    if (image)
        *image = (rst_image){0};
    if (!path || !image)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "loading needs a path and a picture to fill");
    const rst_status status = rsti_image_read(path, FILE_NAMED_BY_USER, NULL, image, error);
    return rsti_name_memory_failure(error, status, path);
}

void rst_image_free(rst_image *image)
{
    if (image) {
        free(image->pixels);
        *image = (rst_image){0};
    }
}
