#include "opengl/random/grammar.h"

#include "opengl/random/script.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WORDS = 16384, MOST_RULES = 512, MOST_CHOICES = 2048, LONGEST_WORD = 256 };

/* One alternative of a rule. */
typedef struct choice {
    int first_word, end_word;
    int weight;
    licence needs;
} choice;

typedef struct rule {
    const char *name;
    int first_choice, end_choice;
} rule;

static struct {
    const char *words[MOST_WORDS];
    choice choices[MOST_CHOICES];
    rule rules[MOST_RULES];
    int word_count, choice_count, rule_count;
} grammar;

static choice *add_choice(void)
{
    require(grammar.rule_count > 0 && grammar.choice_count < MOST_CHOICES, "no room for",
            "a choice");
    choice *made = &grammar.choices[grammar.choice_count++];
    *made = (choice){grammar.word_count, grammar.word_count, 1, SPECIFIED};
    grammar.rules[grammar.rule_count - 1].end_choice = grammar.choice_count;
    return made;
}

static void add_word(const char *word, bool starts_choice)
{
    require(grammar.word_count < MOST_WORDS && strlen(word) < LONGEST_WORD, "no room for", word);
    choice *current = starts_choice ? add_choice() : &grammar.choices[grammar.choice_count - 1];
    const bool leads = current->first_word == current->end_word;
    if (leads && (*word == '~' || *word == '!')) {
        current->needs = *word == '~' ? LEFT_TO_DRIVER : HOSTILE;
        word++;
    }
    if (leads && isdigit(word[0]) && strcmp(word + 1, "x") == 0) {
        current->weight = word[0] - '0';
    } else if (*word) {
        grammar.words[grammar.word_count++] = word;
        current->end_word = grammar.word_count;
    }
}

static void read_grammar(void)
{
    static char text[1 << 17];
    read_text(GRAMMAR, text, sizeof text);
    bool lists_words = false;
    for (char *line = text, *next; *line; line = next) {
        next = line + strcspn(line, "\n") + 1;
        line[strcspn(line, "#\n")] = '\0';
        const size_t indent = strspn(line, " ");
        bool starts_choice = indent == 4;
        for (char *word = strtok(line, " "); word; word = strtok(NULL, " ")) {
            if (word == line) {
                require(grammar.rule_count < MOST_RULES, "no room for", word);
                word[strcspn(word, ":")] = '\0';
                grammar.rules[grammar.rule_count++] = (rule){word, grammar.choice_count, 0};
                lists_words = false;
            } else if (strcmp(word, "=") == 0) {
                lists_words = true;
            } else {
                add_word(word, starts_choice || lists_words);
                starts_choice = false;
            }
        }
    }
}

typedef struct writer {
    generator random;
    licence allowed;
    char variables['z' - 'a' + 1][LONGEST_WORD];
    size_t length;
    char text[LONGEST_SCRIPT];
} writer;

static void expand(writer *w, const char *word);

static void write_word(writer *w, const char *word)
{
    const size_t length = strlen(word);
    require(w->length + length + 2 < sizeof w->text, "no room for", word);
    memcpy(w->text + w->length, word, length);
    w->length += length;
    if (*word != '\n')
        w->text[w->length++] = ' ';
    w->text[w->length] = '\0';
}

static const rule *find_rule(const char *name)
{
    for (int i = 0; i < grammar.rule_count; i++)
        if (strcmp(grammar.rules[i].name, name) == 0)
            return &grammar.rules[i];
    return NULL;
}

static int weight_of(const writer *w, int choice_number)
{
    const choice *c = &grammar.choices[choice_number];
    return c->needs <= w->allowed ? c->weight : 0;
}

static void expand_rule(writer *w, const rule *r)
{
    int total = 0;
    for (int i = r->first_choice; i < r->end_choice; i++)
        total += weight_of(w, i);
    if (total <= 0)
        give_up("there is no choice in", r->name);
    int chosen = r->first_choice;
    for (int left = random_int(&w->random, 0, total - 1); left >= weight_of(w, chosen); chosen++)
        left -= weight_of(w, chosen);
    for (int i = grammar.choices[chosen].first_word; i < grammar.choices[chosen].end_word; i++)
        expand(w, grammar.words[i]);
}

