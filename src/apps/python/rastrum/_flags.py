"""Keywords as the command's scene flags, so that the library reads both with the same code."""
from __future__ import annotations

import warnings
from typing import Any

import numpy as np

from . import _arrays
from ._camera import Camera
from ._errors import ArgumentError, RastrumWarning

_HAVE_OPPOSITES = {"shadows", "occlusion", "ground", "skybox"}


def _value(name: str, value: Any) -> str:
    if isinstance(value, str):
        if "\0" in value:
            raise ArgumentError(f"{name} has a null character in it")
        return value
    is_plain = type(value) is tuple and all(type(n) in (int, float) for n in value)
    numbers = value if is_plain else _arrays.shaped(name, value, (), (None,)).ravel().tolist()
    return ("x" if name == "size" else ",").join(map(repr, numbers))


def encode(options: dict[str, Any]) -> tuple[bytes, int]:
    """For rstpy_configure: the names and values, and how many pairs they are."""
    words: list[str] = []
    for name, value in options.items():
        if value is None:
            continue
        if not isinstance(value, (bool, np.bool_)):
            words += name.replace("_", "-"), _value(name, value)
        elif value or name in _HAVE_OPPOSITES:
            words += name if value else "no-" + name, ""
    return "\0".join(words).encode(), len(words) // 2


def add_camera(options: dict[str, Any], camera: Camera | str | int | None) -> Any:
    """Gives its pose, for which there is no flag."""
    if not isinstance(camera, Camera):
        if camera is not None and not isinstance(camera, (str, int, np.integer)):
            raise TypeError(f"camera must be a rastrum.Camera, not {type(camera).__name__}")
        options["camera"] = camera
        return None
    given = dict(vars(camera))
    pose, size = given.pop("pose"), given.pop("size")
    options.update(given)
    if options["size"] is None:
        options["size"] = size
    elif size is not None and camera.intrinsics is not None:
        own, wanted = _value("size", size), _value("size", options["size"])
        if own != wanted:
            warnings.warn(f"the camera's intrinsics are for {own}, so a size of {wanted} crops "
                          "or widens their picture", RastrumWarning, stacklevel=3)
    return pose
