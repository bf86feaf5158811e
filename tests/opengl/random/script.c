#include "opengl/random/script.h"

#include <stdlib.h>
#include <string.h>

void give_up(const char *complaint, const char *word)
{
    (void)fprintf(stderr, "random sequences: %s %.60s\n", complaint, word);
    abort();
}

void read_text(const char *path, char *text, size_t size)
{
    FILE *file = fopen(path, "r");
    require(file, "cannot open", path);
    const size_t length = fread(text, 1, size, file);
    (void)fclose(file);
    require(length > 0 && length < size && text[length - 1] == '\n', "cannot read all of", path);
    text[length] = '\0';
}

bool starts_with(const char *word, const char *start)
{
    return strncmp(word, start, strlen(start)) == 0;
}

bool is_call_of(const call *c, const char *name)
{
    return strcmp(c->entry->name, name) == 0;
}

const char *next_word(const char *word)
{
    word += strcspn(word, " \n");
    return word + strspn(word, " \n");
}

static size_t argument_length(const char *word)
{
    return *word == '[' ? strcspn(word, "]") + 1 : strcspn(word, " \n");
}

/* For bsearch, in either table: a row starts with its name. */
static int compare_name(const void *word, const void *row)
{
    const char *name = *(const char *const *)row;
    const size_t length = strcspn(word, " \n+");
    const int order = strncmp(word, name, length);
    return order ? order : -(name[length] != '\0');
}

bool next_call(const char **script, call *next)
{
    const char *word = *script + strspn(*script, " \n");
    if (!*word)
        return false;
    next->entry = bsearch(word, entries, (size_t)entry_count, sizeof *entries, compare_name);
    require(next->entry, "there is no entry point", word);
    for (int i = 0; i < next->entry->parameter_count; i++) {
        word += argument_length(word);
        word += strspn(word, " ");
        require(*word && *word != '\n', "too few arguments for", next->entry->name);
        next->words[i] = word;
    }
    *script = word + argument_length(word);
    return true;
}

void print_call(FILE *file, const call *c)
{
    (void)fputs(c->entry->name, file);
    for (int i = 0; i < c->entry->parameter_count; i++)
        (void)fprintf(file, " %.*s", (int)argument_length(c->words[i]), c->words[i]);
    (void)fputc('\n', file);
}

argument number_of(const char *word)
{
    argument number = {0};
    const char *end = word + strcspn(word, " \n+");
    if (starts_with(word, "GL_")) {
        const named_enum *found =
            bsearch(word, enums, (size_t)enum_count, sizeof *enums, compare_name);
        require(found, "there is no enum", word);
        number = (argument){found->value, found->value, NULL};
    } else {
        /* The copy spares a sanitizer from measuring the rest of the script. */
        char digits[40];
        (void)snprintf(digits, sizeof digits, "%.*s", (int)(end - word), word);
        char *rest = NULL;
        number = (argument){strtoll(digits, NULL, 0), strtod(digits, &rest), NULL};
        require(rest > digits && !*rest, "this is no number:", word);
    }
    if (*end == '+') {
        number.integer += number_of(end + 1).integer;
        number.real = (double)number.integer;
    }
    return number;
}
