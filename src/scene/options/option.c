#include "options/option.h"

#include "io/nearest_word.h"
#include "platform/assert.h"
#include "platform/error.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

_Static_assert(sizeof(rst_switch) == sizeof(int), "enums are read and written as ints");
_Static_assert(RST_SWITCH_ON == true, "option_turned gives a switch and a bool the same number");

static bool holds_floats(const option *row)
{
    return row->type == OPTION_FLOAT || row->type == OPTION_RGB || row->type == OPTION_COLOR;
}

static double load_number(const option *row, const void *member, int i)
{
    if (holds_floats(row))
        return ((const float *)member)[i];
    if (row->type == OPTION_DOUBLE)
        return ((const double *)member)[i];
    return row->type == OPTION_BOOL ? *(const bool *)member : ((const int *)member)[i];
}

static void store_number(const option *row, void *member, int i, double number)
{
    if (holds_floats(row))
        ((float *)member)[i] = (float)number;
    else if (row->type == OPTION_DOUBLE)
        ((double *)member)[i] = number;
    else if (row->type == OPTION_BOOL)
        *(bool *)member = number != 0;
    else
        ((int *)member)[i] = (int)number;
}

static void store_bool(void *target, size_t place, bool truth)
{
    if (place)
        *(bool *)((char *)target + place - 1) = truth;
}

bool rsti_option_store(const option *row, void *target, const option_value *value)
{
    if (row->expand)
        return row->expand(target, value);
    void *member = (char *)target + row->offset;
    store_bool(target, row->given, true);
    store_bool(target, row->displaces, false);
    if (row->type == OPTION_TEXT) {
        *(const char **)member = value->text;
        return true;
    }
    if (row->type == OPTION_NAMES) {
        int count = 0;
        while (option_name_at(row, target, count))
            count++;
        if (count < RST_MAX_HIDDEN)
            ((const char **)member)[count] = value->text;
        return count < RST_MAX_HIDDEN;
    }
    RSTI_ASSERT(value->count >= option_fewest_numbers(row));
    const double left_out = row->type == OPTION_COLOR;
    for (int i = 0; i < option_most_numbers(row); i++)
        store_number(row, member, i, i < value->count ? value->numbers[i] : left_out);
    return true;
}

bool rsti_option_get(const option *row, const void *source, option_value *value)
{
    RSTI_ASSERT(option_most_numbers(row) <= OPTION_MOST_NUMBERS);
    const void *member = (const char *)source + row->offset;
    *value = (option_value){0};
    if (row->expand)
        return false;
    if (option_takes_text(row))
        return (value->text = *(const char *const *)member) != NULL;
    bool any = false;
    for (int i = 0; i < option_most_numbers(row); i++) {
        value->numbers[value->count++] = load_number(row, member, i);
        any = any || value->numbers[i] != 0;
    }
    value->count -= row->last_optional && value->numbers[value->count - 1] == 0;
    return row->given ? *(const bool *)((const char *)source + row->given - 1) : any;
}

const char *rsti_option_word(const option *row, double number)
{
    for (int i = 0; row->words && row->words[i]; i++) {
        if (row->first_word + i == number)
            return row->words[i];
    }
    return NULL;
}

/* Limits are whole numbers, so the locale's decimal point never shows. */
static const char *describe_range(option_range range, char phrase[OPTION_PHRASE_CAPACITY])
{
    RSTI_ASSERT(range.least == floor(range.least) && range.most == floor(range.most));
    const bool above = range.except & EXCEPT_LEAST;
    if (range.most == 0)
        return "";
    if (range.most >= FLT_MAX)
        (void)snprintf(phrase, OPTION_PHRASE_CAPACITY, above ? "above %.0f" : "%.0f or more",
                       range.least);
    else if (!range.except)
        (void)snprintf(phrase, OPTION_PHRASE_CAPACITY, "from %.0f to %.0f", range.least,
                       range.most);
    else
        (void)snprintf(phrase, OPTION_PHRASE_CAPACITY, "%s %.0f and %s %.0f",
                       above ? "above" : "at least", range.least,
                       range.except & EXCEPT_MOST ? "below" : "at most", range.most);
    return phrase;
}

static bool is_within(option_range range, double number)
{
    return range.most == 0 ||
           ((range.except & EXCEPT_LEAST ? number > range.least : number >= range.least) &&
            (range.except & EXCEPT_MOST ? number < range.most : number <= range.most));
}

const char *rsti_option_fault(const option *row, double number, char phrase[OPTION_PHRASE_CAPACITY])
{
    if (row->type == OPTION_WORD)
        return rsti_list_words(row->words, phrase, OPTION_PHRASE_CAPACITY);
    if (row->type == OPTION_SWITCH && (number < 0 || number > RST_SWITCH_OFF))
        return "on, off or the default";
    if (!(fabs(number) <= (holds_floats(row) ? FLT_MAX : DBL_MAX)) && number != row->range.most)
        return "finite";
    /* A number that is above 0 may not be so as a float. */
    if (!is_within(row->range, number) ||
        (holds_floats(row) && !is_within(row->range, (float)number)))
        return describe_range(row->range, phrase);
    if (row->type == OPTION_INT && (number != floor(number) || fabs(number) > INT_MAX))
        return "a whole number";
    return NULL;
}

