"""Threads, interruptions, pickles, the command and the stubs."""

import copy
import inspect
import os
import pickle
import signal
import subprocess
import sys
import threading
from pathlib import Path

import cloudpickle
import numpy as np
import pytest
from numpy.testing import assert_array_equal

import boaga

EARTH = boaga.Spheroid.WGS84

OBJECTS = [
    EARTH,
    EARTH.rhumb,
    boaga.Triaxial(3, 2, 1),
    boaga.Geod(ellps="clrk66"),
    boaga.Grid("EPSG:2263"),
    boaga.Grid.utm(EARTH, "32s"),
    boaga.Grid.transverse_mercator(EARTH, (0, 9), 0.9996, (5e5, 0)),
    boaga.Grid.lambert(EARTH, [45, 9], [44, 46]),
]

TORUS = boaga.Manifold.shipped("torus")

# Their `repr` is for a reader, and does not make them again.
DESCRIBED = [TORUS, TORUS.with_parameters(R=4), TORUS.closed_forms(1), TORUS.plot(count=1)]


@pytest.mark.parametrize("original", OBJECTS + DESCRIBED, ids=lambda it: type(it).__name__)
def test_an_object_pickles_to_its_equal(original):
    pickles = [pickle.dumps(original), cloudpickle.dumps(original)]
    assert b"cloudpickle" not in pickles[1]
    for twin in [*map(pickle.loads, pickles), copy.deepcopy(original)]:
        assert twin == original and hash(twin) == hash(original)
    assert sum(original == other for other in OBJECTS + DESCRIBED) == 1
    assert original in DESCRIBED or eval(repr(original), vars(boaga)) == original


def test_threads_do_not_change_the_bits(globe):
    for body, rows in [(EARTH, 20_000), (boaga.Triaxial(3, 2, 1), 40)]:
        ends = (*globe(rows), *globe(rows))
        assert_array_equal(body.inverse(*ends, threads=1), body.inverse(*ends, threads=5))
    starts = np.column_stack([*globe(700), np.ones(700)])
    assert_array_equal(TORUS.direct(starts, 5, threads=1).state, TORUS.direct(starts, 5, threads=5).state)


# These would take hours.
ENDLESS = [
    "boaga.Triaxial(3, 2, 1).direct(numpy.full(10**6, 10.0), 20, 30, 1e4)",
    "boaga.Manifold.shipped('torus').direct([0.3, 0, 0.9], numpy.full(10**6, 1e5))",
    "boaga.Manifold.shipped('torus').shortest(numpy.linspace([0, 0], [1, 1], 10**6), [3, 3])",
]


@pytest.mark.parametrize("call", ENDLESS)
def test_a_long_call_lets_other_threads_run_and_stops_at_ctrl_c(call):
    # The timer can send its signal only if the call has given up the GIL.
    script = f"""
import boaga, numpy, os, signal, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    {call}
except KeyboardInterrupt:
    print(round(boaga.Spheroid.WGS84.distance([0], 0, 0, 1)[0]))
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stdout, done.stderr) == (0, "111319\n", "")


def test_one_object_serves_many_threads(globe):
    ends, found = (*globe(5000), *globe(5000)), []
    threads = [threading.Thread(target=lambda: found.append(EARTH.distance(*ends))) for _ in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert_array_equal(found, np.tile(EARTH.distance(*ends), (4, 1)))


def test_the_command_has_its_statuses():
    def run(*arguments, rows=""):
        line = [sys.executable, "-m", "boaga", *arguments]
        return subprocess.run(line, input=rows, capture_output=True, text=True)

    assert run("--version").stdout == f"boaga {boaga.__version__}\n"
    assert run("inverse", rows="0 0 91 0\n").returncode == 1
    assert run("no-such-command").returncode == 2


def test_the_command_stops_at_ctrl_c():
    line = [sys.executable, "-m", "boaga", "inverse"]
    restore = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    with subprocess.Popen(line, stdin=subprocess.PIPE, stdout=subprocess.PIPE, preexec_fn=restore) as process:
        process.stdin.write(b"0 0 0 1\n" * 100)
        process.stdin.flush()
        assert b"111319" in process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == -signal.SIGINT


def test_the_stub_agrees_with_the_native_module(tmp_path):
    # Alone, so that the test need not check the types of the rest, as mypy does.
    (tmp_path / "boaga").mkdir()
    for name in ["_native.pyi", Path(boaga._native.__file__).name]:
        (tmp_path / "boaga" / name).symlink_to(Path(boaga.__file__).with_name(name))
    (tmp_path / "boaga" / "__init__.py").touch()
    line, environment = (
        [sys.executable, "-m", "mypy.stubtest", "boaga._native"],
        os.environ | {"PYTHONPATH": ""},
    )
    done = subprocess.run(line, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_every_public_name_has_a_docstring():
    for module in [boaga, boaga.geoid]:
        for item in (getattr(module, name) for name in module.__all__):
            assert item.__doc__, item
            for name, member in inspect.getmembers(item) if inspect.isclass(item) else []:
                if not name.startswith("_") and (inspect.isfunction(member) or isinstance(member, property)):
                    assert member.__doc__, (item, name)
