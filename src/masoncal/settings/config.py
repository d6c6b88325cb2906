"""config/config.yaml: a study's materials and analysis cases."""

import re
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, ValidationError, model_validator

from masoncal.settings.collapse import Analysis, Columns, FreeWall, Opening, Supports, WindLoad
from masoncal.settings.inplane import BedJoint, Confinement, HeadJoint, Mesh, PlaneMaterial, category_named
from masoncal.settings.loading import NonNegative, Settings, Share, Sourced, invalid
from masoncal.settings.material import Material
from masoncal.settings.uncertainty import Uncertainty

NAME_RULE = 'use at most 100 characters, none of / \\ { } : * ? " < > |, and no dot or space at either end'


def is_safe_name(name: str) -> bool:
    """Whether the name can be a folder on every system, and a Snakemake wildcard."""
    return bool(re.fullmatch(r'(?![. ])[^/\\{}:*?"<>|\x00-\x1f\ud800-\udfff]{1,100}(?<![. ])', name))


def _safe_name(name: str) -> str:
    if not is_safe_name(name):
        raise invalid(f"'{name}' cannot be used as a folder's name", NAME_RULE)
    return name


Name = Annotated[str, AfterValidator(_safe_name)]


class Modifier(Settings):
    """The constant m: stated, or calibrated on a cyclic batch."""

    value: Annotated[float, Field(gt=0, le=2)] | None = None
    batch: str | None = None

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.value is None) == (self.batch is None):
            raise invalid("m needs exactly one source", "write `m: 0.93` or `m: {batch: NAME}`")
        return self


def _stated_modifier(value: Any) -> Any:
    return value if isinstance(value, dict | Modifier) else {"value": value}


class WallCase(Sourced):
    """An untested wall, taken in its plane to each of `forces_kn`, or of `displacements_mm`, in turn."""

    height_mm: Annotated[float, Field(ge=100)]
    length_mm: Annotated[float, Field(ge=100)]
    thickness_mm: Annotated[float, Field(ge=10)]
    axial_load_kn: NonNegative
    shear_span_ratio: Annotated[float, Field(ge=0.5, le=20)] | None = None  # None: a cantilever, marked as assumed
    material: str
    unit_type: Annotated[str, BeforeValidator(category_named)] | None = None
    bed_joint: Annotated[BedJoint, BeforeValidator(category_named)] | None = None
    head_joint: Annotated[HeadJoint, BeforeValidator(category_named)] | None = None
    cohesion_mpa: Annotated[float, Field(ge=0, le=10)] | None = None
    friction: Annotated[float, Field(ge=0.05, le=2)] | None = None
    m: Annotated[Modifier, BeforeValidator(_stated_modifier)] | None = None
    batch: str | None = None
    group: str | None = None
    forces_kn: Annotated[list[float], Field(min_length=1, max_length=1000)] | None = None
    displacements_mm: Annotated[list[float], Field(min_length=1, max_length=1000)] | None = None
    confinement: Confinement | None = None
    concrete: PlaneMaterial | None = None
    mesh: Mesh | None = None  # None: by its proportions
    damage_limit: Share = 0.65  # irreparable, after Cruz and Lafuente (1995)

    @property
    def tested_batch(self) -> str | None:
        return self.batch or (self.m.batch if self.m else None)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if (self.confinement is None) != (self.concrete is None):
            raise invalid("`confinement` and `concrete` go together", "give both, or neither")
        if self.m and self.m.batch not in (None, self.tested_batch):
            raise invalid("`m` and `batch` name different batches", "name one; `m` defaults to that of `batch`")
        if self.group is not None and not self.tested_batch:
            raise invalid("`group` needs `batch`", "name the cyclic batch that holds the group")
        if (self.forces_kn is None) == (self.displacements_mm is None):
            raise invalid("the wall needs exactly one history", "give `forces_kn` or `displacements_mm`")
        steps = [after - before for before, after in pairwise([0.0, *(self.forces_kn or [])])]
        if not all(steps) or any(before * after > 0 for before, after in pairwise(steps)):
            raise invalid(
                "`forces_kn` does not reverse at every point",
                "list the extreme of each half cycle, as in [30, -30, 45, -45]",
            )
        return self


class Alternative(Settings):
    """Another layout of the same wall, for when its drawings are in doubt."""

    columns: Columns | None = None
    openings: list[Opening] | None = None
    supports: Supports | None = None

    def applied_to(self, wall: FreeWall) -> FreeWall:
        return FreeWall.model_validate(dict(wall) | {key: value for key, value in self if value is not None})


class CollapseCase(Sourced):
    material: str
    wall: FreeWall
    wind: WindLoad
    analysis: Analysis = Field(default_factory=Analysis)
    uncertainty: Uncertainty = Field(default_factory=Uncertainty)
    alternatives: dict[str, Alternative] = Field(default_factory=dict, max_length=50)

    @model_validator(mode="after")
    def _sound_alternatives(self) -> Self:
        for name, alternative in self.alternatives.items():
            try:
                alternative.applied_to(self.wall)
            except ValidationError as error:
                raise ValueError(f"alternative '{name}': {error.errors()[0]['ctx']['error']}") from None
        return self


class Pool(Settings):
    """Compression batches calibrated together, earliest first."""

    batches: list[str] = Field(min_length=2)

    @model_validator(mode="after")
    def _distinct(self) -> Self:
        if len(set(self.batches)) < len(self.batches):
            raise invalid("a batch is named twice", "name each once")
        return self


class ReportSettings(Settings):
    title: str = ""
    language: Literal["en", "es"] = "en"


class Laboratory(Settings):
    """The heading of every certificate. `logo` is the name of an image beside config.yaml."""

    name: str = ""
    address: str = ""
    contact: str = ""
    accreditation: str = ""
    logo: Name | None = None
    signatory: str = ""
    signatory_role: str = ""
    paper_size: Literal["a4", "letter"] = "a4"


class Certificate(Settings):
    """What one batch's certificate says of the commission."""

    number: str = ""
    client: str = ""
    project: str = ""
    tested_on: str = ""
    remarks: str = ""


class Config(Settings):
    format: Annotated[int, Field(ge=1, le=1)] = 1
    report: ReportSettings = Field(default_factory=ReportSettings)
    laboratory: Laboratory = Field(default_factory=Laboratory)
    certificates: dict[str, Certificate] = Field(default_factory=dict)  # by a batch's name, or by `kind/name`
    pools: dict[Name, Pool] = Field(default_factory=dict)
    materials: dict[Name, Material] = Field(default_factory=dict)
    walls: dict[Name, WallCase] = Field(default_factory=dict)
    collapse: dict[Name, CollapseCase] = Field(default_factory=dict)
