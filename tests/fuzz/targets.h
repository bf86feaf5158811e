/* One function for each reader. It reads any bytes, touches no file, and aborts if the result
 * breaks a promise that the rest of Rastrum relies on. */
#ifndef TESTS_FUZZ_TARGETS_H
#define TESTS_FUZZ_TARGETS_H

#include <stdbool.h>
#include <stddef.h>

/* `reader` is the name of a folder of seeds. Returns whether it took the input. */
bool fuzz_reader(const char *reader, const void *bytes, size_t size);

/* The same for the GLSL compiler, whose folders' names start with "glsl_". */
bool fuzz_glsl(const char *target, const void *bytes, size_t size);

#endif
