"""The example study, run whole: its numbers against the papers, and its report, figures and tables."""

import base64
import csv
import io
import re
import shutil
import subprocess
import sys
from html.parser import HTMLParser
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
import yaml
from PIL import Image, ImageChops, ImageStat
from support import compute, masoncal, need, outputs, parameters, small_study, specimens, table, write

from masoncal.tables import cells as tables

PUBLIC_COLUMNS = {
    "compression/synthetic-blocks/specimens.csv": (
        "specimen status flags strength_mpa peak_strain modulus_mpa n_b eps_b"
    ),
    "compression/synthetic-blocks/parameters.csv": "parameter value ci_low ci_high",
    "cyclic/cruz-1995/walls.csv": (
        "wall status flags peak_force_pos_kn peak_force_neg_kn keff_pos_kn_per_mm keff_neg_kn_per_mm k0_kn_per_mm"
    ),
    "cyclic/cruz-1995/half_cycles.csv": "wall point force_kn displacement_mm stiffness_kn_per_mm m damage_index",
    "cyclic/cruz-1995/cross_validation.csv": "predictor wall stiffness_error_pct",
    "wind/medellin-2017/stations.csv": "station status flags peak_gust_ms",
    "wind/medellin-2017/sites.csv": "site method gust_ms cv_rmse_ms",
    "collapse/medellin-published/results.csv": (
        "model distribution top_deflection_mm allowable_deflection_mm governing_ratio governing_mode fails"
    ),
    "collapse/medellin-published/probability.csv": "model distribution failure_probability standard_error",
    "reproduction.csv": "paper table quantity published computed status note",
}


def compared(example, paper, where, quantity):
    rows = table(example, "reproduction.csv")
    rows = rows[rows.paper.str.startswith(paper) & rows.table.str.fullmatch(where) & rows.quantity.str.match(quantity)]
    return rows.astype({"published": float, "computed": float})


def test_the_public_columns(example):
    for path, columns in PUBLIC_COLUMNS.items():
        found = table(example, path)
        assert set(columns.split()) <= set(found.columns) and len(found)


def test_the_nine_walls(example):
    meshes = table(example, "cyclic/cruz-1995/meshes.csv").query("wall == 'AT' and point == 1").sort_values("nodes")
    assert (meshes.k0_kn_per_mm * 1e4 / 9.80665).tolist() == pytest.approx([33868, 33061, 32851], rel=0.02)
    assert table(example, "cyclic/cruz-1995/half_cycles.csv").m.mean() == pytest.approx(0.95, abs=0.01)
    rows = compared(example, "Cruz", "Table 4", r"m \[")
    corrected = rows.published.replace(0.39, 0.89)
    assert len(rows) == 68 and np.abs(rows.computed - corrected).mean() <= 0.025
    errors = table(example, "cyclic/cruz-1995/cross_validation.csv").groupby("predictor").stiffness_error_pct
    assert errors.size().tolist() == [9, 9, 9]
    assert errors.mean().to_dict() == pytest.approx(
        {"constant_m": 25.3, "regression": 14.8, "no_model": 27.7}, abs=0.06
    )
    peaks = table(example, "cyclic/cruz-1995/capacity.csv").query("quantity == 'peak_force_kn'")
    errors = peaks[["by_code", "predicted", "calibrated"]].div(peaks.measured, axis=0).sub(1).abs()
    assert 100 * errors.mean().to_numpy() == pytest.approx([19.2, 23.7, 10.6], abs=0.06)


def test_the_wind(example):
    gusts = table(example, "wind/medellin-2017/sites.csv").set_index("method").gust_ms
    assert gusts[["linear", "idw"]].round(2).tolist() == [9.35, 11.07]
    rows = compared(example, "Aviram", "Section 2.4", "Gust")
    assert set(rows.status) == {"differs"} and set(rows.published) == {12.3}
    assert parameters(example, "collapse/medellin-our-wind").value["gust_ms"] == gusts["linear"]


def test_the_cantilevers_and_the_capacities(example):
    rows = pd.concat(
        [
            compared(example, "Aviram", "Table [23]", ""),
            compared(example, "Aviram", "Table 4|Section 3.1", "Rigid wall: (pressure|stable|allowable)"),
            compared(example, "Aviram", "Table [45]", r"Cantilever.*(deflection (by line )?\(cm|bending|shear)"),
        ]
    )
    assert len(rows) == 12 + 6 + 10
    printed_rounding = np.where(rows.published < 0.3, 0.005, 0)
    assert (np.abs(rows.computed - rows.published) <= np.maximum(0.03 * rows.published, printed_rounding)).all()


