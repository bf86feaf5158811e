/* EXT_gpu_shader4: its words and functions in GLSL 1.10, gl_PrimitiveID, and its entry points. */
#include "opengl/gl/shaders.h"

#define SHADER4 "#extension GL_EXT_gpu_shader4 : require\n"

static void assert_holds(const char *condition)
{
    char source[512];
    snprintf(source, sizeof source,
             SHADER4 "uniform sampler2D t; uniform isampler2DRect none;"
                     " uniform unsigned int u;"
                     "void main() { gl_FragColor = vec4(u == 4000000000u && %s); }",
             condition);
    use_shaders(NULL, source);
    glUniform1uiEXT(uniform_location("u"), 4000000000U);
    draw_whole_picture();
    if (read_pixel(1, 1) != UINT32_MAX)
        fail_msg("this is false: %s", condition);
}

static void operators_and_functions_give_their_values(void **state)
{
    static const char *const conditions[] = {
        "u % 7u == 3u && u >> 28 == 14u && (~u & 3u) == 3u",
        "unsigned int(2.5) == 2u && min(uvec2(u, 1u), 5u) == uvec2(5u, 1u)",
        "truncate(-1.75) == -1.0 && round(1.75) == 2.0",
        "texture2DRect(none, vec2(0)) == ivec4(0, 0, 0, 1)",
        "textureSize2D(t, 0) == ivec2(2, 1)",
        "texelFetch2D(t, ivec2(1, 0), 0).r == 1.0 && texelFetch2D(t, ivec2(0), 0).r == 0.0",
        "texelFetch2DOffset(t, ivec2(0), 0, ivec2(1, 0)).r == 1.0",
        "texture2DOffset(t, vec2(0.25), ivec2(1, 0)).r == 1.0",
        "texture2DProjLodOffset(t, vec3(1.5, 1, 2), 0.0, ivec2(-1, 0)).r == 0.0",
        "texture2DGrad(t, vec2(0.75), vec2(0), vec2(0)).r == 1.0",
    };
    (void)state;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 2, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                 (GLubyte[]){0, 255});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    for (size_t i = 0; i < sizeof conditions / sizeof *conditions; i++)
        assert_holds(conditions[i]);
}

static void integers_pass_from_an_attribute_to_an_output(void **state)
{
    (void)state;
    const GLuint program =
        new_program(SHADER4 "attribute uvec2 a; flat varying uvec2 v;"
                            "void main() { v = a; gl_Position = gl_Vertex; }",
                    SHADER4 "flat varying uvec2 v; varying out vec4 color;"
                            "void main() { color = vec4(v == uvec2(4294967295u, 7u)); }");
    glBindAttribLocation(program, 3, "a");
    glBindFragDataLocationEXT(program, 0, "color");
    link_and_use(program);
    assert_int_equal(glGetFragDataLocationEXT(program, "color"), 0);
    glVertexAttribI2uiEXT(3, UINT32_MAX, 7);
    draw_whole_picture();
    assert_int_equal(read_pixel(1, 1), UINT32_MAX);
}

static void what_it_lacks_is_refused(void **state)
{
    static const char *const cases[][2] = {
        {"unsigned int u;", "'unsigned' is a reserved word"},
        {"float f = truncate(1.5);", "needs #extension GL_EXT_gpu_shader4"},
        {"int i = gl_PrimitiveID;", "needs #extension GL_EXT_gpu_shader4"},
        {SHADER4 "uint u;", "needs #version 130"},
        {SHADER4 "uniform sampler2DArray t;", "needs #version 130"},
        {SHADER4 "varying int i;", "must be 'flat'"},
        {SHADER4 "float flat;", "is a keyword"},
    };
    (void)state;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_compile_error(GL_FRAGMENT_SHADER, cases[i][0], cases[i][1]);
    assert_compile_error(GL_VERTEX_SHADER, SHADER4 "varying out vec4 v;", "for a fragment shader");
}

static const float corners[8][2] = {{-1, -1}, {0, -1}, {0, 1}, {-1, 1},
                                    {0, -1},  {1, -1}, {1, 1}, {0, 1}};

static void give_corners(GLenum mode, int first, int count)
{
    glBegin(mode);
    for (int i = first; i < first + count; i++)
        glVertex2fv(corners[i]);
    glEnd();
}

/* Of both triangles in each half of the picture, which is then cleared. */
static void assert_ids(uint32_t left, uint32_t right)
{
    for (int y = 0; y < SIDE; y += SIDE - 1) {
        assert_int_equal(read_pixel(SIDE / 4, y), (left + 1) * 0x01010101);
        assert_int_equal(read_pixel(3 * SIDE / 4, y), (right + 1) * 0x01010101);
    }
    glClear(GL_COLOR_BUFFER_BIT);
}

static void primitives_are_numbered_from_each_begin(void **state)
{
    static const char *const vertex_stages[] = {NULL, "void main() { gl_Position = gl_Vertex; }"};
    (void)state;
    glVertexPointer(2, GL_FLOAT, 0, corners);
    glEnableClientState(GL_VERTEX_ARRAY);
    for (int i = 0; i < 2; i++) {
        use_shaders(vertex_stages[i],
                    SHADER4 "void main() { gl_FragColor = vec4(gl_PrimitiveID + 1) / 255.0; }");
        give_corners(GL_QUADS, 0, 8);
        assert_ids(0, 1);
        give_corners(GL_QUADS, 0, 4);
        give_corners(GL_POLYGON, 4, 4);
        assert_ids(0, 0);
        glDrawArraysInstancedARB(GL_QUADS, 0, 8, 2);
        assert_ids(0, 1);
        glDrawElements(GL_TRIANGLES, 12, GL_UNSIGNED_BYTE,
                       (GLubyte[]){0, 1, 2, 0, 2, 3, 4, 5, 6, 4, 6, 7});
        assert_int_equal(read_pixel(3 * SIDE / 4, SIDE - 1), 0x04040404);
        glNewList(1, GL_COMPILE);
        give_corners(GL_QUADS, 0, 4);
        give_corners(GL_QUADS, 0, 8);
        glEndList();
        glCallList(1);
        assert_ids(0, 1);
        glLineWidth(4);
        give_corners(GL_LINE_STRIP, 0, 3);
        assert_int_equal(read_pixel(SIDE / 2, SIDE / 2), 0x02020202);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(operators_and_functions_give_their_values),
        gl_test(integers_pass_from_an_attribute_to_an_output),
        gl_test(what_it_lacks_is_refused),
        gl_test(primitives_are_numbered_from_each_begin),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
