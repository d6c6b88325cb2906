"""What a column's own numbers say of it, where its heading does not say enough."""

import numpy as np

from masoncal.numerics.arrays import Floats, Indices
from masoncal.numerics.signals import line_through
from masoncal.problems import InputError
from masoncal.records.numbers import parse_columns
from masoncal.records.sources.grid import EMPTY, Grid

SAMPLE_ROWS = 400
SHORT = 0.2  # of the rows
COPY = 0.002  # of a column's range, by which rounding may set it off a multiple of another
IN_STEP = 0.95  # the correlation of two cells under one specimen


class Evidence:
    def __init__(self, grid: Grid, rows: Indices, decimal: str | None) -> None:
        self._grid, self._rows, self._decimal = grid, rows, decimal
        self._sample = rows[:: len(rows) // SAMPLE_ROWS + 1]
        self._values: dict[int, Floats] = {}

    def is_empty(self, column: int) -> bool:
        return all((self._grid.kinds_in(column, rows) == EMPTY).all() for rows in (self._sample[:8], self._rows))

    def is_short(self, column: int) -> bool:
        """Whether it ends early, as an envelope typed beside the readings does."""
        return bool((self._grid.kinds_in(column, self._sample[int(SHORT * len(self._sample)) :]) == EMPTY).all())

    def values(self, column: int) -> Floats:
        """A sample of the column; all NaN if it is not plainly numbers."""
        if column not in self._values:
            cells = self._grid.column(column, self._sample).without_percent_signs()
            try:
                found = parse_columns({"": cells}, self._decimal, self._grid.delimiter)[0][""]
            except InputError:
                found = np.full(len(self._sample), np.nan)
            self._values[column] = np.where(np.abs(found) < np.finfo(np.float32).max, found, np.nan)
        return self._values[column]

    def is_flat(self, column: int) -> bool:
        known = self.values(column)[np.isfinite(self.values(column))]
        return len(known) > 0 and np.ptp(known) == 0

    def multiple(self, column: int, other: int) -> float:
        """The column over the other, if it is just a multiple of it plus a constant; otherwise NaN."""
        y, x = self._pair(column, other)
        if not len(x):
            return np.nan
        slope, intercept = line_through(x, y)
        return slope if np.abs(y - slope * x - intercept).mean() <= COPY * np.ptp(y) else np.nan

    def share(self, column: int, other: int) -> float:
        """The size of the column against the other, if they rise and fall together; otherwise NaN."""
        y, x = self._pair(column, other)
        return float(y.std() / x.std()) if len(x) and abs(np.corrcoef(x, y)[0, 1]) > IN_STEP else np.nan

    def _pair(self, column: int, other: int) -> tuple[Floats, Floats]:
        """Empty unless both vary."""
        y, x = self.values(column), self.values(other)
        known = np.isfinite(x) & np.isfinite(y)
        y, x = y[known], x[known]
        return (y, x) if len(x) > 3 and x.std() > 0 and y.std() > 0 else (y[:0], x[:0])
