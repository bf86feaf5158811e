/* What lies around a program's stages: their built-in inputs and outputs, and the rules that hold
 * whether a stage is a shader or fixed. */
#include "opengl/gl/attachments.h"
#include "opengl/gl/shaders.h"

#define V130 "#version 130\n"
#define PLACE "gl_Position = ftransform();"

static void assert_floats(int x, int y, float r, float g, float b, float a)
{
    const float expected[4] = {r, g, b, a};
    float color[4];
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_FLOAT, color);
    for (int k = 0; k < 4; k++)
        assert_float_equal(color[k], expected[k], 1e-4F);
}

static void show(const char *vertex, const char *expression)
{
    char source[256];
    (void)snprintf(source, sizeof source, V130 "void main() { gl_FragColor = %s; }", expression);
    use_shaders(vertex, source);
}

static void draw_point(float x, float y)
{
    glBegin(GL_POINTS);
    glVertex2f(x, y);
    glEnd();
}

/* In the window, depth rises by 1/8 to the right and 1/4 upwards, and 1 / w by 1/2 and 1. */
static void draw_slope(void)
{
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        const float x = (float)(i & 1), y = (float)(i >> 1);
        const float w = 1 / (1 + x / 2 + y);
        glColor3f(x, y, 0);
        glVertex4f((2 * x - 1) * w, (2 * y - 1) * w, (x / 4 + y / 2) * w, w);
    }
    glEnd();
}

static void frag_coord_and_its_slopes_count_upwards(void **state)
{
    (void)state;
    new_whole_framebuffer(GL_RGBA32F, 0);
    const char *const vertex_stages[] = {NULL, "void main() {" PLACE "}"};
    for (int i = 0; i < 2; i++) {
        show(vertex_stages[i], "gl_FragCoord");
        draw_slope();
        assert_floats(3, 7, 3.5F, 7.5F, 0.5F + (3.5F / 8 + 7.5F / 4) / SIDE, 1 + 9.25F / SIDE);
        show(vertex_stages[i], "dFdx(gl_FragCoord) * vec4(1, 1, 32, 32)");
        draw_slope();
        assert_floats(3, 7, 1, 0, 0.125F, 0.5F);
        show(vertex_stages[i], "dFdy(gl_FragCoord) * vec4(1, 1, 32, 32)");
        draw_slope();
        assert_floats(3, 7, 0, 1, 0.25F, 1);
    }
}

static void qualifiers_choose_the_interpolation(void **state)
{
    (void)state;
    new_whole_framebuffer(GL_RGBA32F, 0);
    use_shaders(V130 "noperspective out float n; out float s; flat out float f;\n"
                     "void main() { n = s = f = gl_Color.g;" PLACE "}",
                V130 "noperspective in float n; in float s; flat in float f;\n"
                     "void main() { gl_FragColor = vec4(n, s, f, dFdy(n)); }");
    draw_slope();
    assert_floats(0, 7, 7.5F / SIDE, 15 / (SIDE + 7.75F), 1, 1.0F / SIDE);
}

static void a_quad_has_the_flat_values_of_its_last_vertex(void **state)
{
    (void)state;
    use_shaders(V130 "flat out vec2 f; void main() { f = gl_MultiTexCoord0.xy;" PLACE "}",
                V130 "flat in vec2 f; void main() { gl_FragColor = vec4(f, 0, 1); }");
    draw_whole_picture();
    assert_int_equal(count_pixels(GREEN), SIDE * SIDE);
}

static void varyings_survive_the_clipping_of_a_stippled_line(void **state)
{
    (void)state;
    new_whole_framebuffer(GL_RGBA32F, 0);
    use_shaders(V130 "flat out ivec2 i; noperspective out float n;\n"
                     "void main() { i = ivec2(gl_Vertex.w, 0x7f800001); gl_Position = gl_Vertex;\n"
                     "n = gl_Vertex.x / gl_Vertex.w; }",
                V130 "flat in ivec2 i; noperspective in float n;\n"
                     "void main() { gl_FragColor = vec4(i.x, i.y - 0x7f800000, n, 1); }");
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(1, 0x7fff);
    glBegin(GL_LINES);
    glVertex4f(-2, 1.0F / SIDE, 0, 1);
    glVertex4f(6, 3.0F / SIDE, 0, 3);
    glEnd();
    assert_floats(4, SIDE / 2, 3, 1, 4.5F / 16 - 1, 1);
    assert_floats(15, SIDE / 2, 0, 0, 0, 0);
}

