"""`modal: {file: ...}`: the period and the shape of the first mode along the earthquake."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from math import isclose
from typing import Annotated, Any

from ccwcalc.errors import quoted
from ccwcalc.inputs.document import Document
from ccwcalc.inputs.fields import MISSING, Name, Number, Period, choice, faults, kept, measured, whole
from ccwcalc.inputs.importing.cells import is_number, name_key
from ccwcalc.inputs.importing.floors import CASE, STOREY, holds_displacements, is_sum
from ccwcalc.inputs.importing.grid import CellGrid, GridRow
from ccwcalc.inputs.importing.headings import split_heading
from ccwcalc.inputs.importing.reading import subject_of
from ccwcalc.inputs.importing.reference import Imported, TableReference, typed
from ccwcalc.inputs.importing.storey_names import is_base, storey_number
from ccwcalc.inputs.importing.table import Table, Wanted, find_tables, listed, the_one
from ccwcalc.language.numbers import format_as, format_percent
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.text import Text, plain
from ccwcalc.units import kinds
from ccwcalc.units.parse import parse_quantity

_PERIOD_COLUMNS = {
    "case": CASE,
    "mode": Wanted("mode modeno modenumber"),
    "period": Wanted("period t"),
    "X": Wanted("ux"),
    "Y": Wanted("uy"),
}
_SHAPE_COLUMNS = {
    "storey": STOREY,
    "diaphragm": Wanted("diaphragm", holds_names=True),
    "case": CASE,
    "step": Wanted("steptype", holds_names=True),
    "mode": Wanted("stepnumber stepnum mode"),
    "X": Wanted("ux phi φ modeshape shape"),
    "Y": Wanted("uy"),
    "elevation": Wanted("z elevation"),
}
_MODE_IN_CASE = re.compile(r"(.*(?:mod|eigen|ritz).*?) ?([0-9]{1,4})", re.IGNORECASE)
_OTHER = {"X": "Y", "Y": "X"}


class ModalFile(TableReference):
    passed_on = ("period", "overturning_mass", "mode_shape")

    periods: Name = ""
    mode: Annotated[int, whole(1, 9999)] | None = None
    direction: Annotated[str, choice("X", "Y")] = "X"
    case: Name = ""
    diaphragm: Name = ""
    period: Annotated[Any, kept(Period)] = None
    overturning_mass: Annotated[Any, kept(Annotated[float, measured(kinds.MASS_MOMENT)])] = None
    mode_shape: Annotated[Any, kept(list[Number])] = None


@dataclass(frozen=True)
class ExportedMode:
    number: int
    period: float
    # The share of the mass that takes part, by direction, if the table gives it.
    shares: dict[str, float]
    row: GridRow


def period_tables(grids: Sequence[CellGrid]) -> list[Table]:
    found = find_tables(grids, "periods", _PERIOD_COLUMNS, lambda keys: "mode" in keys and "period" in keys)
    return [table for table in found if "X" in table] or found


def shape_tables(grids: Sequence[CellGrid]) -> list[Table]:
    found = find_tables(grids, "shapes", _SHAPE_COLUMNS, lambda keys: "storey" in keys and "X" in keys)
    return [table for table in found if _shows_a_shape(table)]


def _shows_a_shape(table: Table) -> bool:
    """UX is also the heading of ETABS' masses."""
    is_named = split_heading(table.columns["X"].heading).name != "ux"
    return is_named or bool(subject_of(table.grid.title)) or holds_displacements(table, "X")


