"""The horizontal elastic spectrum of TBDY 2018, 2.3.4."""

from typing import Annotated, ClassVar, Self

import numpy as np
from pydantic import model_validator

from ccwcalc.codes.spectrum import InG, Spectrum
from ccwcalc.mechanics import Array
from ccwcalc.project.fields import choice, faults
from ccwcalc.sheet.expr import Expr, Quantity, Symbol
from ccwcalc.sheet.sheet import SheetBuilder, number
from ccwcalc.sheet.text import Text
from ccwcalc.units.kinds import SPECTRAL, TIME
from ccwcalc.units.table import GRAVITY

LONG_PERIOD = 6.0
_SOURCE = "TBDY 2018, 2.3.4"
_ONE_SECOND = number(1, TIME)


def _branches(T: Expr, S_DS: Expr, S_D1: Expr, T_A: Expr, T_B: Expr, T_L: Expr) -> list[tuple[float, Expr]]:
    """Eq. 2.2: the period up to which each branch holds, and its formula."""
    return [
        (T_A.value, (0.4 + 0.6 * (T / T_A)) * S_DS),
        (T_B.value, S_DS),
        (T_L.value, S_D1 * (_ONE_SECOND / T)),
        (np.inf, S_D1 * (T_L * _ONE_SECOND / T**2)),
    ]


class Tbdy2018Spectrum(Spectrum):
    reference: ClassVar[str] = (
        "TBDY (2018). Türkiye Bina Deprem Yönetmeliği (Turkish Building Earthquake Code). AFAD, Ankara."
    )

    code: Annotated[str, choice("TBDY2018")]
    SDS: InG
    SD1: InG

    @model_validator(mode="after")
    def _has_a_falling_branch(self) -> Self:
        if self.SD1 / self.SDS >= LONG_PERIOD:
            raise faults((("SD1",), "SD1 / SDS puts the end of the plateau beyond 6 s: check both values"))
        return self

    @property
    def description(self) -> str:
        return "the horizontal elastic spectrum of TBDY 2018"

    def _parameters(self, sheet: SheetBuilder) -> tuple[Symbol, ...]:
        S_DS = sheet.given("S_DS", self.SDS * GRAVITY, SPECTRAL, "Short-period acceleration")
        S_D1 = sheet.given("S_D1", self.SD1 * GRAVITY, SPECTRAL, "Acceleration at 1 s")
        T_B = sheet.define("T_B", S_D1 / S_DS * _ONE_SECOND, TIME, "End of the plateau", _SOURCE)
        T_A = sheet.define("T_A", 0.2 * T_B, TIME, "Start of the plateau", _SOURCE)
        T_L = sheet.given("T_L", LONG_PERIOD, TIME, "Long-period corner", source=_SOURCE, role="default")
        return S_DS, S_D1, T_A, T_B, T_L

    def _unscaled_curve(self, longest: float) -> tuple[Array, Array]:
        parameters = self._parameters(SheetBuilder("SI"))
        corners = [corner.value for corner in parameters[2:] if corner.value < longest]
        periods = np.union1d(np.linspace(0, longest, 200), corners)
        branches = _branches(Quantity(periods, TIME), *parameters)
        return periods, np.select([periods <= end for end, _ in branches], [each.value for _, each in branches])

    def _working(self, sheet: SheetBuilder, period: Symbol) -> tuple[Expr, str]:
        branches = _branches(period, *self._parameters(sheet))
        index = next(index for index, (end, _) in enumerate(branches) if period.value <= end)
        where = ["below $T_A$", "between $T_A$ and $T_B$", "between $T_B$ and $T_L$", "beyond $T_L$"][index]
        sheet.note(Text("The period {=} lies " + where + ", so:", period))
        return branches[index][1], "TBDY 2018, Eq. 2.2"
