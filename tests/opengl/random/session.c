#include "opengl/random/session.h"

#include "support/random.h"

#include <stdlib.h>
#include <string.h>

enum { RANDOM_WORDS = 64 * 1024, ARRAY_BYTES = 2 * LONGEST_SCRIPT };

/* All that drivers read. The three parts share the room after them. */
static struct {
    uint32_t noise[RANDOM_WORDS];
    float reals[RANDOM_WORDS];
    _Alignas(double) uint8_t arrays[ARRAY_BYTES];
    uint8_t room[ROOM];
} inputs;

struct block {
    struct block *next;
    double elements[];
};

static const struct {
    const char *name;
    size_t size;
} types[TYPES] = {
    [TYPE_pointer] = {"pointer ", sizeof(void *)},
    [TYPE_GLboolean] = {"GLboolean ", 1},
    [TYPE_GLchar] = {"GLchar ", 1},
    [TYPE_GLbyte] = {"GLbyte ", 1},
    [TYPE_GLubyte] = {"GLubyte ", 1},
    [TYPE_GLshort] = {"GLshort ", 2},
    [TYPE_GLushort] = {"GLushort ", 2},
    [TYPE_GLint] = {"GLint ", 4},
    [TYPE_GLuint] = {"GLuint ", 4},
    [TYPE_GLenum] = {"GLenum ", 4},
    [TYPE_GLsizei] = {"GLsizei ", 4},
    [TYPE_GLfloat] = {"GLfloat ", 4},
    [TYPE_GLdouble] = {"GLdouble ", 8},
};

driver *our_driver(void)
{
    static driver ours;
    ours.create = OSMesaCreateContextAttribs;
    ours.make_current = OSMesaMakeCurrent;
    ours.destroy = OSMesaDestroyContext;
    ours.find = OSMesaGetProcAddress;
    return &ours;
}

static void fill_inputs(void)
{
    generator random = {1};
    for (int i = 0; i < RANDOM_WORDS; i++) {
        inputs.noise[i] = random_bits(&random);
        inputs.reals[i] = random_float(&random, 0, 1);
    }
}

session open_session(driver *d, bool roomy)
{
    static const int attributes[] = {OSMESA_DEPTH_BITS, 24, OSMESA_STENCIL_BITS, 8, 0};
    require(entry_count <= MOST_ENTRIES, "no room for", "the entry points");
    if (!inputs.noise[0])
        fill_inputs();
    memset(d->pixels, 0, sizeof d->pixels);
    session s = {.driver = d, .context = d->create(attributes, NULL), .roomy = roomy};
    if (s.context && !d->make_current(s.context, d->pixels, GL_UNSIGNED_BYTE, WIDTH, HEIGHT))
        close_session(&s);
    return s;
}

void close_session(session *s)
{
    if (s->context)
        s->driver->destroy(s->context);
    s->context = NULL;
    memset(inputs.arrays, 0, s->used);
    while (s->blocks) {
        struct block *first = s->blocks;
        s->blocks = first->next;
        free(first);
    }
}

bool is_roomy_pointer(const void *pointer)
{
    return (uintptr_t)pointer - (uintptr_t)&inputs < sizeof inputs - ROOM;
}

static uint8_t *allocate(session *s, size_t size)
{
    if (s->roomy) {
        uint8_t *place = inputs.arrays + s->used;
        s->used += (size + 7) / 8 * 8;
        require(s->used < ARRAY_BYTES, "no room for", "the arrays");
        return place;
    }
    struct block *made = malloc(sizeof *made + size);
    require(made, "no memory for", "an array");
    made->next = s->blocks;
    s->blocks = made;
    return (uint8_t *)made->elements;
}

static void *pointer_of(session *s, const char *word, value_type type);

static void store_element(session *s, const char *word, value_type type, uint8_t *place)
{
    if (type == TYPE_pointer) {
        const void *pointer = pointer_of(s, word, TYPE_void);
        memcpy(place, &pointer, sizeof pointer);
        return;
    }
    const argument number = number_of(word);
    const float single = (float)number.real;
    const void *real = type == TYPE_GLfloat ? (const void *)&single : &number.real;
    /* An integer's low bytes come first, on every machine that Rastrum runs on. */
    memcpy(place, type >= TYPE_GLfloat ? real : &number.integer, types[type].size);
}

static void *make_array(session *s, const char *word, value_type type)
{
    if (type == TYPE_void) {
        while (type < TYPES && !(types[type].name && starts_with(word, types[type].name)))
            type++;
        require(type < TYPES, "an array needs its type before", word);
        word = next_word(word);
    }
    size_t count = 0;
    for (const char *element = word; *element != ']'; element = next_word(element), count++)
        require(*element, "an array has no end:", word);
    uint8_t *array = allocate(s, count * types[type].size);
    for (size_t i = 0; i < count; i++, word = next_word(word))
        store_element(s, word, type, array + i * types[type].size);
    return array;
}

