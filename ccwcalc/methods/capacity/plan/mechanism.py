"""The plastic mechanism of the core, or of its part above a storey, solved for all cases at once."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ccwcalc.inputs.project import depends_only_on, step
from ccwcalc.mechanics import Array, distinct
from ccwcalc.mechanics.biaxial import BiaxialSurface
from ccwcalc.mechanics.mechanism import Collapse, Mechanism
from ccwcalc.methods.capacity.basis import constant
from ccwcalc.methods.capacity.inputs import CapacityProject
from ccwcalc.methods.capacity.plan.axes import ANGLES, DIRECTIONS, axis_of, stacked
from ccwcalc.methods.capacity.procedure.cases import Case, shears_of
from ccwcalc.methods.capacity.procedure.step02_gravity_loads import gravity_loads
from ccwcalc.methods.capacity.procedure.step05_yield_surfaces import laws
from ccwcalc.model.beams import BeamLine
from ccwcalc.model.piers import Pier

_ANGLE_STEP = np.pi / 12
_MIRRORED = 1e-7
# The mechanism shares a load between equal piers to about a tenth of this.
_ROUND_OFF = 1e-5


def detailings(core: CapacityProject) -> tuple[bool, ...]:
    """As designed, and as detailed. Where the file gives the bars, they are one."""
    return (False,) if core.has_given_beam_bars else (False, True)


def cases_of(core: CapacityProject) -> list[Case]:
    return [Case(direction, detailed) for detailed in detailings(core) for direction in DIRECTIONS]


def piers_in(core: CapacityProject, storey: int) -> list[Pier]:
    return [pier for pier in core.piers if storey < len(pier.sections)]


def lines_above(core: CapacityProject, storey: int) -> list[BeamLine]:
    return [line for line in core.building.lines if any(line.beams[storey:])]


@depends_only_on("piers")
@step
def surface(core: CapacityProject, pier: Pier, storey: int = 0) -> BiaxialSurface:
    section = pier.sections[storey]
    strength = constant(core, "concrete_factor").value * core.building.fcks[storey]
    return BiaxialSurface(section.outline, section.steel, replace(laws(core), concrete_strength=strength))


@depends_only_on("piers")
@step
def mechanism(core: CapacityProject, storey: int) -> Mechanism:
    """With the hinges at the foot of this storey. Its piers and lines are `piers_in` and `lines_above`."""
    piers = piers_in(core, storey)
    names = [pier.name for pier in piers]
    return Mechanism(
        [surface(core, pier, storey) for pier in piers],
        [gravity_loads(core)["N_0", pier.tag].value * core.building.mass_above(pier)[storey] for pier in piers],
        [(names.index(line.piers[0]), names.index(line.piers[1])) for line in lines_above(core, storey)],
    )


def strengths(core: CapacityProject, detailed: bool) -> Array:
    """By line, on the last axis."""
    shears = shears_of(core, Case("+x", detailed))
    return stacked([shears[line].value for line in core.building.lines])


def in_every_case(core: CapacityProject, storey: int, by_detailing: list[Array]) -> tuple[Collapse, Array]:
    """The mechanisms with the `cases_of` on their first axis, and the lines' strengths in the same shape."""
    solver = mechanism(core, storey)
    designs = np.broadcast_shapes(
        solver.gravity.shape[:-1],
        *(each.designs for each in solver.surfaces),
        *(each.shape[:-1] for each in by_detailing),
    )
    cases = cases_of(core)
    T = np.array(
        [np.broadcast_to(by_detailing[case.detailed], (*designs, by_detailing[0].shape[-1])) for case in cases]
    )
    angles = np.reshape([ANGLES[case.direction] for case in cases], (-1, *[1] * len(designs)))
    return solver.in_earthquake(angles, T), T


def one_of(collapses: Collapse, index: Any) -> Collapse:
    return Collapse(**{name: values[index] for name, values in vars(collapses).items()})


