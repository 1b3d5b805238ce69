"""Drawings of the core, its free bodies and a coupling beam."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Arc

from ccwcalc.figures.building import draw_elevation, draw_plan, draw_walls
from ccwcalc.figures.drafting import arrow, boxes, dimension, note
from ccwcalc.figures.style import GREY, INK, NAVY, ON_WHITE, PALE, RUST, Canvas, Drawing, house_style
from ccwcalc.methods.capacity.beams import bar_labels, beam_groups, beam_steel
from ccwcalc.methods.capacity.cases import Case, whole_case
from ccwcalc.methods.capacity.coupling import design_shear
from ccwcalc.methods.capacity.geometry import geometry
from ccwcalc.methods.capacity.inputs import Core
from ccwcalc.methods.capacity.sections import gravity_loads
from ccwcalc.project.model import storeys_phrase
from ccwcalc.sheet.checks import signed
from ccwcalc.sheet.text import Text


@house_style
def plan_and_elevation(core: Core) -> Drawing:
    """The base plan with its centroids and lever arm, and the elevation."""
    canvas = Canvas(88, core.report.units)
    draw_plan(canvas, canvas.sketch(2, 2, 112, 84), core.building)
    draw_elevation(canvas, canvas.sketch(118, 2, 52, 84), core.building)
    return canvas.finish(
        "Plan at the base, with the piers' centroids, and elevation. The beams are hatched; where they stand "
        "along y does not enter the calculation."
    )


def _base_reactions(canvas: Canvas, axes: Axes, core: Core, case: Case, xs: list[float], width: float) -> None:
    values, height = whole_case(core, case), float(core.building.levels[-1])
    sense = 1 if case.direction == "+x" else -1
    for x, index, side in zip(xs, "12"[::sense], (-1, 1), strict=True):
        N, M = values[f"N_{index}"], values[f"M_{index}"]
        tail, tip = (-0.02, -0.15) if index == "1" else (-0.15, -0.02)
        arrow(axes, (x, tail * height), (x, tip * height), colour=NAVY, size=10, linewidth=1.4)
        start, end = ((x + turn * sense * 0.055 * width, -0.03 * height) for turn in (-1, 1))
        arrow(axes, start, end, colour=NAVY, connectionstyle=f"arc3,rad={0.6 * sense}")
        text = f"$M_{index}$ = {canvas.text(M)}\n$N_{index}$ = {canvas.text(N)}"
        note(axes, (x + side * 0.07 * width, -0.09 * height), text, (3 * side, 0), color=NAVY, linespacing=1.5)


@house_style
def free_bodies(core: Core, direction: str) -> Drawing:
    """The elevation, cut through the beams and at the base, with the forces of Eqs. 3.1 and 3.2."""
    canvas, building = Canvas(92, core.report.units), core.building
    axes, sense = canvas.sketch(2, 2, 168, 88), 1 if direction == "+x" else -1
    height, length = float(building.levels[-1]), building.left_faces[-1] + core.piers[-1].base.length
    apart, gap = 0.5 * length, building.lines[0].gap
    width = 2.6 * (length + apart)
    draw_walls(axes, building, apart)

    faces = (0, building.left_faces[1] + apart)
    xs = [face + pier.base.centroid_from("left") for face, pier in zip(faces, core.piers, strict=True)]
    for x, pier in zip(xs, core.piers, strict=True):
        axes.plot([x, x], [0, height], color=GREY, linewidth=0.5, linestyle="-.")
        arrow(axes, (x, 1.1 * height), (x, height), size=10, linewidth=1.4)
        load = canvas.text(gravity_loads(core)["N_0", pier.tag])
        note(axes, (x, 1.1 * height), f"{pier.tag}: $N_0$ = {load}", (0, 2))

    cut = core.piers[0].base.length + gap / 2
    for z in np.linspace(0.08, 0.92, 7) * height:
        for x, lift in ((cut + 0.09 * apart, sense), (cut + 0.91 * apart, -sense)):
            arrow(axes, (x, z - lift * 0.04 * height), (x, z + lift * 0.04 * height), colour=RUST, size=7)
    shear = f"$T = \\Sigma V$ = {canvas.text(design_shear(core))}"
    note(axes, (cut + apart / 2, height / 2), shear, color=RUST, rotation=90)

    windward, leeward = (0, length + apart)[::sense]
    for share in np.linspace(0.15, 1, 8):
        z, tip = share * height, windward - sense * 0.01 * width
        arrow(axes, (tip - sense * 0.16 * share * width, z), (tip, z), colour=GREY, size=7)
    note(axes, (windward - sense * 0.16 * width, 0.45 * height), f"Earthquake\nin {signed(direction)}", color=GREY)
    M_tot = canvas.text(whole_case(core, Case(direction))["M_tot"])
    total = f"$M_\\mathrm{{tot}} = M_1 + M_2 + T\\,c$\n= {M_tot}"
    note(axes, (leeward + sense * 0.17 * width, 0.5 * height), total, linespacing=1.5)

    _base_reactions(canvas, axes, core, Case(direction), xs, width)
    dimension(axes, (xs[0], -0.19 * height), (xs[1], -0.19 * height), f"$c$ = {canvas.text(geometry(core)['c'])}")
    middle = (length + apart) / 2
    axes.set(xlim=(middle - width / 2, middle + width / 2), ylim=(-0.21 * height, 1.16 * height))
    return canvas.finish(
        Text(
            "The piers as free bodies, cut at the base and at the beams' mid-span; not to scale. Each arrow shows "
            "the positive sense: $N_1$ is tension and $N_2$ is compression."
        )
    )


@house_style
def coupling_beam(core: Core) -> Drawing:
    """One beam of the lowest storeys, with its bars and their angle."""
    canvas, steel, dimensions = Canvas(58, core.report.units), beam_steel(core), geometry(core)
    axes, span, depth, e = (canvas.sketch(2, 2, 168, 54), core.beam.span, core.beam.depth, float(steel["e"].value))
    unit = max(span / 2, depth)
    wall, above = 0.55 * unit, 0.22 * unit
    boxes(axes, [(-wall, -above, 0, depth + above), (span, -above, span + wall, depth + above)], linewidth=0)
    boxes(axes, [(0, 0, span, depth)], facecolor=PALE, linewidth=0.7)
    axes.vlines([0, span], -above, depth + above, color=INK, linewidth=0.7)

    diagonal = core.beam.type == "diagonal"
    slope = (depth - 2 * e) / span if diagonal else 0
    reach = min(0.8 * wall, (e + 0.8 * above) / slope) if slope else 0.8 * wall
    x = np.array([-reach, span + reach])
    for y in (e + slope * x, depth - e - slope * x):
        axes.plot(x, y, color=RUST, linewidth=3, solid_capstyle="butt")
    if diagonal:
        radius, angle = 0.27 * span, float(np.degrees(steel["alpha"].value))
        axes.plot([0, 1.15 * radius], [e, e], color=INK, linewidth=0.5)
        axes.add_patch(Arc((0, e), 2 * radius, 2 * radius, theta2=angle, linewidth=0.7, zorder=3))
        note(axes, (radius, e + 0.35 * slope * radius), f"$\\alpha$ = {canvas.text(steel['alpha'])}", (4, 0))
    bars = (
        f"{bar_labels(core)[0]} in each {'diagonal' if diagonal else 'face'}" if bar_labels(core)[0] else "No bars fit"
    )
    note(axes, (span / 2, depth), bars, (0, 4), color=RUST, bbox=ON_WHITE)

    level, right, left = -0.7 * above, span + wall + 0.1 * unit, -wall - 0.1 * unit
    dimension(axes, (0, level), (span, level), f"$l_\\mathrm{{b}}$ = {canvas.text(dimensions['l_b'])}")
    dimension(axes, (right, 0), (right, depth), f"$h_\\mathrm{{b}}$ = {canvas.text(dimensions['h_b'])}", extend_to=span)
    dimension(axes, (left, 0), (left, e), "")
    axes.hlines([0, e], left, 0, color=INK, linewidth=0.35)
    note(axes, (left, e / 2), f"$e$ = {canvas.text(steel['e'])}", (-4, 0))
    axes.set(xlim=(left - 0.6 * unit, right + 0.6 * unit), ylim=(-above, depth + above), aspect="equal")
    return canvas.finish(
        f"A coupling beam of {storeys_phrase(beam_groups(core)[0])}, with the centrelines of its groups of "
        "bars. Anchorage and hoops are not designed here."
    )
