"""What the thesis stops short of, and a reviewer asks next."""

from functools import partial

import numpy as np

from ccwcalc.inputs.project import step
from ccwcalc.mechanics.web import web_area
from ccwcalc.methods.capacity.basis import assumed, constant
from ccwcalc.methods.capacity.extensions.every_storey import every_storey
from ccwcalc.methods.capacity.extensions.premises import premises
from ccwcalc.methods.capacity.extensions.short_beams import short_beams
from ccwcalc.methods.capacity.extensions.stability import stability, sway
from ccwcalc.methods.capacity.extensions.weak_storey import weak_storey
from ccwcalc.methods.capacity.inputs import CapacityProject, vuran
from ccwcalc.methods.capacity.procedure.cases import DESIGN_CASES, DETAILED_CASES, more_steel_widens_the_margin
from ccwcalc.methods.capacity.procedure.step01_geometry import geometry, of_line
from ccwcalc.methods.capacity.procedure.step03_expected_strengths import expected_strengths
from ccwcalc.methods.capacity.procedure.step06_yield_parameter import shear_at_tension_yield, yield_shear
from ccwcalc.methods.capacity.procedure.step07_coupling_shear import design_shears
from ccwcalc.methods.capacity.procedure.step10_first_mode import first_mode_properties
from ccwcalc.methods.capacity.procedure.step15_beams.bars import beam_values
from ccwcalc.methods.capacity.procedure.step15_beams.families import families
from ccwcalc.methods.capacity.procedure.whole_case import whole_case
from ccwcalc.model.piers import Pier
from ccwcalc.model.shapes import Channel, Legs, Polygon
from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.expr import Quantity, Symbol, absolute, largest, maximum, minimum, sqrt, total
from ccwcalc.sheet.sheet import Sheet, SheetBuilder
from ccwcalc.sheet.text import Text, Words, advised_minimum, joined
from ccwcalc.units.kinds import AREA, FORCE, LENGTH, RATIO, ROOT_STRESS, THICKNESS, System

_SOURCE = assumed("screening")
_screen = partial(Check, source=_SOURCE, advisory=True)


def _greater(sheet: SheetBuilder, core: CapacityProject, name: str, title: Words) -> Symbol:
    """Of both directions."""
    # Steel's overstrength adds far more than whole bars do.
    symbols = [whole_case(core, case)[name] for case in (DETAILED_CASES if core.has_steel_beams else DESIGN_CASES)]
    value, how = np.maximum(*(symbol.value for symbol in symbols)), Text("the maximum of the two directions")
    return sheet.found(name, value, symbols[0].kind, title, symbols[0].source, inputs=symbols, how=how)


def _has_one_thickness(pier: Pier) -> bool:
    own = isinstance(pier.shape, Legs) and any(leg.thickness for leg in pier.shape.legs)
    return not own and not isinstance(pier.shape, Polygon)


def _shear_area(sheet: SheetBuilder, core: CapacityProject, pier: Pier) -> Symbol:
    of, dimensions, title = pier.tag, geometry(core), Text("Leg area of {pier} along x", pier=pier.tag)
    if isinstance(pier.shape, Polygon):
        inputs, how = [dimensions["A_c", of]], Text("a conservative value for a polygon, from its narrowest part")
        return sheet.found("A_cv", web_area(pier.base), AREA, title, _SOURCE, inputs=inputs, how=how, of=of)
    if isinstance(pier.shape, Legs):
        legs = total(dimensions["k_x", of] * dimensions["t_l", of] * dimensions["l_l", of])
        return sheet.define("A_cv", legs, AREA, title, _SOURCE, of=of)
    t, l_x = dimensions["t"], dimensions["l_x", of]
    area = 2 * t * l_x if isinstance(pier.shape, Channel) else t * l_x
    return sheet.define("A_cv", area, AREA, title, _SOURCE, of=of)


