"""Steps 7 to 9, 11, 12 and 14 for one case: a direction, with the design or the as-detailed coupling shear."""

from functools import partial
from math import isfinite
from typing import NamedTuple

import numpy as np

from ccwcalc.methods.base import step
from ccwcalc.methods.capacity.basis import assumed, constant, vuran
from ccwcalc.methods.capacity.beams import beam_bars
from ccwcalc.methods.capacity.coupling import design_shear, yield_parameter
from ccwcalc.methods.capacity.geometry import geometry
from ccwcalc.methods.capacity.inputs import DIRECTIONS, Core
from ccwcalc.methods.capacity.modal import first_mode_properties, spectral_acceleration
from ccwcalc.methods.capacity.sections import (
    compressed_face,
    expected_strengths,
    gravity_loads,
    reinforcement,
    surface,
    surface_inputs,
    yield_surfaces,
)
from ccwcalc.project.model import Pier
from ccwcalc.sheet.checks import Check, signed
from ccwcalc.sheet.expr import Symbol
from ccwcalc.sheet.sheet import Sheet, SheetBuilder, number
from ccwcalc.sheet.text import Text, Words
from ccwcalc.units.kinds import FORCE, LENGTH, MOMENT, RATIO, SPECTRAL


class Case(NamedTuple):
    direction: str
    detailed: bool = False

    def sheet(self, core: Core) -> SheetBuilder:
        return core.sheet(self.direction, self.detailed)

    def id(self, check: str) -> str:
        return f"{check}_as_detailed" if self.detailed else check

    def title(self, check: str) -> str:
        return f"{check}, as detailed" if self.detailed else check


DESIGN_CASES = tuple(Case(direction) for direction in DIRECTIONS)
DETAILED_CASES = tuple(Case(direction, detailed=True) for direction in DIRECTIONS)
CASES = DESIGN_CASES + DETAILED_CASES

_NO_BARS = "No bars fit the beams, so there is no as-detailed coupling shear."
_TOO_WEAK = "The core is too weak: $mu$ is above its upper limit. Raise $beta$ or the piers' gravity load"
_TOO_STRONG = "The core is too strong: $mu$ is below its lower limit. Lower $beta$ or the piers' gravity load"
_CRUSHES = Text(
    "The compression pier is loaded beyond its balance point, and would crush before it yields. Make it "
    "thicker or give it a flange, use stronger concrete, or lower $beta$ or the gravity load."
)
_OVERSTRETCHED = Text(
    "With whole bars the beams can pull the tension pier past its full yield strength. Lower $beta$ or add "
    "vertical steel, or allow lighter groups of bars with {`}.",
    "design.bars",
)


def shear_of(core: Core, case: Case) -> Symbol:
    return beam_bars(core)["T"] if case.detailed else design_shear(core)


@step
def pier_forces(core: Core, case: Case) -> Sheet:
    sheet, T, direction = case.sheet(core), shear_of(core, case), case.direction
    one, two = (pier.tag for pier in core.tension_and_compression(direction))
    loads, surfaces, f_ce = gravity_loads(core), yield_surfaces(core), expected_strengths(core)["f_ce"]
    A_c2, N_b, unity = geometry(core)["A_c", two], surfaces["N_b", two], number(1)
    sheet.note(f"In {signed(direction)}, {one} is the tension pier (subscript 1) and {two} the compression pier (2).")

    N_1 = sheet.define("N_1", T - loads["N_0", one], FORCE, "Tension in pier 1", vuran("3.1"))
    reached, limits = N_1 / surfaces["N_t", one], [unity] if case.detailed else []
    beta = sheet.define("beta_1", reached, RATIO, "Relative yield parameter", vuran("3.6"), limits=limits)
    sheet.define("n_1", beta * reinforcement(core)["rho_m", one], RATIO, "Normalised tension", vuran("3.7"))
    n_T2 = sheet.define("n_T2", T / (A_c2 * f_ce), RATIO, "Normalised coupling shear", vuran("3.4"))
    n_2 = sheet.define("n_2", loads["n_0", two] + n_T2, RATIO, "Normalised compression", vuran("3.10"))
    N_2 = sheet.define("N_2", n_2 * A_c2 * f_ce, FORCE, "Compression in pier 2", vuran("3.4"), limits=[N_b])

    check = partial(Check, direction=direction, missing=_NO_BARS)
    if case.detailed:
        title = case.title("Tension yield")
        sheet.check(check(case.id("beta"), title, vuran("3.9"), beta, upper=unity, too_high=_OVERSTRETCHED))
    title = case.title("Balance point")
    sheet.check(check(case.id("balance"), title, vuran("Step 7"), N_2, upper=N_b, too_high=_CRUSHES))
    return sheet.finish()


