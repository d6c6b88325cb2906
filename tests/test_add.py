"""`masoncal add`, on folders as laboratories leave them."""

import os
import shutil
import unicodedata
from pathlib import Path

import pandas as pd
import pytest
import yaml
from click.testing import CliRunner
from resaving import xlsx
from support import PROTOCOL, compute, masoncal, path, plastic, record, refused, table, write
from weather import SERVICES, series, zipped

from masoncal.cli import add as add_command
from masoncal.cli import main
from masoncal.records.sheets.columns import kind_named
from masoncal.study.adding import copying
from masoncal.study.adding.draft import Options
from masoncal.study.adding.folder import safe_name
from masoncal.study.adding.recognition import kind_by_content
from masoncal.study.adding.survey import survey
from masoncal.study.layout import STATE
from masoncal.study.scaffold import create_study

SIZES = "Net area,100,cm2\nGauge length,100,mm\n\n"
MOVES = path(PROTOCOL, 10)
LOOPS = "force_kn,displacement_mm\n" + "".join(f"{f:.3f},{d:.3f}\n" for f, d in zip(plastic(MOVES), MOVES, strict=True))
WALL = "Height,2,m\nLength,2,m\nThickness,150,mm\nAxial load,100,kN\n\n" + LOOPS
STATION = "Latitude: 6.2\nLongitude: -75.6\n\n" + series().to_csv(index=False)


def block(strength=10.0, above=SIZES):
    return above + record(strength, readings=60)


def snapshot(folder):
    files = (each for each in folder.rglob("*") if STATE.partition("/")[0] not in each.parts)
    return {each.relative_to(folder).as_posix(): each.is_file() and each.read_bytes() for each in files}


@pytest.fixture
def root(tmp_path):
    create_study(tmp_path / "study", example=False)
    return tmp_path / "study"


@pytest.fixture
def add(tmp_path, root):
    """Adds a folder with these files, and checks that the folder, and after a refusal the study, are unchanged."""

    def add(files, *options, status=0, folder=tmp_path / "b"):
        folder.mkdir(exist_ok=True)
        write(folder, files)
        before = snapshot(folder), snapshot(root)
        done = CliRunner().invoke(main, ["add", str(folder), str(root), *map(str, options)], catch_exceptions=False)
        assert done.exit_code == status, done.output
        assert root.is_relative_to(folder) or snapshot(folder) == before[0]
        assert not status or snapshot(root) == before[1]
        return done.output

    return add


def sheet(root, name="compression/b/specimens.csv"):
    return pd.read_csv(root / "data/raw" / name, dtype=str, keep_default_na=False)


def strengths(root, batch="b"):
    found = table(compute(root), f"compression/{batch}/specimens.csv")
    return dict(zip(found.specimen, found.strength_mpa.round(3), strict=True))


def test_three_commands_lead_from_a_folder_to_a_report(tmp_path):
    files = {
        f"{i}.csv": block(9 + i, f"Probeta: Ñ{i}\nÁrea neta: {100 * i} cm²\nBase de medida: 10 cm\n") for i in (1, 2)
    }
    write(tmp_path / "exports", files)
    assert "masoncal add" in masoncal("init", "s", cwd=tmp_path)
    printed = masoncal("add", "exports", "s", cwd=tmp_path)
    assert "net_area_mm2 = 20000, from 'Área neta 200 cm²' (line 2)" in printed and "Nothing is left" in printed
    masoncal("run", "s", cwd=tmp_path)
    assert table(tmp_path / "s", "compression/exports/specimens.csv").strength_mpa.tolist() == pytest.approx([10, 5.5])
    assert "Ñ2" in (tmp_path / "s/results/report.html").read_text(encoding="utf-8")


def test_the_cells_listed_are_exactly_those_that_stop_a_run(add, root):
    printed = add(
        {
            "B1.csv": block(),
            "B2.csv": block(11, "Gauge length,100,mm\n"),
            "B3.csv": block(12, "Net area,100,cm2\n"),
            "B4.csv": block(13, "Net area,100,cm2\n").replace("deformation", "stroke"),
            "B5.csv": block(14, "Prism\n" + SIZES),
            "B10.csv": block(15, "").replace("load_kn,deformation_mm", "stress_mpa,strain_pct"),
        }
    )
    left = {("gauge_length_mm", 4): "100", ("net_area_mm2", 3): "10000", ("kind", 6): "prism", ("height_mm", 5): "100"}
    listed = printed.partition("Left to fill in specimens.csv:\n")[2].partition("\n\n")[0].splitlines()
    assert [line.partition(":")[0].strip() for line in listed] == [f"{column}, line {line}" for column, line in left]
    drafted = sheet(root)
    for spared in (*left, None):
        filled = drafted.copy()
        for (column, line), value in left.items():
            filled.loc[line - 2, column] = value if (column, line) != spared else drafted.loc[line - 2, column]
        filled.to_csv(root / "data/raw/compression/b/specimens.csv", index=False)
        if spared:
            assert f"specimens.csv, line {spared[1]}" in refused(compute, root)
    assert strengths(root) == {"B1": 10, "B2": 11, "B3": 12, "B4": 13, "B5": 14, "B10": 150}


