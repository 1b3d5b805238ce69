"""The general notes, and the typical details of the bars that the schedule has. The details are not to scale."""

from collections.abc import Iterator, Sequence

import numpy as np

from ccwcalc.drawing.sheets.bar_schedule import ScheduledBar
from ccwcalc.drawing.sheets.core import CoreToDraw
from ccwcalc.drawing.sheets.drawn_view import DrawnView
from ccwcalc.drawing.sheets.primitives import (
    BAR,
    HOOP,
    LEVEL,
    SEEN,
    U_BAR,
    WEB_BAR,
    CutBars,
    DimensionLine,
    Lettering,
    Pen,
    Stroke,
)
from ccwcalc.drawing.sheets.tables import table_views
from ccwcalc.mechanics import Array
from ccwcalc.members.every_storey.bars.continuity import OFFSET_SLOPE
from ccwcalc.sheet.text import Text, Words

_Point = tuple[float, float]
_WEB, _U, _MAIN, _SECOND = (pen._replace(weight=0.45) for pen in (WEB_BAR, U_BAR, BAR, U_BAR))
_HOOP = HOOP._replace(weight=0.3)
_LAP, _DEVELOPMENT, _EXTENSION = Text("Lap"), Text("Development"), Text("Extension")


class _Sketch(DrawnView):
    """Its points are in millimetres on paper."""

    def path(self, pen: Pen, *points: _Point, is_closed: bool = False) -> None:
        self.add(Stroke(np.array(points, dtype=float), pen, is_closed))

    def dots(self, xs: Sequence[float], ys: Sequence[float]) -> None:
        centres = np.array([(x, y) for x in xs for y in ys], dtype=float)
        # They have no true size, so they are kept off the layer of the real bars.
        self.add(CutBars(centres, np.full(len(centres), 1.2), "TYPICAL_BARS"))

    def measure(self, start: _Point, end: _Point, words: Words) -> None:
        first, last = np.array([start, end], dtype=float)
        self.add(DimensionLine(first, last, (last - first) / np.hypot(*(last - first)), first, self.words(words)))

    def tag(self, target: _Point, at: _Point, words: Words) -> None:
        self.path(LEVEL, target, at)
        self.add(Lettering(self.words(words), np.array(at) + np.array([0.8, -0.9])))

    def titled(self, title: Words, *notes: Words) -> DrawnView:
        self.caption(title, notes, narrowest=76)
        return self


def _wall_end(core: CoreToDraw, is_confined: bool) -> DrawnView:
    view = _Sketch(core.system)
    view.path(SEEN, (72, 0), (0, 0), (0, 20), (72, 20))
    view.dots((3, 11, 19, 27, 38, 49, 60, 70), (3, 17))
    inset, stop, lap = (4.3, 29, 56) if is_confined else (1.2, 2, 30)
    for level in (1.9, 18.1):
        view.path(_WEB, (stop, level), (72, level))
    view.path(_U, (lap, inset), (inset, inset), (inset, 20 - inset), (lap, 20 - inset))
    view.measure((stop, -5), (lap, -5), _LAP)
    view.tag((lap - 4, 20 - inset), (lap - 2, 24), "U")
    view.tag((66, 18.1), (68, 24), "H")
    if not is_confined:
        return view.titled(Text("End that is not confined"), Text("Plan. The U-bar encloses the vertical bars."))
    view.path(_HOOP, (2, 2), (28, 2), (28, 18), (2, 18), is_closed=True)
    view.tag((14, 18), (16, 24), Text("Hoop"))
    return view.titled(
        Text("Confined end"), Text("Plan. The U-bar lies inside the vertical bars of the confined core.")
    )


def _corner(core: CoreToDraw) -> DrawnView:
    view = _Sketch(core.system)
    view.path(SEEN, (60, 0), (0, 0), (0, 44))
    view.path(SEEN, (60, 16), (16, 16), (16, 44))
    view.dots((3, 13, 24, 35, 46, 57), (3, 13))
    view.dots((3, 13), (23, 33, 42))
    for level in (1.9, 14.1):
        view.path(_WEB, (2, level), (60, level))
        view.path(_WEB, (level, 2), (level, 44))
    view.path(_U, (32, 1.2), (1.2, 1.2), (1.2, 14.8), (32, 14.8))
    view.path(_U, (0.6, 32), (0.6, 0.6), (14.8, 0.6), (14.8, 32))
    view.measure((2, -5), (32, -5), _LAP)
    view.tag((28, 14.8), (31, 22), "U")
    view.tag((14.8, 28), (21, 31), "U")
    view.tag((50, 14.1), (53, 22), "H")
    note = Text("Plan. Each wall has its own U-bar. In a confined corner, place both as at a confined end.")
    return view.titled(Text("Corner or junction"), note)


def _floor(core: CoreToDraw, step: float) -> _Sketch:
    """A wall in section, with its floor at the level 0."""
    view = _Sketch(core.system)
    for face, inward in ((0, step), (24, -step)):
        view.path(SEEN, (face, -26), (face, 0), (face + inward, 0), (face + inward, 26))
    view.path(LEVEL, (-3, 0), (34, 0))
    return view


