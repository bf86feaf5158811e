/* bench_first_frame: a small GLUT program, which ends as soon as it has shown a lit teapot. */
#include <GL/glut.h>

#include <stdlib.h>

static void display(void)
{
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glutSolidTeapot(0.5);
    glutSwapBuffers();
    glFinish();
    exit(glGetError() == GL_NO_ERROR ? EXIT_SUCCESS : EXIT_FAILURE);
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(640, 480);
    glutCreateWindow("First frame");
    glutDisplayFunc(display);
    glutMainLoop();
    return EXIT_FAILURE;
}
