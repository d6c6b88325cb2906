"""A manuscript cites results by key, and its PDF says where each came from."""

import csv
import hashlib
import json
import os
import random
import re
import shutil

import pytest
import typst
from documents import ODD_NAMES, pages, redo
from support import ROOT, compute, edit_config, masoncal, refused, specimens, table, write

from masoncal.provenance.digests import Hasher
from masoncal.provenance.record import load_record
from masoncal.report.formats import rounded
from masoncal.study.plan import make_plan
from masoncal.study.staleness import Survey

PEAKS = "compression/peaks/specimens"
MADE = "compression/made"
RAW = "data/raw/compression"
STARTING = (ROOT / "src/masoncal/study/template/paper/main.typ").read_text(encoding="utf-8")


def compiled(root, text, **files):
    """The manuscript's own text, and that of its sources."""
    write(root / "paper", {"main.typ": f'#import "/masoncal.typ": *\n{text}', **files})
    redo(root, "paper")
    body, _, sources = " ".join(pages(root / "results/paper.pdf")).partition("Sources of the numbers")
    return body, sources


def tight(text):
    return text.replace(" ", "")


def test_a_cell_is_cited_by_its_rows_name_or_number(odd):
    body, sources = compiled(
        odd,
        f'A #value("{PEAKS}/A/1/strength_mpa", unit: true) B #value("{PEAKS}/#2/peak_load_kn", decimals: 1) '
        f'C #value("{PEAKS}/007/strength_mpa", scale: 1000, unit: "kPa") D #value("{PEAKS}/007/status")',
    )
    assert body.startswith("A 10.50 MPa B 101.0 C 10000 kPa D ok")
    file = f"data/processed/{PEAKS}.csv"
    assert file in sources and hashlib.sha256((odd / file).read_bytes()).hexdigest() in sources
    assert f"{PEAKS}/A/1/strength_mpa110.5010.5#6strength_mpameasured" in tight(sources)


def test_a_number_is_no_row_among_names_that_are_numbers(odd):
    key = "compression/close/specimens/{}/peak_load_kn"
    assert compiled(odd, f'#value("{key.format("#3")}", digits: 5)')[0].startswith("99.996")
    assert "has the rows '#3' (" in refused(compiled, odd, f'#value("{key.format("#1")}")')


def test_a_strength_does_not_round_to_the_limit_that_it_misses(odd):
    name = "compression/close/acceptance"
    text = f'#value("{name}/#1/result_mpa", digits: 2) #data-table("{name}", ("result_mpa", "specified_mpa"))'
    assert re.match(r"9\.9996.*9\.9996\D+10\b", compiled(odd, text)[0])
    assert "9.9996 10 8" in compiled(odd, f'#report-table("{name}")')[0]


def test_a_macro_prints_as_in_latex_and_is_traced_to_its_cell(odd):
    macros = re.findall(r"masoncaldefine\{(compression/\S+?)\}\{(.+?)\}\{", (odd / "results/macros.tex").read_text())
    assert len(macros) > 4
    body, sources = compiled(odd, "\n\n".join(f'{index}: #value("{key}");' for index, (key, _) in enumerate(macros)))
    for index, (_, shown) in enumerate(macros):
        shown = shown.replace(r"\ensuremath{-}", "−")
        assert f"{index}: {shown}" in body or re.search(r"\de", shown)
    assert f"data/processed/{MADE}/parameters.csv" in sources


def test_numbers_are_rounded_as_the_report_rounds_them(odd):
    chance = random.Random(1)
    numbers = [8.125, 1.0625, 299.15, 9.9996, 999.96, 0.99996, 1000.5, 0.0, -0.00012345, 12345678.9]
    numbers += [round(chance.uniform(-1, 1), 5) * 10.0 ** chance.randint(-1, 6) for _ in range(200)]
    cases = [(number, digits) for number in numbers for digits in (3, 4)]
    cited = "".join(f'#using("{PEAKS}/007/peak_load_kn", _ => {n!r}, digits: {d}) ' for n, d in cases)
    body, _ = compiled(odd, f"#set page(width: 2000cm)\n{cited}")
    assert body.replace("−", "-").split() == [rounded(number, digits).removesuffix(".") for number, digits in cases]


