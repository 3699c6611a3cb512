"""The ways in which `pyproj.Geod` is told its ellipsoid."""

import math
from typing import Any

from . import _native
from ._errors import Error


def keywords_of(initstring: str) -> dict[str, Any]:
    """Those of a string such as `+a=6378137 +rf=298.257`."""
    pairs = (word.lstrip("+").partition("=") for word in initstring.split() if "=" in word)
    return {key: float(text) if key in ("a", "b", "rf", "f", "es", "e") else text for key, _, text in pairs}


def shape_of(keywords: dict[str, Any]) -> tuple[float, float]:
    """The radius and the flattening. As in pyproj, a name wins, and a missing one is a `KeyError`."""
    if "ellps" in keywords:
        name = str(keywords["ellps"])
        try:
            # The library knows the names of ellipsoids as parts of a grid. A cone can map any of them.
            return _native.Grid.parse(f"+proj=lcc +lat_1=45 +ellps={'_'.join(name.split(' '))}").spheroid
        except Error as error:
            raise KeyError(error.cause) from None
    if "a" not in keywords:
        raise KeyError("give ellps, or a with one of b, rf, f, es and e")
    a = float(keywords["a"])
    if "b" in keywords:
        return a, (a - keywords["b"]) / a if a else math.nan
    if "rf" in keywords:
        return a, 1.0 / keywords["rf"] if keywords["rf"] else math.inf
    if "f" in keywords:
        return a, float(keywords["f"])
    squared = keywords["es"] if "es" in keywords else keywords.get("e", 0.0) ** 2
    return a, squared / (1.0 + math.sqrt(1.0 - squared)) if squared <= 1.0 else math.nan
