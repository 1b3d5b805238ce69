"""Step 7 in plan, second half: the lines' shears and the piers' axial forces when the mechanism forms."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from math import isfinite
from typing import Any

import numpy as np

from ccwcalc.inputs.project import step
from ccwcalc.methods.capacity.basis import assumed
from ccwcalc.methods.capacity.inputs import CapacityProject, vuran
from ccwcalc.methods.capacity.plan.axes import axis_of, column_of, coupled_axes, pier_labels, without_round_off
from ccwcalc.methods.capacity.plan.mechanism import BaseForces, base_forces
from ccwcalc.methods.capacity.plan.step01_plan import places
from ccwcalc.methods.capacity.plan.step06_line_strengths import axes_with_beta, signed_sum, yield_parameter
from ccwcalc.methods.capacity.procedure.cases import NO_BARS, Case, shears_of
from ccwcalc.methods.capacity.procedure.step02_gravity_loads import gravity_loads
from ccwcalc.methods.capacity.procedure.step05_yield_surfaces import surface_inputs, yield_surfaces
from ccwcalc.model.beams import BeamLine
from ccwcalc.sheet.checks import Check, signed, utilisations
from ccwcalc.sheet.expr import Symbol, largest
from ccwcalc.sheet.sheet import Sheet, SheetBuilder, number
from ccwcalc.sheet.sources import EQUILIBRIUM
from ccwcalc.sheet.tables import Cell, number_cell, table_block, unit_heading
from ccwcalc.sheet.text import Block, Text, Words
from ccwcalc.units.kinds import ANGLE, FORCE, RATIO, System

_SOURCE = assumed("plan_mechanism")
# A β that is higher than the chosen one by less than this is not worth a note.
_NOTICEABLE = 0.005


@step
def pier_columns(core: CapacityProject) -> Sheet:
    """`N_0` and `N_t`, with a row for each pier."""
    sheet = core.sheet()
    tags = [pier.tag for pier in core.piers]
    N_0 = column_of(sheet, [gravity_loads(core)["N_0", of] for of in tags], Text("Gravity load"))
    N_t = column_of(sheet, [yield_surfaces(core)["N_t", of] for of in tags], Text("Strength in pure tension"))
    sheet.columns(Text("The gravity load and the tensile strength of each pier."), pier_labels(core), [N_0, N_t])
    return sheet.finish()


def section_inputs(core: CapacityProject) -> list[Symbol]:
    """What the yield surfaces of all the piers come from."""
    return list(dict.fromkeys(symbol for pier in core.piers for symbol in surface_inputs(core, pier)))


def mechanism_inputs(core: CapacityProject, shears: Mapping[BeamLine, Symbol]) -> list[Symbol]:
    arms = [places(core)[name] for name in ("c_x", "c_y")]
    return [*shears.values(), pier_columns(core)["N_0"], *arms, *section_inputs(core)]


def why_no_mechanism(core: CapacityProject, case: Case) -> Words:
    """Nothing, if there is one."""
    found = base_forces(core, case).collapse
    if np.ndim(found.sway) or isfinite(found.Mtot):
        return ""
    if not all(isfinite(shear.value) for shear in shears_of(core, case).values()):
        return NO_BARS
    for pier in core.piers:
        if gravity_loads(core)["N_0", pier.tag].value > yield_surfaces(core)["N_sq", pier.tag].value:
            return Text("The gravity load on {pier} exceeds its squash load, so no mechanism forms.", pier=pier.tag)
    return Text("No sway angle gives a resisting moment in this direction, so $M_tot$ and $mu$ have no value.")


def worst_pier(values: Any) -> int:
    """Of one design. Arrays of designs are never printed."""
    if np.ndim(values) > 1:
        return 0
    # Piers that mirror each other differ by the mechanism's round-off.
    return int(np.argmax(np.isclose(values, np.max(values), rtol=1e-6, atol=1e-9, equal_nan=True)))


def _lines_table(
    core: CapacityProject, shears: Mapping[BeamLine, Symbol], V: Mapping[BeamLine, Symbol], yields: Any, system: System
) -> Block:
    rows: list[list[Words | Cell]] = []
    for line, does_yield in zip(core.building.lines, yields, strict=True):
        piers = [pier.tag for pier in core.building.piers_of(line)]
        forces = [number_cell(each[line], system) for each in (shears, V)]
        rows.append([line.tag, *piers, *forces, Text("yes") if does_yield else Text("no")])
    first = core.building.lines[0]
    headings = [unit_heading(replace(each[first], of=""), system) for each in (shears, V)]
    header: list[Words | Cell] = [Text("Line"), Text("First pier"), Text("Second pier"), *headings, Text("Yields")]
    caption = Text("Strength and shear of each line of beams. A positive shear acts upwards on the first pier.")
    return table_block(caption, header, rows, "lllrrl", system)


def write_forces(
    sheet: SheetBuilder, core: CapacityProject, forces: BaseForces, shears: Mapping[BeamLine, Symbol], sway: Symbol
) -> None:
    """`V` of each line and `N` of each pier, and the columns `N`, `beta` and `N_b`."""
    found, held = forces.collapse, pier_columns(core)
    inputs = list(dict.fromkeys([sway, *shears.values(), held["N_0"]]))
    values = without_round_off(found.V, held["N_t"].value.min(axis=-1, keepdims=True))
    V = {}
    for index, line in enumerate(core.building.lines):
        title = Text("Shear in {line}", line=line.tag)
        V[line] = sheet.found("V", values[..., index], FORCE, title, _SOURCE, inputs=inputs, of=line.tag, show=False)
    sheet.add(partial(_lines_table, core, shears, V, found.yields))
    loads = []
    for pier in core.piers:
        pressing = [V[line] for line in core.building.lines_at(pier) if line.piers[1] == pier.name]
        lifting = [V[line] for line in core.building.lines_at(pier) if line.piers[0] == pier.name]
        force = signed_sum([gravity_loads(core)["N_0", pier.tag], *pressing], lifting)
        title = Text("Compression in {pier}", pier=pier.tag)
        loads.append(sheet.define("N", force, FORCE, title, EQUILIBRIUM, of=pier.tag))
    N = column_of(sheet, loads, Text("Axial force, compression positive"))
    row = worst_pier(forces.unlimited_beta)
    sheet.work_through(row, core.piers[row].tag)
    beta = sheet.define("beta", -N / held["N_t"], RATIO, Text("Relative yield parameter"), vuran("3.6"))
    inputs = [sway, *section_inputs(core)]
    title = Text("Balance load at this sway angle")
    N_b = sheet.found("N_b", forces.balance_loads, FORCE, title, assumed("balance"), inputs=inputs, rows=True)
    caption = Text("Axial force, relative yield parameter and balance load of each pier at this sway angle.")
    sheet.columns(caption, pier_labels(core), [N, beta, N_b])


def tension_demand(sheet: SheetBuilder, core: CapacityProject, forces: BaseForces) -> tuple[Symbol, str]:
    """The β to check, and the pier that has it."""
    beta, unity = sheet.finish()["beta"], number(1)
    pier = core.piers[worst_pier(forces.unlimited_beta)].tag
    is_limited = forces.collapse.at_tensile_strength.any()
    title = Text("Maximum $beta$ of the piers")
    reached = sheet.define("beta_max", largest(beta), RATIO, title, _SOURCE, limits=[] if is_limited else [unity])
    if not is_limited:
        return reached, pier
    how = Text(
        "the value that {pier} would reach if its tensile strength did not limit the shear of the beams", pier=pier
    )
    inputs = [reached, *sheet.finish()["V", core.building.lines[0].tag].inputs]
    title = Text("$beta$ if the pier did not yield in tension")
    unlimited = sheet.found("beta_u", forces.unlimited_beta.max(axis=-1), RATIO, title, _SOURCE, inputs=inputs, how=how)
    return replace(unlimited, limits=(unity,)), pier


def is_pressed(core: CapacityProject, forces: BaseForces) -> Any:
    """For each pier, whether its compression rises."""
    held = pier_columns(core)
    return without_round_off(forces.collapse.N - held["N_0"].value, held["N_t"].value) > 0


def balance_ratios(core: CapacityProject, forces: BaseForces) -> Any:
    """For the piers whose compression rises, and for all if none does. It is negative for the others."""
    pressed = is_pressed(core, forces)
    counted = pressed | ~pressed.any(axis=-1, keepdims=True)
    # A wide flange in tension can make the balance load negative. That pier must govern.
    return np.where(counted, utilisations(forces.collapse.N, forces.balance_loads), -np.inf)


def balance_demand(sheet: SheetBuilder, core: CapacityProject, forces: BaseForces) -> tuple[Symbol, Symbol, str]:
    """The compression and the balance load of the pier that is nearest to its balance point, and that pier."""
    found, ratios = sheet.finish(), balance_ratios(core, forces)
    rows = np.argmax(ratios, axis=-1) if ratios.ndim > 1 else np.array(worst_pier(ratios))
    pier = core.piers[worst_pier(ratios)].tag
    how = Text("for {pier}, which is the pier nearest to its balance point", pier=pier)

    def governing(name: str, column: Symbol, title: Words) -> Symbol:
        value = np.take_along_axis(np.broadcast_to(column.value, ratios.shape), rows[..., None], axis=-1)[..., 0]
        return sheet.found(name, value, FORCE, title, _SOURCE, inputs=[column], how=how)

    N = governing("N_c", found["N"], Text("Governing compression"))
    return N, governing("N_bc", found["N_b"], Text("Governing balance load")), pier


def higher_than_chosen(core: CapacityProject, direction: str) -> Words:
    """Says so if a pier reaches a higher β than the file asks for along this axis."""
    axis, reached = axis_of(direction), pier_forces(core, Case(direction))
    if axis not in axes_with_beta(core):
        return ""
    chosen = yield_parameter(core)[f"beta_{axis}"]
    if not reached["beta_max"].value > chosen.value + _NOTICEABLE:
        return ""
    return Text(
        "In {direction}, pier {pier} reaches $beta$ = {reached}, which is above the chosen {chosen:=}. The chosen "
        "value sets only the strength of the beams along {axis}. The force in each pier follows from the mechanism.",
        direction=signed(direction),
        pier=core.piers[worst_pier(reached["beta"].value)].tag,
        reached=reached["beta_max"],
        chosen=chosen,
        axis=axis,
    )


@step
def pier_forces(core: CapacityProject, case: Case) -> Sheet:
    sheet, forces, shears = case.sheet(core), base_forces(core, case), shears_of(core, case)
    how = Text("the angle at which the resisting moment acts along {direction}", direction=signed(case.direction))
    title = Text("Angle of the sway, anticlockwise from x")
    inputs = mechanism_inputs(core, shears)
    angle = without_round_off(forces.collapse.sway, 1)
    write_forces(
        sheet, core, forces, shears, sheet.found("theta_e", angle, ANGLE, title, _SOURCE, inputs=inputs, how=how)
    )

    check = partial(Check, direction=case.direction, missing=why_no_mechanism(core, case))
    beta, pier = tension_demand(sheet, core, forces)
    message = Text(
        "The whole of {pier} can yield in tension before all the beams yield. Add vertical steel to this pier, or "
        "reduce the strength of the beams that lift it.",
        pier=pier,
    )
    title = Text("Tension yield, as detailed") if case.detailed else Text("Tension yield")
    sheet.check(check(case.id("beta"), title, vuran("3.9"), beta, upper=number(1), too_high=message))
    if not case.detailed:
        sheet.note_later(lambda: higher_than_chosen(core, case.direction), "warning")

    is_coupled = axis_of(case.direction) in coupled_axes(core)
    if is_coupled or is_pressed(core, forces).any():
        N, N_b, pier = balance_demand(sheet, core, forces)
        message = Text(
            "The compression in pier {pier} exceeds its balance load, so the concrete would crush before the steel "
            "yields. Make the pier thicker, add a flange, or use stronger concrete. Keep the same gravity load and "
            "steel area.",
            pier=pier,
        )
        title = Text("Balance point, as detailed") if case.detailed else Text("Balance point")
        sheet.check(check(case.id("balance"), title, vuran("Step 7"), N, upper=N_b, too_high=message))
    return sheet.finish()
