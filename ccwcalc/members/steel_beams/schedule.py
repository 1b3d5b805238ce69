"""The steel beams of a core, as the rows of a calculation.

An input that all rows share is one value on a line. One that varies is a column, and so is all that follows from it.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ccwcalc.inputs.project import Project
from ccwcalc.language.storeys import storeys_heading, storeys_label, storeys_phrase
from ccwcalc.model.steel_beams import AnySteelBeams, ReplaceableBeams
from ccwcalc.sheet.checks import Check, json_number, utilisations
from ccwcalc.sheet.expr import Role, Symbol
from ccwcalc.sheet.sheet import DEFAULT, INPUT, SheetBuilder
from ccwcalc.sheet.tables import columns_block
from ccwcalc.sheet.text import Block, Text, Words, joined, plain
from ccwcalc.units.kinds import Kind, System

FLEXIBILITY = Kind("length over force", "mm/kN", "in/kip", "cm/tonf")


class BeamGroup(NamedTuple):
    """Identical beams with equal shears."""

    storeys: range
    beams: AnySteelBeams
    wall_thickness: float
    fck: float
    room: float  # the length of pier that the beam may enter
    line: str = ""  # its name, if the core has several lines of beams

    @property
    def phrase(self) -> str:
        return plain(joined(self.line, storeys_phrase(self.storeys), between=", "))

    @property
    def heading(self) -> str:
        return self.phrase if self.line else storeys_heading(self.storeys)


def snapped(demand: Symbol, limit: Symbol) -> Symbol:
    """Engineers choose sizes and drifts that just reach a limit, and round-off must not fail those."""
    meets = np.isclose(demand.value, limit.value, rtol=1e-12, atol=0)
    return replace(demand, value=np.where(meets, limit.value, demand.value)[()]) if np.any(meets) else demand


def merged_table(
    caption: Words, places: Sequence[tuple[str, range]], columns: Sequence[Symbol], system: System, merge: bool = True
) -> Block:
    """A table by line and storeys, in which neighbouring rows that have the same values are one."""
    values = np.array([each.value for each in columns]).T
    kept: list[int] = []
    runs: list[range] = []
    for index, (line, run) in enumerate(places):
        follows = merge and index > 0 and (places[index - 1][0], runs[-1].stop) == (line, run.start)
        if follows and np.array_equal(values[index], values[index - 1]):
            runs[-1] = range(runs[-1].start, run.stop)
        else:
            kept.append(index)
            runs.append(run)
    lines: list[list[Words]] = [[Text("Line of beams"), *(places[index][0] for index in kept)]] if places[0][0] else []
    shown = [replace(each, value=each.value[kept]) for each in columns]
    return columns_block(caption, [*lines, [Text("Storeys"), *map(storeys_label, runs)]], shown, system)


@dataclass(frozen=True, eq=False)
class Schedule:
    """`constant` and `assumed` are those of the method that prints the sheets. The rows are of one type."""

    project: Project
    rows: tuple[BeamGroup, ...]
    constant: Callable[[str], Symbol]
    assumed: Callable[[str], str]
    pier_lengths: tuple[Symbol, ...]  # along x, at the base
    scope: str = ""

    @property
    def beams(self) -> list[AnySteelBeams]:
        return [row.beams for row in self.rows]

    @property
    def replaceable(self) -> list[ReplaceableBeams]:
        """All the beams, or none."""
        return [each for each in self.beams if isinstance(each, ReplaceableBeams)]

    def words(self, of_links: Text, of_beams: Text) -> Text:
        """The part that yields is a link, or else the whole beam."""
        return of_links if self.replaceable else of_beams

    @property
    def has_chosen_webs(self) -> bool:
        return any(each.yielding.web_thickness is None for each in self.beams)

    def sheet(self) -> SheetBuilder:
        sheet = self.project.sheet(self.scope)
        sheet.work_through(0, self.rows[0].phrase)
        return sheet

    def given(
        self, sheet: SheetBuilder, name: str, values: Sequence[Any], kind: Kind, title: Words, role: Role = "input"
    ) -> Symbol:
        varies = len(set(values)) > 1
        source = INPUT if role == "input" else DEFAULT
        return sheet.given(name, values if varies else values[0], kind, title, source=source, role=role, rows=varies)

    def found(
        self,
        sheet: SheetBuilder,
        name: str,
        values: Sequence[float],
        kind: Kind,
        title: Words,
        source: str,
        **more: Any,
    ) -> Symbol:
        varies = len(set(values)) > 1
        return sheet.found(name, values if varies else values[0], kind, title, source, rows=varies, **more)

    def table(self, sheet: SheetBuilder, caption: Words, symbols: Sequence[Symbol], merge: bool = True) -> None:
        """Of those symbols that vary from row to row. Rows that count their beams must not `merge`."""
        if columns := [each for each in symbols if each.has_rows]:
            places = [(row.line, row.storeys) for row in self.rows]
            sheet.add(partial(merged_table, caption, places, columns, merge=merge))

    def by_row(self, symbol: Symbol) -> Any:
        """Its value with the rows on the last axis, even if they are all alike."""
        value = np.asarray(symbol.value) if symbol.has_rows else np.asarray(symbol.value)[..., None]
        return np.broadcast_to(value, (*value.shape[:-1], len(self.rows)))

    def listed(self, symbol: Symbol) -> list[Any]:
        """For the results file."""
        return json_number(replace(symbol, value=self.by_row(symbol)))

    def at(self, symbol: Symbol, row: Any) -> Symbol:
        """Its value in one row, which may be another for each design."""
        if not symbol.has_rows:
            return symbol
        row, rows = np.broadcast_arrays(np.asarray(row)[..., None], symbol.value)
        value = np.take_along_axis(rows, row[..., :1], axis=-1)[..., 0][()]
        return replace(symbol, value=value, has_rows=False, formula=None, inputs=(symbol,))

    def check(
        self, sheet: SheetBuilder, id: str, title: Words, source: str, demand: Symbol, upper: Symbol, **more: Any
    ) -> None:
        """That `demand` is at most `upper` in every row. The row that is nearest to failing is shown."""
        row = np.argmax(utilisations(self.by_row(demand), self.by_row(upper)), axis=-1)
        if (demand.has_rows or upper.has_rows) and len(self.rows) > 1 and np.ndim(row) == 0:
            title = joined(title, self.rows[row].phrase, between=", ")
        limit = self.at(upper, row)
        sheet.check(Check(id, title, source, snapped(self.at(demand, row), limit), upper=limit, **more))

    def check_if_given(
        self,
        sheet: SheetBuilder,
        id: str,
        title: Words,
        source: str,
        demand: Symbol,
        provided: tuple[str, Sequence[float | None], Words],
        *,
        too_high: Words,
        missing: Words,
    ) -> list[Symbol]:
        """Against an optional input, as its name, values and title. Returns its symbol, if there is one."""
        name, values, words = provided
        if None in values:
            sheet.check(Check(id, title, source, advisory=True, missing=missing))
            return []
        limit = self.given(sheet, name, values, demand.kind, words)
        self.check(sheet, id, title, source, demand, limit, too_high=too_high)
        return [limit]
