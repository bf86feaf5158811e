"""Reads trimesh's classes by their attributes, so that the package need not import it."""
from __future__ import annotations

from typing import Any

import numpy as np

from ._material import Material


def _pixels(image: Any, mode: str) -> Any:
    """trimesh keeps its textures as PIL images."""
    return np.asarray(image.convert(mode)) if hasattr(image, "convert") else image


def _unit(levels: Any, default: Any) -> Any:
    """trimesh keeps most colours as bytes."""
    color = np.asarray(default if levels is None else levels)
    return color / 255 if color.dtype.kind in "iu" else color


def _simple_material(given: Any, mapped: bool) -> Material:
    """A texture stands alone, since trimesh gives a material that has no colour a dark grey."""
    image = getattr(given, "image", None)
    if mapped and image is not None:
        return Material(texture=_pixels(image, "RGBA"))
    return Material(color=_unit(getattr(given, "diffuse", None), (1.0, 1.0, 1.0)))


def _pbr_material(given: Any, mapped: bool) -> Material:
    """What is left out is None, and takes glTF's default."""
    def value(name: str, default: Any) -> Any:
        found = getattr(given, name, None)
        return default if found is None else found

    def texture(name: str, mode: str = "RGB") -> Any:
        return _pixels(value(name, None), mode) if mapped else None

    alpha_mode = value("alphaMode", "OPAQUE")
    channels = "RGB" if alpha_mode == "OPAQUE" else "RGBA"
    return Material(
        shading="pbr", color=_unit(given.baseColorFactor, (1.0, 1.0, 1.0))[:len(channels)],
        texture=texture("baseColorTexture", channels), metallic=value("metallicFactor", 1),
        roughness=value("roughnessFactor", 1),
        metallic_roughness_texture=texture("metallicRoughnessTexture"),
        emissive=value("emissiveFactor", (0, 0, 0)), emissive_texture=texture("emissiveTexture"),
        alpha_cutoff=value("alphaCutoff", 0.5) if alpha_mode == "MASK" else 0)


def mesh_arguments(mesh: Any, material: Material | None) -> dict[str, Any]:
    if not hasattr(mesh, "vertices"):
        advice = "; convert each mesh of its dump()" if hasattr(mesh, "dump") else ""
        raise TypeError(f"a {type(mesh).__name__} has no vertices{advice}")
    arguments = dict(vertices=mesh.vertices, faces=getattr(mesh, "faces", None), material=material)
    visual: Any = getattr(mesh, "visual", None)
    kind = getattr(visual, "kind", None)
    if kind == "vertex" and len(visual.vertex_colors):
        arguments["colors"] = visual.vertex_colors
    elif kind == "face":
        arguments["face_colors"] = visual.face_colors
    elif kind == "texture":
        arguments["uvs"] = visual.uv
        convert = _pbr_material if hasattr(visual.material, "baseColorFactor") else _simple_material
        arguments["material"] = material or convert(visual.material, visual.uv is not None)
    return arguments
