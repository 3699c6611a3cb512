"""NumKong's vectorised Vincenty, at its fastest: radians in, and an output that exists already."""

import os
import time

import numkong
import numpy as np
from serve import Array, Run, serve

# For each value of BOAGA_SIMD, the kernels that would give NumKong wider vectors than ours.
WIDER = {"avx2": ["skylake"], "portable": ["skylake", "haswell"]}


def distances(columns: Array) -> Run:
    """Takes the latitudes and longitudes of the starts, then those of the ends, in degrees."""
    for name in WIDER.get(os.environ.get("BOAGA_SIMD", ""), []):
        numkong.disable_capability(name)
    lat1, lon1, lat2, lon2 = np.radians(columns).reshape(4, -1)
    lengths = np.empty_like(lat1)

    def run() -> tuple[float, Array]:
        start = time.perf_counter()
        numkong.vincenty(lat1, lon1, lat2, lon2, out=lengths)
        return time.perf_counter() - start, lengths

    return run


if __name__ == "__main__":
    serve({"distance": distances})
