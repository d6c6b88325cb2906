"""The weather and the stations that vouch for a lone gust."""

import numpy as np
import pytest
from anemometers import column, record, strong

from masoncal.wind.storms import weather_signs, witnesses


def signs(interval=600, time_s=(1000, 1600, 2200), **weather):
    return weather_signs(record(column([5, 25, 5]), time_s=time_s, **weather), 1, interval)


def test_half_a_millimetre_of_rain_is_a_shower_even_in_a_running_total():
    assert signs(rain_mm=[40, np.nan, 40.5]) == ["rain fell"]
    assert signs(rain_mm=[40, 40, 40.4]) == signs() == []


def test_rain_does_not_vouch_for_a_gust_of_two_minutes():
    assert signs(120, rain_mm=[0, 9, 0]) == []
    assert signs(120.5, rain_mm=[0, 9, 0]) == ["rain fell"]


@pytest.mark.parametrize(("then", "cooled"), [(27.1, None), (27, "3.0"), (5, "25.0"), (4.9, None), (40, None)])
def test_an_outflow_cools_the_air_by_3_to_25_degrees(then, cooled):
    assert signs(temperature_c=[30, np.nan, then]) == ([f"the air cooled by {cooled} degrees"] if cooled else [])


@pytest.mark.parametrize(("interval", "reach"), [(600, 900), (3600, 3600)])
def test_the_weather_counts_within_a_quarter_of_an_hour_or_one_interval(interval, reach):
    def rained(before, after):
        return bool(signs(interval, [5000 - before, 5000, 5000 + after], rain_mm=[0, 0.3, 0.6]))

    assert rained(reach, reach)
    assert not rained(reach + 1, reach)
    assert not rained(reach, reach + 1)


@pytest.mark.parametrize(
    ("start", "ms", "counts"),
    [(5000, 12, True), (5000, 11.9, False), (6860, 20, True), (6861, 20, False), (3140, 20, True), (3139, 20, False)],
)
def test_a_witness_read_three_fifths_of_the_gust_within_half_an_hour(start, ms, counts):
    """The gust is 20 m/s, and each reading lasts a minute."""
    assert witnesses(20, 5000, 5060, {"a": strong(ms, start)}) == ["a"] * counts


def test_readings_that_were_set_aside_need_a_second_witness():
    first, second = strong(21, 5000, sound=False), strong(20, 5060, sound=False)
    assert witnesses(20, 5000, 5060, {"a": first}) == []
    assert witnesses(20, 5000, 5060, {"a": first, "b": second}) == ["a", "b"]
    assert witnesses(20, 5000, 5060, {"a": first, "b": strong(20, 5000)}) == ["b", "a"]


def test_copies_of_the_same_glitch_are_no_witnesses():
    assert witnesses(20, 5000, 5060, dict.fromkeys("abc", strong(20, 5000, sound=False))) == []