def test_a_folder_of_mixed_kinds_becomes_a_batch_of_each(add, root):
    pushed = WALL.replace(LOOPS, "force_kn,displacement_mm\n" + "".join(f"{min(i, 9) * 4},{i}\n" for i in range(20)))
    assert "Nothing is left" in add({"B1.csv": block(), "W1.csv": WALL, "W2.csv": pushed, "roof.csv": STATION})
    assert strengths(root) == {"B1": 10}
    assert table(root, "cyclic/b/walls.csv").peak_force_pos_kn.tolist() == pytest.approx([40, 36])
    assert table(root, "wind/b/stations.csv").iloc[0][["station", "latitude"]].tolist() == ["roof", 6.2]
    assert "roof.csv: a wind record" in add({}, "--name", "c", "--kind", "cyclic")


def test_files_that_are_no_records_are_named_and_left(add, root, tmp_path):
    others = {
        "photos/B1.JPG": b"\xff\xd8\xff\x00",
        "report.pdf": b"%PDF-1.4",
        "desktop.ini": "[.ShellClassInfo]",
        "~$results.xlsx": b"\x00",
        "notes.txt": "The load was raised slowly.\n",
        "empty.csv": "",
        "method.zp2": b"\x01\x02\x03",
        "results.xlsx": xlsx([["Specimen", "Load (kN)", "Height (mm)"], *([f"B{i}", 100 + i, 190] for i in range(9))]),
        "peaks.csv": "No,Max load (kN),Deformation (mm)\n" + "".join(f"{i},{100 + i},0.4\n" for i in range(9)),
        "sizes.csv": "No;Carga (kN);Altura (mm)\n" + "".join(f"{i};{100 + i};190\n" for i in range(9)),
        "two.zip": zipped({"a.csv": block(), "b.csv": block()}),
    }
    printed = add({"B1.csv": block(), **others})
    not_copied = printed.partition("Not copied")[2].partition("\n\n")[0]
    assert all(name in not_copied for name in others)
    assert set(snapshot(root / "data/raw/compression/b")) == {"B1.csv", "specimens.csv", "batch.yaml", "added.log"}
    assert not_copied in (root / "data/raw/compression/b/added.log").read_text(encoding="utf-8")


def test_readings_under_no_known_heading_get_a_row_that_stops_the_run(add, root):
    bare = record().partition("\n")[2]
    assert "--kind" in add({"B2.txt": bare}, status=1)
    assert "Left to settle" in add({"B1.csv": block()})
    assert sheet(root).file.tolist() == ["B1.csv", "B2.txt"] and "B2.txt" in refused(compute, root)


def test_names_that_a_system_or_a_spreadsheet_would_change(add, root):
    names = ["=1+1.csv", "-5.csv", "@a", "007.csv", "1.10", "1.1", "3E5.csv", "1-2.csv", "TRUE.csv", "a.csv", "A.csv"]
    names += ["Ñ.csv", unicodedata.normalize("NFD", "Ñ.csv"), "con.csv", "aux/x.csv", "a:b?.csv", "x.csv ", "Mean.csv"]
    names += ["specimens.csv", 'a,"b";c.csv', "D/s.csv", "d/s.csv", "ñ" * 120 + ".csv", os.fsdecode(b"\xf1.csv")]
    assert "Nothing is left" in add({name: block(5 + number) for number, name in enumerate(names)})
    assert sorted(strengths(root).values()) == list(range(5, 5 + len(names)))
    drafted = sheet(root)
    for cell in (*drafted.specimen, *drafted.file):
        assert cell[0] not in "=+-@" and pd.isna(pd.to_numeric(cell, errors="coerce")) and cell not in ("1-2", "TRUE")
    written = list(snapshot(root / "data/raw/compression/b"))
    assert len({name.casefold() for name in written}) == len(written)
    assert all(unicodedata.is_normalized("NFC", name) for name in written)
    assert {"_con.csv", "_aux/x.csv", "a_b_.csv", "specimens (2).csv"} <= set(written)


def test_a_name_that_several_files_give_is_the_machines(add, root):
    printed = add({f"{name}/run.csv": block(above=f"Specimen: Specimen 1\n{SIZES}") for name in ("P", "Q")})
    assert "P/run.csv and 1 more give the name 'Specimen 1'" in printed
    assert sheet(root).specimen.tolist() == ["P", "Q"]


