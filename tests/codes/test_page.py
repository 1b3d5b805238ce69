"""How a rule picks the row that governs, and when it may pass."""

from dataclasses import replace

import numpy as np
import pytest

from ccwcalc.codes.clause import at_least
from ccwcalc.codes.page import Page, Rows
from ccwcalc.members.walls.rows import pier_rows
from ccwcalc.sheet.sheet import SheetBuilder
from ccwcalc.sheet.text import plain
from ccwcalc.units.kinds import RATIO
from tests.codes.small_core import building

ROWS = Rows("Pier", ["A", "B", "C"], [range(1), range(1, 2), range(2, 3)])


def checked(demands, side, limits, **more):
    page = Page(SheetBuilder("SI"), ROWS)
    demand, limit = page.column("d", demands, RATIO, "Demand"), page.column("l", limits, RATIO, "Limit")
    page.rule("rule", "Rule", demand, remedy="mend it.", missing="Give it.", **{side: limit}, **more)
    (check,) = page.finish().checks
    return check.status, plain(check.title)


@pytest.mark.parametrize(
    ("demands", "side", "limits", "more", "expected"),
    [
        ([5, 2, 1], "maximum", [10, 2.5, 9], {}, ("pass", "Rule (B, storey 2)")),
        ([5, 2, 1], "minimum", [4, 0.5, 1.1], {}, ("fail", "Rule (C, storey 3)")),
        ([1, 1 + 1e-14, 1], "maximum", [2, 2, 2], {}, ("pass", "Rule (A, storey 1)")),
        ([0.1 + 0.2, 0, 0], "maximum", [0.3, 1, 1], {}, ("pass", "Rule (A, storey 1)")),
        ([0.300001, 0, 0], "maximum", [0.3, 1, 1], {}, ("fail", "Rule (A, storey 1)")),
        ([5, 2, 1], "maximum", [1, 3, 3], {"where": ~ROWS.at_base}, ("pass", "Rule (B, storey 2)")),
        ([1, 1, 1], "maximum", [2, 2, 2], {"known": ROWS.at_base}, ("not_checked", "Rule")),
        ([3, 1, 1], "maximum", [2, 2, 2], {"known": ROWS.at_base}, ("fail", "Rule (A, storey 1)")),
        ([1, 1, 1], "maximum", [2, -1, 2], {}, ("fail", "Rule (B, storey 2)")),
        ([3, 3, -1], "minimum", [2, 2, 2], {}, ("fail", "Rule (C, storey 3)")),
        ([0, 3, 1], "maximum", [0, 2, 2], {}, ("fail", "Rule (B, storey 2)")),
        ([1, 1, 1], "maximum", [2, np.inf, 2], {}, ("fail", "Rule (B, storey 2)")),
        ([1, 1, 1], "maximum", [2, 2, 2], {"complete": False}, ("not_checked", "Rule")),
    ],
)
def test_the_row_that_governs(demands, side, limits, more, expected):
    assert checked(demands, side, limits, **more) == expected


@pytest.mark.parametrize(("names", "label"), [("A", "A"), ("AB", "A and B"), ("ABC", "A, B, C")])
def test_like_piers_share_a_row(names, label):
    piers = [replace(building().pier("W1"), tag=tag) for tag in names]
    rows = pier_rows(dict.fromkeys(piers, (4, 4, 3)), lambda t: {"t": t})
    assert (rows.names, rows.runs, rows.at_base.tolist()) == ([label] * 2, (range(2), range(2, 3)), [True, False])


def test_a_line_is_written_once_and_its_name_keeps_one_value():
    page = Page(SheetBuilder("SI"), ROWS)
    given = page.column("a", [3, np.nan, 7], RATIO, "Given")
    first = page.define("c", 2 * given, RATIO, "Twice", "equilibrium")
    assert page.define("c", 2 * given, RATIO, "Twice", "equilibrium") is first
    with pytest.raises(ValueError, match="another value"):
        page.define("c", 3 * given, RATIO, "Twice", "equilibrium")


def test_round_off_does_not_cross_a_threshold():
    assert at_least(np.array([0.3, 0.299999]), 0.1 + 0.2).tolist() == [True, False]
    assert at_least(np.array([-0.1 - 0.2, -0.300001]), -0.3).tolist() == [True, False]


def test_a_line_is_worked_for_the_first_row():
    page = Page(SheetBuilder("SI"), ROWS)
    given, found = page.column("a", [3, 5, 7], RATIO, "Given"), page.column("b", [1, 1, 1], RATIO, "Found", "Step 4")
    page.define("c", given + found, RATIO, "Sum", "equilibrium")
    (line,) = (block for block in page.finish().blocks() if block["type"] == "line")
    assert (line["result"], given.role, found.role) == ("4", "input", "computed")
