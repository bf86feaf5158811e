/* Reading tokens, and the rule for a whole shader. parser.h says how the parser works. */
#include "glsl/parse/parser.h"

bool parse_sees_keyword(const parser *p, const char *word)
{
    return parse_sees(p, word) && check_is_keyword(p->checker, word);
}

void parse_fail(parser *p, const char *expected)
{
    const glsl_token *token = p->token;
    if (token->kind == TOKEN_END)
        glsl_fail(p->job, token->place, "expected %s, but the shader ends", expected);
    glsl_fail(p->job, token->place, "expected %s, but found '%s'", expected, token->text);
}

void parse_expect(parser *p, const char *text)
{
    if (parse_accept(p, text))
        return;
    /* A semicolon is missing from the end of a line, not from the start of the next. */
    if (text[0] == ';' && p->token > p->first && p->token[-1].place.line != p->token->place.line)
        glsl_fail(p->job, p->token[-1].place, "expected ';' after '%s'", p->token[-1].text);
    parse_fail(p, glsl_format(p->job, "'%s'", text));
}

const char *parse_name(parser *p)
{
    if (p->token->kind != TOKEN_WORD)
        parse_fail(p, "a name");
    return (p->token++)->text;
}

void parse_descend(parser *p, const char *what)
{
    glsl_descend(p->job, p->token->place, GLSL_MAX_NESTING, what);
}

glsl_statement *parse_append(parser *p, parse_list *list, glsl_place place,
                             glsl_statement_kind kind)
{
    glsl_statement *statement = glsl_allocate(p->job, 1, sizeof *statement);
    statement->kind = kind;
    statement->place = place;
    if (list->last)
        list->last->next = statement;
    else
        list->first = statement;
    return list->last = statement;
}

/* shader: {declaration | ";"} */
void glsl_parse(glsl_job *job, const glsl_token *tokens, glsl_shader *shader)
{
    checker c = {.job = job, .shader = shader, .dialect = shader->dialect};
    parser p = {.job = job, .checker = &c, .first = tokens, .token = tokens};
    parse_list locals = {0};
    while (p.token->kind != TOKEN_END) {
        if (!parse_accept(&p, ";"))
            parse_declaration(&p, &locals);
    }
    RSTI_ASSERT(!locals.first && c.scope == SCOPE_GLOBAL);
}