_STATE = (
    ("epsilon_c", RATIO, "Strain at the compressed face"),
    ("epsilon_s", RATIO, "Strain at the farthest steel"),
    ("x_n", LENGTH, "Neutral axis, from the compressed face"),
    ("F_c", FORCE, "Force in the concrete"),
    ("e_c", LENGTH, "Lever arm of the concrete about the centroid"),
    ("F_s", FORCE, "Net force in the steel"),
    ("M_s", MOMENT, "Moment of the steel about the centroid"),
)


def _state(sheet: SheetBuilder, core: Core, case: Case, pier: Pier, index: str) -> dict[str, Symbol]:
    """The strains and resultants at which a pier's yield surface carries its axial force."""
    N = pier_forces(core, case)[f"N_{index}"]
    state = surface(core, pier, case.direction).at_load(-N.value if index == "1" else N.value)
    with np.errstate(all="ignore"):
        neutral_axis = np.where(state.curvature > 0, state.face_strain / state.curvature, np.nan)
        lever_arm = np.where(state.concrete_force == 0, 0, state.concrete_moment / state.concrete_force)
    values = (state.face_strain, state.steel_strain, neutral_axis, state.concrete_force, lever_arm)
    inputs, source = [N, *surface_inputs(core, pier)], assumed("surface")
    return {
        name: sheet.found(name, value, kind, title, source, inputs=inputs, of=index, show=False)
        for (name, kind, title), value in zip(_STATE, (*values, state.steel_force, state.steel_moment), strict=True)
    }


def why_no_moment(core: Core, case: Case) -> Words:
    """Nothing, if both piers have a moment capacity."""
    moments = pier_moments(core, case)
    if not isfinite(shear_of(core, case).value):
        return _NO_BARS
    for index, pier in zip("12", core.tension_and_compression(case.direction), strict=True):
        if not isfinite(moments[f"M_{index}"].value):
            stretched = index == "1" and pier_forces(core, case)["N_1"].value > 0
            limit = "strength in pure tension" if stretched else "squash load"
            return Text("The axial force in {} is beyond its {}, so $M_tot$ and $mu$ have no value.", pier.tag, limit)
    return ""


@step
def pier_moments(core: Core, case: Case) -> Sheet:
    sheet, piers = case.sheet(core), core.tension_and_compression(case.direction)
    states = [_state(sheet, core, case, pier, index) for index, pier in zip("12", piers, strict=True)]
    sheet.compare(
        f"The states on the yield surfaces in {signed(case.direction)}{', as detailed' if case.detailed else ''}, "
        f"with the {compressed_face(case.direction)} faces compressed. Compression is positive.",
        [f"1: {piers[0].tag}", f"2: {piers[1].tag}"],
        [(title, [state[name] for state in states]) for name, _, title in _STATE],
    )
    for index, state, sign in zip("12", states, ("−", ""), strict=True):
        title = Text("Resultant, equal to {}{$}", sign, pier_forces(core, case)[f"N_{index}"])
        sheet.define(f"F_{index}", state["F_c"] + state["F_s"], FORCE, title, "equilibrium")
        moment = state["F_c"] * state["e_c"] + state["M_s"]
        sheet.define(f"M_{index}", moment, MOMENT, f"Moment capacity of pier {index}", vuran("Step 8"))
    sheet.note_later(lambda: why_no_moment(core, case), "fail")
    return sheet.finish()


