"""What the study assumes, and the eight buildings."""

from ccwcalc.inputs.project import step
from ccwcalc.methods.capacity import steps as capacity
from ccwcalc.methods.capacity.basis import hazard
from ccwcalc.sheet.expr import Quantity
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.text import Text, Words
from ccwcalc.units.kinds import AREA, LENGTH, MASS, MASS_MOMENT, SPECTRAL, THICKNESS, TIME, Kind
from ccwcalc.workflows.thesis_study.cells import heading, in_units
from ccwcalc.workflows.thesis_study.grid import demand
from ccwcalc.workflows.thesis_study.inputs import Study, typical
from ccwcalc.workflows.thesis_study.thesis import MIN_RATIO, TOWERS, Tower

_CW12 = TOWERS["CW12-30"]
_TONNE = MASS.factor("SI")


def spectrum_words(study: Study) -> Words:
    if study.own_spectrum:
        origin = Text("The project file gives it.")
    else:
        origin = Text(
            "It is the examples' spectrum, back-calculated from the 30-storey half of Table 5.9, so agreement there "
            "is not an independent test. The thesis only plots its spectrum."
        )
    return Text("**Spectrum:** {hazard}. {origin}", hazard=hazard(typical(study, _CW12)), origin=origin)


@step
def study_basis(study: Study) -> Sheet:
    """What the study adds to the thesis' data."""
    sheet, materials = study.sheet(), capacity.expected_strengths(typical(study, _CW12))
    m_30, m_40 = (Quantity(TOWERS[name].mass * _TONNE, MASS) for name in ("CW12-30", "CW12-40"))
    sheet.bullets(
        [
            spectrum_words(study),
            Text(
                "**Floor masses:** the thesis does not give them. The masses of CW12, {m_30} for 30 storeys and "
                "{m_40} for 40 storeys, are back-calculated from the periods in Table 5.9. For the other cores, these "
                "masses are scaled in proportion to the plan area of the core.",
                m_30=m_30,
                m_40=m_40,
            ),
            Text(
                "**Dimensions** are measured to the centrelines of the walls. The thesis calls them outer dimensions, "
                "but its capacities are reproduced only with centreline dimensions. Each storey has two diagonally "
                "reinforced beams, with a span of twice their depth."
            ),
            Text(
                "**Steel** is spread uniformly over the section, in multiples of $rho_I$ = {ratio}. The thesis gives "
                "this minimum ratio only for CW12, and places the additional steel in the boundary zones.",
                ratio=str(MIN_RATIO),
            ),
            Text(
                "**Materials:** {f_ce:=} and {f_ye:=}, as under Table 5.9.",
                f_ce=materials["f_ce"],
                f_ye=materials["f_ye"],
            ),
        ]
    )
    return sheet.finish()


@step
def buildings(study: Study) -> Sheet:
    """The eight buildings, and what the earthquake asks of each."""
    sheet, system = study.sheet(), study.report.units

    def lengths(*values: float) -> str:
        return ", ".join(f"{value / LENGTH.factor(system):.4g}" for value in values)

    def dimensions(tower: Tower) -> list[Words]:
        sizes = (tower.storey_height, tower.flange, tower.web, tower.beam_depth)
        counts = " + ".join(map(str, tower.counts))
        return [tower.name, tower.table, counts, lengths(*tower.thicknesses), *map(lengths, sizes)]

    header = ["Building", "Table", "Storeys", "Thicknesses", "Storey", "Flange", "Web", "Beam depth"]
    caption = f"The buildings of Tables 5.1 to 5.8, with storeys from the base up. Lengths in {LENGTH.unit(system)}."
    sheet.table(caption, header, [*map(dimensions, TOWERS.values())], "llllrrrr")

    shown: dict[str, tuple[Kind, int]] = {"A_c": (AREA, 3), "c": (LENGTH, 3), "m": (MASS, 1), "T_1": (TIME, 3)}
    shown |= {"m*_o1": (MASS_MOMENT, 0), "S_ae": (SPECTRAL, 5)}

    def derived(tower: Tower) -> list[Words]:
        geometry = capacity.geometry(typical(study, tower))
        values = [geometry["A_c", "W1"].value, geometry["c"].value, tower.mass * _TONNE]
        values += [each.value for each in demand(study, tower)]
        pairs = zip(values, shown.values(), strict=True)
        return [tower.name, *(in_units(value, kind, system, decimals) for value, (kind, decimals) in pairs)]

    headings = [heading(name, kind, system) for name, (kind, _) in shown.items()]
    caption = (
        "The base area of one pier, the lever arm, the floor mass, and the first mode with its spectral acceleration."
    )
    sheet.table(caption, ["Building", *headings], [*map(derived, TOWERS.values())], "l" + "r" * len(shown))
    return sheet.finish()


def description(tower: Tower) -> Words:
    """What one building is, for the start of its chapter."""
    storeys = sum(tower.counts)
    return Text(
        "This building has {storeys} storeys and is {height} high. Its core is {width} square, with walls {base} "
        "thick at the base and {top} at the top. The coupling beams are {depth} deep, and each floor has a mass of "
        "{mass}.",
        storeys=str(storeys),
        height=Quantity(storeys * tower.storey_height, LENGTH),
        width=Quantity(tower.flange, LENGTH),
        base=Quantity(tower.thicknesses[0], THICKNESS),
        top=Quantity(tower.thicknesses[-1], THICKNESS),
        depth=Quantity(tower.beam_depth, THICKNESS),
        mass=Quantity(tower.mass * _TONNE, MASS),
    )


@step
def method_basis(study: Study) -> Sheet:
    """The capacity method's assumptions and constants, all at their defaults."""
    return capacity.design_basis(typical(study, _CW12))


@step
def references(study: Study) -> Sheet:
    return capacity.references(typical(study, _CW12))
