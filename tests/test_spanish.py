"""Every sentence that a job stores has its Spanish."""

import json
import re
from itertools import count

import pandas as pd
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st
from source_texts import PACKAGE, sources, stored_prose, stores_prose, texts_in
from support import ROOT

from masoncal import notes
from masoncal.report.spanish import catalogue, in_spanish
from masoncal.report.spanish.templates import UNTOUCHED, Template, arranged, translate
from masoncal.report.terms import Language

SPANISH = Language("es")
TEMPLATES = {template for group in catalogue().values() for template in group}
PROSE_COLUMNS = {
    "notes.csv": ["detail"],
    "verdict.csv": ["reason"],
    "parameters.csv": ["method"],
    "correlations.csv": ["specimens"],
    "checks.csv": ["part"],
    "code_check.csv": ["part"],
    "capacity.csv": ["assumed"],
}


def without_spanish(texts):
    """A whole note needs a sentence. Any other text may be a piece of one."""
    anywhere = [template.english for template in TEMPLATES]
    sentences = [template.english for template in catalogue()["sentence"]]
    missing = []
    for text in texts:
        if text.is_note:
            found = any(map(text.pattern.fullmatch, sentences))
        else:
            is_joined_on = text.skeleton.startswith((",", " ", "and "))
            found = any(map(text.pattern.search if is_joined_on else text.pattern.fullmatch, anywhere))
        if not found and not any(in_spanish(text.filled(value)) for value in ("1", "line 1")):
            missing.append(str(text))
    return missing


def test_every_text_that_the_source_can_store_has_a_template():
    modules = {file: source for file, source in sources().items() if stores_prose(source, file)}
    texts = [text for file, source in modules.items() for text in stored_prose(source, file)]
    assert len(texts) > 350
    assert without_spanish(texts) == [], "add their Spanish to src/masoncal/report/spanish"


@pytest.mark.parametrize(
    "line",
    [
        'flag("new", "the platen was cold")',
        'detail = f"the test stops at {greatest:.4g} MPa with no sign"',
        'flag("no_peak", f"the test ends at {greatest:.4g} MPa with no sign of failure")',
        'flag("squall", "rain fell")',
        'signs.append("hail fell")',
    ],
)
def test_a_new_or_reworded_note_is_found(line):
    assert len(without_spanish(stored_prose(line, "new.py"))) == 1


def remarks():
    profiles = (yaml.safe_load(path.read_bytes()) for path in (PACKAGE / "records/instruments/stations").glob("*.yaml"))
    return [remark for profile in profiles if (remark := profile["weather"].get("remark"))]


def test_the_remarks_of_weather_services():
    assert len(remarks()) > 5 and [remark for remark in remarks() if not in_spanish(remark)] == []


def test_no_template_outlives_its_text():
    """Its longer stretches stand in the source or in the example, or else one f-string can make the whole of it."""
    texts = [text for file, source in sources().items() for text in texts_in(source, file)]
    patterns = [text.pattern for text in texts if len(text.skeleton) > 20 and "\0" in text.skeleton]
    written = [text.skeleton for text in texts]
    files = [ROOT / "config/config.yaml", *ROOT.glob("data/raw/*/*/batch.yaml")]
    written += [" ".join(path.read_text(encoding="utf-8").split()) for path in files] + remarks()
    everything = "\n".join(written)
    for template in TEMPLATES:
        stretches = [stretch.strip(" ,;:.'\"") for fixed in template.fixed for stretch in re.split("[()]", fixed)]
        if not all(stretch in everything for stretch in stretches if stretch.count(" ") > 3):
            assert any(pattern.fullmatch(template.english) for pattern in patterns), template.english


def examples():
    """For each template, a whole sentence that uses it and the Spanish that it should get, made without matching."""
    serial = count(1)
    untouched = {"n": "{}.5", "word": "k_{}", "x": "Ñ {} (the wall)"}

    def written(template, chosen=None):
        values = []
        for name in template.placeholders:
            if chosen and name == chosen[0]:
                values.append(chosen[1])
                chosen = None
            elif name in UNTOUCHED:
                values.append([untouched[name].format(next(serial))] * 2)
            else:
                values.append(written(next(each for each in catalogue()[name] if name not in each.placeholders)))
        english = template.fixed[0] + "".join(v[0] + fixed for v, fixed in zip(values, template.fixed[1:], strict=True))
        spanish = template.spanish
        for name, (_, value) in zip(template.placeholders, values, strict=True):
            spanish = spanish.replace(f"<{name}>", value, 1)
        return english, spanish

    def inside(group, around, seen):
        for template in catalogue()[group]:
            yield template, around(written(template))
            for name in sorted(set(template.placeholders) - seen - set(UNTOUCHED)):
                wrap = lambda pair, template=template, name=name: around(written(template, (name, pair)))  # noqa: E731
                yield from inside(name, wrap, seen | {name})

    return list(inside("sentence", lambda pair: pair, {"sentence"}))


def test_every_template_is_reached_and_none_hides_another():
    found = examples()
    assert TEMPLATES - {template for template, _ in found} == set()
    assert [(pair, in_spanish(pair[0])) for _, pair in found if in_spanish(pair[0]) != pair[1]] == []


