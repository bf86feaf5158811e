/* The inputs and outputs of each stage: their ports, and the rules on which may go together. */
#include "glsl/link/linker.h"

#include <string.h>

/* Attributes and fragment outputs have locations of four ports, which a column or an element takes
 * to itself. Everything else is packed. */
int glsl_port_of(const glsl_global *global, glsl_stage stage, int scalar)
{
    const glsl_variable *variable = &global->variable;
    if (variable->is_built_in || (variable->storage == STORAGE_INPUT) != (stage == GLSL_VERTEX))
        return global->first + scalar;
    const glsl_type *type = variable->type;
    const int rows = type->base == GLSL_ARRAY ? type->element->rows : type->rows;
    return global->first + scalar / rows * 4 + scalar % rows;
}

static bool is_own(const glsl_global *global, glsl_storage storage)
{
    return global->variable.storage == storage && !global->variable.is_built_in;
}

/* If the stage does not name it, one that is neither used nor written. */
static const glsl_global *built_in(const linker *k, glsl_stage stage, const char *name)
{
    static const glsl_global absent;
    for (int i = 0; i < k->stages[stage].global_count; i++)
        if (strcmp(k->stages[stage].globals[i]->variable.name, name) == 0)
            return k->stages[stage].globals[i];
    return &absent;
}

static bool writes(const linker *k, glsl_stage stage, const char *name)
{
    return built_in(k, stage, name)->variable.is_written;
}

static void check_vertex_outputs(linker *k)
{
    if (!k->program->has_stage[GLSL_VERTEX])
        return;
    if (!writes(k, GLSL_VERTEX, "gl_Position"))
        LINK_FAIL(k, "the vertex shader must write gl_Position");
    glsl_add_ports(&k->program->written[GLSL_VERTEX], PORT_POSITION, 4); /* even if main does not */
    if (writes(k, GLSL_VERTEX, "gl_ClipVertex") && writes(k, GLSL_VERTEX, "gl_ClipDistance"))
        LINK_FAIL(k, "the vertex shader may write gl_ClipVertex or gl_ClipDistance, but not both");
}

static void check_fragment_outputs(linker *k)
{
    const glsl_linked_stage *stage = &k->stages[GLSL_FRAGMENT];
    bool writes_own = false;
    for (int i = 0; i < stage->global_count; i++) {
        writes_own |=
            is_own(stage->globals[i], STORAGE_OUTPUT) && stage->globals[i]->variable.is_written;
    }
    k->program->writes_frag_color = writes(k, GLSL_FRAGMENT, "gl_FragColor");
    if (k->program->writes_frag_color + writes(k, GLSL_FRAGMENT, "gl_FragData") + writes_own > 1) {
        LINK_FAIL(k, "the fragment shader may write only one of gl_FragColor, gl_FragData and its "
                     "own 'out' variables");
    }
}

/* Section 4.3.7 of GLSL 1.30. */
static void check_colors(linker *k)
{
    static const struct {
        const char *output, *input;
    } pairs[] = {
        {"gl_FrontColor", "gl_Color"},
        {"gl_BackColor", "gl_Color"},
        {"gl_FrontSecondaryColor", "gl_SecondaryColor"},
        {"gl_BackSecondaryColor", "gl_SecondaryColor"},
    };
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) {
        const glsl_variable *output = &built_in(k, GLSL_VERTEX, pairs[i].output)->variable;
        const glsl_variable *input = &built_in(k, GLSL_FRAGMENT, pairs[i].input)->variable;
        if (output->is_written && input->is_used && output->interpolation != input->interpolation) {
            LINK_FAIL(k,
                      "%s and the fragment shader's %s must have the same interpolation qualifier",
                      output->name, input->name);
        }
    }
}

/* With no vertex shader, or from GLSL 1.30 on, a varying that nothing writes is 0. */
static void place_varyings(linker *k)
{
    const glsl_linked_stage *stage = &k->stages[GLSL_FRAGMENT];
    int count = 0;
    for (int i = 0; k->program->has_stage[GLSL_VERTEX] && i < stage->global_count; i++) {
        glsl_global *input = stage->globals[i];
        const char *name = input->variable.name;
        if (!is_own(input, STORAGE_INPUT) || !input->is_active)
            continue;
        if (!input->across)
            LINK_FAIL(k, "the fragment shader reads '%s', but the vertex shader has no such output",
                      name);
        if (!input->across->variable.is_written) {
            const char *message = glsl_format(
                k->job, "the fragment shader reads '%s', but the vertex shader never writes it",
                name);
            if (k->version < 130)
                LINK_FAIL(k, "%s", message);
            glsl_warn(k->job, (glsl_place){0}, "%s", message);
            continue;
        }
        const int size = input->variable.type->size;
        if (count + size > GLSL_MAX_VARYINGS)
            LINK_FAIL(k, "with '%s', the varyings have more than %d scalars", name,
                      GLSL_MAX_VARYINGS);
        input->first = input->across->first = PORT_VARYING + count;
        glsl_add_ports(&k->program->written[GLSL_VERTEX], input->first, size);
        count += size;
    }
}

/* The attributes, or the fragment outputs. */
typedef struct locations {
    const char *what;
    glsl_stage stage;
    glsl_storage storage;
    int first_port, count;
    const glsl_binding *bindings;
    int binding_count;
    glsl_symbols *symbols;
    uint32_t taken; /* a bit for each */
} locations;

