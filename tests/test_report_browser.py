"""The report in a real browser: on a desktop, on a phone and in print."""

import copy
import io
import json
import re
import shutil
from contextlib import contextmanager
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader
from support import compute, edit_config, example_config, masoncal, need, specimens, write
from weather import AROUND, SITE, series

from masoncal.notes import SEVERITIES
from masoncal.provenance.moves import Move
from masoncal.report.document import render_report
from masoncal.settings.config import ReportSettings
from masoncal.study.baseline import Baseline

DESKTOP, PHONE = {"width": 1280, "height": 800}, {"width": 360, "height": 740}
PAPER = {"width": 703, "height": 1000}  # A4 within the page's margins
ANSWERS = ("#verdicts", "#doubts", "#changes", "#calibrated")
HOSTILE = ["<img src=x onerror=alert(1)>", "</td></details><b>n_b", '"><script>alert(1)</script>', "W" * 150]
OPEN_ALL = "document.querySelectorAll('details').forEach(each => each.open = true)"
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    path = shutil.which("chromium")
    need(path, "chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@contextmanager
def opened(browser, root, size=DESKTOP):
    """Whatever the test does with it, the page must complain of nothing and ask for no other file."""
    address, trouble = (root / "results/report.html").as_uri(), []
    page = browser.new_page(viewport=size)
    for event in ("console", "pageerror", "dialog"):
        page.on(event, trouble.append)
    page.on("request", lambda request: request.url.startswith((address, "data:")) or trouble.append(request.url))
    page.goto(address)
    yield page
    page.close()
    assert not trouble


def on_first_screen(page, selector):
    box = page.locator(selector).bounding_box()
    return box["y"] >= 0 and box["y"] + box["height"] <= page.viewport_size["height"]


def hostile_study(root):
    """In Spanish, with every kind of verdict and plot, and a name that is markup wherever a name can go."""
    files = specimens([8, 9, 10, 11, 12, 14], extra={"group": HOSTILE[0]})
    for index, name in enumerate(HOSTILE[1:]):
        quoted = name.replace('"', '""')
        files["specimens.csv"] = files["specimens.csv"].replace(f"\ns{index},", f'\n"{quoted}",')
    files["batch.yaml"] = {"specified_strength_mpa": 12, "source": HOSTILE[2], "inferred": {HOSTILE[1]: HOSTILE[3]}}
    write(root / "data/raw/compression/blocks", files)
    write(root / "data/raw/compression/more", specimens([9, 10, 11], extra={"group": HOSTILE[0]}))
    records = [series({90: (3.6, 48), 20: (3, 300)} if index == 4 else {9: (4, 7 + index)}) for index in range(5)]
    files = {f"s{index}.csv": record.to_csv(index=False) for index, record in enumerate(records)}
    rows = [f"s{index},{HOSTILE[0]},{north},{east},s{index}.csv" for index, (north, east, _) in enumerate(AROUND)]
    files["stations.csv"] = "\n".join(["station,name,latitude,longitude,file", *rows])
    write(root / "data/raw/wind/storm", files | {"batch.yaml": {"sites": {HOSTILE[1]: SITE["sites"]["wall"]}}})
    example = example_config()
    fence = example["collapse"]["blocks-boundary-wall"] | {"material": "m", "analysis": {"models": ["rigid"]}}
    fence["wind"] = fence["wind"] | {"event": "storm", "site": HOSTILE[1]}
    panel = {"material": "m", "height_mm": 2400, "length_mm": 2800, "thickness_mm": 140, "axial_load_kn": 120}
    config = {
        "report": {"language": "es", "title": HOSTILE[2]},
        "pools": {"both": {"batches": ["blocks", "more"]}},
        "materials": {"m": {"strength_mpa": 6, "unit_material": "concrete"}},
        "walls": {"panel": panel | {"forces_kn": [20, -20]}},
        "collapse": {"fence": {key: fence[key] for key in ("material", "wind", "wall", "analysis")}},
    }
    return write(root, {"config/config.yaml": config})


@pytest.fixture(scope="module")
def hostile(tmp_path_factory):
    """It was kept, and then its wall was loaded until it failed."""
    root = compute(hostile_study(tmp_path_factory.mktemp("hostile")))
    masoncal("keep", "firmado", root)
    edit_config(root, lambda config: config["walls"]["panel"].update(forces_kn=[20, -900]))
    return compute(root, report=True)


def crowded(source, root, language):
    """The source's sections ten times over, under long names, with hundreds of changes."""
    folder = source / "data/processed"
    sections = [json.loads(path.read_bytes()) for path in sorted((folder / "sections").rglob("*.json"))]
    records = [json.loads((folder / f"provenance/{each['job']}.json").read_bytes()) for each in sections]
    for index in range(9):
        for section in copy.deepcopy([each for each in sections if "~" not in each["job"] and "/" in each["job"]]):
            upstream = next(record for record in records if record["job"] == section["job"])
            section["job"] += f"~{index} of the north wing's second floor, as it was built"
            section["blocks"] = {part: [] for part in section["blocks"]}
            sections.append(section)
            records.append(upstream | {"job": section["job"]})
    moves = [Move(each["job"], (), "verdict", True, "stands", "mixed") for each in reversed(sections)]
    baseline = Baseline("handed in to the client, with the second batch of prisms", "2026-01-31", moves)
    page = render_report(ReportSettings(language=language), sections, records, baseline, lambda _: "data:image/png,")
    return write(root, {"results/report.html": page})


def test_the_first_screen_holds_the_examples_answers(browser, example):
    with opened(browser, example) as page:
        assert all(on_first_screen(page, selector) for selector in ANSWERS)
        rows = page.locator("#verdicts .row:not(.head)").all_inner_texts()
        assert len(rows) == 4 + 3 + 3 and all(re.search(r"[+−×]\d", row) for row in rows)
        assert "It may" in rows[0] and "wall.section" in rows[0] and "synthetic" not in rows[0]
        assert "so it may fail" in page.inner_text("#doubts") and "NSR-10's table" not in page.inner_text("#doubts")
        assert "masoncal keep NAME" in page.inner_text("#changes")
        assert "m = 0.931" in page.inner_text("#calibrated")
        assert page.evaluate("document.documentElement.scrollHeight") < 3 * DESKTOP["height"]
        assert not page.locator(".badge", has_text="inferred").count()
        basis = page.locator(
            ".section:has(h3:text-is('Collapse under wind: blocks-tested-wall')) .basis"
        ).text_content()
        assert all(name in basis for name in ("synthetic-wallettes", "wind.exposure", "Poisson's ratio", "sites.wall"))


@pytest.mark.parametrize("language", ["en", "es"])
def test_the_first_screen_holds_the_answers_of_a_crowded_study(browser, example, hostile, tmp_path, language):
    root = crowded({"en": example, "es": hostile}[language], tmp_path, language)
    with opened(browser, root) as page:
        assert all(on_first_screen(page, selector) for selector in ANSWERS) and not page.evaluate(OVERFLOW)
        assert page.locator("#verdicts [role=rowheader]").count() >= 40
    with opened(browser, root, PHONE) as page:
        assert on_first_screen(page, ".digest") and not page.evaluate(OVERFLOW)


def test_a_phone_starts_with_the_count_of_each_answer(browser, example):
    with opened(browser, example, PHONE) as page:
        assert on_first_screen(page, ".digest")
        digest = " ".join(page.inner_text(".digest").split())
        assert "Does it fall? It may: 1 No: 3" in digest and "Fails: 1 Repairable: 2" in digest


@pytest.mark.parametrize("size", [DESKTOP, {"width": 800, "height": 1000}, PHONE], ids=["desktop", "tablet", "phone"])
def test_nothing_overflows_and_every_picture_loads(browser, example, hostile, size):
    for root in (example, hostile):
        with opened(browser, root, size) as page:
            assert not page.evaluate(OVERFLOW)
            page.evaluate(OPEN_ALL)
            assert not page.evaluate(OVERFLOW)
            widths = page.evaluate("[...document.images].map(image => image.naturalWidth)")
            assert len(widths) > 20 and all(widths)


def test_a_link_opens_what_it_leads_to(browser, example):
    with opened(browser, example) as page:
        for link, heading in [
            ("#verdicts a:text-is('blocks-tested')", "In-plane wall: blocks-tested"),
            (".section[open] .basis a:text-is('Material: synthetic-prisms')", "Material: synthetic-prisms"),
        ]:
            title = f"h3:text-is('{heading}')"
            body = page.locator(f".section:has({title}) > .body")
            assert not body.is_visible()
            page.click(link)
            assert body.is_visible() and on_first_screen(page, title)
            assert page.locator(title).bounding_box()["y"] >= page.locator("nav").bounding_box()["height"]
        body.locator(".lineage").click()
        assert on_first_screen(page, ":target") and page.inner_text(":target").startswith("materials/synthetic-prisms")


def test_a_banner_after_the_body_tag_is_not_covered(browser, hostile, tmp_path):
    report = (hostile / "results/report.html").read_text(encoding="utf-8")
    assert report.count("<body>") == 1
    write(tmp_path, {"results/report.html": report.replace("<body>", "<body><div id=banner>Outdated</div>")})
    with opened(browser, tmp_path) as page:
        assert on_first_screen(page, "#banner")
        page.click("#banner", timeout=2000)  # which fails if another element lies over it


def test_hostile_names_stay_text_and_the_changes_are_told(browser, hostile):
    with opened(browser, hostile) as page:
        changes = page.inner_text("#changes")
        assert "firmado" in changes and "reparable → falla" in changes.splitlines()[1]
        assert "cambiaría el veredicto" in page.inner_text("#doubts")
        page.evaluate(OPEN_ALL)
        text = page.inner_text("body")
        assert all(name in text for name in HOSTILE) and page.title() == HOSTILE[2]
        assert not page.locator("script, b, img:not([src^='data:'])").count()


def test_a_doubted_gust_that_would_crack_the_wall_leaves_no_plain_no(browser, hostile):
    with opened(browser, hostile) as page:
        falls, cracks, _ = page.locator("#verdicts .row:has(a:text-is('fence')) .answer").all_inner_texts()
        assert "En duda" in falls and "En duda" in cracks


def test_a_spanish_report_has_no_english(browser, hostile):
    """Names of files, commands and flags are set as code, and stay as they are typed."""
    with opened(browser, hostile) as page:
        page.evaluate(OPEN_ALL + "; document.querySelectorAll('code').forEach(each => each.remove())")
        texts = [page.inner_text("main").replace(HOSTILE[1], "")]
    texts += [PdfReader(path).pages[0].extract_text() for path in hostile.glob("results/figures/**/*.pdf")]
    texts += [" ".join(ElementTree.parse(path).getroot().itertext()) for path in hostile.glob("results/**/*.svg")]
    text = " ".join(texts)
    assert "Ráfaga (m/s)" in text and "rechazadas" in text and "Esfuerzo" in text
    english = re.findall(r"(?i)\b(?:the|of|and|is|in|for|with|from|to|by|not|table|group|wall|\w\w+_\w+)\b", text)
    assert set(english) <= set(SEVERITIES)


def test_no_symbol_is_left_unset(browser, example):
    with opened(browser, example) as page:
        page.evaluate(OPEN_ALL)
        text = page.inner_text("main").partition("The full records are in")[0]
        assert "Characteristic" in text and not re.findall(r"f'[bm]|\b(?:\w|eps)_(?:\w|eff)\b", text)


def test_print_unfolds_the_detail_within_the_paper(browser, example, hostile):
    for root in (example, hostile):
        with opened(browser, root, PAPER) as page:
            page.emulate_media(media="print")
            assert not page.evaluate(OVERFLOW)
            assert page.evaluate("[...document.querySelectorAll('table, img')].every(each => each.checkVisibility())")
            pages = PdfReader(io.BytesIO(page.pdf(format="A4"))).pages if root == hostile else []
    text = " ".join(" ".join(each.extract_text() for each in pages).split())
    for folded in ("Predicciones", "Los modelos, lado a lado", "Lecturas de cada estación", "pico registrado"):
        assert folded in text
    assert "Veredictos" in pages[0].extract_text() and "Resumen" not in text


def test_one_batch_and_an_empty_study(browser, tmp_path):
    one = write(tmp_path / "one/data/raw/compression/b", specimens([8, 9]) | {"batch.yaml": {"origin": "synthetic"}})
    with opened(browser, compute(one.parents[3], report=True)) as page:
        assert all(on_first_screen(page, selector) for selector in ANSWERS)
        assert "2 specimens · mean 8.50 MPa" in page.inner_text("#calibrated")
        assert "specified_strength_mpa" in page.inner_text("#verdicts") and page.locator("table").first.is_visible()
        assert page.locator(".badge.synthetic").count() == 1 and "Every result" in page.inner_text(".legend")
    empty = compute(write(tmp_path / "empty", {"config/config.yaml": "format: 1\n"}), report=True)
    with opened(browser, empty, PHONE) as page:
        assert "masoncal add FOLDER" in page.inner_text("main") and not page.evaluate(OVERFLOW)
