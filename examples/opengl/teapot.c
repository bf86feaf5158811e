/* A GLUT program as a first graphics course would write it. Nothing here knows of Rastrum:
 *
 *     cc teapot.c -lglut -lGLU -lGL -o teapot
 *     rastrum gl -- ./teapot
 *
 * The arrow keys turn the scene, and Escape quits. */
#include <GL/glut.h>

#include <stdlib.h>

static float angle = 30;

static void draw_floor(void)
{
    glNormal3f(0, 1, 0);
    glBegin(GL_QUADS);
    for (int x = -4; x < 4; x++) {
        for (int z = -4; z < 4; z++) {
            const float grey = (x + z) % 2 ? 0.4F : 0.8F;
            glColor3f(grey, grey, grey);
            glVertex3i(x, 0, z);
            glVertex3i(x, 0, z + 1);
            glVertex3i(x + 1, 0, z + 1);
            glVertex3i(x + 1, 0, z);
        }
    }
    glEnd();
}

static void display(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    gluLookAt(0, 3, 6, 0, 0.5, 0, 0, 1, 0);

    /* A light's position goes through the modelview matrix too, so it comes after the camera. */
    const GLfloat position[] = {3, 5, 4, 1};
    glLightfv(GL_LIGHT0, GL_POSITION, position);

    glRotatef(angle, 0, 1, 0);
    draw_floor();

    glPushMatrix();
    glTranslatef(0, 0.75F, 0);
    glColor3f(0.9F, 0.3F, 0.2F);
    glutSolidTeapot(1);
    glPopMatrix();

    glPushMatrix();
    glTranslatef(-2, 0.5F, 1.5F);
    glColor3f(0.2F, 0.5F, 0.9F);
    glutSolidCube(1);
    glPopMatrix();

    glutSwapBuffers();
}

static void reshape(int width, int height)
{
    glViewport(0, 0, width, height);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(45, (double)width / (height > 0 ? height : 1), 1, 20);
}

static void press_key(unsigned char key, int x, int y)
{
    (void)x;
    (void)y;
    if (key == 27)
        exit(0);
}

static void press_arrow(int key, int x, int y)
{
    (void)x;
    (void)y;
    if (key == GLUT_KEY_LEFT)
        angle -= 5;
    if (key == GLUT_KEY_RIGHT)
        angle += 5;
    glutPostRedisplay();
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(400, 300);
    glutCreateWindow("A teapot");

    glClearColor(0.1F, 0.1F, 0.15F, 1);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_NORMALIZE);
    glEnable(GL_COLOR_MATERIAL);
    const GLfloat shine[] = {0.6F, 0.6F, 0.6F, 1};
    glMaterialfv(GL_FRONT, GL_SPECULAR, shine);
    glMaterialf(GL_FRONT, GL_SHININESS, 40);

    glutDisplayFunc(display);
    glutReshapeFunc(reshape);
    glutKeyboardFunc(press_key);
    glutSpecialFunc(press_arrow);
    glutMainLoop();
    return 0;
}
