"""data/published/*.yaml: a paper's printed results, each with its tolerance and the place of our own value."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from masoncal.settings.loading import Names, NonNegative, Settings


class Translated(Settings):
    en: str = ""
    es: str = ""


Text = Annotated[Translated, BeforeValidator(lambda text: {"en": text} if isinstance(text, str) else text)]


class Tolerance(Settings):
    """The widest of these applies, and never less than the printed rounding."""

    relative: NonNegative = 0.0
    absolute: NonNegative = 0.0


class Result(Settings):
    """`values` is one printed value, or nests them by the columns in `by`; a list counts 1, 2, 3, …

    Ours is `column` of the rows of `file` that match `where`, times `scale`; or a named `calculation`.
    `reduction_from` changes `where` to give a second value, and compares the percentage drop from it.
    `limit` parts pass from fail: a number, or the `quantity` of the value in the same table that is the limit.
    Ours is taken to rest on a fitted input if its row's origin is `inferred`, unless it is `independent` of them all.
    """

    table: Text
    quantity: Text
    values: Any
    by: Names = Field(default_factory=list)
    file: str | None = None
    column: str = "value"
    where: dict[str, Names] = Field(default_factory=dict)
    reduce: Literal["only", "mean", "min", "max"] = "only"
    reduction_from: dict[str, Names] = Field(default_factory=dict)
    scale: float = 1.0
    calculation: str | None = None
    arguments: list[float] = Field(default_factory=list)
    tolerance: Tolerance = Field(default_factory=Tolerance)
    limit: str | None = None
    used_to_infer: bool = False
    rests_on: Text = Field(default_factory=Translated)  # the input that was fitted or picked
    independent: bool = False
    headline: bool = False
    note: Text = Field(default_factory=Translated)  # always shown
    cause: Text = Field(default_factory=Translated)  # shown if the values differ


class Paper(Settings):
    format: Annotated[int, Field(ge=1, le=1)] = 1
    paper: str
    citation: str = ""
    results: list[Result]
