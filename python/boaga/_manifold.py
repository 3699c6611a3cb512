"""Geodesics, formulas and pictures of any metric."""

import operator
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, Unpack

import numpy as np

from . import _native
from ._arrays import Array, Numbers, as_array
from ._audit import Report, audit_of
from ._calls import Options, count_of, solve
from ._description import Description
from ._errors import Error
from ._formulas import Formulas
from ._pictures import Picture, picture_of
from ._results import Geodesic, Geodesics, Stopped
from ._toml import Formula, Writer, listed

_MAX_RESOLUTION = 64


class Manifold(Description):
    """A surface, or a space of up to 12 dimensions and any signature.

    Make one from keywords, or with `read`, `parse` or `shipped`. It never changes.

    A *point* has its coordinates along the last axis of an array, and the other axes broadcast. A *state* is
    a point and then its direction: the angle θ in a chart of two coordinates, or a vector on an implicit
    surface. With `velocity=True`, which is implied wherever an angle gives no direction, it is the point,
    the velocity, and any vectors that are to be transported in parallel. A length is then the affine
    parameter.
    """

    def direct(
        self,
        starts: Numbers,
        length: Numbers,
        *,
        until: Iterable[Formula] = (),
        norm: Numbers = None,
        velocity: bool = False,
        **options: Unpack[Options],
    ) -> Stopped:
        """Follows the geodesic from each state for `length`, backward if that is negative.

        A path stops at the first zero, after its start, of any of `until`: names of the file's events, or
        expressions. With a `norm`, the states lack a number, as for `with_norm`.
        """
        return Stopped(*self._follow(starts, length, 0, until, norm, velocity, options))

    def direct_points(
        self,
        starts: Numbers,
        length: Numbers,
        count: int,
        *,
        until: Iterable[Formula] = (),
        norm: Numbers = None,
        velocity: bool = False,
        **options: Unpack[Options],
    ) -> Stopped:
        """`count` states at equal steps along each path of `direct`, ends included, with their lengths."""
        state, covered, event = self._follow(starts, length, count_of(count), until, norm, velocity, options)
        return Stopped(state, np.multiply.outer(covered, np.arange(count) / (count - 1)), event)

    def with_norm(self, starts: Numbers, norm: Numbers, **options: Unpack[Options]) -> Array:
        """Puts in each velocity's first component: the greater one for which g(v, v) is `norm`."""
        kernel = self._kernel(True)
        columns = self._states(starts, kernel, True)
        width = len(columns) + 1
        whole: Array = solve(kernel.norm_call(width), [*columns, norm], [(width,)], **options)[0]
        return whole

    def inverse(
        self, start: Numbers, end: Numbers, *, velocity: bool = False, **options: Unpack[Options]
    ) -> Geodesic:
        """A geodesic between two points, by a quick search near the chord. It need not be the shortest."""
        kernel = self._kernel(velocity)
        return self._lines(kernel, kernel.inverse_call(), start, end, options)

    def shortest(
        self, start: Numbers, end: Numbers, *, resolution: int = 1, **options: Unpack[Options]
    ) -> Geodesic:
        """The shortest geodesic between two points of a surface, inside its domain.

        It ends on `end`, or a whole number of periods from it. Pairs with one `start` share a search, whose
        rays are `resolution` times as dense as usual.
        """
        kernel = self._searcher(resolution)
        return self._lines(kernel, kernel.shortest_call(resolution), start, end, options)

    def all_lines(
        self, start: Numbers, end: Numbers, length: float, *, resolution: int = 1, **options: Unpack[Options]
    ) -> Geodesics:
        """Every geodesic that `shortest` chooses from, up to `length`: pair by pair, and shortest first.

        A pair may have none. With `errors="nan"`, one that fails has a single line of NaN.
        """
        kernel = self._searcher(resolution)
        if not 0 <= float(length) < np.inf:
            raise Error(f"the length {length} is negative or not finite")
        call, found = kernel.all_lines_call(length, resolution)
        firsts, counts = map(
            np.ravel, solve(call, self._points(start) + self._points(end), [(), ()], **options)
        )
        width = kernel.width
        table = np.vstack(
            [np.frombuffer(found.take()).reshape(-1, 2 * width + 2), [np.nan] * (2 * width + 2)]
        )
        firsts, counts = (
            np.nan_to_num(firsts, nan=-1).astype(np.intp),
            np.nan_to_num(counts, nan=1).astype(np.intp),
        )
        pair = np.repeat(np.arange(counts.size), counts)
        lines = table[(firsts + counts - counts.cumsum())[pair] + np.arange(pair.size)]
        return Geodesics(pair, lines[:, :width], lines[:, width:-2], lines[:, -2], lines[:, -1] == 1)

    def metric(self, points: Numbers, **options: Unpack[Options]) -> Array:
        """g_ab at each point, on two last axes."""
        return self._tensor("metric", 2, points, options)

    def christoffel(self, points: Numbers, **options: Unpack[Options]) -> Array:
        """Γ^a_bc at each point, at `[..., a, b, c]`."""
        return self._tensor("christoffel", 3, points, options)

    def view(self, states: Numbers, **options: Unpack[Options]) -> Array:
        """Where each point or state lies in a picture: by the file's `view`, or else in space."""
        call, width = self._kernel(False).view_call()
        points = np.atleast_1d(as_array(states))[..., : len(self.coordinates)]
        places: Array = solve(call, self._points(points), [(width,)], **options)[0]
        return places

    def closed_forms(self, order: int = 4) -> Formulas:
        """A surface's Christoffel symbols, its curvature, and the derivatives along a geodesic to `order`.

        Where velocities are implied, these are the `tensors` named `christoffel` and `coefficients`.
        """
        if self._surface.implies_velocities:
            return self.tensors("christoffel", "coefficients", order=order)
        return Formulas(self, "closed_forms", _order(order))

    def tensors(self, *parts: str, order: int | None = None) -> Formulas:
        """Tensors of the metric, exact and in lowest terms.

        The parts are `christoffel`, `riemann`, `ricci`, `scalar_curvature`, `einstein`, `kretschmann` and
        `coefficients`. If none is named, the page shows what is short enough to read, and its JSON and SymPy
        have them all. An `order` asks for the coefficients up to that derivative, in place of the fourth.
        """
        if order is not None:
            parts = (*(parts or ["christoffel"]), "coefficients")
        return Formulas(self, "tensors", parts, _order(4 if order is None else order))

    def audit(self, statements: Mapping[str, Formula] | Sequence[Mapping[str, Any]], **keys: Any) -> Report:
        """Checks printed formulas against those of this manifold.

        `statements` maps quantities to formulas, as in `{"gauss_curvature": "1/a^2"}`, or lists the tables of
        an audit file. `keys` are that file's other keys, such as `symbols`, `near` and `order`.
        """
        return audit_of(self, statements, keys)

    def generate(
        self,
        out: str | os.PathLike[str],
        *,
        language: Literal["rust", "c"] = "rust",
        order: int | None = None,
        step_order: int | None = None,
    ) -> None:
        """Writes the kernel in the folder `out`, as a Rust crate or as C. It replaces only its own files."""
        if language.lower() not in ("rust", "c"):
            raise Error(f"the language is 'rust' or 'c', not {language!r}")
        self._surface.generate(
            out, language.lower() == "c", *(None if it is None else _order(it) for it in (order, step_order))
        )

    def plot(self, kind: str = "fan", **settings: Any) -> Picture:
        """A picture of `boaga plot`, with its options as keywords; `start` is `--from`, `end` `--to`."""
        return picture_of(self, kind, settings)

    def _follow(
        self,
        starts: Numbers,
        length: Numbers,
        count: int,
        until: Iterable[Formula],
        norm: Numbers,
        velocity: bool,
        options: Options,
    ) -> tuple[Array, Any, Any]:
        has_norm = norm is not None
        velocity = velocity or has_norm
        kernel = self._kernel(velocity)
        columns = self._states(starts, kernel, has_norm)
        width = len(columns) + has_norm
        call = kernel.direct_call(width, has_norm, self._events(until, velocity), count)
        tails = [(count, width) if count else (width,), (), ()]
        state, covered, event = solve(call, [*columns, length, *[norm] * has_norm], tails, **options)
        event = np.fmax(event, -1).astype(np.int64)
        return state, covered, event if event.ndim else int(event)

    def _events(self, until: Iterable[Formula], velocity: bool) -> _native.Events | None:
        writer = Writer()
        texts = tuple(map(writer.formula, listed(until) or ()))
        self._require_declared(writer.symbols.items())
        return self._source.events(texts, velocity) if texts else None

    def _searcher(self, resolution: int) -> _native.Kernel:
        if not 1 <= operator.index(resolution) <= _MAX_RESOLUTION:
            raise Error(f"the resolution {resolution} is not from 1 to {_MAX_RESOLUTION}")
        if self._surface.implies_velocities:
            raise Error("the search for lines needs a surface: two dimensions, and a positive metric")
        return self._kernel(False)

    def _lines(
        self, kernel: _native.Kernel, call: _native.Call, start: Numbers, end: Numbers, options: Options
    ) -> Geodesic:
        tails = [(kernel.width,), (kernel.width,), (), ()]
        *line, passes = solve(call, self._points(start) + self._points(end), tails, **options)
        return Geodesic._make([*line, passes == 1])

    def _tensor(self, name: str, rank: int, points: Numbers, options: Options) -> Array:
        call, shape = self._kernel(True).tensor_call(name), (len(self.coordinates),) * rank
        values: Array = solve(call, self._points(points), [shape], **options)[0]
        return values

    def _points(self, points: Numbers) -> list[Array]:
        count = len(self.coordinates)
        return _columns(points, count, 0, f"a point has {count} numbers: {', '.join(self.coordinates)}")

    def _states(self, states: Numbers, kernel: _native.Kernel, has_norm: bool) -> list[Array]:
        count, width = len(self.coordinates), kernel.width - has_norm
        rest = "the direction"
        if kernel.has_velocities:
            rest = f"the velocity{' without its first component' * has_norm}; a carried vector adds {count}"
        form = f"a state has {width} numbers: {', '.join(self.coordinates)} and {rest}"
        return _columns(states, width, count if kernel.has_velocities else 0, form)


def _order(order: int) -> int:
    """The generator knows the highest order, but takes only a size."""
    if not 0 <= operator.index(order) < 2**31:
        raise Error(f"the order is a small positive number, not {order}")
    return operator.index(order)


def _columns(rows: Numbers, width: int, more: int, form: str) -> list[Array]:
    """Views along the last axis, which has `width` numbers and any multiple of `more`. `form` says so."""
    array = as_array(rows)
    excess = (array.shape[-1] if array.ndim else 0) - width
    if excess < 0 or (excess % more if more else excess):
        raise Error(f"the shape {array.shape} does not fit: along the last axis, {form}")
    return [array[..., i] for i in range(array.shape[-1])]