def test_a_batch_is_never_overwritten(add, root, tmp_path):
    add({"B1.csv": block()}, folder=tmp_path / unicodedata.normalize("NFD", "Año"))
    assert os.listdir(root / "data/raw/compression") == ["Año"]  # noqa: PTH208
    for name in ("Año", "AÑO", unicodedata.normalize("NFD", "año")):
        assert "has this batch already" in add({"B2.csv": block(), "W.csv": WALL}, "--name", name, status=1)
    for name in ("../x", "NUL", "", ".x", "a{b}", "Thumbs.db"):
        assert "cannot be called" in add({}, "--name", name, status=1)


@pytest.mark.parametrize("error", [KeyboardInterrupt(), OSError(28, "No space left on device")])
@pytest.mark.parametrize("step", ["_write", "refuse_existing"])
def test_a_failure_in_the_second_batch_leaves_neither(add, monkeypatch, error, step):
    real = getattr(copying, step)

    def fail_on_walls(first, second):
        if "cyclic" in f"{first} {getattr(second, 'kind', '')}":
            raise error
        real(first, second)

    monkeypatch.setattr(copying, step, fail_on_walls)
    add({"B1.csv": block(), "W1.csv": WALL}, status=1)
    monkeypatch.undo()
    assert "Nothing is left" in add({})


def test_a_file_that_changes_while_it_is_read_is_refused(root, tmp_path):
    found = survey(write(tmp_path / "b", {"B1.csv": block()}), root, Options())
    write(tmp_path / "b", {"B1.csv": block(11)})
    assert "changed while" in refused(copying.write_batches, root, found.drafts)
    assert not snapshot(root / "data/raw/compression")


def test_a_dry_run_writes_nothing(add, root):
    before = sorted(root.rglob("*"))
    assert "net_area_mm2 = 10000" in add({"B1.csv": block()}, "--dry-run") and sorted(root.rglob("*")) == before


def test_a_folders_own_sheet_and_settings_are_kept(add, root):
    own = {
        "specimens.csv": "specimen;file;net_area_mm2;gauge_length_mm\nA;raw\\a.txt;20000;100\n",
        "batch.yaml": '# ours\ncolumns: {load: "#1", deformation: "#2"}\nunits: {load: kN, deformation: mm}\n',
        "raw/a.txt": record().partition("\n")[2],
        "raw/b.txt": record(11).partition("\n")[2],
    }
    printed = add(own)
    assert "Nothing is left" in printed and "raw/b.txt is copied, but the sheet does not name it" in printed
    assert all((root / "data/raw/compression/b" / name).read_text() == text for name, text in own.items())
    assert strengths(root) == {"A": 5}
    printed = add({"specimens.csv": "specimen,file,gauge_length_mm\nA,raw/a.txt,100\n"}, "--name", "c")
    assert "line 2: the specimen has no area" in printed and "Nothing is left" not in printed
    assert "batch.yaml, line 1" in add({"batch.yaml": "colums: {}\n"}, "--name", "d", status=1)


def test_a_long_sheet_is_no_record(add, root):
    rows = "".join(f"{i},{100 + i},10000,190\n" for i in range(600))
    assert "unchanged" in add({"specimens.csv": f"specimen,peak_load_kn,net_area_mm2,height_mm\n{rows}"}, "--dry-run")


def test_a_table_of_results_can_be_the_sheet(add, root, tmp_path):
    results = {"results.csv": "Probeta,Carga máxima (kN),Área neta (cm2)\nA,300,300\nB,330,300\n"}
    assert "--sheet" in add(results, status=1)
    add({}, "--sheet", tmp_path / "b/results.csv")
    assert strengths(root) == {"A": 10, "B": 11}


def test_folders_in_and_around_the_study(add, root, tmp_path):
    assert "empty" in add({}, status=1)
    assert "the study itself" in add({}, folder=root, status=1)
    add({"B1.csv": block()}, folder=root / "incoming")
    assert "already in the study" in add({}, folder=root / "data/raw/compression/incoming", status=1)
    assert "study: a study" in add({"B2.csv": block(11)}, "--name", "around", folder=tmp_path)
    assert strengths(root, "around") == {"B2": 11}
    assert "batch by itself" in add({"x/specimens.csv": "specimen,file\nA,a.csv\n", "x/a.csv": block()}, status=1)


def test_links_and_what_is_no_ordinary_file(add, root, tmp_path):
    folder = write(tmp_path, {"far.csv": block(), "b/B2.csv": block(11)}) / "b"
    for name, target in {"B1.csv": tmp_path / "far.csv", "loop": folder, "gone.csv": tmp_path / "gone"}.items():
        (folder / name).symlink_to(target)
    os.mkfifo(folder / "pipe.csv")
    printed = add({})
    assert all(said in printed for said in ("B1.csv is a link", "loop: a link", "gone.csv: a link", "pipe.csv: not"))
    (tmp_path / "far.csv").unlink()
    assert strengths(root) == {"B1": 10, "B2": 11}


