"""How much other layouts of columns and openings move a case's results, under the same pressure."""

from typing import Any

from masoncal.jobs.collapse.inputs import models_of
from masoncal.outofplane.assessment import WallModels
from masoncal.outofplane.structure import NoSolution
from masoncal.problems import located
from masoncal.study.context import Context
from masoncal.study.layout import CONFIG

_COLUMNS = (
    "alternative model distribution top_deflection_mm column_bending beam_bending beam_tension "
    "masonry_vertical_tension masonry_horizontal_tension governing_ratio governing_mode fails"
)


def run(context: Context) -> None:
    alternatives = context.plan.config.collapse[context.job.name].alternatives
    summary = context.read_summary(f"collapse/{context.job.name}")
    base = models_of(summary)
    walls = {"": base.wall} | {name: alternative.applied_to(base.wall) for name, alternative in alternatives.items()}
    rows: list[dict[str, Any]] = []
    for name, wall in context.progress(walls.items(), len(walls), "layouts"):
        with located(CONFIG, f"collapse.{context.job.name}.alternatives.{name}"):
            models = WallModels(wall, base.masonry, base.analysis, base.exposure)
            for model in ("frame", "frame_masonry", "plate"):
                if model in (base.analysis.models or [model]) and not models.why_not(model):
                    found = _results(models, model, summary["wind"]["pressure_pa"])
                    rows += [{"alternative": name, "model": model, **row} for row in found]
    context.write_table("alternatives.csv", _COLUMNS, rows)


def _results(models: WallModels, model: str, pressure_pa: float) -> list[dict[str, Any]]:
    distributions = ("uniform", "triangular")
    try:
        factory = models.factory(model)
        responses = [factory(models.shape(distribution)).respond(pressure_pa) for distribution in distributions]
    except NoSolution as error:
        fails = None if error.name == "no_convergence" else True
        return [{"distribution": each, "governing_mode": error.name, "fails": fails} for each in distributions]
    rows = []
    for distribution, response in zip(distributions, responses, strict=True):
        checks = sorted(response.checks, key=lambda check: check.ratio)
        governing = response.governing
        rows.append(
            {check.mode: check.ratio for check in checks if check.mode in _COLUMNS.split()}
            | {"distribution": distribution, "top_deflection_mm": response.top_deflection_mm}
            | {"governing_ratio": governing.ratio, "governing_mode": governing.mode, "fails": governing.ratio > 1}
        )
    return rows
