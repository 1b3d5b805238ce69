"""The plastic mechanism of a core in plan, by the lower-bound theorem, for many sways and strengths at once.

The floors are rigid and do not twist, so in a sway along e every pier bends with its neutral axis normal to e.
The lines' shears are chosen to make R · e largest, where R = Σ Mi + Σ (Ni − N0i) ci. They are chosen on the
concave hull of each pier's N-M curve, which has no local maxima. The moments are then those of the true surface.

Angles are in radians, anticlockwise from x. Vectors are as in `biaxial.py`. Angles, gravity loads, steel ratios,
laws and the leading axes of the lines' strengths broadcast together, and give the leading axes of every result.
"""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ccwcalc.mechanics import Array, Values, distinct
from ccwcalc.mechanics.biaxial import TENSION, BiaxialSurface
from ccwcalc.mechanics.roots import find_angle
from ccwcalc.mechanics.shear_flow import Network, at_common_levers, pick

_POINTS = 76  # on each pier's curve
# The curves on which the shears are chosen are kept for sways this far apart, and interpolated between them.
_SWAY_STEP = np.pi / 720
_AT_LIMIT = 1e-8
_ALIGNED = 1e-7  # radians between R and the earthquake
# Each lever is this share of the pier's size below the last. Equal piers on a straight part of their hulls
# then share their load equally, and the solution is unique.
_TILT = 1e-6
# Multiples of the lowest factor on the strengths that could bring a pier to its tensile strength.
_FACTORS = np.concatenate([[0.999], 1.001 * np.geomspace(1, 8, 13), [12, 20, 50, 1000]])


def _along(vectors: Array, angle: Values) -> Array:
    return vectors[..., 0] * np.cos(angle) + vectors[..., 1] * np.sin(angle)


def _turn(start: Array, end: Array) -> Array:
    return (end - start + np.pi) % (2 * np.pi) - np.pi


def _rows(table: Array, cases: NDArray[np.bool_]) -> Array:
    return np.broadcast_to(table, (*cases.shape, table.shape[-1]))[cases]


@dataclass(frozen=True)
class Collapse:
    """The forces at the base when the mechanism forms. NaN where a gravity load is beyond a pier's strength."""

    sway: Array
    V: Array  # by line; positive when it lifts the first pier
    N: Array  # by pier; compression is positive
    moments: Array  # by pier, then x and y
    couple: Array  # Σ (Ni − N0i) ci, by x and y
    yields: NDArray[np.bool_]  # by line
    at_tensile_strength: NDArray[np.bool_]  # by pier
    at_squash_load: NDArray[np.bool_]  # by pier

    @property
    def R(self) -> Array:
        return self.moments.sum(axis=-2) + self.couple

    @property
    def Mtot(self) -> Array:
        """The capacity against an earthquake along R."""
        return np.linalg.norm(self.R, axis=-1)

    @property
    def direction(self) -> Array:
        """Of R, from −π to π."""
        return np.arctan2(self.R[..., 1], self.R[..., 0])

    @property
    def M(self) -> Array:
        """Each pier's moment along R."""
        return _along(self.moments, self.direction[..., None])

    @property
    def degree_of_coupling(self) -> Array:
        return _along(self.couple, self.direction) / self.Mtot


def _hull_slopes(N: Array, M: Array) -> Array:
    """dM/dN of the concave hull in each interval: of the steepest chords from the points before it, the flattest."""
    count = N.shape[-1]
    N = N + 1e-10 * np.ptp(N, axis=-1, keepdims=True) * np.arange(count)  # states may coincide at the ends
    slopes = np.full((*N.shape[:-1], count - 1), np.inf)
    for start in range(count - 1):
        chords = (M[..., :start:-1] - M[..., start, None]) / (N[..., :start:-1] - N[..., start, None])
        steepest = np.maximum.accumulate(chords, axis=-1)[..., ::-1]
        np.minimum(slopes[..., start:], steepest, out=slopes[..., start:])
    return slopes


@dataclass(frozen=True)
class _Curves:
    """The piers' N-M curves in a sway, by pier and point."""

    positions: Array
    N: Array
    levers: Array  # what one more newton adds to R · e, at the `loads`
    loads: Array


