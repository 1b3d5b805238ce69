"""A verdict is green only when nothing is wrong and nothing that was asked for is missing."""

import json

import pytest
from bs4 import BeautifulSoup

import ccwcalc
from ccwcalc.errors import Problem
from ccwcalc.package.index import IndexRow, update_index
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.sheet import SheetBuilder, number
from ccwcalc.sheet.text import plain_runs
from ccwcalc.sheet.verdict import judge, verdict_of
from ccwcalc.units.kinds import RATIO
from ccwcalc.workflows import registry
from ccwcalc.workflows.record import record_of
from tests.companions import found, loaded
from tests.helpers import FLAGSHIP, PROJECTS, REMOVE, project, row, write
from tests.nonlinear import cores
from tests.package.test_sign import output

SOUND = Check("sound", "Sound", "", holds=True)
PIER_SHEAR = "PASS with 1 warning: pier shear is 1.75 times its limit"


def over(id, utilisation, **fields):
    demand = SheetBuilder("SI").given("x", utilisation, RATIO, "Demand")
    return Check(id, "A limit", "", demand, upper=number(1), **{"advisory": True} | fields)


def unchecked(id, group=""):
    return Check(id, "A rule", "", advisory=True, group=group)


@pytest.mark.parametrize(
    ("checks", "colour", "words"),
    [
        ([over("drift", 0.9)], "green", "PASS"),
        ([over("range_storeys", 2), unchecked("range_site")], "green", "PASS"),
        ([over("shear_stress", 1.2, direction="+x"), over("shear_stress", 1.749, direction="-x")], "amber", PIER_SHEAR),
        ([over("shear_stress", 1.75), over("shear_stress_as_detailed", 1.75)], "amber", PIER_SHEAR),
        ([over("drift", 1.001)], "amber", "PASS with 1 warning: storey drift is 1.001 times its limit"),
        ([over("range_spectrum", 2)], "amber", "PASS with 1 warning: the period is beyond the end of the spectrum"),
        ([over("new", 0.5, caution="Mind.")], "amber", "PASS with 1 warning: see the check “A limit”"),
        ([unchecked(id, "code") for id in "abcdefga"], "amber", "PASS, but 7 rules of ACI 318-19 were not checked"),
        ([unchecked("drift")], "amber", "PASS, but 1 check could not be made"),
        (
            [over("shear_stress", 1.75), unchecked("a", "code")],
            "amber",
            f"{PIER_SHEAR}. Also, 1 rule of ACI 318-19 was not checked",
        ),
    ],
)
def test_first_words(checks, colour, words):
    assert judge("PASS", [SOUND, *checks], code="ACI 318-19") == (colour, words)


def test_many_warnings_are_all_counted_and_three_are_named():
    words = judge("PASS", [SOUND, *(over(id, 2) for id in "abcde")]).words
    assert (words[:22], words.count("A limit"), words[-12:]) == ("PASS with 5 warnings: ", 3, "; and 2 more")


def test_a_warning_about_the_input_counts():
    doubt = Problem(cause_and_advice("45 m is unusually high", "check the unit"), "core.yaml", 7, "storeys.0.height")
    words = "PASS with 1 warning: 45 m is unusually high (input: storeys, no. 1, height)"
    assert judge("PASS", [SOUND], of_the_input=[doubt, doubt]) == ("amber", words)
    assert found("plastic")["verdict"] == {"colour": "green", "words": "PASS"}
    walls = loaded("plastic", {"storeys.0.thickness": "5 m"})
    assert registry.run(walls).first_words.startswith(f"PASS with {len(walls.warnings)} warning")


def test_an_exception_is_amber_and_no_check_is_no_green():
    assert judge("ACCEPTED", [over("a", 2, advisory=False, reason="Agreed")]) == ("amber", "ACCEPTED")
    assert judge("PASS", [over("a", 0.5)]) == ("amber", "PASS, but no design check could be made")


def test_a_failure_is_named_before_any_advice():
    record = record_of(loaded("capacity", base="rectangular-walls"))
    assert plain_runs(record["summary"][0]["runs"]).startswith("FAIL on “Balance point")
    assert (record["cover"]["tone"], record["cover"]["after_label"][:18]) == ("fail", " on “Balance point")


def test_missing_horizontal_bars_are_not_all_checks_passed():
    changes = {f"piers.0.reinforcement.{n}.horizontal": REMOVE for n in range(3)}
    outcome = registry.run(loaded("capacity", changes, "us-40-storeys"))
    missing = {each["id"] for each in outcome.results["checks"] if each["status"] == "not_checked"}
    missing.discard("range_site")
    assert outcome.colour == "amber"
    assert f"{len(missing)} rules of ACI 318-19 were not checked" in outcome.first_words
    assert "passes all" not in outcome.verdict


