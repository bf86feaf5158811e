"""Pictures to and from files, and the golden-picture check."""
from __future__ import annotations

import ctypes
from typing import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _native
from ._errors import Error, GoldenMismatch
from ._native import Path


def load_image(path: Path) -> NDArray[np.uint8]:
    """Reads a PNG, JPEG, TGA, BMP or WebP file as H x W x 4."""
    size = (ctypes.c_int * 2)()
    heard: list[bytes] = []
    _native.call("rstpy_load_image", _native.path(path), size, _native.bytes_listener(heard))
    return np.frombuffer(heard[0], np.uint8).reshape(size[1], size[0], 4).copy()


def write_png(image: ArrayLike, path: bytes | None) -> bytes:
    """To the file, or else to the result."""
    rgba = _arrays.pixels("the picture", image)
    heard: list[bytes] = []
    _native.call("rstpy_write_png", rgba, rgba.shape[1], rgba.shape[0], path,
                 _native.bytes_listener(heard))
    return b"".join(heard)


def save_image(path: Path, image: ArrayLike) -> None:
    """Writes a frame, or a grey, RGB or RGBA array, as a PNG: whole or not at all."""
    write_png(image, _native.path(path))


def assert_golden(
    image: ArrayLike,
    path: Path,
    *,
    tolerance: int = 0,
    max_pixels: int = 0,
    ignore: Sequence[Sequence[int]] = (),
) -> None:
    """Raises an AssertionError unless the frame or array is the picture in the file.

    Up to `max_pixels` pixels may be off by more than `tolerance` levels, and the (x, y, width,
    height) regions in `ignore` are not compared. A mismatch leaves NAME.actual.png and
    NAME.diff.png in the working directory. A missing file fails too, but with
    RASTRUM_UPDATE_GOLDEN=1 in the environment the file is written instead.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    rgba = _arrays.pixels("the picture", image)
    regions = _arrays.doubles("ignore", ignore, (None, 4)).clip(-2**30, 2**30).astype(np.intc)
    try:
        _native.call("rstpy_check_golden", rgba, rgba.shape[1], rgba.shape[0], _native.path(path),
                     _arrays.integer("tolerance", tolerance, most=255),
                     _arrays.integer("max_pixels", max_pixels), len(regions), regions)
    except Error as error:
        if isinstance(error, (GoldenMismatch, OSError)):
            raise GoldenMismatch(str(error)) from None
        raise
