"""ETABS' Pier Section Properties: the angle of each pier's axes, and whether the model's piers are the project's."""

from collections.abc import Iterator, Sequence
from math import degrees, nan, radians
from typing import NamedTuple

import numpy as np

from ccwcalc.errors import InputError, quoted
from ccwcalc.inputs.forces.labels import PierLabel, name_in
from ccwcalc.inputs.forces.rows import PlacedRows
from ccwcalc.inputs.forces.storeys import StoreyNames
from ccwcalc.inputs.importing.long_tables import TableArrays
from ccwcalc.inputs.reader import Reader
from ccwcalc.language.numbers import format_as
from ccwcalc.language.storeys import storeys_phrase
from ccwcalc.mechanics import Array
from ccwcalc.mechanics.section import Outline
from ccwcalc.model.core import Building
from ccwcalc.model.storeys import runs_of_like
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.text import Text, joined, plain

# ETABS measures along centrelines, and so counts a crossing twice.
_SAME_AREA = 0.05
_SAME_PLACE = 0.03  # of the pier's size
_SAME_ANGLE = radians(0.5)


class ModelSections(NamedTuple):
    """The table's values by pier and storey, in base units. NaN where it has none."""

    place: str
    values: dict[str, Array]


def storeys_in(chosen: Sequence[bool] | np.ndarray) -> str:
    return plain(
        joined(*(storeys_phrase(run) for run in runs_of_like(map(bool, chosen)) if chosen[run.start]), between=", ")
    )


def rows_of_piers(table: TableArrays, labels: Sequence[PierLabel]) -> np.ndarray:
    """For each row, its pier in the project, or -1."""
    piers = table.names["pier"]
    owners = {name_in(piers.names, each.label): member for member, each in enumerate(labels)}
    return piers.translated([owners.get(name, -1) for name in piers.names])


def model_sections(
    table: TableArrays, labels: Sequence[PierLabel], storeys: StoreyNames, building: Building
) -> ModelSections:
    member, names = rows_of_piers(table, labels), table.names["storey"]
    storey = names.translated(storeys.indices(names.names))
    used, values = (member >= 0) & (storey >= 0), {}
    for key in ("angle", "width", "thickness", "x", "y"):
        values[key] = np.full((len(labels), len(building.storeys)), nan)
        values[key][member[used], storey[used]] = table.values[key][used] if key in table.values else nan
    return ModelSections(table.table.grid.place(), values)


def axis_angles(
    reader: Reader, labels: Sequence[PierLabel], sections: ModelSections | None, placed: PlacedRows, storeys: int
) -> Array:
    """Of axis 2 in radians, by pier and storey. Raises InputError if a row has none."""
    angles = sections.values["angle"].copy() if sections else np.full((len(labels), storeys), nan)
    has_rows = np.zeros(angles.shape, dtype=bool)
    has_rows[placed.member, placed.storey] = True
    problems = []
    for member, each in enumerate(labels):
        path = (*each.path, "axis_angle")
        if each.axis_angle is not None:
            differs = np.cos(angles[member] - radians(each.axis_angle)) < np.cos(_SAME_ANGLE)
            if sections and differs.any():
                reader.warn(
                    path,
                    cause_and_advice(
                        Text(
                            "{place} gives {given}° in {storeys}, and {used}° is used",
                            place=sections.place,
                            given=format_as(degrees(angles[member][differs][0]), "g"),
                            storeys=storeys_in(differs),
                            used=format_as(each.axis_angle, "g"),
                        ),
                        Text("this is right only if the project's plan is turned from the model's"),
                    ),
                )
            angles[member] = radians(each.axis_angle)
        elif (lacking := has_rows[member] & np.isnan(angles[member])).any():
            cause = f"ETABS' forces on {quoted(each.label)} are in its local axes, and their angle is not known"
            advice = "give it here in degrees, or name the table Pier Section Properties as 'forces.sections'"
            if sections:
                advice = f"{sections.place} has no row for it in {storeys_in(lacking)}, so add that or give this key"
            problems.append(reader.document.problem(path, f"{cause}: {advice}"))
    if problems:
        raise InputError(*problems)
    return angles


def _extent(outline: Outline, angle: float) -> float:
    return float(np.ptp(outline.rings[0] @ (np.cos(angle), np.sin(angle))))


def _size_faults(outlines: Sequence[Outline], values: dict[str, Array], angles: Array) -> Iterator[str]:
    """Of one pier."""
    own, model = np.array([outline.area for outline in outlines]), values["width"] * values["thickness"]
    if (differs := np.abs(model - own) > _SAME_AREA * own).any():
        first = differs.argmax()
        yield cause_and_advice(
            Text("the area differs in {storeys}", storeys=storeys_in(differs)),
            Text(
                "the model's is {model} m² in storey {storey}, and the project's is {own} m². Check the sizes "
                "and the label",
                model=format_as(model[first], ".4g"),
                storey=str(first + 1),
                own=format_as(own[first], ".4g"),
            ),
        )
    along, across = (np.array([*map(_extent, outlines, angles + turn)]) for turn in (0, np.pi / 2))
    width = values["width"]
    if (turned := (np.abs(along - width) > 0.25 * width) & (np.abs(across - width) < 0.1 * width)).any():
        first = turned.argmax()
        yield cause_and_advice(
            Text(
                "in {storeys} the model's pier is {model} m long along its axis 2, and at {angle}° the "
                "project's pier is {own} m long",
                storeys=storeys_in(turned),
                model=format_as(width[first], ".4g"),
                angle=format_as(degrees(angles[first]), "g"),
                own=format_as(along[first], ".4g"),
            ),
            Text("give the angle that axis 2 has in the project's plan"),
        )


def geometry_faults(building: Building, sections: ModelSections, angles: Array) -> Iterator[tuple[int, str]]:
    """Each pier that is not as the model has it, and how it differs."""
    offsets, tolerances = np.full((*angles.shape, 2), nan), np.zeros(angles.shape)
    for member, pier in enumerate(building.piers):
        reach = len(pier.sections)
        values = {key: each[member, :reach] for key, each in sections.values.items()}
        yield from ((member, fault) for fault in _size_faults(pier.outlines, values, angles[member, :reach]))
        offsets[member, :reach] = np.column_stack([values["x"], values["y"]]) - [o.centroid for o in pier.outlines]
        tolerances[member, :reach] = [_SAME_PLACE * max(_extent(o, 0), _extent(o, np.pi / 2)) for o in pier.outlines]
    is_known = ~np.isnan(offsets).any(axis=2)
    if not (tolerances < np.hypot(*offsets.T).T).any():
        return
    # Another origin moves every pier alike, and changes no force. One pier in plan cannot show that.
    if building.layout == "row" or is_known.any(axis=1).sum() > 1:
        offsets -= np.median(offsets[is_known], axis=0)
    gaps = np.hypot(*offsets.T).T
    for member, differs in enumerate(gaps > tolerances):
        if differs.any():
            yield (
                member,
                cause_and_advice(
                    Text(
                        "the model's centroid is up to {distance} m from the project's in {storeys}",
                        distance=format_as(np.nanmax(gaps[member]), ".3g"),
                        storeys=storeys_in(differs),
                    ),
                    Text("check the pier's shape, place and label. Another origin of the plan changes no force"),
                ),
            )