def test_an_empty_or_invalid_value_is_no_number(odd):
    assert table(odd, f"{PEAKS}.csv").peak_load_kn.max() == 987654
    body, sources = compiled(
        odd,
        f'A #value("{PEAKS}/007/modulus_mpa", unit: true) B #value("{PEAKS}/huge/peak_load_kn") '
        f'C #using("{PEAKS}/huge/strength_mpa", x => 2 * x) D #has("{PEAKS}/huge/peak_load_kn") '
        f'#data-table("{PEAKS}", ("specimen", "peak_load_kn")) #report-table("{PEAKS}") '
        '#data-table("cyclic/Twin/capacity", ("wall", "measured"))',
    )
    assert tight(body).startswith("A[novalue]B[invalid](d)C[novalue](d)Dfalse")
    assert "81.5" in body and "987654" not in body + sources and "76543" not in body + sources
    assert "impossible_strength" in tight(sources)


def test_marks_say_what_is_synthetic_inferred_or_doubted(odd):
    body, _ = compiled(
        odd,
        f'A #value("{MADE}/specimens/s0/strength_mpa") B #value("{PEAKS}/007/strength_mpa") '
        f'C #value("compression/peaks/acceptance/h/unit/count") '
        f'D #using("{MADE}/specimens/s0/strength_mpa", "{PEAKS}/007/strength_mpa", (a, b) => a / b) '
        f'E #value("{MADE}/parameters/n_b_coefficient_mpa/published") F',
    )
    assert tight(body).startswith("A8(si)B10C0(d)D0.8000(si)E20.18F")
    assert "synthetic data" in body and "inferred input" in body and "in doubt" in body


def test_users_text_stays_text(odd):
    body, _ = compiled(odd, f'#for row in rows("{PEAKS}") [#value("{PEAKS}/" + row + "/specimen") \\ ]')
    for name in ODD_NAMES:
        assert name.replace("中", "[U+4E2D]") in body


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (f'value("{MADE}/modulus_ration")', f"did you mean '{MADE}/modulus_ratio'?"),
        (f'value("{PEAKS}/007/strenght_mpa")', f"did you mean '{PEAKS}/007/strength_mpa'?"),
        (f'value("{PEAKS}/hug/status")', f"did you mean '{PEAKS}/huge/status'?"),
        (f'value("{PEAKS}/#10/status")', "#1 to #9"),
        ('value("compression/peak/specimens/007/status")', f"did you mean '{PEAKS}/007/status'?"),
        ('value("")', "there is no value ''"),
        (f'report-figure("{MADE}/curve")', f"did you mean '{MADE}/curves'?"),
        (f'report-table("{MADE}/group")', f"did you mean '{MADE}/groups'?"),
        (f'data-table("{PEAKS}", ("strength",))', "strength_mpa'?"),
    ],
)
def test_an_unknown_key_is_named_with_its_line_and_a_near_key(odd, call, message):
    printed = refused(
        compiled, odd, '#include "parts/a.typ"', **{"parts/a.typ": f'#import "/masoncal.typ": *\n\n#{call}'}
    )
    assert printed.startswith("paper/parts/a.typ, line 3: there is no ") and message in printed
    assert call.split('"')[1] in printed and not (odd / "results/paper.pdf").exists()


def test_every_listed_key_can_be_cited(odd):
    with (odd / "results/keys.csv").open(encoding="utf-8") as file:
        listed = [row for row in csv.DictReader(file) if row["key"].startswith((MADE, "wind/"))]
    calls = []
    for row in listed:
        key = json.dumps(row["key"])
        if found := re.fullmatch(r"(.*?)/[<#].*>/(\w+)", row["key"]):
            key = f'"{found[1]}/" + rows("{found[1]}").first() + "/{found[2]}"'
        options = ', "origin", rows: "#1"' * (row["function"] == "data-table")
        calls.append(f"#{row['function']}({key}{options})")
    assert {row["function"] for row in listed} == {"value", "data-table", "report-table", "report-figure"}
    _, sources = compiled(odd, "\n".join(calls))
    assert f"{MADE}/curves.parquet" in sources and f"results/figures/{MADE}/curves.pdf" in sources


def test_the_paper_is_the_same_anywhere_and_its_files_are_inputs(odd, tmp_path, monkeypatch):
    compiled(odd, STARTING + '#read("notes/a {b}.txt")', **{"notes/a {b}.txt": "one"})
    moved = shutil.copytree(odd, tmp_path / "else where")
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    redo(moved, "paper")
    assert (moved / "results/paper.pdf").read_bytes() == (odd / "results/paper.pdf").read_bytes()
    record = load_record(odd, "paper")
    assert {"paper/notes/a {b}.txt", f"data/processed/{MADE}/acceptance.csv"} <= set(record.inputs)
    assert record.packages["typst"] and "synthetic" in record.origin
    assert Survey(make_plan(odd), Hasher(odd)).stale == set()
    for root, name in ((odd, "notes/a {b}.txt"), (moved, "new.typ")):
        write(root / "paper", {name: "two"})
        assert Survey(make_plan(root), Hasher(root)).stale == {"paper"}


