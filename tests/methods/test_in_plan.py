"""The 15 steps for a core in plan: what must not change the results, and each check against a hand calculation."""

import copy

import numpy as np
import pytest
from jsonschema import Draft7Validator

import ccwcalc
from ccwcalc.errors import InputError
from ccwcalc.methods.capacity import steps
from ccwcalc.methods.capacity.extensions.every_storey import every_storey
from ccwcalc.methods.capacity.plan.mechanism import mechanism, strengths
from ccwcalc.methods.capacity.plan.passing import passing_beta
from ccwcalc.methods.capacity.plan.summary import headline
from ccwcalc.methods.capacity.plan.symmetry import shown_directions
from ccwcalc.methods.capacity.plan.verdict import deciding_checks
from ccwcalc.methods.capacity.plan.whole_case import whole_case
from ccwcalc.methods.capacity.procedure.cases import Case
from ccwcalc.sheet.text import plain, plain_runs
from ccwcalc.workflows import registry
from ccwcalc.workflows.json_schema import project_schema
from tests import plans
from tests.helpers import REMOVE, load, project, results, row, write
from tests.importing.writing import MODEL, xlsx
from tests.methods.test_redo import wrong_lines
from tests.package.links import composed, dead_ends
from tests.plans import acceptance_results, beam, channel_and_two_ells, four_ells, in_plan, pier, stopping, two_channels

DIRECTIONS = ("+x", "-x", "+y", "-y")
# Of one L: its area times 0.125 fce, and times 0.00914 fye.
N0, NT = 7.125 * 0.125 * 65e3, 7.125 * 0.00914 * 491.4e3


def checks(data):
    """Those that decide, without the search for the passing β."""
    return {(each.id, each.direction, each.pier): each for each in deciding_checks(load(data))}


def failed(data):
    return {id for (id, *_), each in checks(data).items() if each.status == "fail"}


def problems(data):
    with pytest.raises(InputError) as raised:
        load(data)
    return {each.key: each.message for each in raised.value.problems}


def moved(data, move):
    def walk(node):
        if isinstance(node, list):
            return [*map(walk, node)]
        if isinstance(node, dict):
            return {key: list(move(*each)) if key in ("from", "to") else walk(each) for key, each in node.items()}
        return node

    return walk(data)


def by_direction(data):
    core, found = load(data), {}
    for direction in DIRECTIONS:
        case, detailed = (whole_case(core, Case(direction, each)) for each in (False, True))
        by_name = np.argsort([each.name for each in core.piers])
        scalars = [each[name].value for each in (case, detailed) for name in ("M_tot", "mu", "A", "V_base")]
        own = sorted((each.id, each.demand.value) for each in deciding_checks(core) if each.direction == direction)
        found[direction] = [*scalars, *(value for _, value in own)], case["N"].value[by_name]
    return found


@pytest.fixture(scope="module")
def unequal():
    return by_direction(channel_and_two_ells())


def reordered(data):
    data = copy.deepcopy(data)
    data["piers"].reverse()
    data["coupling_beams"].reverse()
    line = data["coupling_beams"][1]["line"]
    line["from"], line["to"] = line["to"], line["from"]
    return data


@pytest.mark.parametrize(
    ("data", "becomes"),
    [
        (moved(channel_and_two_ells({"design.beta": {"y": 0, "x": -0.9}}), lambda x, y: (-y, x)), "+y -y -x +x"),
        (moved(channel_and_two_ells(), lambda x, y: (-x, y)), "-x +x +y -y"),
        (moved(channel_and_two_ells(), lambda x, y: (x + 1234.5, y - 678.25)), "+x -x +y -y"),
        (reordered(channel_and_two_ells()), "+x -x +y -y"),
    ],
    ids=["turned", "mirrored", "shifted", "reordered"],
)
def test_the_same_core_elsewhere_gives_the_same_results(unequal, data, becomes):
    found = by_direction(data)
    for before, after in zip(DIRECTIONS, becomes.split(), strict=True):
        assert found[after][0] == pytest.approx(unequal[before][0], rel=1e-5, abs=1e-6)
        assert found[after][1] == pytest.approx(unequal[before][1], abs=1e-5 * unequal[before][1].max())


