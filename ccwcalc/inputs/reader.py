"""Reads a project file section by section, and gathers every problem so that one run reports them all."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, TypeVar

from pydantic import ValidationError

from ccwcalc.errors import InputError, Problem, quoted
from ccwcalc.inputs.document import Document, KeyPath
from ccwcalc.inputs.fields import MISSING, exactly_one_of, located, unknown_keys
from ccwcalc.inputs.project import Calculation, Project
from ccwcalc.inputs.schema import Report
from ccwcalc.language.catalogue import ENGLISH
from ccwcalc.sheet.keys import key_in_words
from ccwcalc.sheet.text import Text, Words, plain

FORMAT = 1
# A wrong unit in a table is wrong in every row.
_MOST_PER_COLUMN = 3

T = TypeVar("T")


class Reader:
    def __init__(
        self,
        document: Document,
        known_keys: Iterable[str],
        calculation: Calculation,
        read_again: Callable[[Document], Project] | None = None,
        is_translated: bool = False,
    ) -> None:
        self._is_translated = is_translated
        self.read_again = read_again
        self.calculation = calculation
        self.document = document
        self.warnings = list(document.warnings)
        self._per_column: Counter[tuple[object, ...]] = Counter()
        self.sections: dict[str, Any] = {}
        self._problems = list(document.problems)
        strays = unknown_keys(document.data, ["format", *known_keys])
        self._misspelt = {stray.meant for stray in strays.values()}
        self._check_format()
        for key, stray in strays.items():
            self.problem((key,), stray.message)

    def _check_format(self) -> None:
        written = self.document.data.get("format")
        if written is None:
            self.problem(("format",), "this key is missing: start the file with 'format: 1'")
        elif written not in (str(FORMAT), f"{FORMAT}.0"):
            # The other keys mean nothing without it.
            found = quoted(written) if isinstance(written, str) else "this"
            message = f"{found} is not a known format. This version reads format {FORMAT}: check for a later version"
            raise InputError(self.document.problem(("format",), message))

    def _note(self, among: list[Problem], path: KeyPath, message: str, hint: str = "") -> None:
        if any(path[: len(unread)] == unread for unread in self.document.unread):
            return
        root = next((path[:n] for n in range(len(path)) if path[:n] in self.document.origins), None)
        if root == ("storeys",) and message in (MISSING, exactly_one_of(("mass", "weight"))):
            key = path[-1] if message == MISSING else "mass"
            advice = "add it beside 'file'" + ", or name a table of 'masses'" * (key == "mass")
            path, message = (*root, key), f"the table does not give this for every storey: {advice}"
            among.append(self.document.problem(path, message))
            return
        column = (id(among), root, *(key for key in path if isinstance(key, str)))
        self._per_column[column] += root is not None
        if self._per_column[column] <= _MOST_PER_COLUMN:
            problem = self.document.problem(path, message)
            among.append(replace(problem, message=f"{problem.message}. {hint}") if hint else problem)
        elif root and self._per_column[column] == _MOST_PER_COLUMN + 1:
            more = Text("the same holds for more of its values of '{column}'", column=key_in_words(str(column[-1])))
            among.append(self.document.problem(root, plain(more)))

    def problem(self, path: KeyPath, message: str) -> None:
        self._note(self._problems, path, message)

    def add(self, *problems: Problem) -> None:
        self._problems += problems

    def warn(self, path: KeyPath, message: Words, hint: str = "") -> None:
        """The verdict names the cause of a `cause_and_advice`. Only the terminal adds the `hint`."""
        self._note(self.warnings, path, message if isinstance(message, str) else plain(message), hint)

    def has(self, key: str) -> bool:
        return self.document.data.get(key) is not None

    def _validated(self, path: KeyPath, value: Any, validate: Callable[[Any], T]) -> T | None:
        try:
            return validate(value)
        except ValidationError as error:
            for below, message in located(error):
                self.problem((*path, *below), message)
        except ValueError as error:
            self.problem(path, str(error))
        return None

    def _require(self, key: str) -> bool:
        if not self.has(key) and key not in self._misspelt:
            self.problem((key,), MISSING)
        return self.has(key)

    def section(self, key: str, validate: Callable[[Any], T], required: bool = True) -> T | None:
        """None if the section has problems. One that may be left out is read as empty."""
        if required and not self._require(key):
            return None
        self.sections[key] = self._validated((key,), self.document.data[key] if self.has(key) else {}, validate)
        return self.sections[key]

    def optional(self, key: str, validate: Callable[[Any], T]) -> T | None:
        """None if the section is left out, or has problems."""
        return self.section(key, validate) if self.has(key) else None

    def items(self, key: str, validate: Callable[[Any], T], most: int) -> list[T | None]:
        """A list of sections, with None for each that has problems. An unusable list is [None]."""
        if not self._require(key):
            return [None]
        values = self.document.data[key]
        if not isinstance(values, list) or not values:
            self.problem((key,), "expected a list: start each item on its own line with '- '")
        elif len(values) > most:
            self.problem((key,), f"the list is longer than the limit of {most:,} items")
        else:
            self.sections[key] = [self._validated((key, n), value, validate) for n, value in enumerate(values)]
            return self.sections[key]
        return [None]

    @property
    def report(self) -> Report:
        """A template that is not translated is wholly in English, whatever the file asks for."""
        report: Report = self.sections.get("report") or Report()
        return report if self._is_translated else report.model_copy(update={"language": ENGLISH.tag})

    def project_fields(self) -> dict[str, Any]:
        """What every kind of `Project` is made from, once `read_title` has run."""
        return {
            "calculation": self.calculation,
            "read_again": self.read_again,
            "document": self.document,
            "info": self.sections.get("project"),
            "report": self.report,
            "warnings": tuple(self.warnings),
            "sections": self.sections,
        }

    def finish(self) -> None:
        if self._problems:
            raise InputError(*sorted(dict.fromkeys(self._problems), key=lambda problem: problem.line or 0))
