"""Geodesics on the Earth and on any metric, with conformal maps and geoid reductions.

Start from `Spheroid` for the Earth, `Geod` in place of `pyproj.Geod`, `Triaxial` for a body with three
axes, and `Grid` for maps. Angles are in degrees, and arguments broadcast as in NumPy.
"""

from . import geoid
from ._calls import Options
from ._errors import Error, GeodError
from ._geod import Geod
from ._geod_points import GeodIntermediateFlag, GeodIntermediateReturn
from ._grid import Grid, utm_zone
from ._native import VERSION as _VERSION
from ._native import instruction_set
from ._results import (
    Cartesian,
    ChordTriangle,
    Destination,
    Ellipsoidal,
    Elliptic,
    GridDestination,
    GridPoint,
    Intersection,
    Line,
    MappedPoint,
    Measures,
    Nearest,
    Polygon,
    Position,
    Reduction,
    Triangle,
)
from ._spheroid import Rhumb, Spheroid
from ._triaxial import Triaxial

__version__: str = _VERSION

__all__ = [
    "Cartesian",
    "ChordTriangle",
    "Destination",
    "Ellipsoidal",
    "Elliptic",
    "Error",
    "Geod",
    "GeodError",
    "GeodIntermediateFlag",
    "GeodIntermediateReturn",
    "Grid",
    "GridDestination",
    "GridPoint",
    "Intersection",
    "Line",
    "MappedPoint",
    "Measures",
    "Nearest",
    "Options",
    "Polygon",
    "Position",
    "Reduction",
    "Rhumb",
    "Spheroid",
    "Triangle",
    "Triaxial",
    "geoid",
    "instruction_set",
    "utm_zone",
]
