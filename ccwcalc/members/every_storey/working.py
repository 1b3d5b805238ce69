"""A subject's formulas are written once. They run on arrays for all cases, and again for each case that is printed."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from ccwcalc.codes.page import Page
from ccwcalc.members.every_storey.cases import Cases
from ccwcalc.members.every_storey.design import WallDesign
from ccwcalc.sheet.expr import Symbol
from ccwcalc.sheet.sheet import INPUT, Sheet
from ccwcalc.sheet.text import Words
from ccwcalc.units.kinds import Kind

Table = Literal["bending", "shear", "boundary", "reinforcement", "beams"]


class Requirement(NamedTuple):
    id: str
    title: Words
    demand: Symbol
    limit: Symbol
    is_minimum: bool
    remedy: Words | Callable[[], Words]
    where: Any
    known: Any
    missing: Words
    advisory: bool
    because: Sequence[Symbol]


class Working(Page):
    """Takes lines and requirements only. A line is printed where a requirement that is printed depends on it."""

    def __init__(self, design: WallDesign, scope: str = "") -> None:
        super().__init__(design.members.page(scope).sheet)
        self._design = design
        self.requirements: list[Requirement] = []

    def given(self, name: str, values: Any, kind: Kind, title: Words, source: Words = INPUT) -> Symbol:
        """An input. If a method worked it out, the line leads to that working."""
        origin = self._design.source_of(name, kind)
        if source == INPUT and origin.inputs:
            return self.found(name, values, kind, title, origin.words, origin.inputs)
        return self.sheet.given(name, values, kind, title, source=source)

    def found(
        self, name: str, values: Any, kind: Kind, title: Words, source: Words, inputs: Iterable[Symbol], how: Words = ""
    ) -> Symbol:
        """A value that was measured or solved for, with what went into it."""
        return self.sheet.found(name, values, kind, title, source, inputs=inputs, how=how)

    def require(
        self,
        id: str,
        title: Words,
        demand: Symbol,
        *,
        minimum: Symbol | None = None,
        maximum: Symbol | None = None,
        remedy: Words | Callable[[], Words],
        where: Any = True,
        known: Any = True,
        missing: Words = "",
        advisory: bool = False,
        because: Sequence[Symbol] = (),
    ) -> None:
        """A rule for the cases `where` it applies. In those that are not `known` it is not checked.

        `remedy` says what would be enough; a function is called only for a printed case that fails.
        `because` names more lines to print, such as those that show why the rule applies.
        """
        limit = minimum or maximum
        assert limit is not None
        rule = (id, title, demand, limit, bool(minimum), remedy, where, known, missing, advisory, because)
        self.requirements.append(Requirement(*rule))


@dataclass(frozen=True, eq=False, kw_only=True)
class Subject:
    """Rules that share their cases and their working."""

    name: str  # in the ids of its symbols, such as "leg-shear"
    title: Words
    table: Table  # of the results, under `walls`
    cases: Cases
    write: Callable[[Working, Cases], None]
    # What holds for all its cases, and is printed once before them: notes, and values such as an amplification.
    introduction: Sheet | None = None
    # The keys of its rows in the results, each with the name of a line, as in {"N_kN": "N_u"}.
    columns: tuple[tuple[str, str], ...] = ()
    # The members that are checked as one, and so share a row of its table. If there are none, each has its own.
    groups: Sequence[Sequence[int]] = ()
