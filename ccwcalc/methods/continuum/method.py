"""The method as the registry calls it."""

from typing import Any

from ccwcalc.codes.registry import read_spectrum
from ccwcalc.errors import InputError
from ccwcalc.inputs.project import step
from ccwcalc.inputs.reader import Reader
from ccwcalc.inputs.title import read_title
from ccwcalc.methods.base import Method, Outcome
from ccwcalc.methods.comparable import Comparable
from ccwcalc.methods.continuum import steps
from ccwcalc.methods.continuum.basis import NOT_CHECKED, changed_defaults
from ccwcalc.methods.continuum.coupling import advice
from ccwcalc.methods.continuum.inputs import CONSTANTS, Continuum, ContinuumProject
from ccwcalc.methods.continuum.load import GOVERNS, governing_limit
from ccwcalc.methods.continuum.plausibility import input_warnings
from ccwcalc.methods.continuum.stiffness import BACKWARD, FORWARD, directions
from ccwcalc.methods.findings import Findings, values
from ccwcalc.methods.harries import DUCTILITY_LIMITS, HARRIES
from ccwcalc.methods.pair import floor_rows, governing_values, read_pair
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.checks import signed
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.text import Text, Words, equations, joined

TITLE = "Coupled wall: elastic coupling and beam demands"
NOTICE = (
    "This is an elastic estimate by the continuous medium method, after Harries, Moulton and Clemson (2004). "
    "It is for preliminary design, and for checking other models."
)
# Below this the couple carries under 0.4 % of the moment, and the closed form's terms nearly cancel.
_MIN_K = 0.1

_SUMMARY = {
    "k": "Piers' axial flexibility",
    "K": "Coupling parameter, kαH",
    "doc": "Degree of coupling",
    "V": "Base shear",
    "M": "Overturning moment",
    "N": "Axial force in each pier",
    "y_H": "Elastic roof deflection",
    "theta_max": "Maximum elastic drift",
    "V_b,max": "Maximum shear in one beam",
    "phi_max": "Maximum chord rotation",
}
_KEYS = {
    "k": "k",
    "kaH": "K",
    "degree_of_coupling": "doc",
    "F3": "F_3",
    "V_kN": "V",
    "M_kNm": "M",
    "N_kN": "N",
    "Mw_kNm": "M_w",
    "yH_m": "y_H",
    "theta_max": "theta_max",
    "Vb_max_kN": "V_b,max",
    "rV": "r_V",
    "phi_max": "phi_max",
    "mu_b": "mu_b",
}
_FLOOR_KEYS = {"z_m": "z", "y_mm": "y", "theta": "theta", "Vb_kN": "V_b", "phi": "phi"}


def read(reader: Reader) -> ContinuumProject:
    read_title(reader)
    choices = reader.section("continuum", Continuum.model_validate, required=False)
    uses_spectrum = choices is not None and choices.base_shear is None and reader.has("spectrum")
    unused = ("reinforcement", "gravity", "fyk", "diagonal_offset", *(() if uses_spectrum else ("mass",)))
    building = read_pair(reader, "continuum", tuple(DUCTILITY_LIMITS), unused)
    if building and (form := building.row.only_line.lowest.steel) and form.yielding.web_thickness is None:
        cause = "the continuum method needs the steel beams' 'web_thickness'"
        reader.problem(("coupling_beams",), cause_and_advice(cause, "give it"))
    spectrum = reader.section("spectrum", read_spectrum) if uses_spectrum else None
    reader.finish()
    parts: dict[str, Any] = {"building": building, "choices": choices}
    wall = ContinuumProject(
        **reader.project_fields(), assumptions=parts["choices"].assumptions, spectrum=spectrum, **parts
    )
    if (K := min(steps.parameters(wall, each)["K"].value for each in directions(wall))) < _MIN_K:
        advice = f"kαH is {K:.2g}, below the limit of {_MIN_K}. Check their sizes"
        reader.problem(("coupling_beams",), cause_and_advice("these beams hardly couple the piers", advice))
    try:
        steps.design_shear(wall)
    except InputError as error:
        reader.add(*error.problems)
    reader.finish()
    return wall


