"""What the report's first screen says: margins, the inputs behind a result, changes, and symbols."""

import json
import math
import re

import pytest
from support import PROTOCOL, compute, edit_config, example_config, path, plastic, specimens, table, write
from weather import network

from masoncal.jobs.execution import execute
from masoncal.provenance.moves import Move
from masoncal.provenance.record import load_records
from masoncal.report.answers import against, margin
from masoncal.report.basis import basis_of, drawn_on
from masoncal.report.changes import changes_of
from masoncal.report.latex import with_symbols
from masoncal.report.overview import SHOWN_VERDICTS, doubts_that_matter, tally, verdict_groups
from masoncal.report.summary import summarise
from masoncal.report.symbols import in_html
from masoncal.report.terms import Language
from masoncal.study.plan import make_plan
from masoncal.tables.cells import from_csv

ENGLISH = Language("en")


def sections_of(root):
    found = [json.loads(file.read_bytes()) for file in sorted((root / "data/processed/sections").rglob("*.json"))]
    return {section["job"]: section for section in found}


def answers(section):
    return [[(each["word"], each["margin"], each["figures"]) for each in row["answers"]] for row in section["verdicts"]]


@pytest.mark.parametrize(
    ("value", "limit", "shown"),
    [
        (80, 100, "−20%"),
        (105.3, 100, "+5.3%"),
        (6.9999, 7, "−0.0014%"),
        (7, 7, "0%"),
        (114, 10, "×11.4"),
        (5, 0, ""),
        (math.nan, 1, ""),
        (1, math.nan, ""),
    ],
)
def test_a_margin(value, limit, shown):
    assert margin(value, limit) == shown


def test_a_value_that_just_misses_its_limit_does_not_read_the_same():
    assert against(ENGLISH, 6.9996, 7, unit="MPa") == "6.9996 against 7 MPa"
    assert against(ENGLISH, 94.93, 94.94, 197.62) == "94.93 against 94.94–197.6"
    assert against(ENGLISH, 7, 7) == "7 against 7"
    assert against(ENGLISH, 1235.2, 1234.9) == "1235.2 against 1234.9"


def test_a_batch_that_just_misses_its_strength_says_so_in_its_sentence_and_in_the_summary(tmp_path):
    sheet = "specimen,peak_load_kn,net_area_mm2\n" + "".join(f"{name},99.998,10000\n" for name in "abc")
    files = {"specimens.csv": sheet, "batch.yaml": {"specified_strength_mpa": 10}}
    root = compute(write(tmp_path / "data/raw/compression/b", files).parents[3])
    plan = make_plan(root)
    execute(plan, "publish/compression/b")
    assert "9.9998 MPa from 3 specimens, against 10 MPa" in str(sections_of(root)["compression/b"]["blocks"])
    assert "FAILS at 10 MPa specified; result 9.9998," in " ".join(summarise(plan, set()))


def test_a_value_that_a_flag_rules_out_is_not_shown(computed):
    page = (computed / "results/report.html").read_text(encoding="utf-8")
    cells = re.findall(r'<td class="n">([^<]*)</td>', page)
    assert cells.count("invalid") == 2 and "81.5" in cells and not {"987654", "76543"} & set(cells)


def test_a_gust_whose_interval_reaches_the_range_of_collapse_puts_the_verdict_in_doubt(example):
    """Our wind's interval ends at 18 m/s, and the wall falls from 12.5. The published gust has no interval."""
    sections = sections_of(example)
    reached = dict(doubts_that_matter(list(sections.values()), "verdicts"))["verdict_turns_in_interval"]
    assert "collapse/medellin-our-wind" in reached and "collapse/medellin-published" not in reached
    assert "reaches that range" in sections["collapse/medellin-our-wind"]["blocks"]["verdicts"][0]["text"]


