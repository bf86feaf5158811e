from __future__ import annotations

import ctypes
from dataclasses import dataclass, field
from typing import Any, Callable, Mapping

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _native, _options
from ._arrays import Doubles
from ._attributes import WarnsOfIdleAttributes
from ._errors import ArgumentError
from ._locking import holding
from ._material import Material, native_material
from ._mesh import Mesh
from ._model import Model
from ._native import Handle
from ._renderable import Renderable


@dataclass
class _Member:
    """The library keeps an object's model alive, but not the textures that were made here."""

    parent: int
    model: Handle | None
    look: Handle | None
    children: set[int] = field(default_factory=set)


def _native_model(model: Model | None, material: Material | None) -> Handle | None:
    if model is None:
        return None
    if not isinstance(model, Model):
        raise TypeError(f"only a rastrum.Model can be added, not {type(model).__name__}")
    model._warn_unless_it_takes(material)
    return model._model


def _native_tint(tint: ArrayLike | None) -> NDArray[np.float32] | None:
    if tint is None:
        return None
    given = _arrays.floats("tint", tint, (3,), (4,))
    _arrays.warn_of_levels("tint", tint)
    return np.append(given, np.float32(1))[:4]


def _checked_id(value: int) -> int:
    return _arrays.integer("id", value, 1, 2**32 - 1)


class Scene(Renderable):
    """Objects to draw. Until told otherwise, the camera frames them and the lights follow it.

    `up_axis` is "x", "y" or "z". The default camera, the ground and the environment follow it.
    """

    def __init__(self, up_axis: str | None = None) -> None:
        self._adopt(Handle("rst_scene_create", "rst_scene_destroy"))
        _native.call("rstpy_set_defaults", self._scene, _options.settings(dict(up_axis=up_axis)))

    def _adopt(self, scene: Handle) -> Scene:
        super().__init__(scene)
        self._members: dict[int, _Member] = {}
        return self

    def _number_of(self, member: Object, role: str) -> int:
        """Under the lock."""
        if getattr(member, "_owner", None) is not self:
            raise ArgumentError(f"the {role} is not an object of this scene")
        if member._number not in self._members:
            raise ArgumentError(f"the {role} has been removed from its scene")
        return member._number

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
        id: int | None = None,
        tint: ArrayLike | None = None,
        hidden: bool = False,
    ) -> Object:
        """Places a model, or with None a group, by a 4x4 `pose` from it to its parent or the world.

        `material` replaces the model's own. The clip `animation` plays at each frame's `time`.
        `part_ids` gives each of the model's nodes that has a mesh an id of its own.
        `id` is its first, which others may share; by default, one more than the greatest so far.
        `tint` multiplies its colours and textures.
        An object whose `material` is transparent casts no shadow.
        """
        transform = np.eye(4) if pose is None else _arrays.matrix("pose", pose)
        look, blended = native_material(material)
        source, rgba = _native_model(model, material), _native_tint(tint)
        number = ctypes.c_uint32()
        with holding(self._lock):
            above = 0 if parent is None else self._number_of(parent, "parent")
            _native.call("rstpy_add", self._scene, source, transform, look, blended, above,
                         _native.text(name), _native.text(animation), bool(part_ids),
                         bool(cast_shadow), 0 if id is None else _checked_id(id), rgba,
                         bool(hidden), ctypes.byref(number))
            self._members[number.value] = _Member(above, source, look)
            if above:
                self._members[above].children.add(number.value)
            return Object(self, number.value, model, transform, material, bool(cast_shadow), rgba,
                          bool(hidden), animation)

    def remove(self, member: Object) -> None:
        """Takes an object out, with all that hangs from it. The others keep their ids."""
        with holding(self._lock):
            number = self._number_of(member, "object")
            _native.call("rst_scene_remove", self._scene, number)
            parent = self._members.get(self._members[number].parent)
            if parent:
                parent.children.remove(number)
            going = [number]
            while going:
                going += self._members.pop(going.pop()).children


