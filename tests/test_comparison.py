"""The comparison with papers: what a match is worth, and the finding for each table."""

import shutil

import pytest
import yaml
from support import ROOT, compute, refused, table, write

from masoncal.jobs.execution import execute
from masoncal.numerics import verdicts
from masoncal.report.comparison import findings_by_paper
from masoncal.report.summary import summarise
from masoncal.report.terms import Language
from masoncal.study.plan import make_plan
from masoncal.tables.cells import from_csv

OURS = "data/processed/collapse/wall/checks.csv"


def findings(root, language="en"):
    return findings_by_paper(from_csv((root / "data/processed/reproduction.csv").read_bytes()), Language(language))


@pytest.fixture
def compare(tmp_path):
    """Compare printed values, by part, with a table of ours that holds these. Gives the rows and the first finding."""

    def compare(printed, ours, origin="measured", more=(), column="demand", **keys):
        lines = [f"p{part},{value},{value > 1},{origin}" for part, value in enumerate(ours)]
        common = {"table": "Table 1", "file": OURS.removeprefix("data/processed/"), "column": column}
        values = {f"p{part}": value for part, value in enumerate(printed)}
        first = {"quantity": "q", "by": "part", "values": values, "tolerance": {"relative": 0.1}} | keys
        paper = {"paper": "P", "results": [common | result for result in (first, *more)]}
        files = {OURS: "\n".join([f"part,{column},fails,origin", *lines]) + "\n", "data/published/p.yaml": paper}
        compute(write(tmp_path, files | {"config/config.yaml": "format: 1\n"}))
        return table(tmp_path, "reproduction.csv"), findings(tmp_path)["P"][0]

    return compare


SPREAD = [2.0, 4.0, 8.0, 16.0, 32.0, 64.0, 128.0]


@pytest.mark.parametrize(
    ("misses", "start", "status"),
    [
        (0, "Reproduced: we match 7 of 7 values, and are typically 2% off where 10% is allowed.", "reproduced"),
        (1, "Mostly reproduced: we match 6 of 7", "reproduced"),
        (3, "Partly reproduced: we match 4 of 7", "reproduced"),
        (4, "Not reproduced: we match 3 of 7 values, and are typically 50% off", "isolated_match"),
    ],
)
def test_the_finding_follows_the_numbers(compare, misses, start, status):
    rows, finding = compare(SPREAD, [value * (1.5 if i < misses else 1.02) for i, value in enumerate(SPREAD)])
    assert finding.lead.startswith(start) and "constant" not in finding.lead
    assert rows.status.tolist() == ["differs"] * misses + [status] * (7 - misses)
    assert set(rows.constant) == {16} and finding.baseline["constant_matches"] == 1


def test_a_ratio_that_flips_is_not_reproduced_though_within_its_tolerance(compare):
    rows, finding = compare([1.04, 0.96, 0.5, 2.0], [0.99, 0.99, 0.5, 2.0], column="ratio")
    assert rows.within_tolerance.all() and rows.flips.tolist() == [True, False, False, False]
    assert rows.status.tolist() == ["differs"] + ["reproduced"] * 3
    assert "Pass or fail flips in 1 of the values." in finding.lead
    assert finding.detail.startswith("q [p0], 0.990 against the printed 1.04. One passes")


def test_a_limit_may_be_a_number_or_another_value_of_the_table(compare):
    assert compare([19.0], [20.5], limit=20)[0].status[0] == "differs"
    assert compare([19.0], [20.5], limit=21)[0].status[0] == "reproduced"
    allowed = {"quantity": "allowed", "where": {"part": "p1"}, "values": 20.0}
    assert not compare([19.0], [20.5, 21.0], more=[allowed], limit="allowed")[0].flips[0]
    assert compare([19.0], [20.5, 20.2], more=[allowed], limit="allowed")[0].flips[0]
    assert "names no one printed number" in refused(compare, [19.0], [20.5], limit="alowed")


def test_values_on_a_fitted_input_are_counted_apart(compare, tmp_path):
    rows, finding = compare(SPREAD, SPREAD, "inferred;published")
    assert set(rows.status) == {"rests_on_fit"}
    assert finding.lead.startswith("Matched, but with a fitted input") and "inferred inputs" in finding.lead
    rows, finding = compare(SPREAD, [3.0, *SPREAD[1:]], rests_on={"en": "a picked mesh", "es": "una malla elegida"})
    assert finding.lead.startswith("Partly matched") and finding.lead.endswith("Ours rest on a picked mesh.")
    assert findings(tmp_path, "es")["P"][0].lead.endswith("se apoyan en una malla elegida.")
    assert set(compare(SPREAD, SPREAD, "inferred", independent=True)[0].status) == {"reproduced"}


def test_values_that_set_an_input_are_no_evidence_even_where_they_differ(compare):
    rows, finding = compare([10.0, 20.0], [10.0, 25.0], used_to_infer=True)
    assert set(rows.status) == {"used_to_infer"}
    assert finding.lead.startswith("No evidence") and finding.lead.endswith("by up to 25%.")


def test_a_table_that_a_constant_matches(compare):
    rows, finding = compare([9.6, 10.0, 10.4, 10.2, 20.0], [9.6, 10.0, 10.4, 10.2, 10.0])
    assert rows.status.tolist() == ["constant_as_good"] * 4 + ["differs"] and set(rows.constant) == {10.2}
    assert finding.lead.startswith("No better than a constant") and "A constant matches 4." in finding.lead


