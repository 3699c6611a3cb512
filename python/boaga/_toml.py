"""Writes keywords as the text of a surface file or an audit file."""

import json
import numbers
import re
import sys
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

if TYPE_CHECKING:
    from ._sympy import Printer

Formula: TypeAlias = Any
"""Text in the syntax of a surface file, a number, or a SymPy expression."""

_BARE_KEY = re.compile(r"[A-Za-z0-9_]+")


class Writer:
    """`symbols` are the SymPy symbols and functions that are already known, by their names in the file."""

    def __init__(self, symbols: Iterable[tuple[str, Any]] = ()) -> None:
        self.symbols = dict(symbols)
        self._printer: Printer | None = None

    def formula(self, value: Formula) -> str:
        """`value` in the syntax of a surface file."""
        if isinstance(value, str):
            return value
        sympy = sys.modules.get("sympy")
        if sympy and isinstance(value, sympy.Basic):
            from ._sympy import Printer

            self._printer = self._printer or Printer(self.symbols)
            return self._printer.formula(value)
        if isinstance(value, numbers.Rational):
            return str(value)
        if isinstance(value, numbers.Real) or getattr(value, "shape", None) == ():
            return repr(float(value))
        raise TypeError(f"expected text, a number or a SymPy expression, not {type(value).__name__}")

    def document(self, keys: Mapping[str, Any]) -> str:
        """A line for each key that is not `None`."""
        return "".join(f"{self._entry(key, value)}\n" for key, value in keys.items() if value is not None)

    def _entry(self, key: Formula, value: Any) -> str:
        name = self.formula(key)
        return f"{name if _BARE_KEY.fullmatch(name) else _quoted(name)} = {self._value(value)}"

    def _value(self, value: Any) -> str:
        if isinstance(value, bool | np.bool_):
            return str(value).lower()
        if isinstance(value, Mapping):
            return "{ " + ", ".join(self._entry(*entry) for entry in value.items()) + " }"
        if hasattr(value, "tolist"):
            return self._value(value.tolist())
        if is_list(value):
            return "[" + ", ".join(map(self._value, value)) + "]"
        return repr(value) if isinstance(value, int | float) else _quoted(self.formula(value))


def is_list(value: Any) -> bool:
    """Whether `value` holds formulas, and is not one itself."""
    return (isinstance(value, Iterable) or hasattr(value, "__len__")) and not isinstance(value, str | bytes)


def listed(value: Any) -> list[Any] | None:
    """One formula, several, or a SymPy vector, as a flat list."""
    return None if value is None else list(value) if is_list(value) else [value]


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
