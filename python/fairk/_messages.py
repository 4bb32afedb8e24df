"""The libraries' errors and remarks, as Python's exceptions and warnings."""

import re
import sys
import warnings
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager

from ._native import core

_VALUE_NAMES = {flag: name for flags in core.flags.values() for flag, name in flags.items()}
#: By flag, the words that are its values. Any other word after a flag belongs to the sentence.
_WORDS = {flag: {word for flags in core.flags.values() for word in flags.get(flag, "").split("|")
                 if word.islower()} for flag in _VALUE_NAMES}
_WORDS["--metric"] = set(core.metrics)
_WORDS["--weights"] = {"demand"}
_FLAG = r"(?<![\w'-])(--?[a-z][a-z-]*)"
_NUMBER = r"inf\b|\d[\d/]*(?:\.\d+)?(?:e[+-]?\d+)?(?!\w)"
#: After "pass", the names of a list may hold blanks, as the list then ends its clause.
_LIST = r"(?<=pass --columns )[^;,]+(?:,[^ ;,][^;,]*)+(?=;|$)|[^\s;,]+(?:,[^\s;,)]+)+"
_FLAG_AND_VALUE = re.compile(rf"{_FLAG}(?: ({_LIST}|{_NUMBER}|[\w+-]+))?")
#: Remarks that start so are kept in the result, but are no cause for a warning.
_ROUTINE = ("using columns", "the matrix is symmetric and not negative only up to its last digits",
            "the diagonal is 0 only up to its last digits", "the two directions differ")


class FairkWarning(UserWarning):
    """Something was assumed of the data, or the work fell short of what was asked."""


def _keyword_of(flag: str) -> str:
    return flag.lstrip("-").replace("-", "_")


def _as_argument(match: re.Match[str]) -> str:
    flag, word = match[1], match[2] or ""
    if flag not in _VALUE_NAMES:
        return match[0]
    name, value_name, rest = _keyword_of(flag), _VALUE_NAMES[flag], match[0][len(flag):]
    if not value_name:  # A switch is advised, unless the sentence says where it does not apply.
        return name + ("" if word in ("cannot", "does", "applies", "needs") else "=True") + rest
    if "," in value_name and "," in word:
        # As text, a number is a column's place, in a data frame too.
        items = word.split(",")
        return f"{name}=[{', '.join(items if name == 'centers' else map(repr, items))}]"
    if value_name == "yes|no" and word in _WORDS[flag]:
        return f"{name}={word == 'yes'}"
    if word in _WORDS[flag]:
        return "metric='precomputed'" if word == "matrix" else f"{name}={word!r}"
    if re.fullmatch(_NUMBER, word):
        is_text = word == "inf" or "/" in word or value_name.startswith("COLUMN")
        return f"{name}={word!r}" if is_text else f"{name}={word}"
    return name + rest


def _with_each_flag(message: str) -> str:
    """From "--symmetrize max or mean" to "--symmetrize max or --symmetrize mean"."""
    def repeated(match: re.Match[str]) -> str:
        flag, first, others = match.groups()
        if first not in _WORDS.get(flag, ()):
            return match[0]
        return f"{flag} {first}" + "".join(
            f"{flag} {part}" if part in _WORDS[flag] else part
            for part in re.split("(,? )", others))
    return re.sub(rf"{_FLAG} ([\w+-]+)((?:, [\w+]+)* or [\w+]+)", repeated, message)


def in_keywords(message: str, lacks: Collection[str] = ()) -> str:
    """From "--radius-scale 2" to "radius_scale=2", as it would be written in a call.

    A hint is left out if it needs one of the keywords that the caller `lacks`.
    """
    def is_usable(hint: str) -> bool:
        uses = re.findall(rf"{_FLAG}( \w+)?", hint.replace("--format matrix", "--metric"))
        return not any(_keyword_of(flag) in lacks or _keyword_of(flag) + word in lacks
                       for flag, word in uses)

    def usable_aside(aside: re.Match[str]) -> str:
        return aside[0] if is_usable(aside[0]) else ""
    cause, *hints = re.sub(r" \([^()]*\)", usable_aside, _with_each_flag(message)).split("; ")
    return _FLAG_AND_VALUE.sub(_as_argument, "; ".join([cause, *filter(is_usable, hints)]))


@contextmanager
def python_errors(new_names: Mapping[str, str] = {},
                  lacks: Collection[str] = ()) -> Iterator[None]:
    """`new_names` are for a caller whose arguments are not called as the flags are."""
    try:
        yield
    except ValueError as error:
        if type(error) is not ValueError:
            raise
        message = in_keywords(str(error), lacks)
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

    def __init__(self, lacks: Collection[str] = ()) -> None:
        super().__init__()
        self._lacks = lacks

    def __call__(self, line: str) -> None:
        self.append(in_keywords(line, self._lacks))
        if not line.startswith(_ROUTINE):
            warn(self[-1])
