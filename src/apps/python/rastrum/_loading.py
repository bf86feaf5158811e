from __future__ import annotations

from typing import Any

from . import _native, _options, _pool
from ._errors import FormatError
from ._model import Model
from ._native import Handle, Path
from ._scene import Scene

_IN_MEMORY = (bytes, bytearray, memoryview)


def load(
    source: Path | bytes,
    *,
    variant: str | int | None = None,
    filter: str | None = None,
    part_ids: bool = False,
    plate: str | int | None = None,
    confined: bool = False,
) -> Model | Any:
    """Reads a model in any of the formats as a Model, or a scene file as a Scene.

    `source` is a path, or the bytes of a file that refers to no others. The keywords are the
    command's flags. For a type checker, `load_model` and `load_scene` say which is meant.
    """
    keywords = dict(locals(), part_ids=bool(part_ids))
    settings = _options.settings(keywords, "source")
    data = bytes(source) if isinstance(source, _IN_MEMORY) else None
    path = _native.path(source) if data is None else None  # type: ignore[arg-type]
    with _native.warning_listener() as warn, _pool.borrow_loading_context() as context:
        scene = Handle("rstpy_load_scene", "rst_scene_destroy", path, data, len(data or b""),
                       settings, context, warn)
    model = Handle("rstpy_copy_shown_model", "rst_model_destroy", scene)
    return Model(model, scene) if model else Scene.__new__(Scene)._adopt(scene)


def _name(source: Path | bytes) -> str:
    return "(memory)" if isinstance(source, _IN_MEMORY) else str(source)


def load_model(
    source: Path | bytes,
    *,
    variant: str | int | None = None,
    filter: str | None = None,
    plate: str | int | None = None,
    confined: bool = False,
) -> Model:
    loaded = load(**locals())
    if not isinstance(loaded, Model):
        raise FormatError(f"{_name(source)} is a scene file, not a model")
    return loaded


def load_scene(
    source: Path | bytes,
    *,
    variant: str | int | None = None,
    filter: str | None = None,
    part_ids: bool = False,
    plate: str | int | None = None,
    confined: bool = False,
) -> Scene:
    loaded: object = load(**locals())
    if not isinstance(loaded, Scene):
        raise FormatError(f"{_name(source)} is a model, not a scene file")
    return loaded
