"""Steps 12 to 14: the strength that the beams and the walls need."""

from math import ceil, isfinite

import numpy as np

from ccwcalc.inputs.project import step
from ccwcalc.inputs.steel_forms import MAX_STEEL_RATIO
from ccwcalc.mechanics import Array, Values
from ccwcalc.mechanics.interaction import Laws, YieldSurface
from ccwcalc.mechanics.section import Bars, Face
from ccwcalc.methods.displacement.basis import assumed
from ccwcalc.methods.displacement.forces import NO_FORCES, floor_forces, has_base_shear
from ccwcalc.methods.displacement.inputs import CONSTANTS, DisplacementProject, akyurt
from ccwcalc.methods.displacement.yielding import beam_bar, coupling, materials, of_beams
from ccwcalc.methods.pair import beam_stress, geometry
from ccwcalc.model.beams import DEFAULT_OFFSET
from ccwcalc.model.piers import LIVE_FACTOR, Pier
from ccwcalc.sheet.checks import Check, signed
from ccwcalc.sheet.expr import Symbol, maximum, minimum
from ccwcalc.sheet.sheet import Sheet, SheetBuilder
from ccwcalc.sheet.sources import GEOMETRY
from ccwcalc.sheet.text import Text
from ccwcalc.units.kinds import DETAIL, FORCE, MOMENT, RATIO, ROOT_STRESS, STEEL_AREA

_FEWEST_BARS = 2


def _without_forces(sheet: SheetBuilder) -> Sheet:
    sheet.note(NO_FORCES)
    return sheet.finish()


@step
def beam_shear(walls: DisplacementProject) -> Sheet:
    """Step 12: the shear in each beam, and its stress."""
    sheet, sizes, chosen, limit = walls.sheet(), geometry(walls), coupling(walls), walls.constant("stress_limit")
    if not has_base_shear(walls):
        return _without_forces(sheet)
    M_p = sheet.define(
        "M_p", floor_forces(walls)["M"] / chosen["n_p"], MOMENT, "Moment on one pair of walls", assumed("regular")
    )
    T = sheet.define(
        "T", chosen["beta_CB"] * M_p / sizes["c"], FORCE, "Sum of the beam shears of one pair", akyurt("1")
    )
    V_b = sheet.define("V_b", T / (sizes["n"] * sizes["n_b"]), FORCE, "Shear in one beam", akyurt("28"))
    source = CONSTANTS.table["stress_limit"].source
    stress = beam_stress(sheet, walls, V_b, walls.constant("depth_factor"), materials(walls)["f_ck"], source)
    v = sheet.define("v_b", stress, ROOT_STRESS, "Maximum shear stress", source, limits=[limit])
    message = Text(
        "The beams' shear stress is {v}, above {limit}. Use wider beams, or a lower coupling ratio.", v=v, limit=limit
    )
    sheet.check(Check("beam_stress", "Beam shear stress", source, v, upper=limit, too_high=message))
    return sheet.finish()


@step
def beam_steel(walls: DisplacementProject) -> Sheet:
    """Step 13: the beams' end moment, and their bars."""
    sheet, sizes, source, bar = walls.sheet(), geometry(walls), assumed("steel"), beam_bar(walls)
    if not (has_base_shear(walls) and bar):
        return _without_forces(sheet)
    M_b = sheet.define("M_b", 0.5 * beam_shear(walls)["V_b"] * sizes["l_b"], MOMENT, "Beam end moment", akyurt("29"))
    title = "Distance from a beam face to its bars"
    if walls.beam.offset is None:
        e = sheet.define("e", DEFAULT_OFFSET * sizes["h_b"], DETAIL, title, source)
    else:
        e = sheet.given("e", walls.beam.offset, DETAIL, title)
    needed = M_b / (of_beams(walls, "f_ye") * (sizes["h_b"] - 2 * e))
    A_sb = sheet.define("A_sb", needed, STEEL_AREA, "Required steel at each face", source)
    A_bar = sheet.given("A_bar", bar.area, STEEL_AREA, f"Area of one {bar} bar")
    count, how = (
        max(ceil(A_sb.value / bar.area), _FEWEST_BARS),
        "the minimum number that gives the required area, and at least two",
    )
    n_bar = sheet.found("n_bar", count, RATIO, "Bars at each face", source, inputs=[A_sb, A_bar], how=how)
    sheet.define("A_prov", n_bar * A_bar, STEEL_AREA, "Area of these bars", GEOMETRY)
    groups = [beam.bars.area for beam in walls.building.beams if beam.bars]
    if groups:
        provided = sheet.given("A_file", min(groups), STEEL_AREA, "Smallest steel area given for a beam")
        message = Text(
            "A beam has {provided} at each face, but this method requires {A_sb}. Add bars.",
            provided=provided,
            A_sb=A_sb,
        )
        name = "Beam steel provided"
        sheet.check(Check("beam_bars_given", name, source, A_sb, upper=provided, too_high=message))
    return sheet.finish()


