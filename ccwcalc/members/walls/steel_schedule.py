"""A pier's steel over its height, in words."""

import numpy as np

from ccwcalc.language.bars import bars_phrase
from ccwcalc.language.numbers import format_number, format_quantity
from ccwcalc.language.storeys import storeys_label
from ccwcalc.mechanics.section import Bars
from ccwcalc.model.piers import Pier
from ccwcalc.model.reinforcement import Curtains, Hoops, Reinforcement, SpacedBars, WebTies, Zone
from ccwcalc.model.storeys import runs_of_like
from ccwcalc.sheet.expr import Quantity
from ccwcalc.sheet.tables import table_block
from ccwcalc.sheet.text import Block, Plural, Text, Words, joined
from ccwcalc.units.kinds import DETAIL, LENGTH, STEEL_AREA, System

# A pier with more sections than this does not get a description and a figure for each.
MANY_SECTIONS = 20
_ZONES = {"tips": Text("Wall ends"), "corners": Text("Corners")}


def zone_place(zone: Zone) -> Words:
    if isinstance(zone.at, str):
        return _ZONES[zone.at]
    return Text("End at ({x}, {y})", x=Quantity(zone.at[0], LENGTH), y=Quantity(zone.at[1], LENGTH))


def runs_of_identical_sections(pier: Pier) -> list[range]:
    """The runs of storeys with one outline and one item of steel."""
    return runs_of_like((section.outline, id(section.reinforcement)) for section in pier.sections)


def spaced(bars: SpacedBars) -> Words:
    if isinstance(bars, Hoops) and bars.legs:
        return Text(
            "{bars} at {spacing} with {across} legs across and {along} along",
            bars=bars_phrase(bars.bar),
            spacing=Quantity(bars.spacing, DETAIL),
            across=str(bars.legs.across),
            along=str(bars.legs.along),
        )
    size = bars_phrase(f"{bars.curtains} × {bars.bar}" if isinstance(bars, Curtains) else bars.bar)
    return Text("{bars} at {spacing}", bars=size, spacing=Quantity(bars.spacing, DETAIL))


def _zone_words(zone: Zone) -> Words:
    place = zone_place(zone)
    bars = Text(
        "{place}: {bars} over a length of {length}",
        place=place,
        bars=bars_phrase(zone.bars),
        length=Quantity(zone.length, DETAIL),
    )
    hoops = Text("hoops {hoops}", hoops=spaced(zone.hoops)) if zone.hoops else ""
    return joined(bars, hoops, between=", ")


def _tie_words(ties: WebTies) -> Words:
    along, up = Quantity(ties.horizontal_spacing, DETAIL), Quantity(ties.vertical_spacing, DETAIL)
    return Text(
        "Ties: {bar} at {along} horizontally and {up} vertically", bar=bars_phrase(ties.bar), along=along, up=up
    )


def _steel_words(form: Reinforcement) -> Words:
    if form.vertical is None:
        single = Plural("{count} single bar", "{count} single bars", len(form.bars or ()))
        vertical: list[Words] = [single if form.bars else Text("Smeared steel")]
    else:
        vertical = [Text("Vertical: {bars}", bars=spaced(form.vertical))]
    horizontal = [Text("Horizontal: {bars}", bars=spaced(form.horizontal))] if form.horizontal else []
    cover = [Text("Concrete cover: {cover}", cover=Quantity(form.cover, DETAIL))] if form.cover else []
    ties = [_tie_words(form.ties)] if form.ties else []
    return joined(*vertical, *horizontal, *ties, *map(_zone_words, form.zones), *cover, between=". ")


def steel_schedule(pier: Pier, system: System, of: str = "") -> Block:
    """`of` names the piers that have this steel, if there are several."""
    rows: list[list[Words]] = []
    runs = runs_of_identical_sections(pier)
    for run in runs:
        area, outline = float(pier.sections[run.start].steel_area), pier.outlines[run.start]
        amounts = format_quantity(area, STEEL_AREA, system), format_number(area / outline.area, 3)
        steel = pier.sections[run.start].reinforcement
        is_repeat = len(runs) > MANY_SECTIONS and bool(rows) and steel is pier.sections[run.start - 1].reinforcement
        rows.append([storeys_label(run), Text("As in the row above") if is_repeat else _steel_words(steel), *amounts])
    header: list[Words] = [Text("Storeys"), Text("Reinforcement"), Text("$A_s$"), Text("$rho$")]
    return table_block(Text("Steel of {pier} over the height.", pier=of or pier.tag), header, rows, "lLrr", system)


def base_bars(pier: Pier) -> list[list[float]]:
    """For the results file: x, y and the diameter in mm, in the shape's own coordinates."""
    if not isinstance(pier.steel, Bars):
        return []
    x, y = pier.origin
    bars = pier.steel.moved((-x, -y))
    return np.round(np.column_stack([bars.x, bars.y, bars.diameters]) * 1e3, 6).tolist()