def _rounded_up(thickness: Symbol, system: System) -> Quantity:
    """To a size that one would build: whole centimetres or inches."""
    increment = 0.0254 if system == "US" else 0.01
    return Quantity(np.ceil(thickness.value / increment) * increment, THICKNESS)


def _pier_shear(sheet: SheetBuilder, core: CapacityProject) -> None:
    sheet.heading(Text("Shear stress in the piers"))
    root, limit = sqrt(expected_strengths(core)["f_ck"]), constant(core, "shear_stress_limit")
    areas = [_shear_area(sheet, core, pier) for pier in core.piers]
    A_cv = sheet.define("A_cv", minimum(*areas), AREA, Text("Minimum leg area along x"), _SOURCE)
    stresses = {}
    for reading, suffix, shear_title, title in (
        ("printed", "pr", Text("Pier shear, Eq. 5.1 as printed"), Text("Pier shear stress, Eq. 5.1 as printed")),
        (
            "calibrated",
            "cal",
            Text("Pier shear, Eq. 5.1 as calibrated"),
            Text("Pier shear stress, Eq. 5.1 as calibrated"),
        ),
    ):
        V = _greater(sheet, core, f"V_{suffix}", shear_title)
        stresses[reading] = sheet.define(f"v_{suffix}", V / (A_cv * root), ROOT_STRESS, title, _SOURCE, limits=[limit])
    v = stresses[core.design.shear_reading]
    if not all(map(_has_one_thickness, core.piers)):
        size = sheet.define("A_cv,req", A_cv * (v / limit), AREA, Text("Required area"), _SOURCE)
        remedy: Words = Text(
            "For the same shear, the legs along x would need an area of at least {size}.", size=advised_minimum(size)
        )
    else:
        size = sheet.define("t_req", geometry(core)["t"] * (v / limit), THICKNESS, Text("Required thickness"), _SOURCE)
        at_least = _rounded_up(size, core.report.units)
        remedy = Text("For the same shear, the legs along x would need to be at least {size} thick.", size=at_least)
    too_thin = Text(
        "The piers are too thin for their shear. The stress at the base is {printed} with Eq. 5.1 as printed "
        "and {calibrated} as calibrated, and the limit is {limit}.",
        **stresses,
        limit=limit,
    )
    caveat = Text(
        "Keep the same gravity load and steel area. If they increase with the thickness, the shear also increases."
    )
    message = joined(too_thin, remedy, caveat)
    missing = Text("The pier shear has no value.")
    sheet.check(
        _screen("shear_stress", Text("Pier shear stress"), demand=v, upper=limit, too_high=message, missing=missing)
    )


def check_beam_stress(sheet: SheetBuilder, core: CapacityProject) -> None:
    sheet.heading(Text("Shear stress in the beams"))
    limit, values = constant(core, "beam_stress_limit"), (beam_values(core, family) for family in families(core))
    stresses = [largest(beams["V"] / (beams["b_w"] * beams["h_b"] * sqrt(beams["f_ck"]))) for beams in values]
    if not core.is_a_row and len(stresses) > 1:  # One formula for all the lines would be too long to read.
        title = Text("Maximum beam shear stress")
        for index, family in enumerate(families(core)):
            own = family.sheet(core)
            stresses[index] = own.define(
                "v_b", stresses[index], ROOT_STRESS, of_line(core, title, family.line), _SOURCE, of=family.line.tag
            )
            sheet.attach(own.finish())
    stress = maximum(*stresses) if len(stresses) > 1 else stresses[0]
    v = sheet.define("v_b", stress, ROOT_STRESS, Text("Maximum beam shear stress"), _SOURCE, limits=[limit])
    message = Text(
        "The shear stress in the beams is {v}, above the limit of {limit}. Use wider or deeper beams.", v=v, limit=limit
    )
    sheet.check(_screen("beam_stress", Text("Beam shear stress"), demand=v, upper=limit, too_high=message))


