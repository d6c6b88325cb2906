"""NSR-10, title D: masonry. Lengths in mm, stresses in MPa."""

from math import sqrt

import numpy as np

ABSORPTION_FACTORS = {"concrete": 1.4, "clay": 0.8}  # k_p, of D.3.7.5
SHEAR_FRICTION = 0.2  # of the dead load's stress, in D-1.5.7
_PRISM_FACTORS = {1.5: 0.86, 2.0: 1.00, 2.5: 1.04, 3.0: 1.07, 4.0: 1.15, 5.0: 1.22}


def masonry_strength(unit_height: float, unit_strength: float, mortar_strength: float, kp: float) -> float:
    """NSR-10 D.3.7.5: f'm = 0.75 R_m in MPa, with R_m = (2 h f'cu + 50 k_p f'cp) / (75 + 3 h) ≤ 0.8 f'cu, h in mm."""
    resistance = (2 * unit_height * unit_strength + 50 * kp * mortar_strength) / (75 + 3 * unit_height)
    return 0.75 * min(resistance, 0.8 * unit_strength)


def prism_factor(height: float, thickness: float) -> float:
    """NSR-10 table D.3.7-1: the factor on a prism's strength for its slenderness, from its sizes in mm."""
    ratio = height / thickness
    if not 1.5 <= ratio <= 5:
        raise ValueError(f"the prism factor is tabulated for height/thickness from 1.5 to 5, not {ratio:.2f}")
    return float(np.interp(ratio, list(_PRISM_FACTORS), list(_PRISM_FACTORS.values())))


def masonry_modulus(strength: float, unit_material: str) -> float:
    """NSR-10 D.5.2.1.2, without tests: E_m = 750 f'm for clay or 900 f'm for concrete, at most 20,000 MPa."""
    return min({"clay": 750, "concrete": 900}[unit_material] * strength, 20_000.0)


def slenderness_reduction(effective_height: float, thickness: float) -> float:
    """NSR-10 equation D-1.5-5: R_e = 1 − (h'/42t)² up to h'/t = 30, and (21t/h')² beyond, with h' and t in mm."""
    ratio = effective_height / thickness
    return 1 - (ratio / 42) ** 2 if ratio <= 30 else (21 / ratio) ** 2


def allowable_axial_stress(strength: float, reduction: float) -> float:
    """NSR-10 D-1.5.2, for a wall: F_a = 0.20 f'm R_e, in MPa."""
    return 0.20 * strength * reduction


def allowable_bending_stress(strength: float) -> float:
    """NSR-10 D-1.5.3: F_b = 0.33 f'm ≤ 14 MPa."""
    return min(0.33 * strength, 14.0)


def allowable_shear_stress(strength: float, dead_load_stress: float = 0.0) -> float:
    """NSR-10 D-1.5.7 (a), for an unreinforced wall: F_v = (√f'm / 40 ≤ 0.56 MPa) + 0.2 f_am."""
    return min(sqrt(strength) / 40, 0.56) + SHEAR_FRICTION * dead_load_stress
