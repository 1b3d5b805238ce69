"""How a material is spread over the depth of a section.

With the neutral axis normal to x, stress depends on depth alone, and is a polynomial between a few depths.
So all that a section needs are the moments ∫ s^k dA, k = 0 to 3, from its face down to any depth s.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from ccwcalc.mechanics import Array, Values, distinct

# Three Gauss points are exact to degree 5, and a linear width times s³ is of degree 4.
_POINTS = 0.5 + np.array([-0.5, 0, 0.5]) * 0.6**0.5
_WEIGHTS = np.array([5, 8, 5]) / 18


class Profile(Protocol):
    deepest: float
    total: Array

    def moments(self, depth: Array) -> Array:
        """∫ s^k dA over s ≤ depth, with k on a new first axis."""


def _running_total(moments: Array) -> Array:
    return np.concatenate([np.zeros((4, 1)), np.cumsum(moments, axis=1)], axis=1)


class SolidProfile:
    """A polygon: its width is linear between the depths of its corners."""

    def __init__(self, rings: Sequence[Array]) -> None:
        """Each ring has rows of (depth, y). Holes run the other way round from the outer ring."""
        start = np.concatenate(rings)
        end = np.concatenate([np.roll(ring, -1, axis=0) for ring in rings])
        self.breaks = distinct(start[:, 0])
        self.deepest = float(self.breaks[-1])

        first = np.searchsorted(self.breaks, np.minimum(start[:, 0], end[:, 0]))
        spans = np.searchsorted(self.breaks, np.maximum(start[:, 0], end[:, 0])) - first
        edge = np.repeat(np.arange(len(start)), spans)
        interval = first[edge] + np.arange(len(edge)) - np.repeat(np.cumsum(spans) - spans, spans)
        (s0, y0), (ds, dy) = start[edge].T, (end - start)[edge].T

        def width_at(depth: Array) -> Array:
            crossing = np.sign(ds) * (y0 + dy * (depth - s0) / ds)
            return np.abs(np.bincount(interval, crossing, len(self.breaks) - 1))

        lengths = np.diff(self.breaks)
        self._width = width_at(self.breaks[interval])
        self._taper = (width_at(self.breaks[interval + 1]) - self._width) / lengths
        self._above = _running_total(self._within(np.arange(len(lengths)), lengths))
        self.total = self._above[:, -1]

    def _within(self, interval: NDArray[np.intp], length: Array) -> Array:
        offset = np.multiply.outer(_POINTS, length)
        depth = self.breaks[interval] + offset
        area = (self._width[interval] + self._taper[interval] * offset) * np.multiply.outer(_WEIGHTS, length)
        first = area * depth
        second = first * depth
        return np.array([area.sum(0), first.sum(0), second.sum(0), (second * depth).sum(0)])

    def _interval(self, depth: Array) -> NDArray[np.intp]:
        return np.searchsorted(self.breaks[1:-1], depth)

    def width(self, depth: Array) -> Array:
        interval = self._interval(depth)
        return self._width[interval] + self._taper[interval] * (depth - self.breaks[interval])

    def moments(self, depth: Array) -> Array:
        depth = np.minimum(np.maximum(depth, 0), self.deepest)
        interval = self._interval(depth)
        return self._above[:, interval] + self._within(interval, depth - self.breaks[interval])


class BarProfile:
    """Single bars, each a point with an area."""

    def __init__(self, depths: Array, areas: Array) -> None:
        order = np.argsort(depths)
        self._depths = depths[order]
        self._above = _running_total(areas[order] * self._depths ** np.arange(4)[:, None])
        self.deepest = float(self._depths[-1])
        self.total = self._above[:, -1]

    def moments(self, depth: Array) -> Array:
        return self._above[:, np.searchsorted(self._depths, depth)]


class TurnedProfile:
    """A polygon seen from many angles at once, each the direction of its compressed side.

    Depth s runs from the extreme corner, and t across it from the origin, anticlockwise from that direction.
    By Green's theorem ∫ f(s) dA = ∮ t f(s) ds and ∫ t f(s) dA = ∮ ½ t² f(s) ds. A cut at one depth adds
    nothing to either, so each edge is only shortened to that depth, and no table of widths is needed.
    """

    def __init__(self, edges: Array, angle: Values) -> None:
        """`edges` is indexed by start or end, x or y, and edge. The outer ring runs anticlockwise."""
        self.cos, self.sin = np.cos(angle), np.sin(angle)
        x, y = edges[:, 0], edges[:, 1]
        along = np.multiply.outer(x, self.cos) + np.multiply.outer(y, self.sin)
        across = np.multiply.outer(y, self.cos) - np.multiply.outer(x, self.sin)
        self.reach = along[0].max(axis=0)  # from the origin to the compressed corner
        self.deepest = self.reach - along[0].min(axis=0)
        start, end = self.reach - along
        taper = np.divide(across[1] - across[0], end - start, out=np.zeros_like(start), where=end != start)
        self._edges = np.array([start, end, across[0], taper])

    def moments(self, depth: Array) -> Array:
        """∫ s^k t^j dA over s ≤ depth, indexed by k to 3, the first axis of `depth`, j to 1, and its other axes."""
        spare = [1] * (depth.ndim - np.ndim(self.reach))
        start, end, t_start, taper = self._edges.reshape(4, -1, *spare, *np.shape(self.reach))
        depth = np.maximum(depth, 0)
        top = np.minimum(start, depth)
        length = np.minimum(end, depth) - top
        t_top, t_change = t_start + taper * (top - start), taper * length
        # One sum runs over the Gauss points of all the edges.
        points, weights = (each.reshape(3, *[1] * length.ndim) for each in (_POINTS, _WEIGHTS))
        s, t = top + points * length, t_top + points * t_change
        terms = np.empty((2, *s.shape))
        np.multiply(weights * length, t, out=terms[0])
        np.multiply(terms[0], t, out=terms[1])
        moments = np.empty((4, 2, *length.shape[1:]))
        for power in range(4):
            if power:
                terms *= s
            moments[power] = terms.sum(axis=(1, 2))
        moments[:, 1] /= 2
        return moments.swapaxes(1, 2)

    @cached_property
    def total(self) -> Array:
        """What `moments` gives for the whole section."""
        return self.moments(np.full([1] * (np.ndim(self.reach) + 1), np.inf))[:, 0]

    def block(self, depth: Array) -> Array:
        """What `moments` gives for one depth and k to 1, in closed form. ∫ s t dA is left at zero."""
        spare = [1] * (np.ndim(depth) - np.ndim(self.reach))
        start, end, t_start, taper = self._edges.reshape(4, -1, *spare, *np.shape(self.reach))
        top = np.minimum(start, depth)
        length = np.minimum(end, depth) - top
        t_change = taper * length
        t_middle = t_start + taper * (top - start) + t_change / 2
        area = (length * t_middle).sum(axis=0)
        across = (length * (t_middle**2 + t_change**2 / 12)).sum(axis=0) / 2
        about_face = (length * (t_middle * (top + length / 2) + t_change * length / 12)).sum(axis=0)
        return np.array([[area, across], [about_face, np.zeros_like(area)]])
