"""What the tests share."""

import subprocess
import sys

import numpy as np
import pytest


@pytest.fixture
def random():
    return np.random.default_rng(16)


@pytest.fixture
def globe(random):
    """Gives latitudes and longitudes of a shape, uniform on the globe."""
    return lambda *shape: (
        np.degrees(np.arcsin(random.uniform(-1, 1, shape))),
        random.uniform(-180, 180, shape),
    )


@pytest.fixture
def command():
    """Gives the numbers that a command of `boaga` prints for rows. It shares no code with the binding."""

    def run(arguments, *columns):
        rows = "".join(" ".join(map(repr, row)) + "\n" for row in np.column_stack(columns).tolist())
        line = [sys.executable, "-m", "boaga", *map(str, arguments)]
        done = subprocess.run(line, input=rows, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return np.array([row.split() for row in done.stdout.splitlines() if row], float)

    return run
