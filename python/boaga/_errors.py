"""The package's exceptions."""


class Error(ValueError):
    """Why a call has no answer.

    `cause` says why. `index` is that of the first bad element, among the broadcast arguments; it is empty
    if they are all scalars.
    """

    def __init__(self, cause: str, index: tuple[int, ...] = ()) -> None:
        super().__init__(cause, index)
        self.cause = cause
        self.index = index

    def __str__(self) -> str:
        if not self.index:
            return self.cause
        return f"at index {self.index[0] if len(self.index) == 1 else self.index}: {self.cause}"


class GeodError(Error, RuntimeError):
    """What `Geod` raises where pyproj raises its own `GeodError`."""


# A traceback then shows the names under which they are caught.
Error.__module__ = GeodError.__module__ = "boaga"
