"""Which kind each combination of the tables is, by the project's names and patterns."""

from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import Any, get_args

from ccwcalc.errors import quoted, suggest
from ccwcalc.inputs.fields import faults
from ccwcalc.inputs.forces.form import CombinationPatterns
from ccwcalc.inputs.importing.table import listed
from ccwcalc.inputs.reader import Reader
from ccwcalc.model.factored import CombinationKind
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.text import Text

_KEY = ("forces", "combinations")
_UNUSED = "unused"


def _named(pattern: str, names: Sequence[str]) -> list[str]:
    """A name such as `1.2*D+L` is itself, and no pattern. Brackets are never special."""
    if pattern in names:
        return [pattern]
    plain = pattern.casefold().replace("[", "[[]")
    return [name for name in names if fnmatchcase(name.casefold(), plain)]


def kinds_of(reader: Reader, patterns: CombinationPatterns, names: Sequence[str]) -> dict[str, CombinationKind]:
    """Of those that are named, in the order of the tables."""
    listed_as: dict[str, Any] = {}
    idle: list[tuple[str, str]] = []
    for kind in (*get_args(CombinationKind), _UNUSED):
        for pattern in getattr(patterns, kind):
            found = _named(pattern, names)
            idle += [] if found else [(kind, pattern)]
            for name in found:
                if listed_as.setdefault(name, kind) != kind:
                    cause = f"{quoted(pattern)} names {quoted(name)}, which is also listed under '{listed_as[name]}'"
                    raise faults((("combinations", kind), f"{cause}: give each combination one kind"))
    kinds = {name: listed_as[name] for name in names if listed_as.get(name, _UNUSED) != _UNUSED}
    if not kinds:
        advice = "list them by kind, as in {gravity: [G*], wind: [W*], seismic: [E*]}"
        raise faults((("combinations",), f"no combination is named: {advice}. The tables have {listed(names, 40)}"))
    for kind, pattern in idle:
        warning = Text("{pattern} names no combination", pattern=quoted(pattern))
        reader.warn((*_KEY, kind), warning, hint=suggest(pattern, names[:40]))
    if others := [name for name in names if name not in listed_as]:
        reader.warn(
            _KEY,
            cause_and_advice(Text("these combinations are not named, so they are not checked"), listed(others, 40)),
        )
    return kinds
