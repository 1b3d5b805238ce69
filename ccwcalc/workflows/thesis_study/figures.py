"""The study's charts. Each takes the loaded project and returns a drawing."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from ccwcalc.drawing.style import BAND, INK, NAVY, RUST, Canvas, Drawing, house_style
from ccwcalc.methods.capacity.basis import constant
from ccwcalc.sheet.markdown import BLOCKS_MIME
from ccwcalc.sheet.sheet import paragraph_block
from ccwcalc.sheet.text import Block, Text
from ccwcalc.units.kinds import MOMENT, RATIO
from ccwcalc.workflows.thesis_study.basis import description
from ccwcalc.workflows.thesis_study.cells import fixed
from ccwcalc.workflows.thesis_study.grid import FINE_BETAS, grid
from ccwcalc.workflows.thesis_study.inputs import Study, typical
from ccwcalc.workflows.thesis_study.steps import tower_named
from ccwcalc.workflows.thesis_study.thesis import BETAS, COLUMNS, LOADS, MULTIPLES, Tower

__all__ = ["against_coupling_shear", "against_parameters"]

_BY_STEEL: tuple[tuple[Any, str, str], ...] = tuple(zip(("-", "--", ":"), (NAVY, RUST, INK), "os^", strict=True))
_BY_BETA = {-1.0: "v", 0.0: "o", 1.0: "^"}
_ROWS = (("M_tot", "$M_\\mathrm{tot}$", MOMENT), ("A", "$A$", RATIO), ("mu", "$\\mu$", RATIO))


@dataclass(frozen=True)
class _IntroducedDrawing(Drawing):
    """A figure that opens a chapter, with the paragraph that comes before it."""

    introduction: Block

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        bundle = super()._repr_mimebundle_()
        return bundle | {BLOCKS_MIME: {"blocks": [self.introduction, *bundle[BLOCKS_MIME]["blocks"]]}}


def _steel_label(multiple: int) -> str:
    return f"{multiple if multiple > 1 else ''}$\\rho_\\mathrm{{I}}$"


def _band(axes: Axes, study: Study, tower: Tower) -> None:
    mu_min, mu_max = (constant(typical(study, tower), key).value for key in ("mu_min", "mu_max"))
    axes.axhspan(mu_min, mu_max, facecolor=BAND, linewidth=0, zorder=0)


@house_style
def against_coupling_shear(study: Study) -> Drawing:
    """The thesis' Figures 5.4 to 5.7, with the values of its Table 5.9 as points."""
    canvas = Canvas(124, study.report.units)
    for index, column in enumerate(COLUMNS):
        axes = canvas.axes(13 + 86 * (index % 2), 69 - 59 * (index // 2), 70, 40)
        values = grid(study, column.tower)
        _band(axes, study, column.tower)
        for steel, (style, colour, marker) in enumerate(_BY_STEEL):
            axes.plot(values.curves("n_T")[index, steel], values.curves("mu")[index, steel], style, color=colour)
            axes.plot(column.n_T[steel], column.mu[steel], marker, color=colour, fillstyle="none", markersize=4)
        canvas.label(axes.xaxis, "Coupling shear $n_\\mathrm{T}$", RATIO)
        canvas.label(axes.yaxis, "Ductility demand $\\mu$", RATIO)
        axes.set(title=f"{column.tower.name}, $n_0$ = {column.n0}", ylim=(0, None))
    handles = [
        Line2D([], [], linestyle=style, color=colour, marker=marker, fillstyle="none", label=_steel_label(multiple))
        for multiple, (style, colour, marker) in zip(MULTIPLES, _BY_STEEL, strict=True)
    ]
    canvas.figure.legend(handles=handles, loc="upper center", ncols=3, handlelength=3.5)
    return canvas.finish(
        Text(
            "Ductility demand against coupling shear, for $beta$ from −1 to 1. The lines are calculated here, and the "
            "points are from Table 5.9. The band shows the allowed range of the ductility demand."
        )
    )


@house_style
def against_parameters(study: Study, name: str) -> Drawing:
    """One building's capacity, degree of coupling and ductility demand, against β, n0 and ρ."""
    canvas, tower = Canvas(127, study.report.units), tower_named(name)
    values, n0 = grid(study, tower), tower.loads[0]
    load = LOADS.index(n0)
    for row, (symbol, label, kind) in enumerate(_ROWS):
        by_beta, by_load, by_steel = panels = [canvas.axes(22 + 51 * n, 82 - 36 * row, 46, 32) for n in range(3)]
        curves, points = canvas.shown(values.curves(symbol), kind), canvas.shown(values[symbol], kind)
        for steel, (style, colour, _) in enumerate(_BY_STEEL):
            by_beta.plot(FINE_BETAS, curves[load, steel], style, color=colour, label=_steel_label(MULTIPLES[steel]))
        for beta, marker in _BY_BETA.items():
            look: dict[str, Any] = {"marker": marker, "color": INK, "markersize": 3.5, "linewidth": 0.8}
            look |= {"markerfacecolor": "white" if beta == 0 else INK, "label": f"$\\beta$ = {fixed(beta, 0)}"}
            by_load.plot(LOADS, points[:, 0, BETAS.index(beta)], **look)
            by_steel.plot(MULTIPLES, points[load, :, BETAS.index(beta)], **look)
        top = 1 if symbol == "A" else 1.05 * max(np.nanmax(each.dataLim.y1) for each in panels)
        for axes, title, ticks in zip(
            panels, ("$\\beta$", "$n_0$", "$\\rho / \\rho_\\mathrm{I}$"), (BETAS, LOADS, MULTIPLES), strict=True
        ):
            canvas.label(axes.xaxis, title if symbol == "mu" else "", RATIO)
            canvas.label(axes.yaxis, label if axes is by_beta else "", kind if axes is by_beta else RATIO, ticks=4)
            axes.set(xticks=ticks, xlim=(ticks[0], ticks[-1]) + np.ptp(ticks) * np.array([-0.05, 0.05]), ylim=(0, top))
            axes.tick_params(labelleft=axes is by_beta, labelbottom=symbol == "mu")
            if symbol == "mu":
                _band(axes, study, tower)
        if row == 0:
            for axes, held in zip(
                panels, (f"$n_0$ = {n0}", "$\\rho = \\rho_\\mathrm{I}$", f"$n_0$ = {n0}"), strict=True
            ):
                options = {"handlelength": 1.5, "columnspacing": 0.7, "handletextpad": 0.3, "borderaxespad": 0}
                axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, title=held, fontsize=8, **options)
    caption = Text(
        "{name}: overturning capacity, degree of coupling and ductility demand. The band is the allowed range.",
        name=name,
    )
    drawing = canvas.finish(caption)
    return _IntroducedDrawing(drawing.svg, drawing.caption, paragraph_block(description(tower), "", study.report.units))
