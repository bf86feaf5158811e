/* Compressing a PNG's filtered rows. */
#ifndef RASTRUM_IMAGE_DEFLATE_H
#define RASTRUM_IMAGE_DEFLATE_H

#include <stddef.h>
#include <stdint.h>

/* A zlib stream, which the caller frees. NULL if out of memory. */
uint8_t *rsti_deflate_rows(const uint8_t *rows, size_t size, size_t *compressed_size);

#endif
