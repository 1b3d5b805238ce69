"""How lines of beams of limited strength pass axial force between piers, so that the overturning moment is largest.

One more newton on a pier adds its `lever` to the overturning moment: about the place of its neutral axis, along
the sway. The lever falls as the load rises. Piers that are joined by lines that do not yield share one lever,
like the parts of one section. So begin with the whole core as one group. If some of its piers would then draw more
force than the lines around them can carry, those lines yield, and the group splits there. Repeat until no group
splits. This is Fujishige's decomposition algorithm: it reaches the global maximum, in fewer rounds than piers.

Leading axes are cases, and the last axis is the pier or the line.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ccwcalc.mechanics import Array

_ROUND_OFF = 1e-11


def pick(table: Array, index: NDArray[np.intp]) -> Array:
    """One entry from the last axis of the table, for each index."""
    table = np.broadcast_to(table, (*index.shape, table.shape[-1]))
    return np.take_along_axis(table, index[..., None], axis=-1)[..., 0]


def at_common_levers(levers: Array, loads: Array) -> Array:
    """From each pier's rising loads and strictly falling levers, its loads at the levers of all the piers."""
    piers, knots = levers.shape[-2:]
    together = levers.reshape(*levers.shape[:-2], 1, -1)
    order = np.argsort(-together, axis=-1)
    passed = np.cumsum(order // knots == np.arange(piers)[:, None], axis=-1)
    # Places in the flattened tables, which are much quicker to look up.
    after = np.clip(passed, 1, knots - 1) + np.arange(0, levers.size, knots).reshape(*levers.shape[:-1], 1)
    lever_0, lever_1, load_0, load_1 = (table.take(index) for table in (levers, loads) for index in (after - 1, after))
    share = np.clip((np.take_along_axis(together, order, axis=-1) - lever_0) / (lever_1 - lever_0), 0, 1)
    return load_0 + share * (load_1 - load_0)


def _shared_out(table: Array, together: NDArray[np.bool_], loads: Array) -> Array:
    """Each group's total load, divided so that its piers have one lever."""
    member = together.astype(float)
    totals, wanted = member @ table, (member @ loads[..., None])[..., 0]
    after = np.clip((totals < wanted[..., None]).sum(axis=-1), 1, table.shape[-1] - 1)
    low, high = pick(totals, after - 1), pick(totals, after)
    share = np.clip(np.divide(wanted - low, high - low, out=np.zeros_like(low), where=high > low), 0, 1)
    return (1 - share) * pick(table, after - 1) + share * pick(table, after)


def _within_bounds(x: Array, bounds: Array, rings: Array) -> Array:
    """The shortest vector with |x| ≤ bounds that differs from x by circulation alone (Goldfarb and Idnani, 1983).

    `rings` projects a vector on the circulations.
    """
    held: Array = np.empty((0, len(x)))
    forces: Array = np.empty(0)
    for _ in range(10 * len(x)):
        line = int(np.argmax(np.abs(x) - bounds))
        if abs(x[line]) - bounds[line] <= 1e-9 * bounds.max():
            break
        sign, force = np.sign(x[line]), 0.0
        while True:
            relief = np.linalg.lstsq(held.T, sign * rings[line], rcond=None)[0]
            free = sign * rings[line] - held.T @ relief
            to_bound = (sign * x[line] - bounds[line]) / (free @ free) if free @ free > 1e-14 else np.inf
            to_release = np.divide(forces, relief, out=np.full_like(forces, np.inf), where=relief > 1e-10)
            step = min(to_bound, to_release.min(initial=np.inf))
            if step == np.inf:  # the excess is round-off on a cut that is just at its strength
                return x
            x, forces, force = x - step * free, forces - step * relief, force + step
            if step == to_bound:
                held, forces = np.vstack([held, sign * rings[line]]), np.append(forces, force)
                break
            held, forces = (np.delete(each, to_release.argmin(), axis=0) for each in (held, forces))
    return x


class Network:
    """Lines between piers. A positive shear lifts a line's first pier and presses its second."""

    def __init__(self, piers: int, lines: Sequence[tuple[int, int]]) -> None:
        first, second = np.array(lines, dtype=int).reshape(-1, 2).T
        self.incidence = np.eye(piers)[second] - np.eye(piers)[first]  # by line and pier
        self._subsets = (np.arange(2**piers)[:, None] >> np.arange(piers) & 1).astype(float)
        self._into_subset = self._subsets @ self.incidence.T

    def best_loads(self, table: Array, gravity: Array, strengths: Array) -> tuple[Array, Array]:
        """The piers' loads, and for each line +1 or −1 if it must yield, else 0. `table` is `at_common_levers`."""
        cases = np.broadcast_shapes(table.shape[:-2], gravity.shape[:-1], strengths.shape[:-1])
        lines, piers = self.incidence.shape
        senses, together = np.zeros((*cases, lines)), np.ones((*cases, piers, piers), dtype=bool)
        slack = _ROUND_OFF * table[..., -1].sum(axis=-1)
        for _ in range(piers):
            settled = gravity + (senses * strengths) @ self.incidence
            loads = _shared_out(table, together, settled)
            excess = (loads - settled) @ self._subsets.T - (strengths * (senses == 0)) @ np.abs(self._into_subset.T)
            worst = np.where(excess.max(axis=-1) > slack, excess.argmax(axis=-1), 0)
            if not worst.any():
                break
            senses = np.where(senses == 0, self._into_subset[worst], senses)
            together &= self._subsets[worst][..., :, None] == self._subsets[worst][..., None, :]
        return loads, senses

    def shears(self, added_loads: Array, senses: Array, strengths: Array) -> Array:
        """The shears that add these loads. Where shear can circulate, those with the minimum Σ V² / T."""
        yielded = senses * strengths
        if not senses.shape[-1]:
            return yielded
        # With x = V / √T, that sum is the length of x squared.
        bounds = np.sqrt(strengths * (senses == 0))
        matrix = bounds[..., :, None] * self.incidence
        inverse = np.linalg.pinv(matrix, rcond=1e-10)
        x = ((added_loads - yielded @ self.incidence)[..., None, :] @ inverse)[..., 0, :]
        is_over = (np.abs(x) - bounds).max(axis=-1) > 1e-9 * bounds.max(axis=-1)
        for case in map(tuple, np.argwhere(is_over)):
            rings = np.eye(x.shape[-1]) - matrix[case] @ inverse[case]
            x[case] = _within_bounds(x[case], bounds[case], rings)
        return yielded + bounds * np.clip(x, -bounds, bounds)
