"""The stated values against TBDY's tables and each other. They can only warn: the analysis is the engineer's."""

from collections.abc import Iterator

from ccwcalc.codes.clause import at_least
from ccwcalc.codes.tbdy.edition2018.classes import FEW_WALLS, SYSTEMS, height_class, is_allowed
from ccwcalc.methods.tbdy_basis.classified import Classified, Direction, tbdy
from ccwcalc.model.core import Building
from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.expr import Quantity
from ccwcalc.sheet.sheet import number
from ccwcalc.sheet.text import Text, Words
from ccwcalc.units.kinds import LENGTH


def _condition(name: str, title: Words, place: str, holds: bool, otherwise: Words, axis: str = "") -> Check:
    return Check(name, title, tbdy(place), holds=holds, advisory=True, too_high=otherwise, direction=axis)


def _height(basis: Classified, building: Building) -> Iterator[Check]:
    if not (basis.H_N and basis.DTS and basis.BYS):
        return
    height = float(building.levels[-1])
    of_the_storeys = height_class(height, basis.DTS).number
    lower = Text(
        "The building height {given:=} gives BYS = {stated}, but the storeys add up to {height}, which gives "
        "BYS = {found}. Check the level of the base (3.3.1).",
        given=basis.H_N,
        stated=str(basis.BYS.number),
        height=Quantity(height, LENGTH),
        found=str(of_the_storeys),
    )
    title = Text("The storeys are not too tall for the height class")
    yield _condition("basis_height", title, "3.3.1", basis.BYS.number <= of_the_storeys, lower)


def _system(basis: Classified, system: str, axis: str) -> Iterator[Check]:
    if basis.DTS and basis.BYS:
        refused = Text(
            "TBDY 2018 does not allow the structural system {system} with DTS = {DTS} and BYS = {BYS}. "
            "Use a system of high ductility.",
            system=system,
            DTS=basis.DTS.name,
            BYS=str(basis.BYS.number),
        )
        place = "13.1.4, 13.1.5" if basis.is_tall else "4.3.1, 4.3.4.1"
        holds = is_allowed(system, basis.DTS, basis.BYS.number)
        yield _condition("basis_system", Text("The structural system is allowed"), place, holds, refused, axis)


def _coupling(building: Building, system: str, stated_axis: str) -> Iterator[Check]:
    """A row is a core along x, so one system for both axes is compared only with x. It is listed only if it warns."""
    for axis in stated_axis or ("x" if building.layout == "row" else "xy"):
        if SYSTEMS[system].is_coupled and not any(line.axis == axis for line in building.lines):
            uncoupled = Text(
                "The structural system {system} has coupled walls, but this core has no coupling beams along {axis}. "
                "Table 4.1 gives a lower behaviour factor for walls without openings. Check the system along this "
                "axis.",
                system=system,
                axis=axis,
            )
            title = Text("The walls are coupled, as the structural system assumes")
            yield _condition("basis_coupling", title, "Table 4.1", False, uncoupled, axis)


def _behaviour_factor(basis: Classified, direction: Direction) -> Iterator[Check]:
    if not (direction.system and direction.R):
        return
    tabulated = SYSTEMS[direction.system].R
    too_high = Text(
        "The analysis uses {given:=}, but Table 4.1 gives {limit} for the system {system}. The earthquake forces may "
        "be too low. Repeat the analysis with a lower factor.",
        given=direction.R,
        limit=number(tabulated),
        system=direction.system,
    )
    few_walls = Text(
        "The analysis uses {given:=}. With DTS = 1, 1a, 2 or 2a, 4.3.2.4 reduces the factor to {reduced} if one wall "
        "takes more than 1/3 of the overturning moment, or if the walls on an edge of the building take less than "
        "1/6 of it. A coupled core counts as one wall. These shares are not checked here.",
        given=direction.R,
        reduced=number(FEW_WALLS * tabulated),
    )
    # With no design class, the reduction cannot be ruled out.
    may_be_reduced = basis.DTS is None or basis.DTS.is_severe
    is_reduced = at_least(FEW_WALLS * tabulated, direction.R.value)
    yield Check(
        "basis_behaviour_factor",
        Text("Behaviour factor of the analysis"),
        tbdy("Table 4.1"),
        demand=direction.R,
        upper=number(tabulated),
        advisory=True,
        direction=direction.axis,
        too_high=too_high,
        caution=few_walls if may_be_reduced and not is_reduced else "",
    )


def _shear_factors(basis: Classified, dynamic_factor: float | None) -> Iterator[Check]:
    systems = [SYSTEMS[each.system] for each in basis.directions if each.system]
    if systems and basis.D:
        tabulated = number(max(system.D for system in systems))
        too_low = Text(
            "The shear of the piers is calculated with {given:=}, but Table 4.1 gives {limit}. The design shear may "
            "be too low. Use the value of the table.",
            given=basis.D,
            limit=tabulated,
        )
        title, source = Text("Overstrength factor"), tbdy("Table 4.1")
        yield Check("basis_overstrength", title, source, basis.D, lower=tabulated, advisory=True, too_low=too_low)
    if systems and dynamic_factor is not None:
        with_frames = Text(
            "The structural system has frames, so the dynamic amplification factor of the shear is {required}, not "
            "{given}. The design shear may be too low.",
            required=number(1.5),
            given=number(dynamic_factor),
        )
        holds = dynamic_factor >= 1.5 or not any(system.has_frames for system in systems)
        title = Text("The dynamic amplification factor is sufficient for the system")
        yield _condition("basis_dynamic_factor", title, "7.6.6.3", holds, with_frames)


def basis_checks(basis: Classified, building: Building, dynamic_factor: float | None) -> Iterator[Check]:
    """Only those for which the project gives both sides."""
    yield from _height(basis, building)
    for direction in basis.directions:
        if direction.system:
            yield from _system(basis, direction.system, direction.axis)
            yield from _coupling(building, direction.system, direction.axis)
        yield from _behaviour_factor(basis, direction)
    yield from _shear_factors(basis, dynamic_factor)
