"""Write curves to Parquet a few at a time, so that memory does not grow with their number."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from masoncal.study.context import Context
from masoncal.tables.cells import FORMAT

_ROWS_IN_GROUP = 100_000


class CurveStore:
    """`labels` names the codes of a column that is stored as text."""

    def __init__(
        self, context: Context, file: str, key: str, types: Mapping[str, str], labels: tuple[str, ...] = ()
    ) -> None:
        metadata = {"format": str(FORMAT), "origin": ";".join(sorted(context.origins))}
        self._schema = pa.schema({key: pa.string(), **types}, metadata)
        self._labels = pa.array(labels, pa.string())
        path = context.reserve(f"{context.folder}/{file}")
        texts = [field.name for field in self._schema if field.type == pa.string()]
        self._writer = path and pq.ParquetWriter(path, self._schema, use_dictionary=texts, write_statistics=False)
        self._names: list[str] = []
        self._curves: list[Any] = []
        self._rows = 0

    def add(self, name: str, columns: Any) -> None:
        self._names.append(name)
        self._curves.append(np.asarray(columns))
        self._rows += len(columns[0])
        if self._rows >= _ROWS_IN_GROUP:
            self._flush()

    def _flush(self) -> None:
        if self._writer and self._names:
            owners = np.repeat(np.arange(len(self._names)), [curve.shape[1] for curve in self._curves])
            arrays = [pa.array(self._names, pa.string()).take(owners)]
            for values, field in zip(np.hstack(self._curves), list(self._schema)[1:], strict=True):
                is_text = field.type == pa.string()
                arrays.append(
                    self._labels.take(values.astype(np.intp)) if is_text else pa.array(values).cast(field.type)
                )
            self._writer.write_table(pa.table(arrays, schema=self._schema))
        self._names, self._curves, self._rows = [], [], 0

    def close(self) -> None:
        self._flush()
        if self._writer:
            self._writer.close()
