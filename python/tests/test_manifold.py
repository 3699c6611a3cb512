"""`boaga.Manifold` on numbers, and the ways to make one."""

import pickle
import tracemalloc
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import boaga
from boaga import Manifold

TORUS, SPHERE = Manifold.shipped("torus"), Manifold.shipped("sphere").with_parameters(a=1)

HOLE = Manifold(
    name="hole",
    coordinates="t, r, theta, phi",
    ds2="-f*dt^2 + dr^2/f + r^2*(dtheta^2 + sin(theta)^2*dphi^2)",
    parameters={"M": 1},
    definitions={"f": "1 - 2*M/r"},
    domain="r > 2*M",
    events={"captured": "r - 2.1*M", "escaped": "r - 40*M"},
    view=["r*cos(phi)", "r*sin(phi)"],
)


def light(impact, mass=1):
    """Rays of energy 1 that fall from r = 30 in the equator's plane, without the rate of t."""
    impact = np.asarray(impact, float)
    falling = -np.sqrt(1 - impact**2 * (1 - 2 * mass / 30) / 900)
    return np.stack(np.broadcast_arrays(0, 30, np.pi / 2, 0, falling, 0, impact / 900), -1)


@pytest.fixture
def hole_file(tmp_path):
    (tmp_path / "hole.toml").write_text(HOLE.text, "utf-16")
    return tmp_path / "hole.toml"


def test_a_file_a_text_and_keywords_give_one_manifold(hole_file):
    for other in [Manifold.read(hole_file), Manifold.read(str(hole_file)), Manifold.parse(HOLE.text)]:
        assert repr(other) == "<Manifold hole (t, r, theta, phi); M = 1.0>"
        assert_array_equal(other.christoffel([0, 5, 1, 2]), HOLE.christoffel([0, 5, 1, 2]))


def test_a_pickle_needs_no_file(hole_file):
    pickled = pickle.dumps(Manifold.read(hole_file).with_parameters(M=2))
    hole_file.unlink()
    assert pickle.loads(pickled).metric([0, 8, 1, 0])[0, 0] == -0.5


def test_keywords_take_any_number_and_any_text():
    plane = Manifold(
        name='a "plane" \\ ℝ²',
        coordinates=("λ", "lambda"),
        metric=np.array([[2.5, 0], [0, 1]]),
        parameters={"a": Fraction(1, 3), "b": np.float32(0.5), "c": np.int8(3), "ε": 1e-300, "g": "1/4"},
        enforce_domain=False,
    )
    assert plane.name == 'a "plane" \\ ℝ²'
    assert plane.parameters == {"a": 1 / 3, "b": 0.5, "c": 3, "ε": 1e-300, "g": 0.25}
    assert plane.metric([0, 0]).tolist() == [[2.5, 0], [0, 1]]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Manifold(coordinates="u v", ds2="du^2 + k*dv^2"), r"^unknown name `k`(.|\n)*\^ declare"),
        (lambda: Manifold(coordinates="u v"), "has no form"),
        (lambda: Manifold(coordinates="u v", metric=[[1, 2], [3, 4]]), "not symmetric"),
        (lambda: Manifold.read("missing.toml"), "cannot read missing.toml"),
        (lambda: Manifold.shipped("cube"), "there are .*torus"),
        (lambda: Manifold.shipped("general").direct([0, 0, 0], 1), "unspecified function"),
        (lambda: TORUS.with_parameters(radius=1), "no parameter `radius`"),
        (lambda: TORUS.with_parameters(R=np.nan), "the value of `R`"),
        (lambda: TORUS.direct([0, 0, 0, 1], 1), r"shape \(4,\) .* 3 numbers: u, v and the direction"),
        (lambda: TORUS.direct(1, 1), r"shape \(\) does not fit"),
        (lambda: HOLE.direct(light(6), 1), "8 numbers"),
        (lambda: HOLE.direct(np.ones(8), 1, norm=0), "7 numbers.* without its first component"),
        (lambda: TORUS.inverse([0, 0, 0], [1, 1]), "a point has 2 numbers"),
        (lambda: TORUS.direct([0, 0, 0], 1, until="edge"), "unknown name `edge`"),
        (lambda: TORUS.direct_points([0, 0, 0], 1, 1), "number of points"),
        (lambda: TORUS.tensors("weyl"), "no part `weyl`; the parts are"),
        (lambda: HOLE.shortest([0, 9, 1, 0], [1, 8, 1, 0], errors="nan"), "needs a surface"),
        (lambda: TORUS.shortest([0, 0], [1, 1], resolution=0), "resolution 0"),
        (lambda: TORUS.all_lines([0, 0], [1, 1], np.nan), "length nan"),
        (lambda: TORUS.all_lines([0, 0], [[1, 1], [1, None]], 5), "at index 1: "),
        (lambda: TORUS.closed_forms(-1), "order"),
        (lambda: Manifold.shipped("triaxial").metric([0, 1, 0]), "implicit surface"),
        (lambda: Manifold(coordinates="u v", ds2="du^2 + dv^2").view([0, 0]), "no `view`"),
    ],
)
def test_what_is_refused_says_why(make, message):
    with pytest.raises(boaga.Error, match=message):
        make()


