"""From the sections of a project file to the checked building, with the checks that span sections."""

from dataclasses import replace
from math import nan

import numpy as np
from pydantic import TypeAdapter, ValidationError

from ccwcalc.errors import InputError
from ccwcalc.inputs import schema
from ccwcalc.inputs.beam_lines import read_beam_forms, read_row_lines
from ccwcalc.inputs.document import KeyPath
from ccwcalc.inputs.fields import located
from ccwcalc.inputs.piers import read_piers
from ccwcalc.inputs.plan_forms import LayoutForm
from ccwcalc.inputs.plan_layout import lines_in_plan
from ccwcalc.inputs.plausible import warn_if_unusual
from ccwcalc.inputs.reader import Reader
from ccwcalc.inputs.row_layout import placed_lines, placed_piers, row_tags
from ccwcalc.inputs.storeys import read_storeys
from ccwcalc.language.numbers import format_quantity
from ccwcalc.model.beams import BeamLine
from ccwcalc.model.core import Building, Materials, PierLayout
from ccwcalc.model.row import NotARow
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.text import Text
from ccwcalc.units import kinds

KEYS = ("project", "report", "materials", "layout", "storeys", "piers", "coupling_beams")


def read_materials(reader: Reader, without: tuple[str, ...] = ()) -> Materials | None:
    materials = reader.section("materials", schema.relaxed(schema.MaterialsForm, without).model_validate)
    if materials:
        warn_if_unusual(reader, ("materials", "fck"), materials.fck, kinds.STRESS, 15, 150)
        warn_if_unusual(reader, ("materials", "fyk"), materials.fyk, kinds.STRESS, 200, 900)
        warn_if_unusual(reader, ("materials", "Ec"), materials.Ec, kinds.STRESS, 10_000, 70_000)
    return materials.as_model(Materials) if materials else None


def read_layout(reader: Reader) -> PierLayout:
    """Raises InputError, since the piers and beams mean nothing without it."""
    written = reader.document.data.get("layout") or "row"
    try:
        return TypeAdapter(LayoutForm).validate_python(written)
    except ValidationError as error:
        raise InputError(*(reader.document.problem(("layout",), message) for _, message in located(error))) from None


def _as_a_row(reader: Reader, building: Building | None) -> Building:
    """A core in plan, for a method that needs a row. Raises InputError before the method's own keys are read."""
    if building is None:
        reader.finish()
    assert building
    try:
        row = building.row
    except NotARow as reason:
        cause = f"the {reader.calculation.name} template needs the piers in a row along x, but {reason}"
        raise InputError(reader.document.problem(("layout",), f"{cause}: use the capacity template")) from None
    lines = tuple(replace(line, tag=tag) for line, tag in zip(row.lines, row_tags(len(row.lines)), strict=True))
    return replace(building, piers=row.piers, lines=lines, layout="row")


def read_building(reader: Reader, without: tuple[str, ...] = (), materials: Materials | None = None) -> Building | None:
    """None if the file has problems, which the reader then holds.

    `without` names what the method does not need: "reinforcement", "gravity", "mass", "fyk" or "diagonal_offset".
    The file may then leave it out, and the model holds NaN or None in its place.
    Steel beams are refused unless it names "concrete_beams". With "coupling_beams", a plan may have no beams.
    With "one_concrete", a pier may have a concrete of its own. `materials` stands in for those of the file.
    """
    layout = read_layout(reader)
    materials, stack = materials or read_materials(reader, without), read_storeys(reader, without)
    names, piers = read_piers(reader, stack, materials.fck if materials else nan, without, layout)
    lines: tuple[BeamLine, ...] | None = None
    has_no_beams = layout == "plan" and "coupling_beams" in without and not reader.has("coupling_beams")
    if has_no_beams:
        reader.sections["layout"] = layout
        lines = ()
    elif layout == "plan":
        reader.sections["layout"] = layout
        items = read_beam_forms(reader, without, layout)
        lines = lines_in_plan(reader, piers, items, stack) if piers and stack else None
    elif (by_line := read_row_lines(reader, stack, names, without)) and piers and stack:
        piers = list(placed_piers(piers, by_line))
        lines = placed_lines(piers, by_line, stack.storeys)
    building = None
    if materials and stack and piers and (lines or has_no_beams):
        scheduled = isinstance(reader.document.data.get("coupling_beams"), list)
        building = Building(materials, stack.storeys, tuple(piers), lines or (), stack.basements, scheduled, layout)
    return _as_a_row(reader, building) if layout == "plan" and reader.calculation.needs_row else building


def read_modal(reader: Reader, building: Building | None) -> schema.Modal | None:
    """The engineer's own first mode, if the file gives one."""
    modal = reader.section("modal", schema.Modal.model_validate) if reader.has("modal") else None
    return checked_modal(reader, ("modal",), modal, building)


def checked_modal(
    reader: Reader, place: KeyPath, modal: schema.Modal | None, building: Building | None
) -> schema.Modal | None:
    if modal is None or building is None:
        return modal
    warn_if_unusual(reader, (*place, "period"), modal.period, kinds.TIME, 0.05, 20)
    if modal.mode_shape is None:
        # The first mode of a wall carries nearly all of Σ m z.
        static = float(building.masses @ building.levels)
        if not 0.6 <= (modal.overturning_mass or 0) / static <= 1.2:
            expected = format_quantity(static, kinds.MASS_MOMENT)
            message = cause_and_advice(
                Text("this is usually near the storeys' sum of mass times height, {expected}", expected=expected),
                Text("check both"),
            )
            reader.warn((*place, "overturning_mass"), message)
        return modal
    shape, path = np.array(modal.mode_shape), (*place, "mode_shape")
    if len(shape) != len(building.storeys):
        counts = f"{len(shape)} values for {len(building.storeys)} storeys"
        reader.problem(path, f"{counts}: give one for each floor, from the lowest up, without the base")
    elif shape[-1] == 0 or abs(shape[0]) > abs(shape[-1]):
        reader.problem(path, "the roof moves less than the lowest floor: list the floors from the base up")
    elif (shape * np.sign(shape[-1])).min() < -0.05 * np.abs(shape).max():
        reader.problem(path, "the shape changes sign, so it is not the first mode: give that of this direction")
    else:
        return modal
    return None
