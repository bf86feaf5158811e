"""Pictures and arrays to and from files, and the golden check."""
from __future__ import annotations

import os
from typing import Any, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _native
from ._errors import ArgumentError, Error, GoldenMismatch, warn
from ._native import Path

_KINDS = "uif"  # in the order of value_kind
_NAME = "the picture"


def _layout(values: NDArray[Any], is_picture: bool) -> NDArray[np.intc]:
    """As rstpy_layout. A side that an int cannot hold stays too large."""
    height, width, channels = (min(side, 2**31 - 1) for side in (*values.shape, 1)[:3])
    return np.array([width, height, channels, _KINDS.index(values.dtype.kind), values.itemsize,
                     is_picture, False], np.intc)


def _read(path: Path, as_uint8: bool, hear: Any) -> tuple[tuple[int, ...], np.dtype[Any]]:
    layout = np.zeros(7, np.intc)
    _native.call("rstpy_read_values", _native.path(path), as_uint8, layout, hear)
    width, height, channels, kind, size, _, big_endian = layout.tolist()
    return ((height, width) if channels == 1 else (height, width, channels),
            np.dtype(f"{'>' if big_endian else '<'}{_KINDS[kind]}{size}"))


def load_image(path: Path, *, as_uint8: bool = False) -> NDArray[Any]:
    """Reads a PNG, JPEG, TGA, BMP or WebP file as H x W x 4, or the array in a .npy or .pfm file.

    A picture is uint8, but for a 16-bit PNG, which is uint16 unless `as_uint8` is set.
    """
    heard: list[bytes] = []
    shape, dtype = _read(path, bool(as_uint8), _native.bytes_listener(heard))
    return np.frombuffer(heard[0], dtype).reshape(shape).astype(dtype.newbyteorder("="))


def encode_png(image: ArrayLike) -> bytes:
    rgba = _arrays.pixels(_NAME, image)
    heard: list[bytes] = []
    _native.call("rstpy_encode_png", rgba, _layout(rgba, True), _native.bytes_listener(heard))
    return heard[0]


def _holds_arrays(path: Path) -> bool:
    return os.fsdecode(path).lower().endswith((".npy", ".pfm"))


def _warn_unless_named_png(path: Path) -> None:
    """A name such as frame.0001 or frame.png.part promises no other format."""
    stem, extension = os.path.splitext(os.fsdecode(path).lower())
    if extension.strip(".0123456789") and extension != ".png" and not stem.endswith(".png"):
        warn(f"{os.fsdecode(path)} is written as a PNG, whatever its name: the formats are .png, "
             ".npy and .pfm")


def _exactly(image: ArrayLike) -> NDArray[Any]:
    array = _arrays.shaped(_NAME, image, (None, None), (None, None, None))
    if array.itemsize > 8:
        raise ArgumentError(f"{_NAME} must have at most 64 bits a value, unlike {array.dtype}")
    return np.ascontiguousarray(array, array.dtype.newbyteorder("="))


def _for_png(array: NDArray[Any], path: Path, wide: bool) -> tuple[NDArray[Any], bool]:
    """The values that stand for a picture in a PNG, and whether they are RGBA.

    `wide` says that the PNG exists and has 16 bits. Whole numbers stay exact. Floats are colours,
    and are rounded, but one channel of them may be a depth, so then that is not done in silence.
    """
    is_grey = array.ndim == 2
    if array.dtype.kind != "f":
        is_data = is_grey and array.itemsize > 1 and (wide or array.max(initial=0) > 255)
        if is_data or _arrays.is_uint16(array):
            return _exactly(array), False
        if not is_grey and array.itemsize > 1:
            _arrays.warn_of_whole_ones(_NAME, array, array.shape[2] == 4)
        return _arrays.pixels(_NAME, array), True
    try:
        rgba = _arrays.pixels(_NAME, array, np.uint16 if wide else np.uint8)
    except ArgumentError as cause:
        raise ArgumentError(f"{cause} for a PNG; a .npy or .pfm file holds any floats") from None
    # A float32 that was made from a level is within 1e-7 of it.
    if is_grey and np.abs(rgba[..., 0] / np.iinfo(rgba.dtype).max - array).max(initial=0) > 1e-6:
        warn(f"{os.fsdecode(path)}: the floats are rounded to {8 * rgba.itemsize} bits; name a "
             ".npy or .pfm file to keep them, or give whole numbers")
    return rgba, True


def save_image(path: Path, image: ArrayLike) -> None:
    """Writes a frame or an array, whole or not at all.

    A .npy or .pfm file holds the values exactly. Any other is a grey, RGB or RGBA PNG, of 16 bits
    for uint16 and for grey above 255. There, floats are colours from 0 to 1, rounded to 8 bits.
    """
    if _holds_arrays(path):
        values, is_picture = _exactly(image), False
    else:
        values, is_picture = _for_png(_arrays.picture(_NAME, image), path, wide=False)
        _warn_unless_named_png(path)
    _native.call("rstpy_write_values", values, _layout(values, is_picture), _native.path(path))


def _reference_bits(path: Path) -> int:
    """0 if it cannot be read, which the check itself reports."""
    if not os.path.isfile(path):
        return 0
    try:
        return 8 * _read(os.path.abspath(path), False, None)[1].itemsize
    except Error:
        return 0


def assert_golden(
    image: ArrayLike,
    path: Path,
    *,
    tolerance: float = 0,
    max_pixels: int = 0,
    ignore: Sequence[Sequence[int]] = (),
) -> None:
    """Raises an AssertionError unless the frame or array is what the file holds.

    Up to `max_pixels` pixels may be off by more than `tolerance`, and the (x, y, width, height)
    regions in `ignore` are not compared. The tolerance is in the array's units, except that for
    floats against a PNG, 1 or more counts levels of 255. A mismatch leaves NAME.actual and
    NAME.diff files in the working directory. A missing file fails too, but with
    RASTRUM_UPDATE_GOLDEN=1 in the environment the file is written instead, as by `save_image`.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    amount = float(_arrays.doubles("tolerance", tolerance, ()))
    if amount < 0:
        raise ArgumentError(f"tolerance must be 0 or more, not {tolerance}")
    regions = _arrays.doubles("ignore", ignore, (None, 4)).clip(-2**30, 2**30).astype(np.intc)
    if _holds_arrays(path):
        values, is_picture = _exactly(image), False
    else:
        array = _arrays.picture(_NAME, image)
        bits = 0 if array.dtype == np.uint8 else _reference_bits(path)
        updating = os.environ.get("RASTRUM_UPDATE_GOLDEN") == "1"
        if _arrays.is_uint16(array) and bits == 8:
            if updating:
                return save_image(path, array)
            # Only between two pictures does an 8-bit level count 257.
            values, is_picture = _arrays.pixels(_NAME, array, np.uint16), True
        else:
            values, is_picture = _for_png(array, path, wide=bits == 16)
        if updating:
            _warn_unless_named_png(path)
        if array.dtype.kind == "f":
            amount *= np.iinfo(values.dtype).max / (1 if amount < 1 else 255)
        if is_picture and amount > np.iinfo(values.dtype).max:
            raise ArgumentError(f"a tolerance of {tolerance} is more than from black to white")
    try:
        _native.call("rstpy_check_golden", values, _layout(values, is_picture), _native.path(path),
                     amount, _arrays.integer("max_pixels", max_pixels), len(regions), regions)
    except (GoldenMismatch, OSError) as error:
        raise GoldenMismatch(str(error)) from None
