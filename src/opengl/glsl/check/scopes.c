/* Which declaration a name refers to (section 4.2).
 *
 * Each spelling has one record, which holds a stack of its bindings with the innermost on top, so a
 * look-up never searches the scopes. Closing a scope pops the bindings that were made in it. */
#include "glsl/check/check.h"

#include <string.h>

/* FNV-1a, whose high bits are the well mixed ones once a last product has spread the last byte. */
static uint64_t hash_of(const void *owner, const char *text)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325) ^ (uintptr_t)owner;
    for (; *text; text++)
        hash = (hash ^ (uint8_t)*text) * UINT64_C(0x100000001b3);
    return hash * UINT64_C(0x9e3779b97f4a7c15);
}

/* The records form a tree in which two bits of the hash choose each branch. It stays balanced as a
 * hash table does, and never has to be rebuilt as it grows. */
check_name *check_look_up(checker *c, const void *owner, const char *text)
{
    check_name **slot = &c->names;
    for (uint64_t hash = hash_of(owner, text); *slot; hash <<= 2) {
        if ((*slot)->owner == owner && strcmp((*slot)->text, text) == 0)
            return *slot;
        slot = &(*slot)->children[hash >> 62];
    }
    check_name *name = *slot = glsl_allocate(c->job, 1, sizeof *name);
    name->owner = owner;
    name->text = text;
    name->built_in_type = owner ? NULL : glsl_type_named(&c->dialect, text);
    return name;
}

void check_open_scope(checker *c)
{
    c->scope++;
}

void check_close_scope(checker *c)
{
    RSTI_ASSERT(c->scope > SCOPE_GLOBAL);
    for (; c->latest && c->latest->scope == c->scope; c->latest = c->latest->earlier)
        c->latest->name->binding = c->latest->hidden;
    c->scope--;
}

static bool is_of_functions(const check_binding *binding)
{
    return !binding->variable && !binding->type;
}

/* Variables, structs and functions share their names. But in GLSL 1.10 a variable and a function
 * neither clash nor hide each other, so a search for one passes over the other. */
static check_binding *innermost(const checker *c, const check_name *name, bool seeks_functions)
{
    check_binding *binding = name->binding;
    while (c->dialect.version == 110 && binding && !binding->type &&
           is_of_functions(binding) != seeks_functions)
        binding = binding->hidden;
    return binding;
}

void check_bind(checker *c, glsl_place place, const char *text, glsl_variable *variable,
                const glsl_type *type)
{
    check_name *name = check_look_up(c, NULL, text);
    const bool is_function = !variable && !type;
    const check_binding *rival = type ? name->binding : innermost(c, name, is_function);
    if (rival && rival->scope == c->scope) {
        if (is_function && is_of_functions(rival))
            return;
        glsl_fail(c->job, place, "'%s' is already declared in this scope, on line %d", text,
                  rival->place.line);
    }
    check_binding *binding = glsl_allocate(c->job, 1, sizeof *binding);
    *binding = (check_binding){variable, type, place, c->scope, name, name->binding, c->latest};
    name->binding = c->latest = binding;
}

void check_add_variable(checker *c, glsl_variable *variable, bool is_global)
{
    glsl_shader *shader = c->shader;
    variable->number = shader->variable_count++;
    if (!is_global)
        return;
    shader->globals =
        glsl_grow(c->job, shader->globals, shader->global_count, sizeof(glsl_variable *));
    shader->globals[shader->global_count++] = variable;
}

const glsl_type *check_find_type(checker *c, const char *text)
{
    const check_name *name = check_look_up(c, NULL, text);
    return name->binding ? name->binding->type : name->built_in_type;
}

/* A built-in variable is bound when it is first named. That binding is on no scope's list, and so
 * it lasts. */
glsl_variable *check_find_variable(checker *c, const char *text)
{
    check_name *name = check_look_up(c, NULL, text);
    if (!name->binding && strncmp(text, "gl_", 3) == 0) {
        glsl_variable *variable = glsl_built_in_variable(c->job, &c->dialect, text);
        if (!variable)
            return NULL;
        check_add_variable(c, variable, true);
        name->binding = glsl_allocate(c->job, 1, sizeof *name->binding);
        *name->binding = (check_binding){.variable = variable, .scope = SCOPE_GLOBAL, .name = name};
    }
    const check_binding *binding = innermost(c, name, false);
    return binding ? binding->variable : NULL;
}

glsl_variable *check_find_in_this_scope(checker *c, const char *text)
{
    glsl_variable *variable = check_find_variable(c, text);
    return variable && innermost(c, check_look_up(c, NULL, text), false)->scope == c->scope
               ? variable
               : NULL;
}

bool check_sees_functions(checker *c, const char *text)
{
    const check_binding *binding = innermost(c, check_look_up(c, NULL, text), true);
    return binding && is_of_functions(binding);
}
