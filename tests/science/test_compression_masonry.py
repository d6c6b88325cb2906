"""Masonry's Popovics law, which for n = 2 is 2x / (1 + x²)."""

from compression_cases import floats, strain_ratio_at
from pytest import approx

from masoncal.compression.masonry import Masonry, peak_strain_for_chord


def test_the_law_has_no_tension_and_peaks_at_the_strength():
    masonry = Masonry(10, 9000, 2, 0.002)
    assert masonry.stress(floats(-0.001, 0, 0.001, 0.002, 0.006)) == approx([0, 0, 8, 10, 6])
    assert (masonry.poisson, masonry.net_area_ratio) == (0.25, 1)


def test_the_strain_at_peak_gives_back_the_chord():
    peak_strain = peak_strain_for_chord(10, 9000, 2)
    assert (3.3 - 0.5) / (peak_strain * (strain_ratio_at(0.33) - strain_ratio_at(0.05))) == approx(9000)
