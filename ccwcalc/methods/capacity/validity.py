"""Whether this core is like those that the thesis studied. Outside their range it calculates, and warns."""

from dataclasses import replace
from functools import partial

from ccwcalc.methods.base import step
from ccwcalc.methods.capacity.basis import vuran
from ccwcalc.methods.capacity.coupling import yield_parameter
from ccwcalc.methods.capacity.geometry import GEOMETRY, geometry
from ccwcalc.methods.capacity.inputs import Core
from ccwcalc.methods.capacity.modal import first_mode_properties, spectral_acceleration
from ccwcalc.methods.capacity.sections import gravity_loads, is_symmetrical
from ccwcalc.project.model import Pier
from ccwcalc.project.shapes import Channel
from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.expr import Expr, Symbol, total
from ccwcalc.sheet.report import checks_table
from ccwcalc.sheet.sheet import Sheet, number
from ccwcalc.sheet.text import Text, Words
from ccwcalc.units.kinds import RATIO

_STOREYS = (25, 50)
# The thesis calls its cores 10 and 14 times as high as they are long. Tables 5.7 and 5.6 give 9.84 and 14.29.
_ASPECT = (9.8, 14.3)
_GRAVITY = (0.075, 0.225)
_DEPTH_OVER_SPAN = (0.495, 0.505)
_STUDIED = vuran("Sec. 5.2")


def _within(name: str, title: str, value: Symbol, limits: tuple[float, float], pier: str = "") -> Check:
    lower, upper = map(number, limits)
    message = Text("{} is {}, outside the {} to {} that the thesis studied.", title, value, lower, upper)
    return Check(f"range_{name}", title, _STUDIED, value, lower, upper, advisory=True, pier=pier, too_high=message)


def _length(core: Core, pier: Pier) -> Expr:
    """The thesis measures a channel to the centreline of its flange."""
    dimensions = geometry(core)
    if not isinstance(pier.shape, Channel):
        return dimensions["l_x", pier.tag]
    return dimensions.symbols.get(("l_w", pier.tag)) or dimensions["l_x", pier.tag] - dimensions["t"] / 2


def _is_one_cell(core: Core) -> bool:
    return [pier.shape.opens if isinstance(pier.shape, Channel) else "" for pier in core.piers] == ["right", "left"]


def _conditions(core: Core) -> list[Check]:
    def condition(name: str, title: Words, source: str, holds: bool, otherwise: Words) -> Check:
        return Check(name, title, source, holds=holds, advisory=True, too_high=otherwise)

    T_1, T_B = first_mode_properties(core)["T_1"], spectral_acceleration(core)["T_B"]
    on_plateau = Text(
        "{=} is not beyond the spectrum's plateau, which ends at {}. The equal-displacement rule then "
        "underestimates $mu$.",
        T_1,
        T_B,
    )
    return [
        condition(
            "range_form",
            "Two mirrored channels form one cell",
            _STUDIED,
            _is_one_cell(core) and is_symmetrical(core),
            "The thesis studied only symmetrical cores of two channels, and derived its limits from them.",
        ),
        condition(
            "range_beam_type",
            "The beams are diagonally reinforced",
            vuran("Step 15"),
            core.beam.type == "diagonal",
            "The thesis studied only diagonally reinforced beams.",
        ),
        Check("range_period", "Period beyond the plateau", vuran("Ch. 4"), T_1, T_B, advisory=True, too_low=on_plateau),
        condition(
            "range_beta",
            Text("$beta$ is below 1"),
            vuran("Ch. 9"),
            bool(yield_parameter(core)["beta"].value < 1 - 1e-9),
            Text("At $beta$ = 1 the whole tension pier yields. The thesis advises a lower value."),
        ),
    ]


@step
def validity(core: Core) -> Sheet:
    """The core beside the range that the thesis studied."""
    sheet, dimensions = core.sheet(), geometry(core)
    left, right = (_length(core, pier) for pier in core.piers)
    storeys = sheet.define("n_tot", total(dimensions["n_s"]), RATIO, "Number of storeys", GEOMETRY)
    aspect = dimensions["H"] / (left + dimensions["l_b"] + right)
    slenderness = sheet.define("r_H", aspect, RATIO, "Height over length", _STUDIED)
    proportion = sheet.define("r_b", dimensions["h_b"] / dimensions["l_b"], RATIO, "Beam depth over span", _STUDIED)
    checks = [
        _within("storeys", "The number of storeys", storeys, _STOREYS),
        _within("aspect", "Height over length", slenderness, _ASPECT),
        _within("beam", "Beam depth over span", proportion, _DEPTH_OVER_SPAN),
        *(
            _within("gravity", f"The normalised load on {of}", gravity_loads(core)["n_0", of], _GRAVITY, of)
            for of in (pier.tag for pier in core.piers)
        ),
        *_conditions(core),
    ]
    for check in checks:
        sheet.check(replace(check, group="range of validity"), show=False)
        if not check.passed:
            sheet.note(check.message, "warning")
    sheet.add(partial(checks_table, "This core beside those that the thesis studied.", checks, False))
    return sheet.finish()
