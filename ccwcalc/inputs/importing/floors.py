"""Storeys and their masses, from ETABS' tables or from a table that a person made."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import isclose

from ccwcalc.errors import quoted
from ccwcalc.inputs.document import Document
from ccwcalc.inputs.importing.cells import is_number, name_key, text_of, word_key
from ccwcalc.inputs.importing.grid import CellGrid, GridRow
from ccwcalc.inputs.importing.reading import subject_of
from ccwcalc.inputs.importing.reference import shown
from ccwcalc.inputs.importing.storey_names import is_base, may_be_several, storey_number, storey_range
from ccwcalc.inputs.importing.table import Table, Wanted, find_tables, the_one
from ccwcalc.inputs.schema import MAX_STOREYS
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.text import Plural, Text, Words, joined, plain
from ccwcalc.units import kinds
from ccwcalc.units.table import GRAVITY

STOREY = Wanted(
    "storey story name storeyname storyname storeyno storyno storeynumber storynumber storeys stories "
    "floor floorno floornumber level no kat katno piso nivel",
    holds_names=True,
)
# Not a running sum, a value for each unit of area, or that of another direction.
_OF_ONE_FLOOR = r"(?!.*(cum|sum|total|above|unit|area|cent|ratio|inertia|toplam|mass[yz]$)).*({}).*"
_LOADS = {
    "mass": Wanted(
        "mass storeymass storymass floormass seismicmass massx kutle katkutlesi masa",
        like=_OF_ONE_FLOOR.format("mass|kutle"),
    ),
    "weight": Wanted(
        "weight storeyweight storyweight floorweight seismicweight agirlik katagirligi peso",
        like=_OF_ONE_FLOOR.format("weight|agirli"),
    ),
}
CASE = Wanted("outputcase loadcasecombo loadcase case load", holds_names=True)
_COLUMNS = {
    "storey": STOREY,
    "height": Wanted(
        "height storeyheight storyheight floorheight floortofloor floortofloorheight h yukseklik katyuksekligi altura"
    ),
    "elevation": Wanted("elevation elev z level floorlevel floorelevation kot cota"),
    **_LOADS,
    "thickness": Wanted("thickness wallthickness pierthickness tw kalinlik perdekalinligi espesor"),
    "fck": Wanted(
        "fck fc concretestrength", with_unit="(concrete|beton|grade|strength).* ([mk]pa|[kp]si|nmm2|kgf?cm2)"
    ),
    "count": Wanted(
        "count numberofstoreys numberofstories numberoffloors noofstoreys noofstories nooffloors katsayisi"
    ),
    "tower": Wanted("tower", holds_names=True),
    "case": CASE,
}
_MASS_COLUMNS = {"storey": STOREY, **_LOADS, "mass": _LOADS["mass"]._replace(names=f"ux {_LOADS['mass'].names}")}
_KINDS = {"mass": kinds.MASS, "weight": kinds.FORCE, "thickness": kinds.LENGTH, "fck": kinds.STRESS}
_SUMS = re.compile(
    r"(grand|sub)?(total|sum(?!mit)|toplam|summe|suma|σ|average|mean|max$|min$|count$|notes?\b|source)\w*"
)
_COMMENT = re.compile(r"(#|//|%)(?! ?[0-9])")
# Elevations are often rounded to the centimetre.
SAME_LEVEL = 0.0151


@dataclass
class ExportedFloor:
    """A storey, or a run of like storeys. Values are in base units."""

    name: str
    row: GridRow
    count: int = 1
    height: float | None = None
    elevation: float | None = None
    values: dict[str, float] = field(default_factory=dict)


def _has_heights(keys: Collection[str]) -> bool:
    """A table of results may give the elevation of each row, too."""
    return len(keys) > 1 and ("height" in keys or ("elevation" in keys and "case" not in keys))


def storey_tables(grids: Sequence[CellGrid]) -> list[Table]:
    return find_tables(grids, "storeys", _COLUMNS, _has_heights)


def mass_tables(grids: Sequence[CellGrid]) -> list[Table]:
    """Without a title, a column UX is a mass only if the table is not one of displacements."""
    found = find_tables(grids, "masses", _MASS_COLUMNS, lambda keys: "storey" in keys and len(keys) > 1)
    return [each for each in found if "mass" not in each or not holds_displacements(each, "mass")]


def holds_displacements(table: Table, key: str) -> bool:
    """Whether a column UX shows it: by its unit of length, or if it has none, by a column of cases or modes."""
    if unit := table.columns[key].unit:
        return unit in ("m", "cm", "mm", "in", "ft")
    headings = {word_key(text_of(cell)) for cell in table.heading.cells}
    return word_key(table.columns[key].heading) == "ux" and not headings.isdisjoint((*CASE.names.split(), "mode"))


def is_sum(name: str) -> bool:
    return bool(_SUMS.match(word_key(name))) or name.strip() in ("∑", "=")


def body_rows(table: Table) -> list[GridRow]:
    """Without the sums and remarks below a table. A row that lacks its name within the table is refused."""
    numeric = [key for key in table.columns if key not in ("storey", "tower", "case")]

    def is_storey(row: GridRow) -> bool:
        name = table.text(row, "storey")
        worded = next((cell for cell in row.cells if cell is not None), None)
        if is_sum(name) or ("storey" not in table and isinstance(worded, str) and is_sum(worded)):
            return False
        filled = any(table.cell(row, key) is not None for key in numeric)
        return (bool(name) or "storey" not in table) and (filled or is_number(name))

    rows = [row for row in table.rows if is_storey(row)]
    for row in table.rows:
        within = bool(rows) and row.number < rows[-1].number and row not in rows
        if within and not is_sum(row.text) and any(is_number(table.cell(row, key), True) for key in numeric):
            raise table.fault(row, "storey", "the cell is empty: give the storey's number or name")
    return rows


def _floor(table: Table, row: GridRow, unit: str) -> ExportedFloor:
    def length(key: str) -> float | None:
        return None if table.cell(row, key) is None else table.quantity(row, key, kinds.LENGTH, unit)

    if table.grid.separator and _COMMENT.match(text_of(row.cells[0])):
        key = min(table.columns, key=lambda key: table.columns[key].at)
        raise table.fault(row, key, "this row may be a comment: delete the row, or the sign at its start")
    floor = ExportedFloor(table.text(row, "storey"), row, height=length("height"), elevation=length("elevation"))
    if floor.name.startswith("the date"):
        raise table.fault(row, "storey", "the spreadsheet made a date of this range: type it as '1 to 10'")
    # Each row of ETABS' table is one storey, whatever its name.
    run = None if table.grid.is_exported else storey_range(floor.name)
    floor.count = len(run) if run else 1
    if not (run or table.grid.is_exported) and table.cell(row, "count") is None and may_be_several(floor.name):
        advice = "write a range with two numbers, as in '8 to 12', or give the number of storeys in a column 'count'"
        raise table.fault(row, "storey", f"{quoted(floor.name)} may be several storeys: {advice}")
    if table.cell(row, "count") is not None:
        count = table.number(row, "count")
        if not (count.is_integer() and 1 <= count <= MAX_STOREYS) or (run and count != floor.count):
            raise table.fault(row, "count", "this must be the whole number of storeys in the row")
        floor.count = int(count)
    for key, kind in _KINDS.items():
        if table.cell(row, key) is not None and not (is_base(floor.name) or floor.height == 0):
            floor.values[key] = table.quantity(row, key, kind, unit if key == "thickness" else None)
    weight = floor.values.pop("weight", None)
    if weight is not None and not isclose(
        floor.values.setdefault("mass", weight / GRAVITY) * GRAVITY, weight, rel_tol=0.03
    ):
        raise table.fault(row, "weight", "this is not the row's mass times g: correct it, or remove one of the columns")
    return floor


def _is_total(key: str, length: float, above: Sequence[float]) -> bool:
    if key == "height":
        # The sum of the column is larger still where a row stands for several storeys.
        return length > sum(above) - min(above) / 2
    # The sum of two levels is often the level of the third floor.
    totals = [max(above), sum(above)] if len(above) > 2 else [max(above)]
    return any(abs(length - each) <= SAME_LEVEL for each in totals)


def _refuse_a_nameless_end(table: Table, floors: list[ExportedFloor], unit: str) -> None:
    """A row with no name below the table is left out as its sum. So it must hold no storey's height or level."""
    key = "height" if "height" in table else "elevation"
    above = [length for floor in floors if (length := getattr(floor, key))]
    if "storey" not in table or not above:
        return
    for row in table.rows:
        is_nameless = row.number > floors[-1].row.number and not table.text(row, "storey") and not is_sum(row.text)
        if is_nameless and is_number(table.cell(row, key), with_unit=True):
            length = table.quantity(row, key, kinds.LENGTH, unit)
            if length and not _is_total(key, length, above):
                raise table.fault(row, "storey", "the cell is empty: give the storey's number or name, or write Total")


