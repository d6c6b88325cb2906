"""One job of a study."""

from dataclasses import dataclass, field
from typing import Any

# The stages that present results and compute none. `--no-report` leaves them out.
PRESENTING_STAGES = ("publish", "report", "paper", "certificates", "workbook")


@dataclass(frozen=True)
class Job:
    """`id` is `stage/name`. `declared` lists the inputs known beforehand; a sheet names the others."""

    id: str
    declared: list[str] = field(default_factory=list)
    upstream: list[str] = field(default_factory=list)
    settings: dict[str, Any] = field(default_factory=dict)

    @property
    def stage(self) -> str:
        return self.id.partition("/")[0]

    @property
    def name(self) -> str:
        return self.id.partition("/")[2]

    @property
    def presents(self) -> bool:
        return self.stage in PRESENTING_STAGES
