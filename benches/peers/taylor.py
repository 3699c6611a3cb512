"""heyoka's batch integrator on the torus and the triaxial ellipsoid, at its fastest setting.

Each batch is a call from Python. The same loop with no length to cover is timed too, and taken off.
"""

import itertools
import time
from collections.abc import Sequence
from typing import Any

import heyoka as hy
import numpy as np
from serve import Array, Run, serve

System = list[tuple[Any, Any]]


def torus() -> System:
    """The equations in u, v and the direction, as Boaga's kernel has them."""
    u, v, theta = hy.make_vars("u", "v", "theta")
    ring, tube = hy.par[0], hy.par[1]
    across = hy.sin(theta) / (ring + tube * hy.cos(u))
    return [(u, hy.cos(theta) / tube), (v, across), (theta, hy.sin(u) * across)]


def triaxial() -> System:
    """The equations in space; the parameters are the axes to the power -2."""
    point, velocity = hy.make_vars("x", "y", "z"), hy.make_vars("vx", "vy", "vz")
    normal = [hy.par[i] * point[i] for i in range(3)]
    bending = hy.sum([hy.par[i] * velocity[i] ** 2 for i in range(3)])
    pull = -bending / hy.sum([part**2 for part in normal])
    return [*zip(point, velocity, strict=True), *((velocity[i], pull * normal[i]) for i in range(3))]


def batched(system: System, parameters: Sequence[float], rows: Array, width: int, fast: bool) -> Run:
    """Follows rows of a state and a length, `width` at a time."""
    table = rows.reshape(-1, width, len(system) + 1).transpose(0, 2, 1)
    starts, lengths = table[:, :-1].copy(), table[:, -1].copy()
    pars = np.repeat(np.array(parameters)[:, None], width, axis=1)
    integrator = hy.taylor_adaptive_batch(system, starts[0], pars=pars, fast_math=fast)
    state = integrator.state

    def timed(goals: list[list[float]]) -> tuple[float, Array]:
        ends = np.empty_like(starts)
        begin = time.perf_counter()
        for start, goal, end in zip(starts, goals, ends, strict=True):
            state[:] = start
            integrator.set_time(0.0)
            integrator.propagate_until(goal)
            end[:] = state
        return time.perf_counter() - begin, ends.transpose(0, 2, 1)

    def one_step() -> float:
        """Even a path of no length takes one step, which is heyoka's own work and not Python's."""
        times = []
        for steps in (1, 1001):
            state[:] = starts[0]
            integrator.set_time(0.0)
            begin = time.perf_counter()
            integrator.propagate_until(1e9, max_steps=steps)
            times.append(time.perf_counter() - begin)
        return (times[1] - times[0]) / 1000

    def run() -> tuple[float, Array]:
        overhead = timed(np.zeros_like(lengths).tolist())[0] - len(starts) * one_step()
        seconds, ends = timed(lengths.tolist())
        return seconds - overhead, ends

    return run


def fastest(system: System, parameters: Sequence[float], rows: Array) -> Run:
    """The best of the batch widths, with and without fast math."""
    widths = [hy.recommended_simd_size() * factor for factor in (1, 2, 4)]
    runs = [
        batched(system, parameters, rows, *setting) for setting in itertools.product(widths, (False, True))
    ]
    return min(runs, key=lambda run: sorted(run()[0] for _ in range(3))[1])


if __name__ == "__main__":
    serve(
        {
            "torus": lambda rows: fastest(torus(), [3.0, 1.0], rows),
            "triaxial": lambda rows: fastest(triaxial(), [0.5, 1.0, 2.0], rows),
        }
    )
