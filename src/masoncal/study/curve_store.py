"""Write curves to Parquet a few at a time, so that memory does not grow with their number."""

from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from masoncal.study.context import Context
from masoncal.tables.catalogue import MODELS
from masoncal.tables.cells import FORMAT

_ROWS_IN_GROUP = 100_000


class CurveStore:
    """The table's first column names each curve. `labels` names the codes of another that is stored as text."""

    def __init__(self, context: Context, name: str, labels: tuple[str, ...] = ()) -> None:
        self._model = MODELS[context.job.stage][name].to_schema().remove_columns(["origin"])
        types = {key: str(column.dtype.type) for key, column in self._model.columns.items()}
        texts = [key for key, kind in types.items() if kind == "str"]
        metadata = {"format": str(FORMAT), "origin": ";".join(sorted(context.origins))}
        self._schema = pa.schema(types | dict.fromkeys(texts, pa.string()), metadata)
        self._labels = pa.array(labels, pa.string())
        self._writer = None
        if path := context.reserve(f"{context.folder}/{name}.parquet"):
            self._writer = pq.ParquetWriter(path, self._schema, use_dictionary=texts, write_statistics=False)
        self._curves: dict[str, Any] = {}
        self._rows = 0

    def add(self, name: str, columns: Any) -> None:
        self._curves[name] = np.asarray(columns)
        self._rows += len(columns[0])
        if self._rows >= _ROWS_IN_GROUP:
            self._flush()

    def _flush(self) -> None:
        if self._writer and self._curves:
            curves = list(self._curves.values())
            owners = np.repeat(np.arange(len(curves)), [curve.shape[1] for curve in curves])
            arrays = [pa.array(self._curves, pa.string()).take(owners)]
            for values, field in zip(np.hstack(curves), list(self._schema)[1:], strict=True):
                if field.type == pa.string():
                    arrays.append(self._labels.take(values.astype(np.intp)))
                else:
                    arrays.append(pa.array(values).cast(field.type))
            table = pa.table(arrays, schema=self._schema)
            self._model.validate(table.to_pandas(), inplace=True)
            self._writer.write_table(table)
        self._curves, self._rows = {}, 0

    def close(self) -> None:
        self._flush()
        if self._writer:
            self._writer.close()
