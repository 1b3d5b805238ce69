"""Two piers and one line of beams, for the methods whose formulas know no other core."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from ccwcalc.inputs.building import read_building
from ccwcalc.inputs.constants import WithConstants
from ccwcalc.inputs.document import KeyPath
from ccwcalc.inputs.project import step
from ccwcalc.inputs.reader import Reader
from ccwcalc.language.storeys import storeys_label, storeys_phrase
from ccwcalc.mechanics import Array
from ccwcalc.methods.findings import values
from ccwcalc.methods.piers import pier_section
from ccwcalc.model.beams import CouplingBeam
from ccwcalc.model.core import Building
from ccwcalc.model.piers import Pier
from ccwcalc.model.storeys import runs_of_like
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.expr import Expr, Symbol, largest, sqrt, total
from ccwcalc.sheet.report import checks_table
from ccwcalc.sheet.sheet import Sheet, SheetBuilder
from ccwcalc.sheet.sources import GEOMETRY
from ccwcalc.sheet.text import Plural, Text, Words, plain
from ccwcalc.units.kinds import DETAIL, LENGTH, RATIO, ROOT_STRESS, THICKNESS

_BEAMS_IN_A_STOREY = {
    "diagonal": Text("Diagonal beams in a storey"),
    "conventional": Text("Conventional beams in a storey"),
    "steel": Text("Steel beams in a storey"),
    "replaceable": Text("Replaceable beams in a storey"),
}


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Pair(WithConstants):
    building: Building

    @property
    def piers(self) -> tuple[Pier, ...]:
        """From left to right."""
        return self.building.row.piers

    @property
    def beam(self) -> CouplingBeam:
        """The lowest storey's."""
        return self.building.row.only_line.lowest

    @property
    def floor_labels(self) -> list[str]:
        """The first column of a table of floors."""
        return [plain(Text("Floor")), *map(str, range(1, len(self.building.storeys) + 1))]


def read_pair(reader: Reader, method: str, types: tuple[str, ...], without: tuple[str, ...]) -> Building | None:
    """The building, if it has two piers and a beam of one of these types in every storey."""
    building = read_building(reader, (*without, "concrete_beams"))
    if building is None:
        return None
    if len(building.piers) != 2:
        refuse(reader, ("piers",), f"the {method} method covers two piers, not {len(building.piers)}")
        return None
    beams = building.row.only_line.beams
    found = {beam.type for beam in building.beams}
    bare = [storeys_phrase(run) for run in runs_of_like(each is None for each in beams) if beams[run.start] is None]
    place = ("coupling_beams",) if building.has_beam_schedule else ("coupling_beams", "type")
    if bare:
        refuse(reader, place, f"the {method} method needs beams at every floor, and finds none in {bare[0]}")
    elif others := sorted(found - set(types)):
        refuse(reader, place, f"the {method} method covers {' or '.join(types)} beams, not {others[0]} ones")
    elif len(found) > 1:
        refuse(reader, place, f"the {method} method covers one type of beam, and these have {len(found)}")
    else:
        return building
    return None


def refuse(reader: Reader, place: KeyPath, reason: str) -> None:
    """For a form of core that the method does not cover."""
    reader.problem(place, cause_and_advice(reason, "use the capacity template"))


def _storeys(sheet: SheetBuilder, building: Building) -> None:
    runs = runs_of_like(building.heights.tolist())
    if len(runs) == 1:
        n = sheet.given("n", len(building.storeys), RATIO, Text("Number of storeys"))
        height = n * sheet.given("h_s", building.heights[0], LENGTH, Text("Storey height"))
    else:
        count = sheet.given("n_s", [len(run) for run in runs], RATIO, Text("Storeys in the group"), rows=True)
        h_s = sheet.given(
            "h_s", [building.heights[run.start] for run in runs], LENGTH, Text("Storey height"), rows=True
        )
        sheet.columns(Text("Storeys from the base up."), [Text("Storeys"), *map(storeys_label, runs)], [count, h_s])
        sheet.define("n", total(count), RATIO, Text("Number of storeys"), GEOMETRY)
        height = total(count * h_s)
    sheet.define("H", height, LENGTH, Text("Height above the base"), GEOMETRY)
    if building.basements:
        sheet.note(
            Text("The walls are fixed at the top of the basements. The basements are not part of the calculation.")
        )


