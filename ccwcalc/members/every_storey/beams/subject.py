"""Each coupling beam against its own shear and moment, in every storey and combination."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ccwcalc.codes.beams import Beams
from ccwcalc.codes.page import GROUP
from ccwcalc.language.storeys import storeys_phrase
from ccwcalc.members.concrete_beams.checks import strength_of_beams
from ccwcalc.members.every_storey.beams.demands import beam_demands
from ccwcalc.members.every_storey.beams.details import beam_details
from ccwcalc.members.every_storey.beams.redistribution import redistribution
from ccwcalc.members.every_storey.beams.schedule import detailed_beams
from ccwcalc.members.every_storey.cases import NONE, Cases
from ccwcalc.members.every_storey.design import WallDesign
from ccwcalc.members.every_storey.without_cases import subject_without_cases
from ccwcalc.members.every_storey.working import Subject, Working
from ccwcalc.model.storeys import runs_of_like
from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.expr import Expr, Quantity, Symbol
from ccwcalc.sheet.text import Text, Words, advised_minimum, joined
from ccwcalc.units.kinds import DETAIL, FORCE, MOMENT, STEEL_AREA

_STRENGTH = Text("Strength of a coupling beam")
_TITLES = {"diagonal": Text("Diagonal coupling beams"), "conventional": Text("Conventional coupling beams")}
# The fields of `Beams` that the strengths depend on.
_SIZES = ("b_w", "h", "l_n", "e", "f_ck", "f_yk", "A_s")
_NO_MOMENT = Text("The table of forces does not give the moment in every beam.")
_NO_EARTHQUAKE = Text(
    "A seismic combination is needed to decide whether a beam needs diagonal bars. Some beams have no such combination."
)
_IN_TABLE = Text("read from the table of the beams")
_ENDLESS = 1e6


def _listed(design: WallDesign, marked: Any) -> Words:
    """The beams that are marked, by line and storey."""
    places = [
        joined(line.name, storeys_phrase(run), between=", ")
        for line, own in zip(design.building.lines, marked, strict=True)
        for run in runs_of_like(own.tolist())
        if own[run.start]
    ]
    return joined(*places, between="; ")


def _rows_of(design: WallDesign, beams: Beams) -> Any:
    """By line and storey, the row of `beams`, or NONE."""
    lines = design.building.lines
    rows = np.full((len(lines), len(design.building.storeys)), NONE)
    for row, shared in enumerate(beams.runs):
        for run in shared.in_every_line:
            rows[lines.index(run.line), run.storeys] = row
    return rows


def _cases(design: WallDesign, beams: Beams) -> tuple[Cases, Words]:
    """A beam with no forces has one case, which is not checked. The words name those beams."""
    demands, rows, moved = beam_demands(design), _rows_of(design, beams), redistribution(design)
    own = rows[demands.line, demands.storey] != NONE
    has_forces, has_earthquake = np.zeros((2, *rows.shape), dtype=bool)
    has_forces[demands.line, demands.storey] = True
    has_earthquake[demands.line[demands.is_seismic], demands.storey[demands.is_seismic]] = True
    is_bare = (rows != NONE) & ~has_forces
    bare_lines, bare_storeys = np.nonzero(is_bare)

    def column(values: Any, of_the_bare: Any) -> Any:
        return np.concatenate([values[own], np.broadcast_to(of_the_bare, len(bare_lines))])

    line, storey = column(demands.line, bare_lines), column(demands.storey, bare_storeys)
    cases = Cases(
        members=[each.tag for each in design.building.lines],
        combinations=design.beam_forces.combinations if design.beam_forces else (),
        member=line,
        storey=storey,
        combination=column(demands.combination, NONE),
        values={
            "row": rows[line, storey],
            "V": column(demands.V, np.nan),
            "M": column(demands.M, np.nan),
            "change": column(moved.change, 0) if moved else 0,
            "is_seismic": column(demands.is_seismic, False),
            "has_earthquake": has_earthquake[line, storey],
        },
    )
    return cases, Text("The table of forces has no rows for these beams: {beams}.", beams=_listed(design, is_bare))


def _beams_of(working: Working, beams: Beams, rows: Any) -> Beams:
    """Each case's own sizes, which lead to the table of the beams."""
    own: dict[str, Any] = {}
    for field in _SIZES:
        column = getattr(beams, field)
        values = column.value[rows]
        own[field] = working.found(column.name, values, column.kind, column.title, column.source, [column], _IN_TABLE)
    return replace(beams, **own)


def _forces(design: WallDesign, working: Working, cases: Cases, beams: Beams) -> tuple[Symbol, Symbol]:
    V = working.given("V_u", cases["V"], FORCE, Text("Factored shear"))
    M = working.given("M_u", cases["M"], MOMENT, Text("Larger factored end moment"))
    moved = redistribution(design)
    if not moved:
        return V, M
    source = moved.sheet["r_max"].source
    title = Text("Change in shear from redistribution")
    change = working.found("V_add", cases["change"], FORCE, title, source, [V, moved.sheet["r_V"]])
    return (
        working.define("V_red", V + change, FORCE, Text("Shear after redistribution"), source),
        working.define("M_red", M + change * beams.l_n / 2, MOMENT, Text("End moment after redistribution"), source),
    )


