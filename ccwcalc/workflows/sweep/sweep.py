"""Every combination of some inputs, each judged as `check` would judge it.

β and smeared ratios go through the steps as arrays. Any other key needs the file read again for each value.
"""

from codecs import BOM_UTF8
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, compress
from math import inf, nan, prod
from typing import Any, cast

import numpy as np
from pydantic import TypeAdapter, ValidationError

from ccwcalc.errors import InputError, Problem
from ccwcalc.files.csv import csv_bytes
from ccwcalc.inputs.changes import Changes, changed, changed_document
from ccwcalc.inputs.document import Document, KeyPath, dotted
from ccwcalc.inputs.fields import UNKNOWN, Number, located
from ccwcalc.inputs.project import Unchecked
from ccwcalc.inputs.steel_forms import SteelRatio
from ccwcalc.mechanics import Array
from ccwcalc.methods.capacity.design_space.designs import is_accepted
from ccwcalc.methods.capacity.design_space.layouts import chosen_betas, deciding_checks, design_values
from ccwcalc.methods.capacity.inputs import CapacityProject
from ccwcalc.methods.capacity.procedure.step06_yield_parameter import beta_outside
from ccwcalc.sheet.checks import Check
from ccwcalc.units.kinds import FORCE, MOMENT, RATIO, Kind, System
from ccwcalc.workflows import registry
from ccwcalc.workflows.sweep.axes import Axis

MAX_READINGS = 20_000
# Each column, the symbol that it holds, and its kind.
VALUES: dict[str, tuple[str, Kind]] = {
    "T_kN": ("T", FORCE),
    "Mtot_kNm": ("M_tot", MOMENT),
    "mu": ("mu", RATIO),
    "Vbase_kN": ("V_base", FORCE),
    "degree_of_coupling": ("A", RATIO),
}

_BETA: KeyPath = ("design", "beta")
_BETA_BY_AXIS: tuple[KeyPath, ...] = ((*_BETA, "x"), (*_BETA, "y"))
# Enough designs to hide the cost of building the sheets, and few enough to stay in the processor's cache.
_AT_ONCE = 2000
_AT_ONCE_IN_PLAN = 200
# Of directions whose μ differs by less than this share, the first governs.
_ROUND_OFF = 1e-9
# Allowed for any core. They stand in for the arrays while the rest of the file is read.
_BETA_STAND_IN = "0"
_RATIO_STAND_IN = "0.01"

Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Sweep:
    """A row for each design. The last axis changes fastest."""

    axes: Sequence[Axis]
    # `status`, the values in the direction with the largest μ, and the `reason` for a row that does not pass.
    columns: dict[str, Any]
    system: System
    # About the input, such as a value that looks like a slip of its unit.
    warnings: tuple[str, ...]

    def __len__(self) -> int:
        return len(self.columns["status"])

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(len(axis.values) for axis in self.axes)

    def table(self) -> dict[str, Any]:
        """All columns. A varied key holds numbers if its values are bare numbers, and otherwise their text."""
        varied = {}
        for axis, places in zip(self.axes, np.unravel_index(np.arange(len(self)), self.shape), strict=True):
            bare = axis.numbers and not axis.numbers[1]
            varied[axis.key] = (axis.numbers[0] if axis.numbers and bare else np.array(axis.values, object))[places]
        return varied | self.columns

    def csv(self) -> bytes:
        table = self.table()
        pieces = (range(first, min(first + _AT_ONCE, len(self))) for first in range(0, len(self), _AT_ONCE))
        rows = (row for piece in pieces for row in zip(*(each[piece].tolist() for each in table.values()), strict=True))
        content = csv_bytes(chain([table], rows))
        # Scripts stumble on a byte order mark, and a spreadsheet needs it only for letters beyond ASCII.
        return bare if (bare := content.removeprefix(BOM_UTF8)).isascii() else content


def _is_a_ratio(path: KeyPath) -> bool:
    return path[0] == "piers" and path[2:] == ("reinforcement", "ratio")


def _is_a_beta(axis: Axis) -> bool:
    return axis.paths[0] in (_BETA, *_BETA_BY_AXIS)


def with_beta_by_axis(document: Document, keys: Iterable[str]) -> Document:
    """In plan, one β stands for both axes. If only one axis is varied, the other keeps that β."""
    design = document.data.get("design")
    beta = design.get("beta") if isinstance(design, dict) else None
    by_axis = [key for key in keys if key.strip() in map(dotted, _BETA_BY_AXIS)]
    if by_axis and isinstance(beta, str) and document.data.get("layout") == "plan":
        return changed_document(document, {dotted(_BETA): {"x": beta, "y": beta}})
    return document


