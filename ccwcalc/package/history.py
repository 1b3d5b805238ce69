"""Every revision of a method, a code or a reader. docs/contributor/changing.md says how to add one."""

import contextlib

from ccwcalc.model.legs import Leg, whole_legs
from ccwcalc.package.revisions import PackagedInput, ProgramRevision
from ccwcalc.units.kinds import STRESS
from ccwcalc.units.parse import parse_number, parse_quantity


def rows(ids: str, fields: str = "") -> str:
    """The rows of the checks with these ids, in any direction and for any pier: whole, or only some fields."""
    return rf"checks\.({ids})( .*)?\.({fields})" if fields else rf"checks\.({ids})([ .].*)?"


def _compared(method: str) -> tuple[str, ...]:
    """What the comparison says of a method's verdict."""
    return rows(f"method_{method}", "status"), rf"compare\.methods\.{method}\.status"


def _has_conventional_beams(subject: PackagedInput) -> bool:
    return subject.has("type", "conventional")


def _has_drawn_steel(subject: PackagedInput) -> bool:
    return subject.has("vertical") or subject.has("zones")


def _has_steel_above_grade_100(subject: PackagedInput) -> bool:
    with contextlib.suppress(ValueError, TypeError, KeyError):
        return parse_quantity(subject.data["materials"]["fyk"], STRESS) > parse_quantity("100 ksi", STRESS)
    return False


def _has_a_leg_in_pieces(subject: PackagedInput) -> bool:
    def point(typed: list[str]) -> tuple[float, float]:
        x, y = map(parse_number, typed)
        return x, y

    for legs in subject.under("legs"):
        with contextlib.suppress(ValueError, TypeError, KeyError, ZeroDivisionError):
            pieces = [Leg(point(leg["from"]), point(leg["to"]), 1.0) for leg in legs]
            if len(whole_legs(pieces)) < len(pieces):
                return True
    return False


_NO_ROOM_FOR_A_FLANGE = "An embedded flange does not fit a wall that is no thicker than its two covers. It could pass."
_BARS = r"piers\.\d+\.bars\..*"
# All that follows from the piers' steel. The materials, the first mode, the areas and the gravity loads do not.
_FROM_THE_STEEL = (
    r"piers\.\d+\.(As_m2|rho|rho_m)",
    r"(directions|as_detailed|coupling_beams|passing_beta|tension_over_height|code|screening|checks)\..*",
    r"cantilever\.(Mtot_kNm|aY_g|mu|Vbase\w+)",
    r"(nonlinear|compare)\..*",
)
_BEAM_STEEL = r"code\.beam_schedule\.(steel_kg|beams\.\d+\.({}steel_in_one_beam_kg))"
_BEAM_HOOPS = (
    rows("beam_bars_fit|beam_bars_offset"),
    _BEAM_STEEL.format(r"hoop\w+|\w+_legs|layers|width_needed_mm|bars_fit|"),
)
# The code's checks of the piers' shear, and their table.
_PIER_SHEAR = (rows("wall_shear(_cap|_shared)?(_above)?|seismic_pier_shear"), r"code\.pier_shear\..*")
_PIER_SHEAR_ROWS = (r"code\.pier_shear\.\d+",)
_OF_THE_CRITICAL_HEIGHT = rows("wall_thickness|wall_end_steel|wall_zone_ratio")
_VERTICAL_EARTHQUAKE = "The vertical earthquake enters the dead load, and the worst load combination is taken."

