"""Each batch's certificate, and the workbook."""

import csv
import hashlib
import re
import shutil
import subprocess

import openpyxl
import pytest
from documents import ODD_NAMES, ODD_REASON, pages, redo, sheet
from PIL import Image
from pypdf import PdfReader
from support import compute, need, plastic, refused, write
from support import path as protocol

from masoncal.exports import workbook
from masoncal.report.certificate.form import RULED_ROWS
from masoncal.study.plan import make_plan

CONFIG = "config/config.yaml"


def certificate(root, name):
    return " ".join(pages(root / f"results/certificates/{name}.pdf"))


def test_batches_of_one_name_get_a_folder_for_each_kind(computed):
    folder = computed / "results/certificates"
    found = {path.relative_to(folder).as_posix() for path in folder.rglob("*.pdf")}
    assert found == {"peaks.pdf", "close.pdf", "made.pdf", "storm.pdf", "compression/twin.pdf", "cyclic/Twin.pdf"}
    assert "Specimens 1; in doubt: 0" in certificate(computed, "compression/twin")
    walls = certificate(computed, "cyclic/Twin")
    assert "W1 Peak force (kN) 81.50" in walls and "W2 Peak force (kN) invalid" in walls


def test_a_certificate_gives_the_verdict_the_doubts_and_the_exclusions(computed):
    text = certificate(computed, "peaks")
    # The mean of 10.0 to 10.6 is 10.3, which four digits would not tell from the 10.3001 that is specified.
    assert "g (unit): does not meet its strength 10.3000 MPa, against 10.3001 specified." in text
    assert "9; in doubt: 1; excluded: 1" in text and "there are no curves" in text and "Signature" in text
    assert "impossible_strength huge:" in text and "987654" not in text
    assert f"out {ODD_REASON}" in text and "SYNTHETIC" not in text
    for name in ODD_NAMES:
        assert name.replace("中", "[U+4E2D]") in text


def test_a_doubt_of_a_group_is_listed_without_a_specified_strength(computed):
    text = certificate(computed, "compression/twin")
    assert "too_few_for_standard" in text.rpartition("Doubts")[2] and "None was found" not in text


def test_a_strength_just_short_of_its_limit_is_nowhere_printed_as_the_limit(computed):
    text = certificate(computed, "close")
    assert "Strength (MPa) 1 9.9996" in text and "#3 modulus 10000 100.0 9.9996" in text and "10.00" not in text


def test_a_group_with_a_relations_name_keeps_its_doubts(computed):
    assert "modulus: NSR-10 D.3.8 asks for 5 specimens" in certificate(computed, "close")


def test_a_record_in_the_wrong_unit_certifies_no_force(tmp_path):
    moves = protocol([2, -2, 5, -5, 0], 10)
    loops = [["displacement_mm", "force_kn"], *zip(moves, 100 * plastic(moves), strict=True)]
    walls = "wall,height_mm,length_mm,thickness_mm,axial_load_kn,masonry_strength_mpa,file\nW,2000,2000,200,100,5,a.csv"
    write(tmp_path / "data/raw/cyclic/w", {"walls.csv": walls, "a.csv": sheet(loops)})
    redo(tmp_path, "cyclic/w", "publish/cyclic/w", "certificates/w")
    assert "W" + " invalid" * 6 in certificate(tmp_path, "w")


def test_synthetic_data_is_marked_on_every_page(computed):
    each = pages(computed / "results/certificates/made.pdf")
    assert len(each) > 1 and all("SYNTHETIC DATA" in page for page in each)
    assert "certifies no material" in each[0] and "Stress against strain" in " ".join(each)


def test_the_examples_walls_are_certified_without_their_predictions(example):
    text = certificate(example, "cruz-1995")
    assert "BT 64.8 58.5" in text and "Records: 1–9 / 9" in text and "not declared as this laboratory" in text
    assert "apacity" not in text


def test_rejected_readings_are_counted(computed):
    assert re.search(r"set aside Station Reason Count 007 \D+ 1 ", certificate(computed, "storm"))


def test_sha256sum_gives_the_digest_from_the_raw_files(computed):
    need(shutil.which("sha256sum"), "sha256sum is not installed")
    files = sorted(path.relative_to(computed).as_posix() for path in (computed / "data/raw/compression/made").iterdir())
    listed = subprocess.run(["sha256sum", *files], cwd=computed, capture_output=True, check=True).stdout
    assert listed == (computed / "results/certificates/made.sha256").read_bytes()
    assert all(hashlib.sha256(listed).hexdigest() in page for page in pages(computed / "results/certificates/made.pdf"))


def test_the_heading_is_the_certificates_own_setting(odd):
    before = make_plan(odd).jobs
    laboratory = {"name": "*Lab* #1", "signatory": "<name>", "logo": "logo.png", "paper_size": "letter"}
    write(odd, {CONFIG: {"laboratory": laboratory, "certificates": {"peaks": {"number": "007", "client": "$a$"}}}})
    assert "there is no image config/logo.png" in refused(make_plan, odd)
    write(odd, {"config/logo.png": b"no image"})
    assert refused(redo, odd, "certificates/peaks").startswith("config/logo.png: ")
    Image.new("RGB", (20, 10)).save(odd / "config/logo.png")
    changed = {name for name, job in make_plan(odd).jobs.items() if job != before[name]}
    assert changed == {name for name in before if name.startswith("certificates/")}
    redo(odd, "certificates/peaks", "certificates/made")
    text, first = certificate(odd, "peaks"), PdfReader(odd / "results/certificates/peaks.pdf").pages[0]
    assert all(part in text for part in ("*Lab* #1", "<name>", "No. 007", "Client $a$"))
    assert (first.mediabox.width, len(first.images)) == (612, 1) and "Client" not in certificate(odd, "made")