static char *variable(writer *w, char letter)
{
    require(islower(letter), "a variable is", "one small letter");
    return w->variables[letter - 'a'];
}

static void expand_for_each(writer *w, const char *word, const char *list_name)
{
    const rule *list = find_rule(list_name);
    require(list, "there is no rule", list_name);
    for (int i = list->first_choice; i < list->end_choice; i++) {
        (void)snprintf(variable(w, 'e'), LONGEST_WORD, "%s",
                       grammar.words[grammar.choices[i].first_word]);
        if (weight_of(w, i) > 0)
            expand(w, word);
    }
}

/* Takes back what the word comes to, and gives it in `result`. */
static void expand_aside(writer *w, const char *word, char result[LONGEST_WORD])
{
    const size_t start = w->length;
    expand(w, word);
    (void)snprintf(result, LONGEST_WORD, "%.*s", (int)(w->length - start - 1), w->text + start);
    w->text[w->length = start] = '\0';
}

static int thousandths(const char *number)
{
    return (int)(strtod(number, NULL) * 1000 + (*number == '-' ? -0.5 : 0.5));
}

/* Real numbers are whole thousandths, so that no machine prints them in its own way. */
static void expand_range(writer *w, const char *low, const char *high)
{
    char number[32];
    if (strchr(low, '.')) {
        const int value = random_int(&w->random, thousandths(low), thousandths(high));
        (void)snprintf(number, sizeof number, "%s%d.%03d", value < 0 ? "-" : "", abs(value) / 1000,
                       abs(value) % 1000);
    } else {
        (void)snprintf(
            number, sizeof number, "%d",
            random_int(&w->random, (int)strtol(low, NULL, 0), (int)strtol(high, NULL, 0)));
    }
    write_word(w, number);
}

static void expand_one_of(writer *w, char *options)
{
    int count = 1;
    for (const char *bar = options; (bar = strchr(bar, '|')); bar++)
        count++;
    for (int skipped = random_int(&w->random, 0, count - 1); skipped > 0; skipped--)
        options += strcspn(options, "|") + 1;
    options[strcspn(options, "|")] = '\0';
    expand(w, options);
}

/* Ends the word at the operator, and gives what follows that, or NULL if there is none. */
static char *split(char *word, const char *symbol)
{
    char *found = strstr(word, symbol);
    if (found)
        *found = '\0';
    return found ? found + strlen(symbol) : NULL;
}

static void expand(writer *w, const char *word)
{
    char left[LONGEST_WORD];
    char value[LONGEST_WORD];
    memcpy(left, word, strlen(word) + 1);
    const char *right = NULL;
    if (strchr(left, '=')) {
        expand_aside(w, split(left, "="), variable(w, *left));
    } else if ((right = split(left, "*"))) {
        expand_aside(w, right, value);
        for (long count = strtol(value, NULL, 10); count > 0; count--)
            expand(w, left);
    } else if ((right = split(left, "/"))) {
        expand_for_each(w, left, right);
    } else if (strchr(left, '|')) {
        expand_one_of(w, left);
    } else if ((right = split(left, ":"))) {
        expand_aside(w, right, value);
        write_word(w, left);
        w->text[w->length - 1] = ':';
        write_word(w, value);
    } else if ((right = split(left, ".."))) {
        expand_range(w, left, right);
    } else if (*left == '$') {
        write_word(w, variable(w, left[1]));
    } else if (islower(*left) && find_rule(left)) {
        expand_rule(w, find_rule(left));
    } else if (strcmp(left, "-") != 0) {
        write_word(w, strcmp(left, ".") == 0 ? "\n" : left);
    }
}

char *write_script(const char *rule_name, uint64_t seed, licence allowed)
{
    static writer w;
    if (grammar.rule_count == 0)
        read_grammar();
    w.random = (generator){seed};
    w.allowed = allowed;
    w.length = 0;
    expand(&w, rule_name);
    return w.text;
}

const char *familiar_enum(generator *random)
{
    require(grammar.word_count > 0, "the grammar", "has not been read");
    for (;;) {
        const char *word = grammar.words[random_int(random, 0, grammar.word_count - 1)];
        if (strncmp(word, "GL_", 3) == 0 && !strpbrk(word, "|*/"))
            return word;
    }
}
