"""What people type is read as meant, or refused with its line."""

import pytest
from resaving import ods_cells, workbook
from support import compute, masoncal, refused, specimens, table, write

from masoncal.records.sheets.sheet import read_sheet
from masoncal.settings.batch import BATCH_MODELS, ReadingSettings
from masoncal.settings.config import Config
from masoncal.settings.loading import Document
from masoncal.study.plan import make_plan

CONFIG = """materials:
  m: {strength_mpa: 3, modulus_mpa: 2250}
collapse:
  c:
    material: m
    analysis: {models: [rigid]}
    wind: {pressure_pa: 250, exposure: B}
    wall:
      length_m: 12
      height_m: 6
      thickness_mm: 150
      weight_pa: 2200
      supports: {left: free, right: free}
      section: {width_mm: 250, depth_mm: 150, steel_mm2: 284}
      concrete: {strength_mpa: 21}
      columns: [0, 4, 8, 12]
      beams: [3]
"""
HEAD = "specimen,file,gauge_length_mm,net_area_mm2"


def config(old="", new=""):
    return Document(CONFIG.replace(old, new).encode()).validate(Config)


def sheet(text, kind="compression", **settings):
    return read_sheet(text.encode() if isinstance(text, str) else text, kind, ReadingSettings(**settings))


@pytest.mark.parametrize(
    ("old", "new", "line", "remedy"),
    [
        ("pressure_pa: 250", "pressure_pa: 250,5", 7, "decimal point"),
        ("2250}", "2,250}", 2, "decimal point"),
        ("2250}", "2, 250}", 2, "decimal point"),
        ("2250}", "1,002,250.5}", 2, "decimal point"),
        ("height_m: 6", "height_m: 5,5", 10, "decimal point"),
        ("4, 8", "4,5, 8", 16, "decimals with a point"),
        ("[3]", "[{z_m: 2,5}]", 17, "decimal point"),
        ("right: free", "right: free, masonry_base:fixed", 13, "space after the colon"),
        ("{pressure_pa: 250", "{gust_ms:20, pressure_pa: 250", 7, "space after the colon"),
        ("height_m: 6", "height_m:6", 10, "space after the colon"),
        ("length_m: 12", "length_m:12", 9, "space after the colon"),
        ("beams: [3]", "beams:[3]", 17, "space after the colon"),
        ("concrete: {", "concrete:{", 15, "space after the colon"),
        ("right: free", "right: free, masonry_base fixed", 13, "`key: value`"),
        ("{left: free", "{fixed, left: free", 13, "`key: value`"),
    ],
)
def test_a_slip_in_yaml_is_refused_with_its_line(old, new, line, remedy):
    message = refused(config, old, new)
    assert f"line {line}" in message and remedy in message


def test_yaml_that_was_always_right_stays_right():
    for written in ("[0,4,8,12]", "[0, 4.0,8, 12]", "[0,\n        4,\n        8, 12,]"):
        assert config("[0, 4, 8, 12]", written) == config()
    text = b"source: https://example.org/a,b 10:30\nunits:\n"
    text += b"inferred: {area: measured once, then assumed, mortar: type S}"
    found = Document(text).validate(BATCH_MODELS["compression"])
    assert found.source.endswith("a,b 10:30") and found.inferred["area"] == "measured once, then assumed"
    assert "line 1" in refused(Document(b"origin:synthetic").validate, BATCH_MODELS["cyclic"])
    assert Document(b"a: &a {x: 1}\nb: &b {x: 2, y: 2}\nc: {<<: [*a, *b]}").content["c"] == {"x": "1", "y": "2"}


def test_a_list_of_two_that_may_be_one_number_is_doubted(tmp_path):
    compute(write(tmp_path, {"config/config.yaml": CONFIG.replace("[3]", "[2,5]")}))
    assert table(tmp_path, "collapse/c/verdict.csv").doubts[0] == "unclear_number"


BOMB = "a0: &a0 {x: 1}\n" + "".join(f"a{i}: &a{i} {{<<: [*a{i - 1}, *a{i - 1}, *a{i - 1}]}}\n" for i in range(1, 25))


@pytest.mark.parametrize(
    "text",
    ["a: &a\n  <<: *a", "&a {<<: [*a]}", "a: &a {b: {<<: *a}}", BOMB, "[" * 500_000, 'a: "\\UFFFFFFFF"'],
    ids=range(6),
)
def test_yaml_without_end_is_refused(text):
    assert "Remedy" in refused(Document, text.encode())


@pytest.mark.parametrize(
    "name",
    [
        "config/Config.yaml",
        "config/config.YAML",
        "config/config.yaml.txt",
        "config/confg.yml",
        "config/config (1).yaml",
        "config/settings.yaml",
        "config/config.txt",
        "config.yaml",
        "Config/config.yaml",
        "data/raw/compression/b/bach.yaml",
        "data/raw/compression/b/batch (1).yaml",
        "data/raw/compression/b/batch.ymal",
        "data/raw/compression/b/batch.txt",
        "data/raw/compression/b/lote.yaml",
    ],
)
def test_a_settings_file_whose_name_is_nearly_right(tmp_path, name):
    write(tmp_path / "data/raw/compression/b", specimens([10]))
    write(tmp_path, {name: "origin: synthetic\n" if name.startswith("data") else CONFIG})
    assert f"{name}: this file would not be read" in refused(make_plan, tmp_path)
    write(tmp_path, {"config/config.yaml": "", "data/raw/compression/b/batch.yaml": ""})
    assert [warning.partition(":")[0] for warning in make_plan(tmp_path).warnings] == [name]


