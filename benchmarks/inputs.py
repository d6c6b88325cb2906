"""Synthetic studies of any size."""

from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv

from masoncal.compression.synthetic import GAUGE_LENGTH_MM, NET_AREA_MM2, SyntheticBlock, synthetic_blocks

_PLAIN = pyarrow.csv.WriteOptions(include_header=False, quoting_style="none")


def _write(path: Path, columns: dict[str, object]) -> None:
    with path.open("wb") as file:
        file.write((",".join(columns) + "\n").encode())
        pyarrow.csv.write_csv(pa.table(columns), file, _PLAIN)


def blocks(count: int, rows: int, seed: int = 1) -> list[SyntheticBlock]:
    return list(synthetic_blocks(seed, {10.0: count - count // 3, 30.0: count // 3}, readings=rows - 3))


def add_specimens(study: Path, batch: str, specimens: list[SyntheticBlock], prefix: str = "") -> Path:
    folder = study / "data/raw/compression" / batch
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "batch.yaml").write_text("origin: synthetic\n")
    with (folder / "specimens.csv").open("a") as sheet:
        if not sheet.tell():
            sheet.write("specimen,file,gauge_length_mm,net_area_mm2,group\n")
        for block in specimens:
            name, (first, second) = prefix + block.name, block.lvdt_mm
            _write(
                folder / f"{name}.csv",
                {"time_s": block.time_s, "load_kn": block.load_kn, "lvdt1_mm": first, "lvdt2_mm": second},
            )
            sheet.write(f"{name},{name}.csv,{GAUGE_LENGTH_MM},{NET_AREA_MM2},{block.group}\n")
    return folder


def add_wind(study: Path, stations: int, minutes: int) -> Path:
    folder = study / "data/raw/wind/year"
    folder.mkdir(parents=True)
    (folder / "batch.yaml").write_text("origin: synthetic\nsites: {wall: {latitude: 6.2, longitude: -75.6}}\n")
    random = np.random.default_rng(1)
    times = pd.date_range("2021-01-01", periods=minutes, freq="min").astype(str)
    sheet = ["station,latitude,longitude,file"]
    for station in range(stations):
        speed = (3 + 2 * np.sin(np.arange(minutes) / 229 + station) + random.gamma(2, 0.4, minutes)).round(1)
        gust = (speed * random.uniform(1.1, 1.6, minutes)).round(1)
        gust[random.integers(0, minutes, 200)] = -999
        _write(
            folder / f"{station}.csv",
            {"time": times, "speed_ms": speed, "gust_ms": gust, "direction_deg": random.integers(0, 360, minutes)},
        )
        sheet.append(
            f"{station},{6.2 + random.uniform(-0.2, 0.2):.5f},{-75.6 + random.uniform(-0.2, 0.2):.5f},{station}.csv"
        )
    (folder / "stations.csv").write_text("\n".join(sheet) + "\n")
    return folder
