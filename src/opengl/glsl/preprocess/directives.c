/* The lines that start with #. */
#include "glsl/preprocess/part.h"

static const struct {
    const char *name;
    unsigned bit;
} extensions[] = {
    {"GL_ARB_draw_buffers", EXTENSION_DRAW_BUFFERS},
    {"GL_ARB_draw_instanced", EXTENSION_DRAW_INSTANCED},
    {"GL_ARB_shader_texture_lod", EXTENSION_SHADER_TEXTURE_LOD},
    {"GL_ARB_texture_rectangle", EXTENSION_TEXTURE_RECTANGLE},
    {"GL_EXT_gpu_shader4", EXTENSION_GPU_SHADER4},
};

enum { EXTENSION_COUNT = sizeof extensions / sizeof *extensions };

/* It leaves room to count the source's lines from there. */
enum { LARGEST_LINE = 2000000000 };

static pp_macro *predefine(preprocessor *pp, const char *name, const char *value)
{
    pp_macro *macro = pp_spell(pp, name)->macro = glsl_allocate(pp->job, 1, sizeof *macro);
    macro->body = (pp_list){glsl_allocate(pp->job, 1, sizeof(pp_token)), 1};
    macro->body.tokens->spelling = pp_spell(pp, value);
    return macro;
}

void pp_predefine(preprocessor *pp)
{
    pp->dialect->version = 110;
    pp->extensions = EXTENSION_TEXTURE_RECTANGLE | EXTENSION_DRAW_BUFFERS;
    predefine(pp, "__VERSION__", "110");
    predefine(pp, "__LINE__", "")->kind = MACRO_LINE;
    predefine(pp, "__FILE__", "")->kind = MACRO_FILE;
    for (int i = 0; i < EXTENSION_COUNT; i++)
        predefine(pp, extensions[i].name, "1");
}

/* A directive's name, and the tokens that follow it on its line. */
typedef struct directive {
    const char *name;
    glsl_place place;
    pp_list line;
} directive;

static void expect_end(preprocessor *pp, const directive *d, int index)
{
    const pp_token *extra = pp_at(pp, d->line, index);
    if (extra->spelling->kind != PP_END)
        glsl_fail(pp->job, extra->place, "expected the end of the #%s, but found '%.64s'", d->name,
                  extra->spelling->text);
}

static pp_spelling *macro_name(preprocessor *pp, const directive *d)
{
    const pp_token *name = pp_at(pp, d->line, 0);
    if (name->spelling->kind != PP_WORD)
        glsl_fail(pp->job, name->place, "#%s needs the name of a macro", d->name);
    return name->spelling;
}

/* Names with two underscores in a row are reserved as well, but real shaders use them. */
static pp_spelling *unreserved_name(preprocessor *pp, const directive *d)
{
    pp_spelling *name = macro_name(pp, d);
    if (strncmp(name->text, "GL_", 3) == 0 || strcmp(name->text, "defined") == 0)
        glsl_fail(pp->job, d->line.tokens->place,
                  "cannot #%s '%.64s': 'defined' and names that start with GL_ are reserved",
                  d->name, name->text);
    return name;
}

static void obey_define(preprocessor *pp, directive *d)
{
    unreserved_name(pp, d);
    pp_define(pp, d->line);
}

static void obey_undef(preprocessor *pp, directive *d)
{
    unreserved_name(pp, d)->macro = NULL;
    expect_end(pp, d, 1);
}

static bool is_skipping(const preprocessor *pp)
{
    return pp->conditional_count && pp->conditionals[pp->conditional_count - 1].is_skipping;
}

static bool holds(preprocessor *pp, directive *d)
{
    int next = 1;
    bool is_true;
    if (strstr(d->name, "def")) {
        is_true = (macro_name(pp, d)->macro != NULL) == (strcmp(d->name, "ifdef") == 0);
    } else {
        pp->is_in_condition = true;
        d->line = pp_expand_list(pp, d->line, d->place);
        next = 0;
        is_true = pp_evaluate(pp, d->line, &next) != 0;
        pp->is_in_condition = false;
    }
    expect_end(pp, d, next);
    return is_true;
}