def test_rows_have_the_bits_of_the_command(command, random, hole_file):
    starts, lengths = random.uniform(-3, 3, (40, 3)), random.uniform(-9, 9, 40)
    expected = command(["direct", "--surface", "torus", "--set", "R=2.5"], starts, lengths)
    end = TORUS.with_parameters(R=2.5).direct(starts, lengths)
    assert_array_equal(np.column_stack(end), np.column_stack([expected, lengths, np.zeros(40)]))

    starts = np.column_stack([light(np.linspace(1, 9, 9)), random.uniform(-1, 1, (9, 8))])
    line = ["direct", "--surface", hole_file, "--norm=0", "--carry=2", "--until=captured", "--until=r - 35"]
    keywords = {"norm": 0, "until": ["captured", "r - 35"]}
    expected = command(line, starts, np.full(9, 500))
    assert_array_equal(np.column_stack(HOLE.direct(starts, 500, **keywords)), expected)
    for count in [2, 5]:
        expected = command([*line, f"--points={count}"], starts, np.full(9, 500)).reshape(9, count, -1)
        path = HOLE.direct_points(starts, 500, count, **keywords)
        assert_array_equal(np.dstack(path[:2]), expected[..., :-1])
        assert_array_equal(path.event, expected[:, -1, -1])


def test_light_is_captured_within_three_root_three_masses():
    for mass in [1, 1.5]:
        rays = light(np.sqrt(27) * mass * np.array([1 - 1e-9, 1 + 1e-9]), mass)
        end = HOLE.with_parameters(M=mass).direct(rays, 1e4, norm=0, until=["captured", "escaped"])
        assert end.event.tolist() == [1, 2]
        assert_allclose(end.state[:, 1], [2.1 * mass, 40 * mass], rtol=1e-13)


def test_a_norm_broadcasts():
    whole = HOLE.with_norm(light([3, 4, 5]), [[0], [-1]])
    points, velocities = whole[..., :4], whole[..., 4:]
    norms = np.einsum("...a,...ab,...b", velocities, HOLE.metric(points), velocities)
    assert_allclose(norms, [[0] * 3, [-1] * 3], atol=1e-15)
    assert_array_equal(HOLE.direct(light([3, 4, 5]), 9, norm=[[0], [-1]]).state, HOLE.direct(whole, 9).state)


def test_a_vector_carried_round_a_triangle_turns_by_its_area():
    corners = np.radians([[0, 0], [10, 50], [50, 20], [0, 0]])
    vector = [1, 0]
    for start, end in zip(corners, corners[1:], strict=False):
        side = SPHERE.inverse(start, end)
        velocity = np.cos(side.start[2]), np.sin(side.start[2]) / np.cos(start[0])
        vector = SPHERE.direct([*start, *velocity, *vector], side.distance, velocity=True).state[4:]
    area = boaga.Spheroid(1, 0).polygon(*np.degrees(corners).T).area
    assert_allclose(vector, [np.cos(area), -np.sin(area)], atol=1e-13)


def test_an_indefinite_plane_has_velocities():
    plane = Manifold(coordinates="t x", ds2="dx^2 - dt^2")
    assert plane.direct([0, 0, 2, 1], 3).state.tolist() == [6, 3, 2, 1]


def test_the_inverse_problem_agrees_with_the_spheroid(random):
    start, end = random.uniform(-40, 40, (5, 1, 2)), random.uniform(-40, 40, (3, 2))
    line = Manifold.shipped("spheroid").inverse(np.radians(start), np.radians(end))
    known = boaga.Spheroid.WGS84.inverse(*np.moveaxis(start, -1, 0), *end.T)
    assert_allclose(line.distance, known.distance, rtol=1e-13)
    assert_allclose(np.degrees(line.end[..., 2]), known.end_azimuth, atol=1e-11)
    assert line.passes_conjugate_point.tolist() == [[False] * 3] * 5


CYLINDER = Manifold(coordinates="z phi", ds2="dz^2 + dphi^2", periods={"phi": "2*pi"})


