"""The equations of geodesics for heyoka, in each form that someone who wants speed would try."""

import tomllib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import heyoka as hy

Expr = Any
Gradient = Callable[[Expr, Sequence[Expr]], list[Expr]]
ROOT = Path(__file__).parents[2]


@dataclass
class Form:
    """A system whose first variables are the coordinates. Its constants of motion are parameters."""

    system: list[tuple[Expr, Expr]]
    row: list[Expr]
    """The numbers of one of Boaga's rays."""
    start: list[Expr]
    """The variables and then the parameters, in terms of `row`."""
    events: list[Expr] = field(default_factory=list)


def forward(f: Expr, x: Sequence[Expr]) -> list[Expr]:
    return [hy.diff(f, each) for each in x]


def reverse(f: Expr, x: Sequence[Expr]) -> list[Expr]:
    return list(hy.diff_tensors([f], diff_args=list(x), diff_order=1).gradient)


def dot(a: Sequence[Expr], b: Sequence[Expr]) -> Expr:
    return hy.sum([p * q for p, q in zip(a, b, strict=True)])


class Chart:
    """A surface file of two coordinates."""

    def __init__(self, name: str) -> None:
        folder = ROOT / ("metrics" if name == "torus" else "benches/surfaces")
        file = tomllib.loads((folder / f"{name}.toml").read_text())
        self.x, self.v, self.p = (
            hy.make_vars(*(kind + c for c in file["coordinates"])) for kind in ("", "d", "p")
        )
        self.theta = hy.expression("theta")
        self.names = {str(x): x for x in self.x} | {f: getattr(hy, f) for f in ("sin", "cos", "exp", "tanh")}
        self.names |= {key: float(value) for key, value in file.get("parameters", {}).items()}
        for head, text in file.get("definitions", {}).items():
            key, _, arguments = head.removesuffix(")").partition("(")
            self.names[key] = self.read(f"lambda {arguments}: {text}" if arguments else text)
        self.position = [self.read(text) for text in file.get("embedding", [])]
        if self.position:
            self.tangents = list(zip(*(forward(y, self.x) for y in self.position), strict=True))
            self.g = [[dot(a, b) for b in self.tangents] for a in self.tangents]
        else:
            ds2 = self.read(f"lambda {self.v[0]}, {self.v[1]}: {file['ds2']}")
            zero, one = hy.expression(0.0), hy.expression(1.0)
            cross = hy.diff(hy.diff(ds2(*self.v), self.v[0]), self.v[1]) * 0.5
            self.g = [[ds2(one, zero), cross], [cross, ds2(zero, one)]]

    def read(self, text: str) -> Expr:
        return eval("(" + text.replace("^", "**") + ")", self.names)

    def raised(self, p: Sequence[Expr]) -> list[Expr]:
        (e, f), (_, g) = self.g
        if f == hy.expression(0.0):
            return [p[0] / e, p[1] / g]
        return [(g * p[0] - f * p[1]) / (e * g - f**2), (e * p[1] - f * p[0]) / (e * g - f**2)]

    def form(self, second: Sequence[Expr], velocity: Sequence[Expr], change: Sequence[Expr]) -> Form:
        """The form in the point and `second`: the velocity or the momentum."""
        (e, f), (_, g) = self.g
        across = hy.sin(self.theta) / hy.sqrt(e * (e * g - f**2))
        start = [hy.cos(self.theta) / hy.sqrt(e) - f * across, e * across]
        if second is self.p:
            start = [dot(row, start) for row in self.g]
        moving = sorted(range(2), key=lambda i: change[i] == hy.expression(0.0))
        constants = {second[i]: hy.par[0] for i in moving if change[i] == hy.expression(0.0)}
        system = [*zip(self.x, velocity, strict=True), *((second[i], change[i]) for i in moving)]
        system = [(x, hy.subs(rate, constants)) for x, rate in system[: 4 - len(constants)]]
        return Form(system, [*self.x, self.theta], [*self.x, *(start[i] for i in moving)])

    def forms(self, gradient: Gradient) -> list[Form]:
        """From the Hamiltonian, from the Lagrangian, and from the acceleration in space."""
        x, v, p, velocity = self.x, self.v, self.p, self.raised(self.p)
        (e, f), (_, g) = self.g
        energy = e * v[0] ** 2 + 2.0 * f * v[0] * v[1] + g * v[1] ** 2
        force = [hy.subs(part, dict(zip(v, velocity, strict=True))) for part in gradient(0.5 * energy, x)]
        forms = [self.form(p, velocity, gradient(-0.5 * dot(p, velocity), x)), self.form(p, velocity, force)]
        if self.position:
            bending = [dot(gradient(dot(gradient(y, x), v), x), v) for y in self.position]
            forms.append(self.form(v, v, self.raised([-dot(tangent, bending) for tangent in self.tangents])))
            if self.position[:2] == x:
                slope = gradient(self.position[2], x)
                pull = -bending[2] / (1.0 + slope[0] ** 2 + slope[1] ** 2)
                forms.append(self.form(v, v, [pull * part for part in slope]))
        elif e == g:
            # The speed is 1, so the force needs no velocity.
            forms.append(
                self.form(p, velocity, [part / self.names["n"] for part in gradient(self.names["n"], x)])
            )
        return forms


