"""NSR-10, chapter B.6: wind, by the analytical procedure. Lengths in m, speeds in m/s, pressures in Pa."""

import numpy as np

_TERRAIN = {"B": (7.0, 365.8), "C": (9.5, 274.3), "D": (11.5, 213.4)}  # α and z_g, of table B.6.5-2
_LOWEST_M = 4.0
_FORCE_COEFFICIENTS = {0.5: 1.55, 1: 1.45, 2: 1.40, 4: 1.35, 5: 1.35, 10: 1.30}


def exposure_coefficient(height: float, exposure: str) -> float:
    """NSR-10 table B.6.5-3, note 2: K_z = 2.01 (z/z_g)^(2/α), constant below 4 m."""
    alpha, gradient_height = _TERRAIN[exposure]
    if not 0 <= height <= gradient_height:
        raise ValueError(f"K_z is defined from 0 to {gradient_height} m, not at {height} m")
    return 2.01 * (max(height, _LOWEST_M) / gradient_height) ** (2 / alpha)


def velocity_pressure(speed: float, kz: float, kzt: float = 1.0, kd: float = 1.0, importance: float = 1.0) -> float:
    """NSR-10 B.6.5.10: q_z = 0.613 K_z K_zt K_d V² I in Pa, with V in m/s. K_d is 0.85 in design, and otherwise 1."""
    if speed < 0:
        raise ValueError("a wind speed cannot be negative")
    return 0.613 * kz * kzt * kd * speed**2 * importance


def wall_force_coefficient(length: float, height: float, solidity: float = 1.0) -> float:
    """NSR-10 figure B.6.5-17: C_f of a wall on the ground, sizes in m, times 1 − (1 − solidity)^1.5 for openings."""
    if length / height < 0.5:
        raise ValueError("C_f is tabulated for walls at least half as long as they are high")
    if not 0.7 <= solidity <= 1:
        raise ValueError("C_f holds for walls whose openings are at most 30% of their area")
    solid = np.interp(length / height, list(_FORCE_COEFFICIENTS), list(_FORCE_COEFFICIENTS.values()))
    return float(solid) * (1 - (1 - solidity) ** 1.5)


def wall_pressure(velocity_pressure_at_top: float, gust_effect: float, force_coefficient: float) -> float:
    """NSR-10 B.6.5.14: F / A = q_h G C_f in Pa, on the gross area."""
    return velocity_pressure_at_top * gust_effect * force_coefficient
