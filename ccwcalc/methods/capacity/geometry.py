"""Step 1: the geometry of the core."""

import numpy as np

from ccwcalc.mechanics.section import Bars
from ccwcalc.methods.base import step
from ccwcalc.methods.capacity.basis import vuran
from ccwcalc.methods.capacity.inputs import Core
from ccwcalc.project.model import Pier, runs_of_like, storeys_label
from ccwcalc.project.shapes import Channel, Rectangle, are_mirror_images
from ccwcalc.sheet.expr import Symbol, total
from ccwcalc.sheet.sheet import Sheet, SheetBuilder
from ccwcalc.sheet.text import Text
from ccwcalc.units.kinds import AREA, DETAIL, LENGTH, MASS, RATIO

GEOMETRY = "geometry"
MAX_LISTED_POINTS = 60
_LENGTH, _AREA, _CENTROID = "Overall length along x", "Gross area", "Centroid from the left face"

Properties = tuple[Symbol, Symbol]


def _channel(sheet: SheetBuilder, shape: Channel, t: Symbol, of: str) -> Properties:
    if shape.dimensions == "outer":
        l_y = sheet.given("l_y", shape.flange, LENGTH, "Flange, outer", of=of)
        l_x = sheet.given("l_x", shape.web, LENGTH, "Webs, outer", of=of)
    else:
        flange = sheet.given("l_f", shape.flange, LENGTH, "Flange, on centrelines", of=of)
        web = sheet.given("l_w", shape.web, LENGTH, "Webs, on centrelines", of=of)
        l_y = sheet.define("l_y", flange + t, LENGTH, "Overall length along y", GEOMETRY, of=of)
        l_x = sheet.define("l_x", web + t / 2, LENGTH, _LENGTH, GEOMETRY, of=of)
    A_c = sheet.define("A_c", t * (l_y + 2 * (l_x - t)), AREA, _AREA, GEOMETRY, of=of)
    from_flange = t / A_c * (0.5 * l_y * t + l_x**2 - t**2)
    from_left = from_flange if shape.opens == "right" else l_x - from_flange
    return l_x, sheet.define("x_c", from_left, LENGTH, _CENTROID, GEOMETRY, of=of)


def _rectangle(sheet: SheetBuilder, shape: Rectangle, t: Symbol, of: str) -> Properties:
    l_x = sheet.given("l_x", shape.length, LENGTH, "Length", of=of)
    sheet.define("A_c", l_x * t, AREA, _AREA, GEOMETRY, of=of)
    return l_x, sheet.define("x_c", l_x / 2, LENGTH, _CENTROID, GEOMETRY, of=of)


def _polygon(sheet: SheetBuilder, pier: Pier) -> Properties:
    outline, of = pier.base, pier.tag
    corners = np.concatenate(outline.rings)
    x = sheet.given("x", corners[:, 0], LENGTH, "Corners, x", of=of, rows=True)
    y = sheet.given("y", corners[:, 1], LENGTH, "Corners, y", of=of, rows=True)
    if len(corners) <= MAX_LISTED_POINTS:
        labels = [
            f"Hole {ring}, {corner + 1}" if ring else str(corner + 1)
            for ring, points in enumerate(outline.rings)
            for corner in range(len(points))
        ]
        sheet.columns(f"Corners of {of}, in its own coordinates.", ["Corner", *labels], [x, y])
    else:
        sheet.note(f"The project file lists its {len(corners):,} corners.")
    if len(set(pier.outlines)) > 1:
        sheet.note("Some storeys have another outline in the project file. Step 10 lists their properties.")
    how = "integrated exactly over the outline"
    l_x = sheet.found("l_x", outline.length, LENGTH, _LENGTH, GEOMETRY, inputs=[x], of=of)
    sheet.found("A_c", outline.area, AREA, _AREA, GEOMETRY, inputs=[x, y], how=how, of=of)
    x_c = outline.centroid_from("left")
    return l_x, sheet.found("x_c", x_c, LENGTH, _CENTROID, GEOMETRY, inputs=[x, y], how=how, of=of)


def _pier(sheet: SheetBuilder, pier: Pier, t: Symbol | None) -> Properties:
    shape = pier.shape
    if isinstance(shape, Channel) and t:
        sheet.heading(f"Pier {pier.label}: a channel that opens to the {shape.opens}")
        return _channel(sheet, shape, t, pier.tag)
    if isinstance(shape, Rectangle) and t:
        sheet.heading(f"Pier {pier.label}: a rectangle")
        return _rectangle(sheet, shape, t, pier.tag)
    sheet.heading(f"Pier {pier.label}: a polygon")
    return _polygon(sheet, pier)


def _storeys(sheet: SheetBuilder, core: Core) -> Symbol | None:
    runs = runs_of_like(core.building.storeys)
    storeys = [core.building.storeys[run.start] for run in runs]
    count = sheet.given("n_s", [len(run) for run in runs], RATIO, "Storeys in the group", rows=True)
    height = sheet.given("h_s", [storey.height for storey in storeys], LENGTH, "Storey height", rows=True)
    mass = sheet.given("m_s", [storey.mass for storey in storeys], MASS, "Floor mass", rows=True)
    columns, caption = [count, height, mass], "Storeys from the base up: number, height and floor mass."
    if all(storey.thickness for storey in storeys):
        columns.append(sheet.given("t_s", [each.thickness for each in storeys], LENGTH, "Thickness", rows=True))
        caption = "Storeys from the base up: number, height, floor mass and wall thickness."
    sheet.columns(caption, ["Storeys", *map(storeys_label, runs)], columns)
    sheet.define("H", total(count * height), LENGTH, "Height above the base", GEOMETRY)
    base = storeys[0].thickness
    return sheet.given("t", base, LENGTH, "Thickness at the base") if base else None


@step
def geometry(core: Core) -> Sheet:
    """Step 1: height, areas, centroids and the lever arm."""
    sheet, beam = core.sheet(), core.beam
    t = _storeys(sheet, core)
    (l_x, left_centroid), (_, right_centroid) = (_pier(sheet, pier, t) for pier in core.piers)
    sheet.heading("Coupling beams and lever arm")
    sheet.given("n_b", beam.count, RATIO, f"{beam.type.capitalize()} beams in a storey")
    sheet.given("h_b", beam.depth, DETAIL, "Beam depth")
    span = sheet.given("l_b", beam.span, LENGTH, "Clear span")
    lever_arm = l_x - left_centroid + span + right_centroid
    sheet.define("c", lever_arm, LENGTH, Text("Lever arm between the centroids"), vuran("3.2"))
    return sheet.finish()


def _same_steel(left: Pier, right: Pier) -> bool:
    if not (isinstance(left.steel, Bars) and isinstance(right.steel, Bars)):
        return not isinstance(left.steel, Bars) and bool(np.all(left.steel == right.steel))
    first, second = (
        sorted(np.round(np.column_stack([depths, bars.diameters]), 9).tolist())
        for depths, bars in (
            (left.steel.x - left.base.left, left.steel),
            (right.base.right - right.steel.x, right.steel),
        )
    )
    return first == second


@step
def has_mirrored_piers(core: Core) -> bool:
    """Whether the base sections and their steel are mirror images."""
    left, right = core.piers
    return are_mirror_images(left.base, right.base) and _same_steel(left, right)
