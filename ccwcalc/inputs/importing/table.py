"""A table within a grid: found by its title or its headings, with columns by name and numbers in base units."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import isclose
from typing import NamedTuple

from ccwcalc.errors import quoted, suggest
from ccwcalc.inputs.importing.cells import (
    Cell,
    Mark,
    is_number,
    marks_shown,
    name_key,
    number_and_unit,
    text_of,
    word_key,
)
from ccwcalc.inputs.importing.delimited import SPACES
from ccwcalc.inputs.importing.grid import CellGrid, GridRow
from ccwcalc.inputs.importing.headings import factor_of, is_unit, is_vague, split_heading, unit_cell
from ccwcalc.inputs.importing.reading import TITLES, subject_of
from ccwcalc.inputs.references import FileReading
from ccwcalc.language.numbers import format_as
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.keys import key_in_words
from ccwcalc.sheet.text import Text, Words, joined, plain
from ccwcalc.units.kinds import Kind
from ccwcalc.units.parse import parse_quantity

_MAX_TABLES = 50


class Wanted(NamedTuple):
    """A column to look for."""

    names: str  # its headings as word_key gives them, the likeliest first, with spaces between
    holds_names: bool = False
    # In a table that a person made: a pattern for other headings that could mean the same.
    like: str = ""
    # A pattern for a heading and its unit, as in "concrete mpa", that mean this only together.
    with_unit: str = ""


class Column(NamedTuple):
    at: int
    heading: str
    unit: str


@dataclass(eq=False)
class Table:
    grid: CellGrid
    heading: GridRow
    columns: dict[str, Column]
    rows: list[GridRow]
    # Columns that have a second one with a like heading.
    rivals: dict[str, Column] = field(default_factory=dict)
    is_last: bool = True  # of its grid
    # What was read so far, for the package.
    units_used: dict[str, str] = field(default_factory=dict)
    # The columns whose unit neither the table nor the project file gives.
    assumed: set[str] = field(default_factory=set)
    _marks: dict[str, Mark] = field(default_factory=dict)

    def __contains__(self, key: str) -> bool:
        return key in self.columns

    @property
    def name(self) -> str:
        return self.grid.title or self.grid.sheet or self.grid.span([self.heading.number])

    def cell(self, row: GridRow, key: str) -> Cell:
        return row.at(self.columns[key].at) if key in self else None

    def text(self, row: GridRow, key: str) -> str:
        return text_of(self.cell(row, key))

    def fault(self, row: GridRow, key: str, message: str) -> ValueError:
        return ValueError(f"{self.grid.place(row)}, column {quoted(self.columns[key].heading)}: {message}")

    @cached_property
    def _shown(self) -> dict[int, set[Mark]]:
        indices = (index for index, cell in enumerate(self.heading.cells) if cell is not None)
        numeric = {*indices, *(each.at for each in self.columns.values())}
        return {at: marks_shown(cell for row in self.rows if is_number(cell := row.at(at))) for at in numeric}

    def _mark(self, key: str) -> Mark:
        """A column's own numbers say whether `1,276` has a decimal comma; or else the whole table's do."""
        if key not in self._marks:
            own = marks_shown(self.cell(row, key) for row in self.rows)
            shown = own or set[Mark]().union(*self._shown.values())
            self._marks[key] = shown.pop() if len(shown) == 1 else ""
        return self._marks[key]

    def decimal_mark(self, key: str) -> Mark:
        """Blank if each number must show its own."""
        return self._mark(key) or ("" if self.grid.separator == ";" else ".")

    def refuse_rivals(self, *keys: str) -> None:
        for key in (key for key in keys if key in self.rivals):
            other = quoted(self.rivals[key].heading)
            raise self.fault(self.heading, key, f"the column {other} could be meant as well: rename or remove one")

    def check_width(self, row: GridRow) -> None:
        if len(row.cells) == len(self.heading.cells) or not self.heading.cells:
            return
        counts = f"this has {len(row.cells)} cells, and the heading has {len(self.heading.cells)}"
        if self.grid.separator == SPACES:
            raise self.grid.fault(f"{counts}: separate the columns with commas, semicolons or tabs", row)
        beyond = row.cells[len(self.heading.cells) :]
        if self.grid.separator == "," and beyond and (any(beyond) or len(row.cells) != self._usual_width):
            advice = "a comma within a number starts a new cell, so use decimal points and no thousands mark"
            raise self.grid.fault(f"{counts}: {advice}", row)

    @cached_property
    def _usual_width(self) -> int:
        return min(len(row.cells) for row in self.rows if len(row.cells) >= len(self.heading.cells))

    def written(self, row: GridRow, key: str) -> tuple[float, str]:
        """The number in a cell, and any unit that follows it there."""
        self.check_width(row)
        self.refuse_rivals(key)
        try:
            return number_and_unit(self.cell(row, key), self._mark(key), self.grid.separator != ";")
        except ValueError as error:
            raise self.fault(row, key, str(error)) from None

    def number(self, row: GridRow, key: str) -> float:
        value, unit = self.written(row, key)
        if unit not in ("", "%"):
            raise self.fault(row, key, f"{quoted(self.text(row, key))} is not a number: write the number alone")
        return value

    def quantity(self, row: GridRow, key: str, kind: Kind, given: str | None = "", usual: str = "") -> float:
        """In base units. `given` is the project file's unit, and `usual` holds if nothing states one."""
        cell = self.cell(row, key)
        try:
            if isinstance(cell, str) and re.search(r"['′’\"″”]$|^[0-9]+ ?['′’][ -]", cell):
                self.units_used[key] = plain(Text("ft and in"))
                return parse_quantity(cell, kind)
        except ValueError as error:
            raise self.fault(row, key, str(error)) from None
        return self.written(row, key)[0] * self.factor(row, key, kind, given, usual)

    def factor(self, row: GridRow, key: str, kind: Kind, given: str | None, usual: str = "") -> float:
        """The size of a cell's unit. `given` is None where the project file has no key for one."""
        column, (_, own) = self.columns[key], self.written(row, key)
        stated = [unit for unit in (own, column.unit) if unit and not (given and is_vague(unit))]
        units = [*stated, given] if given else stated or [usual]
        if not units[0]:
            advice = f"write it in the heading, as in '{column.heading} ({kind.si})'"
            advice += "" if given is None else ", or give 'unit'"
            raise self.fault(self.heading, key, f"the column has no unit: {advice}")
        try:
            factors = [factor_of(unit, kind) for unit in units]
        except ValueError as error:
            raise self.fault(row if own else self.heading, key, str(error)) from None
        if not isclose(min(factors), max(factors)):
            where = "'unit' in the project file" if given else "the heading"
            message = f"the file says {units[0]}, and {where} says {units[-1]}: make the two agree"
            raise self.fault(row if own else self.heading, key, message)
        self.units_used[key] = units[0] if stated else _unstated(units[0], bool(given))
        self.assumed |= set() if stated or given else {key}
        return factors[0]

    def choices(self, key: str, rows: Iterable[GridRow]) -> list[str]:
        return list(dict.fromkeys(text for row in rows if (text := self.text(row, key))))

    def only(self, rows: Sequence[GridRow], key: str, wanted: str) -> list[GridRow]:
        """The rows with this name in a column. With no name, the column must hold only one."""
        choices = self.choices(key, rows)
        if not wanted and len({*map(name_key, choices)}) > 1:
            raise self.grid.fault(f"the table has more than one {key}: give '{key}' as one of {listed(choices)}")
        if not wanted:
            return list(rows)
        names = [wanted] if wanted in choices else [each for each in choices if name_key(each) == name_key(wanted)]
        if not names:
            hint = suggest(wanted, choices[:40]) if choices else f"It has no column for the {key}."
            raise self.grid.fault(f"there is no {key} {quoted(wanted)}. {hint}")
        return [row for row in rows if self.text(row, key) in names]

    def source(
        self, use: Words, rows: Iterable[GridRow], notes: Iterable[str] = (), is_span: bool = False
    ) -> FileReading:
        """With `is_span`, the rows are the first and the last."""
        grid, numbers = self.grid, [row.number for row in rows]
        title = Text("table {name}", name=quoted(grid.title)) if grid.title not in ("", grid.sheet) else ""
        place = plain(joined(grid.named_sheet, title, grid.span(numbers, is_span), between=", "))
        units = [joined(key_in_words(key), unit, between=": ") for key, unit in self.units_used.items()]
        units += [Text("decimal commas")] * ("," in self._marks.values())
        in_words = plain(joined(*units, between="; "))
        return FileReading(plain(use), grid.file, place, in_words, tuple(notes), warnings=self._unused_columns())

    def _unused_columns(self) -> tuple[str, ...]:
        """A warning of those that hold numbers. What the columns of an ETABS table hold is known."""
        used = {each.at for each in (*self.columns.values(), *self.rivals.values())}
        unused = [
            text_of(cell)
            for at, cell in enumerate(() if self.grid.is_exported else self.heading.cells)
            if cell is not None and at not in used and any(is_number(row.at(at), with_unit=True) for row in self.rows)
        ]
        if not unused:
            return ()
        cause = Text("These columns of {place} are not used", place=self.grid.place())
        advice = Text("{names}. If one is needed, head it as docs/engineer/importing.md says.", names=listed(unused))
        return (cause_and_advice(cause, advice),)


