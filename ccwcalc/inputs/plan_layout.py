"""Checks the piers of `layout: plan` against each other, and joins them by their lines of beams."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from math import atan2, degrees, dist
from typing import Any

import numpy as np
import shapely

from ccwcalc.errors import quoted
from ccwcalc.inputs.beam_lines import Item, coupling_beam, items_by_storey
from ccwcalc.inputs.plan_geometry import Floor, Misplaced, Segment, are_on_one_line, as_distance, written
from ccwcalc.inputs.plausible import warn_if_unusual
from ccwcalc.inputs.reader import Reader
from ccwcalc.inputs.steel_beams import LINK_TOO_LONG, ReplaceableBeamsForm
from ccwcalc.inputs.storeys import Stack, all_read
from ccwcalc.model.beams import Axis, BeamLine, CouplingBeam
from ccwcalc.model.legs import SAME
from ccwcalc.model.piers import PLAIN_TAG, Pier
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.text import Text
from ccwcalc.units import kinds

MAX_LINES = 40
MAX_EXTENT = 200.0
# Within this angle of a diagonal, in degrees, a line must give its axis.
NEAR_A_DIAGONAL = 5.0


@dataclass(frozen=True)
class _Placed:
    """An item of the beams, with its line in m and the piers at its ends."""

    item: Item
    typed: Segment
    unit: float
    piers: tuple[str, str]


def _floors(piers: Sequence[Pier], storeys: int) -> list[Floor]:
    """Storeys with the same outlines share one."""
    made: dict[tuple[Any, ...], Floor] = {}
    keys = [tuple(pier.outlines[storey : storey + 1] for pier in piers) for storey in range(storeys)]
    for storey, key in enumerate(keys):
        if key not in made:
            made[key] = Floor(piers, storey)
    return [made[key] for key in keys]


def _stand_apart(reader: Reader, piers: Sequence[Pier], floors: list[Floor]) -> bool:
    apart = True
    for (_, earlier), (index, pier) in combinations(enumerate(piers), 2):
        shared_floors = dict.fromkeys(floors[: min(len(pier.sections), len(earlier.sections))])
        meetings = [
            (floor, floor.solids[pier.name].intersection(floor.solids[earlier.name])) for floor in shared_floors
        ]
        overlaps = [(floor, shared) for floor, shared in meetings if not shared.buffer(-SAME).is_empty]
        other, path = quoted(earlier.name), ("piers", index, "shape")
        if overlaps:
            floor, shared = overlaps[0]
            where = f"in storey {floors.index(floor) + 1}, around {written(shared.representative_point().coords[0])} m"
            advice = "all piers share one system of coordinates, so move one, or make the two one pier"
            reader.problem(path, f"this pier overlaps {other} by {shared.area:.3g} m² {where}: {advice}")
            apart = False
        elif (gap := shapely.shortest_line(*(floors[0].solids[each.name] for each in (pier, earlier)))).length <= SAME:
            reader.warn(
                path,
                cause_and_advice(
                    Text("this pier touches {other} at {point} m", other=other, point=written(gap.coords[0])),
                    Text("they are assumed to slide past each other. If they are cast together, make them one pier"),
                ),
            )
    return apart


def _fit_the_building(reader: Reader, piers: Sequence[Pier], storeys: int) -> bool:
    centres = np.array([pier.base.centroid for pier in piers])
    if np.ptp(centres, axis=0).max() > MAX_EXTENT:
        farthest = int(np.hypot(*(centres - np.median(centres, axis=0)).T).argmax())
        cause = f"this pier is at {written(centres[farthest])} m, which makes the core wider than {MAX_EXTENT:g} m"
        reader.problem(("piers", farthest, "shape"), f"{cause}: give all piers in one system of coordinates")
        return False
    tallest = max(piers, key=lambda pier: len(pier.sections))
    if len(tallest.sections) < storeys:
        cause = f"every pier stops by storey {len(tallest.sections)}, and there are {storeys} storeys"
        reader.problem(("piers", piers.index(tallest), "storeys"), f"{cause}: extend one pier to the roof")
        return False
    return True


def _placed(reader: Reader, items: Sequence[Item], floors: list[Floor]) -> list[_Placed] | None:
    """An item may repeat the line of a lower one, although the faces have moved since."""
    placed: dict[int, _Placed | None] = {}
    known: dict[Segment, tuple[str, str] | None] = {}
    for index, item in sorted(enumerate(items), key=lambda pair: pair[1][1].storeys.first):
        path, form = item
        line = vars(form)["line"]
        typed, lowest = line.ends(line.unit), min(form.storeys.first, len(floors))
        if typed not in known:
            try:
                first, second = floors[lowest - 1].piers_at(typed, line.unit)
                known |= {typed: (first, second), typed[::-1]: (second, first)}
            except Misplaced as error:
                reader.problem((*path, *error.key), f"in storey {lowest}, {error}" if lowest > 1 else str(error))
                known[typed] = None
        piers = known[typed]
        placed[index] = _Placed(item, typed, line.unit, piers) if piers else None
    return all_read([placed[index] for index in range(len(items))])


def _grouped(placed: Sequence[_Placed]) -> list[list[_Placed]]:
    """The items of each line, in the order of the file."""
    lines: list[list[_Placed]] = []
    for each in placed:
        for line in lines:
            if set(line[0].piers) == set(each.piers) and are_on_one_line(line[0].typed, each.typed):
                line.append(each)
                break
        else:
            lines.append([each])
    return lines


def _axis(reader: Reader, line: list[_Placed]) -> Axis | None:
    (start, end), unit, (first_path, _) = line[0].typed, line[0].unit, line[0].item
    angle = degrees(atan2(abs(end[1] - start[1]), abs(end[0] - start[0])))
    described = f"the line from {written(start, unit)} to {written(end, unit)} is at {angle:.1f}° to x"
    given = [(path, own) for path, form in (each.item for each in line) if (own := vars(form)["axis"])]
    is_diagonal = abs(angle - 45) <= NEAR_A_DIAGONAL + 1e-9
    if is_diagonal and not given:
        advice = "add 'axis: x' or 'axis: y', to say which beams it is designed with"
        reader.problem((*first_path, "line"), f"{described}, within 5° of a diagonal: {advice}")
        return None
    axis: Axis = given[0][1] if is_diagonal else "x" if angle < 45 else "y"
    for path, other in given:
        if other != axis:
            cause = "an earlier beam of this line gives" if is_diagonal else f"{described}, so it belongs to"
            reader.problem((*path, "axis"), f"{cause} the axis {axis}: remove this key")
            return None
    return axis


def _beam(placed: _Placed, storey: int, floor: Floor, stack: Stack, piers: tuple[str, str]) -> CouplingBeam:
    """It runs the same way as its line, from the first of `piers`. Raises Misplaced."""
    _, form = placed.item
    typed = placed.typed if placed.piers == piers else (placed.typed[1], placed.typed[0])
    for name, end in zip(piers, typed, strict=True):
        if name not in floor.standing:
            cause = f"the pier {quoted(name)} at {written(end, placed.unit)} has stopped"
            raise Misplaced(("storeys",), f"{cause}: end these beams with their pier, or extend the pier upwards")
    ends = floor.clear_span(typed, piers, placed.unit)
    span = round(dist(*ends), 8)
    if isinstance(form, ReplaceableBeamsForm) and (key := form.too_long_for(span)):
        raise Misplaced(("link", key), f"the clear span is {span:.4g} m, and {LINK_TOO_LONG}")
    return coupling_beam(placed.item, stack.storeys[storey], span, ends, piers)


def _beams(
    reader: Reader, line: list[_Placed], floors: list[Floor], stack: Stack
) -> tuple[CouplingBeam | None, ...] | None:
    by_storey = items_by_storey(reader, [each.item for each in line], stack)
    if by_storey is None:
        return None
    beams: list[CouplingBeam | None] = [None] * len(floors)
    is_sound = True
    for placed in line:
        path, _ = placed.item
        made: dict[tuple[Floor, float | None], CouplingBeam] = {}
        for storey in (storey for storey, item in enumerate(by_storey) if item is placed.item):
            key = floors[storey], stack.storeys[storey].thickness
            try:
                made[key] = made.get(key) or _beam(placed, storey, floors[storey], stack, line[0].piers)
            except Misplaced as error:
                reader.problem((*path, *error.key), f"in storey {storey + 1}, {error}")
                is_sound = False
                break
            beams[storey] = made[key]
        longest = max((beam.span for beam in made.values()), default=None)
        warn_if_unusual(reader, (*path, "line"), longest, kinds.LENGTH, 0.5, 12)
    return tuple(beams) if is_sound else None


def _tags(names: list[str], piers: Sequence[Pier]) -> list[str]:
    """The lines' names, if they are short, plain and unlike each other and the piers' tags."""
    taken = {pier.tag for pier in piers}
    choices = [names, *([f"{letter}{n + 1}" for n in range(len(names))] for letter in ("L", "CB", "Line"))]
    usable = (tags for tags in choices if len(set(tags) - taken) == len(tags))
    return next(tags for tags in usable if tags is not names or all(re.fullmatch(PLAIN_TAG, tag) for tag in tags))


def _warn_of_loose_ends(reader: Reader, piers: Sequence[Pier], lines: Sequence[BeamLine], base: Floor) -> None:
    for index, pier in enumerate(piers):
        if not any(pier.name in line.piers for line in lines):
            own = base.solids[pier.name]
            gap, other = min((own.distance(solid), name) for name, solid in base.solids.items() if solid is not own)
            reader.warn(
                ("piers", index),
                cause_and_advice(
                    Text(
                        "no beam joins the pier {pier} at {point} m, {distance} from the nearest pier, {other}",
                        pier=quoted(pier.name),
                        point=written(pier.base.centroid),
                        distance=as_distance(gap),
                        other=quoted(other),
                    ),
                    Text("it acts as a cantilever"),
                ),
            )
    for earlier, line in combinations(lines, 2):
        first, second = shapely.LineString(earlier.ends), shapely.LineString(line.ends)
        if first.crosses(second) and any(map(all, zip(earlier.beams, line.beams, strict=True))):
            place = written(first.intersection(second).centroid.coords[0])
            message = cause_and_advice(
                Text("these beams cross those of line {line} at {point} m", line=earlier.label, point=place),
                Text("they are assumed not to touch"),
            )
            reader.warn((*line.lowest.path, "line"), message)


def lines_in_plan(
    reader: Reader, piers: Sequence[Pier], items: Sequence[Item] | None, stack: Stack
) -> tuple[BeamLine, ...] | None:
    """None if the piers or the beams are misplaced. Without `items`, only the piers are checked."""
    floors = _floors(piers, len(stack.storeys))
    if not (_fit_the_building(reader, piers, len(floors)) and _stand_apart(reader, piers, floors) and items):
        return None
    grouped = _grouped(_placed(reader, items, floors) or [])
    if len(grouped) > MAX_LINES:
        reader.problem(("coupling_beams",), f"{len(grouped)} lines of beams are more than the limit of {MAX_LINES}")
        return None
    axes = all_read([_axis(reader, line) for line in grouped])
    beams = all_read([_beams(reader, line, floors, stack) for line in grouped])
    if not (axes and beams):
        return None
    names = [next((beam.name for beam in line if beam and beam.name), "") for line in beams]
    lines = tuple(map(BeamLine, _tags(names, piers), beams, axes))
    _warn_of_loose_ends(reader, piers, lines, floors[0])
    return lines
