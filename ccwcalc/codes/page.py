"""A part of the code chapter: clauses worked for the first row, a table of all rows, and the row that governs."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from ccwcalc.codes.clause import ROUND_OFF, Formula
from ccwcalc.language.storeys import storeys_label, storeys_phrase
from ccwcalc.mechanics import Array, Values
from ccwcalc.sheet.checks import ByRow, Check, utilisations
from ccwcalc.sheet.expr import Expr, Quantity, Symbol
from ccwcalc.sheet.sheet import INPUT, Sheet, SheetBuilder
from ccwcalc.sheet.tables import columns_block
from ccwcalc.sheet.text import Text, Words, joined, plain
from ccwcalc.units.kinds import RATIO, Kind

GROUP = "code"
_NO_VALUE = Text("This rule needs a force or a group of bars that could not be calculated.")
Properties: TypeAlias = Mapping[str, Values]


def stacked(values: Sequence[Values]) -> Array:
    """Rows, behind any designs."""
    return np.stack(np.broadcast_arrays(*values), axis=-1).astype(float)


def fingerprint(values: Sequence[Values]) -> Hashable:
    """The same for values that differ only by round-off."""
    return tuple(np.float32(value).tobytes() for value in values)


@dataclass(frozen=True)
class Rows:
    """Members over runs of storeys."""

    heading: Words
    names: Sequence[str]
    runs: Sequence[range]
    properties: Sequence[Properties] = ()
    members: Sequence[Sequence[str]] = ()  # the tags of each row's piers or lines of beams

    def __getitem__(self, key: str) -> Array:
        return stacked([row[key] for row in self.properties])

    def __len__(self) -> int:
        return len(self.runs)

    def place(self, row: int) -> str:
        return plain(joined(self.names[row], storeys_phrase(self.runs[row]), between=", "))

    @property
    def labels(self) -> list[list[Words]]:
        return [[self.heading, *self.names], [Text("Storeys"), *map(storeys_label, self.runs)]]

    @property
    def at_base(self) -> Any:
        return np.array([run.start == 0 for run in self.runs], dtype=bool)


def at_row(symbol: Symbol, row: Any) -> Symbol:
    """One row of a column, for each design. It still leads to its column."""
    if not symbol.has_rows:
        return symbol
    shape = np.broadcast_shapes(symbol.value.shape[:-1], np.shape(row))
    values = np.broadcast_to(symbol.value, (*shape, symbol.value.shape[-1]))
    index = np.broadcast_to(row, shape)
    return replace(symbol, value=np.take_along_axis(values, index[..., None], axis=-1)[..., 0][()], has_rows=False)


def over_rows(symbol: Symbol) -> Array:
    return symbol.value if symbol.has_rows else np.asarray(symbol.value)[..., None]


class Page:
    """`sheet` takes the notes and the scalars. A column is printed only if a line or a check uses it."""

    def __init__(self, sheet: SheetBuilder, rows: Rows | None = None) -> None:
        self.sheet = sheet
        self.rows = rows or Rows("", (), ())
        self._unprinted: list[Symbol] = []
        self._used: set[str] = set()
        self._checks: list[Check] = []
        if rows:
            self.sheet.work_through(0, rows.place(0))

    def __getitem__(self, name: str) -> Symbol:
        return self.sheet.finish()[name]

    def column(
        self, name: str, values: Any, kind: Kind, title: Words, source: str = INPUT, inputs: Sequence[Symbol] = ()
    ) -> Symbol:
        if source == INPUT:
            symbol = self.sheet.given(name, values, kind, title, rows=True)
        else:
            symbol = self.sheet.found(name, values, kind, title, source, inputs=inputs, rows=True)
        self._unprinted.append(symbol)
        return symbol

    def use(self, *symbols: Symbol) -> None:
        self._used |= {symbol.id for symbol in symbols}

    def uses(self, symbol: Symbol) -> bool:
        return symbol.id in self._used

    def look_up(self, line: Formula, *by: Symbol) -> Symbol:
        """A column of a coefficient that has no formula, with what it depends on."""
        self.sheet.print_as(line.name, line.symbol)
        symbol = self.column(line.name, line.value, line.kind, line.title, line.source, by)
        self.use(symbol)
        return symbol

    def write(self, line: Formula) -> Symbol:
        """A line that the page already has is not written again. The same name with another value is refused."""
        if known := self.sheet.finish().symbols.get(line.name):
            if not np.allclose(known.value, line.value, rtol=ROUND_OFF, atol=0, equal_nan=True):
                raise ValueError(f"{known.id} is already defined on this page, with another value")
            return known
        name, formula, kind, title, source, printed, _ = line
        self.sheet.print_as(name, printed)
        if isinstance(formula, Quantity) and not isinstance(formula, Symbol):
            stated = partial(self.sheet.given, source=source, role="constant")
            symbol = stated(name, formula.value, kind, title, rows=formula.has_rows)
        else:
            symbol = self.sheet.define(name, formula, kind, title, source)
        self.use(symbol, *formula.symbols())
        self._unprinted += [symbol] if symbol.has_rows else []
        return symbol

    def define(self, name: str, formula: Expr, kind: Kind, title: Words, source: str) -> Symbol:
        return self.write(Formula(name, formula, kind, title, source))

    def constant(self, name: str, value: float, title: Words, source: str) -> Symbol:
        return self.define(name, Quantity(value), RATIO, title, source)

    def table(self, caption: Words, *words: Sequence[Words]) -> None:
        """The columns used since the last table, after columns of `words`; and then the checks made of them."""
        columns = [each for each in self._unprinted if each.id in self._used]
        self._unprinted = [each for each in self._unprinted if each.id not in self._used]
        if columns:
            self.sheet.add(partial(columns_block, caption, [*self.rows.labels, *words], columns))
        self.show_checks()

    def show_checks(self) -> None:
        for check in self._checks:
            self.sheet.check(check)
        self._checks = []

    def finish(self) -> Sheet:
        self.show_checks()
        return self.sheet.finish()

    def not_checked(self, id: str, title: Words, source: str, missing: Words) -> None:
        self._checks.append(Check(id, title, source, advisory=True, group=GROUP, missing=missing))

    def add_check(self, check: Check) -> None:
        self._checks.append(check)

    def rule(
        self,
        id: str,
        title: Words,
        demand: Symbol,
        *,
        minimum: Symbol | None = None,
        maximum: Symbol | None = None,
        remedy: Words,
        where: Any = True,
        known: Any = True,
        complete: bool = True,
        missing: Words = "",
        advisory: bool = False,
        group: str = GROUP,
    ) -> None:
        """Checks the row that governs, of those `where` the rule applies.

        If some of them are not `known`, or the values are not `complete`, the rule can fail but it cannot pass.
        """
        limit = minimum or maximum
        assert limit is not None
        if np.any(where & known):
            self.use(demand, limit)
            check = self._governing(id, title, demand, limit, bool(minimum), where & known, remedy)
            if not np.all(check.passed) or (complete and np.all(known | ~np.asarray(where))):
                self._checks.append(replace(check, advisory=advisory, group=group if advisory else ""))
                return
        if np.any(where):
            self.not_checked(id, title, limit.source, missing)

    def _governing(
        self, id: str, title: Words, demand: Symbol, limit: Symbol, is_minimum: bool, among: Any, remedy: Words
    ) -> Check:
        above, below = map(over_rows, (limit, demand) if is_minimum else (demand, limit))
        used = utilisations(above, below)
        # Of rows that tie, the first governs; a value that does not exist governs them all.
        row = np.argmax(np.where(among, np.round(used, 12), -np.inf), axis=-1)
        by_row = ByRow(self.rows.members, self.rows.runs, np.where(among, used, np.nan), title)
        if np.ndim(row) == 0 and (demand.has_rows or limit.has_rows):
            place = self.rows.place(int(row))
            title = Text("{title} ({place})", title=title, place=place)
            remedy = joined(place, remedy, between=": ")
        demand = at_row(demand, row)
        limit = at_row(limit, row)
        equal = np.isclose(demand.value, limit.value, rtol=ROUND_OFF, atol=0)
        demand = replace(demand, value=np.where(equal, limit.value, demand.value)[()])
        lower, upper = (limit, None) if is_minimum else (None, limit)
        return Check(id, title, limit.source, demand, lower, upper, too_high=remedy, missing=_NO_VALUE, by_row=by_row)
