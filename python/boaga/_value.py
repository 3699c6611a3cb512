"""What the package's objects have in common."""

from collections.abc import Callable
from operator import methodcaller
from types import MethodType
from typing import Any


class Value:
    """An object that never changes, and is known by how it was made. That is also how it is pickled."""

    def _recipe(self) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        """A function and the arguments from which it makes an equal object."""
        raise NotImplementedError

    def __reduce__(self) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        make, arguments = self._recipe()
        # Dask's cloudpickle would send a class method's code and globals, and not its name.
        if isinstance(make, MethodType):
            return methodcaller(make.__name__, *arguments), (make.__self__,)
        return make, arguments

    def __eq__(self, other: object) -> bool:
        return self._recipe() == other._recipe() if isinstance(other, Value) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._recipe())

    def __repr__(self) -> str:
        make, arguments = self._recipe()
        return f"{make.__qualname__}({', '.join(map(repr, arguments))})"
