"""Step 10, and the spectrum of Step 11: what the earthquake asks of the core, whatever its strength."""

import numpy as np

from ccwcalc.codes.spectrum import OutsideSpectrum
from ccwcalc.errors import InputError
from ccwcalc.mechanics.frame import BeamMembers, Mode, PierMembers, first_mode
from ccwcalc.methods.base import step
from ccwcalc.methods.capacity.basis import assumed, constant, hazard, vuran
from ccwcalc.methods.capacity.geometry import GEOMETRY, geometry
from ccwcalc.methods.capacity.inputs import Core
from ccwcalc.methods.capacity.sections import expected_strengths
from ccwcalc.project.model import runs_of_like, storeys_label, storeys_phrase
from ccwcalc.sheet.expr import Symbol, total
from ccwcalc.sheet.sheet import Sheet, SheetBuilder
from ccwcalc.sheet.text import Text
from ccwcalc.units.kinds import ACCELERATION, AREA, CONCRETE_STRESS, INERTIA, LENGTH, MASS, MASS_MOMENT, RATIO, TIME
from ccwcalc.units.table import GRAVITY

_MODIFIERS = ("wall_flexure", "wall_axial", "wall_shear", "beam_flexure", "beam_shear")
_PROPERTIES = (("A", "area", AREA), ("I", "inertia", INERTIA), ("A_v", "shear_area", AREA))
_OVERTURNING_MASS = "Modal mass for overturning"


def _like_storeys(core: Core) -> list[range]:
    outlines = (pier.outlines for pier in core.piers)
    return runs_of_like(zip(core.building.lines[0].beams, *outlines, strict=True))


@step
def frame_members(core: Core) -> Sheet:
    """The gross properties of the frame, for each run of like storeys."""
    sheet, runs, dimensions = core.sheet("frame"), _like_storeys(core), geometry(core)
    for key in _MODIFIERS:
        sheet.recall(constant(core, key))
    shear_modulus = constant(core, "shear_modulus_ratio") * expected_strengths(core)["E_c"]
    sheet.define("G", shear_modulus, CONCRETE_STRESS, "Shear modulus", assumed("frame"))
    widths = core.building.lines[0].values("width")[[run.start for run in runs]]
    b = sheet.given("b_w", widths, LENGTH, "Beam width", rows=True)
    beams, depth = dimensions["n_b"] * b, dimensions["h_b"]
    sheet.work_through(0, storeys_phrase(runs[0]))
    columns = [
        sheet.found(
            name,
            [getattr(pier.outlines[run.start], attribute) for run in runs],
            kind,
            f"{attribute.replace('_', ' ').capitalize()} of {pier.tag}, by storey",
            GEOMETRY,
            inputs=[dimensions["A_c", pier.tag]],
            of=pier.tag,
            rows=True,
        )
        for pier in core.piers
        for name, attribute, kind in _PROPERTIES
    ]
    I_b = sheet.define("I_b", beams * depth**3 / 12, INERTIA, "Beams' inertia", GEOMETRY)
    A_vb = sheet.define("A_vb", 5 * beams * depth / 6, AREA, "Beams' shear area", assumed("frame"))
    caption = "Gross area, inertia and shear area of each pier, and of a storey's beams, before the modifiers."
    sheet.columns(caption, ["Storeys", *map(storeys_label, runs)], [*columns, b, I_b, A_vb])
    return sheet.finish()


@step
def frame_mode(core: Core) -> Mode:
    members, building = frame_members(core), core.building
    E, G = expected_strengths(core)["E_c"].value, members["G"].value
    k_wf, k_wa, k_wv, k_bf, k_bv = (constant(core, key).value for key in _MODIFIERS)
    run_of = np.concatenate([np.full(len(run), index) for index, run in enumerate(_like_storeys(core))])
    piers = [
        PierMembers(
            EI=k_wf * E * members["I", pier.tag].value[run_of],
            EA=k_wa * E * members["A", pier.tag].value[run_of],
            GA=k_wv * G * members["A_v", pier.tag].value[run_of],
            left_arm=pier.base.centroid_from("left"),
            right_arm=pier.base.centroid_from("right"),
        )
        for pier in core.piers
    ]
    EI, GA = k_bf * E * members["I_b"].value[run_of], k_bv * G * members["A_vb"].value[run_of]
    line = BeamMembers(EI, GA, building.lines[0].values("span"))
    return first_mode(building.heights, building.masses, piers, [line])


