"""The classes of a building and its structural system: Tables 3.1 to 3.3 and 4.1 of TBDY 2018."""

from typing import NamedTuple

from ccwcalc.codes.clause import at_least

# Table 3.1, by BKS.
IMPORTANCE_FACTORS = {1: 1.5, 2: 1.2, 3: 1.0}
# Table 3.2: the minimum SDS of DTS 1, 2 and 3, in g.
_MINIMUM_SDS = (0.75, 0.50, 0.33)
# Table 3.3, by DTS: the maximum height of BYS 2 to 8, in m.
_MAXIMUM_HEIGHTS = {
    1: (70, 56, 42, 28, 17.5, 10.5, 7),
    2: (70, 56, 42, 28, 17.5, 10.5, 7),
    3: (91, 70, 56, 42, 28, 17.5, 10.5),
    4: (105, 91, 56, 42, 28, 17.5, 10.5),
}
TALL = 1
# On R, where few walls take the overturning moment (4.3.2.4).
FEW_WALLS = 0.8


class StructuralSystem(NamedTuple):
    R: float
    D: float
    tallest_class: int  # the lowest BYS that Table 4.1 allows
    has_frames: bool
    is_coupled: bool = False  # its walls have coupling beams
    is_mixed: bool = False  # its frames are of limited ductility


# Table 4.1: the cast-in-place systems with walls of high ductility.
SYSTEMS = {
    "A12": StructuralSystem(7, 2.5, 2, has_frames=False, is_coupled=True),
    "A13": StructuralSystem(6, 2.5, 2, has_frames=False),
    "A14": StructuralSystem(8, 2.5, 2, has_frames=True, is_coupled=True),
    "A15": StructuralSystem(7, 2.5, 2, has_frames=True),
    "A21": StructuralSystem(6, 2.5, 4, has_frames=True, is_coupled=True, is_mixed=True),
    "A22": StructuralSystem(5, 2.5, 4, has_frames=True, is_mixed=True),
    "A23": StructuralSystem(6, 2.5, 6, has_frames=True, is_coupled=True, is_mixed=True),
    "A24": StructuralSystem(5, 2.5, 6, has_frames=True, is_mixed=True),
}


class Band(NamedTuple):
    """A row of a table, with its bounds. An open end is None."""

    number: int
    lower: float | None
    upper: float | None


def _band(number: int, falling_bounds: tuple[float, ...]) -> Band:
    bounds = (None, *falling_bounds, None)
    return Band(number, lower=bounds[number], upper=bounds[number - 1])


class DesignClass(NamedTuple):
    """DTS."""

    band: Band
    is_essential: bool  # BKS 1, which adds the letter a

    @property
    def name(self) -> str:
        return f"{self.band.number}{'a' * self.is_essential}"

    @property
    def is_severe(self) -> bool:
        """DTS 1, 1a, 2 or 2a."""
        return self.band.number <= 2

    @property
    def has_advanced_target(self) -> bool:
        """DTS 1a or 2a (3.5.1.1)."""
        return self.is_severe and self.is_essential


def design_class(SDS: float, use_class: int) -> DesignClass:
    """SDS is that of DD-2, in g. A value on a bound belongs to the more severe class."""
    number = 1 + sum(not at_least(SDS, minimum) for minimum in _MINIMUM_SDS)
    return DesignClass(_band(number, _MINIMUM_SDS), is_essential=use_class == 1)


def height_class(height: float, DTS: DesignClass) -> Band:
    """BYS. A height on a bound belongs to the lower buildings."""
    maximums = _MAXIMUM_HEIGHTS[DTS.band.number]
    return _band(1 + sum(bool(at_least(maximum, height)) for maximum in maximums), maximums)


def is_allowed(name: str, DTS: DesignClass, BYS: int) -> bool:
    """Table 4.1, with 4.3.1.2 and 4.3.4.1(b). For a tall building, 13.1.4 and 13.1.5."""
    system = SYSTEMS[name]
    if not system.is_mixed or (name in ("A21", "A22") and DTS.name == "4"):
        return True
    return system.tallest_class <= BYS and not (DTS.has_advanced_target and BYS <= 6)
