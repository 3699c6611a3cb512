"""Ellipsoids of revolution."""

import math
from collections.abc import Callable, Sequence
from typing import Any, ClassVar, Unpack

import numpy as np

from . import _native
from ._arrays import Numbers, Values, as_array, as_doubles, broadcast
from ._calls import Options, solve
from ._errors import Error
from ._lines import Lines
from ._results import Intersection, Measures, Nearest, Polygon, Position


class Spheroid(Lines):
    """An ellipsoid of revolution with the equatorial radius `a` and the flattening `f`.

    `f` is negative if it is prolate. Angles are in degrees, azimuths run clockwise from north, and lengths
    are in the unit of `a`: metres for the named spheroids, such as `Spheroid.WGS84`.
    """

    WGS84: ClassVar["Spheroid"]
    GRS80: ClassVar["Spheroid"]
    INTERNATIONAL_1924: ClassVar["Spheroid"]
    BESSEL_1841: ClassVar["Spheroid"]
    AIRY_1830: ClassVar["Spheroid"]
    CLARKE_1866: ClassVar["Spheroid"]

    def __init__(self, a: float, f: float) -> None:
        self._body = _native.Spheroid(a, f)
        self._shape = (float(a), float(f))

    def _recipe(self) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        return type(self), self._shape

    def _call(self, name: str, count: int = 0) -> _native.Call:
        return self._body.call(name, count)

    @property
    def semi_major_axis(self) -> float:
        """The equatorial radius, a."""
        return self._shape[0]

    @property
    def flattening(self) -> float:
        """(a − b)/a."""
        return self._shape[1]

    @property
    def surface_area(self) -> float:
        """The area of the whole surface."""
        return self._body.surface_area()

    @property
    def rhumb(self) -> "Rhumb":
        """Its rhumb lines, which keep one azimuth."""
        return Rhumb(self)

    def distance(
        self, lat1: Numbers, lon1: Numbers, lat2: Numbers, lon2: Numbers, **options: Unpack[Options]
    ) -> Values:
        """The distance of `inverse`, without the cost of its azimuths."""
        return solve(self._call("distance"), (lat1, lon1, lat2, lon2), **options)[0]

    def measures(
        self, lat1: Numbers, lon1: Numbers, lat2: Numbers, lon2: Numbers, **options: Unpack[Options]
    ) -> Measures:
        """The reduced length, the geodesic scales, the area and the arc of the line of `inverse`."""
        return Measures(*solve(self._call("measures"), (lat1, lon1, lat2, lon2), **options))

    def direct_measures(
        self, lat: Numbers, lon: Numbers, azimuth: Numbers, distance: Numbers, **options: Unpack[Options]
    ) -> Measures:
        """The same measures of the line of `direct`."""
        return Measures(*solve(self._call("direct_measures"), (lat, lon, azimuth, distance), **options))

    def waypoints(
        self,
        lat1: Numbers,
        lon1: Numbers,
        lat2: Numbers,
        lon2: Numbers,
        count: int,
        **options: Unpack[Options],
    ) -> Position:
        """`inverse_points` without the azimuths."""
        return self.inverse_points(lat1, lon1, lat2, lon2, count, **options).position

    def nearest(
        self,
        lat1: Numbers,
        lon1: Numbers,
        lat2: Numbers,
        lon2: Numbers,
        lat: Numbers,
        lon: Numbers,
        **options: Unpack[Options],
    ) -> Nearest:
        """The point nearest to the third on the shortest line between the first two. It may be an end."""
        return Nearest(*solve(self._call("nearest"), (lat1, lon1, lat2, lon2, lat, lon), **options))

    def intersection(
        self, first: Sequence[Numbers], second: Sequence[Numbers], **options: Unpack[Options]
    ) -> Intersection:
        """Where two segments meet, or NaN if they do not. Each is `(lat1, lon1, lat2, lon2)`."""
        if len(first) != 4 or len(second) != 4:
            raise Error("a segment is (lat1, lon1, lat2, lon2)")
        return Intersection(*solve(self._call("intersection"), (*first, *second), **options))

    def polygon(
        self, lat: Numbers, lon: Numbers, offsets: Numbers = None, **options: Unpack[Options]
    ) -> Polygon:
        """The perimeter and the area of a ring of shortest lines. Its first vertex need not be repeated.

        The vertices run along the last axis. For rings of different sizes give flat columns and `offsets`:
        ring i has the vertices from `offsets[i]` up to `offsets[i + 1]`.
        """
        return Polygon(*self._chains(lat, lon, offsets, True, options))

    def polyline_length(
        self, lat: Numbers, lon: Numbers, offsets: Numbers = None, **options: Unpack[Options]
    ) -> Values:
        """The length of an open chain of shortest lines, whose vertices are given as for `polygon`."""
        return self._chains(lat, lon, offsets, False, options)[0]

    def cut_at_antimeridian(
        self, lat: float, lon: float, azimuth: float, distance: float, spacing: float
    ) -> list[Position]:
        """One line as chains of points at most `spacing` apart, none of which crosses the antimeridian."""
        chains = self._body.cut_at_antimeridian([lat, lon, azimuth, distance], spacing)
        return [Position(*np.array(chain).T) for chain in chains]

    def _chains(
        self, lat: Numbers, lon: Numbers, offsets: Numbers, are_closed: bool, options: Options
    ) -> Sequence[Any]:
        lat, lon = (np.atleast_1d(as_doubles(it)) for it in broadcast([as_array(lat), as_array(lon)]))
        if offsets is None:
            *shape, count = lat.shape
            starts = np.arange(math.prod(shape)).reshape(shape) * count
            spans = [starts, starts + count]
        else:
            offsets = as_array(offsets)
            if lat.ndim != 1 or offsets.ndim != 1:
                raise Error("with offsets, they and the vertices are flat columns")
            spans = [offsets[:-1], offsets[1:]]
            are_valid = np.all(offsets % 1 == 0) and np.all(spans[0] <= spans[1])
            if not are_valid or np.any((offsets < 0) | (offsets > lat.size)):
                raise Error(f"offsets are whole numbers that rise, from 0 to at most {lat.size}")
        return solve(self._body.chains_call(lat, lon, are_closed), spans, **options)


for _name, _a, _f in _native.Spheroid.named():
    setattr(Spheroid, _name, Spheroid(_a, _f))


class Rhumb(Lines):
    """The rhumb lines of a spheroid. Their calls are those of its geodesics, with the same results."""

    def __init__(self, spheroid: Spheroid) -> None:
        self._spheroid = spheroid

    def _recipe(self) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        return type(self), (self._spheroid,)

    def _call(self, name: str, count: int = 0) -> _native.Call:
        return self._spheroid._body.rhumb_call(name, count)
