"""Many designs of one core at once: the steps themselves, run on arrays of β and of the piers' steel."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ccwcalc.inputs.project import Unchecked
from ccwcalc.mechanics.section import Bars
from ccwcalc.methods.capacity.inputs import CapacityProject
from ccwcalc.methods.capacity.procedure.step06_yield_parameter import yield_parameter
from ccwcalc.model.piers import Pier
from ccwcalc.sheet.checks import Check


def base_ratio(pier: Pier) -> Any:
    return pier.steel.areas.sum() / pier.base.area if isinstance(pier.steel, Bars) else pier.steel


def minimum_beta(core: CapacityProject) -> Any:
    """Eq. 3.9, for a core whose own β may not suit its steel."""
    return yield_parameter(core.with_changes({"design.beta": Unchecked(np.zeros(1))}))["beta_min"].value


class Limit(NamedTuple):
    """One side of a check. Its `usage` is at most 1 where it is met, and NaN where the value does not exist."""

    check: Check
    side: str
    usage: Any

    @property
    def key(self) -> tuple[str, str]:
        return self.check.key, self.side

    @property
    def topic(self) -> tuple[str, str]:
        """The same for both directions, as designed and as detailed."""
        return self.check.topic, self.side


def is_accepted(check: Check) -> Any:
    """For each design: it fails, with a demand and limits that have values, and the engineer has given a reason."""
    return bool(check.reason) & check.has_values & np.logical_not(check.passed)


def _usage(check: Check) -> Any:
    """Linear in the demand, so that it can be interpolated."""
    limit = check.upper or check.lower
    if check.demand is None or limit is None:
        return np.where(check.passed, 0.0, 2.0)
    excess = (check.demand.value - limit.value) * (1 if check.upper else -1)
    usage = 1 + excess / np.where(limit.value == 0, 1, np.abs(limit.value))
    return np.where(check.passed, np.fmin(usage, 1), np.maximum(usage, np.nextafter(1, 2)))


def limits_of(checks: Iterable[Check]) -> list[Limit]:
    limits = []
    for check in checks:
        sides = {"lower": replace(check, upper=None)} if check.lower else {}
        sides |= {"upper": replace(check, lower=None)} if check.upper or not check.lower else {}
        limits += [Limit(one_side, side, _usage(one_side)) for side, one_side in sides.items()]
    return limits
