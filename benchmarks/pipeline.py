"""Whole runs, from raw files to tables."""

import shutil
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

import pandas as pd

from benchmarks.inputs import add_specimens, add_wind, blocks
from benchmarks.timing import best_of, line, python, run_study
from masoncal.records.weather.record import station_record
from masoncal.records.weather.station_file import read_stations
from masoncal.settings.batch import WindSettings
from masoncal.study.layout import bundle
from masoncal.wind.peaks import settle
from masoncal.wind.screening import screen

SPECIMENS, ROWS = 3000, 5000
ROUNDS = 3


def _fresh(folder: Path, name: str, batches: int, count: int, rows: int) -> Path:
    for batch in range(batches):
        add_specimens(folder / name, f"b{batch}", blocks(count, rows, seed=batch + 1))
    return folder / name


def _without_results(study: Path) -> Path:
    for made in ("data/processed", "history", ".snakemake"):  # the last holds the cache
        shutil.rmtree(study / made, ignore_errors=True)
    return study


def batch(folder: Path) -> Iterator[str]:
    study = _fresh(folder, "large", 1, SPECIMENS, ROWS)
    ours, theirs = [], []
    for _ in range(ROUNDS):  # in turn, so that a change in the machine's load reaches both
        theirs.append(python(Path(__file__).with_name("plain_script.py"), study / "data/raw/compression/b0", folder))
        ours.append(run_study(_without_results(study)))
    first, peer = (median(cost.seconds for cost in costs) for costs in (ours, theirs))
    rounds = ", ".join(f"{plain.seconds / own.seconds:.3g}" for own, plain in zip(ours, theirs, strict=True))
    megabytes = run_study(_without_results(study), memory=True).megabytes
    yield line("3,000 specimens against a plain script", first, peer, f"Rounds: {rounds}. {megabytes:.0f} MB")
    added = []
    for seed in range(ROUNDS):
        add_specimens(study, "b0", blocks(1, ROWS, seed=99 + seed), prefix=f"new{seed}-")
        added.append(run_study(study).seconds)
    yield line("One specimen added, against the first run", median(added), first)
    report = run_study(study, report=True)
    size = (study / "results/report.html").stat().st_size / 1e6
    yield line("Their report, against the first run", report.seconds, first, f"{size:.1f} MB page")
    yield from _idle(folder, study, "3,000 specimens")
    tenth = run_study(_fresh(folder, "tenth", 1, SPECIMENS // 10, ROWS), memory=True)
    yield line("3,000 specimens against 300", first, tenth.seconds, f"{megabytes:.0f} and {tenth.megabytes:.0f} MB")
    shutil.rmtree(study)


def idle(folder: Path) -> Iterator[str]:
    python("-m", "masoncal", "init", folder / "example", "--example")
    yield f"The example, from nothing: {run_study(folder / 'example', report=True).seconds:.3g} s"
    yield from _idle(folder, folder / "example", "the example")


def _idle(folder: Path, study: Path, name: str) -> Iterator[str]:
    empty = folder / "empty"
    empty.mkdir(exist_ok=True)
    (empty / "Snakefile").touch()
    time.sleep(2)  # digests of files changed in the last two seconds are not remembered
    snakemake = ("-m", "snakemake", "--cores", "2")
    peer = min(python(*snakemake, cwd=empty).seconds for _ in range(5))
    yield line(f"Nothing to do in {name}, masoncal run", min(run_study(study, True).seconds for _ in range(5)), peer)
    ours = min(python(*snakemake, "--snakefile", bundle() / "Snakefile", cwd=study).seconds for _ in range(5))
    yield line(f"Nothing to do in {name}, snakemake", ours, peer)


def scaling(folder: Path) -> Iterator[str]:
    for what, small, large in [("rows", (1, 6, 500_000), (1, 6, 5_000_000)), ("batches", (4, 20, 500), (40, 20, 500))]:
        few, many = (
            run_study(_fresh(folder, f"{what}-{i}", *size), memory=True) for i, size in enumerate((small, large))
        )
        yield line(
            f"Ten times the {what}, {large} against {small}",
            many.seconds,
            few.seconds,
            f"{many.megabytes:.0f} and {few.megabytes:.0f} MB",
        )


def _peak_of(path: Path) -> float:
    settings = WindSettings()
    (table,) = read_stations(path.read_bytes(), settings)
    screened = screen(station_record(table, settings).readings, None, settings.screening)
    gust = settle(screened, {}, None, settings.screening, repr).gust
    return gust.ms if gust else 0.0


def wind(folder: Path) -> Iterator[str]:
    event = add_wind(folder / "wind", stations=20, minutes=365 * 1440)
    script = (
        "import pandas, pathlib, sys\nfor path in pathlib.Path(sys.argv[1]).glob('[0-9]*.csv'): pandas.read_csv(path)"
    )
    peer = min(python("-c", script, event).seconds for _ in range(2))
    paths = sorted(event.glob("[0-9]*.csv"))
    plain = best_of(3, lambda: [len(pd.read_csv(path, parse_dates=["time"])) for path in paths])
    for threads in (2, 1):
        with ThreadPoolExecutor(threads) as pool:
            screening = best_of(3, lambda pool=pool: list(pool.map(_peak_of, paths)))
        yield line(
            f"Reading and screening in one process of {threads} threads, against read_csv with dates", screening, plain
        )
    ours = run_study(folder / "wind", memory=True)
    yield line(
        "A year of minutes from 20 stations, against pandas.read_csv", ours.seconds, peer, f"{ours.megabytes:.0f} MB"
    )
