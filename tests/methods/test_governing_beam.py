"""Which row of steel beams a check shows."""

import pytest

from tests.companions import found
from tests.helpers import row


def test_a_wall_that_is_thinner_than_its_two_covers_governs():
    storeys = [{"count": count, "height": "3.5 m", "thickness": t} for count, t in ((7, "800 mm"), (3, "300 mm"))]
    check = row(found("replaceable", {"storeys": storeys, "coupling_beams.cover": "160 mm"}), "flange_fits")
    assert (check["status"], check["limit"]) == ("fail", pytest.approx(300 - 2 * 160))
