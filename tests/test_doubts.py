"""An invalid value is not used, a note leaves a record `ok`, and a doubt reaches everything downstream."""

import re

import numpy as np
import pytest
import yaml
from support import ROOT, batch, compute, curve, example_config, masoncal, parameters, specimens, table, write

from masoncal.notes import SEVERITIES

MATERIAL = {"batch": "b", "net_area_ratio": 0.6, "unit_material": "concrete", "unit_height_mm": 190}
MATERIAL |= {"mortar": {"strength_mpa": 12.5, "modulus_mpa": 5000, "joint_mm": 10}}
STRENGTHS = [9, 9.5, 10, 10.5, 11, 10.2]


def damaged(event, strength):
    stress, strain = curve(strength, 20 / strength + 1, 0.007 - 1e-4 * strength)
    row = int(np.argmax(stress > 0.6 * strength))
    if event == "removed":
        strain = np.minimum(strain, strain[row])
    if event in ("cut off", "halted"):
        down = np.linspace(1, 0, 30)[1 : 30 if event == "halted" else 1]
        stress = np.append(stress[: row + 1], stress[row] * down)
        strain = np.append(strain[: row + 1], strain[row] * (0.2 + 0.8 * down))
    return "load_kn,deformation_mm\n" + "".join(
        f"{10 * s:.6f},{100 * e:.7f}\n" for s, e in zip(stress, strain, strict=True)
    )


def study(root, event, numbers):
    files = specimens(STRENGTHS) | {f"s{i}.csv": damaged(event, STRENGTHS[i]) for i in numbers}
    config = example_config()
    cases = {
        "materials": {"m": MATERIAL},
        "walls": {"w": config["walls"]["cruz-published"] | {"material": "m"}},
        "collapse": {"c": {**config["collapse"]["blocks-boundary-wall"], "material": "m"}},
    }
    cases["collapse"]["c"]["wind"] = {"pressure_pa": 300, "exposure": "B"}
    return write(write(root / "data/raw/compression/b", files).parents[3], {"config/config.yaml": cases})


def test_every_flag_has_a_severity_an_explanation_and_a_row_in_the_manual():
    sources = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "src").rglob("*.py"))
    explained = yaml.safe_load((ROOT / "src/masoncal/report/terms.yaml").read_bytes())["flags"]
    documented = re.findall(r"(?m)^\| `(\w+)` \| (\w+) \|", (ROOT / "docs/flags.md").read_text(encoding="utf-8"))
    assert set(re.findall(r'\b(?:flag|passed_on)\(\s*"(\w+)"', sources)) <= set(explained)
    assert dict(documented) == SEVERITIES and set(explained) == set(SEVERITIES)


def test_the_examples_walls_have_only_notes(example):
    walls = table(example, "cyclic/cruz-1995/walls.csv")
    assert set(walls.status) == {"ok"} and all(walls["flags"]) and not any(walls.doubts)


def test_a_specimen_without_gauges_counts_for_strength_and_chord_alone(tmp_path):
    sound, removed = compute(study(tmp_path / "a", "", [])), study(tmp_path / "b", "removed", [0])
    printed = masoncal("run", removed)
    groups = table(removed, "compression/b/groups.csv").set_index("quantity")
    assert groups["count"].to_dict() == {"strength_mpa": 6, "modulus_mpa": 6, "n_b": 5, "eps_b": 5}
    a = parameters(removed, "compression/b").loc["n_b_coefficient_mpa"]
    assert (a.value, a["count"]) == (pytest.approx(20, rel=1e-3), 5)
    found, expected = (parameters(root, "materials/m").value for root in (removed, sound))
    assert found[["strength_mpa", "modulus_mpa"]].tolist() == pytest.approx(expected[:2].tolist())
    assert found.n == pytest.approx(np.mean([20 / f + 1 for f in STRENGTHS[1:]]), rel=1e-3)
    for name in ("materials/m/parameters", "walls/w/verdict", "collapse/c/verdict", "collapse/c/probability"):
        assert table(removed, f"{name}.csv").doubts.str.contains("gauges_stopped").all()
    assert printed.count("in doubt: gauges_stopped") == 4
    assert "gauges_stopped" in (removed / "data/processed/materials/m/opensees.py").read_text()
    assert not table(sound, "collapse/c/verdict.csv").doubts[0]
    lineage = masoncal("trace", removed / "data/processed/materials/m/parameters.csv", "n")
    assert "s1.csv" in lineage and "s0.csv" not in lineage


