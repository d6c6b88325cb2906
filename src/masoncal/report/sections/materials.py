"""A material."""

from masoncal.report.answers import Finding
from masoncal.report.formats import rounded
from masoncal.report.page import Page

_FOUND = {"strength_mpa": "f'm", "modulus_mpa": "E_m"}


def build(page: Page) -> None:
    t, summary = page.t, page.summary()
    page.title = f"Material: {page.name}"
    page.part = "parameters"
    parameters = page.frame("parameters")
    columns = "parameter:t value count cov:2 assumed:t method:p clause:p"
    caption = t(
        "Masonry, on the net area; flexural strengths from wallettes are on the gross section",
        "Mampostería, sobre el área neta; la resistencia a flexión de muretes, sobre la sección bruta",
    )
    page.table("parameters", caption, columns, parameters, names={"strength_mpa": "specified_strength_mpa"})
    page.sources(summary)
    page.notes(page.frame("notes"), "material")
    page.material_parts = summary["parts"]
    for row in parameters[parameters["parameter"].isin(_FOUND)].itertuples():
        text = f"{_FOUND[row.parameter]} = {rounded(row.value, 3)} MPa"
        page.findings.append(Finding(text, doubts=row.doubts))
    page.headlines(parameters.set_index("parameter")["value"])
