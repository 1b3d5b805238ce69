"""Step 15: the coupling beams' steel, and the coupling shear that whole bars give."""

from typing import Any

import numpy as np

from ccwcalc.methods.base import step
from ccwcalc.methods.capacity.basis import assumed, vuran
from ccwcalc.methods.capacity.coupling import design_shear
from ccwcalc.methods.capacity.geometry import GEOMETRY, geometry
from ccwcalc.methods.capacity.inputs import Core
from ccwcalc.methods.capacity.modal import frame_inputs, frame_mode
from ccwcalc.methods.capacity.sections import expected_strengths
from ccwcalc.project.bars import BarSize
from ccwcalc.project.model import runs_of_like, storeys_label, storeys_phrase
from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.expr import Expr, Symbol, arctan, largest, sin, total
from ccwcalc.sheet.sheet import Sheet, SheetBuilder
from ccwcalc.sheet.tables import columns_block
from ccwcalc.sheet.text import Text
from ccwcalc.units.kinds import ANGLE, AREA, DETAIL, FORCE, LENGTH, MOMENT, PERCENT, RATIO, STEEL_AREA

# Of a conventional beam's depth, when the file gives no offset.
_DEFAULT_OFFSET = 0.1
_SHARING = {
    "area": "in proportion to their sections, which gives one shear stress throughout",
    "equal": "equally",
    "elastic": "in proportion to $w$, their first-mode shear in the built-in frame over the largest",
}


@step
def beam_groups(core: Core) -> list[range]:
    """The runs of storeys whose beams get the same shear."""
    beams = core.building.lines[0].beams
    return runs_of_like(range(len(beams)) if core.design.beam_shares == "elastic" else beams)


@step
def _layouts(core: Core) -> list[tuple[int, BarSize]]:
    """Every allowed group of bars, from the least area up; of equal areas, the one with fewer bars first."""
    allowed = core.design.bars
    layouts = [(count, size) for count in range(allowed.least, allowed.most + 1) for size in allowed.sizes]
    return sorted(layouts, key=lambda layout: (round(layout[0] * layout[1].area, 12), layout[0]))


def _chosen(core: Core, required: Symbol) -> Any:
    """The index of the lightest layout that is enough, which is past the end where none is."""
    areas = np.maximum.accumulate([count * size.area for count, size in _layouts(core)])
    return np.searchsorted(areas, required.value)


def _shear(sheet: SheetBuilder, core: Core, n: Symbol, b: Symbol) -> list[Symbol]:
    """The columns that lead to one beam's shear, which comes last."""
    T, depth, source = design_shear(core), geometry(core)["h_b"], assumed("beams")
    if core.design.beam_shares == "equal":
        share = sheet.given("w", np.ones(len(n.value)), RATIO, "Equal weights", rows=True, role="default")
    elif core.design.beam_shares == "elastic":
        shears, inputs = np.abs(frame_mode(core).beam_shears[0]), frame_inputs(core)
        share = sheet.found("w", shears / shears.max(), RATIO, "Elastic shear", source, inputs=inputs, rows=True)
    else:
        share = sheet.define("w", b * depth, AREA, "Section of a beam", GEOMETRY)
    whole = sheet.define("W", total(n * share), share.kind, Text("Sum of $w$ over all beams"), source)
    V = sheet.define("V", T * (share / whole), FORCE, "Shear in one beam", vuran("Step 15"))
    return [share, V]


def _offset(sheet: SheetBuilder, core: Core) -> Symbol:
    title = "Face to the bars' centroid"
    if core.beam.offset is not None:
        return sheet.given("e", core.beam.offset, DETAIL, title)
    return sheet.define("e", _DEFAULT_OFFSET * geometry(core)["h_b"], DETAIL, title, assumed("beams"))


def _required_steel(sheet: SheetBuilder, core: Core, V: Symbol) -> list[Symbol]:
    """The columns that lead to the steel of one group of bars, which comes last."""
    span, depth, f_ye = geometry(core)["l_b"], geometry(core)["h_b"], expected_strengths(core)["f_ye"]
    d = sheet.define("d_v", depth - 2 * _offset(sheet, core), DETAIL, "Distance between bar groups", GEOMETRY)
    if core.beam.type == "diagonal":
        alpha = sheet.define("alpha", arctan(d / span), ANGLE, "Angle of the diagonals", GEOMETRY)
        area = V / (2 * f_ye * sin(alpha))
        return [sheet.define("A_vd", area, STEEL_AREA, "Steel in one diagonal", assumed("beams"))]
    M = sheet.define("M_b", V * span / 2, MOMENT, "Moment at each end", "equilibrium")
    return [M, sheet.define("A_sb", M / (f_ye * d), STEEL_AREA, "Steel in each face", assumed("beams"))]


