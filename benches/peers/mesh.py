"""Exact shortest lines on a mesh by pygeodesic. The mesh is built once; each search stops at its target."""

import time

import numpy as np
from pygeodesic.geodesic import PyGeodesicAlgorithmExact
from serve import Array, Run, serve


def torus(numbers: Array) -> Run:
    """Takes both radii, the steps round the tube and the axis, and both indices of each line's ends."""
    large, small = numbers[:2]
    rows, columns = numbers[2:4].astype(int)
    i, j = np.divmod(np.arange(rows * columns), columns)
    u, v = 2 * np.pi * i / rows, 2 * np.pi * j / columns
    radius = large + small * np.cos(u)
    points = np.column_stack([radius * np.cos(v), radius * np.sin(v), small * np.sin(u)])
    a, b, c, d = (
        (i + di) % rows * columns + (j + dj) % columns for di, dj in [(0, 0), (1, 0), (1, 1), (0, 1)]
    )
    mesh = PyGeodesicAlgorithmExact(
        points, np.vstack([np.column_stack([a, b, c]), np.column_stack([a, c, d])])
    )
    pairs = (numbers[4::2] * columns + numbers[5::2]).astype(int).reshape(-1, 2).tolist()

    def run() -> tuple[float, Array]:
        start = time.perf_counter()
        lengths = [mesh.geodesicDistance(source, target)[0] for source, target in pairs]
        return time.perf_counter() - start, np.array(lengths)

    return run


if __name__ == "__main__":
    serve({"torus": torus})
