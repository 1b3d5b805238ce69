"""The design basis of TBDY 2018. Expected values are read from Tables 2.1, 2.2, 3.1 to 3.4 and 4.1 of the standard."""

import pytest

import ccwcalc
from ccwcalc.codes.design_values import DesignValues
from ccwcalc.codes.tbdy.edition2018.classes import design_class, height_class, is_allowed
from ccwcalc.errors import InputError
from ccwcalc.inputs.meaning import changed_inputs
from ccwcalc.methods.capacity import steps
from ccwcalc.methods.capacity.code.tbdy_basis import tbdy_basis
from ccwcalc.methods.tbdy_basis.checks import basis_checks
from ccwcalc.methods.tbdy_basis.classified import classify
from ccwcalc.methods.walls import steps as wall_steps
from ccwcalc.sheet.explain import all_symbols
from ccwcalc.sheet.text import plain_runs
from ccwcalc.workflows import registry
from tests.helpers import PROJECTS, leaves, load, project
from tests.plans import four_ells, two_channels

HAZARD = {"SS": 0.9, "S1": 0.25, "soil": "ZD"}
WHOLE = {"hazard": HAZARD, "use_class": 3, "height": "120 m", "system": "A12", "behaviour_factor": 5.6}


def core(basis, **changes):
    return load(project({"code": "TBDY2018", "design_basis": basis} | changes))


def tables(sheet):
    found = (block for block in sheet.blocks() if block["type"] == "table")
    return [[[plain_runs(c["runs"]).replace("\u00a0", " ") for c in row] for row in each["rows"]] for each in found]


def column(sheet, index=2):
    return [row[index] for row in tables(sheet)[0]]


def statuses(checks):
    return {(check.id.removeprefix("basis_"), check.direction): check.status for check in checks}


@pytest.mark.parametrize(
    ("SDS", "name"), [(0.329, "4"), (0.33, "3"), (0.499, "3"), (0.5, "2"), (0.749, "2"), (0.75, "1"), (2, "1")]
)
def test_table_3_2(SDS, name):
    assert [design_class(SDS, use).name for use in (1, 2, 3)] == [f"{name}a", name, name]


@pytest.mark.parametrize(
    ("SDS", "maximums"),
    [
        (1.0, {8: 7, 7: 10.5, 6: 17.5, 5: 28, 4: 42, 3: 56, 2: 70}),
        (0.6, {8: 7, 7: 10.5, 6: 17.5, 5: 28, 4: 42, 3: 56, 2: 70}),
        (0.4, {8: 10.5, 7: 17.5, 6: 28, 5: 42, 4: 56, 3: 70, 2: 91}),
        (0.2, {8: 10.5, 7: 17.5, 6: 28, 5: 42, 4: 56, 3: 91, 2: 105}),
    ],
)
@pytest.mark.parametrize("use", [1, 3])
def test_table_3_3(SDS, maximums, use):
    DTS = design_class(SDS, use)
    for BYS, height in maximums.items():
        at, above = height_class(height, DTS), height_class(height + 0.01, DTS)
        assert (at.number, at.upper, above.number, above.lower) == (BYS, height, BYS - 1, height)


def test_round_off_does_not_cross_a_bound():
    assert design_class(0.75 * (1 - 1e-15), 3).name == "1"
    assert height_class(sum([2.8] * 25) * (1 + 1e-15), design_class(1, 3)).number == 2


@pytest.mark.parametrize(
    ("system", "SDS", "use", "allowed"),
    [
        *((name, 1, 1, range(1, 9)) for name in ("A12", "A13", "A14", "A15")),
        *((name, 1, 3, range(4, 9)) for name in ("A21", "A22")),
        *((name, 0.2, 3, range(1, 9)) for name in ("A21", "A22")),  # 4.3.1.2 and 13.1.5
        *((name, 0.2, 3, range(6, 9)) for name in ("A23", "A24")),
        ("A21", 0.2, 1, range(4, 9)),  # DTS 4a is not DTS 4
        ("A21", 0.4, 1, range(4, 9)),
        ("A21", 0.6, 1, range(7, 9)),  # 4.3.4.1(b)
    ],
)
def test_the_heights_that_a_system_may_have(system, SDS, use, allowed):
    assert [BYS for BYS in range(1, 9) if is_allowed(system, design_class(SDS, use), BYS)] == list(allowed)