def test_without_any_whole_curve_the_export_rests_on_the_chord(tmp_path):
    found = parameters(compute(study(tmp_path, "removed", range(6))), "materials/m")
    tangent = float((tmp_path / "data/processed/materials/m/opensees.tcl").read_text().split()[-1])
    assert 1 < tangent / found.value["modulus_mpa"] < 1.1 and "inferred" in found.origin["n"]


@pytest.mark.parametrize("event", ["halted", "cut off"])
def test_a_test_that_never_failed_is_in_no_mean_strength(tmp_path, event):
    groups = table(compute(study(tmp_path, event, [0])), "compression/b/groups.csv").set_index("quantity")
    assert groups["mean"]["strength_mpa"] == pytest.approx(np.mean(STRENGTHS[1:]))
    row = table(tmp_path, "compression/b/specimens.csv").iloc[0]
    assert row.doubts == "no_peak;test_halted" and row.greatest_stress_mpa == pytest.approx(5.4, rel=0.03)


def test_a_batch_in_which_nothing_failed_gives_a_lower_bound(tmp_path):
    assert (
        "strength_lower_bound" in table(compute(study(tmp_path, "halted", range(6))), "walls/w/verdict.csv").doubts[0]
    )


def test_a_report_with_every_kind_of_invalid_value(tmp_path):
    files = specimens(STRENGTHS) | {"s0.csv": damaged("halted", 9), "s1.csv": damaged("removed", 9.5)}
    files |= {"s2.csv": files["s2.csv"].replace("_kn", "_mn"), "s3.csv": files["s3.csv"].replace("_mm", "_m")}
    files |= {"s4.csv": re.sub(r"(?m),[\d.]+$", ",0", files["s4.csv"])}
    root = write(tmp_path / "data/raw/compression/b", files).parents[3]
    page = (compute(root, report=True) / "results/report.html").read_text(encoding="utf-8")
    for code in ("test_halted", "gauges_stopped", "impossible_strength", "impossible_modulus", "no_strain"):
        assert f"invalid</span> <code>{code}" in page


@pytest.mark.parametrize(
    ("sizes", "doubts"),
    [
        ({"height_mm": 190, "thickness_mm": 140}, ""),
        ({"height_mm": 100, "thickness_mm": 100, "kind": "cube"}, ""),
        ({"height_mm": 95, "diameter_mm": 113}, ""),
        ({"thickness_mm": 140, "length_mm": 290}, ""),
        ({"length": "long"}, ""),
        ({"height_mm": 60}, "implausible_gauge_length"),
        ({"height_mm": 900}, "implausible_gauge_length"),
        ({"thickness_mm": 14}, "implausible_size"),
        ({"thickness_mm": 290}, "implausible_size"),
        ({"thickness_mm": 90, "length_mm": 90}, "implausible_size"),
        ({"thickness_mm": 150, "kind": "cube"}, "implausible_size"),
        ({"diameter_mm": 100}, "implausible_size"),
    ],
)
def test_a_specimens_stated_sizes(tmp_path, sizes, doubts):
    assert batch(tmp_path, "compression", specimens([10], extra=sizes))("specimens").doubts[0] == doubts


@pytest.mark.parametrize(
    ("material", "wall", "doubts"),
    [
        ({}, {}, ""),
        ({}, {"weight_pa": 650}, ""),
        ({}, {"weight_pa": 3700}, ""),
        ({}, {"weight_pa": 20_000}, "implausible_weight"),
        ({}, {"weight_pa": 260}, "implausible_weight"),
        ({"modulus_mpa": 240}, {}, "implausible_modulus"),
        ({"tensile_strength_mpa": 3}, {}, "implausible_value"),
        ({}, {"concrete": {"strength_mpa": 21, "modulus_mpa": 215_000}}, "implausible_modulus"),
        ({}, {"concrete": {"strength_mpa": 21, "steel_yield_mpa": 4200}}, "implausible_value"),
        ({}, {"concrete": {"strength_mpa": 21, "unit_weight_kn_m3": 2400}}, "implausible_weight"),
    ],
)
def test_a_cases_stated_values(tmp_path, material, wall, doubts):
    fence = {"length_m": 5, "height_m": 2, "thickness_mm": 150, "weight_pa": 2600}
    case = {"material": "m", "wind": {"pressure_pa": 200, "exposure": "B"}, "analysis": {"models": ["rigid"]}}
    config = {
        "materials": {"m": {"strength_mpa": 4, "unit_material": "clay"} | material},
        "collapse": {"c": case | {"wall": fence | {"supports": {"left": "free", "right": "free"}} | wall}},
    }
    root = compute(write(tmp_path, {"config/config.yaml": config}))
    assert table(root, "collapse/c/verdict.csv").doubts[0] == doubts