def test_other_files_are_not_taken_for_settings(tmp_path):
    files = {"batch1.txt": "load_kn,lvdt_mm\n", "logger.yaml": "rate: 10\n", "batch.xlsx": "x"}
    write(tmp_path / "data/raw/compression/b", specimens([10]) | files)
    assert not make_plan(write(tmp_path, {"environment.yaml": "name: lab\n"})).warnings


@pytest.mark.parametrize(
    ("heading", "cell", "field"),
    [
        ("gruop", "A", "group"),
        ("Group name", "A", "group"),
        ("Grupos", "A", "group"),
        ("heigth_mm", "190", "height_mm"),
        ("thikness (cm)", "14", "thickness_mm"),
        ("recrod", "2", "record"),
        ("type", "prism\nb,f,100,100,hollow", "kind"),
        ("exclude_reason", "cracked", "exclude"),
        ("Reason for exclusion", "cracked", "exclude"),
        ("Motivo de exclusión", "fisurado", "exclude"),
        ("excluída", "trincado", "exclude"),
        ("Ausgeschlossen", "gerissen", "exclude"),
        ("Ausschlussgrund", "gerissen", "exclude"),
        ("Probenausschluss", "gerissen", "exclude"),
        ("include", "no", "exclude"),
        ("Descartado", "x", "exclude"),
        ("Rejected?", "yes", "exclude"),
    ],
)
def test_a_filled_column_that_was_meant_to_count(heading, cell, field):
    text = f"{HEAD},{heading}\na,f,100,100,{cell}\n"
    message = refused(sheet, text)
    assert f"line 1, '{heading}'" in message and f"`{field}`" in message
    assert sheet(text, ignore=[heading]).detected["unused_columns"] == [heading]
    assert sheet(f"{HEAD},{heading}\na,f,100,100,\n").detected["unused_columns"] == [heading]


def test_other_columns_are_read_as_meant_or_left_alone():
    found = sheet(f"{HEAD},Tipo,weight,Weight (kg),grout,Date,Notes,exclude\na,f,100,100,prisma,9,9,no,1,ok,\n")
    assert found.frame.kind[2] == "prism" and len(found.detected["unused_columns"]) == 5
    assert sheet(f"{HEAD},type\na,f,100,100,hollow\n").detected["unused_columns"] == ["type"]
    assert sheet("station,lat,lon,tz\na,1,1,UTC-5\n", "wind").frame.timezone[2] == "UTC-5"
    assert "speaks of exclusion" in refused(sheet, f"{HEAD},exclude,discarded\na,f,1,100,lost,\nb,f,1,100,,bent\n")


@pytest.mark.parametrize("reason", ["5", "25", "0.5", '"0,5"', "-3", "12%"])
def test_a_bare_number_is_no_reason(reason):
    (problem,) = sheet(f"{HEAD},exclude\na,f,100,100,{reason}\nb,f,100,100,2 cracks\n").problems
    assert problem.line == 2 and "is not a reason" in problem.cause


def test_a_merged_cell_holds_for_all_its_rows():
    content = [[*HEAD.split(","), "exclude"], ["a", "f", 1, 100, "dropped"], ["b", "f", 1, 100], ["c", "f", 1, 100]]
    as_ods = [[(str(cell), {"valuetype": "string"}) for cell in row] for row in content]
    as_ods[1][4][1]["numberrowsspanned"] = 2
    as_ods[2].append(("", None))
    for raw in (workbook(("A", content), change=lambda book: book["A"].merge_cells("E2:E3")), ods_cells(as_ods)):
        assert sheet(raw).frame.exclude.fillna("").tolist() == ["dropped", "dropped", ""]


def test_check_lists_all_that_it_ignores_and_the_doubts_about_cases(tmp_path):
    files = specimens([10, 11], extra={"colour": "grey"}) | {"photos/a.jpg": "x", "day 2/s9.csv": "x"}
    files["s1.csv"] = files["s1.csv"].replace("\n", ",20\n").replace(",20", ",room", 1)
    write(tmp_path / "data/raw/compression/b", files)
    write(
        tmp_path,
        {"data/raw/notes.txt": "x", "config/old.txt": "x", "config/config.yaml": CONFIG.replace("2200", "22000")},
    )
    printed = masoncal("check", tmp_path)
    for expected in [
        "the sheet: the columns 'colour'",
        "s1: the columns 'room'",
        "ignored: data/raw/compression/b/photos/a.jpg",
        "warning: data/raw/compression/b/day 2/s9.csv",
        "ignored: data/raw/notes.txt",
        "ignored: config/old.txt",
        "warning: collapse/c: implausible_weight",
        "2 warnings",
    ]:
        assert expected in printed
