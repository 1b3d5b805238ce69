"""What changed between two projects or packages."""

import json
import re
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from math import inf, nan
from pathlib import Path
from typing import Any

from ccwcalc.files.paths import exists, on_disk
from ccwcalc.inputs.document import parse_document, read_document
from ccwcalc.inputs.meaning import changed_inputs
from ccwcalc.inputs.project import Project
from ccwcalc.language.numbers import digits_apart, format_number, rounded
from ccwcalc.language.storeys import storeys_phrase
from ccwcalc.package.carried import carried_files
from ccwcalc.package.contents import read_package
from ccwcalc.package.corrections import was_added_since
from ccwcalc.package.differences import Difference, check_key, differences, is_number, keyed_results
from ccwcalc.package.manifest import NOTEBOOK, PROJECT, RESULTS, Fingerprint
from ccwcalc.sheet.checks import STATUS_LABELS, signed
from ccwcalc.sheet.text import Text, joined, plain
from ccwcalc.units.kinds import System, in_system, split_key
from ccwcalc.workflows import registry

# Lists with a row for each storey. Only the row that changed most is named.
_BY_STOREY = re.compile(r"(coupling_beams|modal\.mode_shape|[\w.]+\.floors)\.(\d+)(.*)")


@dataclass(frozen=True)
class Version:
    """A project, with its package's results if it came from one, and otherwise with fresh ones."""

    project: Project
    packaged: dict[str, Any] | None = None
    made_by: str = ""  # the version of ccwcalc that wrote those
    notebook: bytes | None = None  # as it was executed, if the package is whole

    @property
    def _as_written(self) -> dict[str, Any]:
        return self.packaged or registry.run(self.project).results

    @cached_property
    def results(self) -> dict[str, Any]:
        return keyed_results(self._as_written)

    @property
    def titles(self) -> dict[str, str]:
        """Of its checks. They come from the results, so that comparing packages calculates nothing."""
        rows = self._as_written["checks"]
        parts = ((str(row.get("title", row["id"])), signed(row.get("direction", ""))) for row in rows)
        return {check_key(row): ", ".join(filter(None, part)) for row, part in zip(rows, parts, strict=True)}


@dataclass(frozen=True)
class Change:
    name: str
    old: str
    new: str
    remark: str = ""
    # Of a result: as the results file now has it.
    value: Any = field(default=None, compare=False, repr=False)
    # The parts of its name, which the page of changes puts into words.
    key: str = field(default="", compare=False, repr=False)
    storeys: str = field(default="", compare=False, repr=False)


@dataclass(frozen=True)
class Comparison:
    inputs: tuple[Change, ...]
    checks: tuple[Change, ...]
    results: tuple[Change, ...]

    @property
    def same(self) -> bool:
        return not (self.inputs or self.checks or self.results)

    def sections(self) -> list[tuple[str, tuple[Change, ...]]]:
        return [("Inputs", self.inputs), ("Checks", self.checks), ("Results, largest change first", self.results)]

    def as_dict(self) -> dict[str, Any]:
        def shown(fields: list[tuple[str, Any]]) -> dict[str, Any]:
            return {name: each for name, each in fields if name not in ("value", "key", "storeys")}

        return {"format": 1, "same": self.same} | asdict(self, dict_factory=shown)


def read_version(path: Path, method: str) -> Version:
    """A package is read with the method that built it."""
    registry.check_name(method)
    if not (exists(path) and on_disk(path).is_dir()) and path.suffix.lower() not in (".zip", ".pdf"):
        return Version(registry.read(read_document(path), method))
    contents = read_package(path)
    files, origin = carried_files(contents)
    try:
        results, content = json.loads(files[RESULTS]), files[PROJECT]
        if not all(row["status"] in STATUS_LABELS and row["id"] for row in keyed_results(results)["checks"].values()):
            raise ValueError
    except (LookupError, ValueError, TypeError, AttributeError, RecursionError):
        raise contents.refuse("its input or results are missing or damaged: 'ccwcalc verify' says more") from None
    made_by = origin.versions.get("ccwcalc", "") if origin else ""
    document = parse_document(content, str(path / PROJECT), files.get)
    project = registry.read(document, origin.method if origin else method)
    return Version(project, results, made_by, contents.files.get(NOTEBOOK))


