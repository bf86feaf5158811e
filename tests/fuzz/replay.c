/* The fuzz targets in any build: every seed loads, and no damage to one breaks a promise. */
#include "support/random.h"
#include "targets.h"
#include "testing.h"

#include "io/file.h"

#include <glob.h>
#include <stdio.h>
#include <string.h>

enum { CUTS = 60, MUTATIONS = 200 };

static bool fuzz(const char *reader, const void *bytes, size_t size)
{
#ifdef FUZZ_GLSL
    if (strncmp(reader, "glsl_", strlen("glsl_")) == 0)
        return fuzz_glsl(reader, bytes, size);
#endif
    return fuzz_reader(reader, bytes, size);
}

static void damage(const char *reader, file_data *seed)
{
    static const char likely[] = "0123456789-. \n/\\\"\xff";
    generator random = {seed->size};
    for (int i = 0; i < CUTS; i++)
        (void)fuzz(reader, seed->bytes, (size_t)random_int(&random, 0, (int)seed->size));
    for (int i = 0; i < MUTATIONS; i++) {
        char *byte = &seed->bytes[random_int(&random, 0, (int)seed->size - 1)];
        const char was = *byte;
        *byte = likely[random_int(&random, 0, sizeof likely - 1)];
        (void)fuzz(reader, seed->bytes, seed->size);
        *byte = was;
    }
}

static void seeds_load_and_survive_damage(void **state)
{
    const char *reader = *state;
    char pattern[1024];
    (void)snprintf(pattern, sizeof pattern, "%s/tests/fuzz/seeds/%s/*", RASTRUM_SOURCE_DIR, reader);
    glob_t paths;
    assert_int_equal(glob(pattern, 0, NULL, &paths), 0);
    for (size_t i = 0; i < paths.gl_pathc; i++) {
        file_data seed;
        assert_int_equal(rsti_file_read(paths.gl_pathv[i], FILE_NAMED_BY_FILE, NULL, &seed, NULL),
                         RST_OK);
        if (!fuzz(reader, seed.bytes, seed.size))
            fail_msg("%s is refused", paths.gl_pathv[i]);
        damage(reader, &seed);
        rsti_file_free(&seed);
    }
    globfree(&paths);
}

int main(void)
{
    static char *const readers[] = {
        "obj",          "mtl",       "stl",
        "ply",          "gltf",      "scene",
        "transforms",   "image",     "hdr",
        "array",
#ifdef RSTI_HAVE_DRACO
        "draco",
#endif
#ifdef RSTI_HAVE_MESHOPTIMIZER
        "meshopt",
#endif
#ifdef RSTI_HAVE_WEBP
        "webp",
#endif
#ifdef RSTI_HAVE_EXPAT
        "3mf",          "3mf_parts",
#endif
#ifdef FUZZ_GLSL
        "glsl_compile", "glsl_run",  "glsl_generated",
#endif
    };
    struct CMUnitTest tests[sizeof readers / sizeof *readers];
    for (size_t i = 0; i < sizeof readers / sizeof *readers; i++)
        tests[i] = (struct CMUnitTest){readers[i], seeds_load_and_survive_damage,
                                       .initial_state = readers[i]};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
