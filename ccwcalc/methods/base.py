"""What a method offers, and the outcome of its run."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic

from ccwcalc.errors import Problem
from ccwcalc.files.columns import Columns
from ccwcalc.inputs.project import AnyProject, Project
from ccwcalc.inputs.reader import Reader
from ccwcalc.language.catalogue import ENGLISH, using
from ccwcalc.methods.comparable import Comparable
from ccwcalc.methods.running import Rerun
from ccwcalc.sheet.checks import Check, Status, label_of
from ccwcalc.sheet.expr import Symbol
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.text import Plural, Text, Words, joined, plain
from ccwcalc.sheet.verdict import Colour, is_note, verdict_of

if TYPE_CHECKING:
    from ccwcalc.members.every_storey.beams.schedule import ScheduledBeam
    from ccwcalc.members.every_storey.design import WallDesign
    from ccwcalc.model.core import Building

RESULTS_FORMAT = 1
with using(ENGLISH):
    PRELIMINARY = plain(Text("Preliminary design"))


@dataclass(frozen=True)
class Outcome:
    """A method's answer. The cover and the summary page come from this, whatever the template shows."""

    title: str
    notice: str
    # The sentence that follows `first_words`.
    verdict: str
    checks: tuple[Check, ...]
    remedies: tuple[Words, ...]
    headline: tuple[Words, ...]
    summary: Sheet
    results: dict[str, Any]
    # How far the design has come, for the foot of every sheet.
    stage: str = PRELIMINARY
    # More files for the package, by name.
    attachments: Callable[[], dict[str, bytes]] = dict
    # More sheets for its workbook, by name. They are too long for the results file.
    long_tables: Callable[[], Mapping[str, Columns]] = dict

    @property
    def status(self) -> str:
        return self.results["status"]

    @property
    def shown_status(self) -> Status:
        return shown_status(self.checks)

    @property
    def label(self) -> str:
        return label_of(self.results)

    @property
    def colour(self) -> Colour:
        return verdict_of(self.results).colour

    @property
    def first_words(self) -> str:
        return verdict_of(self.results).words


def _own_source(project: Project, symbol: Symbol) -> str:
    return symbol.source


@dataclass(frozen=True, eq=False, kw_only=True)
class Method(Generic[AnyProject]):
    """All that a method, or a workflow with a template, offers. Its `method.py` declares one as `METHOD`."""

    # As in `--template`.
    name: str
    # Its own keys in the project file, each with the form that reads it.
    forms: Mapping[str, Any] = field(default_factory=dict)
    # If so, any other core is refused as bad input, and `read` gets the piers from left to right.
    needs_row: bool
    read: Callable[[Reader], AnyProject]
    run: Callable[[AnyProject], Outcome]
    # Every sheet that its standard template shows.
    sheets: Callable[[AnyProject], list[Sheet]]
    # What the project file means, with the constants that it leaves out.
    inputs: Callable[[AnyProject], dict[str, Any]]
    # The name of the module with its figures, which is too slow to import for a check.
    figures: str
    # The inputs that it can calculate with, but that a plan checker would question.
    input_warnings: Callable[[AnyProject], Iterable[Problem]] = lambda _: ()
    # Sheets with the values of other directions, which `explain` must find and `sheets` does not hold.
    other_cases: Callable[[AnyProject], list[Sheet]] = lambda _: []
    comparable: Callable[[AnyProject], Comparable] | None = None
    rerun: Rerun | None = None
    # Its design of every storey, for a project that has one.
    wall_design: "Callable[[AnyProject], WallDesign | None]" = lambda _: None
    # The building and its beams' bars, for a method whose package has drawings.
    to_draw: "Callable[[AnyProject], tuple[Building, list[ScheduledBeam]]] | None" = None
    # How its package cites a value, for a method that takes values from another.
    source_of: Callable[[AnyProject, Symbol], str] = _own_source

    def overview(self, project: AnyProject) -> dict[str, Any]:
        """What a loaded project shows in a notebook. It draws, so it is imported only then."""
        from ccwcalc.methods.overview import overview

        return overview(project, is_slow=self.rerun is not None)


def verdict(checks: tuple[Check, ...]) -> str:
    return "fail" if any(check.status == "fail" for check in checks) else "pass"


def shown_status(checks: tuple[Check, ...]) -> Status:
    """The verdict as people are shown it: one that rests on an exception is never shown as a pass."""
    found = {check.status for check in checks}
    return "fail" if "fail" in found else "accepted" if "accepted" in found else "pass"


def _outcome_sentence(checks: Sequence[Check], judges_core: bool) -> Text:
    statuses = [check.status for check in checks if not check.advisory]
    count, failed, accepted = len(statuses), statuses.count("fail"), statuses.count("accepted")
    if failed and accepted:
        return Plural(
            "The core fails {failed} of its {all} design checks, with {count} exception that the engineer accepts.",
            "The core fails {failed} of its {all} design checks, with {count} exceptions that the engineer accepts.",
            accepted,
            failed=str(failed),
            all=str(count),
        )
    if accepted:
        return Plural(
            "The core passes {passed} of its {all} design checks, with {count} exception that the engineer accepts.",
            "The core passes {passed} of its {all} design checks, with {count} exceptions that the engineer accepts.",
            accepted,
            passed=str(count - accepted),
            all=str(count),
        )
    if failed and judges_core:
        return Text("The core fails {failed} of its {all} design checks.", failed=str(failed), all=str(count))
    if failed:
        return Text("The design fails {failed} of its {all} design checks.", failed=str(failed), all=str(count))
    is_partial = any(check.status == "not_checked" and not is_note(check.id, check.status) for check in checks)
    if is_partial and judges_core:
        return Plural(
            "The core passes the one design check that could be made.",
            "The core passes the {count} design checks that could be made.",
            count,
        )
    if is_partial:
        return Plural(
            "The design passes the one design check that could be made.",
            "The design passes the {count} design checks that could be made.",
            count,
        )
    if judges_core:
        return Plural("The core passes its one design check.", "The core passes all {count} design checks.", count)
    return Plural("The design passes its one design check.", "The design passes all {count} design checks.", count)


def verdict_sentence(checks: Sequence[Check], judges_core: bool = True) -> Words:
    """What follows the verdict's first words. A method that leaves the piers unchecked does not judge the core."""
    has_notes = any(check.status == "warning" and is_note(check.id, check.status) for check in checks)
    notes = Text("See the notes on the range of validity.") if has_notes else ""
    return joined(_outcome_sentence(checks, judges_core), notes)