@depends_only_on("piers")
@step
def _known_balance_loads(core: CapacityProject, bending: BiaxialSurface) -> dict[float, float]:
    """By sway. The trial designs of Step 12 mostly sway as the design itself does."""
    return {}


def balance_load(core: CapacityProject, bending: BiaxialSurface, sway: Array) -> Array:
    """The lesser of the two candidates, with the neutral axis normal to the sway."""

    def lesser(sways: Array) -> Array:
        return np.minimum(bending.at_first_yield(sways).N, bending.at_largest_moment(sways).N)

    angles = np.nan_to_num(sway)
    if bending.designs:
        return np.where(np.isnan(sway), np.nan, lesser(angles))
    known, wanted = _known_balance_loads(core, bending), distinct(angles)
    if missing := [each for each in wanted if each not in known]:
        known.update(zip(missing, lesser(np.array(missing)), strict=True))
    return np.where(np.isnan(sway), np.nan, np.array([known[each] for each in wanted])[np.searchsorted(wanted, angles)])


@dataclass(frozen=True)
class BaseForces:
    """A mechanism at the base, with what its checks need. The piers are on the last axis."""

    collapse: Collapse
    balance_loads: Array
    # What the lines would cause if the piers did not yield in tension. Above 1, the pier limits the mechanism.
    unlimited_beta: Array

    def __getitem__(self, index: Any) -> "BaseForces":
        return BaseForces(one_of(self.collapse, index), self.balance_loads[index], self.unlimited_beta[index])


def with_limits(core: CapacityProject, found: Collapse, T: Array, sway: Array) -> BaseForces:
    solver = mechanism(core, 0)
    beta = -found.N / solver.tensile_strengths
    is_limited = np.asarray(found.at_tensile_strength.any(axis=-1))
    if is_limited.any():
        beyond = solver.unlimited_beta_where(is_limited, sway, np.nan_to_num(T))
        beta = np.where(found.at_tensile_strength, np.where(beyond > 1 + _ROUND_OFF, beyond, 1), beta)
    balance = stacked([balance_load(core, each, sway) for each in solver.surfaces])
    return BaseForces(found, np.broadcast_to(balance, beta.shape), beta)


@step
def _at_the_base(core: CapacityProject) -> BaseForces:
    found, T = in_every_case(core, 0, [strengths(core, detailed) for detailed in detailings(core)])
    return with_limits(core, found, T, found.sway)


def case_index(core: CapacityProject, case: Case) -> int:
    axis_of(case.direction)
    return cases_of(core).index(Case(case.direction, case.detailed and not core.has_given_beam_bars))


@step
def base_forces(core: CapacityProject, case: Case) -> BaseForces:
    return _at_the_base(core)[case_index(core, case)]


def collapse(core: CapacityProject, direction: str, detailed: bool = False) -> Collapse:
    """The mechanism at the base, with the piers and the lines in the order of the file."""
    return base_forces(core, Case(direction, detailed)).collapse


@step
def capacity_by_angle(core: CapacityProject, detailed: bool = False) -> tuple[Array, Array]:
    """The angle of the earthquake every 15°, in radians, and the overturning capacity against it."""
    angles: Array = _ANGLE_STEP * np.arange(24.0)
    solver, T = mechanism(core, 0), strengths(core, detailed)
    # Turning the sway is slow. Angles whose sways give the same moment, as far off the sway, mirror each other.
    unturned = solver.in_sway(angles, T)
    moments = unturned.Mtot
    offsets = np.abs(np.sin(unturned.direction - angles))
    is_mirror = np.isclose(moments[:, None], moments, rtol=_MIRRORED, atol=0)
    is_mirror &= np.isclose(offsets[:, None], offsets, rtol=0, atol=_MIRRORED)
    first = np.argmax(is_mirror | np.eye(len(angles), dtype=bool), axis=1)
    solved = distinct(first)
    return angles, solver.in_earthquake(angles[solved.astype(int)], T).Mtot[np.searchsorted(solved, first)]
