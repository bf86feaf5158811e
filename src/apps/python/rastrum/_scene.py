from __future__ import annotations

import ctypes
from typing import Any, Callable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _native
from ._arrays import Doubles
from ._attributes import WarnsOfIdleAttributes
from ._errors import ArgumentError
from ._locking import holding
from ._material import Material, native_material
from ._model import Model
from ._native import Handle
from ._renderable import Renderable


class Scene(Renderable):
    """Objects to draw. Until told otherwise, the camera frames them and the lights follow it."""

    def __init__(self) -> None:
        self._adopt(Handle("rst_scene_create", "rst_scene_destroy"))

    def _adopt(self, scene: Handle) -> Scene:
        super().__init__(scene)
        # The library keeps models alive, but not the textures that were made here.
        self._needs: dict[int, tuple[Handle | None, Handle | None]] = {}
        return self

    def add(
        self,
        model: Model | None,
        pose: ArrayLike | None = None,
        *,
        material: Material | None = None,
        parent: Object | None = None,
        name: str | None = None,
        animation: str | int | None = None,
        part_ids: bool = False,
        cast_shadow: bool = True,
    ) -> Object:
        """Places a model, or with None a group, by a 4x4 `pose` from it to its parent or the world.

        `material` replaces the model's own. The clip `animation` plays at each frame's `time`.
        `part_ids` gives each of the model's nodes that has a mesh an id of its own.
        An object whose `material` is transparent casts no shadow.
        """
        if model is not None and not isinstance(model, Model):
            raise TypeError(f"only a rastrum.Model can be added, not {type(model).__name__}")
        if parent is not None and getattr(parent, "_owner", None) is not self:
            raise ArgumentError("the parent is not an object of this scene")
        transform = np.eye(4) if pose is None else _arrays.matrix("pose", pose)
        source = None if model is None else model._model
        look, blended = native_material(material)
        if model is not None:
            model._warn_unless_it_takes(material)
        result = (ctypes.c_uint32 * 3)()
        with holding(self._lock):
            _native.call("rstpy_add", self._scene, source, transform, look, blended,
                         parent._number if parent else 0, _native.text(name),
                         _native.text(animation), bool(part_ids), bool(cast_shadow), result)
            number, first_id, id_count = result
            self._needs[number] = source, look
        return Object(self, number, range(first_id, first_id + id_count), model, transform,
                      material, bool(cast_shadow))


class Object(WarnsOfIdleAttributes):
    """A model in a scene, from `Scene.add`. Change it between frames."""

    model: Model | None
    ids: range  # its values in a frame's ids

    def __init__(self, owner: Scene, number: int, ids: range, model: Model | None, pose: Doubles,
                 material: Material | None, cast_shadow: bool) -> None:
        self._owner, self._number, self._pose, self._material = owner, number, pose, material
        self._cast_shadow = cast_shadow
        vars(self).update(model=model, ids=ids)  # an assignment would warn

    def _read_by(self) -> dict[str, Callable[..., Any]]:
        return {"hold()": Object.hold, "Scene.add()": Scene.add}

    @property
    def id(self) -> int:
        """The first of its ids, or 0 if it draws nothing."""
        return self.ids.start

    @property
    def pose(self) -> Doubles:
        """Read-only: assign a whole matrix."""
        view = self._pose.view()
        view.flags.writeable = False
        return view

    @pose.setter
    def pose(self, pose: ArrayLike) -> None:
        transform = _arrays.matrix("pose", pose)
        with holding(self._owner._lock):
            _native.call("rst_scene_set_transform", self._owner._scene, self._number, transform)
            self._pose = transform

    @property
    def material(self) -> Material | None:
        """None for the model's own."""
        return self._material

    @material.setter
    def material(self, material: Material | None) -> None:
        look, blended = native_material(material)
        if self.model is not None:
            self.model._warn_unless_it_takes(material)
        owner = self._owner
        with holding(owner._lock):
            _native.call("rstpy_set_material", owner._scene, self._number, look, blended,
                         self._cast_shadow)
            owner._needs[self._number] = owner._needs[self._number][0], look
            self._material = material

    def hold(
        self,
        animation: str | int | None = None,
        time: float = 0,
        nodes: Mapping[str, ArrayLike] | Mapping[int, ArrayLike] | None = None,
    ) -> None:
        """Holds the model at this moment of a clip from now on, whatever a frame's `time`.

        `nodes` gives some of its nodes, by name or by index, their own matrices to their parents.
        """
        if self.model is None:
            raise ArgumentError("a group has no model to pose")
        placed: list[tuple[Any, ArrayLike]] = list((nodes or {}).items())
        numbers = np.array([_node_index(self.model, node) for node, _ in placed], np.uint32)
        matrices = np.array([_arrays.matrix(f"node {node}", m) for node, m in placed], np.float64)
        with holding(self._owner._lock):
            _native.call("rstpy_hold_pose", self._owner._scene, self._number,
                         _native.text(animation), float(time), len(placed), numbers, matrices)


def _node_index(model: Model, node: str | int) -> int:
    if not isinstance(node, str):
        return _arrays.integer("a node's index", node)
    for index, candidate in enumerate(model.nodes):
        if candidate.name == node:
            return index
    raise ArgumentError(f'the model has no node "{node}"')
