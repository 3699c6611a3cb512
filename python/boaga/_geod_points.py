"""Points at equal steps along a line, as `pyproj.Geod` asks for them."""

import math
from array import array
from enum import IntFlag
from typing import Any, NamedTuple

import numpy as np

from ._calls import solve
from ._errors import GeodError
from ._native import Call


class GeodIntermediateFlag(IntFlag):
    """How `Geod.inv_intermediate` rounds the number of points, fits the step, and treats azimuths."""

    DEFAULT = 0
    NPTS_ROUND = 0
    NPTS_CEIL = 0x1
    NPTS_TRUNC = 0x2
    DEL_S_RECALC = 0
    DEL_S_NO_RECALC = 0x10
    AZIS_DISCARD = 0
    AZIS_KEEP = 0x100


class GeodIntermediateReturn(NamedTuple):
    """The number of points, their step, the line's length, and the points. `azis` may be `None`."""

    npts: int
    del_s: float
    dist: float
    lons: Any
    lats: Any
    azis: Any


def steps(distance: float, npts: int, del_s: float, skipped: int, flags: int) -> tuple[int, float]:
    """The number of points and their step, from either. `skipped` points at the ends are left out."""
    if (npts == 0) == (del_s == 0):
        raise GeodError("inv_intermediate: give one of npts and del_s, and leave the other 0")
    if npts == 0:
        fitting = distance / del_s - skipped + 1
        if not math.isfinite(fitting):
            raise GeodError(f"cannot divide the length {distance} into steps of {del_s}")
        if flags & GeodIntermediateFlag.NPTS_TRUNC:
            npts = math.trunc(fitting)
        else:
            npts = math.ceil(fitting) if flags & GeodIntermediateFlag.NPTS_CEIL else math.floor(fitting + 0.5)
    if not flags & GeodIntermediateFlag.DEL_S_NO_RECALC:
        parts = npts + skipped - 1
        del_s = distance / parts if parts else distance * math.inf
    return npts, del_s


def points(
    direct: Call,
    radians: bool,
    start: tuple[float, float, float],
    span: range,
    del_s: float,
    flags: int,
    outs: list[Any],
) -> list[Any]:
    """The longitudes, latitudes and azimuths after each number of steps in `span`, in `outs` if given."""
    count = len(span)
    for out in outs:
        if out is not None and ((view := memoryview(out)).format != "d" or view.nbytes < 8 * count):
            raise GeodError(f"an output must be an array of float64 with room for {count} points")
    with np.errstate(invalid="ignore"):
        distances = np.arange(span.start, span.stop) * float(del_s)
    found = solve(direct, (*start, distances))
    if radians:
        # pyproj gives these azimuths in degrees whatever the unit of the rest.
        found = [*found[:2], np.degrees(found[2])]
    answers = []
    for out, values in zip(outs, found, strict=True):
        if out is not None:
            np.asarray(memoryview(out)).flat[:count] = values
        answers.append(array("d", values.tobytes()) if out is None else out)
    keeps_azimuths = outs[2] is not None or flags & GeodIntermediateFlag.AZIS_KEEP
    return answers if keeps_azimuths else [*answers[:2], None]