def test_what_batch_yaml_takes_from_the_files(add, root):
    printed = add({f"B{i}.csv": block(9 + i, f"# synthetic data\nGross area,160,cm2\n{SIZES}") for i in (1, 2)})
    settings = yaml.safe_load((root / "data/raw/compression/b/batch.yaml").read_bytes())
    assert settings == {"origin": "synthetic", "net_area_ratio": 0.625} and "every net_area_mm2 drafted" in printed


def test_a_name_with_a_dot_in_its_middle_is_kept():
    assert safe_name("Mix 1.5 from the plant") == "Mix 1.5 from the plant"
    assert safe_name("x" * 100 + ".csv") == "x" * 86 + ".csv"


def test_a_thousand_files(add, root):
    printed = add({f"B{i}.csv": f"Net area,{10000 + i},mm2\n{record(readings=10)}" for i in range(1000)})
    assert "gauge_length_mm, lines 2-1001: " in printed and len(printed.splitlines()) < 50
    assert sheet(root).net_area_mm2.tolist() == [str(10000 + i) for i in range(1000)]


def test_each_weather_service_is_recognised_with_its_position(add, root):
    add({f"{name}.txt".replace(":", "-"): content for name, (content, *_) in SERVICES.items()})
    drafted = sheet(root, "wind/b/stations.csv").set_index("file")
    for name, (_, _, is_placed) in SERVICES.items():
        positions = drafted.loc[[f"{name}.txt".replace(":", "-")], ["latitude", "longitude"]].to_numpy().tolist()
        assert (["50.5", "8.5"] if is_placed else ["", ""]) in positions, name


def test_a_position_is_not_drafted_for_a_station_that_moved_nor_for_several_at_once(add, root):
    moved = series().assign(latitude=[6.2] * 90 + [6.21] * 90, longitude=-75.6).to_csv(index=False)
    both = pd.concat([series().assign(station=name) for name in ("01", "02")]).to_csv(index=False)
    german = "Geogr. Breite: 50,5\nGeogr. Länge: 8,5\n" + series().to_csv(index=False, sep=";")
    add({"a.csv": moved, "b.csv": f"Latitude: 6.3\nLongitude: -75.5\n\n{both}", "c.csv": german})
    drafted = sheet(root, "wind/b/stations.csv")
    assert drafted.station.tolist() == ["a", "01", "02", "c"] and drafted.latitude.tolist() == ["", "?", "?", "50.5"]
    assert "line 3, 'latitude'" in refused(compute, root)


def test_kinds_that_their_units_alone_would_mistake():
    weather = series().assign(**{"pressure (kPa)": 85.0, "rain (mm)": 0.0}).to_csv(index=False)
    idle = "Time (ms),Load (kN),Load 2 (kN),LVDT (mm)\n" + "".join(f"{i},{i},{(-1) ** i / 99},{i}\n" for i in range(99))
    drift = "force_kn,drift_pct\n" + "".join(f"{i},{i / 50}\n" for i in range(50))
    assert [kind_by_content(text.encode()) for text in (weather, idle, drift)] == ["wind", "compression", "cyclic"]


def test_the_command_offers_only_kinds_that_the_sheet_knows():
    assert all(kind_named(kind) == kind for kind in add_command._SPECIMEN_KINDS)


def test_real_cylinders(add, root, records, tmp_path):
    folder = Path(shutil.copytree(records / "compression/cylinders-failure", tmp_path / "real"))
    assert "diameter_mm, lines 2-8" in add({}, "--dry-run", folder=folder)
    assert "Nothing is left" in add({}, "--length-unit", "mm", folder=folder)
    found = table(compute(root), "compression/real/specimens.csv")
    assert found.peak_load_kn.tolist() == pytest.approx([210, 410, 387, 416, 444, 441, 439], abs=1)
    assert found.strength_mpa[1:4].mean() == pytest.approx(52.8, abs=0.06)  # the laboratory's own, for that mix


def test_real_preambles_that_contradict_themselves(add, root, records):
    printed = add({}, "--name", "b", "--kind", "cylinder", folder=records / "compression/cylinders-awkward")
    assert "would make the density" in printed and sheet(root).height_mm.tolist() == ["", "100.3", ""]


def test_real_walls(add, root, records):
    add({}, "--name", "b", folder=records / "cyclic/stone-walls")
    expected = pd.read_csv(records / "cyclic/stone-walls/expected.csv")
    assert set(sheet(root, "cyclic/b/walls.csv").file) == set(expected.file)
