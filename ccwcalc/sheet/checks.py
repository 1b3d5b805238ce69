"""A demand set against its limits."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import reduce
from itertools import pairwise
from typing import Any, Literal, NamedTuple

import numpy as np

from ccwcalc.language.catalogue import ENGLISH, using
from ccwcalc.language.numbers import DIGITS, digits_apart, format_fixed
from ccwcalc.language.references import reference_words
from ccwcalc.sheet.expr import Quantity, Symbol
from ccwcalc.sheet.text import Block, Text, Words, joined, plain, runs_of
from ccwcalc.sheet.typeset import Math, Printer, operator, row
from ccwcalc.units.kinds import System

Status = Literal["pass", "fail", "warning", "accepted", "not_checked"]

_STATUS_WORDS = {
    "pass": Text("PASS"),
    "fail": Text("FAIL"),
    "warning": Text("WARNING"),
    "accepted": Text("ACCEPTED"),
    "not_checked": Text("NOT CHECKED"),
}
with using(ENGLISH):
    STATUS_LABELS = {status: plain(words) for status, words in _STATUS_WORDS.items()}


def json_number(quantity: Quantity | None) -> Any:
    """A value in the SI unit of its kind, unrounded; None where it does not exist."""
    if quantity is None:
        return None
    values = np.asarray(quantity.value / quantity.kind.factor("SI"))
    return np.where(np.isfinite(values), values, np.array(None)).tolist()


def utilisations(smaller: Any, larger: Any) -> Any:
    """Of rows in which one value must not exceed the other. Every row that fails ranks above every row that passes.

    A plain ratio would not do that where `larger` is zero or negative. A value that does not exist gives NaN.
    """
    with np.errstate(all="ignore"):
        ratios = np.where(larger > 0, smaller / larger, np.where(smaller <= larger, 0, np.inf))
    return np.where(np.isfinite(smaller) & np.isfinite(larger), ratios, np.nan)


class ByRow(NamedTuple):
    """A rule in every row of its table. The utilisation is NaN where the rule does not apply."""

    members: Sequence[Sequence[str]]  # the tags of each row's piers or lines of beams
    runs: Sequence[range]
    utilisation: Any
    title: Words  # with no place


@dataclass(frozen=True)
class Check:
    """A design check fails the design. An advisory one can only warn.

    Without a `demand`, `holds` is the outcome, and None means that it could not be checked.
    `too_low`, `too_high` and `missing` say what each bad outcome means, and what to do about it.
    """

    id: str
    title: Words
    source: str
    demand: Symbol | None = None
    lower: Quantity | None = None
    upper: Quantity | None = None
    holds: bool | None = None
    advisory: bool = False
    direction: str = ""
    pier: str = ""
    # Minor checks that are named together, and listed on a terminal only if they do not pass.
    group: str = ""
    too_low: Words = ""
    too_high: Words = ""
    missing: Words = ""
    # Turns a pass into a warning with these words.
    caution: Words = ""
    # The engineer's, for accepting a failure. A value that does not exist cannot be accepted.
    reason: str = ""
    # The range of storeys for which it is the governing case, as in "1–10".
    storeys: str = ""
    # Tells apart the parts of a chapter that use one id.
    subject: str = ""
    # Whether another range of storeys has the same outcome at a higher utilisation. Summaries name only that one.
    is_exceeded: bool = False
    # For the governing row of a table: all its rows, from which bars can be chosen.
    by_row: ByRow | None = field(default=None, compare=False, repr=False)

    @property
    def topic(self) -> str:
        """The same id as designed and as detailed."""
        return self.id.removesuffix("_as_detailed")

    @property
    def key(self) -> str:
        parts = ("check", self.id, self.direction, self.pier, self.subject, self.storeys)
        return ":".join(part for part in parts if part)

    @property
    def full_title(self) -> Words:
        return joined(self.title, signed(self.direction), between=", ")

    @property
    def compared(self) -> list[Symbol]:
        """Its demand, and those of its limits that are not bare numbers."""
        return [each for each in (self.demand, self.lower, self.upper) if isinstance(each, Symbol)]

    @property
    def _chain(self) -> list[Quantity]:
        return [each for each in (self.lower, self.demand, self.upper) if each is not None]

    @property
    def passed(self) -> Any:
        """For each design. A value that is not finite never passes."""
        passed: Any = self.demand is not None or bool(self.holds)
        for less, more in pairwise(self._chain if self.demand else []):
            passed = passed & (less.value <= more.value) & np.isfinite(less.value) & np.isfinite(more.value)
        return passed

    @property
    def has_values(self) -> Any:
        """For each design, whether the demand and its limits exist."""
        if self.demand is None:
            return self.holds is not None
        return reduce(np.logical_and, (np.isfinite(each.value) for each in self._chain))

    @property
    def status(self) -> Status:
        if self.passed:
            return "warning" if self.caution else "pass"
        if not self.advisory:
            return "accepted" if self.reason and self.has_values else "fail"
        return "warning" if self.has_values else "not_checked"

    @property
    def _lower_governs(self) -> bool:
        if self.lower is None or self.upper is None or self.demand is None:
            return self.upper is None
        demand = self.demand.value
        return bool(demand <= 0 or self.lower.value / demand > demand / self.upper.value)

    @property
    def limit(self) -> Quantity | None:
        """The limit that governs."""
        return self.lower if self._lower_governs else self.upper

    @property
    def utilisation(self) -> float | None:
        """Above 1 when the check does not pass."""
        if self.demand is None or self.limit is None or not self.has_values:
            return None
        above, below = (self.limit, self.demand) if self._lower_governs else (self.demand, self.limit)
        return float(above.value / below.value) if below.value > 0 and above.value >= 0 else None

    @property
    def message(self) -> Words:
        if self.passed:
            return self.caution
        if not self.has_values:
            return self.missing
        if self.status == "accepted":
            return Text("The engineer accepts this. Reason: {reason}", reason=self.reason)
        return (self.too_low if self._lower_governs else self.too_high) or self.too_high or self.too_low

    def printer(self, system: System) -> Printer:
        """One with enough digits that a failing value cannot look like a passing one."""
        shown = [float(each.value) / each.kind.factor(system) for each in self._chain]
        digits = max((digits_apart(*pair) for pair in pairwise(shown)), default=DIGITS)
        return Printer(system, numbers=True, digits=digits)

    def utilisation_text(self) -> str:
        return "" if self.utilisation is None else utilisation_text(self.utilisation, bool(self.passed))

    def limits_text(self, system: System) -> str:
        text = self.printer(system).text
        if self.lower and self.upper:
            return plain(Text("{lower} to {upper}", lower=text(self.lower), upper=text(self.upper)))
        if self.lower:
            return plain(joined("≥", text(self.lower)))
        return plain(joined("≤", text(self.upper))) if self.upper else ""

    def _relations(self, system: System) -> list[Math]:
        if self.demand is None:
            return []
        first, numbers, symbols = self._chain[0], self.printer(system), Printer(system)
        required, found = [symbols.math(first)], [numbers.math(first)]
        for less, more in pairwise(self._chain):
            required += [operator("≤"), symbols.math(more)]
            found += [operator("≤" if less.value <= more.value else ">"), numbers.math(more)]
        if not self.has_values:
            return [row(*required)]
        if not self.passed and len(found) > 3:
            found = found[:3] if self._lower_governs else found[2:]
        return [row(*required), row(*found)]

    def block(self, system: System) -> Block:
        return {
            "type": "check",
            "id": self.key,
            "title": runs_of(self.full_title, system),
            "parts": self._relations(system),
            "status": self.status,
            "label": plain(STATUS_LABELS[self.status]),
            "utilisation": self.utilisation_text(),
            "message": runs_of(self.message, system),
            "source": reference_words(self.source),
        }

    def record(self, system: System) -> dict[str, Any]:
        """The row of the results file, which is in English."""
        with using(ENGLISH):
            return self._record(system)

    def _record(self, system: System) -> dict[str, Any]:
        record: dict[str, Any] = {"id": self.id, "title": plain(self.title), "status": self.status}
        if self.demand is not None:
            record |= {"demand": json_number(self.demand), "limit": json_number(self.limit)}
            record |= {"unit": self.demand.kind.si, "utilisation": self.utilisation}
        if self.lower and self.upper:
            record |= {"lower_limit": json_number(self.lower), "upper_limit": json_number(self.upper)}
        optional = {"direction": self.direction, "pier": self.pier, "message": plain(self.message, system)}
        optional |= {"subject": self.subject, "storeys": self.storeys}
        optional["reason"] = self.reason if self.status == "accepted" else ""
        return (
            record | {key: value for key, value in optional.items() if value} | {"source": reference_words(self.source)}
        )


def utilisation_text(utilisation: float, passed: bool) -> str:
    """With enough decimals that a check that does not pass never shows 1.00."""
    decimals = 2
    while not passed and decimals < 16 and round(utilisation, decimals) == 1:
        decimals += 1
    return format_fixed(utilisation, decimals)


def signed(direction: str) -> str:
    """A direction as it is printed, with a true minus sign."""
    return direction.replace("-", "−")


def shown_status_of(results: dict[str, Any]) -> Status:
    """The verdict as people are shown it: one that rests on an exception is never shown as a pass."""
    is_accepted = any(row["status"] == "accepted" for row in results["checks"])
    return "accepted" if is_accepted and results["status"] == "pass" else results["status"]


def label_of(results: dict[str, Any]) -> str:
    """The word for the verdict. A package that judges no design has its own."""
    return results.get("label") or STATUS_LABELS[shown_status_of(results)]
