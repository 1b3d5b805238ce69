"""The upper limit on the seismic shear of all piers together. Each pier repeats the case, since each is part of it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial, reduce
from operator import add
from typing import Any

import numpy as np

from ccwcalc.codes.standard.storey_shear import AllLegs
from ccwcalc.members.every_storey.cases import Cases
from ccwcalc.members.every_storey.design import WallDesign, once
from ccwcalc.members.every_storey.shear.cases import Lines, first_legs, leg_table, shear_cases
from ccwcalc.members.every_storey.shear.demands import design_shears, places_of, shears_of, why_not_amplified
from ccwcalc.members.every_storey.working import Subject, Working
from ccwcalc.sheet.expr import Expr, Quantity
from ccwcalc.sheet.sources import EQUILIBRIUM
from ccwcalc.sheet.text import Text, Words, advised_minimum, joined
from ccwcalc.units.kinds import AREA, FORCE, RATIO

_HOW = Text(
    "For each direction of the legs, the absolute design shears of all the piers that have forces are added. The "
    "weakest concrete and the longest pier of the storey are used."
)


@once
def _together(design: WallDesign) -> tuple[Any, dict[str, Any]]:
    """For each entry of the shears its group, which shares a level, a combination and a direction; and the sums."""
    forces, shears, amplified = design.forces, shears_of(design), design_shears(design)
    place, row, legs, firsts = shears.place, shears.row, leg_table(design), first_legs(design)[:-1]
    degrees = np.round(np.degrees(places_of(design).angles)).astype(int) % 180
    ends = forces.storey[row].astype(np.int64) * 2 + forces.is_top[row]
    keys = (ends * len(forces.combinations) + forces.combination[row]) * 180 + degrees[place]
    group = np.unique(keys, return_inverse=True)[1].astype(np.int32)

    def smallest(by_place: Any) -> Any:
        found = np.full(group.max() + 1, np.inf)
        np.minimum.at(found, group, by_place[place])
        return found

    slenderness = np.array([each.wall.slenderness.value for each in amplified.amplifications])
    return group, {
        "V": np.bincount(group, amplified.amplified(place, row, shears.V)),
        "area": np.bincount(group, places_of(design).areas[place]),
        "flange": np.bincount(group, np.add.reduceat(legs["flange"], firsts)[place]),
        "fck": smallest(legs["fck"][firsts]),
        "slenderness": smallest(slenderness[amplified.sway]),
    }


def _amplified_from(design: WallDesign, entry: int) -> Words:
    """The codes that have this limit have no envelope for the shear."""
    shears, amplified = shears_of(design), design_shears(design)
    place, row = shears.place[entry], shears.row[entry]
    factor, V = Quantity(float(amplified.factor(place, row))), Quantity(shears.V[entry], FORCE)
    return Text("the amplification {factor} × the analysis shear {V}", factor=factor, V=V)


def _sum_of_piers(lines: Lines, groups: Any) -> Expr:
    """For a case that is printed."""
    design, shears = lines.design, shears_of(lines.design)
    entries = np.flatnonzero(groups == groups[lines.cases["entry"]])
    rows = shears.row[entries]
    amplified = design_shears(design).amplified(shears.place[entries], rows, shears.V[entries])
    terms: list[Expr] = []
    for member in np.unique(design.forces.member[rows]):
        own = design.forces.member[rows] == member
        pier, V = design.building.piers[member], amplified[own].sum()
        title = Text("Design shear of pier {pier}", pier=pier.name)
        how = "" if design.is_estimate else joined(*map(partial(_amplified_from, design), entries[own]), between="; ")
        about: dict[str, Any] = {"inputs": design.members.shapes, "of": pier.tag, "how": how}
        terms.append(lines.working.sheet.found("V_e", V, FORCE, title, EQUILIBRIUM, **about))
    return reduce(add, terms)


def _write(design: WallDesign, working: Working, cases: Cases) -> None:
    lines = Lines(design, working, cases)
    groups, sums = _together(design)
    own = {name: values[groups[cases["entry"]]] for name, values in sums.items()}
    total = Quantity(own["V"], FORCE) if np.ndim(cases["entry"]) else _sum_of_piers(lines, groups)
    V = working.sheet.define("V_e,all", total, FORCE, Text("Design shear of all piers"), EQUILIBRIUM)
    A_cv = lines.measured("A_cv,all", own["area"], AREA, Text("Area of the parallel legs of all piers"))
    limit = design.code.limit_on_all_legs(
        working,
        AllLegs(
            A_cv=A_cv,
            A_f=lines.measured("A_f", own["flange"], AREA, Text("Effective area of the legs' smaller end flanges")),
            f_ck=lines.concrete(own["fck"]),
            slenderness=lines.measured(
                "r_w", own["slenderness"], RATIO, Text("Ratio of height to length of the longest pier")
            ),
            has_overstrength_factor=design.values.overstrength_factor is not None,
        ),
    )
    V_max = working.write(limit)
    working.require(
        "wall_all_legs_shear_limit",
        Text("Upper limit on the shear of all piers together"),
        V,
        maximum=V_max,
        remedy=lambda: Text(
            "The shear is above the code's upper limit. For this shear, legs with a total area of at least {A} "
            "would be enough.",
            A=advised_minimum(Quantity(A_cv.value * V.value / V_max.value, AREA)),
        ),
        known=np.isfinite(V.value),
        missing=why_not_amplified(design),
    )


def _name(_: int, axis: str) -> Text:
    return Text("All piers along {axis}", axis=axis)


def whole_core_subjects(design: WallDesign) -> Iterator[Subject]:
    is_seismic = shears_of(design).is_seismic
    if not design.code.limits_all_legs or not is_seismic.any():
        return
    introduction = design.members.new_sheet("")
    introduction.note(_HOW)
    yield Subject(
        name="core-shear",
        title=Text("Shear of all piers together"),
        table="shear",
        cases=replace(shear_cases(design, is_seismic, by_leg=False, name=_name), names_member=False),
        write=partial(_write, design),
        introduction=introduction.finish(),
        columns=(("design_shear_kN", "V_e,all"), ("strength_kN", "V_max,all")),
        groups=[range(len(design.building.piers))],
    )
