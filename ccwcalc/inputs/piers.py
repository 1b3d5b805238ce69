"""Reads the piers: each one's section and steel in every storey."""

import re
from dataclasses import replace
from math import nan
from typing import NamedTuple

import numpy as np

from ccwcalc.errors import quoted, suggest
from ccwcalc.inputs.document import KeyPath
from ccwcalc.inputs.drawn import DoesNotFit, NoSuchEnd, place_bars
from ccwcalc.inputs.fields import MISSING
from ccwcalc.inputs.pier_ranges import PierConcrete, concrete_by_storey
from ccwcalc.inputs.plan_forms import HAS_NO_PLACE, PierInPlan
from ccwcalc.inputs.plausible import warn_if_unusual
from ccwcalc.inputs.ranges import item_by_storey, range_faults
from ccwcalc.inputs.reader import Reader
from ccwcalc.inputs.schema import PierSection, relaxed
from ccwcalc.inputs.shapes import LegsForm, PolygonForm
from ccwcalc.inputs.steel_forms import MAX_STEEL_RATIO, ReinforcementForm
from ccwcalc.inputs.storeys import Stack, all_read
from ccwcalc.language.numbers import format_as
from ccwcalc.language.storeys import storeys_phrase
from ccwcalc.mechanics.section import Bars, Outline
from ccwcalc.model.core import PierLayout
from ccwcalc.model.legs import Leg
from ccwcalc.model.outlines import bars_outside, overlapping_bars
from ccwcalc.model.piers import PLAIN_TAG, GravityLoad, Pier, WallSection
from ccwcalc.model.reinforcement import DrawnSteel, Reinforcement
from ccwcalc.model.shapes import Shape
from ccwcalc.model.storeys import runs_of_like
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.text import Text
from ccwcalc.units import kinds

MIN_PIERS = 2
MOST_PIERS = 4
MAX_PIERS = {"row": MOST_PIERS, "plan": 12}
_USUAL_STEEL = (0.001, MAX_STEEL_RATIO)


class _Section(NamedTuple):
    outline: Outline
    legs: tuple[Leg, ...]


class _Steel(NamedTuple):
    specified: Reinforcement
    steel: float | Bars
    drawn: DrawnSteel | None = None


def _sections(reader: Reader, given: list[PierConcrete], stack: Stack) -> list[_Section] | None:
    """One for each storey. Storeys with the same section share one object."""
    made: dict[tuple[Shape, float], _Section] = {}
    by_group: dict[tuple[int, PierConcrete], _Section | None] = {}
    keys = list(zip(stack.places, given, strict=True))
    for key in dict.fromkeys(keys):
        place, (shape, path, _) = key
        thickness = stack.groups[place].thickness if shape.takes_storey_thickness else 0.0
        if thickness is None:
            reader.problem(("storeys", place, "thickness"), MISSING)
            by_group[key] = None
            continue
        if (shape, thickness) not in made:
            sizes = thickness, stack.storeys[0].thickness or thickness
            try:
                made[shape, thickness] = _Section(shape.outline(*sizes), shape.centrelines(*sizes))
            except ValueError as error:
                reader.problem(path, str(error))
                return None
        by_group[key] = section = made[shape, thickness]
        base, is_usual = by_group[keys[0]], path[2:] == ("shape",)
        if base and not is_usual and not 0.3 <= (share := section.outline.area / base.outline.area) <= 2:
            reader.warn(
                path,
                cause_and_advice(
                    Text("this has {share} times the area of the base section", share=format_as(share, ".2g")),
                    Text("check its unit and its sizes"),
                ),
            )
    return all_read([by_group[key] for key in keys])


def _single_bars(reader: Reader, path: KeyPath, form: ReinforcementForm, outline: Outline | None) -> Bars | None:
    listed = form.bars or []
    bars = Bars(*(np.array(listed) * form.unit).T)
    found: dict[KeyPath, str] = {}
    for odd in np.flatnonzero((bars.diameters < 1e-3) | (bars.diameters > 1)):
        found[*path, int(odd)] = "a bar's diameter must be from 1 mm to 1 m: check the unit"
    for later, earlier in [] if found else overlapping_bars(bars):
        same = listed[later][:2] == listed[earlier][:2]
        found[*path, later] = f"this bar {'repeats' if same else 'overlaps'} bar {earlier}: move or remove one"
    for outside in bars_outside(bars, outline) if outline else []:
        message = "this bar is not wholly inside the concrete of its lowest section: check its place and unit"
        found.setdefault((*path, outside), message)
    for key, message in found.items():
        reader.problem(key, message)
    return None if found or (outline and not _is_a_usual_amount(reader, path, bars, outline)) else bars


