"""The sections of a project file that describe the building. docs/project-file.md explains each key."""

from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ccwcalc.errors import quoted
from ccwcalc.project.fields import (
    MISSING,
    Date,
    Force,
    Length,
    LengthUnit,
    Listed,
    Mass,
    Measured,
    Modulus,
    Name,
    Number,
    Period,
    Prose,
    Section,
    Strength,
    Weight,
    choice,
    faults,
    measured,
    numbers,
    whole,
)
from ccwcalc.project.shapes import Shape
from ccwcalc.units import kinds
from ccwcalc.units.kinds import System
from ccwcalc.units.table import GRAVITY

MAX_STOREYS = 500
MAX_REVISIONS = 100
MAX_BARS = 10_000
MAX_STEEL_RATIO = 0.08
LIVE_FACTOR = 0.3

BeamType = Literal["diagonal", "conventional"]


class Revision(Section):
    revision: Name
    date: Date | None = None
    description: Name = ""
    by: Name = ""


class ProjectInfo(Section):
    name: Name
    address: Name = ""
    number: Name = ""
    revision: Name = ""
    date: Date | None = None
    prepared_by: Name = ""
    checked_by: Name = ""
    firm: Name = ""
    logo: Name = ""
    notes: Prose = ""
    revisions: Annotated[list[Revision], Field(max_length=MAX_REVISIONS)] = []

    @model_validator(mode="after")
    def _is_the_last_revision(self) -> Self:
        if self.revisions and self.revisions[-1].revision != self.revision:
            last = quoted(self.revisions[-1].revision)
            raise faults((("revision",), f"the table of revisions ends with {last}: make the two agree"))
        return self


class Report(Section):
    units: Annotated[System, choice("SI", "US", "MKS")] = "SI"
    paper: Annotated[Literal["A4", "Letter"], choice("A4", "Letter")] = "A4"
    detail: Annotated[Literal["full", "summary"], choice("full", "summary")] = "full"


class Materials(Section):
    fck: Strength
    fyk: Strength
    Ec: Modulus | None = None


class StoreyGroup(Section):
    one_of = ("mass", "weight")

    count: Annotated[int, whole(1, MAX_STOREYS)] = 1
    height: Length
    mass: Mass | None = None
    weight: Weight | None = None
    thickness: Length | None = None
    shapes: dict[str, Shape] = {}

    @property
    def floor_mass(self) -> float:
        return self.mass or Measured((self.weight or 0) / GRAVITY, kinds.MASS)

    def meaning(self) -> dict[str, Any]:
        return {"height": self.height, "mass": self.floor_mass, "thickness": self.thickness, "shapes": self.shapes}


SteelRatio = Annotated[float, measured(least=1e-6, most=MAX_STEEL_RATIO, why=". A ratio is a fraction: 0.01 means 1 %")]


class Reinforcement(Section):
    one_of = ("ratio", "bars")

    ratio: SteelRatio | None = None
    unit: LengthUnit | None = None
    bars: (
        Annotated[
            list[Annotated[tuple[float, ...], numbers("x", "y", "diameter")]], Field(min_length=1, max_length=MAX_BARS)
        ]
        | None
    ) = None

    @model_validator(mode="after")
    def _bars_have_a_unit(self) -> Self:
        if self.bars and self.unit is None:
            raise faults((("unit",), f"{MISSING}, for the bars' coordinates and diameters"))
        return self

    def meaning(self) -> dict[str, Any]:
        if self.bars is None or self.unit is None:
            return {"ratio": self.ratio}
        return {"bars": Listed(sorted(np.round(np.array(self.bars) * self.unit, 9).tolist()), "bars")}


class Gravity(Section):
    one_of = ("n0", "load", "dead")

    n0: Annotated[float, measured(least=0, most=2, why=". n0 is a fraction of Ac fce, such as 0.125")] | None = None
    load: Force | None = None
    dead: Force | None = None
    live: Force | None = None
    live_factor: Annotated[float, measured(least=0, most=2)] = LIVE_FACTOR

    @model_validator(mode="after")
    def _live_goes_with_dead(self) -> Self:
        if self.dead is not None and self.live is None:
            raise faults((("live",), f"{MISSING}, as '0 kN' if there is no live load"))
        if self.dead is None and (extra := sorted({"live", "live_factor"} & self.model_fields_set)):
            raise faults(((extra[0],), "this key goes with 'dead' only: remove it, or give 'dead' and 'live'"))
        return self


class PierSection(Section):
    name: Name = ""
    shape: Shape
    reinforcement: Reinforcement
    gravity: Gravity


class CouplingBeams(Section):
    type: Annotated[BeamType, choice("diagonal", "conventional")]
    span: Length
    depth: Length
    width: Length | None = None
    per_storey: Annotated[int, whole(1, 20)] = 1
    diagonal_offset: Length | None = None

    @model_validator(mode="after")
    def _bars_are_within_the_depth(self) -> Self:
        if self.diagonal_offset is None and self.type == "diagonal":
            what = "the distance from the beam's face to the centroid of a diagonal group, at the wall"
            raise faults((("diagonal_offset",), f"{MISSING}. It is {what}"))
        if self.diagonal_offset is not None and 2 * self.diagonal_offset >= self.depth:
            raise faults((("diagonal_offset",), "this must be less than half the beam's depth"))
        return self


class Modal(Section):
    one_of = ("overturning_mass", "mode_shape")

    period: Period
    overturning_mass: Annotated[float, measured(kinds.MASS_MOMENT)] | None = None
    mode_shape: Annotated[list[Number], Field(min_length=1, max_length=MAX_STOREYS)] | None = None
