"""SymPy's ways to the series of a geodesic: as a program, and as closed forms."""

import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import sympy as sp
from serve import Array, Run, serve
from sympy.core.cache import clear_cache
from sympy.polys.rings import PolyElement


def series(inputs: Array) -> Run:
    """From the order, a point and the coordinates' rates, the coordinates' higher derivatives.

    The surface is the triaxial embedding, and the way is `diff`, then `cse`.
    SymPy is dozens of times faster with the rates as variables than with the direction's angle.
    """
    order = int(inputs[0])

    def run() -> tuple[float, Array]:
        clear_cache()
        begin = time.perf_counter()
        symbols = u, v, du, dv, a, b, c = sp.symbols("u v du dv a b c")
        position = sp.Matrix([a * sp.cos(u) * sp.cos(v), b * sp.cos(u) * sp.sin(v), c * sp.sin(u)])
        along_u, along_v = position.diff(u), position.diff(v)
        e, f, g = along_u.dot(along_u), along_u.dot(along_v), along_v.dot(along_v)
        bend = along_u.diff(u) * du**2 + 2 * along_u.diff(v) * du * dv + along_v.diff(v) * dv**2
        p, q, determinant = bend.dot(along_u), bend.dot(along_v), e * g - f**2
        derivatives = [(f * q - g * p) / determinant, (f * p - e * q) / determinant]
        rates = {u: du, v: dv, du: derivatives[0], dv: derivatives[1]}
        for _ in range(order - 2):
            derivatives += [
                sum(last.diff(x) * rate for x, rate in rates.items()) for last in derivatives[-2:]
            ]
        steps, results = sp.cse(derivatives)
        seconds = time.perf_counter() - begin

        values = {name: sp.Float(x, 30) for name, x in zip(symbols, inputs[1:], strict=True)}
        for name, formula in steps:
            values[name] = formula.xreplace(values)
        return seconds, np.array([float(result.xreplace(values)) for result in results])

    return run


@dataclass
class Chart:
    """A metric in plain symbols, which SymPy takes faster than functions and roots."""

    metric: tuple[sp.Expr, sp.Expr, sp.Expr]
    root_e: sp.Expr
    area: sp.Expr
    # The derivatives of each symbol with respect to u and v.
    slopes: dict[sp.Symbol, tuple[sp.Expr, sp.Expr]]

    def partial(self, f: sp.Expr, i: int) -> sp.Expr:
        return sp.Add(*(f.diff(x) * self.slopes[x][i] for x in f.free_symbols & self.slopes.keys()))


def closed_forms(chart: Chart, order: int) -> list[PolyElement]:
    """The coefficients of the powers of cos θ and sin θ in the highest derivatives of u, v and θ.

    They are sparse polynomials with whole exponents of either sign, on which SymPy is many times faster
    than on expressions. They are collected, but not cancelled or factored.
    """
    (e, f, g), d, (cos, sin) = chart.metric, chart.partial, sp.symbols("cos sin")
    du, dv = (cos - sin * f / chart.area) / chart.root_e, sin * chart.root_e / chart.area
    bend = (2 * e * d(f, 0) - e * d(e, 1) - f * d(e, 0)) * du + (e * d(g, 0) - f * d(e, 1)) * dv
    symbols = [sin, cos, *sorted(sp.Tuple(*chart.metric, *chart.slopes.items()).free_symbols, key=str)]
    ring = sp.ring(symbols, sp.QQ)[0]

    def polynomial(formula: sp.Expr) -> PolyElement:
        terms = (term.as_coeff_Mul() for term in sp.Add.make_args(sp.expand(formula)))
        powers = ((rest.as_powers_dict(), number) for number, rest in terms)
        return ring.from_dict({tuple(int(of[x]) for x in symbols): number for of, number in powers})

    state = [polynomial(x) for x in (du, dv, -bend / (2 * e * chart.area))]
    rates = {ring(sin): ring(cos) * state[2], ring(cos): -ring(sin) * state[2]}
    for x, (by_u, by_v) in chart.slopes.items():
        rates[ring(x)] = polynomial(by_u) * state[0] + polynomial(by_v) * state[1]
    for _ in range(order - 1):
        state = [sum((y.diff(x) * rate for x, rate in rates.items()), ring.zero) for y in state]
    return [
        ring.from_dict({(0, 0, *powers[2:]): number for powers, number in y.items() if powers[0] == k})
        for y in state
        for k in range(order + 1)
    ]