def read_modes(table: Table, case: str = "") -> list[ExportedMode]:
    rows = [row for row in table.rows if is_number(table.cell(row, "mode")) or is_number(table.cell(row, "period"))]
    rows = [row for row in rows if table.cell(row, "mode") is not None and not is_sum(row.text)]
    rows = table.only(rows, "case", case if "case" in table else "")
    shares = [{key: table.number(row, key) for key in _OTHER if key in table} for row in rows]
    in_percent = any(sum(each.get(key, 0) for each in shares) > 1.01 for key in _OTHER)
    in_percent |= any("%" in table.text(row, "X") + table.columns["X"].unit for row in rows if "X" in table)
    modes: dict[int, ExportedMode] = {}
    for row, share in zip(rows, shares, strict=True):
        number, period = round(table.number(row, "mode")), table.quantity(row, "period", kinds.TIME, usual="s")
        if number in modes:
            raise table.grid.fault(f"mode {number} is there twice: keep one modal case", modes[number].row, row)
        modes[number] = ExportedMode(number, period, {key: each / 100**in_percent for key, each in share.items()}, row)
    if not modes:
        raise table.grid.fault("the table has no modes: run the analysis, and export it again", table.heading)
    if "X" in table:
        table.units_used["mass ratios"] = plain(Text("per cent")) if in_percent else plain(Text("fractions"))
    return list(modes.values())


def governing(modes: Sequence[ExportedMode], direction: str) -> ExportedMode | None:
    """The one that moves the most mass in this direction, if the table tells."""
    told = [mode for mode in modes if mode.shares.get(direction)]
    return max(told, key=lambda mode: mode.shares[direction], default=None)


def _chosen(reference: ModalFile, table: Table, imported: Imported) -> ExportedMode:
    modes, direction = read_modes(table, reference.case), reference.direction
    best = governing(modes, direction)
    mode = next((each for each in modes if each.number == reference.mode), None) if reference.mode else best
    if mode is None and reference.mode:
        raise faults((("mode",), f"{table.grid.place()} has no mode {reference.mode}: it ends at {modes[-1].number}"))
    if mode is None:
        advice = "export 'Modal Participating Mass Ratios' too, or give 'mode'"
        raise table.grid.fault(f"the table does not say which mode moves along {direction}: {advice}")
    notes = [plain(Text("Mode {mode} is used, as the project file asks.", mode=str(mode.number)))]
    if best:
        share = format_percent(best.shares[direction], 1)
        if best is not mode:
            imported.warnings.append(
                cause_and_advice(
                    Text(
                        "mode {best} moves {share} of the mass along {axis}, more than mode {mode}",
                        best=str(best.number),
                        share=share,
                        axis=direction,
                        mode=str(mode.number),
                    ),
                    Text("check which mode is used"),
                )
            )
        elif not reference.mode:
            notes = [
                plain(
                    Text(
                        "Mode {mode} was chosen, because it moves the most mass: {share} of the mass along {axis}.",
                        mode=str(mode.number),
                        share=share,
                        axis=direction,
                    )
                )
            ]
        if best is mode and mode.shares[direction] < 0.4:
            imported.warnings.append(
                cause_and_advice(
                    Text(
                        "mode {mode} moves only {share} of the mass along {axis}",
                        mode=str(mode.number),
                        share=share,
                        axis=direction,
                    ),
                    Text("one mode may not describe this building"),
                )
            )
    if reference.period and not isclose(parse_quantity(reference.period, kinds.TIME), mode.period, rel_tol=0.02):
        imported.warnings.append(
            cause_and_advice(
                Text(
                    "the project file's period is used, and {place} gives {period} s for mode {mode}",
                    place=table.grid.place(mode.row),
                    period=format_as(mode.period, "g"),
                    mode=str(mode.number),
                ),
                Text("check that they are of one model"),
            )
        )
    imported.value["period"] = typed(mode.period, "s")
    imported.origins["period",] = "" if reference.period else table.grid.place(mode.row)
    imported.sources.append(table.source(Text("Mode") if reference.period else Text("Period"), [mode.row], notes))
    return mode


