"""The summary page of a core in plan, and its lines for the terminal."""

from ccwcalc.inputs.project import step
from ccwcalc.methods.capacity.basis import hazard
from ccwcalc.methods.capacity.code.chapter import code_checks
from ccwcalc.methods.capacity.inputs import CapacityProject
from ccwcalc.methods.capacity.plan.axes import AXES, DIRECTIONS, directions_along
from ccwcalc.methods.capacity.plan.between_axes import between_the_axes
from ccwcalc.methods.capacity.plan.passing import passing_words
from ccwcalc.methods.capacity.plan.screening import screening
from ccwcalc.methods.capacity.plan.step06_line_strengths import axes_with_beta, line_strengths, yield_parameter
from ccwcalc.methods.capacity.plan.step07_pier_forces import higher_than_chosen
from ccwcalc.methods.capacity.plan.step11_ductility import acceleration_along
from ccwcalc.methods.capacity.plan.symmetry import shown_directions
from ccwcalc.methods.capacity.plan.validity import validity
from ccwcalc.methods.capacity.plan.verdict import deciding_checks
from ccwcalc.methods.capacity.plan.whole_case import whole_case
from ccwcalc.methods.capacity.procedure.cases import Case
from ccwcalc.methods.capacity.procedure.step10_first_mode import mode_along
from ccwcalc.methods.capacity.report.summary import BETA_DEFINED, findings_from, steel_words, terms
from ccwcalc.methods.findings import Findings
from ccwcalc.sheet.checks import signed
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.text import Text, Words, equations, joined

_GOVERNING = {
    "M_tot": Text("Overturning capacity"),
    "mu": Text("Ductility demand"),
    "V_base": Text("Maximum design shear of a pier"),
}


def _design_point(core: CapacityProject, axis: str, with_forces: bool) -> Words:
    symbols = [yield_parameter(core)[f"beta_{axis}"]] if axis in axes_with_beta(core) else []
    symbols += [mode_along(core, axis)["T_1"], acceleration_along(core, axis)["S_ae"]]
    if with_forces:
        cases = [whole_case(core, Case(direction)) for direction in directions_along(axis)]
        symbols.append(min((case["M_tot"] for case in cases), key=lambda each: each.value))
        symbols.append(max((case["V_base"] for case in cases), key=lambda each: each.value))
    return Text("**Along** {axis:*}**:** {values}.", axis=axis, values=equations(*symbols))


def _design_words(core: CapacityProject, with_forces: bool) -> list[Words]:
    higher = (higher_than_chosen(core, direction) for direction in shown_directions(core))
    axes = [_design_point(core, axis, with_forces) for axis in AXES]
    return [
        Text("**Spectrum:** {hazard}.", hazard=hazard(core)),
        *(axes if with_forces else [joined(*axes, BETA_DEFINED if axes_with_beta(core) else "")]),
        Text("**Strength of the lines of beams:** {values}.", values=equations(*line_strengths(core).values())),
        *steel_words(core),
        *filter(None, higher),
    ]


def headline(core: CapacityProject) -> list[Words]:
    return _design_words(core, with_forces=True)


@step
def governing(core: CapacityProject) -> Sheet:
    sheet = core.sheet()
    sheet.heading(Text("Governing forces and steel"))
    cases = [whole_case(core, Case(direction)) for direction in DIRECTIONS]
    rows = [(title, [case[name] for case in cases]) for name, title in _GOVERNING.items()]
    sheet.compare("", [*map(signed, DIRECTIONS)], rows)
    sheet.bullets([*_design_words(core, with_forces=False), terms(core)])
    return sheet.finish()


@step
def findings(core: CapacityProject) -> Findings:
    screened = [check for check in (*screening(core).checks, *between_the_axes(core).checks) if check.advisory]
    return findings_from(
        core, deciding_checks(core), code_checks(core), screened, validity(core), lambda: passing_words(core)
    )


@step
def summary(core: CapacityProject) -> Sheet:
    return findings(core).summary(governing(core))
