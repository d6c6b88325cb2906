"""A real gust is kept, a fault is set aside, and what may be either reaches the verdict as a doubted gust."""

import numpy as np
import pandas as pd
import pytest
from support import compute, masoncal, refused, table, write
from weather import AROUND, SITE, event, network, series, station

from masoncal.codes.gust_duration import to_code_gust


def window(start, end, day="2020-03-14"):
    return {"start": f"{day} {start}", "end": f"{day} {end}"}


def test_every_rejected_reading_is_listed_with_its_reason(tmp_path):
    changes = {
        5: ((-999, -999), "sentinel"),
        10: ((3, 76.8), "spike"),
        20: ((3, 22), "spike"),
        21: ((3, 23), "spike"),
        30: ((3, np.nan), "missing"),
        40: ((6, 4), "gust_below_mean"),
        50: ((3, 300), "impossible"),
        55: ((3, 9999), "sentinel"),
    } | dict.fromkeys(range(100, 170), ((5, 6.5), "stuck"))
    frame = series({row: speeds for row, (speeds, _) in changes.items()})
    row, rejected = station(tmp_path, pd.concat([frame, frame.iloc[[60]]]))
    assert rejected == {row: reason for row, (_, reason) in changes.items()} | {180: "repeated"}
    assert (row.peak_gust_ms, row.doubted_gust_ms) == (7, 23) and "low_coverage" in row.doubts


@pytest.mark.parametrize(
    ("step", "changes"),
    [
        ("min", {90: (12, 24)}),
        ("min", {90: (19, 40)}),
        ("min", {89: (6, 13), 90: (7, 24), 91: (6, 14)}),
        ("min", dict.fromkeys(range(90, 95), (17, 24))),
        ("10min", {90: (6.5, 28), 91: (5, 11)}),
        ("10min", {90: (np.nan, 28)}),
        ("30min", {90: (3, 28)}),
        ("h", {90: (2, 33)}),
        ("h", {90: (np.nan, 45)}),
        ("D", {90: (2, 41)}),
        ("h", {89: (30, 45), 90: (42, 66), 91: (31, 47)}),
        ("h", {90: (30, 58)}),
    ],
)
def test_real_gusts_are_kept(tmp_path, step, changes):
    row, rejected = station(tmp_path, series(changes, step))
    assert row.peak_gust_ms == changes[90][1] and not rejected and np.isnan(row.doubted_gust_ms)


@pytest.mark.parametrize(
    ("step", "changes", "doubted"),
    [
        ("min", {90: (3.6, 24)}, 24),
        ("min", {90: (np.nan, 24)}, 24),
        ("10min", {90: (3.6, 28)}, 28),
        ("h", {90: (3.6, 71)}, 71),
        ("min", {90: (0.5, 24)}, np.nan),  # three seconds of it would have given a greater mean
        ("min", {90: (45, 77)}, 77),
        ("min", {90: (5, 77)}, np.nan),
        ("h", {90: (99, 99)}, np.nan),
        ("h", {90: (3, 99)}, np.nan),
        ("10min", dict.fromkeys((90, 91, 92), (63.5, 63.5)), np.nan),
        ("10min", dict.fromkeys((90, 91, 92), (25.5, 25.5)), 25.5),
    ],
)
def test_faults_are_set_aside_and_doubted_if_they_may_be_real(tmp_path, step, changes, doubted):
    row, rejected = station(tmp_path, series(changes, step))
    assert row.peak_gust_ms == 7 and set(rejected) == set(changes)
    assert row.doubted_gust_ms == pytest.approx(doubted, nan_ok=True)
    assert ("higher_gust_doubted" in row.doubts) == (doubted > 0)


@pytest.mark.parametrize("step", ["min", "10min", "h", "D"])
def test_a_higher_reading_never_lowers_what_the_wall_is_worked_with(tmp_path, step):
    gusts = [9, 14, 20, 30, 45]
    rows = event(tmp_path, [series({90: (3.6, gust)}, step, start=f"{2000 + gust}-01-01") for gust in gusts])(
        "stations"
    )
    assert rows[["recorded_gust_ms", "doubted_gust_ms"]].max(axis=1).tolist() == gusts


