"""Whether the core would hinge above its base, where a pier's section, steel or concrete changes or its beams stop."""

from dataclasses import replace

import numpy as np

from ccwcalc.inputs.project import step
from ccwcalc.mechanics.interaction import YieldSurface
from ccwcalc.methods.capacity.basis import assumed, constant
from ccwcalc.methods.capacity.inputs import CapacityProject, vuran
from ccwcalc.methods.capacity.procedure.cases import DESIGN_CASES, Case
from ccwcalc.methods.capacity.procedure.step01_geometry import geometry
from ccwcalc.methods.capacity.procedure.step02_gravity_loads import gravity_loads
from ccwcalc.methods.capacity.procedure.step05_yield_surfaces import compressed_face, laws, surface_inputs
from ccwcalc.methods.capacity.procedure.step15_beams.bars import beam_values, storey_shears
from ccwcalc.methods.capacity.procedure.step15_beams.families import families
from ccwcalc.methods.capacity.procedure.whole_case import whole_case
from ccwcalc.model.piers import Pier
from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.expr import Expr
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.text import Text
from ccwcalc.units.kinds import FORCE, MOMENT, RATIO


def _share_of_the_moment(core: CapacityProject, storey: int) -> float:
    """At the foot of a storey, under floor forces in proportion to mass times height."""
    levels = core.building.levels
    forces = core.building.masses * levels
    arms = np.maximum(levels - levels[storey - 1], 0)
    return float(forces @ arms / (forces @ levels))


def _couples(core: CapacityProject, storey: int) -> tuple[dict[Pier, float], float]:
    """The compression that the beams from this storey up put in each pier in +x, and the moment of those forces."""
    row = core.building.row
    pushes, moment = dict.fromkeys(row.piers, 0.0), 0.0
    for line in row.lines:
        shear = float(storey_shears(core, line, "V")[storey:].sum())
        for pier, sign in zip(row.beside(line), (-1, 1), strict=True):
            outline = pier.outlines[storey]
            pushes[pier] += sign * shear
            moment += sign * shear * (outline.left + outline.centroid_from("left"))
    return pushes, moment


def _storey_sheet(core: CapacityProject, storey: int, case: Case) -> Sheet:
    """Steps 7 to 9 again, with the storey's own sections and with only the beams and the gravity load above it."""
    sheet, source, (pushes, couple) = core.sheet("hinge"), assumed("screening"), _couples(core, storey)
    concrete = constant(core, "concrete_factor").value * core.building.fcks[storey]
    storey_laws, face = replace(laws(core), concrete_strength=concrete), compressed_face(case.direction)
    shears, masses = [beam_values(core, family)["V"] for family in families(core)], geometry(core)["m_s"]
    sheet.heading(Text("Overturning capacity of storey {storey}", storey=str(storey + 1)))
    how = Text("from the shears of the beams above")
    capacity: Expr = sheet.found(
        "M_Tz", couple, MOMENT, Text("Couple of the axial forces"), source, inputs=shears, how=how
    )
    for pier, push in pushes.items():
        N_0, section = gravity_loads(core)["N_0", pier.tag], pier.sections[storey]
        load = core.building.mass_above(pier)[storey] * N_0.value + (push if case.direction == "+x" else -push)
        inputs, how = [N_0, masses, *shears], Text("from the gravity load and the beams above")
        N = sheet.found("N_z", load, FORCE, Text("Compression"), source, inputs=inputs, how=how, of=pier.tag)
        moment = YieldSurface(section.outline, section.steel, storey_laws, face).at_load(load).M[()]
        inputs, how = [N, *surface_inputs(core, pier)], Text("as in Step 8, with the section of this storey")
        M = sheet.found("M_z", moment, MOMENT, Text("Moment capacity"), source, inputs=inputs, how=how, of=pier.tag)
        capacity = capacity + M
    M_z = sheet.define("M_tot,z", capacity, MOMENT, Text("Overturning capacity of the storey"), vuran("3.2"))
    share, how = _share_of_the_moment(core, storey), Text("for floor forces proportional to mass times height")
    r_M = sheet.found("r_M", share, RATIO, Text("Share of the base moment"), source, inputs=[masses], how=how)
    at_yield = r_M * whole_case(core, case)["M_tot"]
    M_E = sheet.define("M_Ez", at_yield, MOMENT, Text("Moment in the storey when the base yields"), source)
    message = Text(
        "When the base yields, the moment in storey {storey} is {moment}, but the capacity of this storey is only "
        "{capacity}. The hinge would form there, so $M_tot$ is too high and $mu$ is too low. Continue the steel, the "
        "section and the beams to a higher storey.",
        storey=str(storey + 1),
        moment=M_E,
        capacity=M_z,
    )
    title = Text("The hinge forms at the base")
    sheet.check(Check("weak_storey", title, source, M_E, upper=M_z, advisory=True, too_high=message))
    return sheet.finish()


@step
def weak_storey(core: CapacityProject) -> Sheet:
    """It is empty unless a storey would yield before the base. A storey that has no capacity fails other checks."""
    worst, highest = core.sheet().finish(), 1.0
    for storey in core.building.changing_storeys:
        for case in DESIGN_CASES:
            # Where the couple alone is enough, the piers' sections need no analysis.
            if _couples(core, storey)[1] < _share_of_the_moment(core, storey) * whole_case(core, case)["M_tot"].value:
                sheet = _storey_sheet(core, storey, case)
                if (usage := round(sheet.checks[0].utilisation or 0, 9)) > highest:
                    worst, highest = sheet, usage
    return worst
