"""A core in plan whose piers or beams stop or change above the base."""

import numpy as np
import pytest

import ccwcalc
from ccwcalc.methods.capacity import steps
from ccwcalc.methods.capacity.plan.setback import setbacks
from ccwcalc.methods.capacity.plan.verdict import deciding_checks
from ccwcalc.methods.capacity.plan.whole_case import whole_case
from ccwcalc.methods.capacity.procedure.cases import Case
from ccwcalc.sheet.text import plain, plain_runs
from tests.helpers import load
from tests.plans import four_ells, stopping


def test_the_part_above_a_setback_is_a_cantilever_with_its_share_of_the_load():
    core = load(stopping(10))
    (check,) = (each for each in deciding_checks(core) if (each.id, each.direction) == ("setback_hinge", "+x"))
    section = ccwcalc.Section(
        [(0, 0), (4, 0), (4, 0.75), (0, 0.75)],
        unit="m",
        concrete_strength="65 MPa",
        steel_strength="491.4 MPa",
        ratio=0.00914,
    )
    curve = section.nm_curve(neutral_axis_angle=90, points=2000)
    moments = np.hypot(curve.iloc[:, 1], curve.iloc[:, 2])
    capacity = np.interp(2 / 3 * 0.125 * 3 * 65e3, curve.iloc[:, 0], moments)
    shape, levels = steps.first_mode(core)["phi"].value, 4.0 * np.arange(1, 31)
    share = shape @ np.maximum(levels - 40, 0) / (shape @ levels)
    base = whole_case(core, Case("+x"))["M_tot"].to("kN*m")
    assert check.demand.value == pytest.approx(share * base / capacity, rel=1e-4)
    assert check.status == "fail"
    assert "storey 11" in plain(check.message)


def test_the_core_can_hinge_where_its_beams_stop():
    uniform = {"storeys.*.thickness": "0.75 m"}
    core = load(four_ells(uniform | {"coupling_beams.*.storeys": "1-15", "coupling_beams.*.depth": "2 m"}))
    (check,) = (each for each in deciding_checks(core) if (each.id, each.direction) == ("setback_hinge", "+x"))
    # The part above is four piers with half their gravity load and no beams.
    above = load(four_ells(uniform | {"piers.*.gravity": {"n0": 0.0625}, "design": {"coupling_shear": "0 kN"}}))
    shape, levels = steps.first_mode(core)["phi"].value, 4.0 * np.arange(1, 31)
    share = shape @ np.maximum(levels - 60, 0) / (shape @ levels)
    base, capacity = (whole_case(each, Case("+x"))["M_tot"].value for each in (core, above))
    assert check.demand.value == pytest.approx(share * base / capacity, rel=1e-4)
    assert check.status == "fail"
    assert "storey 16" in plain(check.message)


def test_a_symmetrical_base_does_not_hide_the_working_of_an_unsymmetrical_part_above():
    def headings(changes):
        blocks = setbacks(load(four_ells(changes))).blocks()
        return [plain_runs(each["runs"])[-2:] for each in blocks if each["type"] == "heading" and each["level"] == 3]

    lighter = [{"storeys": "1-10", "ratio": 0.00914}, {"storeys": "11-top", "ratio": 0.003}]
    assert headings({"piers.*.reinforcement": lighter}) == ["+x", "+y"]
    assert headings({"piers.0.reinforcement": lighter, "piers.2.reinforcement": lighter}) == ["+x", "−x", "+y"]


def test_a_pier_that_stops_carries_the_floors_that_it_reaches():
    beta = steps.over_the_height(load(stopping(10)))["beta_z[W2]"].value
    # Both the pull, which is the short wall's gravity load, and the long wall's load fall in ten equal steps.
    assert beta == pytest.approx((3 - 7.5) * 0.125 * 65 / (7.5 * 0.00914 * 491.4) * np.arange(10, 0, -1) / 10)