def _shown(value: Any, other: Any, unit: str, system: System) -> str:
    if not is_number(value):
        return format_number(nan) if value is None else value if isinstance(value, str) else str(value)
    factor, shown_unit = in_system(unit, system)
    digits = digits_apart(value * factor, (other if is_number(other) else value) * factor)
    return plain(joined(format_number(value * factor, digits), shown_unit))


def _checks(old: dict[str, Any], new: dict[str, Any], system: System) -> Iterator[Change]:
    """Those whose outcome changed come first."""

    def text(row: dict[str, Any] | None, other: dict[str, Any] | None) -> str:
        if row is None:
            return plain(Text("(not made)"))
        demand, limit = (
            _shown(row.get(key), (other or row).get(key), str(row.get("unit", "")), system)
            for key in ("demand", "limit")
        )
        label = STATUS_LABELS[row["status"]]
        compared = Text("{label} ({demand} against {limit})", label=label, demand=demand, limit=limit)
        return plain(compared) if "demand" in row else label

    rows = [(key, old.get(key), new.get(key)) for key in old | new]
    changed = [(key, a, b) for key, a, b in rows if any(differences(a, b))]
    for key, a, b in sorted(changed, key=lambda row: bool(row[1] and row[2] and row[1]["status"] == row[2]["status"])):
        yield Change(key, text(a, b), text(b, a), key=key)


def _size(difference: Difference) -> float:
    _, old, new = difference
    return abs(new - old) / abs(old) if is_number(old) and is_number(new) and old else inf


def _percent(share: float) -> str:
    size = Text("{number} %", number=format_number(rounded(100 * abs(share), 3)))
    return plain(joined("−" if share < 0 else "+", size, between=""))


def _results(old: Version, new: Version, system: System) -> Iterator[Change]:
    groups: dict[str, list[Difference]] = {}
    for difference in differences(old.results | {"checks": None}, new.results | {"checks": None}):
        if was_added_since(old.made_by, old.project, difference):
            continue
        groups.setdefault(_BY_STOREY.sub(r"\1\3", difference.key), []).append(difference)
    largest = [(max(group, key=_size), len(group) - 1) for group in groups.values()]
    # A change that has no size, such as another bar, follows those that have one. The verdict leads.
    for difference, others in sorted(
        largest, key=lambda each: (each[0].key != "status", _size(each[0]) == inf, -_size(each[0]))
    ):
        key, a, b = difference
        stem, unit = split_key(key)
        name = key if system == "SI" else stem
        storeys = ""
        if match := _BY_STOREY.fullmatch(name):
            name, storeys = match[1] + match[3], storeys_phrase(range(int(match[2]), int(match[2]) + 1))
            storeys = plain(Text("{storey} and {n} more", storey=storeys, n=str(others))) if others else storeys
        percent = _percent((b - a) / abs(a)) if _size(difference) < inf else ""
        a, b = (plain(Text("a row")) if isinstance(each, dict) else each for each in (a, b))
        shown = _shown(a, b, unit, system), _shown(b, a, unit, system)
        yield Change(", ".join(filter(None, (name, storeys))), *shown, percent, b, name, storeys)


def _inputs(project: Project) -> dict[str, Any]:
    files = {name: Fingerprint.of(content).sha256[:12] for name, content in project.document.referenced.items()}
    return registry.inputs(project) | {"files": files}


def compare(old: Version, new: Version) -> Comparison:
    system = new.project.report.units
    checks = _checks(old.results["checks"], new.results["checks"], system)
    titles = old.titles | new.titles
    return Comparison(
        tuple(
            Change(", ".join(filter(None, (storeys, key))), a, b, key=key, storeys=storeys)
            for key, a, b, storeys in changed_inputs(_inputs(old.project), _inputs(new.project), system)
        ),
        tuple(replace(change, name=titles.get(change.name, change.name)) for change in checks),
        tuple(_results(old, new, system)),
    )