def _from_the_base_up(table: Table, floors: list[ExportedFloor], order: str) -> tuple[list[ExportedFloor], str]:
    if all(floor.elevation is not None for floor in floors):
        return sorted(floors, key=lambda floor: floor.elevation or 0), plain(Text("Ordered by elevation."))
    is_etabs = subject_of(table.grid.title) == "storeys"
    numbers = [-1000 if is_base(floor.name) else storey_number(floor.name) for floor in floors]
    known = [number for number in numbers if number is not None]
    if is_etabs or order == "top first":
        return floors[::-1], plain(Text("The table runs top first."))
    if len(known) == len(floors) and not order:
        ordered = sorted(zip(known, floors, strict=True), key=lambda pair: pair[0])
        # Beside a column of counts, 1, 2, 3 may number the rows.
        numbers_rows = "count" in table and sorted(known) == list(range(1, len(known) + 1))
        numbers_rows &= not any(storey_range(floor.name) for floor in floors)
        for (below, lower), (above, upper) in pairwise([] if numbers_rows else ordered):
            step = above - below - lower.count
            if step < 0 or (step > 0 and below > 0 and above <= MAX_STOREYS):
                cause = f"{quoted(upper.name)} follows {quoted(lower.name)}: add the storeys between them"
                cause = cause if step > 0 else f"{quoted(upper.name)} is there twice: keep one"
                advice = ", or give 'order' if the numbers are only names"
                raise table.grid.fault(cause + advice, lower.row, upper.row)
        return [floor for _, floor in ordered], plain(Text("Ordered by storey number."))
    rising = len(set(known)) > 1 and known == sorted(known)
    if order or rising or len(floors) == 1:
        return floors, plain(Text("The table runs from the base up."))
    if len(set(known)) > 1 and known == sorted(known, reverse=True):
        return floors[::-1], plain(Text("The table runs top first."))
    advice = "add a column of storey numbers or elevations, or give 'order: top first' or 'order: base first'"
    raise table.grid.fault(f"nothing says which storey is the lowest: {advice}", table.heading)


