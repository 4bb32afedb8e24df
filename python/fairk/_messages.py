"""The libraries' errors and remarks, as Python's exceptions and warnings."""

import re
import sys
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from ._native import core

_VALUE_NAMES = {flag: name for flags in core.flags.values() for flag, name in flags.items()}
_CHOICES = {*core.metrics, *(word for flags in core.flags.values() for name in flags.values()
                             if "|" in name for word in name.split("|"))}
_FLAG_AND_VALUE = re.compile(r"(?<![\w'-])(--?[a-z][a-z-]*)( [\w+-]+(?:\.\d[\de+-]*)?)?")
#: Remarks that start so are kept in the result, but are no cause for a warning.
_ROUTINE = ("using columns", "the matrix is symmetric and not negative only up to its last digits",
            "the diagonal is 0 only up to its last digits", "the two directions differ")


class FairkWarning(UserWarning):
    """Something was assumed of the data, or the work fell short of what was asked."""


def in_keywords(message: str) -> str:
    """From "--radius-scale 2" to "radius_scale=2"."""
    def keyword(match: re.Match[str]) -> str:
        flag, rest = match[1], match[2] or ""
        if flag not in _VALUE_NAMES:
            return match[0]
        name, word = flag.lstrip("-").replace("-", "_"), rest.strip()
        if _VALUE_NAMES[flag] and (word[:1].isdigit() or word in _CHOICES):
            return f"{name}={word}" if word[0].isdigit() else f"{name}={word!r}"
        return name + rest
    return _FLAG_AND_VALUE.sub(keyword, message).replace("format='matrix'", "metric='precomputed'")


@contextmanager
def python_errors(new_names: Mapping[str, str] = {}) -> Iterator[None]:
    """`new_names` are for a caller whose arguments are not called as the flags are."""
    try:
        yield
    except ValueError as error:
        if type(error) is not ValueError:
            raise
        message = in_keywords(str(error))
        if "there is not enough memory" in message:
            raise MemoryError(message) from None
        if message.startswith("cannot write"):
            raise OSError(message) from None
        for old, new in new_names.items():
            message = re.sub(rf"^{old}\b|\b{old}(?=\[)|(?<=\d ){old}$", new, message)
        error.args = (message,)
        raise


def warn(message: str) -> None:
    """The warning points at the line that called this package."""
    frame, depth = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame, depth = frame.f_back, depth + 1
    warnings.warn(message, FairkWarning, stacklevel=depth)


class Remarks(list[str]):
    """Takes what the command would print on standard error."""

    def __call__(self, line: str) -> None:
        self.append(in_keywords(line))
        if not line.startswith(_ROUTINE):
            warn(self[-1])
