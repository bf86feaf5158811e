"""Warns of an assignment that Python accepts and that can change no picture."""
from __future__ import annotations

import difflib
import inspect
from typing import TYPE_CHECKING, Any, Callable

from ._errors import warn


class WarnsOfIdleAttributes:
    """Only a property does anything when it is assigned. The value is stored all the same."""

    def _read_by(self) -> dict[str, Callable[..., Any]]:
        """The calls whose parameters a user might take for attributes, by how to name them."""
        return {f"{type(self).__name__}()": type(self).__init__}

    def _check_assignment(self, name: str) -> None:
        member = getattr(type(self), name, None)
        # A subclass has attributes of its own, and a test may put a mock in a method's place.
        if (not type(self).__module__.startswith(f"{__package__}.") or name.startswith("_")
                or isinstance(member, property) or callable(member)):
            return
        warn(f"setting {type(self).__name__}.{name} has no effect: {self._advise(name)}")

    def _advise(self, name: str) -> str:
        kind = type(self)
        # What the class declares, and not what was assigned by mistake before.
        members = [*dir(kind), *getattr(kind, "__annotations__", ())]
        advice = {member: f"call {member}()" if callable(getattr(kind, member, None))
                  else "it only describes what was made"
                  for member in members if not member.startswith("_")}
        for label, call in self._read_by().items():
            advice.update((parameter, f"give {parameter} to {label}")
                          for parameter in list(inspect.signature(call).parameters)[1:])
        assignable = [member for member, value in inspect.getmembers(kind)
                      if isinstance(value, property) and value.fset]
        advice.update((member, "it may be assigned") for member in assignable)
        if name in advice:
            return advice[name]
        for nearest in difflib.get_close_matches(name, advice, n=1):
            return f"there is no such attribute; did you mean {nearest}? ({advice[nearest]})"
        return "there is no such attribute; " + (
            f"only {', '.join(assignable)} may be assigned" if assignable
            else "none may be assigned")

    # A type checker that saw this would accept any attribute.
    if not TYPE_CHECKING:
        def __setattr__(self, name: str, value: Any) -> None:
            self._check_assignment(name)
            super().__setattr__(name, value)
