"""A cyclic batch to its half cycles and envelopes and, where its materials are given, to m."""

from contextlib import closing

import numpy as np
import pandas as pd

from masoncal.inplane.plausibility import of_plane_materials
from masoncal.inplane.reduction import SIZES, reduce_wall
from masoncal.jobs.cyclic.calibration import write_calibration
from masoncal.jobs.duplicates import flag_duplicates
from masoncal.notes import passed_on
from masoncal.numerics.frames import stacked
from masoncal.problems import collected, located
from masoncal.provenance.digests import digest
from masoncal.records.frames import mechanical_record
from masoncal.settings.batch import CyclicSettings
from masoncal.study.batches import RecordReader, open_batch, with_status
from masoncal.study.context import Context
from masoncal.study.curve_store import CurveStore

STORED_POINTS = 5000


def run(context: Context) -> None:
    batch = open_batch(context, CyclicSettings)
    settings, notes = batch.settings, batch.first_notes()
    reader = RecordReader(context.root, "cyclic", settings)
    entries = [entry for entry in batch.entries if entry.path]
    measured, half_cycles, envelopes, tested, fingerprints, detected = {}, {}, [], {}, {}, {}
    with closing(CurveStore(context, "loops")) as curves:
        for entry in context.progress(entries, len(entries), "walls"):
            name = entry.name
            with collected(batch.problems), located(entry.path or ""):
                table, context.record.inputs[entry.path or ""] = reader.read(entry)
                record = mechanical_record(table, "cyclic")
                wall = reduce_wall(record.frame, entry.row, settings)
                notes[name] += [*record.notes, *wall.notes]
                measured[name], half_cycles[name] = wall.values, wall.half_cycles.assign(wall=name)
                envelopes.append(wall.envelopes.assign(wall=name))
                if wall.tested:
                    tested[name] = wall.tested
                fingerprints[name], detected[name] = digest(record.frame.to_numpy().tobytes()), record.detected
                readings = len(record.frame)
                kept = np.union1d(np.arange(0, readings, readings // STORED_POINTS + 1), wall.loops.extremes)
                curves.add(name, [wall.loops.displacement[kept], wall.loops.force[kept]])
    batch.stop_on_problems()

    flag_duplicates(fingerprints, notes)
    walls = batch.frame(["wall", *SIZES, "file", "exclude"]).join(pd.DataFrame(measured.values(), measured.keys()))
    walls = with_status(walls, notes)
    context.write_table("walls", walls)
    context.write_table("half_cycles", stacked(half_cycles.values()))
    context.write_table("envelopes", stacked(envelopes))
    doubts = passed_on("flagged_walls", "wall", tested, walls["doubts"][list(tested)])
    doubts += of_plane_materials(settings.masonry, settings.concrete)
    points = {name: half_cycles[name].dropna(subset="m")["point"].tolist() for name in tested}
    notes[""] += write_calibration(context, settings, tested, points, doubts)
    context.write_notes("wall", notes)
    batch.write_reading(context, detected)
