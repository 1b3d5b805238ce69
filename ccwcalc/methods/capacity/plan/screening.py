"""The screening of a core in plan: the checks of a row, along both axes."""

from functools import partial, reduce
from math import isinf

import numpy as np

from ccwcalc.inputs.project import step
from ccwcalc.language.storeys import storeys_phrase
from ccwcalc.mechanics import Array, first_largest
from ccwcalc.methods.capacity.basis import assumed, constant
from ccwcalc.methods.capacity.extensions.every_storey import every_storey
from ccwcalc.methods.capacity.extensions.premises import check_beta, check_coupling, check_gravity
from ccwcalc.methods.capacity.extensions.screening import check_beam_stress, check_drift
from ccwcalc.methods.capacity.extensions.short_beams import short_beams
from ccwcalc.methods.capacity.extensions.stability import check_stability, p_delta_moment
from ccwcalc.methods.capacity.inputs import CapacityProject
from ccwcalc.methods.capacity.plan.axes import ANGLES, AXES, DIRECTIONS, axis_of, coupled_axes, directions_along
from ccwcalc.methods.capacity.plan.mechanism import collapse, detailings, mechanism, piers_in, strengths
from ccwcalc.methods.capacity.plan.step01_plan import places, shear_areas
from ccwcalc.methods.capacity.plan.step07_pier_forces import mechanism_inputs
from ccwcalc.methods.capacity.plan.step11_ductility import acceleration_along
from ccwcalc.methods.capacity.plan.step14_base_shear import shear_share
from ccwcalc.methods.capacity.plan.symmetry import shown_directions
from ccwcalc.methods.capacity.plan.whole_case import whole_case
from ccwcalc.methods.capacity.procedure.cases import Case, shears_of
from ccwcalc.methods.capacity.procedure.step01_geometry import geometry
from ccwcalc.methods.capacity.procedure.step03_expected_strengths import expected_strengths
from ccwcalc.methods.capacity.procedure.step10_first_mode import mode_along
from ccwcalc.methods.capacity.procedure.step11_spectrum import spectral_acceleration
from ccwcalc.sheet.checks import Check, signed
from ccwcalc.sheet.expr import Symbol, largest, sqrt
from ccwcalc.sheet.sheet import Sheet, SheetBuilder
from ccwcalc.sheet.sources import GEOMETRY
from ccwcalc.sheet.text import Text, Words, joined
from ccwcalc.units.kinds import AREA, CONCRETE_STRESS, FORCE, RATIO, ROOT_STRESS

_SOURCE = assumed("screening")
_screen = partial(Check, source=_SOURCE, advisory=True)
_FAR_STRONGER = 1000
_ALIGNED = 1e-6  # radians
_NO_SHEAR = Text("The pier shear has no value.")


def _largest_shear(sheet: SheetBuilder, symbols: list[Symbol], how: Words) -> Symbol:
    first = symbols[0]
    value = reduce(np.fmax, (each.value for each in symbols))
    return sheet.found(first.name, value, FORCE, first.title, first.source, inputs=symbols, how=how)


@step
def pier_stress(core: CapacityProject, axis: str) -> Sheet:
    """At the base. The piers share the shear by their areas, so all have the same stress."""
    sheet, limit = core.sheet(axis), constant(core, "shear_stress_limit")
    sheet.heading(Text("Shear stress in the piers along {axis}", axis=axis))
    # Steel's overstrength adds far more than whole bars do.
    cases = [whole_case(core, Case(direction, core.has_steel_beams)) for direction in directions_along(axis)]
    area = shear_share(core, axis)["A_cv,max"]

    def stress(name: str, of_shear: str, title: Words) -> Symbol:
        V = _largest_shear(sheet, [case[of_shear] for case in cases], Text("the maximum of the two directions"))
        formula = V / (area * sqrt(expected_strengths(core)["f_ck"]))
        return sheet.define(name, formula, ROOT_STRESS, title, _SOURCE, limits=[limit])

    if axis in coupled_axes(core):
        stresses = {
            "printed": stress("v_pr", "V_pr", Text("Pier shear stress, Eq. 5.1 as printed")),
            "calibrated": stress("v_cal", "V_cal", Text("Pier shear stress, Eq. 5.1 as calibrated")),
        }
        v = stresses[core.design.shear_reading]
        too_thin = Text(
            "The piers are too thin for their shear along {axis}. The stress is {printed} with Eq. 5.1 as printed and "
            "{calibrated} as calibrated, and the limit is {limit}.",
            axis=axis,
            limit=limit,
            **stresses,
        )
    else:
        v = stress("v_w", "V_base", Text("Pier shear stress"))
        too_thin = Text(
            "The piers are too thin for their shear along {axis}. The stress is {v}, and the limit is {limit}.",
            axis=axis,
            v=v,
            limit=limit,
        )
    message = joined(
        too_thin, Text("Make the legs along this axis thicker, and keep the same gravity load and steel area.")
    )
    title = Text("Pier shear stress")
    sheet.check(
        _screen("shear_stress", title, demand=v, upper=limit, direction=axis, too_high=message, missing=_NO_SHEAR)
    )
    return sheet.finish()


