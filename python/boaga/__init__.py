"""Geodesics on the Earth and on any metric, with conformal maps and geoid reductions.

Start from `Manifold` for any metric, `Spheroid` for the Earth, `Geod` in place of `pyproj.Geod`, `Triaxial`
for a body with three axes, and `Grid` for maps. Arguments broadcast as in NumPy.
"""

from . import geoid
from ._audit import Finding, Report
from ._calls import Options
from ._errors import Error, GeodError
from ._formulas import Formulas
from ._geod import Geod
from ._geod_points import GeodIntermediateFlag, GeodIntermediateReturn
from ._grid import Grid, utm_zone
from ._manifold import Manifold
from ._native import VERSION as _VERSION
from ._native import instruction_set
from ._pictures import Picture, plot
from ._results import (
    Cartesian,
    ChordTriangle,
    Destination,
    Ellipsoidal,
    Elliptic,
    Geodesic,
    Geodesics,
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
    Stopped,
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
    "Finding",
    "Formulas",
    "Geod",
    "GeodError",
    "GeodIntermediateFlag",
    "GeodIntermediateReturn",
    "Geodesic",
    "Geodesics",
    "Grid",
    "GridDestination",
    "GridPoint",
    "Intersection",
    "Line",
    "Manifold",
    "MappedPoint",
    "Measures",
    "Nearest",
    "Options",
    "Picture",
    "Polygon",
    "Position",
    "Reduction",
    "Report",
    "Rhumb",
    "Spheroid",
    "Stopped",
    "Triangle",
    "Triaxial",
    "geoid",
    "instruction_set",
    "plot",
    "utm_zone",
]
