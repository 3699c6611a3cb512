"""PROJ's transverse Mercator through pyproj, at its fastest: whole arrays, converted in place."""

import time

import numpy as np
from pyproj import Proj, Transformer
from pyproj.enums import TransformDirection
from serve import Array, Run, serve

ZONE = "+proj=tmerc +lon_0=9 +k_0=0.9996 +x_0=500000 +ellps=WGS84"

# The series in the longitude, which is good inside a zone.
APPROX = f"{ZONE} +approx"


def converting(rows: Array, definition: str, direction: TransformDirection) -> Run:
    """Converts rows of longitude and latitude, or of easting and northing."""
    transformer = Transformer.from_pipeline(definition)

    def run() -> tuple[float, Array]:
        first, second = rows[0::2].copy(), rows[1::2].copy()
        start = time.perf_counter()
        first, second = transformer.transform(first, second, direction=direction, inplace=True)
        seconds = time.perf_counter() - start
        return seconds, np.column_stack([first, second])

    return run


def with_factors(rows: Array) -> Run:
    """Converts rows of longitude and latitude, and returns their convergence and scale."""
    projection, convert = Proj(ZONE), converting(rows, ZONE, TransformDirection.FORWARD)
    longitudes, latitudes = rows[0::2].copy(), rows[1::2].copy()

    def run() -> tuple[float, Array]:
        start = time.perf_counter()
        factors = projection.get_factors(longitudes, latitudes)
        seconds = time.perf_counter() - start
        found = np.column_stack([factors.meridian_convergence, factors.meridional_scale])
        return seconds + convert()[0], found

    return run


if __name__ == "__main__":
    serve(
        {
            "forward": lambda rows: converting(rows, ZONE, TransformDirection.FORWARD),
            "reverse": lambda rows: converting(rows, ZONE, TransformDirection.INVERSE),
            "approx-forward": lambda rows: converting(rows, APPROX, TransformDirection.FORWARD),
            "approx-reverse": lambda rows: converting(rows, APPROX, TransformDirection.INVERSE),
            "factors": with_factors,
        }
    )