static int64_t after_colon(const char *word)
{
    return number_of(word + strcspn(word, ":") + 1).integer;
}

static void *make_text(session *s, const char *word)
{
    static const char *const shaders[][2] = {
        {"moved", "attribute vec4 extra; uniform mat4 turn; varying vec4 shade; void main() {"
                  "gl_Position = ftransform() + turn * extra; gl_PointSize = extra.w;"
                  "gl_ClipVertex = gl_Vertex; gl_TexCoord[0] = gl_MultiTexCoord0;"
                  "gl_FrontColor = shade = gl_Color * gl_FrontLightProduct[0].diffuse; }"},
        {"tinted", "uniform vec4 tints[3]; uniform int choice; uniform sampler2D image;"
                   "void main() { gl_FragColor = gl_Color + tints[choice] *"
                   "texture2DProj(image, gl_TexCoord[0]); }"},
        {"holed", "varying vec4 shade; uniform bool cuts; uniform samplerCube cube; void main() {"
                  "if (cuts && shade.r < 0.3) discard; gl_FragDepth = shade.g;"
                  "gl_FragData[0] = gl_FragData[1] = textureCube(cube, shade.rgb - 0.5); }"},
    };
    size_t length = strcspn(word, " \n");
    for (size_t i = 0; i < sizeof shaders / sizeof *shaders; i++) {
        if (starts_with(word, shaders[i][0])) {
            word = shaders[i][1];
            length = strlen(word);
            break;
        }
    }
    char *text = memcpy(allocate(s, length + 1), word, length);
    text[length] = '\0';
    return text;
}

static void *pointer_of(session *s, const char *word, value_type type)
{
    if (starts_with(word, "text:"))
        return make_text(s, word + strlen("text:"));
    if (*word == '[')
        return make_array(s, next_word(word), type);
    if (starts_with(word, "noise:"))
        return &inputs.noise[after_colon(word) * 2 & (RANDOM_WORDS / 2 - 1)];
    if (starts_with(word, "reals:"))
        return &inputs.reals[after_colon(word) * 2 & (RANDOM_WORDS / 2 - 1)];
    if (starts_with(word, "offset:"))
        return (void *)(uintptr_t)after_colon(word);
    require(starts_with(word, "NULL"), "this is no pointer:", word);
    return NULL;
}

outcome make_call(session *s, const call *c)
{
    outcome given = {.bytes = s->driver->results};
    argument arguments[MOST_PARAMETERS];
    for (int i = 0; i < c->entry->parameter_count; i++) {
        const parameter *p = &c->entry->parameters[i];
        const bool is_picture = starts_with(c->words[i], "picture:");
        if (p->passing == PASS_VALUE) {
            arguments[i] = number_of(c->words[i]);
        } else if (is_picture || starts_with(c->words[i], "out")) {
            given.output = p;
            given.size = is_picture ? PICTURE_BYTES : VALUE_BYTES;
            given.levels = is_picture ? (int)after_colon(c->words[i]) : 0;
            arguments[i].pointer = memset(s->driver->results, UNWRITTEN, given.size);
        } else {
            arguments[i].pointer = pointer_of(s, c->words[i], p->type);
        }
    }
    any_function *function = &s->driver->functions[c->entry - entries];
    if (!*function)
        *function = (any_function)s->driver->find(c->entry->name);
    require(*function, "the driver lacks", c->entry->name);
    given.result = c->entry->call(*function, arguments);
    s->inside_begin_end =
        is_call_of(c, "glBegin") || (s->inside_begin_end && !is_call_of(c, "glEnd"));
    return given;
}

GLenum take_error(const session *s)
{
    const any_function get_error = (any_function)s->driver->find("glGetError");
    return s->inside_begin_end ? GL_NO_ERROR : ((__typeof__(glGetError) *)get_error)();
}

void hash_outcome(const outcome *given, uint64_t *hash)
{
    *hash = (*hash ^ (uint64_t)given->result) * 0x100000001b3;
    for (size_t i = 0; i < given->size; i += sizeof(uint32_t)) {
        uint32_t word = 0;
        memcpy(&word, given->bytes + i, sizeof word);
        *hash = (*hash ^ *hash >> 29 ^ word) * 0x100000001b3;
    }
}

uint64_t hash_script(const char *script, bool eager)
{
    session s = open_session(our_driver(), false);
    require(s.context, "cannot make", "a context");
    uint64_t hash = 1;
    for (call c; next_call(&script, &c);) {
        const outcome given = make_call(&s, &c);
        hash_outcome(&given, &hash);
        if (eager && !s.inside_begin_end)
            glFinish();
    }
    close_session(&s);
    return hash;
}
