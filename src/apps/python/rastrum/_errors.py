"""An exception for each of the library's statuses, and warnings."""
import inspect
import warnings


class Error(Exception):
    """Anything that Rastrum refuses. Its text is the library's message."""


class ArgumentError(Error, ValueError):
    """A value, a shape or an index that makes no sense."""


class LimitError(Error, ValueError):
    """A size or a count above a stated limit."""


class OutOfMemory(Error, MemoryError):
    """An allocation failed."""


class FileError(Error, OSError):
    """The system refused a file or a thread."""


class FormatError(Error, ValueError):
    """A broken file."""


class UnsupportedError(Error):
    """A valid file that needs something that this build lacks."""


class GoldenMismatch(Error, AssertionError):
    """A picture is not its golden picture."""


class RastrumWarning(UserWarning):
    """A fault that was survived, such as a missing texture, or a likely mistake."""


def warn(message: str) -> None:
    """Names the line that called into the package, however deep in it this is."""
    between = __package__, "contextlib", "dataclasses"
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in between:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, RastrumWarning, stacklevel=level)


BY_STATUS: "dict[int, type[Error]]" = {
    1: ArgumentError,
    2: LimitError,
    3: OutOfMemory,
    4: FileError,
    5: FormatError,
    6: UnsupportedError,
    7: GoldenMismatch,
}
