"""What the models of all stored tables share."""

from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import pandera.pandas as pa

Whole: TypeAlias = pd.Int64Dtype
Truth: TypeAlias = pd.BooleanDtype


def column(meaning: str, unit: str = "", filled: bool = False, **limits: Any) -> Any:
    """A number or a truth may be missing, unless it is `filled`. Missing text is the empty string."""
    return pa.Field(description=meaning, metadata={"unit": unit}, nullable=not filled, **limits)


def status_column() -> Any:
    return column("`warning` if it has a doubt or an invalid value", isin=["ok", "warning", "excluded"])


def flags_column() -> Any:
    return column("The codes of its flags, joined by semicolons")


def doubts_column() -> Any:
    return column("The codes of its own doubts and of those upstream, joined by semicolons")


class Table(pa.DataFrameModel):  # type: ignore[misc]
    origin: str = column("The origins of all the data behind the row, joined by semicolons")

    class Config:
        strict = True

    @classmethod
    def columns(cls) -> dict[str, pa.Column]:
        """In the order of the file."""
        found = dict(cls.to_schema().columns)
        found["origin"] = found.pop("origin")
        return found

    @classmethod
    def typed(cls, rows: Any) -> pd.DataFrame:
        """A frame, or what one is made from, with every column of the table in its type. Absent ones are empty.

        pandera's coercion would turn 1.9 into the integer 1; pandas refuses to. Infinity counts as no value.
        """
        frame, columns = pd.DataFrame(rows), cls.columns()
        if unknown := [name for name in frame if name not in columns]:
            raise KeyError(f"{cls.__name__} has no column for {unknown}")
        frame = frame.reindex(columns=list(columns))
        frame = frame.astype({name: each.dtype.type for name, each in columns.items()})
        for name in frame.select_dtypes("str"):
            frame[name] = frame[name].fillna("")
        for name in frame.select_dtypes("floating"):
            frame[name] = frame[name].where(np.isfinite(frame[name]))
        return frame


class Filled(Table):
    """pandera passes a frame without rows."""

    @pa.dataframe_check
    def has_rows(cls, frame: pd.DataFrame) -> bool:
        return not frame.empty


class Notes(Table):
    """Every flag, correction, skipped row and exclusion. One without a name is about the batch or case itself."""

    kind: str = column("What was done about it", isin=["flag", "correction", "skipped", "exclusion"])
    code: str = column("A stable name, for programs")
    detail: str = column("A sentence, for people")
    severity: str = column("How much a flag matters", isin=["", "note", "doubt", "invalid"])
    causes: str = column("The doubts upstream that this flag passes on")


class Values(Filled):
    """The values that the case was worked with."""

    parameter: str = column("The parameter's name", unique=True)
    value: float = column("Its value, in the unit that ends its name")


class Estimates(Values):
    """Calibrated parameters."""

    ci_low: float = column("The lower end of the value's 95% interval")
    ci_high: float = column("The upper end of that interval")
    standard_error: float = column("The value's error, by leaving out one specimen or wall at a time", ge=0)
    count: Whole = column("The specimens or walls behind the value", filled=True, ge=0)
    flags: str = flags_column()
    doubts: str = doubts_column()
