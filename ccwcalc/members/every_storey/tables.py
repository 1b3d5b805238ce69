"""Utilisations at a glance: by member, and by range of storeys."""

from collections.abc import Mapping, Sequence
from itertools import product
from math import isfinite

from ccwcalc.language.storeys import storeys_heading
from ccwcalc.members.every_storey.design import WallDesign
from ccwcalc.members.every_storey.judging import JudgedRule
from ccwcalc.members.every_storey.results import member_name
from ccwcalc.members.every_storey.utilisation import Governing, of_rules, unchecked_places, worst
from ccwcalc.members.every_storey.working import Subject
from ccwcalc.sheet.checks import utilisation_text
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.text import Text, Words, bold, joined

NOT_CHECKED = Text("not checked")
_DOES_NOT_APPLY = "–"


def utilisation_words(found: Governing) -> Words:
    """Bold if it is above 1."""
    if not isfinite(found.utilisation):
        return bold(Text("no strength"))
    text = utilisation_text(found.utilisation, passed=found.utilisation <= 1)
    return bold(text) if found.utilisation > 1 else text


def utilisation_cell(found: Governing | None, is_incomplete: bool) -> Words:
    if found is None:
        return NOT_CHECKED if is_incomplete else _DOES_NOT_APPLY
    return joined(utilisation_words(found), "*" * is_incomplete, between="")


def worst_in(by_place: Mapping[tuple[int, int], Governing], member: int, storeys: range) -> Governing | None:
    return worst(by_place[member, storey] for storey in storeys if (member, storey) in by_place)


def subject_table(design: WallDesign, subject: Subject, rules: Sequence[JudgedRule]) -> Sheet:
    """Each member's maximum utilisation in each range. It is empty if no rule could be checked."""
    sheet, deciding = design.members.new_sheet(""), [rule for rule in rules if not rule.advisory] or rules
    by_place, unchecked = of_rules(design, deciding), unchecked_places(deciding)
    if not by_place:
        return sheet.finish()
    rows: list[list[Words]] = []
    with_cases = {member for member, _ in (*by_place, *unchecked)}
    for group in filter(with_cases.intersection, subject.groups or [[member] for member in sorted(with_cases)]):
        cells = []
        for storeys in design.ranges:
            places = list(product(group, storeys))
            found = worst(by_place[place] for place in places if place in by_place)
            cells.append(utilisation_cell(found, not unchecked.isdisjoint(places)))
        names = ", ".join(member_name(design, subject.table, member) for member in group)
        rows.append([names or Text("All"), *cells])
    caption = joined(
        Text("{subject}: maximum utilisation.", subject=subject.title),
        Text("An asterisk (*) marks a range of storeys in which some rules are not checked.") if unchecked else "",
    )
    header: list[Words] = [
        Text("Beams") if subject.table == "beams" else Text("Pier"),
        *map(storeys_heading, design.ranges),
    ]
    sheet.table(caption, header, rows, ("L" if subject.groups else "l") + "r" * len(design.ranges))
    return sheet.finish()