def rows_by_mode(table: Table, case: str = "") -> dict[int, list[GridRow]]:
    """A table that names no case and no mode holds one shape, which is put under 0."""
    by_case: dict[str, dict[int, list[GridRow]]] = {}
    for row in table.rows:
        name, storey = table.text(row, "case"), table.text(row, "storey")
        if not storey or is_sum(storey) or all(table.cell(row, key) is None for key in ("X", "case", "mode")):
            continue
        if "mode" in table and table.text(row, "step").lower() in ("", "mode") and is_number(table.cell(row, "mode")):
            number = round(table.number(row, "mode"))
        elif match := _MODE_IN_CASE.fullmatch(name):
            name, number = match[1], int(match[2])
        elif "case" in table or "mode" in table:
            continue
        else:
            number = 0
        by_case.setdefault(name, {}).setdefault(number, []).append(row)
    names = [name for name in by_case if not (case and name) or name_key(name) == name_key(case)]
    if len(names) != 1 and by_case:
        raise table.grid.fault(f"give 'case' as one of the table's modal cases: {listed(list(by_case))}")
    if not names:
        raise table.grid.fault("the table has no mode shapes: export it with the modal case selected")
    return by_case[names[0]]


def from_the_base_up(table: Table, rows: list[GridRow], key: str) -> list[GridRow]:
    """`key` is the column of the mode's own direction."""
    names = [table.text(row, "storey") for row in rows]
    for index, name in enumerate(names):
        if name in names[:index]:
            raise table.grid.fault(f"{quoted(name)} is there twice: keep one", rows[names.index(name)], rows[index])
    if "elevation" in table:
        return sorted(rows, key=lambda row: table.written(row, "elevation")[0])
    numbers = [-1000 if is_base(name) else storey_number(name) for name in names]
    if subject_of(table.grid.title) or None in numbers:
        return rows[::-1] if abs(table.written(rows[0], key)[0]) > abs(table.written(rows[-1], key)[0]) else rows
    return [row for _, row in sorted(zip(numbers, rows, strict=True))]


@dataclass(frozen=True)
class Stacked:
    """What is known of the project's storeys, with the basements."""

    heights: list[float]
    basements: int
    names: list[str]


def _of_the_storeys(table: Table, rows: list[GridRow], key: str, stack: Stacked, imported: Imported) -> list[GridRow]:
    """One row for each storey above the base."""
    by_name = {name_key(table.cell(row, "storey")): row for row in rows}
    wanted, storeys = stack.names[stack.basements :], len(stack.heights) - stack.basements
    if wanted and len(set(wanted)) == storeys and all(name_key(name) in by_name for name in wanted):
        chosen = [by_name[name_key(name)] for name in wanted]
    elif len(rows) in (storeys, len(stack.heights)) or (
        len(rows) - 1 in (storeys, len(stack.heights)) and not table.written(rows[0], key)[0]
    ):
        chosen = rows[-storeys:]
        if wanted and not all(map(is_number, wanted)):
            imported.warnings.append(
                plain(
                    Text("the storeys have other names in {file}, so they are matched in order", file=table.grid.file)
                )
            )
    else:
        message = f"the mode has {len(rows)} floors, and the project has {storeys} storeys above the base"
        raise table.grid.fault(f"{message}: export it from the same model, with a diaphragm at every floor", *rows)
    if "elevation" in table and table.columns["elevation"].unit and len(chosen) > 1:
        low, high = (table.quantity(row, "elevation", kinds.LENGTH) for row in (chosen[0], chosen[-1]))
        if not isclose(high - low, rise := sum(stack.heights[stack.basements + 1 :]), rel_tol=0.02):
            imported.warnings.append(
                cause_and_advice(
                    Text(
                        "the roof is {model} m above the lowest floor in {file}, and {own} m here",
                        model=format_as(high - low, "g"),
                        file=table.grid.file,
                        own=format_as(rise, "g"),
                    ),
                    Text("check that they are of one model"),
                )
            )
    return chosen


