"""`boaga.Geod` against `pyproj.Geod`."""

import inspect
import itertools
from array import array

import numpy as np
import pandas as pd
import pyproj
import pytest
import shapely
from numpy.testing import assert_allclose, assert_array_equal

import boaga

OURS, THEIRS = boaga.Geod(ellps="WGS84"), pyproj.Geod(ellps="WGS84")


def assert_same(ours, theirs, tolerance):
    """The same types, the same NaNs, and numbers within `tolerance`, which may be a tuple for a tuple."""
    assert type(ours).__name__ == type(theirs).__name__
    if isinstance(ours, tuple) and not all(isinstance(it, float) for it in ours):
        for part in zip(ours, theirs, np.broadcast_to(tolerance, len(ours)), strict=True):
            assert_same(*part)
    elif ours is not None:
        assert np.shape(ours) == np.shape(theirs)
        assert_allclose(ours, theirs, rtol=0, atol=np.max(tolerance))


def both(method, tolerance, *arguments, **keywords):
    assert_same(*(getattr(geod, method)(*arguments, **keywords) for geod in (OURS, THEIRS)), tolerance)


def test_every_method_has_pyproj_s_parameters():
    for name, method in inspect.getmembers(pyproj.Geod, inspect.isfunction):
        if not name.startswith("_"):
            theirs, ours = (
                inspect.signature(it).parameters.values() for it in (method, getattr(boaga.Geod, name))
            )
            ours = [it for it in ours if it.kind != it.KEYWORD_ONLY]
            assert [(it.name, it.default) for it in ours] == [(it.name, it.default) for it in theirs]
    flags = [
        {name: int(it) for name, it in kind.__members__.items()}
        for kind in (boaga.GeodIntermediateFlag, pyproj.enums.GeodIntermediateFlag)
    ]
    assert flags[0] == flags[1]


SHAPES = [
    *({"ellps": name} for name in pyproj.get_ellps_map()),
    {"a": 6371000},
    *(
        {"a": 6378000, key: value}
        for key, value in [("b", 6356e3), ("rf", 300), ("f", -0.003), ("es", 0.006), ("e", 0.08)]
    ),
    {"initstring": "+proj=longlat +a=6378137 +rf=298 +no_defs", "a": 1},
    {"initstring": "+ellps=intl", "a": 1},
]


def test_every_way_of_naming_an_ellipsoid():
    for keywords in SHAPES:
        ours, theirs = boaga.Geod(**keywords), pyproj.Geod(**keywords)
        for name in ["a", "b", "f", "es", "sphere"]:
            assert getattr(ours, name) == pytest.approx(getattr(theirs, name), rel=1e-12), (keywords, name)
        assert_same(ours.inv(10, 20, 130, -40), theirs.inv(10, 20, 130, -40), 1e-7)
    assert (OURS.initstring, repr(OURS)) == (THEIRS.initstring, repr(THEIRS))
    for keywords in [{}, {"ellps": "Earth"}, {"ellps": "WGS84 +a=1"}]:
        with pytest.raises(KeyError):
            boaga.Geod(**keywords)
    with pytest.raises(boaga.GeodError, match="flattening"):
        boaga.Geod(a=1, es=2)


@pytest.mark.parametrize(("radians", "back"), list(itertools.product([False, True], repeat=2)))
def test_random_lines(globe, random, radians, back):
    (lat1, lon1), (lat2, lon2) = globe(3000), globe(3000)
    angles = np.array([lon1, lat1, lon2, lat2]) * (np.pi / 180 if radians else 1)
    keywords = {"radians": radians, "return_back_azimuth": back}
    both("inv", (1e-10, 1e-10, 3e-8), *angles, **keywords)
    both("fwd", 1e-10, *angles[:3], random.uniform(-4e7, 4e7, 3000), **keywords)
    both("inv", 3e-8, *angles[:, 0].tolist(), **keywords)
    both("fwd", 1e-10, *angles[:3, 0].tolist(), 1000, **keywords)


LATITUDES = [-90, -30, -0.0, 0, 30, 90, 91, np.nan]
LONGITUDES = [-180, -20, 0, 20, 179.8, 180, 380, np.nan, np.inf]


