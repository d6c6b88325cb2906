"""A specimen's diagnostic plot: the readings used and left out, the chord, the fit and the corrections."""

import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from masoncal.compression.kinds import FLEXURAL
from masoncal.compression.laws import popovics
from masoncal.report import svg
from masoncal.report.formats import rounded
from masoncal.report.remarks import WITH_SYMBOLS
from masoncal.report.svg import file_name as file_name  # `masoncal plot` names its file as the report does
from masoncal.report.templating import template
from masoncal.report.terms import Language

_BOTTOM = 236
_IN_COMPRESSION = {"strength_mpa": "f'b", "modulus_mpa": "E_b", "n_b": "n_b", "eps_b": "ε_b"}
_RESULTS = {
    "diagonal": {"strength_mpa": "S_s", "tensile_strength_mpa": "f_t", "shear_modulus_mpa": "G"},
    **{kind: {"strength_mpa": "f_x"} for kind in FLEXURAL},
}
_MARKS = {"left_out": svg.CROSS, "toe": "m-2 2h4l-2-4z"}
_REMARK_WIDTH = 78


def read_curves(parquet: bytes, key: str, names: Sequence[str]) -> dict[str, dict[str, Any]]:
    """The stored curves with these names, each as a dict of arrays."""
    parts: dict[str, dict[str, Any]] = {}
    for chunk in pq.ParquetFile(pa.BufferReader(parquet), read_dictionary=[key]).iter_batches(200_000):
        owners = chunk.column(key)
        codes, known = owners.indices.to_numpy(), owners.dictionary.to_pylist()
        for code, name in ((code, name) for code, name in enumerate(known) if name in names):
            rows = chunk.take(np.flatnonzero(codes == code))
            found = {column: rows.column(column).to_numpy(zero_copy_only=False) for column in chunk.schema.names[1:]}
            parts[name] = {c: np.append(parts[name][c], v) for c, v in found.items()} if name in parts else found
    return parts


def specimen_plot(row: pd.Series, curve: Mapping[str, Any], notes: pd.DataFrame, t: Language) -> str:
    """`row` is the specimen's in the table `specimens`, and `notes` are those of its batch."""
    has_chord = pd.notna(row["chord_low_strain"])
    strain, stress, role = 1000 * curve["strain"].astype(float), curve["stress_mpa"].astype(float), curve["role"]
    has_strain = bool(np.isfinite(strain).any())
    if not has_strain:
        strain = curve["line"].astype(float)
    kept = role != "left_out"
    if has_chord:
        kept |= curve["in_chord"]
    span = float(np.ptp(strain[kept])) or 1.0
    x_limits = (min(float(strain[kept].min()), 0) - 0.02 * span, float(strain[kept].max()) + 0.1 * span)
    y_limits = (min(float(stress.min()), 0), 1.08 * float(stress.max()))

    axes = svg.Axes(x_limits, y_limits, _BOTTOM)
    masks = {
        "left_out": (role == "left_out") & ~curve["in_chord"],
        "toe": (role == "toe") & ~curve["in_chord"],
        "used": np.isin(role, ("rising", "softening")) & ~curve["in_chord"],
        "chord": curve["in_chord"],
    }
    paths = {name: axes.marks(strain[mask], stress[mask], _MARKS.get(name, svg.DOT)) for name, mask in masks.items()}
    rising = np.flatnonzero(np.isin(role, ("rising", "toe")))
    rising = np.append(rising[:: max(len(rising) // 40, 1)], rising[-1])
    edges = 1000 * np.append(curve["strain_least"][rising], curve["strain_greatest"][rising][::-1])
    paths |= dict.fromkeys(("spread", "recorded", "chord_line", "fit"), "")
    if has_strain:
        paths["spread"] = axes.line(edges, np.append(stress[rising], stress[rising][::-1])) + "Z"
        paths["recorded"] = axes.line(strain[rising] + 1000 * row["toe_strain"], stress[rising])
    if has_chord:
        strains = row[["chord_low_strain", "chord_high_strain"]].to_numpy(float)
        paths["chord_line"] = axes.line(1000 * strains, [row["chord_low_mpa"], row["chord_high_mpa"]])
    if pd.notna(row["n_b"]):
        ratios = np.linspace(0, 1, 30)
        paths["fit"] = axes.line(1000 * row["eps_b"] * ratios, row["strength_mpa"] * popovics(ratios, row["n_b"]))
    axis = t("Strain (mm/m)", "Deformación (mm/m)")
    if row["kind"] == "diagonal":
        axis = t("Shear strain (mm/m)", "Deformación angular (mm/m)")
    return template("specimen.svg").render(
        t=t,
        name=svg.printable(row["specimen"]),
        origin=t.terms(row["origin"]),
        results=_results(row),
        axis=axis if has_strain else t("Line of the file", "Línea del archivo"),
        has_law=has_strain and row["kind"] != "diagonal",
        has_strain=has_strain,
        paths=paths,
        x_ticks=axes.x_ticks(),
        y_ticks=axes.y_ticks(),
        remarks=_remarks(notes[notes["specimen"] == row["specimen"]], t),
    )


def _remarks(notes: pd.DataFrame, t: Language) -> list[tuple[str, bool, str]]:
    """Each line, with its note's severity and whether its symbols may be set. The codes are English."""
    remarks = []
    for note in notes.itertuples():
        detail = t.prose(note.detail)
        text = t(f"{note.code}: {detail}", f"{t.flag(note.code)} ({detail})" if note.kind == "flag" else detail)
        lines = textwrap.wrap(text, _REMARK_WIDTH, subsequent_indent="\xa0\xa0")
        remarks += [(note.severity, note.code in WITH_SYMBOLS, svg.printable(line)) for line in lines]
    return remarks


def _results(row: pd.Series) -> str:
    symbols = _RESULTS.get(row["kind"], _IN_COMPRESSION)
    return " · ".join(
        f"{symbol} {rounded(row[key], 3)}" + " MPa" * key.endswith("mpa") for key, symbol in symbols.items()
    )
