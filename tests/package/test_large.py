"""What keeps a package of hundreds of different storeys small, and what it must still hold."""

import io
import json

import pypdfium2
import pytest
import typst
from pyhanko.pdf_utils.generic import Reference
from pyhanko.pdf_utils.reader import PdfFileReader

from ccwcalc.members.walls.steel_schedule import steel_schedule
from ccwcalc.methods.capacity import figures
from ccwcalc.package import drawing_limit
from ccwcalc.package.drawings import drawing_files
from ccwcalc.package.render import listings
from ccwcalc.package.render.packing import packed
from ccwcalc.package.render.pdf import set_pdf
from ccwcalc.sheet.markdown import BLOCKS_MIME
from ccwcalc.sheet.tables import table_block
from ccwcalc.sheet.text import plain_runs
from tests.helpers import load
from tests.large_cores import different_storeys


@pytest.fixture(scope="module")
def unpacked():
    source = b"#table(columns: 4, ..range(200).map(str), link(<end>)[End])\n= End <end>"
    return typst.compile(source, ignore_system_fonts=True, pdf_standards="a-3b", timestamp=0)


def written(reader, number):
    stream = io.BytesIO()
    reader.get_object(Reference(number, 0, reader)).write_to_stream(stream)
    return stream.getvalue()


def test_a_packed_pdf_has_the_same_objects_in_half_the_bytes(unpacked):
    smaller = packed(unpacked)
    before, after = (PdfFileReader(io.BytesIO(pdf), strict=True) for pdf in (unpacked, smaller))
    numbers = range(1, before.trailer["/Size"])
    assert [written(after, number) for number in numbers] == [written(before, number) for number in numbers]
    assert after.document_id == before.document_id
    assert len(smaller) < len(unpacked) / 2


def test_a_pdf_that_is_laid_out_otherwise_is_left_alone(unpacked):
    smaller = packed(unpacked)
    assert packed(smaller) == smaller


def long_table(rows):
    return table_block("", ["Storey", "Steel", "Force"], rows, "lLr", "SI") | {"parts": [[0, 1, 2]]}


ROWS = [[str(n), "bars " * 40 if n == 7 else "#9 *as* below", f"{1.5 * n**2:,.1f}"] for n in range(1, 61)]


def words_in_pdf(table):
    paper = {"title": "", "subject": "", "program": "", "asks_name": False, "blocks": [table]}
    pdf = set_pdf("paper.typ", {"size": "A4", "papers": [paper]}, [table], {}, "", pytest.fail)
    return " ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf)).split()


def test_a_table_that_is_set_as_lines_prints_every_row_in_its_order(monkeypatch):
    monkeypatch.setattr(listings, "MAX_CELLS", 100)
    table = long_table(ROWS)
    printed = " ".join(words_in_pdf(table))
    (listing,) = table["listings"]
    assert [len(band.get("lines", ())) for band in listing["bands"]] == [6, 0, *[10] * 5, 3]
    places = [printed.index(" ".join(" ".join(row).split())) for row in ROWS]
    assert places == sorted(places)


def test_a_link_keeps_its_cell_and_an_ordinary_document_keeps_them_all(monkeypatch):
    table = long_table(ROWS)
    listings.list_long_tables([table])
    assert table == long_table(ROWS)
    monkeypatch.setattr(listings, "MAX_CELLS", 100)
    table["rows"][0][2] = {"runs": [{"to": "at-1", "runs": ["1.5"]}]}
    listings.list_long_tables([table])
    assert table["listings"][0]["bands"][0]["row"][2]["runs"][0]["to"] == "at-1"


@pytest.fixture(scope="module")
def tapering():
    return load(different_storeys(22))


def test_the_table_of_steel_lists_each_of_many_sections_and_describes_each_item_once(tapering):
    rows = [[plain_runs(cell["runs"]) for cell in row] for row in steel_schedule(tapering.piers[0], "SI")["rows"]]
    assert [row[0] for row in rows] == [str(n) for n in range(1, 23)]
    assert [row[0] for row in rows if row[1] != "As in the row above"] == ["1", "15"]


@pytest.mark.slow
def test_a_pier_with_many_sections_is_drawn_where_its_steel_changes_and_says_so(tapering):
    captions = [json.dumps(each._repr_mimebundle_()[BLOCKS_MIME]) for each in figures.pier_sections(tapering)]
    assert len(captions) == 4  # two items of steel in W1 and in W2; W3 is the mirror image of W1
    assert all("different sections, and only some of them are drawn" in each for each in captions)


@pytest.mark.slow
def test_a_core_with_too_many_plans_gets_its_bar_schedule_and_a_warning(tapering, monkeypatch):
    assert not drawing_limit.has_too_many_plans(tapering)
    monkeypatch.setattr(drawing_limit, "MAX_PLANS", 21)
    warnings = []
    assert list(drawing_files(tapering, warnings.append)) == ["bar-schedule.csv"]
    assert "22 different plans" in warnings[0]
    assert not drawing_limit.has_too_many_plans(tapering.with_changes({"report.drawings": "always"}))
