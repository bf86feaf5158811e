#include "cli/test_suite.h"

#include "formats/formats.h"
#include "formats/model_load.h"

#include <string.h>

enum { KEY_CAPACITY = 2 * PATH_CAPACITY };

static bool is_scene(const char *path)
{
    return rsti_path_has_extension(path, ".json");
}

/* FBX and its like often lie beside the models that were exported from them, and their pixels
 * depend on Assimp's version. So one is a test only once it has a reference. */
static bool is_tested_model(const test_folder *folder, const char *name)
{
    if (!goes_to_assimp(rsti_foreign_by_extension(name)) || folder->updates)
        return rsti_has_model_extension(name);
    char input[PATH_CAPACITY];
    char reference[PATH_CAPACITY];
    return rsti_folder_join(folder->path, name, input, NULL) == RST_OK &&
           test_folder_name_reference(folder, input, reference, NULL) == RST_OK &&
           rsti_path_exists(reference);
}

static bool is_input(const test_folder *folder, const folder_entry *entry)
{
    return !entry->is_folder &&
           (is_scene(entry->path) || (folder->models && is_tested_model(folder, entry->path)));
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
        else if (!advice[0] && !folder->models && rsti_has_model_extension(entry->path))
            advice = "; --models runs its models";
    }
    for (size_t i = 0; folder->models && i < folder->listing.count; i++) {
        rst_error reason;
        if (is_foreign_model(folder->listing.entries[i].path, &reason))
            warn_about(folder->listing.entries[i].path, reason.message);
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

/* Which pictures may be references, going by what lies around them. */
typedef struct surroundings {
    name_index scene_folders;
    bool has_models;
} surroundings;

static const char *folder_of(const char *path, char folder[PATH_CAPACITY])
{
    snprintf(folder, PATH_CAPACITY, "%.*s", (int)(rsti_path_name(path) - path), path);
    return folder;
}

static rst_status look_around(const folder_listing *listing, surroundings *around, rst_error *error)
{
    for (size_t i = 0; i < listing->count; i++) {
        const char *path = listing->entries[i].path;
        char folder[PATH_CAPACITY];
        around->has_models |= rsti_has_model_extension(path);
        if (is_scene(path) &&
            !rsti_name_index_set(&around->scene_folders, folder_of(path, folder), 0))
            return rsti_out_of_memory(error);
    }
    return RST_OK;
}

/* Not what a failed check leaves. And models come with spare textures and previews, so among them
 * only a name such as part.stl.png counts, or one with a scene beside it. */
static bool may_be_reference(const surroundings *around, const char *path)
{
    if (!rsti_path_has_extension(path, ".png") || rsti_path_has_extension(path, ".actual.png") ||
        rsti_path_has_extension(path, ".diff.png"))
        return false;
    char folder[PATH_CAPACITY];
    return !around->has_models || has_model_stem(path) ||
           rsti_name_index_find(&around->scene_folders, folder_of(path, folder), &(size_t){0});
}

/* NULL if there is nothing to say of it. The words may be kept in `room`. */
static const char *explain_unchecked(const test_folder *folder, const surroundings *around,
                                     const folder_entry *entry, rst_error *room)
{
    if (entry->is_folder)
        return entry->fault;
    if (test_folder_runs(folder, entry) || is_accounted_for(folder, entry))
        return NULL;
    if (is_input(folder, entry))
        return "is in a subfolder, and was not run; --recursive runs it";
    if (folder->models && is_foreign_model(entry->path, room))
        return room->message;
    if (is_in_reach(folder, entry) && may_be_reference(around, entry->path))
        return "is an orphaned reference: no test is compared with it or uses it";
    return NULL;
}

rst_status test_folder_report_rest(const test_folder *folder, test_suite *suite, rst_error *error)
{
    surroundings around = {0};
    rst_status status = look_around(&folder->listing, &around, error);
    for (size_t i = 0; i < folder->listing.count && status == RST_OK; i++) {
        const folder_entry *entry = &folder->listing.entries[i];
        rst_error room;
        const char *reason = explain_unchecked(folder, &around, entry, &room);
        const bool hides_inputs = entry->is_folder && folder->recursive;
        if (reason)
            status = suite_pass_over(suite, folder->path, entry->path,
                                     hides_inputs ? GOLDEN_ERROR : GOLDEN_SKIPPED, reason, error);
    }
    rsti_name_index_free(&around.scene_folders);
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