def _with_heights(table: Table, floors: list[ExportedFloor], notes: list[str]) -> list[ExportedFloor]:
    """Without the base, which is a level and no storey."""
    lowest, level = floors[0], None
    by_elevation = "height" not in table
    at_ground = lowest.height is None and (lowest.elevation == 0 or storey_number(lowest.name) == 0)
    if is_base(lowest.name) or lowest.height == 0 or (at_ground and (by_elevation or not lowest.values.get("mass"))):
        named = Text("{name} is the base, and is left out.", name=quoted(lowest.name))
        notes.append(plain(named if lowest.name else Text("The lowest row is the base, and is left out.")))
        floors, level = floors[1:], lowest.elevation
    elif by_elevation:
        if (lowest.elevation or 0) < 0:
            raise table.fault(lowest.row, "elevation", "the base's level is not known: add a row named Base")
        notes.append(plain(Text("The base is taken at elevation 0.")))
        level = 0.0
    for floor in floors:
        rise = None if level is None or floor.elevation is None else (floor.elevation - level) / floor.count
        if floor.height is None and rise is None:
            raise table.fault(
                floor.row, "height" if "height" in table else "elevation", "the cell is empty: fill it in"
            )
        if floor.height is not None and rise is not None and abs(rise - floor.height) > SAME_LEVEL:
            message = f"this is {floor.height:g} m, and the floor is {rise:g} m above the one below it"
            raise table.fault(floor.row, "height", f"{message}: correct one, or add the storey that is missing")
        floor.height, level = rise if floor.height is None else floor.height, floor.elevation
    return floors