def inputs(wall: ContinuumProject) -> dict[str, Any]:
    return CONSTANTS.inputs(wall, "continuum")


def sheets(wall: ContinuumProject) -> list[Sheet]:
    before = (steps.design_basis, steps.geometry, steps.members, steps.design_shear)
    after = (steps.other_direction, steps.validity, steps.references)
    return [*(each(wall) for each in before), steps.whole_direction(wall, FORWARD), *(each(wall) for each in after)]


def _load(wall: ContinuumProject) -> Words:
    limits = {each: GOVERNS[governing_limit(wall, each)] for each in directions(wall)}
    if len(set(limits.values())) == 1:
        return Text("**Load:** triangular. {limit}", limit=limits[FORWARD])
    return Text(
        "**Load:** triangular. In +x: {forward} In −x: {backward}", forward=limits[FORWARD], backward=limits[BACKWARD]
    )


def _governing(wall: ContinuumProject) -> Sheet:
    both = directions(wall)
    headings = [signed(each) for each in both] if len(both) > 1 else ["Value"]
    sheet = governing_values(wall, headings, [steps.whole_direction(wall, each) for each in both], _SUMMARY)
    sheet.bullets(
        [
            Text("**Stiffness:** {title}.", title=wall.stiffness.title),
            _load(wall),
            Text("**Advice:** {advice}", advice=advice(wall, FORWARD)),
        ]
    )
    return sheet.finish()


def _headline(wall: ContinuumProject) -> list[Words]:
    found = steps.whole_direction(wall, FORWARD)
    lines = [("k", "K", "doc"), ("V", "M", "V_b,max")]
    shown = [equations(*(found[name] for name in line)) for line in lines]
    return [joined(Text("Stiffness: {title}.", title=wall.stiffness.title), _load(wall)), *shown]


def _results(wall: ContinuumProject, direction: str) -> dict[str, Any]:
    found = steps.whole_direction(wall, direction)
    limit = {"governing_limit": governing_limit(wall, direction)}
    return values(found, _KEYS) | limit | {"floors": floor_rows(found, _FLOOR_KEYS)}


@step
def run(wall: ContinuumProject) -> Outcome:
    worked = [check for each in directions(wall) for check in steps.whole_direction(wall, each).checks]
    worked.sort(key=lambda check: check.advisory)
    checks = (*worked, *steps.design_shear(wall).checks, *steps.validity(wall).checks)
    deciding = any(not check.advisory for check in checks)
    findings = Findings(
        project=wall,
        checks=checks,
        listed=worked,
        not_checked=NOT_CHECKED,
        changed_defaults=changed_defaults(wall),
        sentence="" if deciding else "These are demands only.",
    )
    reverse = _results(wall, BACKWARD) if BACKWARD in directions(wall) else None
    results = {"stiffness": wall.choices.stiffness, **_results(wall, FORWARD), "reversed": reverse}
    return findings.outcome(
        title=TITLE, notice=NOTICE, headline=_headline(wall), governing=_governing(wall), results={wall.method: results}
    )


def comparable(wall: ContinuumProject) -> Comparable:
    direction = max(directions(wall), key=lambda each: steps.beam_demands(wall, each)["V_b,max"].value)
    found, limit = steps.whole_direction(wall, direction), governing_limit(wall, direction)
    return Comparable(
        overturning_moment=found["M"],
        base_shear=found["V"],
        degree_of_coupling=found["doc"],
        beam_shear=found["V_b"],
        hazard="design, reduced by R" if limit == "base shear" else "none: a drift limit",
        strength="elastic demand",
        meaning=f"Its forces are elastic demands under a triangular load at the {limit} limit, with the stiffness of "
        f"{wall.stiffness.title}. No beam yields, so their shears vary over the height.",
        reference=HARRIES,
        pairs=1 if wall.spectrum else None,
    )


METHOD = Method(
    name="continuum",
    forms={"continuum": Continuum},
    needs_row=True,
    read=read,
    input_warnings=input_warnings,
    run=run,
    sheets=sheets,
    inputs=inputs,
    figures="ccwcalc.methods.continuum.figures",
    comparable=comparable,
)
