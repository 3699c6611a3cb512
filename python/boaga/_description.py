"""The ways to describe a manifold, and the values of its parameters."""

import os
import re
import sys
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import Any, Self

from . import _native
from ._errors import Error
from ._source import Source, source_of
from ._toml import Formula, Writer, is_list, listed
from ._value import Value

# What messages call a text that is in no file.
_NO_FILE = "manifold"

_SHIPPED = dict(_native.Surface.shipped())


class Description(Value):
    """A surface file, with values for its parameters."""

    def __init__(
        self,
        *,
        coordinates: str | Iterable[Formula],
        ds2: Formula = None,
        metric: Any = None,
        embedding: Iterable[Formula] | None = None,
        implicit: Formula = None,
        name: str | None = None,
        parameters: Mapping[Any, Formula] | None = None,
        definitions: Mapping[Any, Formula] | None = None,
        functions: Iterable[Formula] | None = None,
        periods: Mapping[Any, Formula] | None = None,
        domain: Iterable[Formula] | None = None,
        enforce_domain: bool | None = None,
        events: Mapping[str, Formula] | None = None,
        view: Iterable[Formula] | None = None,
    ) -> None:
        """The keywords are the keys of a surface file. Give one of `ds2`, `metric`, `embedding`, `implicit`.

        A formula is text, a number or a SymPy expression, and `metric` may be a SymPy matrix.
        """
        keys = {
            "name": name,
            "coordinates": re.findall(r"[^\s,]+", coordinates)
            if isinstance(coordinates, str)
            else coordinates,
            "ds2": ds2,
            "metric": metric,
            "embedding": embedding,
            "implicit": implicit,
            "functions": functions,
            "periods": periods,
            "domain": domain,
            "enforce_domain": enforce_domain,
            "view": view,
            "parameters": parameters,
            "definitions": definitions,
            "events": events,
        }
        for key in ("coordinates", "embedding", "functions", "domain", "view"):
            keys[key] = listed(keys[key])
        writer = Writer()
        if functions is None:
            keys["functions"] = _undefined_functions(keys, writer) or None
        text = writer.document(keys)
        self._begin(source_of(_NO_FILE, text), tuple(sorted(writer.symbols.items())))

    def _begin(self, source: Source, symbols: tuple[tuple[str, Any], ...]) -> None:
        self._source, self._symbols, self._surface = source, symbols, source.surface
        self._kernels: dict[bool, _native.Kernel] = {}
        self._require_declared(symbols)

    def _require_declared(self, symbols: Iterable[tuple[str, Any]]) -> None:
        """The file's reader refuses any other unknown name, but takes these for constants."""
        for name in {"e", "pi", "π"}.intersection(name for name, _ in symbols):
            if not self._surface.declares(name):
                raise Error(f"the symbol `{name}` has no value: declare it under `parameters`")

    @classmethod
    def _of(
        cls,
        file_name: str,
        text: str,
        values: tuple[tuple[str, float], ...] = (),
        symbols: tuple[tuple[str, Any], ...] = (),
    ) -> Self:
        self = cls.__new__(cls)
        self._begin(source_of(file_name, text), symbols)
        return self.with_parameters(dict(values)) if values else self

    @classmethod
    def parse(cls, text: str) -> Self:
        """From the text of a surface file."""
        return cls._of(_NO_FILE, text)

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> Self:
        """From a surface file. The manifold keeps its text, and so needs the file no longer."""
        return cls._of(os.path.basename(path), _native.Surface.text_of(path))

    @classmethod
    def shipped(cls, name: str) -> Self:
        """One of the files that come with Boaga, such as `"torus"`."""
        if name not in _SHIPPED:
            raise Error(f"there is no shipped file {name!r}; there are {', '.join(_SHIPPED)}")
        return cls._of(f"{name}.toml", _SHIPPED[name])

    def with_parameters(self, values: Mapping[Any, Formula] | None = None, /, **named: Formula) -> Self:
        """The same manifold with other values of some parameters. Nothing is derived again.

        A value is a number, or a constant expression such as `"1/297"`.
        """
        writer, order = Writer(), list(self.parameters)
        given = [*self._values, *(values or {}).items(), *named.items()]
        written = {writer.formula(name): writer.formula(value) for name, value in given}
        # Periods are checked after each value, so the order must not depend on earlier calls.
        in_order = [(name, written.pop(name)) for name in order if name in written]
        other = type(self).__new__(type(self))
        other._begin(self._source, self._symbols)
        other._surface = self._source.surface.with_values([*written.items(), *in_order])
        return other

    @cached_property
    def _values(self) -> tuple[tuple[str, float], ...]:
        """Those that differ from the file's."""
        pairs = zip(self._surface.parameters, self._source.surface.parameters, strict=True)
        return tuple(ours for ours, theirs in pairs if ours != theirs)

    def _kernel(self, velocity: bool) -> _native.Kernel:
        if velocity not in self._kernels:
            kernel = self._source.kernel(velocity)
            self._kernels[velocity] = kernel.with_values(self._values) if self._values else kernel
        return self._kernels[velocity]

    def _recipe(self) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        return type(self)._of, (self._source.file_name, self.text, self._values, self._symbols)

    def __repr__(self) -> str:
        parameters = "".join(f"; {name} = {value!r}" for name, value in self.parameters.items())
        return f"<{type(self).__name__} {self.name} ({', '.join(self.coordinates)}){parameters}>"

    @property
    def name(self) -> str:
        """Its `name`, or else that of its file."""
        return self._surface.name

    @property
    def coordinates(self) -> tuple[str, ...]:
        """The names of the coordinates. An implicit surface has three."""
        return tuple(self._surface.coordinates)

    @property
    def parameters(self) -> dict[str, float]:
        """The value of each parameter. `with_parameters` gives others."""
        return dict(self._surface.parameters)

    @property
    def text(self) -> str:
        """Its surface file, with the parameters as they were first given."""
        return self._source.text


def _undefined_functions(keys: dict[str, Any], writer: Writer) -> list[str]:
    """SymPy's functions such as a(t) that no definition gives a formula."""
    if "sympy" not in sys.modules:
        return []
    from ._sympy import undefined_calls

    def head(call: Formula) -> str:
        return writer.formula(call).partition("(")[0]

    defined = {head(key) for key in keys["definitions"] or ()}
    return [writer.formula(call) for call in undefined_calls(_leaves(keys)) if head(call) not in defined]


def _leaves(value: Any) -> list[Any]:
    if not is_list(value) or hasattr(value, "atoms"):
        return [value]
    return [
        leaf for part in (value.values() if isinstance(value, Mapping) else value) for leaf in _leaves(part)
    ]
