"""Warnings on values that smell of a wrong unit."""

from math import isnan
from typing import Any

from ccwcalc.inputs.document import KeyPath
from ccwcalc.inputs.reader import Reader
from ccwcalc.language.numbers import format_as, format_quantity
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.text import Text, joined
from ccwcalc.units.kinds import Kind


def warn_if_unusual(reader: Reader, path: KeyPath, value: Any, kind: Kind, least: float, most: float) -> None:
    """The bounds are in the SI unit of the kind."""
    if value is not None and not isnan(value) and not least <= value / kind.factor("SI") <= most:
        message = cause_and_advice(
            Text(
                "{value} is far from the usual {low} to {high}",
                value=format_quantity(value, kind),
                low=format_as(least, "g"),
                high=joined(format_as(most, ",g"), kind.si),
            ),
            Text("check the value and its unit"),
        )
        reader.warn(path, message)
