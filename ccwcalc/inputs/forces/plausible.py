"""What in a pier's forces shows a wrong sign, axis or unit."""

from collections.abc import Iterator

import numpy as np

from ccwcalc.language.numbers import format_as
from ccwcalc.mechanics import Array
from ccwcalc.model.core import Building
from ccwcalc.model.factored import FactoredForces
from ccwcalc.model.piers import Pier
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.text import Text

# Of the concrete's area times its strength.
_MAX_AXIAL, _MIN_AXIAL, _MAX_SHEAR = 1.5, 0.001, 0.5
# Loads on the wall itself, and beams within the storey, also change the moment.
_USUAL_LEVER = (0.2, 5)
_SLENDER = 25  # the ratio of the second moments of a wall that is five times as long as it is thick


def _size_faults(pier: Pier, forces: FactoredForces) -> Iterator[str]:
    squash = np.array([each.outline.area * each.fck for each in pier.sections])[forces.storey]
    axial, shear = forces.N / squash, np.hypot(forces.Vx, forces.Vy) / squash
    gravity = forces.is_of("gravity")
    if np.mean(axial[gravity] if gravity.any() else axial) < 0:
        yield cause_and_advice(
            Text("the pier is mostly in tension"),
            Text("compression is positive in a column N, and negative in ETABS' column P"),
        )
    if np.abs(axial).max() > _MAX_AXIAL or shear.max() > _MAX_SHEAR:
        yield cause_and_advice(
            Text("the forces are far more than this concrete can carry"), Text("check their unit and the pier's label")
        )
    elif forces.storey.min() == 0 and np.abs(axial).max() < _MIN_AXIAL:
        yield cause_and_advice(Text("the axial forces are less than the wall's own weight"), Text("check their unit"))


def _ends_of_storeys(forces: FactoredForces) -> tuple[FactoredForces, FactoredForces]:
    """The rows at the bottom and at the top of the same storey and combination, where forces act together."""
    keys = forces.storey * len(forces.combinations) + forces.combination
    bottoms, tops = (np.flatnonzero((forces.corner == 0) & (forces.is_top == end)) for end in (False, True))
    _, below, above = np.intersect1d(keys[bottoms], keys[tops], return_indices=True)
    return forces.where(bottoms[below]), forces.where(tops[above])


def _statics_faults(forces: FactoredForces, heights: Array) -> Iterator[str]:
    """Down a storey, the moment grows by the shear times the height."""
    bottom, top = _ends_of_storeys(forces)
    levers = {
        ("Vx", "My"): (bottom.My - top.My, (bottom.Vx + top.Vx) / 2 * heights[bottom.storey]),
        ("Vy", "Mx"): (top.Mx - bottom.Mx, (bottom.Vy + top.Vy) / 2 * heights[bottom.storey]),
    }
    largest = max(np.abs(expected).max(initial=0) for _, expected in levers.values())
    for (shear, moment), (found, expected) in levers.items():
        telling = np.abs(expected) > 0.2 * largest
        ratio = float(np.median(found[telling] / expected[telling])) if telling.any() else 1.0
        if ratio <= -_USUAL_LEVER[0]:
            yield cause_and_advice(
                Text("down a storey, {moment} changes against the sense of {shear}", moment=moment, shear=shear),
                Text("check their signs, and which rows are the top and the bottom"),
            )
        elif not _USUAL_LEVER[0] < ratio < _USUAL_LEVER[1]:
            yield cause_and_advice(
                Text(
                    "down a storey, {moment} changes by {ratio} times {shear} times the height",
                    moment=moment,
                    ratio=format_as(ratio + 0.0, ".2g"),
                    shear=shear,
                ),
                Text("check their units, and that each column is about the right axis"),
            )


def _axis_faults(pier: Pier, forces: FactoredForces) -> Iterator[str]:
    """A planar wall takes its largest moment in its own plane."""
    corners = pier.base.rings[0][:-1] - pier.base.centroid
    (small, large), axes = np.linalg.eigh(corners.T @ corners)
    across, along = np.abs(np.column_stack([forces.My, -forces.Mx]) @ axes).max(axis=0)
    if large > _SLENDER * small and across > 2 * along:
        yield cause_and_advice(
            Text("the wall is bent more across its thickness than along its length"),
            Text("check the axes of the forces"),
        )


def force_faults(building: Building, forces: FactoredForces) -> Iterator[tuple[int, str]]:
    """Each pier whose forces are unlikely, and why."""
    for member, pier in enumerate(building.piers):
        own = forces.where(forces.member == member)
        if len(own):
            found = (*_size_faults(pier, own), *_statics_faults(own, building.heights), *_axis_faults(pier, own))
            yield from ((member, fault) for fault in found)
