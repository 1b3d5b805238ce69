"""`shape: {type: dxf, ...}` and `reinforcement: {file: ...}`: a pier's outline and bars, from a drawing."""

from collections import Counter
from math import isclose
from typing import Annotated, Any

import shapely

from ccwcalc.errors import quoted, suggest
from ccwcalc.inputs.document import Document, KeyPath
from ccwcalc.inputs.fields import MISSING, Length, Name, choice, faults, kept, whole
from ccwcalc.inputs.importing.cells import name_key
from ccwcalc.inputs.importing.drawing import Circle, DxfFile, read_drawing
from ccwcalc.inputs.importing.headings import factor_of, spelt
from ccwcalc.inputs.importing.outlines import LARGEST_BAR, Solids, solids_of
from ccwcalc.inputs.importing.reference import Imported, Reference, typed
from ccwcalc.inputs.importing.table import listed
from ccwcalc.inputs.ranges import Storeys
from ccwcalc.inputs.references import FileReading
from ccwcalc.inputs.schema import Flag
from ccwcalc.inputs.steel_forms import MAX_BARS, CurtainsForm
from ccwcalc.language.numbers import format_as
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.text import Plural, Text, Words, joined, plain
from ccwcalc.units import kinds

_MAX_LAYERS = 300
_THINNEST_WALL = 0.08
# What may have been meant as concrete or as a bar.
_DOUBTFUL = ("external reference", "line out of plan", "polyline with a width", "REGION", "MLINE")
# The others are DXF's own names.
_KINDS: dict[str, Words] = {
    "external reference": Text("external reference"),
    "line out of plan": Text("line out of plan"),
    "polyline with a width": Text("polyline with a width"),
    "stretched circle": Text("stretched circle"),
}


def overrules(unit: str, drawing: DxfFile) -> bool:
    return bool(drawing.unit) and not isclose(factor_of(unit, kinds.LENGTH), factor_of(drawing.unit, kinds.LENGTH))


class DrawingReference(Reference):
    layer: Name = ""
    unit: Name = ""
    overrule_unit: Flag = False  # whether `unit` holds although the drawing states another

    def drawing(self, document: Document) -> DxfFile:
        return read_drawing(document.refer_to(self.file), self.file)

    def unit_in(self, drawing: DxfFile, otherwise: str = "") -> tuple[str, float]:
        """Its name, and its size in m."""
        unit = spelt(self.unit) or drawing.unit or spelt(otherwise)
        if not unit:
            raise faults((("unit",), f"{MISSING}, as mm, cm, m, in or ft, because {self.file} states no such unit"))
        try:
            metres = factor_of(unit, kinds.LENGTH)
        except ValueError as error:
            raise faults((("unit",), str(error))) from None
        if self.overrule_unit and not self.unit:
            raise faults((("unit",), f"{MISSING}, as the unit that overrules the drawing's"))
        if overrules(unit, drawing) and not self.overrule_unit:
            advice = "remove this key, or add 'overrule_unit: true' if the drawing's header is wrong"
            raise faults((("unit",), f"{self.file} says that it is in {drawing.unit}, and this says {unit}: {advice}"))
        return unit, metres

    def named_layer(self, drawing: DxfFile) -> str:
        found = [name for name in drawing.layers if name_key(name) == name_key(self.layer)]
        if not found:
            hint = suggest(self.layer, list(drawing.layers)[:40])
            raise faults((("layer",), f"{self.file} has nothing on a layer {quoted(self.layer)}. {hint}"))
        return self.layer if self.layer in found else found[0]


class ShapeFile(DrawingReference):
    type: Annotated[str, choice("dxf")]
    outline: Annotated[int, whole(1, 2000)] | None = None


class BarsFile(DrawingReference):
    passed_on = ("storeys", "cover", "horizontal")

    storeys: Annotated[Any, kept(Storeys)] = None
    cover: Annotated[Any, kept(Length)] = None
    horizontal: Annotated[Any, kept(CurtainsForm)] = None


def _place(drawing: DxfFile, layers: list[str]) -> str:
    return plain(
        Plural("{file}, layer {names}", "{file}, layers {names}", len(layers), file=drawing.file, names=listed(layers))
    )


def _on_layers(drawing: DxfFile, layers: list[str], metres: float) -> Solids:
    try:
        return solids_of([drawing.layers[name] for name in layers], metres)
    except ValueError as error:
        raise ValueError(f"{_place(drawing, layers)}: {error}") from None


