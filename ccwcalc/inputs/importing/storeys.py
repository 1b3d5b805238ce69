"""`storeys: {file: ...}`."""

from itertools import groupby
from typing import Annotated, Any

from pydantic import Field

from ccwcalc.errors import quoted
from ccwcalc.inputs.document import Document, KeyPath
from ccwcalc.inputs.fields import FileSection, Length, Mass, Name, Strength, Weight, choice, faults, kept, whole
from ccwcalc.inputs.importing.cells import name_key
from ccwcalc.inputs.importing.floors import (
    ExportedFloor,
    mass_tables,
    read_floors,
    read_masses,
    running_sum_warnings,
    storey_table,
    totals_of,
)
from ccwcalc.inputs.importing.reference import Imported, TableReference, typed
from ccwcalc.inputs.importing.storey_names import is_base
from ccwcalc.inputs.importing.table import Table, listed, the_one
from ccwcalc.inputs.ranges import Storeys, range_faults
from ccwcalc.inputs.references import FileReading
from ccwcalc.inputs.schema import MAX_STOREYS
from ccwcalc.inputs.shapes import ShapeForm
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.keys import path_in_words
from ccwcalc.sheet.text import Text, plain
from ccwcalc.units import kinds
from ccwcalc.units.kinds import Kind
from ccwcalc.units.parse import parse_quantity
from ccwcalc.units.table import GRAVITY

_UNITS = {"mass": "kg", "thickness": "m", "fck": "Pa"}


class Lacking(FileSection):
    """What the table does not give."""

    mass: Annotated[Any, kept(Mass)] = None
    weight: Annotated[Any, kept(Weight)] = None
    thickness: Annotated[Any, kept(Length)] = None
    fck: Annotated[Any, kept(Strength)] = None

    def given(self) -> dict[str, Any]:
        return {key: value for key in (*Lacking.model_fields, "shapes") if (value := getattr(self, key, None))}


class ForRange(Lacking):
    storeys: Storeys
    shapes: Annotated[Any, kept(dict[str, ShapeForm], check=False)] = None


class StoreysFile(Lacking, TableReference):
    masses: Name = ""
    unit: Name = ""
    order: Annotated[str, choice("top first", "base first")] = ""
    tower: Name = ""
    basements: Annotated[int, whole(0, MAX_STOREYS)] = 0
    ranges: Annotated[list[ForRange], Field(max_length=MAX_STOREYS)] = []


def _mass_table(reference: StoreysFile, document: Document, table: Table) -> Table | None:
    """The one that is named; or else the workbook's own, if nothing else gives the masses."""
    in_table = "mass" in table or "weight" in table
    if reference.masses and (in_table or reference.mass or reference.weight):
        raise faults((("masses",), "the table, or a key beside this, gives the masses too: keep one source"))
    if in_table or reference.mass or reference.weight:
        return None
    found = the_one(mass_tables(reference.grids(document, reference.masses)), "masses")
    if found is None and reference.masses:
        advice = "export ETABS' table 'Mass Summary by Story', or head the columns 'storey' and 'mass (t)'"
        raise faults((("masses",), f"{reference.masses} has no table of masses: {advice}"))
    return found


def _add_masses(floors: list[ExportedFloor], table: Table, imported: Imported) -> dict[str, str]:
    """Returns the place of each storey's mass."""
    masses, places = read_masses(table), {}
    for floor in floors:
        if name_key(floor.name) not in masses:
            advice = "export both tables from one model, or give the storeys the same names"
            raise table.grid.fault(f"there is no mass for the storey {quoted(floor.name)}: {advice}")
        if floor.name in places:
            raise table.grid.fault(f"two storeys are named {quoted(floor.name)}, so their masses cannot be told apart")
        floor.values["mass"], rows = masses[name_key(floor.name)]
        places[floor.name] = table.grid.place(*rows)
    used = [row for floor in floors for row in masses[name_key(floor.name)][1]]
    others = [table.text(rows[0], "storey") for _, rows in masses.values() if rows[0] not in used]
    if odd := [name for name in others if not is_base(name) and masses[name_key(name)][0]]:
        imported.warnings.append(
            cause_and_advice(
                Text(
                    "{place} has masses at {names}, which are no storeys", place=table.grid.place(), names=listed(odd)
                ),
                Text("left out"),
            )
        )
    imported.sources.append(table.source(Text("Storey masses"), used))
    return places


