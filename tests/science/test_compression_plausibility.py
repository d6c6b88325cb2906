"""Sizes of specimens, just inside and just outside what is plausible."""

import math

import pytest
from compression_cases import codes

from masoncal.compression.plausibility import of_gauge_length, of_net_area


def doubts(area, kind="unit", height=None, thickness=None, length=None, diameter=None):
    return of_net_area(area, kind, height, thickness, length, diameter)


@pytest.mark.parametrize(("gauge", "is_doubted"), [(29, True), (31, False), (229, False), (231, True)])
def test_a_gauge_spans_15_to_115_percent_of_the_height(gauge, is_doubted):
    assert codes(of_gauge_length(gauge, 200)) == ["implausible_gauge_length"] * is_doubted


@pytest.mark.parametrize(
    ("sizes", "least", "greatest", "measure"),
    [
        ({"diameter": 100, "thickness": 10, "length": 10}, 0.2 * 2500 * math.pi, 1.03 * 2500 * math.pi, "gross"),
        ({"thickness": 100, "length": 400, "height": 10}, 8000, 41_200, "gross"),
        ({"kind": "cube", "thickness": 100, "length": 100}, 2000, 10_300, "gross"),
        ({"kind": "cube", "thickness": 100, "height": 50}, 8000, 12_000, "gross"),
        ({"kind": "cube", "height": 50}, 2000, 3000, "gross"),
        ({"thickness": 100, "height": 10}, 100 * 20, 100 * 700, "thickness"),
        ({"kind": "prism", "thickness": 100}, 100 * 20, 100 * 1500, "thickness"),
        ({"kind": "cylinder", "thickness": 100, "length": 200}, 100 * 20, 100 * 700, "thickness"),
        ({"kind": "core", "thickness": 100, "length": 200}, 100 * 20, 100 * 700, "thickness"),
        ({"height": 200, "length": 400}, 20**2, 1600**2, "height"),
    ],
)
def test_a_net_area_is_judged_by_the_best_evidence_of_the_size(sizes, least, greatest, measure):
    assert doubts(1.001 * least, **sizes) == []
    assert doubts(0.999 * greatest, **sizes) == []
    for area in (0.999 * least, 1.001 * greatest):
        notes = doubts(area, **sizes)
        assert codes(notes) == ["implausible_size"]
        assert f"over the {measure}" in notes[0].detail


def test_an_area_without_any_size_is_not_judged():
    assert doubts(1e9) == []
    assert doubts(1e9, kind="cube") == []


def test_the_doubt_gives_the_ratio():
    assert "over the height is 2, outside 0.15 to 1.15" in of_gauge_length(400, 200)[0].detail
