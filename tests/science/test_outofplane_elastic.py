"""The four elastic models on walls that are statically determinate, or nearly so."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from wall_cases import (
    AXIAL_KN,
    BLOCK,
    FREE,
    MEMBER_EI,
    MOMENT_KNM,
    PINNED,
    SECTION,
    SHEAR_KN,
    TENSION_KN,
    WEIGHTLESS,
    bare_wall,
    framed_wall,
    models_of,
    opening,
)

STIFF = replace(BLOCK, modulus_mpa=3e7)  # so that its weight adds no moment


def respond(model, wall, pressure=100, distribution="uniform", masonry=BLOCK, **choices):
    models = models_of(wall, masonry, service_factor=1, **choices)
    return models.factory(model)(models.shape(distribution)).respond(pressure)


def check(response, mode, part, edges=None):
    (found,) = (c for c in response.checks if (c.mode, c.part) == (mode, part) and edges in (None, c.edges))
    return found


def described(found):
    return found.demand, found.capacity, found.x_m, found.z_m


@pytest.mark.parametrize(
    ("distribution", "top", "middle", "moment", "shear"),
    [("uniform", 1 / 8, 17 / 384, 1 / 2, 1), ("triangular", 11 / 120, 121 / 3840, 1 / 3, 1 / 2)],
)
def test_a_cantilever(distribution, top, middle, moment, shear):
    """100 Pa on 4 m is 0.4 kN/m at the top. The column carries 3 m of 12.6 kN/m."""
    found, scale = respond("cantilever", framed_wall(), distribution=distribution), 0.4 * 3000**4 / MEMBER_EI
    assert {(each.mode, each.part, each.edges): approx(described(each)) for each in found.checks} == {
        ("column_bending", "column 1", ""): (moment * 0.4 * 9, MOMENT_KNM, 2, 0),
        ("column_shear", "column 1", ""): (shear * 0.4 * 3, SHEAR_KN, 2, 0),
        ("column_axial", "column 1", ""): (37.8, AXIAL_KN, 2, 0),
        ("deflection", "wall", ""): (middle * scale, 100, 2, 1.5),
    }
    assert (found.top_deflection_mm, found.allowable_deflection_mm) == approx((top * scale, 100 * top / middle))
    assert found.lines == approx({("1", ""): top * scale})
    (field,) = found.fields
    assert field.x_m.tolist() == [0, 1, 2, 3, 4] and field.z_m == approx(np.arange(7) / 2) and field.ratios == {}
    assert field.deflection_mm[:, 3] == approx([np.nan, np.nan, middle * scale, np.nan, np.nan], nan_ok=True)


def test_the_column_with_the_widest_share_sways_most():
    found = respond("cantilever", framed_wall(columns=[1, 2], allowable_mid_deflection_mm=30))
    assert described(check(found, "deflection", "wall")) == approx((17 / 384 * 0.25 * 81, 30, 2, 1.5))
    assert found.lines == approx({("1", ""): 0.15 * 81 / 8, ("2", ""): 0.25 * 81 / 8})


def test_without_wind_there_is_no_shape_and_so_no_allowable_deflection():
    found = respond("cantilever", framed_wall(columns=[0]), pressure=0)
    assert found.top_deflection_mm == 0 and np.isnan(found.allowable_deflection_mm)


def test_a_beam_props_a_column():
    """The column takes 0.2 N/mm. The prop R gives qH⁴/8EI − RH³/3EI = RL³/48EI, so R = 2025 / (9 + 4/3) N."""
    found = respond("frame", framed_wall(beams=[3], supports=PINNED, **WEIGHTLESS))
    prop = 2.025 / (9 + 4 / 3)  # kN
    top = prop * 4 / 3
    assert found.top_deflection_mm == approx(top, rel=1e-3)
    assert described(check(found, "beam_bending", "beam 1")) == approx((prop, MOMENT_KNM, 2, 3), rel=1e-3)
    assert check(found, "beam_shear", "beam 1").demand == approx(prop / 2, rel=1e-3)
    assert check(found, "column_bending", "column 1").demand == approx(0.9 - 3 * prop, rel=1e-3)
    # Under a central load a beam stretches by 2.4 w²/L, and EA/L is 300 kN/mm.
    tension = described(check(found, "beam_tension", "beam 1"))
    assert tension == approx((300 * 2.4 * top**2 / 4000, TENSION_KN, 0, 3), rel=1e-3)
    assert list(found.lines) == [("1", "")]
    assert [each.unit for each in found.checks] == ["kN·m", "kN", "kN"] * 2 + ["mm"]


def test_a_pinned_column_bends_most_at_mid_height():
    """Under a beam that hardly moves: qH²/8, with q = 0.2 kN/m."""
    beam = {"z_m": 3, "section": SECTION | {"depth_mm": 1000}}
    wall = framed_wall(beams=[beam], supports=PINNED | {"column_base": "pinned"}, **WEIGHTLESS)
    found = check(respond("frame", wall), "column_bending", "column 1")
    assert (found.demand, found.z_m) == approx((0.225, 1.5), rel=1e-3)


def test_a_strip_shares_the_moment_by_its_stiffness():
    """It is 2.4 m wide, with EI = 300 × 2400 × 150³/12. The base has 1.8 kN·m and 1.2 kN to share."""
    found = respond("frame_masonry", framed_wall(strip_thickness_mm=150, **WEIGHTLESS))
    share = 2.025e11 / (2.025e11 + MEMBER_EI)
    assert check(found, "column_bending", "column 1").demand == approx(1.8 * (1 - share), rel=2e-3)
    flexure = check(found, "masonry_vertical_flexure", "line 1", "")
    assert described(flexure) == approx((6 * 1.8e6 * share / 2400 / 150**2, 1.32, 2, 0), rel=5e-3)
    # The strip has no load between the nodes, so its shear is that at the middle of the first element.
    assert check(found, "masonry_vertical_shear", "line 1").demand == approx(1.5 * 1100 * share / 2400 / 150, rel=2e-3)
    assert check(found, "masonry_axial", "line 1").demand == approx(50e-6 * 3000 / 200)


@pytest.mark.parametrize(
    ("column", "door", "weight"), [(0, 1, 11.25), (2, 0, 13.5), (2, 3, 13.5), (4, 1, 9), (1, 3, 9)]
)
def test_a_strip_carries_the_weight_of_the_heavier_cell_beside_it(column, door, weight):
    """A cell carries 9 N/mm, and a pier beside the door 4.5 N/mm more; or half of that, if there are two."""
    found = respond("frame_masonry", framed_wall(columns=[column], openings=[opening(door, 0, 1, 1.5)]))
    assert check(found, "masonry_axial", "line 1").demand == approx(weight / 200)


def test_each_strip_is_checked_where_it_is_most_stressed():
    """The stress follows the curvature, which is greatest at the base, though a window narrows the first strip."""
    wall = framed_wall(columns=[1, 2], openings=[opening(0, 2, 1, 0.5)])
    found = respond("frame_masonry", wall)
    places = [described(check(found, "masonry_vertical_flexure", part))[2:] for part in ("line 1", "line 2")]
    assert places == [(1, 0), (2, 0)]


def test_a_strip_has_no_stress_where_it_has_no_masonry():
    found = respond("frame_masonry", framed_wall(openings=[opening(1, 0, 1, 1), opening(2, 0, 1, 1)]))
    assert check(found, "masonry_vertical_flexure", "line 1").z_m >= 1


def test_a_plate_fixed_at_its_base_is_a_cantilever():
    """M = 450 N at the base, less the pl²/12 that a cubic element misses. V = 0.275 N/mm at the first centre."""
    found = respond("plate", bare_wall(plate_thickness_mm=150), masonry=STIFF)
    bending, dead = 6 * (450 - 1e-4 * 500**2 / 12) / 150**2, 9 / 200
    assert found.top_deflection_mm == approx(1e-4 * 3000**4 / (8 * 3e6 * 150**3 / 12), rel=1e-4)
    for mode, demand, capacity in [
        ("masonry_vertical_flexure", bending, 1.32),
        ("masonry_vertical_tension", bending - dead, 0.1),
        ("masonry_vertical_shear", 1.5 * 0.275 / 150, 0.05 + 0.2 * dead),
        ("masonry_axial", dead, 0.8 * 24 / 49),
    ]:
        assert described(check(found, mode, "masonry", "free")) == approx((demand, capacity, 0.5, 0.25), rel=1e-4)
        assert found.fields[0].ratios[mode][:, 0] == approx([demand / capacity] * 4, rel=1e-4)
    assert check(found, "masonry_horizontal_flexure", "masonry").demand == approx(0, abs=1e-9)


def test_a_tall_plate_between_pinned_ends_spans_horizontally():
    """pL²/8 = 12.5 N, and pL/2 less half a cell."""
    wall = bare_wall(length_m=1, height_m=6, supports=PINNED)
    found = respond("plate", wall, masonry=STIFF, mesh_width_m=0.1, mesh_height_m=1)
    ratios = found.fields[0].ratios
    assert ratios["masonry_horizontal_tension"][4, -1] == approx(6 * 12.5 / 200**2 / 0.21, rel=0.01)
    assert ratios["masonry_horizontal_shear"][0, -1] == approx(1.5 * 0.045 / 200 / 0.05, rel=0.01)


def test_each_zone_is_within_nine_tenths_of_a_metre_of_an_end_or_a_columns_foot():
    """The weight is greatest on the piers beside the door, whose cells have centres 0.3 to 1.1 m from either end."""
    wall = framed_wall(columns=[0], beams=[3], openings=[opening(1.2, 0, 1.6, 1.5)])
    found = respond("plate", wall, mesh_width_m=0.2)
    axial = {each.part: each for each in found.checks if each.mode == "masonry_axial"}
    assert list(axial) == ["masonry", "left end", "right end", "line 1 base"]
    assert [each.x_m for each in axial.values()] == approx([0.3, 0.3, 3.3, 0.3])
    assert {each.edges for each in found.checks} == {"free"}
    assert np.isnan(found.fields[0].ratios["masonry_axial"][6:14, :3]).all()


def test_a_columns_zone_lies_on_both_sides_of_it():
    """The weight is even, so the first of its cells is reported."""
    found = check(respond("plate", framed_wall()), "masonry_axial", "line 1 base")
    assert (found.x_m, found.z_m) == (1.5, 0.25)


def test_a_zone_ends_short_of_cells_whose_centres_are_at_its_edge():
    found = respond("plate", framed_wall(length_m=3.6, height_m=3.6, columns=[1.8]), mesh_width_m=2, mesh_height_m=1)
    assert {each.part for each in found.checks} == {"column 1", "masonry", "wall"}
    found = respond("plate", framed_wall(height_m=3.6), mesh_height_m=2)
    assert {each.part for each in found.checks} == {"column 1", "masonry", "left end", "right end", "wall"}


@pytest.mark.parametrize(
    ("wall", "supports", "edges"),
    [
        (framed_wall, PINNED, ["pinned", "free"]),
        (bare_wall, PINNED, ["pinned"]),
        (framed_wall, PINNED | {"masonry_edges": "free"}, ["free"]),
        (framed_wall, FREE | {"masonry_edges": "pinned"}, ["free"]),
    ],
)
def test_the_plates_edges(wall, supports, edges):
    assert [field.edges for field in respond("plate", wall(supports=supports)).fields] == edges


def test_of_two_edge_conditions_the_greater_deflection_counts():
    both, free = (
        respond("plate", framed_wall(columns=[0, 4], supports=PINNED | {"masonry_edges": edges}))
        for edges in ("both", "free")
    )
    assert (both.top_deflection_mm, both.allowable_deflection_mm) == (
        free.top_deflection_mm,
        free.allowable_deflection_mm,
    )
    assert both.lines == {("1", "pinned"): 0, ("2", "pinned"): 0} | free.lines
    assert check(both, "deflection", "wall", "pinned").demand < check(both, "deflection", "wall", "free").demand
