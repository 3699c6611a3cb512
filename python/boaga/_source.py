"""A surface file's text, and what has been derived from it."""

from functools import lru_cache

from . import _native


class Source:
    """Manifolds that differ only in their parameters share one, and so derive nothing twice."""

    def __init__(self, file_name: str, text: str) -> None:
        self.file_name, self.text = file_name, text
        self.surface = _native.Surface(file_name, text)
        self.kernel = lru_cache(self._kernel)
        self.events = lru_cache(self._events)

    def _kernel(self, velocity: bool) -> _native.Kernel:
        # Where velocities are implied, one kernel serves both.
        if velocity and self.kernel(False).has_velocities:
            return self.kernel(False)
        return self.surface.kernel(velocity)

    def _events(self, until: tuple[str, ...], velocity: bool) -> _native.Events:
        return self.kernel(velocity).events(until)


# A worker that is sent the same manifold with every task derives it once.
source_of = lru_cache(16)(Source)
