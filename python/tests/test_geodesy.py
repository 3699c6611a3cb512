"""Each call has its arguments and results in the right places. The library's own tests hold the digits."""

import numpy as np
import pyproj
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import boaga
from boaga import geoid

EARTH = boaga.Spheroid.WGS84
PEER = pyproj.Geod(ellps="WGS84")


def assert_close(found, expected, tolerance):
    assert_allclose(found, expected, rtol=0, atol=tolerance, equal_nan=False)


def test_geodesics_agree_with_pyproj(globe):
    (lat1, lon1), (lat2, lon2) = globe(50), globe(50)
    start, end, distance = PEER.inv(lon1, lat1, lon2, lat2, return_back_azimuth=False)
    line = EARTH.inverse(lat1, lon1, lat2, lon2)
    assert_close([line.distance, line.start_azimuth, line.end_azimuth], [distance, start, end], 1e-7)
    there = EARTH.direct(lat1, lon1, start, distance)
    assert_close([there.latitude, there.longitude, there.azimuth], [lat2, lon2, end], 1e-10)

    points = EARTH.inverse_points(lat1, lon1, lat2, lon2, 5)
    assert_close(np.array(points)[:, :, 1], EARTH.direct(lat1, lon1, start, distance / 4), 1e-10)
    assert_close(EARTH.direct_points(lat1, lon1, start, distance, 5), points, 1e-10)
    assert_array_equal(EARTH.waypoints(lat1[0], lon1[0], lat2[0], lon2[0], 5), np.array(points)[:2, 0])


def test_measures_on_a_sphere_are_those_of_trigonometry():
    sphere, arc = boaga.Spheroid(2, 0), np.radians(40)
    expected = {"reduced_length": 2 * np.sin(arc), "forward_scale": np.cos(arc), "area": 0, "arc": 40}
    for found in [sphere.measures(0, 0, 0, 40), sphere.direct_measures(0, 0, 90, 2 * arc)]:
        assert_close([getattr(found, name) for name in expected], list(expected.values()), 1e-13)
    assert_close(sphere.surface_area, 16 * np.pi, 1e-13)


def test_segments_and_rhumb_lines_on_a_sphere():
    sphere = boaga.Spheroid(180 / np.pi, 0)
    assert_close(sphere.nearest(0, 10, 0, 50, 7, 30), [0, 30, 20, 7], 1e-12)
    meeting = sphere.intersection((0, 10, 0, 50), (-5, [30, 60], 5, [30, 60]))
    assert_allclose(np.transpose(meeting), [[0, 30, 20, 5], [np.nan] * 4], atol=1e-12)
    assert_close(sphere.rhumb.inverse(60, 0, 60, 100), [50, 90, 90], 1e-12)
    assert_close(sphere.rhumb.direct_points(60, 0, 90, 50, 3).longitude, [0, 50, 100], 1e-12)
    west, east = sphere.cut_at_antimeridian(0, 170, 90, 20, 5)
    assert_close([west.longitude[[0, -1]], east.longitude[[0, -1]]], [[170, 180], [-180, -170]], 1e-12)


def test_rings_come_as_rows_or_with_offsets(globe):
    lat, lon = globe(3000, 4)
    rings = EARTH.polygon(lat, lon, threads=2)
    assert_array_equal(EARTH.polygon(lat.ravel(), lon.ravel(), np.arange(0, 12001, 4)), rings)
    assert_allclose((rings.area[-1], rings.perimeter[-1]), PEER.polygon_area_perimeter(lon[-1], lat[-1]))
    assert_allclose(EARTH.polyline_length(lat[0], lon[0]), PEER.line_length(lon[0], lat[0]))
    lat[2000, 2] = 95
    with pytest.raises(boaga.Error, match="at index 2000: latitude 95"):
        EARTH.polygon(lat, lon)
    for offsets in [[0, 5], [2, 1], [-1, 2], [0, 1.5], [0, None]]:
        with pytest.raises(boaga.Error, match="offsets"):
            EARTH.polygon(lat[0], lon[0], offsets)


