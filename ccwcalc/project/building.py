"""From the sections of a project file to the checked building, with the checks that span sections."""

import re
from typing import Any, TypeVar

import numpy as np

from ccwcalc.errors import quoted, suggest
from ccwcalc.mechanics.section import Bars, Outline
from ccwcalc.project import schema
from ccwcalc.project.document import KeyPath
from ccwcalc.project.fields import MISSING
from ccwcalc.project.model import Beam, BeamLine, Building, Pier, Storey
from ccwcalc.project.reader import Reader
from ccwcalc.project.shapes import Polygon, bars_outside, overlapping_bars
from ccwcalc.units import kinds
from ccwcalc.units.format import format_quantity
from ccwcalc.units.kinds import Kind

KEYS = ("project", "report", "materials", "storeys", "piers", "coupling_beams")
PIERS = 2
_USUAL_STEEL = (0.001, schema.MAX_STEEL_RATIO)

T = TypeVar("T")


def _all_read(items: list[T | None]) -> list[T] | None:
    read = [item for item in items if item is not None]
    return read if len(read) == len(items) else None


def warn_if_unusual(reader: Reader, path: KeyPath, value: Any, kind: Kind, least: float, most: float) -> None:
    """The bounds are in the SI unit of the kind."""
    if value is not None and not least <= value / kind.factor("SI") <= most:
        usual = f"{least:g} to {most:,g} {kind.si}".strip()
        reader.warn(path, f"{format_quantity(value, kind)} is far from the usual {usual}: check the value and its unit")


def _read_materials(reader: Reader) -> schema.Materials | None:
    materials = reader.section("materials", schema.Materials.model_validate)
    if materials:
        warn_if_unusual(reader, ("materials", "fck"), materials.fck, kinds.STRESS, 15, 150)
        warn_if_unusual(reader, ("materials", "fyk"), materials.fyk, kinds.STRESS, 200, 900)
        warn_if_unusual(reader, ("materials", "Ec"), materials.Ec, kinds.STRESS, 10_000, 70_000)
    return materials


def _read_storeys(reader: Reader) -> list[schema.StoreyGroup] | None:
    groups = _all_read(reader.items("storeys", schema.StoreyGroup.model_validate, schema.MAX_STOREYS))
    if groups and (count := sum(group.count for group in groups)) > schema.MAX_STOREYS:
        reader.problem(("storeys",), f"{count:,} storeys are more than the limit of {schema.MAX_STOREYS}")
        return None
    for index, group in enumerate(groups or []):
        warn_if_unusual(reader, ("storeys", index, "height"), group.height, kinds.LENGTH, 2, 15)
        warn_if_unusual(reader, ("storeys", index, "thickness"), group.thickness, kinds.LENGTH, 0.1, 3)
        key = "mass" if group.mass else "weight"
        warn_if_unusual(reader, ("storeys", index, key), group.floor_mass, kinds.MASS, 10, 50_000)
    return groups


def _outlines(
    reader: Reader, index: int, name: str, pier: schema.PierSection, groups: list[schema.StoreyGroup]
) -> list[Outline] | None:
    """One for each group of storeys. Groups with the same section share one object."""
    made: dict[tuple[int, float], Outline] = {}
    outlines: list[Outline | None] = []
    for group_index, group in enumerate(groups):
        shape = group.shapes.get(name, pier.shape)
        thickness = 0.0 if isinstance(shape, Polygon) else group.thickness
        if thickness is None:
            reader.problem(("storeys", group_index, "thickness"), MISSING)
            outlines.append(None)
            continue
        try:
            if (id(shape), thickness) not in made:
                made[id(shape), thickness] = shape.outline(thickness, groups[0].thickness or thickness)
            outlines.append(outline := made[id(shape), thickness])
            if name in group.shapes and outlines[0] and not 0.3 <= (share := outline.area / outlines[0].area) <= 2:
                message = f"this has {share:.2g} times the area of the base section: check its unit and its sizes"
                reader.warn(("storeys", group_index, "shapes", name), message)
        except ValueError as error:
            own = ("storeys", group_index, "shapes", name)
            reader.problem(own if name in group.shapes else ("piers", index, "shape"), str(error))
            return None
    return _all_read(outlines)


def _steel(reader: Reader, index: int, steel: schema.Reinforcement, base: Outline | None) -> float | Bars | None:
    if not steel.bars or not steel.unit:
        warn_if_unusual(reader, ("piers", index, "reinforcement", "ratio"), steel.ratio, kinds.RATIO, *_USUAL_STEEL)
        return steel.ratio
    path = ("piers", index, "reinforcement", "bars")
    bars = Bars(*(np.array(steel.bars) * steel.unit).T)
    found: dict[KeyPath, str] = {}
    for odd in np.flatnonzero((bars.diameters < 1e-3) | (bars.diameters > 1)):
        found[*path, int(odd)] = "a bar's diameter must be from 1 mm to 1 m: check the unit"
    for later, earlier in [] if found else overlapping_bars(bars):
        same = steel.bars[later][:2] == steel.bars[earlier][:2]
        found[*path, later] = f"this bar {'repeats' if same else 'overlaps'} bar {earlier}: move or remove one"
    if base is not None:
        for outside in bars_outside(bars, base):
            message = "this bar is not wholly inside the concrete of the base section: check its place and unit"
            found.setdefault((*path, outside), message)
        if not found and (ratio := bars.areas.sum() / base.area) > schema.MAX_STEEL_RATIO:
            found[path] = f"the bars make a steel ratio of {ratio:.5g}, above the limit of 0.08: use fewer"
        elif not found and ratio < _USUAL_STEEL[0]:
            reader.warn(path, f"the bars make a steel ratio of only {ratio:.2g}: check that all are listed")
    for key, message in found.items():
        reader.problem(key, message)
    return None if found else bars


