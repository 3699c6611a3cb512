"""The Python end of a comparison; `python.rs` is the other."""

import sys
from collections.abc import Callable, Mapping

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# One run of a job: the seconds that count, and the results.
Run = Callable[[], tuple[float, Array]]


def serve(jobs: Mapping[str, Callable[[Array], Run]]) -> None:
    """Prepares the job named on the command line from a line of numbers, then answers requests."""
    run = jobs[sys.argv[1]](np.array(sys.stdin.readline().split(), dtype=np.float64))
    print(flush=True)
    results: Array = np.empty(0)
    for request in sys.stdin:
        if request.strip() == "time":
            seconds, results = run()
            print(seconds, flush=True)
        else:
            print(*results.ravel().tolist(), flush=True)
