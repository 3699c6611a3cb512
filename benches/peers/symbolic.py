"""SymPy's way to the series coefficients of the triaxial embedding: `diff`, then `cse`."""

import time

import numpy as np
import sympy as sp
from serve import Array, Run, serve
from sympy.core.cache import clear_cache


def derivation(inputs: Array) -> Run:
    """From the order, a point and the coordinates' rates, the coordinates' higher derivatives.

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


if __name__ == "__main__":
    serve({"derive": derivation})
