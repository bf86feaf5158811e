/* Globals (sections 4.2 and 4.3 of GLSL 1.30). The shaders of a stage share all of theirs, and the
 * two stages share uniforms and varyings. Sorting by name brings together those that must agree. */
#include "glsl/link/linker.h"

#include <stdlib.h>
#include <string.h>

typedef struct declaration {
    const glsl_variable *variable;
    glsl_unit *unit;
    int order; /* the vertex stage's come first */
} declaration;

static int compare_declarations(const void *a, const void *b)
{
    const declaration *x = a;
    const declaration *y = b;
    const int by_name = strcmp(x->variable->name, y->variable->name);
    return by_name ? by_name : x->order - y->order;
}

static bool lacks_length(const glsl_type *type)
{
    return type->base == GLSL_ARRAY && type->length == 0;
}

const glsl_type *glsl_sized_type(glsl_job *job, const glsl_variable *variable)
{
    if (!lacks_length(variable->type))
        return variable->type;
    return glsl_array_type(job, variable->place, variable->type->element,
                           max_int(variable->least_length, 1));
}

/* These give `a` what only `b` says, and fail if the two disagree. */

static void match_types(linker *k, glsl_variable *a, const glsl_variable *b)
{
    const bool either_lacks =
        a->type->base == b->type->base && (lacks_length(a->type) || lacks_length(b->type));
    glsl_charge(k->job, (size_t)a->type->size);
    if (either_lacks ? !glsl_same_type(a->type->element, b->type->element)
                     : !glsl_same_type(a->type, b->type)) {
        if (strcmp(a->type->name, b->type->name) == 0)
            LINK_FAIL(k, "'%s' is of type %s, which has different fields in two shaders", a->name,
                      a->type->name);
        LINK_FAIL(k, "'%s' is of type %s in one shader, but %s in another", a->name, a->type->name,
                  b->type->name);
    }
    a->least_length = max_int(a->least_length, b->least_length);
    if (lacks_length(a->type))
        a->type = b->type;
    if (either_lacks && !lacks_length(a->type) && a->least_length > a->type->length) {
        LINK_FAIL(k, "'%s' has %d elements in one shader, but another uses the index %d", a->name,
                  a->type->length, a->least_length - 1);
    }
}

static void match_initializers(linker *k, glsl_variable *a, const glsl_variable *b)
{
    if (!a->initializer || !b->initializer) {
        a->initializer = a->initializer ? a->initializer : b->initializer;
        return;
    }
    if (a->initializer->kind != EXPRESSION_CONSTANT || b->initializer->kind != EXPRESSION_CONSTANT)
        LINK_FAIL(k, "'%s' is initialized in two shaders, so both values must be constant",
                  a->name);
    if (memcmp(a->initializer->words, b->initializer->words,
               (size_t)a->type->size * sizeof(glsl_word)) != 0)
        LINK_FAIL(k, "'%s' is initialized to different values in two shaders", a->name);
}

static void check_qualifier(linker *k, const glsl_variable *a, bool agrees, const char *qualifier)
{
    if (!agrees)
        LINK_FAIL(k, "'%s' must be declared with %s in every shader, or in none", a->name,
                  qualifier);
}

static void check_qualifiers(linker *k, const glsl_variable *a, const glsl_variable *b)
{
    check_qualifier(k, a, k->is_all_invariant || a->is_invariant == b->is_invariant, "'invariant'");
    check_qualifier(k, a, a->interpolation == b->interpolation,
                    "the same one of 'smooth', 'flat' and 'noperspective'");
}

static void merge_within_stage(linker *k, glsl_variable *a, const glsl_variable *b)
{
    if (a->storage != b->storage) {
        LINK_FAIL(k, "'%s' has different storage qualifiers, such as 'uniform', in two shaders",
                  a->name);
    }
    match_types(k, a, b);
    match_initializers(k, a, b);
    if (!a->is_built_in) {
        check_qualifiers(k, a, b);
        check_qualifier(k, a, a->is_centroid == b->is_centroid, "'centroid'");
    } else if (a->interpolation == GLSL_UNQUALIFIED) {
        a->interpolation = b->interpolation;
    } else if (b->interpolation != GLSL_UNQUALIFIED) {
        check_qualifiers(k, a, b);
    }
    a->is_used |= b->is_used;
    a->is_written |= b->is_written;
}

