"""Screening, interpolation and pressure."""

import numpy as np
import pandas as pd
import pytest
from pyproj import Geod
from support import batch, medellin, refused

from masoncal.settings.collapse import WindLoad
from masoncal.wind import interpolate_gusts, kriging
from masoncal.wind.geography import Network
from masoncal.wind.pressure import wall_wind
from masoncal.wind.screening import mean_direction

TIMES = pd.date_range("2020-03-14 12:00", periods=180, freq="min")
SITE = {"sites": {"wall": {"latitude": 6.2, "longitude": -75.6}}}
AROUND = [(6.1, -75.7, 10), (6.3, -75.7, 12), (6.3, -75.5, 14), (6.1, -75.5, 12), (6.25, -75.62, 12.3)]


def series(changes=(), times=TIMES):
    gust = 6 + np.sin(np.arange(len(times)) * 1.7).round(2)
    frame = pd.DataFrame({"time": times, "speed_ms": (0.6 * gust).round(2), "gust_ms": gust})
    for row, (speed, value) in dict(changes).items():
        frame.loc[row, ["speed_ms", "gust_ms"]] = speed, value
    return frame


def station(root, frame, **settings):
    files = {"stations.csv": "station,latitude,longitude,file\na,6,-75,a.csv\n", "a.csv": frame.to_csv(index=False)}
    read = batch(root, "wind", files | {"batch.yaml": settings})
    rejected = read("rejected")
    return read("stations").iloc[0], dict(zip(rejected.line - 2, rejected.reason, strict=True))


def network(root, rows, settings=SITE, columns=""):
    lines = [f"s{i}," + ",".join(map(str, row)) for i, row in enumerate(rows)]
    sheet = "\n".join([f"station,latitude,longitude,peak_gust_ms{columns}", *lines])
    return batch(root, "wind", {"stations.csv": sheet, "batch.yaml": settings})


def test_every_rejected_reading_is_listed_with_its_reason(tmp_path):
    changes = {
        5: (-999, -999),
        10: (3, 76.8),
        20: (3, 22),
        21: (3, 23),
        30: (3, np.nan),
        40: (6, 4),
        50: (3, 300),
        55: (3, 9999),
    }
    frame = series(changes | dict.fromkeys(range(100, 170), (9, 13)))
    row, rejected = station(tmp_path, pd.concat([frame, frame.iloc[[60]]]))
    expected = {
        5: "sentinel",
        10: "spike",
        20: "spike",
        21: "spike",
        30: "missing",
        40: "gust_below_mean",
        50: "impossible",
        55: "sentinel",
    }
    assert rejected == expected | dict.fromkeys(range(100, 170), "stuck") | {180: "repeated"}
    assert row.peak_gust_ms == 7 and "low_coverage" in row["flags"]


@pytest.mark.parametrize(
    "gust",
    [{90: (12, 24)}, {89: (6, 13), 90: (7, 24), 91: (6, 14)}, dict.fromkeys(range(90, 95), (17, 24))],
    ids=["lifts its own mean", "lifts its neighbours", "a squall"],
)
def test_real_gusts_are_kept(tmp_path, gust):
    row, rejected = station(tmp_path, series(gust))
    assert row.peak_gust_ms == 24 and not rejected


def test_a_stormy_day_among_daily_peaks_is_kept(tmp_path):
    daily = series({5: (3, 29)}, pd.date_range("2020-03-14", periods=9)).drop(columns="speed_ms")
    row, rejected = station(tmp_path, daily)
    assert (row.peak_gust_ms, row["flags"], rejected) == (29, "isolated_peak", {})


def test_a_station_that_recorded_nothing_is_flagged(tmp_path):
    row, rejected = station(tmp_path, series().assign(speed_ms=np.nan, gust_ms=np.nan))
    assert row["flags"] == "no_readings" and len(rejected) == 180


def test_the_window_and_time_zones(tmp_path):
    changes = {10: (7, 11), 100: (7, 10)}
    window = {"start": "2020-03-14 08:00", "end": "2020-03-14 09:30"}
    in_utc = series(changes, TIMES.tz_localize("UTC"))
    assert "`timezone:`" in refused(station, tmp_path / "a", in_utc, window=window)
    row, _ = station(tmp_path / "b", in_utc, window=window, timezone="America/Bogota")
    assert (row.peak_gust_ms, row.peak_time, row.coverage) == (10, "2020-03-14 08:40:00-05:00", 1)
    with_offsets = {key: f"{value}-05:00" for key, value in window.items()}
    assert station(tmp_path / "c", series(changes), window=with_offsets, timezone="UTC")[0].peak_gust_ms == 10
    row, _ = station(tmp_path / "d", series(changes), window=window)
    assert np.isnan(row.peak_gust_ms) and row["flags"] == "no_readings"


def test_directions_average_as_vectors():
    assert mean_direction(np.array([350.0, 10, -999]), np.ones(3)) == 0
    assert mean_direction(np.array([0.0, 90]), np.array([1, 3**0.5])) == pytest.approx(60)
    assert np.isnan(mean_direction(np.array([0.0, 180]), np.ones(2)))


def test_distances_are_metric_far_from_the_equator_and_across_the_date_line():
    latitude, longitude = np.array([60.0, 60.2, 60.1]), np.array([179.9, -179.8, 179.7])
    points = Network.of(latitude, longitude).project(latitude, longitude)
    assert np.hypot(*(points[1] - points[2])) == pytest.approx(
        Geod(ellps="WGS84").inv(-179.8, 60.2, 179.7, 60.1)[2], rel=1e-5
    )


def test_a_plane_is_recovered_inside_the_hull_and_flagged_outside():
    stations = np.random.default_rng(1).uniform(-0.1, 0.1, (25, 2))
    found = interpolate_gusts(stations, 10 + stations @ [20, 30], [(0.01, 0.02), (0.3, 0.3), stations[0]]).methods
    assert found["linear"].gust[0] == pytest.approx(10.8, rel=1e-5) and found["linear"].rank == 1
    assert np.isnan(found["linear"].gust[1]) and [note.code for note in found["idw"].notes[1]] == ["outside_hull"]
    assert found["idw"].gust[2] == pytest.approx(10 + stations[0] @ [20, 30])


def test_kriging_against_closed_forms():
    points, values = np.array([[-500.0, 0], [500, 0]]), np.array([8.0, 12])
    gust, error = kriging.krige(points, values, np.zeros((1, 2)), kriging.Variogram(4, 0, 1000))
    assert (gust[0], error[0] ** 2) == pytest.approx((10, 4 * (1.5 - 2 * np.exp(-0.5) + np.exp(-1) / 2)))
    random = np.random.default_rng(2)
    points, values, variogram = (
        random.uniform(0, 5000, (8, 2)),
        random.normal(10, 2, 8),
        kriging.Variogram(4, 0.2, 2000),
    )
    direct = kriging.krige(points[1:], values[1:], points[:1], variogram)[0]
    assert kriging.held_out(points, values, variogram)[0] == pytest.approx(direct[0])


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


def test_pressure_by_hand():
    load = WindLoad(gust_ms=20, measured_at={"height_m": 6, "exposure": "B"}, exposure="B", design_speed_ms=33)
    wind = wall_wind(medellin(), load)
    assert wind.pressure_pa == pytest.approx(0.613 * 400 * 0.85 * 1.35)
    assert wind.design_pressure_pa == pytest.approx(0.613 * 2.01 * (6 / 365.8) ** (2 / 7) * 0.85 * 33**2 * 0.85 * 1.35)
    assert wind.gust_for(4 * wind.pressure_pa) == pytest.approx(40)
