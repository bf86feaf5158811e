/* The programmable pipeline as a graphics course teaches it: a vertex array object, glDrawArrays,
 * and shaders that light and texture. Nothing here knows of Rastrum:
 *
 *     cc crates.c -lglut -lGL -lm -o crates
 *     rastrum gl -- ./crates
 *
 * The arrow keys turn the crates. crates.py is the same program in Python. */
#define GL_GLEXT_PROTOTYPES
#include <GL/glut.h>

#include <math.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

static const char vertex_shader[] =
    "#version 130\n"
    "uniform mat4 projection, view, model;\n"
    "in vec3 position, normal;\n"
    "in vec2 uv;\n"
    "out vec3 eye_position, eye_normal;\n"
    "out vec2 surface_uv;\n"
    "void main() {\n"
    "    eye_position = vec3(view * model * vec4(position, 1.0));\n"
    "    eye_normal = mat3(view * model) * normal;\n"
    "    surface_uv = uv;\n"
    "    gl_Position = projection * view * model * vec4(position, 1.0);\n"
    "}\n";

static const char fragment_shader[] =
    "#version 130\n"
    "uniform sampler2D wood;\n"
    "uniform vec3 lamp; // as the eye sees it\n"
    "in vec3 eye_position, eye_normal;\n"
    "in vec2 surface_uv;\n"
    "out vec4 color;\n"
    "void main() {\n"
    "    vec3 n = normalize(eye_normal);\n"
    "    vec3 to_lamp = normalize(lamp - eye_position);\n"
    "    vec3 halfway = normalize(to_lamp - normalize(eye_position));\n"
    "    float diffuse = max(dot(n, to_lamp), 0.0);\n"
    "    float specular = pow(max(dot(n, halfway), 0.0), 80.0);\n"
    "    vec3 surface = texture(wood, surface_uv).rgb;\n"
    "    color = vec4(surface * (0.25 + 0.85 * diffuse) + 0.35 * specular, 1.0);\n"
    "}\n";

typedef struct vertex {
    float position[3], normal[3], uv[2];
} vertex;

enum { VERTEX_COUNT = 36, TEXTURE_SIZE = 64 };

static const double degree = 3.14159265358979323846 / 180;

static GLuint program;
static int angle = 30;

static void attach_shader(GLenum type, const char *source)
{
    const GLuint shader = glCreateShader(type);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    GLint is_compiled = GL_FALSE;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &is_compiled);
    if (!is_compiled) {
        char log[1024];
        glGetShaderInfoLog(shader, sizeof log, NULL, log);
        fprintf(stderr, "a shader did not compile:\n%s", log);
        exit(EXIT_FAILURE);
    }
    glAttachShader(program, shader);
}

static void make_program(void)
{
    program = glCreateProgram();
    attach_shader(GL_VERTEX_SHADER, vertex_shader);
    attach_shader(GL_FRAGMENT_SHADER, fragment_shader);
    glLinkProgram(program);
    GLint is_linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &is_linked);
    if (!is_linked) {
        char log[1024];
        glGetProgramInfoLog(program, sizeof log, NULL, log);
        fprintf(stderr, "the shaders did not link:\n%s", log);
        exit(EXIT_FAILURE);
    }
    glUseProgram(program);
}

static void describe_attribute(const char *name, GLint size, size_t offset)
{
    const GLuint location = (GLuint)glGetAttribLocation(program, name);
    glVertexAttribPointer(location, size, GL_FLOAT, GL_FALSE, sizeof(vertex), (void *)offset);
    glEnableVertexAttribArray(location);
}

/* Each face is two triangles. It looks along one axis, and its texture runs along the other two. */
static void make_cube(void)
{
    static const float corners[6][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
    vertex vertices[VERTEX_COUNT] = {0};
    for (int i = 0; i < VERTEX_COUNT; i++) {
        const int face = i / 6, axis = face / 2;
        const float side = face % 2 ? -1 : 1, u = corners[i % 6][0], v = corners[i % 6][1];
        vertices[i].position[axis] = side / 2;
        vertices[i].position[(axis + 1) % 3] = side * (u - 0.5F);
        vertices[i].position[(axis + 2) % 3] = v - 0.5F;
        vertices[i].normal[axis] = side;
        vertices[i].uv[0] = u;
        vertices[i].uv[1] = v;
    }
    GLuint array, buffer;
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof vertices, vertices, GL_STATIC_DRAW);
    describe_attribute("position", 3, offsetof(vertex, position));
    describe_attribute("normal", 3, offsetof(vertex, normal));
    describe_attribute("uv", 2, offsetof(vertex, uv));
}

/* Planks inside a frame. */
static void make_texture(void)
{
    static const GLubyte frame[3] = {150, 95, 50}, gap[3] = {70, 45, 25}, plank[3] = {220, 165, 95};
    static GLubyte texels[TEXTURE_SIZE][TEXTURE_SIZE][3];
    for (int y = 0; y < TEXTURE_SIZE; y++) {
        for (int x = 0; x < TEXTURE_SIZE; x++) {
            const int is_frame = x < 7 || x > 56 || y < 7 || y > 56;
            const GLubyte *color = is_frame ? frame : y % 10 == 7 ? gap : plank;
            for (int k = 0; k < 3; k++)
                texels[y][x][k] = color[k];
        }
    }
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, TEXTURE_SIZE, TEXTURE_SIZE, 0, GL_RGB, GL_UNSIGNED_BYTE,
                 texels);
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
}

/* The matrices are written row by row, so OpenGL is told to transpose them. */
static void set_matrix(const char *name, const float rows[4][4])
{
    glUniformMatrix4fv(glGetUniformLocation(program, name), 1, GL_TRUE, (const float *)rows);
}

static void draw_crate(int turn, float x, float y, float z)
{
    const float c = (float)cos(turn * degree), s = (float)sin(turn * degree);
    const float model[4][4] = {{c, 0, s, x}, {0, 1, 0, y}, {-s, 0, c, z}, {0, 0, 0, 1}};
    set_matrix("model", model);
    glDrawArrays(GL_TRIANGLES, 0, VERTEX_COUNT);
}

static void display(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);

    /* The eye is 4.5 from the origin, and looks down on it. */
    const float c = (float)cos(25 * degree), s = (float)sin(25 * degree);
    const float view[4][4] = {{1, 0, 0, 0}, {0, c, -s, 0}, {0, s, c, -4.5F}, {0, 0, 0, 1}};
    set_matrix("view", view);
    glUniform3f(glGetUniformLocation(program, "lamp"), 2, 1, -1);

    draw_crate(angle, -0.75F, -0.5F, 0);
    draw_crate(angle - 20, 0.75F, -0.5F, 0);
    draw_crate(angle + 25, 0, 0.5F, 0);
    glutSwapBuffers();
}

static void reshape(int width, int height)
{
    glViewport(0, 0, width, height);
    const double focal = 1 / tan(20 * degree), z_near = 1, z_far = 10;
    const float projection[4][4] = {
        {(float)(focal * height / width), 0, 0, 0},
        {0, (float)focal, 0, 0},
        {0, 0, (float)((z_far + z_near) / (z_near - z_far)),
         (float)(2 * z_far * z_near / (z_near - z_far))},
        {0, 0, -1, 0},
    };
    set_matrix("projection", projection);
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
    glutCreateWindow("Crates");

    make_program();
    make_cube();
    make_texture();
    glClearColor(0.1F, 0.1F, 0.15F, 1);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);

    glutDisplayFunc(display);
    glutReshapeFunc(reshape);
    glutSpecialFunc(press_arrow);
    glutMainLoop();
    return 0;
}
