"""What every result can do: be printed, be shown in a notebook, and be pickled."""

import html
import json
from dataclasses import dataclass, fields
from typing import Any, Callable, ClassVar

from ._native import Run


class Texts:
    """A result's texts, each made when it is first wanted.

    Until `let_go`, the makers hold the C++ result, and so a copy of the data.
    """

    def __init__(self, made: dict[str, str], makers: dict[str, Callable[[], str]] = {}) -> None:
        self._made, self._makers = made, makers

    def get(self, name: str) -> str | None:
        makers = self._makers
        if name not in self._made and name in makers:
            self._made[name] = makers[name]()
        return self._made.get(name)

    def _keepsakes(self) -> dict[str, str]:
        # A certificate can take as long to make as the answer did.
        self.get("text")
        self.get("html")
        return dict(self._made)

    def let_go(self) -> None:
        self._keepsakes()
        self._makers = {}

    def __reduce__(self) -> tuple[type["Texts"], tuple[dict[str, str]]]:
        return Texts, (self._keepsakes(),)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Report:
    #: What the command would say on standard error.
    remarks: list[str]
    _texts: Texts
    _headline: ClassVar[tuple[str, ...]]

    def to_dict(self) -> dict[str, Any]:
        """All that the command prints with --json."""
        keys: dict[str, Any] = json.loads(self._texts.get("json") or "")
        return keys

    def __str__(self) -> str:
        return "".join(f"{line}\n" for line in self.remarks) + (self._texts.get("text") or "")

    def __repr__(self) -> str:
        shown = ", ".join(f"{name}={getattr(self, name)!r}" for name in self._headline)
        return f"<fairk.{type(self).__name__} {shown}>"

    def _repr_html_(self) -> str:
        page = self._texts.get("html")
        if page is None:
            return f"<pre>{html.escape(str(self))}</pre>"
        # In a frame, the page's styles and the notebook's leave each other alone.
        source = page.replace("&", "&amp;").replace('"', "&quot;")
        return "".join(f"<p>{html.escape(line)}</p>" for line in self.remarks) + (
            f'<iframe sandbox title="fairk report" srcdoc="{source}" '
            'style="width: 100%; height: 48em; border: 0; resize: vertical"></iframe>')


def fill(kind: type, keys: dict[str, Any], **converted: Any) -> dict[str, Any]:
    """A dataclass's arguments: those that needed converting, and the JSON's own for the rest."""
    return {field.name: converted[field.name] if field.name in converted else keys[field.name]
            for field in fields(kind)}


def write_outputs(run: Run, result: object) -> None:
    try:
        run.write_outputs()
    except ValueError as error:
        # A full disk must not cost the answer too.
        failure = OSError(f"{error}; the result is this error's `result`")
        vars(failure)["result"] = result
        raise failure from None
