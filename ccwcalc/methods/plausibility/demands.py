"""Forces from the engineer's own model that statics rules out, or that are too small for the building."""

from collections.abc import Iterator

from ccwcalc.codes.inputs import Demands
from ccwcalc.errors import Problem
from ccwcalc.inputs.project import Project
from ccwcalc.language.numbers import format_quantity
from ccwcalc.model.core import Building
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.text import Text
from ccwcalc.units.kinds import FORCE, LENGTH, MOMENT
from ccwcalc.units.table import GRAVITY

# Half of the 1 % that ASCE 7 sets as the minimum base shear.
_MIN_SEISMIC_SHEAR_OVER_WEIGHT = 0.005
# In Pa. It acts on the core's own width, which is far less than the building's.
_MIN_WIND_PRESSURE = 100
# Higher modes lower the resultant, but not this far.
_MIN_RESULTANT_OVER_HEIGHT = 0.2


def demand_warnings(project: Project, building: Building, demands: Demands) -> Iterator[Problem]:
    height, piers, system = float(building.levels[-1]), building.piers, project.report.units
    width = max(pier.base.top for pier in piers) - min(pier.base.bottom for pier in piers)
    minimum_shears = {
        "wind": _MIN_WIND_PRESSURE * width * height,
        "seismic": _MIN_SEISMIC_SHEAR_OVER_WEIGHT * GRAVITY * float(building.masses.sum()),
    }
    for case, actions in demands.cases.items():
        moment, shear = actions.overturning, actions.pier_shear
        floors = (
            ("pier_shear", shear, minimum_shears[case] / len(piers), FORCE),
            ("overturning", moment, minimum_shears[case] * _MIN_RESULTANT_OVER_HEIGHT * height, MOMENT),
        )
        for key, given, minimum, kind in floors:
            if given and given < minimum:
                typed, expected = (format_quantity(each, kind, system) for each in (given, minimum))
                message = cause_and_advice(
                    Text("{typed} is too small for this building", typed=typed),
                    Text("check the unit, because more than {expected} is expected", expected=expected),
                )
                yield project.document.problem(("demands", case, key), message)
        # No pier has more than the largest shear, so the resultant lies at this height or above it.
        if moment and shear and (resultant := moment / (len(piers) * shear)) > height:
            found, roof = (format_quantity(each, LENGTH, system) for each in (resultant, height))
            message = cause_and_advice(
                Text("the moment and the pier shear put the resultant above the roof"),
                Text(
                    "it is {found} above the base, and the roof is at {roof}. Check both values", found=found, roof=roof
                ),
            )
            yield project.document.problem(("demands", case), message)
