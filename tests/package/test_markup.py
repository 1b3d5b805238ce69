"""An engineer's Markdown and HTML outputs as blocks."""

from pathlib import Path

import nbformat
import pytest

from ccwcalc.package.render.cells import cell_blocks
from ccwcalc.sheet.text import plain_runs


def blocks(markdown):
    return cell_blocks(nbformat.v4.new_markdown_cell(markdown), Path())


@pytest.mark.parametrize(
    ("markdown", "shown"),
    [
        ("<script>x</script> **b**", "<script>x</script> b"),
        ("a < b & c > d", "a < b & c > d"),
        ('x<sub onclick="y">1</sub> <iframe src=z>', "x1 <iframe src=z>"),
        ("[a](javascript:b) #c {{ d }}", "a #c {{ d }}"),
        ("costs \\$5 or $6", "costs $5 or $6"),
        ("$a<b$", "a < b"),
    ],
)
def test_text_stays_text(markdown, shown):
    (paragraph,) = blocks(markdown)
    assert plain_runs(paragraph["runs"]) == shown
    assert not any("url" in run for run in paragraph["runs"] if isinstance(run, dict))


def test_spanned_cells_keep_the_others_in_their_columns():
    (table,) = blocks("<table><tr><td rowspan=2>a</td><td colspan=2>b</td></tr><tr><td>1</td><td>2</td></tr></table>")
    assert [[plain_runs(cell["runs"]) for cell in row] for row in table["rows"]] == [["a", "b", ""], ["", "1", "2"]]


@pytest.mark.parametrize(
    ("markdown", "cause"),
    [
        ("$\\frac{1}{$", "braces"),
        ("$x^$", "cannot be set"),
        ("![](https://example.com/a.png)", "offline"),
        ("![](missing.png)", "check its path"),
    ],
)
def test_what_cannot_be_set_is_refused(markdown, cause):
    with pytest.raises(ValueError, match=cause):
        blocks(markdown)
