"""Follow an output, or one parameter, back to the raw files."""

from collections.abc import Iterator, Mapping
from typing import Any

from masoncal.problems import refusal
from masoncal.provenance.digests import Hasher
from masoncal.provenance.record import JobRecord, record_path

_SYMBOLS = {
    "e_m": "modulus_mpa",
    "em": "modulus_mpa",
    "f'm": "strength_mpa",
    "f_m": "strength_mpa",
    "fm": "strength_mpa",
}


class Lineage:
    def __init__(self, records: Mapping[str, JobRecord], hasher: Hasher) -> None:
        self.records, self.hasher = records, hasher
        self.producers = {path: record for record in records.values() for path in record.outputs}
        self.changed: set[str] = set()

    def producer(self, path: str) -> JobRecord:
        if path not in self.producers:
            users = [job for job, record in self.records.items() if path in record.inputs]
            cause = f"it is an input of {', '.join(users)}" if users else "no record names it"
            raise refusal(f"{path} is not an output: {cause}", "give a file under data/processed or results")
        return self.producers[path]

    def of_file(self, path: str) -> Iterator[str]:
        record = self.producer(path)
        yield self._file(path, record.outputs[path])
        yield from _indented(self._job(record, set()))
        if record.derivations:
            yield f"Parameters to follow with --parameter: {', '.join(record.derivations)}"

    def of_parameter(self, path: str, name: str) -> Iterator[str]:
        record = self.producer(path)
        key = name if name in record.derivations else _SYMBOLS.get(name.lower(), name)
        if key not in record.derivations:
            known = ", ".join(record.derivations)
            raise refusal(
                f"{path} has no parameter '{name}'", f"use one of {known}" if known else "trace the file alone"
            )
        yield self._file(path, record.outputs[path])
        yield from _indented(self._parameter(record, key))

    def _file(self, path: str, recorded: str) -> str:
        if self.hasher(path) != recorded:
            self.changed.add(path)
        return f"{path}  sha256:{recorded[:16]}" + "  CHANGED since it was recorded" * (path in self.changed)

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
        lines += [f"excluded {name}: {reason}" for name, reason in record.exclusions.items()]
        by_job: dict[str | None, list[str]] = {}
        for path in record.inputs:
            by_job.setdefault(self.producers[path].job if path in self.producers else None, []).append(path)
        for job, paths in by_job.items():
            lines += [self._file(path, record.inputs[path]) for path in paths]
            lines += _indented(self._job(self.records[job], seen)) if job else []
        yield from _indented(lines)

    def _parameter(self, record: JobRecord, name: str, only: list[str] | None = None) -> Iterator[str]:
        derivation: dict[str, Any] = record.derivations[name]
        value = f" = {derivation['value']:.6g}" if derivation.get("value") is not None else ""
        yield f"{name}{value}  in {record.job}  [{', '.join(record.origin)}]: {derivation['method']}"
        lines: list[str] = []
        for use in derivation.get("uses", []):
            if use["job"] not in self.records:
                raise refusal(f"the record of {use['job']} is missing", "run `masoncal run`")
            lines += self._parameter(self.records[use["job"]], use["parameter"], use.get("members"))
        if "without" in derivation:
            left_out = {*derivation["without"], *record.exclusions}
            lines += [self._file(path, record.inputs[path]) for path in record.declared]
            for member in (m for m in only or record.members if m not in left_out):
                path = record.members[member]
                lines.append(f"{member}: {self._file(path, record.inputs[path])}")
                lines += [f"    {correction}" for correction in record.corrections.get(member, [])]
            lines += [f"excluded {member}: {reason}" for member, reason in record.exclusions.items()]
        yield from _indented(lines)


def _indented(lines: Any) -> list[str]:
    return [f"    {line}" for line in lines]