/* Inside a group that is skipped, no branch is taken and no condition is looked at. */
static void obey_if(preprocessor *pp, directive *d)
{
    if (pp->conditional_count == GLSL_MAX_NESTING)
        glsl_fail(pp->job, d->place, "#if is nested more than %d deep", GLSL_MAX_NESTING);
    const bool is_ignored = is_skipping(pp), is_taken = !is_ignored && holds(pp, d);
    pp->conditionals[pp->conditional_count++] = (pp_conditional){
        .place = d->place, .is_skipping = !is_taken, .is_decided = is_taken || is_ignored};
}

static pp_conditional *innermost(preprocessor *pp, const directive *d)
{
    if (pp->conditional_count == 0)
        glsl_fail(pp->job, d->place, "this #%s has no #if", d->name);
    return &pp->conditionals[pp->conditional_count - 1];
}

/* And #elif. Words after #else or #endif are ignored, since some people write a remark there. */
static void obey_else(preprocessor *pp, directive *d)
{
    pp_conditional *conditional = innermost(pp, d);
    if (conditional->has_else)
        glsl_fail(pp->job, d->place, "#%s cannot come after #else", d->name);
    conditional->has_else = strcmp(d->name, "else") == 0;
    if (conditional->has_else && pp_is(pp_at(pp, d->line, 0), "if"))
        glsl_fail(pp->job, d->place, "write #elif, not #else if");
    conditional->is_skipping = conditional->is_decided || !(conditional->has_else || holds(pp, d));
    conditional->is_decided |= !conditional->is_skipping;
}

static void obey_endif(preprocessor *pp, directive *d)
{
    innermost(pp, d);
    pp->conditional_count--;
}

/* For a message, which has no room for very many. */
static const char *text_of(preprocessor *pp, pp_list line)
{
    const char *text = "";
    for (int i = 0; i < line.count && strlen(text) < 400; i++)
        text = glsl_format(pp->job, "%s%s%.400s", text, line.tokens[i].follows_space ? " " : "",
                           line.tokens[i].spelling->text);
    return text;
}

static void obey_error(preprocessor *pp, directive *d)
{
    glsl_fail(pp->job, d->place, "#error%s", text_of(pp, d->line));
}

static void obey_version(preprocessor *pp, directive *d)
{
    if (pp->has_begun)
        glsl_fail(pp->job, d->place, "#version must come once, before everything but comments");
    const pp_token *number = pp_at(pp, d->line, 0);
    if (d->line.count != 1 ||
        !(pp_is(number, "110") || pp_is(number, "120") || pp_is(number, "130")))
        glsl_fail(pp->job, number->place,
                  "#version%.64s is not supported: the versions are 110, 120 and 130",
                  text_of(pp, d->line));
    pp->dialect->version = pp_read_number(pp, number).value.i;
    predefine(pp, "__VERSION__", number->spelling->text);
    if (pp->dialect->version >= 130)
        predefine(pp, "GL_FRAGMENT_PRECISION_HIGH", "1");
}

static void obey_extension(preprocessor *pp, directive *d)
{
    const pp_token *name = pp_at(pp, d->line, 0), *behaviour = pp_at(pp, d->line, 2);
    const bool is_required = pp_is(behaviour, "require"), is_disabled = pp_is(behaviour, "disable");
    const bool is_enabled = is_required || pp_is(behaviour, "enable");
    if (name->spelling->kind != PP_WORD || !pp_is(pp_at(pp, d->line, 1), ":") ||
        !(is_enabled || is_disabled || pp_is(behaviour, "warn")))
        glsl_fail(pp->job, d->place,
                  "#extension needs a name, ':', and then require, enable, warn or disable");
    expect_end(pp, d, 3);
    if (pp_is(name, "all") && is_enabled)
        glsl_fail(pp->job, behaviour->place, "#extension all can only be warn or disable");

    unsigned named = 0;
    for (int i = 0; i < EXTENSION_COUNT; i++)
        named |= pp_is(name, "all") || pp_is(name, extensions[i].name) ? extensions[i].bit : 0;
    if (!named && is_required)
        glsl_fail(pp->job, name->place, "the extension %.64s is not supported",
                  name->spelling->text);
    if (!named)
        glsl_warn(pp->job, name->place, "the extension %.64s is not supported",
                  name->spelling->text);
    pp->extensions = is_disabled ? pp->extensions & ~named : pp->extensions | named;
}

