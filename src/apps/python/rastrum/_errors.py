"""An exception for each of the library's statuses."""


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
    """A fault that was survived, such as a missing texture."""


BY_STATUS: "dict[int, type[Error]]" = {
    1: ArgumentError,
    2: LimitError,
    3: OutOfMemory,
    4: FileError,
    5: FormatError,
    6: UnsupportedError,
    7: GoldenMismatch,
}
