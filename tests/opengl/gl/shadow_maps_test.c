/* A pass that draws only depth may leave tiles as sketches (src/core/texture/sketch.h). One that
 * has a colour buffer too never does. So each step here is taken on both, and must give the same
 * bits. */
#include "opengl/gl/shaders.h"
#include "support/random.h"

#include <string.h>

enum { WIDTH = 200, HEIGHT = 150, SEEDS = 60, STEPS = 14 };

typedef struct results {
    float values[HEIGHT][WIDTH];
} results;

#define ONE_OF(random, ...)                                                                        \
    ((const GLenum[]){__VA_ARGS__})[random_int(                                                    \
        random, 0, (int)(sizeof(const GLenum[]){__VA_ARGS__} / sizeof(GLenum)) - 1)]

static GLuint attach_texture(GLenum attachment, GLint format, GLenum base)
{
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, format, WIDTH, HEIGHT, 0, base, GL_FLOAT, NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, texture, 0);
    return texture;
}

static void draw_triangles(generator *random, bool reversed)
{
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_POLYGON_OFFSET_FILL);
    for (int draws = random_int(random, 1, 3); draws > 0; draws--) {
        glDepthFunc(reversed != one_in(random, 15) ? ONE_OF(random, GL_GREATER, GL_GEQUAL)
                                                   : ONE_OF(random, GL_LESS, GL_LEQUAL));
        glPolygonOffset((float)random_int(random, -1, 1), (float)random_int(random, 0, 1) * 900);
        (one_in(random, 3) ? glEnable : glDisable)(GL_SCISSOR_TEST);
        const int count = (int)ONE_OF(random, 1, 3, 40, 900);
        const float reach = count < 10 ? 4 : one_in(random, 2) ? 0.3F : 0.02F;
        glBegin(one_in(random, 12) ? GL_LINES : GL_TRIANGLES);
        for (int i = 0; i < count; i++) {
            float centre[3];
            for (int k = 0; k < 3; k++)
                centre[k] = random_float(random, -1, 1);
            for (int corner = 0; corner < 3; corner++) {
                float vertex[3];
                for (int k = 0; k < 3; k++)
                    vertex[k] = centre[k] + random_float(random, -reach, reach);
                glVertex3fv(vertex);
            }
        }
        glEnd();
    }
    glDisable(GL_SCISSOR_TEST);
}

/* A small viewport reads the map sparsely. A large one makes it rasterize its sketches. */
static void sample(generator *random, GLuint picture, const GLuint programs[2], results *got)
{
    const GLint filter = (GLint)ONE_OF(random, GL_NEAREST, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    for (GLenum wrap = GL_TEXTURE_WRAP_S; wrap <= GL_TEXTURE_WRAP_T; wrap++) {
        glTexParameteri(GL_TEXTURE_2D, wrap,
                        (GLint)ONE_OF(random, GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE,
                                      GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT));
    }
    glBindFramebuffer(GL_FRAMEBUFFER, picture);
    glClear(GL_COLOR_BUFFER_BIT);
    glUseProgram(programs[one_in(random, 4)]);
    if (one_in(random, 2))
        glViewport(0, 0, 13, 9);
    glRectf(-1, -1, 1, 1);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RED, GL_FLOAT, got);
    glViewport(0, 0, WIDTH, HEIGHT);
    glUseProgram(0);
}

static void take_step(generator *random, const GLuint framebuffers[2], const GLuint programs[2],
                      bool reversed, results *got)
{
    static const float patch[20][30] = {{0.5F}};
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffers[0]);
    switch (random_int(random, 0, 9)) {
    case 0:
    case 1:
    case 2:
        glClear(GL_DEPTH_BUFFER_BIT);
        draw_triangles(random, reversed);
        break;
    case 3:
        draw_triangles(random, reversed);
        break;
    case 4:
        glReadPixels(0, 0, WIDTH, HEIGHT, GL_DEPTH_COMPONENT, GL_FLOAT, got);
        break;
    case 5:
        glEnable(GL_SCISSOR_TEST);
        glClear(GL_DEPTH_BUFFER_BIT);
        glDisable(GL_SCISSOR_TEST);
        break;
    case 6:
        glTexSubImage2D(GL_TEXTURE_2D, 0, 50, 60, 30, 20, GL_DEPTH_COMPONENT, GL_FLOAT, patch);
        break;
    default:
        sample(random, framebuffers[1], programs, got);
    }
}

static void take_steps(uint64_t seed, bool has_color, const GLuint programs[2], results *got)
{
    GLuint framebuffers[2];
    GLuint textures[3] = {0};
    glGenFramebuffers(2, framebuffers);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffers[1]);
    textures[0] = attach_texture(GL_COLOR_ATTACHMENT0, GL_R32F, GL_RED);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffers[0]);
    if (has_color)
        textures[1] = attach_texture(GL_COLOR_ATTACHMENT0, GL_RGBA8, GL_RGBA);
    textures[2] = attach_texture(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT);
    generator random = {seed};
    glClearDepth(seed % 2 ? 0.125 : 1);
    glClear(GL_DEPTH_BUFFER_BIT);
    memset(got, 0, STEPS * sizeof *got);
    draw_triangles(&random, seed % 2);
    sample(&random, framebuffers[1], programs, &got[0]);
    for (int step = 1; step < STEPS; step++)
        take_step(&random, framebuffers, programs, seed % 2, &got[step]);
    glDeleteTextures(3, textures);
    glDeleteFramebuffers(2, framebuffers);
}

static void sketches_have_the_bits_of_rasterized_tiles(void **state)
{
    (void)state;
    static results sketched[STEPS];
    static results rasterized[STEPS];
    static const char vertex[] =
        "varying vec2 uv; void main() { gl_Position = gl_Vertex; uv = gl_Vertex.xy * 0.6 + 0.5; }";
    const GLuint programs[2] = {
        use_shaders(vertex, "uniform sampler2D map; varying vec2 uv;"
                            "void main() { gl_FragColor = texture2D(map, uv); }"),
        use_shaders(vertex, "#version 130\nuniform sampler2D map; in vec2 uv; void main() {"
                            "gl_FragColor = texelFetch(map, ivec2(uv * vec2(200, 150)), 0); }")};
    glUseProgram(0);
    glViewport(0, 0, WIDTH, HEIGHT);
    glScissor(20, 30, 150, 110);
    int varied = 0;
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        take_steps(seed, false, programs, sketched);
        take_steps(seed, true, programs, rasterized);
        for (int step = 0; step < STEPS; step++)
            if (memcmp(&sketched[step], &rasterized[step], sizeof(results)) != 0)
                fail_msg("seed %d differs at step %d", (int)seed, step);
        const results *first = &sketched[0];
        varied += first->values[4][6] != first->values[2][3] ||
                  first->values[HEIGHT / 2][WIDTH / 2] != first->values[HEIGHT / 3][WIDTH / 3];
    }
    assert_true(varied > SEEDS / 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {gl_test(sketches_have_the_bits_of_rasterized_tiles)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