@pytest.mark.parametrize(
    ("unit", "changes", "is_wind"),
    [
        ("kmh", {90: (60, 99.9)}, True),
        ("kmh", {90: (99.9, 99.9)}, False),
        ("kmh", {90: (255, 255), 91: (255, 255)}, False),
        ("knots", {89: (60, 90), 90: (70, 99), 91: (60, 88)}, True),
        ("knots", {90: (4, 99.9)}, False),
        ("ms", {90: (99.9, 7.5)}, True),
    ],
)
def test_a_usual_mark_is_wind_where_the_record_shows_it(tmp_path, unit, changes, is_wind):
    frame = series(changes, "h").rename(columns=lambda name: name.replace("_ms", f"_{unit}"))
    row, _ = station(tmp_path, frame)
    assert (row.peak_line == 92) == is_wind and np.isnan(row.doubted_gust_ms)


def test_a_running_maximum_is_not_a_stuck_sensor(tmp_path):
    frame = series({20: (9, 15)})
    row, rejected = station(tmp_path, frame.assign(gust_ms=frame.gust_ms.cummax()))
    assert row.peak_gust_ms == 15 and not rejected


@pytest.mark.parametrize(
    ("column", "before", "then"), [("rain_mm", 0, 9), ("Temperature (°C)", 28, 21), ("temp (F)", 82, 70)]
)
def test_the_weather_vouches_for_a_gust(tmp_path, column, before, then):
    frame = series({90: (3.6, 28)}, "10min").assign(**{column: before})
    assert station(tmp_path / "a", frame)[0].peak_gust_ms == 7
    frame.loc[90:92, column] = then
    row, rejected = station(tmp_path / "b", frame)
    assert (row.peak_gust_ms, row["flags"], row.status, rejected) == (28, "squall", "ok", {})


def test_other_stations_vouch_for_a_gust(tmp_path):
    def peaks(name, *rows):
        records = [series({row: (3.6, 22 + i)}, "10min") for i, row in enumerate(rows)]
        return event(tmp_path / name, records)("stations").peak_gust_ms.tolist()

    assert peaks("together", 90, 91, 89, 90) == [22, 23, 24, 25]
    assert peaks("hours apart", 20, 60, 100, 140) == [7] * 4
    assert peaks("two by chance", 90, 90, 140) == [7] * 3
    sound = [series({90: (3.6, 22)}, "10min"), series({91: (11, 19)}, "10min")]
    assert event(tmp_path / "sound", sound)("stations").peak_gust_ms.tolist() == [22, 19]


def test_stations_on_different_clocks_vouch_for_each_other(tmp_path):
    local, other = series({90: (3.6, 22)}, "10min"), series({90: (11, 19)}, "10min")
    in_utc = other.assign(time=other.time + pd.Timedelta(hours=5)).rename(columns={"time": "time (UTC)"})
    assert event(tmp_path, [local, in_utc], {"timezone": "UTC-5"})("stations").peak_gust_ms[0] == 22


def test_a_station_that_recorded_nothing_is_flagged(tmp_path):
    row, rejected = station(tmp_path, series().assign(speed_ms=np.nan, gust_ms=np.nan))
    assert row["flags"] == "no_readings" and len(rejected) == 180


def test_a_record_that_breaks_off_at_its_peak_is_doubted(tmp_path):
    frame = series({89: (9, 15), 90: (12, 20)})
    assert station(tmp_path / "a", frame.drop(range(91, 115)))[0].doubts == "gap_at_peak"
    assert station(tmp_path / "b", frame.drop(range(131, 155)))[0].doubts == ""