def _said(problem: Problem) -> str:
    return str(Problem(problem.message, key=problem.key))


def _parsed(axis: Axis) -> tuple[Array, Any]:
    """Each value as the reader takes it, or NaN and why it does not."""
    reader: TypeAdapter[float] = TypeAdapter(Number if _is_a_beta(axis) else SteelRatio)
    numbers, faults = np.full(len(axis.values), nan), np.full(len(axis.values), "", object)
    for index, text in enumerate(axis.values):
        try:
            numbers[index] = reader.validate_python(text)
        except ValidationError as error:
            faults[index] = f"{dotted(axis.paths[0])}: {located(error)[0][1]}"
    return numbers, faults


def _reason(failed: Iterable[Check], accepted: Iterable[Check]) -> str:
    return ", ".join(dict.fromkeys([*(check.id for check in failed), *(f"{c.id} (accepted)" for c in accepted)]))


def _verdicts(core: CapacityProject, count: int) -> tuple[Any, Any]:
    """Each design's status, and the checks that it does not pass."""
    checks = deciding_checks(core)
    accepted = np.array([np.broadcast_to(is_accepted(check), count) for check in checks])
    failed = ~np.array([np.broadcast_to(check.passed, count) for check in checks]) & ~accepted
    outcomes = np.ascontiguousarray(np.concatenate([failed, accepted]).T)
    _, firsts, pattern_of = np.unique(outcomes.view(f"V{2 * len(checks)}").ravel(), True, True)
    reasons = [_reason(compress(checks, failed[:, row]), compress(checks, accepted[:, row])) for row in firsts]
    return np.array(["pass", "fail"], object)[failed.any(axis=0).astype(int)], np.array(reasons, object)[pattern_of]


def _judged(core: CapacityProject, count: int) -> dict[str, Any]:
    directions = design_values(core, [name for name, _ in VALUES.values()]).values()
    # A μ that does not exist counts as the largest.
    mu = np.nan_to_num([np.broadcast_to(values["mu"], count) for values in directions], nan=inf)
    governing = np.argmax(mu >= mu.max(axis=0) * (1 - _ROUND_OFF), axis=0)
    columns = {
        key: np.choose(governing, [values[name] for values in directions]) / kind.factor("SI")
        for key, (name, kind) in VALUES.items()
    }
    return columns | dict(zip(("status", "reason"), _verdicts(core, count), strict=True))


