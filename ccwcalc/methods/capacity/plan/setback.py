"""Where a pier or a line stops, or a pier changes, the part above must be strong enough for a hinge at the base."""

from math import isfinite

import numpy as np

from ccwcalc.inputs.project import depends_only_on, step
from ccwcalc.language.storeys import storeys_phrase
from ccwcalc.mechanics import Array, first_largest
from ccwcalc.methods.capacity.basis import assumed
from ccwcalc.methods.capacity.inputs import CapacityProject
from ccwcalc.methods.capacity.plan.above_the_base import strength_above
from ccwcalc.methods.capacity.plan.axes import AXES, axis_of, directions_along, stacked
from ccwcalc.methods.capacity.plan.mechanism import case_index, detailings, in_every_case, lines_above
from ccwcalc.methods.capacity.plan.step07_pier_forces import mechanism_inputs, why_no_mechanism
from ccwcalc.methods.capacity.plan.step08_09_overturning import overturning_capacity
from ccwcalc.methods.capacity.plan.symmetry import shown_directions
from ccwcalc.methods.capacity.procedure.cases import Case, shears_of
from ccwcalc.methods.capacity.procedure.step01_geometry import geometry
from ccwcalc.methods.capacity.procedure.step10_first_mode import mode_along
from ccwcalc.methods.capacity.procedure.step10_frame import frame_inputs, frame_mode
from ccwcalc.sheet.checks import Check, signed
from ccwcalc.sheet.expr import largest
from ccwcalc.sheet.sheet import Sheet, number
from ccwcalc.sheet.text import Text, Words
from ccwcalc.units.kinds import MOMENT, RATIO

_SOURCE = assumed("setback")
_ALIKE = 1e-5


@step
def _capacities_above(core: CapacityProject, storey: int) -> Array:
    """The cases are on the first axis."""
    lines = lines_above(core, storey)
    by_detailing = [
        stacked([strength_above(core, line, detailed)[..., storey] for line in lines]) if lines else np.empty(0)
        for detailed in detailings(core)
    ]
    return in_every_case(core, storey, by_detailing)[0].Mtot


@depends_only_on("webs")
@step
def _moment_shares(core: CapacityProject, axis: str) -> Sheet:
    """`r_M`, the first mode's moment at the foot of each changing storey over that at the base."""
    sheet, building = core.sheet(f"setback-{axis}"), core.building
    phi = mode_along(core, axis).symbols.get("phi")
    shape, inputs = (phi.value, [phi]) if phi else (frame_mode(core, axis).shape, frame_inputs(core))
    if phi is None:
        sheet.note(
            Text("No mode shape was given along {axis}, so the mode shape of the built-in frame is used.", axis=axis)
        )
    feet = np.concatenate([[0], building.levels])[[0, *core.building.changing_storeys]]
    moments = (building.masses * shape) @ np.maximum(building.levels[:, None] - feet, 0)
    inputs = list(dict.fromkeys([*inputs, geometry(core)["m_s"], geometry(core)["h_s"]]))
    title = Text("Ratio of the first-mode moment to its base value")
    sheet.found("r_M", moments[..., 1:] / moments[..., :1], RATIO, title, _SOURCE, inputs=inputs, rows=True)
    return sheet.finish()


@step
def hinge_check(core: CapacityProject, case: Case) -> Sheet:
    sheet, storeys, unity = case.sheet(core), core.building.changing_storeys, number(1)
    capacities = stacked([_capacities_above(core, storey)[case_index(core, case)] for storey in storeys])
    inputs = [*mechanism_inputs(core, shears_of(core, case)), geometry(core)["m_s"]]
    M_up = sheet.found(
        "M_up", capacities, MOMENT, Text("Overturning capacity of the part above"), _SOURCE, inputs=inputs, rows=True
    )
    share = _moment_shares(core, axis_of(case.direction))["r_M"]
    formula = share * overturning_capacity(core, case)["M_tot"] / M_up
    row = first_largest(formula.value) if np.ndim(formula.value) == 1 else 0
    storey = str(storeys[row] + 1)
    sheet.work_through(row, storeys_phrase(range(storeys[row], storeys[row] + 1)))
    ratios = sheet.define("r_up", formula, RATIO, Text("Ratio of moment to capacity"), _SOURCE)
    ratio = sheet.define(
        "r_up,max", largest(ratios), RATIO, Text("Maximum ratio of these storeys"), _SOURCE, limits=[unity]
    )
    too_weak = Text(
        "The core would yield at the bottom of storey {storey} before it yields at the base, but $mu$ assumes a hinge "
        "at the base. Continue more of the steel, or the pier or the beams that stop, to a higher storey.",
        storey=storey,
    )
    has_no_value = np.ndim(ratio.value) == 0 and not isfinite(ratio.value)
    no_mechanism = Text("No mechanism was found for the part of the core from storey {storey} upwards.", storey=storey)
    sheet.check(
        Check(
            case.id("setback_hinge"),
            Text("The base yields first, as detailed") if case.detailed else Text("The base yields first"),
            _SOURCE,
            ratio,
            upper=unity,
            direction=case.direction,
            too_high=too_weak,
            missing=(why_no_mechanism(core, case) or no_mechanism) if has_no_value else "",
        )
    )
    return sheet.finish()


def _mirrors_the_opposite(core: CapacityProject, direction: str) -> bool:
    """A core whose base is symmetrical need not be so above it."""
    if direction in shown_directions(core):
        return False
    for detailed in detailings(core):
        forward, backward = (hinge_check(core, Case(each, detailed)) for each in directions_along(axis_of(direction)))
        if not np.allclose(forward["M_up"].value, backward["M_up"].value, rtol=_ALIKE, atol=0):
            return False
    return True


@step
def setbacks(core: CapacityProject) -> Sheet:
    """The chapter, for one design. It is empty if nothing stops or changes."""
    sheet = core.sheet()
    if not core.building.changing_storeys:
        return sheet.finish()
    sheet.chapter(Text("Storeys where the core changes"))
    sheet.note(
        Text(
            "The ductility demand assumes that the core yields at its base. Where a pier stops or changes, or where a "
            "line of beams stops, the core may be weaker and may yield there first. The mechanism is therefore solved "
            "again at the bottom of each such storey, with the piers, gravity loads and beams above that level. The "
            "capacity $M_up$ must be at least the first-mode moment at that level, which is $r_M$ times $M_tot$."
        )
    )
    labels: list[Words] = [Text("Storey"), *(str(storey + 1) for storey in core.building.changing_storeys)]
    for axis in AXES:
        shares = _moment_shares(core, axis)
        sheet.attach(shares)
        for direction in directions_along(axis):
            cases = [hinge_check(core, Case(direction, detailed)) for detailed in detailings(core)]
            if _mirrors_the_opposite(core, direction):
                for each in cases:
                    sheet.attach(each, working=False)
                continue
            sheet.heading(Text("Direction {direction}", direction=signed(direction)))
            columns = [shares["r_M"], *(each[name] for each in cases for name in ("M_up", "r_up"))]
            sheet.columns(
                Text(
                    "Capacity of the part of the core above each change, in {direction}.", direction=signed(direction)
                ),
                labels,
                columns,
            )
            for each in cases:
                sheet.attach(each)
    return sheet.finish()
