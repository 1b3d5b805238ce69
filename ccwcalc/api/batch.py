"""Many packages at once."""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ccwcalc.api.common import Key, Listener, Package, PathLike, _check_signing
from ccwcalc.errors import BuildError, InputError, Problem, unexpected
from ccwcalc.files.paths import on_disk

if TYPE_CHECKING:
    from ccwcalc.api.delivery import Destination
    from ccwcalc.inputs.changes import Changes
    from ccwcalc.package.index import IndexRow
    from ccwcalc.package.manifest import Files
    from ccwcalc.sheet.verdict import Verdict

# A worker and its kernel take about 0.5 GB, so more than this many must be asked for.
_MAX_BY_DEFAULT = 8
MAX_JOBS = 64
_PROBLEMS_IN_THE_INDEX = 3


@dataclass(frozen=True)
class Built:
    """What became of one project: a package, or the error that stopped it."""

    project: Path
    package: Package | None
    error: InputError | BuildError | None
    warnings: tuple[str, ...]

    @property
    def verdict(self) -> "Verdict | None":
        """That of its package, if one was built."""
        return self.package.verdict if self.package else None


@dataclass(frozen=True)
class Batch:
    """What `build_all` did, in the order of its projects. There is no index if nothing was built."""

    built: tuple[Built, ...]
    index: Path | None


class _Ledger:
    """Collects what becomes of each project, and tells of them in the order that they were given."""

    def __init__(self, projects: list[Path], places: list["Destination"], listener: Callable[[Built], None]) -> None:
        self._projects, self._places, self._listener = projects, places, listener
        self.warnings: list[list[str]] = [[] for _ in projects]
        self.built: dict[int, Built] = {}
        self.rows: list[IndexRow] = []
        self._told = 0

    def enter(
        self, index: int, package: Package | None, error: InputError | BuildError | None, row: "IndexRow"
    ) -> None:
        self.built[index] = Built(self._projects[index], package, error, tuple(self.warnings[index]))
        self.rows.append(row)
        while self._told in self.built:
            self._told += 1
            self._listener(self.built[self._told - 1])

    def enter_error(self, index: int, error: InputError | BuildError) -> None:
        from ccwcalc.package.index import IndexRow

        project, folder = self._projects[index], self._places[index].folder
        # The index may be sent on, so it does not say where the files are on this machine.
        lines = str(error).replace(str(project), project.name).replace(str(folder), folder.name).splitlines()
        problems = lines[:_PROBLEMS_IN_THE_INDEX] + ["… and more."] * (len(lines) > _PROBLEMS_IN_THE_INDEX)
        problems += ["What its folder holds is not from this build."] * on_disk(folder).is_dir()
        self.enter(index, None, error, IndexRow(folder=folder.name, status="not_built", problems=problems))

    def tell_the_rest(self) -> None:
        """After a stop: those that were waiting for an earlier project to end."""
        for index in sorted(index for index in self.built if index >= self._told):
            self._listener(self.built[index])


def _check_places(projects: list[Path], places: list["Destination"]) -> None:
    first_at: dict[str, int] = {}
    for index, place in enumerate(places):
        if (other := first_at.setdefault(place.folder.name.casefold(), index)) != index:
            message = f"its package would replace that of {projects[other]}: rename one, or build them apart"
            raise InputError(Problem(message, str(projects[index])))


def check_jobs(jobs: int | None) -> None:
    if jobs is not None and not 1 <= jobs <= MAX_JOBS:
        raise InputError(Problem(f"--jobs must be from 1 to {MAX_JOBS}, not {jobs}"))


def build_all(
    projects: Iterable[PathLike],
    *,
    out: PathLike = "reports",
    template: PathLike = "capacity",
    changes: "Changes | None" = None,
    key: Key | None = None,
    timestamp: str | None = None,
    ltv: bool = False,
    zip: bool = False,
    since: PathLike | None = None,
    jobs: int | None = None,
    progress: Listener = lambda _: None,
    each: Callable[[Built], None] = lambda _: None,
) -> Batch:
    """Builds a package for each project, `jobs` at a time, and an index page. A bad project does not stop the rest.

    It raises only for what all projects share, such as the template. `each` hears of every project as it ends.
    """
    from ccwcalc.api.delivery import Destination, deliver, sign_as_preparer
    from ccwcalc.api.workers import Job, in_workers
    from ccwcalc.inputs.changes import as_typed, check_form
    from ccwcalc.methods.running import usable_cores
    from ccwcalc.package.index import row_of, update_index
    from ccwcalc.package.template import load_template

    paths = [Path(projects)] if isinstance(projects, str | os.PathLike) else list(map(Path, projects))
    places = [Destination.of(path, out, zip) for path in paths]
    check_jobs(jobs)
    _check_places(paths, places)
    _check_signing(key, timestamp, ltv)
    load_template(os.fspath(template))
    check_form(changes or {})
    options = {"template": os.fspath(template), "changes": as_typed(changes), "since": since and Path(since)}
    ledger = _Ledger(paths, places, each)

    def show(index: int, stage: str) -> None:
        progress(type(stage)(f"{paths[index].name}: {stage}"))

    def finish(index: int, files: "Files") -> None:
        warn = ledger.warnings[index].append
        try:
            files = sign_as_preparer(files, key, timestamp, ltv, lambda stage: show(index, stage), warn)
            package = deliver(files, places[index], warn)
        except Exception as error:
            known = error if isinstance(error, InputError | BuildError) else BuildError(unexpected(error))
            ledger.enter_error(index, known)
        else:
            ledger.enter(index, package, None, row_of(package.path, files))

    work: dict[int, Job] = {}
    for index, place in enumerate(places):
        try:
            place.check()
            work[index] = {"project": paths[index], **options}
        except InputError as error:
            ledger.enter_error(index, error)
    try:
        with in_workers(work, jobs or min(usable_cores(), _MAX_BY_DEFAULT)) as events:
            for index, kind, value in events:
                if kind == "progress":
                    show(index, value)
                elif kind == "warn":
                    ledger.warnings[index].append(value)
                elif isinstance(value, InputError | BuildError):
                    ledger.enter_error(index, value)
                else:
                    finish(index, value)
    except KeyboardInterrupt:
        ledger.tell_the_rest()
        raise
    built = tuple(ledger.built[index] for index in range(len(paths)))
    wrote = any(one.package for one in built)
    return Batch(built, update_index(Path(out), ledger.rows, create=True) if wrote else None)
