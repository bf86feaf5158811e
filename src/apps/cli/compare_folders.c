/* rastrum compare DIR_A DIR_B */
#include "cli/test_suite.h"

#include "io/output_file.h"

#include <string.h>

static const char *const READ[] = {".png", ".jpg", ".jpeg", ".webp", ".tga",
                                   ".bmp", ".pfm", ".npy",  NULL};
static const char *const NOT_READ[] = {".exr", ".hdr", ".tif", ".tiff", ".gif", ".avif",
                                       ".ppm", ".pgm", ".dds", ".ktx2", ".npz", NULL};

static const char *const JSON_OUTCOMES[] = {
    [GOLDEN_ERROR] = "error",     [GOLDEN_MISSING] = "missing", [GOLDEN_DIFFERS] = "differs",
    [GOLDEN_SKIPPED] = "skipped", [GOLDEN_MATCHES] = "ok",      [GOLDEN_UPDATED] = "updated",
};

typedef struct folder_pair {
    compare_run *run;
    FILE *json; /* or NULL */
    const char *paths[2];
    folder_listing listings[2];
} folder_pair;

/* Prints the last case. Without a pair, it has no figures. */
static void print_json_case(const folder_pair *folders, const comparison *pair,
                            const value_difference *difference)
{
    FILE *out = folders->json;
    const test_suite *suite = &folders->run->suite;
    const test_case *test = suite_case(suite, suite->cases.count - 1);
    fputs(suite->cases.count == 1 ? "{\"files\": [\n  {\"name\": " : ",\n  {\"name\": ", out);
    print_json_path(out, test->name);
    fprintf(out, ", \"result\": \"%s\", ", JSON_OUTCOMES[test->outcome]);
    if (pair) {
        compare_print_json(out, folders->run, pair, difference);
    } else {
        fputs("\"match\": false, \"message\": ", out);
        print_json_text(out, test->error.message);
    }
    fputc('}', out);
}

/* Byte for byte, and only if it can be read. */
static rst_status copy_picture(const char *from, const char *to, size_t typed, rst_error *error)
{
    file_data file;
    value_image values = {0};
    rst_status status = rsti_file_read(from, FILE_NAMED_BY_FILE, NULL, &file, error);
    if (status == RST_OK)
        status = rsti_values_decode(file.bytes, file.size, from, &values, error);
    if (status == RST_OK)
        status = rsti_check_derived_path(to, typed, error);
    if (status == RST_OK)
        status = rsti_make_folders_for(to, error);
    if (status == RST_OK)
        status = rsti_write_file(to, file.bytes, file.size, error);
    rsti_values_free(&values);
    rsti_file_free(&file);
    return status;
}

/* Either entry may be NULL. */
static rst_status compare_entries(const folder_pair *folders, const folder_entry *const entries[2],
                                  const char *name, rst_error *error)
{
    test_case *test = suite_add_case(&folders->run->suite, name);
    if (!test)
        return rsti_out_of_memory(error);
    char paths[2][PATH_CAPACITY];
    for (int side = 0; side < 2; side++) {
        (void)rsti_folder_join(folders->paths[side], name, paths[side], NULL);
        if (!entries[side])
            (void)rsti_fail_safely(&test->error, RST_ERROR_SYSTEM, "%s: is missing", paths[side]);
    }
    comparison pair;
    value_difference difference;
    const rst_status status =
        compare_pair(folders->run, entries[0] ? paths[0] : NULL, entries[1] ? paths[1] : NULL,
                     &pair, &difference, &test->error);
    const bool read = status == RST_OK;
    if (read)
        compare_record(folders->run, &pair, &difference, test);
    const bool is_stale =
        read ? !difference.match : status == RST_ERROR_FORMAT || status == RST_ERROR_UNSUPPORTED;
    if (folders->run->update && is_stale)
        test->outcome =
            copy_picture(paths[1], paths[0], strlen(folders->paths[0]), &test->error) == RST_OK
                ? GOLDEN_UPDATED
                : GOLDEN_ERROR;
    suite_close_case(&folders->run->suite, test);
    if (folders->json)
        print_json_case(folders, read && entries[0] && entries[1] ? &pair : NULL, &difference);
    compare_release(&pair);
    return RST_OK;
}

