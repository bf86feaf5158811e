from __future__ import annotations

import ctypes
import functools
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _native
from ._arrays import Doubles
from ._errors import warn
from ._material import Material, texture_names
from ._native import Handle
from ._renderable import Renderable


class Node(NamedTuple):
    name: str
    parent: int | None
    to_parent: Doubles
    to_model: Doubles


class Triangles(NamedTuple):
    vertices: Doubles  # N x 3, in the model's coordinates; also those of lines and points
    faces: NDArray[np.int64]  # M x 3


class Model(Renderable):
    """Geometry and its materials, from `load`, `Mesh` or `Shape`.

    Add it to any number of scenes, or render it alone, framed and lit as the command would.
    """

    def __init__(self, model: Handle, scene: Handle | None = None) -> None:
        super().__init__(scene)
        self._model = model
        self._textures_owner = model  # which a model that is derived from this one needs too

    def _make_scene(self) -> Handle:
        return Handle("rstpy_show_model", "rst_scene_destroy", self._model, needs=self._model)

    def _warn_unless_it_takes(self, material: Material | None) -> None:
        textures = texture_names(material)
        if not textures:
            return
        counts = (ctypes.c_size_t * 2)()
        _native.library.rstpy_count_parts_without_uvs(self._model, counts)
        without, parts = counts
        if without:
            where = "the mesh" if parts == 1 else f"{without} of the model's {parts} parts"
            warn(f"the material's {' and '.join(textures)} cannot be mapped onto {where}, for "
                 "lack of uvs")

    @functools.cached_property
    def nodes(self) -> tuple[Node, ...]:
        """As the model is loaded."""
        entries: list[_native.Entry] = []
        _native.library.rstpy_describe_nodes(self._model, _native.entry_listener(entries))
        return tuple(Node(name, None if n[0] < 0 else int(n[0]), np.reshape(n[1:17], (4, 4)),
                          np.reshape(n[17:], (4, 4))) for _, name, n in entries)

    def _read_triangles(self, node: int) -> Triangles:
        counts = (ctypes.c_size_t * 2)()
        _native.call("rstpy_read_triangles", self._model, node, counts, None, None)
        vertices, faces = np.empty((counts[0], 3)), np.empty((counts[1], 3), np.uint32)
        _native.call("rstpy_read_triangles", self._model, node, counts, vertices, faces)
        return Triangles(_arrays.read_only(vertices), _arrays.read_only(faces.astype(np.int64)))

    @functools.cached_property
    def _triangles(self) -> Triangles:
        return self._read_triangles(-1)

    @functools.cached_property
    def vertices(self) -> Doubles:
        """As it is loaded. A vertex is repeated wherever its normal or its uv differs."""
        return self._triangles.vertices

    @functools.cached_property
    def faces(self) -> NDArray[np.int64]:
        """Its triangles, in the file's order, as a frame numbers them in an object with one id."""
        return self._triangles.faces

    @functools.cached_property
    def parts(self) -> tuple[Triangles, ...]:
        """The same for each of the ids that it has when it is rendered alone, or with part_ids."""
        entries: list[_native.Entry] = []
        _native.library.rstpy_list_nodes_with_meshes(self._model, _native.entry_listener(entries))
        if len(entries) == 1:
            return (self._triangles,)
        return tuple(self._read_triangles(int(entry.numbers[0])) for entry in entries)

    def _derive(self, vertices: ArrayLike, normals: ArrayLike | None) -> Handle:
        points = np.ascontiguousarray(_arrays.shaped("vertices", vertices, (None, 3)), np.float64)
        given = None if normals is None else _arrays.doubles("normals", normals, points.shape)
        return Handle("rst_model_with_vertices", "rst_model_destroy", self._model, points, given,
                      len(points), needs=self._textures_owner)

    def with_vertices(self, vertices: ArrayLike, normals: ArrayLike | None = None) -> Model:
        """A still model with the same faces and materials, and these in place of its `vertices`.

        Without `normals`, what was smooth stays smooth.
        """
        derived = Model(self._derive(vertices, normals))
        derived._textures_owner = self._textures_owner
        return derived


class Shape(Model):
    """A cube, sphere, plane, torus, cylinder or cone that fills -1 to 1, with y as its axis."""

    def __init__(self, name: str, segments: int = 48) -> None:
        super().__init__(Handle("rstpy_create_shape", "rst_model_destroy", _native.text(str(name)),
                                _arrays.integer("segments", segments)))