static void what_nothing_provides_has_one_value(void **state)
{
    (void)state;
    new_whole_framebuffer(GL_RGBA32F, 0);
    glColor4f(0.5F, 0.5F, 0.5F, 0.5F);
    show("void main() {" PLACE "}",
         "gl_Color + gl_TexCoord[2] + gl_FogFragCoord + gl_PointCoord.xyxy");
    draw_whole_picture();
    assert_floats(5, 5, 0, 0, 0, 2);
    use_shaders(NULL, "varying vec4 v; void main() { gl_FragColor = v + gl_SecondaryColor; }");
    draw_whole_picture();
    assert_floats(5, 5, 0, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    use_shaders(NULL, "void main() {}");
    draw_whole_picture();
    assert_floats(5, 5, 0, 0, 0, 1);
}

static void back_colors_show_only_when_switched_on_and_are_clamped(void **state)
{
    (void)state;
    new_whole_framebuffer(GL_RGBA32F, 0);
    show("void main() { gl_FrontColor = vec4(0.25); gl_BackColor = 4.0 * gl_Vertex;" PLACE "}",
         "vec4(gl_Color.r, dFdy(gl_Color.g), gl_FrontFacing, 1)");
    glFrontFace(GL_CW);
    draw_whole_picture();
    assert_floats(SIDE - 1, 5, 0.25F, 0, 0, 1);
    glEnable(GL_VERTEX_PROGRAM_TWO_SIDE);
    draw_whole_picture();
    assert_floats(SIDE - 1, 5, 31.5F / SIDE, 1.0F / SIDE, 0, 1);
    glClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE);
    draw_whole_picture();
    assert_floats(SIDE - 1, 5, 3.875F, 0.25F, 0, 1);
    glFrontFace(GL_CCW);
    draw_whole_picture();
    assert_floats(SIDE - 1, 5, 0.25F, 0, 1, 1);
}

static void an_outline_faces_as_its_polygon_does(void **state)
{
    (void)state;
    use_window_coordinates();
    show(NULL, "gl_FrontFacing ? vec4(1, 0, 0, 1) : vec4(0, 1, 0, 1)");
    glPolygonMode(GL_BACK, GL_LINE);
    glRectf(10.5F, 2.5F, 2.5F, 10.5F);
    glRecti(20, 20, 22, 22);
    assert_pixel(2, 5, GREEN);
    assert_int_equal(count_pixels(RED), 4);
}

static void points_take_their_size_and_coordinates(void **state)
{
    (void)state;
    use_window_coordinates();
    const char *vertex = "void main() { gl_PointSize = 4.0; gl_TexCoord[1] = vec4(7);" PLACE "}";
    show(vertex, "vec4(1)");
    glPointSize(2);
    draw_point(8, 8);
    assert_int_equal(count_pixels(WHITE), 4);
    glEnable(GL_VERTEX_PROGRAM_POINT_SIZE);
    draw_point(8, 8);
    assert_int_equal(count_pixels(WHITE), 16);

    new_whole_framebuffer(GL_RGBA32F, 0);
    glEnable(GL_POINT_SPRITE);
    show(vertex, "vec4(gl_PointCoord, dFdy(gl_PointCoord.y), gl_TexCoord[1].t)");
    draw_point(8, 8);
    assert_floats(6, 6, 0.125F, 0.875F, -0.25F, 7);
    glActiveTexture(GL_TEXTURE1);
    glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, GL_LOWER_LEFT);
    draw_point(8, 8);
    assert_floats(6, 6, 0.125F, 0.125F, 0.25F, 0.125F);
}

static void each_kind_of_output_can_clip(void **state)
{
    (void)state;
    static const struct {
        const char *statement;
        int rows; /* that are left, at the top */
    } cases[] = {
        {"", 16},
        {"gl_ClipVertex = gl_Vertex - vec4(0, 0.5, 0, 0);", 8},
        {"gl_ClipDistance[0] = -1; gl_ClipDistance[2] = gl_Vertex.y + 0.5;", 24},
        {"gl_ClipDistance[0] = -1;", 32},
    };
    glClipPlane(GL_CLIP_PLANE2, (const double[]){0, 1, 0, 0});
    glEnable(GL_CLIP_DISTANCE2);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char source[256];
        (void)snprintf(source, sizeof source, V130 "void main() { %s" PLACE "}",
                       cases[i].statement);
        show(source, "vec4(1)");
        glClear(GL_COLOR_BUFFER_BIT);
        draw_whole_picture();
        assert_int_equal(count_pixels(WHITE), cases[i].rows * SIDE);
        assert_pixel(0, SIDE - 1, WHITE);
    }
}

