/* Writing the lists of a scene file. */
#ifndef TESTS_BENCH_SCENE_TEXT_H
#define TESTS_BENCH_SCENE_TEXT_H

#include <stdio.h>

/* "key": [[...], [...]] */
static inline void write_rows(FILE *file, const char *key, const float *numbers, size_t rows,
                              size_t width)
{
    fprintf(file, "\"%s\": [", key);
    for (size_t i = 0; i < rows * width; i++) {
        const char *row_start = i == 0 ? "[" : "], [";
        fprintf(file, "%s%.6g", i % width ? ", " : row_start, (double)numbers[i]);
    }
    fputs("]]", file);
}

#endif