@step
def beam_steel(core: Core) -> Sheet:
    """Step 15, first part: the shear in each beam and the steel that it needs."""
    sheet, groups = core.sheet(), beam_groups(core)
    line, starts = core.building.lines[0], [group.start for group in groups]
    counts = line.values("count")[starts] * [len(group) for group in groups]
    inputs = [geometry(core)["n_s"], geometry(core)["n_b"]]
    n = sheet.found("n", counts, RATIO, "Beams in a group of storeys", GEOMETRY, inputs=inputs, rows=True)
    b = sheet.given("b_w", line.values("width")[starts], LENGTH, "Beam width", rows=True)
    sheet.work_through(0, storeys_phrase(groups[0]))
    sheet.note(Text(f"The beams share $T$ {_SHARING[core.design.beam_shares]}."))
    shear = _shear(sheet, core, n, b)
    steel = _required_steel(sheet, core, shear[-1])
    caption = "Number and width of the beams, their shear, and the steel that one group of bars needs."
    sheet.columns(caption, ["Storeys", *map(storeys_label, groups)], [n, b, *shear, *steel])
    return sheet.finish()


def required_area(core: Core) -> Symbol:
    return beam_steel(core)["A_vd" if core.beam.type == "diagonal" else "A_sb"]


def bar_labels(core: Core) -> list[str | None]:
    """Such as `14 D32` for each group of storeys; None where no layout is enough."""
    names = [*(f"{count} {size.name}" for count, size in _layouts(core)), None]
    return [names[index] for index in _chosen(core, required_area(core))]


def _strength(core: Core, area: Symbol) -> Expr:
    steel, f_ye = beam_steel(core), expected_strengths(core)["f_ye"]
    if core.beam.type == "diagonal":
        return 2 * area * f_ye * sin(steel["alpha"])
    return 2 * area * f_ye * steel["d_v"] / geometry(core)["l_b"]


def _check_bars_exist(sheet: SheetBuilder, core: Core) -> None:
    count, size = _layouts(core)[-1]
    source, heaviest = assumed("beams"), f"{count} {size.name}"
    most = sheet.found(
        "A_max", count * size.area, STEEL_AREA, "Heaviest group of bars", source, inputs=(), how=heaviest
    )
    needed = sheet.define("A_req", largest(required_area(core)), STEEL_AREA, "Most steel needed", source)
    remedy = Text(
        "No allowed group of bars is enough for the beams: the heaviest is {}. Lower $beta$, use deeper or more "
        "beams, or allow more bars with {`}.",
        heaviest,
        "design.bars",
    )
    sheet.check(Check("beam_bars", "Beam bars available", source, needed, upper=most, too_high=remedy))


@step
def beam_bars(core: Core) -> Sheet:
    """Step 15, second part: whole bars, and the as-detailed coupling shear."""
    sheet, required, source = core.sheet(), required_area(core), assumed("beams")
    allowed = core.design.bars
    sheet.work_through(0, storeys_phrase(beam_groups(core)[0]))
    sheet.note(
        f"Each group of storeys gets the lightest group of {allowed.least} to {allowed.most} bars that is enough, "
        f"from the sizes {', '.join(size.name for size in allowed.sizes)}."
    )
    _check_bars_exist(sheet, core)
    layouts = np.array([*((count, size.area) for count, size in _layouts(core)), (np.nan, np.nan)])
    counts, areas = np.moveaxis(layouts[_chosen(core, required)], -1, 0)
    count = sheet.found("n_bar", counts, RATIO, "Bars in a group", source, inputs=[required], rows=True)
    area = sheet.found("A_bar", areas, STEEL_AREA, "Area of one bar", source, inputs=[required], rows=True)
    provided = sheet.define("A_prov", count * area, STEEL_AREA, "Steel provided", source)
    V = sheet.define("V_d", _strength(core, provided), FORCE, "Strength of one beam", source)
    n, storeys = beam_steel(core)["n"], ["Storeys", *map(storeys_label, beam_groups(core))]
    where = "each of the two diagonals" if core.beam.type == "diagonal" else "each of the top and bottom faces"
    sheet.add(
        lambda system: columns_block(
            f"Bars in {where} of every beam.",
            [storeys, ["Bars", *(label or "none fit" for label in bar_labels(core))]],
            [required, count, area, provided, V],
            system,
        )
    )
    primed = core.sheet(primed=True)
    T = primed.define("T", total(n * V), FORCE, "As-detailed coupling shear", source)
    sheet.include(primed.finish())
    sheet.define("r_d", T / design_shear(core) - 1, PERCENT, Text("Rise of $T$ with whole bars"), source)
    return sheet.finish()
