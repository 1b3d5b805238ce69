"""The designs of a core in plan: a share of the coupling shear for each coupled axis, and then the ladders."""

from collections.abc import Hashable, Iterator, Mapping
from typing import Any

import numpy as np

from ccwcalc.inputs.document import dotted
from ccwcalc.inputs.project import Unchecked
from ccwcalc.mechanics import Array
from ccwcalc.methods.capacity.basis import constant
from ccwcalc.methods.capacity.design_space.designs import Limit, limits_of
from ccwcalc.methods.capacity.inputs import CapacityProject
from ccwcalc.methods.capacity.plan.axes import ANGLES, DIRECTIONS, coupled_axes, directions_along
from ccwcalc.methods.capacity.plan.mechanism import mechanism, strengths
from ccwcalc.methods.capacity.plan.screening import tension_margin
from ccwcalc.methods.capacity.plan.step06_line_strengths import chosen_beta, lowest_beta
from ccwcalc.methods.capacity.plan.verdict import base_checks, hinge_checks
from ccwcalc.methods.capacity.plan.whole_case import whole_case
from ccwcalc.methods.capacity.procedure.cases import Case
from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.sheet import number
from ccwcalc.units.kinds import RATIO
from ccwcalc.workflows.search.ladders import RatioLadder, path_of
from ccwcalc.workflows.search.lattice import Point, Points
from ccwcalc.workflows.search.space import GREATEST_BETA, MARGIN, SHARES, Space, beta_at

# `check` finds the margin by interpolation, so the search keeps this much more.
_RESERVE = 1.0005


def _margin(designs: CapacityProject) -> Check:
    """As `tension_margin`, for arrays: no pier yields in tension when the lines are stronger by the margin."""
    solver = mechanism(designs, 0)
    stronger = np.atleast_2d(_RESERVE * constant(designs, "tension_margin_limit").value * strengths(designs, False))
    sways = solver.in_earthquake(np.array(list(ANGLES.values()))[:, None], stronger).sway
    beta = solver.unlimited_beta(sways, np.nan_to_num(stronger)).max(axis=(0, -1))
    return Check(MARGIN, "", "", designs.sheet().given("beta", beta, RATIO, ""), upper=number(1), advisory=True)


def _beta_limits(designs: CapacityProject) -> Iterator[Check]:
    """Where the beams are kept, β is a result."""
    for direction in DIRECTIONS:
        beta = whole_case(designs, Case(direction))["beta_max"]
        maximum = number(designs.search.greatest_beta)
        yield Check(GREATEST_BETA, "Relative yield parameter", "", beta, upper=maximum, direction=direction)


class PlanSpace(Space):
    work_of_a_run = 30
    work_of_a_finalist = 30

    def __init__(self, core: CapacityProject, allowed: Mapping[Hashable, float] | None = None) -> None:
        super().__init__(core, allowed)
        self.axes = coupled_axes(core)
        self.sizes = [SHARES if self.chooses_beta else 1] * len(self.axes) + self.sizes[1:]
        # Designs with the same steel share their piers' N-M curves, which are most of the work.
        self.costly = [False] * len(self.axes) + [True] * len(self.ladders)
        self.is_local = True

    def scales(self) -> list[Array]:
        """Where each point of each axis lies, from 0 to 1. Steel is on a logarithmic scale."""
        shares = [np.linspace(0, 1, size) for size in self.sizes[: len(self.axes)]]
        steels = [np.log(ladder.ratios / ladder.ratios[0]) for ladder in self.ladders]
        return [*shares, *(steel / (steel[-1] or 1) for steel in steels)]

    def nearest_to_the_file(self) -> Point:
        shares = []
        for axis in self.axes:
            if self.core.design.beta is None:
                shares.append(self.sizes[0] // 2)
            else:
                ends = [lowest_beta(self.core, axis).value, self.core.search.greatest_beta]
                shares.append(round(float(np.interp(chosen_beta(self.core, axis), ends, [0, SHARES - 1]))))
        return (*shares, *self.own_rungs())

    def _steeled(self, points: Points) -> CapacityProject:
        """The points must have the same steel."""
        steel = tuple(points[0, self.costly].tolist())
        if steel not in self._with_bars:
            changes: dict[str, Unchecked] = {}
            for ladder, rung in self.rungs(points[0]):
                if isinstance(ladder, RatioLadder):
                    keys = (dotted((*path_of(self.core, pier), "reinforcement", "ratio")) for pier in ladder.piers)
                    changes |= dict.fromkeys(keys, Unchecked(ladder.ratios[rung]))
                else:
                    changes |= {key: Unchecked(pier) for key, pier in ladder.rung(rung).piers.items()}
            core = self._with_bars[steel] = self.core.with_changes(changes)
            for storey in (0, *core.building.changing_storeys):
                mechanism(core, storey)  # so that later runs with this steel find its curves
        return self._with_bars[steel]

    def _designs(self, points: Points) -> CapacityProject:
        core = self._steeled(points)
        if not self.chooses_beta:
            return core
        betas = {
            axis: beta_at(shares, lowest_beta(core, axis).value, core.search.greatest_beta)
            for axis, shares in zip(self.axes, points.T, strict=False)
        }
        return core.with_changes({f"design.beta.{axis}": Unchecked(beta) for axis, beta in betas.items()})

    def _betas(self, designs: CapacityProject) -> list[Any]:
        """Where the beams are kept, the largest that a pier reaches along each axis."""
        if self.chooses_beta:
            return [chosen_beta(designs, axis) for axis in self.axes]
        return [
            np.maximum(*(whole_case(designs, Case(each))["beta_max"].value for each in directions_along(axis)))
            for axis in self.axes
        ]

    def _written_beta(self, point: Point) -> Any:
        return {axis: f"{beta:.12g}" for axis, beta in zip(self.axes, self.betas(point), strict=True)}

    def _wishes(self, design: CapacityProject) -> Iterator[Check]:
        yield from [_margin(design)] if design.is_trial else tension_margin(design).checks
        yield from () if self.chooses_beta else _beta_limits(design)

    def _design_checks(self, designs: CapacityProject) -> list[Check]:
        return [*base_checks(designs), *hinge_checks(designs)]

    def own_limits(self, point: Point) -> dict[tuple[str, str], Limit]:
        """The margin is judged by its β, and shown as `check` shows it."""
        (judged,) = (limit for limit in self.limits if limit.check.id == MARGIN)
        (shown,) = limits_of(tension_margin(self.read(point)).checks)
        return super().own_limits(point) | {judged.key: shown}


def space_of(core: CapacityProject, allowed: Mapping[Hashable, float] | None = None) -> Space:
    return Space(core, allowed) if core.is_a_row else PlanSpace(core, allowed)
