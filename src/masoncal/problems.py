"""Bad input, described so that the person who made the file can mend it."""

import errno
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

_REMEDIES = {
    errno.ENOSPC: "free some space; `masoncal history --prune 1` may help",
    errno.EFBIG: "free some space, or raise the system's limit on the size of a file",
    errno.EACCES: "check the permissions, and close the file in any program that has it open",
    errno.EROFS: "copy the study to a disk that can be written to",
}


@dataclass(frozen=True)
class Problem:
    """One fault in one input. Lines count from 1, as in an editor or a spreadsheet."""

    cause: str
    remedy: str
    file: str = ""
    line: int | None = None
    column: str | None = None

    def __str__(self) -> str:
        place = [self.file] if self.file else []
        if self.line is not None:
            place.append(f"line {self.line}")
        if self.column:
            place.append(f"'{self.column}'")
        prefix = ", ".join(place) + ": " if place else ""
        return f"{prefix}{self.cause}\n    Remedy: {self.remedy}"


class InputError(ValueError):
    """Input that cannot be used. `problems` lists every fault that was found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = list(dict.fromkeys(problems))

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def refusal(cause: str, remedy: str, line: int | None = None, column: str | None = None) -> InputError:
    """An error with a single problem. The caller that knows the file names it, with `located`."""
    return InputError(Problem(cause, remedy, line=line, column=column))


def of_system(error: OSError) -> Problem:
    """What the operating system refused, with the remedy for that cause."""
    remedy = _REMEDIES.get(error.errno or 0, "check the path, its permissions and the free space")
    return Problem(error.strerror or str(error), remedy, str(error.filename or ""))


def raise_any(problems: Iterable[Problem]) -> None:
    if found := list(problems):
        raise InputError(*found)


@contextmanager
def located(file: str, column: str | None = None) -> Iterator[None]:
    """Name the file, and the column or key, in the problems raised inside that name none."""
    try:
        yield
    except InputError as error:
        named = (p if p.file else replace(p, file=file, column=p.column or column) for p in error.problems)
        raise InputError(*named) from None


@contextmanager
def collected(problems: list[Problem]) -> Iterator[None]:
    """Append the problems raised inside to the list, and carry on."""
    try:
        yield
    except InputError as error:
        problems.extend(error.problems)