def _read_piers(reader: Reader, groups: list[schema.StoreyGroup] | None) -> list[Pier] | None:
    sections = reader.items("piers", schema.PierSection.model_validate, 10)
    names = [(section and section.name) or f"W{index + 1}" for index, section in enumerate(sections)]
    plain_names = all(re.fullmatch(r"[A-Za-z][A-Za-z0-9]{0,3}", name) for name in names)
    piers: list[Pier | None] = []
    for index, (name, section) in enumerate(zip(names, sections, strict=True)):
        piers.append(None)
        if section is None:
            continue
        if name in names[:index]:
            reader.problem(("piers", index, "name"), f"another pier is named {quoted(name)}: rename one")
        outlines = _outlines(reader, index, name, section, groups) if groups else None
        base = outlines[0] if outlines else section.shape.outline(0, 0) if isinstance(section.shape, Polygon) else None
        steel = _steel(reader, index, section.reinforcement, base)
        if groups and outlines and steel is not None and name not in names[:index]:
            by_storey = [each for each, group in zip(outlines, groups, strict=True) for _ in range(group.count)]
            shape = groups[0].shapes.get(name, section.shape)
            tag = name if plain_names else f"P{index + 1}"
            piers[-1] = Pier(name, tag, shape, tuple(by_storey), steel, section.gravity)
    if all(sections):
        for group_index, group in enumerate(groups or []):
            for name in group.shapes.keys() - set(names):
                reader.problem(("storeys", group_index, "shapes", name), f"no such pier. {suggest(name, names)}")
    if any(sections) and len(sections) != PIERS:
        reader.problem(("piers",), f"a core needs exactly {PIERS} piers, and this has {len(sections)}")
        return None
    return _all_read(piers)


def _read_beams(reader: Reader, groups: list[schema.StoreyGroup] | None) -> BeamLine | None:
    section = reader.section("coupling_beams", schema.CouplingBeams.model_validate)
    if section is None or groups is None:
        return None
    warn_if_unusual(reader, ("coupling_beams", "span"), section.span, kinds.LENGTH, 0.5, 12)
    warn_if_unusual(reader, ("coupling_beams", "depth"), section.depth, kinds.LENGTH, 0.2, 6)
    warn_if_unusual(reader, ("coupling_beams", "width"), section.width, kinds.LENGTH, 0.1, 3)
    warn_if_unusual(reader, ("coupling_beams", "per_storey"), section.per_storey, kinds.RATIO, 1, 6)
    beams: list[Beam | None] = []
    for index, group in enumerate(groups):
        width = section.width or group.thickness
        if width is None:
            reader.problem(("storeys", index, "thickness"), MISSING)
        elif section.depth > group.height:
            reader.problem(("coupling_beams", "depth"), "the beams are deeper than a storey: check the unit")
            return None
        sizes = (section.span, section.depth, width or 0, section.per_storey, section.diagonal_offset)
        beams += [Beam(section.type, *sizes) if width else None] * group.count
    read = _all_read(beams)
    return BeamLine(tuple(read)) if read else None


def read_building(reader: Reader) -> Building | None:
    """None if the file has problems, which the reader then holds."""
    materials, groups = _read_materials(reader), _read_storeys(reader)
    piers, line = _read_piers(reader, groups), _read_beams(reader, groups)
    if not (materials and groups and piers and line):
        return None
    storeys = [Storey(group.height, group.floor_mass, group.thickness) for group in groups for _ in range(group.count)]
    return Building(materials, tuple(storeys), tuple(piers), (line,))


def read_modal(reader: Reader, building: Building | None) -> schema.Modal | None:
    """The engineer's own first mode, if the file gives one."""
    modal = reader.section("modal", schema.Modal.model_validate) if reader.has("modal") else None
    if modal is None or building is None:
        return modal
    warn_if_unusual(reader, ("modal", "period"), modal.period, kinds.TIME, 0.05, 20)
    if modal.mode_shape is None:
        # The first mode of a wall carries nearly all of Σ m z.
        static = float(building.masses @ building.levels)
        if not 0.6 <= (modal.overturning_mass or 0) / static <= 1.2:
            expected = format_quantity(static, kinds.MASS_MOMENT)
            message = f"this is usually near the storeys' sum of mass times height, {expected}: check both"
            reader.warn(("modal", "overturning_mass"), message)
        return modal
    shape, path = np.array(modal.mode_shape), ("modal", "mode_shape")
    if len(shape) != len(building.storeys):
        counts = f"{len(shape)} values for {len(building.storeys)} storeys"
        reader.problem(path, f"{counts}: give one for each floor, from the lowest up, without the base")
    elif shape[-1] == 0 or abs(shape[0]) > abs(shape[-1]):
        reader.problem(path, "the roof moves less than the lowest floor: list the floors from the base up")
    elif (shape * np.sign(shape[-1])).min() < -0.05 * np.abs(shape).max():
        reader.problem(path, "the shape changes sign, so it is not the first mode: give the first mode along x")
    else:
        return modal
    return None
