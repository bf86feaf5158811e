"""crates.c with PyOpenGL. Nothing here knows of Rastrum:

    rastrum gl -- python3 crates.py

The arrow keys turn the crates."""
import ctypes
from math import cos, radians, sin, tan

import numpy as np
from OpenGL import GL, GLUT
from OpenGL.GL import shaders

VERTEX_SHADER = """#version 130
uniform mat4 projection, view, model;
in vec3 position, normal;
in vec2 uv;
out vec3 eye_position, eye_normal;
out vec2 surface_uv;
void main() {
    eye_position = vec3(view * model * vec4(position, 1.0));
    eye_normal = mat3(view * model) * normal;
    surface_uv = uv;
    gl_Position = projection * view * model * vec4(position, 1.0);
}
"""

FRAGMENT_SHADER = """#version 130
uniform sampler2D wood;
uniform vec3 lamp; // as the eye sees it
in vec3 eye_position, eye_normal;
in vec2 surface_uv;
out vec4 color;
void main() {
    vec3 n = normalize(eye_normal);
    vec3 to_lamp = normalize(lamp - eye_position);
    vec3 halfway = normalize(to_lamp - normalize(eye_position));
    float diffuse = max(dot(n, to_lamp), 0.0);
    float specular = pow(max(dot(n, halfway), 0.0), 80.0);
    vec3 surface = texture(wood, surface_uv).rgb;
    color = vec4(surface * (0.25 + 0.85 * diffuse) + 0.35 * specular, 1.0);
}
"""


def make_cube(program: int) -> None:
    """Each face is two triangles. It looks along one axis, and its texture runs along the rest."""
    rows = []
    for axis in range(3):
        for side in (1, -1):
            for u, v in ((0, 0), (1, 0), (1, 1), (0, 0), (1, 1), (0, 1)):
                position = np.roll([side / 2, side * (u - 0.5), v - 0.5], axis)
                normal = np.roll([side, 0, 0], axis)
                rows.append([*position, *normal, u, v])
    vertices = np.array(rows, np.float32)

    GL.glBindVertexArray(GL.glGenVertexArrays(1))
    GL.glBindBuffer(GL.GL_ARRAY_BUFFER, GL.glGenBuffers(1))
    GL.glBufferData(GL.GL_ARRAY_BUFFER, vertices, GL.GL_STATIC_DRAW)
    for name, size, first in (("position", 3, 0), ("normal", 3, 3), ("uv", 2, 6)):
        location = GL.glGetAttribLocation(program, name)
        GL.glVertexAttribPointer(location, size, GL.GL_FLOAT, False, vertices.strides[0],
                                 ctypes.c_void_p(first * vertices.itemsize))
        GL.glEnableVertexAttribArray(location)


def make_texture() -> None:
    """Planks inside a frame."""
    texels = np.full((64, 64, 3), (150, 95, 50), np.uint8)
    texels[7:57, 7:57] = (220, 165, 95)
    texels[7:57:10, 7:57] = (70, 45, 25)
    GL.glBindTexture(GL.GL_TEXTURE_2D, GL.glGenTextures(1))
    GL.glTexImage2D(GL.GL_TEXTURE_2D, 0, GL.GL_RGB8, 64, 64, 0, GL.GL_RGB, GL.GL_UNSIGNED_BYTE,
                    texels)
    GL.glGenerateMipmap(GL.GL_TEXTURE_2D)
    GL.glTexParameteri(GL.GL_TEXTURE_2D, GL.GL_TEXTURE_MIN_FILTER, GL.GL_LINEAR_MIPMAP_LINEAR)


class Crates:
    def __init__(self) -> None:
        self.angle = 30
        self.program = shaders.compileProgram(
            shaders.compileShader(VERTEX_SHADER, GL.GL_VERTEX_SHADER),
            shaders.compileShader(FRAGMENT_SHADER, GL.GL_FRAGMENT_SHADER))
        GL.glUseProgram(self.program)
        make_cube(self.program)
        make_texture()
        GL.glClearColor(0.1, 0.1, 0.15, 1)
        GL.glEnable(GL.GL_DEPTH_TEST)
        GL.glEnable(GL.GL_CULL_FACE)

    def set_matrix(self, name: str, rows: list[list[float]]) -> None:
        """The matrices are written row by row, so OpenGL is told to transpose them."""
        location = GL.glGetUniformLocation(self.program, name)
        GL.glUniformMatrix4fv(location, 1, True, np.array(rows, np.float32))

    def draw_crate(self, turn: float, x: float, y: float, z: float) -> None:
        c, s = cos(radians(turn)), sin(radians(turn))
        self.set_matrix("model", [[c, 0, s, x], [0, 1, 0, y], [-s, 0, c, z], [0, 0, 0, 1]])
        GL.glDrawArrays(GL.GL_TRIANGLES, 0, 36)

    def display(self) -> None:
        GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)

        # The eye is 4.5 from the origin, and looks down on it.
        c, s = cos(radians(25)), sin(radians(25))
        self.set_matrix("view", [[1, 0, 0, 0], [0, c, -s, 0], [0, s, c, -4.5], [0, 0, 0, 1]])
        GL.glUniform3f(GL.glGetUniformLocation(self.program, "lamp"), 2, 1, -1)

        self.draw_crate(self.angle, -0.75, -0.5, 0)
        self.draw_crate(self.angle - 20, 0.75, -0.5, 0)
        self.draw_crate(self.angle + 25, 0, 0.5, 0)
        GLUT.glutSwapBuffers()

    def reshape(self, width: int, height: int) -> None:
        GL.glViewport(0, 0, width, height)
        focal, near, far = 1 / tan(radians(20)), 1, 10
        self.set_matrix("projection", [
            [focal * height / width, 0, 0, 0],
            [0, focal, 0, 0],
            [0, 0, (far + near) / (near - far), 2 * far * near / (near - far)],
            [0, 0, -1, 0]])

    def press_arrow(self, key: int, x: int, y: int) -> None:
        self.angle += {GLUT.GLUT_KEY_LEFT: -5, GLUT.GLUT_KEY_RIGHT: 5}.get(key, 0)
        GLUT.glutPostRedisplay()


def main() -> None:
    GLUT.glutInit()
    GLUT.glutInitDisplayMode(GLUT.GLUT_RGB | GLUT.GLUT_DOUBLE | GLUT.GLUT_DEPTH)
    GLUT.glutInitWindowSize(400, 300)
    GLUT.glutCreateWindow(b"Crates")
    crates = Crates()
    GLUT.glutDisplayFunc(crates.display)
    GLUT.glutReshapeFunc(crates.reshape)
    GLUT.glutSpecialFunc(crates.press_arrow)
    GLUT.glutMainLoop()


if __name__ == "__main__":
    main()
