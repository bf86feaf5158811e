/* Loading models from strings and files, and measuring what comes out. */
#ifndef TESTS_SUPPORT_LOADING_H
#define TESTS_SUPPORT_LOADING_H

#include "formats/model_load.h"
#include "testing.h"

#include <string.h>

/* Of the last load, a line each. */
extern char warnings[16384];
extern char dependencies[16384];

void write_bytes(const char *path, const void *bytes, size_t size);
void write_text(const char *path, const char *text);

/* The model lasts until the next load. A failure fails the test. */
model *load_bytes(const char *path, const void *bytes, size_t size);
model *load_text(const char *path, const char *text);

void assert_bytes_refused(const char *path, const void *bytes, size_t size, rst_status status,
                          const char *message);
void assert_refused(const char *path, const char *text, const char *message);
void assert_contains(const char *text, const char *part);

/* A group's teardown. */
int forget_model(void **state);

mesh_counts drawn(const model *loaded);

size_t corner_count(const model_part *part);

/* A slot's value at a corner, with colours from 0 to 1. */
rst_vec4 corner_value(const model_part *part, int slot, size_t corner);

/* In the file's coordinates. */
rst_vec3 corner_position(const model_part *part, size_t corner);

/* The triangles' areas added up, whichever way each faces. */
double total_area(const model_part *part);

/* Takes an rst_vec3 or an rst_vec4. */
#define assert_xyz(vector, expected_x, expected_y, expected_z)                                     \
    (assert_near((vector).x, expected_x, 1e-6), assert_near((vector).y, expected_y, 1e-6),         \
     assert_near((vector).z, expected_z, 1e-6))

/* A whole uncompressed TGA of one row of BGRA pixels, as a string literal. */
#define TGA(width, pixels) "\0\0\2\0\0\0\0\0\0\0\0\0" width "\0\1\0\x20\x08" pixels

/* GLB from JSON in which ' stands for ", and the bytes of its one buffer. The asset and the buffer
 * are added, and so are buffer views 0 to 15, which start 64 bytes apart and run to the end.
 * The last has a stride of 16. */
typedef struct glb_file {
    char bytes[1 << 20];
    size_t size;
} glb_file;

typedef union glb_view {
    float floats[16];
    uint16_t shorts[32];
    uint8_t bytes[64];
} glb_view;

const glb_file *make_glb(const char *json, const glb_view views[16]);
model *load_glb(const char *json, const glb_view views[16]);

#endif
