/* A scene file's door to the tables of options. */
#include "formats/scene_file/reader.h"

#include <stdio.h>

const char *rsti_reader_choice(scene_reader *reader, field value)
{
    char digits[16];
    const char *text = digits;
    int number = 0;
    if (json_is(value.json, JSON_NUMBER) && rsti_field_integer(value, 1, INT32_MAX, &number))
        (void)snprintf(digits, sizeof digits, "%d", number);
    else if (!rsti_field_text(value, &text))
        return NULL;
    const char *copy = rsti_scene_copy_text(reader->scene, text);
    if (!copy)
        rsti_field_out_of_memory(value);
    return copy;
}

/* A file's colour may be beyond its row's range. One that seems to count to 255 gets a warning. */
static bool read_color(scene_reader *reader, field value, const option *row, option_value *read)
{
    rst_color c;
    char place[FIELD_PLACE_CAPACITY];
    if (!rsti_field_color(value, &c))
        return false;
    if (row->range.most == 1 && (c.r > 2 || c.g > 2 || c.b > 2 || c.a > 2))
        rsti_warn(reader->source.observer, "%s: %s: colours run from 0 to 1, not to 255",
                  value.source->name, rsti_field_place(&value, place));
    *read = (option_value){4, {c.r, c.g, c.b, c.a}};
    return true;
}

static bool read_numbers(field value, const option *row, option_value *read)
{
    const size_t most = (size_t)option_most_numbers(row);
    if (most == 1
            ? !rsti_field_number(value, read->numbers)
            : !rsti_field_numbers(value, (size_t)option_fewest_numbers(row), most, read->numbers))
        return false;
    read->count = most == 1 ? 1 : (int)json_item_count(value.json);
    for (size_t i = 0; i < (size_t)read->count; i++) {
        char phrase[OPTION_PHRASE_CAPACITY];
        const char *fault = rsti_option_fault(row, read->numbers[i], phrase);
        if (fault)
            return rsti_field_fail(most == 1 ? value : rsti_field_at(&value, i), "must be %s",
                                   fault);
    }
    return !row->allows || row->allows(read->numbers) ||
           rsti_field_fail(value, "must be %s", row->expected);
}

static bool read_value(scene_reader *reader, field value, const option *row, option_value *read)
{
    bool on = false;
    int word = 0;
    if (row->type == OPTION_TEXT)
        return (read->text = rsti_reader_choice(reader, value)) != NULL;
    if (row->type == OPTION_COLOR || row->type == OPTION_RGB)
        return read_color(reader, value, row, read);
    if (option_is_on_or_off(row)) {
        const bool valid = rsti_field_bool(value, &on);
        *read = option_turned(row, on);
        return valid;
    }
    if (row->type == OPTION_WORD || (row->words && json_string(value.json))) {
        const bool valid = rsti_field_word(value, row->words, &word);
        *read = (option_value){1, {row->first_word + word}};
        return valid;
    }
    return read_numbers(value, row, read);
}

/* A list of names, or just one. */
static void read_names(scene_reader *reader, field value, const option *row, void *target)
{
    const bool is_one = json_string(value.json) != NULL;
    const size_t count = is_one ? 1 : rsti_field_list(value);
    for (size_t i = 0; i < count; i++) {
        const field name = is_one ? value : rsti_field_at(&value, i);
        const char *text = NULL;
        rst_error cause;
        if (!rsti_field_text(name, &text))
            return;
        text = rsti_reader_choice(reader, name);
        if (text && rsti_option_set(row, target, (option_value){.text = text}, &cause) != RST_OK)
            rsti_field_fail(name, "%s", cause.message);
    }
}

void rsti_read_options(scene_reader *reader, const field *object, const option *table, void *target)
{
    for (const option *row = table; row->name; row++) {
        const field value = rsti_field(object, row->name);
        option_value read = {0};
        if (!value.json || row->closed & NO_KEY)
            continue;
        if (row->type == OPTION_NAMES)
            read_names(reader, value, row, target);
        else if (read_value(reader, value, row, &read) && !rsti_option_store(row, target, &read))
            rsti_field_fail(value, "must be %s", row->expected);
    }
}

void rsti_add_option_keys(const char *keys[MOST_KEYS], const option *table)
{
    size_t count = 0;
    while (keys[count])
        count++;
    for (const option *row = table; row->name; row++) {
        RSTI_ASSERT(count < MOST_KEYS - 1);
        if (!(row->closed & NO_KEY))
            keys[count++] = row->name;
    }
}

bool rsti_read_table(scene_reader *reader, field value, const option *table, void *target,
                     const char *const *other_keys)
{
    if (!value.json)
        return false;
    const char *keys[MOST_KEYS] = {0};
    for (size_t i = 0; other_keys && other_keys[i]; i++)
        keys[i] = other_keys[i];
    rsti_add_option_keys(keys, table);
    if (!rsti_field_object(value, keys))
        return false;
    rsti_read_options(reader, &value, table, target);
    return true;
}
