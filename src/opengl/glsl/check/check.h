/* The checker gives meaning to what the parser reads. There is no untyped tree in between: the
 * parser hands over each phrase as soon as it has the parts, and gets back a node that has its
 * type, or the job fails. One pass is enough because GLSL declares everything before its use.
 *
 * Section numbers in this folder are those of the GLSL 1.30 specification. */
#ifndef RASTRUM_GLSL_CHECK_H
#define RASTRUM_GLSL_CHECK_H

#include "glsl/library.h"

/* What one declaration has made of a name. With neither a variable nor a type, it is functions. */
typedef struct check_binding {
    glsl_variable *variable;
    const glsl_type *type;
    glsl_place place;
    int scope;
    struct check_name *name;
    struct check_binding *hidden;  /* the same name's, which this one hides */
    struct check_binding *earlier; /* of any name */
} check_binding;

typedef struct check_overloads {
    glsl_function **items;
    int count;
} check_overloads;

/* All that is known of one spelling. */
typedef struct check_name {
    const void *owner; /* NULL; or the struct of a field, or the switch of a label */
    const char *text;
    struct check_name *children[4];
    const glsl_type *built_in_type;
    check_binding *binding; /* the innermost */
    check_overloads declared, built_in;
    const glsl_field *field;
    bool is_label;
} check_name;

enum { SCOPE_GLOBAL = 0 };

typedef struct checker {
    glsl_job *job;
    glsl_shader *shader;
    glsl_dialect dialect;
    check_name *names;
    check_binding *latest;
    int scope;                     /* how many are open inside the global one */
    const glsl_function *function; /* whose body is being read */
    bool has_returned;             /* that body has a return statement */
    int loop_depth, switch_depth;
    int sequence_count;                /* of comma operators so far */
    const glsl_variable *color_output; /* the first that is written */
} checker;

/* A declaration has at most one qualifier of each kind, and in this order (section 4.7). */
typedef enum check_qualifier_kind {
    QUALIFIER_INVARIANT,
    QUALIFIER_INTERPOLATION,
    QUALIFIER_CENTROID,
    QUALIFIER_CONST,
    QUALIFIER_STORAGE,
    QUALIFIER_PRECISION,
    QUALIFIER_KINDS,
} check_qualifier_kind;

typedef struct check_declaration {
    const char *qualifiers[QUALIFIER_KINDS]; /* each one's keyword, or NULL */
    const glsl_type *type;
    const char *name; /* a parameter may have none */
    glsl_place place;
} check_declaration;

/* words.c */
bool check_is_keyword(const checker *c, const char *word);
void check_not_reserved(checker *c, glsl_place place, const char *word);
void check_new_name(checker *c, glsl_place place, const char *word);
/* `feature` is the subject of "needs #version 120". */
void check_version(checker *c, glsl_place place, int version, const char *feature);
/* Fails if the word would mean something in another version or stage, or with an extension. */
void check_other_dialects(checker *c, glsl_place place, const char *word);

/* scopes.c. A name's record is made when it is first asked for. */
check_name *check_look_up(checker *c, const void *owner, const char *text);
void check_open_scope(checker *c);
void check_close_scope(checker *c);
/* With neither a variable nor a type, it declares that the name is of functions. */
void check_bind(checker *c, glsl_place place, const char *text, glsl_variable *variable,
                const glsl_type *type);
void check_add_variable(checker *c, glsl_variable *variable, bool is_global);
/* These four give NULL or false if the name means something else here, or nothing. */
const glsl_type *check_find_type(checker *c, const char *text);
glsl_variable *check_find_variable(checker *c, const char *text);
glsl_variable *check_find_in_this_scope(checker *c, const char *text);
bool check_sees_functions(checker *c, const char *text);

/* types.c */
bool check_same_type(const glsl_type *a, const glsl_type *b);
bool check_converts(const checker *c, const glsl_type *from, const glsl_type *to);
/* Writes out the implicit conversion, or fails. `what` is the subject of "must be vec3". */
glsl_expression *check_convert(checker *c, glsl_expression *value, const glsl_type *to,
                               const char *what);
/* The length may be NULL. `commas` is what sequence_count was before it. */
const glsl_type *check_array_type(checker *c, glsl_place place, const glsl_type *element,
                                  const glsl_expression *length, int commas);
glsl_field check_field(checker *c, const check_declaration *declaration);
const glsl_type *check_struct(checker *c, glsl_place place, const char *name, glsl_field *fields,
                              int count);
