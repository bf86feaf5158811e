"""Turns what a caller gives into packed arrays that the library can safely read."""
from __future__ import annotations

import operator
from typing import Any, Optional, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentError, warn

Shape = Sequence[Optional[int]]  # None is any length
Doubles = NDArray[np.float64]

_LEAST_LEVEL = 32  # a smaller whole number is a likely brightness


def _numeric(name: str, value: ArrayLike) -> NDArray[Any]:
    try:
        array = np.asarray(value)
    except ValueError as cause:
        raise ArgumentError(f"{name} must be an array of numbers: {cause}") from None
    if array.dtype.kind not in "iuf":
        raise ArgumentError(f"{name} must be an array of real numbers, not of {array.dtype}")
    return array


def shaped(name: str, value: ArrayLike, *shapes: Shape) -> NDArray[Any]:
    array = _numeric(name, value)
    for shape in shapes:
        if len(shape) == array.ndim and all(n in (None, m) for n, m in zip(shape, array.shape)):
            return array
        if array.shape == (0,) and len(shape) == 2 and shape[0] in (None, 0):
            return array.reshape(0, shape[1] or 0)
    wanted = " or ".join(str(tuple(shape)).replace("None", "N") for shape in shapes)
    raise ArgumentError(f"{name} must have the shape {wanted}, not {array.shape}")


def _finite(name: str, array: NDArray[Any], dtype: Any) -> NDArray[Any]:
    with np.errstate(over="ignore"):
        packed = np.array(array, dtype=dtype, order="C")
    if not np.isfinite(packed).all():
        raise ArgumentError(f"{name} must be finite")
    return packed


def doubles(name: str, value: ArrayLike, *shapes: Shape) -> Doubles:
    return _finite(name, shaped(name, value, *shapes), np.float64)


def floats(name: str, value: ArrayLike, *shapes: Shape) -> NDArray[np.float32]:
    return _finite(name, shaped(name, value, *shapes), np.float32)


def read_only(array: NDArray[Any]) -> NDArray[Any]:
    """For what a change in place would not reach the library."""
    view = array.view()
    view.flags.writeable = False
    return view


def integer(name: str, value: int, least: int = 0, most: int = 2**31 - 1) -> int:
    if not least <= operator.index(value) <= most:
        raise ArgumentError(f"{name} must be from {least} to {most}, not {value}")
    return operator.index(value)


def matrix(name: str, value: ArrayLike) -> Doubles:
    """4x4, from that or from its first three rows."""
    given = doubles(name, value, (4, 4), (3, 4))
    full = np.eye(4)
    # One that was inverted in floats has a last row that is only nearly right.
    if len(given) == 4 and np.abs(given[3] - full[3]).max() > 1e-5:
        raise ArgumentError(f"{name}'s last row must be 0, 0, 0, 1; it may be transposed")
    full[:3] = given[:3]
    return full


def indices(name: str, value: ArrayLike, count: int, *shapes: Shape) -> NDArray[np.uint32]:
    array = shaped(name, value, *shapes)
    if array.size:
        if array.dtype.kind == "f" and (array != np.floor(array)).any():
            raise ArgumentError(f"{name} must be whole numbers")
        for extreme in array.min().item(), array.max().item():
            if not 0 <= extreme < count:
                raise ArgumentError(f"{name} has the index {extreme}, "
                                    f"and there are {count} vertices")
    return np.ascontiguousarray(array, dtype=np.uint32)


def is_uint16(array: NDArray[Any]) -> bool:
    return array.dtype.kind == "u" and array.itemsize == 2


def _full_scale(name: str, array: NDArray[Any]) -> int:
    """Whole numbers run to 255, or to 65535 in uint16, and floats to 1."""
    full = 1 if array.dtype.kind == "f" else 65535 if is_uint16(array) else 255
    if array.size and not (array.min() >= -1e-3 and array.max() <= full + 1e-3):
        raise ArgumentError(f"{name} of {array.dtype} must be from 0 to {full}")
    return full


def warn_of_whole_ones(name: str, array: NDArray[Any], has_alpha: bool) -> None:
    """(1, 0, 0) is nearly always meant as red. It stays a level of 255, since it may be a label."""
    if array.dtype.kind == "f" or not array.size:
        return
    if array.max() == 1 or (has_alpha and array[..., 3].max() == 1):
        warn(f"in {name}, whole numbers run to {_full_scale(name, array)}, so 1 is next to "
             "nothing: give floats, such as 1.0, for values from 0 to 1")


def warn_of_levels(name: str, value: ArrayLike) -> None:
    """Light may be brighter than 1, but (255, 128, 0) is nearly always meant as orange."""
    array = np.asarray(value)
    if array.dtype.kind != "f" and array.size and _LEAST_LEVEL <= array.max() <= (
            65535 if is_uint16(array) else 255):
        warn(f"in {name}, 1 is white, so {array.max()} is that many times as bright: divide levels "
             "by their greatest value, or give floats if this is meant")


def colors(name: str, value: ArrayLike, count: int) -> NDArray[np.float32]:
    """RGBA from 0 to 1, for each of `count` vertices or faces."""
    array = shaped(name, value, (count, 3), (count, 4), (3,), (4,))
    rgba = np.ones((count, 4), np.float32)
    rgba[:, :array.shape[-1]] = array.astype(np.float64) / _full_scale(name, array)
    warn_of_whole_ones(name, array, array.shape[-1] == 4)
    return rgba


def picture(name: str, value: ArrayLike) -> NDArray[Any]:
    """Grey, RGB or RGBA."""
    return shaped(name, value, (None, None), (None, None, 3), (None, None, 4))


def pixels(name: str, value: ArrayLike, dtype: Any = np.uint8) -> NDArray[Any]:
    """A picture as RGBA, in uint8 or uint16."""
    array = picture(name, value)
    full, white = _full_scale(name, array), np.iinfo(dtype).max
    if full != white:
        # A float16 cannot hold 65535.
        array = array.astype(np.float64) if white > 255 else array
        array = np.rint(np.clip(array * (white / full), 0, white))
    rgba = np.full((*array.shape[:2], 4), white, dtype)
    if array.ndim == 2:
        rgba[..., :3] = array[..., None]
    else:
        rgba[..., :array.shape[2]] = array
    return rgba
