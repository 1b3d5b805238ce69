"""What every response spectrum has, and the spectrum that is given as points."""

from typing import Annotated, ClassVar, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ccwcalc.mechanics import Array
from ccwcalc.project.fields import MISSING, Section, choice, faults, measured, numbers
from ccwcalc.sheet.expr import Expr, Symbol
from ccwcalc.sheet.sheet import SheetBuilder
from ccwcalc.sheet.text import Text
from ccwcalc.units.kinds import RATIO, SPECTRAL, TIME
from ccwcalc.units.table import GRAVITY

MAX_POINTS = 10_000
MAX_ACCELERATION = 20.0
_IN_G = ". Spectral accelerations are bare numbers, in g"

InG = Annotated[float, measured(least=1e-4, most=MAX_ACCELERATION, why=_IN_G)]
Level = Annotated[Literal["MCE", "design"], choice("MCE", "design", **{"MCER": "MCE", "DD-1": "MCE", "DD-2": "design"})]


class OutsideSpectrum(ValueError):
    """A period at which the spectrum has no value."""


class Spectrum(Section):
    """An elastic spectrum at 5 % damping. Accelerations are in m/s²."""

    reference: ClassVar[str] = ""

    level: Level
    scale: Annotated[float, measured(least=0.01, most=20)] | None = None

    @model_validator(mode="after")
    def _reaches_the_mce(self) -> Self:
        why = "The ductility limits hold for the maximum considered earthquake (2 % in 50 years)"
        if self.level == "design" and self.scale is None:
            raise faults((("scale",), f"{MISSING}. {why}, which is often 1.5 times the design level"))
        if self.level == "design" and self.scale is not None and self.scale <= 1:
            raise faults((("scale",), f"this must be above 1 for a design-level spectrum. {why}"))
        if self.scale is not None and self.scale < 1:
            raise faults((("scale",), f"this takes the spectrum below the MCE: remove it. {why}"))
        return self

    @property
    def description(self) -> str:
        raise NotImplementedError

    def _unscaled_curve(self, longest: float) -> tuple[Array, Array]:
        raise NotImplementedError

    def _working(self, sheet: SheetBuilder, period: Symbol) -> tuple[Expr, str]:
        """Writes the inputs and `T_B`, the end of the plateau. Returns the formula for Sae, and its source."""
        raise NotImplementedError

    def curve(self, longest: float) -> tuple[Array, Array]:
        """Periods up to `longest`, or as far as the spectrum goes, and the MCE accelerations at them."""
        periods, accelerations = self._unscaled_curve(longest)
        return periods, accelerations * (self.scale or 1)

    def define(self, sheet: SheetBuilder, period: Symbol) -> Symbol:
        """Writes the working for the MCE acceleration at this period."""
        formula, source = self._working(sheet, period)
        if self.scale is not None:
            formula = sheet.given("k_MCE", self.scale, RATIO, "Scale up to the MCE") * formula
        return sheet.define("S_ae", formula, SPECTRAL, Text("MCE acceleration at {$}", period), source)


class PointSpectrum(Spectrum):
    points: Annotated[
        list[Annotated[tuple[float, ...], numbers("period in s", "acceleration in g")]],
        Field(min_length=2, max_length=MAX_POINTS),
    ]

    @model_validator(mode="after")
    def _is_a_curve(self) -> Self:
        found = []
        for index, (period, acceleration) in enumerate(self.points):
            if period < 0 or (index and period <= self.points[index - 1][0]):
                found.append((("points", index), "periods must start at 0 or above, and rise from point to point"))
            elif not (0 < acceleration <= MAX_ACCELERATION or acceleration == period == 0):
                found.append((("points", index), f"the acceleration must be above 0 and at most 20{_IN_G}"))
        if found:
            raise faults(*found)
        return self

    @property
    def description(self) -> str:
        return f"{len(self.points)} points, joined by straight lines"

    def _table(self) -> tuple[Array, Array]:
        periods, in_g = np.array(self.points).T
        return periods, in_g * GRAVITY

    def _unscaled_curve(self, longest: float) -> tuple[Array, Array]:
        periods, accelerations = self._table()
        shown = np.unique(np.minimum(periods, longest))
        return shown, np.interp(shown, periods, accelerations)

    def _working(self, sheet: SheetBuilder, period: Symbol) -> tuple[Expr, str]:
        periods, accelerations = self._table()
        if not periods[0] <= period.value <= periods[-1]:
            raise OutsideSpectrum(
                f"the points cover {periods[0]:g} s to {periods[-1]:g} s, and the first period is "
                f"{period.value:.5g} s. A spectrum is never extrapolated: add points that reach it"
            )
        after = max(int(np.searchsorted(periods, period.value)), 1)
        T_a = sheet.given("T_a", periods[after - 1], TIME, "Point below the period")
        S_a = sheet.given("S_a", accelerations[after - 1], SPECTRAL, Text("Acceleration at $T_a$"))
        T_b = sheet.given("T_b", periods[after], TIME, "Point above the period")
        S_b = sheet.given("S_b", accelerations[after], SPECTRAL, Text("Acceleration at $T_b$"))
        plateau = periods[accelerations >= 0.99 * accelerations.max()][-1]
        how = "the last point within 1 % of the peak"
        sheet.found("T_B", plateau, TIME, "End of the plateau", "input points", inputs=(), how=how)
        return S_a + (S_b - S_a) * ((period - T_a) / (T_b - T_a)), "interpolation"
