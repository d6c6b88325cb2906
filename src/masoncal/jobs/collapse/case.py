"""A collapse case: its material and its wind to its three answers, and to the paper's models."""

from dataclasses import asdict

from masoncal.jobs.collapse.comparison import write_comparison
from masoncal.jobs.collapse.derivations import OF_MATERIAL, derive_answers, derive_inputs
from masoncal.jobs.collapse.field_files import write_fields
from masoncal.jobs.material.summary import masonry_of, read_material
from masoncal.jobs.parameters import value_rows
from masoncal.notes import Note, doubt_codes, flag, flag_codes
from masoncal.outofplane import plausibility
from masoncal.outofplane.answers import answer
from masoncal.outofplane.assessment import WallModels, assess_wall
from masoncal.outofplane.capacities import capacities, table_in_use
from masoncal.problems import located, refusal
from masoncal.settings.collapse import WindLoad
from masoncal.settings.config import CollapseCase
from masoncal.study.context import Context
from masoncal.study.layout import CONFIG
from masoncal.wind.pressure import wall_wind
from masoncal.wind.verdicts import SiteGust, site_gust


def run(context: Context) -> None:
    case = context.plan.config.collapse[context.job.name]
    context.describe(case)
    material, notes = read_material(context, case.material)
    masonry = masonry_of(material)
    notes += plausibility.of_free_wall(case.wall) + plausibility.assumed(case.wall, case.wind)
    notes += [flag("unclear_number", remark) for remark in context.job.settings.get("unclear", [])]
    with located(CONFIG, f"collapse.{context.job.name}"):
        site = _site_gust(context, case.wind) if case.wind.event else SiteGust()
        wind = wall_wind(case.wall, case.wind, site.about.get("gust_ms"))
        outcomes = assess_wall(
            case.wall, masonry, wind.pressure_pa, exposure=case.wind.exposure, analysis=case.analysis
        )
        answers = answer(
            WallModels(case.wall, masonry, case.analysis, case.wind.exposure),
            wind,
            _other_gusts(case, site),
            site.about.get("gust_ms", wind.gust_ms),
        )
        load = {"gust_ms": wind.gust_ms, "pressure_pa": wind.pressure_pa}
        values = {name: material["parameters"][name] for name in OF_MATERIAL[:3]} | load | wind.factors
        values |= capacities(case.wall, masonry, case.analysis) | answers.parameters
        tabulated = table_in_use(case.wall, masonry, case.analysis, bool(wind.design))
    if tabulated and any(note.code == "mortar_assumed" for note in notes):
        context.origins.add("inferred")
    notes += [*site.notes, *tabulated, *answers.notes]
    by_model: dict[str, list[Note]] = {"": notes}
    for outcome in outcomes:
        by_model.setdefault(outcome.model, []).extend(outcome.notes)
    judged = [outcome.fails for outcome in outcomes if outcome.fails is not None]
    verdict = answers.verdict | load | {"failing": sum(judged), "analyses": len(judged)}
    write_comparison(context, outcomes, wind, verdict, notes)
    context.write_table("parameters", value_rows(values))
    context.write_table("verdict", [verdict | {"flags": flag_codes(notes), "doubts": doubt_codes(notes)}])
    context.write_table("code_check", answers.code_check)
    context.write_table("mechanism", answers.mechanism)
    context.write_notes("model", by_model)
    summary = {
        "parameters": values,
        "case": case.model_dump(mode="json", include={"wall", "analysis", "wind"}),
        "material": material,
        "wind": asdict(wind) | {"design_pressure_pa": wind.design_pressure_pa} | site.about,
        "fields": write_fields(context, outcomes),
        "doubts": doubt_codes(notes),
        "doubted_gust_ms": verdict.get("doubted_gust_ms"),
    }
    context.write_summary(summary)
    derive_inputs(context, case, material["parameters"], wind, site.about)
    derive_answers(context, case, masonry, values | verdict)


def _other_gusts(case: CollapseCase, site: SiteGust) -> list[tuple[float, float, str]]:
    return [(gust, wall_wind(case.wall, case.wind, gust).pressure_pa, why) for gust, why in site.alternatives]


def _site_gust(context: Context, load: WindLoad) -> SiteGust:
    event = f"wind/{load.event}"
    summary, sites = context.read_summary(event), context.read_table(event, "sites")
    adjusted_to = summary["adjusted_to"]
    if adjusted_to and load.measured_at and adjusted_to != load.measured_at.model_dump():
        raise refusal(f"{event} is adjusted to {adjusted_to}", "give `measured_at` the same values")
    upstream = [Note(**note) for note in summary["notes"]]
    return site_gust(sites, load, summary["doubted_stations"], [] if adjusted_to else summary["anemometers"], upstream)
