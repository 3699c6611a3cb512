"""Turns whatever holds numbers into an array that the native part can read, if possible without a copy."""

import sys
from itertools import chain
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]

Numbers: TypeAlias = Any
"""An argument: a number, a nested list, a NumPy array, or a column of pandas, Polars or Arrow."""

Values: TypeAlias = Array | Any
"""A result: a `float` if every argument is a scalar, and else an array of their broadcast shape."""

_READ_IN_PLACE = frozenset(np.dtype(kind) for kind in (np.float64, np.float32, np.int64, np.int32))


def as_array(value: Numbers) -> NDArray[Any]:
    """`value` as an array of real numbers, with NaN for each null and each masked element."""
    if isinstance(value, np.ma.MaskedArray):
        data = as_array(value.data)
        return np.where(value.mask, np.nan, data) if np.any(value.mask) else data
    if isinstance(value, list | tuple) and _holds_mask(value):
        return np.array([as_array(part) for part in value])
    # Arrow's own conversion gives a null of a dictionary-encoded column the value of another element.
    arrow = sys.modules.get("pyarrow")
    if arrow and isinstance(value, arrow.Table | arrow.RecordBatch):
        return np.stack([as_array(column) for column in value.columns], axis=-1)
    if arrow and isinstance(getattr(value, "type", None), arrow.DictionaryType):
        value = value.cast(value.type.value_type)
    array = np.asarray(value)
    if array.dtype in _READ_IN_PLACE and array.flags.aligned and array.dtype.byteorder == "=":
        return array
    if array.dtype.kind in "fiub":
        return array.astype(np.float64)
    if array.dtype.kind == "O":
        return np.fromiter(map(_number, array.flat), np.float64, array.size).reshape(array.shape)
    raise TypeError(f"expected real numbers, not {'text' if array.dtype.kind in 'SUT' else array.dtype}")


def as_doubles(value: Numbers) -> Array:
    """`value` as contiguous `float64`."""
    return np.asarray(as_array(value), np.float64, order="C")


def broadcast(arrays: list[NDArray[Any]]) -> list[NDArray[Any]]:
    """Views of one shape."""
    shapes = [array.shape for array in arrays]
    if len(set(shapes)) == 1:
        return arrays
    try:
        shape = np.broadcast_shapes(*shapes)
    except ValueError:
        raise ValueError(f"the shapes {', '.join(map(str, shapes))} do not broadcast together") from None
    return [np.broadcast_to(array, shape) for array in arrays]


def _holds_mask(items: list[Any] | tuple[Any, ...]) -> bool:
    """NumPy drops the mask of an array within a list, and may drop the nulls of an Arrow column."""
    # As deep as an array can be, since a list may hold itself.
    for _ in range(64):
        kinds = set(map(type, items))
        if any(issubclass(kind, np.ma.MaskedArray) or hasattr(kind, "null_count") for kind in kinds):
            return True
        if kinds.isdisjoint((list, tuple)):
            break
        items = list(chain.from_iterable(item for item in items if isinstance(item, list | tuple)))
    return False


def _number(item: Any) -> float:
    pandas = sys.modules.get("pandas")
    if item is None or item is np.ma.masked or (pandas and item is pandas.NA):
        return np.nan
    if hasattr(item, "as_py"):
        return _number(item.as_py())
    is_other = isinstance(item, str | bytes | np.complexfloating | np.datetime64 | np.timedelta64)
    if is_other or not hasattr(item, "__float__"):
        raise TypeError(f"expected real numbers, not {type(item).__name__}")
    return float(item)
