"""The case that governs each pier and each line of beams, for the opening page and the terminal."""

from collections.abc import Iterator

from ccwcalc.language.numbers import format_percent
from ccwcalc.members.every_storey.cases import NONE
from ccwcalc.members.every_storey.design import WallDesign
from ccwcalc.members.every_storey.judging import worked
from ccwcalc.members.every_storey.results import TABLES, member_name
from ccwcalc.members.every_storey.tables import utilisation_cell, utilisation_words, worst_in
from ccwcalc.members.every_storey.utilisation import (
    Governing,
    deciding_rules,
    of_rules,
    rules_of,
    unchecked_places,
    worst,
)
from ccwcalc.members.every_storey.working import Table
from ccwcalc.sheet.expr import Quantity
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.text import Text, Words, joined
from ccwcalc.units.kinds import STEEL_AREA

TITLES: dict[Table, Text] = {
    "bending": Text("Bending"),
    "shear": Text("Shear"),
    "boundary": Text("Boundary elements"),
    "reinforcement": Text("Reinforcement"),
    "beams": Text("Coupling beams"),
}


def where(found: Governing) -> Words:
    case = found.case
    combination = "" if case.combination == NONE else case.combinations[case.combination]
    return joined(Text("storey {storey}", storey=str(case.storey + 1)), combination, between=", ")


def _cell(found: Governing | None, is_incomplete: bool) -> Words:
    value = utilisation_cell(found, is_incomplete)
    return Text("{utilisation} ({where})", utilisation=value, where=where(found)) if found else value


def _of_members(design: WallDesign, table: Table, count: int) -> list[tuple[Governing | None, bool]]:
    """For each member, the case that governs, and whether some of its rules are not checked."""
    rules = deciding_rules(design, table)
    by_place, incomplete = of_rules(design, rules), {member for member, _ in unchecked_places(rules)}
    return [(worst_in(by_place, member, design.members.storeys), member in incomplete) for member in range(count)]


def _beside_bending(design: WallDesign) -> Iterator[Words]:
    """The rules that are printed with bending but are not in its column, so that a failure there is seen too."""
    shown = deciding_rules(design, "bending")
    for rule in rules_of(design, "bending"):
        if not rule.advisory and rule not in shown and (found := worst(of_rules(design, [rule]).values())):
            yield Text(
                "The values for bending do not include the check “{rule}”. Its maximum utilisation is {utilisation}.",
                rule=rule.title,
                utilisation=utilisation_words(found),
            )


def governing_tables(design: WallDesign) -> Sheet:
    """For each member, its maximum utilisation, with the storey and the combination."""
    sheet, piers, lines = design.members.new_sheet(""), design.building.piers, design.building.lines
    tables = [table for table in TABLES if table != "beams" and rules_of(design, table)]
    columns = [_of_members(design, table, len(piers)) for table in tables]
    rows = [[pier.name, *(_cell(*column[number]) for column in columns)] for number, pier in enumerate(piers)]
    caption = Text("Maximum utilisation of each pier, with the storey and the combination that govern.")
    sheet.table(caption, [Text("Pier"), *(TITLES[table] for table in tables)], rows, "l" + "L" * len(tables))
    if others := list(_beside_bending(design)):
        sheet.note(joined(*others))
    if lines and rules_of(design, "beams"):
        columns.append(_of_members(design, "beams", len(lines)))
        rows = [
            [
                member_name(design, "beams", number) or Text("All"),
                _cell(found, is_incomplete),
                found.rule.title if found else "",
            ]
            for number, (found, is_incomplete) in enumerate(columns[-1])
        ]
        header = [Text("Beams"), Text("Utilisation"), Text("Rule")]
        sheet.table(Text("Maximum utilisation of each line of beams."), header, rows, "lLL")
    if any(found and is_incomplete for column in columns for found, is_incomplete in column):
        sheet.note(Text("An asterisk (*) marks a member for which some of these rules are not checked."))
    return sheet.finish()


def governing_forces(design: WallDesign) -> Sheet:
    """For the summary: the forces that govern bending, and the steel that resists them. Its checks give the shears."""
    sheet = design.members.new_sheet("")
    found = worst(of_rules(design, deciding_rules(design, "bending")).values())
    if found is None:
        return sheet.finish()
    case = found.case
    lines = worked(design, found.rule.subject, case).sheet.finish()
    section = design.building.piers[case.member].sections[case.storey]
    steel_area = float(section.steel_area)
    sheet.heading(Text("Governing forces and steel"))
    sheet.note(
        Text(
            "These forces govern bending ({place}): the axial compression is {N}, $M_x$ is {M_x} and $M_y$ is {M_y}. "
            "The pier has {area} of vertical steel in this storey, which is {ratio} of its area.",
            place=case.place,
            N=lines["N_u"],
            M_x=lines["M_u,x"],
            M_y=lines["M_u,y"],
            area=Quantity(steel_area, STEEL_AREA),
            ratio=format_percent(steel_area / section.outline.area, 2),
        )
    )
    return sheet.finish()


def headline(design: WallDesign) -> Iterator[Words]:
    """One line for each table of the results."""
    for table in TABLES:
        if found := worst(of_rules(design, deciding_rules(design, table)).values()):
            yield Text(
                "{table:*}: maximum utilisation {utilisation}. {rule} ({place}).",
                table=TITLES[table],
                utilisation=utilisation_words(found),
                rule=found.rule.title,
                place=found.case.place,
            )
