from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.report import governing_checks
from ccwcalc.sheet.sheet import SheetBuilder, number
from ccwcalc.units.kinds import DETAIL, FORCE


def check(name, kind, demand):
    return Check(
        name, name, "", SheetBuilder("SI").given("x", demand * kind.factor("SI"), kind, ""), upper=number(10, kind)
    )


def test_a_long_summary_keeps_every_failure_and_prefers_strengths():
    detailing = [check(f"spacing_{n}", DETAIL, 5) for n in range(30)]
    listed = governing_checks([*detailing, check("shear", FORCE, 1), check("cover", DETAIL, 11)])
    assert [each.id for each in listed] == [*(f"spacing_{n}" for n in range(16)), "shear", "cover"]


def test_failures_are_listed_however_many_there_are():
    assert len(governing_checks([check(f"spacing_{n}", DETAIL, 11) for n in range(30)])) == 30


def test_of_too_many_strengths_the_least_used_are_left_out():
    listed = governing_checks([check(f"shear_{n}", FORCE, 0.4 * n) for n in range(20)])
    assert {f"shear_{n}" for n in range(20)} - {each.id for each in listed} == {"shear_4", "shear_5"}


def test_of_too_many_rules_of_detailing_the_least_used_are_left_out():
    listed = governing_checks([check(f"spacing_{n}", DETAIL, 0.5 * n) for n in range(20)])
    assert {f"spacing_{n}" for n in range(20)} - {each.id for each in listed} == {"spacing_4", "spacing_5"}


def test_of_negative_values_the_one_nearest_to_the_limit_governs():
    (governing,) = governing_checks([check("tension", FORCE, value) for value in (-3, -1, -2)])
    assert governing.demand.value == -1000
