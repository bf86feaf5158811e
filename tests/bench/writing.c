#include "bench/writing.h"

#include "bench/subject.h"
#include "support/random.h"

#include <math.h>
#include <stdlib.h>

FILE *create(const char *path)
{
    FILE *file = fopen(path, "w");
    if (!file)
        die("cannot write %s", path);
    return file;
}

void finish(FILE *file, const char *ending)
{
    fputs(ending, file);
    const bool failed = ferror(file) != 0;
    if (fclose(file) != 0 || failed)
        die("cannot write the scenes");
}

void write_texture(const char *path, int side, rst_color (*paint)(double u, double v, double noise))
{
    generator random = {1};
    uint8_t(*pixels)[4] = allocate((size_t)side * (size_t)side, 4);
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
            const rst_color c = paint((2.0 * x + 1) / side - 1, (2.0 * y + 1) / side - 1,
                                      random_real(&random, 0, 1));
            const float channels[] = {c.r, c.g, c.b, c.a};
            for (int k = 0; k < 4; k++)
                pixels[y * side + x][k] = (uint8_t)lroundf(255 * channels[k]);
        }
    }
    check(rst_image_write_png(&(rst_image){side, side, RST_FORMAT_RGBA8, pixels}, path,
                              RST_PNG_RGBA, &last_error));
    free(pixels);
}
