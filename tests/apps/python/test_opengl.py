"""use_opengl changes its process for good, so each case has one of its own."""
import os
import subprocess
import sys

import pytest

import rastrum

pytest.importorskip("OpenGL")
if not os.path.isdir(os.path.join(os.path.dirname(rastrum.__file__), "opengl")):
    pytest.skip("built without OpenGL", allow_module_level=True)

DRAW = """
from OpenGL import GL, arrays, osmesa
context = osmesa.OSMesaCreateContextExt(osmesa.OSMESA_RGBA, 24, 0, 0, None)
pixels = arrays.GLubyteArray.zeros((2, 2, 4))
assert osmesa.OSMesaMakeCurrent(context, pixels, GL.GL_UNSIGNED_BYTE, 2, 2)
GL.glColor3f(1, 0, 1)
GL.glRectf(0, -1, 1, 0)
GL.glFinish()
print(GL.glGetString(GL.GL_RENDERER).split()[0].decode(), list(pixels[0][1]), list(pixels[1][1]))
"""
DRAWN = "Rastrum [255, 0, 255, 255] [0, 0, 0, 0]\n"


def run(program):
    return subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)


def test_pyopengl_draws_with_rastrum_though_mesa_is_installed():
    done = run("import rastrum; rastrum.use_opengl(); rastrum.use_opengl(threads=2)" + DRAW)
    assert (done.stdout, done.stderr) == (DRAWN, "")


def test_a_child_process_inherits_it():
    done = run("import rastrum, subprocess, sys; rastrum.use_opengl()\n"
               f"subprocess.run([sys.executable, '-c', {DRAW!r}])")
    assert (done.stdout, done.stderr) == (DRAWN, "")


def test_too_late_is_an_error():
    done = run("import os, rastrum; os.environ['PYOPENGL_PLATFORM'] = 'osmesa'\n"
               "import OpenGL.GL; rastrum.use_opengl()")
    assert "before importing OpenGL" in done.stderr


def test_threads_are_checked_before_anything_changes():
    with pytest.raises(rastrum.ArgumentError, match="threads"):
        rastrum.use_opengl(threads=-1)
    assert "MUJOCO_GL" not in os.environ
