"""Intervals, agreement between batches, and failure probabilities."""

import numpy as np
import pytest
from scipy import stats
from support import CLAY, compute, medellin, parameters, specimens, table, write

from benchmarks.coverage import measure_coverage
from masoncal.compression.statistics import correlation, describe, holm, welch_p_value
from masoncal.numerics.fitting import fit_linear
from masoncal.outofplane import Analysis, assess_wall
from masoncal.outofplane.assessment import WallModels
from masoncal.outofplane.probability import assess_risk
from masoncal.settings.collapse import MODELS
from masoncal.settings.uncertainty import Uncertainty

RANDOM = np.random.default_rng(5)


def test_the_jackknife_leaves_out_whole_walls():
    x, walls = np.column_stack([np.ones(40), RANDOM.uniform(0, 5, 40)]), np.repeat(np.arange(8), 5)
    y = x @ [1, 2] + RANDOM.normal(0, 1, 8)[walls]
    fit = fit_linear(x, y, walls)
    shifts = np.array([np.linalg.lstsq(x[walls != k], y[walls != k])[0] - fit.coefficients for k in range(8)])
    assert fit.covariance == pytest.approx(7 / 8 * shifts.T @ shifts, rel=1e-4)
    # Reading each wall twice as densely tells nothing new.
    dense = fit_linear(np.repeat(x, 2, axis=0), np.repeat(y, 2), np.repeat(walls, 2))
    assert dense.estimate(1).ci_high == pytest.approx(fit.estimate(1).ci_high, rel=1e-5)


def test_statistics_against_scipy():
    a, b = RANDOM.lognormal(2, 0.1, 10), RANDOM.lognormal(2.1, 0.2, 10)
    assert welch_p_value(a, b) == pytest.approx(stats.ttest_ind(a, b, equal_var=False).pvalue)
    found = correlation(a, b)
    assert (found.ci_low, found.ci_high) == pytest.approx(tuple(stats.pearsonr(a, b).confidence_interval()))
    # EN 1990, table D1, gives k_n = 1.92 for ten specimens of unknown scatter.
    assert describe(a).characteristic == pytest.approx(
        np.exp(np.log(a).mean() - 1.92 * np.log(a).std(ddof=1)), rel=1e-3
    )
    assert holm(np.array([0.04, np.nan, 0.01, 0.03])) == pytest.approx([0.06, np.nan, 0.03, 0.06], nan_ok=True)


def test_intervals_cover_the_truth():
    """The quick version of the benchmark. With 80 batches, a true 95% falls below 86% once in a thousand."""
    coverage = measure_coverage(batches=80, groups={10.0: 8, 30.0: 6})
    assert min(coverage.values()) >= 0.86, coverage
    assert np.mean(list(coverage.values())) < 0.985, coverage


def test_a_pool_says_whether_a_new_batch_agrees(tmp_path):
    for name, coefficient in (("first", 20), ("second", 20), ("third", 26)):
        files = {}
        for index, strength in enumerate(RANDOM.normal(10, 0.6, 8)):
            files[f"s{index}.csv"] = specimens([strength], coefficient * RANDOM.normal(1, 0.04))["s0.csv"]
        write(tmp_path / "data/raw/compression" / name, specimens([10] * 8) | files)
    compute(
        write(tmp_path, {"config/config.yaml": {"pools": {"p": {"batches": ["first", "second", "third"]}}}}),
        report=True,
    )
    agreement = table(tmp_path, "pools/p/agreement.csv").set_index(["batch", "quantity"]).verdict
    assert (agreement["second", "overall"], agreement["third", "overall"]) == ("agrees", "differs")
    assert (agreement["third", "n_b_coefficient_mpa"], agreement["third", "strength_mpa"]) == ("differs", "agrees")
    pooled = parameters(tmp_path, "pools/p").loc["n_b_coefficient_mpa"]
    assert pooled["count"] == 24 and pooled.value == pytest.approx(22, abs=0.7)


def risk(models=("rigid",), samples=1024, seed=1, scatter=None, **inputs):
    nominal = WallModels(medellin(), CLAY, Analysis(mesh_width_m=2, mesh_height_m=1), "C")
    return assess_risk(
        nominal, 7.0, 0.5, Uncertainty(samples=samples, seed=seed, inputs=inputs), models, ["uniform"], scatter
    )


def test_a_lognormal_rigid_wall_has_a_closed_form():
    covs = {"gust_ms": 0.15, "pressure_factor": 0.2, "weight_pa": 0.1}
    (found,) = risk(**{name: {"cov": cov} for name, cov in covs.items()})
    gust, factor, weight = np.log1p(np.square(list(covs.values())))
    margin, total = np.log(1315 * 0.146 / 6 / (0.5 * 49)) - weight / 2 + factor / 2, 4 * gust + factor + weight
    exact = stats.norm.cdf(-(margin + gust) / total**0.5)
    assert 0 < found.standard_error < 0.002 and abs(found.probability - exact) < 4 * found.standard_error
    assert found.shares == pytest.approx(
        {"gust_ms": 4 * gust / total, "pressure_factor": factor / total, "weight_pa": weight / total}, abs=0.02
    )
    assert found.fragility(np.array([7.0])) == pytest.approx(
        stats.norm.cdf(-margin / (factor + weight) ** 0.5), abs=0.01
    )


def test_sampling_is_seeded():
    first, again, other = (risk(samples=64, seed=seed, weight_pa={"cov": 0.3})[0].failure_gusts for seed in (1, 1, 2))
    assert (first == again).all() and (first != other).all()


def test_with_only_the_gust_uncertain_every_model_has_a_closed_form():
    outcomes = assess_wall(
        medellin(), CLAY, 1, analysis=Analysis(mesh_width_m=2, mesh_height_m=1), distributions=["uniform"]
    )
    for found, outcome in zip(risk(MODELS, 32, gust_ms={"distribution": "normal", "sd": 1.5}), outcomes, strict=True):
        assert found.probability == pytest.approx(
            stats.norm.sf((outcome.failure_pressure_pa / 0.5) ** 0.5, 7, 1.5), rel=5e-3
        )


def test_the_specimens_scatter_reaches_the_cracked_model_alone():
    rigid, cracked = risk(["rigid", "cracked"], 32, scatter=np.diag([0.01, 0.09, 0.01]))
    assert np.ptp(rigid.failure_gusts) == 0 and [note.code for note in rigid.notes] == ["beyond_resolution"]
    assert next(iter(cracked.shares)) == "masonry_modulus_mpa"
