from __future__ import annotations

import ctypes
import dataclasses
import functools
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _native
from ._arrays import Doubles
from ._errors import ArgumentError, warn
from ._material import Material, Texture, native_material, texture_names
from ._native import Handle, Path
from ._renderable import Renderable


class Node(NamedTuple):
    name: str
    parent: int | None
    to_parent: Doubles
    to_model: Doubles


class Model(Renderable):
    """Geometry and its materials, from `load`, `Mesh` or `Shape`.

    Add it to any number of scenes, or render it alone, framed and lit as the command would.
    """

    def __init__(self, model: Handle, scene: Handle | None = None) -> None:
        super().__init__(scene)
        self._model = model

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


class Shape(Model):
    """A cube, sphere, plane, torus, cylinder or cone that fills -1 to 1, with y as its axis."""

    def __init__(self, name: str, segments: int = 48) -> None:
        super().__init__(Handle("rstpy_create_shape", "rst_model_destroy", _native.text(str(name)),
                                _arrays.integer("segments", segments)))


def _split_origin(vertices: ArrayLike) -> tuple[NDArray[np.float32], Doubles]:
    """Floats would lose the detail of a mesh far from zero, such as one in map coordinates."""
    points = _arrays.shaped("vertices", vertices, (None, 3))
    finite = points[np.isfinite(points).all(axis=1)] if points.dtype != np.float32 else points[:0]
    origin = np.zeros(3)
    if len(finite):
        low, high = finite.min(axis=0).astype(np.float64), finite.max(axis=0).astype(np.float64)
        if np.abs(low).max() > 64 * (high - low).max():
            origin = low
    with np.errstate(over="ignore"):
        return np.ascontiguousarray(points - origin if origin.any() else points, np.float32), origin


def _smooth_normals(positions: NDArray[np.float32], faces: NDArray[np.uint32]) -> Doubles:
    """Each face counts by its area."""
    a, b, c = np.nan_to_num(positions, posinf=0, neginf=0).astype(np.float64)[faces.T]
    per_corner = np.repeat(np.cross(b - a, c - a), 3, axis=0)
    corners = faces.ravel().astype(np.intp)
    sums = np.stack([np.bincount(corners, axis, len(positions)) for axis in per_corner.T], axis=1)
    lengths = np.sqrt((sums * sums).sum(axis=1, keepdims=True))
    return np.asarray(sums / np.where(lengths > 0, lengths, 1))


class Mesh(Model):
    """A model from arrays of any numeric dtype, which are copied.

    `vertices` is N x 3. `faces` is M x 3 for triangles, M x 4 for quadrilaterals, M x 2 for lines,
    or None for a cloud of points. What has a vertex that is not finite is not drawn.
    `colors` is RGB or RGBA, for each vertex or for all: floats from 0 to 1, or integers to 255.
    Without `normals` each face is flat, unless `smooth` is set. In `uvs`, v = 0 is the bottom of
    `texture`, which replaces the material's.
    """

    def __init__(
        self,
        vertices: ArrayLike,
        faces: ArrayLike | None = None,
        *,
        colors: ArrayLike | None = None,
        normals: ArrayLike | None = None,
        uvs: ArrayLike | None = None,
        texture: Texture | Path | ArrayLike | None = None,
        material: Material | None = None,
        smooth: bool = False,
    ) -> None:
        positions, origin = _split_origin(vertices)
        count = len(positions)
        indices = None
        if faces is not None:
            indices = _arrays.indices("faces", faces, count, (None, 3), (None, 4), (None, 2))
            if indices.shape[1] == 4:
                indices = np.ascontiguousarray(indices[:, [0, 1, 2, 0, 2, 3]]).reshape(-1, 3)
            if smooth and normals is None and indices.shape[1] == 3:
                normals = _smooth_normals(positions, indices)
        material = Material() if material is None else material
        if texture is not None:
            material = dataclasses.replace(material, texture=texture)
        look, blended = native_material(material)
        if material.texture is not None and uvs is None:
            raise ArgumentError("a mesh with a texture needs uvs")
        rgba = None if colors is None else _arrays.colors("colors", colors, count)
        if rgba is not None and not material.alpha_cutoff:
            blended = blended or bool((rgba[:, 3] < 1).any())
        super().__init__(Handle(
            "rstpy_create_mesh", "rst_model_destroy", 1 if indices is None else indices.shape[1],
            count, positions,
            None if normals is None else _arrays.floats("normals", normals, (count, 3)), rgba,
            None if uvs is None else _arrays.floats("uvs", uvs, (count, 2)),
            0 if indices is None else indices.size, indices, origin, look, blended, needs=look))
        self._warn_unless_it_takes(material)