def read_floors(
    table: Table, unit: str = "", order: str = "", tower: str = ""
) -> tuple[list[ExportedFloor], list[str]]:
    """From the base up, with notes on how they were read."""
    rows = table.only(body_rows(table), "tower", tower)
    if len(rows) > MAX_STOREYS + 1:
        raise table.grid.fault(f"{len(rows):,} storeys are more than the limit of {MAX_STOREYS}")
    floors = [_floor(table, row, unit) for row in rows]
    if not tower:
        _refuse_a_nameless_end(table, floors, unit)
    floors, how = _from_the_base_up(table, floors, order) if floors else (floors, "")
    notes = [how]
    if not (floors and (floors := _with_heights(table, floors, notes))):
        raise table.grid.fault("the table has no storeys: add them below this heading", table.heading)
    if (count := sum(floor.count for floor in floors)) > MAX_STOREYS:
        raise table.grid.fault(f"{count:,} storeys are more than the limit of {MAX_STOREYS}")
    return floors, notes


def totals_of(heights: Sequence[float], masses: Sequence[float], document: Document | None = None) -> str:
    """Either may be empty."""
    count = len(heights or masses)
    parts: list[Words] = [Plural("{count} storey", "{count} storeys", count)]
    if heights:
        parts.append(Text("{height} high", height=shown(sum(heights), kinds.LENGTH, document)))
    if masses:
        total, low, high = (
            shown(mass * GRAVITY, kinds.FORCE, document) for mass in (sum(masses), min(masses), max(masses))
        )
        each = Text("{low} to {high} per floor", low=low, high=high)
        parts.append(Text("a total weight of {weight}", weight=total))
        parts.append(Text("{weight} per floor", weight=low) if low == high else each)
    return plain(joined(joined(*parts, between=", "), ".", between=""))


def running_sum_warnings(masses: Sequence[float], file: str) -> tuple[str, ...]:
    """`masses` are from the base up."""
    if len(masses) < 3 or any(upper >= lower for lower, upper in pairwise(masses)) or masses[0] < 1.9 * masses[-1]:
        return ()
    cause = Text("The weights in {file} grow at every floor downward", file=file)
    return (cause_and_advice(cause, Text("if they are sums of the floors above, give each floor's own.")),)


def storey_table(grids: Sequence[CellGrid], file: str) -> Table:
    table = the_one(storey_tables(grids), "storeys")
    if table is None:
        etabs = "export ETABS' table 'Story Definitions' or 'Story Data'"
        raise ValueError(f"{file} has no table of storeys: {etabs}, or head the columns 'storey' and 'height (m)'")
    return table


def read_masses(table: Table) -> dict[str, tuple[float, list[GridRow]]]:
    """By storey, as name_key gives its name. A table by diaphragm has a row for each, and they are added."""
    masses: dict[str, tuple[float, list[GridRow]]] = {}
    by_diaphragm = any(word_key(str(cell)) == "diaphragm" for cell in table.heading.cells)
    for row in body_rows(table):
        key = "mass" if "mass" in table else "weight"
        mass = table.quantity(row, key, _KINDS[key], None) / (1 if key == "mass" else GRAVITY)
        name = name_key(table.cell(row, "storey"))
        before, rows = masses.get(name, (0.0, []))
        if rows and (not by_diaphragm or any(row.cells == each.cells for each in rows)):
            raise table.grid.fault(f"{quoted(table.text(row, 'storey'))} is there twice: keep one", *rows, row)
        masses[name] = before + mass, [*rows, row]
    return masses
