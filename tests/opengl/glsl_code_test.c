/* What the optimiser leaves of a shader. No picture shows this, so it calls the compiler itself. */
#include "glsl/run/code.h"

#include "testing.h"

#include <string.h>

static glsl_program *link_one(glsl_stage stage, const char *source)
{
    glsl_shader *shader = glsl_compile(stage, source, strlen(source), NULL);
    assert_non_null(shader);
    const glsl_link_desc desc = {.shaders = &(const glsl_shader *){shader}, .shader_count = 1};
    glsl_program *program = glsl_link(&desc, NULL);
    glsl_shader_destroy(shader);
    assert_non_null(program);
    return program;
}

static const glsl_code *code_for(glsl_program *program, int port, int count, uint64_t mipmapped)
{
    glsl_needs needs = {.mipmapped = mipmapped};
    glsl_add_ports(&needs.outputs, port, count);
    return glsl_code_for(program, program->has_stage[GLSL_VERTEX] ? GLSL_VERTEX : GLSL_FRAGMENT,
                         &needs);
}

static int count_steps(const glsl_code *code, int op)
{
    int count = 0;
    for (int i = 0; i < code->instructions->step_count; i++)
        count += code->instructions->steps[i].op == op;
    return count;
}

/* docs/architecture.md follows this line. */
static void three_matrices_become_four_steps(void **state)
{
    (void)state;
    glsl_program *program = link_one(
        GLSL_VERTEX, "#version 130\n"
                     "uniform mat4 projection, view, model; in vec3 position;"
                     "void main() { gl_Position = projection * view * model * vec4(position, 1.0);"
                     "gl_FrontColor = sin(gl_Position); }");
    const glsl_code *code = code_for(program, PORT_POSITION, 4, 0);
    assert_int_equal(code->instructions->step_count, 4);
    assert_int_equal(count_steps(code, IR_DOT3_ADD), 4);
    assert_int_equal(code->instructions->register_lines, 0);
    assert_int_equal(code->work_count, 3 * 16 + 2 * 16 * 7);
    assert_int_equal(count_steps(code_for(program, PORT_FRONT_COLOR, 3, 0), IR_SIN), 3);
    glsl_program_destroy(program);
}

static void only_a_computed_coordinate_with_mipmaps_has_twins(void **state)
{
    (void)state;
    glsl_program *program = link_one(
        GLSL_FRAGMENT, "uniform sampler2D a, b; uniform vec2 shift;"
                       "void main() { vec2 uv = gl_TexCoord[0].st; gl_FragColor ="
                       "texture2D(a, 2.0 * uv + shift) + texture2D(b, sin(uv)) * cos(uv.x); }");
    assert_int_equal(count_steps(code_for(program, PORT_FRAG_DATA, 4, 0), IR_SIN), 2);
    assert_int_equal(count_steps(code_for(program, PORT_FRAG_DATA, 4, 1), IR_SIN), 2);
    const glsl_code *with_twins = code_for(program, PORT_FRAG_DATA, 4, 3);
    assert_int_equal(count_steps(with_twins, IR_SIN), 6);
    assert_int_equal(count_steps(with_twins, IR_COS), 1);
    glsl_program_destroy(program);
}

static void registers_are_used_again(void **state)
{
    (void)state;
    glsl_program *program =
        link_one(GLSL_FRAGMENT, "void main() { float x = gl_FragCoord.x;"
                                "for (int i = 0; i < 50; i++) x = sin(x) * cos(x);"
                                "gl_FragColor = vec4(x); }");
    const glsl_code *code = code_for(program, PORT_FRAG_DATA, 1, 0);
    assert_int_equal(code->instructions->step_count, 150);
    assert_int_equal(code->instructions->register_lines, 2 * RST_BATCH / LINE_LANES);
    glsl_program_destroy(program);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(three_matrices_become_four_steps),
        cmocka_unit_test(only_a_computed_coordinate_with_mipmaps_has_twins),
        cmocka_unit_test(registers_are_used_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
