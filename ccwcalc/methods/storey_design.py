"""What the templates that design every storey share: their keys, the design, and its parts in order."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil
from typing import TYPE_CHECKING, Any, NamedTuple

from pydantic import TypeAdapter

from ccwcalc.codes.inputs import CodeUnits, Ductility, ductility_fault, read_code, units_fault, unused_design_values
from ccwcalc.codes.members import Members
from ccwcalc.codes.standard import Code
from ccwcalc.inputs.fields import Length
from ccwcalc.inputs.reader import Reader
from ccwcalc.members.every_storey.design import WallDesign
from ccwcalc.members.materials import material_limits
from ccwcalc.methods.findings import Findings
from ccwcalc.model.core import Building
from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.report import governing_checks
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.text import Block, plain, plain_runs

if TYPE_CHECKING:
    from ccwcalc.codes.forces_form import ForcesForm
    from ccwcalc.inputs.forces.reading import ModelForces


# The summary page has room for this many lines of a table, and these many letters fit on a line of each kind.
_LINES = {"A4": 53, "Letter": 49}
_IN_A_TITLE, _IN_A_PARAGRAPH = 48, 125
_MIN_ROWS = 12
_NOTE_ON_KINDS = 1.5
_SAID_BY = {"boundary_hoops": "boundary_hoop_spacing", "wall_zone_ratio": "boundary_maximum_steel"}


class Designed(NamedTuple):
    materials: Sheet  # the code's limits on them
    design: WallDesign


def read_code_keys(reader: Reader, building: Building | None, required: bool) -> dict[str, Any]:
    """`code`, `code_units`, `ductility` and `critical_height`, each under its key. One that is left out is None."""
    code = reader.section("code", read_code) if required or reader.has("code") else None
    is_settled = code or not (required or reader.has("code"))
    units: Any = reader.optional("code_units", TypeAdapter(CodeUnits).validate_python)
    ductility = reader.optional("ductility", TypeAdapter(Ductility).validate_python)
    if is_settled and units and (fault := units_fault(code, units)):
        reader.problem(("code_units",), fault)
    if is_settled and ductility and (fault := ductility_fault(code)):
        reader.problem(("ductility",), fault)
    if code and isinstance(forces := reader.document.data.get("forces"), dict):
        for path, fault in unused_design_values(code, forces):
            reader.problem(path, fault)
    height = reader.optional("critical_height", TypeAdapter(Length).validate_python)
    if height and building and height > building.levels[-1] * (1 + 1e-9):
        reader.problem(("critical_height",), "this is above the roof: check the unit")
    return {"code": code, "code_units": units, "ductility": ductility, "critical_height": height}


def designed(
    code: Code, as_specified: Members, forces: "ModelForces[ForcesForm]", critical_height: float | None
) -> Designed:
    """A strength outside the code's range fails its check, and relaxes no other rule."""
    materials, members = material_limits(code, as_specified)
    design = WallDesign(
        code=code,
        members=members,
        forces=forces.piers,
        beam_forces=forces.beams,
        values=forces.form,
        given_critical_height=critical_height,
    )
    return Designed(materials, design)


def _lines(block: Block) -> float:
    """About how much room a block of the summary takes."""
    if block["type"] == "list":
        return sum(_lines(each) - 0.3 for item in block["items"] for each in item)
    return 0.6 + 0.9 * ceil(len(plain_runs(block["runs"])) / _IN_A_PARAGRAPH)


def _without_repeats(checks: Sequence[Check]) -> list[Check]:
    """A rule that passes is left out if others say the same. `boundary_hoops` may also be a minimum of its own."""
    ids = {check.id for check in checks}
    return [
        check
        for check in checks
        if not (check.status == "pass" and check.upper is not None and _SAID_BY.get(check.id) in ids)
    ]


def on_one_page(findings: Findings, governing: Sheet) -> Findings:
    """With the worst row of each check on the summary. Where those do not fit, some that pass are left out."""
    prose = replace(findings, listed=()).summary(governing).blocks()
    room = _LINES[findings.project.report.paper] - sum(map(_lines, prose)) - _NOTE_ON_KINDS
    checks = _without_repeats(findings.checks)
    listed = governing_checks(checks, len(checks))
    for rows in range(len(listed), _MIN_ROWS - 1, -1):
        listed = governing_checks(checks, rows)
        titles = (plain(check.full_title, findings.project.report.units) for check in listed)
        if sum(0.2 + 0.8 * ceil(len(title) / _IN_A_TITLE) for title in titles) <= room:
            break
    return replace(findings, listed=listed)