def _gravity_load(sheet: SheetBuilder, walls: DisplacementProject, pier: Pier) -> Symbol:
    gravity, of, title = pier.gravity, pier.tag, f"Gravity load on {pier.tag}"
    squash = geometry(walls)["A_c", of] * materials(walls)["f_ce"]
    if gravity.n0 is not None:
        n_0 = sheet.given("n_0", gravity.n0, RATIO, f"Axial load ratio of {of}", of=of)
        return sheet.define("N_0", n_0 * squash, FORCE, title, akyurt("31"), of=of)
    if gravity.load is not None:
        N_0 = sheet.given("N_0", gravity.load, FORCE, title, of=of)
    else:
        dead = sheet.given("N_G", gravity.dead, FORCE, f"Dead load on {of}", of=of)
        live = sheet.given("N_Q", gravity.live, FORCE, f"Live load on {of}", of=of)
        share = sheet.given("psi", gravity.live_factor, RATIO, "Share of the live load", of=of, default=LIVE_FACTOR)
        N_0 = sheet.define("N_0", dead + share * live, FORCE, title, "statics", of=of)
    sheet.define("n_0", N_0 / squash, RATIO, f"Axial load ratio of {of}", akyurt("31"), of=of)
    return N_0


@step
def wall_forces(walls: DisplacementProject) -> Sheet:
    """Step 14, first half: each wall's moment and gravity load."""
    sheet = walls.sheet()
    if not has_base_shear(walls):
        return _without_forces(sheet)
    M_p, T = beam_shear(walls)["M_p"], beam_shear(walls)["T"]
    sheet.define("M_w", (1 - coupling(walls)["beta_CB"]) * M_p / 2, MOMENT, "Mean moment in a wall", akyurt("30"))
    loads = [_gravity_load(sheet, walls, pier) for pier in walls.piers]
    N_0 = sheet.define("N_0,min", minimum(*loads), FORCE, "Smaller gravity load of the two walls", akyurt("Step 2"))
    message = Text(
        "The beams lift a wall with {T}, more than its gravity load of {N_0}, so its base is in net tension. Use a "
        "lower coupling ratio.",
        T=T,
        N_0=N_0,
    )
    sheet.check(Check("uplift", "Uplift of a wall", akyurt("Step 2"), T, upper=N_0, advisory=True, too_high=message))
    return sheet.finish()


def _laws(walls: DisplacementProject) -> list[Symbol]:
    constants = map(walls.constant, ("steel_modulus", "peak_strain", "concrete_strain", "steel_strain"))
    return [materials(walls)["f_ce"], materials(walls)["f_ye"], *constants]


def surface(walls: DisplacementProject, pier: Pier, steel: Values | Bars, direction: str) -> YieldSurface:
    face: Face = "right" if direction == "+x" else "left"
    return YieldSurface(pier.base, steel, Laws(*(each.value for each in _laws(walls))), face)


def _strength(walls: DisplacementProject, steel: Array | None, T: float, direction: str) -> Array:
    """Of both walls together, with these steel ratios or else their own steel. NaN if one cannot carry its load."""
    loads = wall_forces(walls)
    return sum(
        surface(walls, pier, pier.steel if steel is None else steel, direction)
        .at_load(loads["N_0", pier.tag].value + lift)
        .M
        for pier, lift in zip(walls.building.row.piers_towards(direction), (-T, T), strict=True)
    )  # type: ignore[return-value]


def _required_ratio(walls: DisplacementProject, T: float, direction: str) -> float:
    """By ever finer grids, since a wall with too little steel has no moment at all. NaN if no ratio will do."""
    low, high, needed = 0.0, MAX_STEEL_RATIO, 2 * wall_forces(walls)["M_w"].value
    for _ in range(6):
        ratios = np.linspace(low, high, 65)
        enough = _strength(walls, ratios, T, direction) >= needed
        if enough[0] or not enough.any():
            return low if enough[0] else np.nan
        low, high = ratios[np.argmax(enough) - 1], ratios[np.argmax(enough)]
    return float(high)


