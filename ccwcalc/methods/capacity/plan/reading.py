"""The keys of `design` and `modal` that a core in plan gives by axis or by line, and their faults."""

from collections.abc import Iterator
from typing import Any

from ccwcalc.errors import suggest
from ccwcalc.inputs.building import checked_modal
from ccwcalc.inputs.document import KeyPath
from ccwcalc.inputs.fields import MISSING
from ccwcalc.inputs.reader import Reader
from ccwcalc.inputs.schema import Modal, ModalByAxis
from ccwcalc.methods.capacity.inputs import CapacityProject, DesignChoices
from ccwcalc.methods.capacity.plan.axes import AXES
from ccwcalc.methods.capacity.plan.step06_line_strengths import axes_with_beta, chosen_beta, lowest_beta, pulled_piers
from ccwcalc.methods.capacity.procedure.step06_yield_parameter import beta_outside
from ccwcalc.model.beams import BeamLine
from ccwcalc.model.core import Building
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.text import Text

Fault = tuple[KeyPath, str]
_SHEAR = ("design", "coupling_shear")


def read_modal_by_axis(reader: Reader, building: Building | None) -> dict[str, Modal | None]:
    """The engineer's own first modes. One that is given and has faults is None."""
    given = reader.section("modal", ModalByAxis.model_validate) if reader.has("modal") else None
    if given is None:
        return {"x": None} if reader.has("modal") else {}
    modes = {axis: getattr(given, axis) for axis in AXES}
    return {axis: checked_modal(reader, ("modal", axis), own, building) for axis, own in modes.items() if own}


def _names(line: BeamLine) -> list[str]:
    """By which `coupling_shear` may call it."""
    return list(dict.fromkeys(beam.name for beam in line.beams if beam and beam.name)) or [line.tag]


def _shear_faults(shears: Any, building: Building) -> Iterator[Fault]:
    known = list(dict.fromkeys(name for line in building.lines for name in _names(line)))
    if isinstance(shears, list):
        yield _SHEAR, f"in plan, give each line's shear by the name of one of its beams, as in {{{known[0]}: 5000 kN}}"
        return
    by_path = {(*_SHEAR, name): each for name, each in shears.items()} if isinstance(shears, dict) else {_SHEAR: shears}
    for path, shear in by_path.items():
        if shear < 0:
            yield path, "a line's strength cannot be negative"
    if not isinstance(shears, dict):
        return
    if unknown := [name for name in shears if name not in known]:
        yield from (((*_SHEAR, name), f"no beam has this name. {suggest(name, known)}") for name in unknown)
        return
    for line in building.lines:
        given = [name for name in _names(line) if name in shears]
        if not given:
            yield _SHEAR, f"the line between {line.piers[0]} and {line.piers[1]} has no shear: add '{_names(line)[0]}'"
        elif len(given) > 1:
            yield (*_SHEAR, given[1]), f"this beam is on the same line as {given[0]}: give one shear for the line"


def fitted_design(reader: Reader, design: DesignChoices, building: Building) -> DesignChoices | None:
    """With each line's shear under the line's tag. None if the keys do not fit the lines."""
    faults = [] if design.coupling_shear is None else list(_shear_faults(design.coupling_shear, building))
    if isinstance(design.beta, dict):
        coupled = {line.axis for line in building.lines}
        for axis in AXES:
            if axis in coupled and axis not in design.beta:
                faults.append((("design", "beta", axis), f"{MISSING}. Some lines of beams run along {axis}"))
            if axis in design.beta and axis not in coupled:
                reader.warn(
                    ("design", "beta", axis),
                    cause_and_advice(
                        Text("no line of beams runs along {axis}, so this is not used", axis=axis), Text("remove it")
                    ),
                )
    for fault in faults:
        reader.problem(*fault)
    if faults or not isinstance(shears := design.coupling_shear, dict):
        return None if faults else design
    by_tag = {line.tag: next(shears[name] for name in _names(line) if name in shears) for line in building.lines}
    return design.model_copy(update={"coupling_shear": by_tag})


def check_beta(reader: Reader, core: CapacityProject) -> None:
    """Eq. 3.9, along each axis."""
    for axis in axes_with_beta(core):
        is_by_axis = isinstance(core.design.beta, dict)
        path = ("design", "beta", axis) if is_by_axis else ("design", "beta")
        if not pulled_piers(core, axis):
            cause = f"the lines along {axis} cancel each other in every pier, so beta cannot set their strength"
            reader.problem(path, f"{cause}: give coupling_shear")
        elif message := beta_outside(chosen_beta(core, axis), lowest_beta(core, axis).value):
            reader.problem(path, message if is_by_axis else f"along {axis}, {message}")