const glsl_field *check_find_field(checker *c, glsl_place place, const glsl_type *type,
                                   const char *name);

static inline bool is_scalar(const glsl_type *type)
{
    return type->rows == 1;
}

static inline bool is_matrix(const glsl_type *type)
{
    return type->columns > 1;
}

static inline bool is_integral(const glsl_type *type)
{
    return type->base == GLSL_INT || type->base == GLSL_UINT;
}

static inline bool is_unsized(const glsl_type *type)
{
    return type->base == GLSL_ARRAY && type->length == 0;
}

static inline const glsl_type *without_array(const glsl_type *type)
{
    return type->base == GLSL_ARRAY ? type->element : type;
}

static inline const glsl_type *scalar_type(glsl_base base)
{
    return glsl_numeric_type(base, 1, 1);
}

/* expressions.c. A node copies its list of operands; check_fold may then give a constant for it. */
glsl_expression *check_node(checker *c, glsl_place place, glsl_expression_kind kind,
                            const glsl_type *type, glsl_expression *const *operands, int count);
glsl_expression *check_fold(checker *c, glsl_expression *node);
void check_has_length(checker *c, const glsl_expression *value);
glsl_expression *check_literal(checker *c, glsl_place place, glsl_base base, glsl_word value);
glsl_expression *check_variable(checker *c, glsl_place place, const char *name);
glsl_expression *check_selection(checker *c, glsl_place place, glsl_expression *whole,
                                 const char *name);
glsl_expression *check_method(checker *c, glsl_place place, const glsl_expression *whole,
                              const char *name);
glsl_expression *check_index(checker *c, glsl_place place, glsl_expression *whole,
                             glsl_expression *index);
/* That it can be written to, which it then is taken to be. `writer` is such as "'+='". */
void check_target(checker *c, const glsl_expression *target, const char *writer);

/* operators.c. The token gives the operator's spelling and place. Unary + is OPERATOR_NONE. */
glsl_expression *check_unary(checker *c, const glsl_token *token, glsl_operator operation,
                             glsl_expression *operand);
glsl_expression *check_binary(checker *c, const glsl_token *token, glsl_operator operation,
                              glsl_expression *left, glsl_expression *right);
glsl_expression *check_assignment(checker *c, const glsl_token *token, glsl_operator operation,
                                  glsl_expression *target, glsl_expression *value);
glsl_expression *check_increment(checker *c, const glsl_token *token, glsl_expression_kind kind,
                                 glsl_expression *target);
glsl_expression *check_conditional(checker *c, glsl_place place, glsl_expression *condition,
                                   glsl_expression *if_true, glsl_expression *if_false);
glsl_expression *check_sequence(checker *c, glsl_place place, glsl_expression *left,
                                glsl_expression *right);

/* constructors.c and calls.c. Both may change the list of arguments. */
glsl_expression *check_constructor(checker *c, glsl_place place, const glsl_type *type,
                                   glsl_expression **arguments, int count);
glsl_expression *check_call(checker *c, glsl_place place, const char *name,
                            glsl_expression **arguments, int count);

/* qualifiers.c. The first two give a variable that has no number and is in no scope yet. */
glsl_variable *check_qualified_variable(checker *c, const check_declaration *declaration);
glsl_variable *check_parameter(checker *c, const check_declaration *declaration);
/* That it has none but precision. `what` is such as "a struct's field". */
void check_unqualified(checker *c, const check_declaration *declaration, const char *what);
void check_precision(checker *c, const check_declaration *declaration);
void check_default_precision(checker *c, glsl_place place, const glsl_type *type);
void check_invariant(checker *c, glsl_place place, const char *name);

/* declarations.c. The first converts the initializer, if there is one, and gives the variable if a
 * statement must declare it. */
glsl_variable *check_declare(checker *c, const check_declaration *declaration,
                             glsl_expression **initializer);
glsl_function *check_function(checker *c, const check_declaration *declaration,
                              glsl_variable **parameters, int count);
void check_begin_body(checker *c, glsl_place place, glsl_function *function,
                      glsl_variable **parameters);
void check_end_body(checker *c, glsl_function *function, const glsl_statement *body);

/* statements.c */
glsl_expression *check_condition(checker *c, glsl_expression *condition, const char *keyword);
void check_selector(checker *c, const glsl_expression *selector);
void check_label(checker *c, const glsl_statement *owner, const glsl_statement *label);
void check_jump(checker *c, const glsl_statement *jump);

#endif