def test_the_spanish_keeps_settings_and_numbers_and_drops_the_english():
    for template in TEMPLATES:
        for kept in (r"`[^`]*`", r"\d+(?:\.\d+)?"):
            assert sorted(re.findall(kept, template.english)) == sorted(re.findall(kept, template.spanish)), template
        assert not re.search(r"\b(the|of|and|is|was|with|to|it|its)\b", template.spanish), template


@pytest.mark.parametrize("spanish", ["quedan <n>", "<n> de <n> <x>", "<n> de <x>"])
def test_placeholders_must_agree(spanish):
    with pytest.raises(ValueError, match="placeholders"):
        Template.of("<n> of <n>", spanish)


def stored_sentences(root):
    """Without users' reasons for excluding a record."""
    found = set()
    for path in (root / "data/processed").rglob("*.csv"):
        if path.name in PROSE_COLUMNS:
            rows = pd.read_csv(path, dtype=str, keep_default_na=False)
            rows = rows[rows["kind"] != "exclusion"] if path.name == "notes.csv" else rows
            found.update(*(rows[column] for column in PROSE_COLUMNS[path.name] if column in rows))
    for path in (root / "data/processed").rglob("summary.json"):
        summary = json.loads(path.read_bytes())
        found.update([summary["source"], *summary["inferred"].values()])
    return found - {"", None}


def test_all_that_the_example_stores(example):
    sentences = stored_sentences(example)
    assert len(sentences) > 150
    assert sorted(sentence for sentence in sentences if in_spanish(sentence) is None) == []


@pytest.mark.parametrize(
    ("english", "spanish"),
    [
        (
            "'the load' stands still from 10% to 35% of the load and stops at 80% of the load: it was removed, frozen "
            "or stuck",
            "'the load' no se mueve entre el 10% y el 35% de la carga y se detiene al 80% de la carga: se retiró, se "
            "bloqueó o se trabó",
        ),
        (
            "wall: the stations do not surround the site, so any gust is an extrapolation",
            "wall: las estaciones no rodean el sitio, así que toda ráfaga es una extrapolación",
        ),
        (
            "the chord is 12,345 MPa, but the curve steepens to 1.2e+05 MPa",
            "el módulo de cuerda es 12,345 MPa, pero la pendiente de la curva sube hasta 1.2e+05 MPa",
        ),
        ("lines 1-4, 9: above the first reading", "líneas 1-4, 9: antes de la primera lectura"),
        (
            "not tested; for hollow units in type S masonry cement (NSR-10 table D.5.8-1)",
            "sin ensayar; para unidades huecas con mortero tipo S de cemento de mampostería (NSR-10, tabla D.5.8-1)",
        ),
        (
            "the verdict is STANDS at 12 m/s, but FAILS at 31.5 m/s, if what was set aside at A, B is real",
            "el veredicto es RESISTE con 12 m/s, pero FALLA con 31.5 m/s, si lo que se apartó en A, B es real",
        ),
    ],
)
def test_sentences_with_their_pieces(english, spanish):
    assert SPANISH.prose(english) == spanish
    assert Language("en").prose(english) == english


def test_a_users_words_are_kept_even_if_they_start_as_one_of_ours():
    assert SPANISH.prose("group 2") == "grupo 2"
    assert SPANISH.quoted("group 2 was cast late") == "group 2 was cast late"
    assert SPANISH.quoted("Chosen for the example.") == "Elegido para el ejemplo."
    assert not any(template.placeholders for template in catalogue()["example"])


def test_a_doubt_that_is_passed_on():
    names = [f"s{number}" for number in range(13)]
    (note,) = notes.passed_on("flagged_stations", "station", names, ["colocated"] * 12 + [""])
    spanish = SPANISH.prose(note.detail)
    assert spanish.startswith("12 de 13 estaciones en uso: s0 (colocated), s1 (") and spanish.endswith(") y 2 más")


@given(st.text())
def test_a_heading_is_carried_over_whatever_it_holds(heading):
    spanish = SPANISH.prose(f"'{heading}<n>\\1' is empty, and was passed over")
    assert spanish == f"la columna '{heading}<n>\\1' está vacía y se omitió"


@pytest.mark.parametrize(
    "text",
    [
        "",
        "Dropped on the floor",
        "the test stops at noon MPa with no sign of failure",
        "the test stops at 3 MPa with no sign of failure, I think",
        "'x' " + "stops at 5% of the load and " * 3_000 + "so on: it was removed, frozen or stuck",
        "' is in , which was used" * 20_000,
        "a=1;" * 50_000,
        " " * 200_000,
    ],
    ids=lambda text: text[:30],
)
def test_other_text_is_kept(text):
    assert SPANISH.prose(text) == text


def test_a_search_gives_up_rather_than_try_every_split():
    """There are 10^14 ways to split this text."""
    template = Template.of("<x> " * 8 + "<n>", "<x> " * 8 + "<n>")
    groups = arranged({"sentence": [template]})
    assert translate("a " * 200 + "b", "sentence", groups) is None
    assert translate("a " * 8 + "1", "sentence", groups) == "a " * 8 + "1"