@pytest.mark.parametrize(("key", "message"), [("peeks", "did you mean 'peaks'?"), ("wind/peaks", "no such batch")])
def test_particulars_must_name_a_batch(odd, key, message):
    assert message in refused(make_plan, write(odd, {CONFIG: {"certificates": {key: {"client": "x"}}}}))


def test_particulars_must_not_name_two(odd):
    shutil.copytree(odd / "data/raw/wind/storm", odd / "data/raw/wind/peaks")
    printed = refused(make_plan, write(odd, {CONFIG: {"certificates": {"peaks": {}}}}))
    assert "write compression/peaks or wind/peaks" in printed


def test_a_spanish_certificate(odd):
    write(odd, {CONFIG: {"report": {"language": "es"}}})
    redo(odd, "publish/compression/made", "certificates/made")
    text = certificate(odd, "made")
    assert "DATOS SINTÉTICOS" in text and "Firma" in text
    assert not re.search(r"\b(the|of|and|Specimens?|Strength)\b", text)


def test_a_large_batch_lists_every_specimen(tmp_path):
    rows = [[f"P{index:04}", 100 + index % 13, 10000, f"lot {index % 20}"] for index in range(RULED_ROWS + 100)]
    files = {"specimens.csv": sheet([["specimen", "peak_load_kn", "net_area_mm2", "group"], *rows])}
    write(tmp_path / "data/raw/compression/b", files | {"batch.yaml": {"specified_strength_mpa": 20}})
    text = certificate(compute(tmp_path, report=True), "b")
    assert re.findall(r"(P\d{4}) lot \d+ 10000 (\d+)", text) == [(name, str(load)) for name, load, *_ in rows]
    assert "That do not: 20." in text


def test_the_bytes_are_the_same_on_every_run(computed, odd, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    redo(odd, "certificates/made", "workbook")
    for path in ("results/certificates/made.pdf", "results/results.xlsx"):
        assert (odd / path).read_bytes() == (computed / path).read_bytes()


def sheets(root):
    book = openpyxl.load_workbook(root / "results/results.xlsx")
    assert not any(cell.data_type == "f" or cell.hyperlink for each in book for row in each for cell in row)
    return {each.title: list(each.values) for each in book}


def test_the_workbook_holds_every_cell_of_every_table(computed):
    book, checked = sheets(computed), 0
    for path in (computed / "data/processed").glob("*/*/*.csv"):
        with path.open(encoding="utf-8", newline="") as file:
            _, *stored = csv.reader(file)
        rows = [row[1:] for row in book[f"{path.parts[-3]} {path.stem}"][1:] if row[0] == path.parent.name]
        for texts, cells in zip(stored, rows, strict=True):
            for text, cell in zip(texts, cells, strict=False):
                is_number = isinstance(cell, int | float) and not isinstance(cell, bool)
                assert float(text) == cell if is_number else text.removeprefix("'") == str("" if cell is None else cell)
                checked += 1
    assert checked > 1000 and len(book["compression curves"]) > 1000


def test_the_workbook_has_units_numbers_and_text(computed):
    book = sheets(computed)
    heading, *rows = book["compression specimens"]
    peaks = [dict(zip(heading, row, strict=True)) for row in rows if row[0] == "peaks"]
    assert [row["specimen"] for row in peaks[:7]] == ODD_NAMES and peaks[1]["strength_mpa (MPa)"] == 10.1
    units = {row[1]: row[-1] for row in book["compression parameters"]}
    assert (units["eps_b_slope_per_mpa"], units["n_b_coefficient_mpa"], units["modulus_ratio"]) == (
        "1/MPa",
        "MPa",
        None,
    )
    assert ("compression specimens", "peak_load_kn", "kN", "Peak load (kN)", "The greatest load") in book["Columns"]
    listed = [row[0] for row in book["Contents"]]
    assert set(list(book)[4:]) <= set(listed) and any("SYNTHETIC" in str(text) for text in listed)


def test_the_workbook_says_what_excels_limits_cost(odd, monkeypatch):
    whole = sheets(odd)["compression specimens"]
    monkeypatch.setattr(workbook, "SHEET_ROWS", 11)
    monkeypatch.setattr(workbook, "READINGS", 100)
    monkeypatch.setattr(workbook, "CELL_CHARACTERS", 90)
    write(odd, {CONFIG: {"report": {"title": "x"}}})
    redo(odd, "workbook")
    book = sheets(odd)
    assert book["compression specimens"] + book["compression specimens (2)"][1:] == whole
    remarks = {row[0]: row[2] for row in book["Contents"]}
    assert "part 2" in remarks["compression specimens (2)"] and "Left out" in remarks["compression curves"]
    assert "compression curves" not in book and any("Texts cut" in str(text) for text in remarks)
