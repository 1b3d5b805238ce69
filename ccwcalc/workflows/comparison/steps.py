"""The steps as a template calls them. Each takes the loaded project and returns a sheet."""

from functools import partial
from typing import NamedTuple

import numpy as np

from ccwcalc.inputs.project import step
from ccwcalc.methods.basis import reference_list
from ccwcalc.methods.comparable import Comparable
from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.tables import cell, comparison_block
from ccwcalc.sheet.text import Block, Text, Words, plain
from ccwcalc.sheet.verdict import named, worst_rows
from ccwcalc.units.kinds import FORCE, MOMENT, RATIO, Kind, System
from ccwcalc.workflows import registry
from ccwcalc.workflows.comparison.entries import Entry, Methods

__all__ = ["differences", "references", "side_by_side", "summary", "verdicts"]


class Compared(NamedTuple):
    field: str  # of `Comparable`
    title: str
    kind: Kind
    key: str  # in the results file


COMPARED = {
    "M": Compared("overturning_moment", "Overturning moment", MOMENT, "M_kNm"),
    "V": Compared("base_shear", "Base shear", FORCE, "V_kN"),
    "doc": Compared("degree_of_coupling", "Degree of coupling", RATIO, "degree_of_coupling"),
    "V_b": Compared("beam_shear", "Maximum shear in one beam", FORCE, "Vb_kN"),
}
_PIER_SHEAR = "Design shear of one pier"


@step
def told(methods: Methods, entry: Entry) -> Comparable:
    return entry.comparable()


@step
def column(methods: Methods, entry: Entry) -> Sheet:
    """One method's values, under the names that all share."""
    sheet = methods.sheet(entry.name)
    for name, compared in COMPARED.items():
        own = getattr(told(methods, entry), compared.field)
        sheet.found(name, np.max(own.value), compared.kind, compared.title, f"the {entry.name} method", inputs=[own])
    if own := told(methods, entry).pier_shear:
        sheet.found("V_pier", own.value, FORCE, _PIER_SHEAR, f"the {entry.name} method", inputs=[own])
    return sheet.finish()


def _with_pier_shear(table: Block, methods: Methods, system: System) -> Block:
    """Only some methods find it, so its row has words among its numbers."""
    shears = [column(methods, entry).symbols.get("V_pier") for entry in methods.entries]
    if not any(shears):
        return table
    (row,) = comparison_block("", [], [(_PIER_SHEAR, [each for each in shears if each])], system)["rows"]
    numbers = iter(row[3:])
    cells = [next(numbers) if each else cell("not calculated", system) for each in shears]
    return table | {"rows": [*table["rows"], [*row[:3], *cells]]}


def _without_origins(table: Block) -> Block:
    """Each value comes from a symbol of another package, which a note under the table could not lead to."""
    rows = [[{key: each[key] for key in each if key != "inputs"} for each in row] for row in table["rows"]]
    return table | {"rows": rows}


@step
def side_by_side(methods: Methods) -> Sheet:
    """Each method's forces on one core."""
    sheet = methods.sheet()
    rows = [
        (each.title, [column(methods, entry)[name] for entry in methods.entries]) for name, each in COMPARED.items()
    ]
    table = partial(comparison_block, "", [entry.title for entry in methods.entries], rows)
    sheet.add(lambda system: _without_origins(_with_pier_shear(table(system), methods, system)))
    return sheet.finish()


@step
def differences(methods: Methods) -> Sheet:
    """What each method's forces mean, and why the other methods are not here."""
    sheet, pairs = methods.sheet(), [(entry.title, told(methods, entry)) for entry in methods.entries]
    sheet.bullets(
        [
            Text(
                "{title:*} Hazard: {hazard}. Strength: {strength}. {meaning}",
                title=f"{title}.",
                hazard=each.hazard,
                strength=each.strength,
                meaning=each.meaning,
            )
            for title, each in pairs
        ]
    )
    if methods.left_out:
        reasons = (f"{name} ({reason})" for name, reason in methods.left_out.items())
        sheet.note(Text("**Left out:** {items}.", items="; ".join(reasons)))
    return sheet.finish()


def _failures(entry: Entry) -> str:
    return "; ".join(plain(named(row)) for row in worst_rows(registry.run(entry.project).results["checks"], "fail"))


def _own_checks(entry: Entry) -> Check:
    """A method that the file does not ask for is a second opinion, and can only warn."""
    outcome = registry.run(entry.project)
    failed, deciding = _failures(entry), any(not check.advisory for check in outcome.checks)
    excepted = f"The {entry.name} method passes only with exceptions that the engineer accepts."
    return Check(
        f"method_{entry.name}",
        f"The {entry.name} method's own checks",
        f"its package, from --template {entry.name}",
        holds=not failed if deciding else None,
        advisory=not (entry.is_asked_for and deciding),
        too_high=f"The {entry.name} method fails on {failed}. Its own package says what to change.",
        missing=f"The {entry.name} method could make no design check.",
        caution=excepted if outcome.shown_status == "accepted" else "",
    )


def _common_basis(methods: Methods) -> list[Check]:
    pairs = {told(methods, entry).pairs for entry in methods.entries} - {None}
    unlike = (
        "One method divides the mass among several pairs of walls, and another gives all of it to one pair. For a "
        "fair comparison, describe one pair with its own share of the mass."
    )
    alone = "Only one method applies, so there is nothing to compare it with."
    check = partial(Check, source="input", advisory=True, group="the basis of the comparison")
    return [
        check("same_mass", "One mass for all methods", holds=len(pairs) <= 1, too_high=unlike),
        check("several_methods", "Number of methods", holds=len(methods.entries) > 1, too_high=alone),
    ]


@step
def verdicts(methods: Methods) -> Sheet:
    """How the building fares under each method's own checks."""
    sheet = methods.sheet()
    rows: list[list[Words]] = []
    for entry in methods.entries:
        check = _own_checks(entry)
        sheet.check(check, show=False)
        unchecked = "NOT CHECKED: the method gives forces, but could make no design check"
        rows.append(
            [entry.title, unchecked if check.status == "not_checked" else registry.run(entry.project).first_words]
        )
    sheet.table("", ["Method", "Verdict"], rows, "lL")
    for check in _common_basis(methods):
        sheet.check(check, show=False)
    return sheet.finish()


@step
def references(methods: Methods) -> Sheet:
    return reference_list(methods, *(told(methods, entry).reference for entry in methods.entries))


def summary(methods: Methods) -> Sheet:
    """The whole comparison on one page."""
    return methods.calculation.run(methods).summary
