"""Limits and factors that were changed to the side on which a design passes more easily."""

from collections.abc import Iterator
from typing import NamedTuple

from ccwcalc.errors import Problem
from ccwcalc.inputs.constants import Constants, WithConstants
from ccwcalc.inputs.document import KeyPath
from ccwcalc.language.numbers import digits_apart, format_quantity
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.text import Text


class UnsafeSides(NamedTuple):
    """The keys of a method's constants, parted by spaces. Each constant is named, so that none is forgotten."""

    above: str
    below: str
    neither: str


_STEEL_BEAMS = UnsafeSides(
    above="length_ratio_limit rotation_limit strength_factor",
    below="short_length_ratio short_overstrength long_overstrength slab_rotation",
    neither="beam_steel_modulus beam_poisson_ratio fixity_depth",
)
UNSAFE_SIDES = {
    # Higher expected strengths lower the ductility demand, and lower ones the design shear.
    # A softer frame has a longer period, and so a lower demand.
    "capacity": UnsafeSides(
        above="concrete_factor steel_factor concrete_strain steel_strain mu_max height_factor shear_stress_limit "
        f"beam_stress_limit drift_limit {_STEEL_BEAMS.above}",
        below="concrete_factor steel_factor wall_flexure wall_axial wall_shear beam_flexure beam_shear "
        f"shear_modulus_ratio mu_min alpha_VH alpha_VM tension_margin_limit {_STEEL_BEAMS.below}",
        neither=f"steel_modulus peak_strain {_STEEL_BEAMS.neither}",
    ),
    "continuum": UnsafeSides(
        above="R drift_limit period_coefficient mce_factor depth_factor ductility_limit stress_limit practical_stress "
        "modulus_ratio shape_factor",
        below="Cd importance least_coefficient beam_flexure",
        neither="tension_flexure compression_flexure tension_axial compression_axial steel_modulus",
    ),
    "displacement": UnsafeSides(
        above="steel_factor concrete_factor hardening ultimate_strain height_factor beam_curvature penetration "
        "limit_curvature usable_strain drift_limit mean_ductility elastic_damping wall_damping beam_damping "
        "mce_factor concrete_strain steel_strain most_steel depth_factor ductility_limit stress_limit",
        below="neutral_axis least_steel",
        neither="steel_modulus wall_curvature peak_strain",
    ),
    "plastic": UnsafeSides(
        above=_STEEL_BEAMS.above,
        below=f"drift_concentration {_STEEL_BEAMS.below}",
        neither="force_exponent share_at_30 share_at_50 share_at_75 wall_flexure shear_modulus_ratio beam_flexure "
        f"{_STEEL_BEAMS.neither}",
    ),
    "replaceable": UnsafeSides(
        above="redistribution coupling_ratio_limit residual_limit slab_median buckling_median fracture_median "
        f"{_STEEL_BEAMS.above}",
        below=f"hardening {_STEEL_BEAMS.below}",
        neither=f"slab_dispersion buckling_dispersion fracture_dispersion {_STEEL_BEAMS.neither}",
    ),
    "nonlinear": UnsafeSides(
        above="hardening damping collapse_drift range_start diagonal_strain_limit drift_limit mean_drift_limit "
        "moment_band",
        below="steps_per_period range_end intensity_limit",
        neither="wall_shear_modulus strut_width strut_depth damping_period time_step mechanism_drift",
    ),
}


def loosened_constants(project: WithConstants, constants: Constants, section: KeyPath) -> Iterator[Problem]:
    """`section` holds the `assumptions`. Those of the 15 steps stand at the top of the file."""
    sides = UNSAFE_SIDES[str(section[0]) if section else "capacity"]
    for key, given in project.assumptions.items():
        default = constants.default(project, key)
        is_unsafe = key in (sides.above if given > default.value else sides.below).split()
        if is_unsafe and constants.is_changed(project, key) and key in constants.used_by(project):
            kind, system = default.kind, project.report.units
            digits = digits_apart(given / kind.factor(system), default.value / kind.factor(system))
            typed, usual = (format_quantity(each, kind, system, digits) for each in (given, default.value))
            message = cause_and_advice(
                Text("{typed} is on the unsafe side of the default of {usual}", typed=typed, usual=usual),
                Text("restore the default, or justify the value in the notes"),
            )
            yield project.document.problem((*section, "assumptions", key), message)
