"""Where two JSON values differ."""

from collections.abc import Iterator
from math import isclose
from typing import Any, NamedTuple

# Round-off differs between machines, and the flat top of an N-M curve magnifies it in the balance load.
TOLERANCE = 1e-6


class Absent:
    def __repr__(self) -> str:
        return "(absent)"


ABSENT = Absent()


class Difference(NamedTuple):
    key: str
    old: Any
    new: Any


def is_number(value: Any) -> bool:
    """JSON can hold a whole number that no float can."""
    return isinstance(value, float) or (type(value) is int and abs(value) < 1e300)


def agree(old: Any, new: Any, tolerance: float = TOLERANCE) -> bool:
    return isclose(old, new, rel_tol=tolerance, abs_tol=1e-12) if is_number(old) and is_number(new) else old == new


def differences(old: Any, new: Any, key: str = "") -> Iterator[Difference]:
    if isinstance(old, list) and isinstance(new, list):
        old, new = dict(enumerate(old)), dict(enumerate(new))
    if isinstance(old, dict) and isinstance(new, dict):
        for name in old | new:
            yield from differences(old.get(name, ABSENT), new.get(name, ABSENT), f"{key}.{name}" if key else str(name))
    elif not agree(old, new):
        yield Difference(key, old, new)


def check_key(row: dict[str, Any]) -> str:
    return " ".join(row[key] for key in ("id", "direction", "pier", "record", "subject", "storeys") if key in row)


def keyed_results(results: dict[str, Any]) -> dict[str, Any]:
    """The results without their prose, and with each check under its name, so that order does not matter."""
    prose = ("title", "message", "source", "not_checked", "changed_defaults")
    checks: dict[str, Any] = {}
    for number, row in enumerate(results["checks"]):
        # A row must not hide behind another of the same name.
        name = f"{check_key(row)} (row {number})" if check_key(row) in checks else check_key(row)
        checks[name] = {key: row[key] for key in row if key not in prose}
    return {key: value for key, value in results.items() if key not in prose} | {"checks": checks}