@pytest.mark.parametrize(("distribution", "limit"), [("uniform", 0.2), ("triangular", 0.3)])
def test_the_frames(example, distribution, limit):
    rows = compared(example, "Aviram", "Table [45]", f"Frame.*{distribution}.*(top deflection|column bending)")
    assert len(rows) == 6 and (np.abs(rows.computed / rows.published - 1) <= limit).all()


def test_the_wall_fails_in_every_model_under_the_published_uniform_pressure(example):
    assert (
        table(example, "collapse/medellin-published/results.csv").query("distribution == 'uniform'").fails.tolist()
        == [True] * 6
    )


def test_the_synthetic_batch_gives_back_its_coefficient_and_reproduces_nothing(example):
    found = parameters(example, "compression/synthetic-blocks").loc["n_b_coefficient_mpa"]
    assert found.ci_low < 20.1751 < found.ci_high and found.ci_high - found.ci_low < 2
    garcia = table(example, "reproduction.csv").query("paper.str.startswith('García')")
    assert "reproduced" not in set(garcia.status)
    assert garcia.computed.dropna().astype(float).tolist() == pytest.approx([1.267, 0.63], abs=0.005)


def test_every_difference_has_a_cause_and_every_comparison_a_result(example):
    rows = table(example, "reproduction.csv")
    assert set(rows.status) >= {"reproduced", "differs", "used_to_infer", "cannot_be_checked"}
    assert rows.query("status in ['differs', 'cannot_be_checked']").note.str.len().min() > 10
    assert not rows.note.str.contains("no such result|cause is not known").any()


def test_origins_reach_every_result_that_depends_on_them(example):
    for name, content in outputs(example).items():
        if name.endswith((".csv", ".tex", ".svg", ".vtk", ".inp", ".tcl", ".py")) and content.count(b"\n") > 1:
            for mark, sources in ((b"synthetic", "synthetic-|blocks-"), (b"inferred", "medellin")):
                assert mark in content or not re.search(sources, name), name


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.ids, self.text = set(), [], set(), ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for key, value in attributes if key in ("href", "src")]
        self.ids.update(value for key, value in attributes if key == "id")

    def handle_data(self, data):
        self.text += data


def test_the_report_is_one_page_with_the_verdicts_first(example):
    page = Page(example / "results/report.html")
    assert all(link.startswith("data:image/") or link[1:] in page.ids for link in page.links)
    order = [
        "Does it fall?",
        "Doubts that reach a verdict",
        "It may fall.",
        "The probability that it falls",
        "Demand against the range of collapse",
        "Its peak is",
        "The capacity curve",
        "Calibrated relations",
        "Normalised curves",
        "Damage index against",
        "The wind field",
    ]
    assert [page.text.index(text) for text in order] == sorted(page.text.index(text) for text in order)
    assert len(list((example / "results/specimens/synthetic-blocks").glob("*.svg"))) == 90


def test_figures_are_grey_and_a_column_or_a_page_wide(example):
    images = list((example / "results/figures").rglob("*.png"))
    assert len(images) > 20
    for path in images:
        with Image.open(path) as image:
            assert image.mode == "L" and image.width in (1050, 2160)
        assert path.with_suffix(".pdf").read_bytes().startswith(b"%PDF")


def test_the_report_has_the_same_figures_in_colour(example):
    results = example / "results"
    report = (results / "report.html").read_text(encoding="utf-8")
    for path in (results / "figures").rglob("*.png"):
        coloured = results / "colour" / path.relative_to(results / "figures")
        assert base64.b64encode(coloured.read_bytes()).decode() in report
        with Image.open(path) as grey, Image.open(coloured) as image:
            assert max(ImageStat.Stat(image.convert("RGB").convert("HSV").getchannel("S")).extrema[0]) > 100, path
            assert ImageStat.Stat(ImageChops.difference(grey, image.convert("L"))).mean[0] < 1, path


