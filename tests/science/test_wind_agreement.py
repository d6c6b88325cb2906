"""Stations against each other. They stand along the equator, where a degree is 111.3195 km."""

import numpy as np
import pytest
from anemometers import codes

from masoncal.settings.batch import Site
from masoncal.wind.agreement import Standing, Stations, compare, elevation_notes

NAN = np.nan
DEGREE_KM = 111.3195


def stations(peaks=(10,) * 4, km=None, elevations=NAN, levels=NAN, intervals=600):
    """10 km apart, unless their places are given."""
    km = 10 * np.arange(len(peaks)) if km is None else np.array(km)
    values = (0, km / DEGREE_KM, elevations, peaks, levels, intervals)
    return Stations(*(np.full(len(km), value, dtype=float) for value in values))


def site(km=15, elevation=None):
    return Site(latitude=0, longitude=km / DEGREE_KM, elevation_m=elevation)


def first(*arguments, sites=(), **options):
    return compare(stations(*arguments, **options), sites)[0]


def test_neighbours_are_the_nearest_five_within_300_km():
    line = stations([10] * 7, km=[0, 60, 10, 50, 20, 40, 30])
    assert line.neighbours(0, np.arange(7)).tolist() == [2, 4, 6, 5, 3]
    assert stations(km=[0, 300.5, -299.5, 5]).neighbours(0, np.arange(3)).tolist() == [2]


@pytest.mark.parametrize(
    ("peak", "level", "code"),
    [
        (27.1, 2.71, "wrong_unit"),
        (27, 2.71, "above_neighbours"),
        (27.1, 2.7, "above_neighbours"),
        (50.5, NAN, "wrong_unit"),  # without a record, only an extreme peak is set aside
        (50, NAN, "above_neighbours"),
        (17.1, 1.71, "above_neighbours"),
        (17.1, NAN, "above_neighbours"),
        (17, 1.71, None),
        (60, 1.7, None),  # a storm raises the peak alone
        (5.8, 0.58, "below_neighbours"),  # 1 / 1.7 is 0.588
        (5.9, 0.58, None),
        (5.8, 0.59, None),
        (3.3, 1, "below_neighbours"),  # under a third
        (3.4, NAN, None),
        (0, 0, None),
    ],
)
def test_a_station_among_three_whose_peak_is_10_and_whose_usual_gust_is_4(peak, level, code):
    found = first([peak, 9, 10, 11], levels=[4 * level, 3, 4, 6])
    is_wrong = code == "wrong_unit"
    assert codes(found.notes) == ([code] if code else [])
    assert (found.used, found.may_count, found.is_doubted) == (not is_wrong, True, is_wrong)


@pytest.mark.parametrize(
    ("peaks", "code"),
    [
        ([60, 10, 10, 40], None),  # just 1.5 times one of them
        ([60, 10, 10, 39.9], "wrong_unit"),
        ([60, 10, 10], "above_neighbours"),  # two cannot outvote it
        ([2, 10, 10, 3], None),
        ([2, 10, 10, 3.1], "below_neighbours"),
        ([4.9, 1, 1, 1], None),  # light winds
        ([5, 1, 1, 1], "above_neighbours"),
        ([1, 5, 5, 5], "below_neighbours"),
        ([60, 0, 0, 0], None),
        ([60], None),
    ],
)
def test_a_station_must_differ_from_every_neighbour(peaks, code):
    assert codes(first(peaks).notes) == ([code] if code else [])


@pytest.mark.parametrize(("interval", "is_alike"), [(299, False), (300, True), (1200, True), (1201, False)])
def test_usual_gusts_are_compared_over_intervals_within_a_factor_of_two(interval, is_alike):
    found = first([60, 10, 10, 10], levels=0.5, intervals=[interval, 600, 600, 600])
    assert found.used == is_alike


