"""`spectrum: {file: ...}`: a curve of period and acceleration, out of however many the file holds."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Any

from ccwcalc.errors import quoted
from ccwcalc.inputs.document import Document
from ccwcalc.inputs.fields import Name, Number, faults, kept, whole
from ccwcalc.inputs.importing.cells import is_number, text_of, word_key
from ccwcalc.inputs.importing.floors import is_sum
from ccwcalc.inputs.importing.grid import CellGrid, GridRow
from ccwcalc.inputs.importing.headings import BEAM, COMBINATION, PIER, split_heading
from ccwcalc.inputs.importing.reading import subject_of
from ccwcalc.inputs.importing.reference import Imported, TableReference, typed
from ccwcalc.inputs.importing.series import Series, series_in
from ccwcalc.inputs.importing.table import Table, listed
from ccwcalc.inputs.spectrum_forms import MAX_ACCELERATION, MAX_POINTS, Level
from ccwcalc.language.numbers import format_as
from ccwcalc.sheet.causes import at_place, cause_and_advice
from ccwcalc.sheet.text import Text, plain
from ccwcalc.units import kinds
from ccwcalc.units.table import GRAVITY

_PERIOD = re.compile(r"t|tn|(natural|spectral)?period[so]?t?|periyot|time")
_NOT_ACCELERATION = re.compile(r"no|n|index|point|row|damp.*|sd|sde|p?sv|.*displacement.*|.*velocity.*|freq.*")
_UNIT_IN_WORDS = re.compile(r"(?<![\w/])(c?m ?/ ?s(?:ec)?(?:\^?2|²|/s)|gal)\b", re.IGNORECASE)
# With no column of periods, these headings show a table of something else.
_OF_OTHER_TABLES = {*f"storey story floor level mode joint label {PIER} {BEAM} {COMBINATION}".split()}
# Few sites reach this in g, and most do in m/s².
_HIGH = 3.5


class SpectrumFile(TableReference):
    passed_on = ("level", "scale")

    level: Annotated[Any, kept(Level)]
    scale: Annotated[Any, kept(Number)] = None
    table: Name = ""
    column: Annotated[int, whole(1, 100)] | None = None
    unit: Name = ""


@dataclass(frozen=True)
class Curve:
    series: Series
    period: str  # the keys of its two columns
    acceleration: str
    title: str

    @property
    def rows(self) -> list[GridRow]:
        """A shorter curve beside a longer one ends in blanks."""
        table = self.series.table
        rows = [row for row in table.rows if not is_sum(row.text)]
        while rows and None in (table.cell(rows[-1], self.acceleration), table.cell(rows[-1], self.period)):
            rows.pop()
        return rows

    @property
    def label(self) -> str:
        return self.title or self.series.table.grid.span(row.number for row in self.rows)

    def _unit_in_words(self) -> str:
        """Such as "Accelerations in m/s2", on a line above the numbers."""
        found = {
            match.lower().replace(" ", "")
            for row in self.series.above[-6:]
            for match in _UNIT_IN_WORDS.findall(row.text)
        }
        said = [row.text for row in self.series.above[-6:] if _UNIT_IN_WORDS.search(row.text)]
        # "g = 9.81 m/s2" and "PGA 3.2 m/s2" state values, and not the column's unit.
        of_a_value = any(
            re.search(rf"[0-9] ?{_UNIT_IN_WORDS.pattern}|[0-9]c?m/s", text, re.IGNORECASE) for text in said
        )
        return found.pop() if len(found) == 1 and not of_a_value else ""

    def points(self, unit: str = "") -> list[tuple[float, float, GridRow]]:
        """In s and g, by rising period."""
        table, rows = self.series.table, self.rows
        if len(rows) > MAX_POINTS:
            raise table.grid.fault(f"the spectrum has more than the limit of {MAX_POINTS:,} points: thin it out")
        column = table.columns[self.acceleration]
        table.columns[self.acceleration] = column._replace(unit=column.unit or self._unit_in_words())
        points = [
            (
                table.quantity(row, self.period, kinds.TIME, usual="s"),
                table.quantity(row, self.acceleration, kinds.ACCELERATION, unit, "g") / GRAVITY,
                row,
            )
            for row in rows
        ]
        table.units_used = {
            "period": table.units_used[self.period],
            "acceleration": table.units_used[self.acceleration],
        }
        points = points[::-1] if all(a[0] >= b[0] for a, b in pairwise(points)) else points
        # A corner is often listed twice, once for each branch.
        points = points[:1] + [after for before, after in pairwise(points) if after[:2] != before[:2]]
        for before, after in pairwise(points):
            if after[0] <= before[0]:
                advice = "periods must rise, in the first column. If a second spectrum starts here, give it a title"
                raise table.grid.fault(f"{after[0]:g} s follows {before[0]:g} s: {advice}", after[2])
        return points


def _is_period(table: Table, key: str) -> bool:
    column = table.columns[key]
    return bool(_PERIOD.fullmatch(split_heading(column.heading).name)) or column.unit == "s"


def _curves(series: Series) -> Iterator[Curve]:
    table = series.table
    keys = list(table.columns)
    periods = [key for key in keys if _is_period(table, key)]
    if not periods and not _OF_OTHER_TABLES.isdisjoint(split_heading(text_of(c)).name for c in table.heading.cells):
        return
    periods = periods or keys[:1]
    first = table.columns[periods[0]]
    if first.unit.lower() == "hz" or word_key(first.heading).startswith("freq"):
        raise table.fault(table.heading, periods[0], "these are frequencies: give periods, in s")
    others = [key for key in keys if key not in periods]
    others = [key for key in others if not _NOT_ACCELERATION.fullmatch(split_heading(table.columns[key].heading).name)]
    lead = [text_of(cell) for cell in table.rows[0].cells[: table.columns["1"].at] if cell is not None]
    title = [table.grid.sheet, *(row.text for row in series.above[-1:]), *lead]
    for key in others:
        heading = table.columns[key].heading
        named = [] if heading == key and len(others) == 1 else [f"column {key}" if heading == key else heading]
        period = next((each for each in periods[::-1] if int(each) < int(key)), periods[0])
        curve = Curve(series, period, key, ", ".join(part for part in (*title, *named) if part))
        if len(curve.rows) > 1:
            yield curve


def _may_be_periods(curve: Curve) -> bool:
    try:
        periods = [curve.series.table.written(row, curve.period)[0] for row in curve.rows]
    except ValueError:
        return False
    return all(0 <= before < after <= 20 for before, after in pairwise(periods))


def curves_in(grids: Sequence[CellGrid]) -> list[Curve]:
    titled = [grid for grid in grids if subject_of(grid.title) == "spectra"]
    plain = [grid for grid in grids if not (grid.is_exported or subject_of(grid.title))]
    curves = [curve for grid in titled or plain for series in series_in(grid) for curve in _curves(series)]
    # A few lines of site data, such as "Latitude, 37.7, Longitude, -122.4", are no spectrum.
    return [curve for curve in curves if len(curve.rows) > 3 or _may_be_periods(curve)] or curves


def _chosen(curves: list[Curve], reference: SpectrumFile) -> Curve:
    fitting = [curve for curve in curves if reference.column in (None, int(curve.acceleration))]
    if not fitting:
        raise faults((("column",), f"{reference.file} has no accelerations there: count its columns of numbers from 1"))
    word = word_key(reference.table)
    named = [curve for curve in fitting if word in word_key(curve.title)]
    whole_parts = [
        curve for curve in named if word in (word_key(part) for part in [curve.title, *curve.title.split(", ")])
    ]
    named = whole_parts if word and whole_parts else named
    if is_number(reference.table) and reference.table.isdigit() and len(named) != 1:
        named = fitting[int(reference.table) - 1 :][:1] if int(reference.table) else []
    if len(named) != 1:
        titles = listed([curve.label for curve in named or fitting])
        cause = f"has {len(named)} spectra" if named else f"has no spectrum with {quoted(reference.table)} in its title"
        raise faults(
            (("table",), f"{reference.file} {cause}: give 'table' as words of one title, or its number: {titles}")
        )
    return named[0]


def _level_warning(curve: Curve, reference: SpectrumFile) -> list[str]:
    title, level = word_key(curve.title), word_key(reference.level)
    says_mce, says_design = bool(re.search("mce|dd1", title)), bool(re.search("design|dd2", title))
    if says_mce != says_design and says_mce != (level in ("mce", "mcer", "dd1")):
        return [
            cause_and_advice(
                Text(
                    "the level is {level}, and the table is {table}", level=reference.level, table=quoted(curve.title)
                ),
                Text("check both"),
            )
        ]
    return []


def totals_of(points: Sequence[tuple[float, float, GridRow]]) -> str:
    period, peak, _ = max(points, key=lambda point: point[1])
    return plain(
        Text(
            "{n} points, with a peak of {peak} g at {period} s.",
            n=str(len(points)),
            peak=format_as(peak, ".7g"),
            period=format_as(period, "g"),
        )
    )


def read_spectrum_file(reference: SpectrumFile, document: Document) -> Imported:
    curves = curves_in(reference.on_its_sheet(document))
    if not curves:
        raise ValueError(
            f"{reference.file} has no spectrum: give two columns of numbers, the period and the acceleration"
        )
    curve = _chosen(curves, reference)
    table, points = curve.series.table, curve.points(reference.unit)
    rows, peak, warnings = (
        [row for *_, row in points],
        max(each[1] for each in points),
        _level_warning(curve, reference),
    )
    if curve.acceleration in table.assumed and peak > _HIGH:
        message = cause_and_advice(
            Text("the file states no unit, and as g its peak would be {peak} g", peak=format_as(peak, "g")),
            Text("give its unit as g, m/s2 or cm/s2"),
        )
        if peak > MAX_ACCELERATION:
            raise table.grid.fault(message)
        warnings.append(at_place(table.grid.file, message))
    notes = (
        [plain(Text("Of {n} spectra in the file, this is {name}.", n=str(len(curves)), name=quoted(curve.label)))]
        if len(curves) > 1
        else []
    )
    value = {"points": [[typed(period), typed(in_g)] for period, in_g, _ in points]}
    source = table.source(Text("Spectrum"), rows, notes)._replace(totals=totals_of(points))
    imported = Imported(value, [source], {("points",): table.grid.place(*rows)}, warnings)
    imported.origins |= {("points", index): table.grid.place(row) for index, row in enumerate(rows)}
    return imported
