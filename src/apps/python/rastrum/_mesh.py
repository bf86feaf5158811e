from __future__ import annotations

import dataclasses
import functools
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _trimesh
from ._arrays import Doubles
from ._errors import ArgumentError
from ._material import Material, Texture, native_material
from ._model import Model, Triangles
from ._native import Handle, Path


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


class _Corners(NamedTuple):
    """The library colours vertices, so where faces have colours it gets one for each corner."""

    vertices: Doubles  # as the caller knows them
    indices: NDArray[np.uint32]
    smooth: bool


class Mesh(Model):
    """A model from arrays of any numeric dtype, which are copied.

    `vertices` is N x 3. `faces` is M x 3 for triangles, M x 4 for quadrilaterals, M x 2 for lines,
    or None for a cloud of points. What has a vertex that is not finite is not drawn.
    `colors` is RGB or RGBA, for each vertex or for all: floats from 0 to 1, or integers to 255.
    `face_colors` is the same for each face.
    Without `normals` each face is flat, unless `smooth` is set. In `uvs`, v = 0 is the bottom of
    `texture`, which replaces the material's.
    """

    _corners: _Corners | None = None

    def __init__(
        self,
        vertices: ArrayLike,
        faces: ArrayLike | None = None,
        *,
        colors: ArrayLike | None = None,
        face_colors: ArrayLike | None = None,
        normals: ArrayLike | None = None,
        uvs: ArrayLike | None = None,
        texture: Texture | Path | ArrayLike | None = None,
        material: Material | None = None,
        smooth: bool = False,
    ) -> None:
        positions, origin = _split_origin(vertices)
        count = len(positions)
        if face_colors is not None and (faces is None or colors is not None):
            raise ArgumentError("face_colors needs faces, and takes the place of colors")
        indices = rgba = None
        if faces is not None:
            indices = _arrays.indices("faces", faces, count, (None, 3), (None, 4), (None, 2))
            if face_colors is not None:
                rgba = _arrays.colors("face_colors", face_colors, len(indices))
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
        if colors is not None:
            rgba = _arrays.colors("colors", colors, count)
        if rgba is not None and not material.alpha_cutoff:
            blended = blended or bool((rgba[:, 3] < 1).any())
        normals = None if normals is None else _arrays.floats("normals", normals, (count, 3))
        uvs = None if uvs is None else _arrays.floats("uvs", uvs, (count, 2))
        corners = 1 if indices is None else indices.shape[1]
        if face_colors is not None and indices is not None and rgba is not None:
            self._corners = _Corners(positions + origin, indices, normals is not None)
            rows, indices = indices.ravel(), None
            positions, rgba = positions[rows], np.repeat(rgba, len(rows) // max(len(rgba), 1), 0)
            normals = None if normals is None else normals[rows]
            uvs = None if uvs is None else uvs[rows]
        super().__init__(Handle(
            "rstpy_create_mesh", "rst_model_destroy", corners, len(positions), positions, normals,
            rgba, uvs, 0 if indices is None else indices.size, indices, origin, look, blended,
            needs=look))
        self._warn_unless_it_takes(material)

    @classmethod
    def from_trimesh(cls, mesh: Any, *, material: Material | None = None,
                     smooth: bool = False) -> Mesh:
        """From a Trimesh, a PointCloud or anything like them, with its colours or its texture."""
        return cls(**_trimesh.mesh_arguments(mesh, material), smooth=smooth)

    @functools.cached_property
    def _triangles(self) -> Triangles:
        if self._corners is None:
            return self._read_triangles(-1)
        vertices, indices, _ = self._corners
        faces = np.array(indices if indices.shape[1] == 3 else (), np.int64).reshape(-1, 3)
        return Triangles(_arrays.read_only(vertices), _arrays.read_only(faces))

    def with_vertices(self, vertices: ArrayLike, normals: ArrayLike | None = None) -> Model:
        if self._corners is None:
            return super().with_vertices(vertices, normals)
        own, indices, smooth = self._corners
        points = np.array(_arrays.shaped("vertices", vertices, own.shape), np.float64)
        if normals is None and smooth and indices.shape[1] == 3:
            normals = _smooth_normals(_split_origin(points)[0], indices)
        rows = indices.ravel()
        derived = Mesh.__new__(Mesh)
        Model.__init__(derived, self._derive(
            points[rows],
            None if normals is None else _arrays.doubles("normals", normals, own.shape)[rows]))
        derived._textures_owner = self._textures_owner
        derived._corners = _Corners(points, indices, normals is not None)
        return derived
