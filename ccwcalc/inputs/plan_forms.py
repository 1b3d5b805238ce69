"""The forms of `layout: plan`, in which piers and beams are given where they stand. See docs/engineer/plan.md."""

from math import dist
from typing import Annotated, Any, ClassVar, Self

import numpy as np
from pydantic import Field, PlainValidator, model_validator

from ccwcalc.inputs.beam_forms import ConcreteBeams, UndetailedBeams
from ccwcalc.inputs.fields import FileSection, Length, LengthUnit, Listed, Strength, choice, faults, pick_form
from ccwcalc.inputs.ranges import StoreyRange, Storeys
from ccwcalc.inputs.schema import MAX_STOREYS, PierSection
from ccwcalc.inputs.shapes import Ends, LegsForm, PolygonForm
from ccwcalc.inputs.steel_beams import ReplaceableBeamsForm, SteelBeamsForm
from ccwcalc.model.beams import Axis
from ccwcalc.model.core import PierLayout

LayoutForm = Annotated[PierLayout, choice("row", "plan")]
HAS_NO_PLACE = (
    "with 'layout: plan' a pier cannot be a channel or a rectangle: give the pier as legs, a polygon or a dxf outline"
)
_SHORTEST, _LONGEST = 0.05, 100.0


def _read_placed_shape(data: Any) -> Any:
    if isinstance(data, dict) and str(data.get("type")).strip().lower() in ("channel", "rectangle"):
        raise faults((("type",), HAS_NO_PLACE))
    return pick_form(data, "type", {"legs": LegsForm, "polygon": PolygonForm}).model_validate(data)


PlacedShapeForm = Annotated[LegsForm | PolygonForm, PlainValidator(_read_placed_shape)]


class PierRange(FileSection):
    """What a pier has of its own in some storeys, in place of its `shape` and of the storeys' values."""

    storeys: Storeys = StoreyRange()
    shape: PlacedShapeForm | None = None
    thickness: Length | None = None
    """Of the legs that give none."""
    fck: Strength | None = None


class PierInPlan(PierSection):
    """A pier of `layout: plan`. It starts at the base, and may stop below the roof."""

    misplaced = {}

    shape: PlacedShapeForm
    storeys: Storeys = StoreyRange()
    ranges: Annotated[list[PierRange], Field(max_length=MAX_STOREYS)] = []

    @model_validator(mode="after")
    def _starts_at_the_base(self) -> Self:
        if self.storeys.first != 1:
            raise faults((("storeys",), f"a pier starts at the base: write 1-{self.storeys.last or 'top'}"))
        return self

    def meaning(self) -> dict[str, Any]:
        storeys = None if self.storeys == StoreyRange() else self.storeys
        return super().meaning() | {"storeys": storeys, "ranges": self.ranges or None}


class LineForm(Ends):
    """The centreline of a beam's clear span, from the face of one pier to the face of another."""

    unit: LengthUnit

    @model_validator(mode="after")
    def _is_a_span(self) -> Self:
        length = dist(*self.ends(self.unit))
        if not _SHORTEST <= length <= _LONGEST:
            raise ValueError(f"a beam cannot be {length:g} m long: check its points and the unit")
        return self

    def meaning(self) -> dict[str, Any]:
        return {"ends": Listed((np.round(sorted(self.ends(self.unit)), 9) + 0.0).tolist(), "points")}


class BeamInPlan(FileSection):
    """Its `line` takes the place of a row's `span` and `between`."""

    misplaced = {
        "span": "with 'layout: plan' the span is the length of the beam's 'line': give that, and remove this key",
        "between": "with 'layout: plan' a beam joins the piers at the ends of its 'line': remove this key",
    }
    replaced_by = {"span": "line", "between": "line"}
    span: ClassVar[Any] = None
    between: ClassVar[Any] = None

    line: LineForm
    axis: Annotated[Axis, choice("x", "y")] | None = None


class ConcreteBeamsInPlan(BeamInPlan, ConcreteBeams):
    pass


class UndetailedBeamsInPlan(BeamInPlan, UndetailedBeams):
    pass


class SteelBeamsInPlan(BeamInPlan, SteelBeamsForm):
    pass


class ReplaceableBeamsInPlan(BeamInPlan, ReplaceableBeamsForm):
    pass


BeamsInPlan = ConcreteBeamsInPlan | SteelBeamsInPlan | ReplaceableBeamsInPlan
IN_PLAN: dict[Any, Any] = {
    ConcreteBeams: ConcreteBeamsInPlan,
    UndetailedBeams: UndetailedBeamsInPlan,
    SteelBeamsForm: SteelBeamsInPlan,
    ReplaceableBeamsForm: ReplaceableBeamsInPlan,
}