def timed(chart: Callable[[], Chart], order: int, values: dict[str, sp.Expr]) -> Run:
    """Derives the forms of `chart`, and gives those of u and v with `values` for the symbols."""

    def run() -> tuple[float, Array]:
        clear_cache()
        begin = time.perf_counter()
        forms = closed_forms(chart(), order)
        seconds = time.perf_counter() - begin
        known = {sp.Symbol(name): value for name, value in values.items()}
        return seconds, np.array([float(form.as_expr().xreplace(known)) for form in forms[: 2 * order + 2]])

    return run


def spheroid(inputs: Array) -> Run:
    """From the order, a latitude, a and f."""

    def chart() -> Chart:
        a, p, e2, s, c, w = sp.symbols("a p e2 s c w")
        rho, r = p / w**3, a * c / w
        slopes = {s: (c, sp.S.Zero), c: (-s, sp.S.Zero), w: (-e2 * s * c / w, sp.S.Zero)}
        return Chart((rho**2, sp.S.Zero, r**2), rho, rho * r, slopes)

    phi, a, f = (sp.Float(x, 30) for x in inputs[1:])
    e2, s = f * (2 - f), sp.sin(phi)
    values = {"a": a, "p": a * (1 - e2), "e2": e2, "s": s, "c": sp.cos(phi), "w": sp.sqrt(1 - e2 * s**2)}
    return timed(chart, int(inputs[0]), values)


def general(inputs: Array) -> Run:
    """Any E, F and G. The order is followed by a point and the axes of an ellipsoid, for their values."""
    order = int(inputs[0])
    jets = [(name, i, j) for name in "EFG" for i in range(order + 1) for j in range(order + 1 - i)]

    def chart() -> Chart:
        def jet(name: str, i: int = 0, j: int = 0) -> sp.Symbol:
            return sp.Symbol(f"{name}{i}{j}")

        (e, f, g), root_e, area = map(jet, "EFG"), sp.Symbol("root_e"), sp.Symbol("area")
        slopes = {
            jet(name, i, j): (jet(name, i + 1, j), jet(name, i, j + 1))
            for name, i, j in jets
            if i + j < order
        }
        chart = Chart((e, f, g), root_e, area, slopes)
        for root, square in [(root_e, e), (area, e * g - f**2)]:
            slopes[root] = (chart.partial(square, 0) / (2 * root), chart.partial(square, 1) / (2 * root))
        return chart

    (u, v), (*point, a, b, c) = sp.symbols("u v"), (sp.Float(x, 30) for x in inputs[1:])
    position = sp.Matrix([a * sp.cos(u) * sp.cos(v), b * sp.cos(u) * sp.sin(v), c * sp.sin(u)])
    along_u, along_v = position.diff(u), position.diff(v)
    metric = {"E": along_u.dot(along_u), "F": along_u.dot(along_v), "G": along_v.dot(along_v)}
    at = dict(zip((u, v), point, strict=True))
    values = {f"{name}{i}{j}": metric[name].diff(u, i, v, j).xreplace(at) for name, i, j in jets}
    e, f, g = (values[f"{name}00"] for name in "EFG")
    return timed(chart, order, values | {"root_e": sp.sqrt(e), "area": sp.sqrt(e * g - f**2)})


if __name__ == "__main__":
    serve({"series": series, "spheroid": spheroid, "general": general})
