"""Closed forms and tensors, for people, notebooks and SymPy."""

import json
import re
from collections.abc import Callable
from typing import Any

from . import _native
from ._description import Description
from ._value import Value

# A browser takes seconds to set more characters of LaTeX than these, so a notebook then shows the text.
_LONGEST_SHOWN = 60_000

# A line of the document's body, with those that continue it.
_PARAGRAPH = re.compile(r"^\S.*(?:\n  .*)*", re.MULTILINE)


class Formulas(Value):
    """A page of exact formulas, in which the parameters stay symbols. It shows itself in a notebook."""

    def __init__(self, manifold: Description, kind: str, *arguments: Any) -> None:
        self._manifold, self._request = manifold, (kind, *arguments)
        self._page: _native.Formulas = getattr(manifold._surface, kind)(*arguments)

    def _recipe(self) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        return type(self), (self._manifold, *self._request)

    def to_text(self) -> str:
        """The page that `boaga derive` prints."""
        return self._page.written("text")

    def to_latex(self) -> str:
        """The same as a LaTeX document."""
        return self._page.written("latex")

    def to_json(self) -> str:
        """The same as JSON, with each formula written out in the coordinates and the parameters."""
        return self._page.written("json")

    def to_sympy(self) -> dict[str, Any]:
        """Each part by its name in the JSON, in the SymPy symbols that the manifold was made of, if any.

        A scalar is an expression, `ricci` and `einstein` are matrices, and `christoffel` and `riemann` are
        arrays with the upper index first. `coefficients` maps a name and the powers of the velocity's
        components, or of cos θ and sin θ, to their coefficient in that name's derivative of their degree.
        """
        from ._sympy import Reader

        reader = Reader(self._manifold._surface, dict(self._manifold._symbols))
        return reader.page(json.loads(self.to_json()))

    def __repr__(self) -> str:
        return self.to_text().rstrip()

    def _repr_latex_(self) -> str | None:
        # MathJax and KaTeX set one formula, and know nothing of a document.
        body = self.to_latex().partition("\\begin{document}")[2].partition("\\end{document}")[0]
        if len(body) > _LONGEST_SHOWN:
            return None
        rows = "\\\\[1ex]\n".join(map(_row, _PARAGRAPH.findall(body)))
        return f"$$\\begin{{aligned}}\n{rows}\n\\end{{aligned}}$$"


def _row(paragraph: str) -> str:
    if formula := re.fullmatch(r"\\formula\{(.*)\}", paragraph, re.DOTALL):
        return "&" + formula[1].replace("\n", "\\\\\n&\\qquad {}")
    heading = re.fullmatch(r"\\(?:sub)?section\*\{(.*)\}", paragraph)
    style, words = ("textbf", heading[1]) if heading else ("text", paragraph)
    parts = re.split(r"\$(.*?)\$|\\ensuremath\{(.*?)\}", words)
    return "&" + "".join(f"{{{it}}}" if i % 3 else f"\\{style}{{{it}}}" for i, it in enumerate(parts) if it)
