/* frames COUNT [error|typo|floats]: an OSMesa program, whose frame n has a red of 10 n over a green
 * bottom row. */
#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 4, HEIGHT = 3 };

static void compile_typo(void)
{
    const GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);
    glShaderSource(shader, 1, (const char *[]){"void main() { gl_FragColour = vec4(1); }"}, NULL);
    glCompileShader(shader);
}

int main(int argc, char **argv)
{
    static GLfloat pixels[HEIGHT][WIDTH][4];
    const char *way = argc > 2 ? argv[2] : "";
    const GLenum type = strcmp(way, "floats") == 0 ? GL_FLOAT : GL_UNSIGNED_BYTE;
    OSMesaContext context = OSMesaCreateContext(OSMESA_BGRA, NULL);
    if (argc < 2 || !context || !OSMesaMakeCurrent(context, pixels, type, WIDTH, HEIGHT))
        return EXIT_FAILURE;
    puts((const char *)glGetString(GL_RENDERER));
    if (strcmp(way, "error") == 0)
        glEnable(GL_DEPTH);
    if (strcmp(way, "typo") == 0)
        compile_typo();
    glScissor(0, 0, WIDTH, 1);
    for (long frame = 1; frame <= strtol(argv[1], NULL, 10); frame++) {
        glDisable(GL_SCISSOR_TEST);
        glClearColor((float)frame * 10 / 255, 0, 0, 0);
        glClear(GL_COLOR_BUFFER_BIT);
        glEnable(GL_SCISSOR_TEST);
        glClearColor(0, 1, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glFinish();
    }
    OSMesaDestroyContext(context);
    return EXIT_SUCCESS;
}
