"""Gusts between stations, in m/s. Places are given in km east and north of a point on the equator."""

import numpy as np
import pytest
from anemometers import codes, degrees
from pytest import approx
from support import refused

from masoncal.wind import interpolate_gusts, kriging
from masoncal.wind.interpolation import inverse_distance, linear

NAN = np.nan
CROSS = [(0, 0), (10, 0), (0, 10), (-10, 0), (0, -10)]


def methods(places, gusts, sites=((1, 1),), **options):
    return interpolate_gusts(degrees(places), gusts, degrees(sites), **options).methods


def test_inverse_distance_weights():
    points, values = np.array([[0.0, 0], [3, 0]]), np.array([10.0, 20])
    targets = np.array([[1.0, 0], [3, 0], [0, 4]])
    assert inverse_distance(points, values, targets, 2) == approx([(40 + 20) / 5, 20, (250 + 320) / 41])
    assert inverse_distance(points, values, targets[:1], 3) == approx([(80 + 20) / 9])


def test_a_high_power_does_not_overflow_or_vanish():
    points = np.array([[0.0, 0], [1e6, 0]])
    assert inverse_distance(points, np.array([10.0, 20]), np.array([[0.0, 0], [4e5, 0]]), 90) == approx([10, 10])


@pytest.mark.parametrize(("width", "gust"), [(1000, 15), (2.5, 15), (1.5, NAN), (0, NAN)])
def test_a_triangle_narrower_than_a_thousandth_of_its_length_is_a_line(width, gust):
    """Its spreads along and across are 1,414 m and 0.816 of its width."""
    points = np.array([[-1000, 0], [1000, 0], [0, width]]) + 5000.0
    found = linear(points, np.array([8.0, 12, 20]), np.array([[5000, 5000 + width / 2]]))
    assert found == approx([gust], nan_ok=True)


def test_the_power_of_the_distance_is_2_unless_stated():
    pair = [(0, 0), (3, 0)], [10, 20], [(1, 0)]
    assert methods(*pair)["idw"].gust == approx([12])
    assert methods(*pair, idw_power=1)["idw"].gust == approx([40 / 3])


def test_a_plane_is_recovered_inside_the_hull_and_flagged_outside():
    places = np.array([*CROSS, (2, 3), (-3, -1)])
    found = methods(places, 20 + places @ [0.5, 0.2], [(4, -5), (8, 8)])
    assert found["linear"].gust == approx([21, NAN], rel=1e-5, nan_ok=True)
    assert {name: method.rank for name, method in found.items()} == {"linear": 1, "kriging": 2, "idw": 3}
    inside = [0, 5, 6]
    for method in found.values():
        errors = method.held_out - (20 + places @ [0.5, 0.2])
        assert (method.cv_stations, method.cv_rmse**2) == approx((3, np.mean(errors[inside] ** 2)))
        assert [codes(notes) for notes in method.notes] == [[], ["outside_hull"]]
        assert "extrapolation" in method.notes[1][0].detail
    assert found["idw"].cv_rmse_all > found["idw"].cv_rmse and np.isnan(found["linear"].cv_rmse_all)


def test_each_station_is_predicted_from_the_others():
    idw = methods([(0, 0), (10, 0), (20, 0)], [10, 20, 15])["idw"]
    assert idw.held_out == approx([(4 * 20 + 15) / 5, 12.5, (4 * 20 + 10) / 5])
    assert (idw.cv_rmse**2, idw.cv_rmse_all**2) == approx([(81 + 56.25 + 9) / 3] * 2)
    assert (idw.cv_stations, idw.rank) == (3, 1) and np.isnan(idw.standard_error).all()


@pytest.mark.parametrize(
    ("count", "expected"),
    [
        (2, {"linear": "too_few_stations", "idw": "too_few_stations", "kriging": "too_few_stations"}),
        (3, {"linear": "no_cross_validation", "kriging": "too_few_stations"}),
        (4, {"linear": "no_cross_validation", "kriging": "too_few_stations"}),
        (5, {"linear": "no_cross_validation"}),
    ],
)
def test_a_method_that_cannot_be_tested_has_no_rank(count, expected):
    found = methods(CROSS[:count], [10, 11, 13, 12, 9][:count], [(2, 2)])
    for name, method in found.items():
        own = [note for note in method.notes[0] if note.code != "outside_hull"]
        assert codes(own) == ([expected[name]] if name in expected else [])
        assert all(name in note.detail for note in own)
        assert (method.rank is None, method.cv_stations) == ((True, 0) if own else (False, count))
    assert np.isnan(found["kriging"].gust[0]) == (count < 5)


