"""What a reviewer must be able to tell from a page: whose value it is, what it leaves out, and what its words mean."""

import pytest

from ccwcalc.members.every_storey.bending.axial import axial_subjects
from ccwcalc.members.every_storey.judging import judge_subject
from ccwcalc.members.every_storey.overview import governing_forces, governing_tables
from ccwcalc.members.every_storey.tables import subject_table
from ccwcalc.sheet.markdown import BLOCKS_MIME
from ccwcalc.sheet.mathml import to_plain
from ccwcalc.sheet.sheet import SheetBuilder
from ccwcalc.sheet.text import plain, plain_runs
from ccwcalc.sheet.typeset import Printer
from ccwcalc.units.kinds import RATIO
from ccwcalc.workflows import registry
from ccwcalc.workflows.comparison.steps import side_by_side, verdicts
from ccwcalc.workflows.thesis_study.figures import against_parameters
from tests.companions import loaded
from tests.every_storey.cores import design, row, sheets
from tests.every_storey.test_bending import COUPLED

# W1 and W2 are coupled, and their limit is 60,480 kN. W3 stands alone, and its limit is 30,240 kN.
_COMPRESSED = [row(N=40_000), row("W2", N=32_576), row("W3", N=3024)]


def said(blocks):
    runs = (each.get("runs", []) for block in blocks for (each,) in block.get("items", [[block]]))
    return " ".join(" ".join(map(plain_runs, runs)).split())


def first_rows(sheet):
    table = next(block for block in sheet.blocks() if block["type"] == "table")
    return [[plain_runs(cell["runs"]) for cell in each] for each in table["rows"]]


def test_piers_that_are_checked_together_share_a_row_and_are_all_named():
    walls = design(_COMPRESSED, "TBDY2018", **COUPLED)
    (subject,) = axial_subjects(walls)
    rows = first_rows(subject_table(walls, subject, judge_subject(walls, subject)))
    assert [each[:2] for each in rows] == [["W1, W2", "1.20"], ["W3", "0.10"]]
    (check,) = sheets(walls, axial_subjects)["axial-limit"].checks
    assert "(the coupled piers W1, W2 together, storey 1" in plain(check.full_title)


def test_the_overview_shows_a_failure_that_its_column_of_bending_leaves_out():
    overview = governing_tables(design(_COMPRESSED, "TBDY2018", **COUPLED))
    assert "in an earthquake”. Its maximum utilisation is 1.20." in said(overview.blocks())


def test_the_summary_gives_the_forces_that_govern_bending():
    rows = [row(N=1000, My=2000), row("W2", N=1500, Mx=30, My=-9000), row("W3", N=3024)]
    words = said(governing_forces(design(rows, "TBDY2018", **COUPLED)).blocks())
    assert "(W2, storey 1, bottom, combination E1): the axial compression is 1,500 kN, Mx is 30 kN·m" in words
    # 32 D25 in the zones and 36 D16 in the web, in a wall of 6 m by 0.4 m.
    assert "My is −9,000 kN·m. The pier has 22,946 mm² of vertical steel in this storey, which is 0.96 %" in words


def test_the_summary_defines_its_words():
    summary = said(registry.run(loaded("capacity", base="cw12-30")).summary.blocks())
    definitions = ("“Screening” rows can only warn", "net tension divided by its yield force")
    assert [words for words in definitions if words not in summary] == []
    assert "too thin" in summary
    assert "n0" not in summary


def test_the_comparison_does_not_pass_a_method_that_checked_nothing():
    rows = dict(first_rows(verdicts(loaded("compare"))))
    assert (rows["Continuum"], rows["Plastic"].partition(":")[0]) == ("PASS", "NOT CHECKED")


def test_the_comparison_refers_to_no_symbol_of_another_package():
    (table,) = side_by_side(loaded("compare")).blocks()
    assert [cell for each in table["rows"] for cell in each if "inputs" in cell] == []


def test_a_factor_after_a_fraction_does_not_read_as_a_divisor_in_plain_text():
    sheet = SheetBuilder("SI")
    a, b, c = (sheet.given(name, 2.0, RATIO, "") for name in "abc")
    assert to_plain(Printer("SI").math(a / b * (a + c))) == "a / b × (a + c)"


@pytest.mark.slow
def test_a_chapter_of_the_study_says_what_its_building_is():
    """Table 5.7 of the thesis: 35 storeys of 4.5 m."""
    drawing = against_parameters(loaded("study", base="cw12-30"), "CW16-35")
    paragraph, figure = drawing._repr_mimebundle_()[BLOCKS_MIME]["blocks"]
    assert figure["type"] == "figure"
    assert "35 storeys and is 157.5 m high. Its core is 16 m square, with walls 1 m thick" in said([paragraph])