@step
def governing_direction(walls: DisplacementProject) -> tuple[str, float]:
    """The direction that needs more steel, and its ratio."""
    left, right = (wall_forces(walls)["N_0", pier.tag].value for pier in walls.piers)
    T = beam_shear(walls)["T"].value
    ratios = {each: _required_ratio(walls, T, each) for each in (("+x",) if left == right else ("+x", "-x"))}
    return max(ratios.items(), key=lambda each: np.nan_to_num(each[1], nan=np.inf))


def _steel_given(sheet: SheetBuilder, walls: DisplacementProject, inputs: list[Symbol]) -> None:
    if not all(isinstance(pier.steel, Bars) or isfinite(pier.steel) for pier in walls.piers):
        return
    M_w, T, source = wall_forces(walls)["M_w"], beam_shear(walls)["T"], assumed("steel")
    # A wall that cannot carry its axial force leaves no strength.
    strength = np.nan_to_num(np.min([_strength(walls, None, T.value, each) for each in ("+x", "-x")])) / 2
    how = "in the weaker direction; zero if a wall cannot carry its axial force"
    M_R = sheet.found("M_R", strength, MOMENT, "Mean strength with the given steel", source, inputs=inputs, how=how)
    message = Text(
        "The walls' mean strength is {M_R}, but this method requires {M_w}. Add vertical steel.", M_R=M_R, M_w=M_w
    )
    name = "Wall strength provided"
    sheet.check(Check("wall_steel_given", name, source, M_w, upper=M_R, too_high=message))


@step
def wall_steel(walls: DisplacementProject) -> Sheet:
    """Step 14, second half: the steel ratio at which both walls together carry their moment."""
    sheet, forces, source = walls.sheet(), wall_forces(walls), assumed("steel")
    if not has_base_shear(walls):
        return _without_forces(sheet)
    direction, ratio = governing_direction(walls)
    T = beam_shear(walls)["T"]
    limit = walls.constant("most_steel")
    lifted, pressed = walls.building.row.piers_towards(direction)
    sections = [*(geometry(walls)["A_c", pier.tag] for pier in walls.piers), *_laws(walls)]
    N_0 = [forces["N_0", pier.tag] for pier in (lifted, pressed)]
    how, title = "with no force from the beams, as in the paper", "Steel ratio under gravity load alone"
    inputs = [forces["M_w"], *N_0, *sections]
    sheet.found("rho_0", _required_ratio(walls, 0, direction), RATIO, title, akyurt("Step 14"), inputs=inputs, how=how)
    sheet.note(f"In direction {signed(direction)} the beams lift {lifted.tag} (1) and compress {pressed.tag} (2).")
    N_1 = sheet.define("N_1", N_0[0] - T, FORCE, "Compression in wall 1", source)
    N_2 = sheet.define("N_2", N_0[1] + T, FORCE, "Compression in wall 2", source)
    how, inputs = (
        "the minimum ratio for which the sum of the two walls' strengths is twice the mean moment",
        [N_1, N_2, *sections],
    )
    needed = sheet.found(
        "rho_M", ratio, RATIO, "Required steel ratio", source, inputs=[forces["M_w"], *inputs], how=how
    )
    rho = sheet.define(
        "rho", maximum(needed, walls.constant("least_steel")), RATIO, "Steel ratio of each wall", source, limits=[limit]
    )
    if isfinite(ratio):
        sheet.define("A_s", rho * sections[0], STEEL_AREA, "Steel area of each wall", GEOMETRY)
        for index, (pier, N) in enumerate(((lifted, N_1), (pressed, N_2)), start=1):
            M = surface(walls, pier, rho.value, direction).at_load(N.value).M
            title, how = f"Strength of wall {index}", "on its yield surface"
            sheet.found(f"M_{index}", M, MOMENT, title, source, inputs=[N, rho, *sections], how=how)
    remedy = "Use longer or thicker walls, or more wall pairs."
    message = Text(
        "The walls need a steel ratio of {rho}, above {limit}. {remedy}", rho=rho, limit=limit, remedy=remedy
    )
    missing = f"No steel ratio up to {MAX_STEEL_RATIO} gives the required strength. {remedy}"
    sheet.check(Check("wall_steel", "Wall steel ratio", source, rho, upper=limit, too_high=message, missing=missing))
    _steel_given(sheet, walls, [*N_0, T, *sections])
    return sheet.finish()
