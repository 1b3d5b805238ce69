"""The two ways a job ends without a result: bad input (exit 2) and a failed run (exit 3)."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from difflib import get_close_matches

MAX_PROBLEMS_SHOWN = 50


@dataclass(frozen=True)
class Problem:
    """One fault in the input: where it is, its cause and what to do."""

    message: str
    file: str = ""
    line: int | None = None
    key: str = ""
    # What a package prints for a warning, if not the message: the same without the place in a table.
    printed: str = field(default="", compare=False, repr=False)

    def __str__(self) -> str:
        place = f"{self.file}, line {self.line}" if self.line else self.file
        return ": ".join(part for part in (place, self.key, self.message) if part)


class InputError(Exception):
    """The input cannot be used. Nothing was written."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        lines = [str(problem) for problem in self.problems[:MAX_PROBLEMS_SHOWN]]
        if len(self.problems) > MAX_PROBLEMS_SHOWN:
            lines.append(f"... and {len(self.problems) - MAX_PROBLEMS_SHOWN} more")
        return "\n".join(lines)


class ChangedError(InputError):
    """A package that fails its own verification cannot be signed."""


class BuildError(Exception):
    """The run itself failed. Any earlier package is as it was."""


def unexpected(error: Exception) -> str:
    return f"the run failed ({type(error).__name__}: {error}). Set CCWCALC_DEBUG=1 to see where"


def quoted(text: object) -> str:
    """Users' text for a message: short, on one line, with control characters spelt out."""
    whole = str(text)
    return repr(whole if len(whole) <= 60 else whole[:57] + "...")


def closest(word: str, choices: Iterable[str]) -> str | None:
    """The choice that the word may be a misspelling of."""
    by_lower = {choice.lower(): choice for choice in choices}
    typed = word[:60].lower()
    transposed = [choice for choice in by_lower if sorted(choice) == sorted(typed)]
    close = get_close_matches(typed, transposed or by_lower, n=1, cutoff=0.65)
    return by_lower[close[0]] if close else None


def suggest(word: str, choices: Iterable[str]) -> str:
    """'Did you mean ...?' when a choice is close to the word, else the list of choices."""
    offered = {choice.lower(): choice for choice in choices}.values()
    if (meant := closest(word, offered)) is not None:
        return f"Did you mean '{meant}'?"
    return f"Choose from: {', '.join(offered)}."
