"""Frames, put together."""

from collections.abc import Iterable

import pandas as pd


def stacked(frames: Iterable[pd.DataFrame]) -> pd.DataFrame:
    """One under another. pandas refuses when there are none."""
    return pd.concat(list(frames) or [pd.DataFrame()], ignore_index=True)
