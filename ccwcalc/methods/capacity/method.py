"""The method as the registry calls it."""

from inspect import signature
from math import ceil, floor
from typing import Any

from ccwcalc.codes.registry import read_spectrum
from ccwcalc.errors import InputError
from ccwcalc.methods.base import Outcome, step, verdict_sentence
from ccwcalc.methods.capacity import steps
from ccwcalc.methods.capacity.basis import constant
from ccwcalc.methods.capacity.coupling import shear_at_tension_yield, yield_parameter
from ccwcalc.methods.capacity.inputs import CONSTANTS, Core, Design, read_assumptions
from ccwcalc.methods.capacity.modal import spectral_acceleration
from ccwcalc.methods.capacity.results import results
from ccwcalc.methods.capacity.sections import expected_strengths
from ccwcalc.methods.capacity.summary import all_checks, headline, remedies, summary
from ccwcalc.project.building import read_building, read_modal, warn_if_unusual
from ccwcalc.project.fields import Measured
from ccwcalc.project.reader import Reader
from ccwcalc.project.title import read_title
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.units.kinds import FORCE, SPECTRAL

TITLE = "Coupled core wall: capacity and ductility"
NOTICE = (
    "This is preliminary design by the procedure of Vuran (2014). "
    "It must be followed by a nonlinear performance evaluation."
)
_ROUND_OFF = 1e-14


def _check_constants(reader: Reader, core: Core) -> bool:
    def value(key: str) -> float:
        return constant(core, key).value

    yield_strain = expected_strengths(core)["f_ye"].value / value("steel_modulus")
    found = {
        "mu_min": (value("mu_min") >= value("mu_max"), f"this must be below mu_max, {value('mu_max'):g}"),
        "peak_strain": (
            value("peak_strain") > value("concrete_strain"),
            f"this must not exceed concrete_strain, {value('concrete_strain'):g}",
        ),
        "steel_strain": (
            value("steel_strain") < yield_strain,
            f"this must be at least the yield strain, {yield_strain:.4g}: raise it, or check materials.fyk",
        ),
    }
    for key, (is_bad, message) in found.items():
        if is_bad:
            reader.problem(("assumptions", key), message)
    return not any(is_bad for is_bad, _ in found.values())


def _check_coupling(reader: Reader, core: Core) -> None:
    """Eq. 3.9. The printed ends are rounded inward, so that both are allowed."""
    beta, shear = core.design.beta, core.design.coupling_shear
    least, most = yield_parameter(core)["beta_min"].value, shear_at_tension_yield(core).value
    if beta is not None and not least * (1 + _ROUND_OFF) <= beta <= 1:
        why = "the tension pier would be past full yield" if beta > 1 else "the coupling shear would be negative"
        allowed = f"from {ceil(least * 1e4) / 1e4:.10g} to 1"
        reader.problem(("design", "beta"), f"at {beta:.12g} {why}. Eq. 3.9 allows {allowed} for these piers")
    if shear is not None and not 0 <= shear <= most * (1 + _ROUND_OFF):
        system = core.report.units
        allowed = f"from 0 to {floor(most / FORCE.factor(system) * 10) / 10} {FORCE.unit(system)}"
        reader.problem(("design", "coupling_shear"), f"Eq. 3.9 allows {allowed} for these piers, where beta reaches 1")


def read(reader: Reader) -> Core:
    info, report = read_title(reader)
    building = read_building(reader)
    spectrum, modal = reader.section("spectrum", read_spectrum), read_modal(reader, building)
    if spectrum:
        warn_if_unusual(reader, ("spectrum",), float(spectrum.curve(10)[1].max()), SPECTRAL, 0.05, 5)
    design = reader.section("design", Design.model_validate)
    assumptions = reader.section("assumptions", read_assumptions, required=False)
    parts: dict[str, Any] = {"info": info, "building": building, "spectrum": spectrum, "design": design}
    # Some faults show only in the first steps. Those run on whatever was read, to report all in one go.
    core = Core(
        method="capacity",
        document=reader.document,
        warnings=tuple(reader.warnings),
        report=report,
        sections=reader.sections,
        modal=modal,
        assumptions=assumptions or {},
        **parts,
    )
    if building and assumptions is not None and _check_constants(reader, core):
        if design:
            _check_coupling(reader, core)
        if spectrum and (modal or not reader.has("modal")):
            try:
                spectral_acceleration(core)
            except InputError as error:
                reader.add(*error.problems)
    elif design and design.beta is not None and design.beta > 1:
        reader.problem(("design", "beta"), "Eq. 3.9 allows at most 1: lower it")
    reader.finish()
    return core


def inputs(core: Core) -> dict[str, Any]:
    """What the project file means, with the constants that it leaves out."""
    constants = {key: constant(core, key) for key in CONSTANTS}
    return core.sections | {"assumptions": {key: Measured(each.value, each.kind) for key, each in constants.items()}}


def sheets(core: Core) -> list[Sheet]:
    """Every sheet that the standard template shows."""
    shown = (getattr(steps, name) for name in steps.__all__)
    return [each(core, "+x") if "direction" in signature(each).parameters else each(core) for each in shown]


@step
def run(core: Core) -> Outcome:
    return Outcome(
        title=TITLE,
        notice=NOTICE,
        verdict=verdict_sentence(all_checks(core)),
        checks=all_checks(core),
        remedies=tuple(remedies(core)),
        headline=tuple(headline(core)),
        summary=summary(core),
        results=results(core),
    )
