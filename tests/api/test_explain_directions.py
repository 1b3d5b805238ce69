"""`explain` finds each direction's values, as designed and as detailed."""

import re

import pytest

import ccwcalc
from tests.helpers import PROJECTS


@pytest.mark.parametrize(
    ("example", "template"),
    [
        ("cw12-30", "capacity"),
        ("unequal-piers", "capacity"),
        ("unequal-piers", "classroom"),
        ("four-piers", "capacity"),
    ],
)
def test_every_direction_of_the_results_file_is_explained(example, template):
    core = ccwcalc.load(PROJECTS / f"{example}.yaml", template=template)
    results = ccwcalc.check(core)
    for prime, directions in (("", results["directions"]), ("'", results["as_detailed"])):
        for direction, values in directions.items():
            for symbol, key in (("mu", "mu"), ("Vbase", "Vbase_kN")):
                line = ccwcalc.explain(core, f"{symbol}{prime}@{direction}", depth=0).splitlines()[0]
                number, named = re.search(r"= ([\d,.]+)[^=]*, ([+-][xy]);[^=]*$", line).groups()
                assert (float(number.replace(",", "")), named) == (pytest.approx(values[key], rel=1e-4), direction)