def test_bad_shapes_and_counts_are_refused():
    for bad in [lambda: boaga.Spheroid(-1, 0), lambda: boaga.Triaxial(1, 1, 0), lambda: boaga.Grid("EPSG:1")]:
        with pytest.raises(boaga.Error):
            bad()
    for count in [-1, 1, 10**30]:
        with pytest.raises(boaga.Error, match="number of points"):
            EARTH.waypoints(0, 0, 1, 1, count)
    assert np.isnan(EARTH.waypoints([0, 91], 0, 1, 1, 3, errors="nan").latitude).tolist() == [
        [False] * 3,
        [True] * 3,
    ]


def test_a_triaxial_ellipsoid_with_equal_axes_is_a_spheroid(globe):
    body, twin, ends = boaga.Triaxial(1, 1, 0.8), boaga.Spheroid(1, 0.2), (*globe(8), *globe(8))
    assert_close(body.inverse(*ends), twin.inverse(*ends), 1e-9)
    assert_close(body.direct(*ends[:3], 2), twin.direct(*ends[:3], 2), 1e-9)
    assert_close(body.inverse_points(*ends, 3), twin.inverse_points(*ends, 3), 1e-9)


def test_triaxial_coordinates_and_lines(globe):
    body, (lat, lon) = boaga.Triaxial(3, 2, 1), globe(20)
    x, y, z = body.geographic_to_cartesian(lat, lon)
    assert_close((x / 3) ** 2 + (y / 2) ** 2 + z**2, 1, 1e-14)
    assert_close(body.cartesian_to_geographic(x, y, z), [lat, lon], 1e-11)
    assert_close(body.ellipsoidal_to_geographic(*body.geographic_to_ellipsoidal(lat, lon)), [lat, lon], 1e-10)
    assert_close(body.elliptic_to_geographic(*body.geographic_to_elliptic(lat, lon)), [lat, lon], 1e-6)
    assert_close(body.geographic_to_cartesian(*body.along_east(lat, lon, 50)).z, z, 1e-13)
    assert_close(np.array(body.north_line(lat, lon, 5))[:, :, 3], body.along_north(lat, lon, 45), 1e-12)
    assert_close(np.array(body.east_line(lat, lon, 5))[:, :, 3], body.along_east(lat, lon, 90), 1e-12)


@pytest.mark.parametrize(
    ("code", "lat", "lon"), [(3003, 45, 10), (2263, 40.7, -74), (2053, -26, 28), (31467, 50, 9)]
)
def test_grids_agree_with_pyproj_in_units_and_directions(random, code, lat, lon):
    lat, lon, crs = lat + random.uniform(-1, 1, 9), lon + random.uniform(-1, 1, 9), pyproj.CRS(code)
    easting, northing = pyproj.Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True).transform(lon, lat)
    for grid in [boaga.Grid(code), boaga.Grid(crs)]:
        assert_close(grid.forward(lat, lon), [easting, northing], 1e-6)
        assert_close(grid.reverse(easting, northing), [lat, lon], 1e-11)
        assert_close(grid.forward_with_factors(lat, lon), grid.reverse_with_factors(easting, northing), 1e-6)
        side = grid.reduce(easting[0], northing[0], easting[1:], northing[1:])
        assert_close(side.distance, grid.spheroid.distance(lat[0], lon[0], lat[1:], lon[1:]), 1e-6)
        end = grid.direct(easting[0], northing[0], side.start_azimuth, side.distance)
        assert_close(end, [easting[1:], northing[1:], side.end_azimuth], 1e-6)


