"""A size is drafted only if its file states it beyond doubt. Each expected value is worked from the text by hand."""

import io

import numpy as np
import pytest
from nptdms import ChannelObject, GroupObject, RootObject, TdmsWriter
from resaving import WORKBOOKS, workbook
from support import curve, record

from masoncal.settings.batch import BATCH_MODELS
from masoncal.study.adding.draft import Options
from masoncal.study.adding.laboratory import laboratory_rows

LOOPS = "force_kn,displacement_mm\n" + "".join(f"{s * 10 * i},{s * i}\n" for i in range(1, 6) for s in (1, -1))
READINGS = record(readings=40)  # to 100 kN
CELLS = [["load_kn", "deformation_mm"], *([10 * s, 100 * e] for s, e in zip(*curve(readings=40), strict=True))]


def rows_of(raw, kind="compression", **options):
    raw = raw.encode() if isinstance(raw, str) else raw
    stated = Options(kind=options.pop("specimen", None), **options)
    rows, problems = laboratory_rows(raw, "a.csv", kind, BATCH_MODELS[kind](), stated, "exports")
    assert not problems
    return rows


def sizes(row):
    return {name.rpartition("_")[0]: float(text) for name, text in row.cells.items() if name != "kind"}


def drafted(preamble, delimiter=",", decimal=".", **options):
    (row,) = rows_of(f"{preamble}\n\n{READINGS.replace(',', delimiter).replace('.', decimal)}", **options)
    return row


@pytest.mark.parametrize(
    ("preamble", "delimiter", "decimal", "expected"),
    [
        ("Net area,32800,mm2\nGauge length,190,mm", ",", ".", {"net_area": 32800, "gauge_length": 190}),
        ("# Net area: 328 cm²\n# Gauge length = 0.19 m", ",", ".", {"net_area": 32800, "gauge_length": 190}),
        ("net_area_mm2,32800\ngauge_length_mm,190", ",", ".", {"net_area": 32800, "gauge_length": 190}),
        ("Área neta (cm²);328,5\nLongitud de medida (cm);19", ";", ",", {"net_area": 32850, "gauge_length": 190}),
        ("Nettofläche [mm²]:\t32.800\nMesslänge L0\tmm\t190,5", "\t", ",", {"net_area": 32800, "gauge_length": 190.5}),
        ("Net area: 32 800 mm^2", ";", ".", {"net_area": 32800}),
        ('Net area,"32,800",mm2', ",", ".", {"net_area": 32800}),
        ("Gross area,54600,mm2\nNet area,32800,mm2", ",", ".", {"net_area": 32800}),
        ("Diameter 4 in\nHeight 8 in", " ", ".", {"diameter": 101.6, "height": 203.2}),
        ("Durchmesser d0;98,7;mm\nLänge;301,2;mm", ";", ",", {"diameter": 98.7, "height": 301.2}),
        ("Diameter: 99.125 mm; Height H: 200 mm", "\t", ".", {"diameter": 99.125, "height": 200}),
        ("Nominal diameter,100,mm\nMeasured diameter,98.7,mm", ",", ".", {"diameter": 98.7}),
        ("Platen diameter,300,mm\nSpecimen diameter,98.7,mm", ",", ".", {"diameter": 98.7}),
        ("[Platen]\nDiameter=300 mm\n[Specimen]\nDiameter=98.7 mm", ",", ".", {"diameter": 98.7}),
        (
            'Specimen properties : Anvil height,"200,5",mm\nSpecimen properties : Final anvil height,"198,0",mm\n'
            'Specimen properties : Diameter,"100,0",mm\nSpecimen properties : Area,"7854,0",mm^2',
            ",",
            ".",
            {"diameter": 100, "height": 200.5},
        ),
        ("Specimen,Net area,Height\n,(cm2),(mm)\nB1,328,190", ",", ".", {"net_area": 32800, "height": 190}),
        ("Largo;39;cm\nAncho;14;cm\nAlto;19;cm", ";", ",", {"length": 390, "width": 140, "height": 190}),
        (",Net area (cm2)\nNominal,330\nMeasured,328", ",", ".", {"net_area": 32800}),
        ("Type,cube\nArea,2500,mm2", ",", ".", {"net_area": 2500}),
        ("Type,block\nDiameter,0,mm\nNet area,32800,mm2", ",", ".", {"net_area": 32800}),
    ],
)
def test_what_is_stated_plainly_is_drafted_in_the_sheets_units(preamble, delimiter, decimal, expected):
    row = drafted(preamble, delimiter, decimal)
    assert sizes(row) == pytest.approx(expected)
    assert all("line" in row.sources[name] for name in row.cells if name != "kind")