def test_the_whole_table():
    # FS = 1.2 - 0.1 × 0.15 / 0.25 = 1.14, and F1 = 2.1.
    sheet = tbdy_basis(core(WHOLE))
    hazard, classes = ["DD-2", "ZD", "0.9 g", "0.25 g", "1.026 g", "0.525 g"], ["3", "1", "1", "120 m", "1", "yes"]
    assert column(sheet) == [*hazard, *classes, "A12", "7", "5.6", "2.5", "5.6"]
    assert set(statuses(sheet.checks).values()) == {"pass"}
    assert [row[:3] for row in tables(sheet)[1]] == [
        ["I", "DD-2", "Controlled damage (KH)"],
        ["II", "DD-4", "Continued operation (KK)"],
        ["III", "DD-1", "Collapse prevention (GÖ)"],
    ]


@pytest.mark.parametrize(("use", "printed"), [(1, ["1", "1.5", "1a"]), (2, ["2", "1.2", "1"])])
def test_table_3_1(use, printed):
    assert column(tbdy_basis(core(WHOLE | {"use_class": use})))[6:9] == printed


def test_an_essential_building_has_advanced_targets():
    stages = tables(tbdy_basis(core(WHOLE | {"use_class": 1})))[1]
    assert [row[1:3] for row in stages[1:]] == [["DD-3", "Limited damage (SH)"], ["DD-1", "Controlled damage (KH)"]]


@pytest.mark.parametrize(
    ("system", "R"), [("A12", 7), ("A13", 6), ("A14", 8), ("A15", 7), ("A21", 6), ("A22", 5), ("A23", 6), ("A24", 5)]
)
def test_table_4_1(system, R):
    assert column(tbdy_basis(core({"system": system})))[12:15] == [system, str(R), "2.5"]


def test_nothing_is_guessed():
    sheet = tbdy_basis(load(project({"code": "TBDY2018"})))
    assert set(column(sheet)[1:]) == {"–"}
    assert set(column(sheet, 3)[1:]) == {"not given", "not determined"}
    assert (sheet.checks, len(tables(sheet))) == ((), 1)
    assert tbdy_basis(load(project())).entries == ()


def test_a_spectrum_of_level_dd2_is_the_hazard():
    spectrum = {"level": "DD-2", "scale": 1.5, "code": "TBDY2018"} | HAZARD
    assert column(tbdy_basis(core({"use_class": 3}, spectrum=spectrum)))[:9] == column(tbdy_basis(core(WHOLE)))[:9]


@pytest.mark.parametrize(
    ("SDS", "R", "status"),
    [(1, 5.6, "pass"), (0.5, 5.61, "warning"), (0.5, 7, "warning"), (0.49, 7, "pass"), (0.49, 7.01, "warning")],
)
def test_the_behaviour_factor_and_its_reduction(SDS, R, status):
    sheet = tbdy_basis(core(WHOLE | {"hazard": {"SDS": SDS, "SD1": 0.3}, "behaviour_factor": R}))
    assert statuses(sheet.checks)["behaviour_factor", ""] == status


def test_each_axis_has_its_system():
    found = statuses(tbdy_basis(core(WHOLE | {"system": {"x": "A12", "y": "A13"}})).checks)
    assert (found["behaviour_factor", "x"], found["behaviour_factor", "y"]) == ("pass", "warning")


@pytest.mark.parametrize(
    ("layout", "system", "axes"),
    [
        (two_channels, "A12", ["y"]),
        (two_channels, "A13", []),
        (two_channels, {"x": "A14", "y": "A15"}, []),
        (four_ells, "A12", []),
        (project, "A12", []),
        (project, {"x": "A15", "y": "A14"}, ["y"]),
    ],
)
def test_a_system_of_coupled_walls_needs_beams_along_its_axis(layout, system, axes):
    sheet = tbdy_basis(load(layout({"code": "TBDY2018", "design_basis": {"system": system}})))
    assert statuses(sheet.checks) == {("coupling", axis): "warning" for axis in axes}


def test_a_height_that_hides_a_tall_building_is_warned_of():
    sheet = tbdy_basis(core(WHOLE | {"height": "70 m"}))
    assert column(sheet)[10:12] == ["2", "no"]
    assert statuses(sheet.checks)["height", ""] == "warning"


