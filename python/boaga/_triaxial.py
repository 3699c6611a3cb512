"""Ellipsoids with three axes."""

from collections.abc import Callable
from typing import Any, Unpack

from . import _native
from ._arrays import Numbers
from ._calls import Options, count_of, solve
from ._lines import Lines
from ._results import Cartesian, Ellipsoidal, Elliptic, Position


class Triaxial(Lines):
    """The ellipsoid with the semi-axes `a`, `b` and `c` along x, y and z, in any order of size.

    A latitude and a longitude give the direction of the normal, in degrees. Azimuths run clockwise from
    the tangent in the plane of the normal and the z axis. Lengths are in the unit of the axes.
    """

    def __init__(self, a: float, b: float, c: float) -> None:
        self._body = _native.Triaxial(a, b, c)
        self._axes = (float(a), float(b), float(c))

    def _recipe(self) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        return type(self), self._axes

    def _call(self, name: str, count: int = 0) -> _native.Call:
        return self._body.call(name, count)

    @property
    def axes(self) -> tuple[float, float, float]:
        """The semi-axes a, b and c."""
        return self._axes

    def along_north(
        self, lat: Numbers, lon: Numbers, latitude: Numbers, **options: Unpack[Options]
    ) -> Position:
        """The point at `latitude` of the line through a point that always heads north."""
        return Position(*solve(self._call("along_north"), (lat, lon, latitude), **options))

    def along_east(
        self, lat: Numbers, lon: Numbers, longitude: Numbers, **options: Unpack[Options]
    ) -> Position:
        """The point at `longitude` of the line through a point that always heads east."""
        return Position(*solve(self._call("along_east"), (lat, lon, longitude), **options))

    def north_line(self, lat: Numbers, lon: Numbers, count: int, **options: Unpack[Options]) -> Position:
        """`count` points of the north line through a point, from pole to pole, on a new last axis."""
        call = self._call("north_line", count_of(count))
        return Position(*solve(call, (lat, lon), [(count,)] * 2, **options))

    def east_line(self, lat: Numbers, lon: Numbers, count: int, **options: Unpack[Options]) -> Position:
        """`count` points of the east line through a point, from −180° to 180°, on a new last axis."""
        call = self._call("east_line", count_of(count))
        return Position(*solve(call, (lat, lon), [(count,)] * 2, **options))

    def geographic_to_cartesian(self, lat: Numbers, lon: Numbers, **options: Unpack[Options]) -> Cartesian:
        """The point of the surface that has this normal."""
        return Cartesian(*solve(self._call("geographic_to_cartesian"), (lat, lon), **options))

    def cartesian_to_geographic(
        self, x: Numbers, y: Numbers, z: Numbers, **options: Unpack[Options]
    ) -> Position:
        """The position of the surface's point that is nearest to this one."""
        return Position(*solve(self._call("cartesian_to_geographic"), (x, y, z), **options))

    def geographic_to_ellipsoidal(
        self, lat: Numbers, lon: Numbers, **options: Unpack[Options]
    ) -> Ellipsoidal:
        """Jacobi's coordinates of a position. Each is constant on lines of curvature."""
        return Ellipsoidal(*solve(self._call("geographic_to_ellipsoidal"), (lat, lon), **options))

    def ellipsoidal_to_geographic(
        self, beta: Numbers, omega: Numbers, **options: Unpack[Options]
    ) -> Position:
        """The position that has these coordinates of Jacobi's."""
        return Position(*solve(self._call("ellipsoidal_to_geographic"), (beta, omega), **options))

    def geographic_to_elliptic(self, lat: Numbers, lon: Numbers, **options: Unpack[Options]) -> Elliptic:
        """The elliptic coordinates of a position, which are squares of lengths, and its octant."""
        return Elliptic(*solve(self._call("geographic_to_elliptic"), (lat, lon), **options))

    def elliptic_to_geographic(
        self,
        first: Numbers,
        second: Numbers,
        x_sign: Numbers = 1,
        y_sign: Numbers = 1,
        z_sign: Numbers = 1,
        **options: Unpack[Options],
    ) -> Position:
        """The position that has these elliptic coordinates, in the octant of the signs."""
        arguments = (first, second, x_sign, y_sign, z_sign)
        return Position(*solve(self._call("elliptic_to_geographic"), arguments, **options))
