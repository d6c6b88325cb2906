"""Several records in one table, each in its own group of columns."""

from itertools import pairwise

from masoncal.records.chooser import columns_called, stated_names
from masoncal.records.labels import BLANK, Label
from masoncal.records.loads import stem
from masoncal.records.vocabulary import FORCE, MOVEMENT, SIDES, STRESS
from masoncal.settings.batch import ReadingSettings


def column_groups(labels: list[Label], settings: ReadingSettings) -> tuple[list[list[Label]], list[int]]:
    """The headings once for each record, with the other records' blanked.

    Also the loads' columns, if the groups are numbered: those may instead be the cells of one specimen.
    """
    stated = settings.columns.by_role()
    loads = [name for role in ("load", "force", "stress") for name in stated.get(role, [])]
    by_position = any(name.startswith("#") for name in stated_names(settings))
    if not by_position and (copies := _copies(labels)):
        return copies, []
    main = FORCE if any(label.has(FORCE) for label in labels) else STRESS
    groups = _numbered(labels, main)
    if len(loads) > 1 or not groups:
        return [labels], []
    if not loads:
        return groups, [next(i for i, label in enumerate(group) if label.has(main)) for group in groups]
    named = [columns_called(name, labels) for name in stated_names(settings)]
    own = [group for group in groups if all(len(found) == 1 and group[found[0]].text for found in named)]
    return own[:1] or [labels], []


def _copies(labels: list[Label]) -> list[list[Label]]:
    starts = [index for index, label in enumerate(labels) if label == labels[0]]
    bounds = list(pairwise([*starts, len(labels)]))
    groups = [[label for label in labels[a:b] if label.text] for a, b in bounds]
    if len(groups) < 2 or len(groups[0]) < 2 or any(group != groups[0] for group in groups):
        return []
    return [[BLANK] * a + labels[a:b] for a, b in bounds]


def _numbered(labels: list[Label], main: frozenset[str]) -> list[list[Label]]:
    """As in `Time, Load 1, LVDT 1, Load 2, LVDT 2`. Columns before the first group serve them all."""
    filled = [index for index, label in enumerate(labels) if label.text]
    loads = [position for position, index in enumerate(filled) if labels[index].has(main)]
    if len(loads) < 2 or labels[filled[loads[0]]].has(SIDES):
        return []
    period = loads[1] - loads[0]
    stems = [(stem(labels[index]), labels[index].unit) for index in filled]
    for first in range(max(loads[0] - period + 1, 0), loads[0] + 1):
        last = first + period * len(loads)
        repeats = stems[first:last] == stems[first : first + period] * len(loads)
        if repeats and any(labels[index].has(MOVEMENT) for index in filled[first : first + period]):
            foreign = [set(filled[first:last]) - set(filled[a : a + period]) for a in range(first, last, period)]
            return [[BLANK if index in others else label for index, label in enumerate(labels)] for others in foreign]
    return []
