"""The comparison as the registry calls it."""

from typing import Any

from ccwcalc.inputs.project import step
from ccwcalc.methods.base import Method, Outcome
from ccwcalc.methods.capacity.inputs import CapacityProject
from ccwcalc.methods.capacity.report.summary import code_title
from ccwcalc.methods.findings import Findings, values
from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.text import Plural, Text, Words, equations, joined
from ccwcalc.workflows import registry
from ccwcalc.workflows.comparison import steps
from ccwcalc.workflows.comparison.entries import Entry, Methods, read

TITLE = "Coupled wall: comparison of methods"
NOTICE = (
    "This package compares preliminary designs, and shows no working. The package of each method has its equations, "
    "assumptions and checks."
)
_NOT_CHECKED = (
    "agreement between the methods, which answer different questions",
    "the items that each method's own package lists as not checked",
)


def inputs(methods: Methods) -> dict[str, Any]:
    return methods.sections | {
        key: value for entry in methods.entries for key, value in registry.inputs(entry.project).items()
    }


def sheets(methods: Methods) -> list[Sheet]:
    """Every sheet that the standard template shows, and each method's column."""
    shown = (steps.side_by_side, steps.differences, steps.verdicts, steps.references)
    return [*(steps.column(methods, entry) for entry in methods.entries), *(each(methods) for each in shown)]


def _line(methods: Methods, entry: Entry) -> Words:
    return Text(
        "{title}: {values}", title=entry.title, values=equations(*steps.column(methods, entry).symbols.values())
    )


def _governing(methods: Methods) -> Sheet:
    sheet = methods.sheet()
    sheet.include(steps.side_by_side(methods))
    sheet.heading("Why they differ")
    sheet.include(steps.differences(methods))
    sheet.heading("Each method's verdict")
    sheet.include(steps.verdicts(methods))
    return sheet.finish()


def _sentence(methods: Methods) -> Words:
    """Names every method, whether or not it decides the verdict."""
    count, own = len(methods.entries), dict(zip(methods.entries, steps.verdicts(methods).checks, strict=False))
    groups = {
        "Passes": [entry for entry, check in own.items() if check.passed and not check.caution],
        "Passes with exceptions": [entry for entry, check in own.items() if check.passed and check.caution],
        "Fails": [entry for entry, check in own.items() if check.status == "fail"],
        "Fails, as a second opinion only": [
            entry for entry, check in own.items() if check.status == "warning" and not check.passed
        ],
        "Not checked": [entry for entry, check in own.items() if check.status == "not_checked"],
    }
    said = [f"{words}: {', '.join(entry.name for entry in group)}." for words, group in groups.items() if group]
    return joined(Plural("{count} method applies.", "{count} methods apply.", count), *said)


def _reservations(entry: Entry) -> list[Check]:
    """A method that made no design check is one omission, which the comparison's own check reports."""
    checks = registry.run(entry.project).checks
    statuses = ("warning", "not_checked") if any(not check.advisory for check in checks) else ("warning",)
    return [check for check in checks if check.status in statuses]


def _results(methods: Methods, entry: Entry) -> dict[str, Any]:
    told = steps.told(methods, entry)
    keys = {each.key: name for name, each in steps.COMPARED.items()} | {"V_pier_kN": "V_pier"}
    numbers = values(steps.column(methods, entry), keys)
    return numbers | {"hazard": told.hazard, "strength": told.strength, "status": registry.run(entry.project).status}


@step
def run(methods: Methods) -> Outcome:
    changed = [
        f"{entry.title}: {change}"
        for entry in methods.entries
        for change in registry.run(entry.project).results["changed_defaults"]
    ]
    findings = Findings(
        project=methods,
        checks=steps.verdicts(methods).checks,
        listed=(),
        not_checked=_NOT_CHECKED,
        changed_defaults=changed,
        sentence=_sentence(methods),
        code=next(
            (code_title(entry.project) for entry in methods.entries if isinstance(entry.project, CapacityProject)), ""
        ),
        inherited={entry.name: _reservations(entry) for entry in methods.entries},
    )
    compared = {entry.name: _results(methods, entry) for entry in methods.entries}
    left_out = [f"Left out: {name}, as {reason}" for name, reason in methods.left_out.items()]
    return findings.outcome(
        title=TITLE,
        notice=NOTICE,
        headline=[*(_line(methods, entry) for entry in methods.entries), *left_out],
        governing=_governing(methods),
        results={methods.method: {"methods": compared, "left_out": list(methods.left_out)}},
    )


METHOD = Method(
    name="compare",
    needs_row=True,
    read=read,
    run=run,
    sheets=sheets,
    inputs=inputs,
    figures="ccwcalc.workflows.comparison.figures",
)