def _add_shape(reference: ModalFile, table: Table, number: int | None, stack: Stacked | None, to: Imported) -> None:
    by_mode, key = rows_by_mode(table, reference.case), reference.direction
    if number is None and len(by_mode) > 1:
        advice = f"give 'mode' ({min(by_mode)} to {max(by_mode)}), or 'periods' with ETABS' mass ratios"
        raise table.grid.fault(f"the table does not say which mode moves along {key}: {advice}")
    number = next(iter(by_mode)) if number is None or 0 in by_mode else number
    if number not in by_mode:
        raise table.grid.fault(f"the table has no mode {number}: export it, or give 'mode' as one that it has")
    if key not in table:
        raise table.grid.fault(f"the table has no column U{key}: check 'direction'", table.heading)
    rows = by_mode[number]
    # A model may have a diaphragm of its own name at each storey.
    if reference.diaphragm or len(table.choices("storey", rows)) < len(rows):
        rows = table.only(rows, "diaphragm", reference.diaphragm)
    rows = from_the_base_up(table, rows, key)
    rows = _of_the_storeys(table, rows, key, stack, to) if stack else rows
    shape = [table.written(row, key)[0] for row in rows]
    across = abs(table.written(rows[-1], _OTHER[key])[0]) if table.cell(rows[-1], _OTHER[key]) is not None else 0
    if abs(shape[-1]) <= 0.1 * across or not shape[-1]:
        raise table.fault(
            rows[-1], key, f"the roof hardly moves along {key} in this mode: check 'mode' and 'direction'"
        )
    if across > abs(shape[-1]):
        to.warnings.append(
            cause_and_advice(
                Text(
                    "in mode {mode} the roof moves more along {other} than along {axis}",
                    mode=str(number),
                    other=_OTHER[key],
                    axis=key,
                ),
                Text("check which mode is used"),
            )
        )
    to.value["mode_shape"] = [typed(each / shape[-1]) for each in shape]
    to.origins["mode_shape",] = table.grid.place(*rows)
    column, roof = quoted(table.columns[key].heading), format_as(shape[-1], "g")
    note = Text("Column {column}, divided by its value at the roof, {roof}.", column=column, roof=roof)
    if number:
        note = Text(
            "Column {column} of mode {mode}, divided by its value at the roof, {roof}.",
            column=column,
            mode=str(number),
            roof=roof,
        )
    to.sources.append(table.source(Text("Mode shape"), rows, [plain(note)]))


def read_modal_file(reference: ModalFile, document: Document, stack: Stacked | None) -> Imported:
    imported, own = Imported({}, []), reference.on_its_sheet(document)
    elsewhere = reference.grids(document, reference.periods)
    periods = the_one((not reference.periods and period_tables(own)) or period_tables(elsewhere), "periods")
    has_shape = reference.overturning_mass or reference.mode_shape
    if periods is None and (reference.periods or has_shape):
        advice = "export ETABS' table 'Modal Participating Mass Ratios'"
        raise ValueError(f"{reference.periods or reference.file} has no table of periods: {advice}")
    number = _chosen(reference, periods, imported).number if periods else reference.mode
    if not has_shape:
        shapes = the_one(shape_tables(own), "mode shapes")
        if shapes is None:
            advice = "export ETABS' table 'Diaphragm Center of Mass Displacements', or give 'overturning_mass'"
            advice += ". In a table of your own, head the column 'mode shape', since UX alone may be masses"
            raise ValueError(f"{reference.file} has no mode shapes: {advice}")
        _add_shape(reference, shapes, number, stack, imported)
    if periods is None and not reference.period:
        raise faults((("period",), f"{MISSING}, or give 'periods', because {reference.file} has no table of periods"))
    period = parse_quantity(reference.period, kinds.TIME) if reference.period else float(imported.value["period"][:-2])
    floors = len(imported.value.get("mode_shape", ()))
    seconds = format_as(period, ".4g")
    totals = Text("A period of {period} s.", period=seconds)
    if floors:
        totals = Text(
            "A period of {period} s, and a mode shape at {floors} floors.", period=seconds, floors=str(floors)
        )
    imported.sources[-1] = imported.sources[-1]._replace(totals=plain(totals))
    return imported
