"""The tension in each pier over the height, where its steel and the beams above it change."""

from typing import Any

import numpy as np

from ccwcalc.inputs.project import step
from ccwcalc.language.storeys import storeys_phrase
from ccwcalc.mechanics import first_largest
from ccwcalc.members.walls.steel_schedule import runs_of_identical_sections
from ccwcalc.methods.capacity.basis import assumed
from ccwcalc.methods.capacity.extensions.assumptions import is_checked_over_height
from ccwcalc.methods.capacity.inputs import CapacityProject
from ccwcalc.methods.capacity.plan.above_the_base import lift_above, line_shears
from ccwcalc.methods.capacity.procedure.cases import NO_BARS, Case
from ccwcalc.methods.capacity.procedure.step01_geometry import geometry, length_of_row
from ccwcalc.methods.capacity.procedure.step02_gravity_loads import gravity_loads
from ccwcalc.methods.capacity.procedure.step03_expected_strengths import expected_strengths
from ccwcalc.methods.capacity.procedure.step04_reinforcement import reinforcement
from ccwcalc.methods.capacity.procedure.step04_steel_schedule import steel_area
from ccwcalc.methods.capacity.procedure.step06_yield_parameter import ROUND_OFF
from ccwcalc.methods.capacity.procedure.step15_beams.bars import beam_values, storey_shears
from ccwcalc.methods.capacity.procedure.step15_beams.families import families_of
from ccwcalc.model.piers import Pier
from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.expr import Symbol, largest, maximum
from ccwcalc.sheet.sheet import Sheet, SheetBuilder, number
from ccwcalc.sheet.sources import GEOMETRY
from ccwcalc.sheet.text import Text, Words
from ccwcalc.units.kinds import FORCE, LENGTH, RATIO, STEEL_AREA

_SOURCE = assumed("height")
# A rise of β that is smaller than this is round-off.
_NOTICEABLE = 1e-9


def _from_above(by_storey: Any) -> Any:
    return np.cumsum(by_storey[..., ::-1], axis=-1)[..., ::-1]


@step
def length_in_plan(core: CapacityProject) -> Sheet:
    """`l_core` of a core in plan."""
    sheet, outlines = core.sheet(), [pier.base for pier in core.piers]
    breadth = max(each.top for each in outlines) - min(each.bottom for each in outlines)
    inputs = [geometry(core)["A_c", pier.tag] for pier in core.piers]
    how = Text("the larger of the overall dimensions along x and y")
    sheet.found(
        "l_core",
        max(core.building.length, breadth),
        LENGTH,
        Text("Length of the core"),
        GEOMETRY,
        inputs=inputs,
        how=how,
    )
    return sheet.finish()


@step
def critical_height(core: CapacityProject) -> Sheet:
    """`H_cr`, over which the piers are expected to yield."""
    sheet, dimensions = core.sheet(), geometry(core)
    if core.critical_height is not None:
        sheet.given("H_cr", core.critical_height, LENGTH, Text("Critical height"))
        return sheet.finish()
    if core.is_a_row:
        length = length_of_row(core, lambda pier: dimensions["l_x", pier.tag])
        L = sheet.define("l_core", length, LENGTH, Text("Length of the core"), GEOMETRY)
    else:
        sheet.include(length_in_plan(core))
        L = length_in_plan(core)["l_core"]
    sheet.define("H_cr", maximum(dimensions["H"] / 6, L), LENGTH, Text("Critical height"), _SOURCE)
    return sheet.finish()


def net_shear_above(core: CapacityProject, pier: Pier, name: str, pushing: bool = False) -> Any:
    """Of `V` or `V_d`, by storey. In a row, it pulls in one direction as much as it pushes in the other."""
    if not core.is_a_row:
        lifts = lift_above(core, pier, name == "V_d")
        return (-lifts if pushing else lifts).max(axis=0) * (1 - 100 * ROUND_OFF)
    first, *other = (_from_above(storey_shears(core, line, name)) for line in core.building.lines_at(pier))
    # At β = 1 the sum of the beams' shears must not exceed T by round-off.
    net = np.abs(first - sum(other)) * (1 - ROUND_OFF)
    return np.where(net < _NOTICEABLE * first, 0, net)


def _pull(sheet: SheetBuilder, core: CapacityProject, pier: Pier, name: str) -> Symbol:
    net, lines = net_shear_above(core, pier, name), core.building.lines_at(pier)
    inputs = [beam_values(core, family)[name] for line in lines for family in families_of(core, line)]
    if not core.is_a_row:
        inputs += line_shears(core, lines or list(core.lines), name == "V_d")
        # At β = 0 the beams cancel the gravity load, and what is left must not print as round-off.
        weight = np.multiply.outer(gravity_loads(core)["N_0", pier.tag].value, core.building.mass_above(pier))
        net = np.where(np.isclose(net, weight, rtol=_NOTICEABLE, atol=0), weight, net)
    return sheet.found(
        "T_z", net, FORCE, Text("Net upward force of the beams above"), _SOURCE, inputs=inputs, of=pier.tag, rows=True
    )


