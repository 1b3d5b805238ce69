"""The building: its storeys, its piers where they stand in plan, and the lines of beams that join them."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from ccwcalc.mechanics import Array
from ccwcalc.model.beams import BeamLine, CouplingBeam
from ccwcalc.model.piers import Pier
from ccwcalc.model.row import Row, row_of
from ccwcalc.model.storeys import Storey, runs_of_like

PierLayout = Literal["row", "plan"]


@dataclass(frozen=True)
class Materials:
    fck: float
    fyk: float
    Ec: float | None


@dataclass(frozen=True, eq=False)
class Building:
    """The order of `piers` and `lines` is that of the file. It says nothing of where they stand."""

    materials: Materials
    storeys: tuple[Storey, ...]  # from the base up
    piers: tuple[Pier, ...]
    lines: tuple[BeamLine, ...]
    basements: tuple[Storey, ...] = ()  # from the lowest up; they are only drawn
    has_beam_schedule: bool = False
    layout: PierLayout = "row"  # how the file placed the piers: side by side, or by their coordinates

    def pier(self, name: str) -> Pier:
        return next(pier for pier in self.piers if pier.name == name)

    def piers_of(self, line: BeamLine) -> tuple[Pier, Pier]:
        """At its start and at its end."""
        first, second = line.piers
        return self.pier(first), self.pier(second)

    def lines_at(self, pier: Pier) -> list[BeamLine]:
        return [line for line in self.lines if pier.name in line.piers]

    @cached_property
    def row(self) -> Row:
        """For a method that needs the piers in a row. Raises NotARow, with the reason, if they are not."""
        return row_of(self.piers, self.lines)

    @property
    def fcks(self) -> Array:
        """Of each storey and its beams. For the `walls` template, a pier's section may have a stronger one."""
        return np.array([storey.fck or self.materials.fck for storey in self.storeys])

    @property
    def concretes(self) -> list[float]:
        """Every strength that a storey or a pier has."""
        return list(dict.fromkeys([*self.fcks.tolist(), *(each.fck for pier in self.piers for each in pier.sections)]))

    @property
    def beams(self) -> list[CouplingBeam]:
        return [beam for line in self.lines for beam in line.beams if beam]

    @cached_property
    def changing_storeys(self) -> tuple[int, ...]:
        """Those at whose foot a pier has changed its section, steel or concrete, or a pier or a line has stopped."""
        ends = {run.stop for pier in self.piers for run in runs_of_like(pier.sections)}
        ends |= {1 + max(storey for storey, beam in enumerate(line.beams) if beam) for line in self.lines}
        return tuple(sorted(ends - {len(self.storeys)}))

    @property
    def length(self) -> float:
        """Of the whole core along x, at the base."""
        return max(pier.base.right for pier in self.piers) - min(pier.base.left for pier in self.piers)

    @property
    def heights(self) -> Array:
        return np.array([storey.height for storey in self.storeys])

    @property
    def levels(self) -> Array:
        return np.cumsum(self.heights)

    @property
    def masses(self) -> Array:
        return np.array([storey.mass for storey in self.storeys])

    def mass_above(self, pier: Pier) -> Array:
        """By storey, the share of the mass above, of the floors that the pier reaches. Its gravity load follows it."""
        masses = self.masses[: len(pier.sections)]
        return np.cumsum(masses[::-1])[::-1] / masses.sum()
