"""The one page that a busy reviewer can stop at."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from ccwcalc.inputs.project import step
from ccwcalc.language.bars import bars_phrase
from ccwcalc.language.numbers import format_quantity
from ccwcalc.language.storeys import storeys_phrase
from ccwcalc.mechanics import first_largest
from ccwcalc.members.steel_beams.beam import changed_defaults as of_steel
from ccwcalc.methods.base import verdict_sentence
from ccwcalc.methods.capacity.basis import changed_defaults, hazard
from ccwcalc.methods.capacity.code.chapter import code_checks, wall_design
from ccwcalc.methods.capacity.code.tbdy_basis import tbdy_basis
from ccwcalc.methods.capacity.extensions.assumptions import not_checked
from ccwcalc.methods.capacity.extensions.cantilever import cantilever
from ccwcalc.methods.capacity.extensions.screening import screening
from ccwcalc.methods.capacity.extensions.validity import validity
from ccwcalc.methods.capacity.inputs import CapacityProject
from ccwcalc.methods.capacity.procedure.cases import DESIGN_CASES, DETAILED_CASES, Case, shears_of
from ccwcalc.methods.capacity.procedure.step01_geometry import of_line
from ccwcalc.methods.capacity.procedure.step04_reinforcement import reinforcement
from ccwcalc.methods.capacity.procedure.step06_yield_parameter import yield_parameter
from ccwcalc.methods.capacity.procedure.step07_coupling_shear import design_shears
from ccwcalc.methods.capacity.procedure.step10_first_mode import first_mode_properties
from ccwcalc.methods.capacity.procedure.step11_spectrum import spectral_acceleration
from ccwcalc.methods.capacity.procedure.step15_beams.bars import NONE_FIT, bar_groups, beam_bars
from ccwcalc.methods.capacity.procedure.step15_beams.families import Family, families
from ccwcalc.methods.capacity.procedure.step15_beams.schedule import beam_schedule, rules
from ccwcalc.methods.capacity.procedure.step15_beams.steel_sections import by_group, schedule, steel_beam
from ccwcalc.methods.capacity.procedure.whole_case import whole_case
from ccwcalc.methods.capacity.report.advice import advice
from ccwcalc.methods.capacity.report.verdict import deciding_checks
from ccwcalc.methods.findings import Findings
from ccwcalc.model.piers import Pier
from ccwcalc.model.storeys import runs_of_like
from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.expr import Symbol
from ccwcalc.sheet.report import governing_checks
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.text import Text, Words, joined, plain
from ccwcalc.units.kinds import DETAIL

BETA_DEFINED = Text("Here $beta$ is a pier's net tension divided by its yield force.")
_MAX_BAR_RUNS = 6
# A longer table of checks gives only the governing row of each.
_MAX_LISTED = 18
_ALWAYS_LISTED = ("shear_stress", "beam_stress", "tension_margin", "drift")
_CHOICES = {
    "diagonal": Text("Beam bars, each diagonal"),
    "conventional": Text("Beam bars, each face"),
    "steel": Text("Beam webs"),
    "replaceable": Text("Link webs"),
}
_FORCES = {
    "N_1": Text("Tension in pier 1"),
    "N_2": Text("Compression in pier 2"),
    "M_tot": Text("Lowest overturning capacity"),
    "V_base": Text("Design shear of each pier"),
}


def _governing(core: CapacityProject, name: str, cases: tuple[Case, ...]) -> Symbol:
    symbols = [whole_case(core, case)[name] for case in cases]
    sign = -1 if name == "M_tot" else 1
    return symbols[first_largest([sign * symbol.value for symbol in symbols])]


def _chosen(core: CapacityProject, family: Family) -> list[str]:
    """What Step 15 chooses for each group of storeys."""
    if core.has_steel_beams:
        webs = by_group(core, family, steel_beam(core).strength["t_w"])
        return [format_quantity(web, DETAIL, core.report.units) for web in webs]
    return [bars_phrase(bars) if bars else plain(NONE_FIT) for bars in bar_groups(core, family)]


def _choices_by_storey(core: CapacityProject, family: Family) -> str:
    choices = _chosen(core, family)
    by_storey = [""] * len(core.building.storeys)
    for choice, group in zip(choices, family.groups, strict=True):
        by_storey[group.start : group.stop] = [choice] * len(group)
    runs = [
        Text("{bars} in {storeys}", bars=by_storey[run.start], storeys=storeys_phrase(run))
        for run in runs_of_like(by_storey)
        if by_storey[run.start]
    ]
    return plain(Text("they vary by storey; see Step 15") if len(runs) > _MAX_BAR_RUNS else joined(*runs, between="; "))


def _beam_bars(core: CapacityProject) -> Iterator[Words]:
    """In plan, lines with the same bars are listed together."""
    alike: dict[tuple[Any, ...], list[Family]] = {}
    for family in families(core):
        alike.setdefault((_choices_by_storey(core, family), family.type, core.is_a_row and family), []).append(family)
    for (choices, *_), (first, *others) in alike.items():
        if core.is_a_row:
            title = of_line(core, _CHOICES[first.type], first.line)
        else:
            title = joined(_CHOICES[first.type], *(each.line.tag for each in (first, *others)), between=", ")
        yield Text("{title:*} {choices}.", title=joined(title, ":", between=""), choices=choices)


def steel_words(core: CapacityProject) -> list[Words]:
    """In plan, piers with the same steel are listed together."""
    steel = reinforcement(core)
    alike: dict[tuple[Any, ...], list[Pier]] = {}
    for pier in core.piers:
        amounts = (plain(steel[name, pier.tag], core.report.units) for name in ("A_s", "rho"))
        alike.setdefault((*amounts, core.is_a_row and pier.tag), []).append(pier)
    piers = []
    for first, *others in alike.values():
        name, A_s, rho = (
            ", ".join(each.label for each in (first, *others)),
            steel["A_s", first.tag],
            steel["rho", first.tag],
        )
        if others:
            piers.append(Text("{names}, each {A_s} (ratio {rho})", names=name, A_s=A_s, rho=rho))
        else:
            piers.append(Text("{name}, {A_s} (ratio {rho})", name=name, A_s=A_s, rho=rho))
    return [Text("**Vertical steel at the base:** {items}.", items=joined(*piers, between="; ")), *_beam_bars(core)]


def _demand(core: CapacityProject) -> Words:
    beta, T_1 = yield_parameter(core)["beta"], first_mode_properties(core)["T_1"]
    return Text("{beta:=}, {T_1:=}, {S_ae:=}", beta=beta, T_1=T_1, S_ae=spectral_acceleration(core)["S_ae"])


def _along_y(core: CapacityProject) -> list[Words]:
    found = cantilever(core).symbols
    values = (Text("{symbol:=}", symbol=found[name]) for name in ("T_1", "M_tot", "V_base", "V_max") if name in found)
    return [Text("**Along y:** {items}.", items=joined(*values, between=", "))] if found else []


def headline(core: CapacityProject) -> list[Words]:
    """A few lines for the terminal."""
    forces = (
        *dict.fromkeys(design_shears(core).values()),
        *(_governing(core, n, DESIGN_CASES) for n in ("M_tot", "V_base")),
    )
    line = joined(*(Text("{symbol:=}", symbol=each) for each in forces), between=", ")
    return [Text("Spectrum: {hazard}", hazard=hazard(core)), _demand(core), line, *_along_y(core), *steel_words(core)]


def terms(core: CapacityProject) -> Words:
    """What the summary's own words mean, for a reader who has not seen the thesis."""
    if core.has_given_beam_bars:
        cases = Text("“As detailed” means with the given beam bars.")
    elif core.has_steel_beams:
        cases = Text(
            "“As designed” means with the required beam strength, and “as detailed” with the beams at their "
            "overstrength."
        )
    else:
        cases = Text("“As designed” means with the required beam strength, and “as detailed” with the chosen bars.")
    readings = Text(
        "Pier shear “as printed” follows Eq. 5.1 of the thesis. The shear “as calibrated” follows Chapter 8 and is "
        "half as large."
    )
    return joined(cases, readings)