def test_one_station_gives_its_gust_with_the_assumed_error():
    """Far from it, the error is √2 times the field's 0.3, with 0.05 for measuring. t(0.95, 3) = 2.353."""
    idw = methods([(0, 0)], [20], [(50, 0)])["idw"]
    factor = np.exp(2.353363 * (2 * 0.09 + 0.0025) ** 0.5)
    assert (*idw.low, *idw.gust, *idw.high) == approx((20 / factor, 20, 20 * factor))


def test_a_method_tested_on_under_three_stations_borrows_the_errors_of_inverse_distance():
    for inner, borrows in [([(2, 3)], True), ([(2, 3), (-3, -1)], False)]:
        places = np.array([*CROSS, *inner])
        found = methods(places, 20 + places @ [0.5, 0.2])
        linear_width, idw_width = (found[name].high / found[name].gust for name in ("linear", "idw"))
        assert (linear_width == approx(idw_width)) == borrows


def test_the_kriged_gust_at_a_station_has_the_error_of_measuring():
    kriged = methods(CROSS, [20, 11, 13, 12, 9], [(0, 0), (5, 5)])["kriging"]
    assert (kriged.gust[0], kriged.standard_error[0]) == approx((20, 0.05 * 20))
    assert kriged.standard_error[1] ** 2 == approx(17.5 * (1 + 1 / 5))  # independent, with a variance of 70 / 4


def test_a_kriged_gust_is_never_negative(monkeypatch):
    """In a smooth field, a station that others hide from the site has a negative weight."""
    monkeypatch.setattr(kriging, "fit_variogram", lambda *_: kriging.Variogram(1, 0, 1e6))
    places = [(x, y) for x in (0, 10, 20) for y in (0, 10, 20)]
    kriged = methods(places, [0, 0, 0, 0, 30, 0, 0, 0, 0], [(-5, -5)])["kriging"]
    assert (kriged.gust[0], kriged.held_out[0]) == (0, 0)


@pytest.mark.parametrize(("count", "fits"), [(60, 61), (61, 1)])
def test_the_variogram_is_fitted_again_without_each_of_up_to_60_stations(monkeypatch, count, fits):
    fitted = []
    monkeypatch.setattr(kriging, "fit_variogram", lambda *_: fitted.append(1) or kriging.Variogram(1, 1, 1))
    gusts = np.arange(count)
    kriged = methods([(5 * index, 0) for index in range(count)], gusts)["kriging"]
    assert kriged.held_out == approx((gusts.sum() - gusts) / (count - 1))  # the others' mean, for they are independent
    assert len(fitted) == fits


def test_stations_within_25_m_count_once_by_their_mean():
    field = interpolate_gusts(degrees([(0, 0), (-0.0255, 0), (0.0245, 0)]), [10, 30, 14], degrees([(1, 2)]))
    assert (field.place.tolist(), field.values.tolist()) == ([0, 1, 0], [12, 30])
    assert field.points == approx(np.array([[12.25, 0], [-25.5, 0]]), abs=0.001)
    assert field.targets == approx(np.array([[1000, 2000]]), abs=0.01)


def test_one_place_may_be_given_as_a_plain_pair():
    assert interpolate_gusts((90, 360), 0, (89.9, 0)).methods["idw"].gust.tolist() == [0]


@pytest.mark.parametrize(
    ("stations", "gusts", "cause"),
    [
        ([(6, -75), (6.1, -75)], [10, NAN], "index 1 is nan"),
        ([(6, -75), (6.1, -75)], [-0.5, 10], "index 0 is -0.5"),
        ([(6, -75), (6.1, -75)], [np.inf, 10], "index 0 is inf"),
        ([(6, -75), (6.1, -75)], [10], "2 stations and 1 gusts"),
        ([], [], "0 stations"),
        ([(6, -75), (NAN, -75)], [10, 11], "the station at index 1 is at [nan, -75.0]"),
        ([(-90.5, 0)], [10], "not on the globe"),
        ([(0, 360.5)], [10], "not on the globe"),
        ([6, -75, 6.1], [10], "the stations are not pairs"),
        ([(6, -75, 0), (6.1, -75, 0)], [10, 11], "the stations are not pairs"),
    ],
)
def test_what_is_no_station_or_no_gust_is_refused_with_a_remedy(stations, gusts, cause):
    message = refused(interpolate_gusts, stations, gusts, [(6, -75)])
    assert cause in message and ("Remedy: give" in message or "Remedy: leave out" in message)


def test_a_site_off_the_globe_is_refused():
    assert "the site at index 0" in refused(interpolate_gusts, [(6, -75)], [10], [(96, -75)])
