"""The sheets, and the DXF and the PDF that are made of them."""

import io
import json
import subprocess
import sys

import ezdxf
import numpy as np
import pdfplumber
import pytest
import shapely

import ccwcalc
from ccwcalc.drawing.sheets.bar_schedule import bar_schedule
from ccwcalc.drawing.sheets.core import CoreToDraw
from ccwcalc.drawing.sheets.drawing_set import drawing_sheets
from ccwcalc.drawing.sheets.dxf import dxf_of
from ccwcalc.drawing.sheets.layout import BORDER, TITLE_WIDTH
from ccwcalc.drawing.sheets.primitives import Lettering, flattened
from ccwcalc.drawing.sheets.scales import level_text, scale_name, size_text
from ccwcalc.inputs.schema import ProjectInfo
from ccwcalc.language.catalogue import using
from ccwcalc.package.drawings import drawing_files
from ccwcalc.package.render.drawings import drawings_pdf
from ccwcalc.resources import EXAMPLES, example_names
from tests.drawings.cores import PAIR, STEEL, example_in, sheets_of
from tests.every_storey.cores import building, pier
from tests.helpers import PROJECTS

INFO = ProjectInfo.model_validate({"name": "Pair #let x = <b> 100%%d", "date": "2026-01-02"})
WITH_BARS = [name for name in example_names() if "vertical: {bar" in (EXAMPLES / f"{name}.yaml").read_text("utf-8")]


def drawn(system="SI", info=INFO, **sections):
    core = CoreToDraw(building(**PAIR | sections), system, critical_heights={"W1": 3.3, "W2": 4.1})
    return core, drawing_sheets(core, bar_schedule(core), info, "Letter" if system == "US" else "A4")


def faults_of(sheet):
    """Labels that overlap, and anything that leaves its part of the sheet."""
    width, height = sheet.size
    room = shapely.box(BORDER, BORDER, width - BORDER - TITLE_WIDTH, height - BORDER)
    block = shapely.box(width - BORDER - TITLE_WIDTH, BORDER, width - BORDER, height - BORDER)
    parts = [(sheet.frame, 0, block), *((each.view.primitives, each.shift, room) for each in sheet.views)]
    labels = [
        (each.text, shapely.Polygon(each.corners + shift), within)
        for primitives, shift, within in parts
        for each in flattened(primitives)
        if isinstance(each, Lettering)
    ]
    texts, boxes, rooms = zip(*labels, strict=True)
    pairs = shapely.STRtree(boxes).query(boxes, "intersects").T
    return [
        *(f"{sheet.number}: {texts[a]} lies on {texts[b]}" for a, b in pairs if a < b),
        *(f"{sheet.number}: {texts[n]} is outside" for n in np.flatnonzero(~shapely.within(boxes, rooms))),
        *(
            f"{sheet.number}: a view is outside"
            for each in sheet.views
            if not room.contains(shapely.box(*each.corner, *each.corner + each.size))
        ),
    ]


def read_dxf(content):
    return ezdxf.read(io.StringIO(content.decode()))


def circles(document):
    return np.array([[*each.dxf.center.vec2, 2 * each.dxf.radius] for each in document.query("CIRCLE[layer=='BARS']")])


def in_order(rows):
    return np.array(sorted(np.round(rows, 3).tolist()))


@pytest.mark.parametrize(("system", "unit", "code"), [("SI", 0.001, 4), ("US", 0.0254, 1)])
def test_the_first_plan_of_the_dxf_has_the_models_bars_at_full_size(system, unit, code):
    core, sheets = drawn(system)
    document = read_dxf(dxf_of(sheets[:1], system))
    steel = [each.steel for each in core.building.piers]
    expected = np.vstack([np.column_stack([bars.x, bars.y, bars.diameters]) for bars in steel]) / unit
    assert in_order(circles(document)) == pytest.approx(in_order(expected), abs=2e-3)
    assert document.units == code
    assert len(document.layouts.active_layout()) == 0
    measured = sorted(each.get_measurement() * unit for each in document.query("DIMENSION"))
    assert measured == pytest.approx([0.4, 1.6, 3.32, 3.32, 8.24])
    layers = {each.dxf.layer for each in document.modelspace()}
    assert layers >= {"CONCRETE", "BARS", "HOOPS", "DIMENSIONS", "TEXT"}
    audit = document.audit()
    assert (audit.errors, audit.fixes) == ([], [])


