"""Keywords as typed settings, which the library checks and stores by its tables of options."""
from __future__ import annotations

import ctypes
from typing import Any, Mapping

import numpy as np

from . import _arrays, _native

_MOST_NUMBERS = 4


class Setting(ctypes.Structure):
    """native.h's rstpy_setting."""

    _fields_ = [
        ("name", ctypes.c_char_p), ("text", ctypes.c_char_p),
        ("numbers", ctypes.c_double * _MOST_NUMBERS), ("count", ctypes.c_int),
        ("is_truth", ctypes.c_bool), ("room", ctypes.c_char * 128),
    ]


def _numbers(name: str, value: Any) -> tuple[float, ...]:
    # The usual cases are many times quicker without numpy.
    numbers = value if type(value) is tuple else (value,)
    if all(type(n) is float or (type(n) is int and abs(n) < 2**63) for n in numbers):
        return numbers
    return tuple(_arrays.shaped(name, value, (), (None,)).ravel().tolist())


def _setting(name: str, value: Any) -> Setting:
    if isinstance(value, str):
        return Setting(name.encode(), _native.text(value))
    if isinstance(value, (bool, np.bool_)):
        return Setting(name.encode(), numbers=(bool(value),), is_truth=True)
    numbers = _numbers(name, value)
    return Setting(name.encode(), None, numbers[:_MOST_NUMBERS], len(numbers))


def settings(keywords: Mapping[str, Any], *others: str) -> ctypes.Array[Setting]:
    """For the library: all the keywords but those that are None, and the `others`.

    Each of the names to hide is a setting of its own, as each is a flag of the command.
    """
    given = [_setting(name, each) for name, value in keywords.items()
             if value is not None and name not in others
             for each in (value if name == "hide" and not isinstance(value, str) else (value,))]
    return (Setting * (len(given) + 1))(*given)