def test_the_shortest_line_goes_the_short_way_round(random):
    start, end = random.uniform(-9, 9, (3, 2)), random.uniform(-9, 9, (4, 1, 2))
    rise, turn = np.moveaxis(end - start, -1, 0)
    line = CYLINDER.shortest(start, end)
    assert_allclose(line.distance, np.hypot(rise, (turn + np.pi) % (2 * np.pi) - np.pi), rtol=1e-13)
    assert_allclose(CYLINDER.direct(line.start, line.distance).state, line.end, atol=1e-12)


def test_a_shared_search_has_the_bits_of_a_single_one(random):
    ends = random.uniform(-3, 3, (5, 2))
    singles = [TORUS.shortest([0.3, 0], end).start for end in ends]
    assert_array_equal(TORUS.shortest([0.3, 0], ends, threads=1).start, singles)


def test_all_lines_wind_round_a_cylinder():
    ends = [[[1, 1], [99, 0]], [[np.nan, 0], [2, -2]]]
    lines = CYLINDER.all_lines([0, 0], ends, 9, errors="nan", resolution=2)
    assert lines.pair.tolist() == [0, 0, 0, 2, 3, 3, 3]
    tau = 2 * np.pi
    places = np.array(
        [[1, 1], [1, 1 - tau], [1, 1 + tau], [np.nan] * 2, [2, -2], [2, tau - 2], [2, -2 - tau]]
    )
    assert_allclose(lines.end[:, :2], places, rtol=1e-13)
    assert_allclose(lines.distance, np.hypot(*places.T), rtol=1e-13)
    assert CYLINDER.all_lines([0, 0], [5, 0], 1).start.shape == (0, 3)
    assert SPHERE.all_lines([0, 0], [0.3, 1], 6).passes_conjugate_point.tolist() == [False, True]


def test_the_symbols_and_the_view_at_points():
    symbols = HOLE.christoffel([[0, 4, 1, 0]] * 2)
    assert symbols.shape == (2, 4, 4, 4)
    assert_allclose(symbols[1, [1, 0, 2], [0, 0, 3], [0, 1, 3]], [1 / 32, 1 / 8, -np.sin(2) / 2], rtol=1e-15)
    assert HOLE.view(light([1, 2])).tolist() == [[30, 0]] * 2
    chart = Manifold.shipped("triaxial_chart").with_parameters(a=3)
    assert chart.view([0, 0]).tolist() == [3, 0, 0]


def test_one_state_gives_python_s_numbers():
    end, line = TORUS.direct([0.3, 0, 0.9], 10), TORUS.inverse([0, 0], [1, 1])
    assert (end.state.shape, type(end.length), type(end.event)) == ((3,), float, int)
    assert (type(line.distance), type(line.passes_conjugate_point)) == (float, bool)
    assert TORUS.direct_points([0.3, 0, 0.9], 10, 3).length.tolist() == [0, 5, 10]
    assert TORUS.direct(np.empty((0, 3)), 1).state.shape == (0, 3)


def test_states_may_have_any_layout(random):
    starts = random.uniform(-3, 3, (7, 3))
    singles = [TORUS.direct(start, 5).state for start in starts]
    for form in [starts, np.asfortranarray(starts), starts.tolist(), pd.DataFrame(starts)]:
        assert_array_equal(TORUS.direct(form, 5).state, singles)


def test_a_bad_path_fails_alone():
    rays = np.ma.array(light([[6, 1, 6], [6, 6, 7]]))
    rays[1, 0, 3] = np.ma.masked
    with pytest.raises(boaga.Error, match=r"at index \(0, 1\): at t = .*, r = 2"):
        HOLE.direct(rays, 50, norm=0)
    end = HOLE.direct(rays, 50, norm=[0, 0, 9], errors="nan")
    assert end.event.tolist() == [[0, -1, -1], [-1, 0, -1]]
    assert_array_equal(np.isnan(end.state).all(-1), end.event < 0)
    assert_array_equal(end.state[1, 1], HOLE.direct(light(6), 50, norm=0).state)


def test_parameters_change_without_deriving_again(random):
    boaga._source.source_of.cache_clear()
    torus = Manifold.shipped("torus")
    for radius in random.uniform(2, 500, 5):
        other = torus.with_parameters({"R": radius}).with_parameters(r="1/2")
        assert other.parameters == {"R": radius, "r": 0.5}
        assert_allclose(other.direct([0, 0, np.pi / 2], radius + 0.5).state[1], 1, rtol=1e-14)
    assert torus._source.kernel.cache_info().misses == 1
    assert torus.parameters == {"R": 3, "r": 1} and other.with_parameters(R=3, r=1) == torus


def test_memory_beyond_the_results_is_flat():
    starts = np.broadcast_to(light(6), (30_000, 7))
    HOLE.direct(starts[:1], 0, norm=0)
    tracemalloc.start()
    end = HOLE.direct(starts, 0, norm=0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1.25 * sum(part.nbytes for part in end)