@pytest.mark.parametrize("path", ["../config/config.yaml", "/config/config.yaml", ".hidden"])
def test_a_manuscript_reads_only_what_is_recorded(odd, path):
    write(odd, {"config/config.yaml": "format: 1\n", "paper/.hidden": "x"})
    printed = refused(compiled, odd, f'#read("{path}")')
    assert printed.startswith("paper/main.typ, line 2: ") and "copy it into paper/" in printed


@pytest.mark.skipif(os.name != "posix", reason="links need a privilege elsewhere")
def test_a_link_out_of_the_folder_is_refused(odd):
    write(odd, {"paper/main.typ": ""})
    (odd / "paper/data.csv").symlink_to(odd / f"data/processed/{PEAKS}.csv")
    assert "paper/data.csv: this link leads out" in refused(redo, odd, "paper")


def test_a_package_is_refused_before_typst_starts(odd, monkeypatch):
    monkeypatch.delattr(typst, "Compiler")
    printed = refused(compiled, odd, '// #import "@preview/old:0.1.0"\n#import "@preview/greet:1.0.0": hello')
    assert "line 3: no package is fetched" in printed and "old" not in printed


def test_a_package_that_was_copied_in_is_used(odd):
    manifest = '[package]\nname = "greet"\nversion = "1.0.0"\nentrypoint = "lib.typ"\n'
    files = {"typst.toml": manifest, "lib.typ": "#let hello = [Hello there]"}
    files = {f"packages/local/greet/1.0.0/{name}": text for name, text in files.items()}
    assert compiled(odd, '#import "@local/greet:1.0.0": hello\n#hello', **files)[0] == "Hello there"


def test_warnings_name_their_line(odd, capsys):
    compiled(odd, '#set text(font: "Arial")\n#datetime.today().year()')
    printed = capsys.readouterr().err
    assert "line 2: unknown font family: arial" in printed and "line 3: today is 1970-01-01" in printed


def test_the_starting_manuscript_follows_the_study(tmp_path):
    write(tmp_path, {"config/config.yaml": "format: 1\n"})
    assert "paper" not in make_plan(tmp_path).jobs
    assert "no results yet" in compiled(tmp_path, STARTING)[0]
    write(tmp_path / "data/raw/compression/first", specimens([12.25, 12.5, 13.5]))
    edit_config(tmp_path, lambda config: config.update(report={"language": "es"}))
    text = " ".join(pages(compute(tmp_path, report=True) / "results/paper.pdf"))
    assert "12.75" in text and "Fuentes de los números" in text


def test_a_broken_manuscript_fails_only_its_own_job(odd):
    write(odd, {"paper/main.typ": "Fine.\n#value(", "paper/{a}.txt": ""})
    (odd / "results/results.xlsx").unlink()
    printed = masoncal("run", odd, status=1)
    assert "paper/main.typ, line 2: unclosed delimiter" in printed and "Failed: paper." in printed
    assert (odd / "results/results.xlsx").exists() and (odd / "results/report.html").exists()


def test_the_examples_paper_gives_its_tables_numbers_and_follows_a_new_batch(example, tmp_path):
    text = " ".join(pages(example / "results/paper.pdf"))
    m = table(example, "cyclic/cruz-1995/parameters.csv").set_index("parameter").loc["m"]
    assert f"{m.value:.3f} (95% interval {m.ci_low:.3f} to {m.ci_high:.3f})" in text
    assert "[no value]" not in text and "[invalid]" not in text
    tested = sum(len(table(example, f"compression/{batch.name}/specimens.csv")) for batch in (example / RAW).iterdir())
    assert f"testsnumber{tested}(s)" in tight(text)
    study = shutil.copytree(example, tmp_path / "study")
    write(study / RAW / "added", specimens([12.25, 12.5, 13.5]))
    redo(study, "compression/added", "publish/compression/added", "paper")
    text = tight(" ".join(pages(study / "results/paper.pdf")))
    assert f"testsnumber{tested + 3}(sd)" in text and "addedunit3(d)12.8(d)" in text
