from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _native
from ._arrays import Doubles
from ._errors import ArgumentError, warn
from ._native import Path

# OpenCV's camera looks down +z with y down, and OpenGL's down -z with y up.
OPENCV_AXES = np.array([1.0, -1.0, -1.0, 1.0])


def _inverse(rigid: Doubles) -> Doubles:
    """By cross products, since LAPACK's last bits differ from one machine to the next."""
    (a, b, c), (d, e, f), (g, h, i) = rigid[:3, :3].tolist()
    x, y, z = rigid[:3, 3].tolist()
    adjugate = [(e * i - f * h, c * h - b * i, b * f - c * e),
                (f * g - d * i, a * i - c * g, c * d - a * f),
                (d * h - e * g, b * g - a * h, a * e - b * d)]
    volume = a * adjugate[0][0] + b * adjugate[1][0] + c * adjugate[2][0]
    if volume == 0:
        raise ArgumentError("world_to_camera is not a rotation and a translation")
    rows = [(p, q, r, -(p * x + q * y + r * z)) for p, q, r in adjugate]
    return np.array([*rows, (0, 0, 0, volume)], np.float64) / float(volume)


@dataclass(frozen=True, eq=False)
class Camera:
    """As much of a camera as you care to give: the rest is the scene's, or is fitted to it.

    Place it with `eye`, `orbit` or `view`, or else with `pose`. Angles are degrees.
    """

    eye: ArrayLike | None = None
    target: ArrayLike | None = None
    up: ArrayLike | None = None
    orbit: ArrayLike | None = None  # yaw, pitch and optionally roll
    view: str | None = None  # front, back, left, right, top, bottom or iso
    distance: float | None = None
    pose: ArrayLike | None = None  # camera to world, looking down -z with y up
    fovy: float | None = None
    intrinsics: ArrayLike | None = None  # fx, fy, cx, cy, with pixel centres at +0.5
    projection: str | None = None  # perspective, ortho, isometric, dimetric, cavalier or cabinet
    near: float | None = None
    far: float | None = None
    size: Sequence[int] | None = None  # the width and height that the intrinsics are for
    extents: ArrayLike | None = None  # left, right, bottom and top of a parallel projection

    def __post_init__(self) -> None:
        places = [n for n in ("eye", "orbit", "view", "pose") if getattr(self, n) is not None]
        if self.pose is not None:
            places += [n for n in ("target", "up", "distance") if getattr(self, n) is not None]
            object.__setattr__(self, "pose", _arrays.matrix("pose", self.pose))
        if len(places) > 1:
            raise ArgumentError(f"a camera cannot have both {places[0]} and {places[1]}")
        lenses = [n for n in ("fovy", "intrinsics", "extents") if getattr(self, n) is not None]
        if len(lenses) > 1:
            raise ArgumentError(f"a camera cannot have both {lenses[0]} and {lenses[1]}")

    @classmethod
    def opencv(
        cls,
        K: ArrayLike,
        world_to_camera: ArrayLike | None = None,
        *,
        size: Sequence[int] | None = None,
        near: float | None = None,
        far: float | None = None,
    ) -> Camera:
        """From OpenCV's 3x3 camera matrix, and its [R | t] as 3x4 or 4x4 (the identity)."""
        k = _arrays.doubles("K", K, (3, 3)).tolist()
        if k[1][0] != 0 or k[2] != [0, 0, 1] or abs(k[0][1]) > 1e-9 * abs(k[0][0]):
            raise ArgumentError("K must be [[fx, 0, cx], [0, fy, cy], [0, 0, 1]]")
        to_camera = np.eye(4) if world_to_camera is None else world_to_camera
        return cls(pose=_inverse(_arrays.matrix("world_to_camera", to_camera)) * OPENCV_AXES,
                   intrinsics=(k[0][0], k[1][1], k[0][2] + 0.5, k[1][2] + 0.5),
                   size=size, near=near, far=far)


def camera_keywords(camera: Camera | str | int | None, size: Any) -> dict[str, Any]:
    """The camera's options, its `pose`, and the `size` to draw, which may be its own."""
    if not isinstance(camera, Camera):
        if camera is not None and not isinstance(camera, (str, int, np.integer)):
            raise TypeError(f"camera must be a rastrum.Camera, not {type(camera).__name__}")
        return dict(camera=camera, pose=None, size=size)
    if size is None:
        return vars(camera)
    if camera.size is not None and camera.intrinsics is not None:
        own, wanted = ("x".join(map(str, np.ravel(sides))) for sides in (camera.size, size))
        if own != wanted:
            warn(f"the camera's intrinsics are for {own}, so a size of {wanted} crops or widens "
                 "their picture")
    return dict(vars(camera), size=size)


def load_cameras(path: Path, size: Sequence[int] | None = None) -> list[Camera]:
    """Reads a NeRF transforms.json, as `rastrum render --cameras` does with this `--size`."""
    width, height = (0, 0) if size is None else (_arrays.integer("size", n, 1) for n in size)
    entries: list[_native.Entry] = []
    with _native.warning_listener() as warn:
        _native.call("rstpy_load_cameras", _native.path(path), width, height, warn,
                     _native.entry_listener(entries))
    return [Camera(pose=np.reshape(n[:16], (4, 4)), size=(int(n[16]), int(n[17])),
                   intrinsics=tuple(n[18:]) or None) for _, _, n in entries]
