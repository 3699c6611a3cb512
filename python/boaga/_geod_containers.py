"""pyproj answers in the kind of container that it was given."""

from array import array
from typing import Any

import numpy as np

from ._arrays import Array, Values


def like(given: Any, result: Values) -> Any:
    """`result` as a list, a tuple or an `array.array`, if `given` is one."""
    if isinstance(given, list):
        return result.tolist()
    if isinstance(given, tuple):
        return tuple(result.tolist())
    if isinstance(given, array) and result.ndim == 1:
        return array("d", result.tobytes())
    return result


def answer(arguments: tuple[Any, ...], results: Any, inplace: bool) -> tuple[Any, Any, Any]:
    """Each result in the form of the argument at its place, masked where any argument is."""
    if isinstance(results[0], float):
        return results[0], results[1], results[2]
    masks = [argument.mask for argument in arguments if isinstance(argument, np.ma.MaskedArray)]
    # A number that was broadcast is answered in the form of the first argument that is no number.
    usual = next(argument for argument in arguments if _has_axes(argument))
    answers: list[Any] = []
    for given, result in zip(arguments, results, strict=False):
        if masks:
            result = np.ma.array(result, mask=np.zeros(result.shape, bool))
            for mask in masks:
                result.mask |= mask
        if inplace and _can_hold(given, result) and not any(given is earlier for earlier in answers):
            (given if isinstance(given, np.ndarray) else np.asarray(given))[...] = result
            answers.append(given)
        else:
            answers.append(result if masks else like(given if _has_axes(given) else usual, result))
    return answers[0], answers[1], answers[2]


def _has_axes(given: Any) -> bool:
    return hasattr(given, "__len__") and getattr(given, "ndim", 1) > 0


def _can_hold(given: Any, result: Array) -> bool:
    if not isinstance(given, np.ndarray | array):
        return False
    view = np.asarray(given)
    fits = view.dtype == np.float64 and view.shape == result.shape
    return fits and view.flags.c_contiguous and view.flags.writeable
