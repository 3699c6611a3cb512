"""Broadcasting, containers, nulls and errors, which all calls share."""

import array
import pickle
import tracemalloc
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from numpy.testing import assert_array_equal

import boaga

EARTH = boaga.Spheroid.WGS84
LATITUDES = [10.0, 20.0, 30.0]


def from_milan(latitudes, **options):
    return EARTH.distance(45.4642, 9.19, latitudes, 12.5, **options)


def test_a_table_of_distances_is_one_call_with_the_bits_of_single_calls(globe):
    (lat1, lon1), (lat2, lon2) = globe(37, 1), globe(41)
    table = EARTH.inverse(lat1, lon1, lat2, lon2)
    singles = [
        [EARTH.inverse(a, b, c, d) for c, d in zip(lat2, lon2, strict=True)]
        for a, b in np.hstack([lat1, lon1])
    ]
    assert_array_equal(np.stack(table, -1), singles)


@pytest.mark.parametrize(
    "scalar", [10, 10.0, np.float32(10), np.int8(10), np.array(10.0), Decimal(10), pa.scalar(10)]
)
def test_scalars_give_floats(scalar):
    assert type(from_milan(scalar)) is float
    assert from_milan(scalar) == from_milan(10.0)


def unaligned(values):
    return np.frombuffer(b"\0" + np.array(values).tobytes(), offset=1)


CONTAINERS = {
    "list": list,
    "tuple": tuple,
    "array": lambda values: array.array("f", values),
    "unaligned": unaligned,
    "field": lambda values: np.array([(1, value) for value in values], "i1,f8")["f1"],
    "masked": np.ma.array,
    "pandas": pd.Series,
    "pandas nullable": lambda values: pd.Series(values, dtype="Int64"),
    "pandas arrow": lambda values: pd.Series(values, dtype="float32[pyarrow]"),
    "polars": pl.Series,
    "arrow": pa.array,
    "arrow slice": lambda values: pa.array([0.0, *values])[1:],
    "arrow chunks": lambda values: pa.chunked_array([values[:1], values[1:]]),
    **{
        kind: lambda values, kind=kind: np.array(values, kind)
        for kind in ["f2", "f4", "g", ">f8", "<f8", "i2", "i4", "i8", "q", "u8", "O"]
    },
}


@pytest.mark.parametrize("kind", CONTAINERS)
def test_every_container_gives_the_same_bits(kind):
    assert_array_equal(from_milan(CONTAINERS[kind](LATITUDES)), [from_milan(it) for it in LATITUDES])


@pytest.mark.parametrize("kind", ["f8", "f4", "i4", "i8"])
def test_any_strides_are_followed(random, kind):
    whole = random.uniform(-90, 90, (6, 50, 70)).astype(kind)
    for view in [
        whole.T,
        whole[::-1, 3::2, ::-3],
        whole[:, :1],
        whole[..., 5:6],
        whole.ravel()[::7],
        whole[:0],
    ]:
        assert_array_equal(from_milan(view), from_milan(np.ascontiguousarray(view, float)), strict=True)


NULLS = {
    "list": [10.0, None, 30.0],
    "masked": np.ma.array([10, 20, 30], mask=[0, 1, 0]),
    "masked in a list": [10.0, np.ma.masked, 30.0],
    "pandas": pd.Series([10, None, 30], dtype="Int64"),
    "pandas objects": pd.Series([10, pd.NA, 30], dtype=object),
    "pandas arrow": pd.Series([10, None, 30], dtype="int32[pyarrow]"),
    "polars": pl.Series([10, None, 30]),
    "arrow": pa.array([10.0, 20.0, 30.0], mask=np.array([False, True, False])),
    "arrow chunks": pa.chunked_array([[10], [None, 30]]),
}


@pytest.mark.parametrize("kind", NULLS)
def test_a_null_is_never_read_as_a_number(kind):
    with pytest.raises(boaga.Error, match="at index 1: latitude NaN"):
        from_milan(NULLS[kind])
    assert_array_equal(from_milan(NULLS[kind], errors="nan"), [from_milan(10), np.nan, from_milan(30)])


def test_masks_within_lists_are_kept():
    assert np.isnan(from_milan([[NULLS["masked"]]], errors="nan")).tolist() == [[[False, True, False]]]


@pytest.mark.parametrize(
    "bad", ["45", ["45"], pd.Series(["45"]), 1j, [1j], np.datetime64("2020"), {}, object()]
)
def test_what_is_no_real_number_is_refused(bad):
    with pytest.raises(TypeError, match="expected real numbers"):
        from_milan(bad)


@pytest.mark.parametrize("threads", [1, 3])
def test_the_first_bad_element_is_named(threads):
    latitudes = np.zeros((300, 100))
    latitudes[170, 5], latitudes[170, 90], latitudes[185:] = 100, 101, 102
    with pytest.raises(boaga.Error) as caught:
        from_milan(latitudes, threads=threads)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.index, error.cause) == ((170, 5), "latitude 100 is not within ±90°")
    assert_array_equal(np.isnan(from_milan(latitudes, errors="nan", threads=threads)), latitudes > 90)


def test_a_bad_scalar_has_no_index():
    with pytest.raises(boaga.Error, match="^latitude 91 is not"):
        from_milan(91)
    assert np.isnan(from_milan(91, errors="nan"))


def test_bad_shapes_and_options_are_refused():
    with pytest.raises(ValueError, match=r"\(2,\), \(3,\).* do not broadcast"):
        EARTH.distance([1, 2], [1, 2, 3], 0, 0)
    for options in [{"errors": "ignore"}, {"threads": 0}]:
        with pytest.raises(ValueError, match="must be"):
            from_milan(0, **options)
    with pytest.raises(TypeError, match="thread"):
        from_milan(0, thread=1)


def test_a_result_too_large_for_the_memory_is_an_exception():
    with pytest.raises(MemoryError):
        from_milan(np.broadcast_to(0.0, (2**25, 2**25)))


@pytest.mark.parametrize(
    "form", [np.asarray, lambda it: it[::-1], np.float32, pd.Series, pl.Series, pa.array]
)
def test_arguments_are_not_copied(form):
    latitudes = form(np.zeros(50_000))
    from_milan(latitudes[:2])
    tracemalloc.start()
    distances = from_milan(latitudes)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert distances.nbytes <= peak < 1.2 * distances.nbytes


def test_a_null_in_a_dictionary_encoded_column_is_not_read_as_its_neighbour():
    column = pa.chunked_array([[1.0, None, 2.0]]).dictionary_encode()
    for latitudes in (column, [column, column], pa.table({"lat": column})):
        with pytest.raises(ValueError):
            boaga.Spheroid.WGS84.distance(0, 0, latitudes, 0)


def test_a_date_among_numbers_is_refused():
    with pytest.raises(TypeError):
        boaga.Spheroid.WGS84.distance(0, 0, [np.datetime64(1, "ns"), 1.5], 0)