static bool numbers_suit(const option *row, const option_value *value)
{
    char unused[OPTION_PHRASE_CAPACITY];
    bool suit =
        value->count >= option_fewest_numbers(row) && value->count <= option_most_numbers(row);
    for (int i = 0; suit && i < value->count; i++)
        suit = !rsti_option_fault(row, value->numbers[i], unused);
    return suit && (!row->allows || row->allows(value->numbers));
}

static rst_status fail_expected(const option *row, const option_value *value, rst_error *error)
{
    static const char *const counts[OPTION_MOST_NUMBERS] = {"a", "two", "three", "four"};
    char phrase[OPTION_PHRASE_CAPACITY];
    char suggestion[SUGGESTION_CAPACITY] = "";
    if (row->words && value->text)
        (void)rsti_suggest_word(value->text, row->words, "", "", suggestion);
    const char *expected = row->type == OPTION_TEXT ? "a name" : NULL;
    if (row->type == OPTION_WORD)
        expected = rsti_list_words(row->words, phrase, sizeof phrase);
    if (row->expected || expected)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "expected %s%s",
                         row->expected ? row->expected : expected, suggestion);
    const int count = option_most_numbers(row);
    const char *range = describe_range(row->range, phrase);
    /* The range does not mention the limit of the member's own type. */
    const bool huge = row->range.most >= FLT_MAX && value->numbers[0] > INT_MAX;
    return rsti_fail(error, RST_ERROR_ARGUMENT, "expected %s%s number%s%s%s%s", counts[count - 1],
                     row->type == OPTION_INT ? " whole" : "", count > 1 ? "s" : "",
                     range[0] ? ", " : "", range, huge ? "; this one is too large" : "");
}

rst_status rsti_option_set(const option *row, void *target, option_value value, rst_error *error)
{
    const int word = row->words && value.text ? rsti_find_word(value.text, row->words) : -1;
    if (word >= 0)
        value = (option_value){1, {row->first_word + word}};
    const bool suits = option_takes_text(row) ? value.text && value.text[0]
                                              : word >= 0 || numbers_suit(row, &value);
    return suits && rsti_option_store(row, target, &value) ? RST_OK
                                                           : fail_expected(row, &value, error);
}

void rsti_options_merge(const option *table, void *target, const void *from_file)
{
    for (const option *row = table; row->name; row++) {
        option_value value;
        option_value below;
        if (row->closed & NO_KEY || row->expand || row->type == OPTION_NAMES ||
            (rsti_option_get(row, target, &value) && row->given))
            continue;
        const bool given = rsti_option_get(row, from_file, &below);
        /* Number by number, since a caller may give a width and leave the height at 0. */
        for (int i = 0; !row->given && i < value.count; i++)
            below.numbers[i] = value.numbers[i] != 0 ? value.numbers[i] : below.numbers[i];
        below.text = value.text ? value.text : below.text;
        (void)rsti_option_store(row, target, &below);
        store_bool(target, row->given, given);
    }
}

/* FNV-1a. */
static uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * UINT64_C(0x100000001b3);
    return hash;
}

uint64_t rsti_options_hash(const option *table, const void *source, uint64_t hash)
{
    for (const option *row = table; row->name; row++) {
        option_value value;
        if (!rsti_option_get(row, source, &value))
            continue;
        hash = hash_bytes(hash, row->name, strlen(row->name));
        hash = hash_bytes(hash, value.numbers, sizeof value.numbers);
        for (int next = 1; value.text; next++) {
            hash = hash_bytes(hash, value.text, strlen(value.text) + 1);
            value.text = row->type == OPTION_NAMES ? option_name_at(row, source, next) : NULL;
        }
    }
    return hash;
}

rst_status rsti_options_check(const option *table, const void *source, rst_error *error)
{
    for (const option *row = table; row->name; row++) {
        char phrase[OPTION_PHRASE_CAPACITY];
        option_value value;
        const bool given = rsti_option_get(row, source, &value);
        const char *fault =
            given && row->allows && !row->allows(value.numbers) ? row->expected : NULL;
        for (int i = 0; i < value.count && !fault; i++) {
            const double number = value.numbers[i];
            /* As in a scene file, a colour beyond its range is no error. */
            if (number != 0 && !rsti_option_word(row, number) &&
                !(row->type == OPTION_COLOR && isfinite(number)))
                fault = rsti_option_fault(row, number, phrase);
        }
        if (fault)
            return rsti_fail(error, RST_ERROR_ARGUMENT, "%s must be %s", row->name, fault);
    }
    return RST_OK;
}
