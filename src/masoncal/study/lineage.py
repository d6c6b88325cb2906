"""`masoncal trace`: follow an output, or one parameter, back to the lines of the raw files."""

import difflib
from collections.abc import Iterable, Iterator
from typing import Any

from masoncal.problems import refusal
from masoncal.provenance.paths import composed
from masoncal.provenance.record import JobRecord, load_records, record_path
from masoncal.study.readings import Readings
from masoncal.study.staleness import Difference, Survey

_SYMBOLS = {
    "e_m": "modulus_mpa",
    "em": "modulus_mpa",
    "f'm": "strength_mpa",
    "f_m": "strength_mpa",
    "fm": "strength_mpa",
}


class Lineage:
    """With `row`, only that specimen, wall or station is followed, and its lines are quoted."""

    def __init__(self, survey: Survey, row: str | None = None) -> None:
        self.survey, self.row = survey, row and composed(row)
        self.records = load_records(survey.plan.root)
        self.producers = {path: record for record in self.records.values() for path in record.outputs}
        self._readings: dict[str, Readings] = {}
        self._members: set[str] = set()

    def producer(self, path: str) -> JobRecord:
        if path not in self.producers:
            users = [job for job, record in self.records.items() if path in record.inputs]
            cause = f"it is an input of {', '.join(users)}" if users else "no record names it"
            raise refusal(f"{path} is not an output: {cause}", "give a file under data/processed or results")
        return self.producers[path]

    def differences(self, path: str) -> list[Difference]:
        """All that no longer matches, in the job that made the file or in any before it."""
        chain = self.survey.chain([self.producer(path).job])
        return list(dict.fromkeys(each for job in chain for each in self.survey.differences.get(job, ())))

    def of_file(self, path: str) -> list[str]:
        record = self.producer(path)
        lines = [self._file(path, record.outputs[path]), *_indented(self._job(record, set()))]
        if record.derivations:
            lines.append(f"Parameters to follow with --parameter: {', '.join(record.derivations)}")
        return self._having_met_row(lines)

    def of_parameter(self, path: str, name: str) -> list[str]:
        record, name = self.producer(path), composed(name)
        key = name if name in record.derivations else _SYMBOLS.get(name.lower(), name)
        is_column = key not in record.derivations and bool(record.members) and self._of(record).has_column(key)
        if key not in record.derivations and not is_column:
            known = ", ".join(record.derivations)
            raise refusal(
                f"{path} has no parameter '{name}'", f"use one of {known}" if known else "trace the file alone"
            )
        below = self._sources(record, key, record.members, set()) if is_column else self._parameter(record, key)
        return self._having_met_row([self._file(path, record.outputs[path]), *_indented(below)])

    def _having_met_row(self, lines: list[str]) -> list[str]:
        if self.row and self.row not in self._members:
            close = difflib.get_close_matches(self.row, self._members, n=1)
            remedy = f"did you mean '{close[0]}'?" if close else "trace it without --row, to see those that are"
            raise refusal(f"no specimen, wall or station '{self.row}' is behind this", remedy)
        return lines

    def _of(self, record: JobRecord) -> Readings:
        if record.job not in self._readings:
            self._readings[record.job] = Readings(record, self.survey.hasher)
        return self._readings[record.job]

    def _file(self, path: str, recorded: str) -> str:
        is_changed = self.survey.digest(path) != recorded
        return f"{path}  sha256:{recorded[:16]}" + "  CHANGED since it was recorded" * is_changed

    def _job(self, record: JobRecord, seen: set[str]) -> Iterator[str]:
        yield f"made by {record.job}" + (", shown above" if record.job in seen else f"  [{', '.join(record.origin)}]")
        if record.job in seen:
            return
        seen.add(record.job)
        lines = [f"masoncal {record.masoncal}, code sha256:{record.code_digest[:16]}; see {record_path(record.job)}"]
        lines += [f"source: {record.source}"] * bool(record.source)
        lines += [f"settings: config/config.yaml ({', '.join(record.settings)})"] * bool(record.settings)
        lines += [f"seed {name}: {seed}" for name, seed in record.seeds.items()]
        lines += [f"inferred {name}: {evidence}" for name, evidence in record.inferred.items()]
        if self.row and record.members:
            lines += self._sources(record, "", record.members, set())
        else:
            lines += [f"excluded {name}: {reason}" for name, reason in record.exclusions.items()]
            by_job: dict[str | None, list[str]] = {}
            for path in record.inputs:
                by_job.setdefault(self.producers[path].job if path in self.producers else None, []).append(path)
            for job, paths in by_job.items():
                lines += [self._file(path, record.inputs[path]) for path in paths]
                lines += _indented(self._job(self.records[job], seen)) if job else []
        yield from _indented(lines)

    def _parameter(self, record: JobRecord, name: str, only: list[str] | None = None) -> Iterator[str]:
        if name not in record.derivations:
            raise refusal(f"{record.job} has been run again, and no longer gives {name}", "run `masoncal run`")
        derivation: dict[str, Any] = record.derivations[name]
        value = f" = {derivation['value']:.6g}" if derivation.get("value") is not None else ""
        yield f"{name}{value}  in {record.job}  [{', '.join(record.origin)}]: {derivation['method']}"
        lines: list[str] = []
        for use in derivation.get("uses", []):
            if use["job"] not in self.records:
                raise refusal(f"the record of {use['job']} is missing", "run `masoncal run`")
            lines += self._parameter(self.records[use["job"]], use["parameter"], use.get("members"))
        if "without" in derivation:
            lines += self._sources(record, name, only or record.members, set(derivation["without"]))
        yield from _indented(lines)

    def _sources(self, record: JobRecord, quantity: str, members: Iterable[str], unused: set[str]) -> Iterator[str]:
        """The batch's sheet and settings, the members that gave the quantity, and those that were excluded."""
        yield from (self._file(path, record.inputs[path]) for path in record.declared)
        used = [name for name in members if name in record.members and name not in record.exclusions]
        for name in [*(name for name in used if name not in unused), *record.exclusions]:
            self._members.add(name)
            if self.row not in (None, name):
                continue
            readings, path = self._of(record), record.members.get(name, "")
            file = self._file(path, record.inputs[path]) if path in record.inputs else ""
            if name in record.exclusions:
                yield f"excluded {name}: {record.exclusions[name]}" + f"; {file}" * (path not in ("", *record.declared))
                continue
            yield f"{name}: {file}"
            yield from _indented(readings.describe(name, quantity))
            yield from _indented(record.corrections.get(name, []))
            if self.row:
                yield from _indented(readings.quote(name, quantity))


def _indented(lines: Iterable[str]) -> list[str]:
    return [f"    {line}" for line in lines]
