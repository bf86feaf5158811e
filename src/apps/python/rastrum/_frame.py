from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Doubles
from ._camera import OPENCV_AXES
from ._errors import ArgumentError
from ._native import Path
from ._pictures import encode_png, save_image


@dataclass(frozen=True, eq=False, repr=False)
class Frame:
    """What `render` drew. The arrays are its own, and their rows run from the top.

    All but the colours are taken at pixel centres, and are None unless they were asked for. Where
    nothing was drawn they are 0, except that `faces` is -1.
    """

    color: NDArray[np.uint8]  # H x W x 4, with straight alpha
    depth: NDArray[np.float32] | None  # H x W: the distance along the view axis
    ids: NDArray[np.uint32] | None  # H x W
    normals: NDArray[np.float32] | None  # H x W x 3: unit, in world space, on the camera's side
    view: Doubles  # OpenGL's matrices for the camera that was used
    projection: Doubles
    faces: NDArray[np.int32] | None = None  # H x W: a row of the faces of the pixel's id
    barycentrics: NDArray[np.float32] | None = None  # H x W x 3: the weights of its corners

    @property
    def size(self) -> tuple[int, int]:
        return self.color.shape[1], self.color.shape[0]

    @property
    def K(self) -> Doubles:
        """The camera matrix, in OpenCV's convention."""
        p, (width, height) = self.projection, self.size
        if p[3, 2] == 0:
            raise ArgumentError("a parallel projection has no camera matrix")
        return np.array([[p[0, 0] * width / 2, 0, (1 - p[0, 2]) * width / 2 - 0.5],
                         [0, p[1, 1] * height / 2, (1 + p[1, 2]) * height / 2 - 0.5],
                         [0, 0, 1]])

    @property
    def extents(self) -> tuple[float, float, float, float]:
        """The left, right, bottom and top of a parallel projection, along the camera's axes."""
        p = self.projection.tolist()
        if p[3][2] != 0:
            raise ArgumentError("only a parallel projection has extents")
        return ((-1 - p[0][3]) / p[0][0], (1 - p[0][3]) / p[0][0],
                (-1 - p[1][3]) / p[1][1], (1 - p[1][3]) / p[1][1])

    @property
    def world_to_camera(self) -> Doubles:
        """4x4, in OpenCV's axes."""
        return np.asarray(self.view * OPENCV_AXES[:, None])

    def save(self, path: Path) -> None:
        """Writes the colours, as `save_image` does."""
        save_image(path, self.color)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return self.color.astype(dtype or np.uint8, copy=bool(copy))

    def _repr_png_(self) -> bytes:
        return encode_png(self.color)

    def __repr__(self) -> str:
        held = [name for name in ("color", "depth", "ids", "normals", "faces", "barycentrics")
                if getattr(self, name) is not None]
        return f"<rastrum.Frame {self.size[0]}x{self.size[1]}: {', '.join(held)}>"
