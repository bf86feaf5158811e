"""The library, as native/native.h declares it. ctypes releases the GIL around every call."""
from __future__ import annotations

import ctypes
import os
import weakref
from contextlib import contextmanager
from ctypes import c_bool, c_char_p, c_double, c_int, c_size_t, c_uint32, c_void_p
from typing import Any, Iterator, NamedTuple, NoReturn, Union

import numpy as np

from ._errors import BY_STATUS, ArgumentError, Error, warn

Path = Union[str, "os.PathLike[str]"]

try:
    library = ctypes.CDLL(os.path.join(os.path.dirname(__file__), "libnative.so"))
except OSError as cause:
    raise ImportError(
        f"Rastrum's library cannot be loaded: {cause}. It needs the system libraries that it was "
        "built with (Debian 12: apt-get install libdeflate0 libdraco7 libwebp7 libexpat1)"
    ) from cause


class ErrorStruct(ctypes.Structure):
    _fields_ = [("status", c_int), ("message", ctypes.c_char * 1024)]


HearText = ctypes.CFUNCTYPE(None, c_char_p, c_void_p)
HearBytes = ctypes.CFUNCTYPE(None, c_void_p, c_size_t)
HearEntry = ctypes.CFUNCTYPE(None, c_char_p, c_char_p, ctypes.POINTER(c_double), c_int)

_TYPES: dict[str, Any] = {
    "pointer": c_void_p, "text": c_char_p, "bool": c_bool, "int": c_int, "uint32": c_uint32,
    "size": c_size_t, "double": c_double,
}

# Each returns a status, and takes an error after these parameters.
FALLIBLE = {
    "rst_scene_create": "pointer",
    "rst_model_with_vertices": "pointer pointer pointer size pointer",
    "rst_scene_remove": "pointer uint32",
    "rst_scene_set_hidden": "pointer uint32 bool",
    "rst_scene_set_id": "pointer uint32 uint32",
    "rst_scene_set_tint": "pointer uint32 pointer",
    "rst_scene_set_transform": "pointer uint32 pointer",
    "rstpy_load_scene": "text pointer size pointer pointer pointer pointer",
    "rstpy_load_environment": "text pointer int int pointer pointer pointer",
    "rstpy_load_cameras": "text int int pointer pointer",
    "rstpy_create_texture": "pointer int int text text bool bool pointer",
    "rstpy_create_material": "pointer pointer pointer pointer pointer",
    "rstpy_create_mesh": "int size pointer pointer pointer pointer size pointer pointer pointer "
                         "bool pointer",
    "rstpy_create_shape": "text int pointer",
    "rstpy_show_model": "pointer pointer",
    "rstpy_copy_shown_model": "pointer pointer",
    "rstpy_add": "pointer pointer pointer pointer bool uint32 text text bool bool uint32 pointer "
                 "bool pointer",
    "rstpy_set_model": "pointer uint32 pointer text",
    "rstpy_set_defaults": "pointer pointer",
    "rstpy_set_material": "pointer uint32 pointer bool bool",
    "rstpy_hold_pose": "pointer uint32 text double size pointer pointer",
    "rstpy_set_lighting": "pointer pointer double size pointer",
    "rstpy_read_triangles": "pointer int pointer pointer pointer",
    "rstpy_read_posed_vertices": "pointer uint32 size pointer",
    "rstpy_count_frames": "pointer pointer pointer",
    "rstpy_create_context": "int pointer",
    "rstpy_create_renderer": "pointer",
    "rstpy_configure": "pointer pointer pointer pointer pointer pointer pointer int pointer",
    "rstpy_draw": "pointer pointer pointer pointer pointer pointer pointer pointer",
    "rstpy_draw_again": "pointer",
    "rstpy_read_values": "text bool pointer pointer",
    "rstpy_write_values": "pointer pointer text",
    "rstpy_encode_png": "pointer pointer pointer",
    "rstpy_check_golden": "pointer pointer text double size size pointer",
}
# These return nothing.
INFALLIBLE = {
    "rst_context_destroy": "pointer",
    "rst_environment_destroy": "pointer",
    "rst_model_destroy": "pointer",
    "rst_scene_destroy": "pointer",
    "rst_texture_destroy": "pointer",
    "rstpy_destroy_material": "pointer",
    "rstpy_destroy_renderer": "pointer",
    "rstpy_describe_scene": "pointer pointer",
    "rstpy_count_parts_without_uvs": "pointer pointer",
    "rstpy_describe_nodes": "pointer pointer",
    "rstpy_list_nodes_with_meshes": "pointer pointer",
    "rstpy_read_ids": "pointer uint32 pointer",
}


def _declare(name: str, parameters: str, result: Any) -> None:
    function = getattr(library, name)
    function.argtypes = [_TYPES[word] for word in parameters.split()]
    function.restype = result


for _name, _parameters in FALLIBLE.items():
    _declare(_name, _parameters + " pointer", c_int)
for _name, _parameters in INFALLIBLE.items():
    _declare(_name, _parameters, None)
_declare("rst_version", "", c_char_p)


def version() -> str:
    return str(library.rst_version().decode())


def call(name: str, *arguments: Any) -> None:
    """Calls a fallible function, and raises its error. An array stands for its memory."""
    error = ErrorStruct()
    passed = [a.ctypes.data if isinstance(a, np.ndarray) else a for a in arguments]
    status = getattr(library, name)(*passed, ctypes.byref(error))
    if status:
        raise BY_STATUS.get(status, Error)(error.message.decode(errors="replace"))


def _destroy(destructor: Any, address: int, needs: object) -> None:
    destructor(address)


class Handle:
    """One of the library's objects. What it `needs` is let go only after it is destroyed."""

    def __init__(self, constructor: str, destructor: str, *arguments: Any, needs: object = None):
        made = c_void_p()
        call(constructor, *arguments, ctypes.byref(made))
        self._as_parameter_ = made
        if made.value:
            end = weakref.finalize(self, _destroy, getattr(library, destructor), made.value, needs)
            end.atexit = False  # a daemon thread may still be drawing

    def __bool__(self) -> bool:
        return bool(self._as_parameter_)

    def __reduce__(self) -> NoReturn:
        raise TypeError("Rastrum's scenes, models and textures cannot be pickled: make them in "
                        "each process, or before a fork")


def _terminable(encoded: bytes) -> bytes:
    if b"\0" in encoded:
        raise ArgumentError(f"{encoded!r} has a null character in it")
    return encoded


def text(value: object) -> bytes | None:
    return None if value is None else _terminable(str(value).encode())


def path(value: Path) -> bytes:
    return _terminable(os.fsencode(value))


@contextmanager
def warning_listener() -> Iterator[Any]:
    """A callback for the library's warnings. They are issued afterwards, where they may raise."""
    heard: list[bytes] = []
    yield HearText(lambda message, _: heard.append(message))
    for message in heard:
        warn(message.decode(errors="replace"))


class Entry(NamedTuple):
    kind: str
    name: str
    numbers: list[float]


def entry_listener(entries: list[Entry]) -> Any:
    def hear(kind: bytes, name: bytes, numbers: Any, count: int) -> None:
        entries.append(Entry(kind.decode(), name.decode(errors="replace"), numbers[:count]))

    return HearEntry(hear)


def bytes_listener(heard: list[bytes]) -> Any:
    return HearBytes(lambda address, size: heard.append(ctypes.string_at(address, size)))
