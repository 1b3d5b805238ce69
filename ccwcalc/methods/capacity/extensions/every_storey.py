"""Each pier in every storey: its steel ratio, its compression and its shear stress, with or without a code."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial, reduce
from typing import Any, NamedTuple

import numpy as np

from ccwcalc.inputs.project import step
from ccwcalc.mechanics import first_largest
from ccwcalc.mechanics.section import Bars
from ccwcalc.methods.capacity.basis import assumed, constant
from ccwcalc.methods.capacity.extensions.tension_over_height import net_shear_above
from ccwcalc.methods.capacity.inputs import CapacityProject
from ccwcalc.methods.capacity.plan.above_the_base import line_shears, lowest_balance_load
from ccwcalc.methods.capacity.procedure.cases import CASES, DESIGN_CASES
from ccwcalc.methods.capacity.procedure.step01_geometry import geometry
from ccwcalc.methods.capacity.procedure.step02_gravity_loads import gravity_loads
from ccwcalc.methods.capacity.procedure.step03_expected_strengths import expected_strengths
from ccwcalc.methods.capacity.procedure.step04_reinforcement import reinforcement
from ccwcalc.methods.capacity.procedure.step04_steel_schedule import steel_area
from ccwcalc.methods.capacity.procedure.step05_yield_surfaces import (
    compressed_in,
    law_symbols,
    steel_stress_at_crushing,
    storey_balance_load,
)
from ccwcalc.methods.capacity.procedure.step15_beams.bars import beam_values
from ccwcalc.methods.capacity.procedure.step15_beams.families import families
from ccwcalc.methods.capacity.procedure.whole_case import whole_case
from ccwcalc.methods.plausibility.building import check_support
from ccwcalc.model.measures import shear_area
from ccwcalc.model.piers import Pier
from ccwcalc.model.storeys import runs_of_like
from ccwcalc.sheet.checks import Check, utilisations
from ccwcalc.sheet.expr import Expr, Quantity, Symbol, sqrt
from ccwcalc.sheet.sheet import Sheet, SheetBuilder, number
from ccwcalc.sheet.sources import GEOMETRY
from ccwcalc.sheet.tables import columns_block
from ccwcalc.sheet.text import Text, Words
from ccwcalc.units.kinds import AREA, CONCRETE_STRESS, FORCE, RATIO, ROOT_STRESS, STEEL_AREA, Kind

# EN 1992-1-1, 9.6.2. TBDY 2018 and ACI 318-19 ask for 0.0025 in the webs of such walls.
MINIMUM_RATIO = 0.002
_SOURCE = assumed("screening")
_SCOPE = "storeys"


class PierStorey(NamedTuple):
    pier: Pier
    storey: int
    # The lowest storey with this section, steel and concrete.
    lowest: int

    @property
    def names(self) -> dict[str, str]:
        """For the placeholders of a message."""
        return {"pier": self.pier.tag, "storey": str(self.storey + 1)}

    @property
    def name(self) -> Words:
        return Text("{pier} in storey {storey}", **self.names)


def _places_of(core: CapacityProject, pier: Pier) -> Iterator[PierStorey]:
    """The forces in an outer pier fall with height. Between two lines of beams, they can peak in any storey."""
    peaks_anywhere = not core.is_a_row or pier in core.row.inner_piers
    for run in runs_of_like(pier.sections):
        yield from (PierStorey(pier, storey, run.start) for storey in (run if peaks_anywhere else run[:1]))


@step
def _places(core: CapacityProject) -> list[PierStorey]:
    return [place for pier in core.piers for place in _places_of(core, pier)]


def _by_place(core: CapacityProject, value_at: Callable[[Pier, int], Any]) -> Any:
    return np.stack(np.broadcast_arrays(*(value_at(pier, storey) for pier, storey, _ in _places(core))), axis=-1)


def _steel_ratio(pier: Pier, storey: int) -> Any:
    steel = pier.sections[storey].steel
    return steel.areas.sum() / pier.outlines[storey].area if isinstance(steel, Bars) else steel


@step
def _columns(core: CapacityProject) -> Sheet:
    sheet, fcks = core.sheet(_SCOPE), core.building.fcks
    shares = {pier: core.building.mass_above(pier) for pier in core.piers}
    shapes = [geometry(core)["A_c", pier.tag] for pier in core.piers]
    steel = [reinforcement(core)["A_s", pier.tag] for pier in core.piers]
    loads = {pier: gravity_loads(core)["N_0", pier.tag] for pier in core.piers}
    concrete = [geometry(core).symbols.get("f_ck,s") or expected_strengths(core)["f_ck"]]
    beams = [beam_values(core, family)[name] for family in families(core) for name in ("V", "V_d")]
    if not core.is_a_row:
        beams += dict.fromkeys(V for detailed in (False, True) for V in line_shears(core, list(core.lines), detailed))
    pushes = {
        pier: np.fmax(*(net_shear_above(core, pier, name, pushing=True) for name in ("V", "V_d")))
        for pier in core.piers
    }

    def column(name: str, kind: Kind, title: Words, inputs: list[Symbol], value_at: Callable[[Pier, int], Any]) -> None:
        sheet.found(name, _by_place(core, value_at), kind, title, GEOMETRY, inputs=inputs, rows=True)

    column("A_c", AREA, Text("Area of the section"), shapes, lambda pier, storey: pier.outlines[storey].area)
    if core.is_a_row:
        column(
            "A_cv",
            AREA,
            Text("Area of the legs along x"),
            shapes,
            lambda pier, storey: shear_area(pier.sections[storey]),
        )
    column("A_s", STEEL_AREA, Text("Steel area"), steel, steel_area)
    column("rho", RATIO, Text("Steel ratio"), [*steel, *shapes], _steel_ratio)
    column("f_ck", CONCRETE_STRESS, Text("Concrete strength of the storey"), concrete, lambda _, storey: fcks[storey])
    column(
        "r_m",
        RATIO,
        Text("Share of the mass above"),
        [geometry(core)["m_s"]],
        lambda pier, storey: shares[pier][storey],
    )
    column("N_0", FORCE, Text("Gravity load at the base"), [*loads.values()], lambda pier, _: loads[pier].value)
    column("T_z", FORCE, Text("Net shear of the beams above"), beams, lambda pier, storey: pushes[pier][..., storey])
    return sheet.finish()


def _worst_row(values: Any) -> int:
    """Of one design. Arrays of designs are never printed."""
    return first_largest(values) if np.ndim(values) == 1 else 0


def _at_the_worst(
    sheet: SheetBuilder, core: CapacityProject, name: str, formula: Expr, kind: Kind, title: Words, limit: Quantity
) -> tuple[Symbol, PierStorey]:
    """Works a formula through where it is largest, and gives that value."""
    place = _places(core)[row := _worst_row(formula.value)]
    sheet.work_through(row, Text("maximum for {pier} in storey {storey}", **place.names))
    rows = sheet.define(name, formula, kind, title, _SOURCE)
    return replace(rows, value=np.max(rows.value, axis=-1), has_rows=False, limits=(limit,)), place


def _minimum_steel(sheet: SheetBuilder, core: CapacityProject) -> None:
    ratios, limit = _columns(core)["rho"], number(MINIMUM_RATIO)
    place, lowest = _places(core)[_worst_row(-ratios.value)], ratios.value.min(axis=-1)
    rho = sheet.found("rho_low", lowest, RATIO, Text("Lowest steel ratio"), GEOMETRY, inputs=[ratios], how=place.name)
    message = Text(
        "The steel ratio of {pier} in storey {storey} is {rho}, below the minimum of {limit}. Add vertical steel.",
        **place.names,
        rho=rho,
        limit=limit,
    )
    sheet.check(Check("minimum_steel", Text("Minimum vertical steel"), _SOURCE, rho, lower=limit, too_low=message))


def _compression(core: CapacityProject) -> Expr:
    found = _columns(core)
    return found["r_m"] * found["N_0"] + found["T_z"]


def _crushing(sheet: SheetBuilder, core: CapacityProject) -> None:
    found, unity = _columns(core), number(1)
    concrete = found["A_c"] * constant(core, "concrete_factor") * found["f_ck"]
    formula = _compression(core) / (concrete + found["A_s"] * steel_stress_at_crushing(core))
    ratio, place = _at_the_worst(
        sheet, core, "r_sq", formula, RATIO, Text("Ratio of compression to squash load"), unity
    )
    message = Text(
        "The compression from the gravity load and the beam shears exceeds the squash load of {pier} in storey "
        "{storey}. Make the pier thicker or use stronger concrete in this storey, and keep the same gravity load.",
        **place.names,
    )
    sheet.check(
        Check("storey_crushing", Text("Compression in every storey"), _SOURCE, ratio, upper=unity, too_high=message)
    )


def _shear_stress(sheet: SheetBuilder, core: CapacityProject) -> None:
    found, limit = _columns(core), constant(core, "shear_stress_limit")
    shears = [whole_case(core, case)["V_cal"] for case in (DESIGN_CASES if core.has_given_beam_bars else CASES)]
    largest, how = (
        reduce(np.fmax, (each.value for each in shears)),
        Text("the maximum of the values as designed and as detailed"),
    )
    V = sheet.found(
        "V_cal", largest, FORCE, Text("Pier shear, Eq. 5.1 as calibrated"), shears[0].source, inputs=shears, how=how
    )
    formula = found["r_m"] * V / (found["A_cv"] * sqrt(found["f_ck"]))
    v, place = _at_the_worst(
        sheet, core, "v_z", formula, ROOT_STRESS, Text("Pier shear stress, Eq. 5.1 as calibrated"), limit
    )
    message = Text(
        "The shear stress of {pier} in storey {storey} exceeds the limit even with Eq. 5.1 as calibrated. Make the "
        "legs along x thicker, and keep the same gravity load and steel area.",
        **place.names,
    )
    title, missing = Text("Pier shear stress in every storey, as calibrated"), Text("The pier shear has no value.")
    sheet.check(Check("shear_stress_calibrated", title, _SOURCE, v, upper=limit, too_high=message, missing=missing))


@step
def storey_limits(core: CapacityProject) -> Sheet:
    """The checks that can fail a design. They take arrays of designs."""
    sheet = core.sheet(_SCOPE)
    _minimum_steel(sheet, core)
    _crushing(sheet, core)
    if core.is_a_row:  # In plan, the shear is checked along each axis for all the piers together.
        _shear_stress(sheet, core)
    check_support(sheet, core.building)
    return sheet.finish()


def _balance_load(core: CapacityProject, pier: Pier, storey: int) -> float:
    """A pier that can be compressed in several directions takes the lowest."""
    if not core.is_a_row:
        return lowest_balance_load(core, pier, storey)
    return min(storey_balance_load(core, pier, storey, direction) for direction in compressed_in(core, pier))


def _row_nearest_to_balance(core: CapacityProject, N_b: Symbol) -> int:
    return _worst_row(utilisations(_compression(core).value, N_b.value))


def _against_balance(sheet: SheetBuilder, core: CapacityProject, N_b: Symbol) -> tuple[Symbol, Quantity, PierStorey]:
    """The demand, its limit and the place. A ratio to a negative balance load would pass, so the forces stand then."""
    if not (N_b.value <= 0).any():
        title, unity = Text("Ratio of compression to balance load"), number(1)
        ratio, place = _at_the_worst(sheet, core, "r_bal", _compression(core) / N_b, RATIO, title, unity)
        return ratio, unity, place
    row = _row_nearest_to_balance(core, N_b)
    place = _places(core)[row]
    sheet.work_through(row, place.name)
    N_z = sheet.define("N_z", _compression(core), FORCE, Text("Compression"), _SOURCE)
    demand, limit = (replace(column, value=column.value[row], has_rows=False) for column in (N_z, N_b))
    return demand, limit, place


@step
def _balance(core: CapacityProject) -> Sheet:
    sheet = core.sheet(_SCOPE)
    loads = [_balance_load(core, pier, lowest) for pier, _, lowest in _places(core)]
    _, *steel_and_strains = law_symbols(core)
    inputs = [*(_columns(core)[name] for name in ("A_c", "A_s", "f_ck")), *steel_and_strains]
    N_b = sheet.found("N_b", loads, FORCE, Text("Balance load"), assumed("balance"), inputs=inputs, rows=True)
    demand, limit, place = _against_balance(sheet, core, N_b)
    message = Text(
        "The compression from the gravity load and the beam shears exceeds the balance load of {pier} in storey "
        "{storey}. The concrete would crush before the steel yields. Make the pier thicker or use stronger concrete "
        "in this storey, and keep the same gravity load.",
        **place.names,
    )
    title = Text("Balance point in every storey")
    sheet.check(Check("storey_balance", title, _SOURCE, demand, upper=limit, advisory=True, too_high=message))
    return sheet.finish()


@step
def every_storey(core: CapacityProject) -> Sheet:
    sheet, places, found, balance = core.sheet(_SCOPE), _places(core), _columns(core), _balance(core)
    sheet.heading(Text("The piers in every storey"))
    sheet.note(
        Text(
            "$r_m$ is the mass above a storey divided by the total mass. The gravity load and the shear in the storey "
            "are $r_m$ times their values at the base. $T_z$ is the net shear of the beams above (Step 15), and is the "
            "larger of the values as designed and as detailed. $N_b$ is calculated as in Step 5."
        )
    )
    peaks = (_worst_row(storey_limits(core)["r_sq"].value), _row_nearest_to_balance(core, balance["N_b"]))
    shown = sorted({*(row for row, place in enumerate(places) if place.storey == place.lowest), *peaks})
    labels: list[list[Words]] = [
        [Text("Pier"), *(place.pier.tag for place in places)],
        [Text("Storey"), *(str(place.storey + 1) for place in places)],
    ]
    names = ("A_c", "A_cv", "A_s", "rho", "f_ck", "r_m", "N_0", "T_z")
    columns = [*(found[name] for name in names if name in found.symbols), balance["N_b"]]
    caption = Text("Each pier in the lowest storey of each section, and in any other storey that governs a check.")
    sheet.add(partial(columns_block, caption, labels, columns, only=shown))
    for part in (found, storey_limits(core), balance):
        sheet.attach(part)
    return sheet.finish()