@pytest.mark.parametrize(
    ("preamble", "why"),
    [
        ("Area,54600,mm2", "gross or net"),
        ("Área bruta: 546 cm2", "not the net area"),
        ("Net area,328", "no unit"),
        ("Net area,328,mm", "is not in mm2"),
        ("Net area,50,sq in", "known unit"),
        ("Net area (cm2),32800,mm2", "two units"),
        ("Net area (x100 mm2),328", "may not be"),
        ("Net area,32,800,mm2", "not one number"),
        ("Net area: 328,5 cm2", "not one number"),
        ("Net area: 32.800 mm2", "decimals or thousands"),
        ('Net area,"150,000",mm2', "decimals or thousands"),
        ("Net area: 320-330 cm2", "not one number"),
        ("Net area: ~330 cm2", "not one number"),
        ("Net area: 330 cm2 (nominal)", "not one number"),
        ("Net area,330,cm2,nominal", "not one number"),
        ("Net area,330,cm2\nNet area,310,cm2", "differs from"),
        ("Net area,0,mm2", "default"),
        ("Net area,100,mm2", "default"),
        ("Net area,200,mm2", "500 MPa"),
        ("Net area,54600,mm2\nGross area,32800,mm2", "do not fit"),
        ("Net area,80000,mm2\nLength,390,mm\nWidth,140,mm\nHeight,190,mm", "do not fit"),
        ("Nominal diameter,100,mm", "may not be"),
        ("Final diameter,100,mm", "may not be"),
        ("Nominal sizes\nDiameter,100,mm", "may not be"),
        ("[Platen]\n\nDiameter,100,mm", "may not be"),
        (",Diameter (mm)\nNominal,100", "may not be"),
        ("Diameter,100,mm\nInner diameter,50,mm", "hollow"),
        ("Specimen: B2\n\nSpecimen,Net area (mm2)\nB1,32800", "another of the file's records"),
        ("Control,Diameter (mm)\nLimit,100", "does not state"),
        ("Piston 2: diameter 100 mm", "may not be"),
        ("Diameter 1,100,mm\nDiameter 2,101,mm", "not one number"),
        ("Diameter,1.000,mm", "decimals or thousands"),
        ("Diameter,100,mm\nArea,10000,mm2", "do not fit"),
        ("Diameter,100,mm\nWidth,100,mm", "different shapes"),
        ("Diameter,100,mm\nGeometry,Rectangular", "may not be round"),
        ("Cube test\nDiameter,100,mm", "may not be round"),
        ("Diameter,100,mm\nHeight,100,mm\nMass [g],5400", "6,875 kg/m³"),
        ("Dimensions: 390 x 140 x 190 mm", "which side is which"),
        ("Specimen,Net area (mm2)\nB1,32800\nB2,31000", "another of the file's records"),
    ],
)
def test_what_is_in_doubt_is_left_empty_with_the_reason(preamble, why):
    row = drafted(preamble)
    assert not {"net_area", "diameter"} & sizes(row).keys()
    assert {"net_area_mm2", "diameter_mm"} & row.left.keys()
    assert why in " ".join([*row.left.values(), *row.withheld.values()])


