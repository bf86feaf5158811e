/* A frame that is like the last one allocates nothing, whatever way it draws. */
#include "faults/faults.h"
#include "opengl/gl/shaders.h"

enum { MAP_SIZE = 256, SETTLING_FRAMES = 3 };

static const GLfloat corners[] = {-1, -1, 1, -1, 0, 1};
static GLuint list, buffer, shadow_map, program;

static void make_objects(void)
{
    list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    glRectf(-0.5F, -0.5F, 0.5F, 0.5F);
    glEndList();
    glGenBuffers(1, &buffer);
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, MAP_SIZE, MAP_SIZE, 0, GL_DEPTH_COMPONENT,
                 GL_FLOAT, NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glGenFramebuffers(1, &shadow_map);
    glBindFramebuffer(GL_FRAMEBUFFER, shadow_map);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, texture, 0);
    program = use_shaders("void main() { gl_Position = ftransform(); gl_TexCoord[0] = gl_Vertex; }",
                          "uniform sampler2D map; uniform float time; void main() {"
                          "gl_FragColor = time * texture2D(map, gl_TexCoord[0].st); }");
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnable(GL_DEPTH_TEST);
}

static void draw_in_every_way(float time)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    glPushMatrix();
    glRotatef(time, 0, 0, 1);
    glCallList(list);
    glRectf(0, 0, 1, 1);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glVertexPointer(2, GL_FLOAT, 0, corners);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    for (int i = 0; i < 3; i++) {
        glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STREAM_DRAW);
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }
    glPopMatrix();
    glPopClientAttrib();
    glPopAttrib();
}

static void a_steady_frame_allocates_nothing(void **state)
{
    (void)state;
    const long at_start = faults_requests();
    make_objects();
    assert_true(faults_requests() > at_start);
    for (int frame = 0; frame < SETTLING_FRAMES + 20; frame++) {
        const long before = faults_requests();
        glBindFramebuffer(GL_FRAMEBUFFER, shadow_map);
        glViewport(0, 0, MAP_SIZE, MAP_SIZE);
        glUseProgram(0);
        draw_in_every_way((float)frame);
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        glViewport(0, 0, SIDE, SIDE);
        glUseProgram(program);
        glUniform1f(uniform_location("time"), 1 + (float)frame);
        draw_in_every_way((float)frame);
        assert_int_not_equal(read_pixel(SIDE / 2, SIDE / 2), 0);
        glFinish();
        if (frame >= SETTLING_FRAMES && faults_requests() > before)
            fail_msg("frame %d allocated %ld times", frame, faults_requests() - before);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {gl_test(a_steady_frame_allocates_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