@step
def storey_stress(core: CapacityProject, axis: str) -> Sheet:
    """With the lower reading, in the lowest storey of each section. The piers that go on take all the shear."""
    sheet, building, limit = core.sheet(f"storeys-{axis}"), core.building, constant(core, "shear_stress_limit")
    storeys, name = [0, *core.building.changing_storeys], "V_cal" if axis in coupled_axes(core) else "V_base"
    cases = [Case(direction, detailed) for detailed in detailings(core) for direction in directions_along(axis)]
    shears = [whole_case(core, case)[name] for case in cases]
    V = _largest_shear(sheet, shears, Text("the maximum of the values as designed and as detailed"))
    sections = (tuple(pier.sections[storey] for pier in piers_in(core, storey)) for storey in storeys)
    areas = [sum(shear_areas(core, each, axis)) for each in sections]
    above = [building.masses[storey:].sum() / building.masses.sum() for storey in storeys]
    concrete = geometry(core).symbols.get("f_ck,s") or expected_strengths(core)["f_ck"]
    column = partial(sheet.found, source=GEOMETRY, rows=True)
    title = Text("Area of all the legs along {axis}", axis=axis)
    A = column("A_cv,tot", areas, AREA, title, inputs=[places(core)[f"A_cv,{axis}"]])
    r_m = column("r_m", above, RATIO, Text("Share of the mass above"), inputs=[geometry(core)["m_s"]])
    f_ck = column(
        "f_ck", building.fcks[storeys], CONCRETE_STRESS, Text("Concrete strength of the storey"), inputs=[concrete]
    )
    formula = r_m * V / (shear_share(core, axis)["r_v"] * A * sqrt(f_ck))
    row = first_largest(formula.value) if np.ndim(formula.value) == 1 else 0
    storey = str(storeys[row] + 1)
    sheet.work_through(row, storeys_phrase(range(storeys[row], storeys[row] + 1)))
    stresses = sheet.define("v_z", formula, ROOT_STRESS, Text("Pier shear stress in the storey"), _SOURCE)
    caption = Text("Shear stress along {axis} in the lowest storey of each section.", axis=axis)
    sheet.columns(caption, [Text("Storey"), *(str(each + 1) for each in storeys)], [A, r_m, f_ck, stresses])
    v = sheet.define(
        "v_z,max", largest(stresses), ROOT_STRESS, Text("Maximum stress of all storeys"), _SOURCE, limits=[limit]
    )
    message = Text(
        "The shear stress in the piers along {axis} exceeds the limit in storey {storey}, even with Eq. 5.1 as "
        "calibrated. Make the legs along {axis} thicker, and keep the same gravity load and steel area.",
        axis=axis,
        storey=storey,
    )
    check = partial(Check, upper=limit, direction=axis, too_high=message, missing=_NO_SHEAR)
    sheet.check(check("shear_stress_calibrated", Text("Pier shear stress, as calibrated"), _SOURCE, v))
    return sheet.finish()