@step
def _resistance(core: CapacityProject, pier: Pier) -> Sheet:
    sheet, of = core.sheet(), pier.tag
    above, inputs = core.building.mass_above(pier), [geometry(core)["m_s"]]
    sheet.found("r_m", above, RATIO, Text("Share of the mass above"), _SOURCE, inputs=inputs, of=of, rows=True)
    areas = np.stack(np.broadcast_arrays(*(steel_area(pier, storey) for storey in range(len(pier.sections)))), axis=-1)
    inputs = [reinforcement(core)["A_s", of]]
    sheet.found("A_sz", areas, STEEL_AREA, Text("Steel area in the storey"), GEOMETRY, inputs=inputs, of=of, rows=True)
    return sheet.finish()


def _higher_up(pier: Pier, beta: Any) -> Words:
    if beta.ndim > 1 or not np.isfinite(beta).all() or beta.max() <= max(beta[0], 0) + _NOTICEABLE:
        return ""
    return Text(
        "$beta$ of {pier} is larger in storey {storey} than at the base, so the pier would yield in tension there "
        "first. Continue its steel to a higher storey, or reduce the strength of the beams above.",
        pier=pier.tag,
        storey=str(first_largest(beta) + 1),
    )


@step
def pier_tension(core: CapacityProject, pier: Pier, detailed: bool) -> Sheet:
    """`beta_z` in every storey, and the check on the largest."""
    sheet, of, held, unity = core.sheet(primed=detailed), pier.tag, _resistance(core, pier), number(1)
    case = Case("", detailed)
    pull = _pull(sheet, core, pier, "V_d" if detailed else "V")
    formula = (pull - held["r_m", of] * gravity_loads(core)["N_0", of]) / (
        held["A_sz", of] * expected_strengths(core)["f_ye"]
    )
    worst = first_largest(formula.value) if np.ndim(formula.value) == 1 else 0
    sheet.work_through(worst, storeys_phrase(range(worst, worst + 1)))
    beta = sheet.define("beta_z", formula, RATIO, Text("Relative yield parameter"), _SOURCE, of=of)
    peak = sheet.define(
        "beta_max", largest(beta), RATIO, Text("Maximum $beta$ of all storeys"), _SOURCE, of=of, limits=[unity]
    )
    sheet.check(
        Check(
            case.id("tension_over_height"),
            Text("Tension over the height of {pier}, as detailed", pier=of)
            if detailed
            else Text("Tension over the height of {pier}", pier=of),
            _SOURCE,
            peak,
            upper=unity,
            pier=of,
            too_high=Text(
                "The beams can make all the steel of {pier} yield in tension in storey {storey}. Add steel in this "
                "storey, or reduce the strength of the beams above.",
                pier=of,
                storey=str(worst + 1),
            ),
            missing=NO_BARS,
            caution=_higher_up(pier, beta.value),
        )
    )
    return sheet.finish()


def tension_cases(core: CapacityProject) -> tuple[bool, ...]:
    """As designed, and as detailed."""
    return (False,) if core.has_given_beam_bars else (False, True)


def _table(sheet: SheetBuilder, core: CapacityProject, pier: Pier) -> None:
    of, held = pier.tag, _resistance(core, pier)
    cases = [pier_tension(core, pier, detailed) for detailed in tension_cases(core)]
    peaks = (first_largest(np.atleast_2d(case["beta_z", of].value)[0]) for case in cases)
    sheet.columns(
        Text(
            "{pier} in the lowest storey of each section, and in the storey with the maximum β. The figure shows "
            "every storey.",
            pier=of,
        ),
        [Text("Storey"), *map(str, range(1, len(pier.outlines) + 1))],
        [held["r_m", of], held["A_sz", of], *(case[name, of] for case in cases for name in ("T_z", "beta_z"))],
        only=sorted({*(run.start for run in runs_of_identical_sections(pier)), *peaks}),
    )


@step
def over_the_height(core: CapacityProject) -> Sheet:
    """The chapter on tension above the base. It is empty unless the file gives steel or beams by storey."""
    sheet = core.sheet()
    if not is_checked_over_height(core):
        return sheet.finish()
    sheet.chapter(Text("Tension over the height"))
    sheet.note(
        Text(
            "The 15 steps check only the base. In the upper storeys, fewer beams pull a pier upwards, but the pier "
            "also has less steel and less gravity load. It may therefore yield in tension there. $T_z$ is the sum of "
            "the shears of the beams above (Step 15), and $r_m$ is the mass above divided by the total mass. The pier "
            "should yield at its base first, and $beta$ must not exceed 1 in any storey."
        )
    )
    sheet.include(critical_height(core))
    for pier in core.piers:
        sheet.heading(Text("Pier {pier}", pier=pier.label))
        sheet.attach(_resistance(core, pier))
        _table(sheet, core, pier)
        for detailed in tension_cases(core):
            sheet.attach(pier_tension(core, pier, detailed))
    return sheet.finish()
