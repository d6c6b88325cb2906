"""verify, trace, diff and export."""

import hashlib
import json
import re
import shutil
import subprocess
import zipfile

import numpy as np
import openpyxl
import pytest
from rocrate.rocrate import ROCrate
from support import ROOT, edit_config, masoncal, need, outputs, record, replace_text, specimens, table, write

from masoncal.provenance.record import load_record, load_records


def test_each_output_is_recorded_with_its_digest_and_no_absolute_path(example):
    records, files = load_records(example), outputs(example)
    recorded = {path: digest for each in records.values() for path, digest in each.outputs.items()}
    assert recorded == {
        path: hashlib.sha256(content).hexdigest() for path, content in files.items() if "provenance" not in path
    }
    raw = {path.relative_to(example).as_posix() for path in (example / "data/raw").rglob("*") if path.is_file()}
    assert raw <= {path for each in records.values() for path in each.inputs}
    assert all((example / path).read_bytes() == (ROOT / path).read_bytes() for path in raw)
    assert not [
        name for name, content in files.items() if str(example).encode() in content or str(ROOT).encode() in content
    ]
    sampling = records["probability/medellin-published"]
    assert (
        sampling.seeds == {"sobol": 1}
        and "inferred" in sampling.origin
        and {"numpy", "scipy"} <= set(sampling.packages)
    )
    assert records["compression/synthetic-blocks"].corrections["syn10-01"]


@pytest.mark.parametrize(
    ("path", "message"),
    [
        ("data/raw/compression/blocks/s1.csv", "input changed"),
        ("data/raw/compression/blocks/batch.yaml", "input is new"),
        ("data/processed/walls/panel/predictions.csv", "output changed"),
        ("data/processed/walls/panel/extra.csv", "no job wrote this file"),
        ("data/processed/provenance/walls/panel.json", "the record was altered"),
    ],
)
def test_verify_names_what_was_altered(study, path, message):
    assert "Verified" in masoncal("verify", study)
    old = (study / path).read_bytes() if (study / path).exists() else b"1"
    (study / path).write_bytes(old.replace(b"1", b"2"))
    assert f"{path}: {message}" in masoncal("verify", study, status=1)


def test_verify_notices_a_setting_and_a_deleted_record(study):
    edit_config(study, lambda config: config["walls"]["panel"].update(axial_load_kn=10))
    (study / "data/processed/provenance/compression/other.json").unlink()
    printed = masoncal("verify", study, status=1)
    assert "config/config.yaml: the settings of walls/panel changed" in printed and "other.json: missing" in printed


def test_a_record_cannot_make_a_run_delete_other_files(study):
    forged = load_record(study, "compression/other")
    forged.outputs = {"data/processed/../raw/compression/other/s0.csv": "0", "config/config.yaml": "0"}
    (study / "data/processed/provenance/compression/other.json").write_bytes(forged.to_bytes())
    masoncal("run", study, "--no-report")
    assert all((study / path).exists() for path in forged.outputs)


def test_trace_follows_a_file_and_a_parameter(example):
    results = example / "data/processed/collapse/blocks-boundary-wall/results.csv"
    whole = masoncal("trace", results)
    assert "syn30-01.csv" in whole and "data/raw/wind/medellin-2017/stations.csv" in whole and "cruz" not in whole
    modulus = masoncal("trace", results, "--parameter", "E_m")
    assert modulus.count("data/raw/compression/synthetic-blocks/syn10-") == 60
    assert "in series" in modulus and "syn30" not in modulus and "stations.csv" not in modulus
    assert "cruz-1995/IT.csv" in masoncal(
        "trace", "predictions.csv", "m", cwd=example / "data/processed/walls/blocks-calibrated"
    )
    assert "syn10-01.csv" in masoncal("trace", example / "results/report.html")
    assert "use one of" in masoncal("trace", results, "colour", status=1)
    assert "it is an input" in masoncal("trace", example / "data/raw/cyclic/cruz-1995/AT.csv", status=1)