@pytest.mark.slow
@pytest.mark.parametrize("core", [four_ells, channel_and_two_ells])
def test_mirrored_angles_have_the_capacity_that_each_has_alone(core):
    loaded = load(core())
    alone = mechanism(loaded, 0).in_earthquake(np.radians(np.arange(0, 360, 15)), strengths(loaded, False)).Mtot
    assert [each["Mtot_kNm"] for each in acceptance_results(core)["capacity_by_angle"]] == pytest.approx(alone / 1e3)


def test_the_results_add_up():
    found = acceptance_results(channel_and_two_ells)
    centroids = np.array([each.base.centroid for each in load(channel_and_two_ells()).piers])
    gravity = {each["name"]: each["N0_kN"] for each in found["piers"]}
    for part in ("directions", "as_detailed"):
        for direction, along in zip(DIRECTIONS, [(1, 0), (-1, 0), (0, 1), (0, -1)], strict=True):
            case, added = found[part][direction], dict.fromkeys(gravity, 0.0)
            for line in case["lines"]:
                assert abs(line["V_kN"]) <= line["T_kN"] * (1 + 1e-9)
                added[line["between"][0]] -= line["V_kN"]
                added[line["between"][1]] += line["V_kN"]
            assert [each["N_kN"] for each in case["piers"]] == pytest.approx(
                [gravity[name] + added[name] for name in gravity], abs=1e-3
            )
            couple = np.array([*added.values()]) @ centroids @ along
            assert couple + sum(each["M_kNm"] for each in case["piers"]) == pytest.approx(case["Mtot_kNm"])
            assert couple / case["Mtot_kNm"] == pytest.approx(case["degree_of_coupling"])


def test_the_piers_share_the_shear_by_their_legs():
    found = acceptance_results(channel_and_two_ells)["directions"]
    for direction, lengths in (("+x", [10.25, 5.125, 5.125]), ("+y", [12.75, 5.125, 5.125])):
        whole = 2 * 1.5 * 2 * found[direction]["Mtot_kNm"] / (0.7 * 120)
        expected = whole * np.array(lengths) / sum(lengths)
        assert [each["V_kN"] for each in found[direction]["piers"]] == pytest.approx(expected)
        assert found[direction]["Vbase_kN"] == pytest.approx(expected.max())


def test_the_two_channels_have_the_checks_of_the_row():
    found, as_a_row = acceptance_results(two_channels), results({"critical_height": "20 m"})
    for check in ("balance", "ductility", "stability", "balance_as_detailed", "beta_as_detailed"):
        for key in ("demand", "limit"):
            assert row(found, check, "-x")[key] == pytest.approx(row(as_a_row, check, "-x")[key], rel=1e-6)
    for check in ("shear_stress", "shear_stress_calibrated", "drift"):
        assert row(found, check, "x")["demand"] == pytest.approx(row(as_a_row, check)["demand"], rel=1e-6)
    for check in ("tension_margin", "beam_stress", "storey_crushing", "storey_balance", "minimum_steel"):
        assert row(found, check)["demand"] == pytest.approx(row(as_a_row, check)["demand"], rel=1e-4)
    for ours, theirs in zip(*(each["tension_over_height"]["piers"] for each in (found, as_a_row)), strict=True):
        assert ours["beta_as_detailed"] == pytest.approx(theirs["beta_as_detailed"], abs=1e-6)
    assert "lower_limit" not in row(found, "ductility", "+y")
    assert found["status"] == "pass"
    assert "torsion of the core" in found["not_checked"]


def test_a_higher_beta_than_was_asked_for_is_said():
    (words,) = (each for each in map(plain, headline(load(channel_and_two_ells()))) if "above the chosen" in each)
    assert "pier SE reaches β = 0.909" in words


