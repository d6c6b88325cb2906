"""Code equations against printed values, and unit factors against pint."""

import pint
import pytest

from masoncal import units
from masoncal.codes import aci318, nsr10_masonry, nsr10_wind


@pytest.mark.parametrize(("exposure", "printed"), [("B", 0.70), ("C", 0.98), ("D", 1.16)])
def test_exposure_coefficient_at_thirty_feet(exposure, printed):
    assert nsr10_wind.exposure_coefficient(9.144, exposure) == pytest.approx(printed, abs=0.005)


def test_exposure_coefficient_is_constant_near_the_ground():
    assert nsr10_wind.exposure_coefficient(0, "C") == nsr10_wind.exposure_coefficient(4, "C")


def test_flexure_with_and_without_yielding():
    assert aci318.flexural_strength(300, 70, 253, 21, 420) == pytest.approx(106_260 * (70 - 106_260 / 5355 / 2))
    # A neutral axis at 56 mm strains the steel to 0.003 × 14/56, which is 150 MPa.
    force = 0.85 * 21 * 300 * 0.85 * 56
    assert aci318.flexural_strength(300, 70, force / 150, 21, 420) == pytest.approx(force * (70 - 0.85 * 28))


def test_force_coefficient():
    assert nsr10_wind.wall_force_coefficient(24, 6) == 1.35
    assert nsr10_wind.wall_force_coefficient(100, 2) == 1.30
    assert nsr10_wind.wall_force_coefficient(3, 2, solidity=0.75) == pytest.approx(1.425 * 0.875)


def test_masonry_strength_and_its_cap():
    assert nsr10_masonry.masonry_strength(190, 10, 12.5, 1.4) == pytest.approx(0.75 * 4675 / 645)
    assert nsr10_masonry.masonry_strength(50, 5, 20, 1.4) == pytest.approx(0.75 * 0.8 * 5)
    assert nsr10_masonry.masonry_modulus(30, "concrete") == 20_000
    assert nsr10_masonry.prism_factor(350, 100) == pytest.approx(1.11)
    assert nsr10_masonry.slenderness_reduction(2100, 100) == 0.75


@pytest.mark.parametrize(
    ("equation", "arguments"),
    [
        (nsr10_wind.exposure_coefficient, (-1, "B")),
        (nsr10_wind.wall_force_coefficient, (1, 3)),
        (nsr10_wind.wall_force_coefficient, (10, 2, 0.6)),
        (nsr10_wind.velocity_pressure, (-1, 1)),
        (nsr10_masonry.prism_factor, (100, 100)),
    ],
)
def test_input_outside_an_equation_is_refused(equation, arguments):
    with pytest.raises(ValueError):
        equation(*arguments)


def test_every_unit_factor_agrees_with_pint():
    registry = pint.UnitRegistry()
    named = {
        ("force", "kN"): "kN N daN MN kgf tf lbf kip",
        ("length", "mm"): "mm cm m µm in ft",
        ("area", "mm²"): "mm² cm² m² in²",
        ("stress", "MPa"): "MPa Pa kPa GPa kgf/cm² psi ksi N/mm²",
        ("strain", ""): "mm/mm % mm/m µm/m",
        ("speed", "m/s"): "m/s km/h knot mph",
        ("time", "s"): "s ms min h",
    }
    for (quantity, internal), spellings in named.items():
        found = {units.factor(unit, quantity) for unit in spellings.split()}
        assert found == set(units.FACTORS[quantity].values())
        for unit in spellings.split():
            assert units.factor(unit, quantity) == pytest.approx(registry.Quantity(1, unit).m_as(internal), rel=1e-9)
    assert units.factor("mN", "force") is None
