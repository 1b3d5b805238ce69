"""The verdict names the cause of each warning on the input, whatever punctuation a name or a place has."""

from ccwcalc.errors import Problem
from ccwcalc.language.catalogue import using
from ccwcalc.language.phrase import worded
from ccwcalc.sheet.causes import at_place, cause_and_advice, cause_of
from ccwcalc.sheet.text import Text
from ccwcalc.sheet.verdict import judge
from tests.forces.tables import OWN, read
from tests.helpers import load, project


def test_a_message_keeps_its_cause_behind_a_place():
    message = at_place("f.csv", cause_and_advice("St. Mary: east is in tension", "check the sign"))
    assert message == "f.csv: St. Mary: east is in tension: check the sign"
    assert cause_of(message) == "f.csv: St. Mary: east is in tension"
    assert cause_of("one part: all of it") == "one part: all of it"


def test_both_parts_follow_the_language_of_the_page():
    message = cause_and_advice(Text("Materials"), Text("Materials"))
    with using("tr"):
        assert (worded(message), worded(cause_of(message))) == ("Malzemeler: Malzemeler", "Malzemeler")


def test_a_warning_on_a_table_of_forces_names_more_than_the_file():
    found = read(OWN + "".join(f"W1,1,{end},G1,-900,0,0,0,0\n" for end in ("bottom", "top")))
    words = judge("PASS", [], of_the_input=map(Problem, found.warnings)).words
    assert words.startswith("PASS with 1 warning: f.csv: for 'W1', the pier is mostly in tension. ")


def test_a_warning_on_heavy_steel_has_both_parts():
    changes = {"piers.0.reinforcement.ratio": 0.045, "design.beta": 0}
    (warning,) = load(project(changes)).warnings
    cause = "the steel ratio in storey 1 is 0.045, above the usual maximum of 0.04"
    assert (warning.message, cause_of(warning.printed)) == (f"{cause}: thicken the pier, or use less steel", cause)