def test_the_greatest_of_all_gust_columns_and_never_less_than_the_mean(tmp_path):
    frame = series({90: (12, 19)}, "h").assign(peak_gust_knots=lambda f: (f.gust_ms * 2).where(f.index != 90))
    frame.loc[50, "peak_gust_knots"] = 30
    assert station(tmp_path / "a", frame)[0].peak_gust_ms == 19
    frame.loc[50, "peak_gust_knots"] = 45
    assert station(tmp_path / "b", frame)[0].peak_column == "peak_gust_knots"
    row, _ = station(tmp_path / "c", frame, columns={"gust": "gust_ms"})
    assert (row.peak_gust_ms, round(row.doubted_gust_ms, 2)) == (19, 23.15)
    assert station(tmp_path / "d", frame, columns={"gust": "gust_ms"}, ignore=["peak_gust_knots"])[0].status == "ok"
    for name, gust in [("blank", np.nan), ("zero", 0), ("mark", -999)]:
        row, _ = station(tmp_path / name, series({90: (21, gust)}, "h"))
        assert row.peak_gust_ms == 21 < row.doubted_gust_ms and "mean_speed_as_gust" in row.doubts


def test_the_window_and_time_zones(tmp_path):
    changes, span = {10: (7, 11), 100: (7, 10)}, window("08:00", "09:30")
    in_utc = series(changes, start="2020-03-14 12:00Z")
    assert "`timezone:`" in refused(station, tmp_path / "a", in_utc, window=span)
    row, _ = station(tmp_path / "b", in_utc, window=span, timezone="America/Bogota")
    assert (row.peak_gust_ms, row.peak_time, row.coverage) == (10, "2020-03-14 08:40:00-05:00", 1)
    assert (row["flags"], row.status) == ("higher_gust_nearby", "ok")
    with_offsets = {key: f"{value}-05:00" for key, value in span.items()}
    assert station(tmp_path / "c", series(changes), window=with_offsets, timezone="UTC")[0].peak_gust_ms == 10
    row, _ = station(tmp_path / "d", series(changes), window=span)
    assert np.isnan(row.peak_gust_ms) and row.doubts == "no_readings"


@pytest.mark.parametrize(
    ("stamp", "span", "outcome"),
    [
        ("end", ("13:00", "16:00"), "peak"),
        ("end", ("13:00", "15:40"), "peak, at the edge"),
        ("end", ("13:00", "15:10"), "doubted"),
        ("end", ("13:00", "15:00"), "outside"),
        ("end", ("16:00", "19:00"), "doubted"),
        ("end", ("16:10", "19:00"), "outside"),
        ("start", ("13:00", "15:50"), "outside"),
        ("start", ("16:10", "19:00"), "peak"),
        ("start", ("16:50", "19:00"), "doubted"),
        (None, ("13:00", "15:50"), "doubted"),
        (None, ("16:10", "19:00"), "doubted"),
        (None, ("13:00", "16:00"), "peak, at the edge"),
        (None, ("13:00", "19:00"), "peak"),
        ("end", ("15:10", "15:20"), "peak, at the edge"),
    ],
)
def test_an_hours_gust_stamped_at_16(tmp_path, stamp, span, outcome):
    row, _ = station(tmp_path, series({4: (14, 26)}, "h"), window=window(*span), **({"stamp": stamp} if stamp else {}))
    assert (row.peak_gust_ms == 26) == outcome.startswith("peak") and (row.doubted_gust_ms == 26) == (
        outcome == "doubted"
    )
    assert outcome != "doubted" or "gust_at_window_edge" in row.doubts
    assert outcome in ("doubted", "outside") or ("peak_at_window_edge" in row.doubts) == ("edge" in outcome)


@pytest.mark.parametrize(("heading", "peak"), [("gust in previous hour (m/s)", 26), ("gust in next hour (m/s)", 7)])
def test_a_heading_says_which_end_the_stamp_is(tmp_path, heading, peak):
    frame = series({4: (14, 26)}, "h").rename(columns={"gust_ms": heading})
    assert station(tmp_path, frame, window=window("13:00", "15:55"))[0].peak_gust_ms == pytest.approx(peak, abs=0.1)


