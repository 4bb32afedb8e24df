"""Loads the build of the C++ libraries that suits this processor, and says what is in it."""

import os
from importlib import import_module
from typing import TYPE_CHECKING, Callable, Protocol, cast

if TYPE_CHECKING:
    from ._data import Source

Flags = dict[str, bytes]
Remarks = Callable[[str], None]


class Run(Protocol):
    def json(self) -> str: ...
    def text(self) -> str: ...
    def html(self) -> str: ...
    def write_outputs(self) -> None: ...


class SolveRun(Run, Protocol):
    def certificate(self) -> str: ...
    def why_infeasible(self) -> str: ...
    def by_point(self) -> tuple[bytearray, bytearray, bytearray, bytearray]: ...


class AuditRun(Run, Protocol):
    def passed(self) -> bool: ...


class Core(Protocol):
    version: str
    #: By command, each flag and what its value is called. That is empty for a switch.
    flags: dict[str, dict[str, str]]
    metrics: list[str]
    methods_with_means: list[str]

    def solve(self, data: "Source", flags: Flags, on_remark: Remarks, /) -> SolveRun: ...
    def audit(self, data: "Source", flags: Flags, on_remark: Remarks, /) -> AuditRun: ...
    def distances_to(self, data: "Source", flags: Flags, centers: list[int], /) -> bytearray: ...
    def check_solve_flags(self, flags: Flags, /) -> None: ...
    def require_room(self, work: str, size: float, /) -> None: ...

    # The number of rows, their ids, the first point's coordinates, and the reader's notes.
    def read(self, data: "Source", flags: Flags, /) -> tuple[
        int, list[str], list[float], list[str]]: ...

    # These two return the JSON and the text of their reports.
    def verify(self, data: "Source", certificate: bytes, certificate_name: bytes, flags: Flags,
               on_remark: Remarks, /) -> tuple[str, str]: ...

    def stress(self, function: Callable[[str], tuple[bytes, bytes]], flags: Flags,
               on_remark: Remarks, /) -> tuple[str, str]: ...


def _choose_level() -> str:
    usable: list[str] = import_module("._processor", __package__).usable_levels.split()
    if not usable:
        raise ImportError("this fairk was built for another processor; a wheel runs on any")
    wanted = os.environ.get("FAIRK_VECTOR_LEVEL") or usable[0]
    if wanted not in usable:
        raise ImportError(
            f"FAIRK_VECTOR_LEVEL is {wanted!r}; here it must be one of {', '.join(usable)}")
    return wanted


level = _choose_level()
core = cast(Core, import_module(f"._{level}._core", __package__))
