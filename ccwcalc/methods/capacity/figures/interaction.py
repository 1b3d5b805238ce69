"""The piers' N-M diagrams."""

import numpy as np
from matplotlib.axes import Axes

from ccwcalc.figures.drafting import arrow, note
from ccwcalc.figures.style import GREY, INK, NAVY, PALE, RUST, Canvas, Drawing, house_style
from ccwcalc.mechanics import Array
from ccwcalc.mechanics.interaction import State
from ccwcalc.methods.capacity.cases import Case, whole_case
from ccwcalc.methods.capacity.inputs import DIRECTIONS, Core
from ccwcalc.methods.capacity.sections import gravity_loads, surface, yield_surfaces
from ccwcalc.project.model import Pier
from ccwcalc.sheet.checks import signed
from ccwcalc.sheet.text import Text
from ccwcalc.units.kinds import FORCE, MOMENT

_SENSE = {"+x": 1, "-x": -1}


def _point(canvas: Canvas, state: State, direction: str) -> tuple[Array, Array]:
    return canvas.shown(_SENSE[direction] * state.M, MOMENT), canvas.shown(state.N, FORCE)


def _surface(canvas: Canvas, axes: Axes, core: Core, pier: Pier) -> None:
    senses = {direction: surface(core, pier, direction) for direction in DIRECTIONS}
    forward, backward = (np.array(_point(canvas, each.curve(), direction)) for direction, each in senses.items())
    loop = np.hstack([forward, backward[:, ::-1]])
    axes.fill(*loop, facecolor=PALE, edgecolor=INK, linewidth=1.1, label="Yield surface")
    for marker, label, states in (
        ("^", "First yield", {direction: each.at_first_yield() for direction, each in senses.items()}),
        ("s", "Largest moment", {direction: each.at_largest_moment() for direction, each in senses.items()}),
    ):
        points = np.array([_point(canvas, state, direction) for direction, state in states.items()])
        axes.plot(*points.T, marker, color=INK, markerfacecolor="white", markeredgewidth=0.8, label=label)


def _paths(canvas: Canvas, axes: Axes, core: Core, pier: Pier) -> None:
    gravity = (0.0, canvas.shown(gravity_loads(core)["N_0", pier.tag].value, FORCE))
    axes.plot(*gravity, "o", color=INK, label="Gravity alone", zorder=5)
    for direction, sense in _SENSE.items():
        values = whole_case(core, Case(direction))
        in_tension = core.tension_and_compression(direction)[0] is pier
        index, colour, marker, role = ("1", RUST, "v", "tension") if in_tension else ("2", NAVY, "D", "compression")
        N = canvas.shown(values[f"N_{index}"].value, FORCE) * (-1 if in_tension else 1)
        M = canvas.shown(values[f"M_{index}"].value, MOMENT) * sense
        axes.plot(M, N, marker, color=colour, zorder=5, label=f"As the {role} pier, ($N_{index}$, $M_{index}$)")
        if np.isfinite(M):
            arrow(axes, gravity, (M, N), colour=colour, shrinkA=2, shrinkB=3)
            note(axes, (M, N), signed(direction), (5 * sense, -1), color=colour)
        elif np.isfinite(N):
            axes.axhline(N, color=colour, linewidth=0.9)
            note(axes, (0, N), f"$N_{index}$ is beyond the surface", (0, 2), color=colour)
        if not in_tension:
            N_b = canvas.shown(yield_surfaces(core)["N_b", pier.tag].value, FORCE)
            reach = canvas.shown(surface(core, pier, direction).at_largest_moment().M, MOMENT) * sense
            axes.plot([0, reach], [N_b, N_b], color=NAVY, linewidth=0.7, linestyle="--")
            note(axes, (reach / 3, N_b), "$N_\\mathrm{b}$", (0, 1), color=NAVY)


@house_style
def interaction_diagrams(core: Core) -> Drawing:
    """Each pier's yield surface, with its gravity point, balance points and the paths of both directions."""
    canvas = Canvas(96, core.report.units)
    for left, pier in zip((20, 107), core.piers, strict=True):
        axes = canvas.axes(left, 24, 62, 65)
        axes.axhline(0, color=GREY, linewidth=0.5)
        axes.axvline(0, color=GREY, linewidth=0.5)
        _surface(canvas, axes, core, pier)
        _paths(canvas, axes, core, pier)
        axes.margins(0.1, 0.06)
        axes.set_title(f"Pier {pier.tag}", weight="bold")
        canvas.label(axes.xaxis, "Moment $M$", MOMENT, ticks=4)
        canvas.label(axes.yaxis, "Compression $N$", FORCE, ticks=8)
    canvas.figure.legend(*axes.get_legend_handles_labels(), loc="lower center", ncols=3, borderaxespad=0)
    return canvas.finish(
        Text(
            "Yield surfaces at the base. A positive moment compresses the right-hand face, as in +x. The arrows "
            "lead from the gravity load to the states of Steps 7, 8 and 13; $N_2$ must stay below $N_b$."
        )
    )
