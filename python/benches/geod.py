"""Times `Geod.inv` against pyproj's, on one thread. `scripts/bench python` runs it."""

import statistics
import timeit
from collections.abc import Callable
from typing import Any

import numpy as np
import pyproj

import boaga

ROWS = 1_000_000
SINGLES = 20_000
REPEATS = 15


def race(name: str, rows: int, ours: Callable[[], Any], theirs: Callable[[], Any]) -> None:
    """Prints `name ratio`, as the other comparisons do. Each side returns its distances."""
    difference = np.max(np.abs(np.subtract(ours(), theirs())))
    rounds = [[timeit.timeit(side, number=1) for side in (ours, theirs)] for _ in range(REPEATS)]
    ratio = statistics.median(peer / our for our, peer in rounds)
    our, peer = np.median(rounds, axis=0) * 1e9 / rows
    print(f"{name} {ratio:.2f}  boaga {our:.1f} ns;  pyproj {peer:.1f} ns;  difference {difference:.1e} m")


def main() -> None:
    random = np.random.default_rng(4)
    lon1, lon2 = random.uniform(-180, 180, (2, ROWS))
    lat1, lat2 = np.degrees(np.arcsin(random.uniform(-1, 1, (2, ROWS))))
    columns = (lon1, lat1, lon2, lat2)
    ours, theirs = boaga.Geod(ellps="WGS84"), pyproj.Geod(ellps="WGS84")
    race("python-inv", ROWS, lambda: ours.inv(*columns, threads=1)[2], lambda: theirs.inv(*columns)[2])

    rows = np.column_stack(columns)[:SINGLES].tolist()
    race(
        "python-inv-scalar",
        SINGLES,
        lambda: [ours.inv(a, b, c, d)[2] for a, b, c, d in rows],
        lambda: [theirs.inv(a, b, c, d)[2] for a, b, c, d in rows],
    )


if __name__ == "__main__":
    main()