static int width_of(const glsl_global *global)
{
    const glsl_type *type = global->variable.type;
    return type->base == GLSL_ARRAY ? type->length * type->element->columns : type->columns;
}

/* Or -1. An array may be bound by the name of its first element. */
static int bound_location(const locations *all, const glsl_variable *variable)
{
    const size_t length = strlen(variable->name);
    for (int i = all->binding_count - 1; i >= 0; i--) {
        const char *name = all->bindings[i].name;
        if (strncmp(name, variable->name, length) == 0 &&
            (!name[length] ||
             (variable->type->base == GLSL_ARRAY && strcmp(name + length, "[0]") == 0)))
            return all->bindings[i].location;
    }
    return -1;
}

static uint32_t bits_of(int location, int width)
{
    return ((1U << width) - 1) << location;
}

/* Two attributes may be bound to one location (section 2.15.3 of OpenGL 2.1), but no two outputs.
 */
static void take_location(linker *k, locations *all, glsl_global *global, int location)
{
    const glsl_variable *variable = &global->variable;
    const int width = width_of(global);
    if (location + width > all->count) {
        LINK_FAIL(k,
                  "there is no room for the %s '%s': it takes %d of the %d locations, from %d on",
                  all->what, variable->name, width, all->count, location);
    }
    if (all->stage == GLSL_FRAGMENT && all->taken & bits_of(location, width))
        LINK_FAIL(k, "the output '%s' is bound to the same location as another", variable->name);
    all->taken |= bits_of(location, width);
    global->first = all->first_port + 4 * location;
    const bool is_array = variable->type->base == GLSL_ARRAY;
    link_add_symbol(k, all->symbols,
                    (glsl_symbol){variable->name,
                                  is_array ? variable->type->element : variable->type,
                                  is_array ? variable->type->length : 0, location});
    if (all->stage == GLSL_FRAGMENT && variable->is_written)
        for (int i = 0; i < variable->type->size; i++)
            glsl_add_ports(&k->program->written[all->stage], glsl_port_of(global, all->stage, i),
                           1);
}

static int first_free_location(const locations *all, int width)
{
    int location = 0;
    while (location + width <= all->count && all->taken & bits_of(location, width))
        location++;
    return location;
}

/* Those that are bound come first. Then the widest do, since they need free locations in a row. */
static void place_at_locations(linker *k, locations *all)
{
    const glsl_linked_stage *stage = &k->stages[all->stage];
    for (int i = 0; i < stage->global_count; i++) {
        glsl_global *global = stage->globals[i];
        if (!is_own(global, all->storage) || !global->is_active)
            continue;
        glsl_charge(k->job, (size_t)all->binding_count);
        const int location = bound_location(all, &global->variable);
        if (location >= 0)
            take_location(k, all, global, location);
    }
    for (int width = 4; width > 0; width--) {
        for (int i = 0; i < stage->global_count; i++) {
            glsl_global *global = stage->globals[i];
            if (is_own(global, all->storage) && global->is_active && global->first < 0 &&
                width_of(global) >= width)
                take_location(k, all, global, first_free_location(all, width_of(global)));
        }
    }
}

static void place_built_ins(linker *k, const glsl_linked_stage *stage)
{
    for (int i = 0; i < stage->global_count; i++) {
        glsl_global *global = stage->globals[i];
        const glsl_variable *variable = &global->variable;
        if (!variable->is_built_in ||
            (variable->storage != STORAGE_INPUT && variable->storage != STORAGE_OUTPUT))
            continue;
        global->first = variable->port;
        if (stage->stage == GLSL_VERTEX && variable->storage == STORAGE_INPUT && global->is_active)
            link_add_symbol(k, &k->program->attributes,
                            (glsl_symbol){variable->name, variable->type, .place = -1});
    }
}

static void note_interpolations(linker *k, const glsl_linked_stage *stage, glsl_storage storage)
{
    for (int i = 0; i < stage->global_count; i++) {
        const glsl_global *global = stage->globals[i];
        if (global->variable.storage == storage && global->is_active && global->first >= 0) {
            memset(&k->program->interpolations[global->first], (int)global->variable.interpolation,
                   (size_t)global->variable.type->size);
        }
    }
}

void link_ports(linker *k)
{
    check_vertex_outputs(k);
    check_fragment_outputs(k);
    check_colors(k);
    /* Location 0 is another name for gl_Vertex. */
    place_at_locations(k, &(locations){"attribute", GLSL_VERTEX, STORAGE_INPUT, PORT_ATTRIBUTE,
                                       GLSL_MAX_ATTRIBUTES, k->desc->attributes,
                                       k->desc->attribute_count, &k->program->attributes,
                                       .taken = built_in(k, GLSL_VERTEX, "gl_Vertex")->is_active});
    place_at_locations(k, &(locations){"output", GLSL_FRAGMENT, STORAGE_OUTPUT, PORT_FRAG_DATA,
                                       GLSL_MAX_DRAW_BUFFERS, k->desc->outputs,
                                       k->desc->output_count, &k->program->outputs});
    place_varyings(k);
    place_built_ins(k, &k->stages[GLSL_VERTEX]);
    place_built_ins(k, &k->stages[GLSL_FRAGMENT]);
    note_interpolations(k, &k->stages[GLSL_VERTEX], STORAGE_OUTPUT);
    note_interpolations(k, &k->stages[GLSL_FRAGMENT], STORAGE_INPUT);
}