def test_mirrored_directions_are_not_repeated():
    core = load(channel_and_two_ells())
    assert shown_directions(core) == ["+x", "-x", "+y"]
    captions = [plain_runs(each["caption"]) for each in steps.other_direction(core).blocks() if each["type"] == "table"]
    assert [each.split(".")[0] for each in captions if "Equilibrium" in each] == [
        "Equilibrium in −x",
        "Equilibrium in +y",
    ]
    assert shown_directions(load(four_ells({"piers.0.gravity": {"n0": 0.126}}))) == list(DIRECTIONS)


def test_a_pier_whose_tensile_strength_limits_the_mechanism_fails():
    strong = {"B1": "95000 kN", "B2": "95000 kN", "B3": "60000 kN", "B4": "60000 kN"}
    found = checks(four_ells({"design": {"coupling_shear": strong}}))
    assert found["beta", "+x", ""].status == "fail"
    assert found["beta", "+x", ""].demand.value == pytest.approx((95_000 - N0) / NT, rel=1e-5)
    assert found["beta", "+y", ""].demand.value == pytest.approx((60_000 - N0) / NT)
    at_the_limit = checks(four_ells({"design.beta": 1}))
    assert [at_the_limit[id, "+x", ""].status for id in ("beta", "beta_as_detailed")] == ["pass", "fail"]


def test_the_tension_margin_of_the_four_ells():
    margin = row(acceptance_results(four_ells), "tension_margin")["demand"]
    assert margin == pytest.approx((N0 + NT) / (N0 + 0.5 * NT), rel=2e-4)


@pytest.mark.slow
def test_a_heavy_pier_fails_its_balance_and_can_be_accepted():
    heavy = four_ells({"piers.3.gravity": {"n0": 0.55}})
    found = checks(heavy)
    assert [found["balance", each, ""].status for each in DIRECTIONS] == ["fail", "pass", "fail", "pass"]
    assert "NE" in plain(found["balance", "+x", ""].message)
    accepted = checks(heavy | {"accept": [{"check": "balance", "reason": "Confined"}]})
    assert accepted["balance_as_detailed", "+y", ""].status == "accepted"


def tee_among_walls():
    """In +x the beams press a plain wall, and a T whose long flange is in tension."""
    tee = pier("T", ((6.5, -7), (6.5, 7)), ((6.5, 0), (9, 0)), reinforcement={"ratio": 0.025}, gravity={"n0": 0.05})
    walls = [pier("W1", ((0, 0), (4, 0))), pier("W2", ((0, 12), (4, 12))), pier("W3", ((6.5, 12), (10.5, 12)))]
    beams = [beam((4, 0), (6.125, 0)), beam((4, 12), (6.5, 12))]
    return in_plan([*walls, tee], beams, {"design.beta": {"x": 0}, "storeys.*.thickness": "0.75 m"})


def test_a_pier_with_a_negative_balance_load_governs():
    # At first yield the neutral axis is 1.58 m from the stem's tip. The stem then pushes with less than
    # 1.58 × 0.75 × (65 + 0.025 × 491.4) = 92 MN. The flange pulls with 0.71 × 10.5 × 0.025 × 491.4 = 92 MN.
    # The T carries its own gravity load, and at β = 0 also that of W1.
    core = load(tee_among_walls())
    compression = (0.05 * (14 + 2.125) + 0.125 * 4) * 0.75 * 65e6
    (at_the_base,) = (each for each in deciding_checks(core) if (each.id, each.direction) == ("balance", "+x"))
    (in_a_storey,) = (each for each in every_storey(core).checks if each.id == "storey_balance")
    assert (at_the_base.status, in_a_storey.status) == ("fail", "warning")
    assert at_the_base.demand.value == pytest.approx(compression)
    assert at_the_base.upper.value < 0
    assert "pier T " in plain(at_the_base.message)
    assert "of T in storey 1" in plain(in_a_storey.message)


