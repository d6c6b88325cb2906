"""The model of every table under data/processed, by the kind of its folder and the stem of its file."""

from masoncal.tables import cases, collapse, compression, cyclic, wind
from masoncal.tables.model import Estimates, Table, Values

_CALIBRATION = {
    "parameters": compression.Parameters,
    "relations": compression.Relations,
    "groups": compression.Groups,
    "correlations": compression.Correlations,
    "notes": compression.SpecimenNotes,
}
MODELS: dict[str, dict[str, type[Table]]] = {
    "compression": {
        "specimens": compression.Specimens,
        "curves": compression.Curves,
        "fits": compression.Fits,
        "acceptance": compression.Acceptance,
        "laws": compression.Laws,
        **_CALIBRATION,
    },
    "pools": {"specimens": compression.Pooled, "agreement": compression.Agreement, **_CALIBRATION},
    "cyclic": {
        "walls": cyclic.Walls,
        "capacity": cyclic.Capacity,
        "capacity_scores": cyclic.CapacityScores,
        "half_cycles": cyclic.HalfCycles,
        "loops": cyclic.Loops,
        "envelopes": cyclic.Envelopes,
        "parameters": Estimates,
        "cross_validation": cyclic.CrossValidation,
        "predictions": cyclic.Predictions,
        "meshes": cyclic.Meshes,
        "notes": cyclic.WallNotes,
    },
    "wind": {
        "stations": wind.Stations,
        "rejected": wind.Rejected,
        "series": wind.Series,
        "sites": wind.Sites,
        "cross_validation": wind.HeldOut,
        "distances": wind.Distances,
        "notes": wind.StationNotes,
    },
    "materials": {
        "parameters": cases.Properties,
        "stress_strain": cases.StressStrain,
        "sap2000": cases.StressStrain,
        "notes": cases.MaterialNotes,
    },
    "walls": {
        "verdict": cases.WallVerdict,
        "predictions": cases.WallPredictions,
        "capacity": cases.WallCapacity,
        "curves": cases.WallCurves,
        "parameters": Values,
        "notes": cases.CaseNotes,
    },
    "collapse": {
        "verdict": collapse.Verdict,
        "code_check": collapse.CodeCheck,
        "mechanism": collapse.Mechanism,
        "ranges": collapse.Ranges,
        "results": collapse.Results,
        "checks": collapse.Checks,
        "deflections": collapse.Deflections,
        "curves": collapse.PushOver,
        "parameters": Values,
        "probability": collapse.Probability,
        "fragility": collapse.Fragility,
        "sensitivity": collapse.Sensitivity,
        "alternatives": collapse.Alternatives,
        "notes": collapse.ModelNotes,
    },
    "": {"reproduction": cases.Reproduction},
}


def model_of(path: str) -> type[Table]:
    """`path` is relative to data/processed, as in `compression/b/specimens.csv`."""
    folder, _, file = path.rpartition("/")
    return MODELS[folder.partition("/")[0]][file.partition(".")[0]]
