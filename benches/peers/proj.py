"""PROJ's transverse Mercator through pyproj, at its fastest: whole arrays, converted in place."""

import time

import numpy as np
from pyproj import Transformer
from pyproj.enums import TransformDirection
from serve import Array, Run, serve

ZONE = "+proj=tmerc +lon_0=9 +k_0=0.9996 +x_0=500000 +ellps=WGS84"


def converting(rows: Array, direction: TransformDirection) -> Run:
    """Converts rows of longitude and latitude, or of easting and northing."""
    transformer = Transformer.from_pipeline(ZONE)

    def run() -> tuple[float, Array]:
        first, second = rows[0::2].copy(), rows[1::2].copy()
        start = time.perf_counter()
        first, second = transformer.transform(first, second, direction=direction, inplace=True)
        seconds = time.perf_counter() - start
        return seconds, np.column_stack([first, second])

    return run


if __name__ == "__main__":
    serve(
        {
            "tm-forward": lambda rows: converting(rows, TransformDirection.FORWARD),
            "tm-reverse": lambda rows: converting(rows, TransformDirection.INVERSE),
        }
    )
