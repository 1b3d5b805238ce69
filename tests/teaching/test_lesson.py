"""The classroom template: its own working, its figures and its sliders."""

import json
import re

import numpy as np
import pytest
from bs4 import BeautifulSoup

import ccwcalc
from ccwcalc.errors import InputError
from ccwcalc.methods.capacity import steps as capacity
from ccwcalc.sheet.markdown import BLOCKS_MIME
from ccwcalc.workflows import registry
from ccwcalc.workflows.teaching.lesson import figures, steps
from ccwcalc.workflows.teaching.lesson.by_hand import steel_layers, worked_point
from ccwcalc.workflows.teaching.lesson.sliders import Sliders
from ccwcalc.workflows.teaching.lesson.trials import Choice, own_choice, tried
from tests.helpers import PROJECTS, ROOT, project, results, write
from tests.methods.test_redo import wrong_lines
from tests.package.pages import page_texts, squeezed, text_outside_margins
from tests.teaching.cores import FORMS, lesson, with_three_piers

CELLS = json.loads((ROOT / "templates" / "classroom.ipynb").read_bytes())["cells"]
PROSE = "\n".join("".join(cell["source"]) for cell in CELLS if cell["cell_type"] == "markdown")


@pytest.fixture(scope="module")
def core():
    return lesson(FORMS["example"])


def shown_by_the_template(core):
    """Runs the template's cells here, which is much faster than a build."""
    shown = []
    names = {"core": core}
    for cell in CELLS:
        if cell["cell_type"] == "code" and cell["id"] not in ("parameters", "load", "record"):
            exec("".join(cell["source"]), names)
            names["show"] = lambda *items: shown.extend(item._repr_mimebundle_() for item in items)
    return [block for bundle in shown for block in bundle[BLOCKS_MIME]["blocks"]]


def test_the_point_by_hand_and_its_exact_value(core):
    length, t, fce, fye, steel = 4, 0.5, 52e3, 491.4e3, 0.02
    x = length * 0.003 / (0.003 + fye / 200e6)
    C = 7 / 9 * fce * t * x

    def layers(count):
        depths = (np.arange(count) + 0.5) * length / count
        forces = steel / count * np.clip(200e6 * 0.003 * (1 - depths / x), -fye, fye)
        return forces.sum(), forces @ (length / 2 - depths)

    # A parabola to 0.002 and a plateau to 0.003 fill 7/9 of their rectangle, with the centroid at 17/42 of x.
    (F, M), (F_exact, M_exact) = layers(6), layers(100_000)
    found = registry.run(core).results["classroom"]
    assert [found[key] for key in ("N_by_hand_kN", "M_by_hand_kNm", "N_exact_kN", "M_exact_kNm")] == pytest.approx(
        [C + F, C * (2 - 7 / 18 * x) + M, C + F_exact, C * (2 - 17 / 42 * x) + M_exact], rel=1e-8
    )
    assert found["N_exact_kN"] == pytest.approx(capacity.yield_surfaces(core)["N_by", "W2"].to("kN"))


def test_no_coupling_is_the_least_beta(core):
    alone = results({"design": {"coupling_shear": "0 kN"}}, "classroom")["directions"]["+x"]["Mtot_kNm"]
    assert steps.without_coupling(core)["M_un"].to("kN*m") == pytest.approx(alone)


def test_the_results_are_those_of_the_capacity_method(core):
    found = registry.run(core).results
    assert {key: value for key, value in found.items() if key != "classroom"} == results(base="classroom") | {
        "method": "classroom"
    }


@pytest.mark.parametrize("form", FORMS)
def test_the_hand_calculation_is_near_for_every_form_of_core(form):
    core = lesson(FORMS[form])
    areas, _, _ = steel_layers(core.piers[-1])
    assert areas.sum() == pytest.approx(capacity.reinforcement(core)["A_s", core.piers[-1].tag].value)
    point = steps.point_by_hand(core)
    assert (point["r_N"].value, point["r_M"].value) == pytest.approx((1, 1), abs=0.08)
    own = (getattr(steps, name)(core) for name in steps.__all__)
    assert wrong_lines([block for sheet in own for block in sheet.blocks()], at_least=15) == []


def test_more_piers_are_refused_first():
    data = with_three_piers() | {"materials": {"fck": 40}}
    with pytest.raises(InputError) as raised:
        lesson(data)
    assert re.fullmatch(r"core.yaml, line \d+: piers: .* two piers, and this core has 3: use the .*", str(raised.value))


def test_each_step_has_a_question_and_each_question_an_answer():
    asked = re.findall(r"\*\*Question (\d+[ab]?)\.", PROSE)
    assert {int(each.rstrip("ab")) for each in asked} == set(range(1, 16))
    page = (ROOT / "docs/teacher/teaching.md").read_text(encoding="utf-8")
    assert re.findall(r"(?m)^\| (\d+[ab]?) \|", page) == asked


