"""A study that an earlier release stored still opens, and reruns to the same numbers."""

import re
import shutil

import pandas as pd
import pytest
from support import ROOT, contents, edit_config, example_config, masoncal, outputs, table

from masoncal.provenance.digests import Hasher
from masoncal.settings.config import Config
from masoncal.study.plan import make_plan
from masoncal.study.staleness import Survey
from masoncal.study.upgrades import are_the_same, leaves

# Release c11a3f8 predicted with f'm, which is 0.75 of the mean, and gave hollow units the tension of solid ones.
CORRECTED = {
    "peak_strain": 1 / 0.75,
    "tensile_strength_mpa": 1 / 0.75,
    "allowable_bed_joint_tension_mpa": 0.06 / 0.10,
    "allowable_head_joint_tension_mpa": 0.13 / 0.21,
}


@pytest.mark.parametrize("stored", sorted((ROOT / "tests/stored").iterdir()), ids=lambda path: path.name)
def test_a_stored_study(stored, tmp_path):
    study = shutil.copytree(stored, tmp_path / "study")
    survey = Survey(make_plan(study), Hasher(study))
    assert {job.id for job in survey.plan.wanted(report=False)} == set(survey.records)
    assert not [d for job in survey.records for d in survey.differences[job] if d.file.startswith("data/")]
    assert "s0.csv" in masoncal("trace", study / "data/processed/collapse/fence/results.csv", "E_m")
    masoncal("run", study, "--no-report", "--", "--forceall")
    changes = masoncal("diff", stored, study)
    assert re.findall(r"changed (\S+) verdict", changes) == ["walls/panel"]  # that release's walls had no strength
    assert changes.count("walls/panel peak_force_kn") == 1 and re.search(r"damage_index: -0.056\d+ -> 1 \(\+", changes)
    for name in (name.removeprefix("data/processed/") for name in outputs(stored) if name.endswith("parameters.csv")):
        before, after = (table(root, name).set_index("parameter").value for root in (stored, study))
        expected = before * [CORRECTED.get(parameter, 1) for parameter in before.index]
        pd.testing.assert_series_equal(expected, after[before.index], rtol=1e-4)


FORMAT_1 = ROOT / "tests/stored/format-1"


def test_it_verifies_is_kept_and_comes_back_byte_for_byte_after_a_run(tmp_path):
    study = shutil.copytree(FORMAT_1, tmp_path / "study")
    printed = masoncal("verify", study)
    assert "the files are intact" in printed and "The code has changed since" in printed
    masoncal("keep", "signed", study)
    assert "walls/panel verdict: repairable -> fails" in masoncal("run", study, "--no-report")
    for name in ("signed", "run-1"):
        masoncal("restore", name, tmp_path / name, "--study", study)
        assert contents(tmp_path / name) == contents(FORMAT_1)
    assert "the files are intact" in masoncal("verify", tmp_path / "signed")


@pytest.mark.parametrize(
    "edit",
    [
        lambda config: config["walls"]["panel"].update(axial_load_kn=1),
        lambda config: config["walls"]["panel"].update(shear_span_ratio=0.5),  # a key that the release did not have
        lambda config: config["walls"]["panel"]["forces_kn"].pop(),
        lambda config: config["collapse"]["fence"].setdefault("analysis", {}).update(bed_joint_tension_mpa=0.2),
        lambda config: config["materials"]["blocks"].pop("mortar"),
    ],
)
def test_an_upgrade_hides_no_edit_of_the_settings(tmp_path, edit):
    study = shutil.copytree(FORMAT_1, tmp_path / "study")
    edit_config(study, edit)
    assert "config/config.yaml" in masoncal("verify", study, status=1)


def test_a_default_is_not_taken_for_a_stated_value_of_the_same_name():
    """`distribution` is a key of an uncertain input, and a new one of the analysis, where `uniform` is its default."""
    config = Config(**example_config())
    name = "medellin-published"
    present = {"collapse": {name: {"analysis": {"distribution": "uniform"}}}}
    assert ("distribution", "uniform") in {(k[-1], v) for k, v in leaves(config.model_dump(exclude_defaults=True))}
    assert are_the_same(present, {"collapse": {name: {"analysis": {}}}}, config)
    assert not are_the_same(present, {"collapse": {name: {"analysis": {"distribution": "triangular"}}}}, config)
