"""A material."""

from masoncal.report.page import Page


def build(page: Page) -> None:
    t, summary = page.t, page.summary()
    page.title = f"Material: {page.name}"
    page.part = "parameters"
    parameters = page.frame("parameters")
    columns = "parameter:t value" + t(" method:s", "")
    page.table("parameters", t("Masonry, on the net area", "Mampostería, sobre el área neta"), columns, parameters)
    page.sources(summary)
    page.notes(page.frame("notes"), "material")
    page.headlines(parameters.set_index("parameter")["value"])
