"""Many designs of one project: the search for the lightest, and sweeps."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, cast

from ccwcalc.api import ProjectLike, _document, load
from ccwcalc.api.common import Listener, PathLike, _warn
from ccwcalc.api.outputs import check_output
from ccwcalc.errors import BuildError, InputError, Problem
from ccwcalc.files.paths import resolved
from ccwcalc.language.phrase import without_phrases

if TYPE_CHECKING:
    from pandas import DataFrame

    from ccwcalc.methods.capacity.inputs import CapacityProject
    from ccwcalc.workflows.search.answer import Designs
    from ccwcalc.workflows.sweep.axes import Listing
    from ccwcalc.workflows.sweep.sweep import Sweep

_PLOT_FORMATS = ("png", "svg", "pdf")


def _refuse_walls(project: ProjectLike, job: str, instead: str) -> None:
    from ccwcalc.workflows.registry import is_for_walls

    if is_for_walls(document := _document(project)):
        cause = f"{job} is for the 15 steps, and this project is for the walls template"
        raise InputError(document.problem(("forces",), f"{cause}: {instead}"))


def design(
    project: ProjectLike, *, write: PathLike | None = None, progress: Listener = lambda _: None, warn: Listener = _warn
) -> "Designs":
    """Finds the β and the wall steel that pass every check with the least steel.

    `write` saves the project with the best design in it. A file that it replaces is kept as FILE.bak.
    """
    from ccwcalc.files.replacing import replace_file
    from ccwcalc.inputs.changes import changed
    from ccwcalc.inputs.rewriting import rewritten
    from ccwcalc.workflows.search.answer import answer
    from ccwcalc.workflows.search.moving import moved_references

    _refuse_walls(project, "the search", "use 'ccwcalc detail' to choose its bars")
    core = cast("CapacityProject", load(project, template="capacity"))
    document = _document(core)
    if write is not None:
        check_output(write, document, may_be_the_project=True)
    for problem in core.warnings:
        warn(str(problem))
    found = without_phrases(answer(core, progress))
    if write is None or found.best is None:
        return found
    data, _ = changed(document.data, found.best.changes)
    data, _ = changed(data, dict(moved_references(data, document.location.parent, Path(write).parent)))
    if (content := rewritten(document, data)) is None:
        raise BuildError(f"{document.name} cannot be edited in place: leave out --write, and type in the design")
    backup = replace_file(Path(write), content, keep_earlier=True)
    return replace(found, written=Path(write), backup=backup)


def run_sweep(
    project: ProjectLike,
    vary: Iterable[tuple[str, "Listing"]],
    csv: PathLike | None,
    plot: PathLike | None,
    progress: Listener,
    warn: Listener,
) -> "Sweep":
    from ccwcalc.files.replacing import replace_file
    from ccwcalc.workflows.sweep import sweep as sweeps
    from ccwcalc.workflows.sweep.axes import read_axes

    _refuse_walls(project, "a sweep", "try each value with 'ccwcalc check --template walls --set KEY=VALUE'")
    vary = list(vary)
    document = sweeps.with_beta_by_axis(_document(project), [key for key, _ in vary])
    axes, file_format = read_axes(document.data, vary), Path(plot or "").suffix.lower().lstrip(".")
    if plot is not None and file_format not in _PLOT_FORMATS:
        raise InputError(Problem("end the plot's name in .png, .svg or .pdf", str(plot)))
    if plot is not None and csv is not None and resolved(Path(plot)) == resolved(Path(csv)):
        raise InputError(Problem("the table and the plot need a file each", str(plot)))
    for path in (csv, plot):
        if path is not None:
            check_output(path, document, varied=[axis.values for axis in axes])
    done = sweeps.sweep(document, axes, lambda rows, total: progress(f"{rows:,} of {total:,} designs"))
    for message in done.warnings:
        warn(message)
    if csv is not None:
        replace_file(Path(csv), done.csv())
    if plot is not None:
        from ccwcalc.workflows.sweep.plot import plot_bytes

        replace_file(Path(plot), plot_bytes(done, file_format))
    return done


def sweep(
    project: ProjectLike,
    vary: Mapping[str, "Listing"],
    *,
    csv: PathLike | None = None,
    plot: PathLike | None = None,
    progress: Listener = lambda _: None,
    warn: Listener = _warn,
) -> "DataFrame":
    """A row for every combination of the values in `vary`, such as {"design.beta": [0, 0.5]} or "0:0.9:10"."""
    import pandas

    return pandas.DataFrame(run_sweep(project, vary.items(), csv, plot, progress, warn).table())
