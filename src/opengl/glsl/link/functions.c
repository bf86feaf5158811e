/* Functions. Each prototype is matched with its definition, which any shader of the stage may have.
 * Then a search from main, depth first, finds what is active, and which outputs are written. */
#include "glsl/link/linker.h"

#include <stdlib.h>
#include <string.h>

static int compare_definitions(const void *a, const void *b)
{
    const glsl_definition *x = a;
    const glsl_definition *y = b;
    const int by_name = strcmp(x->function->name, y->function->name);
    return by_name ? by_name : x->number - y->number;
}

static bool have_same_parameters(linker *k, const glsl_function *a, const glsl_function *b)
{
    bool same = a->parameter_count == b->parameter_count;
    glsl_charge(k->job, 1);
    for (int i = 0; same && i < a->parameter_count; i++) {
        glsl_charge(k->job, (size_t)a->parameters[i]->type->size);
        same = glsl_same_type(a->parameters[i]->type, b->parameters[i]->type);
    }
    return same;
}

static void resolve(linker *k, const glsl_definition *user, const glsl_definition *definition)
{
    const glsl_function *a = user->function;
    const glsl_function *b = definition->function;
    if (a != b && a->body)
        LINK_FAIL(k, "the function '%s' is defined in two shaders of one stage", a->name);
    if (!glsl_same_type(a->result, b->result)) {
        LINK_FAIL(k, "'%s' is declared to return %s, but defined to return %s", a->name,
                  a->result->name, b->result->name);
    }
    for (int i = 0; i < a->parameter_count; i++) {
        if (a->parameters[i]->storage != b->parameters[i]->storage) {
            LINK_FAIL(k,
                      "the declaration and the definition of '%s' disagree on whether its "
                      "parameter %d is 'in', 'out' or 'inout'",
                      a->name, i + 1);
        }
    }
    user->unit->definitions[a->number] = definition;
}

/* Gives every function of the stage, those that have no body among them. */
static const glsl_definition *resolve_all(linker *k, glsl_linked_stage *stage)
{
    glsl_definition *all = glsl_grow(k->job, NULL, 0, sizeof *all);
    int count = 0;
    for (const glsl_unit *unit = stage->units; unit < stage->units + stage->unit_count; unit++) {
        for (int i = 0; i < unit->shader->function_count; i++, count++) {
            all = glsl_grow(k->job, all, count, sizeof *all);
            all[count] = (glsl_definition){unit->shader->functions[i], unit, count};
        }
    }
    stage->definition_count = count;
    qsort(all, (size_t)count, sizeof *all, compare_definitions);
    const glsl_definition *overloads = all;
    for (const glsl_definition *it = all; it < all + count; it++) {
        const char *name = it->function->name;
        if (strcmp(overloads->function->name, name) != 0)
            overloads = it;
        if (it->function->body && strcmp(name, "main") == 0)
            stage->main = it;
        for (const glsl_definition *other = overloads;
             it->function->body && other < all + count && strcmp(other->function->name, name) == 0;
             other++) {
            if (have_same_parameters(k, other->function, it->function))
                resolve(k, other, it);
        }
    }
    return all;
}

typedef enum progress { UNVISITED, VISITING, VISITED } progress;

typedef struct search {
    glsl_walker walker;
    linker *k;
    glsl_stage stage;
    progress *functions;
    bool is_from_main;
    const glsl_expression *last_index; /* which is visited just before its array */
} search;

static void search_function(search *s, const glsl_definition *definition)
{
    progress *state = &s->functions[definition->number];
    if (*state == VISITING) {
        glsl_fail(s->k->job, definition->function->place,
                  "'%s' calls itself, directly or through other functions, and GLSL has no "
                  "recursion: use a loop",
                  definition->function->name);
    }
    if (*state == VISITED)
        return;
    *state = VISITING;
    glsl_walk_function(&s->walker, definition);
    *state = VISITED;
}

static void activate(const search *s, const glsl_expression *name)
{
    glsl_global *global = s->walker.unit->globals[name->variable->number];
    if (!global)
        return;
    const glsl_expression *index =
        s->last_index && s->last_index->operands[0] == name ? s->last_index->operands[1] : NULL;
    const bool is_one_element = index && index->kind == EXPRESSION_CONSTANT;
    global->is_active = true;
    global->used_length =
        max_int(global->used_length,
                is_one_element ? index->words[0].i + 1 : global->variable.type->length);
}

static void search_expression(glsl_walker *walker, const glsl_expression *e)
{
    search *s = (search *)walker;
    if (e->kind == EXPRESSION_VARIABLE && s->is_from_main)
        activate(s, e);
    s->last_index = e->kind == EXPRESSION_INDEX ? e : NULL;
    if (e->kind != EXPRESSION_CALL || e->function->built_in)
        return;
    const glsl_definition *callee = walker->unit->definitions[e->function->number];
    if (callee) {
        search_function(s, callee);
    } else if (s->is_from_main) {
        glsl_fail(walker->job, e->place, "'%s' is called, but no %s shader defines it",
                  e->function->name, link_stage_name(s->stage));
    }
}

/* To write gl_FragData[1] is to leave the other draw buffers alone. */
static void search_write(glsl_walker *walker, const glsl_variable *variable,
                         const glsl_expression *part)
{
    const search *s = (search *)walker;
    if (!s->is_from_main || !variable->is_built_in || variable->storage != STORAGE_OUTPUT)
        return;
    const glsl_type *type = walker->unit->globals[variable->number]->variable.type;
    int first = variable->port;
    if (type->base == GLSL_ARRAY && part && part->operands[1]->kind == EXPRESSION_CONSTANT) {
        RSTI_ASSERT(int_below(part->operands[1]->words[0].i, type->length));
        type = type->element;
        first += part->operands[1]->words[0].i * type->size;
    }
    glsl_add_ports(&s->k->program->written[s->stage], first, type->size);
}

/* An initializer that is not constant runs before main, whether or not its variable is used. And as
 * in Mesa, a uniform that has an initializer is always active. */
static void search_initializers(search *s, const glsl_unit *unit)
{
    s->walker.unit = unit;
    for (int i = 0; i < unit->shader->global_count; i++) {
        const glsl_variable *variable = unit->shader->globals[i];
        if (variable->initializer && (variable->initializer->kind != EXPRESSION_CONSTANT ||
                                      variable->storage == STORAGE_UNIFORM)) {
            unit->globals[variable->number]->is_active = true;
            glsl_walk_expression(&s->walker, variable->initializer);
        }
    }
}

void link_functions(linker *k, glsl_linked_stage *stage)
{
    const glsl_definition *all = resolve_all(k, stage);
    if (!stage->main)
        LINK_FAIL(k, "no %s shader defines 'void main()'", link_stage_name(stage->stage));
    search s = {{k->job, NULL, NULL, search_expression, search_write},
                k,
                stage->stage,
                glsl_allocate(k->job, (size_t)stage->definition_count, sizeof(progress)),
                .is_from_main = true};
    for (int i = 0; i < stage->unit_count; i++)
        search_initializers(&s, &stage->units[i]);
    search_function(&s, stage->main);
    /* Recursion is an error even where it could never run. */
    s.is_from_main = false;
    s.walker.visits_dead_code = true;
    memset(s.functions, UNVISITED, (size_t)stage->definition_count * sizeof(progress));
    for (int i = 0; i < stage->definition_count; i++)
        search_function(&s, &all[i]);
}
