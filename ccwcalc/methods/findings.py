"""What a method found, and the parts of the summary page and of the results file that all methods share."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from ccwcalc.inputs.project import Project
from ccwcalc.language.catalogue import ENGLISH, using
from ccwcalc.methods.base import RESULTS_FORMAT, Outcome, shown_status, verdict, verdict_sentence
from ccwcalc.sheet.checks import STATUS_LABELS, Check, json_number
from ccwcalc.sheet.report import checks_table, distinct
from ccwcalc.sheet.sheet import Sheet, SheetBuilder, Style, paragraph_block
from ccwcalc.sheet.text import Block, Plural, Text, Words, bold, joined, plain
from ccwcalc.sheet.verdict import Verdict, input_warning, is_note, judge
from ccwcalc.units.kinds import System

# Both are amber, but the style "warning" would put its own word before the verdict's first words.
TONES: dict[str, Style] = {"green": "pass", "amber": "accepted", "red": "fail"}


def values(sheet: Sheet, keys: Mapping[str, str]) -> dict[str, Any]:
    """Keys of the results file, each with the value of the symbol that it names; None if there is none."""
    return {key: json_number(sheet.symbols.get(name)) for key, name in keys.items()}


def _of_screening(listed: Sequence[Check]) -> Iterator[Words]:
    if any(check.advisory and not check.group for check in listed):
        yield Text("“Screening” rows can only warn.")


@dataclass(frozen=True, kw_only=True)
class Findings:
    project: Project
    checks: tuple[Check, ...]
    # Phrases in lower case, such as "wind".
    not_checked: Sequence[Words]
    changed_defaults: Sequence[Words]
    # The checks that the summary page lists, if not all of them. Each needs its working in the package.
    listed: Sequence[Check] | None = None
    # Follows the messages of the checks that fail.
    advice: Callable[[], Words] = str
    # In place of "The core passes all 4 design checks."
    sentence: Words = ""
    # In place of "PASS", for a package that judges no design.
    label: str = ""
    # The title of the building code that the project names.
    code: str = ""
    # The checks of the methods that this one rests on, by method. Their warnings and omissions count here too.
    inherited: Mapping[str, Sequence[Check]] = field(default_factory=dict)

    @property
    def _own_label(self) -> str:
        return self.label if shown_status(self.checks) == "pass" else ""

    @property
    def verdict(self) -> str:
        return plain(self.sentence or verdict_sentence(self.checks))

    def judged(self) -> Verdict:
        """In the language that is in use."""
        label, warnings = self._own_label or STATUS_LABELS[shown_status(self.checks)], self.project.warnings
        return judge(label, self.checks, of_the_input=warnings, of_other_methods=self.inherited, code=self.code)

    def _messages(self, status: str, notes: bool = False) -> list[Words]:
        def among(checks: Sequence[Check]) -> list[Check]:
            named = (check for check in checks if check.status == status and not check.is_exceeded)
            return [check for check in named if is_note(check.id, status) == notes]

        inherited = (
            Text("By the {method} method: {message}", method=method, message=check.message)
            for method, checks in self.inherited.items()
            for check in among(checks)
            if check.advisory or check.caution
        )
        return distinct([*(check.message for check in among(self.checks)), *(() if notes else inherited)])

    def remedies(self) -> list[Words]:
        """What to change, for a design that fails."""
        return distinct([*self._messages("fail"), self.advice()]) if verdict(self.checks) == "fail" else []

    def _opening(self, system: System) -> Block:
        colour, words = self.judged()
        return paragraph_block(
            joined(bold(joined(words, ".", between="")), self.verdict, *self.remedies()), TONES[colour], system
        )

    def summary(self, governing: Sheet) -> Sheet:
        """The verdict, each check, the method's `governing` values, warnings, omissions and changed defaults."""
        sheet = self.project.sheet()
        sheet.add(self._opening)
        if listed := self.checks if self.listed is None else self.listed:
            sheet.add(partial(checks_table, "", listed, True))
            if notes := [*self._of_unlisted(listed), *_of_screening(listed)]:
                sheet.note(joined(*notes))
        for entry in governing.entries:
            sheet.add(entry)
        self._reservations(sheet)
        return sheet.finish()

    def _of_unlisted(self, listed: Sequence[Check]) -> Iterator[Words]:
        left_out = sum(not check.advisory for check in self.checks) - sum(not check.advisory for check in listed)
        if not left_out:
            return
        yield Plural(
            "Each row is the governing check of its type. The calculation has {count} more design check.",
            "Each row is the governing check of its type. The calculation has {count} more design checks.",
            left_out,
        )
        topics = {check.topic for check in listed}
        unlisted = [check for check in self.checks if check.topic not in topics and check.status == "pass"]
        if unlisted := [check for check in unlisted if not check.advisory and check.utilisation is not None]:
            yield Text(
                "Other types of check pass and are not listed. Their maximum utilisation is {utilisation}.",
                utilisation=max(unlisted, key=lambda check: check.utilisation or 0).utilisation_text(),
            )

    def _title_of(self, topic: str) -> Words:
        return next((check.title for check in self.checks if topic in (check.id, check.topic)), topic)

    def _exception(self, topic: str, reason: str) -> Words:
        rows = [check for check in self.checks if topic in (check.id, check.topic) and check.status == "accepted"]
        if not rows:
            return Text("The exception for “{check}” has no effect here.", check=self._title_of(topic))
        titles = joined(*distinct(check.full_title for check in rows), between="; ")
        return Text("{checks:*} Reason: {reason}", checks=joined(titles, ".", between=""), reason=reason)

    def _reservations(self, sheet: SheetBuilder) -> None:
        if self.project.accepted:
            sheet.heading(Text("Exceptions accepted by the engineer"))
            sheet.bullets([self._exception(*each) for each in self.project.accepted.items()])
        of_inputs = [input_warning(problem) for problem in self.project.warnings]
        if warnings := [*self._messages("warning"), *of_inputs]:
            sheet.heading(Text("Warnings"))
            sheet.bullets(warnings)
        if notes := self._messages("warning", notes=True):
            sheet.heading(Text("Notes on the range of validity"))
            sheet.note(joined(*notes))
        sheet.heading(Text("Not checked"))
        listed = Text("This package does not check: {items}.", items=joined(*self.not_checked, between="; "))
        missing = [*self._messages("not_checked"), *self._messages("not_checked", notes=True)]
        sheet.note(joined(listed, *missing))
        sheet.heading(Text("Changed defaults"))
        if self.changed_defaults:
            sheet.bullets(self.changed_defaults)
        else:
            sheet.note(Text("None."))

    @using(ENGLISH)
    def results(self, own: Mapping[str, Any]) -> dict[str, Any]:
        """The results file, which is always in English: the method's `own` keys, between those that all have."""
        system = self.project.report.units
        first = {
            "format": RESULTS_FORMAT,
            "status": verdict(self.checks),
            **({"label": self._own_label} if self._own_label else {}),
            "verdict": self.judged()._asdict(),
            "method": self.project.method,
        }
        last = {
            "checks": [check.record(system) for check in self.checks],
            "not_checked": [plain(each, system) for each in self.not_checked],
            "changed_defaults": [plain(change, system) for change in self.changed_defaults],
        }
        # A method may pass on the results of another, whose verdict must not stand for its own.
        return first | {key: value for key, value in own.items() if key not in first | last} | last

    def outcome(
        self, *, title: Words, notice: Words, headline: Sequence[Words], governing: Sheet, results: Mapping[str, Any]
    ) -> Outcome:
        """`headline` is a few lines for the terminal."""
        return Outcome(
            title=plain(title),
            notice=plain(notice),
            verdict=self.verdict,
            checks=self.checks,
            remedies=tuple(self.remedies()),
            headline=tuple(headline),
            summary=self.summary(governing),
            results=self.results(results),
        )
