/* libFuzzer's entry, for the reader that FUZZ_READER names, which FUZZ_FUNCTION knows. */
#include "targets.h"

#include <stdint.h>

#ifndef FUZZ_READER
#define FUZZ_READER "obj"
#define FUZZ_FUNCTION fuzz_reader
#endif

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    (void)FUZZ_FUNCTION(FUZZ_READER, bytes, size);
    return 0;
}