@pytest.mark.parametrize(
    ("preamble", "expected"),
    [
        ("Altura;400;mm\nLongitud medida;390;mm", {"height": 400}),
        ("Gauge length H;100;mm\nGauge length V;200;mm", {}),
        ("Diameter;100;mm\nLength L0;100;mm", {"diameter": 100}),
        ("Strain gauge\nLength;60;mm\n\nSpecimen\nDiameter;100;mm", {"diameter": 100}),
        ("Extensometer\nGauge length;150;mm", {"gauge_length": 150}),
        ("Face shell\nThickness;32;mm\n\nHeight;190;mm\nLength;390;mm", {"height": 190, "length": 390}),
        ("Type;prism\nHeight;400;mm\nMortar\nThickness;12;mm", {"height": 400}),
        ("Tolerances\nHeight;15;mm", {}),
    ],
)
def test_the_size_of_a_gauge_or_of_a_part_is_not_the_specimens(preamble, expected):
    assert sizes(drafted(preamble, ";")) == expected


@pytest.mark.parametrize("title", ["Footing", "Zapata", "Confinamiento"])
def test_the_size_of_what_stands_round_a_wall_is_not_the_walls(title):
    (row,) = rows_of(f"{title}\nHeight,400,mm\nLength,3000,mm\n\n{LOOPS}", "cyclic")
    assert not row.cells and "may not be" in row.left["height_mm"]


@pytest.mark.parametrize(
    ("line", "expected"), [("# SYNTHETIC", True), ("Origin,synthetic", True), ("Fibres,synthetic", False)]
)
def test_a_file_may_call_itself_synthetic_in_one_word(line, expected):
    assert drafted(f"Operator,A\n{line}\nHeight,190,mm").is_synthetic == expected


def test_the_user_can_state_what_the_file_leaves_open():
    assert sizes(drafted("Diameter,9.87\nHeight,200,mm", length_unit="cm")) == {"diameter": 98.7, "height": 200}
    assert sizes(drafted("Area,328", length_unit="cm", area_is_net=True)) == {"net_area": 32800}
    assert not sizes(drafted("Gross area,546,cm2", area_is_net=True))


def test_sides_that_could_be_along_the_load_are_not_drafted():
    assert not sizes(drafted("Length,190,mm\nWidth,390,mm\nThickness,140,mm"))
    assert sizes(drafted("Length,390,mm\nWidth,150,mm\nThickness,140,mm\nHeight,190,mm")).keys() == {"length", "height"}


def test_a_gauge_length_is_not_drafted_for_a_stroke_nor_beyond_the_height():
    (row,) = rows_of("Gauge length,50,mm\nNet area,100,cm2\n" + READINGS.replace("deformation", "stroke"))
    assert sizes(row) == {"net_area": 10000} and list(row.left) == ["height_mm"]
    assert not sizes(drafted("Gauge length,500,mm\nHeight,190,mm"))


def test_a_size_after_the_readings_can_only_contradict():
    for above in ("", "Net area,328,cm2\n"):
        (row,) = rows_of(f"{above}{READINGS}\nNet area: 300 cm2\n")
        assert not row.cells


@pytest.mark.parametrize(
    ("preamble", "kind"),
    [
        ("Net area,328,cm2", None),
        ("Tipo de probeta: murete", "prism"),
        ("Diameter,100,mm", "cylinder"),
        ("Bohrkern\nDurchmesser,100,mm", "core"),
        ("Ensayo de prismas", "?"),
        ("Tracción diagonal\nTipo: murete", "?"),
        ("Splitting test\nDiameter,100,mm", "?"),
        ("Diameter,10,mm\nNet area,328,cm2", "?"),
    ],
)
def test_a_kind_is_drafted_only_if_it_is_stated(preamble, kind):
    row = drafted(preamble)
    assert row.cells.get("kind") == kind and ("kind" in row.left) == (kind == "?")


