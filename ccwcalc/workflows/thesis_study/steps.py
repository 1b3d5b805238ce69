"""The study as a template calls it. Each step takes the loaded project and returns a sheet."""

from itertools import product

from ccwcalc.errors import suggest
from ccwcalc.inputs.project import step
from ccwcalc.methods.capacity import steps as capacity
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.text import Text, Words, bold
from ccwcalc.units.kinds import MOMENT
from ccwcalc.workflows.thesis_study.basis import buildings, method_basis, references, study_basis
from ccwcalc.workflows.thesis_study.cells import ROW_HEADINGS, fixed, heading, in_units, row_labels
from ccwcalc.workflows.thesis_study.comparison import coupling_agreement, ductility_agreement, table_5_9
from ccwcalc.workflows.thesis_study.grid import CASE, grid
from ccwcalc.workflows.thesis_study.inputs import Study, core_of
from ccwcalc.workflows.thesis_study.thesis import BETAS, LOADS, MULTIPLES, TOWERS, Tower
from ccwcalc.workflows.thesis_study.trends import conclusions

__all__ = [
    "buildings",
    "conclusions",
    "coupling_agreement",
    "designs",
    "ductility_agreement",
    "method_basis",
    "references",
    "study_basis",
    "table_5_9",
    "worked_design",
]

_TALL = Text(
    "Use $mu$ with care. For CW12-40, the spectrum of the examples gives a lower demand than Table 5.9 implies. For "
    "the taller buildings, $mu$ is therefore likely to be lower than in the thesis. The other columns do not depend "
    "on the spectrum."
)


def tower_named(name: str) -> Tower:
    if name not in TOWERS:
        raise ValueError(f"The thesis has no building {name!r}. {suggest(name, TOWERS)}")
    return TOWERS[name]


@step
def worked_design(study: Study) -> Sheet:
    """One design of the study, line by line from the coupling shear to the ductility demand."""
    sheet, core = study.sheet(), core_of(study, TOWERS["CW12-30"], 0.125, 2, 0.5)
    geometry, steel = capacity.geometry(core), capacity.reinforcement(core)
    for symbol in (
        *(geometry["A_c", "W1"], geometry["c"], capacity.expected_strengths(core)["f_ce"]),
        *(capacity.gravity_loads(core)["n_0", "W1"], steel["rho", "W1"], steel["rho_m", "W1"]),
        *(capacity.yield_parameter(core)["beta"], capacity.first_mode(core)["T_1"]),
        capacity.first_mode(core)["m*_o1"],
    ):
        sheet.recall(symbol)
    sheet.include(capacity.coupling_shear(core))
    for name in ("N_1", "N_2"):
        sheet.recall(capacity.pier_forces(core, CASE.direction)[name])
    for part in (capacity.pier_moments, capacity.overturning_capacity):
        sheet.include(part(core, CASE.direction))
    sheet.include(capacity.spectral_acceleration(core))
    sheet.include(capacity.ductility_demand(core, CASE.direction))
    return sheet.finish()


@step
def designs(study: Study, name: str) -> Sheet:
    """One building's designs at the two gravity loads that the thesis gives it."""
    sheet, tower, system = study.sheet(), tower_named(name), study.report.units
    values, rows = grid(study, tower), list[list[Words]]()
    for steel, beta in product(range(len(MULTIPLES)), range(len(BETAS))):
        rows.append(row_labels(steel, beta))
        for n0 in tower.loads:
            cell = (LOADS.index(n0), steel, beta)
            mu, passes = fixed(values["mu"][cell], 2), values["ductility"][cell] == values["balance"][cell] == 1
            rows[-1] += [fixed(values["n_T"][cell], 4), in_units(values["M_tot"][cell], MOMENT, system, 0)]
            rows[-1] += [fixed(values["A"][cell], 3), bold(mu) if passes else mu]
    headings = [Text("$n_T$"), heading("M_tot", MOMENT, system), Text("$A$"), Text("$mu$")]
    left, right = map(str, tower.loads)
    caption = Text(
        "{building}: $n_0$ = {left} on the left and {right} on the right. Bold: the ductility and balance checks pass.",
        building=name,
        left=left,
        right=right,
    )
    sheet.table(caption, [*ROW_HEADINGS, *headings * 2], rows, "r" * 10)
    if study.own_spectrum is None and tower.loads != LOADS[:2]:
        sheet.note(_TALL)
    return sheet.finish()