static void match_across_stages(linker *k, glsl_global *vertex, glsl_global *fragment)
{
    glsl_variable *a = &vertex->variable;
    glsl_variable *b = &fragment->variable;
    const bool is_varying =
        a->storage == STORAGE_OUTPUT && b->storage == STORAGE_INPUT && !a->is_built_in;
    if (!is_varying && (a->storage != STORAGE_UNIFORM || b->storage != STORAGE_UNIFORM))
        return;
    match_types(k, a, b);
    match_initializers(k, a, b);
    check_qualifiers(k, a, b);
    /* GLSL 4.30 dropped this rule, and Mesa holds no version to it. */
    if (a->is_centroid != b->is_centroid)
        glsl_warn(k->job, (glsl_place){0}, "'%s' is 'centroid' in only one stage", a->name);
    b->type = a->type;
    b->least_length = a->least_length;
    b->initializer = a->initializer;
    vertex->across = fragment;
    fragment->across = vertex;
}

/* Merges the declarations at the start of the list that have one name and stage, and counts them.
 */
static int merge_run(linker *k, const declaration *run, int most)
{
    glsl_global *global = glsl_allocate(k->job, 1, sizeof *global);
    *global =
        (glsl_global){*run->variable, .first = -1, .slot = glsl_slot_of(run->unit, run->variable)};
    int count = 0;
    for (const declaration *it = run; count < most; it++, count++) {
        if (it->unit->shader->dialect.stage != run->unit->shader->dialect.stage ||
            strcmp(it->variable->name, run->variable->name) != 0)
            break;
        if (it != run)
            merge_within_stage(k, &global->variable, it->variable);
        it->unit->globals[it->variable->number] = global;
    }
    return count;
}

static glsl_global *global_of(const declaration *it)
{
    return it->unit->globals[it->variable->number];
}

static declaration *list_declarations(linker *k, int *count)
{
    declaration *list = glsl_grow(k->job, NULL, 0, sizeof *list);
    for (glsl_linked_stage *stage = k->stages; stage < k->stages + GLSL_STAGES; stage++) {
        for (int u = 0; u < stage->unit_count; u++) {
            glsl_unit *unit = &stage->units[u];
            for (int i = 0; i < unit->shader->global_count; i++, ++*count) {
                list = glsl_grow(k->job, list, *count, sizeof *list);
                list[*count] = (declaration){unit->shader->globals[i], unit, *count};
            }
        }
    }
    return list;
}

void link_globals(linker *k)
{
    int count = 0;
    const declaration *listed = list_declarations(k, &count);
    declaration *sorted = glsl_allocate(k->job, (size_t)count, sizeof *sorted);
    memcpy(sorted, listed, (size_t)count * sizeof *sorted);
    qsort(sorted, (size_t)count, sizeof *sorted, compare_declarations);
    for (int i = 0; i < count;) {
        const declaration *run = &sorted[i];
        i += merge_run(k, run, count - i);
        if (run > sorted && strcmp(run[-1].variable->name, run->variable->name) == 0)
            match_across_stages(k, global_of(run - 1), global_of(run));
    }
    for (const declaration *it = listed; it < listed + count; it++) {
        glsl_linked_stage *stage = &k->stages[it->unit->shader->dialect.stage];
        glsl_global *global = global_of(it);
        if (global->slot != it->unit->first_slot + it->variable->number)
            continue;
        global->variable.type = glsl_sized_type(k->job, &global->variable);
        stage->globals =
            glsl_grow(k->job, stage->globals, stage->global_count, sizeof(glsl_global *));
        stage->globals[stage->global_count++] = global;
    }
}
