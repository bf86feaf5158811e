"""The threads and the scratch pictures that all scenes share, so that a kept scene costs only its
geometry.

Each is lent to one caller at a time, and a caller who finds none makes another. The lists need no
lock, which a fork could leave held: whoever succeeds in removing an item has it.
"""
from __future__ import annotations

import os
import weakref
from typing import Iterable, TypeVar

from ._errors import FileError, OutOfMemory
from ._native import Handle

MOST_IDLE = 8  # of each kind
# After its scene has gone, a renderer is worth keeping for the next one only up to this size.
_MOST_SPARE_PIXELS = 1 << 22

_Item = TypeVar("_Item")


def _claim(idle: list[_Item], choices: Iterable[_Item]) -> _Item | None:
    for choice in choices:
        try:
            idle.remove(choice)
        except ValueError:  # another thread was quicker
            continue
        return choice
    return None


def _give_back(idle: list[_Item], item: _Item) -> None:
    idle.append(item)
    del idle[:-MOST_IDLE]


class Context(Handle):
    """A context's threads. It goes back to the pool at the end of a `with` block."""

    def __init__(self, threads: int, cpus: set[int] | None) -> None:
        super().__init__("rstpy_create_context", "rst_context_destroy", threads)
        self.made_for = threads, cpus

    def __enter__(self) -> Context:
        return self

    def __exit__(self, *exception: object) -> None:
        _give_back(idle_contexts, self)


class Renderer(Handle):
    """A frame's scratch pictures. It goes back to the pool at the end of a `with` block."""

    def __init__(self) -> None:
        super().__init__("rstpy_create_renderer", "rstpy_destroy_renderer")
        self.user: weakref.ref[object] | None = None  # the scene that it last drew
        self.reserved = False  # that scene is drawn again and again
        self.pixels = 0  # of its last frame

    def __enter__(self) -> Renderer:
        return self

    def __exit__(self, *exception: object) -> None:
        _give_back(idle_renderers, self)


# The last of each is the most recently used.
idle_contexts: list[Context] = []
idle_renderers: list[Renderer] = []

if hasattr(os, "register_at_fork"):
    # A child can use these, but from 3.12 Python warns of forking a process that has threads.
    os.register_at_fork(before=idle_contexts.clear)


def borrow_context(threads: int) -> Context:
    # Threads inherit the CPUs of whoever starts them, and 0 threads means one for each.
    cpus = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else None
    fitting = [context for context in idle_contexts[::-1] if context.made_for == (threads, cpus)]
    return _claim(idle_contexts, fitting) or Context(threads, cpus)


def borrow_loading_context() -> Context:
    """Loading has no `threads` to turn down, so it makes do where the system refuses them."""
    try:
        return borrow_context(0)
    except (FileError, OutOfMemory):
        return borrow_context(1)


def _outlive(user: weakref.ref[object]) -> None:
    """A scene has gone. Its renderer stays only if the next scene is likely to want it."""
    for age, renderer in enumerate(idle_renderers[::-1]):
        if renderer.user is user:
            renderer.reserved = False
            if age > 0 or renderer.pixels > _MOST_SPARE_PIXELS:
                _claim(idle_renderers, [renderer])


def borrow_renderer(user: object, drawn_before: bool) -> Renderer:
    """Scenes that are drawn once all share a renderer. One that comes back keeps its own while
    there are few such, since scenes that took turns at different sizes would reallocate it."""
    idle = idle_renderers[::-1]
    choices = [renderer for renderer in idle if renderer.user and renderer.user() is user]
    choices += [renderer for renderer in idle if not renderer.reserved]
    if len(idle) >= MOST_IDLE:
        choices += idle[::-1]
    chosen = _claim(idle_renderers, choices) or Renderer()
    chosen.user, chosen.reserved = weakref.ref(user, _outlive), drawn_before
    return chosen