def test_trace_says_when_a_file_has_changed_since(study):
    write(study, {"data/raw/compression/blocks/s1.csv": record(30)})
    assert "CHANGED" in masoncal("trace", study / "data/processed/walls/panel/predictions.csv", "E_m", status=1)


def test_diff_says_what_a_new_batch_changed_and_whether_a_verdict_flipped(study, tmp_path):
    later = shutil.copytree(study, tmp_path / "later")
    assert "No verdict flipped" in masoncal("diff", study, later)
    write(later / "data/raw/compression/weak", specimens([2, 2.2, 2.4]))
    edit_config(later, lambda config: config["materials"]["blocks"].update(batch="weak"))
    masoncal("run", later, "--no-report")
    printed = masoncal("diff", study, later)
    for expected in [
        "added data/raw/compression/weak/s0.csv",
        "materials.blocks.batch: ['blocks'] -> ['weak']",
        "changed materials/blocks strength_mpa",
        "walls/panel verdict: irreparable -> fails",
        "1 verdict flipped",
        "Software: no changes",
    ]:
        assert expected in printed


def validate(crate):
    python = ROOT / ".venv/validator/bin/python"
    need(python.exists(), "roc-validator is not installed; `make test` installs it")
    done = subprocess.run([python, ROOT / "tests/validate_crate.py", crate], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_the_validator_passes_our_crate_and_not_a_broken_one(tiny, tmp_path):
    write(tiny, {"data/raw/compression/b/fotos/año 1 #2 (50%).jpg": b"jpeg"})
    masoncal("export", tiny, "--crate", tmp_path / "study.zip")
    found = validate(tmp_path / "study.zip")
    assert found["passed"] and found["checks"] > 40
    zipfile.ZipFile(tmp_path / "study.zip").extractall(tmp_path / "broken")
    replace_text(tmp_path / "broken/ro-crate-metadata.json", '"instrument"', '"agent"')
    assert not validate(tmp_path / "broken")["passed"]


def test_the_crate_opens_verifies_and_reruns_to_the_same_bytes(example, tmp_path):
    """The rerun is clean, in another folder and on one core, so this is also the test of reproducibility."""
    masoncal("export", example, "--crate", tmp_path / "study.zip")
    assert validate(tmp_path / "study.zip")["issues"] == []
    crate = ROCrate(tmp_path / "study.zip")
    assert crate.root_dataset["conformsTo"].id.startswith("https://w3id.org/ro/wfrun/process/")
    action = crate.get("#collapse/medellin-published")
    assert action.type == "CreateAction" and action["instrument"]["name"] == "masoncal"
    assert "config/config.yaml" in [file.id for file in action["object"]] and action["result"]
    unpacked = tmp_path / "unpacked"
    zipfile.ZipFile(tmp_path / "study.zip").extractall(unpacked)
    assert json.loads((unpacked / "ro-crate-metadata.json").read_bytes())["@graph"]
    masoncal("verify", unpacked)
    assert "Nothing to do" in masoncal("run", unpacked)
    for folder in ("data/processed", "results"):
        shutil.rmtree(unpacked / folder)
    masoncal("run", unpacked, "--", "--cores", "1")
    rerun, original = outputs(unpacked), outputs(example)
    assert [name for name in {*rerun, *original} if rerun.get(name) != original.get(name)] == []


def test_a_study_that_does_not_verify_is_not_exported(study, tmp_path):
    assert "among the study's data" in masoncal("export", study, "--crate", study / "data/raw/x.zip", status=1)
    write(study, {"data/raw/compression/blocks/s1.csv": record(30)})
    assert "input changed" in masoncal("export", study, "--crate", tmp_path / "x.zip", status=1)
    assert not (tmp_path / "x.zip").exists()


BATCH = "data/raw/compression/b"
MATERIAL = "data/processed/materials/mat/parameters.csv"


def test_an_excluded_specimens_file_is_hashed_and_need_not_exist(tiny):
    file = tiny / BATCH / "s3.csv"
    assert f"excluded s3: dropped on the floor; {BATCH}/s3.csv  sha256:" in masoncal("trace", tiny / MATERIAL, "E_m")
    file.write_text("junk")
    assert "s3.csv: input changed" in masoncal("verify", tiny, status=1)
    file.unlink()
    masoncal("run", tiny, "--no-report")
    masoncal("verify", tiny)
    file.write_text("found later")
    assert "s3.csv: input is new" in masoncal("verify", tiny, status=1)


@pytest.mark.parametrize(
    ("path", "old", "new"),
    [
        ("config/config.yaml", "5000", "6000"),
        ("data/processed/compression/b/specimens.csv", "s1,", "s9,"),
        ("data/processed/compression/b/fits.csv", "s1,", "s9,"),
        ("data/processed/provenance/compression/b.json", '"measured"', '"stated"'),
        (f"{BATCH}/specimens.csv", "floor", "ground"),
        (f"{BATCH}/s3.csv", "0.000000", "0.000001"),
    ],
)
def test_trace_fails_whenever_its_chain_no_longer_matches(tiny, path, old, new):
    replace_text(tiny / path, old, new)
    for arguments in ([], ["-p", "E_m"], ["-p", "joint_mm"]):
        assert path in masoncal("trace", tiny / MATERIAL, *arguments, status=1)


def test_trace_passes_over_a_change_outside_its_chain(study):
    write(study, {"data/raw/compression/other/s0.csv": record(25)})
    masoncal("trace", study / "data/processed/walls/panel/verdict.csv", "E_m")


def quoted(printed, file):
    """The numbers and the text of the lines that trace quotes from the file, after its heading."""
    block = re.search(rf" {file}:\n((?: +(?:\d+ \| .*|…)\n?)+)", printed)[1]
    return {int(number): text for number, text in re.findall(r"(\d+) \| (.*)", block)[1:]}


def test_the_lines_that_trace_quotes_give_the_value(tiny):
    """A preamble and Windows line ends must not shift their numbers."""
    lines = ["Press 2", "", *record(9, 3, 0.006, readings=120).splitlines()]
    write(tiny, {f"{BATCH}/s1.csv": "\r\n".join(lines)})
    masoncal("run", tiny, "--no-report")
    stored = tiny / "data/processed/compression/b/specimens.csv"
    (peak,) = quoted(masoncal("trace", stored, "peak_load_kn", "--row", "s1"), "s1.csv").items()
    assert peak == (104, lines[103]) and float(peak[1].split(",")[0]) == 90

    printed = masoncal("trace", tiny / MATERIAL, "E_m", "--row", "s1")
    assert quoted(printed, "specimens.csv") == {3: "s1,s1.csv,100,10000,190,"} and "s0" not in printed
    chord = quoted(printed, "s1.csv")
    assert all(text == lines[number - 1] for number, text in chord.items()) and len(chord) < 30
    load, shortening = np.array([text.split(",") for text in chord.values()], dtype=float).T
    low, high = np.interp([0.05 * 90, 0.33 * 90], load, shortening / 100, left=np.nan, right=np.nan)
    modulus = table(tiny, "compression/b/specimens.csv").modulus_mpa[1]
    assert 0.28 * 9 / (high - low) == pytest.approx(modulus, rel=2e-3)
    assert "did you mean 's1'" in masoncal("trace", stored, "E_m", "--row", "s11", status=1)


def test_trace_reaches_a_walls_extremes_and_a_stations_gust(study):
    wall = (study / "data/raw/cyclic/cruz-1995/AT.csv").read_text().splitlines()
    lines = quoted(masoncal("trace", study / "data/processed/walls/panel/verdict.csv", "m", "--row", "AT"), "AT.csv")
    assert len(lines) > 3 and all(text == wall[number - 1] for number, text in lines.items())

    gusts = [6, 7, 9, 11, 14, 12, 10, 8]
    rows = "".join(f"2020-01-01 {hour:02}:00,{gust}\n" for hour, gust in enumerate(gusts))
    sheet = "station,file,latitude,longitude\nroof,roof.csv,6.2,-75.5\n"
    settings = {"sites": {"yard": {"latitude": 6.21, "longitude": -75.5}}}
    files = {"roof.csv": "time,gust_ms\n" + rows, "stations.csv": sheet, "batch.yaml": settings}
    write(study / "data/raw/wind/storm", files)
    masoncal("run", study, "--no-report")
    printed = masoncal("trace", study / "data/processed/wind/storm/stations.csv", "peak_gust_ms", "--row", "roof")
    assert quoted(printed, "roof.csv") == {6: "2020-01-01 04:00,14"} and "under 'gust_ms'" in printed


def test_diff_names_the_cell_before_and_after_the_run(tiny):
    masoncal("keep", "signed", tiny)
    replace_text(tiny / BATCH / "specimens.csv", "s1.csv,100,10000", "s1.csv,100,9500")
    replace_text(tiny / BATCH / "s2.csv", "\n100.000000,", "\n100.500000,")
    replace_text(tiny / "config/config.yaml", "5000", "6000")
    edits = [
        "s1, net_area_mm2: 10000 -> 9500",
        "the record of s2",
        "line 202: 100.000000,",
        "modulus_mpa: 5000.0 -> 6000.0",
    ]
    unrun = masoncal("diff", "signed", tiny)
    assert unrun.startswith("NOT YET RUN") and "out of date" in unrun.splitlines()[-1]
    masoncal("run", tiny, "--no-report")
    printed = masoncal("diff", "signed", tiny)
    assert all(edit in unrun and edit in printed for edit in edits) and "NOT YET RUN" not in printed
    assert "9500 -> 10000" in masoncal("diff", tiny, "signed")
    assert masoncal("diff", "run-1", "run-2", cwd=tiny) == masoncal("diff", "signed", "run-2", "--study", tiny)
    assert "neither" in masoncal("diff", "singed", tiny, status=2)


def test_diff_reads_a_workbook_and_tells_rows_that_came_and_went(tiny):
    def save(*rows):
        book = openpyxl.Workbook()
        for row in (["specimen", "file", "gauge length (mm)", "net area (cm2)", "height_mm"], *rows):
            book.active.append(row)
        book.save(tiny / BATCH / "specimens.xlsx")

    (tiny / BATCH / "specimens.csv").unlink()
    save(["s0", "s0.csv", 100, 100, 190], ["s1", "s1.csv", 100, 100, 190])
    masoncal("run", tiny, "--no-report")
    save(["s2", "s2.csv", 100, 100, 190], ["s0", "s0.csv", 100, 98, 190])
    printed = masoncal("diff", "run-2", tiny)
    assert all(t in printed for t in ("s0, net area (cm2): 100 -> 98", "removed the row of s1", "added the row of s2"))


def test_diff_names_only_the_cells_that_were_edited_in_excluded_rows(tiny):
    replace_text(tiny / BATCH / "specimens.csv", "s1.csv,100,10000,190,", "s1.csv,100,10000,190,cracked")
    replace_text(tiny / BATCH / "specimens.csv", "s3.csv,100,10000", "s3.csv,100,9000")
    edits = re.findall(r"(?m)^ {6}(.*)", masoncal("diff", "run-1", tiny))
    assert edits == ["s1, exclude: empty -> cracked", "s3, net_area_mm2: 10000 -> 9000"]


def test_trace_names_the_worksheet(tiny):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, strength in (("s0", 8), ("s1", 9)):
        heading, *rows = (line.split(",") for line in record(strength).splitlines())
        sheet = book.create_sheet(name)
        for row in (heading, *(list(map(float, row)) for row in rows)):
            sheet.append(row)
        replace_text(tiny / BATCH / "specimens.csv", f"{name}.csv", "both.xlsx")
    book.save(tiny / BATCH / "both.xlsx")
    masoncal("run", tiny, "--no-report")
    printed = masoncal("trace", tiny / "data/processed/compression/b/specimens.csv", "strength_mpa")
    assert "= 8, from line 202 of 's0' under 'load_kn'" in printed and "= 9, from line 202 of 's1'" in printed
