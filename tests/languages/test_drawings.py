"""The drawings and the figures are in the project's language. The bar schedule's CSV file is not."""

import re

import pytest

from ccwcalc.drawing.sheets.dxf import dxf_of
from ccwcalc.drawing.sheets.primitives import Lettering, flattened
from ccwcalc.drawing.sheets.scales import bar_text, level_text
from ccwcalc.language.catalogue import using
from ccwcalc.model.bars import BarGroup, BarSize
from ccwcalc.package import drawings
from tests.drawings.cores import example_in, sheets_of
from tests.drawings.figures import at_each_figure, draw_every_figure, labels_of
from tests.drawings.test_sheets import drawn, read_dxf
from tests.languages import pseudo

# Marks such as BE2-H and B1.3, the numbers of the general notes, and a unit.
_NOT_WORDS = re.compile(r"\bBE\b|\b[A-Z]+\d*\.\d+|^\d\.\d$|yd³")


def texts_of(sheets):
    parts = (part for sheet in sheets for part in (sheet.frame, *(each.view.primitives for each in sheet.views)))
    return [each.text for part in parts for each in flattened(part) if isinstance(each, Lettering)]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["tower-tbdy", "us-40-storeys"])
def test_no_english_is_left_on_a_sheet(name):
    with pseudo.in_place_of_turkish():
        project = pseudo.pseudo_project(name)
        texts = texts_of(sheets_of(project))
    assert pseudo.accented("General notes") in texts
    assert pseudo.english_among((("sheet", _NOT_WORDS.sub("", text)) for text in texts), project) == []


@pytest.mark.slow
@pytest.mark.parametrize("name", ["four-piers", "steel-links", "tower-tbdy"])
def test_no_english_is_left_in_a_figure(name):
    labels = []
    with pseudo.in_place_of_turkish(), at_each_figure(lambda figure: labels.extend(labels_of(figure))):
        draw_every_figure(project := pseudo.pseudo_project(name))
    assert len(labels) > 100
    assert pseudo.english_among((("figure", re.sub(r"\$[^$]*\$", "", text)) for text, _ in labels), project) == []


def test_turkish_letters_and_numbers_survive_in_the_dxf():
    with using("tr"):
        document = read_dxf(dxf_of(drawn()[1], "SI"))
    texts = {each.dxf.text for each in document.query("TEXT")}
    assert {"Donatı pozları", "Ölçek 1:30", "Şekil", "Ø10/100", "+4,000", "02.01.2026"} <= texts
    assert {"CONCRETE", "BARS", "HOOPS", "DIMENSIONS", "TEXT"} <= {each.dxf.name for each in document.layers}


def test_a_turkish_drafter_writes_a_diameter_with_its_sign():
    metric, american = BarSize("D20", 0.02, 314e-6), BarSize("#8", 0.0254, 510e-6)
    assert (bar_text(BarGroup(12, metric)), level_text(3.5, "SI")) == ("12 D20", "+3.500")
    with using("tr"):
        assert (bar_text(BarGroup(12, metric)), bar_text(american), level_text(3.5, "SI")) == ("12 Ø20", "#8", "+3,500")


@pytest.mark.slow
def test_the_csv_file_is_the_same_in_every_language(monkeypatch):
    monkeypatch.setattr(drawings, "drawings_pdf", lambda *_: b"")
    english, turkish = (drawings.drawing_files(example_in(tag, "two-cell"), pytest.fail) for tag in ("en", "tr"))
    assert english["bar-schedule.csv"] == turkish["bar-schedule.csv"]
    assert "Donatı listesi" in turkish["drawings.dxf"].decode()
