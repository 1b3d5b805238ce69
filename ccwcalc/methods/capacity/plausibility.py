"""The inputs of the 15 steps that a plan checker would question."""

from collections.abc import Iterator

from ccwcalc.codes.clause import ROUND_OFF
from ccwcalc.errors import Problem
from ccwcalc.language.numbers import format_as
from ccwcalc.methods.capacity.inputs import CONSTANTS, CapacityProject
from ccwcalc.methods.plausibility.building import building_warnings
from ccwcalc.methods.plausibility.constants import loosened_constants
from ccwcalc.methods.plausibility.demands import demand_warnings
from ccwcalc.methods.plausibility.hazard import spectrum_warnings
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.text import Text

# EN 1992-1-1, 9.6.2. A code's chapter has its own rule.
_MAX_STEEL_RATIO = 0.04


def _heavy_steel(core: CapacityProject) -> Iterator[Problem]:
    for index, pier in enumerate(core.building.piers):
        ratios = [section.steel_area / section.outline.area for section in pier.sections]
        if not core.code and (ratio := max(ratios)) > _MAX_STEEL_RATIO * (1 + ROUND_OFF):
            cause = Text(
                "the steel ratio in storey {storey} is {ratio}, above the usual maximum of {limit}",
                storey=str(ratios.index(ratio) + 1),
                ratio=format_as(float(ratio), ".3g"),
                limit=format_as(_MAX_STEEL_RATIO, "g"),
            )
            message = cause_and_advice(cause, Text("thicken the pier, or use less steel"))
            yield core.document.problem(("piers", index, "reinforcement"), message)


def input_warnings(core: CapacityProject) -> Iterator[Problem]:
    yield from loosened_constants(core, CONSTANTS, section=())
    yield from building_warnings(core, core.building)
    yield from _heavy_steel(core)
    yield from spectrum_warnings(core, core.spectrum)
    yield from demand_warnings(core, core.building, core.demands)
