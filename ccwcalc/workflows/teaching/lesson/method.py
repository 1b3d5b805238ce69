"""The method as the registry calls it: the capacity method, with what the lesson adds."""

from dataclasses import replace

from ccwcalc.errors import InputError
from ccwcalc.inputs.project import step
from ccwcalc.inputs.reader import Reader
from ccwcalc.methods.base import Method, Outcome
from ccwcalc.methods.capacity import method as capacity
from ccwcalc.methods.capacity.inputs import CapacityProject
from ccwcalc.methods.capacity.plausibility import input_warnings
from ccwcalc.sheet.checks import json_number
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.text import Text, plain
from ccwcalc.workflows.teaching.lesson import steps

TITLE = plain(Text("Coupled core wall: a lesson in 15 steps"))
NOTICE = plain(
    Text(
        "This is a lesson on the preliminary design procedure of Vuran (2014). "
        "For a submittal, build the capacity template."
    )
)
_RESULTS = (
    (steps.point_by_hand, {"N_by_hand_kN": "N_h", "M_by_hand_kNm": "M_h", "N_exact_kN": "N_ex", "M_exact_kNm": "M_ex"}),
    (steps.without_coupling, {"M_uncoupled_kNm": "M_un", "coupling_gain": "r_c"}),
)


def _refuse_more_piers(reader: Reader, count: int) -> None:
    if count > 2:
        message = f"the lesson and its exercises are for two piers, and this core has {count}"
        advice = "use the capacity template for it, or start from 'ccwcalc new DIR --example classroom'"
        raise InputError(reader.document.problem(("piers",), f"{message}: {advice}"))


def read(reader: Reader) -> CapacityProject:
    listed = reader.document.data.get("piers")
    # First, so that nobody mends other faults in a file that will be refused anyway.
    _refuse_more_piers(reader, len(listed) if isinstance(listed, list) else 0)
    core = capacity.read(reader)
    _refuse_more_piers(reader, len(core.piers))
    return core


def sheets(core: CapacityProject) -> list[Sheet]:
    return [*capacity.sheets(core), *(getattr(steps, name)(core) for name in steps.__all__)]


@step
def run(core: CapacityProject) -> Outcome:
    outcome = capacity.run(core)
    added = {key: json_number(part(core)[name]) for part, keys in _RESULTS for key, name in keys.items()}
    return replace(outcome, title=TITLE, notice=NOTICE, results=outcome.results | {"classroom": added})


METHOD = Method(
    name="classroom",
    needs_row=True,
    read=read,
    input_warnings=input_warnings,
    run=run,
    sheets=sheets,
    other_cases=capacity.other_cases,
    inputs=capacity.inputs,
    figures="ccwcalc.workflows.teaching.lesson.figures",
)