def assert_same_angles(ours, theirs, rows):
    """Angles may differ by a whole turn, as 180° does from −180°."""
    ours, theirs = np.array(ours), np.array(theirs)
    agree = (np.abs((ours - theirs + 180) % 360 - 180) < 1e-7) | (np.isnan(ours) & np.isnan(theirs))
    wrong = np.vstack([rows, ours, theirs]).T[~agree.all(0)]
    assert not len(wrong), f"{len(wrong)} rows differ:\n{wrong[:: len(wrong) // 20 + 1].round(3).tolist()}"


def test_poles_antipodes_coincident_points_and_bad_values():
    rows = np.array(list(itertools.product(LONGITUDES, LATITUDES, repeat=2))).T.copy()
    ours, theirs = OURS.inv(*rows), THEIRS.inv(*rows)
    assert_same(ours[2], theirs[2], 3e-8)
    assert_same_angles(ours[:2], theirs[:2], rows)
    for latitude in [-30, 0, 30]:
        assert OURS.inv(9, latitude, 9, latitude) == THEIRS.inv(9, latitude, 9, latitude)

    azimuths, distances = [-180, -90, 0, 35, 90, 180, 400, np.nan], [-1e6, 0, 1e3, 3e7, np.nan, np.inf]
    rows = np.array(list(itertools.product(LONGITUDES, LATITUDES, azimuths, distances))).T.copy()
    assert_same_angles(OURS.fwd(*rows), THEIRS.fwd(*rows), rows)


FORMS = [
    list,
    tuple,
    np.array,
    np.float32,
    pd.Series,
    lambda it: array("d", it),
]


@pytest.mark.parametrize("form", FORMS)
def test_results_come_in_the_containers_of_the_arguments(form):
    for columns in [[[1, 2], [3, 4], [5, 6], [7, 8]], [[1], [3], [5], [7]], [[]] * 4]:
        for method in ["inv", "fwd"]:
            both(method, 3e-8, *map(form, columns))
            both(method, 3e-8, tuple(columns[0]), *map(form, columns[1:]))


def test_numpy_scalars_give_floats():
    both("inv", 3e-8, np.float32(1), np.array(2.0), np.int64(3), 4)


def test_tables_keep_their_shape(random):
    both("inv", 3e-8, *random.uniform(-90, 90, (4, 3, 2)))


def test_inplace_overwrites_the_arguments():
    for method, form in itertools.product(["inv", "fwd"], [np.array, lambda it: array("d", it)]):
        ours, theirs = ([form([it, it + 1.0]) for it in (1.0, 3.0, 5.0, 7.0)] for _ in range(2))
        found = getattr(OURS, method)(*ours, inplace=True)
        getattr(THEIRS, method)(*theirs, inplace=True)
        assert_same(tuple(ours), tuple(theirs), 3e-8)
        assert all(result is argument for result, argument in zip(found, ours, strict=False))


def test_arguments_broadcast_and_masks_spread():
    assert OURS.inv(0, 0, [1, 2], 3) == OURS.inv([0, 0], [0, 0], [1, 2], [3, 3])
    for result in OURS.inv([[0], [1]], 0, 5, np.ma.array([1, 2], mask=[0, 1])):
        assert result.mask.tolist() == np.isnan(result.data).tolist() == [[False, True]] * 2
    with pytest.raises(RuntimeError, match="Array lengths are not the same"):
        OURS.inv([0, 1], [0, 1, 2], 0, 0)


@pytest.mark.parametrize("radians", [False, True])
def test_intermediate_points(random, radians):
    unit = np.pi / 180 if radians else 1
    for first, last, flags in itertools.product([0, 1], [0, 1], [0, 1, 2, 0x10, 0x11, 0x100, 0x112]):
        ends = (random.uniform(-1, 1, 4) * [180, 80, 180, 80] * unit).tolist()
        indices = {"initial_idx": first, "terminus_idx": last, "radians": radians}
        keywords = indices | {"flags": flags, "return_back_azimuth": bool(first)}
        both("npts", 1e-10, *ends, 5, **indices)
        both("inv_intermediate", 3e-8, *ends, npts=4, **keywords)
        both("inv_intermediate", 3e-8, *ends, del_s=3e5, **keywords)
        both("fwd_intermediate", 3e-8, *ends[:3], 4, 3e5, **keywords)


