"""The method as the registry calls it."""

from dataclasses import replace
from inspect import signature
from types import ModuleType
from typing import TYPE_CHECKING, Annotated, Any

from ccwcalc.codes.forces_form import ForcesForm
from ccwcalc.codes.inputs import CODES, CodeUnits, Demands, Ductility
from ccwcalc.codes.tbdy.edition2018.basis_form import DesignBasisForm
from ccwcalc.files.columns import Columns
from ccwcalc.inputs.exceptions import Acceptance
from ccwcalc.inputs.fields import Length, choice
from ccwcalc.inputs.project import step
from ccwcalc.inputs.schema import Flag
from ccwcalc.methods.base import Method, Outcome
from ccwcalc.methods.capacity import steps
from ccwcalc.methods.capacity.code.chapter import wall_design
from ccwcalc.methods.capacity.design_space.search_limits import SearchLimits
from ccwcalc.methods.capacity.inputs import CONSTANTS, Cantilever, CapacityProject, DesignChoices
from ccwcalc.methods.capacity.plan import summary as summary_in_plan
from ccwcalc.methods.capacity.plan.results import results as results_in_plan
from ccwcalc.methods.capacity.plausibility import input_warnings
from ccwcalc.methods.capacity.procedure.cases import CASES, DESIGN_CASES
from ccwcalc.methods.capacity.procedure.step15_beams.schedule import detailed_beams
from ccwcalc.methods.capacity.procedure.whole_case import whole_case
from ccwcalc.methods.capacity.reading import read as read
from ccwcalc.methods.capacity.report import summary
from ccwcalc.methods.capacity.report.results import results
from ccwcalc.methods.capacity.report.schedule_rows import schedule_csv
from ccwcalc.model.core import Building
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.text import Text, joined, plain

if TYPE_CHECKING:
    from ccwcalc.members.every_storey.beams.schedule import ScheduledBeam

TITLE = plain(Text("Coupled core wall: capacity and ductility"))
NOTICE = plain(
    Text(
        "This is preliminary design by the procedure of Vuran (2014). It must be followed by a nonlinear performance "
        "evaluation."
    )
)
_IN_PLAN = plain(
    joined(
        NOTICE, Text("The thesis does not cover piers that are arranged in plan. Torsion of the core is not checked.")
    )
)


def inputs(core: CapacityProject) -> dict[str, Any]:
    return core.sections | {"assumptions": CONSTANTS.values(core)}


def sheets(core: CapacityProject) -> list[Sheet]:
    shown = (getattr(steps, name) for name in steps.__all__)
    return [each(core, "+x") if "direction" in signature(each).parameters else each(core) for each in shown]


def other_cases(core: CapacityProject) -> list[Sheet]:
    """In a row, the sheets of Steps 14 and 15 hold only the symbols of +x."""
    if not core.is_a_row:
        return []
    cases = DESIGN_CASES if core.has_given_beam_bars else CASES
    return [whole_case(core, case) for case in cases]


def _long_tables(core: CapacityProject) -> dict[str, Columns]:
    from ccwcalc.members.every_storey.all_rows import workbook_tables

    design = wall_design(core)
    return workbook_tables(design) if design else {}


@step
def run(core: CapacityProject) -> Outcome:
    page: ModuleType
    if core.is_a_row:
        notice, page, own = NOTICE, summary, results(core)
    else:
        notice, page, own = _IN_PLAN, summary_in_plan, results_in_plan(core)
    outcome = page.findings(core).outcome(
        title=TITLE, notice=notice, headline=page.headline(core), governing=page.governing(core), results=own
    )
    return replace(
        outcome, attachments=lambda: {"beam-schedule.csv": schedule_csv(core)}, long_tables=lambda: _long_tables(core)
    )


def to_draw(core: CapacityProject) -> tuple[Building, list["ScheduledBeam"]]:
    from ccwcalc.members.every_storey.beams.schedule import beam_schedule, scheduled_beams

    if core.has_steel_beams:
        return core.building, []
    if (design := wall_design(core)) and not design.is_estimate:
        return core.building, beam_schedule(design)
    return core.building, [beam for detailing in detailed_beams(core) for beam in scheduled_beams(detailing)]


METHOD = Method(
    name="capacity",
    forms={
        "design": DesignChoices,
        "assumptions": CONSTANTS.section,
        "cantilever": Flag | Cantilever,
        "critical_height": Length,
        "code": Annotated[str, choice(*CODES)],
        "code_units": CodeUnits,
        "ductility": Ductility,
        "design_basis": DesignBasisForm,
        "demands": Demands,
        "forces": ForcesForm,
        "accept": list[Acceptance],
        "search": SearchLimits,
    },
    needs_row=False,
    read=read,
    input_warnings=input_warnings,
    run=run,
    sheets=sheets,
    other_cases=other_cases,
    inputs=inputs,
    wall_design=wall_design,
    to_draw=to_draw,
    figures="ccwcalc.methods.capacity.figures",
)
