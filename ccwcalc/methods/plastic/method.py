"""The method as the registry calls it."""

from dataclasses import replace
from typing import Any

from ccwcalc.codes.registry import read_spectrum
from ccwcalc.codes.spectrum import Spectrum
from ccwcalc.inputs.building import read_building
from ccwcalc.inputs.fields import MISSING
from ccwcalc.inputs.project import step
from ccwcalc.inputs.reader import Reader
from ccwcalc.inputs.title import read_title
from ccwcalc.members.steel_beams.basis import NOT_DETAILED
from ccwcalc.members.steel_beams.beam import changed_defaults, result_rows
from ccwcalc.members.steel_beams.reading import has_two_piers, has_usable_beams
from ccwcalc.methods.base import Method, Outcome, verdict_sentence
from ccwcalc.methods.comparable import Comparable
from ccwcalc.methods.findings import Findings, values
from ccwcalc.methods.plastic import steps
from ccwcalc.methods.plastic.basis import CONSTANTS, NOT_CHECKED, PAPER
from ccwcalc.methods.plastic.beams import beam
from ccwcalc.methods.plastic.inputs import Plastic, PlasticProject
from ccwcalc.methods.plastic.plausibility import input_warnings
from ccwcalc.model.core import Building
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.checks import json_number
from ccwcalc.sheet.expr import Symbol
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.text import Text, Words

TITLE = "Plastic design of walls coupled by steel beams"
NOTICE = (
    "This is preliminary design by the performance-based plastic method of Chan-Anan, Leelataviwat and Goel. It gives "
    "the forces for the piers, and does not design them. It is to be followed by nonlinear evaluation."
)
_NO_CHECK = "The design forces are found, and no member is checked."
_UNUSED = ("reinforcement", "gravity", "fyk", "diagonal_offset", "concrete_beams")
_RESULT_KEYS = {
    "V_kN": "V_y",
    "M_kNm": "M",
    "W_kN": "W",
    "V_over_W": "C_y",
    "Sa_g": "C_e",
    "plastic_rotation": "theta_p",
    "ductility": "mu",
    "energy_factor": "gamma",
    "alpha": "alpha",
    "coupling_ratio": "CR",
    "centroid_distance_m": "s",
    "axial_force_kN": "C",
    "roof_beam_shear_kN": "V_pb",
    "Mpw_kNm": "M_pw",
    "Mpw_compression_kNm": "M_pwc",
    "Mpw_tension_kNm": "M_pwt",
    "T1_frame_s": "T_1",
    "T2_s": "T_2",
}
_STOREY_KEYS = {
    "beta": "beta",
    "F_kN": "F",
    "beam_shear_kN": "V_b",
    "V2_kN": "Q_V2",
    "M2_kNm": "Q_M2",
    "V_design_kN": "V_d",
    "M_design_kNm": "M_d",
    "N_design_kN": "N_d",
}


def _check_building(reader: Reader, building: Building, given: Plastic | None) -> None:
    beams = building.row.only_line.beams
    if None in beams:
        cause = f"storey {beams.index(None) + 1} has no beam, and this method gives every floor a share of the shear"
        reader.problem(("coupling_beams",), cause_and_advice(cause, "add one"))
    if any(each.steel for each in building.beams):
        has_usable_beams(reader, building, ("steel", "replaceable"), Ry=False, overstrength=True)
    mode = given.second_mode if given else None
    for key, listed in (("shears", mode.shears), ("moments", mode.moments)) if mode else ():
        if listed and len(listed) != len(beams):
            counts = f"{len(listed)} values for {len(beams)} storeys"
            reader.problem(("plastic", "second_mode", key), f"{counts}: give one for each, from the base up")
    if len(beams) == 1:
        reader.problem(("storeys",), "one storey has no second mode: this method is for two or more")


def _spectrum(reader: Reader, given: Plastic) -> Spectrum | None:
    """It is read only if an acceleration is to come from it."""
    wanted = [key for key in ("Sa", "second_mode") if getattr(given, key) is None]
    if wanted and reader.has("spectrum"):
        return reader.section("spectrum", read_spectrum)
    for key in wanted:
        reader.problem(("plastic", key), f"{MISSING}, or give the project a 'spectrum'")
    return None


def read(reader: Reader) -> PlasticProject:
    read_title(reader)
    building, given = read_building(reader, _UNUSED), reader.section("plastic", Plastic.model_validate)
    spectrum = _spectrum(reader, given) if given else None
    if building and has_two_piers(reader, building):
        _check_building(reader, building, given)
    reader.finish()
    assert building
    assert given
    walls = PlasticProject(
        **reader.project_fields(), assumptions=given.assumptions, building=building, given=given, spectrum=spectrum
    )
    if spectrum:  # A period that it does not reach is bad input.
        steps.second_mode(walls)
        steps.base_shear(walls)
    return walls