def _outline_layers(reference: ShapeFile, drawing: DxfFile, metres: float) -> list[str]:
    """The one that is named, or the only one with an outline, or all of them if the lines close only together."""
    if reference.layer:
        return [reference.named_layer(drawing)]
    shown = [name for name, layer in drawing.layers.items() if layer.shown and (layer.paths or layer.circles)]
    likely = []
    for name in shown[:_MAX_LAYERS]:
        try:
            likely += [name] * bool(solids_of([drawing.layers[name]], metres).polygons)
        except ValueError as error:
            likely += [name] * ("enclose nothing" not in str(error))
    if len(likely) > 1 or len(shown) > _MAX_LAYERS:
        raise faults((("layer",), f"{MISSING}, because {drawing.file} has outlines on {listed(likely or shown)}"))
    return likely or shown


def sizes(polygon: Any) -> tuple[float, float]:
    left, bottom, right, top = polygon.bounds
    return right - left, top - bottom


def described(polygon: Any, unit: str) -> str:
    (width, depth), (left, bottom) = sizes(polygon), (round(each, 6) + 0 for each in polygon.bounds[:2])
    size = Text(
        "{width} by {depth} {unit} from ({x}, {y})",
        width=format_as(width, ".6g"),
        depth=format_as(depth, ".6g"),
        unit=unit,
        x=format_as(left, ".9g"),
        y=format_as(bottom, ".9g"),
    )
    holes = len(polygon.interiors)
    return plain(Plural("{size}, with {count} hole", "{size}, with {count} holes", holes, size=size) if holes else size)


def _outline(reference: ShapeFile, drawing: DxfFile) -> tuple[list[str], Solids, Any]:
    unit, metres = reference.unit_in(drawing)
    layers = _outline_layers(reference, drawing, metres)
    solids = _on_layers(drawing, layers, metres)
    found, place = solids.polygons, _place(drawing, layers) if layers else drawing.file
    if not found:
        raise ValueError(f"{place}: there is no closed outline: draw one in model space, with lines or a polyline")
    if solids.faults and not reference.outline:
        others = "; ".join(f"{n}: {described(each, unit)}" for n, each in enumerate(found[:6], 1))
        raise ValueError(f"{place}: {solids.faults[0]}. Or give 'outline' as one of the sound ones ({others})")
    if (reference.outline or len(found)) > (len(found) if reference.outline else 1):
        choices = "; ".join(f"{n}: {described(each, unit)}" for n, each in enumerate(found[:6], 1))
        advice = "choose one by its number, or join them in the drawing if they make one pier"
        cause = Plural("{place} has {count} outline", "{place} has {count} outlines", len(found), place=place)
        raise faults((("outline",), f"{plain(cause)} ({choices}): {advice}"))
    return layers, solids, found[(reference.outline or 1) - 1]


def _doubts(drawing: DxfFile, layers: list[str], more: tuple[str, ...] = ()) -> list[str]:
    counts = sum((drawing.layers[name].others for name in layers), Counter[str]())
    place = _place(drawing, layers)

    def doubt(kind: str) -> str:
        n, name = str(counts[kind]), _KINDS.get(kind, kind)
        if kind == "polyline with a width":
            return cause_and_advice(
                Text("{place} has {n} of the kind '{kind}'", place=place, n=n, kind=name),
                Text("its centre line is read, and not its width"),
            )
        return cause_and_advice(
            Text("{place} has {n} of the kind '{kind}'", place=place, n=n, kind=name), Text("such are not read")
        )

    return [doubt(kind) for kind in (*_DOUBTFUL, *more) if counts[kind]]


def _source(
    use: Text, reference: DrawingReference, drawing: DxfFile, layers: list[str], unit: str, note: Words
) -> FileReading:
    is_stated = drawing.unit and not overrules(unit, drawing)
    units = unit if is_stated else plain(Text("{unit}, from the project file", unit=unit))
    if overrules(unit, drawing):
        overruled = Text(
            "The drawing's header says {stated}, and is overruled: it is read in {unit}.",
            stated=drawing.unit,
            unit=unit,
        )
        note = joined(note, overruled)
    place = Plural("layer {names}", "layers {names}", len(layers), names=listed(layers))
    return FileReading(plain(use), reference.file, plain(place), units, totals=plain(note))


