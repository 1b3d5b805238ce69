"""The forms of a coupling beam: where it stands, and what it is made of."""

from typing import Annotated, Any, ClassVar, Self

from pydantic import Field, model_validator

from ccwcalc.inputs.bars import Group, Size
from ccwcalc.inputs.fields import MISSING, FileSection, Length, Name, Names, Strength, choice, faults, measured, whole
from ccwcalc.inputs.ranges import StoreyRange, Storeys
from ccwcalc.inputs.steel_forms import Spacing
from ccwcalc.model.bars import BarGroup
from ccwcalc.model.beams import BeamHoops, BeamType, FaceBars
from ccwcalc.units.kinds import DETAIL

_UNIT = ": check the unit"


class FaceBarsForm(FileSection):
    """The bars along each side face."""

    bar: Size
    spacing: Spacing

    def built(self) -> FaceBars:
        return FaceBars(self.bar, self.spacing)


class BeamLegsForm(FileSection):
    """The legs of one hoop with its crossties."""

    upright: Annotated[int, whole(2, 30)]
    level: Annotated[int, whole(2, 60)] = 2


class BeamHoopsForm(FileSection):
    bar: Size
    spacing: Spacing
    legs: BeamLegsForm

    def built(self) -> BeamHoops:
        return BeamHoops(self.bar, self.spacing, self.legs.upright, self.legs.level)


class BeamPlace(FileSection):
    """Without `between` a beam is in every line, and without `storeys` in every storey."""

    misplaced = {
        "line": "this key needs 'layout: plan' at the top of the file. In a row, give 'span': the gap between piers",
        "axis": "this key needs 'layout: plan' at the top of the file: in a row, every beam runs along x",
    }
    replaced_by = {"line": "span"}

    name: Name = ""
    label: Names = []  # in the tables of `forces`
    between: Annotated[list[Name], Field(min_length=2, max_length=2)] | None = None
    storeys: Storeys = StoreyRange()
    span: Length
    per_storey: Annotated[int, whole(1, 20)] = 1

    def meaning(self) -> dict[str, Any]:
        place = {"between": " and ".join(sorted(self.between or ())), "label": ", ".join(sorted(self.label))}
        return super().meaning() | place | {"storeys": None if self.storeys == StoreyRange() else self.storeys}


class ConcreteBeams(BeamPlace):
    needs_offset: ClassVar[bool] = True

    type: Annotated[BeamType, choice("diagonal", "conventional")]
    depth: Length
    width: Length | None = None
    diagonal_offset: Length | None = None
    diagonals: Group | None = None
    bars: Group | None = None
    fyk: Strength | None = None
    hoops: BeamHoopsForm | None = None
    face_bars: FaceBarsForm | None = None
    embedment: Annotated[float, measured(DETAIL, least=0.05, most=10, why=_UNIT)] | None = None
    """Of the main bars in each pier, along the bars."""
    cover: Annotated[float, measured(DETAIL, least=0.01, most=0.1, why=_UNIT)] | None = None
    """To the hoops."""

    @model_validator(mode="after")
    def _bars_suit_the_beam(self) -> Self:
        if self.diagonal_offset is None and self.type == "diagonal" and self.needs_offset:
            what = "the distance from the beam's face to the centroid of a diagonal group, at the wall"
            raise faults((("diagonal_offset",), f"{MISSING}. It is {what}"))
        if self.diagonal_offset is not None and 2 * self.diagonal_offset >= self.depth:
            raise faults((("diagonal_offset",), "this must be less than half the beam's depth"))
        if self.type == "diagonal" and self.bars:
            raise faults((("bars",), "a diagonal beam gives the bars of one group as 'diagonals': rename this key"))
        if self.type == "conventional" and self.diagonals:
            raise faults((("diagonals",), "a conventional beam gives the bars of one face as 'bars': rename this key"))
        if self.cover and self.cover >= (self.diagonal_offset or self.depth / 2):
            raise faults((("cover",), "the bars lie inside the cover: reduce it, or increase 'diagonal_offset'"))
        for key, bars in (("hoops", self.hoops), ("face_bars", self.face_bars)):
            if bars and bars.spacing < 2 * bars.bar.diameter:
                raise faults(
                    ((key, "spacing"), "this leaves less than one diameter between the bars: increase the spacing")
                )
        return self

    @property
    def group(self) -> BarGroup | None:
        return self.diagonals or self.bars


class UndetailedBeams(ConcreteBeams):
    """For a method that does not use the bars."""

    needs_offset: ClassVar[bool] = False
