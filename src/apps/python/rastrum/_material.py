from __future__ import annotations

import ctypes
import os
from dataclasses import dataclass, fields
from typing import Any, Callable

from numpy.typing import ArrayLike

from . import _arrays, _native, _options
from ._attributes import WarnsOfIdleAttributes
from ._native import Handle, Path
from ._pictures import load_image

# Unlike float(), c_double refuses a string.
_CONVERSIONS: dict[str, Callable[[Any], Any]] = {
    "bool": bool, "float": lambda number: ctypes.c_double(number).value, "str": str,
}
_TEXTURES = "texture", "emissive_texture", "metallic_roughness_texture"


class Texture(WarnsOfIdleAttributes):
    """From a picture's file, or a grey, RGB or RGBA array with rows from the top, at v = 1.

    `filter` is nearest, linear, trilinear or anisotropic, and `wrap` is repeat, clamp or mirror.
    `srgb` averages the mipmaps in linear light, as suits the colours of pbr.
    """

    def __init__(
        self,
        image: Path | ArrayLike,
        *,
        filter: str = "trilinear",
        wrap: str = "repeat",
        srgb: bool = False,
    ) -> None:
        if isinstance(image, (str, os.PathLike)):
            rgba = load_image(image, as_uint8=True)
        else:
            array = _arrays.picture("the texture", image)
            rgba = _arrays.pixels("the texture", array)
            _arrays.warn_of_whole_ones("the texture", array, array.shape[2:] == (4,))
        self._has_alpha = bool((rgba[..., 3] < 255).any())
        self._handle = Handle("rstpy_create_texture", "rst_texture_destroy", rgba, rgba.shape[1],
                              rgba.shape[0], _native.text(str(filter)), _native.text(str(wrap)),
                              bool(srgb), self._has_alpha)


@dataclass(frozen=True, eq=False)
class Material:
    """Colours run from 0 to 1, and are linear light for pbr. An alpha below 1 is transparency."""

    color: ArrayLike = (1, 1, 1)
    shading: str = "phong"  # or unlit, flat, gouraud, pbr or normals
    texture: Texture | Path | ArrayLike | None = None
    specular: ArrayLike = (0, 0, 0)  # these two are not for pbr
    shininess: float = 32
    metallic: float = 0  # these three are only for pbr
    roughness: float = 0.5
    metallic_roughness_texture: Texture | Path | ArrayLike | None = None
    emissive: ArrayLike = (0, 0, 0)
    emissive_texture: Texture | Path | ArrayLike | None = None
    alpha_cutoff: float = 0  # above 0, alpha cuts holes instead
    two_sided: bool = True  # back faces are lit as front ones

    def __post_init__(self) -> None:
        textures = [self._make_texture(name) for name in _TEXTURES]
        maps = [texture and texture._handle for texture in textures]
        # A parameter takes whatever converts to its declared type, such as 1 for True.
        keywords: dict[str, Any] = {}
        for field in fields(Material):
            value = getattr(self, field.name)
            if str(field.type) == "ArrayLike":
                keywords[field.name] = _arrays.floats(field.name, value, (None,))
            elif field.name not in _TEXTURES:
                keywords[field.name] = _CONVERSIONS[str(field.type)](value)
        handle = Handle("rstpy_create_material", "rstpy_destroy_material",
                        _options.settings(keywords), *maps, needs=maps)
        for name in "specular", "emissive":
            _arrays.warn_of_levels(name, getattr(self, name))
        has_alpha = any(keywords["color"][3:] < 1) or (textures[0] and textures[0]._has_alpha)
        self.__dict__.update(_handle=handle, _blended=bool(has_alpha and not self.alpha_cutoff))

    def _make_texture(self, name: str) -> Texture | None:
        value = getattr(self, name)
        if value is None or isinstance(value, Texture):
            return value
        srgb = self.shading == "pbr" and name != "metallic_roughness_texture"
        texture = self.__dict__[name] = Texture(value, srgb=srgb)
        return texture


def texture_names(material: Material | None) -> list[str]:
    """Those of its textures that it has."""
    return [name for name in _TEXTURES if material and getattr(material, name) is not None]


def native_material(material: Material | None) -> tuple[Handle | None, bool]:
    """Its handle, and whether it is transparent."""
    if material is None:
        return None, False
    if not isinstance(material, Material):
        raise TypeError(f"material must be a rastrum.Material, not {type(material).__name__}")
    return material.__dict__["_handle"], material.__dict__["_blended"]
