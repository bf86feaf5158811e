/* From bytes to tokens. */
#include "glsl/preprocess/part.h"

static bool starts_with(const char *at, const char *end, const char *prefix)
{
    return (size_t)(end - at) >= strlen(prefix) && memcmp(at, prefix, strlen(prefix)) == 0;
}

/* A carriage return and a line feed together, in either order, end just one line. */
static int line_end_length(const char *at, const char *end)
{
    if (at == end || (*at != '\n' && *at != '\r'))
        return 0;
    return starts_with(at, end, "\r\n") || starts_with(at, end, "\n\r") ? 2 : 1;
}

static void start_line(preprocessor *pp, int offset)
{
    pp->line_starts = glsl_grow(pp->job, pp->line_starts, pp->line_count, sizeof(int));
    pp->line_starts[pp->line_count++] = offset;
}

/* Makes a copy in which every line ends with \n, and one that ended with a backslash is joined to
 * the next. GLSL has that only from 4.20, but drivers allow it everywhere, even in a comment. */
void pp_open(preprocessor *pp, const char *source, size_t length)
{
    if (length > GLSL_MAX_SOURCE)
        glsl_fail(pp->job, (glsl_place){0}, "the source is longer than %d MB",
                  GLSL_MAX_SOURCE >> 20);
    const char *at = length ? source : "", *end = at + length;
    if (starts_with(at, end, "\xFF\xFE") || starts_with(at, end, "\xFE\xFF"))
        glsl_fail(pp->job, (glsl_place){0, 1, 1}, "the source is in UTF-16: save it as UTF-8");

    char *text = glsl_allocate(pp->job, length + 1, 1);
    int used = 0;
    start_line(pp, 0);
    while (at < end) {
        const bool is_joined = *at == '\\';
        const int line_end = line_end_length(at + is_joined, end);
        if (line_end) {
            if (!is_joined)
                text[used++] = '\n';
            at += is_joined + line_end;
            start_line(pp, used);
        } else if (starts_with(at, end, "\xEF\xBB\xBF")) {
            at += 3; /* a byte-order mark, which each of several joined files may have */
        } else {
            text[used++] = *at ? *at : ' '; /* a 0 would end the copy */
            at++;
        }
    }
    pp->text = pp->at = text;
    pp->end.spelling = pp_spell(pp, "");
}

static bool is_in_word(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || pp_is_digit(c);
}

/* It takes in all that could belong to one, so that "1.0.0" and "12px" are each one mistake. */
static int number_length(const char *text)
{
    const bool is_hexadecimal = text[0] == '0' && (text[1] == 'x' || text[1] == 'X');
    for (int length = 1;; length++) {
        const char c = text[length], last = text[length - 1];
        const bool is_sign = (c == '+' || c == '-') && (last == 'e' || last == 'E');
        if (!is_in_word(c) && c != '.' && (!is_sign || is_hexadecimal))
            return length;
    }
}

static int symbol_length(const char *text)
{
    const bool is_doubled = text[1] == text[0] && strchr("+-<>&|^#", text[0]);
    if (is_doubled)
        return strchr("<>", text[0]) && text[2] == '=' ? 3 : 2;
    return text[1] == '=' && strchr("+-*/%<>=!&|^", text[0]) ? 2 : 1;
}

static pp_kind measure(const char *text, int *length)
{
    *length = 0;
    if (!text[0])
        return PP_END;
    if (pp_is_digit(text[0]) || (text[0] == '.' && pp_is_digit(text[1]))) {
        *length = number_length(text);
        return PP_NUMBER;
    }
    while (is_in_word(text[*length]))
        ++*length;
    if (*length)
        return PP_WORD;
    *length = symbol_length(text);
    return strchr("+-*/%<>=!&|^~?:;,.()[]{}#", text[0]) ? PP_SYMBOL : PP_STRAY;
}

/* Lifts one of a node's children into its place. */
static pp_spelling *rotate(pp_spelling *node, int side)
{
    pp_spelling *child = node->children[side];
    node->children[side] = child->children[!side];
    child->children[!side] = node;
    return child;
}

static int order(const char *text, int length, const pp_spelling *node)
{
    return length != node->length ? length - node->length
                                  : memcmp(text, node->text, (size_t)length);
}

/* The spellings are in an AA tree, because no choice of names can make that slow, as it could a
 * hash table. It stays balanced by two rules: a left child is on a lower level than its parent, and
 * a right grandchild is on a lower level than its grandparent. */
static pp_spelling *insert(pp_spelling *node, pp_spelling *added)
{
    if (!node)
        return added;
    const int side = order(added->text, added->length, node) > 0;
    node->children[side] = insert(node->children[side], added);
    if (node->children[0] && node->children[0]->level == node->level)
        node = rotate(node, 0);
    const pp_spelling *right = node->children[1];
    if (right && right->children[1] && right->children[1]->level == node->level) {
        node = rotate(node, 1);
        node->level++;
    }
    return node;
}

pp_spelling *pp_spell(preprocessor *pp, const char *text)
{
    int length;
    const pp_kind kind = measure(text, &length);
    for (pp_spelling *node = pp->spellings; node;) {
        const int difference = order(text, length, node);
        if (difference == 0)
            return node;
        node = node->children[difference > 0];
    }
    pp_spelling *added = glsl_allocate(pp->job, 1, sizeof *added + (size_t)length + 1);
    added->kind = kind;
    added->length = length;
    memcpy(added->text, text, (size_t)length);
    pp->spellings = insert(pp->spellings, added);
    return added;
}

static glsl_place here(preprocessor *pp)
{
    const int offset = (int)(pp->at - pp->text);
    while (pp->line + 1 < pp->line_count && pp->line_starts[pp->line + 1] <= offset)
        pp->line++;
    return (glsl_place){pp->source_number, pp->line + 1 + pp->line_offset,
                        offset - pp->line_starts[pp->line] + 1};
}

/* A comment is one space, however many lines it has. */
static void skip_spaces(preprocessor *pp)
{
    for (;;) {
        const char *at = pp->at;
        if (*at == ' ' || *at == '\t' || *at == '\v' || *at == '\f') {
            at++;
        } else if (at[0] == '/' && at[1] == '/') {
            while (*at && *at != '\n')
                at++;
        } else if (at[0] == '/' && at[1] == '*') {
            for (at += 2; at[0] != '*' || at[1] != '/'; at++) {
                if (!*at)
                    glsl_fail(pp->job, here(pp), "this comment has no */ to end it");
            }
            at += 2;
        } else {
            return;
        }
        pp->at = at;
    }
}

bool pp_line_has_ended(preprocessor *pp)
{
    const char *start = pp->at;
    skip_spaces(pp);
    if (*pp->at && *pp->at != '\n') {
        pp->at = start; /* so that pp_scan sees the space */
        return false;
    }
    pp->end.place = here(pp);
    return true;
}

pp_token pp_scan(preprocessor *pp)
{
    const char *start = pp->at;
    pp_token token = {.starts_line = start == pp->text};
    for (skip_spaces(pp); *pp->at == '\n'; skip_spaces(pp)) {
        token.starts_line = true;
        pp->at++;
    }
    token.follows_space = pp->at != start;
    token.place = here(pp);
    token.spelling = pp_spell(pp, pp->at);
    pp->at += token.spelling->length;
    return token;
}
