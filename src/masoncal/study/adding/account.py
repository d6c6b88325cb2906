"""What was added, where each value came from, and what is left to do."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby

from masoncal.problems import Problem
from masoncal.records.sheets.columns import FIELDS
from masoncal.study.adding.draft import FIRST_LINE, Draft

ACCOUNT = "added.log"


def account(draft: Draft, left: dict[str, str], most: int | None = None) -> Iterator[str]:
    """`left` are the files that were not copied. Each list is cut to `most` entries."""
    count = len(draft.copies)
    evidence = f" ({'; '.join(draft.evidence)})" * bool(draft.evidence)
    yield f"{draft.folder}: {count:,} file{'s' * (count != 1)}, taken as {draft.kind}{evidence}"
    yield from _part(f"Drafted in {draft.sheet}", _drafted(draft), most)
    yield from _part("Not drafted, and not needed to run", _by_column(draft, "withheld", most), None)
    yield from _part("Not copied, and still in the folder", _not_copied(left, most), None)
    yield from _part("To check", draft.remarks, most)
    yield from _part(f"Left to fill in {draft.sheet}", _by_column(draft, "left", most), None)
    yield from left_to_settle(draft.problems, most)


def left_to_settle(problems: list[Problem], most: int | None) -> Iterator[str]:
    return _part("Left to settle", _problems(problems), most)


def _part(title: str, entries: Iterable[str], most: int | None) -> Iterator[str]:
    if lines := _cut(list(entries), most):
        yield f"\n{title}:"
        yield from ("  " + line.replace("\n", "\n  ") for line in lines)


def _cut(entries: list[str], most: int | None) -> list[str]:
    if most is None or len(entries) <= most:
        return entries
    return [*entries[:most], f"and {len(entries) - most:,} more"]


def _drafted(draft: Draft) -> Iterator[str]:
    for line, row in enumerate(draft.rows, start=FIRST_LINE):
        columns = [field.name for field in FIELDS[draft.kind] if field.name in row.sources]
        cells = "".join(f"\n  {column} = {row.cells[column]}, from {row.sources[column]}" for column in columns)
        yield f"line {line}, {row.file}{f', record {row.record}' * bool(row.record)}{cells}"


def _by_column(draft: Draft, which: str, most: int | None) -> Iterator[str]:
    """Every cell is named, however many reasons are shown."""
    for column in (field.name for field in FIELDS[draft.kind]):
        reasons: dict[str, list[int]] = {}
        for line, row in enumerate(draft.rows, start=FIRST_LINE):
            if reason := getattr(row, which).get(column):
                reasons.setdefault(reason, []).append(line)
        if len(reasons) == 1:
            yield from (f"{column}, {_lines(lines)}: {reason}" for reason, lines in reasons.items())
        elif reasons:
            yield f"{column}, {_lines(sorted(line for lines in reasons.values() for line in lines))}"
            yield from (f"  {each}" for each in _cut([f"{_lines(v)}: {k}" for k, v in reasons.items()], most))


def _lines(lines: list[int]) -> str:
    runs = [[line for _, line in run] for _, run in groupby(enumerate(lines), lambda pair: pair[1] - pair[0])]
    return f"line{'s' * (len(lines) > 1)} " + ", ".join(f"{run[0]}" + f"-{run[-1]}" * (len(run) > 1) for run in runs)


def _not_copied(left: dict[str, str], most: int | None) -> Iterator[str]:
    by_reason: dict[str, list[str]] = {}
    for inside, why in left.items():
        by_reason.setdefault(why, []).append(inside)
    return (f"{', '.join(_cut(names, most))}: {why}" for why, names in by_reason.items())


def _problems(problems: list[Problem]) -> Iterator[str]:
    """One that several files share is said once."""
    alike: dict[Problem, list[Problem]] = {}
    for problem in dict.fromkeys(problems):
        alike.setdefault(replace(problem, file=""), []).append(problem)
    for first, *others in alike.values():
        more = f" and {len(others):,} other file{'s' * (len(others) > 1)}" * bool(others)
        yield str(replace(first, file=first.file + more))
