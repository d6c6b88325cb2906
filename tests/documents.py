"""A small study of odd names and odd batches, for the tests of the paper, the certificates and the workbook."""

import csv
import io
import re
import unicodedata
from functools import cache

from pypdf import PdfReader
from support import compute, specimens, write

from masoncal.jobs.execution import execute
from masoncal.study.plan import make_plan

ODD_NAMES = ["007", "=1+1", '#panic("x") *b* $x$', "http://a.example/x", "<r>&x</r>", "A/1", "中 Ωж"]
ODD_REASON = "dropped // on the _floor_ @here"


def sheet(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


@cache
def odd_study(base):
    """`peaks` has strengths of 10.0 to 10.6 MPa, one that is impossible and one that is excluded."""
    root = base / "odd"
    peaks = [["specimen", "peak_load_kn", "net_area_mm2", "group", "exclude"]]
    peaks += [[name, 100 + index, 10000, "g", ""] for index, name in enumerate(ODD_NAMES)]
    peaks += [["huge", 987654, 10000, "h", ""], ["out", 90, 10000, "g", ODD_REASON]]
    walls = "wall,height_mm,length_mm,thickness_mm,axial_load_kn,masonry_strength_mpa,peak_force_kn\n"
    readings = "".join(f"2020-01-01 10:{minute:02},{999 if minute == 7 else 5 + minute % 7}\n" for minute in range(60))
    files = {
        "compression/peaks/specimens.csv": sheet(peaks),
        "compression/peaks/batch.yaml": {"specified_strength_mpa": {"g": 10.3001}},
        **{f"compression/made/{name}": text for name, text in specimens([8, 9, 10, 11, 12.5]).items()},
        "compression/made/batch.yaml": {"origin": "synthetic", "inferred": {"gauges": "Assumed."}},
        **{f"compression/twin/{name}": text for name, text in specimens([20]).items()},
        "compression/close/specimens.csv": "specimen,peak_load_kn,net_area_mm2,group\n#3,99.996,10000,modulus\n",
        "compression/close/batch.yaml": {"specified_strength_mpa": 10},
        "cyclic/Twin/walls.csv": walls + "W1,2000,2000,200,100,5,81.5\nW2,2000,2000,200,100,5,76543\n",
        "wind/storm/stations.csv": "station,latitude,longitude,file\n007,6.2,-75.5,a.csv\n",
        "wind/storm/a.csv": "time,gust_ms\n" + readings,
    }
    return compute(write(root, {f"data/raw/{path}": content for path, content in files.items()}), report=True)


def redo(root, *jobs):
    plan = make_plan(root)
    for job in jobs:
        execute(plan, job)


def pages(pdf):
    """The text of each page, on one line, without ligatures or the marks that only guide line breaks."""
    texts = (unicodedata.normalize("NFKC", page.extract_text()) for page in PdfReader(pdf).pages)
    return [" ".join(re.sub("[\u200b\u2060]", "", text).split()) for text in texts]
