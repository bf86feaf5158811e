#include "formats/scene_file/reader.h"

#include "io/text.h"

void *rsti_reader_allocate(scene_reader *reader, field value, size_t count, size_t size)
{
    void *memory = rsti_scene_allocate(reader->scene, count, size);
    if (!memory)
        rsti_field_out_of_memory(value);
    return memory;
}

bool rsti_reader_find_cached(const scene_reader *reader, const char *cache_key, const void **made)
{
    size_t index = 0;
    const bool known = rsti_name_index_find(&reader->cache_keys, cache_key, &index);
    *made = known ? ((const void *const *)reader->made.items)[index] : NULL;
    return known;
}

void rsti_reader_cache(scene_reader *reader, field value, const char *cache_key, const void *made)
{
    const void **entry = array_extend(&reader->made, 1, sizeof made);
    if (entry && rsti_name_index_set(&reader->cache_keys, cache_key, reader->made.count - 1))
        *entry = made;
    else
        rsti_field_out_of_memory(value);
}

bool rsti_reader_path(const scene_reader *reader, field value, char path[PATH_CAPACITY])
{
    const char *name = NULL;
    if (!rsti_field_text(value, &name))
        return false;
    if (name[0] == '\0')
        return rsti_field_fail(value, "expected a file's name");
    if (reader->source.isolated)
        return rsti_field_fail(value, "a scene loaded from memory needs a path to read \"%s\"",
                               name);
    char converted[PATH_CAPACITY + 4];
    rsti_text_copy_as_utf8(name, converted, sizeof converted);
    rst_error cause;
    return (rsti_path_join(reader->source.path, converted, path, &cause) == RST_OK &&
            rsti_guard_check_path(reader->source.guard, path, &cause) == RST_OK) ||
           rsti_field_blame(value, &cause);
}

bool rsti_reader_spend(const scene_reader *reader, field value, double cost, const char *what)
{
    rst_error cause;
    return rsti_guard_spend(reader->source.guard, cost, what, &cause) == RST_OK ||
           rsti_field_blame(value, &cause);
}

model *rsti_reader_keep_model(scene_reader *reader, field value, rst_status status, model *made,
                              const rst_error *cause)
{
    model **entry = status == RST_OK ? array_extend(&reader->models, 1, sizeof(model *)) : NULL;
    if (entry)
        return *entry = made;
    rst_model_destroy(made);
    (void)(status == RST_OK ? rsti_field_out_of_memory(value) : rsti_field_blame(value, cause));
    return NULL;
}