def _is_a_usual_amount(reader: Reader, path: KeyPath, bars: Bars, outline: Outline) -> bool:
    ratio = bars.areas.sum() / outline.area
    if ratio > MAX_STEEL_RATIO:
        reader.problem(path, f"the bars make a steel ratio of {ratio:.5g}, above the limit of 0.08: use fewer")
    elif ratio < _USUAL_STEEL[0]:
        reader.warn(
            path,
            cause_and_advice(
                Text("the bars make a steel ratio of only {ratio}", ratio=format_as(ratio, ".2g")),
                Text("check that all are listed"),
            ),
        )
    return bool(ratio <= MAX_STEEL_RATIO)


def _range_steel(
    reader: Reader, path: KeyPath, form: ReinforcementForm, sections: list[_Section], run: range
) -> list[_Steel] | None:
    """The steel of one item, in each of its storeys."""
    specified = form.built()
    if form.ratio is not None:
        warn_if_unusual(reader, (*path, "ratio"), form.ratio, kinds.RATIO, *_USUAL_STEEL)
        return [_Steel(specified, form.ratio)] * len(run)
    if specified.vertical is None:
        bars = _single_bars(reader, (*path, "bars"), form, sections[run.start].outline)
        return [_Steel(specified, bars)] * len(run) if bars else None
    if form.names_points and form.unit is None:
        reader.problem((*path, "unit"), f"{MISSING}, for the points of the zones. This pier's shape has no unit")
        return None
    placed: dict[Outline, _Steel] = {}
    for storey in run:
        outline, legs = sections[storey]
        if outline not in placed:
            try:
                drawn = place_bars(specified, specified.vertical, legs, outline)
            except DoesNotFit as error:
                cause = error.in_unit(form.unit or 1) if isinstance(error, NoSuchEnd) else error
                reader.problem((*path, *error.path), f"in storey {storey + 1}, {cause}")
                return None
            if not _is_a_usual_amount(reader, (*path, "vertical"), drawn.bars, outline):
                return None
            placed[outline] = _Steel(specified, drawn.bars, drawn)
    return [placed[sections[storey].outline] for storey in run]


def _joined(forms: list[ReinforcementForm], storeys: int) -> list[tuple[int, range]]:
    """Each item and its storeys. Neighbours that say the same count as one, so splitting a range changes nothing."""
    said = [form.meaning() | {"storeys": None} for form in forms]
    items = [item or 0 for item in item_by_storey([form.storeys for form in forms], storeys)]
    first_alike = [said.index(each) for each in said]
    return [(items[run.start], run) for run in runs_of_like(first_alike[item] for item in items)]


def _steel(reader: Reader, index: int, pier: PierSection, sections: list[_Section]) -> list[_Steel] | None:
    given, path, storeys = pier.reinforcement, ("piers", index, "reinforcement"), len(sections)
    if given is None:
        return [_Steel(Reinforcement(), nan)] * storeys
    forms = [form.in_unit_of(pier.shape) for form in (given if isinstance(given, list) else [given])]
    paths: list[KeyPath] = [(*path, n) for n in range(len(forms))] if isinstance(given, list) else [path]
    ranges = [form.storeys for form in forms]
    found = list(range_faults(ranges, storeys))
    if isinstance(pier, PierInPlan) and pier.storeys.last:
        too_high = f"this pier stops at storey {storeys}: end the range there"
        found = [(n, too_high if (ranges[n].last or ranges[n].first) > storeys else fault) for n, fault in found]
    if found:
        for item, message in found:
            reader.problem((*paths[item], "storeys"), message)
        return None
    items = item_by_storey(ranges, storeys)
    if bare := [storeys_phrase(run) for run in runs_of_like(items) if items[run.start] is None]:
        reader.problem(path, f"there is no steel in {', '.join(bare)}: add an item, or extend a range")
        return None
    runs = all_read([_range_steel(reader, paths[n], forms[n], sections, run) for n, run in _joined(forms, storeys)])
    return [each for run in runs for each in run] if runs else None


