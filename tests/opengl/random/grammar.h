/* Writes scripts at random, by the grammar in sequences.txt. */
#ifndef TESTS_OPENGL_RANDOM_GRAMMAR_H
#define TESTS_OPENGL_RANDOM_GRAMMAR_H

#include "support/random.h"

/* Each allows all that the one before does. */
typedef enum licence {
    SPECIFIED,      /* every driver must give nearly the same */
    LEFT_TO_DRIVER, /* correct, though drivers may differ */
    HOSTILE,
} licence;

/* The result lasts until the next call. A seed gives the same on every machine. */
char *write_script(const char *rule, uint64_t seed, licence allowed);

/* One of the enums that the grammar mentions, so one that means something to some command. */
const char *familiar_enum(generator *random);

#endif
