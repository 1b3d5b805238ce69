"""The strength of a section with its neutral axis at any angle, integrated exactly, for whole arrays.

Compression is positive. An `angle` is in radians, anticlockwise from x, and points to the compressed side: the
neutral axis is normal to it. A moment is the vector ∫ σ (r − c) dA about the gross centroid c, so it too points
to the side that it compresses. By the right-hand rule its components are (My, −Mx).

Angles, positions, loads, the laws and the steel ratio may be arrays that broadcast together.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ccwcalc.mechanics import Array, Values
from ccwcalc.mechanics.block import Block
from ccwcalc.mechanics.interaction import Laws, concrete_integrals, limit_strains, steel_integrals
from ccwcalc.mechanics.profile import TurnedProfile
from ccwcalc.mechanics.roots import find_maximum, find_root
from ccwcalc.mechanics.section import Bars, Outline

# The ends of a position on the surface.
TENSION, SQUASH = 0.0, 2.0
FULL_BLOCK = 1.0
_ROUND_OFF = 1e-12
# A block narrows if this share of its depth, at the face, has less than this share of its mean width.
_OUTER_DEPTH, _FULL_WIDTH = 0.1, 0.99


@dataclass(frozen=True)
class BiaxialState:
    """A plane of strain and its resultants."""

    angle: Array
    face_strain: Array
    steel_strain: Array  # at the farthest steel
    curvature: Array
    forces: Array  # N and the moment's x and y components, on the last axis

    @property
    def N(self) -> Array:
        return self.forces[..., 0]

    @property
    def moment(self) -> Array:
        return self.forces[..., 1:]

    @property
    def M(self) -> Array:
        """The moment about the neutral axis."""
        return self.forces[..., 1] * np.cos(self.angle) + self.forces[..., 2] * np.sin(self.angle)

    @property
    def Mx(self) -> Array:
        return -self.forces[..., 2]

    @property
    def My(self) -> Array:
        return self.forces[..., 1]


def _edges(outline: Outline) -> Array:
    """About the centroid, as a TurnedProfile takes them."""
    start = np.concatenate(outline.rings) - outline.centroid
    end = np.concatenate([np.roll(ring, -1, axis=0) for ring in outline.rings]) - outline.centroid
    return np.array([start.T, end.T])


def inertia_tensor(outline: Outline) -> Array:
    """[[∫ x² dA, ∫ x y dA], [∫ x y dA, ∫ y² dA]] about the centroid."""
    # Seen from +x, s is a constant less x, and t is y.
    product = -TurnedProfile(_edges(outline), 0.0).total[1, 1]
    return np.array([[outline.inertia, product], [product, outline.transposed().inertia]])


def _in_plan(profile: TurnedProfile, integrals: Array) -> Array:
    """From ∫ σ s^k t^j dA, indexed by k and j, to N and the moment vector."""
    (force, across), (about_face, _) = integrals
    along = force * profile.reach - about_face
    x, y = along * profile.cos - across * profile.sin, along * profile.sin + across * profile.cos
    return np.stack([force, x, y], axis=-1)


def _column(values: Values) -> Array:
    return np.asarray(values)[..., None]


class _Turned(TurnedProfile):
    """With the depth of the farthest steel. `outermost` has rows of x and y, or is None for smeared steel."""

    def __init__(self, edges: Array, outermost: Array | None, angle: Values) -> None:
        super().__init__(edges, angle)
        self.steel_depth = self.deepest
        if outermost is not None:
            along = outermost @ np.array([self.cos, self.sin]).reshape(2, -1)
            self.steel_depth = self.reach - along.min(axis=0).reshape(np.shape(self.reach))


class Surface(ABC):
    """The states in which a section reaches its strength. `steel` is a ratio smeared over the outline, or bars."""

    def __init__(self, outline: Outline, steel: Values | Bars, laws: Laws) -> None:
        self.outline, self.steel, self.laws = outline, steel, laws
        self._edges = _edges(outline)
        self._outermost = steel.outermost - outline.centroid if isinstance(steel, Bars) else None
        if isinstance(steel, Bars):
            x, y = steel.x - outline.centroid[0], steel.y - outline.centroid[1]
            self._bar_points = np.array([np.ones_like(x), x, y])
            self._bar_moments = (steel.areas * self._bar_points).T
        self._law_shape = np.broadcast(*vars(laws).values()).shape
        self.designs = np.broadcast_shapes(self._law_shape, () if isinstance(steel, Bars) else np.shape(steel))

    @abstractmethod
    def _limit_strains(self, profile: _Turned, position: Values) -> tuple[Values, Values]:
        """At the compressed corner and at the farthest steel."""

    @abstractmethod
    def _concrete(self, profile: TurnedProfile, face: Array, curvature: Array) -> Array:
        """N and the moment vector of the concrete."""

    def _turned(self, angle: Values) -> _Turned:
        return _Turned(self._edges, self._outermost, angle)

    def _at_bars(self, profile: TurnedProfile, at_face: Array, fall: Values, over: Values = 1.0) -> Array:
        """A value that falls linearly with depth, at each bar and `over` a value of its own, on a new last axis."""
        plane = np.broadcast_arrays(at_face - fall * profile.reach, fall * profile.cos, fall * profile.sin)
        return np.stack(plane, axis=-1) @ (self._bar_points / over)

    def _steel(self, profile: TurnedProfile, face: Array, curvature: Array) -> Array:
        laws = self.laws
        if isinstance(self.steel, Bars):
            yield_strain = laws.steel_strength / laws.steel_modulus
            stress = self._at_bars(profile, face / yield_strain, curvature / yield_strain)
            return _column(laws.steel_strength) * (np.clip(stress, -1, 1, out=stress) @ self._bar_moments)
        whole = np.expand_dims(profile.total, tuple(range(2, 2 + face.ndim - np.ndim(profile.reach))))
        integrals = steel_integrals(profile.moments, whole, face, curvature, laws)
        return _column(laws.steel_strength * self.steel) * _in_plan(profile, integrals)

    def _state(self, angle: Values, profile: _Turned, face_strain: Values, steel_strain: Values) -> BiaxialState:
        angle, face, far, _ = np.broadcast_arrays(angle, face_strain, steel_strain, np.empty(self._law_shape))
        curvature = (face - far) / profile.steel_depth
        forces = self._concrete(profile, face, curvature) + self._steel(profile, face, curvature)
        return BiaxialState(angle, face, far, curvature, forces)

    def state(self, angle: Values, face_strain: Values, steel_strain: Values) -> BiaxialState:
        """The resultants for given strains at the compressed corner and at the farthest steel."""
        return self._state(angle, self._turned(angle), face_strain, steel_strain)

    def steel_forces(self, state: BiaxialState) -> Array:
        """The steel's part of a state's forces."""
        return self._steel(TurnedProfile(self._edges, state.angle), state.face_strain, state.curvature)

    def at(self, angle: Values, position: Values) -> BiaxialState:
        """The state at a position on the surface, from TENSION to SQUASH. N rises with it."""
        profile = self._turned(angle)
        return self._state(angle, profile, *self._limit_strains(profile, position))

    def at_load(self, angle: Values, N: Values, between: tuple[Values, Values] = (TENSION, SQUASH)) -> BiaxialState:
        """The state that carries N, or NaN where the section cannot. Two nearby positions shorten the search."""
        profile = self._turned(angle)
        slack = _ROUND_OFF * self.outline.area * self.laws.concrete_strength

        def excess(position: Array) -> Array:
            difference = self._state(angle, profile, *self._limit_strains(profile, position)).N - N
            return np.where(np.abs(difference) <= slack, 0, difference)

        low, high, *_ = np.broadcast_arrays(*between, angle, N, np.empty(self.designs))
        return self._state(angle, profile, *self._limit_strains(profile, find_root(excess, low, high)))


class BiaxialSurface(Surface):
    """The yield surface of `interaction.py`, at any angle. Concrete displaced by bars is not deducted."""

    def _limit_strains(self, profile: _Turned, position: Values) -> tuple[Values, Values]:
        return limit_strains(position, self.laws)

    def _concrete(self, profile: TurnedProfile, face: Array, curvature: Array) -> Array:
        integrals = concrete_integrals(profile.moments, face, curvature, self.laws)
        return _column(self.laws.concrete_strength) * _in_plan(profile, integrals)

    def of_designs(self, chosen: NDArray[np.bool_]) -> "BiaxialSurface":
        """With only the designs that a mask chooses, along one axis."""

        def some(values: Values) -> Values:
            return np.broadcast_to(values, chosen.shape)[chosen] if np.ndim(values) else values

        steel = self.steel if isinstance(self.steel, Bars) else some(self.steel)
        return BiaxialSurface(self.outline, steel, Laws(*map(some, vars(self.laws).values()))) if self.designs else self

    def at_first_yield(self, angle: Values) -> BiaxialState:
        """The concrete at its limit, and the farthest steel just at yield."""
        return self.state(angle, self.laws.concrete_limit, -self.laws.steel_strength / self.laws.steel_modulus)

    def at_largest_moment(self, angle: Values) -> BiaxialState:
        """The largest moment about the neutral axis."""
        low, high, *_ = np.broadcast_arrays(TENSION, SQUASH, angle, np.empty(self.designs))
        profile = self._turned(angle)

        def state_at(position: Array) -> BiaxialState:
            return self._state(angle, profile, *self._limit_strains(profile, position))

        return state_at(find_maximum(lambda position: state_at(position).M, low, high))

    def spread_positions(self, count: int, axes: int = 0) -> Array:
        """`count` positions that follow the curve's bends, on a first axis in front of `axes` others.

        Even steps would waste half of them where all the steel has yielded and nothing changes.
        """
        laws = self.laws
        concrete, steel = laws.concrete_limit, laws.steel_limit
        yield_strain = np.minimum(laws.steel_strength / laws.steel_modulus, steel)
        share = np.linspace(0, 1, count).reshape(-1, *[1] * max(axes, len(self.designs)))

        def stage(start: float, end: float) -> Array:
            return np.clip((share - start) / (end - start), 0, 1)

        # The face unloads from yield and is then compressed; the neutral axis crosses the section, and leaves it.
        face = -yield_strain * (1 - stage(0, 0.12)) + concrete * stage(0.12, 0.44)
        shallowest = concrete / (concrete + steel)
        depth = shallowest + (1 - shallowest) * stage(0.44, 0.88)
        far = concrete * (1 - 1 / depth + stage(0.88, 1))
        return np.where(share > 0, np.minimum((face + far + 2 * steel) / (concrete + steel), SQUASH), TENSION)


class BiaxialBlock(Surface):
    """The nominal strength with a code's rectangular block, at any angle."""

    def __init__(self, outline: Outline, steel: Values | Bars, block: Block, deduct: bool = True) -> None:
        """`deduct` takes the concrete that the steel displaces out of the block."""
        laws = Laws(block.stress, block.steel_strength, block.steel_modulus, block.strain, block.strain, np.inf)
        super().__init__(outline, steel, laws)
        self.block, self._deduct = block, deduct

    def _limit_strains(self, profile: _Turned, position: Values) -> tuple[Values, Values]:
        # Up to FULL_BLOCK the position is the block's share of the section's depth. Then the last steel goes to yield.
        block = self.block
        steel_over_axis = block.depth_factor * profile.steel_depth / profile.deepest
        far = block.strain * (1 - steel_over_axis / np.clip(position, 1e-14, FULL_BLOCK))
        last = np.maximum(min(block.steel_strength / block.steel_modulus, block.strain), far)
        return block.strain, far + (last - far) * np.maximum(position - FULL_BLOCK, 0)

    def _depth(self, profile: TurnedProfile, face: Array, curvature: Array) -> Array:
        return np.minimum(self.block.depth_factor * face / np.maximum(curvature, 1e-100), 2 * profile.deepest)

    def narrows(self, state: BiaxialState) -> NDArray[np.bool_]:
        """Whether the block narrows towards its extreme fibre. One that covers the whole section has no such fibre."""
        profile = TurnedProfile(self._edges, state.angle)
        depth = self._depth(profile, state.face_strain, state.curvature)
        outer, whole = (profile.block(share * depth)[0, 0] for share in (_OUTER_DEPTH, 1))
        return np.asarray((outer < _FULL_WIDTH * _OUTER_DEPTH * whole) & (depth < profile.deepest))

    def _concrete(self, profile: TurnedProfile, face: Array, curvature: Array) -> Array:
        depth = self._depth(profile, face, curvature)
        gross = self.block.stress * _in_plan(profile, profile.block(depth))
        if not self._deduct:
            return gross
        if not isinstance(self.steel, Bars):
            return gross * _column(1 - self.steel)
        # A bar enters the block gradually over its diameter, so that the surface has no steps.
        inside = self._at_bars(profile, depth, 1.0, over=self.steel.diameters)
        displaced = np.clip(inside, -0.5, 0.5, out=inside) @ self._bar_moments + self._bar_moments.sum(axis=0) / 2
        return gross - self.block.stress * displaced
