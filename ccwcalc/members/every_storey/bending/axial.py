"""The upper limit on the compression in an earthquake, which TBDY 2018 and EN 1998-1 set for ductility."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from ccwcalc.mechanics import Array
from ccwcalc.members.every_storey.cases import NONE, Cases
from ccwcalc.members.every_storey.design import WallDesign
from ccwcalc.members.every_storey.working import Subject, Working
from ccwcalc.model.core import Building
from ccwcalc.sheet.expr import Quantity
from ccwcalc.sheet.sources import EQUILIBRIUM, GEOMETRY
from ccwcalc.sheet.text import Text, Words, advised_minimum, joined
from ccwcalc.units.kinds import AREA, CONCRETE_STRESS, FORCE

_TOGETHER = Text(
    "Coupled piers are checked together, as one wall. Where a combination has Max and Min rows, each pier contributes "
    "the mean of its two values, because the forces from the coupling beams cancel in the sum. Such a combination "
    "must not be an envelope of other combinations."
)
_MISSING = Text("This rule needs a seismic combination that has forces for every pier of the coupled wall.")


def _coupled_groups(building: Building) -> list[list[int]]:
    """The positions of the piers that beams join."""
    groups = [{pier.name} for pier in building.piers]
    for line in building.lines:
        reached = [group for group in groups if group.intersection(line.piers)]
        groups = [group for group in groups if group not in reached] + [set().union(*reached)]
    return sorted([n for n, pier in enumerate(building.piers) if pier.name in group] for group in groups)


def _compression(design: WallDesign, member: int, is_alone: bool) -> Array:
    """By storey, location and combination, and NaN with no row."""
    forces = design.forces
    rows = np.flatnonzero((forces.member == member) & forces.is_of("seismic"))
    places = (forces.storey[rows], forces.is_top[rows].astype(int), forces.combination[rows])
    highest, lowest = np.full((2, len(design.building.storeys), 2, len(forces.combinations)), np.nan)
    np.fmax.at(highest, places, forces.N[rows])
    np.fmin.at(lowest, places, forces.N[rows])
    return highest if is_alone else (highest + lowest) / 2


def _columns(design: WallDesign, group: list[int], part: int) -> dict[str, Any]:
    """A case wherever any pier of the group has a seismic row. With none at all, one case that is not known."""
    building = design.building
    areas = np.zeros((len(group), len(building.storeys)))
    fcks = np.full(areas.shape, np.inf)
    for row, own, member in zip(areas, fcks, group, strict=True):
        own[: len(building.piers[member].sections)] = [each.fck for each in building.piers[member].sections]
        outlines = building.piers[member].outlines
        row[: len(outlines)] = [outline.area for outline in outlines]
    each = np.array([_compression(design, member, len(group) == 1) for member in group])
    has_row = ~np.isnan(each).all(axis=0)
    storey, location, combination = np.nonzero(has_row) if has_row.any() else np.array([[0], [0], [0]])
    return {
        "member": np.array(group)[(areas > 0).argmax(axis=0)][storey],
        "storey": storey,
        "location": location,
        "combination": combination,
        "part": np.full(len(storey), part),
        "N": np.where(areas[..., None, None] > 0, each, 0).sum(axis=0)[storey, location, combination],
        "A_c": areas.sum(axis=0)[storey],
        "f_ck": fcks.min(axis=0)[storey],
    }


def _write(design: WallDesign, working: Working, cases: Cases) -> None:
    code = design.code
    title = Text("Axial compression in the seismic combination")
    if np.ndim(cases.member) == 0 and cases.part != NONE:
        how = Text("the sum of the piers' axial forces in the table of forces")
        N = working.found("N_u", cases["N"], FORCE, title, EQUILIBRIUM, design.members.shapes, how)
    else:
        N = working.given("N_u", cases["N"], FORCE, title)
    A_c = working.found("A_c", cases["A_c"], AREA, Text("Gross area"), GEOMETRY, design.members.shapes)
    f_ck = working.given("f_ck", cases["f_ck"], CONCRETE_STRESS, Text("Specified concrete strength"))
    limit = working.write(code.seismic_axial_limit(working, code.usable_concrete(working, f_ck), A_c))
    working.require(
        "wall_axial_ratio",
        Text("Axial compression in an earthquake"),
        N,
        maximum=limit,
        remedy=lambda: Text(
            "A gross area of at least {area} would be enough. Stronger concrete also raises the limit.",
            area=advised_minimum(Quantity(A_c.value * N.value / limit.value, AREA)),
        ),
        known=~np.isnan(cases["N"]),
        missing=_MISSING,
    )


def axial_subjects(design: WallDesign) -> Iterator[Subject]:
    code, piers = design.code, design.building.piers
    if not code.limits_seismic_compression:
        return
    together = code.compressed_section.piers == "together"
    groups = _coupled_groups(design.building) if together else [[member] for member in range(len(piers))]
    parts: list[Words] = [
        Text("the coupled piers {piers} together", piers=joined(*(piers[n].name for n in group), between=", "))
        for group in groups
    ]
    each = [_columns(design, group, part if len(group) > 1 else NONE) for part, group in enumerate(groups)]
    columns: dict[str, Any] = {name: np.concatenate([group[name] for group in each]) for name in each[0]}
    values = {name: columns.pop(name) for name in ("N", "A_c", "f_ck")}
    introduction = design.members.new_sheet("")
    if len(groups) < len(piers):
        introduction.note(_TOGETHER)
    forces = design.forces
    yield Subject(
        name="axial-limit",
        title=Text("Axial compression in an earthquake"),
        table="bending",
        cases=Cases(
            members=forces.members,
            combinations=forces.combinations,
            parts=parts,
            names_member=columns["part"] == NONE,
            values=values,
            **columns,
        ),
        write=partial(_write, design),
        introduction=introduction.finish(),
        columns=(("N_kN", "N_u"),),
        groups=groups,
    )
