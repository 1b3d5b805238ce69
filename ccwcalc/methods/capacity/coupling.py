"""Step 6 and the first half of Step 7: the relative yield parameter and the coupling shear."""

from ccwcalc.methods.base import step
from ccwcalc.methods.capacity.basis import assumed, vuran
from ccwcalc.methods.capacity.geometry import geometry
from ccwcalc.methods.capacity.inputs import Core
from ccwcalc.methods.capacity.sections import expected_strengths, gravity_loads, reinforcement, yield_surfaces
from ccwcalc.sheet.expr import Expr, Symbol, maximum, minimum
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.text import Text
from ccwcalc.units.kinds import FORCE, RATIO


def shear_at_tension_yield(core: Core) -> Expr:
    """The coupling shear at which β reaches 1 in either pier."""
    loads, surfaces = gravity_loads(core), yield_surfaces(core)
    return minimum(*(loads["N_0", pier.tag] + surfaces["N_t", pier.tag] for pier in core.piers))


@step
def yield_parameter(core: Core) -> Sheet:
    """Step 6: β and its range."""
    sheet, loads, tags = core.sheet(), gravity_loads(core), [pier.tag for pier in core.piers]
    least = maximum(*(-(loads["n_0", of] / reinforcement(core)["rho_m", of]) for of in tags))
    beta_min = sheet.define("beta_min", least, RATIO, Text("Least $beta$, at no coupling"), vuran("3.9"))
    if core.design.beta is not None:
        beta = sheet.given("beta", core.design.beta, RATIO, "Relative yield parameter")
    else:
        T = sheet.given("T", core.design.coupling_shear, FORCE, "Total coupling shear")
        reached = maximum(*((T - loads["N_0", of]) / yield_surfaces(core)["N_t", of] for of in tags))
        beta = sheet.define("beta", reached, RATIO, "Relative yield parameter", vuran("3.6"))
    sheet.note(Text("{=} lies within the range of Eq. 3.9, from {} to 1.", beta, beta_min))
    return sheet.finish()


@step
def coupling_shear(core: Core) -> Sheet:
    """Step 7, first half: the one coupling shear that both directions share."""
    sheet, chosen = core.sheet(), yield_parameter(core)
    if "T" in chosen.symbols:
        sheet.recall(chosen["T"])
        return sheet.finish()
    shears = []
    for of in (pier.tag for pier in core.piers):
        normalised = gravity_loads(core)["n_0", of] + chosen["beta"] * reinforcement(core)["rho_m", of]
        title = f"Normalised shear for {of}"
        n_T = sheet.define("n_T", normalised, RATIO, title, vuran("3.8"), of=of)
        force = n_T * geometry(core)["A_c", of] * expected_strengths(core)["f_ce"]
        shears.append(sheet.define("T", force, FORCE, Text("Shear that takes {} to $beta$", of), vuran("3.4"), of=of))
    sheet.define("T", minimum(*shears), FORCE, "Total coupling shear", assumed("coupling"))
    return sheet.finish()


def design_shear(core: Core) -> Symbol:
    return (coupling_shear(core) if core.design.beta is not None else yield_parameter(core))["T"]
