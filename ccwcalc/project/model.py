"""The checked building, in N, m, kg and s. Piers, lines of beams and storeys are lists."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from ccwcalc.mechanics import Array, Values
from ccwcalc.mechanics.section import Bars, Outline
from ccwcalc.project.schema import BeamType, Gravity, Materials
from ccwcalc.project.shapes import AnyShape


@dataclass(frozen=True)
class Storey:
    height: float
    mass: float
    thickness: float | None


@dataclass(frozen=True, eq=False)
class Pier:
    name: str
    # Stands for the pier in subscripts and figures. It is the name, if that is short and plain.
    tag: str
    shape: AnyShape
    outlines: tuple[Outline, ...]  # by storey
    steel: Values | Bars  # at the base: a smeared ratio, or single bars
    gravity: Gravity

    @property
    def base(self) -> Outline:
        return self.outlines[0]

    @property
    def label(self) -> str:
        return self.name if self.name == self.tag else f"{self.tag} ({self.name})"


@dataclass(frozen=True)
class Beam:
    """The `count` like beams of one storey."""

    type: BeamType
    span: float
    depth: float
    width: float
    count: int
    offset: float | None


@dataclass(frozen=True)
class BeamLine:
    """The beams between two neighbouring piers, by storey."""

    beams: tuple[Beam, ...]

    @property
    def gap(self) -> float:
        return self.beams[0].span

    def values(self, name: str) -> Array:
        return np.array([getattr(beam, name) for beam in self.beams], dtype=float)


@dataclass(frozen=True, eq=False)
class Building:
    materials: Materials
    storeys: tuple[Storey, ...]  # from the base up
    piers: tuple[Pier, ...]  # from left to right
    lines: tuple[BeamLine, ...]  # line j joins piers j and j + 1

    @property
    def heights(self) -> Array:
        return np.array([storey.height for storey in self.storeys])

    @property
    def levels(self) -> Array:
        return np.cumsum(self.heights)

    @property
    def masses(self) -> Array:
        return np.array([storey.mass for storey in self.storeys])

    @property
    def left_faces(self) -> list[float]:
        """Where each pier starts, measured from the first pier's left face."""
        faces = [0.0]
        for pier, line in zip(self.piers, self.lines, strict=False):
            faces.append(faces[-1] + pier.base.length + line.gap)
        return faces


def runs_of_like(keys: Iterable[Hashable]) -> list[range]:
    """The runs of consecutive storeys that have the same key."""
    runs: list[range] = []
    for _, alike in groupby(keys):
        start = runs[-1].stop if runs else 0
        runs.append(range(start, start + len(list(alike))))
    return runs


def storeys_label(run: range) -> str:
    return str(run.stop) if len(run) == 1 else f"{run.start + 1}–{run.stop}"


def storeys_phrase(run: range) -> str:
    return f"{'storeys' if len(run) > 1 else 'storey'} {storeys_label(run)}"
