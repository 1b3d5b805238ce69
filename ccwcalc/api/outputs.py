"""Refuses a job's output file if it would replace an input or change a package."""

from pathlib import Path, PureWindowsPath
from typing import TYPE_CHECKING, Any

from ccwcalc.api.common import PathLike
from ccwcalc.errors import InputError, Problem
from ccwcalc.files.paths import exists, is_same_file

if TYPE_CHECKING:
    from ccwcalc.inputs.document import Document


def _texts(value: Any) -> set[str]:
    if isinstance(value, dict | list | tuple):
        return {text for each in (value.values() if isinstance(value, dict) else value) for text in _texts(each)}
    return {value} if isinstance(value, str) else set()


def _is_an_input(path: Path, folder: Path, values: Any) -> bool:
    """Any value counts as a reference to a file, because the project may not be valid yet."""
    from ccwcalc.inputs.references import packaged_names

    references = (PureWindowsPath(text.strip()).as_posix() for text in _texts(values))
    names = (name for reference in references for name in (reference, *packaged_names(reference)))
    return any(is_same_file(path, folder / name) for name in names)


def check_output(path: PathLike, document: "Document", may_be_the_project: bool = False, varied: Any = ()) -> None:
    """`varied` are values that take the place of the document's."""
    from ccwcalc.files.replacing import check_replaceable, refuse_inside_package

    file = Path(path)
    check_replaceable(file)
    if not may_be_the_project and is_same_file(file, document.location):
        raise InputError(Problem("this is the project file, and is left alone: choose another name", str(path)))
    refuse_inside_package(file, "write it elsewhere")
    if exists(file) and _is_an_input(file, document.location.parent, [document.data, varied]):
        raise InputError(Problem("the project reads this file, so it is left alone: choose another name", str(path)))