def test_given_bars_give_the_strengths_and_one_set_of_checks():
    data = four_ells({"design": REMOVE, "coupling_beams.*.diagonals": "12 D28"})
    one_beam = 2 * 12 * np.pi * 0.014**2 * 491.4e3 * np.sin(np.arctan(0.85 / 2.5))
    found = plans.checked(data)
    assert found["directions"]["+y"]["T_kN"] == pytest.approx(30 * one_beam)
    assert found["directions"]["+y"]["beta"] == pytest.approx((30 * one_beam - N0) / NT)
    assert found["as_detailed"] == found["directions"]
    assert not any(each["id"].endswith("_as_detailed") for each in found["checks"])
    assert found["passing_beta"]["x"]["as_detailed"]


def test_each_axis_takes_its_own_mode():
    own = {"y": {"period": "4 s", "overturning_mass": "2e6 t*m"}}
    core = load(four_ells({"modal": own}))
    assert whole_case(core, Case("-y"))["mu"].value == pytest.approx(0.24 * 9.80665 * 2e6 / 1_947_900, rel=1e-4)
    assert whole_case(core, Case("-x"))["mu"].value == pytest.approx(2.983, rel=1e-3)
    assert {each.status for each in deciding_checks(core) if each.id == "setback_hinge"} == {"pass"}


def test_a_mode_of_one_axis_may_come_from_a_file(tmp_path):
    (tmp_path / "model.xlsx").write_bytes(xlsx(**MODEL))
    storeys = {"file": "model.xlsx", "thickness": "0.75 m"}
    data = four_ells({"storeys": storeys, "modal": {"y": {"file": "model.xlsx", "direction": "X"}}})
    assert list(Draft7Validator(project_schema()).iter_errors(data)) == []
    core = ccwcalc.load(write(tmp_path / "core.yaml", data))
    assert (core.modal, core.modal_y.period) == (None, pytest.approx(0.41))


def test_less_steel_above_fails_the_tension_over_the_height():
    lighter = [{"storeys": "1-3", "ratio": 0.00914}, {"storeys": "4-top", "ratio": 0.002}]
    assert {"tension_over_height", "setback_hinge"} <= failed(four_ells({"piers.*.reinforcement": lighter}))


def test_the_span_of_step_15_follows_a_face_that_moves():
    piers = [pier("W1", ((-4, 0), (4, 0))), pier("W2", ((7, -3), (7, 3)), ((7, 3), (12, 3)))]
    core = load(in_plan(piers, [beam((4, 0), (6.625, 0))], {"design.beta": 0}))
    assert np.tan(steps.beam_steel(core)["alpha"].value) == pytest.approx(0.85 / np.array([2.625, 2.7, 2.775]))


@pytest.mark.parametrize(("core", "axis"), [(four_ells, "y"), (two_channels, "x")])
def test_both_ends_of_the_passing_range_pass_and_their_neighbours_fail(core, axis):
    ((low, high), *_) = acceptance_results(core)["passing_beta"][axis]["as_detailed"]
    tried = [low - 0.01, low, high, high + 0.01]
    assert [bool(failed(core({f"design.beta.{axis}": round(beta, 2)}))) for beta in tried] == [True, False, False, True]


def test_the_passing_range_holds_the_given_strengths_of_the_other_axis():
    found = passing_beta(load(four_ells({"design": {"coupling_shear": "73891 kN"}})), "x")
    assert [list(each) for each in found.as_detailed] == acceptance_results(four_ells)["passing_beta"]["x"][
        "as_detailed"
    ]


def test_arrays_of_designs_give_what_each_gives_alone():
    core = load(channel_and_two_ells())
    many = {"design.beta.x": [0, 0.3], "design.beta.y": [-0.9, -1.2], "piers.*.reinforcement.ratio": [0.00914, 0.012]}
    together = {
        each.key: each for each in deciding_checks(core.with_changes({k: np.array(v) for k, v in many.items()}))
    }
    for alone in deciding_checks(core.with_changes({key: values[1] for key, values in many.items()})):
        assert together[alone.key].demand.value[1] == pytest.approx(alone.demand.value, rel=1e-5, abs=1e-6), alone.key


