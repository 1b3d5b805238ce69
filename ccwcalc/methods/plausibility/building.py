"""Sections that do not stand on each other, beams that do not fit their walls, and an unlikely modulus."""

from collections.abc import Iterator
from itertools import pairwise
from math import sqrt

import numpy as np
import shapely

from ccwcalc.errors import Problem
from ccwcalc.inputs.project import Project
from ccwcalc.language.numbers import format_number, format_quantity
from ccwcalc.mechanics.section import Outline
from ccwcalc.model.beams import CouplingBeam
from ccwcalc.model.core import Building
from ccwcalc.model.legs import SAME
from ccwcalc.model.outlines import as_shapely
from ccwcalc.model.piers import Pier
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.sheet import SheetBuilder
from ccwcalc.sheet.sources import GEOMETRY
from ccwcalc.sheet.text import Text
from ccwcalc.units.kinds import DETAIL, LENGTH, STRESS

# A wall may step by this much, as when it is thickened or drawn a little apart.
_STEP = 0.1
# Sizes that differ by less than this are equal but for rounding, as 24 in and 600 mm are.
_ROUNDING = 0.015
# A wall is measured this far behind its face, past any chamfer.
_BEHIND_THE_FACE = 0.05
_MAX_HEIGHT_OVER_THICKNESS = 25
# Of 4700 √f. The modulus of EN 1992-1-1 is up to 1.5 times that, for a weak concrete.
_MODULUS_RANGE = (0.75, 1.6)


def _changes_of_section(building: Building) -> Iterator[tuple[Pier, int, Outline, Outline]]:
    """The pier, the number of the upper storey, and the outlines below and above."""
    for pier in building.piers:
        for storey, (below, above) in enumerate(pairwise(pier.outlines), start=2):
            if above is not below:
                yield pier, storey, below, above


def _stands_on(above: Outline, below: Outline) -> bool:
    return bool(as_shapely(above).intersection(as_shapely(below)).area > SAME * above.area)


def check_support(sheet: SheetBuilder, building: Building) -> None:
    """There is a row among the checks only when a section stands on nothing."""
    for pier, storey, below, above in _changes_of_section(building):
        if not _stands_on(above, below):
            message = Text(
                "The section of {pier} in storey {storey} does not overlap the section below it. Give all the "
                "sections of a pier in the same coordinates.",
                pier=pier.label,
                storey=str(storey),
            )
            title = Text("Each section is supported by the section below")
            sheet.check(Check("section_support", title, GEOMETRY, holds=False, too_high=message))
            return


def _overhangs(building: Building) -> Iterator[str]:
    for pier, storey, below, above in _changes_of_section(building):
        supported = as_shapely(below).buffer(_STEP + SAME, join_style="mitre")
        if _stands_on(above, below) and not supported.covers(as_shapely(above)):
            yield (
                cause_and_advice(
                    Text(
                        "{pier} overhangs the section below it in storey {storey}", pier=pier.name, storey=str(storey)
                    ),
                    Text("check its coordinates. The transfer of its forces is not checked"),
                )
            )


def _slender_walls(building: Building) -> Iterator[str]:
    for number, storey in enumerate(building.storeys, start=1):
        legs = [
            leg for pier in building.piers for section in pier.sections[number - 1 : number] for leg in section.legs
        ]
        slenderness = max((storey.height / leg.thickness for leg in legs), default=0)
        if slenderness > _MAX_HEIGHT_OVER_THICKNESS + SAME:
            yield (
                cause_and_advice(
                    Text(
                        "the height of storey {storey} is {ratio} times the thickness of a wall",
                        storey=str(number),
                        ratio=format_number(slenderness, 3),
                    ),
                    Text(
                        "buckling is not checked, and the usual maximum is {limit}",
                        limit=str(_MAX_HEIGHT_OVER_THICKNESS),
                    ),
                )
            )
            return


