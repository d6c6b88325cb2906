"""A draft's sheet and batch.yaml, from the rows of its files."""

from collections import Counter
from pathlib import Path, PurePosixPath

from masoncal.provenance.paths import composed
from masoncal.records.sheets.columns import FIELDS
from masoncal.study.adding.draft import Draft, Row, sheet_bytes, survives_spreadsheet
from masoncal.study.adding.folder import same_everywhere

_TEMPLATES = Path(__file__).parent.parent / "template" / "templates"
_MEASURED_EACH = ("net_area_mm2", "diameter_mm", "height_mm", "length_mm", "width_mm", "thickness_mm")
_LEAST_ALIKE = 2
_LONGEST_NAME = 80


def complete_sheet(draft: Draft) -> None:
    column = FIELDS[draft.kind][0].name
    for row, name in zip(draft.rows, _names(draft.rows, column), strict=True):
        row.cells[column] = name
        row.cells["file"] = row.file if survives_spreadsheet(row.file) else f"./{row.file}"
        if row.record and draft.kind != "wind":
            row.cells["record"] = str(row.record)
        elif row.record and row.name != name and not row.name.startswith(("=", "+", "-", "@")):
            row.cells["name"] = row.name  # by which the run finds it in the file
    draft.written[draft.sheet] = sheet_bytes(draft.kind, draft.rows)
    files: dict[str, list[str]] = {}
    for row in (row for row in draft.rows if row.name):
        files.setdefault(row.name, []).append(row.file)
    for name, (first, *others) in files.items():
        if others:
            draft.remarks.append(
                f"{first} and {len(others):,} more give the name '{name}': keep one, if they are of the same {column}"
            )
    if draft.kind == "compression":
        _remark_on_specimens(draft)


def _names(rows: list[Row], column: str) -> list[str]:
    """For each row, the first that no other row has: its name in the file, the file's, its folder's, or its path."""
    names: dict[int, str] = {}
    for choice, source in enumerate(["", "the file's name", "its folder's name", "the file's path"]):
        wanted = {i: _as_text(_candidates(row)[choice], column) for i, row in enumerate(rows) if i not in names}
        counts = Counter(map(same_everywhere, [*wanted.values(), *names.values()]))
        for index, name in wanted.items():
            if name and counts[same_everywhere(name)] == 1:
                names[index] = name
                if source:
                    shared = f", as others are called '{rows[index].name}' too" * bool(rows[index].name)
                    rows[index].sources[column] = source + shared
    for index in (index for index in range(len(rows)) if index not in names):
        names[index], rows[index].sources[column] = f"{column} on line {index + 2}", "its place in the sheet"
    return [names[index] for index in range(len(rows))]


def _candidates(row: Row) -> list[str]:
    path, number = PurePosixPath(row.file), f" #{row.record}" * bool(row.record)
    stem = path.stem if path.suffix[1:2].isalpha() else path.name  # 1.10 has no ending
    folder = path.parent.name and path.parent.name + number
    return [row.name[:_LONGEST_NAME], stem + number, folder, row.file + number]


def _as_text(name: str, column: str) -> str:
    """Stations keep their numbers, which are matched without leading zeros."""
    name = composed(" ".join(name.split())).replace('"', "")
    is_kept = not name or survives_spreadsheet(name) or (column == "station" and name.isdigit())
    return name if is_kept else f"{column} {name}"


def _remark_on_specimens(draft: Draft) -> None:
    for column in _MEASURED_EACH:
        values = [row.cells[column] for row in draft.rows if column in row.cells]
        if len(values) >= _LEAST_ALIKE and len(set(values)) == 1:
            draft.remarks.append(
                f"every {column} drafted is {values[0]}: correct it if it is nominal, or was left from another test"
            )
    if any("kind" in row.left for row in draft.rows):
        draft.remarks.append(
            "the sizes left to fill are a unit's where `kind` is ?; a panel or a wallette needs others"
        )
    if count := sum("kind" not in row.cells for row in draft.rows):
        draft.remarks.append(f"`kind` is empty in {count} of the rows, which makes each a masonry unit")


def draft_settings(draft: Draft) -> None:
    text = (_TEMPLATES / draft.kind / "batch.yaml").read_text(encoding="utf-8")
    if synthetic := next((row for row in draft.rows if row.is_synthetic), None):
        text = text.replace("origin: measured ", "origin: synthetic", 1)
        draft.remarks.append(f"batch.yaml has `origin: synthetic`, as {synthetic.file} says of itself")
    ratios = {f"{row.net_area_ratio:.3f}" for row in draft.rows}
    if len(ratios) == 1 and draft.rows[0].net_area_ratio <= 1:
        text += f"net_area_ratio: {min(ratios)}\n"
        draft.remarks.append(f"batch.yaml has `net_area_ratio: {min(ratios)}`: every file's net area over its gross")
    if draft.kind == "wind":
        draft.remarks.append("batch.yaml has no `window` and no `sites`: peaks are those of the whole records")
    draft.written["batch.yaml"] = text.encode()
