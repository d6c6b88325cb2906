"""Whether a specimen's stated sizes fit each other, its kind, its mass and its load. Those that do not are withheld."""

import math

from masoncal.compression import loading, plausibility
from masoncal.compression.kinds import FLEXURAL, IN_TENSION
from masoncal.numerics.ranges import is_outside
from masoncal.records.preambles.keys import AREA, BORE, GROSS_AREA, MASS
from masoncal.study.adding.sizes import Sizes

NET, DIAMETER, HEIGHT, GAUGE = "net_area_mm2", "diameter_mm", "height_mm", "gauge_length_mm"
SIDES = ("length_mm", "width_mm", "thickness_mm")
ROUND, CUBES = ("cylinder", "core"), ("cube", "mortar")
_SAME_AREA = 0.02  # a face's area from mean sides, against the machine's own
_DENSITY_KG_M3 = (250.0, 3500.0)  # from aerated concrete to basalt, with a margin
_MM3_PER_M3 = 1e9


def reconcile(sizes: Sizes, kind: str | None, peak_load_kn: float, area_is_net: bool) -> None:
    """`peak_load_kn` is NaN if it is not known."""
    if kind not in FLEXURAL:
        for span in ("outer_span_mm", "inner_span_mm"):
            sizes.values.pop(span, None)
    if kind in IN_TENSION:
        sizes.withhold("a panel or a wallette has none", DIAMETER)
    else:
        _settle_shape(sizes, kind)
        _settle_area(sizes, kind, area_is_net)
        _check_mass_and_load(sizes, peak_load_kn)
        share = sizes.values.get(GAUGE, math.nan) / sizes.values.get(HEIGHT, math.nan)
        if is_outside(share, plausibility.GAUGE_TO_HEIGHT):
            sizes.withhold(f"{sizes.quote(GAUGE, HEIGHT)} do not fit each other", GAUGE, HEIGHT)


def _settle_shape(sizes: Sizes, kind: str | None) -> None:
    values = sizes.values
    if BORE in values.keys() | sizes.doubts.keys():
        sizes.withhold("the file gives an inner diameter too, so the specimen may be hollow", DIAMETER, AREA)
    across = [side for side in SIDES[1:] if side in values]
    if DIAMETER in values and across and kind not in ROUND:
        doubt = f"{sizes.quote(DIAMETER, across[0])} are of different shapes"
        sizes.withhold(doubt, DIAMETER, *SIDES)
    elif DIAMETER in values and kind not in (None, "mortar", *ROUND):
        sizes.withhold(f"{sizes.quote(DIAMETER)} is no size of a {kind}", DIAMETER)
    elif kind in ROUND:
        if "length_mm" in values and HEIGHT not in values.keys() | sizes.doubts.keys():
            sizes.rename("length_mm", HEIGHT, "which is a cylinder's height")
        elif "length_mm" in sizes.doubts and HEIGHT not in values:
            sizes.doubts.setdefault(HEIGHT, sizes.doubts.pop("length_mm"))
        sizes.withhold("a cylinder has no such side", *SIDES)
    sides = [side for side in SIDES if side in values]
    if sides and HEIGHT not in values and kind not in CUBES:
        sizes.withhold(f"without a height, {sizes.quote(*sides)} may be along the load", *sides)
    elif len(sides) == len(SIDES) and values["width_mm"] != values["thickness_mm"]:
        sizes.withhold(f"either of {sizes.quote(*SIDES[1:])} may be a side of the loaded face", *SIDES[1:])


def _settle_area(sizes: Sizes, kind: str | None, area_is_net: bool) -> None:
    values = sizes.values
    outline = [DIAMETER] if DIAMETER in values else [side for side in SIDES if side in values][:2]
    face = _face_mm2(sizes)
    is_solid = kind in (*ROUND, *CUBES)
    for name in (name for name in (AREA, GROSS_AREA, NET) if name in values and not math.isnan(face)):
        is_whole = is_solid or name == GROSS_AREA
        limits = (1 - _SAME_AREA if is_whole else plausibility.SOLID_SHARE[0], 1 + _SAME_AREA)
        if name in values and is_outside(values[name] / face, limits):
            sizes.withhold(f"{sizes.quote(name, *outline)} do not fit each other", name, *outline)
    if {NET, GROSS_AREA} <= values.keys() and is_outside(values[NET] / values[GROSS_AREA], plausibility.SOLID_SHARE):
        sizes.withhold(f"{sizes.quote(NET, GROSS_AREA)} do not fit each other", NET)
    if NET in sizes.doubts:
        sizes.withhold(f"the net area would outrank it, and {sizes.doubts[NET]}", DIAMETER)
    if NET in values or DIAMETER in values or NET in sizes.doubts:
        return
    if AREA in values and (is_solid or area_is_net) and DIAMETER not in sizes.doubts:
        sizes.rename(AREA, NET, "which is net by --area-is-net" if area_is_net else f"as a {kind} is solid")
    elif AREA in values and not is_solid:
        sizes.doubts[NET] = f"{sizes.quote(AREA)} may be gross or net; --area-is-net says that it is net"
    elif GROSS_AREA in values:
        sizes.doubts[NET] = f"{sizes.quote(GROSS_AREA)} is not the net area"
    elif doubt := sizes.doubts.get(AREA):
        sizes.doubts[NET] = doubt


def _check_mass_and_load(sizes: Sizes, peak_load_kn: float) -> None:
    values = sizes.values
    names = [name for name in (NET, DIAMETER) if name in values][:1] or [side for side in SIDES if side in values]
    area = values.get(NET, _face_mm2(sizes))
    if math.isnan(area):
        return
    stress = peak_load_kn * loading.mpa_per_kn(area)
    density = values.get(MASS, math.nan) / (area * values.get(HEIGHT, math.nan)) * _MM3_PER_M3
    if is_outside(stress, plausibility.STRENGTH_MPA):
        doubt = f"{sizes.quote(*names)} would make the greatest stress {stress:,.3g} MPa"
        sizes.withhold(doubt, NET, DIAMETER, *SIDES)
    elif is_outside(density, _DENSITY_KG_M3):
        doubt = f"{sizes.quote(*names, HEIGHT, MASS)} would make the density {density:,.0f} kg/m³"
        sizes.withhold(doubt, NET, DIAMETER, HEIGHT, *SIDES)


def _face_mm2(sizes: Sizes) -> float:
    sides = [sizes.values[side] for side in SIDES if side in sizes.values]
    if DIAMETER in sizes.values or len(sides) < 2:
        return loading.loaded_area_mm2(None, sizes.values.get(DIAMETER))
    return sides[0] * sides[1]
