"""Printed formulas against derived ones."""

import json
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, Self

from . import _native
from ._description import Description
from ._toml import Formula, Writer

# How an audit's text names the manifold. A file of this name would win, so it is no likely one.
_SUBJECT = "(this manifold)"


class Finding(NamedTuple):
    """The finding on one statement. `text` is its entry in the report, and the rest is as in the JSON."""

    id: str
    verdict: Literal["agrees", "differs", "unclear"]
    printed: str
    derived: str
    place: str
    method: list[str]
    repair: str | None
    note: str | None
    erratum: bool
    text: str


@dataclass(frozen=True, repr=False)
class Report:
    """The findings of an audit. It `passes` if every statement that differs is marked as a known erratum."""

    name: str
    title: str
    summary: str
    passes: bool
    findings: tuple[Finding, ...]

    @classmethod
    def of_paper(cls, name: str) -> Self:
        """Audits one of the five papers: `transport`, `sphere`, `triangles`, `cardinal` or `geoid`."""
        return cls._of(*_native.audit_paper(name))

    @classmethod
    def of_file(cls, path: str | os.PathLike[str]) -> Self:
        """Audits the statements of an audit file."""
        return cls._of(*_native.audit_file(path))

    @classmethod
    def of_text(cls, text: str) -> Self:
        """The same from the text of one."""
        return cls._of(*_native.audit_text("audit", text, []))

    @classmethod
    def _of(cls, name: str, title: str, summary: str, passes: bool, page: str, texts: list[str]) -> Self:
        entries = zip(json.loads(page)["statements"], texts, strict=True)
        findings = (Finding._make([*map(entry.get, Finding._fields[:-1]), text]) for entry, text in entries)
        return cls(name, title, summary, passes, tuple(findings))

    def __repr__(self) -> str:
        shown = [finding.text for finding in self.findings if finding.verdict != "agrees" or finding.erratum]
        return "\n".join([*[f"{self.title}\n"] * bool(self.title), *shown, self.summary])


def audit_of(
    manifold: Description,
    statements: Mapping[str, Formula] | Sequence[Mapping[str, Any]],
    keys: dict[str, Any],
) -> Report:
    """As `Manifold.audit`."""
    if isinstance(statements, Mapping):
        statements = [{"id": name, "equals": name, "printed": it} for name, it in statements.items()]
    if isinstance(statements, str):
        raise TypeError("statements are a mapping or a list; Report.of_text takes the text of an audit file")
    writer = Writer()
    tables = [{"id": str(number), **table} for number, table in enumerate(statements, 1)]
    near = dict(manifold._values) | {writer.formula(name): it for name, it in keys.get("near", {}).items()}
    text = writer.document(keys | {"surface": _SUBJECT, "near": near or None})
    text += "".join(f"\n[[statements]]\n{writer.document(table)}" for table in tables)
    return Report._of(*_native.audit_text("audit", text, [(_SUBJECT, manifold.text)]))