def test_a_gauge_across_the_load_or_a_span_may_mean_another_formula():
    panel = "".join(f"{line},{line.partition(',')[2]}\n" for line in READINGS.splitlines()[1:])
    (row,) = rows_of(f"Net area,100,cm2\nload_kn,vertical_mm,horizontal_mm\n{panel}")
    assert row.cells["kind"] == drafted("Net area,100,cm2\nSupport span,600,mm").cells["kind"] == "?"


def test_a_panel_and_a_wallette_need_their_own_sizes():
    panel = drafted("Test type: diagonal\nLength,1.2,m\nHeight,1.2,m")
    assert panel.cells["kind"] == "diagonal" and list(panel.left) == ["thickness_mm"]
    wallette = drafted("Outer span,600,mm\nInner span,0,mm\nWidth,400,mm\nThickness,90,mm", specimen="flexure_bed")
    assert sizes(wallette) == {"outer_span": 600, "inner_span": 0, "width": 400, "thickness": 90} and not wallette.left


def test_each_of_a_files_records_takes_only_its_own_sizes():
    each = rows_of("".join(f"Specimen,B{i}\nNet area,{300 + i},cm2\n{READINGS}\n" for i in (1, 2, 3)))
    assert [(r.name, r.record, sizes(r)) for r in each] == [
        (f"B{i}", i, {"net_area": 30000 + 100 * i}) for i in (1, 2, 3)
    ]
    first = f"Net area,301,cm2\n{READINGS}\n{READINGS}"
    closing = f"{READINGS}\nNet area: 301 cm2\n\n{READINGS}\nNet area: 302 cm2\n"
    beside = "Net area,301,cm2\n" + "".join(f"{line},{line}\n" for line in READINGS.splitlines())
    for text in (first, closing, f"Net area: 300 cm2\n{closing}", beside):
        assert [sizes(row) for row in rows_of(text)] == [{}, {}]


@pytest.mark.parametrize("style", WORKBOOKS)
def test_a_workbooks_preamble(style):
    (row,) = rows_of(WORKBOOKS[style]([["Probe", 7], ["Durchmesser", 98.125, "mm"], [""], *CELLS]))
    assert (row.name, sizes(row)) == ("7", {"diameter": 98.125})


def test_a_worksheet_of_results_gives_each_record_the_row_with_its_name():
    results = [["", "Nettofläche", "Höhe"], ["", "mm²", "mm"], ["B", 31000, 191], ["A", 32000, 190]]
    rows = rows_of(workbook(("Ergebnisse", results), ("A", CELLS), ("B", CELLS), ("C", CELLS)))
    assert [(row.name, sizes(row)) for row in rows] == [
        ("A", {"net_area": 32000, "height": 190}),
        ("B", {"net_area": 31000, "height": 191}),
        ("C", {}),
    ]


def test_the_properties_of_a_tdms_file():
    load, move = np.array(CELLS[1:]).T
    buffer = io.BytesIO()
    with TdmsWriter(buffer) as writer:
        channels = [ChannelObject("g", "load_kn", load), ChannelObject("g", "lvdt_mm", move)]
        writer.write_segment([RootObject({"Sample": "C4"}), GroupObject("g", {"Diameter (cm)": 9.9}), *channels])
    (row,) = rows_of(buffer.getvalue())
    assert (row.name, sizes(row)) == ("C4", {"diameter": 99})


def test_a_walls_sizes_and_load():
    text = "Muro,M1\nAltura,2.4,m\nLongitud,300,cm\nEspesor,120,mm\nCarga axial,{}\n\n" + LOOPS
    (row,) = rows_of(text.format("10,tf"), "cyclic")
    assert sizes(row) == pytest.approx({"height": 2400, "length": 3000, "thickness": 120, "axial_load": 98.0665})
    assert not rows_of("Bricks\nLength,390,mm\nThickness,140,mm\n\n" + LOOPS, "cyclic")[0].cells
    for unclear in ("10,t", "10", "0.5,MPa", "-100,kN", "1.200,kN"):
        assert list(rows_of(text.format(unclear), "cyclic")[0].left) == ["axial_load_kn"]