class Mechanism:
    """Piers in one system of coordinates, their gravity loads, and the two piers that each line joins."""

    def __init__(
        self, surfaces: Sequence[BiaxialSurface], gravity: Sequence[Values], lines: Sequence[tuple[int, int]]
    ) -> None:
        self.surfaces = tuple(surfaces)
        self.gravity = np.stack(np.broadcast_arrays(*gravity), axis=-1).astype(float)
        centroids = np.array([surface.outline.centroid for surface in surfaces])
        self._centroids = centroids - centroids.mean(axis=0)
        self._network = Network(len(surfaces), lines)
        self._has_designs = any(surface.designs for surface in surfaces)
        self._kept: dict[float, Array] = {}

    def _of_cases(self, chosen: NDArray[np.bool_]) -> "Mechanism":
        """With only the cases that a mask chooses, along one axis."""
        some = copy(self)
        some.surfaces = tuple(surface.of_designs(chosen) for surface in self.surfaces)
        some.gravity = _rows(self.gravity, chosen)
        return some

    def _curves(self, sway: Array) -> _Curves:
        steps = np.round(np.nan_to_num(sway) / _SWAY_STEP, 10)
        below = np.floor(steps)
        table, share = self._kept_curves(below), (steps - below)[..., None, None, None]
        if share.any():
            table = table + share * (self._kept_curves(np.ceil(steps)) - table)
        positions, N, levers, loads = np.moveaxis(table, -3, 0)
        return _Curves(positions[..., :_POINTS], N[..., :_POINTS], levers, loads)

    def _kept_curves(self, steps: Array) -> Array:
        if self._has_designs:
            return self._new_curves(np.asarray(steps * _SWAY_STEP))
        wanted = distinct(steps)
        if missing := [step for step in wanted if step not in self._kept]:
            self._kept.update(zip(missing, self._new_curves(np.array(missing) * _SWAY_STEP), strict=True))
        return np.array([self._kept[step] for step in wanted])[np.searchsorted(wanted, steps)]

    def _new_curves(self, sway: Array) -> Array:
        """The fields of `_Curves`, padded to one length, on the axis before the piers."""
        axes = max(sway.ndim, *(len(surface.designs) for surface in self.surfaces))
        columns = []
        for surface in self.surfaces:
            spread = surface.spread_positions(_POINTS, axes)
            state = surface.at(sway, spread)
            columns += [spread, state.N, state.M]
        table = np.moveaxis(np.array(np.broadcast_arrays(*columns)), (0, 1), (-2, -1))
        positions, N, M = (table[..., column::3, :] for column in range(3))
        # Each slope belongs to the middle of its interval. Both ends are repeated.
        slopes = _hull_slopes(N, M)[..., [0, 0, *range(_POINTS - 1), -1]]
        loads = np.concatenate([N[..., [0, 0]], (N[..., 1:] + N[..., :-1]) / 2, N[..., -1:]], axis=-1)
        sizes = np.sqrt([surface.outline.area for surface in self.surfaces])
        tilt = _TILT * np.outer(sizes, np.arange(slopes.shape[-1]))
        levers = slopes - tilt + _along(self._centroids, sway[..., None])[..., None]
        padded = [*range(_POINTS), -1, -1]
        return np.stack([positions[..., padded], N[..., padded], levers, loads], axis=-3)

    def in_sway(self, sway: ArrayLike, strengths: ArrayLike) -> Collapse:
        """The mechanism in a sway. `strengths` has each line's T ≥ 0 on its last axis. R may lie off the sway."""
        sway, T = np.asarray(sway, dtype=float), np.asarray(strengths, dtype=float)
        curves = self._curves(sway)
        tension, squash = curves.N[..., 0], curves.N[..., -1]
        exists = ((tension <= self.gravity) & (self.gravity <= squash)).all(axis=-1) & np.isfinite(T).all(axis=-1)
        T = np.where(np.isfinite(T), T, 0)
        loads, senses = self._network.best_loads(at_common_levers(curves.levers, curves.loads), self.gravity, T)
        added = np.where(exists[..., None], loads - self.gravity, 0)
        V = np.where(exists[..., None], self._network.shears(added, senses, T), np.nan)
        N = np.where(exists[..., None], np.clip(self.gravity + V @ self._network.incidence, tension, squash), np.nan)

        after = (N[..., None] > curves.N).sum(axis=-1)
        low, high = (pick(curves.positions, np.clip(after + side, 0, _POINTS - 1)) for side in (-2, 1))
        moments = []
        for pier, surface in enumerate(self.surfaces):
            state = surface.at_load(sway, N[..., pier], (low[..., pier], high[..., pier]))
            if (np.isnan(state.N) & exists).any():  # the interpolated curve gave too narrow a range
                state = surface.at_load(sway, N[..., pier])
            moments.append(state.moment)
        return Collapse(
            sway=np.broadcast_to(sway, N.shape[:-1]),
            V=V,
            N=N,
            moments=np.stack(moments, axis=-2),
            couple=(N - self.gravity) @ self._centroids,
            yields=(np.abs(V) >= T * (1 - _AT_LIMIT)) & (T > 0),
            at_tensile_strength=N - tension <= _AT_LIMIT * np.abs(tension),
            at_squash_load=squash - N <= _AT_LIMIT * squash,
        )

    def in_earthquake(self, direction: ArrayLike, strengths: ArrayLike) -> Collapse:
        """The mechanism whose R lies along `direction`."""
        T, first = np.asarray(strengths, dtype=float), self.in_sway(direction, strengths)
        aim, fields = first.sway, {name: np.array(values) for name, values in vars(first).items()}

        def miss(sway: Array, cases: NDArray[np.bool_]) -> Array:
            collapse = self._of_cases(cases).in_sway(sway, _rows(T, cases))
            for name, values in vars(collapse).items():
                fields[name][cases] = values
            return _turn(aim[cases], collapse.direction)

        sway = find_angle(miss, aim, _turn(aim, first.direction), _ALIGNED)
        # Where no sway turns R that far, there is no capacity to report.
        fields["couple"][np.isnan(sway)] = np.nan
        fields["sway"] = sway
        return Collapse(**fields)

    def all_round(self, strengths: ArrayLike, step: float = np.pi / 36) -> Collapse:
        """A sway every 5° from +x, on a new first axis."""
        cases = (np.shape(strengths)[:-1], self.gravity.shape[:-1], *(surface.designs for surface in self.surfaces))
        sways = step * np.arange(round(2 * np.pi / step))
        return self.in_sway(sways.reshape(-1, *[1] * max(map(len, cases))), strengths)

    def unlimited_beta(self, sway: Array, strengths: Array) -> Array:
        """Each pier's β if it could pass its tensile strength. Above 1, that strength limits the mechanism."""
        curves = self._curves(sway)
        loads = curves.loads.copy()
        loads[..., 0] -= curves.N[..., -1]
        N, _ = self._network.best_loads(at_common_levers(curves.levers, loads), self.gravity, strengths)
        return N / curves.N[..., 0]

    def unlimited_beta_where(self, cases: NDArray[np.bool_], sway: Array, strengths: Array) -> Array:
        """The same in the cases that a mask chooses, and NaN in the others."""
        beta = np.full((*cases.shape, len(self.surfaces)), np.nan)
        sways = np.broadcast_to(sway, cases.shape)[cases]
        beta[cases] = self._of_cases(cases).unlimited_beta(sways, _rows(strengths, cases))
        return beta

    def _reserve(self, sway: Array, strengths: Array) -> Array:
        """The minimum over the piers of 1 − β."""
        return np.where(np.isnan(sway), np.nan, (1 - self.unlimited_beta(sway, strengths)).min(axis=-1))

    def _tension_factor(self, angle: ArrayLike, strengths: ArrayLike, sway_with: Callable[[Array], Array]) -> Array:
        T = np.asarray(strengths, dtype=float)
        pull = (T @ np.abs(self._network.incidence) / (self.gravity + self.tensile_strengths)).max(axis=-1)
        pull = np.broadcast_arrays(pull, angle)[0]
        lowest = 1 / np.where(pull > 0, pull, 1)

        # Ever finer grids, since the reserve has sharp bends. The last interval is about 0.01 % wide.
        factors, is_reached = np.multiply.outer(_FACTORS, lowest), np.zeros(pull.shape, dtype=bool)
        for _ in range(4):
            stronger = np.nan_to_num(T * factors[..., None])
            reserves = self._reserve(sway_with(stronger), stronger)
            is_past = ~(reserves > 0)
            is_reached |= is_past.any(axis=0)
            is_past[-1] = True
            around = np.add.outer([-1, 0], np.maximum(is_past.argmax(axis=0), 1))
            (low, high), (before, after) = (np.take_along_axis(each, around, axis=0) for each in (factors, reserves))
            factors = np.linspace(low, high, 13)
        share = np.clip(before / np.maximum(before - after, 1e-100), 0, 1)
        return np.where(np.isnan(pull), np.nan, np.where(is_reached, low + share * (high - low), np.inf))

    def tension_factor(self, direction: ArrayLike, strengths: ArrayLike) -> Array:
        """The factor on all the strengths at which a pier first reaches its tensile strength. Infinite if none does.

        The earthquake keeps its direction, so the sway turns as the lines grow stronger.
        """
        return self._tension_factor(direction, strengths, lambda T: self.in_earthquake(direction, T).sway)

    def tension_factor_in_sway(self, sway: ArrayLike, strengths: ArrayLike) -> Array:
        """The same in a sway that does not turn."""
        return self._tension_factor(sway, strengths, lambda _: np.asarray(sway, dtype=float))

    @property
    def tensile_strengths(self) -> Array:
        """As fye of each pier, as a positive number."""
        return -self._end_loads(TENSION)

    def _end_loads(self, position: float) -> Array:
        return np.stack(np.broadcast_arrays(*(surface.at(0.0, position).N for surface in self.surfaces)), axis=-1)