def frame_inputs(core: Core) -> list[Symbol]:
    dimensions = geometry(core)
    return [
        *frame_members(core).symbols.values(),
        *(constant(core, key) for key in _MODIFIERS),
        *(dimensions[name] for name in ("h_s", "m_s", "c", "l_b")),
        expected_strengths(core)["E_c"],
    ]


def _participation(sheet: SheetBuilder, core: Core, phi: Symbol) -> None:
    building, roof, dimensions = core.building, len(core.building.storeys) - 1, geometry(core)
    z = sheet.found("z", building.levels, LENGTH, "Floor level", GEOMETRY, inputs=[dimensions["h_s"]], rows=True)
    m = sheet.given("m", building.masses, MASS, "Floor mass", rows=True)
    sheet.work_through(roof, "roof")
    p_x = sheet.define("p_x", m * phi, MASS, "Floor's term for shear", vuran("4.2"))
    p_m = sheet.define("p_m", m * phi**2, MASS, "Floor's term for modal mass", vuran("4.2"))
    p_o = sheet.define("p_o", m * z * phi, MASS_MOMENT, "Floor's term for overturning", vuran("4.7"))
    floors = ["Floor", *map(str, range(1, roof + 2))]
    sheet.columns("The first mode, and each floor's terms.", floors, [z, m, phi, p_x, p_m, p_o])
    L_x1 = sheet.define("L*_x1", total(p_x), MASS, "Sum for shear", vuran("4.2"))
    M_1 = sheet.define("M*_1", total(p_m), MASS, "Modal mass", vuran("4.2"))
    L_o1 = sheet.define("L*_o1", total(p_o), MASS_MOMENT, "Sum for overturning", vuran("4.7"))
    Gamma = sheet.define("Gamma", L_x1 / M_1, RATIO, "Participation factor", vuran("4.2"))
    sheet.define("m*_o1", Gamma * L_o1, MASS_MOMENT, _OVERTURNING_MASS, vuran("4.7"))


@step
def first_mode_properties(core: Core) -> Sheet:
    """Step 10: the period and the modal mass for overturning, from the frame or from the engineer."""
    sheet, own = core.sheet(), core.modal
    if own is None:
        sheet.include(frame_members(core))
        mode, inputs, source = frame_mode(core), frame_inputs(core), assumed("frame")
        how = "from the lowest eigenvalue of the frame"
        sheet.found("T_1", mode.period, TIME, "First period", source, inputs=inputs, how=how)
        phi = sheet.found("phi", mode.shape, RATIO, "Mode shape", source, inputs=inputs, rows=True)
    else:
        if core.design.beam_shares == "elastic":
            sheet.note("The built-in frame is used only to share the coupling shear among the beams in Step 15.")
            sheet.include(frame_members(core))
        sheet.note(Text("The first mode comes from **the engineer's own model**, which this package does not check."))
        sheet.given("T_1", own.period, TIME, "First period")
        if own.mode_shape is None:
            sheet.given("m*_o1", own.overturning_mass, MASS_MOMENT, _OVERTURNING_MASS)
            return sheet.finish()
        phi = sheet.given("phi", own.mode_shape, RATIO, "Mode shape", rows=True)
    _participation(sheet, core, phi)
    return sheet.finish()


@step
def spectral_acceleration(core: Core) -> Sheet:
    """Step 11, first half: the MCE acceleration at the first period."""
    sheet = core.sheet()
    sheet.note(f"Spectrum: {hazard(core)}.")
    sheet.given("g", GRAVITY, ACCELERATION, "Standard gravity", source="definition", role="default")
    try:
        core.spectrum.define(sheet, first_mode_properties(core)["T_1"])
    except OutsideSpectrum as error:
        raise InputError(core.document.problem(("spectrum", "points"), str(error))) from None
    return sheet.finish()
