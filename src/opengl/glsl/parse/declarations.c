/* Types, and the declarations of variables and functions. */
#include "glsl/parse/parser.h"

static const struct {
    const char *word;
    check_qualifier_kind kind;
} QUALIFIERS[] = {
    {"invariant", QUALIFIER_INVARIANT}, {"smooth", QUALIFIER_INTERPOLATION},
    {"flat", QUALIFIER_INTERPOLATION},  {"noperspective", QUALIFIER_INTERPOLATION},
    {"centroid", QUALIFIER_CENTROID},   {"const", QUALIFIER_CONST},
    {"attribute", QUALIFIER_STORAGE},   {"varying", QUALIFIER_STORAGE},
    {"varying out", QUALIFIER_STORAGE}, {"uniform", QUALIFIER_STORAGE},
    {"in", QUALIFIER_STORAGE},          {"out", QUALIFIER_STORAGE},
    {"inout", QUALIFIER_STORAGE},       {"lowp", QUALIFIER_PRECISION},
    {"mediump", QUALIFIER_PRECISION},   {"highp", QUALIFIER_PRECISION},
};

/* QUALIFIER_KINDS if the next token is none. */
static check_qualifier_kind next_qualifier(const parser *p)
{
    for (size_t i = 0; i < sizeof QUALIFIERS / sizeof *QUALIFIERS; i++) {
        if (parse_sees_keyword(p, QUALIFIERS[i].word))
            return QUALIFIERS[i].kind;
    }
    return QUALIFIER_KINDS;
}

/* qualified: {qualifier} type */
static check_declaration parse_qualified(parser *p)
{
    check_declaration declaration = {.place = p->token->place};
    for (check_qualifier_kind kind; (kind = next_qualifier(p)) != QUALIFIER_KINDS; p->token++) {
        for (check_qualifier_kind later = kind; later < QUALIFIER_KINDS; later++) {
            /* EXT_gpu_shader4 takes these two in either order. */
            const bool may_swap = kind == QUALIFIER_INTERPOLATION && later == QUALIFIER_CENTROID &&
                                  glsl_has_gpu_shader4(&p->checker->dialect);
            if (declaration.qualifiers[later] && !may_swap)
                glsl_fail(p->job, p->token->place, "'%s' %s '%s'", p->token->text,
                          later == kind ? "cannot be used with" : "must come before",
                          declaration.qualifiers[later]);
        }
        declaration.qualifiers[kind] = p->token->text;
    }
    declaration.type = parse_type(p);
    return declaration;
}

/* brackets: {"[" [assignment] "]"} */
static const glsl_type *parse_brackets(parser *p, const glsl_type *type)
{
    while (parse_accept(p, "[")) {
        const glsl_place place = p->token[-1].place;
        const int commas = p->checker->sequence_count;
        const glsl_expression *length = parse_sees(p, "]") ? NULL : parse_assignment(p);
        parse_expect(p, "]");
        type = check_array_type(p->checker, place, type, length, commas);
    }
    return type;
}

/* declarator: name brackets */
static check_declaration parse_declarator(parser *p, check_declaration declaration)
{
    declaration.place = p->token->place;
    declaration.name = parse_name(p);
    declaration.type = parse_brackets(p, declaration.type);
    return declaration;
}

/* struct: "struct" [name] "{" {qualified declarator {"," declarator} ";"} "}" */
static const glsl_type *parse_struct(parser *p)
{
    const glsl_place place = (p->token++)->place;
    if (p->struct_depth++ > 0 && p->checker->dialect.version >= 120)
        glsl_fail(p->job, place, "a struct cannot be defined inside another; define it before");
    parse_descend(p, "structs");
    const char *name = parse_sees(p, "{") ? NULL : parse_name(p);
    glsl_field *fields = NULL;
    int count = 0;
    parse_expect(p, "{");
    while (!parse_accept(p, "}")) {
        const check_declaration shared = parse_qualified(p);
        do {
            const check_declaration field = parse_declarator(p, shared);
            fields = glsl_grow(p->job, fields, count, sizeof *fields);
            fields[count++] = check_field(p->checker, &field);
        } while (parse_accept(p, ","));
        parse_expect(p, ";");
    }
    glsl_ascend(p->job);
    p->struct_depth--;
    return check_struct(p->checker, place, name, fields, count);
}

const glsl_type *parse_type_name(const parser *p)
{
    return p->token->kind == TOKEN_WORD ? check_find_type(p->checker, p->token->text) : NULL;
}

/* type: (type-name | struct) brackets */
const glsl_type *parse_type(parser *p)
{
    const glsl_type *type = parse_type_name(p);
    if (type) {
        p->token++;
    } else if (parse_sees(p, "struct")) {
        type = parse_struct(p);
    } else {
        if (p->token->kind == TOKEN_WORD && !check_is_keyword(p->checker, p->token->text)) {
            check_other_dialects(p->checker, p->token->place, p->token->text);
            check_not_reserved(p->checker, p->token->place, p->token->text);
        }
        parse_fail(p, "a type");
    }
    if (parse_sees(p, "["))
        check_version(p->checker, p->token->place, 120, "'[' straight after a type");
    return parse_brackets(p, type);
}

