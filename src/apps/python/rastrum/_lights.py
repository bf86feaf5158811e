from __future__ import annotations

import functools
import os
from dataclasses import dataclass

from numpy.typing import ArrayLike

from . import _arrays, _native, _pool
from ._attributes import WarnsOfIdleAttributes
from ._errors import ArgumentError
from ._native import Handle, Path

_DIRECTIONAL, _POINT, _SPOT = range(3)


@dataclass(frozen=True, eq=False)
class Light:
    """Directional with a `direction`, a point with a `position`, and a spot with both and a `cone`.

    A white light of 1 makes a white matte surface that faces it white.
    """

    direction: ArrayLike | None = None  # the way the light travels
    position: ArrayLike | None = None
    color: ArrayLike = (1, 1, 1)
    cone: ArrayLike | None = None  # the half-angles, in degrees, between which it fades
    falloff: bool = False  # fade with the square of the distance
    shadow: bool = False

    def __post_init__(self) -> None:
        self._row()
        if not self.falloff:  # a lamp that fades needs large numbers
            _arrays.warn_of_levels("a light's color", self.color)

    def _row(self) -> list[float]:
        """As rstpy_light."""
        given = self.direction is not None, self.position is not None, self.cone is not None
        kinds = {(True, False, False): _DIRECTIONAL, (False, True, False): _POINT,
                 (True, True, True): _SPOT}
        if given not in kinds:
            raise ArgumentError("a light has a direction, or a position, or both and a cone")
        row: list[float] = [kinds[given]]
        for name, length in ("color", 3), ("direction", 3), ("position", 3), ("cone", 2):
            value = getattr(self, name)
            row += [0] * length if value is None else list(_arrays.doubles(name, value, (length,)))
        inner, outer = row[-2:]
        if self.cone is not None and not (0 <= inner <= outer <= 90 and outer > 0):
            raise ArgumentError("cone must be an inner and an outer angle from 0 to 90")
        return [*row, self.falloff, self.shadow]


class Environment(WarnsOfIdleAttributes):
    """What lights pbr: an equirectangular .hdr file, H x W x 3 of linear light, or "studio"."""

    def __init__(self, source: Path | ArrayLike = "studio") -> None:
        path, rgb, height, width = None, None, 0, 0
        if not isinstance(source, (str, os.PathLike)):
            rgb = _arrays.floats("the panorama", source, (None, None, 3))
            _arrays.warn_of_levels("the panorama", source)
            height, width = rgb.shape[:2]
        elif source != "studio":
            path = _native.path(source)
        with _native.warning_listener() as warn, _pool.borrow_loading_context() as context:
            self._handle = Handle("rstpy_load_environment", "rst_environment_destroy",
                                  path, rgb, width, height, context, warn)


@functools.lru_cache(maxsize=2)
def _load_once(source: str, version: object) -> Environment:
    return Environment(source)


def as_environment(source: Environment | Path) -> Environment:
    """A file that is named frame after frame is read once."""
    if isinstance(source, Environment):
        return source
    status = os.stat(source) if os.path.exists(source) else None
    return _load_once(os.fspath(source),
                      status and (status.st_ino, status.st_size, status.st_mtime_ns))