def test_a_probability_that_takes_one_stations_gust_as_exact_says_so_and_stays_off_the_first_screen(tmp_path):
    fence = example_config()["collapse"]["blocks-boundary-wall"]
    wind = {"event": "b", "site": "wall", "exposure": "B", "measured_at": fence["wind"]["measured_at"]}
    fence = {"material": "m", "wall": fence["wall"], "wind": wind, "analysis": {"models": ["rigid"]}}
    materials = {"m": {"strength_mpa": 6, "unit_material": "concrete"}}
    write(tmp_path, {"config/config.yaml": {"materials": materials, "collapse": {"fence": fence}}})
    network(tmp_path, [(6.2, -75.61, 10)])
    execute(make_plan(tmp_path), "publish/collapse/fence")
    section = sections_of(tmp_path)["collapse/fence"]
    word, shown, _ = answers(section)[0][0]
    assert word == "No" and re.fullmatch(r"−\d+%", shown) and "takes the gust as exact" in str(section["blocks"])


def test_a_pool_has_the_doubts_of_the_batches_that_it_compares(tmp_path):
    for name, strengths in {"a": [8, 9, 10], "b": [8.5, 9.5, 11], "c": [8.2, 9.2, 9.2]}.items():
        write(tmp_path / "data/raw/compression" / name, specimens(strengths))
    root = compute(write(tmp_path, {"config/config.yaml": {"pools": {"all": {"batches": ["a", "b", "c"]}}}}))
    execute(make_plan(root), "publish/pools/all")
    verdicts = sections_of(root)["pools/all"]["verdicts"]
    assert [(each["name"], each["doubts"]) for each in verdicts] == [("b", ""), ("c", "duplicate_record")]


def test_a_batch_that_gives_no_result_still_shows_its_doubts(tmp_path):
    moves = path(PROTOCOL)
    loop = "displacement_mm,force_kn\n" + "".join(
        f"{100 * d},{f}\n" for d, f in zip(moves, plastic(moves), strict=True)
    )
    files = {
        "compression/b/specimens.csv": "specimen,peak_load_kn,net_area_mm2\nhuge,987654,10000\n",
        "cyclic/c/walls.csv": "wall,file,height_mm,length_mm,thickness_mm,axial_load_kn\nW,w.csv,2000,2000,200,100\n",
        "cyclic/c/w.csv": loop,
    }
    root = compute(write(tmp_path / "data/raw", files).parents[1])
    for job in ("publish/compression/b", "publish/cyclic/c"):
        execute(make_plan(root), job)
    doubts = dict(doubts_that_matter(list(sections_of(root).values()), "findings"))
    assert (doubts["impossible_strength"], doubts["implausible_drift"]) == (["compression/b"], ["cyclic/c"])


def test_the_table_of_the_models_keeps_its_ratio_under_the_code(example):
    rows = from_csv((example / "results/tables/collapse/medellin-published/models.csv").read_bytes())
    assert {float(row["design_ratio"]) for row in rows} == set(
        table(example, "collapse/medellin-published/verdict.csv").design_ratio
    )


def test_the_examples_margins(example):
    """100 Pa over 31.8 is 3.14; 53.1 over 94.9 is 0.56; 64.8 kN over 62.4 is 1.039; 6.663 MPa over 7 is 0.952."""
    sections = sections_of(example)
    assert answers(sections["collapse/medellin-published"]) == [
        [
            ("It may", "(P 22%)", "100 against 94.9–198 Pa"),
            ("Yes", "×3.14", "100 against 31.8 Pa"),
            ("No", "×11.4", "bed-joint tension"),
        ]
    ]
    assert answers(sections["collapse/medellin-our-wind"])[0][0] == ("No", "−44% (P 2.8%)", "53.1 against 94.9–198 Pa")
    assert answers(sections["walls/cruz-published"])[0][:2] == [
        ("Fails", "", ""),
        ("", "+3.9%", "64.8 against 62.4 kN"),
    ]
    mix_b = answers(sections["compression/synthetic-prisms"])[1]
    assert mix_b == [("No", "", ""), ("", "−4.8%", "6.66 against 7 MPa"), ("", "+12%", "6.26 against 5.60 MPa")]


