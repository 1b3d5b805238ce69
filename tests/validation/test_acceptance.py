import pytest

from tests.validation.cases import GROUPS
from tests.validation.page import PAGE, page, rows_of

ROW_COUNTS = {
    "flagship": 58,
    "screening": 6,
    "table_8": 20,
    "sections": 8,
    "frame": 5,
    "buildings": 8,
    "table_5_9": 119,
}


@pytest.mark.parametrize("group", GROUPS)
def test_every_row_is_within_its_tolerance(group):
    assert [row for row in rows_of(group) if not row.holds] == []
    assert len(rows_of(group)) == ROW_COUNTS[group.__name__]


def test_the_page_is_current():
    assert PAGE.read_text(encoding="utf-8") == page(), "run: python -m tests.validation"
