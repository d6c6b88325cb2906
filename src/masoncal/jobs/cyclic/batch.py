"""A cyclic batch to its half cycles and envelopes and, where its materials are given, to m."""

from contextlib import closing
from typing import Any

import numpy as np

from masoncal.inplane import plausibility
from masoncal.inplane.envelopes import Envelope, find_envelope
from masoncal.inplane.loops import Loops, reduce_loops
from masoncal.inplane.model import Wall
from masoncal.inplane.modifier import TestedWall, damage_index, match_wall
from masoncal.jobs.cyclic.calibration import write_modifier_tables
from masoncal.jobs.duplicates import flag_duplicates
from masoncal.notes import Note, flag, passed_on
from masoncal.numerics.ranges import in_range
from masoncal.problems import collected, located
from masoncal.provenance.digests import digest
from masoncal.records.frames import mechanical_record
from masoncal.settings.batch import CyclicSettings
from masoncal.study.batches import Entry, RecordReader, add_status, open_batch
from masoncal.study.context import Context
from masoncal.study.curve_store import CurveStore

STORED_POINTS = 5000
PLAUSIBLE_FIRST_M = (0.2, 3.0)
PLAUSIBLE_DRIFT_PCT = (0.005, 20.0)  # the greatest of a test
_SIDED = (
    "peak_force_{}_kn keff_{}_kn_per_mm ultimate_drift_{}_pct yield_force_{}_kn yield_displacement_{}_mm ductility_{}"
)
_BOTH_SIDES = " ".join(name.format(side) for name in _SIDED.split() for side in ("pos", "neg"))
_WALL_COLUMNS = (
    f"wall status flags {_BOTH_SIDES} k0_kn_per_mm mean_m half_cycles energy_kn_mm "
    "height_mm length_mm thickness_mm axial_load_kn file exclude doubts"
)
_HALF_CYCLE_COLUMNS = (
    "wall point force_kn displacement_mm stiffness_kn_per_mm m damage_index stabilised "
    "matched_stiffness_kn_per_mm cracked_share energy_kn_mm damping_ratio line flags"
)
_FROM_SHEET = ("wall", "height_mm", "length_mm", "thickness_mm", "axial_load_kn", "file", "exclude")