static rst_status visit(const folder_pair *folders, const folder_entry *const entries[2],
                        rst_error *error)
{
    /* One that is there, and that has a fault if either has. */
    const int side = entries[1] && (!entries[0] || entries[1]->fault) ? 1 : 0;
    const folder_entry *entry = entries[side];
    const bool wanted = entry->is_folder || has_any_extension(entry->path, READ);
    if (!wanted && !has_any_extension(entry->path, NOT_READ))
        return RST_OK;
    const char *reason = wanted ? entry->fault : "was not compared: its format is not read";
    /* The second folder may be from a run that stopped half way, so an update removes nothing. */
    if (!reason && folders->run->update && !entries[1])
        reason = "is not in the second folder, and is kept; remove it if it is obsolete";
    if (!reason)
        return compare_entries(folders, entries, entry->path, error);
    const rst_status status =
        suite_pass_over(&folders->run->suite, folders->paths[side], entry->path,
                        wanted && entry->fault ? GOLDEN_ERROR : GOLDEN_SKIPPED, reason, error);
    if (status == RST_OK && folders->json)
        print_json_case(folders, NULL, NULL);
    return status;
}

/* Both listings are sorted, so this is a merge. */
static rst_status visit_all(const folder_pair *folders, rst_error *error)
{
    const folder_listing *a = &folders->listings[0];
    const folder_listing *b = &folders->listings[1];
    rst_status status = RST_OK;
    for (size_t i = 0, j = 0; status == RST_OK;) {
        const folder_entry *entries[2] = {i < a->count ? &a->entries[i] : NULL,
                                          j < b->count ? &b->entries[j] : NULL};
        if (!entries[0] && !entries[1])
            break;
        const int order = entries[0] && entries[1] ? strcmp(entries[0]->path, entries[1]->path) : 0;
        if (order < 0)
            entries[1] = NULL;
        else if (order > 0)
            entries[0] = NULL;
        i += entries[0] != NULL;
        j += entries[1] != NULL;
        status = visit(folders, entries, error);
    }
    return status;
}

int compare_folders(compare_run *run, const char *a, const char *b)
{
    static const rst_error no_diff = {
        RST_ERROR_ARGUMENT, "--diff is for two files; for folders, --report shows every diff"};
    test_suite *suite = &run->suite;
    if (run->diff)
        return suite_abandon(suite, &no_diff);
    folder_pair folders = {.run = run, .json = run->json ? suite->out : NULL, .paths = {a, b}};
    suite->out = run->json ? NULL : suite->out;
    rst_error error;
    const bool is_first_update = run->update && !rsti_path_exists(a);
    const bool done =
        (is_first_update || rsti_folder_list(a, true, &folders.listings[0], &error) == RST_OK) &&
        rsti_folder_list(b, true, &folders.listings[1], &error) == RST_OK &&
        visit_all(&folders, &error) == RST_OK;
    rsti_folder_listing_free(&folders.listings[0]);
    rsti_folder_listing_free(&folders.listings[1]);

    const size_t compared = suite->cases.count - suite->outcomes[GOLDEN_SKIPPED];
    const size_t passed = suite->outcomes[GOLDEN_MATCHES] + suite->outcomes[GOLDEN_UPDATED];
    if (folders.json && suite->cases.count > 0)
        fprintf(folders.json, "\n], \"match\": %s, \"passed\": %zu, \"failed\": %zu}\n",
                done && passed > 0 && passed == compared ? "true" : "false", passed,
                compared - passed);
    if (done && compared == 0)
        (void)rsti_fail_safely(&error, RST_ERROR_ARGUMENT,
                               "%s and %s: no pictures to compare in these folders", a, b);
    return done && compared > 0 ? suite_finish(suite) : suite_abandon(suite, &error);
}