def _items(
    reference: StoreysFile, floors: list[ExportedFloor]
) -> tuple[list[tuple[ExportedFloor, dict[str, Any]]], set[KeyPath]]:
    """An item for each storey, and the keys beside `file` that gave something."""
    each = [floor for floor in floors for _ in range(floor.count)]
    above = len(each) - reference.basements
    if above < 1:
        raise faults((("basements",), f"the table has only {len(each)} storeys: leave some above the base"))
    for index, message in range_faults([item.storeys for item in reference.ranges], above):
        raise faults((("ranges", index, "storeys"), message))
    items: list[tuple[ExportedFloor, dict[str, Any]]] = []
    used: set[KeyPath] = set()
    for number, floor in enumerate(each, -reference.basements):
        item: dict[str, Any] = {"height": typed(floor.height or 0, "m")}
        item |= {key: typed(value, _UNITS[key]) for key, value in floor.values.items()}
        ranged = [
            (("ranges", n), own) for n, own in enumerate(reference.ranges) if number in own.storeys.indices(above)
        ]
        for place, giver in (*ranged, ((), reference)):
            for key, value in giver.given().items():
                if not item.keys() & ({"mass", "weight"} if key in ("mass", "weight") else {key}):
                    item[key] = value
                    used.add((*place, key))
        if number < 0:
            item = {key: value for key, value in item.items() if value != "0 kg"} | {"basement": "true"}
        items.append((floor, item))
    return items, used


def _with_totals(source: FileReading, items: list[dict[str, Any]], file: str, document: Document) -> FileReading:
    """`items` are the storeys above the base, and `file` is that of their masses."""
    masses = [
        parse_quantity(item["weight"], kinds.FORCE) / GRAVITY if "weight" in item else _value(item["mass"], kinds.MASS)
        for item in items
        if item.keys() & {"mass", "weight"}
    ]
    masses = masses if len(masses) == len(items) else []
    totals = totals_of([_value(item["height"], kinds.LENGTH) for item in items], masses, document)
    return source._replace(totals=totals, warnings=(*source.warnings, *running_sum_warnings(masses, file)))


def _value(text: str, kind: Kind) -> float:
    """One that cannot be read is refused later, at its own row."""
    try:
        return parse_quantity(text, kind)
    except ValueError:
        return 0.0


def read_storeys_file(reference: StoreysFile, document: Document) -> Imported:
    table = storey_table(reference.on_its_sheet(document), reference.file)
    floors, notes = read_floors(table, reference.unit, reference.order, reference.tower)
    above = [floor for floor in floors for _ in range(floor.count)][reference.basements :]
    if above and above[0].name:
        notes.append(
            plain(
                Text(
                    "Storey 1 is {first}, and storey {top} is {last}.",
                    first=quoted(above[0].name),
                    top=str(len(above)),
                    last=quoted(above[-1].name),
                )
            )
        )
    imported = Imported([], [table.source(Text("Storeys"), [floor.row for floor in floors], notes)])
    masses = _mass_table(reference, document, table)
    mass_places = _add_masses(floors, masses, imported) if masses else {}
    items, used = _items(reference, floors)
    above_base = [item for _, item in items[reference.basements :]]
    imported.sources[0] = _with_totals(imported.sources[0], above_base, (masses or table).grid.file, document)
    givers: list[tuple[KeyPath, Lacking]] = [
        ((), reference),
        *((("ranges", n), r) for n, r in enumerate(reference.ranges)),
    ]
    for path in (path for place, giver in givers for key in giver.given() if (path := (*place, key)) not in used):
        name = ".".join(map(str, path))
        imported.warnings.append(
            plain(
                Text(
                    "'{name}' is not used, because the table or a range gives that for every storey",
                    name=path_in_words(name),
                )
            )
        )
    imported.origins[()] = table.grid.place()
    for index, (item, alike) in enumerate(groupby(items, key=lambda pair: pair[1])):
        run = [floor for floor, _ in alike]
        imported.value.append({"count": str(len(run))} | item)
        imported.origins[index,] = table.grid.place(*(floor.row for floor in run))
        if run[0].name in mass_places:
            imported.origins[index, "mass"] = mass_places[run[0].name]
    imported.storey_names = [floor.name for floor, _ in items]
    return imported
