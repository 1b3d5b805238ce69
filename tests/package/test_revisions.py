"""Packages of earlier releases. The data holds inputs, and the results that release 0.2.0 itself gave for them."""

import copy
import json
import lzma
from collections import Counter
from functools import cache

import pytest

import ccwcalc
from ccwcalc.package.history import HISTORY
from ccwcalc.package.manifest import Origin, json_bytes
from ccwcalc.package.recompute import recompute
from ccwcalc.package.revisions import PARTS, PackagedInput, latest, release_of
from tests.helpers import DATA, row

CASES = json.loads(lzma.decompress((DATA / "results-0.2.0.json.xz").read_bytes()))
QUICK = ("cw12-30", "displacement", "plastic", "continuum", "replaceable")


def again(name, edit=None, version="0.2.0", revisions=None, text=None):
    case = copy.deepcopy(CASES[name])
    if edit:
        edit(case["results"])
    files = {"project.yaml": (text or case["project"]).encode(), "results.json": json_bytes(case["results"])}
    versions = {"ccwcalc": version}
    return recompute(
        files, Origin(method=case["method"], template_changed=False, versions=versions, revisions=revisions or {})
    )


def keys(found):
    return [problem.message.partition(" is ")[0] for problem in found.problems]


@cache
def notes(name):
    found = again(name)
    assert found.problems == []
    return "\n".join(found.notes)


@pytest.mark.parametrize("name", [n if n in QUICK else pytest.param(n, marks=pytest.mark.slow) for n in CASES])
def test_an_honest_package_of_0_2_recomputes(name):
    assert "number and outcome in results.json agrees" in notes(name)


def test_a_check_that_is_listed_twice_is_compared_twice():
    def edit(results):
        results["checks"].insert(0, row(results, "ductility", "+x") | {"demand": 2.6})

    assert "checks.ductility +x.demand" in keys(again("cw12-30", edit))


@pytest.mark.parametrize(
    ("name", "said"),
    [
        (
            "plastic",
            "(overstrength): this rule was corrected in 0.3: the package says PASS, and today's result is FAIL",
        ),
        ("plastic", "could not be confirmed: checks.overstrength."),
        ("displacement", "(beam_ductility): this rule was corrected in 0.3: the package says WARNING, and today's"),
        ("one-bar", "this check was added in 0.3: the package does not have it, and today's result is FAIL"),
        ("p-delta", "change its verdict: the package says PASS, and today's result is FAIL"),
        ("no-coupling", "today's result is WARNING"),
        pytest.param("vertical-earthquake", "(seismic_overturning", marks=pytest.mark.slow),
        pytest.param("y-shear", "(wall_shear_cap_y", marks=pytest.mark.slow),
    ],
)
def test_a_correction_is_a_note(name, said):
    assert said in notes(name)


def test_a_package_that_no_correction_touches_gets_no_such_note():
    assert "orrected" not in notes("continuum")


def _scaled(*path):
    def edit(results):
        for key in path[:-1]:
            results = results[key]
        results[path[-1]] *= 1.001

    return edit


@pytest.mark.parametrize(
    ("name", "edit", "key"),
    [
        ("cw12-30", _scaled("directions", "+x", "Mtot_kNm"), "directions.+x.Mtot_kNm"),
        # Corrected only for an engineer's own mode, which this project does not have.
        ("cw12-30", _scaled("screening", "p_delta_ratio"), "screening.p_delta_ratio"),
        ("cw12-30", lambda results: results["checks"].remove(row(results, "balance", "+x")), "checks.balance +x"),
        ("plastic", lambda results: row(results, "overstrength").update(limit=1.0), "checks.overstrength.limit"),
        ("displacement", lambda results: row(results, "beam_stress").update(demand=1.0), "checks.beam_stress.demand"),
        ("plastic", lambda results: row(results, "overstrength").update(status="fail"), "status"),
        ("one-bar", lambda results: results.update(status="fail"), "status"),
    ],
)
def test_an_altered_result_of_an_old_package_is_a_problem(name, edit, key):
    assert keys(again(name, edit)) == [key]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "edit", "key"),
    [
        ("us-40-storeys", _scaled("directions", "+x", "Mtot_kNm"), "directions.+x.Mtot_kNm"),
        ("us-40-storeys", _scaled("code", "pier_shear", 0, "cap_kN"), "code.pier_shear.0.cap_kN"),
        ("us-40-storeys", _scaled("screening", "Acv_m2"), "screening.Acv_m2"),
        ("split legs", _scaled("modal", "T1_s"), "modal.T1_s"),
    ],
)
def test_a_correction_for_other_cores_excuses_nothing(name, edit, key):
    assert keys(again(name, edit)) == [key]


def test_a_corrected_row_must_agree_with_itself():
    (problem,) = again("displacement", lambda results: row(results, "beam_ductility").update(status="pass")).problems
    assert "its own utilisation is 2.42" in problem.message


@pytest.mark.parametrize(
    "origin",
    [
        {"version": ccwcalc.__version__},
        {"version": ccwcalc.__version__, "revisions": dict.fromkeys(PARTS, 1)},
        {"version": "0.2.0", "revisions": latest(HISTORY)},
        {"version": "old"},
    ],
)
def test_only_an_earlier_release_is_excused(origin):
    assert "checks.overstrength.status" in keys(again("plastic", **origin))


def test_an_input_that_a_later_reader_refuses():
    """Release 0.1.0 read 13'" as 13 ft."""
    text = CASES["cw12-30"]["project"].replace("height: 4 m", "height: '13''\"'")
    found = again("cw12-30", version="0.1.0", text=text)
    assert (found.problems, "no value in results.json could be confirmed" in found.notes[-1]) == ([], True)
    assert keys(again("cw12-30", lambda results: results.update(status="fail"), "0.1.0", text=text)) == ["status"]
    assert again("cw12-30", version="0.2.0", text=text).problems
    assert again("cw12-30", version="0.1.0", text=text + "\nno_such_key: 1").problems


def test_a_project_has_only_its_own_parts():
    data = {"code": "tbdy 2018", "spectrum": {"code": "ASCE7-22"}, "piers": [{"gravity": {"file": "a.csv"}}]}
    shared = {"results file", "project reader", "ASCE7-22 spectrum", "gravity file reader"}
    assert PackagedInput("capacity", data).parts == shared | {"capacity method", "code chapter", "TBDY2018 code"}
    assert PackagedInput("plastic", data).parts == shared | {"plastic method"}


def test_each_part_counts_its_revisions_in_order():
    count = Counter()
    for revision in HISTORY:
        count[revision.part] += 1
        assert (revision.part in PARTS, revision.number) == (True, count[revision.part] + 1)
        assert release_of(revision.release) <= release_of(ccwcalc.__version__)


def test_a_new_package_records_its_revisions(flagship):
    recorded = json.loads((flagship / "manifest.json").read_bytes())["origin"]["revisions"]
    assert (recorded["ASCE7-22 spectrum"], recorded["plastic method"], set(recorded)) == (1, 3, set(PARTS))
