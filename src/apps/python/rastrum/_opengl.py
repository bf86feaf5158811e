"""Choosing the package's own OSMesa for MuJoCo, PyOpenGL and what is built on them."""
from __future__ import annotations

import ctypes
import os
import sys

from . import _arrays
from ._errors import ArgumentError, Error, UnsupportedError

_FOLDER = os.path.join(os.path.dirname(os.path.abspath(__file__)), "opengl")
_MAX_THREADS = 256

# Each of these picks its OpenGL as it is imported.
_EARLY_CHOOSERS = {"mujoco": "mujoco", "OpenGL.platform": "OpenGL"}

_libraries: list[ctypes.CDLL] = []


def _loaded_osmesa() -> ctypes.CDLL | None:
    try:
        return ctypes.CDLL("libOSMesa.so.8", os.RTLD_NOLOAD)
    except OSError:
        return None


def _load() -> None:
    if not os.path.exists(os.path.join(_FOLDER, "libOSMesa.so.8")):
        raise UnsupportedError(
            "this package was built without OpenGL, which needs Linux and OpenGL's headers "
            "(Debian: apt-get install libgl-dev); install it again with those"
        )
    for module, name in _EARLY_CHOOSERS.items():
        if module in sys.modules:
            raise Error(f"call rastrum.use_opengl() before importing {name}, which has chosen its "
                        "OpenGL already")
    if _loaded_osmesa():
        raise Error("call rastrum.use_opengl() earlier: another OSMesa is loaded already")
    # Whoever then asks for either name gets the library that is loaded under it, whatever else the
    # system has.
    for name in "libOSMesa.so.8", "libOSMesa.so":
        _libraries.append(ctypes.CDLL(os.path.join(_FOLDER, name), os.RTLD_GLOBAL))
    search = os.environ.get("LD_LIBRARY_PATH")
    os.environ["LD_LIBRARY_PATH"] = f"{_FOLDER}:{search}" if search else _FOLDER


def use_opengl(*, threads: int | None = None) -> None:
    """Makes MuJoCo and PyOpenGL draw with Rastrum, here and in child processes.

    Call it before importing them. `threads` is for each context that first draws afterwards; 0 is
    every CPU.
    """
    if threads is not None and not 0 <= _arrays.integer("threads", threads) <= _MAX_THREADS:
        raise ArgumentError(f"threads must be 1 to {_MAX_THREADS}, or 0 for every CPU")
    if not _libraries:
        _load()
    os.environ["MUJOCO_GL"] = os.environ["PYOPENGL_PLATFORM"] = "osmesa"
    if threads is not None:
        os.environ["RASTRUM_GL_THREADS"] = str(int(threads))
