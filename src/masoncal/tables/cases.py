"""The tables of a material, of a wall loaded in its plane, and of the comparison with papers."""

from masoncal.numerics.verdicts import STATUSES
from masoncal.tables.cyclic import Predicted
from masoncal.tables.model import Filled, Notes, Table, Truth, Values, Whole, column, doubts_column, flags_column


class Properties(Values):
    """The masonry's properties, on the net area. `strength_mpa` is the code's f'm, and the law peaks at the mean."""

    method: str = column("How the value was found, or that it was stated or assumed")
    doubts: str = doubts_column()
    clause: str = column("The standard's clause behind it")
    count: Whole = column("The specimens that give it directly", ge=1)
    cov: float = column("The coefficient of variation of a new specimen, where tests give one", ge=0)
    assumed: Truth = column("Whether it is assumed, or rests on a value that is", filled=True)


class StressStrain(Filled):
    """The masonry's law. Compression is positive in `stress_strain`, and negative in `sap2000`."""

    strain: float = column("The strain", filled=True)
    stress_mpa: float = column("The stress on the net area", "MPa", filled=True)


class ByMaterial(Table):
    material: str = column("Always empty")


class MaterialNotes(Notes, ByMaterial):
    __doc__ = Notes.__doc__


class WallPredictions(Filled):
    """The wall at each extreme. The bands of `capacity` span its 90% bands; the others' are 95%, if calibrated."""

    predictor: str = column("How the stiffness is predicted", isin=["capacity", "constant_m", "regression"])
    point: Whole = column("The half cycle's number", filled=True, ge=1)
    force_kn: float = column("The force at its end", "kN", filled=True)
    stiffness_kn_per_mm: float = column("K_d, the secant from the extreme before", "kN/mm", ge=0)
    displacement_mm: float = column("The displacement at its end; none once a force has failed the wall", "mm")
    damage_index: float = column("1 − K_d / K_0; for `capacity`, the share of its inelastic range", le=1)
    stiffness_low_kn_per_mm: float = column("The lower end of the stiffness's band", "kN/mm", ge=0)
    stiffness_high_kn_per_mm: float = column("The upper end of that band", "kN/mm", ge=0)
    displacement_low_mm: float = column("The lower end of the displacement's band", "mm")
    displacement_high_mm: float = column("The upper end of that band", "mm")
    damage_index_low: float = column("The lower end of the damage index's band", le=1)
    damage_index_high: float = column("The upper end of that band", le=1)
    has_failed: Truth = column("Whether it is past the curve's peak force or its end; `constant_m` has no curve")
    decides: Truth = column("Whether this predictor gives the verdict")


class WallCapacity(Predicted):
    """The three numbers of the capacity curve. The verdict uses the calibrated ones."""


class WallCurves(Table):
    """Force against the greatest displacement so far."""

    predictor: str = column("Whose curve it is", isin=["capacity", "regression"])
    displacement_mm: float = column("The displacement", "mm", filled=True, ge=0)
    force_kn: float = column("The force", "kN", filled=True, ge=0)


class WallVerdict(Filled):
    """One row."""

    verdict: str = column("By the capacity curve", isin=["repairable", "irreparable", "fails"])
    damage_index: float = column("The greatest damage index along that curve", le=1)
    damage_limit: float = column("The damage index from which the wall is irreparable", filled=True, gt=0)
    displacement_mm: float = column("The greatest displacement along it; none if a force fails the wall", "mm", ge=0)
    flags: str = flags_column()
    doubts: str = doubts_column()
    peak_force_kn: float = column("The capacity curve's peak", "kN", ge=0)
    keff_kn_per_mm: float = column("Its secant at 0.7 of the peak", "kN/mm", gt=0)
    ultimate_drift_pct: float = column("The drift at its end", "%", gt=0)
    mode: str = column("`flexure`, `shear` or `sliding`; `crushing` under the axial load alone")
    drift_pct: float = column("The greatest displacement over the height", "%", ge=0)
    drift_state: str = column("`repairable`, `irreparable` or `ruined`, by the drift limits of Cruz and Lafuente")


class ByCase(Table):
    case: str = column("Always empty")


class CaseNotes(Notes, ByCase):
    __doc__ = Notes.__doc__


class Reproduction(Table):
    """Each printed value of each paper, beside ours."""

    paper: str = column("The paper")
    table: str = column("Where it prints the value")
    quantity: str = column("What the value is")
    published: str = column("The value as it is printed")
    computed: str = column("Ours: a number, `True` or `False`")
    status: str = column("The outcome. Only `reproduced` is evidence for our models.", isin=STATUSES)
    note: str = column("A remark, or the likely cause of a difference")
    difference: float = column("Ours less theirs")
    difference_pct: float = column("That, over theirs", "%")
    tolerance: float = column("The difference that is allowed", ge=0)
    within_tolerance: Truth = column("Whether the difference is within it")
    headline: Truth = column("Whether the report leads with it", filled=True)
    file: str = column("The table that holds our value")
    table_es: str = column("`table`, in Spanish")
    quantity_es: str = column("`quantity`, in Spanish")
    note_es: str = column("`note`, in Spanish")
    role: str = column(
        "A model's result; a summary of other listed values; what set an input; or arithmetic on the paper's numbers",
        isin=["result", "summary", "input", "arithmetic"],
    )
    flips: Truth = column("Whether one of the two passes its limit, and the other fails")
    rests_on: str = column("The fitted or picked input behind our value")
    rests_on_es: str = column("`rests_on`, in Spanish")
    series: str = column("The quantity that it shares with other values of its table")
    constant: float = column("The baseline with no model: the median of that series as printed, if it has three values")
    constant_agrees: Truth = column("Whether that constant is within the tolerance")
    constant_as_good: Truth = column("Whether it matches the series about as often as we do")