HISTORY = (
    ProgramRevision(
        "project reader",
        2,
        "0.2",
        "A unit that holds a percent sign or a degree sign, and an inch mark with no number, are refused.",
        refuses=r".*: .+[%°\"″”].+ is not a known unit.*",
    ),
    ProgramRevision(
        "capacity method",
        2,
        "0.2",
        "The results list each pier's bars, and the frame's period beside the engineer's own.",
        adds=(r"piers\.\d+\.bars", r"modal\.T1_frame_s"),
    ),
    ProgramRevision(
        "results file", 2, "0.3", "The verdict has a colour, and words that give its reason.", adds=("verdict",)
    ),
    ProgramRevision(
        "capacity method",
        3,
        "0.3",
        "Minimum steel, crushing, the lower reading of the shear and P-Δ are checked, and there are five new warnings.",
        changes=_compared("capacity"),
        adds=(
            rows("minimum_steel|storey_crushing|shear_stress_calibrated|stability"),
            rows("storey_balance|low_coupling|low_beta|gravity_load|piers_moved"),
        ),
    ),
    ProgramRevision(
        "capacity method",
        4,
        "0.3",
        "The range of β as detailed holds only the values at which every design check passes.",
        changes=(r"passing_beta\.as_detailed\..*",),
        adds=(r"passing_beta\.as_detailed\..*",),
    ),
    ProgramRevision(
        "capacity method",
        5,
        "0.3",
        "The P-Δ ratio is also found when the engineer's own mode has no shape.",
        changes=(r"screening\.p_delta_ratio", rows("p_delta")),
        when=lambda subject: subject.has("modal"),
    ),
    ProgramRevision(
        "displacement method",
        2,
        "0.3",
        "Beam ductility, beam shear stress and too little steel fail the design. They only warned.",
        changes=(
            rows("beam_ductility|beam_stress|wall_steel_given|beam_bars_given", "status"),
            *_compared("displacement"),
        ),
    ),
    ProgramRevision(
        "plastic method",
        2,
        "0.3",
        "The overstrength must cover the beams' shears with hardening, not their nominal strength.",
        changes=(rows("overstrength", "demand|utilisation|status"), *_compared("plastic")),
    ),
    ProgramRevision(
        "compare method",
        2,
        "0.3",
        "The table gives the shear for which each pier is designed.",
        adds=(r"compare\.methods\.\w+\.V_pier_kN",),
    ),
    ProgramRevision(
        "code chapter",
        2,
        "0.3",
        "The piers' shear along y, net tension, the gravity factors and the range of the materials are checked.",
        adds=(
            rows("wall_(shear|shear_cap|shear_shared|squat_steel)(_y|_y_above|_above_y)|wall_tension(_above)?"),
            rows("(wind|seismic)_gravity_factor|(steel|concrete)_(minimum|maximum)|critical_height"),
            r"code\.pier_shear_y",
        ),
    ),
    ProgramRevision(
        "code chapter",
        3,
        "0.3",
        "Steel or concrete that is stronger than the code allows is not used in full.",
        changes=(*_PIER_SHEAR, rows(r"wall_axial|wall_end_steel|(wind|seismic)_\w+")),
        sign="(steel|concrete)_maximum (fail|accepted)",
    ),
    ProgramRevision(
        "code chapter",
        4,
        "0.3",
        "A critical height below the code's does not relax the code's rules.",
        changes=(*_PIER_SHEAR, _OF_THE_CRITICAL_HEIGHT),
        adds=(*_PIER_SHEAR_ROWS, _OF_THE_CRITICAL_HEIGHT),
        sign="critical_height (fail|accepted)",
    ),
    *(
        revision
        for code in ("ACI318-19 code", "TBDY2018 code")
        for revision in (
            ProgramRevision(
                code,
                2,
                "0.3",
                _VERTICAL_EARTHQUAKE,
                changes=(rows("wall_axial|seismic_overturning|seismic_pier_shear"), r"code\.amplified_shear_kN"),
                adds=(rows("vertical_earthquake"), rows("wall_axial", "demand|limit|unit|utilisation")),
            ),
            ProgramRevision(
                code,
                3,
                "0.3",
                "Net tension lowers a pier's shear strength under wind.",
                changes=(rows("wind_pier_shear", "limit|utilisation|status"),),
            ),
        )
    ),
    ProgramRevision(
        "ACI318-19 code",
        4,
        "0.3",
        "Every shear is also checked against the limit for all piers together.",
        adds=(rows("wall_shear_shared_above|(wind|seismic)_shear_shared"),),
    ),
    ProgramRevision(
        "ACI318-19 code",
        5,
        "0.3",
        "A squat pier takes φ = 0.60 in shear, and needs as much vertical as horizontal steel.",
        changes=_PIER_SHEAR,
        adds=(rows("wall_squat_steel(_above)?"),),
        sign=r"wall_squat_steel(_above)? \w+",
    ),
    ProgramRevision(
        "EC8-2004 code",
        2,
        "0.3",
        "A pier's shear strength follows its shear ratio.",
        changes=(rows("wall_shear(_above)?|seismic_pier_shear"), r"code\.pier_shear\..*"),
        adds=(*_PIER_SHEAR_ROWS, rows("wall_squat_steel(_above)?")),
    ),
    ProgramRevision(
        "code chapter",
        5,
        "0.3",
        "The boundary elements are checked, and bending above the base is listed as not checked.",
        adds=(rows(r"boundary_\w+|web_tie\w*|wall_bending"), "walls"),
    ),
    *(
        ProgramRevision(
            code,
            number,
            "0.3",
            "A conventional beam's shear at its probable moments is held to the upper limit.",
            changes=(rows("beam_shear_cap(_conventional)?"),),
            when=_has_conventional_beams,
        )
        for code, number in (("ACI318-19 code", 6), ("TBDY2018 code", 4))
    ),
    ProgramRevision(
        "ACI318-19 code",
        7,
        "0.3",
        "The 90 % rule counts the levels, not each line of beams.",
        changes=(rows("coupling_levels"),),
        when=lambda subject: len(subject.data.get("piers") or ()) > 2,
    ),
    ProgramRevision(
        "TBDY2018 code",
        5,
        "0.3",
        "The anchorage of closely spaced bars has the factor 1.2.",
        changes=(rows("beam_embedment(_conventional)?"), _BEAM_STEEL.format("embedment_mm|bar_length_mm|")),
    ),
    ProgramRevision(
        "EC8-2004 code",
        3,
        "0.3",
        "Conventional beams are checked for reversed shear.",
        adds=(rows("beam_reversed_shear"),),
        when=_has_conventional_beams,
    ),
    ProgramRevision(
        "EC8-2004 code",
        4,
        "0.3",
        "A cage's hoop grows with the strength of the diagonal bars.",
        changes=_BEAM_HOOPS,
        # The beams then have a steel of their own.
        when=lambda subject: len(subject.under("fyk")) > 1,
    ),
    ProgramRevision(
        "capacity method",
        6,
        "0.3",
        "A polygon's shear area is its length times its minimum width.",
        changes=(
            rows(r"wall_shear\w*|\w+_pier_shear|shear_stress"),
            r"code\.pier_shear\..*",
            r"screening\.(shear_stress_\w+|thickness_required_m|Acv\w+)",
        ),
        adds=_PIER_SHEAR_ROWS,
        when=lambda subject: subject.has("type", "polygon", "dxf"),
    ),
    ProgramRevision(
        "project reader",
        3,
        "0.3",
        "A straight leg that is typed in pieces is one leg, and gets the bars of one.",
        changes=(_BARS, *_FROM_THE_STEEL),
        adds=(_BARS, *_FROM_THE_STEEL),
        when=_has_a_leg_in_pieces,
    ),
    ProgramRevision(
        "project reader",
        4,
        "0.3",
        "The places of drawn bars do not depend on round-off, or on the order of the legs.",
        changes=(_BARS, rows("wall_end_steel")),
        adds=(_BARS,),
        when=_has_drawn_steel,
    ),
    ProgramRevision(
        "capacity method",
        7,
        "0.3",
        "Where drawn bars have moved, the results that follow from them change slightly.",
        changes=_FROM_THE_STEEL,
        when=_has_drawn_steel,
        cause=_BARS,
        within=0.02,
    ),
    ProgramRevision(
        "code chapter",
        6,
        "0.3",
        "Where the default critical height is below the code's, the code's is used.",
        changes=(*_PIER_SHEAR, _OF_THE_CRITICAL_HEIGHT),
        adds=(*_PIER_SHEAR_ROWS, _OF_THE_CRITICAL_HEIGHT),
        when=lambda subject: not subject.has("critical_height"),
        cause=r"code\.pier_shear\.\d+(\.(first|last)_storey)?",
    ),
    ProgramRevision(
        "project reader",
        5,
        "0.3",
        "A section that does not stand on the one below fails, and inputs that a plan checker would question warn.",
        changes=_compared(r"\w+"),
        adds=(rows("section_support"),),
        when=lambda subject: subject.has("shapes"),
    ),
    ProgramRevision(
        "project reader",
        6,
        "0.3",
        "Every design-level spectrum warns of a scale below 1.5.",
        adds=(rows("range_scale"),),
        when=lambda subject: subject.has("scale"),
    ),
    ProgramRevision(
        "capacity method",
        8,
        "0.3",
        "A hinge above the base and short beams with no diagonal bars give warnings.",
        adds=(rows("weak_storey|short_beams"),),
    ),
    ProgramRevision(
        "code chapter",
        7,
        "0.3",
        "The cover and the maximum steel are checked, and a wall's end with no zone is held to the rules for ties.",
        adds=(rows("wall_cover|wall_steel_ratio"),),
    ),
    ProgramRevision(
        "code chapter",
        8,
        "0.3",
        "The beams' hoops, embedment and shear limits do not use a material beyond the code's range.",
        changes=(
            *_BEAM_HOOPS,
            rows("beam_(shear_cap|embedment)(_conventional)?|beam_diagonals"),
            _BEAM_STEEL.format("embedment_mm|bar_length_mm|"),
        ),
        sign="(steel|concrete)_maximum (fail|accepted)",
    ),
    ProgramRevision(
        "capacity method",
        9,
        "0.3",
        "With no code, the beams' hoops do not use steel above Grade 100 in full.",
        changes=_BEAM_HOOPS,
        when=_has_steel_above_grade_100,
    ),
    ProgramRevision(
        "storeys file reader",
        2,
        "0.3",
        "A row that names a range is read as one or refused, and more headings are read. "
        "Rival columns, a last storey with no name and a row with a comment sign are refused.",
        changes=(".*",),
        adds=(".*",),
        cause="T1_s",
        refuses=r"storeys.*: .*(may be several storeys|could be meant as well|has no table of|column '.*': ).*",
    ),
    ProgramRevision(
        "modal file reader",
        2,
        "0.3",
        "A column UX with no sign of being a displacement, a table with another title and a comment give no mode.",
        refuses=r"modal.*: .*( has no (mode shapes|table of periods|mode \d+)|'#).*",
    ),
    ProgramRevision(
        "gravity file reader",
        2,
        "0.3",
        "An exported table with another title, and a row with a comment sign, give no pier forces.",
        refuses=r".*gravity.*: .*( has no pier forces|there is no (pier|storey) |has no such case).*",
    ),
    ProgramRevision(
        "spectrum file reader",
        2,
        "0.3",
        "A table whose title or headings show something else is no spectrum.",
        refuses=r"spectrum.*: .* has no spectrum.*",
    ),
    ProgramRevision(
        "records file reader",
        2,
        "0.3",
        "A record must agree with its AFAD or ESM header in its time step, unit, length and quantity.",
        refuses=r"records.*: .*(has a time step of|make the two agree|is cut short|holds no accelerations).*",
    ),
    ProgramRevision(
        "EC8-2004 code",
        5,
        "0.3",
        "The cage round a beam's diagonal keeps its cover at the pier's face.",
        changes=_BEAM_HOOPS,
        adds=(rows("beam_bars_fit|beam_bars_offset"),),
        when=lambda subject: subject.has("type", "diagonal"),
    ),
    ProgramRevision(
        "code chapter",
        9,
        "0.3",
        "Under ACI 318 and TBDY 2018, a squat pier needs no minimum steel at its ends.",
        changes=(rows("wall_end_steel|wall_zone_ratio"),),
        when=lambda subject: not subject.has("code", "EC8-2004"),
        sign="range_aspect warning",
    ),
    ProgramRevision(
        "capacity method",
        10,
        "0.3",
        _NO_ROOM_FOR_A_FLANGE,
        changes=(rows("flange_fits"), *_compared("capacity")),
        sign="flange_fits fail|method_capacity (fail|warning)",
    ),
    ProgramRevision(
        "plastic method",
        3,
        "0.3",
        _NO_ROOM_FOR_A_FLANGE,
        changes=(rows("flange_fits"), *_compared("plastic")),
        sign="flange_fits fail|method_plastic (fail|warning)",
    ),
    ProgramRevision(
        "replaceable method",
        2,
        "0.3",
        _NO_ROOM_FOR_A_FLANGE,
        changes=(rows("flange_fits"), *_compared("replaceable")),
        sign="flange_fits fail|method_replaceable (fail|warning)",
    ),
)