class _Sweeper:
    def __init__(self, document: Document, axes: Sequence[Axis]) -> None:
        self._document, self._total = document, prod(len(axis.values) for axis in axes)
        self.columns: dict[str, Any] = {"status": np.full(self._total, "invalid", object)}
        self.columns |= {key: np.full(self._total, nan) for key in VALUES}
        self.columns["reason"] = np.full(self._total, "", object)

        data, _ = changed(document.data, {dotted(path): "" for axis in axes for path in axis.paths})
        design = data.get("design")
        beta = design.get("beta") if isinstance(design, dict) else None
        is_in_plan = data.get("layout") == "plan"
        given = {(*_BETA, axis): each for axis, each in beta.items()} if isinstance(beta, dict) else {_BETA: beta}
        allowed = (_BETA, *_BETA_BY_AXIS) if is_in_plan else (_BETA,)
        has_beta = bool(given) and all(path in allowed and isinstance(each, str) for path, each in given.items())
        has_beta &= data.get("code") is None  # its rules take one design at a time
        if has_beta:  # the file's own β may not suit the steel that stands in
            held = [path for path in given if not any(path in axis.paths for axis in axes)]
            axes = [*axes, *(Axis(dotted(path), (path,), (str(given[path]),)) for path in held)]
        at_once = [has_beta and (_is_a_beta(axis) or all(map(_is_a_ratio, axis.paths))) for axis in axes]
        # β changes fastest, so that the designs of one run share few sections.
        order = sorted(range(len(axes)), key=lambda n: (at_once[n], at_once[n] and _is_a_beta(axes[n])))
        self._arrays = [axes[n] for n in order if at_once[n]]
        self._others = [axes[n] for n in order if not at_once[n]]
        if (readings := prod(len(axis.values) for axis in self._others)) > MAX_READINGS:
            keys = ", ".join(axis.key for axis in self._others)
            limit = (
                f"more than the limit of {MAX_READINGS:,}. The project file is read again for each combination of "
                "these keys: use fewer values"
            )
            raise InputError(Problem(f"{readings:,} combinations of {keys} are {limit}"))
        self._parsed = [_parsed(axis) for axis in self._arrays]
        rows = np.arange(self._total).reshape([len(axis.values) for axis in axes])
        self._rows = rows.transpose(order).reshape(readings, -1)

    def _changed(self, changes: Changes) -> CapacityProject:
        """As `with_changes` reads it. The file itself need not be valid, if the sweep replaces its faulty value."""
        return cast(CapacityProject, registry.read(changed_document(self._document, changes), "capacity"))

    def _read(self, places: tuple[int, ...]) -> CapacityProject:
        changes = {axis.key: axis.values[n] for axis, n in zip(self._others, places, strict=True)}
        stand_ins = {axis.key: _BETA_STAND_IN if _is_a_beta(axis) else _RATIO_STAND_IN for axis in self._arrays}
        return self._changed(changes | stand_ins)

    def _refuse_if_no_row_can_run(self, error: InputError) -> None:
        """A misspelt key, or a fault of the file that the sweep does not touch."""
        varied = [f"{dotted(path)}." for axis in self._others for path in axis.paths]
        for problem in error.problems:
            if problem.message.startswith(UNKNOWN) and any(key.startswith(f"{problem.key}.") for key in varied):
                raise InputError(Problem(problem.message, key=f"--vary {problem.key}"))
        try:
            self._changed({})
        except InputError as own:
            touched = {key.split(".")[0] for key in varied}
            said = set(map(_said, error.problems))
            if lasting := [p for p in own.problems if _said(p) in said and p.key.split(".")[0] not in touched]:
                raise InputError(*lasting) from None

    def _designs(self, core: CapacityProject, places: Sequence[Any]) -> CapacityProject:
        arrays = zip(self._arrays, self._parsed, places, strict=True)
        return core.with_changes({axis.key: Unchecked(numbers[n]) for axis, (numbers, _), n in arrays})

    def _faults(self, core: CapacityProject, places: Sequence[Any]) -> Any:
        faults = np.full(len(places[0]), "", object)
        for (_, said), n in zip(self._parsed, places, strict=True):
            faults = np.where(faults == "", said[n], faults)
        for axis, chosen in chosen_betas(self._designs(core, places)).items():
            beta, minimum = np.broadcast_arrays(*chosen)
            if isinstance(core.design.beta, dict):
                where = f"{dotted((*_BETA, axis))}:"
            else:
                where = f"{dotted(_BETA)}:" if core.is_a_row else f"{dotted(_BETA)}: along {axis},"
            for row in np.flatnonzero((faults == "") & ((beta < minimum) | (beta > 1))):
                if message := beta_outside(beta[row], minimum[row]):
                    faults[row] = f"{where} {message}"
        return faults

    def _fill(self, core: CapacityProject, rows: Any, first: int) -> None:
        if self._arrays:
            places = np.unravel_index(first + np.arange(len(rows)), [len(axis.values) for axis in self._arrays])
            self.columns["reason"][rows] = faults = self._faults(core, places)
            rows, core = rows[faults == ""], self._designs(core, [n[faults == ""] for n in places])
        for key, column in _judged(core, len(rows)).items() if len(rows) else ():
            self.columns[key][rows] = column

    def run(self) -> Iterator[tuple[int, CapacityProject | None]]:
        """Gives the number of rows done, as it goes."""
        done = 0
        for places, rows in zip(np.ndindex(*(len(axis.values) for axis in self._others)), self._rows, strict=True):
            try:
                core = self._read(places)
            except InputError as error:
                if not done:
                    self._refuse_if_no_row_can_run(error)
                self.columns["reason"][rows] = "; ".join(map(_said, error.problems))
                yield (done := done + len(rows)), None
                continue
            at_once = _AT_ONCE if core.is_a_row else _AT_ONCE_IN_PLAN
            for first in range(0, len(rows), at_once):
                self._fill(core, some := rows[first : first + at_once], first)
                yield (done := done + len(some)), core


def sweep(document: Document, axes: Sequence[Axis], progress: Progress) -> Sweep:
    sweeper, warnings = _Sweeper(document, axes), dict[str, str]()
    system: System = "SI"
    for done, core in sweeper.run():
        progress(done, len(sweeper.columns["status"]))
        if core:
            system = core.report.units
            warnings = {problem.key: str(problem) for problem in core.warnings} | warnings
    return Sweep(axes, sweeper.columns, system, tuple(warnings.values()))
