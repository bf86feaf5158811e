/* Prints one hash of all that our driver gives back for the random sequences and shaders. Every
 * build must print the same, whatever RASTRUM_GL_THREADS and RASTRUM_GL_ISA say. */
#include "opengl/random/grammar.h"
#include "opengl/random/shaders.h"

#include <inttypes.h>

enum { SEEDS = 100 };

int main(void)
{
    uint64_t hash = 0;
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        hash = hash * 31 + hash_script(write_script("sequence", seed, LEFT_TO_DRIVER), false);
        hash = hash * 31 + hash_shader(seed, LEFT_TO_DRIVER);
    }
    return printf("%016" PRIx64 "\n", hash) < 0;
}