def test_a_wall_driven_by_displacements_is_held_against_its_drift_and_a_crushed_one_has_no_margin(study):
    def change(config):
        panel = config["walls"].pop("panel")
        del panel["forces_kn"], panel["m"], panel["confinement"], panel["concrete"], config["collapse"]
        config["walls"] = {"pushed": panel | {"displacements_mm": [6, -48]}}
        config["walls"]["crushed"] = panel | {"forces_kn": [10], "axial_load_kn": 9000}

    edit_config(study, change)
    plan = make_plan(study)
    for job in ("walls/pushed", "walls/crushed", "publish/walls/pushed", "publish/walls/crushed"):
        execute(plan, job)
    sections, ultimate = sections_of(study), table(study, "walls/pushed/verdict.csv").ultimate_drift_pct[0]
    outcome, strength, _ = answers(sections["walls/pushed"])[0]
    assert (outcome[0], strength[2]) == ("Fails", f"2 against {ultimate:#.3g} % drift")  # 48 mm of 2,400
    assert answers(sections["walls/crushed"])[0][1] == ("", "", "crushed by its axial load")


def test_each_result_names_the_synthetic_and_inferred_inputs_that_reach_it(example):
    sections = sections_of(example)
    upstream = {job: drawn_on(vars(record)) for job, record in load_records(example).items()}
    bases = {job: basis_of(job, sections, upstream) for job in sections}
    for job, basis in bases.items():
        assert bool(basis.synthetic) == ("synthetic" in sections[job]["origin"]), job
        assert bool(basis.inferred) == ("inferred" in sections[job]["origin"]), job

    def inferred(job, source):
        return {each["key"] for each in bases[job].inferred.get(source, [])}

    # One material has prisms, panels and wallettes. Shear is of no use to a wall under wind, nor flexure in plane.
    assert set(bases["walls/blocks-tested"].synthetic) == {
        "compression/synthetic-prisms",
        "compression/synthetic-panels",
    }
    assert "compression/synthetic-panels" not in bases["collapse/blocks-tested-wall"].synthetic
    assert inferred("walls/blocks-calibrated", "materials/synthetic-blocks") == {
        "mortar",
        "poisson",
        "tensile_strength_mpa",
    }
    assert inferred("walls/blocks-calibrated", "cyclic/cruz-1995") == set()
    assert inferred("collapse/medellin-our-wind", "wind/medellin-2017") == {"sites.wall", "stations 84 and 204"}
    assert inferred("collapse/medellin-published", "wind/medellin-2017") == set()


def case(job, *tones, doubts=""):
    row = {"answers": [{"word": tone, "tone": tone} for tone in tones], "doubts": doubts}
    return {"job": job, "verdicts": [row]}


def test_the_gravest_of_many_verdicts_are_shown_and_the_rest_are_counted():
    cases = [case(f"collapse/{index}", "good", "good", "bad") for index in range(38)]
    cases += [case("collapse/falls", "bad", "warn", "bad"), case("walls/sound", "good")]
    cases += [case(f"compression/{index}", "bad" if index > 16 else "good") for index in range(20)]
    groups = wind, plane, batches = verdict_groups(cases, ENGLISH)
    assert wind.shown[0].job == "collapse/falls" and [row.job for row in plane.shown] == ["walls/sound"]
    assert {f"compression/{index}" for index in (17, 18, 19)} <= {row.job for row in batches.shown}
    assert sum(len(group.shown) + bool(group.folded) for group in groups) <= SHOWN_VERDICTS
    assert sum(len(group.shown) + len(group.folded) for group in groups) == 60
    assert tally(wind.folded)[2] == [("bad", "bad", len(wind.folded))]


def test_a_wall_that_misses_the_code_is_not_folded_away_for_verdicts_that_pass():
    cases = [case(f"collapse/cracks-{index}", "good", "warn", "good") for index in range(10)]
    cases += [case(f"collapse/misses-{index}", "good", "good", "bad") for index in range(8)]
    cases += [case(f"compression/{index}", "good") for index in range(10)]
    wind, _ = verdict_groups(cases, ENGLISH)
    assert sum("misses" in row.job for row in wind.shown) == 8


def test_whether_it_falls_leads_the_changes_and_an_empty_answer_is_none():
    moves = [
        Move("collapse/a", (), "cracks", True, "False", "True"),
        Move("collapse/new", (), "fails_at_design", True, None, ""),
        Move("collapse/z", (), "verdict", True, "stands", "fails"),
    ]
    assert [change.job for change in changes_of(moves, ENGLISH)] == ["collapse/z", "collapse/a"]


