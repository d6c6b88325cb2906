"""Which of an event's stations give their gust to the sites, in m/s."""

from collections import defaultdict

import numpy as np
import pytest
from anemometers import codes, column, degrees, record, stations
from pytest import approx

from masoncal.settings.batch import GustReference, Screening, Site
from masoncal.wind import network
from masoncal.wind.screening import screen

NAN = np.nan
ROW = [(0, 0), (10, 0), (20, 0), (30, 0)]


def screened(*gusts):
    return screen(record(column(gusts, 3600)), None, Screening())


def test_a_file_may_put_its_station_within_5_km_of_the_sheets_position():
    near, far = degrees([(0, 4.99), (5.01, 0)])
    assert network.position_conflict((0, 0), *near) == []
    (note,) = network.position_conflict((0, 0), *far)
    assert note.code == "position_conflict" and "5 km away" in note.detail


def test_the_others_within_100_km_can_witness():
    sheet = stations([(0, 5), (50, 0), (149.9, 0), (150.1, 0)], 10)
    assert network.witnesses(sheet, "b") == ["a", "c"]


def test_both_gusts_of_a_station_are_brought_to_the_common_height():
    sheet, notes = stations(ROW[:2], [20, 10], doubted_gust_ms=[30, 15]), defaultdict(list)
    high, common = (GustReference(height_m=height, exposure="C") for height in (40, 10))
    network.level(sheet, {"a": high}, common, notes)
    ratio = 0.25 ** (1 / 9.5)
    assert sheet[["peak_gust_ms", "doubted_gust_ms"]].to_numpy() == approx(
        np.array([[20 * ratio, 30 * ratio], [10, 15]])
    )
    assert [(note.code, note.detail[-6:]) for note in notes["a"]] == [("height_and_exposure", "0.8642")]


def test_a_usual_gust_is_scaled_as_its_peak_was():
    """Each record has a median of 5 and a peak of 8. At b, a spike was taken back as the peak."""
    sheet = stations([(0, 0), (10, 5), *ROW[2:]], [12, 24, 9, 0], recorded_gust_ms=[8, 24, 9, 0], elevation_m=70)
    usual = screened(3, 4, 5, 5, 6, 8)
    found = network.as_arrays(sheet, {"a": usual, "b": usual, "d": screened(*[0] * 6)})
    assert found.level_ms == approx([5 * 12 / 8, 5, NAN, NAN], nan_ok=True)
    assert found.interval_s == approx([3600, 3600, NAN, NAN], nan_ok=True)
    assert [found.latitude[1], found.longitude[1]] == approx(degrees([(10, 5)])[0])
    assert (found.elevation_m[1], found.peak_ms[1]) == (70, 24)


def test_a_station_without_a_peak_is_not_used_but_may_have_a_doubted_gust():
    sheet = stations(ROW, [10, NAN, 11, 12], doubted_gust_ms=[NAN, 25, 14, NAN])
    doubted = network.choose_stations(sheet, {}, [], defaultdict(list))
    assert (doubted, sheet.used.tolist()) == ({"b": 25, "c": 14}, [True, False, True, True])
    assert network.if_doubted_are_real(sheet, doubted).peak_gust_ms.to_dict() == {"a": 10, "b": 25, "c": 14, "d": 12}


@pytest.mark.parametrize(("set_aside", "expected"), [(NAN, 60), (70, 70)])
def test_a_peak_in_the_wrong_unit_becomes_a_doubted_gust(set_aside, expected):
    sheet, notes = stations(ROW, [60, 10, 11, 12], doubted_gust_ms=[set_aside, NAN, NAN, NAN]), defaultdict(list)
    assert network.choose_stations(sheet, {}, [], notes) == {"a": expected}
    assert sheet.loc["a", ["peak_gust_ms", "doubted_gust_ms"]].tolist() == approx([NAN, expected], nan_ok=True)
    assert (sheet.used.tolist(), codes(notes["a"])) == ([False, True, True, True], ["wrong_unit"])


@pytest.mark.parametrize(("site_m", "set_aside", "expected"), [(None, NAN, {"a": 30}), (100, NAN, {}), (100, 40, {})])
def test_a_summit_may_count_until_the_sites_are_known_to_be_low(site_m, set_aside, expected):
    sheet = stations(ROW, [30, 10, 11, 12], elevation_m=[1500, 0, 0, 0], doubted_gust_ms=[set_aside, NAN, NAN, NAN])
    sites = [Site(latitude=0.1, longitude=0.1, elevation_m=site_m)]
    doubted = network.choose_stations(sheet, {}, sites, defaultdict(list))
    assert (doubted, sheet.peak_gust_ms["a"], sheet.used["a"]) == (expected, 30, False)
    assert ("a" in network.if_doubted_are_real(sheet, doubted).index) == bool(expected)