@pytest.mark.parametrize("method", ["capacity", "classroom", "compare"])
def test_every_template_that_rests_on_the_15_steps_gives_their_warning(method):
    record = record_of(loaded(method, base="cw12-30"))
    words = record["results"]["verdict"]["words"]
    assert (record["results"]["verdict"]["colour"], record["results"]["status"]) == ("amber", "pass")
    assert "pier shear is 1.75 times its limit" in words
    assert plain_runs(record["summary"][0]["runs"]).startswith(words)
    assert record["cover"]["label"] + record["cover"]["after_label"] == words
    assert "The piers are too thin" in json.dumps(record["summary"])


@cores.needs_engine
@pytest.mark.slow
def test_the_nonlinear_template_gives_the_warnings_of_the_15_steps():
    summary = record_of(cores.trial(cores.low({"assumptions.drift_limit": 0.001})))["summary"]
    items = (item[0] for block in summary for item in block.get("items", []))
    assert any(plain_runs(item["runs"]).startswith("By the capacity method: The storey drift") for item in items)


def test_strict_exits_with_1_unless_green(cli):
    plain, strict = cli("check", FLAGSHIP), cli("check", FLAGSHIP, "--strict")
    assert (plain.exit_code, strict.exit_code, plain.stdout) == (0, 1, strict.stdout)
    assert plain.stdout.startswith(f"CW12, 30 storeys: {PIER_SHEAR}.")
    assert cli("check", PROJECTS / "plastic.yaml", "--template", "plastic", "--strict").exit_code == 0


@pytest.mark.slow
def test_a_strict_batch_builds_all_and_exits_with_1(cli, tmp_path):
    amber = write(tmp_path / "amber.yaml", project({"plastic.wall_rotation_limit": REMOVE}, "plastic"))
    done = cli("build", PROJECTS / "plastic.yaml", amber, "--template", "plastic", "--out", tmp_path, "--strict")
    assert (done.exit_code, "2 projects: 1 pass, 1 pass (amber)." in done.stdout) == (1, True)
    cover = " ".join(output("pdftotext", "-l", "1", tmp_path / "amber" / "calc.pdf", "-").split())
    assert "PASS, but 1 check could not be made" in cover
    badges = BeautifulSoup((tmp_path / "index.html").read_bytes(), "html.parser").select(".badge")
    assert [each["class"][1] for each in badges] == ["warning", "pass"]


def test_the_index_never_states_an_unmet_condition_as_a_fact(tmp_path):
    earlier = IndexRow(folder="old", status="pass", warned=["The beams are diagonally reinforced"])
    page = update_index(tmp_path, [earlier], create=True).read_text(encoding="utf-8")
    assert "These checks give a warning: “The beams are diagonally reinforced”." in page
    assert '<span class="badge warning">PASS</span>' in page


def test_results_without_a_verdict_are_green_only_if_every_check_passed():
    results = ccwcalc.check(FLAGSHIP)
    del results["verdict"]
    assert verdict_of(results) == ("amber", "PASS")
    assert verdict_of(results | {"checks": []}) == ("green", "PASS")


@pytest.mark.parametrize("method", ["displacement", "compare", "plastic", "replaceable", "continuum"])
def test_the_companions_examples_pass(method):
    assert found(method, base=method)["status"] == "pass"


def test_the_overstrength_must_cover_the_beams_with_their_hardening():
    results = found("plastic", {"plastic.overstrength": 1.5})
    check, needed = row(results, "overstrength"), results["plastic"]["axial_force_kN"]
    assert check["status"] == "fail"
    assert (check["demand"] * needed, check["limit"] * needed) == pytest.approx((17_653, 12_927), abs=1)


def test_the_comparison_shows_the_shear_that_each_pier_is_designed_for():
    record = record_of(loaded("compare"))
    columns = record["results"]["compare"]["methods"]
    assert (columns["capacity"]["V_pier_kN"], columns["continuum"]["V_pier_kN"]) == (pytest.approx(19_964, abs=1), None)
    assert '"19,964"' in json.dumps(record["summary"])


def test_the_comparison_is_amber_for_an_exception():
    changes = {"design.beta": -1, "accept": [{"check": "ductility", "reason": "Agreed"}]}
    assert row(found("compare", changes, "cw12-30"), "method_capacity")["status"] == "warning"


def test_the_links_summary_says_what_was_redistributed():
    text = json.dumps(record_of(loaded("replaceable"))["summary"], ensure_ascii=False)
    assert all(words in text for words in ("Redistribution", "480\u00a0kN", "384\u00a0kN"))