def test_a_doubt_that_can_turn_a_verdict_comes_before_a_common_one():
    cases = [case("walls/a", doubts="outlier;poor_fit"), case("walls/b", doubts="poor_fit;beyond_strength")]
    assert doubts_that_matter(cases, "verdicts") == [
        ("beyond_strength", ["walls/b"]),
        ("poor_fit", ["walls/a", "walls/b"]),
        ("outlier", ["walls/a"]),
    ]


def test_changes_in_words_with_the_verdicts_first():
    moves = [
        Move("collapse/c", ("rigid", "uniform"), "fails", True, "False", "True"),
        Move("compression/b", ("mean", "strength_mpa"), "mean", False, "10.0001", "10.0002"),
        Move("compression/b", ("n_b", "prism"), "mean", False, "2", "3"),
        Move("compression/new", ("unit",), "verdict", True, None, "not_specified"),
        Move("compression/new", ("modulus_ratio",), "value", False, None, "450"),
        Move("walls/gone", (), "verdict", True, "fails", None),
        Move("collapse/c", (), "fails_at_design", True, "False", "True"),
        Move("compression/b", ("wall", "prism"), "verdict", True, "meets", "fails"),
        Move("materials/m", ("modulus_mpa",), "value", False, "2000", ""),
    ]
    found = [tuple(vars(change).values())[1:] for change in changes_of(moves, ENGLISH)]
    assert found == [
        ("wall", "Verdict, prism", "meets its strength", "does not meet its strength", "", True),
        ("", "Meets NSR-10?", "yes", "no", "", True),
        ("", "Verdict", "fails", "–", "", True),
        ("", "values added: 2", "", "", "", False),
        ("", "Chord modulus (MPa)", "2000", "–", "", False),
        ("", "n_b, prism", "2", "3", "+50%", False),
        ("mean", "Strength (MPa)", "10.0001", "10.0002", "+0.0010%", False),
        ("", "Fails?, rigid block, uniform", "no", "yes", "", False),
    ]


def test_symbols_are_set_and_other_words_are_left():
    assert in_html("E_b = c f'b^p <") == ("<var>E</var><sub>b</sub> = c <var>f′</var><sub>b</sub><sup>p</sup> &lt;")
    assert with_symbols("K_eff & ε_b") == r"$K_{\mathrm{eff}}$ \& $\varepsilon_b$"
    assert in_html("peak_strain a_b_c off'b") == "peak_strain a_b_c off&#39;b"


def test_the_spanish_plot_of_a_halted_test_sets_its_symbols(tmp_path):
    files = specimens([8])
    files["s0.csv"] = "\n".join(files["s0.csv"].splitlines()[:120])
    write(tmp_path / "data/raw/compression/b", files)
    root = compute(write(tmp_path, {"config/config.yaml": {"report": {"language": "es"}}}))
    execute(make_plan(root), "publish/compression/b")
    plot = next(root.glob("results/specimens/b/*.svg")).read_text(encoding="utf-8")
    assert "sin señal de falla" in plot and "n_b" not in plot


def test_a_specimen_named_as_a_symbol_stays_text(tmp_path):
    files = specimens([8, 9], extra={"group": "E_b"})
    files["specimens.csv"] = files["specimens.csv"].replace("\ns0,", "\nn_b,")
    files["batch.yaml"] = {"inferred": {"poisson": "f'b of K_0"}}
    results = compute(write(tmp_path / "data/raw/compression/b", files).parents[3], report=True) / "results"
    page = (results / "report.html").read_text(encoding="utf-8")
    for kept in (">n_b</td>", ">E_b</td>", ">poisson</td>", ">f&#39;b of K_0</td>", "laws: E_b<", "E_b: mean"):
        assert kept in page
    assert '<th class="n"><var>n</var><sub>b</sub></th>' in page
    assert re.search(r"(?m)^n\\_b & E\\_b &", (results / "tables/compression/b/specimens.tex").read_text())
