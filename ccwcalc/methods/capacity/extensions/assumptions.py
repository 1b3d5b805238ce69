"""The parts of a real core that go beyond the thesis, and what a package leaves unchecked."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ccwcalc.codes.inputs import Demands, edition_named
from ccwcalc.members.steel_beams.basis import BEAM_ASSUMPTIONS, NOT_DETAILED, SEGMENT_ASSUMPTION
from ccwcalc.methods.capacity.inputs import CapacityProject
from ccwcalc.methods.capacity.plan.assumptions import BEYOND_THE_THESIS
from ccwcalc.sheet.sheet import SheetBuilder
from ccwcalc.sheet.text import Text, Words, bold, joined, plain


def is_checked_over_height(core: CapacityProject) -> bool:
    """Whether the file says how the steel or the beams change with height."""
    by_storey = core.building.has_beam_schedule or any(pier.has_steel_schedule for pier in core.piers)
    return by_storey or core.has_given_beam_bars or core.critical_height is not None or not core.is_a_row


def has_drawn_steel(core: CapacityProject) -> bool:
    return any(section.drawn for pier in core.piers for section in pier.sections)


class Extension(NamedTuple):
    title: Words
    words: Words
    applies: Callable[[CapacityProject], object]


EXTENSIONS = {
    "height": Extension(
        Text("Tension over the height"),
        Text(
            "In each storey, the tension in a pier is the shear of the beams above minus the gravity load. The "
            "gravity load is proportional to the mass above. Unless it is given, the critical height is the larger of "
            "$H$ / 6 and the length of the core."
        ),
        is_checked_over_height,
    ),
    "drawn": Extension(
        Text("Reinforcement as drawn"),
        Text(
            "The cover is measured to the outermost steel. Horizontal bars and hoops lie outside the vertical bars. "
            "The bars of a boundary element are placed in one layer along its perimeter. Web bars are spaced equally "
            "between the boundary elements, at no more than the given spacing."
        ),
        has_drawn_steel,
    ),
    "concrete": Extension(
        Text("Concrete strength by storey"),
        Text(
            "$f_ce$ and $n_0$ use the concrete strength of the base storey. The modulus of each storey and the stress "
            "limits of its beams use the strength of that storey. The modulus is proportional to the square root of "
            "the strength."
        ),
        lambda core: set(core.building.fcks) != {core.building.materials.fck},
    ),
    "basements": Extension(
        Text("Basements"),
        Text(
            "Basements are drawn, but they are not part of any calculation. The base is at the top of the basements. "
            "Heights and storey numbers start there."
        ),
        lambda core: core.building.basements,
    ),
    "finished": Extension(
        Text("Given beam bars"),
        Text(
            "The bars of every beam are given, so $T$ is the sum of the beam strengths and $beta$ is a result. The "
            "values as designed and as detailed are then identical."
        ),
        lambda core: core.has_given_beam_bars,
    ),
    "row": Extension(
        Text("More than two piers"),
        Text(
            "Chapter 9 of the thesis proposes this extension. Each line of beams has its own coupling shear, and an "
            "inner pier carries the difference between two of them. Where $beta$ is chosen, all lines have the same "
            "shear. Every pier is checked for tension and is designed for the shear of Eq. 5.1 as printed. The "
            "balance point is checked for all piers except the outer tension pier."
        ),
        lambda core: core.is_a_row and core.has_several_lines,
    ),
    "cantilever": Extension(
        Text("The cantilever direction"),
        Text(
            "Along y, the piers are cantilevers connected by the floors, as at the end of Chapter 4 of the thesis. "
            "The axial force of each pier is its gravity load. The weaker of +y and −y governs. Only the upper limit "
            "on $mu$ applies, and there is no shear migration."
        ),
        lambda core: core.cantilever,
    ),
    "steel": Extension(
        Text("Steel beams"),
        Text(
            "Steel beams are designed according to Ji and Molina Hutt. The bars and the flexural modifier of the "
            "thesis are not used. The expected strength of a beam is $R_y$ times its nominal strength, and must be at "
            "least its share of $T$. In the checks as detailed, and in the screening of the pier shear, all beams "
            "reach their overstrength at the same time."
        ),
        lambda core: core.has_steel_beams,
    ),
    **{key: Extension(*each, lambda core: core.has_steel_beams) for key, each in BEAM_ASSUMPTIONS.items()},
    "segment": Extension(*SEGMENT_ASSUMPTION["segment"], lambda core: core.beam.type == "replaceable"),
    **{key: Extension(*each, lambda core: not core.is_a_row) for key, each in BEYOND_THE_THESIS.items()},
}


def cite_extension(key: str) -> str:
    return plain(Text("Assumption {number}", number=f"B{list(EXTENSIONS).index(key) + 1}"))


def list_extensions(sheet: SheetBuilder, core: CapacityProject) -> None:
    used = [(number, each) for number, each in enumerate(EXTENSIONS.values(), start=1) if each.applies(core)]
    if used:
        sheet.heading(Text("Assumptions beyond the thesis"))
        sheet.note(
            Text(
                "This core has features that the nonlinear studies of the thesis do not cover. Only the assumptions "
                "that apply are listed. Their numbers are the same in every package."
            )
        )
    for number, (title, words, _) in used:
        sheet.note(joined(bold(Text("{number}. {title}.", number=f"B{number}", title=title)), words))


def _shears_not_checked(core: CapacityProject) -> Iterator[Words]:
    """Shears that the package prints, and that are larger than any that a check reads or act another way."""
    if core.design.shear_reading == "calibrated":
        yield Text("the pier shear of Eq. 5.1 as printed")
    elif not ((core.code and core.is_a_row) or core.has_given_beam_bars or core.has_steel_beams):
        yield Text("the design shear of the piers as detailed")
    if core.cantilever and not core.code:
        yield Text("pier shear along y")


def _other_rules(core: CapacityProject) -> Words:
    return Text("the rules of {code} that are not listed in this package", code=str(core.code))


def _without_forces(core: CapacityProject) -> Iterator[Words]:
    if not core.is_a_row:
        yield from (Text("torsion of the core"), Text("pier shear perpendicular to the earthquake"))
    else:
        yield (
            Text("torsion, and earthquakes along x and y together")
            if core.cantilever
            else Text("the y direction and torsion")
        )
    demands = core.demands if core.is_a_row else Demands()
    yield Text("wind along y, and wind drift") if demands.wind else Text("wind")
    if is_checked_over_height(core):
        yield Text("pier bending above the base")
    else:
        yield Text("pier bending and tension above the base")
    yield _other_rules(core) if core.code else Text("the rules of any building code")
    if demands.seismic:
        yield Text("the code's earthquake forces along y")
    yield from _shears_not_checked(core)
    yield Text("bar splices in the piers") if core.code else Text("shear reinforcement and confinement of the piers")


def _with_forces(core: CapacityProject) -> Iterator[Words]:
    yield from (Text("the analysis that gave the forces"), Text("the code's limits on drift"), Text("torsion"))
    yield Text("combinations of forces, or of their signs, that the table of forces does not give")
    if core.is_a_row and not core.cantilever:
        yield Text("the ductility demand along y")
    yield from edition_named(str(core.code), core.ductility).not_checked
    yield _other_rules(core)


def not_checked(core: CapacityProject) -> list[str]:
    items: list[Words] = [
        *(_with_forces if core.forces else _without_forces)(core),
        *([Text("the basements and their backstay forces")] if core.building.basements else []),
        *((*NOT_DETAILED, Text("beam rotation")) if core.has_steel_beams else ()),
        Text("foundations and floor diaphragms"),
        Text("nonlinear response"),
    ]
    return [plain(item) for item in items]
