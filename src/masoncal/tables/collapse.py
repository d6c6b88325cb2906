"""The tables of a collapse case. Pressures are those at the top of the wall."""

from masoncal.tables.model import Filled, Notes, Table, Truth, Whole, column, doubts_column, flags_column

_VERDICTS = ["stands", "mixed", "fails"]
_STATUSES = ["ok", "no_equilibrium", "buckling", "crushing", "no_convergence", "not_applicable"]


class ByModel(Table):
    model: str = column("The model of the wall")


class ByAnalysis(ByModel):
    distribution: str = column("How the pressure varies with height", isin=["uniform", "triangular", "profile"])


class Results(ByAnalysis, Filled):
    """Each model under each distribution of pressure."""

    top_deflection_mm: float = column("The greatest deflection at the top", "mm")
    allowable_deflection_mm: float = column("Its limit", "mm")
    governing_ratio: float = column("The greatest demand over capacity", ge=0)
    governing_mode: str = column("The check that has it, or else the status")
    fails: Truth = column("Whether that ratio passes 1; empty if the model gives no verdict")
    status: str = column("How the analysis ended", isin=_STATUSES)
    governing_part: str = column("The part of the wall that governs")
    governing_x_m: float = column("Its place along the wall", "m")
    governing_z_m: float = column("Its height", "m")
    pressure_pa: float = column("The pressure of the case", "Pa", filled=True, ge=0)
    failure_pressure_pa: float = column("The pressure at which the first ratio reaches 1", "Pa", ge=0)
    failure_gust_ms: float = column("The gust that gives that pressure", "m/s", ge=0)
    failure_mode: str = column("The check that then governs")
    stable_height_m: float = column("How high a rigid or cantilever wall could be under this pressure", "m", ge=0)
    design_pressure_pa: float = column("The pressure of the design wind", "Pa", gt=0)
    design_ratio: float = column("The greatest demand over capacity under it", ge=0)
    fails_at_design: Truth = column("Whether it passes the pressure at failure")
    flags: str = flags_column()
    doubts: str = doubts_column()


class Verdict(Filled):
    """One row."""

    verdict: str = column("The verdict of all the analyses", isin=_VERDICTS)
    failing: Whole = column("The analyses in which the wall fails", filled=True, ge=0)
    analyses: Whole = column("The analyses that give a verdict", filled=True, ge=0)
    pressure_pa: float = column("The pressure of the case", "Pa", filled=True, ge=0)
    gust_ms: float = column("The gust of the case", "m/s", filled=True, ge=0)
    flags: str = flags_column()
    doubts: str = doubts_column()
    doubted_gust_ms: float = column("Another gust that may be the true one", "m/s", ge=0)
    doubted_pressure_pa: float = column("Its pressure", "Pa", ge=0)
    doubted_verdict: str = column("The verdict under it", isin=["", *_VERDICTS])
    reason: str = column("Filled if that gust is why the verdict is `mixed`")


class Checks(ByAnalysis):
    """Each mode of failure in each part of the wall, where its ratio is greatest."""

    mode: str = column("The mode of failure")
    part: str = column("The part of the wall")
    ratio: float = column("Demand over capacity")
    fails: Truth = column("Whether the ratio passes 1", filled=True)
    demand: float = column("The demand, in `unit`")
    capacity: float = column("The capacity, in `unit`")
    unit: str = column("The unit of both")
    x_m: float = column("The place along the wall", "m")
    z_m: float = column("Its height", "m")
    edges: str = column("How the plate's ends are held", isin=["", "free", "pinned"])


class Deflections(ByAnalysis):
    """The top of each column line."""

    line: str = column("The column's name")
    edges: str = column("How the plate's ends are held", isin=["", "free", "pinned"])
    top_deflection_mm: float = column("Its deflection", "mm")


class PushOver(ByAnalysis):
    """The cracked model's pressure–deflection curves."""

    pressure_pa: float = column("The pressure", "Pa")
    top_deflection_mm: float = column("The deflection under it", "mm")


class Probability(ByAnalysis):
    """The models that were sampled."""

    failure_probability: float = column("The probability that the wall fails", ge=0, le=1)
    standard_error: float = column("Its error from sampling", ge=0)
    samples: Whole = column("The number of samples", filled=True, ge=1)
    median_failure_gust_ms: float = column("The gust at which half of the samples fail", "m/s", ge=0)
    explained: float = column("R² of the regression behind `sensitivity`", le=1)
    flags: str = flags_column()
    doubts: str = doubts_column()
    doubted_failure_probability: float = column("The probability under the doubted gust", ge=0, le=1)


class Fragility(ByAnalysis):
    """The probability of failure, were the gust known."""

    gust_ms: float = column("The gust", "m/s", ge=0)
    failure_probability: float = column("The share of the samples that fail under it", ge=0, le=1)


class Sensitivity(ByAnalysis):
    """The uncertain inputs, by their influence."""

    input: str = column("The uncertain input")
    share: float = column("Its share of the variance of ln(gust at failure / gust)", ge=0, le=1)
    rank: Whole = column("1 for the greatest share", filled=True, ge=1)


class ByAlternative(Table):
    alternative: str = column("The layout's name; empty for the wall as declared")


class Alternatives(ByAnalysis, ByAlternative):
    """Other layouts of columns and openings, under the same pressure."""

    top_deflection_mm: float = column("The greatest deflection at the top", "mm")
    column_bending: float = column("The greatest demand over capacity of a column in bending", ge=0)
    beam_bending: float = column("That of a beam in bending", ge=0)
    beam_tension: float = column("That of a beam in tension", ge=0)
    masonry_vertical_tension: float = column("That of the masonry in vertical tension", ge=0)
    masonry_horizontal_tension: float = column("That of the masonry in horizontal tension", ge=0)
    governing_ratio: float = column("The greatest ratio in any mode", ge=0)
    governing_mode: str = column("That mode, or why there is no solution")
    fails: Truth = column("Whether the wall fails; empty if the model gives no verdict")


class ModelNotes(Notes, ByModel):
    __doc__ = Notes.__doc__
