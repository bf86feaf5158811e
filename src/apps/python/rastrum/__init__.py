"""Rastrum draws colour, depth, ids and normals on the CPU, with the same bits on every machine.

    frame = rastrum.load("duck.glb").render(size=(640, 480), depth=True)
    frame.color, frame.depth
"""
from ._camera import Camera, load_cameras
from ._errors import (
    ArgumentError,
    Error,
    FileError,
    FormatError,
    GoldenMismatch,
    LimitError,
    OutOfMemory,
    RastrumWarning,
    UnsupportedError,
)
from ._frame import Frame
from ._lights import Environment, Light
from ._loading import load, load_model, load_scene
from ._material import Material, Texture
from ._mesh import Mesh
from ._model import Model, Node, Shape, Triangles
from ._native import version as _version
from ._opengl import use_opengl
from ._pictures import assert_golden, load_image, save_image
from ._renderable import Clip, Info, Renderable
from ._scene import Object, Scene

__version__ = _version()

__all__ = [
    "ArgumentError", "Camera", "Clip", "Environment", "Error", "FileError", "FormatError", "Frame",
    "GoldenMismatch", "Info", "Light", "LimitError", "Material", "Mesh", "Model", "Node", "Object",
    "OutOfMemory", "RastrumWarning", "Renderable", "Scene", "Shape", "Texture", "Triangles",
    "UnsupportedError", "assert_golden", "load", "load_cameras", "load_image", "load_model",
    "load_scene", "save_image", "use_opengl",
]