def compile_latex(root, body):
    need(shutil.which("pdflatex"), "pdflatex is not installed")
    inputs = "\n\n".join(
        f'\\input{{"{path.relative_to(root).as_posix()}"}}' for path in (root / "results/tables").rglob("*.tex")
    )
    head = r"\documentclass{article}\usepackage[T1]{fontenc}\usepackage{booktabs,longtable}\input{results/macros}"
    (root / "paper.tex").write_text(f"{head}\\begin{{document}}{body}\n\n{inputs}\\end{{document}}", encoding="utf-8")
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "-draftmode", "paper.tex"],
        cwd=root,
        capture_output=True,
        stdin=subprocess.DEVNULL,
    )
    return done.returncode, done.stdout.decode(errors="replace")


def test_the_tables_and_macros_compile(example, tmp_path):
    shutil.copytree(example / "results", tmp_path / "results")
    status, log = compile_latex(
        tmp_path,
        r"\masoncal{collapse/medellin-published/pressure_pa}"
        r"\typeout{[\csname masoncalV\detokenize{cyclic/cruz-1995/mean_m}\endcsname]}",
    )
    assert status == 0 and "[0.9494]" in log, log[-2000:]
    assert compile_latex(tmp_path, r"\masoncal{cyclic/gone/m}")[0] != 0


NAMES = ["<b>", "a_b&c", "=1+1", "$x^{2$ #%~\\", "@ñ 試", "'=2", "[1]*"]


def test_users_text_stays_text_in_a_spanish_report(tmp_path):
    files = specimens([8, 9, 10, 11, 12, 14, 16], extra={"group": "</td>$\\bad$"})
    for index, name in enumerate(NAMES):
        files["specimens.csv"] = files["specimens.csv"].replace(f"\ns{index},", f"\n{name},")
    small_study(tmp_path)
    write(tmp_path / "data/raw/compression/blocks", files | {"batch.yaml": {"source": "<script>alert(1)</script>"}})
    config = yaml.safe_load((tmp_path / "config/config.yaml").read_bytes()) | {
        "report": {"language": "es", "title": "<i>"}
    }
    compute(write(tmp_path, {"config/config.yaml": config}), report=True)
    page = Page(tmp_path / "results/report.html")
    assert not page.tags & {"b", "i", "script"} and all(name in page.text for name in NAMES)
    assert "Veredictos" in page.text and "Probabilidad de falla" in page.text and "Verdicts" not in page.text
    for name, content in outputs(tmp_path).items():
        if name.endswith(".csv"):
            assert not any(
                cell.startswith(("=", "@")) for row in csv.reader(io.StringIO(content.decode())) for cell in row
            ), name
        if name.endswith(".svg"):
            assert all(element.tag.rpartition("}")[2] != "b" for element in ElementTree.fromstring(content).iter())
    stored = tables.from_csv((tmp_path / "data/processed/compression/blocks/specimens.csv").read_bytes())
    assert [row["specimen"] for row in stored] == NAMES
    status, log = compile_latex(tmp_path, "")
    assert status == 0, log[-2000:]


def test_any_specimen_can_be_plotted_on_request(example, tmp_path):
    masoncal("plot", "synthetic-blocks", "syn30-07", example, "-o", tmp_path / "a.svg")
    (kept,) = (example / "results/specimens/synthetic-blocks").glob("syn30-07-*")
    assert (tmp_path / "a.svg").read_bytes() == kept.read_bytes()
    assert "did you mean" in masoncal("plot", "synthetic-blocks", "syn30-7", example, status=1)


def test_snakemake_lint_and_report(example, tmp_path):
    study = shutil.copytree(example, tmp_path / "study")
    assert "Congratulations" in masoncal("run", study, "--", "--lint")
    masoncal("run", study, "--", "--report", tmp_path / "workflow.zip")
    assert (tmp_path / "workflow.zip").stat().st_size > 100_000


def imported_by(*arguments):
    command = [sys.executable, "-X", "importtime", "-m", "masoncal", *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    return set(re.findall(r"(?m)\| +(\w+)$", done.stderr))


def test_help_imports_no_scientific_library():
    imported = imported_by("--help")
    assert "click" in imported and not imported & {"numpy", "pandas", "scipy", "snakemake", "pydantic"}


def test_an_idle_run_imports_no_scientific_library(study):
    imported = imported_by("run", study, "--no-report")
    assert "pydantic" in imported and not imported & {"numpy", "pandas", "pyarrow", "scipy", "snakemake"}
