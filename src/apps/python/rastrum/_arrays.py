"""Turns what a caller gives into packed arrays that the library can safely read."""
from __future__ import annotations

import operator
from typing import Any, Optional, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentError

Shape = Sequence[Optional[int]]  # None is any length
Doubles = NDArray[np.float64]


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


def _full_scale(name: str, array: NDArray[Any]) -> int:
    """Whole numbers run to 255, or to 65535 in uint16, and floats to 1."""
    full = 1 if array.dtype.kind == "f" else 65535 if array.dtype == np.uint16 else 255
    if array.size and not (array.min() >= -1e-3 and array.max() <= full + 1e-3):
        raise ArgumentError(f"{name} of {array.dtype} must be from 0 to {full}")
    return full


def colors(name: str, value: ArrayLike, count: int) -> NDArray[np.float32]:
    """RGBA from 0 to 1, for each of `count` vertices."""
    array = shaped(name, value, (count, 3), (count, 4), (3,), (4,))
    rgba = np.ones((count, 4), np.float32)
    rgba[:, :array.shape[-1]] = array.astype(np.float64) / _full_scale(name, array)
    return rgba


def pixels(name: str, value: ArrayLike) -> NDArray[np.uint8]:
    """RGBA8, from a grey, RGB or RGBA picture."""
    array = shaped(name, value, (None, None), (None, None, 3), (None, None, 4))
    full = _full_scale(name, array)
    if full != 255:
        array = np.rint(np.clip(array * (255 / full), 0, 255))
    rgba = np.full((*array.shape[:2], 4), 255, np.uint8)
    if array.ndim == 2:
        rgba[..., :3] = array[..., None]
    else:
        rgba[..., :array.shape[2]] = array
    return rgba
