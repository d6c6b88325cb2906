"""Interpolation on synthetic fields and through whole events. The formulas are tested in science/."""

import numpy as np
import pytest
from support import refused
from weather import AROUND, SITE, network

from masoncal.wind import interpolate_gusts


def test_every_method_respects_a_measurement():
    random = np.random.default_rng(3)
    stations, gusts = random.uniform(-0.1, 0.1, (12, 2)), random.normal(15, 3, 12)
    stations[0], gusts[0] = (0, 0), 31
    away = [(0, km / 111.2) for km in (0, 0.1, 0.5, 1.5)]
    for method in interpolate_gusts(stations, gusts, away).methods.values():
        assert method.gust[0] == pytest.approx(31) and method.gust[1] > 29 and (np.diff(method.gust) < 0).all()
        assert (np.diff(method.high / method.low) > 0).all() and 27 < method.low[0] < 31 < method.high[0] < 35


@pytest.mark.parametrize("count", [1, 2, 4, 12])
def test_intervals_hold_the_gusts_of_synthetic_fields(count):
    """Fields of 25% scatter, half of it smooth. Few stations give wider intervals, never narrower ones."""
    random, held = np.random.default_rng(count), []
    for _ in range(25):
        places = random.uniform(-0.3, 0.3, (count + 20, 2))
        distances = np.hypot(*(places[:, None] - places).T)
        gusts = 20 * np.exp(
            random.multivariate_normal(np.zeros(count + 20), 0.03 * (np.exp(-distances / 0.3) + (distances == 0)))
        )
        idw = interpolate_gusts(places[:count], gusts[:count], places[count:]).methods["idw"]
        held += ((idw.low < gusts[count:]) & (gusts[count:] < idw.high)).tolist()
    assert 0.85 < np.mean(held) <= (0.96 if count == 12 else 1)


def test_swapped_coordinates_are_refused(tmp_path):
    assert "line 7, 'latitude'" in (message := refused(network, tmp_path / "a", [*AROUND, (-75.55, 6.2, 9)]))
    assert "swapped" in message
    assert "swapped" in refused(network, tmp_path / "b", [(lon, lat, gust) for lat, lon, gust in AROUND])
    assert "sign" in refused(network, tmp_path / "c", [*AROUND, (6.2, 75.55, 9)])


def test_stations_in_one_place_count_once(tmp_path):
    read = network(tmp_path / "a", [*AROUND[:4], (6.25, -75.62, 11.3), (6.25, -75.62, 13.3)])
    assert read("sites").gust_ms.to_numpy() == pytest.approx(
        network(tmp_path / "b", AROUND)("sites").gust_ms.to_numpy(), rel=1e-4
    )
    assert read("stations")["flags"].tolist()[3:] == ["", "colocated", "colocated"]


@pytest.mark.parametrize(
    "rows",
    [AROUND[:1], AROUND[:2], [(6.1, -75.6, 10), (6.15, -75.6, 11), (6.3, -75.6, 12)]],
    ids=["one", "two", "in a line"],
)
def test_without_a_triangle_only_inverse_distance_answers(tmp_path, rows):
    sites = network(tmp_path, rows)("sites").set_index("method")
    assert sites.gust_ms.isna().to_dict() == {"linear": True, "idw": False, "kriging": True}
    assert all(sites["flags"])


def test_height_and_exposure_adjustment(tmp_path):
    settings = SITE | {"adjust_to": {"height_m": 10, "exposure": "C"}}
    gusts = network(tmp_path, [(6.1, -75.7, 10, 40, "C"), (6.3, -75.7, 10, 10, "B")], settings, ",height_m,exposure")(
        "stations"
    )
    assert gusts.peak_gust_ms.tolist() == pytest.approx(
        [10 * 0.25 ** (1 / 9.5), 10 * (10 / 274.3) ** (1 / 9.5) / (10 / 365.8) ** (1 / 7)]
    )