@pytest.mark.parametrize(
    ("system", "D", "beta_v", "expected"),
    [("A12", "2.5", 1, ("pass", "pass")), ("A14", "2.5", 1.5, ("pass", "pass")), ("A14", "2", 1, ("warning",) * 2)],
)
def test_the_factors_on_the_shear(system, D, beta_v, expected):
    read = core({"system": system})
    basis = classify(read, None, DesignValues.model_validate({"overstrength_factor": D}))
    found = statuses(basis_checks(basis, read.building, beta_v))
    assert (found["overstrength", ""], found["dynamic_factor", ""]) == expected


@pytest.mark.parametrize(
    ("basis", "changes", "words"),
    [
        (WHOLE, {"code": "ACI318-19"}, "this is for a package with 'code: TBDY2018'"),
        (WHOLE, {"code": None}, "this is for a package with 'code: TBDY2018'"),
        ({"hazard": HAZARD | {"SDS": 1}}, {}, "give either SS, S1 and soil, or SDS and SD1"),
        ({"hazard": {"SS": 1, "S1": 0.3}}, {}, "hazard.soil: this key is missing"),
        ({"hazard": HAZARD | {"soil": "ZF"}}, {}, "ZF needs a study of the site"),
        ({"hazard": {"SDS": 1.6, "SD1": 0.96}}, {}, "DD-2 must be weaker"),
        (WHOLE, {"spectrum": {"level": "DD-1", "code": "TBDY2018", "SS": 2, "S1": 0.5, "soil": "ZC"}}, "soil class ZC"),
        (WHOLE, {"spectrum.level": "DD-2", "spectrum.scale": 1.5}, "also of level DD-2"),
        ({"use_class": 4}, {}, "from 1 to"),
        ({"system": "A11"}, {}, "not a choice"),
        ({"system": {"x": "A12"}}, {}, "system.y: this key is missing"),
        ({"system": {"x": "A12", "y": "A22"}}, {}, "one level of ductility"),
    ],
)
def test_refusals(basis, changes, words):
    with pytest.raises(InputError, match=words):
        core(basis, **changes)


def test_a_change_is_named_by_its_key():
    old, new = core(WHOLE), core(WHOLE | {"system": "A13"})
    assert list(changed_inputs(old.sections, new.sections, "SI")) == [("design_basis.system", "A12", "A13", "")]


@pytest.mark.slow
def test_the_verdict_has_the_warnings_and_the_dead_load_has_the_hazard():
    read = core(WHOLE | {"system": "A21"}, **{"piers.*.gravity": {"dead": "100000 kN", "live": "20000 kN"}})
    rows = {row["id"]: row["status"] for row in registry.run(read).results["checks"]}
    assert rows["basis_system"] == "warning"
    symbols = list(all_symbols([steps.code_checks(read)]))
    factors = [each.value for each in symbols if any(s.name.startswith("S_DS") for s in each.depends_on)]
    assert factors
    assert sorted(factors) == pytest.approx([0.9 - 0.2 * 1.026, 1 + 0.2 * 1.026])


@pytest.mark.slow
def test_the_tower_states_the_values_that_made_its_forces():
    pytest.importorskip("openseespy")
    from tools.tower_forces import TBDY

    walls = ccwcalc.load(PROJECTS / "tower-tbdy.yaml", template="walls")
    basis = classify(walls, None, walls.forces.form)
    stated = [basis.hazard[name].value / 9.80665 for name in ("S_DS", "S_D1")]
    assert [*stated, basis.directions[0].R.value] == pytest.approx([TBDY.SDS, TBDY.SD1, TBDY.R], rel=5e-4)
    assert basis.H_N.value == pytest.approx(walls.building.levels[-1])
    assert (basis.DTS.name, basis.BYS.number) == ("1", 1)
    own = [check.status for check in wall_steps.design_basis(walls).checks if check.id.startswith("basis_")]
    assert own == ["pass"] * 5


def test_every_link_of_the_table_has_its_place():
    blocks = tbdy_basis(core(WHOLE | {"system": {"x": "A12", "y": "A13"}})).blocks()
    found = [(key.rpartition(".")[2], value) for key, value in leaves(blocks)]
    places = [value for key, value in found if key == "id"]
    assert len(places) == len(set(places))
    assert {value for key, value in found if key == "ref"} <= set(places)