def test_the_numbers_in_the_answers(core):
    page = (ROOT / "docs/teacher/teaching.md").read_text(encoding="utf-8")
    point = worked_point(core, 2 * capacity.yield_surfaces(core)["epsilon_y"])
    for name, unit in (("N_h", "kN"), ("M_h", "kN·m"), ("N_ex", "kN"), ("M_ex", "kN·m")):
        assert f"{point[name].to(unit):,.0f} {unit}" in page
    for n0, check, passes in (
        (0.11, "ductility", 1),
        (0.115, "ductility", 0),
        (0.19, "balance", 1),
        (0.2, "balance", 0),
    ):
        rows = results({"piers.*.gravity": {"n0": n0}}, "classroom")["checks"]
        assert {row["status"] for row in rows if row["id"] == check} == {"pass" if passes else "fail"}


@pytest.mark.parametrize("choice", [Choice(0.2, 0.015, 0.1), Choice(-0.3, 0.004, 0.2), Choice(1, 0.03, 0)])
def test_a_trial_equals_the_edited_project(core, choice):
    changes = {
        "design.beta": choice.beta,
        "piers.*.reinforcement.ratio": choice.rho,
        "piers.*.gravity": {"n0": choice.n0},
    }
    expected = results(changes, "classroom")["directions"]["+x"]["mu"]
    assert capacity.ductility_demand(tried(core, choice), "+x")["mu"].value == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("form", FORMS)
def test_the_sliders_start_at_the_project(form):
    core = lesson(FORMS[form])
    for direction in ("+x", "-x"):
        own, again = (
            capacity.ductility_demand(each, direction)["mu"] for each in (core, tried(core, own_choice(core)))
        )
        assert again.value == pytest.approx(own.value, rel=1e-9)


def test_moving_a_slider_redraws_and_leaves_the_still_figure(core):
    sliders = Sliders(core)
    still = sliders._repr_mimebundle_()["image/svg+xml"]
    assert sliders.picture.value == still.encode()
    sliders.beta.value = -1
    assert "cannot be lower" in sliders.findings.value
    assert "too weak" in sliders.findings.value
    assert sliders.picture.value != still.encode()
    assert sliders._repr_mimebundle_()["image/svg+xml"] == still


@pytest.mark.slow
@pytest.mark.parametrize("form", ["unequal", "single bars"])
def test_the_far_ends_of_the_sliders(form):
    sliders = Sliders(lesson(FORMS[form]))
    for name, end in (("rho", "min"), ("n0", "min"), ("beta", "min"), ("n0", "max"), ("beta", "max"), ("rho", "max")):
        before, slider = sliders.picture.value, getattr(sliders, name)
        slider.value = getattr(slider, end)
        assert sliders.picture.value != before
        assert "nan" not in sliders.findings.value.split()


_CRUSHED = project({"piers.*.gravity": {"n0": 0.6}, "design.beta": 1, "report.units": "US"}, "classroom")
_CODED = FORMS["as drawn"] | {"code": "ACI318-19"}


@pytest.mark.slow
@pytest.mark.parametrize("data", [*(FORMS[form] for form in ("unequal", "own mode", "as drawn")), _CRUSHED, _CODED])
def test_the_template_shows_every_check_of_other_cores(data):
    core = lesson(data)
    blocks = shown_by_the_template(core)
    assert wrong_lines(blocks, at_least=80) == []
    deciding = {check.key for check in registry.run(core).checks if not check.advisory}
    assert deciding <= {block["id"] for block in blocks if block["type"] == "check"}
    if core.report.units == "US":
        labels = [getattr(figures, name)(core).svg for name in figures.__all__]
        assert re.findall(r"\b(?:kN|MPa|mm)\b", json.dumps([blocks, labels], ensure_ascii=False)) == []


@pytest.mark.slow
def test_a_package_has_the_still_figure_in_place_of_the_sliders(tmp_path):
    package = ccwcalc.build(PROJECTS / "classroom.yaml", template="classroom", out=tmp_path).path
    caption = "The forces in the piers and the ductility demand"
    html = (package / "calc.html").read_text(encoding="utf-8")
    (figure,) = (each for each in BeautifulSoup(html, "html.parser")("figure") if caption in each.figcaption.text)
    assert len(figure.svg("path")) > 20
    assert squeezed(caption) in squeezed("".join(page_texts(package)))
    assert "widget" not in html + (package / "calc.ipynb").read_text(encoding="utf-8")
    assert text_outside_margins(package) == []


def test_check_takes_the_template(cli, tmp_path):
    assert cli("check", PROJECTS / "classroom.yaml", "--template", "classroom").exit_code == 0
    assert cli("check", write(tmp_path / "three.yaml", with_three_piers()), "--template", "classroom").exit_code == 2


@pytest.mark.parametrize("form", ["example", "single bars", "as drawn"])
def test_the_steel_follows_its_slider_in_every_form(form):
    core = lesson(FORMS[form])
    own = own_choice(core)
    changed = tried(core, own._replace(rho=1.5 * own.rho))
    assert own_choice(changed).rho == pytest.approx(1.5 * own.rho)
    for pier in core.piers:
        before, after = (capacity.yield_surfaces(each)["N_t", pier.tag].value for each in (core, changed))
        assert after == pytest.approx(1.5 * before)
