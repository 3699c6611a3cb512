"""Runs a native call on arguments that broadcast."""

import operator
import os
from collections.abc import Sequence
from typing import Any, Literal, TypedDict

import numpy as np

from ._arrays import Numbers, as_array, broadcast
from ._errors import Error
from ._native import Call


class Options(TypedDict, total=False):
    """The keywords that every call on arrays takes."""

    errors: Literal["raise", "nan"]
    """Whether a bad element raises `Error`, which is the default, or gives NaN."""

    threads: int | None
    """The default is `BOAGA_THREADS`, or `OMP_NUM_THREADS`, or else the number of cores."""


def solve(
    call: Call,
    arguments: Sequence[Numbers],
    tails: Sequence[tuple[int, ...]] | None = None,
    *,
    errors: str = "raise",
    threads: int | None = None,
) -> Sequence[Any]:
    """The outputs of `call`. `tails` are the axes that each has after those of the arguments."""
    if errors not in ("raise", "nan"):
        raise ValueError(f"errors must be 'raise' or 'nan', not {errors!r}")
    if threads is not None and operator.index(threads) < 1:
        raise ValueError(f"threads must be at least 1, not {threads}")
    row: Sequence[float] | None = None if tails else call.scalars(*arguments)
    if row:
        return row
    arrays = broadcast([as_array(argument) for argument in arguments])
    shape = arrays[0].shape
    # An array with no axes has no buffer.
    inputs = arrays if shape else [array.reshape(1) for array in arrays]
    outputs, fault = call.arrays(inputs, threads or _default_threads(), errors == "raise")
    if fault and errors == "raise":
        raise Error(fault[1], tuple(map(int, np.unravel_index(fault[0], shape))) if shape else ())
    shapes = [shape + tail for tail in tails or [()] * len(outputs)]
    return [flat.reshape(to) if to else flat.item() for flat, to in zip(outputs, shapes, strict=True)]


def count_of(count: int) -> int:
    """Checks a number of points."""
    if not 2 <= operator.index(count) < 2**48:
        raise Error(f"number of points {count} is not from 2 to what the memory holds")
    return operator.index(count)


def _default_threads() -> int | None:
    # Dask and joblib set the second in their workers.
    for name in ("BOAGA_THREADS", "OMP_NUM_THREADS"):
        text = os.environ.get(name, "")
        if text.isdecimal() and int(text) > 0:
            return int(text)
    return None
