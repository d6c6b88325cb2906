"""The gust that an event gives a collapse case, and its alternatives, in m/s."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from support import refused

from masoncal.notes import flag
from masoncal.settings.collapse import WindLoad
from masoncal.wind.verdicts import SiteGust, site_gust

NAN = np.nan
FROM_5_M = 2 ** (1 / 9.5)  # to 10 m, in exposure C


def chosen(load=None, stations=(), anemometers=(), upstream=(), **changes):
    """At the wall inverse distance ranks first, kriging second, and the triangles give nothing."""
    at_wall = {
        "site": "wall",
        "method": ["linear", "kriging", "idw"],
        "gust_ms": [NAN, 22, 20],
        "low_ms": [NAN, 17, 15],
        "high_ms": [NAN, 28, 26],
        "rank": [1, 3, 2],
        "cv_rmse_ms": [1, 3, 2.5],
        "standard_error_ms": [NAN, 1.5, NAN],
        "flags": ["outside_hull", "", ""],
        "doubted_gust_ms": NAN,
        "doubted_rank": NAN,
    }
    elsewhere = pd.DataFrame(at_wall | {"site": "gate", "gust_ms": 40, "doubted_gust_ms": 50})
    sites = pd.concat([elsewhere, pd.DataFrame(at_wall | changes)], ignore_index=True)
    stated = {"event": "storm", "site": "wall", "exposure": "B", "measured_at": {"height_m": 10, "exposure": "C"}}
    return site_gust(sites, WindLoad(**stated | (load or {})), stations, anemometers, upstream)


def test_the_best_ranked_method_that_reaches_the_site_gives_its_gust():
    assert chosen() == SiteGust({"gust_ms": 20, "method": "idw", "error_ms": 2.5, "low_ms": 15, "high_ms": 26})


def test_a_stated_method_is_used_and_kriging_gives_its_own_error():
    about = {"gust_ms": 22, "method": "kriging", "error_ms": 1.5, "low_ms": 17, "high_ms": 28}
    assert chosen({"method": "kriging"}).about == about


def test_a_method_without_a_rank_comes_last():
    assert chosen(rank=[1, 2, NAN]).about["method"] == chosen(rank=NAN).about["method"] == "kriging"


def test_an_unknown_site_is_refused():
    message = refused(chosen, {"site": "fence"})
    assert "wind/storm has no site 'fence'" in message and "add it under `sites`" in message


def test_a_method_that_gives_no_gust_is_refused_with_its_flags():
    message = refused(chosen, {"method": "linear"})
    assert "wind/storm gives no linear gust at 'wall' (outside_hull)" in message and "another `method`" in message


def test_the_gusts_flags_and_the_events_are_passed_on():
    upstream = flag("flagged_stations", "one of them")
    notes = chosen(upstream=[upstream], flags=["", "colocated", "outside_hull;elevation_differs"]).notes
    detail = "the gust at 'wall' has this flag in wind/storm"
    assert notes == [flag("outside_hull", detail), flag("elevation_differs", detail), upstream]


@pytest.mark.parametrize(
    ("gusts", "ranks", "expected"),
    [
        ([NAN, 27, 24], [1, 3, 2], [24]),
        ([NAN, 27, 24], [1, 2, 3], [27]),  # kriging would then rank first
        ([NAN, 21, 24], [1, 2, 3], [24]),
        ([NAN, 27, 20], [1, 3, 2], []),
        ([NAN, 27, 19], [1, 3, 2], []),
    ],
)
def test_a_higher_doubted_gust_is_an_alternative(gusts, ranks, expected):
    found = chosen(stations=list("abcdef"), doubted_gust_ms=gusts, doubted_rank=ranks)
    assert found.alternatives == [(gust, "if what was set aside at a, b, c, d, e is real") for gust in expected]
    assert found.about["gust_ms"] == 20


def test_a_stated_method_takes_only_its_own_doubted_gust():
    found = chosen({"method": "idw"}, doubted_gust_ms=[NAN, 27, 24], doubted_rank=[1, 2, 3])
    assert [gust for gust, _ in found.alternatives] == [24]


def test_anemometers_that_agree_with_the_case_change_nothing():
    assert chosen(anemometers=[(10, "C"), (5, "C")]) == chosen()


def test_anemometers_that_contradict_the_case_give_an_alternative_for_each_gust():
    plain = chosen(anemometers=[(5, "C")])
    assert plain.alternatives == [(approx(20 * FROM_5_M), "if the sheet's anemometers are right")]
    doubted = chosen(anemometers=[(5, "C")], doubted_gust_ms=24)
    assert [gust for gust, _ in doubted.alternatives] == approx([24, 20 * FROM_5_M, 24 * FROM_5_M])


def test_the_conflict_names_the_first_five_anemometers():
    sheet = [(5, "C"), (6, None), (None, "B"), (7, None), (7.5, None), (8, None)]
    said = "`measured_at` says 10 m in exposure C, which was used, but the sheet of wind/storm says "
    expected = flag("height_conflict", f"{said}5 m in exposure C, 6 m, exposure B, 7 m, 7.5 m")
    assert chosen(anemometers=sheet).notes == [expected]
