"""Which synthetic data and which inferred inputs a result rests on."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from masoncal.masonry.values import PARTS_IN_USE
from masoncal.provenance.record import PROCESSED

Section = Mapping[str, Any]


@dataclass(frozen=True)
class Basis:
    """`synthetic` names jobs. `inferred` gives each job's inputs; none, if the job as a whole is declared inferred."""

    synthetic: list[str]
    inferred: dict[str, list[Mapping[str, Any]]]


def drawn_on(record: Mapping[str, Any]) -> list[str]:
    """The jobs whose results it read. The comparison with the papers follows every job, but reads only some."""
    folders = {path.rpartition("/")[0] for path in record["inputs"]}
    return [job for job in record["upstream"] if f"{PROCESSED}/{job}" in folders]


def basis_of(job: str, sections: Mapping[str, Section], upstream: Mapping[str, list[str]]) -> Basis:
    """The job's own come first."""
    origins, synthetic, inferred = sections[job]["origin"], [], {}
    for source, inputs in dict(_sources(job, sections, upstream)).items():
        declared = sections[source]["declared"]
        if declared == "synthetic" and "synthetic" in origins:
            synthetic.append(source)
        if "inferred" in origins and (inputs or declared == "inferred"):
            inferred[source] = [] if declared == "inferred" else inputs
    return Basis(synthetic, inferred)


def _sources(
    job: str, sections: Mapping[str, Section], upstream: Mapping[str, list[str]]
) -> Iterator[tuple[str, list[Mapping[str, Any]]]]:
    """Each job behind this one, with those of its inferred inputs that reach it."""
    yield job, sections[job]["inferred"]
    used_parts = PARTS_IN_USE.get(job.partition("/")[0])
    for earlier in (each for each in upstream[job] if each in sections):
        section = sections[earlier]
        if used_parts and section["parts"]:
            parts = [section["parts"][name] for name in used_parts]
            values = {name for part in parts for name in part["values"]}
            yield earlier, [each for each in section["inferred"] if each["key"] in values or not each["is_own"]]
            for batch in (batch for part in parts for batch in part["batches"]):
                yield from _sources(f"compression/{batch}", sections, upstream)
        elif used_parts:
            # What a batch assumes for its own walls' capacities is no input of a case.
            yield earlier, [each for each in section["inferred"] if not each["is_own"]]
        else:
            yield from _sources(earlier, sections, upstream)
