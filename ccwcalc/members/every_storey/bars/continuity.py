"""What becomes of each vertical bar at a floor where a pier's section changes."""

from typing import Any, Literal

import numpy as np
import shapely

from ccwcalc.mechanics import Array
from ccwcalc.mechanics.section import Bars
from ccwcalc.model.legs import SAME
from ccwcalc.model.outlines import as_shapely
from ccwcalc.model.piers import WallSection

# The rules of ACI 318 for a column's offset bars and for laps with no contact. They are used with every code.
OFFSET_SLOPE, DOWEL_STEP, LAP_DISTANCE = 6, 0.075, 0.15
_NO_STEP = 0.002

Passage = Literal["straight", "offset", "dowel", "stopped"]


def _centres(section: WallSection) -> Array:
    assert isinstance(section.steel, Bars)
    return np.column_stack([section.steel.x, section.steel.y])


def _moves(below: WallSection, above: WallSection) -> Array:
    """Of each bar below, so that it keeps its cover in the wall above."""
    bars = shapely.points(_centres(below))
    covers = shapely.distance(as_shapely(below.outline).boundary, bars)
    # A bar in the middle of the wall needs no more cover than the bars at its faces.
    covers = np.minimum(covers, 1.5 * covers.min()).round(6)
    moves = np.full((len(bars), 2), np.inf)
    for cover in np.unique(covers):
        own = bars[covers == cover]
        # It is round at an inner corner, so that a bar there moves along the diagonal, and not to either face.
        allowed = as_shapely(above.outline).buffer(10 * SAME - cover, quad_segs=32)
        if not allowed.is_empty:
            ends = shapely.get_coordinates(shapely.shortest_line(own, allowed))
            moves[covers == cover] = (ends[1::2] - ends[::2]).round(4)
    return moves


def passages(below: WallSection, above: WallSection) -> list[tuple[Passage, float]]:
    """For each bar below: how it passes the floor, and how far it moves inwards. With no wall above it, it stops."""
    return _passages(below, _moves(below, above))


def _passages(below: WallSection, moves: Array) -> list[tuple[Passage, float]]:
    reach = max((leg.thickness for leg in below.legs), default=0) / 2

    def passage(step: float) -> tuple[Passage, float]:
        if step < _NO_STEP:
            return "straight", 0
        if step > reach:
            return "stopped", 0
        return "offset" if step < DOWEL_STEP - SAME else "dowel", round(step, 3)

    return [passage(step) for step in np.hypot(*moves.T).tolist()]


def new_bars(below: WallSection, above: WallSection) -> Any:
    """For each bar above, whether it has no bar of its own to lap with, which is near it and at least as large."""
    # scipy is slow to import, and only the drawings come here.
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_bipartite_matching

    assert isinstance(above.steel, Bars)
    if not isinstance(below.steel, Bars):
        return np.ones(len(above.steel.x), dtype=bool)
    moves = _moves(below, above)
    passing = np.array([kind != "stopped" for kind, _ in _passages(below, moves)])
    arriving = (_centres(below) + moves)[passing]
    is_near = np.linalg.norm(_centres(above)[:, None] - arriving, axis=-1) <= LAP_DISTANCE + SAME
    is_enough = below.steel.diameters[passing] >= above.steel.diameters[:, None] - SAME
    return maximum_bipartite_matching(csr_array(is_near & is_enough), perm_type="column") < 0
