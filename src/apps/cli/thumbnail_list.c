#include "cli/commands.h"

#include "formats/model_load.h"
#include "io/folder.h"
#include "io/output_file.h"
#include "io/system/files.h"

#include <string.h>

static rst_status pass_over(thumbnail_list *list, const char *input, const char *cause)
{
    list->failures++;
    (void)report_trouble("%s%s%s", input, input[0] ? ": " : "", cause);
    return RST_OK;
}

rst_status thumbnail_list_add(thumbnail_list *list, const char *input, const char *output,
                              rst_error *error)
{
    size_t index = 0;
    if (rsti_name_index_find(&list->outputs, output, &index)) {
        const char *earlier = ((const thumbnail_entry *)list->entries.items)[index].input;
        rst_error clash;
        (void)rsti_fail(
            &clash, RST_ERROR_ARGUMENT,
            "is left out, since %s is already the thumbnail of %s; give a folder that holds both",
            output, earlier);
        return rsti_is_same_destination(earlier, input) ? RST_OK
                                                        : pass_over(list, input, clash.message);
    }
    file_facts file;
    thumbnail_entry *entry = array_extend(&list->entries, 1, sizeof *entry);
    if (entry)
        *entry = (thumbnail_entry){strdup(input), strdup(output),
                                   rsti_os_path_facts(input, &file) ? file.size : 0};
    const bool added = entry && entry->input && entry->output &&
                       rsti_name_index_set(&list->outputs, output, list->entries.count - 1);
    return added ? RST_OK : rsti_out_of_memory(error);
}

static rst_status add_as(thumbnail_list *list, const char *input, const char *output_folder,
                         const char *name, rst_error *error)
{
    char output[PATH_CAPACITY + sizeof ".png"];
    rst_error cause;
    if (rsti_folder_join(output_folder, name, output, &cause) != RST_OK)
        return pass_over(list, input, cause.message);
    memcpy(output + strlen(output), ".png", sizeof ".png");
    return thumbnail_list_add(list, input, output, error);
}

static rst_status search_folder(thumbnail_list *list, const char *folder, const char *output_folder,
                                rst_error *error)
{
    folder_listing listing = {0};
    rst_error cause;
    rst_status status = RST_OK;
    bool any = rsti_folder_list(folder, true, &listing, &cause) != RST_OK;
    if (any)
        (void)pass_over(list, "", cause.message);
    for (size_t i = 0; i < listing.count && status == RST_OK; i++) {
        const folder_entry *entry = &listing.entries[i];
        char input[PATH_CAPACITY];
        (void)rsti_folder_join(folder, entry->path, input, NULL);
        if (!entry->is_folder && !rsti_has_model_extension(entry->path)) {
            if (is_foreign_model(entry->path, &cause))
                warn_about(input, cause.message);
            continue;
        }
        status = entry->fault ? pass_over(list, input, entry->fault)
                              : add_as(list, input, output_folder, entry->path, error);
        any = true;
    }
    rsti_folder_listing_free(&listing);
    return any ? status : pass_over(list, folder, "holds no " MODEL_FORMATS " file");
}

rst_status thumbnail_list_find(thumbnail_list *list, const char *input, const char *output_folder,
                               rst_error *error)
{
    if (rsti_is_folder(input))
        return search_folder(list, input, output_folder, error);
    if (strcmp(input, "-") == 0)
        return pass_over(list, "", "standard input has no name for a thumbnail; --file gives one");
    return add_as(list, input, output_folder, rsti_path_name(input), error);
}

static int larger_first(const void *left, const void *right)
{
    const thumbnail_entry *a = left;
    const thumbnail_entry *b = right;
    if (a->input_size != b->input_size)
        return a->input_size > b->input_size ? -1 : 1;
    return strcmp(a->output, b->output);
}

void thumbnail_list_sort(thumbnail_list *list)
{
    if (list->entries.count > 1)
        qsort(list->entries.items, list->entries.count, sizeof(thumbnail_entry), larger_first);
}

void thumbnail_list_free(thumbnail_list *list)
{
    thumbnail_entry *entries = list->entries.items;
    for (size_t i = 0; i < list->entries.count; i++) {
        free(entries[i].input);
        free(entries[i].output);
    }
    array_free(&list->entries);
    rsti_name_index_free(&list->outputs);
}
