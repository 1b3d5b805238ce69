"""Numbers as they are printed."""

from decimal import Decimal
from math import ceil, floor, isclose, isfinite, log10

from ccwcalc.language.catalogue import in_use, translated
from ccwcalc.language.phrase import Phrase
from ccwcalc.units.kinds import LENGTH, Kind, System

DIGITS = 5
MAX_DIGITS = 17
ADVICE_DIGITS = 3

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def rounded(value: float, digits: int) -> float:
    return float(f"{value:.{digits - 1}e}")


def exact_digits(value: float, most: int) -> int:
    """The digits that show the value exactly, if `most` do; otherwise the usual number."""
    for digits in range(DIGITS, most + 1):
        if isclose(rounded(value, digits), value, rel_tol=1e-12):
            return digits
    return DIGITS


def digits_apart(value: float, limit: float) -> int:
    """The digits at which two different numbers no longer print alike."""
    digits = DIGITS
    while value != limit and digits < MAX_DIGITS and rounded(value, digits) == rounded(limit, digits):
        digits += 1
    return digits


def _with_marks(digits: str) -> str:
    """From Python's marks to those of the language."""
    language = in_use()
    return digits.translate({ord("."): language.decimal_mark, ord(","): language.group_mark, ord("-"): "−"})


def _number(value: float, digits: int) -> str:
    if not isfinite(value):
        return translated("no value")
    if value == 0:
        return "0"
    number = Decimal(f"{abs(value):.{digits - 1}e}")
    if isclose(float(number), abs(value), rel_tol=1e-12 if digits < 12 else 0):
        number = number.normalize()
    sign, exponent = "−" if value < 0 else "", number.adjusted()
    if -5 < exponent < 9:
        return _with_marks(f"{sign}{number:,f}")
    return _with_marks(f"{sign}{number.scaleb(-exponent):f}×10{str(exponent).translate(_SUPERSCRIPT)}")


def _feet_and_inches(feet: float, digits: int) -> str:
    """Such as 20'-3.41". The inches have one decimal fewer than the feet would have, which is as precise."""
    if feet == 0:
        return "0'-0\""
    places = max(digits - 2 - floor(log10(abs(feet))), 0)
    whole, inches = divmod(Decimal(f"{abs(feet) * 12:.{places}f}"), 12)
    sign, rest = "−" if feet < 0 else "", f'{inches.normalize():f}"'
    return f"{sign}{whole:,}'-{rest}" if whole else sign + rest


def _is_in_feet_and_inches(value: float, kind: Kind, system: System) -> bool:
    return kind == LENGTH and system == "US" and in_use().is_american and isfinite(value)


def _quantity(value: float, kind: Kind, system: System, digits: int) -> str:
    if _is_in_feet_and_inches(value, kind, system):
        return _feet_and_inches(value / kind.factor(system), digits)
    return _decimal_quantity(value, kind, system, digits)


def _decimal_quantity(value: float, kind: Kind, system: System, digits: int) -> str:
    number, unit = _number(value / kind.factor(system), digits), kind.unit(system)
    if not isfinite(value) or not unit:
        return number
    if unit == "%":
        return translated("{number} %").format(number=number)
    return f"{number}{unit}" if unit == "°" else f"{number} {unit}"


def format_number(value: float, digits: int = DIGITS) -> str:
    """Significant digits. Trailing zeros go only from an exact value, so 2.5000 is never 2.5 itself."""
    return Phrase.of(lambda: _number(value, digits))


def format_quantity(value: float, kind: Kind, system: System = "SI", digits: int = DIGITS) -> str:
    """A value in base units, as a number and the unit of its kind."""
    return Phrase.of(lambda: _quantity(value, kind, system, digits))


def format_decimal(value: float, kind: Kind, system: System = "SI", digits: int = DIGITS) -> str:
    """The same for a formula, whose numbers go into a calculator: never in feet and inches."""
    return Phrase.of(lambda: _decimal_quantity(value, kind, system, digits))


def format_fixed(value: float, decimals: int = 0) -> str:
    """With exactly so many decimals. A value that rounds to zero has no sign."""
    if not isfinite(value):
        return format_number(value)
    return Phrase.of(lambda: _with_marks(f"{value:z,.{decimals}f}"))


def format_as(value: float, form: str) -> str:
    """In one of Python's formats, such as "g", for a number that is repeated from an engineer's file."""
    return Phrase.of(lambda: _with_marks(format(value, form)))


def format_percent(share: float, decimals: int = 0) -> str:
    return Phrase.of(lambda: translated("{number} %").format(number=format_fixed(100 * share, decimals)))


def rounded_up(value: float, digits: int = ADVICE_DIGITS) -> float:
    """For advice that names a minimum: 1.3117 becomes 1.32, which is still enough."""
    if not isfinite(value) or value == 0:
        return value
    last_place = 10.0 ** (floor(log10(abs(value))) + 1 - digits)
    return rounded(ceil(value / last_place - 1e-9) * last_place, digits + 1)


def advised(value: float, kind: Kind, system: System) -> float:
    """A minimum in base units, rounded up as it will be printed: to three digits, or to a whole inch after feet."""
    unit = kind.factor(system)
    if _is_in_feet_and_inches(value, kind, system):
        return ceil(12 * value / unit - 1e-9) * unit / 12
    return rounded_up(value / unit) * unit
