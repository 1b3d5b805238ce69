"""A file as people really save it means the same as a clean one."""

import pytest

from ccwcalc.inputs.meaning import changed_inputs
from ccwcalc.workflows import registry
from tests.helpers import FLAGSHIP, load, project

TEXT = FLAGSHIP.read_text(encoding="utf-8")
FORMS = {
    "BOM and CRLF": TEXT.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16": TEXT.encode("utf-16"),
    "CR": TEXT.replace("\n", "\r"),
    "no-break spaces": TEXT.replace("  fck: 50 MPa", "\xa0\xa0fck:\xa050\xa0MPa"),
    "decimal comma": TEXT.replace("span: 2.5 m", "span: 2,5 m").replace("beta: 0.5", "beta: 0,5"),
    "letter case": TEXT.replace("diagonal ", "Diagonal ").replace("50 MPa", "50 mpa").replace("type: ch", "type: Ch"),
    "other words": TEXT.replace("centreline", "centerline").replace("level: MCE", "level: DD-1"),
    "quoted date": TEXT.replace("2026-12-25", '"2026-12-25"'),
    "dotted date": TEXT.replace("2026-12-25", "25.12.2026"),
    "US date": TEXT.replace("2026-12-25", "12/25/2026"),
    "date in words": TEXT.replace("2026-12-25", "25 Dec 2026"),
    "document markers": f"---\n{TEXT}...\n",
    "merge key": TEXT.replace(
        "- {count: 10, height: 4 m, mass: 1276 t, thickness: 0.75",
        "- &s {count: 10, height: 4 m, mass: 1276 t, thickness: 0.75",
    ).replace("{count: 10, height: 4 m, mass: 1276 t, thickness: 0.45", "{<<: *s, thickness: 0.45"),
}


@pytest.mark.parametrize("name", FORMS)
def test_the_same_meaning(name):
    assert FORMS[name] != TEXT
    assert list(changed_inputs(registry.inputs(load(TEXT)), registry.inputs(load(FORMS[name])), "SI")) == []


def test_text_stays_as_typed():
    info = load(
        TEXT.replace("EX-001", "007").replace("revision: A", "revision: 1.10").replace("CW12, 30 storeys\n", "No\n")
    ).info
    assert (info.number, info.revision, info.name) == ("007", "1.10", "No")


def test_a_name_cut_short_by_a_comment_and_an_unlikely_value_are_warned_of():
    assert [each.key for each in load(TEXT.replace("name: CW12,", "name: Tower #2,")).warnings] == ["project.name"]
    assert [each.key for each in load(project({"storeys.0.height": "40 m"})).warnings] == ["storeys.0.height"]
    assert load(TEXT).warnings == ()


def test_a_reason_cut_short_by_a_comment_is_warned_of():
    accepted = "\naccept:\n  - check: ductility\n    reason: Agreed with the reviewer in RFI #12\n"
    assert [each.key for each in load(TEXT + accepted).warnings] == ["accept.0.reason"]


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"storeys.1.shapes.W2.unit": "ft"}, "storeys.1.shapes.W2"),
        ({"spectrum": {"level": "MCE", "code": "TBDY2018", "SDS": 15.7, "SD1": 9.4}}, "spectrum"),
        ({"piers.0.reinforcement": {"unit": "mm", "bars": [[99, 99, 26]]}}, "piers.0.reinforcement.bars"),
    ],
)
def test_values_that_smell_of_a_slip_are_warned_of(changes, key):
    assert [each.key for each in load(project(changes, "unequal-piers")).warnings] == [key]