def _unstated(unit: str, is_given: bool) -> str:
    return plain(Text("{unit}, from the project file", unit=unit) if is_given else Text("{unit}, assumed", unit=unit))


def listed(names: Sequence[str], most: int = 12) -> str:
    first = ", ".join(map(quoted, names[:most]))
    if len(names) <= most:
        return first
    return plain(Text("{names} and {n} more", names=first, n=format_as(len(names) - most, ",")))


def is_unit_row(row: GridRow) -> bool:
    cells = [cell for cell in row.cells if cell is not None]
    return not any(map(is_number, cells)) and any(is_unit(unit_cell(cell)) for cell in cells)


def _headed(grid: CellGrid, index: int, wanted: Mapping[str, Wanted]) -> Table:
    """The table that this row would be the heading of, without its rows."""
    heading, below = grid.rows[index], grid.rows[index + 1 : index + 2]
    units = below[0] if below and is_unit_row(below[0]) else GridRow(0, ())
    aligned = grid.separator != SPACES or len(units.cells) == len(heading.cells)
    found: dict[str, list[tuple[int, Column]]] = {}
    alike: dict[str, Column] = {}
    for at, cell in enumerate(heading.cells):
        # To the right of an ETABS table are the engineer's own sums.
        if cell is None and found and grid.title:
            break
        name, unit = split_heading(text_of(cell))
        unit = unit or (unit_cell(units.at(at)) if aligned and units.at(at) != cell else "")
        column = Column(at, text_of(cell), unit)
        for key, each in wanted.items():
            names = [*each.names.split(), *[name] * bool(re.fullmatch(each.with_unit, f"{name} {word_key(unit)}"))]
            if name in names and not (each.holds_names and is_unit(unit)):
                found.setdefault(key, []).append((names.index(name), column))
                break
        else:
            alike |= {key: column for key, each in wanted.items() if name and re.fullmatch(each.like, name)}
    ranked = {key: [column for _, column in sorted(each)] for key, each in found.items()}
    rivals = {} if grid.is_exported else {key: column for key, column in alike.items() if key in found}
    rivals |= {key: each[1] for key, each in ranked.items() if len(each) > 1}
    return Table(grid, heading, {key: each[0] for key, each in ranked.items()}, [], rivals)