@step
def governing(core: CapacityProject) -> Sheet:
    sheet = core.sheet()
    sheet.heading(Text("Governing forces and steel"))
    shown = (
        {Text("As detailed"): DESIGN_CASES}
        if core.has_given_beam_bars
        else {Text("As designed"): DESIGN_CASES, Text("As detailed"): DETAILED_CASES}
    )
    shears = [
        (
            of_line(core, Text("Total coupling shear"), line),
            [shears_of(core, cases[0])[line] for cases in shown.values()],
        )
        for line in core.lines
    ]
    rows = [(title, [_governing(core, name, cases) for cases in shown.values()]) for name, title in _FORCES.items()]
    sheet.compare("", list(shown), [*shears, *rows])
    spectrum = Text("**Spectrum:** {hazard}.", hazard=hazard(core))
    point = joined(Text("**Design point:** {demand}.", demand=_demand(core)), BETA_DEFINED)
    sheet.bullets([*steel_words(core), spectrum, point, *_along_y(core), terms(core)])
    return sheet.finish()


def code_title(core: CapacityProject) -> str:
    return rules(core).title if core.code else ""


def _verdict_with_gaps(core: CapacityProject, checks: Sequence[Check]) -> Words:
    if not (design := wall_design(core)):
        return ""
    from ccwcalc.members.every_storey.coverage import gaps

    return joined(verdict_sentence(checks), *(gap.message for gap in gaps(design).checks))


def _changed_by_the_forces(core: CapacityProject) -> list[Words]:
    if not (core.forces and (design := wall_design(core))):
        return []
    from ccwcalc.members.every_storey.basis import changed_defaults as of_the_forces

    return of_the_forces(design)


def findings_from(
    core: CapacityProject,
    deciding: Sequence[Check],
    of_the_code: Sheet,
    screened: Sequence[Check],
    in_range: Sheet,
    advise: Callable[[], Words],
) -> Findings:
    """For either layout. `screened` are the checks that can only warn."""
    sheets = (tbdy_basis(core), of_the_code, beam_bars(core), beam_schedule(core))
    advisory = (check for sheet in sheets for check in sheet.checks if check.advisory)
    listed = [*deciding, *(check for check in screened if check.id in _ALWAYS_LISTED or not check.passed)]
    checks = (*deciding, *advisory, *screened, *in_range.checks)
    changed = changed_defaults(core) + (of_steel(schedule(core)) if core.has_steel_beams else [])
    return Findings(
        project=core,
        checks=checks,
        not_checked=not_checked(core),
        changed_defaults=changed + _changed_by_the_forces(core),
        listed=listed if len(listed) <= _MAX_LISTED else governing_checks(listed),
        code=code_title(core),
        sentence=_verdict_with_gaps(core, checks),
        advice=advise,
    )


@step
def findings(core: CapacityProject) -> Findings:
    screened = [check for check in screening(core).checks if check.advisory]
    return findings_from(core, deciding_checks(core), code_checks(core), screened, validity(core), lambda: advice(core))


def all_checks(core: CapacityProject) -> tuple[Check, ...]:
    return findings(core).checks


@step
def summary(core: CapacityProject) -> Sheet:
    """The verdict, each check, the governing forces and steel, warnings, omissions and changed defaults."""
    return findings(core).summary(governing(core))