def test_intermediate_points_at_the_edges():
    both("npts", 1e-10, 9, 45, 9, 45, 2)
    both("npts", 0, 9, 95, 9, 45, 2)
    outs = [{name: np.zeros(4) for name in ["out_lons", "out_lats", "out_azis"]} for _ in range(2)]
    for geod, out in zip((OURS, THEIRS), outs, strict=True):
        with pytest.warns(UserWarning, match="Back azimuth is being returned by default"):
            assert geod.inv_intermediate(1, 2, 3, 4, 3, **out).lons is out["out_lons"]
        for keywords in [{}, {"npts": 3, "del_s": 5}, {"npts": 5, **out}]:
            with pytest.raises(RuntimeError):
                geod.inv_intermediate(1, 2, 3, 4, return_back_azimuth=True, **keywords)
    assert_same(*(tuple(out.values()) for out in outs), 1e-10)


@pytest.mark.parametrize("form", [list, tuple, np.array, pd.Series])
def test_chains_and_rings(globe, form):
    for count, radians in itertools.product([0, 1, 2, 3, 9], [False, True]):
        lat, lon = (form(it * (np.pi / 180 if radians else 1)) for it in globe(count))
        both("line_length", 1e-6, lon, lat, radians)
        both("line_lengths", 3e-8, lon, lat, radians)
        both("polygon_area_perimeter", 1, lon, lat, radians)
    for method in ["line_length", "line_lengths", "polygon_area_perimeter"]:
        both(method, 0, 1.0, 2.0)
        both(method, 3e-8, form([0, 1, 2, 3]), form([0, 1, 2, 95]))


def geometries(random):
    def box(size):
        west, south = random.uniform(-60, 60, 2)
        return shapely.box(west, south, west + size, south + size, ccw=random.random() < 0.5)

    frame = shapely.Polygon(
        shapely.box(0, 0, 9, 9).exterior,
        [shapely.box(1, 1, 2, 2).exterior, shapely.box(4, 4, 6, 6, ccw=False).exterior],
    )
    line = shapely.LineString(random.uniform(-60, 60, (5, 3)))
    many = shapely.MultiPolygon([box(1), frame, box(2)])
    nested = shapely.GeometryCollection([line, shapely.GeometryCollection([many, shapely.Point(1, 2)])])
    lines, points = shapely.MultiLineString([line, line.reverse()]), shapely.MultiPoint([(0, 0), (1, 1)])
    empty = [shapely.Polygon(), shapely.LineString(), shapely.GeometryCollection()]
    return [box(5), frame, shapely.Point(3, 4), line, frame.exterior, many, nested, lines, points, *empty]


def test_geometries_one_by_one_and_as_arrays(random, monkeypatch):
    monkeypatch.setattr(boaga._geometries, "_AT_ONCE", 5)
    shapes = geometries(random)
    for shape in shapes:
        both("geometry_length", 1e-6, shape)
        both("geometry_area_perimeter", 1, shape)
        both("geometry_area_perimeter", 1, shapely.transform(shape, np.radians), radians=True)
    column = pd.Series([*shapes, None])
    assert_array_equal(OURS.geometry_length(column), [*map(OURS.geometry_length, shapes), np.nan])
    table = np.stack(OURS.geometry_area_perimeter(np.reshape(shapes, (3, 4))), -1)
    assert_array_equal(table.reshape(-1, 2), [*map(OURS.geometry_area_perimeter, shapes)])
    for bad in [None, 5, ["POINT (0 0)"]]:
        with pytest.raises(boaga.GeodError, match="Invalid geometry"):
            OURS.geometry_length(bad)


def test_geometry_area_ignores_the_directions_of_rings(random):
    shapes = np.array(geometries(random))[[0, 1, 5]]
    expected = [THEIRS.geometry_area_perimeter(it)[0] for it in shapely.orient_polygons(shapes)]
    assert_allclose(OURS.geometry_area(shapes), expected, rtol=1e-12)
    assert OURS.geometry_area(shapes[0].exterior) == 0
