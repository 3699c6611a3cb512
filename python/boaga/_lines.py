"""The direct and inverse problems, which spheroids, rhumb lines and triaxial ellipsoids all solve."""

from typing import Unpack

from ._arrays import Numbers
from ._calls import Options, count_of, solve
from ._native import Call
from ._results import Destination, Line
from ._value import Value


class Lines(Value):
    """Angles are in degrees, azimuths run clockwise from north, and lengths are in the unit of the axes."""

    def _call(self, name: str, count: int = 0) -> Call:
        raise NotImplementedError

    def direct(
        self, lat: Numbers, lon: Numbers, azimuth: Numbers, distance: Numbers, **options: Unpack[Options]
    ) -> Destination:
        """The end of the line that leaves a point at `azimuth`. The distance may be negative."""
        return Destination(*solve(self._call("direct"), (lat, lon, azimuth, distance), **options))

    def inverse(
        self, lat1: Numbers, lon1: Numbers, lat2: Numbers, lon2: Numbers, **options: Unpack[Options]
    ) -> Line:
        """The shortest line between two points."""
        return Line(*solve(self._call("inverse"), (lat1, lon1, lat2, lon2), **options))

    def direct_points(
        self,
        lat: Numbers,
        lon: Numbers,
        azimuth: Numbers,
        distance: Numbers,
        count: int,
        **options: Unpack[Options],
    ) -> Destination:
        """`count` points at equal steps along the line of `direct`, ends included, on a new last axis."""
        call = self._call("direct_points", count_of(count))
        return Destination(*solve(call, (lat, lon, azimuth, distance), [(count,)] * 3, **options))

    def inverse_points(
        self,
        lat1: Numbers,
        lon1: Numbers,
        lat2: Numbers,
        lon2: Numbers,
        count: int,
        **options: Unpack[Options],
    ) -> Destination:
        """`count` points at equal steps along the line of `inverse`, ends included, on a new last axis."""
        call = self._call("inverse_points", count_of(count))
        return Destination(*solve(call, (lat1, lon1, lat2, lon2), [(count,)] * 3, **options))
