"""Table 5.9 beside the values of this program. Nothing is fitted to it."""

from itertools import product

import numpy as np

from ccwcalc.inputs.project import step
from ccwcalc.mechanics import Array
from ccwcalc.methods.capacity.inputs import vuran
from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.expr import Quantity, Symbol
from ccwcalc.sheet.sheet import Sheet, SheetBuilder, number
from ccwcalc.sheet.text import Text, Words, joined
from ccwcalc.units.kinds import MOMENT, PERCENT, RATIO
from ccwcalc.workflows.thesis_study import origins
from ccwcalc.workflows.thesis_study.cells import ROW_HEADINGS, fixed, percent, row_labels
from ccwcalc.workflows.thesis_study.grid import demand, grid
from ccwcalc.workflows.thesis_study.inputs import Study
from ccwcalc.workflows.thesis_study.thesis import BETAS, COLUMNS, LOADS, MULTIPLES, ThesisColumn

SOURCE = vuran("Table 5.9")
# The table prints nT to 0.001, and μ to 0.1, which alone is up to 2.3 %.
_SHEAR_TOLERANCE, _TOLERANCE = number(0.001), number(3, PERCENT)


def ours(study: Study, column: ThesisColumn, name: str) -> Array:
    return grid(study, column.tower)[name][LOADS.index(column.n0)]


def _mu_errors(study: Study, column: ThesisColumn) -> Array:
    return ours(study, column, "mu") / column.mu - 1


def _largest(differences: Array, printed: Array) -> float:
    """Over the cells that the thesis fills. If this program has no value for one of them, there is none."""
    return float(np.abs(differences[np.isfinite(printed)]).max())


@step
def table_5_9(study: Study, name: str) -> Sheet:
    """The two columns of CW12-30 or of CW12-40."""
    sheet, columns = study.sheet(), [column for column in COLUMNS if column.tower.name == name]
    if not columns:
        raise ValueError(f"Table 5.9 has 'CW12-30' and 'CW12-40', not {name!r}")
    rows: list[list[Words]] = []
    for steel, beta in product(range(len(MULTIPLES)), range(len(BETAS))):
        rows.append(row_labels(steel, beta))
        for column in columns:
            n_T, mu = (ours(study, column, each)[steel, beta] for each in ("n_T", "mu"))
            rows[-1] += [fixed(column.n_T[steel, beta], 3), fixed(n_T, 4), fixed(column.mu[steel, beta], 1)]
            rows[-1] += [fixed(mu, 2), percent(_mu_errors(study, column)[steel, beta])]
    headings: list[Words] = [Text("$n_T$"), Text("here"), Text("$mu$"), Text("here"), "%"]
    left, right = (str(column.n0) for column in columns)
    caption = Text(
        "Table 5.9 for {building}: $n_0$ = {left} on the left and {right} on the right. Each value of the thesis is "
        "followed by the value calculated here. For $mu$, the difference is also given.",
        building=name,
        left=left,
        right=right,
    )
    sheet.table(caption, [*ROW_HEADINGS, *headings * 2], rows, "r" * 12)
    return sheet.finish()


@step
def coupling_agreement(study: Study) -> Sheet:
    """The coupling shears, which rest on nothing but the thesis' own data."""
    sheet = study.sheet()
    printed, found = np.array([column.n_T for column in COLUMNS]), np.array([ours(study, c, "n_T") for c in COLUMNS])
    title = Text("Largest difference in $n_T$, of {number} cells", number=str(np.isfinite(printed).sum()))
    inputs = [each for column in COLUMNS for each in origins.of_column(study, column, "n_T")]
    worst = sheet.found("delta_nT", _largest(found - printed, printed), RATIO, title, SOURCE, inputs=inputs)
    differs = "A coupling shear differs from Table 5.9."
    sheet.check(
        Check(
            "table_nT",
            "Difference in coupling shear from Table 5.9",
            SOURCE,
            worst,
            upper=_SHEAR_TOLERANCE,
            too_high=differs,
        )
    )
    same_gaps = bool((np.isnan(printed) == np.isnan(found)).all())
    title = Text("Eq. 3.9 excludes only the design that Table 5.9 omits")
    differs = "The designs that are outside Eq. 3.9 differ from the empty cells of Table 5.9."
    sheet.check(Check("table_empty_cell", title, SOURCE, holds=same_gaps, too_high=differs))
    return sheet.finish()