@step
def geometry(pair: Pair) -> Sheet:
    """The height, the piers' base sections, the lowest beam and the lever arm."""
    sheet, beam, thickness = pair.sheet(), pair.beam, pair.building.storeys[0].thickness
    _storeys(sheet, pair.building)
    t = sheet.given("t", thickness, THICKNESS, Text("Thickness at the base")) if thickness else None
    (l_x, left_centroid), (_, right_centroid) = (pier_section(sheet, pier, t) for pier in pair.piers)
    sheet.heading(Plural("Coupling beams and lever arm", "Coupling beams and lever arms", 1))
    sheet.given("n_b", beam.count, RATIO, _BEAMS_IN_A_STOREY[beam.type], default=1)
    if beam.steel is None:
        sheet.given("h_b", beam.depth, DETAIL, Text("Beam depth"))
        sheet.given("b_b", beam.width, DETAIL, Text("Beam width"), default=thickness)
    span = sheet.given("l_b", beam.span, LENGTH, Text("Clear span"))
    sheet.define(
        "c", l_x - left_centroid + span + right_centroid, LENGTH, Text("Lever arm between the centroids"), GEOMETRY
    )
    return sheet.finish()


def floor_levels(sheet: SheetBuilder, pair: Pair) -> Symbol:
    inputs = [geometry(pair)["h_s"]]
    return sheet.found("z", pair.building.levels, LENGTH, Text("Floor level"), GEOMETRY, inputs=inputs, rows=True)


def by_floor(sheet: SheetBuilder, lowest: Symbol, values: Array, title: Words, default: object = None) -> Symbol:
    """The lowest storey's symbol, unless the value changes with height."""
    if np.all(values == values[0]):
        return lowest
    return sheet.given(f"{lowest.name},i", values, lowest.kind, title, rows=True, default=default)


def beam_stress(sheet: SheetBuilder, pair: Pair, V_b: Symbol, k_d: Symbol, f_ck: Symbol, source: str) -> Expr:
    """The largest shear stress in a concrete beam, over √fck. Beams that change with height get a table."""
    sizes, line = geometry(pair), pair.building.row.only_line
    b = by_floor(
        sheet,
        sizes["b_b"],
        line.values("width"),
        Text("Beam width at the floor"),
        [each.thickness for each in pair.building.storeys],
    )
    h = by_floor(sheet, sizes["h_b"], line.values("depth"), Text("Beam depth at the floor"))
    f_ck = by_floor(sheet, f_ck, pair.building.fcks, Text("Concrete strength at the floor"))
    stress = V_b / (b * k_d * h * sqrt(f_ck))
    if varying := [each for each in (b, h, f_ck) if each.has_rows]:
        worked = int(np.argmax(stress.value))
        sheet.work_through(worked, Text("floor {floor}", floor=str(worked + 1)))
        stress = sheet.define("v", stress, ROOT_STRESS, Text("Shear stress"), source)
        sheet.columns(Text("The beams of each floor, and their shear stress."), pair.floor_labels, [*varying, stress])
    return largest(stress) if stress.has_rows else stress


def uniformity(building: Building, source: str, assumed: str, masses: bool = False) -> Check:
    """Warns of whatever changes with height. `assumed` says what the method then takes."""
    sections = [[(each.area, each.inertia) for each in dict.fromkeys(pier.outlines)] for pier in building.piers]
    by_storey: dict[str, list[Any]] = {
        "storey heights": [building.heights],
        "floor masses": [building.masses] if masses else [],
        "piers' sections": sections,
        "beams": [building.row.only_line.values(name) for name in ("depth", "width", "count")],
        "concrete strengths": [building.fcks],
    }
    varying = [
        name for name, lists in by_storey.items() if not all(np.allclose(each, each[0], atol=0) for each in lists)
    ]
    if len({id(beam.steel) for beam in building.beams}) > 1 and "beams" not in varying:
        varying.append("beams")
    message = f"The method is for uniform walls, and these change with height: {', '.join(varying)}. {assumed}"
    title = Text("The walls are uniform")
    return Check("range_uniform", title, source, holds=not varying, advisory=True, too_high=message)


def show_range(sheet: SheetBuilder, checks: list[Check]) -> None:
    """The checks of a method's range of validity, as one table."""
    for check in checks:
        sheet.check(replace(check, group="range of validity"), show=False)
        if not check.passed:
            sheet.note(check.message, "warning")
    sheet.add(
        partial(
            checks_table, Text("Comparison of these walls with the range of validity of the method."), checks, False
        )
    )


def governing_values(pair: Pair, headings: list[str], cases: list[Sheet], titles: dict[str, str]) -> SheetBuilder:
    """For the summary page: the named values of each case, side by side."""
    sheet = pair.sheet()
    sheet.heading(Text("Results"))
    rows = [(title, [case[name] for case in cases]) for name, title in titles.items() if name in cases[0].symbols]
    sheet.compare("", headings, rows)
    return sheet


def floor_rows(sheet: Sheet, keys: dict[str, str]) -> list[dict[str, Any]]:
    """For the results file: a row for each floor, from the symbols that the keys name."""
    columns = values(sheet, keys)
    floors = max(len(column or ()) for column in columns.values())
    columns = {key: column or [None] * floors for key, column in columns.items()}
    rows = zip(*columns.values(), strict=True)
    return [{"storey": index + 1} | dict(zip(columns, row, strict=True)) for index, row in enumerate(rows)]
