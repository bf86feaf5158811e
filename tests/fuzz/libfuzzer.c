/* libFuzzer's entry, for the reader that FUZZ_READER names. */
#include "targets.h"

#include <stdint.h>

#ifndef FUZZ_READER
#define FUZZ_READER "obj"
#endif

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    (void)fuzz_reader(FUZZ_READER, bytes, size);
    return 0;
}