def test_means_and_verdicts_do_not_count_their_values_again(compare):
    mean = {"quantity": "mean", "reduce": "mean", "values": 3.0}
    fails = {"quantity": "fails", "column": "fails", "reduce": "max", "values": True}
    rows, finding = compare([0.5, 2.0, 6.5], [0.5, 2.0, 6.5], more=[mean, fails])
    assert rows.status.tolist() == ["reproduced"] * 3 + ["repeats_others"] * 2
    assert finding.lead.startswith("Reproduced: we match 3 of 3")
    _, finding = compare([0.5, 2.0, 6.5], [0.5, 2.0, 6.5], more=[fails | {"values": False}])
    assert finding.lead.startswith("Partly reproduced") and "flips in 1 of 1 verdicts" in finding.lead


def test_a_mean_whose_values_are_not_printed_is_a_result(compare):
    assert compare([], [1.0, 3.0], by=[], values=2.0, reduce="mean")[0].status.tolist() == ["reproduced"]


def test_arithmetic_and_synthetic_data_reproduce_nothing(compare):
    rows, finding = compare([], [], by=[], values=6, calculation="product", arguments=[2, 3], file=None)
    assert rows.status.tolist() == ["paper_arithmetic"] and finding.lead.startswith("No test of our models")
    rows, finding = compare(SPREAD, SPREAD, "synthetic")
    assert set(rows.status) == {"cannot_be_checked"} and "synthetic" in finding.detail


def test_a_table_that_is_only_partly_checked_or_prints_zeros(compare):
    _, finding = compare(SPREAD, SPREAD[:4])
    assert finding.lead.startswith("Partly reproduced") and finding.lead.endswith("3 more cannot be checked.")
    assert compare([0, 0, 0], [0.1, 0.2, 0.9])[1].lead.startswith("No better than a constant: we match 2 of 3 values.")


@pytest.mark.parametrize("results", [[], [{"table": "Table <1>", "quantity": "q", "values": "high"}]])
def test_a_report_of_a_paper_with_nothing_to_compare(tmp_path, results):
    files = {"config/config.yaml": {"report": {"language": "es"}}, "data/published/p.yaml": {"paper": "P"}}
    files["data/published/p.yaml"]["results"] = results
    report = (compute(write(tmp_path, files), report=True) / "results/report.html").read_text(encoding="utf-8")
    assert ("No se puede verificar" in report and "Table &lt;1&gt;" in report) == bool(results)


def test_the_thresholds():
    assert [verdicts.constant_as_good(count, 20) for count in (17, 18, 21)] == [False, True, True]
    assert not verdicts.constant_as_good(0, 0) and verdicts.constant_as_good(1, 0)
    assert [verdicts.mostly_missed(count, 10) for count in (4, 5)] == [True, False]
    assert verdicts.constant_baseline([1, 2], [9, 9]) is None
    assert verdicts.constant_baseline([0.7, 0.8, 3], [0.1, 0.1, 2]) == (0.8, [True, True, False])
    assert [verdicts.flips(1, 1, ours, 2) for ours in (2, 2.01)] == [False, True]
    statuses = [["reproduced"] * count + ["differs"] * (20 - count) for count in (16, 17, 20)]
    outcomes = [verdicts.table_outcome(each, False, False) for each in statuses]
    assert outcomes == ["partly_reproduced", "mostly_reproduced", "reproduced"]


def test_no_flip_and_no_analysis_of_the_fitted_wall_is_reproduced(example):
    rows = table(example, "reproduction.csv")
    ratios = rows[rows.quantity.str.contains("demand/capacity")].astype({"published": float, "computed": float})
    flipped = ratios[(ratios.published > 1) != (ratios.computed > 1)]
    assert set(flipped.status) == {"differs"} and flipped.within_tolerance.sum() == 2
    reproduced = rows[rows.paper.str.startswith("Aviram") & (rows.status == "reproduced")]
    assert reproduced.quantity.tolist() == ["E_m (MPa)", "F_b (MPa)", "F_v without compression (MPa)"]
    assert not rows.quantity_es.str.contains("column |masonry|uniform]|beam").any()


def test_the_run_and_the_docs_give_a_finding_for_every_table(example):
    rows = table(example, "reproduction.csv")
    printed = "\n".join(summarise(make_plan(example), set()))
    docs = (ROOT / "docs/papers.md").read_text(encoding="utf-8").replace("**", "")
    for paper, found in findings(example).items():
        named = {place for finding in found for place in finding.where.split(", ")}
        assert named == set(rows.table[rows.paper == paper])
        for finding in found:
            assert f"{finding.where}: {finding.lead}" in printed and f"| {finding.where} | {finding.lead} |" in docs
    for status in verdicts.STATUSES:
        counts = [sum(rows.paper.str.startswith(name) & (rows.status == status)) for name in ("Cruz", "Avi", "Gar")]
        line = next(line for line in docs.splitlines() if line.startswith(f"| `{status}`"))
        assert line.endswith("| {} | {} | {} |".format(*counts))


def test_papers_written_without_the_newer_keys_overstate_nothing(example, tmp_path):
    for folder in ("config", "data"):
        shutil.copytree(example / folder, tmp_path / folder)
    for path in (tmp_path / "data/published").glob("*.yaml"):
        paper = yaml.load(path.read_bytes(), yaml.BaseLoader)
        newer = ("limit", "rests_on", "independent")
        paper["results"] = [
            {key: value for key, value in each.items() if key not in newer} for each in paper["results"]
        ]
        write(tmp_path, {path: paper})
    execute(make_plan(tmp_path), "reproduction")
    old, new = table(tmp_path, "reproduction.csv"), table(example, "reproduction.csv")
    changed = old.status != new.status
    assert changed.sum() == 3 and set(old.status[changed]) == {"rests_on_fit"}
