"""The tables of an event's sites, from three stations in a row that read 10, 20 and 15 m/s."""

from collections import defaultdict

import numpy as np
from anemometers import codes, degrees, stations
from pytest import approx

from masoncal.settings.batch import Site, WindSettings
from masoncal.wind import sites

NAN = np.nan
ROW = [(-10, 0), (0, 0), (10, 0)]
METHODS = ["linear", "idw", "kriging"]


def settings(**changes):
    (_, wall), (north, _) = degrees([(5, 0), (0, 1.23456)])
    both = {"wall": Site(latitude=0, longitude=wall, elevation_m=900), "gate": Site(latitude=north, longitude=0)}
    return WindSettings(sites=both, **changes)


def test_the_stated_power_weights_the_stations():
    """The wall is 15, 5 and 5 km from them."""
    field = sites.field_of(stations(ROW, [10, 20, 15]), settings(idw_power=1))
    assert field.methods["idw"].gust[0] == approx((10 + 3 * 20 + 3 * 15) / 7)


def test_a_row_for_each_site_and_method():
    used, notes = stations(ROW, [10, 20, 15], elevation_m=100), []
    field = sites.field_of(used, settings())
    found = sites.site_gusts(used, field, settings().sites, notes).set_index(["site", "method"])
    assert found.index.tolist() == [(site, method) for site in ("wall", "gate") for method in METHODS]
    rmse = ((9**2 + 7.5**2 + 3**2) / 3) ** 0.5  # left out, they are given 19, 12.5 and 18
    assert found.loc["wall", "idw"].to_dict() == approx(
        settings().sites["wall"].model_dump()
        | {"gust_ms": (10 + 9 * 20 + 9 * 15) / 19, "standard_error_ms": NAN, "easting_m": 5000, "northing_m": 0}
        | {"low_ms": field.methods["idw"].low[0], "high_ms": field.methods["idw"].high[0]}
        | {"cv_rmse_ms": rmse, "cv_rmse_all_ms": rmse, "cv_stations": 3, "rank": 1}
        | {"flags": "outside_hull;elevation_differs"},
        nan_ok=True,
    )
    assert found.loc["gate", "kriging"][["northing_m", "flags"]].tolist() == [1234.6, "too_few_stations;outside_hull"]
    assert (notes[2].code, notes[2].detail[:27]) == ("elevation_differs", "wall: it stands 800 m above")


def test_without_stations_every_row_is_flagged():
    found = sites.without_gusts(settings().sites)
    assert found[["site", "method", "flags"]].to_numpy().tolist() == [
        [site, method, "too_few_stations"] for site in ("wall", "gate") for method in METHODS
    ]
    assert found.elevation_m[0] == 900


def test_the_doubted_gusts_line_up_with_their_sites_and_methods():
    field = sites.field_of(stations(ROW, [10, 39, 15]), settings())
    found = sites.with_doubted_gusts(sites.without_gusts(settings().sites), field)
    assert found.doubted_gust_ms[1] == approx((10 + 9 * 39 + 9 * 15) / 19)
    assert found.doubted_gust_ms.notna().tolist() == (found.doubted_rank == 1).tolist() == [False, True, False] * 2


def test_stations_in_one_place_share_their_position_and_their_mean():
    used, notes = stations([*ROW, (0, 0)], [10, 18, 15, 22]), defaultdict(list)
    field = sites.field_of(used, settings())
    found = sites.projected(used, field, notes)
    assert found.easting_m.to_dict() == {"a": -10_000, "b": 0, "c": 10_000, "d": 0}
    assert {name: codes(own) for name, own in notes.items()} == {"b": ["colocated"], "d": ["colocated"]}
    assert notes["b"][0].detail == "b, d stand in one place, and count once with their mean, 20 m/s"
    assert sites.held_out(used, field).to_dict("list") == {
        "station": ["a", "b", "c", "d"],
        "gust_ms": [10, 20, 15, 20],
        "method": ["idw"] * 4,
        "predicted_ms": approx([19, 12.5, 18, 12.5]),
    }


def test_the_distance_from_each_site_to_each_station():
    assert sites.distances(stations(ROW[:2], 10), settings().sites).to_dict("list") == {
        "site": ["wall", "wall", "gate", "gate"],
        "station": ["a", "b", "a", "b"],
        "distance_km": approx([15, 5, np.hypot(10, 1.23456), 1.23456]),
    }
