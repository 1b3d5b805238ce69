"""The one page that a busy reviewer can stop at."""

from functools import partial

import numpy as np

from ccwcalc.methods.base import step, verdict, verdict_sentence
from ccwcalc.methods.capacity.basis import NOT_CHECKED, changed_defaults, hazard
from ccwcalc.methods.capacity.beams import bar_labels, beam_groups
from ccwcalc.methods.capacity.cases import DESIGN_CASES, DETAILED_CASES, Case, design_checks, shear_of, whole_case
from ccwcalc.methods.capacity.coupling import yield_parameter
from ccwcalc.methods.capacity.inputs import Core
from ccwcalc.methods.capacity.modal import first_mode_properties, spectral_acceleration
from ccwcalc.methods.capacity.passing import advice
from ccwcalc.methods.capacity.screening import screening
from ccwcalc.methods.capacity.sections import reinforcement
from ccwcalc.methods.capacity.validity import validity
from ccwcalc.project.model import runs_of_like, storeys_phrase
from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.expr import Symbol
from ccwcalc.sheet.report import checks_table, distinct
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.text import Text, Words, joined

_MAX_BAR_RUNS = 6
_FORCES = {
    "N_1": "Tension in pier 1",
    "N_2": "Compression in pier 2",
    "M_tot": "Overturning capacity, least",
    "V_base": "Design shear of each pier",
}


@step
def all_checks(core: Core) -> tuple[Check, ...]:
    return (*design_checks(core), *screening(core).checks, *validity(core).checks)


def remedies(core: Core) -> list[Words]:
    """What to change, for a design that fails."""
    failed = [check for check in all_checks(core) if check.status == "fail"]
    return distinct([*(check.message for check in failed), advice(core)]) if failed else []


def _governing(core: Core, name: str, cases: tuple[Case, ...]) -> Symbol:
    symbols = [whole_case(core, case)[name] for case in cases]
    pick = np.argmin if name == "M_tot" else np.argmax  # both pick a value that does not exist first
    return symbols[int(pick([symbol.value for symbol in symbols]))]


def _beam_bars(core: Core) -> str:
    by_storey = [label for label, group in zip(bar_labels(core), beam_groups(core), strict=True) for _ in group]
    runs = runs_of_like(by_storey)
    if len(runs) > _MAX_BAR_RUNS:
        return "they vary by storey; see Step 15"
    return "; ".join(f"{by_storey[run.start] or 'none fit'} in {storeys_phrase(run)}" for run in runs)


def _steel(core: Core) -> list[Words]:
    steel = reinforcement(core)
    piers = (Text("{}, {} (ratio {})", p.label, steel["A_s", p.tag], steel["rho", p.tag]) for p in core.piers)
    group = "diagonal" if core.beam.type == "diagonal" else "face"
    return [
        Text("**Vertical steel at the base:** {}.", joined(*piers, between="; ")),
        Text("{*} {}.", f"Beam bars, each {group}:", _beam_bars(core)),
    ]


def _demand(core: Core) -> Words:
    beta, T_1 = yield_parameter(core)["beta"], first_mode_properties(core)["T_1"]
    return Text("{=}, {=}, {=}", beta, T_1, spectral_acceleration(core)["S_ae"])


def headline(core: Core) -> list[Words]:
    """A few lines for the terminal."""
    forces = (Text("{=}", _governing(core, name, DESIGN_CASES)) for name in ("M_tot", "V_base"))
    shear = Text("{=}", shear_of(core, DESIGN_CASES[0]))
    return [f"Spectrum: {hazard(core)}", _demand(core), joined(shear, *forces, between=", "), *_steel(core)]


@step
def summary(core: Core) -> Sheet:
    """The verdict, each check, the governing forces and steel, warnings, omissions and changed defaults."""
    sheet, checks = core.sheet(), all_checks(core)
    failed = verdict(checks) == "fail"
    opening = Text("{*} {}", "FAIL." if failed else "PASS.", verdict_sentence(checks))
    sheet.note(joined(opening, *remedies(core)), "fail" if failed else "pass")
    sheet.add(partial(checks_table, "", [*design_checks(core), *screening(core).checks], True))

    sheet.heading("Governing forces and steel")
    both = (DESIGN_CASES, DETAILED_CASES)
    rows = [(title, [_governing(core, name, cases) for cases in both]) for name, title in _FORCES.items()]
    shear = ("Total coupling shear", [shear_of(core, cases[0]) for cases in both])
    sheet.compare("", ["As designed", "As detailed"], [shear, *rows])
    sheet.bullets(
        [*_steel(core), Text("**Spectrum:** {}.", hazard(core)), Text("**Design point:** {}.", _demand(core))]
    )

    warnings = distinct(check.message for check in checks if check.status == "warning")
    warnings += [f"Input {problem.key}: {problem.message}." for problem in core.warnings]
    if warnings:
        sheet.heading("Warnings")
        sheet.bullets(warnings)
    sheet.heading("Not checked")
    unchecked = distinct(check.message for check in checks if check.status == "not_checked")
    listed = "; ".join(NOT_CHECKED)
    sheet.note(joined(f"{listed[0].upper()}{listed[1:]}.", *unchecked))
    sheet.heading("Changed defaults")
    if changes := changed_defaults(core):
        sheet.bullets(changes)
    else:
        sheet.note("None.")
    return sheet.finish()
