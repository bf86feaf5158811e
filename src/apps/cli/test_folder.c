#include "cli/test_suite.h"

#include "formats/model_load.h"

#include <string.h>

enum { KEY_CAPACITY = 2 * PATH_CAPACITY };

static bool is_scene(const char *path)
{
    return rsti_path_has_extension(path, ".json");
}

static bool is_input(const test_folder *folder, const folder_entry *entry)
{
    return !entry->is_folder &&
           (is_scene(entry->path) || (folder->models && rsti_has_model_extension(entry->path)));
}

static bool is_in_reach(const test_folder *folder, const folder_entry *entry)
{
    return folder->recursive || (!entry->is_folder && !strchr(entry->path, '/'));
}

bool test_folder_runs(const test_folder *folder, const folder_entry *entry)
{
    return is_input(folder, entry) && is_in_reach(folder, entry);
}

rst_status test_folder_open(test_folder *folder, rst_error *error)
{
    rst_status status = rsti_folder_list(folder->path, true, &folder->listing, error);
    if (status == RST_ERROR_LIMIT && !folder->recursive) {
        status = rsti_folder_list(folder->path, false, &folder->listing, error);
        folder->has_unseen_subfolders = true;
    }
    if (status != RST_OK)
        return status;
    const char *advice = "";
    for (size_t i = 0; i < folder->listing.count; i++) {
        const folder_entry *entry = &folder->listing.entries[i];
        if (test_folder_runs(folder, entry))
            return RST_OK;
        if (is_input(folder, entry))
            advice = "; --recursive runs those in its subfolders";
        else if (!advice[0] && rsti_has_model_extension(entry->path))
            advice = "; --models runs its models";
    }
    return rsti_fail_safely(error, RST_ERROR_ARGUMENT, "%s: no scenes (*.json)%s in this folder%s",
                            folder->path, folder->models ? " or models" : "", advice);
}

rst_status test_folder_name_reference(const test_folder *folder, const char *input,
                                      char path[PATH_CAPACITY], rst_error *error)
{
    const char *dot = strrchr(input, '.');
    const bool keeps_extension = !dot || strchr(dot, '/') || (folder->models && !is_scene(input));
    const int stem = (int)(keeps_extension ? strlen(input) : (size_t)(dot - input));
    if (snprintf(path, PATH_CAPACITY, "%.*s.png", stem, input) >= PATH_CAPACITY)
        return rsti_fail(error, RST_ERROR_LIMIT, "the reference's path is too long");
    return RST_OK;
}

/* The same for all spellings of a path. */
static void make_key(const char *path, char key[KEY_CAPACITY])
{
    key[0] = '\0';
    rsti_path_identify(path, key, KEY_CAPACITY);
}

rst_status test_folder_account_for(test_folder *folder, const char *path, rst_error *error)
{
    char key[KEY_CAPACITY];
    make_key(path, key);
    return rsti_name_index_set(&folder->accounted, key, 0) ? RST_OK : rsti_out_of_memory(error);
}

static bool is_accounted_for(const test_folder *folder, const folder_entry *entry)
{
    char path[PATH_CAPACITY];
    char key[KEY_CAPACITY];
    size_t unused = 0;
    (void)rsti_folder_join(folder->path, entry->path, path, NULL);
    make_key(path, key);
    return rsti_name_index_find(&folder->accounted, key, &unused);
}

/* Not what rst_image_check_golden leaves after a mismatch. */
static bool may_be_reference(const char *path)
{
    return rsti_path_has_extension(path, ".png") && !rsti_path_has_extension(path, ".actual.png") &&
           !rsti_path_has_extension(path, ".diff.png");
}

/* NULL if there is nothing to say of it. */
static const char *explain_unchecked(const test_folder *folder, const folder_entry *entry)
{
    if (entry->is_folder)
        return entry->fault;
    if (test_folder_runs(folder, entry) || is_accounted_for(folder, entry))
        return NULL;
    if (is_input(folder, entry))
        return "is in a subfolder, and was not run; --recursive runs it";
    if (is_in_reach(folder, entry) && may_be_reference(entry->path))
        return "is an orphaned reference: no test is compared with it or uses it";
    return NULL;
}

rst_status test_folder_report_rest(const test_folder *folder, test_suite *suite, rst_error *error)
{
    rst_status status = RST_OK;
    for (size_t i = 0; i < folder->listing.count && status == RST_OK; i++) {
        const folder_entry *entry = &folder->listing.entries[i];
        const char *reason = explain_unchecked(folder, entry);
        const bool hides_inputs = entry->is_folder && folder->recursive;
        if (reason)
            status = suite_pass_over(suite, folder->path, entry->path,
                                     hides_inputs ? GOLDEN_ERROR : GOLDEN_SKIPPED, reason, error);
    }
    if (status == RST_OK && folder->has_unseen_subfolders)
        status = suite_pass_over(suite, folder->path, "*/", GOLDEN_SKIPPED,
                                 "the subfolders are too large to search for scenes", error);
    return status;
}

void test_folder_release(test_folder *folder)
{
    rsti_folder_listing_free(&folder->listing);
    rsti_name_index_free(&folder->accounted);
}
