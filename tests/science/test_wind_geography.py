"""Distances on WGS 84, where a degree is 111.3195 km along the equator and 110.5743 km across it."""

import numpy as np
import pytest
from pytest import approx

from masoncal.wind.geography import Network, distances_km

EAST_KM, NORTH_KM = 111.3195, 110.5743


def test_a_degree_along_the_equator_and_across_it():
    assert distances_km(np.array([0.0, 1]), np.array([31.0, 30]), (0, 30)) == approx([EAST_KM, NORTH_KM])


def test_the_projection_gives_metres_east_and_north_of_the_middle():
    found = Network((0, 30), 1).project(np.array([0.0, -1]), np.array([50.0, 30]))
    assert found / 1000 == approx(np.array([[20 * EAST_KM, 0], [0, -NORTH_KM]]), abs=0.001)
    assert Network((45, 30), 1).project(np.array([45.0]), np.array([30.0])) == approx(np.zeros((1, 2)), abs=1e-6)


def test_the_projection_keeps_distances_across_the_date_line():
    latitude, longitude = np.array([60.0, 60.2, 60.1]), np.array([179.9, -179.8, 179.7])
    points = Network.of(latitude, longitude).project(latitude, longitude)
    assert np.hypot(*(points - points[1]).T) / 1000 == approx(distances_km(latitude, longitude, (60.2, -179.8)), 1e-5)


@pytest.mark.parametrize("longitudes", [[12, 10, 11, 15, 80], [10, 12, 11, 15, 80]])
def test_a_stray_station_moves_neither_the_middle_nor_the_radius(longitudes):
    network = Network.of(np.zeros(5), np.array(longitudes, dtype=float))
    assert network.centre == (0, 12)
    assert network.radius_km == approx(2 * EAST_KM)  # the median of 0, 1, 2, 3 and 68 degrees


def test_of_two_equal_middles_the_southern_and_then_the_western_is_taken():
    assert Network.of(np.array([2.0, 1]), np.array([5.0, 6])).centre == (1, 6)
    assert Network.of(np.array([1.0, 1]), np.array([6.0, 5])).centre == (1, 5)


def test_the_middle_of_a_large_network_is_near_the_true_one():
    assert Network.of(np.zeros(201), np.linspace(0, 2, 201)).centre == approx((0, 1), abs=0.03)


@pytest.mark.parametrize(("radius", "limit"), [(2, 100), (30, 300)])
def test_a_point_is_far_beyond_ten_radii_and_100_km(radius, limit):
    network = Network((0, 0), radius)
    assert [network.is_far(0, (limit + km) / EAST_KM) for km in (-0.5, 0.5)] == [False, True]


@pytest.mark.parametrize(
    ("point", "cause", "remedy"),
    [
        ((-75, 6), "look swapped", "swap them"),
        ((6, 75), "the longitude's sign", "west is negative"),
        ((-6, -75), "the latitude's sign", "south is negative"),
        ((40, -75), "the limit is 1,500 km", "leave it out"),
        ((40, 120), "the limit is 1,500 km", "leave it out"),
    ],
)
def test_the_likely_slip_in_a_far_point(point, cause, remedy):
    found = Network((6, -75), 10).fault(*point)
    assert found[0].startswith(f"{point} is ") and cause in found[0] and remedy in found[1]


def test_a_wrong_sign_is_found_at_any_longitude():
    assert "the longitude's sign" in Network((35, 139), 10).fault(35, -139)[0]


def test_a_change_of_sign_must_bring_a_point_five_times_nearer():
    network = Network((0, 2), 1)
    assert "sign" in network.fault(0, -2.9)[0]  # 4.9 degrees become 0.9
    assert network.fault(0, -3.1) is None  # 5.1 degrees become 1.1


def test_a_near_point_is_never_a_slip():
    assert Network((0, 0.3), 1).fault(0, -0.3) is None


@pytest.mark.parametrize("radius", [1, 500])
def test_no_network_reaches_beyond_1500_km(radius):
    network = Network((0, 0), radius)
    assert network.fault(0, 1499.5 / EAST_KM) is None
    assert "the limit" in network.fault(0, 1500.5 / EAST_KM)[0]