def test_grids_are_made_from_numbers_and_files(tmp_path):
    expected = boaga.Grid("EPSG:32732").forward_with_factors(-45, 10)
    factors = pyproj.Proj("EPSG:32732").get_factors(10, -45)
    assert_close(
        [expected.convergence, expected.scale], [factors.meridian_convergence, factors.parallel_scale], 1e-8
    )
    (tmp_path / "zone.prj").write_text(pyproj.CRS(32732).to_wkt("WKT1_ESRI"))
    by_numbers = boaga.Grid.transverse_mercator(EARTH, (0, 9), 0.9996, (5e5, 1e7))
    for grid in [
        by_numbers,
        boaga.Grid.utm(EARTH, boaga.utm_zone(-45, 10)),
        boaga.Grid(tmp_path / "zone.prj"),
    ]:
        assert_close(grid.forward_with_factors(-45, 10), expected, 1e-8)
    cone = boaga.Grid.lambert(boaga.Spheroid.GRS80, (46.5, 3), (49, 44), false_origin=(7e5, 66e5))
    assert_close(cone.forward(45, 5), pyproj.Proj("EPSG:2154")(5, 45), 1e-6)
    assert boaga.utm_zone([60, -1, 89], [4, 179, 0], errors="nan").tolist() == ["32n", "60s", ""]
    with pytest.warns(UserWarning, match="lat_0"):
        boaga.Grid("+proj=lcc +lat_1=45 +ellps=GRS80")


@pytest.mark.parametrize("formulas", ["exact", "first-order"])
def test_reductions_are_those_of_the_command(command, formulas):
    grid, vertices = boaga.Grid("EPSG:3003"), [(17e5, 50e5), (173e4, 504e4), (168e4, 503e4)]
    line = ["reduce", "--crs", "EPSG:3003", "-p", 8, *["--first-order"] * (formulas != "exact")]
    side = grid.reduce(*vertices[0], *vertices[1], formulas=formulas)
    found = [side.distance, side.line_scale, side.start_correction, side.end_correction]
    assert_close([found], command(line, *np.ravel(vertices[:2])), 1e-7)
    assert_close([side.chord, side.bearing], [5e4, np.degrees(np.arctan2(3, 4))], 1e-9)
    plane, geodesic, excess = grid.triangle(*vertices, formulas=formulas)
    assert_allclose(
        [np.hstack([*plane, *geodesic, excess])], command([*line, "--triangle"], *np.ravel(vertices))
    )


def test_the_geoid_is_that_of_the_commands(command):
    rows = np.array([[45, 9, 4, 0], [45.1, 9, 6, 1], [45.1, 9.1, 5, 2], [45, 9, 4, 0]]).T
    profile = geoid.level(EARTH, *rows, height=3)
    assert_close(profile.stations.height, command(["level", "-p", 9, "--height", 3], *rows)[:, 0], 1e-8)
    assert profile.misclosure == profile.stations.height[-1] - 3
    assert (
        geoid.side(EARTH, geoid.Station(*rows[:, 0], 3), *rows[:, 1]).end.height == profile.stations.height[1]
    )
    with pytest.raises(boaga.Error, match="at index 2: latitude 95"):
        geoid.level(EARTH, [45, 46, 95], 9, 0, 0)

    # The example of docs/geoid.md.
    lat, lon = [45, 45.451, 45.4505], [9, 9, 9.5125]
    stations = geoid.traverse(EARTH, lat, lon, [0, 90], [50e3, 40e3])
    assert_close(np.array(stations)[:, 2], [45.44875405, 9.51132326, 6.28542, 2.97194, -0.765], 5e-4)
    assert_close(geoid.Deflection.between(lat, lon, *stations[:2]), stations[2:4], 1e-9)
    assert_close(geoid.Station.observed(lat, lon, *stations[2:]), stations, 1e-12)
    leg = geoid.leg(EARTH, geoid.Station(*np.array(stations)[:, 1]), 90, 40e3, lat[2], lon[2])
    assert_close(leg.line.start_azimuth + leg.start_correction.total / 3600, 90, 1e-9)
    assert_close(leg.line.distance + leg.reduction, 40e3, 1e-6)
    with pytest.raises(boaga.Error, match="3 sides join 4 stations, not 3"):
        geoid.traverse(EARTH, lat, lon, [0, 90, 0], 50e3)
