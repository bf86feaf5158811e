/* What the core is told of a draw with a program. No picture shows these things, only its speed. */
#include "gl/draw/part.h"
#include "gl/entry.h"
#include "testing.h"

#include <string.h>

static const char vertex_source[] =
    "uniform float shift; attribute vec4 a, b; varying vec4 tint, rim;\n"
    "void main() { tint = a; rim = b; gl_Position = gl_Vertex + shift; }";

static int open_context(void **state)
{
    *state = gl_drawable_create(
        &(gl_drawable_desc){.width = 8, .height = 8, .samples = 1, .has_depth = true});
    gl_make_current(gl_context_create(NULL), *state, *state);
    glEnable(GL_DEPTH_TEST);
    return gl_current && *state ? 0 : -1;
}

static int close_context(void **state)
{
    gl_context *c = gl_current;
    const GLenum error = glGetError();
    gl_make_current(NULL, NULL, NULL);
    gl_context_destroy(c);
    gl_drawable_destroy(*state);
    return error == GL_NO_ERROR ? 0 : -1;
}

#define gl_test(function) cmocka_unit_test_setup_teardown(function, open_context, close_context)

static GLuint use_statements(const char *statements)
{
    const char *sources[] = {vertex_source,
                             "uniform float gain; varying vec4 tint, rim; void main() {",
                             statements, "}"};
    const GLuint program = glCreateProgram();
    for (int i = 0; i < 2; i++) {
        const GLuint shader = glCreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        glShaderSource(shader, i ? 3 : 1, &sources[i], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glUseProgram(program);
    return program;
}

static const gl_draw_part *draw(void)
{
    glRectf(-1, -1, 1, 1);
    assert_true(glIsEnabled(GL_DEPTH_TEST)); /* which draws the vertices that are waiting */
    return gl_current->draw;
}

static void a_draw_has_only_what_its_outputs_need(void **state)
{
    (void)state;
    static const char discards[] = "if (rim.x > 0.0) discard; gl_FragColor = tint;";
    static const struct {
        const char *statements;
        bool colors;
        int attributes, varyings, cut_out_varyings;
        bool runs, discards, varyings_only;
    } cases[] = {
        /* The drawable has no alpha. */
        {"gl_FragColor = tint;", true, 2, 3, 0, true, false, true},
        {"gl_FragColor = tint * rim.z;", true, 3, 4, 0, true, false, true},
        {"gl_FragColor = gl_FragCoord;", true, 1, 0, 0, true, false, false},
        {"gl_FragColor = tint * rim;", false, 1, 0, 0, false, false, true},
        {discards, true, 3, 4, 1, true, true, true},
        {discards, false, 2, 1, 1, true, true, true},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        use_statements(cases[i].statements);
        glColorMask(cases[i].colors, cases[i].colors, cases[i].colors, cases[i].colors);
        const rst_shader *shader = &draw()->shader;
        assert_int_equal(__builtin_popcountll(gl_wanted_attributes(gl_current)),
                         cases[i].attributes);
        assert_int_equal(shader->varying_count, cases[i].varyings);
        assert_int_equal(__builtin_popcountll(shader->cut_out_varyings), cases[i].cut_out_varyings);
        assert_int_equal(shader->fragment != NULL, cases[i].runs);
        assert_int_equal(shader->discards, cases[i].discards);
        assert_int_equal(shader->cut_out != NULL, cases[i].discards);
        assert_int_equal(shader->varyings_only, cases[i].varyings_only);
    }
}

/* The core lets draws share a pipeline if their uniforms have the same bytes. */
static void only_the_fragment_stage_s_uniforms_part_two_draws(void **state)
{
    (void)state;
    const GLuint program = use_statements("gl_FragColor = tint * gain;");
    static uint8_t first[sizeof(draw_uniforms)];
    memcpy(first, &draw()->uniforms, sizeof first);
    const glsl_word *of_vertices = draw()->inputs.prepared;
    glUniform1f(glGetUniformLocation(program, "shift"), 0.5F);
    glUseProgram(program);
    assert_memory_equal(&draw()->uniforms, first, sizeof first);
    assert_ptr_not_equal(draw()->inputs.prepared, of_vertices);
    assert_int_equal((uintptr_t)draw()->inputs.prepared % 64, 0);
    glUniform1f(glGetUniformLocation(program, "gain"), 0.5F);
    assert_memory_not_equal(&draw()->uniforms, first, sizeof first);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(a_draw_has_only_what_its_outputs_need),
        gl_test(only_the_fragment_stage_s_uniforms_part_two_draws),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
