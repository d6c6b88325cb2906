"""A stored cell as a reader sees it, in the paper and in the certificates."""

from masoncal.exports.stored import Column, StoredTable
from masoncal.report.terms import Language
from masoncal.tables.cells import Row

# The text columns that hold our own terms, and those that hold our own sentences. The others hold users' text.
_TERMS = """
    status verdict doubted_verdict kind law best_law quantity parameter first second relation predictor mode
    drift_state model distribution governing_mode failure_mode design_check check wind edges input origin reason method
"""
TERM_COLUMNS = frozenset(_TERMS.split())
_SENTENCES = ("detail", "method", "clause", "reason", "note", "part", "governing_part")
# By the kind of job, the stored words whose own terms would mislead.
_MEANT = {("compression", "fails"): "falls_short", ("collapse", "mixed"): "may_fall"}
# The columns that the report never shows, and so has no term for.
_HEADINGS = {
    "length_mm": ("Length", "Largo"),
    "width_mm": ("Width", "Ancho"),
    "thickness_mm": ("Thickness", "Espesor"),
    "height_mm": ("Height", "Altura"),
    "net_area_mm2": ("Net area", "Área neta"),
    "axial_load_kn": ("Axial load", "Carga axial"),
    "half_cycles": ("Half cycles", "Semiciclos"),
    "doubts": ("Doubts", "Dudas"),
    "used": ("In use", "En uso"),
    "measured": ("Measured", "Medido"),
    "published": ("Published", "Publicado"),
}


def heading_of(column: Column, t: Language) -> str:
    """With its unit. A column that has no term keeps its own name."""
    name = t(*_HEADINGS[column.name]) if column.name in _HEADINGS else t.term(column.name)
    return f"{name} ({column.unit})" if column.unit and "(" not in name else name


def in_words(table: StoredTable, row: Row, column: str, t: Language) -> str:
    """A cell that is no number."""
    text = row[column]
    if table.columns[column].kind == "truth":
        return t.term(text) if text else ""
    if column in ("flags", "doubts", "causes", "assumed"):
        return text.replace(";", ", ")
    if column in _SENTENCES and " " in text:
        return text if row.get("kind") == "exclusion" else t.prose(text)
    if column == "verdict" and text == "not_specified":
        return t("none specified", "sin especificar")
    if column == "reason" and table.kind == "wind" and text:
        return t.term(f"rejected_{text}")
    if column in TERM_COLUMNS and table.stem != "reproduction":
        return t.terms(_MEANT.get((table.kind, text), text))
    return text