def read_shape_file(reference: ShapeFile, document: Document) -> Imported:
    drawing = reference.drawing(document)
    (unit, metres), (layers, solids, polygon) = reference.unit_in(drawing), _outline(reference, drawing)
    place, warnings = _place(drawing, layers), _doubts(drawing, layers)
    warnings += [
        plain(Text("{place} has lines that are left out and not numbered, because {fault}", place=place, fault=fault))
        for fault in solids.faults
    ]
    if solids.loose:
        warnings.append(
            cause_and_advice(
                Text("{place} has {n} open line(s), which are left out", place=place, n=str(solids.loose)),
                Text("check the section's drawing"),
            )
        )
    if (thickness := 2 * polygon.area / polygon.length * metres) < _THINNEST_WALL or thickness > 3:
        thick = format_as(thickness * 1000, ".4g")
        doubt = cause_and_advice(
            Text("{place} gives walls about {t} mm thick", place=place, t=thick), Text("check the unit")
        )
        if polygon.interiors:
            doubt = cause_and_advice(
                Text("{place} gives walls about {t} mm thick", place=place, t=thick),
                Text("check the unit, and that no hoop or cover line was read as a hole"),
            )
        warnings.append(doubt)
    if any(other is not polygon and other.intersects(polygon) for other in solids.polygons):
        warnings.append(
            cause_and_advice(
                Text("{place} has another outline that touches this one", place=place),
                Text("join them if they make one pier"),
            )
        )
    rings = [polygon.exterior, *polygon.interiors]
    points = [
        [[typed(round(v, 9)) for v in xy] for xy in shapely.remove_repeated_points(ring).coords[:-1]] for ring in rings
    ]
    value = {"type": "polygon", "unit": unit, "points": points[0], "holes": points[1:]}
    note = Text(
        "The outline is {outline}, with an area of {area} {unit}².",
        outline=described(polygon, unit),
        area=format_as(polygon.area, ",.7g"),
        unit=unit,
    )
    return Imported(value, [_source(Text("Outline"), reference, drawing, layers, unit, note)], {(): place}, warnings)


def bars_on(drawing: DxfFile, layer: str, metres: float) -> list[Circle]:
    return [circle for circle in drawing.layers[layer].circles if circle.diameter * metres <= LARGEST_BAR]


def _bar_layer(reference: BarsFile, drawing: DxfFile) -> str:
    if reference.layer:
        return reference.named_layer(drawing)
    likely = [name for name, layer in drawing.layers.items() if layer.shown and layer.circles]
    if len(likely) > 1:
        raise faults((("layer",), f"{MISSING}, because {drawing.file} has circles on {listed(likely)}"))
    if not likely:
        raise ValueError(f"{drawing.file} has no circles: draw each bar as a circle of its diameter")
    return likely[0]


def _of_other_piers(shape: ShapeFile, drawing: DxfFile) -> Any:
    """Where a layer holds several outlines, the bars in the others are not this pier's."""
    try:
        _, solids, own = _outline(shape, drawing)
    except ValueError:
        return shapely.Polygon()
    return shapely.GeometryCollection([each for each in solids.polygons if each is not own])


def read_bars_file(reference: BarsFile, document: Document, shape: ShapeFile | None) -> Imported:
    drawing = reference.drawing(document)
    shape = shape if shape and shape.file == reference.file else None
    if shape and shape.overrule_unit and not reference.unit:
        reference = reference.model_copy(update={"unit": shape.unit, "overrule_unit": True})
    (unit, metres), layer = reference.unit_in(drawing, shape.unit if shape else ""), _bar_layer(reference, drawing)
    place, bars = _place(drawing, [layer]), bars_on(drawing, layer, metres)
    warnings = _doubts(drawing, [layer], ("stretched circle", "POINT"))
    large = len(drawing.layers[layer].circles) - len(bars)
    if not bars:
        raise ValueError(f"{place}: there is no circle of a bar's size, up to 60 mm: check the layer and the unit")
    if len(bars) > 4 * MAX_BARS:
        raise ValueError(f"{place}: there are more than the limit of {MAX_BARS:,} bars: give each pier its own layer")
    if large:
        warnings.append(
            plain(
                Text(
                    "{place} has {n} circle(s) above 60 mm across, which are not read as bars",
                    place=place,
                    n=str(large),
                )
            )
        )
    if shape and shape.outline:
        others = shapely.union_all(shapely.get_parts(_of_other_piers(shape, drawing)))
        bars = [bar for bar in bars if not shapely.contains_xy(others, bar.x, bar.y)]
    bars = sorted(Circle(*(round(value, 9) for value in bar)) for bar in bars)
    sizes = Counter(float(f"{bar.diameter:.4g}") for bar in bars).most_common(12)
    counts = (Text("{n} of {size} {unit}", n=str(n), size=format_as(size, "g"), unit=unit) for size, n in sizes)
    note = Text("Bars by diameter: {sizes}.", sizes=joined(*counts, between=", "))
    origins: dict[KeyPath, str] = {
        ("bars", n): f"{place}, circle at ({bar.x:.9g}, {bar.y:.9g})" for n, bar in enumerate(bars)
    }
    value = {"unit": unit, "bars": [[typed(each) for each in bar] for bar in bars]}
    return Imported(
        value, [_source(Text("Bars"), reference, drawing, [layer], unit, note)], {(): place} | origins, warnings
    )