def inputs(walls: PlasticProject) -> dict[str, Any]:
    return CONSTANTS.inputs(walls, "plastic")


@step
def sheets(walls: PlasticProject) -> list[Sheet]:
    return [getattr(steps, name)(walls) for name in steps.__all__]


@step
def _everything(walls: PlasticProject) -> Sheet:
    sheet = walls.sheet()
    for each in sheets(walls):
        sheet.include(each, working=False)
    return sheet.finish()


def _results(walls: PlasticProject) -> dict[str, Any]:
    found = _everything(walls)
    columns = {key: json_number(found[name]) for key, name in _STOREY_KEYS.items()}
    storeys = [
        {"storey": index + 1} | {key: column[index] for key, column in columns.items()}
        for index in range(len(walls.building.storeys))
    ]
    for storey, row in zip(
        storeys, result_rows(beam(walls).schedule, found) if walls.has_steel_beams else (), strict=False
    ):
        storey["beam"] = row
    return values(found, _RESULT_KEYS) | {"floors": storeys}


def _lowest(walls: PlasticProject, name: str) -> Symbol:
    symbol = _everything(walls)[name]
    return replace(symbol, value=symbol.value[0], has_rows=False, formula=None, inputs=(symbol,))


def _governing(walls: PlasticProject) -> Sheet:
    sheet, found = walls.sheet(), _everything(walls)
    sheet.heading("Design forces")
    rows = [(found[name].title, [found[name]]) for name in ("V_y", "M", "CR", "C", "M_pwc", "M_pwt")]
    lowest = {"V_b": "Shear of one beam, floor 1", "V_dc": "Base shear with the second mode, pier in compression"}
    sheet.compare("", ["Value"], [*rows, *((title, [_lowest(walls, name)]) for name, title in lowest.items())])
    return sheet.finish()


def _headline(walls: PlasticProject) -> list[Words]:
    found = _everything(walls)
    return [
        Text(
            "Base shear {V_y:=} ({C_y} of the weight), overturning moment {M:=}",
            V_y=found["V_y"],
            C_y=found["C_y"],
            M=found["M"],
        ),
        Text(
            "Beams: {lowest} at floor 1. Piers' bases: {M_pwc:=}, {M_pwt:=}",
            lowest=_lowest(walls, "V_b"),
            M_pwc=found["M_pwc"],
            M_pwt=found["M_pwt"],
        ),
    ]


def _changed_defaults(walls: PlasticProject) -> list[Words]:
    changes = [*CONSTANTS.changes(walls), *(changed_defaults(beam(walls).schedule) if walls.has_steel_beams else ())]
    if walls.given.reduction_factor:
        changes.append(Text("The reduction factor is given: {R_mu:=}.", R_mu=steps.energy_factor(walls)["R_mu"]))
    if walls.uses_frame and walls.building.materials.Ec:
        changes.append(Text("The concrete's modulus $E_c$ is given, not derived from its strength."))
    return changes


@step
def run(walls: PlasticProject) -> Outcome:
    checks = tuple(sorted(_everything(walls).checks, key=lambda check: check.advisory))
    decided = any(not check.advisory for check in checks)
    findings = Findings(
        project=walls,
        checks=checks,
        not_checked=(*NOT_CHECKED, *(NOT_DETAILED if walls.has_steel_beams else ())),
        changed_defaults=_changed_defaults(walls),
        sentence=verdict_sentence(checks, judges_core=False) if decided else _NO_CHECK,
    )
    results = {"plastic": _results(walls)}
    return findings.outcome(
        title=TITLE, notice=NOTICE, headline=_headline(walls), governing=_governing(walls), results=results
    )


def comparable(walls: PlasticProject) -> Comparable:
    found = _everything(walls)
    return Comparable(
        overturning_moment=found["M"],
        base_shear=found["V_y"],
        degree_of_coupling=found["CR"],
        beam_shear=found["V_b"],
        pier_shear=_lowest(walls, "V_dc"),
        hazard="MCE" if walls.given.Sa is None else f"given Sa of {walls.given.Sa:g} g",
        strength="required design strength",
        meaning=(
            "Its forces are the strength at which the mechanism absorbs the earthquake's energy within the target "
            "drift, for a chosen coupling ratio. They exclude overstrength and the second mode. The design shear of a "
            "pier includes both."
        ),
        reference=PAPER,
    )


METHOD = Method(
    name="plastic",
    forms={"plastic": Plastic},
    needs_row=True,
    read=read,
    input_warnings=input_warnings,
    run=run,
    sheets=sheets,
    inputs=inputs,
    figures="ccwcalc.methods.plastic.figures",
    comparable=comparable,
)