class Object(WarnsOfIdleAttributes):
    """A model in a scene, from `Scene.add`. Change it between frames."""

    ids: range  # its values in a frame's ids

    def __init__(self, owner: Scene, number: int, model: Model | None, pose: Doubles,
                 material: Material | None, cast_shadow: bool, tint: NDArray[np.float32] | None,
                 hidden: bool, animation: str | int | None) -> None:
        self._owner, self._number, self._model, self._pose = owner, number, model, pose
        self._material, self._cast_shadow = material, cast_shadow
        self._tint, self._hidden, self._animation = tint, hidden, animation
        self._read_ids()

    def _read_by(self) -> dict[str, Callable[..., Any]]:
        return {"hold()": Object.hold, "Scene.add()": Scene.add}

    def _read_ids(self) -> None:
        """Under the lock, as is the next."""
        ids = (ctypes.c_uint32 * 2)()
        _native.library.rstpy_read_ids(self._owner._scene, self._number, ids)
        vars(self)["ids"] = range(ids[0], ids[0] + ids[1])  # an assignment would warn

    def _change(self, function: str, *arguments: Any) -> _Member:
        owner = self._owner
        _native.call(function, owner._scene, owner._number_of(self, "object"), *arguments)
        return owner._members[self._number]

    @property
    def id(self) -> int:
        """The first of its ids, or 0 if it draws nothing."""
        return self.ids.start

    @id.setter
    def id(self, id: int) -> None:
        with holding(self._owner._lock):
            self._change("rst_scene_set_id", _checked_id(id))
            self._read_ids()

    @property
    def pose(self) -> Doubles:
        """Read-only: assign a whole matrix."""
        return _arrays.read_only(self._pose)

    @pose.setter
    def pose(self, pose: ArrayLike) -> None:
        transform = _arrays.matrix("pose", pose)
        with holding(self._owner._lock):
            self._change("rst_scene_set_transform", transform)
            self._pose = transform

    @property
    def model(self) -> Model | None:
        """With another, it keeps its first id unless it then needs more ids than it had."""
        return self._model

    @model.setter
    def model(self, model: Model | None) -> None:
        source = _native_model(model, self._material)
        with holding(self._owner._lock):
            self._change("rstpy_set_model", source, _native.text(self._animation)).model = source
            self._model = model
            self._read_ids()

    @property
    def vertices(self) -> Doubles:
        """In the model's coordinates, as `hold` or the last frame posed them.

        Assigning them gives this object alone the model `with_vertices`.
        """
        model = self._own_model("have vertices")
        if isinstance(model, Mesh):  # it has no clips, and may number its vertices its own way
            return model.vertices
        posed = np.empty_like(model.vertices)
        with holding(self._owner._lock):
            self._change("rstpy_read_posed_vertices", len(posed), posed)
        return _arrays.read_only(posed)

    @vertices.setter
    def vertices(self, vertices: ArrayLike) -> None:
        self.model = self._own_model("give vertices").with_vertices(vertices)

    @property
    def material(self) -> Material | None:
        """None for the model's own."""
        return self._material

    @material.setter
    def material(self, material: Material | None) -> None:
        look, blended = native_material(material)
        if self.model is not None:
            self.model._warn_unless_it_takes(material)
        with holding(self._owner._lock):
            self._change("rstpy_set_material", look, blended, self._cast_shadow).look = look
            self._material = material

    @property
    def tint(self) -> NDArray[np.float32] | None:
        """RGBA that multiplies its colours and textures, or None."""
        return None if self._tint is None else _arrays.read_only(self._tint)

    @tint.setter
    def tint(self, tint: ArrayLike | None) -> None:
        rgba = _native_tint(tint)
        with holding(self._owner._lock):
            self._change("rst_scene_set_tint", rgba)
            self._tint = rgba

    @property
    def hidden(self) -> bool:
        """Then neither it nor what hangs from it is drawn, framed or given a shadow."""
        return self._hidden

    @hidden.setter
    def hidden(self, hidden: bool) -> None:
        with holding(self._owner._lock):
            self._change("rst_scene_set_hidden", bool(hidden))
            self._hidden = bool(hidden)

    def _own_model(self, purpose: str) -> Model:
        if self._model is None:
            raise ArgumentError(f"a group has no model to {purpose}")
        return self._model

    def hold(
        self,
        animation: str | int | None = None,
        time: float = 0,
        nodes: Mapping[str, ArrayLike] | Mapping[int, ArrayLike] | None = None,
    ) -> None:
        """Holds the model at this moment of a clip from now on, whatever a frame's `time`.

        `nodes` gives some of its nodes, by name or by index, their own matrices to their parents.
        """
        model = self._own_model("pose")
        placed: list[tuple[Any, ArrayLike]] = list((nodes or {}).items())
        numbers = np.array([_node_index(model, node) for node, _ in placed], np.uint32)
        matrices = np.array([_arrays.matrix(f"node {node}", m) for node, m in placed], np.float64)
        with holding(self._owner._lock):
            self._change("rstpy_hold_pose", _native.text(animation), float(time), len(placed),
                         numbers, matrices)


def _node_index(model: Model, node: str | int) -> int:
    if not isinstance(node, str):
        return _arrays.integer("a node's index", node)
    for index, candidate in enumerate(model.nodes):
        if candidate.name == node:
            return index
    raise ArgumentError(f'the model has no node "{node}"')
