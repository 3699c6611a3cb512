"""SymPy's expressions to and from the syntax of a surface file. Only a user of SymPy imports this."""

import itertools
import re
from collections.abc import Callable
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.printing.str import StrPrinter

from ._errors import Error
from ._native import Surface

_TOKEN = re.compile(r"[\d.]+e[-+]?\d+|[-+*/^(),]|[^-+*/^(),\s]+")

# The functions that SymPy spells otherwise.
_FUNCTIONS = {
    "abs": sympy.Abs,
    "min": sympy.Min,
    "max": sympy.Max,
    "ln": sympy.log,
    # SymPy's own are complex where x is negative.
    "cbrt": lambda x: sympy.real_root(x, 3),
    "lgamma": lambda x: sympy.loggamma(x) if x.is_positive else sympy.log(abs(sympy.gamma(x))),
}


class Printer(StrPrinter):  # type: ignore[misc]
    """Writes expressions, and adds each symbol and undefined function in them to `symbols`."""

    def __init__(self, symbols: dict[str, Any]) -> None:
        super().__init__({"order": "none"})
        self._symbols = symbols

    def formula(self, expression: Any) -> str:
        """`expression` as text."""
        if expression.has(sympy.I, sympy.oo, -sympy.oo, sympy.zoo, sympy.nan):
            raise Error(f"{expression} is not real and finite")
        # All are named first, since a symbol may take the name of the constant π.
        for symbol in expression.free_symbols:
            self._named(symbol)
        return str(self.doprint(expression))

    def _named(self, item: Any) -> str:
        # A name may be in LaTeX, as \theta and r_{s} are.
        name = re.sub(r"[\\{}]", "", item.name)
        if self._symbols.setdefault(name, item) != item:
            both = " and ".join(sympy.srepr(it) for it in (self._symbols[name], item))
            raise Error(f"{both} differ, but would both be named `{name}`")
        return name

    _print_Symbol = _print_Dummy = _named

    def _call(self, name: str, arguments: Any) -> str:
        return f"{name}({self.stringify(arguments, ', ')})"

    def _print_Function(self, call: Any) -> str:
        if isinstance(call, AppliedUndef):
            return self._call(self._named(call.func), call.args)
        return self._call(call.func.__name__.lower(), call.args)

    _print_Min = _print_Max = _print_Function

    def _print_loggamma(self, call: Any) -> str:
        return self._call("lgamma", call.args)

    def _print_Derivative(self, derivative: Any) -> str:
        return self._call("diff", [derivative.expr, *derivative.variables])

    def _print_Equality(self, equation: Any) -> str:
        return str(self.stringify(equation.args, " = "))

    def _print_Exp1(self, _: Any) -> str:
        return "exp(1)"

    def _print_Pi(self, _: Any) -> str:
        return "π" if "pi" in self._symbols else "pi"

    def _print_Float(self, number: Any) -> str:
        # SymPy prints 15 digits of a `float`, which are too few to give it back.
        return repr(float(number)) if number._prec <= 53 else str(number)


def undefined_calls(parts: list[Any]) -> list[Any]:
    """The calls such as a(t) in those of `parts` that are SymPy's."""
    found = (part.atoms(AppliedUndef) for part in parts if hasattr(part, "atoms"))
    return sorted(set().union(*found), key=str)


class Reader:
    """Reads the formulas that Boaga prints for `surface`. `symbols` are those that it was made of."""

    def __init__(self, surface: Surface, symbols: dict[str, Any]) -> None:
        self._surface, self._symbols = surface, symbols
        self._variables = {*surface.coordinates, *dict(surface.parameters)}
        # Those still to be read, the next one last.
        self._tokens: list[str] = []

    def page(self, page: dict[str, Any]) -> dict[str, Any]:
        """The parts of a page of JSON."""
        # The direction's closed forms have two indices even on an implicit surface.
        names = page["coordinates"][:2] if "direction" in page else page["coordinates"]
        readers: dict[str, Callable[[Any], Any]] = {
            "christoffel": lambda entries: self._tensor(entries, names, 3, 1),
            "riemann": lambda entries: self._tensor(entries, names, 4, -1),
            "coefficients": lambda entries: dict(map(self._coefficient, entries)),
            "positive": lambda entries: [self.formula(entry) for entry in entries],
            **dict.fromkeys(["ricci", "einstein"], lambda it: self._tensor(it, names, 2, 1).tomatrix()),
            **dict.fromkeys(["gauss_curvature", "scalar_curvature", "kretschmann"], self.formula),
        }
        return {key: readers[key](value) for key, value in page.items() if key in readers}

    def _tensor(self, entries: list[dict[str, Any]], names: list[str], rank: int, parity: int) -> Any:
        """A swap of the last two indices multiplies a component by `parity`."""
        found = {}
        for entry in entries:
            upper = [entry["upper"]] if "upper" in entry else []
            *first, a, b = map(names.index, upper + entry["lower"])
            found[*first, a, b] = value = self.formula(entry["expression"])
            found[*first, b, a] = parity * value
        indices = itertools.product(range(len(names)), repeat=rank)
        return sympy.Array([found.get(index, 0) for index in indices], (len(names),) * rank)

    def _coefficient(self, entry: dict[str, Any]) -> tuple[tuple[str, tuple[int, ...]], Any]:
        powers = entry["powers"] if "powers" in entry else (entry["cos"], entry["sin"])
        return (entry["of"], tuple(powers)), self.formula(entry["expression"])

    def formula(self, text: str) -> Any:
        """`sympify` would not do: it has its own meanings for names such as `lambda`, `E` and `gamma`."""
        self._tokens = ["", *reversed(_TOKEN.findall(text))]
        return self._sum()

    def _takes(self, mark: str) -> bool:
        return self._tokens[-1] == mark and bool(self._tokens.pop())

    def _sum(self) -> Any:
        terms = [self._product()]
        while self._tokens[-1] in ("+", "-"):
            terms.append(self._product())
        return sympy.Add(*terms)

    def _product(self) -> Any:
        factors = [-1 if self._takes("-") else 1]
        self._takes("+")
        factors.append(self._power())
        while self._tokens[-1] in ("*", "/"):
            factors.append(self._power() if self._tokens.pop() == "*" else 1 / self._power())
        return sympy.Mul(*factors)

    def _power(self) -> Any:
        base = self._atom()
        return base ** self._atom() if self._takes("^") else base

    def _atom(self) -> Any:
        if self._takes("("):
            return self._arguments()[0]
        word = self._tokens.pop()
        if word[0].isdecimal():
            return sympy.Rational(word)
        if self._takes("("):
            return (_FUNCTIONS.get(word) or getattr(sympy, word))(*self._arguments())
        return self._name(word)

    def _arguments(self) -> list[Any]:
        arguments = [self._sum()]
        while self._tokens.pop() == ",":
            arguments.append(self._sum())
        return arguments

    def _name(self, name: str) -> Any:
        if name in self._variables:
            return self._symbols.get(name, sympy.Symbol(name))
        partial = self._surface.partial(name)
        if partial is None:
            return {"pi": sympy.pi, "π": sympy.pi}[name]
        function = self._symbols.get(partial[0], sympy.Function(partial[0]))
        orders = [(self._name(variable), order) for variable, order in partial[1]]
        return function(*(variable for variable, _ in orders)).diff(*orders)
