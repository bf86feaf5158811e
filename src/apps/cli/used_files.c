#include "cli/used_files.h"

#include "formats/model_load.h"
#include "io/path.h"
#include "io/system/files.h"
#include "io/text.h"

#include <string.h>

enum { KEY_CAPACITY = 2 * PATH_CAPACITY, LONGEST_MENTION = 255, MOST_GUESSES = 1 << 16 };

/* The same for all names of a file. False if there is no such file, and so nothing to lose. */
static bool identify(const char *path, char key[KEY_CAPACITY])
{
    file_facts file;
    if (!rsti_os_path_facts(path, &file))
        return false;
    key[0] = '\0';
    if (file.number != 0)
        snprintf(key, KEY_CAPACITY, "%jx:%jx", (uintmax_t)file.volume, (uintmax_t)file.number);
    else
        rsti_path_identify(path, key, KEY_CAPACITY);
    return true;
}

static void note_file(used_files *used, const char *path, size_t input)
{
    char key[KEY_CAPACITY];
    if (identify(path, key))
        used->out_of_memory |= !rsti_name_index_set(&used->files, key, input);
}

/* An input that does not load cannot say what it uses, and its textures must outlast the typing
 * error. So its text is searched for the names of pictures, and of files that may name more. */
typedef struct mention_search {
    used_files *used;
    size_t input;
    name_index texts; /* the files to search, in the order found */
    path_finder finder;
    size_t guesses;
} mention_search;

static bool may_name_files(const char *path)
{
    return rsti_has_model_extension(path) || rsti_path_has_extension(path, ".mtl");
}

static void try_name(mention_search *search, const char *referrer, const char *name)
{
    char path[PATH_CAPACITY];
    search->guesses++;
    if (rsti_path_find(&search->finder, referrer, name, path, &(rst_error){0}) != RST_OK ||
        !rsti_path_exists(path))
        return;
    note_file(search->used, path, search->input);
    if (may_name_files(path))
        search->used->out_of_memory |= !rsti_name_index_set(&search->texts, path, 0);
}

/* A name may have spaces in it, so it may start at any word of the phrase that it ends. */
static void try_phrase(mention_search *search, const char *referrer, char *phrase)
{
    if (!rsti_path_has_extension(phrase, ".png") && !may_name_files(phrase))
        return;
    for (const char *name = phrase; *name; name += strspn(name, " \t")) {
        try_name(search, referrer, name);
        name += strcspn(name, " \t");
    }
    if (strchr(phrase, '%')) {
        (void)rsti_text_percent_decode(phrase, false);
        try_name(search, referrer, phrase);
    }
}

static void search_text(mention_search *search, const char *path)
{
    file_data text;
    if (rsti_file_read(path, FILE_NAMED_BY_FILE, NULL, &text, &(rst_error){0}) != RST_OK)
        return;
    size_t start = 0;
    for (size_t end = 0; end <= text.size && search->guesses < MOST_GUESSES; end++) {
        const char letter = text.bytes[end];
        const bool ends_phrase =
            letter == '"' || letter == '\n' || letter == '\r' || letter == '\0';
        /* Most of a model is numbers, and no extension ends in a digit. */
        if ((ends_phrase || letter == ' ') && end > start && end - start <= LONGEST_MENTION &&
            text.bytes[end - 1] > '9') {
            char phrase[LONGEST_MENTION + 1];
            memcpy(phrase, text.bytes + start, end - start);
            phrase[end - start] = '\0';
            try_phrase(search, path, phrase);
        }
        start = ends_phrase ? end + 1 : start;
    }
    rsti_file_free(&text);
}

static void note_mentions(used_files *used, const char *path, size_t input)
{
    mention_search search = {used, input};
    note_file(used, path, input);
    used->out_of_memory |= !rsti_name_index_set(&search.texts, path, 0);
    for (size_t i = 0; i < name_index_count(&search.texts) && search.guesses < MOST_GUESSES; i++)
        search_text(&search, name_index_entry(&search.texts, i)->name);
    rsti_name_index_free(&search.texts);
    rsti_path_finder_free(&search.finder);
}

void used_files_note(used_files *used, const job *work)
{
    size_t input = name_index_count(&used->inputs);
    if (rsti_name_index_find(&used->inputs, work->input, &input))
        return;
    if (!rsti_name_index_set(&used->inputs, work->input, input)) {
        used->out_of_memory = true;
    } else if (work->scene) {
        const rst_scene_info *info = rst_scene_describe(work->scene);
        for (size_t i = 0; i < info->file_count; i++)
            note_file(used, info->files[i], input);
    } else {
        note_mentions(used, work->input, input);
    }
}

void used_files_survey(used_files *used, const job *work, const char *input)
{
    if (!is_regular_input(input) || rsti_name_index_find(&used->inputs, input, &(size_t){0}))
        return;
    job survey = {.loading = work->loading, .context = work->context};
    (void)job_load(&survey, input, NULL, NULL, &(rst_error){0});
    used_files_note(used, &survey);
    job_unload(&survey);
}

rst_status used_files_check(const used_files *used, const char *output, rst_error *error)
{
    if (used->out_of_memory)
        return rsti_out_of_memory(error);
    char key[KEY_CAPACITY];
    size_t input = 0;
    if (identify(output, key) && rsti_name_index_find(&used->files, key, &input))
        return rsti_fail(error, RST_ERROR_ARGUMENT, "%s: is used by %s, so it is not overwritten",
                         output, input_name(name_index_entry(&used->inputs, input)->name));
    return RST_OK;
}

void used_files_free(used_files *used)
{
    rsti_name_index_free(&used->files);
    rsti_name_index_free(&used->inputs);
}
