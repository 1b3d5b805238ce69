"""What a method needs of a project's steel beams, beyond their form."""

from collections.abc import Callable, Sequence

import numpy as np
import shapely

from ccwcalc.inputs.fields import MISSING
from ccwcalc.inputs.reader import Reader
from ccwcalc.mechanics import Array
from ccwcalc.members.steel_beams.basis import WEAKEST_TESTED_WEB
from ccwcalc.members.steel_beams.schedule import BeamGroup
from ccwcalc.model.beams import BeamLine, CouplingBeam
from ccwcalc.model.core import Building
from ccwcalc.model.outlines import as_shapely
from ccwcalc.model.piers import Pier
from ccwcalc.model.steel_beams import AnySteelBeams
from ccwcalc.sheet.causes import cause_and_advice

_ON_THE_CHORD = 0.05  # m
_CHECKED_IF_GIVEN = ("embedment", "connection", "slab_clearance")


def _room(building: Building, line: BeamLine, pier: Pier, storey: int) -> float:
    """The pier's length behind the beam's end, shared with the other beams that are embedded along it."""
    if building.layout == "row":
        return pier.outlines[storey].length / len(building.lines_at(pier))

    def ends_of(each: BeamLine) -> Array:
        """On this pier, and then on the other."""
        return np.array((each.beams[storey] or each.lowest).ends)[:: 1 if each.piers[0] == pier.name else -1]

    outline, (near, far) = pier.outlines[storey], ends_of(line)
    behind = near + (near - far) / np.hypot(*(near - far)) * (outline.length + outline.breadth)
    parts = shapely.get_parts(as_shapely(outline).intersection(shapely.LineString([near, behind])))
    chord = min(parts, key=shapely.Point(near).distance, default=shapely.Point(near))
    others = (shapely.Point(ends_of(each)[0]) for each in building.lines_at(pier) if each is not line)
    return float(chord.length / (1 + sum(chord.distance(end) < _ON_THE_CHORD for end in others)))


def beam_group(building: Building, line: BeamLine, run: range) -> BeamGroup:
    """Identical beams over a run of storeys. A pier between two lines has half of its length for each."""
    beam = line.beams[run.start]
    assert beam
    piers = building.piers_of(line)
    room = min(_room(building, line, pier, storey) for pier in piers for storey in run)
    fck = float(building.fcks[run].min())
    name = "–".join(pier.tag for pier in piers) if len(building.lines) > 1 else ""
    return BeamGroup(run, beam.steel, beam.width, fck, room, name)


def _lacking(
    reader: Reader, beams: Sequence[CouplingBeam], key: str, lacks: Callable[[AnySteelBeams], bool], why: str
) -> bool:
    """Reports each beam whose yielding section lacks this key."""
    found = [beam for beam in beams if lacks(beam.steel)]
    for beam in found:
        reader.problem((*beam.path, "link" if beam.type == "replaceable" else "section", key), f"{MISSING}. {why}")
    return bool(found)


def has_usable_beams(
    reader: Reader, building: Building, types: tuple[str, ...], *, Ry: bool, overstrength: bool
) -> bool:
    """Whether the beams are all of one of these types, with what gives their `Ry` and `overstrength` if needed."""
    beams = list({beam.path: beam for beam in building.beams}.values())
    if odd := [beam for beam in beams if beam.type not in types or beam.type != beams[0].type]:
        mixed = cause_and_advice("a core's beams are all concrete, all steel or all replaceable", "give them one type")
        wrong = cause_and_advice(
            f"this template is for beams of type {' or '.join(types)}", "change the type, or the template"
        )
        reader.problem((*odd[0].path, "type"), mixed if any(beam.type in types for beam in beams) else wrong)
        return False
    why = "It is the web's expected over its specified yield strength, such as 1.1, and has no default"
    faults = [_lacking(reader, beams, "Ry", lambda form: Ry and form.yielding.Ry is None, why)]
    why = "The default holds for webs of 225 MPa or more, and a low-yield web can reach 4.9"

    def is_untested(form: AnySteelBeams) -> bool:
        return overstrength and form.yielding.web_strength < WEAKEST_TESTED_WEB and not form.yielding.overstrength

    faults.append(_lacking(reader, beams, "overstrength", is_untested, why))
    for key in _CHECKED_IF_GIVEN:
        without = [beam for beam in beams if getattr(beam.steel, key, None) is None]
        for beam in without if len(without) < len(beams) else ():
            reader.problem((*beam.path, key), f"{MISSING}. Other beams give it, and it is checked for all or for none")
            faults.append(True)
    return not any(faults)


def has_two_piers(reader: Reader, building: Building) -> bool:
    if len(building.piers) != 2:
        reader.problem(("piers",), f"this template is for two piers, and there are {len(building.piers)}")
    return len(building.piers) == 2
