/* --threads and --isa. */
#include "common/scene_flags.h"

#include "platform/error.h"

static rst_status read_threads(const char *text, void *target, rst_error *error)
{
    int *threads = target;
    if (flag_integers(text, ',', 1, threads) && *threads >= 0 && *threads <= RST_MAX_THREADS)
        return RST_OK;
    return rsti_fail(error, RST_ERROR_ARGUMENT, "expected 1 to %d, or 0 for every CPU",
                     RST_MAX_THREADS);
}

static rst_status read_isa(const char *text, void *target, rst_error *error)
{
    const char *words[RST_ISA_AVX512 + 2] = {0};
    for (int isa = RST_ISA_AUTO; isa <= RST_ISA_AVX512; isa++)
        words[isa] = rst_isa_name((rst_isa)isa);
    int index = 0;
    const rst_status status = flag_word(text, words, &index, error);
    *(rst_isa *)target = (rst_isa)index;
    return status;
}

flag_group context_flags(rst_context_desc *desc)
{
    static const flag flags[] = {
        {"--threads", "N", "how many (every CPU that the process may use)", read_threads,
         offsetof(rst_context_desc, threads), NULL},
        {"--isa", "NAME", "auto, portable, avx2 or avx512", read_isa,
         offsetof(rst_context_desc, isa), NULL},
        {0},
    };
    return (flag_group){"Speed flags, which never change a pixel", flags, desc};
}
