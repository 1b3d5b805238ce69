"""Numbers and sentences at the edge of what a format handles."""

from math import inf, nan

import pytest

from ccwcalc.language.numbers import format_fixed


@pytest.mark.parametrize(
    ("value", "printed"),
    [(-5.6e-17, "0.00"), (-0.004, "0.00"), (-0.006, "−0.01"), (nan, "no value"), (inf, "no value")],
)
def test_fixed_decimals_show_no_negative_zero_and_no_nan(value, printed):
    assert format_fixed(value, 2) == printed
