"""A collapse case's failure probabilities, fragility curves and influential inputs."""

import numpy as np

from masoncal.jobs.collapse.inputs import models_of
from masoncal.notes import doubt_codes, flag_codes, merged
from masoncal.outofplane.probability import QUICK_MODELS, SCATTERED, assess_risk
from masoncal.problems import located, refusal
from masoncal.settings.collapse import DISTRIBUTIONS, MODELS
from masoncal.settings.uncertainty import Spread
from masoncal.study.context import Context
from masoncal.study.layout import CONFIG

_FRAGILITY_POINTS = 101
_COLUMNS = (
    "model distribution failure_probability standard_error samples median_failure_gust_ms explained flags doubts "
    "doubted_failure_probability"
)


def run(context: Context) -> None:
    uncertainty = context.plan.config.collapse[context.job.name].uncertainty
    summary = context.read_summary(f"collapse/{context.job.name}")
    nominal, wind, scatter = models_of(summary), summary["wind"], summary["material"]["log_covariance"]
    stated = {name: spread for name, spread in uncertainty.inputs if spread}
    basis = {name: {"basis": "stated", **spread.model_dump(exclude_none=True)} for name, spread in stated.items()}
    if stated:
        context.origins.add("stated")
    if "gust_ms" not in stated and wind.get("error_ms"):
        gust = Spread(distribution="normal", sd=wind["error_ms"])
        uncertainty = uncertainty.model_copy(update={"inputs": uncertainty.inputs.model_copy(update={"gust_ms": gust})})
        basis["gust_ms"] = {"basis": "interpolation", **gust.model_dump(exclude_none=True)}
    for index, name in enumerate(SCATTERED if scatter else ()):
        basis.setdefault(
            name, {"basis": "specimens", "distribution": "lognormal", "cov": np.expm1(scatter[index][index]) ** 0.5}
        )
    available = [name for name in nominal.analysis.models or MODELS if not nominal.why_not(name)]
    models = [name for name in MODELS if name in available and name in (uncertainty.models or QUICK_MODELS)]
    with located(CONFIG, f"collapse.{context.job.name}.uncertainty"):
        if absent := [name for name in uncertainty.models or () if name not in available]:
            raise refusal(f"the {absent[0]} model is not run for this wall", "take it out of `models`")
        risks = assess_risk(
            nominal,
            wind["gust_ms"],
            wind["pa_per_gust_squared"],
            uncertainty,
            [] if context.is_trial else models,
            DISTRIBUTIONS,
            None if scatter is None else np.array(scatter),
            lambda samples: context.progress(samples, len(samples), "samples"),
        )
    context.record.seeds = {"sobol": uncertainty.seed}
    context.record.source = uncertainty.source
    doubted = summary.get("doubted_gust_ms")
    keyed = [({"model": risk.model, "distribution": risk.distribution}, risk) for risk in risks]
    context.write_table(
        "probability.csv",
        _COLUMNS,
        (
            key
            | {
                "failure_probability": risk.probability,
                "standard_error": risk.standard_error,
                "samples": uncertainty.samples,
                "median_failure_gust_ms": np.median(risk.failure_gusts),
                "explained": risk.explained,
                "flags": flag_codes(risk.notes),
                "doubts": merged([summary["doubts"], doubt_codes(risk.notes)]),
                "doubted_failure_probability": doubted and risk.probability_at(doubted, uncertainty.inputs.gust_ms),
            }
            for key, risk in keyed
        ),
    )
    solved = [(key, risk) for key, risk in keyed if not np.isnan(risk.probability)]
    gusts = np.linspace(
        0, 1.05 * max([wind["gust_ms"], *(risk.failure_gusts.max() for _, risk in solved)]), _FRAGILITY_POINTS
    )
    curves = (
        key | {"gust_ms": gust_ms, "failure_probability": chance}
        for key, risk in solved
        for gust_ms, chance in zip(gusts, risk.fragility(gusts), strict=True)
    )
    context.write_table("fragility.csv", "model distribution gust_ms failure_probability", curves)
    shares = (
        key | {"input": name, "share": share, "rank": rank}
        for key, risk in solved
        for rank, (name, share) in enumerate(risk.shares.items(), start=1)
    )
    context.write_table("sensitivity.csv", "model distribution input share rank", shares)
    sampled = models if risks else []
    unsampled = [name for name in available if name not in sampled]
    about = {
        "inputs": basis,
        "sampled": sampled,
        "not_sampled": unsampled,
        "samples": uncertainty.samples,
        "seed": uncertainty.seed,
    }
    context.write_summary(about, "uncertainty.json")
