"""What scenes and models share: lights, a description, and drawing."""
from __future__ import annotations

import collections
import ctypes
import threading
from typing import Any, Callable, Iterable, NamedTuple, Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _native, _options, _pool
from ._arrays import Doubles
from ._attributes import WarnsOfIdleAttributes
from ._camera import Camera, camera_keywords
from ._frame import Frame
from ._lights import Environment, Light, as_environment
from ._locking import holding
from ._native import Handle, Path


class Clip(NamedTuple):
    name: str
    duration: float  # in seconds


class Info(NamedTuple):
    format: str
    vertices: int
    triangles: int
    lines: int
    points: int
    bounds: Doubles | None  # the least and the greatest corner, in world space
    names: dict[int, str]  # for each value of a frame's ids
    clips: list[Clip]
    variants: list[str]


class Renderable(WarnsOfIdleAttributes):
    """Any thread may use one; calls on the same one take turns."""

    def __init__(self, scene: Handle | None) -> None:
        self._lock = threading.Lock()
        self._made_scene = scene
        self._drawn = False

    def _read_by(self) -> dict[str, Callable[..., Any]]:
        return {"render()": Renderable.render, "set_lights()": Renderable.set_lights,
                **super()._read_by()}

    def _make_scene(self) -> Handle:
        raise NotImplementedError

    @property
    def _scene(self) -> Handle:
        """Under the lock."""
        if self._made_scene is None:
            self._made_scene = self._make_scene()
        return self._made_scene

    @property
    def info(self) -> Info:
        entries: list[_native.Entry] = []
        with holding(self._lock):
            _native.library.rstpy_describe_scene(self._scene, _native.entry_listener(entries))
        of = collections.defaultdict(list)
        for entry in entries:
            of[entry.kind].append(entry)
        vertices, triangles, lines, points = map(int, of["counts"][0].numbers)
        names: dict[int, str] = {}
        for entry in of["id"]:
            names.setdefault(int(entry.numbers[0]), entry.name)
        return Info(
            of["counts"][0].name, vertices, triangles, lines, points,
            bounds=np.reshape(of["bounds"][0].numbers, (2, 3)) if of["bounds"] else None,
            names=names,
            clips=[Clip(entry.name, entry.numbers[0]) for entry in of["clip"]],
            variants=[entry.name for entry in of["variant"]])

    def set_lights(
        self,
        lights: Iterable[Light] | None,
        ambient: ArrayLike = (0, 0, 0),
        studio: float = 0,
    ) -> None:
        """Replaces all the lighting; None brings back the default rig, which follows the camera.

        `studio` is how brightly the built-in surroundings light pbr, where 1 is full.
        """
        rows = np.array([light._row() for light in lights or ()], np.float64)
        rgb = None if lights is None else _arrays.floats("ambient", ambient, (3,))
        if rgb is not None:
            _arrays.warn_of_levels("ambient", ambient)
        brightness = float(_arrays.floats("studio", studio, ()))
        with holding(self._lock):
            _native.call("rstpy_set_lighting", self._scene, rgb, brightness, len(rows), rows)

    def count_frames(self, fps: float | None = None, animation: str | int | None = None) -> int:
        """How many frames its clip has at this rate; 0 if nothing moves."""
        settings = _options.settings(dict(fps=fps, animation=animation))
        count = ctypes.c_int()
        with holding(self._lock):
            _native.call("rstpy_count_frames", self._scene, settings, ctypes.byref(count))
        return count.value

    def render(
        self,
        size: Sequence[int] | None = None,
        camera: Camera | str | int | None = None,
        *,
        depth: bool = False,
        ids: bool = False,
        normals: bool = False,
        faces: bool = False,
        barycentrics: bool = False,
        samples: int | None = None,
        supersample: int | None = None,
        background: ArrayLike | str | None = None,
        shading: str | None = None,
        wireframe: bool = False,
        edges: bool = False,
        outline: bool | None = None,
        drawing: bool | None = None,
        hidden_lines: bool | None = None,
        crease_angle: float | None = None,
        outline_width: float | None = None,
        scale: float | None = None,
        section: ArrayLike | None = None,
        hide: str | Iterable[str] | None = None,
        up_axis: str | None = None,
        cull: str | None = None,
        point_size: float | None = None,
        shadows: bool | None = None,
        occlusion: bool | None = None,
        ground: bool | None = None,
        environment: Environment | Path | None = None,
        skybox: bool | None = None,
        exposure: float | None = None,
        tone_map: str | None = None,
        animation: str | int | None = None,
        time: float | None = None,
        fps: float | None = None,
        frame: int = 0,
        show: str | None = None,
        threads: int = 0,
    ) -> Frame:
        """Draws a frame of `size`, which is (width, height), without holding the GIL.

        Each keyword is the flag of `rastrum render` that has its name, and None keeps the scene's
        own value. `camera` may also be "fit", "bulk", or the number of one of a model's cameras.
        With `fps`, it draws that `frame` of the clip, from 0, with a framing that holds them all.
        """
        keywords = dict(locals())
        viewpoint = camera_keywords(camera, size)
        keywords["size"] = viewpoint["size"]
        settings = _options.settings(keywords, "self", "camera", "depth", "ids", "normals", "faces",
                                     "barycentrics", "environment", "frame", "threads")
        camera_settings = _options.settings(viewpoint, "pose", "size")
        surroundings = None if environment is None else as_environment(environment)._handle
        threads = _arrays.integer("threads", threads)
        chosen = (ctypes.c_int * 2)()
        matrices = np.empty((2, 4, 4))
        with holding(self._lock), _pool.borrow_context(threads) as context, \
                _pool.borrow_renderer(self, self._drawn) as renderer:
            _native.call("rstpy_configure", renderer, context, self._scene, settings,
                         camera_settings, viewpoint["pose"], surroundings,
                         _arrays.integer("frame", frame), chosen)
            shape = chosen[1], chosen[0]
            self._drawn, renderer.pixels = True, shape[0] * shape[1]
            drawn = Frame(np.empty((*shape, 4), np.uint8),
                          np.empty(shape, np.float32) if depth else None,
                          np.empty(shape, np.uint32) if ids else None,
                          np.empty((*shape, 3), np.float32) if normals else None,
                          matrices[0], matrices[1],
                          np.empty(shape, np.int32) if faces else None,
                          np.empty((*shape, 3), np.float32) if barycentrics else None)
            _native.call("rstpy_draw", renderer, drawn.color, drawn.depth, drawn.ids, drawn.normals,
                         drawn.faces, drawn.barycentrics, matrices)
        return drawn