def _wall_at(beam: CouplingBeam, end: int, outline: Outline) -> tuple[float, float]:
    """The gap between one end of a beam and its pier, and the thickness of the thickest wall at that face."""
    own, other = np.array(beam.ends[end]), np.array(beam.ends[1 - end])
    inwards = (own - other) / np.linalg.norm(own - other)
    across = np.array([-inwards[1], inwards[0]])
    corners = outline.rings[0] - own
    gap, offsets = max(float((corners @ inwards).min()), 0), corners @ across
    centre = own + (gap + _BEHIND_THE_FACE) * inwards
    cut = shapely.LineString([centre + (offsets.min() - 1) * across, centre + (offsets.max() + 1) * across])
    walls = shapely.get_parts(as_shapely(outline).intersection(cut))
    return gap, float(shapely.length(walls).max(initial=0))


def _beams_and_walls(project: Project, building: Building) -> Iterator[Problem]:
    """One warning for each item of the file, at the lowest storey where it does not fit."""
    seen, warned, system = set(), set(), project.report.units
    for line in building.lines:
        for end, pier in enumerate(building.piers_of(line)):
            for storey, (beam, outline) in enumerate(zip(line.beams, pier.outlines, strict=False), start=1):
                if beam is None or beam.path in warned or (line, beam.path, beam.width, outline) in seen:
                    continue
                seen.add((line, beam.path, beam.width, outline))
                gap, thickness = _wall_at(beam, end, outline)
                width, wall = (format_quantity(each, DETAIL, system) for each in (beam.width, thickness))
                place = {"pier": pier.name, "storey": str(storey)}
                # A wall that is thinned about its centreline steps back by less than half its thickness.
                if gap > max(_STEP, (building.storeys[0].thickness or 0) / 2) + SAME:
                    distance = format_quantity(gap, LENGTH, system)
                    key, message = (
                        "span",
                        cause_and_advice(
                            Text(
                                "the face of {pier} in storey {storey} is {distance} from the end of the beams",
                                distance=distance,
                                **place,
                            ),
                            Text("check its section"),
                        ),
                    )
                elif beam.width <= thickness + _ROUNDING:
                    continue
                elif beam.steel:
                    key, message = (
                        "wall_thickness",
                        cause_and_advice(
                            Text("{pier} in storey {storey} is only {wall} thick at the beams", wall=wall, **place),
                            Text("the calculation uses {width}", width=width),
                        ),
                    )
                else:
                    key, message = (
                        "width",
                        cause_and_advice(
                            Text("the beams are wider than {pier} in storey {storey}", **place),
                            Text("the beams are {width} wide, and the wall is {wall} thick", width=width, wall=wall),
                        ),
                    )
                warned.add(beam.path)
                yield project.document.problem((*beam.path, key), message)


def _modulus(project: Project, building: Building) -> Iterator[Problem]:
    materials = building.materials
    usual = 4700e6 * sqrt(materials.fck / 1e6)
    minimum, maximum = _MODULUS_RANGE
    if materials.Ec and not minimum <= materials.Ec / usual <= maximum:
        message = cause_and_advice(
            Text(
                "the modulus is {ratio} times the usual value for this concrete",
                ratio=format_number(materials.Ec / usual, 2),
            ),
            Text(
                "4700 √fck gives {usual}. Give the modulus of uncracked concrete",
                usual=format_quantity(usual, STRESS, project.report.units),
            ),
        )
        yield project.document.problem(("materials", "Ec"), message)


def building_warnings(project: Project, building: Building) -> Iterator[Problem]:
    yield from _modulus(project, building)
    # A size that is probably in a wrong unit has its warning. These would only follow from it.
    if any(problem.key.startswith("storeys.") for problem in project.warnings):
        return
    for message in (*_overhangs(building), *_slender_walls(building)):
        yield project.document.problem(("storeys",), message)
    yield from _beams_and_walls(project, building)