def test_the_rules_that_need_a_models_forces_are_named_as_not_checked():
    found = plans.checked(two_channels({"code": "TBDY2018", "demands": {"wind": {"overturning": "500000 kN*m"}}}))
    missing = [each["id"] for each in found["checks"] if each["status"] == "not_checked"]
    assert missing[-4:] == ["boundary_elements", "wall_bending", "code_piers", "code_demands"]
    assert {each["id"]: each["status"] for each in found["checks"]}["beam_shear_cap"] == "pass"
    assert found["verdict"]["colour"] == "amber"
    assert f"{len(missing)} rules of TBDY 2018 were not checked" in found["verdict"]["words"]


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"design.beta": {"x": 0.5}}, "design.beta.y", "missing"),
        ({"design.beta": {"x": 0.5, "y": 0, "z": 1}}, "design.beta.z", "x"),
        ({"design.beta.y": -2}, "design.beta.y", "from -1.809 to 1"),
        ({"design.beta": 1.1}, "design.beta", "past full yield"),
        ({"design": {"coupling_shear": ["1 kN"] * 4}}, "design.coupling_shear", "by the name"),
        ({"design": {"coupling_shear": {f"B{n}": "1 kN" for n in (1, 2, 3)}}}, "design.coupling_shear", "add 'B4'"),
        ({"design": {"coupling_shear": {"B7": "1 kN"}}}, "design.coupling_shear.B7", "no beam has this name"),
        ({"design": {"coupling_shear": "-1 kN"}}, "design.coupling_shear", "negative"),
        ({"modal": {"period": "3 s", "overturning_mass": "2e6 t*m"}}, "modal.period", "under x or y"),
        ({"modal": {"y": {"period": "3 s", "mode_shape": [0.5, 1]}}}, "modal.y.mode_shape", "2 values"),
        ({"cantilever": {"modal": {"period": "3 s", "overturning_mass": "2e6 t*m"}}}, "cantilever.modal", "modal: {y"),
    ],
)
def test_bad_input(changes, key, words):
    assert words in problems(four_ells(changes))[key]


def test_keys_of_the_other_layout_are_not_dropped_in_silence():
    assert "layout: plan" in problems(project({"design.beta": {"x": 0.5}}))["design.beta"]
    (warning,) = load(two_channels({"design.beta": {"x": 0.5, "y": 0.5}})).warnings
    assert warning.key == "design.beta.y"


def with_steel_links():
    link = {key: value for key, value in project(base="steel-links")["coupling_beams"].items() if key != "span"}
    return four_ells(
        {"coupling_beams": [link | {"line": each["line"], "per_storey": 1} for each in four_ells()["coupling_beams"]]}
    )


FORMS = {
    "unequal": channel_and_two_ells({"report.units": "US"}),
    "cantilever": two_channels({"design.shear_reading": "calibrated", "design.shear_reason": "Agreed"}),
    "stops": stopping(10),
    "links": with_steel_links(),
    "skew": plans.ring(5, turn=0.2, changes={"design.beta": -1, "design.beam_shares": "elastic"}),
    "own modes": four_ells({"modal": {"x": {"period": "3.5 s", "overturning_mass": "2.2e6 t*m"}}, "code": "ACI318-19"}),
    "no bars fit": four_ells({"design.bars": {"most": 4, "sizes": ["D12"]}}),
    "crushed": four_ells({"piers.0.gravity": {"load": "600000 kN"}}),
    "negative balance load": tee_among_walls(),
    "uncoupled": four_ells({"design": {"coupling_shear": "0 kN"}}),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", FORMS)
def test_every_line_can_be_redone_and_leads_to_the_inputs(name):
    core = load(FORMS[name])
    assert dead_ends(core, composed(core)) == []
    assert wrong_lines([block for sheet in registry.sheets(core) for block in sheet.blocks()], at_least=90) == []


@pytest.mark.slow
def test_explain_and_diff(cli, tmp_path):
    before, after = (
        write(tmp_path / "a.yaml", four_ells()),
        write(tmp_path / "b.yaml", four_ells({"design.beta.y": 0.3})),
    )
    explained = cli("explain", before, "mu@+y").stdout
    assert "2.983" in explained
    assert "βy = 0.5" in explained
    assert "0.3" in cli("diff", before, after).stdout