def torus_by_angle() -> Form:
    u, v, theta = hy.make_vars("u", "v", "theta")
    across = hy.sin(theta) / (3.0 + hy.cos(u))
    return Form([(u, hy.cos(theta)), (v, across), (theta, hy.sin(u) * across)], [u, v, theta], [u, v, theta])


def triaxial() -> Form:
    """In space, with Joachimsthal's integral."""
    point, velocity = hy.make_vars("x", "y", "z"), hy.make_vars("vx", "vy", "vz")
    weights = [0.5, 1.0, 2.0]
    slope = hy.sum([w * w * x**2 for w, x in zip(weights, point, strict=True)])
    integral = slope * dot(weights, [v**2 for v in velocity])
    pull = hy.par[0] * slope**-2.0
    change = [-w * (pull * x) for w, x in zip(weights, point, strict=True)]
    row = [*point, *velocity]
    return Form(list(zip(row, [*velocity, *change], strict=True)), row, [*row, integral])


def kerr(has_events: bool, gradient: Gradient, knows_mass: bool) -> Form:
    """The Hamiltonian. Its constant momenta are parameters, and so is its own value if it `knows_mass`."""
    row = hy.make_vars("t", "r", "theta", "phi", "vt", "vr", "vtheta", "vphi")
    (t, r, theta, phi, vt, vr, vtheta, vphi), (pr, ptheta) = row, hy.make_vars("pr", "ptheta")
    a, pt, pphi, sin2 = 0.9, hy.par[0], hy.par[1], hy.sin(theta) ** 2
    sigma, delta, ring = r**2 + a * a - a * a * sin2, r**2 - 2.0 * r + a * a, r**2 + a * a
    polar, radial = pphi / sin2 + a * pt, (ring * pt + a * pphi) / delta
    potential = pphi**2 / sin2 + 2.0 * a * pt * pphi + (a * pt) ** 2 * sin2 - radial * (ring * pt + a * pphi)
    numerator = 0.5 * (delta * pr**2 + ptheta**2 + potential)
    if knows_mass:
        force = [-part / sigma for part in gradient(numerator - hy.par[2] * sigma, [r, theta])]
    else:
        force = gradient(-numerator / sigma, [r, theta])
    velocity = [a * pphi + a * a * pt * sin2 - ring * radial, delta * pr, ptheta, polar - a * radial]
    system = list(zip([t, r, theta, phi, pr, ptheta], [*(v / sigma for v in velocity), *force], strict=True))

    time, turn = delta / sigma * (vt - a * sin2 * vphi), sin2 / sigma * (ring * vphi - a * vt)
    p = [-time - a * turn, sigma / delta * vr, sigma * vtheta, a * sin2 * time + ring * turn]
    start = [t, r, theta, phi, p[1], p[2], p[0], p[3], *([0.5 * dot(p, row[4:])] if knows_mass else [])]
    events = [theta - 1.5707963267948966, r - 1.01 * (1.0 + (1.0 - a * a) ** 0.5)]
    return Form(system, row, start, events if has_events else [])


def forms(name: str) -> list[Form]:
    """The forms for the benchmark of that name."""
    if name == "triaxial":
        return [triaxial()]
    if name.startswith("kerr"):
        return [kerr(name == "kerr-rays", way, mass) for way in (forward, reverse) for mass in (False, True)]
    chart = Chart(name)
    return chart.forms(forward) + chart.forms(reverse) + ([torus_by_angle()] if name == "torus" else [])
