"""Reads the key `forces` and its tables, and says what was not used."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from math import degrees
from typing import Generic, TypeVar

import numpy as np
from pydantic import ValidationError

from ccwcalc.errors import InputError, quoted
from ccwcalc.inputs.document import Document
from ccwcalc.inputs.fields import faults, located
from ccwcalc.inputs.forces.combinations import kinds_of
from ccwcalc.inputs.forces.form import ForceFiles
from ccwcalc.inputs.forces.gaps import warn_of_gaps
from ccwcalc.inputs.forces.labels import Claim, beam_claims, pier_claims, pier_labels
from ccwcalc.inputs.forces.plausible import force_faults
from ccwcalc.inputs.forces.rows import PlacedRows, factored, placed_rows
from ccwcalc.inputs.forces.sections import axis_angles, geometry_faults, model_sections, rows_of_piers
from ccwcalc.inputs.forces.storeys import (
    StoreyNames,
    levels_of_sections,
    levels_of_workbook,
    match_storeys,
    unlike_heights,
)
from ccwcalc.inputs.importing import force_tables
from ccwcalc.inputs.importing.force_tables import convention_of, member_of
from ccwcalc.inputs.importing.grid import CellGrid
from ccwcalc.inputs.importing.long_tables import TableArrays
from ccwcalc.inputs.importing.reading import read_grids
from ccwcalc.inputs.importing.reference import shown
from ccwcalc.inputs.importing.table import Table, listed
from ccwcalc.inputs.reader import Reader
from ccwcalc.language.numbers import format_as
from ccwcalc.mechanics import Array
from ccwcalc.model.core import Building
from ccwcalc.model.factored import CombinationKind, FactoredForces
from ccwcalc.sheet.causes import at_place, cause_and_advice, with_cause_reworded
from ccwcalc.sheet.text import Text, Words, joined, plain
from ccwcalc.units.kinds import FORCE

AnyForm = TypeVar("AnyForm", bound=ForceFiles)

# For each key that names a file: what finds its table, what the table is, and how to get one.
_TABLES: dict[str, tuple[Callable[[Sequence[CellGrid]], list[Table]], Text, str]] = {
    "file": (
        force_tables.pier_tables,
        Text("Pier forces"),
        "export ETABS' table 'Pier Forces', or head the columns pier, storey, location, combination, "
        "N (kN), Vx (kN), Vy (kN), Mx (kN*m) and My (kN*m)",
    ),
    "beams": (
        force_tables.beam_tables,
        Text("Beam forces"),
        "export ETABS' table 'Spandrel Forces', or head the columns beam, storey, combination, V (kN) and M (kN*m)",
    ),
    "sections": (force_tables.section_tables, Text("Pier sections"), "export ETABS' table 'Pier Section Properties'"),
}


@dataclass(frozen=True, eq=False, kw_only=True)
class ModelForces(Generic[AnyForm]):
    form: AnyForm
    piers: FactoredForces
    beams: FactoredForces | None  # on one beam
    files: tuple[tuple[str, str], ...]  # the name and the SHA-256 of each
    combinations: dict[str, CombinationKind]
    unnamed: tuple[str, ...]  # the combinations that are not checked
    storey_names: tuple[str, ...]  # in the tables, from storey 1 up
    without_rows: dict[str, tuple[int, ...]]  # by the name of a pier, its storeys that have no rows


def _with_fault_at(key: str, error: ValueError) -> ValueError:
    return error if isinstance(error, ValidationError) else faults(((key,), str(error)))


def _of_pier(name: str, fault: str) -> str:
    return with_cause_reworded(fault, lambda cause: Text("for {pier}, {fault}", pier=quoted(name), fault=cause))


def _totals(used: PlacedRows, document: Document) -> str:
    table = used.table
    counts = Text(
        "{used} of {all} rows are used. Storeys: {storeys}. Combinations: {combinations}.",
        used=format_as(int(np.count_nonzero(np.bincount(used.rows))), ","),
        all=format_as(len(table), ","),
        storeys=str(len(np.unique(used.storey))),
        combinations=format_as(len(used.column("case").among(...)), ","),
    )
    key = next(iter(convention_of(table.table).kinds))
    values = table.values[key][used.rows]
    if "beam" in table.table:
        largest = Text("The maximum shear is {force}.", force=shown(float(np.abs(values).max()), FORCE, document))
    else:
        compression = float((-values if key == "P" else values).max())
        largest = Text("The maximum compression is {force}.", force=shown(compression, FORCE, document))
    return plain(joined(counts, largest))


class _Import:
    def __init__(self, reader: Reader, form: ForceFiles) -> None:
        self.reader, self.form = reader, form
        self.notes: dict[str, list[str]] = {key: [] for key in _TABLES}
        self.tables = {key: table for key in _TABLES if (table := self._table(key)) is not None}

    def _grids(self, file: str) -> tuple[CellGrid, ...]:
        return read_grids(self.reader.document.refer_to(file), file)

    def _table(self, key: str) -> TableArrays | None:
        """From the file that the key names, or else from the file of the piers' forces if that has one."""
        find, what, advice = _TABLES[key]
        named = getattr(self.form, key)
        try:
            tables = find(self._grids(named or self.form.file))
            if len(tables) > 1:
                places = listed([each.name for each in tables])
                raise ValueError(
                    f"{tables[0].grid.file} has {len(tables)} tables of {plain(what).lower()} ({places}): keep one"
                )
            if not tables and (named or key == "file"):
                raise ValueError(f"{named} has no table of {plain(what).lower()}: {advice}")
            if tables and key != "sections":
                force_tables.refuse_missing_columns(tables[0])
            read = force_tables.section_rows if key == "sections" else force_tables.force_rows
            return read(tables[0]) if tables else None
        except ValueError as error:
            raise _with_fault_at(key, error) from None

    def _warn(self, key: str, message: Words) -> None:
        path = ("forces", key if getattr(self.form, key) else "file")
        self.reader.warn(path, at_place(self.tables[key].table.grid.place(), message))

    def _storeys(self, building: Building, claims: Sequence[Claim]) -> StoreyNames:
        piers, sections = self.tables["file"], self.tables.get("sections")
        names = piers.names["pier"]
        used = np.isin(names.codes, [names.names.index(claim.name) for claim in claims])
        levels = [levels_of_workbook(self._grids(self.form.file))]
        if sections:
            own = rows_of_piers(sections, pier_labels(self.reader, building)) >= 0
            levels += [levels_of_sections(sections, own), levels_of_sections(sections, np.ones_like(own))]
        imported, is_etabs = self.reader.document.storey_names, convention_of(piers.table).is_etabs
        found = match_storeys(
            building, self.form.storeys, imported, levels, piers.names["storey"].among(used), is_etabs
        )
        known = levels[0] or levels[-1]
        for name, at in unlike_heights(known, found, building)[:1]:
            self.reader.warn(
                ("forces", "storeys"),
                cause_and_advice(
                    Text(
                        "the model's {name} is {model} m high, and is taken as storey {storey}, which is {own} m high",
                        name=quoted(name),
                        model=format_as(known[name], "g"),
                        storey=str(at + 1),
                        own=format_as(building.heights[at], "g"),
                    ),
                    Text("check both"),
                ),
            )
        order = [at for at in found.indices(list(known)) if at >= 0]
        if order != sorted(order):
            raise faults(
                (("storeys",), "the model's elevations put these in another order: list them from storey 1 up")
            )
        ends = Text(
            "Storey 1 is {first}, and storey {top} is {last}.",
            first=quoted(found.names[0]),
            top=str(len(found.names)),
            last=quoted(found.names[-1]),
        )
        self.notes["file"].append(plain(joined(found.reason, ends)))
        return found

    def _placed(self, key: str, claims: Sequence[Claim], storeys: StoreyNames) -> PlacedRows:
        table = self.tables[key]
        member, levels = member_of(table.table), table.names["storey"]
        names, storey = table.names[member], levels.translated(storeys.indices(levels.names))
        placed = placed_rows(table, claims, storey)
        is_own = np.isin(names.codes, [names.names.index(claim.name) for claim in claims])
        if others := names.among(~is_own):
            self.notes[key].append(
                plain(Text("Not used, because the project does not have them: {names}.", names=listed(others)))
            )
            # A model has many walls. In the engineer's own table, another name may be a slip.
            if not convention_of(table.table).is_etabs:
                self._warn(
                    key,
                    cause_and_advice(
                        Text("the rows of {names} are not used", names=listed(others)),
                        Text("no member of the project has such a name or label"),
                    ),
                )
        is_left = is_own.copy()
        is_left[placed.rows] = False
        outside = levels.among(is_left & (storey < 0))
        if below := [name for name in outside if name in storeys.basements]:
            self.notes[key].append(plain(Text("Not used, because they are basements: {names}.", names=listed(below))))
        if strange := [name for name in outside if name not in below]:
            self._warn(
                key,
                cause_and_advice(
                    Text("the rows of {names} are not used", names=listed(strange)),
                    Text("the project has no such storey"),
                ),
            )
        if (is_left := is_left & (storey >= 0)).any():
            self._warn(
                key,
                cause_and_advice(
                    Text(
                        "the rows of {names} in {storeys} are not used",
                        names=listed(names.among(is_left)),
                        storeys=listed(levels.among(is_left)),
                    ),
                    Text("the project has no such member there"),
                ),
            )
        if table.unnamed:
            self._warn(
                key,
                cause_and_advice(
                    Text("the numbers in {rows} are not used", rows=table.table.grid.span(table.unnamed)),
                    Text("they name no member"),
                ),
            )
        if not len(placed.rows):
            raise faults(((key,), f"{table.table.grid.place()} has no rows in the project's storeys: check 'storeys'"))
        return placed

    def _placed_beams(self, building: Building, storeys: StoreyNames) -> PlacedRows | None:
        if "beams" not in self.tables or not (building.lines or self.form.beams):
            return None
        table = self.tables["beams"]
        names, place = table.names["beam"].names, table.table.grid.place()
        claims = beam_claims(self.reader, building, names, place)
        if not claims:
            offered = listed(names, 40)
            if self.form.beams:
                remedy = f"give each item of 'coupling_beams' its 'label'. The table has {offered}"
                raise faults((("beams",), f"{place} has none of the project's beams: {remedy}"))
            cause = Text("none of these beams is the project's, so no beam is checked")
            advice = Text("give each coupling beam its label. The table has {names}", names=offered)
            self._warn("beams", cause_and_advice(cause, advice))
            return None
        placed = self._placed("beams", claims, storeys)
        if shared := table.names["beam"].among(np.bincount(placed.rows, minlength=len(table)) > 1):
            cause = Text("the rows of {names} are used for every line that has the name", names=listed(shared))
            advice = Text("give each line its own label if their forces differ")
            self._warn("beams", cause_and_advice(cause, advice))
        self.notes["beams"].append(plain(Text("Each row is taken as the forces in one beam.")))
        return placed

    def _angles(self, building: Building, storeys: StoreyNames, placed: PlacedRows) -> Array | None:
        """None for forces that are in the plan's axes already."""
        labels, table = pier_labels(self.reader, building), self.tables.get("sections")
        sections = model_sections(table, labels, storeys, building) if table else None
        angles = None
        if convention_of(placed.table.table).is_etabs:
            angles = axis_angles(self.reader, labels, sections, placed, len(building.storeys))
            for member in np.unique(placed.member):
                own = np.unique(angles[member, placed.storey[placed.member == member]])
                turns = joined(*(joined(format_as(degrees(a), "g"), "°", between="") for a in own), between="; ")
                self.notes["file"].append(
                    plain(
                        Text(
                            "The pier {pier} is {label}, with axis 2 at {angles}.",
                            pier=quoted(building.piers[member].name),
                            label=quoted(labels[member].label),
                            angles=turns,
                        )
                    )
                )
        elif given := next((each for each in labels if each.axis_angle is not None), None):
            message = "only ETABS' forces are in local axes, and this table's are along x and y: remove this key"
            raise InputError(self.reader.document.problem((*given.path, "axis_angle"), message))
        if sections:
            used = sections.values["angle"] if angles is None else angles
            for member, fault in geometry_faults(building, sections, used):
                self.reader.warn((*labels[member].path, "shape"), at_place(sections.place, fault))
        return angles

    def _of_named(self, key: str, placed: PlacedRows, kinds: dict[str, CombinationKind]) -> PlacedRows:
        cases = placed.column("case")
        placed = placed.where(cases.translated([name in kinds for name in cases.names]) > 0)
        if not len(placed.rows):
            raise faults((("combinations",), f"{placed.table.table.grid.place()} has none of these: name its own too"))
        types = placed.column("case_type")
        is_case = types.translated([not (name == "" or name.lower().startswith("comb")) for name in types.names]) > 0
        if unfactored := placed.column("case").among(is_case):
            self._warn(
                key,
                cause_and_advice(
                    Text("these are load cases, and each is checked as a whole combination"), listed(unfactored)
                ),
            )
        return placed

    def _record(self, used: dict[str, PlacedRows]) -> Iterator[tuple[str, str]]:
        """Tells the package what was read. Gives the name and the hash of each file."""
        document = self.reader.document
        for key, table in self.tables.items():
            source = table.source(plain(_TABLES[key][1]), self.notes[key])._replace(key="forces")
            source = source._replace(totals=_totals(used[key], document) if key in used else "")
            for warning in source.warnings:
                self.reader.warn(("forces", key if getattr(self.form, key) else "file"), warning)
            document.sources += [source] * (source not in document.sources)
        for file in dict.fromkeys(table.table.grid.file for table in self.tables.values()):
            yield file, hashlib.sha256(document.refer_to(file)).hexdigest()

    def _beam_forces(self, building: Building, placed: PlacedRows, kinds: dict[str, CombinationKind]) -> FactoredForces:
        try:
            forces = factored(placed, [line.tag for line in building.lines], kinds)
        except ValueError as error:
            raise _with_fault_at("beams" if self.form.beams else "file", error) from None
        exists = np.array([[beam is not None for beam in line.beams] for line in building.lines])
        names = [
            Text("the line {label}", label=quoted(line.label)) if line.label else Text("the line of beams")
            for line in building.lines
        ]
        warn_of_gaps(partial(self._warn, "beams"), forces, exists, names, ends=1)
        return forces

    def matched(self, form: AnyForm, building: Building) -> ModelForces[AnyForm]:
        table, names = self.tables["file"], [pier.name for pier in building.piers]
        claims = pier_claims(self.reader, building, table.names["pier"].names, table.table.grid.place())
        storeys = self._storeys(building, claims)
        found = {"file": self._placed("file", claims, storeys), "beams": self._placed_beams(building, storeys)}
        placed = {key: each for key, each in found.items() if each}
        offered = list(dict.fromkeys(name for each in placed.values() for name in each.column("case").among(...)))
        kinds = kinds_of(self.reader, form.combinations, offered)
        used = {key: self._of_named(key, each, kinds) for key, each in placed.items()}
        piers = factored(used["file"], names, kinds, self._angles(building, storeys, used["file"]))
        for member, fault in force_faults(building, piers):
            self._warn("file", _of_pier(names[member], fault))
        exists = np.arange(len(building.storeys)) < [[len(pier.sections)] for pier in building.piers]
        titles = [Text("the pier {name}", name=quoted(name)) for name in names]
        gaps = warn_of_gaps(partial(self._warn, "file"), piers, exists, titles, ends=2)
        return ModelForces(
            form=form,
            piers=piers,
            beams=self._beam_forces(building, used["beams"], kinds) if "beams" in used else None,
            files=tuple(self._record(used)),
            combinations=kinds,
            unnamed=tuple(name for name in offered if name not in kinds),
            storey_names=tuple(storeys.names),
            without_rows={n: tuple(np.flatnonzero(g).tolist()) for n, g in zip(names, gaps, strict=True) if g.any()},
        )


def read_forces(reader: Reader, building: Building | None, form: type[AnyForm]) -> ModelForces[AnyForm] | None:
    """None if the file has problems, which the reader then holds. `form` may add keys to those of the tables."""
    given = reader.section("forces", form.model_validate)
    try:
        tables = _Import(reader, given) if given else None
        return tables.matched(given, building) if given and tables and building else None
    except InputError as error:
        reader.add(*error.problems)
    except ValueError as error:
        for below, message in located(error) if isinstance(error, ValidationError) else [(("file",), str(error))]:
            reader.problem(("forces", *below), message)
    return None
