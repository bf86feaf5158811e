/* Which scripts a test runs. With no argument it takes its usual seeds, from 1 on.
 *
 *     PROGRAM 17         just that seed
 *     PROGRAM 100 5000   those seeds
 *     PROGRAM FILE       a script, such as a failure prints */
#ifndef TESTS_OPENGL_RANDOM_CASES_H
#define TESTS_OPENGL_RANDOM_CASES_H

#include "opengl/random/grammar.h"
#include "opengl/random/session.h"
#include "testing.h"

#include <ctype.h>
#include <string.h>

typedef struct cases {
    long first, last;
    const char *path;
} cases;

static inline cases cases_from(int argc, char **argv, long usual_count)
{
    if (argc < 2)
        return (cases){1, usual_count, NULL};
    if (!isdigit(argv[1][0]))
        return (cases){0, 0, argv[1]};
    return (cases){strtol(argv[1], NULL, 10), strtol(argv[argc - 1], NULL, 10), NULL};
}

/* It lasts until the next call, and may be changed. */
static inline char *script_of(const cases *wanted, const char *rule, long seed, licence allowed)
{
    static char text[LONGEST_SCRIPT];
    if (!wanted->path)
        return write_script(rule, (uint64_t)seed, allowed);
    read_text(wanted->path, text, sizeof text);
    return text;
}

/* Prints the script without the steps that its failure does not need. */
static inline void print_needed_steps(char *script, bool (*fails)(const char *script))
{
    static char shorter[LONGEST_SCRIPT];
    for (int steps = 16; steps > 0; steps /= 4) {
        for (size_t end = strlen(script), start; end > 0; end = start) {
            start = end - 1;
            for (int passed = 0; start > 0; start--)
                if (script[start - 1] == '\n' && ++passed == steps)
                    break;
            memcpy(shorter, script, start);
            memcpy(shorter + start, script + end, strlen(script + end) + 1);
            if (fails(shorter))
                memcpy(script, shorter, strlen(shorter) + 1);
        }
    }
    (void)fputs(script, stderr);
}

#endif
