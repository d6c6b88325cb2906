"""Synthetic compression tests of hollow concrete blocks. They test the software and reproduce nothing."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from masoncal.compression.laws import popovics, popovics_chord_ratio
from masoncal.compression.relations import PUBLISHED
from masoncal.numerics.arrays import Floats

NET_AREA_MM2 = 32_800.0
GAUGE_LENGTH_MM = 190.0
EXAMPLE_SEED = 2013
EXAMPLE_GROUPS = {10.0: 60, 30.0: 30}


@dataclass(frozen=True)
class SyntheticBlock:
    """The true parameters of one block, and the readings that a machine would take."""

    name: str
    group: str
    strength_mpa: float
    n_b: float
    eps_b: float
    time_s: Floats
    load_kn: Floats
    lvdt_mm: tuple[Floats, Floats]


def synthetic_blocks(
    seed: int = EXAMPLE_SEED, groups: Mapping[float, int] = EXAMPLE_GROUPS, readings: int = 120
) -> Iterator[SyntheticBlock]:
    """Blocks that scatter about n_b = 20.1751/f'b + 1 and E_b = 450 f'b, by nominal strength and count.

    The load rises at 1 kN/s to the peak, and then drops. Two transducers see seating, bending and noise.
    Loads are rounded to 1 kN, and shortening to 0.001 mm.
    """
    random = np.random.default_rng(seed)
    grid = np.linspace(0, 1, 2001)

    def scatter(variation: float) -> float:
        return float(random.lognormal(-(variation**2) / 2, variation))

    for nominal, count in groups.items():
        for number in range(1, count + 1):
            strength = nominal * scatter(0.10)
            n_b = 1 + PUBLISHED["n_b_coefficient_mpa"] / strength * scatter(0.10)
            eps_b = popovics_chord_ratio(n_b) / (PUBLISHED["modulus_ratio"] * scatter(0.08))
            levels = np.linspace(0, 1, readings)
            ratios = np.append(np.interp(levels, popovics(grid, n_b), grid), [1.1, 1.25, 1.45])
            levels = np.append(levels, [0.96, 0.8, 0.55])
            seating = random.uniform(0.005, 0.03) * (1 - np.exp(-levels.clip(max=0.5) / 0.01))
            shortening = ratios * eps_b * GAUGE_LENGTH_MM + seating
            bending = random.normal(0, 0.05)
            first, second = (
                np.round(shortening * (1 + side * bending) + random.normal(0, 0.0005, len(ratios)), 3) + 0.0
                for side in (1, -1)
            )
            peak_kn = strength * NET_AREA_MM2 / 1000
            time = np.round(np.arange(len(levels)) * peak_kn / (readings - 1), 1).astype(float)
            name = f"syn{nominal:g}-{number:02d}"
            yield SyntheticBlock(
                name, f"{nominal:g} MPa", strength, n_b, eps_b, time, np.round(levels * peak_kn), (first, second)
            )