def _enough(design: WallDesign, beams: Beams, shear: Expr) -> Words:
    """The steel, or the width, that would carry a shear."""

    def strength(share_of_steel: float) -> Any:
        steel = replace(beams.A_s, value=beams.A_s.value * share_of_steel)
        return strength_of_beams(design.code, design.members.page(""), replace(beams, A_s=steel)).value

    area = advised_minimum(Quantity(beams.A_s.value * shear.value / (strength(1 / _ENDLESS) * _ENDLESS), STEEL_AREA))
    if shear.value <= strength(_ENDLESS):
        return Text("Bars of at least {area} in each group would be enough.", area=area)
    width = advised_minimum(Quantity(beams.b_w.value * shear.value / strength(_ENDLESS), DETAIL))
    pattern = {"width": width, "area": area}
    return Text("A width of at least {width}, with bars of at least {area} in each group, would be enough.", **pattern)


def _wider(beams: Beams, shear: Symbol, limit: Symbol) -> Text:
    return advised_minimum(Quantity(beams.b_w.value * shear.value / limit.value, DETAIL))


def _write(design: WallDesign, all_beams: Beams, no_forces: Words, working: Working, cases: Cases) -> None:
    code = design.code
    beams = _beams_of(working, all_beams, cases["row"])
    V, M = _forces(design, working, cases, beams)
    has_forces = cases.combination != NONE
    require = partial(working.require, known=has_forces, missing=no_forces)
    # Every line here is a resistance, so none uses a material beyond the code's range.
    beams = replace(beams, f_ck=code.usable_concrete(working, beams.f_ck), f_yk=code.usable_steel(working, beams.f_yk))
    V_R = working.write(strength_of_beams(code, working, beams))
    require("beam_strength", _STRENGTH, V, maximum=V_R, remedy=lambda: _enough(design, beams, V))
    if code.checks_moment_of_diagonals or not beams.are_diagonal:
        M_R = working.define("M_R", V_R * beams.l_n / 2, MOMENT, Text("Design moment strength"), V_R.source)
        working.require(
            "beam_flexure",
            Text("End moment of a coupling beam"),
            M,
            maximum=M_R,
            remedy=lambda: _enough(design, beams, 2 * M / beams.l_n),
            known=np.isfinite(cases["M"]),
            missing=_NO_MOMENT,
        )
    if beams.are_diagonal and (upper_limit := code.factored_shear_limit(working, beams)):
        V_max = working.write(upper_limit)
        require(
            "beam_shear_cap",
            Text("Upper limit on beam shear"),
            V,
            maximum=V_max,
            remedy=lambda: Text("A width of at least {width} would be enough.", width=_wider(beams, V, V_max)),
        )
    if not beams.are_diagonal and (limits := code.beam_limits(working, beams)).threshold:
        V_lim = working.write(limits.threshold)
        working.require(
            "beam_diagonals",
            Text("Shear in a beam without diagonal bars"),
            V,
            maximum=V_lim,
            remedy=lambda: Text(
                "At this shear, a beam that is so short needs diagonal bars. Without them, it needs a width above "
                "{width}.",
                width=_wider(beams, V, V_lim),
            ),
            where=limits.is_deep & (cases["is_seismic"] | ~cases["has_earthquake"]),
            known=cases["has_earthquake"],
            missing=_NO_EARTHQUAKE,
        )


def _left_out(design: WallDesign) -> Iterator[Subject]:
    lines = design.building.lines
    is_left = np.array([[beam is not None for beam in line.beams] for line in lines])
    for detailing in detailed_beams(design):
        is_left &= _rows_of(design, detailing.beams) == NONE
    is_steel = np.array([[bool(beam and beam.steel) for beam in line.beams] for line in lines])
    reasons: list[Words] = []
    if is_steel.any():
        reasons.append(Text("These rules do not cover steel beams: {beams}.", beams=_listed(design, is_steel)))
    if (has_no_bars := is_left & ~is_steel).any():
        reasons.append(Text("The bars of these beams were not given: {beams}.", beams=_listed(design, has_no_bars)))
    if reasons:
        sheet = design.members.new_sheet("")
        missing = joined(*reasons)
        sheet.check(Check("beam_strength", _STRENGTH, design.code.title, advisory=True, group=GROUP, missing=missing))
        yield subject_without_cases("other-beams", Text("Beams that are not checked"), "beams", sheet.finish())


def beam_subjects(design: WallDesign) -> Iterator[Subject]:
    if design.is_estimate or not design.building.lines:
        return
    if moved := redistribution(design):
        yield subject_without_cases("redistribution", Text("Redistribution between beams"), "beams", moved.sheet)
    for detailing in detailed_beams(design):
        beams = detailing.beams
        cases, no_forces = _cases(design, beams)
        yield Subject(
            name=f"{beams.type}-beams",
            title=_TITLES[beams.type],
            table="beams",
            cases=cases,
            write=partial(_write, design, beams, no_forces),
            introduction=beam_details(design, detailing),
            columns=(
                ("V_kN", "V_red" if moved else "V_u"),
                ("M_kNm", "M_red" if moved else "M_u"),
                ("strength_kN", "V_R"),
            ),
        )
    yield from _left_out(design)
