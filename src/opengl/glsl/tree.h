/* A shader that has been checked: what parse/ and check/ give link/ and lower/. Every name has been
 * resolved and every conversion written out, and each constant expression is one node. Nothing
 * changes it afterwards, since several programs may link it. */
#ifndef RASTRUM_GLSL_TREE_H
#define RASTRUM_GLSL_TREE_H

#include "glsl/tokens.h"

typedef enum glsl_storage {
    STORAGE_LOCAL,
    STORAGE_GLOBAL,
    STORAGE_CONSTANT, /* no expression names one: it has the value instead */
    STORAGE_UNIFORM,
    STORAGE_INPUT,  /* an attribute, or a varying as the fragment stage sees it */
    STORAGE_OUTPUT, /* a varying as the vertex stage sees it, or a fragment's result */
    STORAGE_PARAMETER_IN,
    STORAGE_PARAMETER_OUT,
    STORAGE_PARAMETER_INOUT,
} glsl_storage;

typedef struct glsl_expression glsl_expression;
typedef struct glsl_statement glsl_statement;

typedef struct glsl_variable {
    const char *name;
    const glsl_type *type; /* as last declared; an array may still have no length */
    glsl_place place;
    glsl_storage storage;
    glsl_interpolation interpolation;
    bool is_read_only, is_centroid, is_invariant;
    bool is_used, is_written; /* anywhere in the source */
    int least_length;         /* of an array with none: 1 more than its greatest constant index */
    int number;               /* from 0, among all of its shader's variables */
    const glsl_expression *initializer; /* of a global, a constant or a uniform; may be NULL */

    bool is_built_in, is_redeclared;
    int port;         /* the first, of a built-in input or output */
    int most_length;  /* of a built-in array that has no length */
    glsl_state state; /* of a built-in uniform */
} glsl_variable;

typedef struct glsl_function {
    const char *name;
    const glsl_type *result;
    glsl_place place;
    glsl_variable **parameters;
    int parameter_count;
    const glsl_statement *body; /* NULL for a prototype, which linking resolves, or a built-in */
    int number;                 /* from 0, among its shader's; not for a built-in */

    const struct glsl_built_in *built_in;
    bool folds;                /* a built-in that is constant when its arguments are */
    unsigned constant_offsets; /* a built-in's parameters that are texel offsets: a bit for each */
} glsl_function;

typedef enum glsl_operator {
    OPERATOR_NONE,
    OPERATOR_NEGATE,
    OPERATOR_NOT,
    OPERATOR_COMPLEMENT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_REMAINDER,
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_SHIFT_LEFT,
    OPERATOR_SHIFT_RIGHT,
    OPERATOR_LESS,
    OPERATOR_GREATER,
    OPERATOR_LESS_EQUAL,
    OPERATOR_GREATER_EQUAL,
    OPERATOR_EQUAL,
    OPERATOR_NOT_EQUAL,
    OPERATOR_BIT_AND,
    OPERATOR_BIT_XOR,
    OPERATOR_BIT_OR,
    OPERATOR_AND,
    OPERATOR_XOR,
    OPERATOR_OR,
} glsl_operator;

/* The comments name the operands, in order. */
typedef enum glsl_expression_kind {
    EXPRESSION_CONSTANT,
    EXPRESSION_VARIABLE,
    EXPRESSION_FIELD,   /* the struct */
    EXPRESSION_SWIZZLE, /* the vector */
    EXPRESSION_INDEX,   /* the array, matrix or vector; the index */
    EXPRESSION_UNARY,
    EXPRESSION_BINARY, /* both have one base, but for a shift; one may be a scalar */
    /* The target; the value. With an operator it is such as +=, and ++x is x += 1. */
    EXPRESSION_ASSIGN,
    EXPRESSION_POSTFIX,     /* x++ and x--: the same, but it gives the old value */
    EXPRESSION_CONDITIONAL, /* the condition; if true; if false */
    EXPRESSION_SEQUENCE,    /* the two sides of a comma */
    EXPRESSION_CONSTRUCT,   /* the arguments; an implicit conversion is one of these too */
    /* The arguments. One for an `out` parameter may be of floats where that is of integers. */
    EXPRESSION_CALL,
} glsl_expression_kind;

struct glsl_expression {
    glsl_expression_kind kind;
    glsl_operator operation;
    const glsl_type *type;
    glsl_place place;
    int height; /* 1 more than its highest operand's */
    int operand_count;
    glsl_expression **operands;
    union {
        const glsl_word *words;
        glsl_variable *variable;
        const glsl_field *field;
        uint8_t components[4];
        const glsl_function *function;
    };
};

typedef enum glsl_statement_kind {
    STATEMENT_BLOCK, /* `body` is its first statement, or NULL */
    STATEMENT_EXPRESSION,
    STATEMENT_DECLARATION, /* of one `variable`; `expression` is its initializer, or NULL */
    STATEMENT_IF,          /* if (expression) body else other; the last may be NULL */
    /* for (; expression; step) body, where the first two may be NULL. What comes before the first
     * semicolon is in a block around it. A condition that declares a variable assigns to one that
     * is declared there too. */
    STATEMENT_LOOP,
    STATEMENT_DO,     /* do body while (expression) */
    STATEMENT_SWITCH, /* `body` is its first statement, and the labels are among those that follow
                       */
    STATEMENT_LABEL,  /* `expression` is a constant, or NULL for default */
    STATEMENT_BREAK,
    STATEMENT_CONTINUE,
    STATEMENT_RETURN, /* `expression` may be NULL */
    STATEMENT_DISCARD,
} glsl_statement_kind;

struct glsl_statement {
    glsl_statement_kind kind;
    glsl_place place;
    const glsl_statement *next; /* in its block or switch */
    const glsl_statement *body, *other;
    const glsl_expression *expression, *step;
    const glsl_variable *variable;
};

struct glsl_shader {
    glsl_dialect dialect;
    glsl_variable **globals;   /* in order; among them each built-in one that it names */
    glsl_function **functions; /* by their numbers; a prototype and its definition are one */
    int global_count, function_count, variable_count;
    glsl_memory *memory;
};

/* parse/. Fills in all but the dialect, which it reads, and the memory. */
void glsl_parse(glsl_job *job, const glsl_token *tokens, glsl_shader *shader);

/* lower/. The value of an operator, a constructor, a selection or a built-in that folds, whose
 * operands are all EXPRESSION_CONSTANT. It has the bits that running it would give. */
const glsl_word *glsl_evaluate(glsl_job *job, const glsl_expression *expression);

#endif