def test_a_days_gust_is_placed_by_its_time(tmp_path):
    text = "date,gust_ms,time of gust\n2020-03-13,9,10:00\n2020-03-14,30,2:20 pm\n2020-03-15,35,1605\n"
    row, _ = station(tmp_path / "a", text, window={"start": "2020-03-14 09:00", "end": "2020-03-15 09:00"})
    assert (row.peak_gust_ms, row.peak_time, row.doubts) == (30, "2020-03-14 14:20:00", "low_coverage")
    untimed = text.replace("2:20 pm", "")
    row, _ = station(tmp_path / "b", untimed, window=window("09:00", "11:00"))
    assert (row.peak_gust_ms, row.peak_to, row.doubts) == (30, "2020-03-15 00:00:00", "peak_at_window_edge")


def test_a_stated_averaging_time_is_converted(tmp_path):
    frame = series({90: (12, 20)})
    row, _ = station(tmp_path / "a", frame, averaging_s=60)
    assert (row.recorded_gust_ms, row.peak_gust_ms) == pytest.approx((20, 20 * 1.51 / 1.244), rel=0.005)
    for heading, seconds in [("5 sec gust (m/s)", 5), ("max 2-minute mean speed (m/s)", 120), ("10 min gust (m/s)", 3)]:
        row, _ = station(tmp_path / heading[:5], frame.rename(columns={"gust_ms": heading}))
        assert row.peak_gust_ms == pytest.approx(20 * to_code_gust(seconds))
    rows = network(tmp_path / "b", [(*AROUND[0], 600), (*AROUND[1], "")], columns=",averaging_s")("stations")
    assert rows.peak_gust_ms.tolist() == pytest.approx([10 * to_code_gust(600), 12])
    assert rows.doubts.tolist() == ["estimated_gust", ""]


@pytest.mark.parametrize(
    ("factor", "code", "used"),
    [
        (3.6, "wrong_unit", False),
        (1.94, "above_neighbours", True),
        (1.4, "", True),
        (1 / 1.94, "below_neighbours", True),
    ],
)
def test_a_station_in_another_unit(tmp_path, factor, code, used):
    records = [series({40: (8, 11 + i / 2)}, "h") for i in range(5)]
    records[1][["speed_ms", "gust_ms"]] *= factor
    read = event(tmp_path, records, SITE)
    rows, idw = read("stations"), read("sites").iloc[1]
    assert rows.doubts.tolist() == ["", code, "", "", ""] and rows.used[1] == used
    assert used or (idw.gust_ms < 13 < idw.doubted_gust_ms and rows.doubted_gust_ms[1] == pytest.approx(11.5 * factor))


def test_a_downburst_at_one_station_is_no_wrong_unit(tmp_path):
    records = [series({40: (15, 34)} if i == 1 else {40: (4, 7 + i / 9)}, "h") for i in range(5)]
    rows = event(tmp_path, records)("stations")
    assert rows.peak_gust_ms[1] == 34 and rows.used.all() and not any(rows.doubts)


@pytest.mark.parametrize("mark", [99, 99.9, 0])
def test_a_mark_typed_in_the_sheet_is_not_used(tmp_path, mark):
    read = network(tmp_path, [*AROUND, (6.21, -75.61, mark)])
    assert read("stations").doubts[5] == "mark_as_peak" and read("sites").gust_ms.max() < 13


@pytest.mark.parametrize(
    ("site", "code", "gust", "doubted"),
    [
        ({}, "summit_station", "low", "high"),
        ({"elevation_m": 220}, "summit_left_out", "low", None),
        ({"elevation_m": 1700}, "summit_station", "high", None),
        ({"latitude": 6.21, "longitude": -75.61}, "summit_station", "high", None),
    ],
)
def test_a_summit_counts_only_for_a_site_as_high(tmp_path, site, code, gust, doubted):
    rows = [*((*row, 200 + 10 * i) for i, row in enumerate(AROUND)), (6.21, -75.61, 41, 1850)]
    read = network(tmp_path, rows, {"sites": {"wall": SITE["sites"]["wall"] | site}}, ",elevation_m")
    idw = read("sites").iloc[1]
    assert read("stations")["flags"].tolist() == [""] * 5 + [code]
    assert (idw.gust_ms > 30) == (gust == "high") and (idw.doubted_gust_ms > 30) == (doubted == "high")