def test_a_usual_gust_of_nothing_is_not_compared():
    assert "its usual gust 2 times theirs" in first([20, 10, 10, 10], levels=[8, 0, 0, 4]).notes[0].detail


@pytest.mark.parametrize(
    ("ratio", "unit"),
    [(2.08, "knots"), (2.09, "mph"), (2.83, "mph"), (2.85, "km/h"), (5.9, "km/h"), (6.1, "tenths of m/s")],
)
def test_the_likely_unit_is_the_nearest_by_ratio(ratio, unit):
    """The geometric means of 1.944, 2.237, 3.6 and 10 are 2.085, 2.838 and 6."""
    by_peak = first([10 * ratio, 10, 10, 10]).notes[0].detail
    assert by_peak.startswith(f"its peak is {ratio:.2g} times its neighbours' 10 m/s") and f" in {unit}" in by_peak
    assert "usual" not in by_peak
    by_level = first([40, 10, 10, 10], levels=[4 * ratio, 4, 4, 4]).notes[0].detail
    assert by_level.startswith("its peak is 4 times") and f" in {unit}" in by_level


def test_a_low_station_is_kept():
    assert (
        first([2, 10, 10, 10]).notes[0].detail.startswith("its peak is 0.2 times its neighbours' 10 m/s; it was kept")
    )


def test_a_summit_is_over_500_m_above_its_neighbours_median():
    assert first(elevations=[700, 100, 200, 900]) == first(elevations=[3000, NAN, NAN, NAN]) == Standing()
    assert "501 m above" in first(elevations=[701, 100, 200, 900]).notes[0].detail


@pytest.mark.parametrize(
    ("sites", "used", "may_count", "code"),
    [
        ([], False, True, "summit_station"),
        ([site(1.01)], False, True, "summit_station"),
        ([site(0.99)], True, True, "summit_station"),
        ([site(elevation=100), site(elevation=1000)], True, True, "summit_station"),
        ([site(0, elevation=999)], False, False, "summit_left_out"),
        ([site(elevation=999), site()], False, True, "summit_station"),
    ],
)
def test_a_summit_at_1500_m_counts_for_a_site_within_500_m_of_its_height_or_1_km_of_it(sites, used, may_count, code):
    found = first(elevations=[1500, 100, 100, 100], sites=sites)
    assert (found.used, found.may_count, found.is_doubted, codes(found.notes)) == (used, may_count, False, [code])
    assert found.notes[0].detail.startswith("it stands 1,400 m above its neighbours")


def test_a_summit_does_not_vouch_for_a_high_lowland_station():
    assert codes(first([60, 10, 10, 10, 60], elevations=[100, 100, 100, 100, 1500]).notes) == ["wrong_unit"]


@pytest.mark.parametrize(
    ("elevation", "words"), [(499, None), (501, "301 m above"), (-99, None), (-101, "301 m below")]
)
def test_a_site_over_300_m_from_its_stations_weighted_height(elevation, words):
    """At 10 and 20 km the weights are 4 and 1, so that height is (4 × 100 + 600) / 5 = 200 m."""
    notes = elevation_notes(stations([10] * 3, km=[5, 35, 16], elevations=[100, 600, NAN]), site(15, elevation))
    assert codes(notes) == ["elevation_differs"] * bool(words)
    assert all(f"it stands {words} the stations" in note.detail for note in notes)


def test_a_site_at_a_station_has_that_stations_height():
    assert elevation_notes(stations([10, 10], km=[0, 0.5], elevations=[100, 3000]), site(0, 100)) == []


def test_a_site_without_a_height_is_flagged_if_its_stations_span_over_500_m():
    assert elevation_notes(stations(), site()) == []
    assert elevation_notes(stations(elevations=[100, 600, 200, NAN]), site()) == []
    (note,) = elevation_notes(stations(elevations=[100, 601, 200, NAN]), site())
    assert note.code == "elevation_differs" and "from 100 to 601 m" in note.detail
