"""A frame to a stored table and back. The table's model checks it on writing, and types it on reading."""

import io

import pandas as pd
import pyarrow.parquet as pq

from masoncal.tables import cells
from masoncal.tables.catalogue import model_of

_BLOCK_ROWS = 10_000  # as Python's objects, a long table takes several times the memory of its frame


def write_table(path: str, rows: object, origin: str) -> bytes:
    """`rows` is a frame, or what one is made from. Each row gets this origin, unless it states its own."""
    model = model_of(path)
    frame = model.typed(rows)
    frame["origin"] = frame["origin"].replace("", origin)
    model.validate(frame, inplace=True)
    blocks = (frame.iloc[start : start + _BLOCK_ROWS] for start in range(0, len(frame), _BLOCK_ROWS))
    values = (row for block in blocks for row in block.to_numpy(dtype=object, na_value=None).tolist())
    return cells.to_csv(list(frame), values)


def read_table(path: str, data: bytes) -> pd.DataFrame:
    """What an earlier release stored must open, so ranges are not checked and newer columns are not made up."""
    model = model_of(path)
    if path.endswith(".parquet"):
        stored = pq.read_table(io.BytesIO(data))
        frame = stored.to_pandas().assign(origin=stored.schema.metadata[b"origin"].decode())
    else:
        frame = read_text(data).replace("", None)
        for name, column in model.columns().items():
            if name in frame and str(column.dtype) == "boolean":
                frame[name] = frame[name].replace({"True": True, "False": False})
    return model.typed(frame)[list(frame)]


def read_text(data: bytes) -> pd.DataFrame:
    """Every cell as it is written. pandas' own reader would turn the names `007` and `NA` into 7 and NaN."""
    heading, *rows = cells.split_csv(data)
    return pd.DataFrame(rows, columns=heading, dtype=object)
