"""The stored series of wind stations, their plots, and the field of the map."""

import re
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from support import table
from weather import AROUND, SITE, event, network, series

from masoncal.jobs.execution import execute
from masoncal.study.plan import make_plan
from masoncal.wind.interpolation import gusts_at
from masoncal.wind.outline import BINS


def drawn(root):
    """Each station's plot: its paths by their ids, and its text."""
    execute(make_plan(root), "publish/wind/b")
    found = {}
    for file in (root / "results/stations/b").glob("*.svg"):
        plot = ElementTree.parse(file).getroot()
        paths = {each.get("id"): each.get("d") for each in plot.iter()}
        found[file.name.partition("-")[0]] = paths | {"text": " ".join(plot.itertext())}
    return found


def starts(path):
    return np.array(re.findall(r"M([\d.-]+) ([\d.-]+)", path), dtype=float)


def test_a_long_record_is_thinned_but_keeps_its_extremes_its_gap_and_each_kind_of_rejection(tmp_path):
    changes = {7000: (1, 1.5), 9000: (7, 11), 12000: (3, 76.8), 15000: (3, 300)}
    changes |= dict.fromkeys(range(20000, 26000), (np.nan, np.nan))
    record = series(changes, count=40000)
    kept = event(tmp_path, [record])("series").astype({"line": int})
    accepted, peak, rejected = (kept[kept.role == role] for role in ("accepted", "peak", "rejected"))
    assert len(accepted) <= 2 * BINS + 4 and rejected.groupby("reason").size().max() <= 2 * BINS + 2
    assert (accepted.gust_ms.min(), accepted.gust_ms.max(), peak.gust_ms.item()) == (1.5, 11, 11)
    assert set(rejected.reason) == {"missing", "spike", "impossible"}
    source = record.iloc[kept.line - 2]
    np.testing.assert_array_equal(kept.gust_ms, source.gust_ms)
    assert pd.to_datetime(kept.time).tolist() == source.time.tolist()
    assert (accepted.groupby("stretch").line.agg(["min", "max"]) - 2).to_numpy().tolist() == [
        [0, 19999],
        [26000, 39999],
    ]


def test_a_plot_puts_each_reading_at_its_time_and_speed(tmp_path):
    """Rows 0 to 179, with the peak at 45 and a spike of twice its speed at 135."""
    faulty = series({45: (6, 10), 135: (3, 20), 150: (3, 300), 160: (3, np.nan)})
    event(tmp_path, [faulty, series()], SITE)
    plots = drawn(tmp_path)
    plot = plots["s0"]
    line = np.array(re.findall(r"([\d.]+) ([\d.]+)", plot["accepted"]), dtype=float)
    (peak,), (spike,), (empty,) = (starts(plot[name]) for name in ("peak", "rejected", "empty"))
    rows = 179 * (np.array([peak[0], spike[0], empty[0]]) - line[0, 0]) / np.ptp(line[:, 0])
    assert rows == pytest.approx([45, 135, 160], abs=0.6)
    assert (empty[1] - spike[1]) / (empty[1] - peak[1]) == pytest.approx(2, abs=0.05)
    assert len(starts(plot["beyond"])) == 1 and "up to 300" in plot["text"] and "13:00" in plot["text"]
    assert not plots["s1"]["rejected"] and plots["s1"]["peak"]


def test_odd_records_are_drawn(tmp_path):
    into_summer = series(step="h", count=30, start="2020-03-28 12:00").drop(index=14)  # 02:00 does not exist
    records = [series(count=3), into_summer, series(step="D", count=400), series().assign(gust_ms=-999, speed_ms=-999)]
    event(tmp_path, records, SITE | {"timezone": "Europe/Berlin"})
    plots = drawn(tmp_path)
    assert len(plots) == 4 and not any("nan" in str(each) for plot in plots.values() for each in plot.values())
    assert not plots["s3"]["accepted"] and plots["s3"]["empty"]


@pytest.mark.parametrize("rows", [AROUND[:1], AROUND[:2], [(*row[:2], 10) for row in AROUND]], ids=["1", "2", "even"])
def test_stated_peaks_have_a_map_and_no_series(tmp_path, rows):
    assert network(tmp_path, rows)("series").empty and not drawn(tmp_path)
    assert (tmp_path / "results/figures/wind/b/map.png").is_file()


def test_an_event_without_sites_and_one_without_a_sound_station(tmp_path):
    event(tmp_path / "a", [series(), series({9: (5, 9)})])
    assert len(drawn(tmp_path / "a")) == 2 and (tmp_path / "a/results/figures/wind/b/map.png").is_file()
    assert "peaks 7–9 m/s" in (tmp_path / "a/data/processed/sections/wind/b.json").read_text(encoding="utf-8")
    event(tmp_path / "b", [series().assign(gust_ms=300)], SITE)
    assert drawn(tmp_path / "b")["s0"]["beyond"]


def test_the_field_of_the_map_passes_through_the_gust_of_the_site(tmp_path):
    sites = network(tmp_path, AROUND, SITE | {"idw_power": 3})("sites").set_index("method")
    stations, place = table(tmp_path, "wind/b/stations.csv"), ["easting_m", "northing_m"]
    field = gusts_at(stations[place].to_numpy(), stations.peak_gust_ms.to_numpy(), sites[place].to_numpy()[:1], 3)
    assert {method: gusts.item() for method, gusts in field.items()} == pytest.approx(sites.gust_ms.to_dict(), rel=1e-4)
