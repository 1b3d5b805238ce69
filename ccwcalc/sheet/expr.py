"""The expression tree. One formula gives the value, the dimension and what the value depends on.

A value is a float, or an array with designs on its leading axis. A value that has rows (one for each
storey, say) keeps them on its last axis. A value that does not exist is NaN, and so is all that follows.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import reduce
from math import isfinite
from typing import Any, Literal, TypeAlias

import numpy as np

from ccwcalc.mechanics import Values
from ccwcalc.units.kinds import RATIO, Kind
from ccwcalc.units.table import Dimension, parse_unit

# A "constant" is a number that a standard states.
Role = Literal["input", "default", "constant", "computed", "own"]
Operand: TypeAlias = "Expr | float"

_CANCELLED = 1e-13


class DimensionError(ValueError):
    """A formula whose units do not add up."""


class Expr:
    value: Any
    has_rows: bool

    @property
    def dimension(self) -> Dimension:
        raise NotImplementedError

    def symbols(self) -> Iterator["Symbol"]:
        """The named values that this expression uses directly."""
        yield from ()

    def __add__(self, other: Operand) -> "Expr":
        return Operation("add", self, other)

    def __radd__(self, other: float) -> "Expr":
        return Operation("add", other, self)

    def __sub__(self, other: Operand) -> "Expr":
        return Operation("sub", self, other)

    def __rsub__(self, other: float) -> "Expr":
        return Operation("sub", other, self)

    def __mul__(self, other: Operand) -> "Expr":
        return Operation("mul", self, other)

    def __rmul__(self, other: float) -> "Expr":
        return Operation("mul", other, self)

    def __truediv__(self, other: Operand) -> "Expr":
        return Operation("div", self, other)

    def __rtruediv__(self, other: float) -> "Expr":
        return Operation("div", other, self)

    def __pow__(self, exponent: float) -> "Expr":
        return Operation("pow", self, exponent)

    def __neg__(self) -> "Expr":
        return Operation("neg", self)


@dataclass(frozen=True, eq=False)
class Quantity(Expr):
    """A value in base units, with the kind that says how to show it."""

    value: Any
    kind: Kind = RATIO
    has_rows: bool = False

    @property
    def dimension(self) -> Dimension:
        return self.kind.dimension


@dataclass(frozen=True, eq=False, kw_only=True)
class Symbol(Quantity):
    """A named value. `name` is as in `alpha_VH` or `m*_o1`; `of` is a further subscript, such as a pier."""

    name: str
    of: str = ""
    scope: str = ""
    primed: bool = False
    title: str = ""
    source: str = ""
    role: Role = "computed"
    formula: Expr | None = None
    inputs: tuple["Symbol", ...] = ()
    # Limits that this value is judged against: it is printed with enough digits to tell it from them.
    limits: tuple[Quantity, ...] = ()
    # How a standard writes it, as in `f_c'` or `φV_n`. It is still found by its name.
    printed: str = ""
    # How its formula writes the symbols of other sheets, by their names.
    notation: Mapping[str, str] = field(default_factory=dict)

    @property
    def id(self) -> str:
        name = self.name + ("'" if self.primed else "") + (f"[{self.of}]" if self.of else "")
        return f"{name}@{self.scope}" if self.scope else name

    @property
    def depends_on(self) -> tuple["Symbol", ...]:
        return tuple(dict.fromkeys(self.formula.symbols() if self.formula else self.inputs))

    def to(self, unit: str) -> Any:
        """The value as a plain number in a unit such as "kN*m", or "" for a ratio."""
        wanted = parse_unit(unit)
        if wanted.dimension != self.dimension:
            raise DimensionError(f"{self.id} is a {self.kind.name}, and cannot be given in {unit!r}")
        return self.value / wanted.factor

    def symbols(self) -> Iterator["Symbol"]:
        yield self

    def __repr__(self) -> str:
        return f"Symbol({self.id} = {self.value / self.kind.factor('SI')} {self.kind.si})"


def _add(a: Values, b: Values) -> Values:
    total = np.add(a, b)
    # What is left when two numbers cancel is round-off, and must not print as −5.6e-17.
    return np.where(np.abs(total) < _CANCELLED * np.abs(a), 0.0, total)


def _total(rows: Values) -> Values:
    total = np.sum(rows, axis=-1)
    return np.where(np.abs(total) < _CANCELLED * np.abs(rows).sum(axis=-1), 0.0, total)


FUNCTIONS: dict[str, Callable[..., Any]] = {
    "add": _add,
    "sub": lambda a, b: _add(a, np.negative(b)),
    "mul": np.multiply,
    "div": np.divide,
    "pow": np.float_power,
    "neg": np.negative,
    "sqrt": np.sqrt,
    "abs": np.abs,
    "sin": np.sin,
    "cos": np.cos,
    "arctan": np.arctan,
    "exp": np.exp,
    "tanh": np.tanh,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "total": _total,
    "largest": lambda rows: np.max(rows, axis=-1),
}
OVER_ROWS = ("total", "largest")


def _dimension_of(operator: str, operands: tuple[Expr, ...]) -> Dimension:
    first, *others = (operand.dimension for operand in operands)
    match operator:
        case "mul":
            return first.times(others[0])
        case "div":
            return first.times(others[0].power(-1))
        case "pow":
            return first.power(operands[1].value)
        case "sqrt":
            return first.power(0.5)
        case "sin" | "cos" | "arctan" | "exp" | "tanh" if first != Dimension():
            raise DimensionError(f"{operator} needs a value with no unit, not one of {first}")
    if any(other != first for other in others):
        raise DimensionError(f"'{operator}' joins values of different units: {first} and {others}")
    return first


class Operation(Expr):
    def __init__(self, operator: str, *operands: Operand) -> None:
        self.operator = operator
        self.operands = tuple(each if isinstance(each, Expr) else Quantity(float(each)) for each in operands)
        self._dimension = _dimension_of(operator, self.operands)
        any_rows = any(operand.has_rows for operand in self.operands)
        self.has_rows = any_rows and operator not in OVER_ROWS
        values = [
            np.asarray(operand.value)[..., None] if any_rows and not operand.has_rows else operand.value
            for operand in self.operands
        ]
        with np.errstate(all="ignore"):
            value = FUNCTIONS[operator](*values)
        is_a_number = isinstance(value, np.float64) and isfinite(value)
        self.value = value if is_a_number else np.where(np.isfinite(value), value, np.nan)[()]

    @property
    def dimension(self) -> Dimension:
        return self._dimension

    def symbols(self) -> Iterator[Symbol]:
        for operand in self.operands:
            yield from operand.symbols()


PI = Symbol(np.pi, name="pi", title="pi")


def sqrt(x: Operand) -> Expr:
    return Operation("sqrt", x)


def absolute(x: Operand) -> Expr:
    return Operation("abs", x)


def sin(x: Operand) -> Expr:
    return Operation("sin", x)


def cos(x: Operand) -> Expr:
    return Operation("cos", x)


def arctan(x: Operand) -> Expr:
    return Operation("arctan", x)


def exp(x: Operand) -> Expr:
    return Operation("exp", x)


def tanh(x: Operand) -> Expr:
    return Operation("tanh", x)


def minimum(*values: Operand) -> Expr:
    return Operation("min", *values)


def maximum(*values: Operand) -> Expr:
    return Operation("max", *values)


def total(rows: Expr) -> Expr:
    return Operation("total", rows)


def largest(rows: Expr) -> Expr:
    return Operation("largest", rows)
