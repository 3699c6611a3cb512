"""Conformal maps."""

import warnings
from collections.abc import Callable, Sequence
from pathlib import Path, PurePath
from typing import Any, Literal, Protocol, Self, TypeAlias, Unpack

import numpy as np

from . import _native
from ._arrays import Numbers, Values, as_array
from ._calls import Options, solve
from ._errors import Error
from ._results import ChordTriangle, GridDestination, GridPoint, MappedPoint, Position, Reduction, Triangle
from ._spheroid import Spheroid
from ._value import Value

Pair: TypeAlias = tuple[float, float]
Formulas: TypeAlias = Literal["exact", "first-order"]


class Crs(Protocol):
    """A coordinate reference system of pyproj, GeoPandas or Rasterio."""

    def to_wkt(self) -> str: ...


class Grid(Value):
    """A transverse Mercator or Lambert conformal conic grid.

    `crs` is an EPSG code, a PROJ string, WKT, the `Path` of a file that holds one, or a `pyproj.CRS`. No
    datum is shifted. Coordinates are in the grid's unit, with the east–west one first; other lengths are
    in the spheroid's unit, metres on the Earth.
    """

    def __init__(self, crs: str | int | PurePath | Crs) -> None:
        if isinstance(crs, PurePath):
            text = Path(crs).read_text(encoding="utf-8", errors="replace")
        elif isinstance(crs, int | np.integer):
            text = f"EPSG:{crs}"
        elif isinstance(crs, str):
            text = crs
        elif hasattr(crs, "to_wkt"):
            text = crs.to_wkt()
        else:
            raise TypeError(f"expected an EPSG code, a PROJ string or WKT, not {type(crs).__name__}")
        self._grid = _native.Grid.parse(text)
        self._made: tuple[Callable[..., Any], tuple[Any, ...]] = (type(self), (text,))
        for note in self._grid.notes:
            warnings.warn(note, stacklevel=2)

    @classmethod
    def _of(cls, grid: _native.Grid, make: Callable[..., Any], *arguments: Any) -> Self:
        self = cls.__new__(cls)
        self._grid, self._made = grid, (make, arguments)
        return self

    @classmethod
    def transverse_mercator(
        cls, spheroid: Spheroid, origin: Pair, scale: float, false_origin: Pair = (0.0, 0.0)
    ) -> Self:
        """Gauss's projection, with `scale` on the meridian of `origin`, a latitude and a longitude."""
        grid = _native.Grid.transverse_mercator(spheroid._body, origin, scale, false_origin)
        return cls._of(grid, cls.transverse_mercator, spheroid, tuple(origin), scale, tuple(false_origin))

    @classmethod
    def lambert(
        cls,
        spheroid: Spheroid,
        origin: Pair,
        parallels: Pair,
        scale: float = 1.0,
        false_origin: Pair = (0.0, 0.0),
    ) -> Self:
        """Lambert's conformal cone, with `scale` on both `parallels`, which may be equal."""
        grid = _native.Grid.lambert(spheroid._body, origin, parallels, scale, false_origin)
        return cls._of(
            grid, cls.lambert, spheroid, tuple(origin), tuple(parallels), scale, tuple(false_origin)
        )

    @classmethod
    def utm(cls, spheroid: Spheroid, zone: str) -> Self:
        """A zone of the Universal Transverse Mercator grid, such as `"32n"` or `"56s"`."""
        return cls._of(_native.Grid.utm(spheroid._body, zone), cls.utm, spheroid, str(zone))

    def _recipe(self) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        return self._made

    @property
    def spheroid(self) -> Spheroid:
        """The spheroid that is mapped."""
        return Spheroid(*self._grid.spheroid)

    @property
    def unit(self) -> float:
        """The unit of the coordinates, in metres."""
        return abs(self._grid.units[0])

    @property
    def directions(self) -> tuple[str, str]:
        """The ways in which `easting` and `northing` grow. A few grids count them west and south."""
        first, second = self._grid.units
        return "east" if first > 0 else "west", "north" if second > 0 else "south"

    @property
    def central_meridian(self) -> float:
        """The longitude of the meridian that runs along grid north."""
        return self._grid.central_meridian

    @property
    def reach(self) -> float:
        """How far from the central meridian a point may lie, in metres. It is infinite on a cone."""
        return self._grid.reach

    def forward(self, lat: Numbers, lon: Numbers, **options: Unpack[Options]) -> GridPoint:
        """The easting and the northing of a position."""
        return GridPoint(*solve(self._grid.call("forward"), (lat, lon), **options))

    def reverse(self, easting: Numbers, northing: Numbers, **options: Unpack[Options]) -> Position:
        """The latitude and the longitude of a point."""
        return Position(*solve(self._grid.call("reverse"), (easting, northing), **options))

    def forward_with_factors(self, lat: Numbers, lon: Numbers, **options: Unpack[Options]) -> MappedPoint:
        """`forward`, with the convergence and the scale."""
        found = solve(self._grid.call("forward_with_factors"), (lat, lon), **options)
        return MappedPoint(*_given((lat, lon), found[0]), *found)

    def reverse_with_factors(
        self, easting: Numbers, northing: Numbers, **options: Unpack[Options]
    ) -> MappedPoint:
        """`reverse`, with the convergence and the scale."""
        found = solve(self._grid.call("reverse_with_factors"), (easting, northing), **options)
        return MappedPoint(*[*found[:2], *_given((easting, northing), found[0]), *found[2:]])

    def reduce(
        self,
        easting1: Numbers,
        northing1: Numbers,
        easting2: Numbers,
        northing2: Numbers,
        *,
        formulas: Formulas = "exact",
        **options: Unpack[Options],
    ) -> Reduction:
        """The geodesic's length, the line scale and the arc-to-chord corrections of a side.

        With `formulas="first-order"` they are those of Boaga (1957), for short sides.
        """
        side = (easting1, northing1, easting2, northing2)
        return Reduction(*solve(self._call("reduce", formulas), side, **options))

    def direct(
        self,
        easting: Numbers,
        northing: Numbers,
        azimuth: Numbers,
        distance: Numbers,
        *,
        formulas: Formulas = "exact",
        **options: Unpack[Options],
    ) -> GridDestination:
        """The end of the geodesic that leaves a point at `azimuth`, clockwise from true north."""
        line = (easting, northing, azimuth, distance)
        return GridDestination(*solve(self._call("direct", formulas), line, **options))

    def triangle(
        self,
        first: Sequence[Numbers],
        second: Sequence[Numbers],
        third: Sequence[Numbers],
        *,
        formulas: Formulas = "exact",
        **options: Unpack[Options],
    ) -> ChordTriangle:
        """The plane and the geodesic triangle with these vertices, each `(easting, northing)`."""
        if not len(first) == len(second) == len(third) == 2:
            raise Error("a vertex is (easting, northing)")
        found = tuple(solve(self._call("triangle", formulas), (*first, *second, *third), **options))
        plane, geodesic = (Triangle(part[:3], part[3:6], part[6]) for part in (found[:7], found[7:]))
        return ChordTriangle(plane, geodesic, found[14])

    def _call(self, name: str, formulas: str) -> _native.Call:
        if formulas not in ("exact", "first-order"):
            raise ValueError(f"formulas must be 'exact' or 'first-order', not {formulas!r}")
        return self._grid.call(name, formulas == "first-order")


def _given(arguments: Sequence[Numbers], result: Values) -> list[Values]:
    """The arguments in the form of a result."""
    if isinstance(result, float):
        return [float(as_array(argument)) for argument in arguments]
    return [np.broadcast_to(as_array(argument), result.shape).astype(np.float64) for argument in arguments]


def utm_zone(lat: Numbers, lon: Numbers, **options: Unpack[Options]) -> Any:
    """The standard UTM zone of a position, such as `"32n"`, with the exceptions for Norway and Svalbard.

    With `errors="nan"`, that of a bad position is empty.
    """
    (number,) = solve(_native.utm_zone(), (lat, lon), **options)
    # The numbers of the south are negative, and so count from the end.
    names = np.array(["", *(f"{zone}n" for zone in range(1, 61)), *(f"{zone}s" for zone in range(60, 0, -1))])
    zones = names[np.nan_to_num(number).astype(np.int8)]
    return str(zones) if isinstance(number, float) else zones