@step
def tension_margin(core: CapacityProject) -> Sheet:
    sheet = core.sheet()
    shears = {pier: design_shears(core)[core.row.line_of(pier)] for pier in core.row.outer_piers}
    left, right = shears.values()
    sheet.heading(Text("Margin against tension yield"))
    if not core.has_steel_beams:
        sheet.note(
            Text(
                "Strain hardening and the concrete strut make the beams stronger than calculated in Step 15 (Vuran, "
                "Section 7.1)."
            )
        )
    limit, title = constant(core, "tension_margin_limit"), Text("Coupling shear at which $beta$ is 1")
    if left is right:
        ratio = sheet.define("T_y", shear_at_tension_yield(core), FORCE, title, vuran("3.8")) / left
    else:
        ratio = minimum(*(yield_shear(core, pier) / T for pier, T in shears.items()))
    margin = sheet.define("r_T", ratio, RATIO, Text("Tension margin"), _SOURCE, limits=[limit])
    remedy = (
        Text("Add vertical steel.") if more_steel_widens_the_margin(core) else Text("Use a smaller coupling shear.")
    )
    too_small = Text(
        "The margin against tension yield is {margin}, below the minimum of {limit}. With the overstrength of the "
        "beams, the whole tension pier could yield.",
        margin=margin,
        limit=limit,
    )
    message = joined(too_small, remedy)
    missing = Text("There is no coupling shear.")
    sheet.check(
        _screen("tension_margin", Text("Tension margin"), demand=margin, lower=limit, too_low=message, missing=missing)
    )
    return sheet.finish()


def check_drift(sheet: SheetBuilder, core: CapacityProject, mode: Sheet, S_d: Symbol, direction: str = "") -> None:
    limit = constant(core, "drift_limit")
    if "phi" not in mode.symbols:
        missing = Text(
            "The drift cannot be calculated without a mode shape. Give the shape of the first mode, or use the "
            "built-in frame."
        )
        sheet.check(_screen("drift", Text("Storey drift"), direction=direction, missing=missing))
        return

    shape, heights = np.concatenate([[0], mode["phi"].value]), core.building.heights
    storey = int(np.argmax(np.abs(np.diff(shape)) / heights))
    inputs, source = [mode["phi"]], "Step 10"
    top = sheet.found(
        "phi_top",
        shape[storey + 1],
        RATIO,
        Text("Mode shape at floor {floor}", floor=str(storey + 1)),
        source,
        inputs=inputs,
    )
    bottom = sheet.found(
        "phi_bot", shape[storey], RATIO, Text("Mode shape at floor {floor}", floor=str(storey)), source, inputs=inputs
    )
    height = sheet.given("h", heights[storey], LENGTH, Text("Height of the governing storey"))
    ratio = absolute(mode["Gamma"] * S_d * ((top - bottom) / height))
    drift = sheet.define("theta", ratio, RATIO, Text("Maximum storey drift ratio"), vuran("4.1"), limits=[limit])
    message = Text(
        "The storey drift ratio is {drift}, above the limit of {limit}. Make the core stiffer.",
        drift=drift,
        limit=limit,
    )
    sheet.check(
        _screen("drift", Text("Storey drift"), direction=direction, demand=drift, upper=limit, too_high=message)
    )


@step
def screening(core: CapacityProject) -> Sheet:
    """Shear stress in the piers and the beams, the tension margin, stability, drift, and every storey."""
    sheet = core.sheet()
    _pier_shear(sheet, core)
    if not core.has_steel_beams:
        check_beam_stress(sheet, core)
    sheet.include(tension_margin(core))
    sheet.include(stability(core))
    sheet.heading(Text("Drift"))
    check_drift(sheet, core, first_mode_properties(core), sway(core)["S_d"])
    sheet.include(every_storey(core))
    sheet.attach(weak_storey(core))
    sheet.include(short_beams(core))
    sheet.include(premises(core))
    return sheet.finish()