static void a_depth_only_pass_still_discards_and_writes_depth(void **state)
{
    (void)state;
    glEnable(GL_DEPTH_TEST);
    glColorMask(0, 0, 0, 0);
    shade_picture("void main() { if (gl_FragCoord.y < 8.0) discard; gl_FragColor = vec4(1); }");
    assert_depth(0, 7, 1);
    assert_depth(0, 8, 0.5F);
    glColorMask(1, 1, 1, 1);
    shade_picture("void main() { gl_FragDepth = gl_FragCoord.z / 2.0;\n"
                  "gl_FragColor = vec4(gl_FragCoord.z * 2.0); }");
    assert_depth(0, 8, 0.25F);
    assert_int_equal(count_pixels(WHITE), SIDE * SIDE);
}

static void discards_alpha_tests_and_stipples_all_take_fragments_away(void **state)
{
    (void)state;
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.5F);
    const char *source = "void main() { if (gl_TexCoord[0].s < 0.25) discard;\n"
                         "gl_FragColor = vec4(gl_Color.rgb, step(0.5, gl_TexCoord[0].t)); }";
    shade_picture(source);
    assert_int_equal(count_pixels(WHITE), 24 * 16);
    GLubyte pattern[128];
    memset(pattern, 0xaa, sizeof pattern);
    glPolygonStipple(pattern);
    glEnable(GL_POLYGON_STIPPLE);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    draw_whole_picture();
    assert_int_equal(count_pixels(WHITE), 12 * 16);
}

static uint32_t pixel_of(GLenum attachment, int x)
{
    glReadBuffer(attachment);
    return read_pixel(x, 0);
}

static void outputs_go_to_their_draw_buffers(void **state)
{
    (void)state;
    new_whole_framebuffer(GL_RGBA8, 0);
    attach_renderbuffer(GL_COLOR_ATTACHMENT1, GL_RGBA8, SIDE, 0);
    glDrawBuffers(2, (const GLenum[]){GL_COLOR_ATTACHMENT1, GL_COLOR_ATTACHMENT0});
    const char *both = "void main() { gl_FragData[0] = vec4(1, 0, 0, gl_FragCoord.x > 1.0);\n"
                       "gl_FragData[1] = vec4(0, 1, 0, 1); }";
    shade_picture(both);
    assert_int_equal(pixel_of(GL_COLOR_ATTACHMENT1, 1), RED);
    assert_int_equal(pixel_of(GL_COLOR_ATTACHMENT0, 1), GREEN);
    shade_picture("void main() { gl_FragColor = vec4(0, 0, 1, 1); }");
    assert_int_equal(pixel_of(GL_COLOR_ATTACHMENT1, 1), BLUE);
    assert_int_equal(pixel_of(GL_COLOR_ATTACHMENT0, 1), BLUE);

    /* The first output's alpha is tested, though it goes nowhere. */
    glDrawBuffers(2, (const GLenum[]){GL_NONE, GL_COLOR_ATTACHMENT0});
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.5F);
    shade_picture(both);
    assert_int_equal(pixel_of(GL_COLOR_ATTACHMENT0, 0), BLUE);
    assert_int_equal(pixel_of(GL_COLOR_ATTACHMENT0, 1), GREEN);
}

static void the_first_output_gives_coverage_though_it_goes_nowhere(void **state)
{
    (void)state;
    new_whole_framebuffer(GL_RGBA8, 4);
    glDrawBuffers(2, (const GLenum[]){GL_NONE, GL_COLOR_ATTACHMENT0});
    glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    use_shaders(NULL, "void main() { gl_FragData[0] = vec4(0.25); gl_FragData[1] = vec4(1); }");
    draw_whole_picture();
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, SIDE, SIDE, 0, 0, SIDE, SIDE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
    assert_pixel_near(4, 4, 0x40404040);
}

static void pictures_and_bitmaps_go_through_the_fragment_shader(void **state)
{
    (void)state;
    use_window_coordinates();
    show("void main() { gl_FrontColor = vec4(0, 0, 1, 1); gl_FogFragCoord = 6.0;\n"
         "gl_Position = gl_ModelViewProjectionMatrix * (gl_Vertex + vec4(1, 2, 0, 0)); }",
         "gl_Color.brga");
    glRasterPos2i(3, 3);
    float distance = 0;
    glGetFloatv(GL_CURRENT_RASTER_DISTANCE, &distance);
    assert_float_equal(distance, 6, 0);
    glBitmap(1, 1, 0, 0, 1, 0, (const GLubyte[4]){0x80});
    glDrawPixels(1, 1, GL_RGB, GL_FLOAT, (const float[]){1, 0, 0});
    assert_pixel(4, 5, RED);
    assert_pixel(5, 5, GREEN);
    glDrawPixels(1, 1, GL_RGB, GL_FLOAT, (const float[]){0, 1, 0});
    assert_pixel(5, 5, BLUE);
}

