"""What a drawing is made of. Every length is in millimetres on paper, with y upwards."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import atan2, cos, degrees, radians, sin
from typing import Literal, NamedTuple
from unicodedata import east_asian_width

import numpy as np
from numpy.typing import ArrayLike

from ccwcalc.mechanics import Array

FONT = "DejaVu Sans Mono"
# The font's capitals and the width of each of its letters, as shares of its size.
CAPITAL, _ADVANCE = 0.729, 0.602
# Heights of capitals.
SMALL, NORMAL, LARGE = 1.8, 2.1, 3.0
LINE_SPACING = 1.75
_DESCENT, _ASCENT = 0.3, 1.1
TICK, OVERSHOOT, TEXT_GAP = 0.8, 1.2, 0.9


class Pen(NamedTuple):
    layer: str
    weight: float
    colour: str
    dashes: tuple[float, ...] = ()
    fill: str = ""


_INK, _GREY, _RUST, _NAVY = "#000000", "#6b7480", "#b4451a", "#17436b"
CUT = Pen("CONCRETE", 0.35, _INK, fill="#f1f2f4")
SEEN = Pen("CONCRETE", 0.25, _INK)
OVERHEAD = Pen("CONCRETE", 0.18, _INK, (2, 1))
BAR = Pen("BARS", 0.25, _INK)
WEB_BAR = Pen("BARS", 0.13, _NAVY)
U_BAR = Pen("BARS", 0.13, "#1d7a55")
HOOP = Pen("HOOPS", 0.13, _RUST)
SECOND_HOOP = Pen("HOOPS", 0.13, "#5b2a86", (1.6, 0.8))
ZONE = Pen("ZONES", 0.09, _GREY, (1, 0.6), fill="#f8e8de")
GRID = Pen("GRID", 0.09, _GREY, (6, 1, 0.5, 1))
LEVEL = Pen("GRID", 0.09, _GREY)
LIMIT = Pen("DIMENSIONS", 0.35, _NAVY, (3, 1))
THIN = Pen("DIMENSIONS", 0.13, _INK)
RULE = Pen("TEXT", 0.13, _INK)
HEAVY_RULE = Pen("TEXT", 0.35, _INK)


def width_of(text: str, height: float) -> float:
    letters = sum(2 if east_asian_width(letter) in "WF" else 1 for letter in text)
    return letters * _ADVANCE / CAPITAL * height


def left_of(direction: Array) -> Array:
    return np.array([-direction[1], direction[0]])


@dataclass(frozen=True, eq=False)
class Stroke:
    points: Array
    pen: Pen
    is_closed: bool = False
    holes: tuple[Array, ...] = ()


@dataclass(frozen=True, eq=False)
class CutBars:
    centres: Array
    diameters: Array
    layer: str = "BARS"


@dataclass(frozen=True, eq=False)
class Lettering:
    """One line of text. `at` is on its baseline."""

    text: str
    at: Array
    height: float = SMALL
    align: Literal["left", "centre", "right"] = "left"
    angle: float = 0  # in degrees, anticlockwise
    is_bold: bool = False

    @cached_property
    def _along(self) -> Array:
        return np.array([cos(radians(self.angle)), sin(radians(self.angle))])

    @cached_property
    def start(self) -> Array:
        share = {"left": 0, "centre": 0.5, "right": 1}[self.align]
        return self.at - share * width_of(self.text, self.height) * self._along

    @cached_property
    def corners(self) -> Array:
        width, low, high = width_of(self.text, self.height), -_DESCENT * self.height, _ASCENT * self.height
        box = np.array([[0, low], [width, low], [width, high], [0, high]])
        return self.start + box @ np.array([self._along, left_of(self._along)])


def reading_angle(direction: ArrayLike) -> float:
    """Of text along a line. It is read from below or from the right."""
    x, y = np.asarray(direction)
    return 90 - (90 - round(degrees(atan2(y, x)), 6)) % 180


def centred(text: str, middle: ArrayLike, height: float = SMALL, angle: float = 0, is_bold: bool = False) -> Lettering:
    up = np.array([-sin(radians(angle)), cos(radians(angle))])
    return Lettering(text, np.asarray(middle) - up * height / 2, height, "centre", angle, is_bold)


@dataclass(frozen=True, eq=False)
class DimensionLine:
    """It measures along `direction` between two points, and its line passes through `through`."""

    start: Array
    end: Array
    direction: Array
    through: Array
    text: str
    # Where the text stands, from the middle of the line: along it, and square to it.
    shift: tuple[float, float] = (0, 0)

    @property
    def feet(self) -> Array:
        return self.through + np.outer(
            (np.array([self.start, self.end]) - self.through) @ self.direction, self.direction
        )

    @cached_property
    def lettering(self) -> Lettering:
        angle = reading_angle(self.direction)
        along = np.array([cos(radians(angle)), sin(radians(angle))])
        at = self.feet.mean(axis=0) + self.shift[0] * along + (TEXT_GAP + self.shift[1]) * left_of(along)
        return Lettering(self.text, at, SMALL, "centre", angle)

    @cached_property
    def strokes(self) -> list[Stroke]:
        slant = TICK * (self.direction + left_of(self.direction)) / 2**0.5
        strokes = [Stroke(self.feet, THIN)]
        for point, foot in zip((self.start, self.end), self.feet, strict=True):
            strokes.append(Stroke(np.array([foot - slant, foot + slant]), THIN._replace(weight=0.25)))
            if (reach := np.hypot(*(foot - point))) > TICK:
                outward = (foot - point) / reach
                strokes.append(Stroke(np.array([point + TICK * outward, foot + OVERSHOOT * outward]), THIN))
        return strokes

    def shifted(self, along: float, aside: float) -> "DimensionLine":
        return replace(self, shift=(along, aside))


Primitive = Stroke | CutBars | Lettering | DimensionLine


def flattened(primitives: list[Primitive]) -> list[Stroke | CutBars | Lettering]:
    """With each dimension as its lines and its text."""
    flat: list[Stroke | CutBars | Lettering] = []
    for each in primitives:
        flat += [*each.strokes, each.lettering] if isinstance(each, DimensionLine) else [each]
    return flat