/* Until GLSL 3.30 it numbers its own line, so the line after "#line 0" is line 1. */
static void obey_line(preprocessor *pp, directive *d)
{
    d->line = pp_expand_list(pp, d->line, d->place);
    int next = 0;
    const int64_t line = pp_evaluate(pp, d->line, &next);
    const int64_t source =
        next < d->line.count ? pp_evaluate(pp, d->line, &next) : pp->source_number;
    expect_end(pp, d, next);
    if (line < 0 || line > LARGEST_LINE || source < 0 || source > LARGEST_LINE)
        glsl_fail(pp->job, d->place, "#line needs numbers from 0 to %d", LARGEST_LINE);
    pp->line_offset = (int)line - (pp->line + 1);
    pp->source_number = (int)source;
}

/* None changes anything: every output is invariant here already. */
static void obey_pragma(preprocessor *pp, directive *d)
{
    static const char *const invariant[] = {"STDGL", "invariant", "(", "all", ")"};
    const pp_token *name = pp_at(pp, d->line, 0);
    if (pp->brace_depth > 0 && (pp_is(name, "debug") || pp_is(name, "optimize")))
        glsl_fail(pp->job, d->place, "#pragma %s must be outside any function",
                  name->spelling->text);
    for (int i = 0; i < (int)(sizeof invariant / sizeof *invariant); i++) {
        if (!pp_is(pp_at(pp, d->line, i), invariant[i]))
            return;
    }
    if (pp->dialect->version >= 120 && pp->dialect->stage == GLSL_FRAGMENT)
        glsl_fail(pp->job, d->place, "invariant(all) is allowed only in a vertex shader");
    pp->dialect->is_all_invariant = true;
}

static const struct {
    const char *name;
    void (*obey)(preprocessor *pp, directive *d);
    bool is_conditional; /* and so is obeyed even in a group that is skipped */
} directives[] = {
    {"if", obey_if, true},          {"ifdef", obey_if, true},
    {"ifndef", obey_if, true},      {"elif", obey_else, true},
    {"else", obey_else, true},      {"endif", obey_endif, true},
    {"define", obey_define, false}, {"undef", obey_undef, false},
    {"error", obey_error, false},   {"version", obey_version, false},
    {"line", obey_line, false},     {"extension", obey_extension, false},
    {"pragma", obey_pragma, false},
};

static void obey(preprocessor *pp)
{
    const pp_token name = pp_scan(pp);
    for (size_t i = 0; i < sizeof directives / sizeof *directives; i++) {
        if (pp_is(&name, directives[i].name) &&
            (directives[i].is_conditional || !is_skipping(pp))) {
            directive d = {.name = directives[i].name, .place = name.place};
            while (!pp_line_has_ended(pp))
                pp_append(pp, &d.line, pp_scan(pp));
            directives[i].obey(pp, &d);
            return;
        }
    }
    if (!is_skipping(pp))
        glsl_fail(pp->job, name.place, "GLSL has no directive #%.64s", name.spelling->text);
}

pp_token pp_read(preprocessor *pp)
{
    for (;;) {
        const pp_token token = pp_scan(pp);
        const bool is_directive = token.starts_line && pp_is(&token, "#");
        if (is_directive && !pp_line_has_ended(pp))
            obey(pp);
        pp->has_begun = true;
        if (token.spelling->kind == PP_END && pp->conditional_count)
            glsl_fail(pp->job, pp->conditionals[pp->conditional_count - 1].place,
                      "this #if has no #endif");
        if (!is_directive && !is_skipping(pp))
            return token;
    }
}
