"""An earthquake between the axes, in which a corner pier gets the shear of both its lines."""

from functools import partial

import numpy as np

from ccwcalc.inputs.project import step
from ccwcalc.mechanics import Array
from ccwcalc.methods.capacity.basis import assumed
from ccwcalc.methods.capacity.inputs import CapacityProject
from ccwcalc.methods.capacity.plan.mechanism import (
    BaseForces,
    capacity_by_angle,
    detailings,
    mechanism,
    strengths,
    with_limits,
)
from ccwcalc.methods.capacity.plan.step07_pier_forces import (
    balance_demand,
    balance_ratios,
    mechanism_inputs,
    tension_demand,
    write_forces,
)
from ccwcalc.methods.capacity.procedure.cases import Case, shears_of
from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.sheet import Sheet, SheetBuilder, number
from ccwcalc.sheet.text import Text, Words
from ccwcalc.units.kinds import ANGLE, MOMENT

_SOURCE = assumed("between_axes")
_SWAYS = np.radians([angle for angle in range(0, 360, 5) if angle % 90])
_warning = partial(
    Check, source=_SOURCE, advisory=True, missing=Text("No mechanism was found for an earthquake between the axes.")
)


@step
def _all_sways(core: CapacityProject) -> BaseForces:
    """By sway, and then as designed and as detailed."""
    T = np.array([strengths(core, detailed) for detailed in detailings(core)])
    sways = _SWAYS[:, None]
    return with_limits(core, mechanism(core, 0).in_sway(sways, T), T, sways)


def _worst_sway(by_sway_and_pier: Array, preferred: int = 0) -> int:
    """Of sways that are equally bad, the preferred one or else the first."""
    by_sway = by_sway_and_pier.max(axis=-1)
    is_worst = np.isclose(by_sway, by_sway.max(), rtol=1e-6, atol=1e-9, equal_nan=True)
    return preferred if is_worst[preferred] else int(np.argmax(is_worst))


@step
def _forces_in(core: CapacityProject, index: int, detailed: bool) -> Sheet:
    degrees = f"{np.degrees(_SWAYS[index]):.0f}"
    sheet, shears = core.sheet(f"sway{degrees}", detailed), shears_of(core, Case("+x", detailed))
    title = Text("Angle of the sway, anticlockwise from x")
    how = Text("the governing angle, from angles at intervals of 5°")
    sway = sheet.found("theta_e", _SWAYS[index], ANGLE, title, _SOURCE, inputs=mechanism_inputs(core, shears), how=how)
    write_forces(sheet, core, _all_sways(core)[index, int(detailed)], shears, sway)
    return sheet.finish()


def _continued(core: CapacityProject, index: int, detailed: bool) -> SheetBuilder:
    """A sheet that has the symbols of a sway's forces, without their working."""
    forces = _forces_in(core, index, detailed)
    sheet = core.sheet(forces["theta_e"].scope, detailed)
    sheet.include(forces, working=False)
    return sheet


def _tension(core: CapacityProject, index: int, detailed: bool) -> Sheet:
    sheet, forces = _continued(core, index, detailed), _all_sways(core)[index, int(detailed)]
    beta, pier = tension_demand(sheet, core, forces)
    message: Words = Text(
        "In an earthquake between the axes, the whole of pier {pier} yields in tension. To prevent this, add vertical "
        "steel to this pier or reduce the strength of the coupling beams.",
        pier=pier,
    )
    title = Text("Tension between the axes, as detailed") if detailed else Text("Tension between the axes")
    caution = message if forces.collapse.at_tensile_strength.any() else ""
    id = Case("", detailed).id("diagonal_tension")
    sheet.check(_warning(id, title, demand=beta, upper=number(1), too_high=message, caution=caution))
    return sheet.finish()


def _balance(core: CapacityProject, index: int, detailed: bool) -> Sheet:
    sheet = _continued(core, index, detailed)
    N, N_b, pier = balance_demand(sheet, core, _all_sways(core)[index, int(detailed)])
    message = Text(
        "In an earthquake between the axes, the compression in pier {pier} exceeds its balance load. The concrete "
        "would crush before the steel yields.",
        pier=pier,
    )
    title = Text("Balance point between the axes, as detailed") if detailed else Text("Balance point between the axes")
    sheet.check(_warning(Case("", detailed).id("diagonal_balance"), title, demand=N, upper=N_b, too_high=message))
    return sheet.finish()


def _capacity_table(sheet: SheetBuilder, core: CapacityProject) -> None:
    angles, capacities = capacity_by_angle(core, False)
    inputs = mechanism_inputs(core, shears_of(core, Case("+x")))
    quarters = [
        sheet.found(f"M_{name}", values, MOMENT, title, _SOURCE, inputs=inputs, rows=True)
        for (name, title), values in zip(
            {
                "I": Text("Capacity at the listed angle"),
                "II": Text("Capacity at the listed angle plus 90°"),
                "III": Text("Capacity at the listed angle plus 180°"),
                "IV": Text("Capacity at the listed angle plus 270°"),
            }.items(),
            capacities.reshape(4, -1),
            strict=True,
        )
    ]
    caption = Text(
        "Overturning capacity as designed, for each angle between the earthquake and x. The four columns are for the "
        "listed angle, and for that angle plus 90°, 180° and 270°."
    )
    sheet.columns(caption, [Text("Angle"), *(f"{angle:.0f}°" for angle in np.degrees(angles[:6]))], quarters)


@step
def between_the_axes(core: CapacityProject) -> Sheet:
    """The chapter. Its checks can only warn."""
    sheet = core.sheet("angles")
    sheet.chapter(Text("Earthquake between the axes"))
    sheet.note(
        Text(
            "An earthquake can act in any direction. When the core sways between the axes, a corner pier receives the "
            "shear of two lines of beams, so its axial force can be larger than along x or y. The mechanism is "
            "therefore solved for sway angles at intervals of 5°, and the governing angles are shown. These checks "
            "give only warnings, and $mu$ is not calculated between the axes."
        )
    )
    _capacity_table(sheet, core)
    for detailed in detailings(core):
        forces = _all_sways(core)[:, int(detailed)]
        for_balance = _worst_sway(balance_ratios(core, forces))
        for_tension = _worst_sway(forces.unlimited_beta, preferred=for_balance)
        sheet.heading(
            Text("Governing sway angle for tension, as detailed")
            if detailed
            else Text("Governing sway angle for tension")
        )
        sheet.attach(_forces_in(core, for_tension, detailed))
        sheet.attach(_tension(core, for_tension, detailed))
        if for_balance == for_tension:
            sheet.note(Text("The same sway angle governs the check of the balance point."))
        else:
            sheet.heading(
                Text("Governing sway angle for the balance point, as detailed")
                if detailed
                else Text("Governing sway angle for the balance point")
            )
            sheet.attach(_forces_in(core, for_balance, detailed))
        sheet.attach(_balance(core, for_balance, detailed))
    return sheet.finish()
