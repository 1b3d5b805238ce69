"""The sheets as a DXF file. Its model space has every view at full size, and it has a layout for each sheet."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from math import cos, radians, sin
from typing import Any, NamedTuple

import ezdxf
import numpy as np
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS

from ccwcalc.drawing.sheets import primitives as paper
from ccwcalc.drawing.sheets.layout import DrawingSheet
from ccwcalc.drawing.sheets.primitives import CutBars, DimensionLine, Lettering, Primitive, Stroke
from ccwcalc.drawing.sheets.title_block import NOT_SHOP_DRAWINGS
from ccwcalc.mechanics import Array
from ccwcalc.sheet.text import plain
from ccwcalc.units.kinds import System

# With their numbers in AutoCAD's table of colours.
_LAYERS = {
    "CONCRETE": 7,
    "BARS": 5,
    "HOOPS": 1,
    "DIMENSIONS": 3,
    "TEXT": 7,
    "ZONES": 30,
    "GRID": 8,
    "TYPICAL_BARS": 5,
    "VIEWPORTS": 9,
}
_STYLES = {False: ("DRAWING", "DejaVuSansMono.ttf"), True: ("DRAWING_BOLD", "DejaVuSansMono-Bold.ttf")}
_ALIGNMENTS = {
    "left": TextEntityAlignment.LEFT,
    "centre": TextEntityAlignment.CENTER,
    "right": TextEntityAlignment.RIGHT,
}
_INCHES, _MILLIMETRES = 1, 4
_GAP_ON_PAPER = 30
_USER_PLACED_TEXT, _OWN_BLOCK = 128, 32


class _Space(NamedTuple):
    """Where primitives go, and how large a millimetre of paper is there."""

    layout: Any
    factor: float
    origin: Array

    def at(self, points: Array) -> Any:
        return np.round(points * self.factor + self.origin, 6).tolist()


def _literal(text: str) -> str:
    """CAD programs read %%, ^ and a backslash as the start of a code."""
    return text.replace("\\", "\\U+005C").replace("^", "^ ").replace("%%", "%%%%%%")


def _stroke(space: _Space, stroke: Stroke) -> None:
    pen, linetypes = stroke.pen, space.layout.doc.linetypes
    if not pen.weight:
        return
    weight = min(VALID_DXF_LINEWEIGHTS, key=lambda each: abs(each - 100 * pen.weight))
    attributes: dict[str, Any] = {"layer": pen.layer, "lineweight": weight}
    if pen.dashes:
        name = "DASHES_" + "_".join(f"{10 * each:.0f}" for each in pen.dashes)
        if name not in linetypes:
            linetypes.add(name, [sum(pen.dashes), *(each * (-1) ** n for n, each in enumerate(pen.dashes))])
        attributes |= {"linetype": name, "ltscale": space.factor}
    for ring in (stroke.points, *stroke.holes):
        space.layout.add_lwpolyline(space.at(ring), format="xy", close=stroke.is_closed, dxfattribs=attributes)


def _lettering(space: _Space, lettering: Lettering, layer: str = "TEXT") -> None:
    attributes = {"layer": layer, "style": _STYLES[lettering.is_bold][0]}
    height = round(lettering.height * space.factor, 6)
    text = space.layout.add_text(
        _literal(lettering.text), height=height, rotation=lettering.angle, dxfattribs=attributes
    )
    text.set_placement(space.at(lettering.at), align=_ALIGNMENTS[lettering.align])
    text.dxf.insert = space.at(lettering.start)


def _dimension_style(space: _Space) -> str:
    document, name = space.layout.doc, f"SCALE_{space.factor:.3f}".replace(".", "_")
    if name not in document.dimstyles:
        is_us = document.units == _INCHES
        sizes = {"dimtxt": paper.SMALL, "dimtsz": paper.TICK, "dimexe": paper.OVERSHOOT, "dimexo": paper.TICK}
        number = {"dimlunit": 4 if is_us else 2, "dimdec": 3 if is_us else 0, "dimlfac": 1}
        text = {"dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimgap": paper.TEXT_GAP, "dimtxsty": _STYLES[False][0]}
        document.dimstyles.new(name, {"dimscale": space.factor, **sizes, **number, **text})
    return name


def _dimension(space: _Space, line: DimensionLine) -> None:
    """It measures by itself, and looks as it does in the PDF until the drafter changes it."""
    block, lettering = space.layout.doc.blocks.new_anonymous_block("D"), line.lettering
    for stroke in line.strokes:
        block.add_line(*space.at(stroke.points), dxfattribs={"layer": "DIMENSIONS"})
    _lettering(space._replace(layout=block), lettering, "DIMENSIONS")
    up = np.array([-sin(radians(lettering.angle)), cos(radians(lettering.angle))])
    attributes = {
        "layer": "DIMENSIONS",
        "dimstyle": _dimension_style(space),
        "dimtype": _USER_PLACED_TEXT | _OWN_BLOCK,
        "geometry": block.name,
        "angle": lettering.angle,
        "defpoint": space.at(line.feet[1]),
        "defpoint2": space.at(line.start),
        "defpoint3": space.at(line.end),
        "text_midpoint": space.at(lettering.at + up * lettering.height / 2),
        "text": "<>" if line.text[0].isdigit() else _literal(line.text),
    }
    space.layout.new_entity("DIMENSION", attributes)


def _draw(space: _Space, primitives: Sequence[Primitive]) -> None:
    for each in primitives:
        if isinstance(each, Stroke):
            _stroke(space, each)
        elif isinstance(each, CutBars):
            for centre, diameter in zip(space.at(each.centres), each.diameters.tolist(), strict=True):
                radius = round(diameter * space.factor / 2, 6)
                space.layout.add_circle(centre, radius, dxfattribs={"layer": each.layer})
        elif isinstance(each, Lettering):
            _lettering(space, each)
        else:
            _dimension(space, each)


def _draw_sheets(document: Any, sheets: Sequence[DrawingSheet], unit: float) -> None:
    """The first plan keeps the project's coordinates. The views of each later sheet stand in a row above the last."""
    start: Array | None = None
    for sheet in sheets:
        layout = document.layouts.new(sheet.number)
        layout.page_setup(sheet.size, margins=(0, 0, 0, 0), units="mm")
        _draw(_Space(layout, 1, np.zeros(2)), sheet.frame)
        left, top = 0.0, -np.inf
        for placed in sheet.views:
            factor = placed.view.scale / unit
            start = placed.bounds[0] * factor if start is None else start
            origin = np.round(start + np.array([left, 0]) - placed.bounds[0] * factor)
            space = _Space(document.modelspace(), factor, origin)
            _draw(space, placed.view.primitives)
            size, middle = placed.size + 2, space.at(placed.bounds.mean(axis=0))
            centre = (placed.corner + placed.size / 2).tolist()
            layout.add_viewport(centre, size.tolist(), middle, size[1] * factor, dxfattribs={"layer": "VIEWPORTS"})
            left += (placed.size[0] + _GAP_ON_PAPER) * factor
            top = max(top, (placed.size[1] + _GAP_ON_PAPER) * factor)
        assert start is not None
        start = start + np.array([0, top])