static void feedback_sees_each_instance_through_the_vertex_shader(void **state)
{
    (void)state;
    use_window_coordinates();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, 2, 1, 0, GL_RG, GL_FLOAT,
                 (const float[]){4, 6, 8, 10});
    use_shaders(V130 "#extension GL_ARB_draw_instanced : require\nuniform sampler2D places;\n"
                     "void main() { gl_Position = gl_ModelViewProjectionMatrix *\n"
                     "texelFetch(places, ivec2(gl_InstanceIDARB, 0), 0); }",
                NULL);
    float fed[6];
    glFeedbackBuffer(6, GL_2D, fed);
    glRenderMode(GL_FEEDBACK);
    glDrawArraysInstanced(GL_POINTS, 0, 1, 2);
    assert_int_equal(glRenderMode(GL_RENDER), 6);
    assert_memory_equal(fed, ((const float[]){GL_POINT_TOKEN, 4, 6, GL_POINT_TOKEN, 8, 10}),
                        sizeof fed);
}

static void the_fixed_fragment_stage_takes_a_vertex_shader_s_outputs(void **state)
{
    (void)state;
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 1, 0, GL_RGB, GL_FLOAT,
                 (const float[]){1, 0, 0, 0, 0, 0});
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_COLOR_SUM);
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    use_shaders(
        "void main() { gl_FrontColor = vec4(1); gl_FrontSecondaryColor = vec4(0, 1, 0, 0);\n"
        "gl_TexCoord[0] = vec4(0.75, 0, 0, 3); gl_FogFragCoord = 0.75;" PLACE "}",
        NULL);
    draw_whole_picture();
    assert_pixel_near(4, 4, 0x404000ff);
}

static void a_material_holds_from_one_begin_to_the_next(void **state)
{
    (void)state;
    use_window_coordinates();
    use_shaders("void main() { gl_FrontColor = gl_FrontMaterial.emission;" PLACE "}", NULL);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glMaterialfv(GL_FRONT, GL_EMISSION, (const float[]){1, 0, 0, 1});
    for (int x = 0; x < 2; x++) {
        glBegin(GL_POINTS);
        glMaterialfv(GL_FRONT, GL_EMISSION, (const float[]){0, 1, 0, 1});
        glVertex2f((float)x + 0.5F, 0.5F);
        glEnd();
    }
    glEndList();
    for (int pass = 0; pass < 2; pass++) {
        assert_pixel(0, 0, RED);
        assert_pixel(1, 0, GREEN);
        glClear(GL_COLOR_BUFFER_BIT);
        glCallList(1);
    }
}

static void a_draw_without_room_for_its_varyings_fails(void **state)
{
    (void)state;
    use_shaders("varying vec4 v[16];\n"
                "void main() { for (int i = 0; i < 16; i++) v[i] = gl_Color / 16.0;" PLACE "}",
                "varying vec4 v[16]; void main() { gl_FragColor = vec4(0);\n"
                "for (int i = 0; i < 16; i++) gl_FragColor += v[i]; }");
    glEnable(GL_CLIP_PLANE0);
    for (int i = 0; i < 2; i++)
        assert_gl_error(draw_whole_picture(), GL_INVALID_OPERATION);
    assert_int_equal(count_pixels(WHITE), 0);
    glDisable(GL_CLIP_PLANE0);
    draw_whole_picture();
    assert_int_equal(count_pixels(WHITE), SIDE * SIDE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(frag_coord_and_its_slopes_count_upwards),
        gl_test(qualifiers_choose_the_interpolation),
        gl_test(a_quad_has_the_flat_values_of_its_last_vertex),
        gl_test(varyings_survive_the_clipping_of_a_stippled_line),
        gl_test(what_nothing_provides_has_one_value),
        gl_test(back_colors_show_only_when_switched_on_and_are_clamped),
        gl_test(an_outline_faces_as_its_polygon_does),
        gl_test(points_take_their_size_and_coordinates),
        gl_test(each_kind_of_output_can_clip),
        gl_test(a_depth_only_pass_still_discards_and_writes_depth),
        gl_test(discards_alpha_tests_and_stipples_all_take_fragments_away),
        gl_test(outputs_go_to_their_draw_buffers),
        gl_test(the_first_output_gives_coverage_though_it_goes_nowhere),
        gl_test(pictures_and_bitmaps_go_through_the_fragment_shader),
        gl_test(feedback_sees_each_instance_through_the_vertex_shader),
        gl_test(the_fixed_fragment_stage_takes_a_vertex_shader_s_outputs),
        gl_test(a_material_holds_from_one_begin_to_the_next),
        gl_test(a_draw_without_room_for_its_varyings_fails),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