def run(context: Context) -> None:
    batch = open_batch(context, CyclicSettings)
    settings = batch.settings
    reader = RecordReader(context.root, "cyclic", settings)
    rows, notes = batch.first_rows(_FROM_SHEET), batch.first_notes()
    half_cycles: list[dict[str, Any]] = []
    outlines: list[dict[str, Any]] = []
    tested: dict[str, TestedWall] = {}
    fingerprints, detected = {}, {}
    entries = [entry for entry in batch.entries if entry.path]
    types = {"displacement_mm": "float64", "force_kn": "float64"}
    with closing(CurveStore(context, "loops.parquet", "wall", types)) as curves:
        for entry in context.progress(entries, len(entries), "walls"):
            name, own = entry.name, notes[entry.name]
            with collected(batch.problems), located(entry.path or ""):
                table, context.record.inputs[entry.path or ""] = reader.read(entry)
                record = mechanical_record(table, "cyclic")
                frame = record.frame
                displacement = frame["drift"] * entry.row["height_mm"] if "drift" in frame else frame["displacement_mm"]
                loops = reduce_loops(
                    frame["force_kn"],
                    displacement,
                    settings.dead_band,
                    settings.dead_band_mm,
                    settings.displacement_offset_mm,
                )
                own += [*record.notes, *loops.notes]
                for side, direction in (("pos", 1), ("neg", -1)):
                    envelope = find_envelope(loops, direction)
                    rows[name] |= _envelope_values(envelope, side, entry.row["height_mm"])
                    own += envelope.notes
                    points = zip(direction * envelope.displacement, direction * envelope.force, strict=True)
                    outlines += [
                        {"wall": name, "direction": side, "displacement_mm": d, "force_kn": f} for d, f in points
                    ]
                points_of_wall = _half_cycles(name, loops, frame.index.to_numpy())
                rows[name] |= {"half_cycles": len(loops.extremes), "energy_kn_mm": loops.total_energy}
                own += _implausible(entry.row, loops)
                if matched := _match(entry, settings, loops, points_of_wall, own):
                    tested[name] = matched
                    rows[name] |= {"k0_kn_per_mm": matched.history.initial_stiffness, "mean_m": matched.m.mean()}
                half_cycles += points_of_wall
                fingerprints[name], detected[name] = digest(frame.to_numpy().tobytes()), record.detected
                kept = np.union1d(np.arange(0, len(frame), len(frame) // STORED_POINTS + 1), loops.extremes)
                curves.add(name, [loops.displacement[kept], loops.force[kept]])
    batch.stop_on_problems()

    flag_duplicates(fingerprints, notes)
    add_status(rows, notes)
    context.write_table("walls.csv", _WALL_COLUMNS, rows.values())
    context.write_table("half_cycles.csv", _HALF_CYCLE_COLUMNS, half_cycles)
    context.write_table("envelopes.csv", "wall direction displacement_mm force_kn", outlines)
    points_used = {name: [p["point"] for p in half_cycles if p["wall"] == name and "m" in p] for name in tested}
    doubts = passed_on("flagged_walls", [rows[name] for name in tested], "wall")
    doubts += plausibility.of_plane_materials(settings.masonry, settings.concrete)
    notes[""] += write_modifier_tables(context, settings, tested, points_used, doubts)
    context.write_notes("wall", notes)
    batch.write_reading(context, detected)


def _implausible(row: dict[str, Any], loops: Loops) -> list[Note]:
    drift = 100 * np.abs(loops.displacement).max() / row["height_mm"]
    stress = 1000 * row["axial_load_kn"] / (row["length_mm"] * row["thickness_mm"])
    return [
        *in_range("the greatest drift in %", drift, PLAUSIBLE_DRIFT_PCT, "implausible_drift"),
        *in_range("the axial stress in MPa", stress, plausibility.AXIAL_STRESS_MPA),
    ]


def _envelope_values(envelope: Envelope, side: str, height_mm: float) -> dict[str, float]:
    values = [
        envelope.peak_force,
        envelope.effective_stiffness,
        100 * envelope.ultimate_displacement / height_mm,
        envelope.yield_force,
        envelope.yield_displacement,
        envelope.ultimate_displacement / envelope.yield_displacement,
    ]
    return {name.format(side): value for name, value in zip(_SIDED.split(), values, strict=True)}


def _half_cycles(name: str, loops: Loops, lines: Any) -> list[dict[str, Any]]:
    stiffness, damping = loops.stiffness, loops.damping
    no_energy = "extremes_only" if loops.is_table else "open_loop"
    return [
        {
            "wall": name,
            "point": index + 1,
            "force_kn": loops.force[row],
            "displacement_mm": loops.displacement[row],
            "stiffness_kn_per_mm": stiffness[index],
            "stabilised": loops.stabilised[index],
            "energy_kn_mm": loops.energy[index],
            "damping_ratio": damping[index],
            "line": lines[row],
            "flags": no_energy * bool(np.isnan(damping[index])),
        }
        for index, row in enumerate(loops.extremes)
    ]


def _match(
    entry: Entry, settings: CyclicSettings, loops: Loops, points: list[dict[str, Any]], notes: list[Note]
) -> TestedWall | None:
    """Add m and the damage index to the wall's half cycles, or the flag that says why they have none."""
    used = loops.alternating(loops.stabilised | (settings.calibrate_on == "all"))
    for index, point in enumerate(points):
        if not settings.masonry or index not in used:
            point["flags"] = ";".join(
                filter(None, [point["flags"], "not_matched" if settings.masonry else "no_materials"])
            )
    if not settings.masonry:
        return None
    if not len(used):
        notes.append(flag("not_matched", "no half cycle swings across zero with a positive stiffness"))
        notes.append(flag("extremes_not_matched", "the wall gives no m"))
        return None
    if loops.is_table and len(used) < len(points):
        notes.append(flag("not_matched", f"{len(points) - len(used)} extremes have a force against their displacement"))
        notes.append(flag("extremes_not_matched", "a sign may have been lost from the table of extremes"))
    size = [entry.row[key] for key in ("height_mm", "length_mm", "thickness_mm", "axial_load_kn")]
    wall = Wall(
        size[0], size[1], size[2], size[3], settings.masonry, settings.confinement, settings.concrete, settings.mesh
    )
    matched = match_wall(wall, loops.force[loops.extremes[used]], loops.displacement[loops.extremes[used]])
    for point, damage in zip(points, damage_index(loops.stiffness, matched.history.initial_stiffness), strict=True):
        point["damage_index"] = damage
    for index, m, stiffness, cracked in zip(
        used, matched.m, matched.stiffness, matched.history.cracked_share, strict=True
    ):
        points[index] |= {"m": m, "matched_stiffness_kn_per_mm": stiffness, "cracked_share": cracked}
    if not PLAUSIBLE_FIRST_M[0] <= matched.m[0] <= PLAUSIBLE_FIRST_M[1]:
        detail = (
            f"the first half cycle is {matched.m[0]:.3g} times as stiff as the model; check the units and `masonry`"
        )
        notes.append(flag("model_mismatch", detail))
    return matched