def test_a_site_far_above_its_stations_is_doubted(tmp_path):
    for height, flags in [(900, "elevation_differs"), (300, "")]:
        sites = {"sites": {"wall": SITE["sites"]["wall"] | {"elevation_m": height}}}
        read = network(tmp_path / str(height), [(*row, 200) for row in AROUND], sites, ",elevation_m")
        assert read("sites")["flags"][1] == flags


def fence(root, records, sheet=None, measured_at=None):
    """A rigid wall that overturns at a gust of 25 m/s."""
    event(root, records, SITE, sheet)
    wind = {
        "event": "b",
        "site": "wall",
        "exposure": "C",
        "measured_at": measured_at or {"height_m": 10, "exposure": "C"},
    }
    wall = {"length_m": 4, "height_m": 2, "thickness_mm": 200, "weight_pa": 3600}
    case = {"material": "clay", "wind": wind, "wall": wall | {"supports": {"left": "free", "right": "free"}}}
    config = {"materials": {"clay": {"strength_mpa": 3}}, "collapse": {"c": case | {"analysis": {"models": ["rigid"]}}}}
    config["materials"]["clay"]["modulus_mpa"] = 2250
    compute(write(root, {"config/config.yaml": config}))
    return table(root, "collapse/c/verdict.csv").iloc[0]


def test_a_doubted_gust_that_would_fell_the_wall_makes_the_verdict_mixed(tmp_path):
    def with_spike(gust):
        return [series({90: (3.6, gust)} if i == 4 else {9: (4, 7 + i / 9)}) for i in range(5)]

    harmless = fence(tmp_path / "a", with_spike(16))
    assert (harmless.verdict, harmless.doubted_verdict) == (
        "stands",
        "stands",
    ) and "higher_gust_doubted" in harmless.doubts
    felling = fence(tmp_path / "b", with_spike(48))
    assert (felling.verdict, felling.doubted_verdict) == ("mixed", "fails") and felling.gust_ms < 8
    assert felling.doubted_pressure_pa / felling.pressure_pa == pytest.approx(
        (felling.doubted_gust_ms / felling.gust_ms) ** 2
    )
    chance = table(tmp_path / "b", "collapse/c/probability.csv").iloc[0]
    assert chance.failure_probability < 0.001 and chance.doubted_failure_probability > 0.9
    printed = masoncal("run", tmp_path / "b")
    assert "MIXED" in printed and "set aside at s4 is real" in printed and "with the doubted gust" in printed
    assert "The gust may have been" in (tmp_path / "b/results/report.html").read_text(encoding="utf-8")


def test_a_squall_that_all_stations_saw_fells_the_wall(tmp_path):
    verdict = fence(tmp_path, [series({9: (3, 27 + i)}, "h") for i in range(5)])
    assert verdict.verdict == "fails" and not verdict.doubts


@pytest.mark.parametrize(
    ("anemometer", "verdict", "doubts"),
    [
        ("10,C", "stands", ""),
        ("10.4,", "stands", ""),
        ("40,D", "stands", "height_conflict"),
        ("3,B", "mixed", "height_conflict;verdict_turns_on_doubt"),
    ],
)
def test_the_sheets_anemometers_against_measured_at(tmp_path, anemometer, verdict, doubts):
    rows = [f"s{i},{lat},{lon},{gust + 7},{anemometer}" for i, (lat, lon, gust) in enumerate(AROUND)]
    found = fence(tmp_path, [], "\n".join(["station,latitude,longitude,peak_gust_ms,height_m,exposure", *rows]))
    assert (found.verdict, found.doubts) == (verdict, doubts)