def _check_bars_alone(reader: Reader, index: int, pier: PierSection) -> None:
    """What can be said of single bars when the storeys cannot be read."""
    if isinstance(pier.reinforcement, ReinforcementForm) and pier.reinforcement.bars:
        outline = pier.shape.built().outline(0, 0) if isinstance(pier.shape, PolygonForm) else None
        _single_bars(reader, ("piers", index, "reinforcement", "bars"), pier.reinforcement, outline)


def _wall_sections(concrete: list[_Section], steels: list[_Steel], fcks: list[float]) -> tuple[WallSection, ...]:
    made: dict[tuple[int, int, float], WallSection] = {}
    by_storey = []
    for section, steel, fck in zip(concrete, steels, fcks, strict=True):
        key = id(section), id(steel), fck
        by_storey.append(made.setdefault(key, WallSection(section.outline, section.legs, fck, *steel)))
    return tuple(by_storey)


def _own_storeys(reader: Reader, index: int, name: str, form: PierInPlan, stack: Stack) -> Stack | None:
    """Those that a pier in plan reaches."""
    top = form.storeys.last
    own = replace(stack, places=stack.places[:top], storeys=stack.storeys[:top])
    found: dict[KeyPath, str] = {}
    for _, message in range_faults([form.storeys], len(stack.storeys)):
        found["piers", index, "storeys"] = message
    for place in dict.fromkeys(stack.places):
        shape, path = stack.groups[place].shapes.get(name), ("storeys", place, "shapes", name)
        if shape and place not in own.places:
            found[path] = f"this pier stops at storey {top}, below these storeys: remove this shape"
        elif shape and not isinstance(shape, LegsForm | PolygonForm):
            found[*path, "type"] = HAS_NO_PLACE
    for key, message in found.items():
        reader.problem(key, message)
    return None if found else own


def _pier(
    reader: Reader, index: int, name: str, tag: str, form: PierSection, stack: Stack | None, fck: float, own_fck: bool
) -> Pier | None:
    """In the coordinates of its shape."""
    if stack and isinstance(form, PierInPlan):
        stack = _own_storeys(reader, index, name, form, stack)
    given = concrete_by_storey(reader, index, name, form, stack, fck, own_fck) if stack else None
    concrete = _sections(reader, given, stack) if stack and given else None
    if not (given and concrete):
        _check_bars_alone(reader, index, form)
        return None
    if not (steels := _steel(reader, index, form, concrete)):
        return None
    return Pier(
        name=name,
        tag=tag,
        sections=_wall_sections(concrete, steels, [each.fck for each in given]),
        gravity=form.gravity.as_model(GravityLoad),
        shape=given[0].shape,
        has_steel_schedule=isinstance(form.reinforcement, list) or any(steel.drawn for steel in steels),
    )


def read_piers(
    reader: Reader, stack: Stack | None, fck: float, without: tuple[str, ...], layout: PierLayout = "row"
) -> tuple[list[str] | None, list[Pier] | None]:
    """Their names, if those can be told, and the piers, if all is well."""
    kind = PierInPlan if layout == "plan" else PierSection
    forms = reader.items("piers", relaxed(kind, without).model_validate, 30)
    names = [(form and form.name) or f"W{index + 1}" for index, form in enumerate(forms)]
    plain_names = all(re.fullmatch(PLAIN_TAG, name) for name in names)
    piers: list[Pier | None] = []
    for index, (name, form) in enumerate(zip(names, forms, strict=True)):
        tag = name if plain_names else f"P{index + 1}"
        piers.append(_pier(reader, index, name, tag, form, stack, fck, "one_concrete" in without) if form else None)
        if form and name in names[:index]:
            reader.problem(("piers", index, "name"), f"another pier is named {quoted(name)}: rename one")
            piers[-1] = None
    for place, group in enumerate(stack.groups if stack and all(forms) else ()):
        for name in group.shapes.keys() - set(names):
            reader.problem(("storeys", place, "shapes", name), f"no such pier. {suggest(name, names)}")
    fewest = 1 if layout == "plan" and "coupling_beams" in without else MIN_PIERS
    if any(forms) and not fewest <= len(forms) <= MAX_PIERS[layout]:
        where = "in a row" if layout == "row" else "in plan"
        message = f"a core needs {fewest} to {MAX_PIERS[layout]} piers {where}, and this has {len(forms)}"
        fits_a_plan = MIN_PIERS <= len(forms) <= MAX_PIERS["plan"]
        reader.problem(("piers",), f"{message}: use 'layout: plan'" if fits_a_plan else message)
        return None, None
    return names if all(forms) else None, all_read(piers)
