"""heyoka's batch integrator, in its fastest form and at its fastest setting.

Only the time inside its calls counts, less what Python adds to each. Compilation does not count.
"""

import sys
import time

import heyoka as hy
import numpy as np
from equations import Form, forms
from serve import Array, Run, serve

# The rows on which the forms and the settings are tried.
TRIAL = 128


class Batch:
    """One integrator, with a path in each of `width` lanes."""

    def __init__(self, form: Form, width: int, compact: bool) -> None:
        self.form, self.width = form, width
        self.start = hy.cfunc(form.start, vars=form.row, compact_mode=True)
        self.integrator = hy.taylor_adaptive_batch(
            form.system,
            np.ones((len(form.system), width)),
            t_events=[hy.t_event_batch(event) for event in form.events],
            compact_mode=compact,
            fast_math=True,
        )

    def fill(self, lane: int, start: Array) -> None:
        count = len(self.form.system)
        self.integrator.state[:, lane], self.integrator.pars[:, lane] = start[:count], start[count:]
        if self.form.events:
            self.integrator.reset_cooldowns(lane)

    def call(self, goals: list[float], max_steps: int = 0) -> float:
        begin = time.perf_counter()
        self.integrator.propagate_until(goals, max_steps=max_steps)
        return time.perf_counter() - begin

    def overhead(self, start: Array) -> float:
        """What a call costs beyond its steps: twice a call of one step, less a call of two."""

        def steps(count: int) -> float:
            for lane in range(self.width):
                self.fill(lane, start)
            self.integrator.set_time(0.0)
            return self.call([1e9] * self.width, count)

        return max(0.0, float(np.median([2 * steps(1) - steps(2) for _ in range(101)])))

    def follow(self, rows: Array) -> tuple[float, Array]:
        """The seconds and the ends. A call returns when all its paths have arrived, or at an event.

        So paths of like length go together, and a lane whose path has ended gets the next one.
        """
        starts = self.start(np.ascontiguousarray(rows[:, :-1].T)).T
        overhead, seconds, ends = self.overhead(starts[0]), 0.0, np.empty((len(rows), len(self.form.system)))
        waiting = np.argsort(rows[:, -1]).tolist()
        lanes: dict[int, int] = {}
        times, goals = np.zeros(self.width), [0.0] * self.width
        while waiting or lanes:
            for lane in set(range(self.width)) - set(lanes):
                times[lane], goals[lane] = 0.0, 0.0
                if waiting:
                    lanes[lane] = waiting.pop()
                    self.fill(lane, starts[lanes[lane]])
                    goals[lane] = rows[lanes[lane], -1]
            self.integrator.set_time(times)
            seconds += self.call(goals) - overhead
            times, outcomes = self.integrator.time.copy(), self.integrator.propagate_res
            for lane in [lane for lane in lanes if outcomes[lane][0] != hy.taylor_outcome.success]:
                ends[lanes.pop(lane)] = self.integrator.state[:, lane]
        return seconds, ends


def fastest(name: str, numbers: Array) -> Run:
    """The form is chosen in compact mode, which compiles quickly; then its mode and its width."""
    candidates, width = forms(name), hy.recommended_simd_size()
    rows = numbers.reshape(-1, len(candidates[0].row) + 1)

    def trial(batch: Batch) -> float:
        return min(batch.follow(rows[:TRIAL])[0] for _ in range(3))

    ranked = sorted((Batch(form, 2 * width, True) for form in candidates), key=trial)
    best = ranked[0]
    # In the other mode, small systems may rank otherwise.
    if len(best.integrator.decomposition) < 100:
        best = min((Batch(batch.form, width, False) for batch in ranked), key=trial)
    settings = [(width, False), (2 * width, False), (width, True), (2 * width, True), (4 * width, True)]
    best = min((Batch(best.form, *setting) for setting in settings), key=trial)
    positions = len(best.form.row) // 2 + (len(best.form.row) == 3)

    def run() -> tuple[float, Array]:
        seconds, ends = best.follow(rows)
        return seconds, ends[:, :positions]

    return run


if __name__ == "__main__":
    serve({sys.argv[1]: lambda numbers: fastest(sys.argv[1], numbers)})
