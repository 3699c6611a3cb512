"""The results of the calls on numbers. Each unpacks as a tuple."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arrays import Array, Values


class Position(NamedTuple):
    """The direction of the surface's normal, in degrees. The longitude is within ±180°."""

    latitude: Values
    longitude: Values


class Destination(NamedTuple):
    """A point of a line, and the line's forward azimuth there."""

    latitude: Values
    longitude: Values
    azimuth: Values

    @property
    def position(self) -> Position:
        """The latitude and the longitude."""
        return Position(self.latitude, self.longitude)


class Line(NamedTuple):
    """A line's length, and its forward azimuths at both ends."""

    distance: Values
    start_azimuth: Values
    end_azimuth: Values


class Measures(NamedTuple):
    """Karney's m₁₂, M₁₂ and M₂₁, the area S₁₂ between a line and the equator, and its arc σ₁₂ in degrees."""

    reduced_length: Values
    forward_scale: Values
    backward_scale: Values
    area: Values
    arc: Values


class Polygon(NamedTuple):
    """The size of a ring. The area is that of its smaller side, and positive if it runs anticlockwise."""

    perimeter: Values
    area: Values


class Nearest(NamedTuple):
    """A segment's point that is nearest to another, with its distances from the start and from that other."""

    latitude: Values
    longitude: Values
    along: Values
    distance: Values


class Intersection(NamedTuple):
    """Where two segments meet, with the distance from the start of each. All is NaN if they do not."""

    latitude: Values
    longitude: Values
    along_first: Values
    along_second: Values


class Cartesian(NamedTuple):
    """A point in space, along the axes of the ellipsoid."""

    x: Values
    y: Values
    z: Values


class Ellipsoidal(NamedTuple):
    """Jacobi's ellipsoidal coordinates β and ω, in degrees."""

    latitude: Values
    longitude: Values


class Elliptic(NamedTuple):
    """The parameters of the two confocal hyperboloids through a point, and its octant as three signs, ±1."""

    first: Values
    second: Values
    x_sign: Values
    y_sign: Values
    z_sign: Values


class GridPoint(NamedTuple):
    """A point on a grid, in the grid's unit."""

    easting: Values
    northing: Values


class MappedPoint(NamedTuple):
    """A place on both the spheroid and the grid, with the map's scale there.

    `convergence` is the bearing of grid north, in degrees clockwise from true north.
    """

    latitude: Values
    longitude: Values
    easting: Values
    northing: Values
    convergence: Values
    scale: Values


class GridDestination(NamedTuple):
    """The end of a geodesic on a grid, and its forward azimuth there, from true north."""

    easting: Values
    northing: Values
    azimuth: Values


class Reduction(NamedTuple):
    """A straight side on a grid, the chord, against the geodesic between its ends.

    `distance` is the geodesic's length and `line_scale` the chord over that. `bearing` is the chord's, from
    grid north. A correction is the geodesic's grid bearing less the chord's, in arc seconds. The azimuths
    are the geodesic's, from true north and looking forward.
    """

    distance: Values
    chord: Values
    line_scale: Values
    bearing: Values
    start_correction: Values
    end_correction: Values
    start_azimuth: Values
    end_azimuth: Values


class Triangle(NamedTuple):
    """Three sides, each opposite the vertex of its index, the angles in degrees, and the area."""

    sides: tuple[Values, ...]
    angles: tuple[Values, ...]
    area: Values


class ChordTriangle(NamedTuple):
    """Three points of a grid joined by chords and by geodesics, and the latter's excess in arc seconds."""

    plane: Triangle
    geodesic: Triangle
    excess: Values


class Stopped(NamedTuple):
    """The end of a path on a manifold, and the length that it has covered.

    `event` is the number from 1 of the event that stopped it, or 0. It is −1 where the rest is NaN.
    """

    state: Array
    length: Values
    event: Values


class Geodesic(NamedTuple):
    """A line between two points of a manifold: the states at its ends, and its length.

    If it passes a conjugate point, a shorter one exists. With velocities the parameter runs from 0 to 1,
    and `distance` is √|g(v, v)|.
    """

    start: Array
    end: Array
    distance: Values
    passes_conjugate_point: Values


class Geodesics(NamedTuple):
    """Lines of a manifold, one after another along the first axis. The rest is as in `Geodesic`.

    `pair` is the flat index of the two points that each joins, among the broadcast arguments.
    """

    pair: NDArray[np.intp]
    start: Array
    end: Array
    distance: Array
    passes_conjugate_point: NDArray[np.bool_]
