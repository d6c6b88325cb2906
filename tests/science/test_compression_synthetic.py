"""The synthetic batch has the population and the instruments that its description gives it."""

from collections import Counter
from functools import partial

import numpy as np
import pytest
from compression_cases import popovics
from pytest import approx

from masoncal.compression.synthetic import synthetic_blocks


class Drawn:
    """Stands in for the generator: each draw is one standard deviation above its mean, or at its upper limit."""

    def __init__(self, seed, limit=max):
        self.uniform = limit

    def lognormal(self, mean, sigma):
        return np.exp(mean + sigma)

    def normal(self, mean, sigma, size=None):
        return mean + sigma if size is None else np.full(size, mean + sigma)


def drawn_block(monkeypatch, limit=max):
    monkeypatch.setattr(np.random, "default_rng", partial(Drawn, limit=limit))
    (block,) = synthetic_blocks(groups={10.0: 1}, readings=201)
    return block


def test_the_example_has_60_blocks_near_10_mpa_and_30_near_30():
    blocks = list(synthetic_blocks())
    assert Counter(block.group for block in blocks) == {"10 MPa": 60, "30 MPa": 30}
    assert [blocks[index].name for index in (0, 59, 60)] == ["syn10-01", "syn10-60", "syn30-01"]
    assert len(blocks[0].load_kn) == 120 + 3
    assert np.mean([block.strength_mpa for block in blocks[:60]]) == approx(10, rel=3 * 0.1 / 60**0.5)


def test_the_seed_decides_the_batch():
    first, again, other = (next(synthetic_blocks(*seed)).strength_mpa for seed in ((), (2013,), (1,)))
    assert first == again != other


def test_a_block_scatters_about_the_published_relations(monkeypatch):
    # A lognormal factor of mean 1 has μ = −σ²/2.
    block = drawn_block(monkeypatch)
    assert block.strength_mpa == approx(10 * np.exp(0.1 - 0.005))
    assert block.n_b == approx(1 + 20.1751 / 10)
    x = np.linspace(0, 1, 20_001)
    low, high = block.eps_b * np.interp([0.05, 0.33], popovics(x, block.n_b), x)
    assert 0.28 / (high - low) == approx(450 * np.exp(0.08 - 0.0032), rel=1e-5)


def test_the_load_rises_at_1_kn_a_second_and_then_drops(monkeypatch):
    block = drawn_block(monkeypatch)
    peak_kn = 32.8 * block.strength_mpa
    assert block.load_kn.tolist() == np.round(peak_kn * np.append(np.arange(201) / 200, [0.96, 0.8, 0.55])).tolist()
    assert block.time_s == approx(np.round(peak_kn * np.arange(204) / 200, 1))


@pytest.mark.parametrize(("limit", "seating"), [(min, 0.005), (max, 0.03)])
def test_the_transducers_see_seating_bending_and_noise(monkeypatch, limit, seating):
    block = drawn_block(monkeypatch, limit)
    x = np.linspace(0, 1, 20_001)
    levels = np.arange(201) / 200
    ratios = np.append(np.interp(levels, popovics(x, block.n_b), x), [1.1, 1.25, 1.45])
    shortening = 190 * block.eps_b * ratios + seating * (1 - np.exp(-np.append(levels, [1, 1, 1]) / 0.01))
    for readings, bending in zip(block.lvdt_mm, (1.05, 0.95), strict=True):
        assert readings == approx(bending * shortening + 0.0005, abs=0.00051)
        assert readings == approx(np.round(readings, 3))
