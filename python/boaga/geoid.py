"""Deflections of the vertical, Laplace azimuths, astrogeodetic levelling and traverses.

The theory is of the first order in the deflection and in the geoid's height. Positions and azimuths are in
degrees, and small angles in arc seconds.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple, Unpack

import numpy as np

from ._arrays import Numbers, Values, as_array, broadcast
from ._calls import Options, solve
from ._errors import Error
from ._results import Line
from ._spheroid import Spheroid

__all__ = [
    "AzimuthCorrection",
    "Deflection",
    "Profile",
    "Side",
    "Station",
    "leg",
    "level",
    "side",
    "traverse",
]


class Deflection(NamedTuple):
    """The deflection of the vertical: ξ toward the north and η toward the east, in arc seconds."""

    xi: Values
    eta: Values

    @staticmethod
    def between(
        astronomical_lat: Numbers,
        astronomical_lon: Numbers,
        lat: Numbers,
        lon: Numbers,
        **options: Unpack[Options],
    ) -> "Deflection":
        """The deflection at a point that has this astronomical and this ellipsoidal position."""
        call = Spheroid.WGS84._body.geoid_call("between")
        return Deflection(*solve(call, (astronomical_lat, astronomical_lon, lat, lon), **options))

    @property
    def total(self) -> Values:
        """√(ξ² + η²)."""
        return np.hypot(self.xi, self.eta)


class Station(NamedTuple):
    """An ellipsoidal position, with the deflection there and the geoid's height above the spheroid."""

    latitude: Values
    longitude: Values
    xi: Values = 0.0
    eta: Values = 0.0
    height: Values = 0.0

    @staticmethod
    def observed(
        astronomical_lat: Numbers,
        astronomical_lon: Numbers,
        xi: Numbers,
        eta: Numbers,
        height: Numbers = 0.0,
        **options: Unpack[Options],
    ) -> "Station":
        """The station that has this astronomical position and this deflection."""
        call = Spheroid.WGS84._body.geoid_call("observed")
        return Station(*solve(call, (astronomical_lat, astronomical_lon, xi, eta, height), **options))


class AzimuthCorrection(NamedTuple):
    """The astronomical azimuth less the ellipsoidal one, in arc seconds.

    Its terms are Laplace's, that in the geoid's height, and that in the side's length.
    """

    laplace: Values
    skew: Values
    bend: Values

    @property
    def total(self) -> Values:
        """The sum of the three terms."""
        return self.laplace + self.skew + self.bend


class Side(NamedTuple):
    """A side between two stations. `reduction` is its length on the geoid less that of `line`."""

    line: Line
    end: Station
    start_correction: AzimuthCorrection
    end_correction: AzimuthCorrection
    reduction: Values

    def angle_correction(self, following: "Side") -> Values:
        """The angle between this side and the next on the geoid, less that on the spheroid."""
        return following.start_correction.total - self.end_correction.total


class Profile(NamedTuple):
    """Levelled stations, and the length of their chain.

    `misclosure` is the last height less the first if the chain returns to its origin, and else `None`.
    """

    stations: Station
    length: float
    misclosure: float | None


def side(
    spheroid: Spheroid,
    start: Station,
    lat: Numbers,
    lon: Numbers,
    xi: Numbers,
    eta: Numbers,
    **options: Unpack[Options],
) -> Side:
    """The side from `start` to an ellipsoidal position that has this deflection."""
    return _side(solve(spheroid._body.geoid_call("side"), (*Station(*start), lat, lon, xi, eta), **options))


def leg(
    spheroid: Spheroid,
    start: Station,
    azimuth: Numbers,
    length: Numbers,
    astronomical_lat: Numbers,
    astronomical_lon: Numbers,
    **options: Unpack[Options],
) -> Side:
    """Lays a side on the spheroid, given its astronomical azimuth, its length on the geoid, and its end."""
    arguments = (*Station(*start), azimuth, length, astronomical_lat, astronomical_lon)
    return _side(solve(spheroid._body.geoid_call("leg"), arguments, **options))


def level(
    spheroid: Spheroid, lat: Numbers, lon: Numbers, xi: Numbers, eta: Numbers, height: float = 0.0
) -> Profile:
    """The geoid's heights along a chain of ellipsoidal positions, from `height` at the first."""
    stations, length, misclosure = spheroid._body.level(_rows(lat, lon, xi, eta), height)
    return Profile(_stations(stations), length, misclosure)


def traverse(
    spheroid: Spheroid,
    astronomical_lat: Numbers,
    astronomical_lon: Numbers,
    azimuth: Numbers,
    length: Numbers,
    *,
    xi: float = 0.0,
    eta: float = 0.0,
    height: float = 0.0,
) -> Station:
    """Lays the stations of an astronomical traverse on the spheroid.

    `azimuth` and `length` are those of the sides, which are one fewer than the stations. `xi`, `eta` and
    `height` are those at the first station.
    """
    positions, sides = _rows(astronomical_lat, astronomical_lon), _rows(azimuth, length)
    if len(sides) != len(positions) - 1:
        raise Error(f"{len(sides)} sides join {len(sides) + 1} stations, not {len(positions)}")
    return _stations(spheroid._body.traverse(positions, [(a, s) for a, s in sides], [xi, eta, height]))


def _side(found: Sequence[Any]) -> Side:
    start, end = AzimuthCorrection(*found[8:11]), AzimuthCorrection(*found[11:14])
    return Side(Line(*found[:3]), Station(*found[3:8]), start, end, found[14])


def _rows(*columns: Numbers) -> list[list[float]]:
    arrays = broadcast([np.atleast_1d(as_array(column)) for column in columns])
    if arrays[0].ndim != 1:
        raise Error(f"a chain of stations has one axis, not the shape {arrays[0].shape}")
    rows: list[list[float]] = np.column_stack(arrays).tolist()
    return rows


def _stations(rows: list[list[float]]) -> Station:
    return Station(*np.array(rows).reshape(-1, 5).T)
