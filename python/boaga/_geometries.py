"""Takes arrays of Shapely geometries apart into chains of vertices, and sums the chains' sizes."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arrays import Array, Values
from ._errors import GeodError

# Geometries are taken apart this many at a time, so that the copies of their vertices stay small.
_AT_ONCE = 32768

# Shapely's type ids: below this are points and lines, and above it collections.
_POLYGON = 3


class Chains(NamedTuple):
    """Chain i has the vertices from `offsets[i]` up to `offsets[i + 1]`."""

    lat: Array
    lon: Array
    offsets: NDArray[np.int64]
    is_ring: NDArray[np.bool_]
    is_hole: NDArray[np.bool_]


def total(
    geometries: Any, radians: bool, count: int, sizes: Callable[[Chains], Sequence[Array]]
) -> list[Values]:
    """For each geometry, the sums over its chains of `count` sizes. A missing one has NaN."""
    import shapely

    crs = getattr(geometries, "crs", None)
    if getattr(crs, "is_projected", False):
        raise GeodError("the geometries are projected; convert them to longitude and latitude with to_crs")
    given = np.asarray(geometries, dtype=object)
    flat = given.reshape(-1)
    if (given.ndim == 0 and given[()] is None) or not np.all(shapely.is_valid_input(flat)):
        raise GeodError("Invalid geometry provided.")
    sums = np.zeros((count, flat.size))
    for first in range(0, flat.size, _AT_ONCE):
        slab = flat[first : first + _AT_ONCE]
        for owners, parts, is_ring, is_hole in _simple_parts(slab):
            lon, lat = shapely.get_coordinates(parts).T
            if radians:
                lon, lat = np.degrees(lon), np.degrees(lat)
            offsets = np.concatenate([[0], np.cumsum(shapely.get_num_coordinates(parts), dtype=np.int64)])
            for row, size in zip(sums, sizes(Chains(lat, lon, offsets, is_ring, is_hole)), strict=True):
                row[first : first + slab.size] += np.bincount(owners, size, slab.size)
    sums[:, shapely.is_missing(flat)] = np.nan
    return [row.reshape(given.shape) if given.ndim else row.item() for row in sums]


def _simple_parts(parts: NDArray[Any]) -> Iterator[tuple[NDArray[Any], ...]]:
    """Groups of geometries of one chain each: their owners, themselves, and which are rings and holes."""
    import shapely

    owners = np.arange(parts.size)
    while parts.size:
        kinds = shapely.get_type_id(parts)
        has_holes = (kinds == _POLYGON) & (shapely.get_num_interior_rings(parts) > 0)
        is_simple = (kinds <= _POLYGON) & ~has_holes
        yield owners[is_simple], parts[is_simple], kinds[is_simple] == _POLYGON, has_holes[is_simple]
        if has_holes.any():
            rings, polygons = shapely.get_rings(parts[has_holes], return_index=True)
            is_hole = np.diff(polygons, prepend=-1) == 0
            yield owners[has_holes][polygons], rings, np.ones_like(is_hole), is_hole
        parts, collections = shapely.get_parts(parts[kinds > _POLYGON], return_index=True)
        owners = owners[kinds > _POLYGON][collections]