def _offset(core: CoreToDraw) -> DrawnView:
    view = _floor(core, 2.5)
    for place, side in ((2, 1), (22, -1)):
        view.path(_MAIN, (place, -26), (place, -16), (place + 2.5 * side, -1), (place + 2.5 * side, 20))
        view.path(_WEB, (place + 3.4 * side, 0), (place + 3.4 * side, 26))
    for level in (-17, -15, -1):
        view.path(_HOOP, *((x, level) for x in ((1.4, 22.6) if level < -1 else (3.9, 20.1))))
    view.measure((31, 0), (31, 20), _EXTENSION)
    view.tag((20.7, -8), (30, -8), Text("V, slope 1:{slope}", slope=str(OFFSET_SLOPE)))
    view.tag((22.6, -17), (30, -17), Text("Ties at the bends"))
    return view.titled(
        Text("Offset bars at a change of thickness"), Text("Section. The bar schedule gives the offset as B.")
    )


def _dowels(core: CoreToDraw) -> DrawnView:
    view = _floor(core, 4)
    for place, side in ((2, 1), (22, -1)):
        view.path(_MAIN, (place, -26), (place, -2), (place + 8 * side, -2))
        view.path(_SECOND, (place + 4 * side, -20), (place + 4 * side, 20))
        view.path(_WEB, (place + 4.9 * side, 0), (place + 4.9 * side, 26))
    view.measure((31, 0), (31, 20), _EXTENSION)
    view.measure((31, -20), (31, -2), _LAP)
    view.tag((18, 16), (22, 24), "D")
    view.tag((22, -24), (34, -24), Text("V, with a hook"))
    return view.titled(
        Text("Dowels at a change of thickness"), Text("Section. The distance between the bars is added to the lap.")
    )


def _change(core: CoreToDraw) -> DrawnView:
    view = _floor(core, 0)
    view.path(_MAIN, (5, -26), (5, 20))
    view.path(_WEB, (5.9, 0), (5.9, 26))
    view.path(_WEB, (17, -22), (17, 26))
    view.measure((31, 0), (31, 20), _EXTENSION)
    view.measure((31, -22), (31, 0), _DEVELOPMENT)
    view.tag((17, 23), (34, 23), Text("V, with no bar below it"))
    return view.titled(Text("Change of bars at a floor"), Text("Elevation. The bar schedule includes both lengths."))


def _base(core: CoreToDraw) -> DrawnView:
    view = _Sketch(core.system)
    view.path(SEEN, (-6, 0), (0, 0), (0, 30))
    view.path(SEEN, (36, 0), (20, 0), (20, 30))
    for level in (-7, -4, -1, 2, 5):
        view.path(_HOOP, (1.4, level), (18.6, level))
    view.measure((27, -22), (27, 0), _DEVELOPMENT)
    view.tag((18.6, -4), (32, -4), Text("Hoops: see the notes"))
    for place, side in ((2, 1), (18, -1)):
        view.path(_MAIN, (place, 0 if core.may_lap(0) else -22), (place, 30))
        if core.may_lap(0):
            view.path(_SECOND, (place + 0.9 * side, -22), (place + 0.9 * side, 20))
    view.measure((27, 0), (27, 20), _LAP if core.may_lap(0) else Text("No laps"))
    view.tag((18, 26), (32, 26), "V")
    if core.may_lap(0):
        view.tag((17.1, -18), (32, -18), "S")
        note = Text("Section. A bar that is too large for a lap starts in the foundation.")
        return view.titled(Text("Starter bars at the base"), note)
    note = Text(
        "Section. The bars start in the foundation. Within {height} of the base, only couplers may join them.",
        height=core.size(core.no_lap_height),
    )
    return view.titled(Text("Bars at the base"), note)


def typical_details(core: CoreToDraw, bars: Sequence[ScheduledBar]) -> Iterator[DrawnView]:
    if core.horizontal_laps:
        if any(core.holds_u_bars(zone) for zone in core.zone_types):
            yield _wall_end(core, is_confined=True)
        yield _wall_end(core, is_confined=False)
        if any(len(section.legs) > 1 for section in core.horizontal_laps):
            yield _corner(core)
    if core.splices:
        yield _base(core)
        if len(core.ranges) > 1:
            yield _change(core)
    if any(bar.piece.shape == "offset" for bar in bars):
        yield _offset(core)
    if any(bar.piece.group.endswith("-D") for bar in bars):
        yield _dowels(core)


def general_notes(core: CoreToDraw, room: Array) -> list[DrawnView]:
    """They are the calculation's own sentences."""
    rows: list[list[Words]] = [
        [f"{group}.{number}", subject if number == 1 else "", sentence]
        for group, (subject, sentences) in enumerate(core.requirements, 1)
        for number, sentence in enumerate(sentences, 1)
    ]
    return table_views(
        core.system, Text("General notes"), [Text("Note"), Text("Subject"), Text("Requirement")], rows, room
    )