def _why_it_differs(study: Study, column: ThesisColumn, needed: tuple[Symbol, Symbol], given: Symbol) -> Words:
    errors = _mu_errors(study, column)
    low, high = (Quantity(each.value, MOMENT) for each in needed)
    differs = Text(
        "For {building} with $n_0$ = {n0}, $mu$ differs from Table 5.9 by {lowest} % to {highest} %. The table needs "
        "an elastic moment of {low} to {high}.",
        building=column.tower.name,
        n0=str(column.n0),
        lowest=percent(np.nanmin(errors)),
        highest=percent(np.nanmax(errors)),
        low=low,
        high=high,
    )
    if study.own_spectrum:
        spectrum = Text("The project's spectrum gives {moment}.", moment=Quantity(given.value, MOMENT))
    else:
        spectrum = Text("The examples' spectrum gives {moment}.", moment=Quantity(given.value, MOMENT))
    return joined(differs, spectrum, Text("No input was fitted to reduce this."))


def _column_agreement(sheet: SheetBuilder, study: Study, column: ThesisColumn) -> None:
    key, load = f"n0_{round(1000 * column.n0):03}", Text("$n_0$ = {n0}", n0=str(column.n0))
    T_1, m_o1, S_ae = demand(study, column.tower)
    cells, building = origins.of_column(study, column, "mu"), origins.of_building(study, column.tower)
    sheet.heading(Text("{name}, {load}", name=column.tower.name, load=load))
    needed = (column.mu * ours(study, column, "M_tot"))[np.isfinite(column.mu)]
    how = Text("of $mu$ from Table 5.9 × $M_tot$ calculated here")
    low = sheet.found("M_e,min", needed.min(), MOMENT, "Elastic moment needed, minimum", SOURCE, inputs=cells, how=how)
    high = sheet.found("M_e,max", needed.max(), MOMENT, "Elastic moment needed, maximum", SOURCE, inputs=cells, how=how)
    spread = sheet.define("s_M", (high - low) / (high + low), PERCENT, "Spread about the mid-range value", "definition")
    differs = Text("With {load}, the capacity does not vary with $beta$ and $rho$ as Table 5.9 implies.", load=load)
    title = Text("Variation of capacity, {load}", load=load)
    sheet.check(Check(f"table_capacity_{key}", title, SOURCE, spread, upper=_TOLERANCE, too_high=differs))

    # The buildings' own symbols would all lead to the one design that is worked in full.
    def again(symbol: Symbol, inputs: list[Symbol]) -> Symbol:
        title, source = f"{symbol.title} of {column.tower.name}", vuran("Steps 10 and 11")
        return sheet.found(symbol.name, symbol.value, symbol.kind, title, source, inputs=inputs, show=False)

    mass, acceleration = again(m_o1, building), again(S_ae, [again(T_1, building)])
    given = sheet.define("M_e", acceleration * mass, MOMENT, "Elastic moment, from the spectrum", vuran("4.10"))
    worst = _largest(_mu_errors(study, column), column.mu)
    error = sheet.found("delta_mu", worst, PERCENT, Text("Largest difference in $mu$"), SOURCE, inputs=[given, *cells])
    why = _why_it_differs(study, column, (low, high), given)
    title = Text("Difference in $mu$ from Table 5.9, {load}", load=load)
    sheet.check(Check(f"table_mu_{key}", title, SOURCE, error, upper=_TOLERANCE, advisory=True, too_high=why))


@step
def ductility_agreement(study: Study, n0: float) -> Sheet:
    """One column: how its μ varies, which tests the capacity, and its level, which tests the spectrum and mass."""
    if n0 not in LOADS:
        raise ValueError(f"Table 5.9 has the loads {LOADS}, not {n0!r}")
    sheet = study.sheet(f"n0={n0}")
    _column_agreement(sheet, study, COLUMNS[LOADS.index(n0)])
    return sheet.finish()


def all_checks(study: Study) -> tuple[Check, ...]:
    """Those that decide come first."""
    sheets = [coupling_agreement(study), *(ductility_agreement(study, n0) for n0 in LOADS)]
    return tuple(sorted((check for sheet in sheets for check in sheet.checks), key=lambda check: check.advisory))