@contextmanager
def _with_no_time_or_random_number() -> Iterator[None]:
    before = ezdxf.options.write_fixed_meta_data_for_testing  # type: ignore[attr-defined]
    ezdxf.options.write_fixed_meta_data_for_testing = True  # type: ignore[attr-defined]
    try:
        yield
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before  # type: ignore[attr-defined]


def dxf_of(sheets: Sequence[DrawingSheet], system: System) -> bytes:
    """In inches for US units, and otherwise in mm. The same sheets give the same bytes."""
    unit = 25.4 if system == "US" else 1
    with _with_no_time_or_random_number():
        document: Any = new("R2013", units=_INCHES if system == "US" else _MILLIMETRES)
        for name, colour in _LAYERS.items():
            document.layers.add(name, color=colour, plot=name != "VIEWPORTS")
        for name, font in _STYLES.values():
            document.styles.add(name, font=font)
        document.header["$PSLTSCALE"] = 0
        _draw_sheets(document, sheets, unit)
        # The empty first layout stays the active one, because some programs draw that over the model space.
        first = sheets[0].views[0]
        factor = first.view.scale / unit
        notice = Lettering(plain(NOT_SHOP_DRAWINGS), first.bounds[0] - [0, 6], paper.NORMAL, is_bold=True)
        _lettering(_Space(document.modelspace(), factor, np.zeros(2)), notice)
        document.set_modelspace_vport(1.1 * first.size[1] * factor, (first.bounds.mean(axis=0) * factor).tolist())
        # ezdxf would list these in the order of a set, which differs from run to run.
        for name in sorted(document.entitydb.dxf_types_in_use()):
            document.classes.add_class(name)
        stream = io.StringIO()
        document.write(stream)
    return stream.getvalue().encode()
