"""A stand-in for `pyproj.Geod`."""

import warnings
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ._arrays import Array, Numbers, Values, as_array, as_doubles, broadcast
from ._calls import solve
from ._errors import Error, GeodError
from ._geod_containers import answer, like
from ._geod_points import GeodIntermediateFlag, GeodIntermediateReturn, points, steps
from ._geod_shape import keywords_of, shape_of
from ._geometries import Chains, total
from ._native import Call
from ._spheroid import Spheroid
from ._value import Value


class Geod(Value):
    """Geodesics with the names and the conventions of `pyproj.Geod`.

    Give `ellps="WGS84"`, or `a` with one of `b`, `rf`, `f`, `es` and `e`, or the same as a string such as
    `"+ellps=WGS84"`. Longitudes come first, the azimuth at the end looks back, and a bad element gives NaN.
    Unlike pyproj's, the arguments broadcast, and the calls on geometries also take arrays of them.
    """

    def __init__(self, initstring: str | None = None, **kwargs: Any) -> None:
        keywords = kwargs | keywords_of(initstring or "")
        try:
            self._spheroid = Spheroid(*shape_of(keywords))
        except Error as error:
            raise GeodError(error.cause) from None
        self._ellps = keywords.get("ellps")
        self._direct, self._inverse = (
            [[self._spheroid._body.geod_call(is_direct, r, b) for b in (False, True)] for r in (False, True)]
            for is_direct in (True, False)
        )

    def _recipe(self) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        return type(self), (self.initstring,)

    def __repr__(self) -> str:
        return f"{type(self).__name__}(ellps={self._ellps!r})" if self._ellps else super().__repr__()

    @property
    def a(self) -> float:
        """The equatorial radius."""
        return self._spheroid.semi_major_axis

    @property
    def f(self) -> float:
        """The flattening."""
        return self._spheroid.flattening

    @property
    def b(self) -> float:
        """The polar semi-axis."""
        return self.a * (1.0 - self.f)

    @property
    def es(self) -> float:
        """The square of the eccentricity."""
        return self.f * (2.0 - self.f)

    @property
    def sphere(self) -> bool:
        """Whether the flattening is within ±10⁻⁸."""
        return abs(self.f) < 1e-8

    @property
    def initstring(self) -> str:
        """A string from which an equal `Geod` is made."""
        return f"+a={self.a!r} +f={self.f!r}"

    def fwd(
        self,
        lons: Numbers,
        lats: Numbers,
        az: Numbers,
        dist: Numbers,
        radians: bool = False,
        inplace: bool = False,
        return_back_azimuth: bool = True,
        *,
        threads: int | None = None,
    ) -> tuple[Any, Any, Any]:
        """The longitude, the latitude and the back azimuth at the end of a line.

        With `inplace`, they overwrite the first three arguments if those are contiguous `float64`.
        """
        call = self._direct[1 if radians else 0][1 if return_back_azimuth else 0]
        return call.scalars(lons, lats, az, dist) or _solve(call, (lons, lats, az, dist), inplace, threads)

    def inv(
        self,
        lons1: Numbers,
        lats1: Numbers,
        lons2: Numbers,
        lats2: Numbers,
        radians: bool = False,
        inplace: bool = False,
        return_back_azimuth: bool = True,
        *,
        threads: int | None = None,
    ) -> tuple[Any, Any, Any]:
        """The azimuth, the back azimuth and the length of the shortest line. `inplace` is as in `fwd`."""
        call = self._inverse[1 if radians else 0][1 if return_back_azimuth else 0]
        row = call.scalars(lons1, lats1, lons2, lats2)
        return row or _solve(call, (lons1, lats1, lons2, lats2), inplace, threads)

    def npts(
        self,
        lon1: float,
        lat1: float,
        lon2: float,
        lat2: float,
        npts: int,
        radians: bool = False,
        initial_idx: int = 1,
        terminus_idx: int = 1,
    ) -> list[tuple[float, float]]:
        """`npts` pairs `(lon, lat)` at equal steps between two points. An index of 0 includes that end."""
        found = self.inv_intermediate(
            lon1, lat1, lon2, lat2, npts, 0, initial_idx, terminus_idx, radians, return_back_azimuth=False
        )
        return list(zip(found.lons, found.lats, strict=True))

    def inv_intermediate(
        self,
        lon1: float,
        lat1: float,
        lon2: float,
        lat2: float,
        npts: int = 0,
        del_s: float = 0,
        initial_idx: int = 1,
        terminus_idx: int = 1,
        radians: bool = False,
        flags: int = GeodIntermediateFlag.DEFAULT,
        out_lons: Any = None,
        out_lats: Any = None,
        out_azis: Any = None,
        return_back_azimuth: bool | None = None,
    ) -> GeodIntermediateReturn:
        """Points at equal steps between two points: `npts` of them, or as many as fit at about `del_s`."""
        direct = self._direct[1 if radians else 0][_looks_back(return_back_azimuth)]
        azimuth, _, distance = self.inv(float(lon1), float(lat1), float(lon2), float(lat2), radians)
        npts, del_s = steps(distance, npts, del_s, initial_idx + terminus_idx, flags)
        span, outs = range(initial_idx, initial_idx + npts), [out_lons, out_lats, out_azis]
        found = points(direct, radians, (float(lon1), float(lat1), azimuth), span, del_s, flags, outs)
        return GeodIntermediateReturn(npts, float(del_s), distance, *found)

    def fwd_intermediate(
        self,
        lon1: float,
        lat1: float,
        azi1: float,
        npts: int,
        del_s: float,
        initial_idx: int = 1,
        terminus_idx: int = 1,
        radians: bool = False,
        flags: int = GeodIntermediateFlag.DEFAULT,
        out_lons: Any = None,
        out_lats: Any = None,
        out_azis: Any = None,
        return_back_azimuth: bool | None = None,
    ) -> GeodIntermediateReturn:
        """`npts` points, `del_s` apart, on the line that leaves a point at the azimuth `azi1`."""
        direct = self._direct[1 if radians else 0][_looks_back(return_back_azimuth)]
        span, outs = range(initial_idx, initial_idx + npts), [out_lons, out_lats, out_azis]
        found = points(direct, radians, (float(lon1), float(lat1), float(azi1)), span, del_s, flags, outs)
        distance = float(del_s) * (npts + initial_idx + terminus_idx - 1)
        return GeodIntermediateReturn(npts, float(del_s), distance, *found)

    def line_length(self, lons: Numbers, lats: Numbers, radians: bool = False) -> Values:
        """The length of a chain of shortest lines, whose vertices run along the last axis."""
        return self._spheroid.polyline_length(*_vertices(lons, lats, radians), errors="nan")

    def line_lengths(self, lons: Numbers, lats: Numbers, radians: bool = False) -> Any:
        """The length of each line of such a chain."""
        lat, lon = _vertices(lons, lats, radians)
        if lat.ndim == 0:
            return 0.0
        ends = (lat[..., :-1], lon[..., :-1], lat[..., 1:], lon[..., 1:])
        return like(lons, self._spheroid.distance(*ends, errors="nan"))

    def polygon_area_perimeter(
        self, lons: Numbers, lats: Numbers, radians: bool = False
    ) -> tuple[Values, Values]:
        """The area of a ring, which is positive if it runs anticlockwise, and its perimeter."""
        perimeter, area = self._spheroid.polygon(*_vertices(lons, lats, radians), errors="nan")
        return area, perimeter

    def geometry_length(self, geometry: Any, radians: bool = False, *, threads: int | None = None) -> Values:
        """The length of a Shapely geometry, or of each in an array. A polygon's holes do not count."""

        def sizes(chains: Chains) -> Sequence[Array]:
            lengths = self._spheroid.polyline_length(*chains[:3], errors="nan", threads=threads)
            return [np.where(chains.is_hole, 0.0, lengths)]

        return total(geometry, radians, 1, sizes)[0]

    def geometry_area_perimeter(
        self, geometry: Any, radians: bool = False, *, threads: int | None = None
    ) -> tuple[Values, Values]:
        """The signed area and the perimeter of a Shapely geometry, or of each in an array.

        As in pyproj, each ring counts with the sign of its direction, a line is closed, and holes add
        nothing to the perimeter. `geometry_area` ignores the directions.
        """

        def sizes(chains: Chains) -> Sequence[Array]:
            perimeters, areas = self._spheroid.polygon(*chains[:3], errors="nan", threads=threads)
            return [areas, np.where(chains.is_hole, 0.0, perimeters)]

        area, perimeter = total(geometry, radians, 2, sizes)
        return area, perimeter

    def geometry_area(self, geometry: Any, radians: bool = False, *, threads: int | None = None) -> Values:
        """The area of a Shapely geometry, or of each in an array, less its holes, whichever way they run.

        Points and lines have none. pyproj lacks this call.
        """

        def sizes(chains: Chains) -> Sequence[Array]:
            areas = np.abs(self._spheroid.polygon(*chains[:3], errors="nan", threads=threads).area)
            return [np.where(chains.is_hole, -areas, np.where(chains.is_ring, areas, 0.0))]

        return total(geometry, radians, 1, sizes)[0]


def _solve(
    call: Call, arguments: tuple[Any, ...], inplace: bool, threads: int | None
) -> tuple[Any, Any, Any]:
    return answer(arguments, solve(call, _broadcast(*arguments), threads=threads), inplace)


def _broadcast(*arguments: Numbers) -> list[Any]:
    arrays = [as_array(argument) for argument in arguments]
    try:
        return broadcast(arrays)
    except ValueError as error:
        raise GeodError(f"Array lengths are not the same: {error}") from None


def _vertices(lons: Numbers, lats: Numbers, radians: bool) -> tuple[Array, Array]:
    lat, lon = map(as_doubles, _broadcast(lats, lons))
    return (np.degrees(lat), np.degrees(lon)) if radians else (lat, lon)


def _looks_back(return_back_azimuth: bool | None) -> bool:
    if return_back_azimuth is None:
        warnings.warn("Back azimuth is being returned by default; set return_back_azimuth.", stacklevel=3)
    return return_back_azimuth is None or bool(return_back_azimuth)