def _tension_factors(core: CapacityProject, directions: list[str]) -> Array:
    """It is far quicker where the sway does not turn, as in a symmetrical core."""
    solver, T = mechanism(core, 0), strengths(core, False)
    angles = np.array([ANGLES[direction] for direction in directions])
    if all(collapse(core, direction).sway == ANGLES[direction] for direction in directions):
        factors = solver.tension_factor_in_sway(angles, T)
        at_the_limit = solver.in_sway(angles, T * np.minimum(factors, _FAR_STRONGER)[:, None])
        if np.all(np.abs(np.sin(at_the_limit.direction - angles)) < _ALIGNED):
            return factors
    return solver.tension_factor(angles, T)


@step
def tension_margin(core: CapacityProject) -> Sheet:
    """`r_T`, unless no strength of the lines can bring a pier to its tensile strength."""
    sheet, limit, title = core.sheet(), constant(core, "tension_margin_limit"), Text("Tension margin")
    sheet.heading(Text("Margin against tension yield"))
    directions = shown_directions(core)
    factors = _tension_factors(core, directions)
    worst = first_largest(-factors.round(6))
    if isinf(factors[worst]):
        sheet.note(Text("No pier reaches its tensile strength for any strength of the coupling beams."))
        sheet.check(_screen("tension_margin", title, holds=True))
        return sheet.finish()
    how = Text(
        "the factor on the strength of all lines at which the first pier reaches its tensile strength; {direction} "
        "governs",
        direction=signed(directions[worst]),
    )
    inputs = mechanism_inputs(core, shears_of(core, Case("+x")))
    margin = sheet.found("r_T", factors[worst], RATIO, title, _SOURCE, inputs=inputs, how=how)
    message = Text(
        "The margin against tension yield is {margin}, below the minimum of {limit}. With the overstrength of the "
        "beams, a whole pier could yield in tension. Add vertical steel, or reduce the strength of the beams.",
        margin=margin,
        limit=limit,
    )
    missing = Text("No mechanism was found, so the tension margin has no value.")
    sheet.check(_screen("tension_margin", title, demand=margin, lower=limit, too_low=message, missing=missing))
    return sheet.finish()


@step
def sway(core: CapacityProject, axis: str) -> Sheet:
    """`S_d` and `M_PΔ`."""
    sheet = core.sheet(axis)
    p_delta_moment(sheet, core, mode_along(core, axis), acceleration_along(core, axis)["S_ae"])
    return sheet.finish()


@step
def stability(core: CapacityProject, direction: str) -> Sheet:
    sheet = core.sheet(direction)
    check_stability(
        sheet, direction, sway(core, axis_of(direction))["M_PΔ"], whole_case(core, Case(direction))["M_tot"]
    )
    return sheet.finish()


def _stability_and_drift(sheet: SheetBuilder, core: CapacityProject, axis: str) -> None:
    sheet.heading(Text("Stability and drift along {axis}", axis=axis))
    sheet.attach(sway(core, axis))
    for direction in directions_along(axis):
        sheet.attach(stability(core, direction), working=direction in shown_directions(core))
    drift = core.sheet(axis)
    check_drift(drift, core, mode_along(core, axis), sway(core, axis)["S_d"], axis)
    sheet.attach(drift.finish())


def _lowest_where_coupled(core: CapacityProject, name: str) -> Symbol:
    coupled = (direction for direction in DIRECTIONS if axis_of(direction) in coupled_axes(core))
    symbols = [whole_case(core, Case(direction))[name] for direction in coupled]
    return min(symbols, key=lambda each: np.nan_to_num(np.round(each.value, 6), nan=np.inf))


@step
def screening(core: CapacityProject) -> Sheet:
    sheet = core.sheet()
    for axis in AXES:
        sheet.attach(pier_stress(core, axis))
        sheet.attach(storey_stress(core, axis))
    if not core.has_steel_beams:
        check_beam_stress(sheet, core)
    sheet.include(tension_margin(core))
    for axis in AXES:
        _stability_and_drift(sheet, core, axis)
    sheet.include(every_storey(core))
    sheet.include(short_beams(core))
    sheet.heading(Text("Conditions for using the procedure"))
    check_coupling(sheet, _lowest_where_coupled(core, "A"))
    check_beta(sheet, _lowest_where_coupled(core, "beta_max"))
    check_gravity(sheet, core, spectral_acceleration(core)["g"])
    return sheet.finish()