def test_the_pdf_is_true_to_its_scale_and_keeps_a_users_text():
    _, sheets = drawn()
    content = drawings_pdf(sheets[:1], INFO, None, pytest.fail)
    with pdfplumber.open(io.BytesIO(content)) as pdf:
        (page,) = pdf.pages
        text, millimetre = page.extract_text(), 72 / 25.4
        assert (page.width / millimetre, page.height / millimetre) == pytest.approx((420, 297))
        walls = [each["width"] / millimetre for each in page.rects + page.curves if each["fill"]]
    assert "Scale 1:30" in text
    assert max(walls) == pytest.approx(3320 / 30, abs=0.02)
    assert INFO.name in text
    assert "not shop" in text
    assert content == drawings_pdf(sheets[:1], INFO, None, pytest.fail)


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (size_text(1.2004, "SI"), "1200"),
        (size_text(0.0381, "US"), '1½"'),
        (size_text(1.8287, "US"), "6'-0\""),
        (level_text(3.3528, "US"), "+11'-0\""),
        (scale_name(64, "US"), '3/16" = 1\'-0"'),
        (scale_name(240, "US"), "1\" = 20'"),
    ],
)
def test_lengths_as_a_drafter_writes_them(written, expected):
    assert written == expected


_CORNERS = {
    "at": "corners",
    "length": "1 m",
    "bars": "36 D20",
    "hoops": STEEL["zones"][0]["hoops"] | {"legs": {"across": 6, "along": 3}},
}
_WITH_CORNERS = STEEL | {"zones": [*STEEL["zones"], _CORNERS]}
_POLYGON = {"type": "polygon", "unit": "m", "points": [[0, 0], [5, 0], [5, 0.4], [0, 0.6]]}
ODD_PIERS = {
    "tee": [pier("T", ([-3, 0], [3, 0]), ([0, 0], [0, 4]), steel=_WITH_CORNERS)],
    "splayed": [pier("V", ([0, 0], [5, 1]), ([0, 0], [-1, 4]), steel=_WITH_CORNERS)],
    "long": [pier("L", ([0, 0], [0, 60]), steel=STEEL)],
    "single bars and a ratio": [
        {"name": "P", "shape": _POLYGON, "reinforcement": {"unit": "mm", "bars": [[80, 80, 25], [4900, 80, 25]]}},
        pier("S", ([7, 0], [9, 0]), steel={"ratio": 0.01}),
    ],
}


@pytest.mark.parametrize(("name", "language"), [*((name, "en") for name in ODD_PIERS), ("tee", "tr")])
def test_no_label_overlaps_on_an_odd_core_with_long_names(name, language):
    long = dict.fromkeys(("name", "address", "firm", "prepared_by", "number"), "Wide words " * 18)
    with using(language):
        _, sheets = drawn("US", ProjectInfo.model_validate(long), piers=ODD_PIERS[name])
    assert [fault for sheet in sheets for fault in faults_of(sheet)] == []


@pytest.mark.slow
@pytest.mark.parametrize("language", ["en", "tr"])
@pytest.mark.parametrize("name", WITH_BARS)
def test_no_label_overlaps_or_leaves_its_sheet_on_an_example(name, language):
    sheets = sheets_of(example_in(language, name))
    assert [fault for sheet in sheets for fault in faults_of(sheet)] == []


def test_a_core_with_a_smeared_ratio_has_no_drawings():
    assert drawing_files(ccwcalc.load(PROJECTS / "cw12-30.yaml"), pytest.fail) == {}


@pytest.mark.slow
def test_another_run_gives_the_same_dxf():
    code = "from tests.drawings.test_sheets import *; sys.stdout.buffer.write(dxf_of(drawn()[1], 'SI'))"
    again = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True, cwd=PROJECTS.parent)
    assert again.stdout == dxf_of(drawn()[1], "SI")


@pytest.mark.slow
def test_a_package_holds_its_drawings_and_its_signature_covers_them(tmp_path, pki):
    package = ccwcalc.build(PROJECTS / "us-40-storeys.yaml", out=tmp_path).path
    ccwcalc.sign(package, pki.key("preparer"))
    document = read_dxf((package / "drawings.dxf").read_bytes())
    audit = document.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    # No circle of a typical detail is among the real bars, of which No. 18 is the largest.
    assert circles(document)[:, 2].max() < 2.26
    assert len(document.query("CIRCLE[layer=='TYPICAL_BARS']")) > 0
    # The results give each pier's bars in its shape's own coordinates, so the first bar gives the shift.
    found = circles(document) * 25.4
    for each in json.loads((package / "results.json").read_text())["piers"]:
        bars, own, found = np.array(each["bars"]), found[: len(each["bars"])], found[len(each["bars"]) :]
        assert own - [*(own - bars)[0, :2], 0] == pytest.approx(bars, abs=0.01)
    for name in ("drawings.pdf", "drawings.dxf", "bar-schedule.csv"):
        (package / name).write_bytes((package / name).read_bytes() + b" ")
    changed = {each.file for each in ccwcalc.verify(package).problems}
    assert changed >= {"drawings.pdf", "drawings.dxf", "bar-schedule.csv"}
