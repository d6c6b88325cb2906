"""Frames, put together."""

import pandas as pd

from masoncal.numerics.frames import stacked


def test_frames_are_stacked_in_order_and_numbered_anew():
    assert stacked(pd.DataFrame({"a": [value]}) for value in (7, 5)).a.to_dict() == {0: 7, 1: 5}


def test_no_frames_give_an_empty_one():
    assert stacked(iter([])).empty