@step
def overturning_capacity(core: Core, case: Case) -> Sheet:
    sheet, moments = case.sheet(core), pier_moments(core, case)
    M_1, M_2, T, c = moments["M_1"], moments["M_2"], shear_of(core, case), geometry(core)["c"]
    M_tot = sheet.define("M_tot", M_1 + M_2 + T * c, MOMENT, "Overturning capacity", vuran("3.2"))
    sheet.define("A", T * c / M_tot, RATIO, "Degree of coupling", vuran("3.3"))
    return sheet.finish()


@step
def ductility_demand(core: Core, case: Case) -> Sheet:
    sheet, M_tot = case.sheet(core), overturning_capacity(core, case)["M_tot"]
    m_o1, S_ae = first_mode_properties(core)["m*_o1"], spectral_acceleration(core)["S_ae"]
    limits = [constant(core, "mu_min"), constant(core, "mu_max")]
    a_Y = sheet.define("a_Y", M_tot / m_o1, SPECTRAL, "Modal yield acceleration", vuran("4.9"))
    R_Y = sheet.define("R_Y", S_ae / a_Y, RATIO, "Strength reduction factor", vuran("4.10"), limits=limits)
    sheet.define("mu", R_Y, RATIO, "Ductility demand", vuran("4.11"), limits=limits)
    return sheet.finish()


@step
def ductility_check(core: Core, case: Case) -> Sheet:
    sheet, mu = case.sheet(core), ductility_demand(core, case)["mu"]
    # A negative capacity gives a negative μ, which is below the lower limit and yet far too weak.
    negative = bool(np.all(mu.value < 0))
    # Below β = 0, more steel means less coupling, and often a weaker core (Section 5.3).
    steel_helps = bool(np.all(yield_parameter(core)["beta"].value >= 0))
    too_weak = Text(_TOO_WEAK + (", or add vertical steel." if steel_helps else "."))
    too_strong = Text(_TOO_STRONG + (", or use less vertical steel." if steel_helps else "."))
    sheet.check(
        Check(
            case.id("ductility"),
            case.title("Ductility demand"),
            vuran("Step 12"),
            mu,
            constant(core, "mu_min"),
            constant(core, "mu_max"),
            direction=case.direction,
            too_low="The core has no overturning capacity in this direction." if negative else too_strong,
            too_high=too_weak,
            missing=why_no_moment(core, case) if np.ndim(mu.value) == 0 else "",
        )
    )
    return sheet.finish()


@step
def base_shear(core: Core, case: Case) -> Sheet:
    sheet, M_tot, H = case.sheet(core), overturning_capacity(core, case)["M_tot"], geometry(core)["H"]
    k_H, alpha_VH, alpha_VM = (constant(core, key) for key in ("height_factor", "alpha_VH", "alpha_VM"))
    V_1 = sheet.define("V_1", M_tot / (k_H * H), FORCE, "First-mode shear of the core", vuran("5.1"))
    V_H = sheet.define("V_H", V_1 * alpha_VH, FORCE, "Core shear with higher modes", vuran("5.1"))
    readings = {
        "printed": sheet.define("V_pr", V_H * alpha_VM, FORCE, "Pier shear, as printed", vuran("5.1")),
        "calibrated": sheet.define("V_cal", V_H * alpha_VM / 2, FORCE, "Pier shear, as calibrated", vuran("Ch. 8")),
    }
    sheet.define("V_base", readings[core.design.shear_reading], FORCE, "Design shear of each pier", assumed("shear"))
    return sheet.finish()


CHAIN = (pier_forces, pier_moments, overturning_capacity, ductility_demand, ductility_check, base_shear)


@step
def whole_case(core: Core, case: Case) -> Sheet:
    """Every value and check of one case."""
    sheet = case.sheet(core)
    for part in CHAIN:
        sheet.include(part(core, case))
    return sheet.finish()


def design_checks(core: Core) -> list[Check]:
    """The checks that decide the verdict."""
    designed, detailed = (
        [check for case in cases for check in whole_case(core, case).checks] for cases in (DESIGN_CASES, DETAILED_CASES)
    )
    return [*sorted(designed, key=lambda c: c.id), *beam_bars(core).checks, *sorted(detailed, key=lambda c: c.id)]
