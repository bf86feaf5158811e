"""One thread at a time uses a scene, and a fork waits until no thread is using any.

A child of a fork has only the thread that forked. Were another drawing at that moment, the child
would inherit a held lock and half a frame.
"""
from __future__ import annotations

import os
import threading
from contextlib import contextmanager
from typing import Iterator


class _Gate:
    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.changed = threading.Condition()
        self.inside = 0
        self.forks = 0

    def close(self) -> None:
        self.changed.acquire()
        self.forks += 1
        self.changed.wait_for(lambda: not self.inside)

    def open(self) -> None:
        self.forks -= 1
        self.changed.notify_all()
        self.changed.release()


_gate = _Gate()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_gate.close, after_in_parent=_gate.open, after_in_child=_gate.reset)


@contextmanager
def holding(lock: threading.Lock) -> Iterator[None]:
    """Must not be nested."""
    with _gate.changed:
        while _gate.forks:
            _gate.changed.wait()
        _gate.inside += 1
    try:
        with lock:
            yield
    finally:
        with _gate.changed:
            _gate.inside -= 1
            if _gate.forks:
                _gate.changed.notify_all()
