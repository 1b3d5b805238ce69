"""Numbers and quantities as people type them. What has two readings is refused."""

import re

from ccwcalc.errors import quoted
from ccwcalc.units.kinds import Kind
from ccwcalc.units.table import Dimension, parse_unit

MAX_CHARACTERS = 80
# Far outside any building, and far inside what the arithmetic can square and cube.
SMALLEST, LARGEST = 1e-12, 1e15

_NUMBER = re.compile(r"([+-]?)([0-9.,][0-9., ]*?)(?:[eE]([+-]?[0-9]{1,3}))?")
_QUANTITY = re.compile(r"([+-]?[0-9.,][0-9., ]*(?:[eE][+-]?[0-9]+)?) ?(.*)")
_FEET_AND_INCHES = re.compile(
    r"(?:([0-9]+) ?(?:['′’]|ft(?=[ -]+[0-9])))?[ -]*"
    r"(?:(?:([0-9]+(?:\.[0-9]+)?)(?![0-9/]))?(?:[ -]?([0-9]+)/([1-9][0-9]*))?(?<=[0-9]) ?(?:[\"″”]|''|in))?"
)
_UNIT_HINTS = {
    "length": "m, cm, mm, ft or in",
    "force": "kN, MN, N, kip, lbf or tonf",
    "stress": "MPa, GPa, kPa, psi or ksi",
    "mass": "t, kg, lb or kip*s^2/ft; a force goes under 'weight'",
    "acceleration": "g, m/s², cm/s², ft/s² or in/s²",
    "mass times length": "t*m, kg*m or kip*s^2",
}


def _tidy(text: str) -> str:
    if len(text) > MAX_CHARACTERS:
        raise ValueError(f"{quoted(text)} is too long for a number")
    return " ".join(text.replace("−", "-").split())


def _plain_digits(digits: str) -> str | None:
    """The digits with a decimal point and no grouping, or None if they are not a number."""
    if re.fullmatch(r"[0-9]+\.?[0-9]*|\.[0-9]+", digits):
        return digits
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", digits):
        whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
        raise ValueError(f"{quoted(digits)} could mean {whole} or {decimal}: write the one that you mean")
    if re.fullmatch(r"[0-9]+,[0-9]+", digits):
        return digits.replace(",", ".")
    grouped = re.fullmatch(r"([1-9][0-9]{0,2}([ ,.])[0-9]{3}(?:\2[0-9]{3})*)(?:([.,])([0-9]+))?", digits)
    if grouped and grouped[2] != grouped[3]:
        return f"{grouped[1].replace(grouped[2], '')}.{grouped[4] or 0}"
    return None


def _in_range(value: float, text: str) -> float:
    if value and not SMALLEST <= abs(value) <= LARGEST:
        raise ValueError(f"{quoted(text)} is too {'large' if abs(value) > 1 else 'small'}: check its exponent")
    return value + 0.0  # no negative zero


def parse_number(text: str) -> float:
    match = _NUMBER.fullmatch(_tidy(text))
    digits = _plain_digits(match[2]) if match else None
    if not match or digits is None:
        raise ValueError(f"{quoted(text)} is not a number: write a bare number, with no unit or % sign")
    # An exponent this low would underflow to zero, and pass.
    return _in_range(float(f"{match[1]}{digits}e{max(int(match[3] or 0), -200)}"), text)


def unit_factor(text: str, kind: Kind) -> float:
    """The size in base units of a unit that must be of this kind."""
    hint = f"Use {_UNIT_HINTS.get(kind.name, kind.si)}"
    try:
        unit = parse_unit(_tidy(text))
    except ValueError as error:
        raise ValueError(f"{error}. {hint}") from None
    if unit.dimension != kind.dimension:
        raise ValueError(f"{quoted(text)} is not a unit of {kind.name}. {hint}")
    return unit.factor


def parse_quantity(text: str, kind: Kind) -> float:
    """`4 m`, `0,75 m`, `50 N/mm²` or `13'-6"`, in base units."""
    tidy = _tidy(text)
    feet = _FEET_AND_INCHES.fullmatch(tidy) if kind.dimension == Dimension(length=1) else None
    if feet and tidy[:1].isdigit():
        whole, inches, above, below = (float(part or 0) for part in feet.groups())
        return _in_range((12 * whole + inches + above / (below or 1)) * parse_unit("in").factor, text)
    match = _QUANTITY.fullmatch(tidy)
    if not match:
        raise ValueError(f"{quoted(text)} is not a {kind.name}: write a number and a unit such as {kind.si}")
    number, unit = match[1].strip(), match[2]
    if not unit:
        hint = _UNIT_HINTS.get(kind.name, kind.si)
        raise ValueError(f"{quoted(text)} has no unit: add the unit of this {kind.name} ({hint})")
    return _in_range(parse_number(number) * unit_factor("in" if unit in '"″”' else unit, kind), text)
