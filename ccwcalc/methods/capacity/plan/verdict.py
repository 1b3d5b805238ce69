"""The checks that decide the verdict of a core in plan."""

from ccwcalc.inputs.project import step
from ccwcalc.methods.capacity.code.chapter import code_checks
from ccwcalc.methods.capacity.extensions.every_storey import storey_limits
from ccwcalc.methods.capacity.extensions.tension_over_height import over_the_height
from ccwcalc.methods.capacity.inputs import CapacityProject
from ccwcalc.methods.capacity.plan.axes import AXES, DIRECTIONS
from ccwcalc.methods.capacity.plan.mechanism import cases_of
from ccwcalc.methods.capacity.plan.screening import stability, storey_stress
from ccwcalc.methods.capacity.plan.setback import hinge_check
from ccwcalc.methods.capacity.plan.whole_case import whole_case
from ccwcalc.methods.capacity.procedure.step15_beams.bars import beam_checks
from ccwcalc.sheet.checks import Check


def case_checks(core: CapacityProject, detailed: bool) -> list[Check]:
    """Tension yield, balance and ductility."""
    checks = (check for case in cases_of(core) if case.detailed == detailed for check in whole_case(core, case).checks)
    return sorted(checks, key=lambda check: check.id)


def base_checks(core: CapacityProject) -> list[Check]:
    """All that need only the mechanism at the base. They take arrays of designs."""
    sheets = [
        over_the_height(core),
        storey_limits(core),
        *(storey_stress(core, axis) for axis in AXES),
        *(stability(core, direction) for direction in DIRECTIONS),
    ]
    steps = [*case_checks(core, False), *beam_checks(core), *case_checks(core, True)]
    return [*steps, *(check for sheet in sheets for check in sheet.checks)]


def hinge_checks(core: CapacityProject) -> list[Check]:
    """They take arrays of designs, and solve a mechanism for each storey in which the core changes."""
    cases = cases_of(core) if core.building.changing_storeys else []
    return [check for case in cases for check in hinge_check(core, case).checks]


@step
def deciding_checks(core: CapacityProject) -> tuple[Check, ...]:
    of_the_code = (check for check in code_checks(core).checks if not check.advisory)
    return (*base_checks(core), *hinge_checks(core), *of_the_code)
