"""A project that is saved in another folder still finds the files that it refers to."""

import os
from collections.abc import Iterator
from pathlib import Path, PureWindowsPath
from typing import Any

from ccwcalc.errors import InputError, Problem, quoted
from ccwcalc.files.paths import on_disk, resolved
from ccwcalc.inputs import references
from ccwcalc.inputs.document import KeyPath, dotted

_FILE_KEYS = ("file", "logo", "masses", "periods")
_FILES_OF_FORCES = (("forces", "beams"), ("forces", "sections"))


def _references(node: Any, path: KeyPath = ()) -> Iterator[tuple[KeyPath, str]]:
    if isinstance(node, dict | list):
        for key, value in node.items() if isinstance(node, dict) else enumerate(node):
            yield from _references(value, (*path, key))
    elif isinstance(node, str) and (path[-1] in _FILE_KEYS or path in _FILES_OF_FORCES):
        yield path, node


def moved_references(data: Any, old: Path, new: Path) -> Iterator[tuple[str, str]]:
    """For a project that goes from one folder to another."""
    old, new = resolved(old), resolved(new)
    for path, reference in _references(data) if old != new else ():
        written = PureWindowsPath(reference).as_posix()
        # Beside a package's project.yaml there are only the files' copies.
        places = [old / name for name in (written, *reversed(references.packaged_names(reference)))]
        place = next((each for each in places if os.path.isfile(on_disk(each))), places[0])  # noqa: PTH113 - it never raises
        try:
            yield dotted(path), Path(os.path.relpath(resolved(place.parent) / place.name, new)).as_posix()
        except ValueError:
            message = f"{quoted(reference)} cannot be reached from another drive: write the file beside the project"
            raise InputError(Problem(message, str(new))) from None
