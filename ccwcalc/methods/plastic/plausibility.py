"""The inputs of the plastic method that a plan checker would question."""

from collections.abc import Iterator

from ccwcalc.errors import Problem
from ccwcalc.methods.plastic.basis import CONSTANTS
from ccwcalc.methods.plastic.inputs import PlasticProject
from ccwcalc.methods.plastic.second_mode import second_mode
from ccwcalc.methods.plausibility.building import building_warnings
from ccwcalc.methods.plausibility.constants import loosened_constants
from ccwcalc.methods.plausibility.hazard import below_the_spectrum, spectrum_warnings, unused_spectrum
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.expr import Quantity
from ccwcalc.units.kinds import SPECTRAL
from ccwcalc.units.table import GRAVITY

# The screening limit of the 15 steps, at the MCE.
_MAX_DRIFT = 0.03
_MAX_PERIOD_OVER_THE_FRAMES = 1.4


def _accelerations(walls: PlasticProject) -> Iterator[Problem]:
    """Where the method reads the spectrum, the check `same_hazard` compares the first mode's."""
    given, spectrum = walls.given, walls.spectrum or unused_spectrum(walls)
    if spectrum and given.Sa and not walls.spectrum:
        at_first = Quantity(float(spectrum.at(given.period)), SPECTRAL)
        yield from below_the_spectrum(walls, ("plastic", "Sa"), given.Sa * GRAVITY, at_first)
    if spectrum and given.second_mode and given.second_mode.Sa:
        at_second = Quantity(float(spectrum.at(second_mode(walls)["T_2"].value)), SPECTRAL)
        path = ("plastic", "second_mode", "Sa")
        yield from below_the_spectrum(walls, path, given.second_mode.Sa * GRAVITY, at_second)


def input_warnings(walls: PlasticProject) -> Iterator[Problem]:
    given = walls.given
    yield from loosened_constants(walls, CONSTANTS, section=("plastic",))
    yield from building_warnings(walls, walls.building)
    yield from spectrum_warnings(walls, walls.spectrum)
    yield from _accelerations(walls)
    if given.peak_drift > _MAX_DRIFT:
        message = cause_and_advice(
            f"a storey drift of {given.peak_drift:g} is above the usual maximum of {_MAX_DRIFT:g}",
            "lower it, because a larger drift lowers the design forces",
        )
        yield walls.document.problem(("plastic", "peak_drift"), message)
    if walls.uses_frame and given.period > _MAX_PERIOD_OVER_THE_FRAMES * (T_1 := second_mode(walls)["T_1"].value):
        message = cause_and_advice(
            f"the period of {given.period:g} s is far above the built-in frame's {T_1:.3g} s",
            "check it, because a longer period lowers the design forces",
        )
        yield walls.document.problem(("plastic", "period"), message)
