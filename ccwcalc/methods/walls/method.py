"""The method as the registry calls it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any

from ccwcalc.codes.forces_form import ForcesForm
from ccwcalc.codes.inputs import CODES, CodeUnits, Ductility
from ccwcalc.codes.page import GROUP
from ccwcalc.codes.tbdy.edition2018.basis_form import DesignBasisForm
from ccwcalc.errors import Problem
from ccwcalc.inputs.exceptions import Acceptance, check_exceptions
from ccwcalc.inputs.fields import Length, choice
from ccwcalc.inputs.project import step
from ccwcalc.inputs.reader import Reader
from ccwcalc.members.every_storey.all_rows import workbook_tables
from ccwcalc.members.every_storey.basis import changed_defaults
from ccwcalc.members.every_storey.beams.schedule import beam_schedule
from ccwcalc.members.every_storey.coverage import gaps
from ccwcalc.members.every_storey.overview import governing_forces, headline
from ccwcalc.members.every_storey.results import wall_results
from ccwcalc.members.walls.steel_schedule import base_bars
from ccwcalc.methods.base import Method, Outcome, verdict_sentence
from ccwcalc.methods.findings import Findings
from ccwcalc.methods.plausibility.building import building_warnings
from ccwcalc.methods.storey_design import on_one_page
from ccwcalc.methods.walls import steps
from ccwcalc.methods.walls.design import edition, wall_design
from ccwcalc.methods.walls.inputs import WallsProject, read_project
from ccwcalc.model.piers import Pier
from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.text import Text, joined, plain

TITLE = plain(Text("Structural walls and coupling beams"))
NOTICE = plain(
    Text(
        "This package checks the members for factored forces from the engineer's own model. "
        "It does not check that analysis, drift, torsion, diaphragms or foundations."
    )
)
NOT_CHECKED = (
    plain(Text("the analysis that gave the forces")),
    plain(Text("combinations of forces, or of their signs, that the table of forces does not give")),
    plain(Text("drift")),
    plain(Text("torsion")),
    plain(Text("diaphragms")),
    plain(Text("foundations")),
    plain(Text("the laps and cut-offs on the drawings")),
)


@step
def sheets(walls: WallsProject) -> list[Sheet]:
    return [getattr(steps, name)(walls) for name in steps.__all__]


def _checks(walls: WallsProject) -> tuple[Check, ...]:
    """Those against forces come first. As a group, the rules that pass are not listed on a terminal."""
    checks = (
        replace(check, group=GROUP) if check.passed else check for sheet in sheets(walls) for check in sheet.checks
    )
    return tuple(sorted(checks, key=lambda check: (check.advisory, not check.subject)))


def read(reader: Reader) -> WallsProject:
    walls = read_project(reader)
    if walls.accepted:
        check_exceptions(reader, walls.accepted, _checks(walls))
        reader.finish()
    return walls


def input_warnings(walls: WallsProject) -> Iterator[Problem]:
    return building_warnings(walls, walls.building)


def inputs(walls: WallsProject) -> dict[str, Any]:
    return dict(walls.sections)


def _pier_results(pier: Pier) -> dict[str, Any]:
    areas = {"Ac_m2": float(pier.base.area), "As_m2": float(pier.sections[0].steel_area)}
    return {"name": pier.name, **areas, "bars": base_bars(pier)}


@step
def run(walls: WallsProject) -> Outcome:
    checks, design = _checks(walls), wall_design(walls)
    other_rules = Text("the rules of {code} that are not listed in this package", code=walls.code)
    findings = Findings(
        project=walls,
        checks=checks,
        not_checked=(*NOT_CHECKED, *design.code.not_checked, other_rules),
        changed_defaults=changed_defaults(design),
        sentence=joined(verdict_sentence(checks, judges_core=False), *(gap.message for gap in gaps(design).checks)),
        code=edition(walls).title,
    )
    governing = governing_forces(design)
    outcome = on_one_page(findings, governing).outcome(
        title=TITLE,
        notice=NOTICE,
        headline=list(headline(design)),
        governing=governing,
        results={"piers": [*map(_pier_results, walls.building.piers)], "walls": wall_results(design)},
    )
    return replace(outcome, stage=plain(Text("Member design")), long_tables=lambda: workbook_tables(design))


METHOD = Method(
    name="walls",
    forms={
        "code": Annotated[str, choice(*CODES)],
        "code_units": CodeUnits,
        "ductility": Ductility,
        "design_basis": DesignBasisForm,
        "critical_height": Length,
        "forces": ForcesForm,
        "accept": list[Acceptance],
    },
    needs_row=False,
    read=read,
    input_warnings=input_warnings,
    run=run,
    sheets=sheets,
    inputs=inputs,
    wall_design=wall_design,
    to_draw=lambda walls: (walls.building, beam_schedule(wall_design(walls))),
    figures="ccwcalc.methods.walls.figures",
)
