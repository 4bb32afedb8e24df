"""`fairk stress`, with a Python function in place of a program."""

import json
import os
import tempfile
import traceback
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Unpack

from ._arrays import plain
from ._data import Path
from ._messages import Remarks, python_errors
from ._native import core
from ._options import StressOptions, check_keywords, flags_of
from ._report import Report, Texts, fill


class _NoOpenings(KeyError, AttributeError):
    """Both, so that `hasattr` and `except KeyError` work."""


class _WantsOpenings(Exception):
    pass


class Case(dict[str, Any]):
    """An instance, as the dict that its file holds. Its keys are attributes too.

    The distances are a metric, and the LP is feasible. Different points may be 0 apart, and k may
    exceed n. Every number but an opening is whole, unless a replayed file has others.
    """

    def __missing__(self, key: str) -> Any:
        if key in ("openings", "exact_openings"):
            raise _NoOpenings(f"a case has {key} only with steps=True")
        raise KeyError(key)

    @property
    def n(self) -> int:
        return len(self["distances"])

    @property
    def k(self) -> int:
        return int(self["k"])

    @property
    def p(self) -> int:
        return int(self["p"])

    @property
    def distances(self) -> list[list[int]]:
        rows: list[list[int]] = self["distances"]
        return rows

    @property
    def radii(self) -> list[int]:
        return list(self["radii"])

    @property
    def weights(self) -> list[int]:
        return list(self.get("weights", [1] * self.n))

    @property
    def openings(self) -> list[float]:
        """The nearest floats to `exact_openings`."""
        return list(self["openings"])

    @property
    def exact_openings(self) -> list[Fraction]:
        """Feasible for the LP, but often far from optimal."""
        return list(map(Fraction, self["exact_openings"]))


@dataclass(frozen=True)
class Breach:
    """The cases that broke one check before any other, and in the same way."""

    id: str
    count: int
    first_cases: list[int]
    #: What is wrong on `case`, which is the first of them, shrunk.
    detail: str
    case: Case | None
    file: str | None
    #: What was wrong on the first case before it was shrunk.
    unshrunk_detail: str = ""
    #: What tells it from other failures of its check, such as an exception and its place.
    origin: str = ""


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Campaign(Report):
    """The fields are the keys of `fairk stress --json`. It is true only if no case failed."""

    cases: int
    #: How many cases failed, only exceeded the paper's published factor, or had a near-tie.
    failures: int
    findings: int
    excused: int
    failed: list[Breach]
    found: list[Breach]
    #: By check, the number of cases on which it was made.
    reached: dict[str, int]
    #: Whether the function was given openings, and its stages were judged.
    steps: bool
    seconds: float

    _headline = ("cases", "failures", "first_failure")

    @property
    def shrunk(self) -> Case | None:
        """The first case that failed, made small."""
        return self.failed[0].case if self.failed else None

    @property
    def first_failure(self) -> str | None:
        return f"{self.failed[0].id}: {self.failed[0].detail}" if self.failed else None

    def __bool__(self) -> bool:
        return self.failures == 0


Function = Callable[[Case], Iterable[int] | Mapping[str, Any]]


def _describe(error: BaseException) -> str:
    """A traceback, by which failures are told apart, and then the line that is shown."""
    kind = type(KeyError() if isinstance(error, _NoOpenings) else error)
    frames = [(frame.f_code.co_filename, line)
              for frame, line in traceback.walk_tb(error.__traceback__)
              if frame.f_globals.get("__package__") != __package__]
    place = "".join(f" (at {os.path.basename(file)}, line {line})" for file, line in frames[-1:])
    # A call that fails before the function is entered has no frame of its own.
    lines = [f'  File "{file}", line {line}' for file, line in frames or [("<call>", 0)]]
    shown = " ".join(f"it raised {kind.__name__}: {error}".split()) + place
    return "\n".join([*lines, f"{kind.__module__}.{kind.__qualname__}", shown])


def _as_program(function: Function, may_restart: bool) -> Callable[[str], tuple[bytes, bytes]]:
    """From an instance's text to an answer's, or else to the reason that there is none."""
    def reply(instance: str) -> tuple[bytes, bytes]:
        try:
            answer = plain(function(Case(json.loads(instance))))
            stages = answer if isinstance(answer, dict) else {"centers": answer}
            return json.dumps(stages).encode(), b""
        except (Exception, SystemExit) as error:
            if may_restart and isinstance(error, _NoOpenings):
                raise _WantsOpenings from None
            return b"", _describe(error).encode(errors="replace")
    return reply


def _breach(keys: dict[str, Any]) -> Breach:
    return Breach(**fill(Breach, keys, case=keys["instance"] and Case(keys["instance"])))


def stress(function: Function, cases: int | None = None, *, steps: bool | None = None,
           replay: Path | Case | None = None, **options: Unpack[StressOptions]) -> Campaign:
    """Tests an implementation on generated cases, and shrinks the first to fail in each way.

    `function` takes a `Case` and returns its centres, numbered from 0. With `steps` it rounds the
    case's `openings`, and may return a dict of `centers`, `representatives`, `gathered`, `capped`
    and `half_integral`, each of which is judged. By default, that is so if it asks for openings.

    It is called on this thread, for 2,000 cases by default. An exception fails its case. `replay`
    judges one case as it is, or the files at a path. The other keywords are flags of `stress`,
    such as `seed=7`, `p=2` or `fairness_factor=2`.
    """
    check_keywords("stress", options, StressOptions)
    if not callable(function):
        raise TypeError(f"function must be callable, not {type(function).__name__}")
    if isinstance(replay, Mapping):
        with tempfile.TemporaryDirectory() as folder:
            with open(path := os.path.join(folder, "case.json"), "w") as file:
                json.dump(plain(replay), file)
            return stress(function, cases, steps=steps, replay=path, **options)
    if steps is None and options.get("same_choices"):
        steps = True
    flags = flags_of("stress", {"cases": cases, "steps": steps, "replay": replay, **options})
    remarks = Remarks()
    try:
        with python_errors():
            report, table = core.stress(_as_program(function, steps is None), flags, remarks)
    except _WantsOpenings:
        pass
    else:
        keys = json.loads(report)
        return Campaign(**fill(
            Campaign, keys, failed=list(map(_breach, keys["failed"])),
            found=list(map(_breach, keys["found"])), steps=bool(steps), remarks=list(remarks),
            _texts=Texts({"json": report, "text": table})))
    return stress(function, cases, steps=True, replay=replay, **options)
