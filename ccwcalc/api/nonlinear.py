"""The nonlinear model, for use outside ccwcalc."""

import sys
from pathlib import Path

from ccwcalc.api import ProjectLike, load
from ccwcalc.api.common import Listener, PathLike, _warn
from ccwcalc.errors import InputError, Problem
from ccwcalc.files.paths import is_same_file
from ccwcalc.files.replacing import check_replaceable, refuse_inside_package, replace_file

_IMPORTED = {"numpy", "openseespy", *sys.stdlib_module_names}


def _check_name(file: Path, project: Path) -> None:
    if file.suffix.lower() != ".py":
        raise InputError(Problem("the script is Python: give a name that ends in .py", str(file)))
    if file.stem in _IMPORTED:
        raise InputError(Problem("Python would take it for its own module of that name: choose another", str(file)))
    check_replaceable(file)
    refuse_inside_package(file, "write it elsewhere")
    if is_same_file(file, project):
        raise InputError(Problem("this is the project file: choose another name", str(file)))


def export_opensees(project: ProjectLike, file: PathLike, *, warn: Listener = _warn) -> Path | None:
    """Writes the model and its records as a script that needs only OpenSeesPy and numpy. Writing it runs nothing.

    A file of that name that differs is kept beside it, and its new path is returned.
    """
    from ccwcalc.workflows.nonlinear.analyses import whole_script
    from ccwcalc.workflows.nonlinear.inputs import Trial

    trial = load(project, template="nonlinear")
    _check_name(Path(file), trial.document.location)
    assert isinstance(trial, Trial)
    for problem in trial.warnings:
        warn(str(problem))
    return replace_file(Path(file), whole_script(trial).encode(), keep_earlier=True)