def _tables_in(
    grid: CellGrid, wanted: Mapping[str, Wanted], suffices: Callable[[Collection[str]], bool]
) -> list[Table]:
    names = {name for each in wanted.values() for name in each.names.split()}
    tables: list[Table] = []
    for index, row in enumerate(grid.rows):
        if tables and row.cells == tables[-1].heading.cells:
            continue  # repeated on a new page
        worded = not (tables and any(map(is_number, row.cells)))
        if worded and any(isinstance(cell, str) and split_heading(cell).name in names for cell in row.cells):
            table = _headed(grid, index, wanted)
            if suffices(table.columns.keys()):
                for earlier in tables[-1:]:
                    earlier.is_last = False
                tables.append(table)
                if len(tables) > _MAX_TABLES:
                    raise grid.fault(f"there are more than {_MAX_TABLES} tables here: keep the one that is meant")
                continue
        if tables and not (worded and grid.rows[index - 1].cells == tables[-1].heading.cells and is_unit_row(row)):
            tables[-1].rows.append(row)
    return [table for table in tables if table.rows]


def find_tables(
    grids: Sequence[CellGrid], subject: str, wanted: Mapping[str, Wanted], suffices: Callable[[Collection[str]], bool]
) -> list[Table]:
    """Those with the best of the ETABS titles for this subject; or else any whose headings suffice."""

    def among(chosen: Iterable[CellGrid]) -> Iterator[Table]:
        return (table for grid in chosen for table in _tables_in(grid, wanted, suffices))

    if subject not in ("forces", "beam forces"):
        grids = [grid for grid in grids if not grid.rest]
    for start in TITLES[subject]:
        if titled := [*among(grid for grid in grids if split_heading(grid.title).name.startswith(start))]:
            return titled
    return [*among(grid for grid in grids if not (grid.is_exported or subject_of(grid.title)))]


def the_one(tables: Sequence[Table], what: str) -> Table | None:
    if len(tables) > 1:
        places = [each.grid.sheet or each.grid.span([each.heading.number]) for each in tables]
        advice = "give 'sheet'" if len({each.grid.sheet for each in tables}) > 1 else "keep one in the file"
        raise ValueError(f"{tables[0].grid.file} has {len(tables)} tables of {what} ({listed(places)}): {advice}")
    return tables[0] if tables else None