/* A statement that starts with a type is an expression if that type is a constructor's. */
bool parse_sees_declaration(const parser *p)
{
    if (!parse_type_name(p))
        return next_qualifier(p) != QUALIFIER_KINDS || parse_sees(p, "struct") ||
               parse_sees_keyword(p, "precision");
    const glsl_token *after = p->token + 1;
    for (int depth = 0; after->kind != TOKEN_END && (depth > 0 || token_is(after, "[")); after++)
        depth += token_is(after, "[") - token_is(after, "]");
    return !token_is(after, "(");
}

/* parameter: qualified [declarator] */
static glsl_variable *parse_parameter(parser *p)
{
    check_declaration declaration = parse_qualified(p);
    if (p->token->kind == TOKEN_WORD)
        declaration = parse_declarator(p, declaration);
    return check_parameter(p->checker, &declaration);
}

/* function: name "(" ["void" | parameter {"," parameter}] ")" (";" | block) */
static void parse_function(parser *p, check_declaration declaration)
{
    declaration.place = p->token->place;
    declaration.name = parse_name(p);
    parse_expect(p, "(");
    glsl_variable **parameters = NULL;
    int count = 0;
    if (parse_sees(p, "void") && token_is(p->token + 1, ")"))
        p->token++;
    if (!parse_sees(p, ")")) {
        do {
            parameters = glsl_grow(p->job, parameters, count, sizeof(glsl_variable *));
            parameters[count++] = parse_parameter(p);
        } while (parse_accept(p, ","));
    }
    parse_expect(p, ")");
    glsl_function *function = check_function(p->checker, &declaration, parameters, count);
    if (parse_sees(p, "{")) {
        check_begin_body(p->checker, declaration.place, function, parameters);
        check_end_body(p->checker, function, parse_block(p));
    } else {
        parse_expect(p, ";");
    }
}

static void declare(parser *p, parse_list *list, const check_declaration *declaration,
                    glsl_expression *initializer)
{
    const glsl_variable *local = check_declare(p->checker, declaration, &initializer);
    if (!local)
        return;
    glsl_statement *statement = parse_append(p, list, declaration->place, STATEMENT_DECLARATION);
    statement->variable = local;
    statement->expression = initializer;
}

/* variables: [declarator ["=" assignment] {"," declarator ["=" assignment]}]
 *
 * A name comes into scope after its initializer, which may thus use one that it hides. */
static void parse_variables(parser *p, parse_list *list, check_declaration shared)
{
    check_precision(p->checker, &shared);
    if (parse_sees(p, ";"))
        return;
    do {
        const check_declaration declaration = parse_declarator(p, shared);
        declare(p, list, &declaration, parse_accept(p, "=") ? parse_assignment(p) : NULL);
    } while (parse_accept(p, ","));
}

static bool sees_invariant_names(const parser *p)
{
    const glsl_token *name = p->token + 1;
    return parse_sees_keyword(p, "invariant") && name->kind == TOKEN_WORD &&
           (token_is(name + 1, ";") || token_is(name + 1, ","));
}

/* declaration: "precision" precision-qualifier type ";"
 *            | "invariant" name {"," name} ";"
 *            | qualified (function | variables ";") */
void parse_declaration(parser *p, parse_list *list)
{
    const glsl_place place = p->token->place;
    if (parse_sees_keyword(p, "precision")) {
        p->token++;
        if (next_qualifier(p) != QUALIFIER_PRECISION)
            parse_fail(p, "lowp, mediump or highp");
        p->token++;
        check_default_precision(p->checker, place, parse_type(p));
    } else if (sees_invariant_names(p)) {
        p->token++;
        do {
            check_invariant(p->checker, place, parse_name(p));
        } while (parse_accept(p, ","));
    } else {
        const check_declaration shared = parse_qualified(p);
        if (p->token->kind == TOKEN_WORD && token_is(p->token + 1, "(")) {
            parse_function(p, shared);
            return;
        }
        parse_variables(p, list, shared);
    }
    parse_expect(p, ";");
}

/* declared-condition: qualified name "=" assignment
 *
 * The variable is declared before the loop, and the condition assigns to it on each turn. */
glsl_expression *parse_declared_condition(parser *p, parse_list *list)
{
    const check_declaration declaration = parse_declarator(p, parse_qualified(p));
    const glsl_token *equals = p->token;
    parse_expect(p, "=");
    glsl_expression *value = parse_assignment(p);
    const bool is_constant = declaration.qualifiers[QUALIFIER_CONST] != NULL;
    declare(p, list, &declaration, is_constant ? value : NULL);
    glsl_expression *variable = check_variable(p->checker, declaration.place, declaration.name);
    return is_constant ? variable
                       : check_assignment(p->checker, equals, OPERATOR_NONE, variable, value);
}
