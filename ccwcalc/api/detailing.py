"""The bars of every wall and beam, chosen and written into the project file."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ccwcalc.api import ProjectLike, _document, _method
from ccwcalc.api.common import Listener, PathLike, _warn
from ccwcalc.api.outputs import check_output
from ccwcalc.language.phrase import without_phrases

if TYPE_CHECKING:
    from ccwcalc.inputs.document import Document
    from ccwcalc.workflows.detailing.answer import Detailed


def _as_file(document: "Document", path: Path, warn: Listener, data: Any) -> "Document":
    from ccwcalc.inputs.changes import as_typed, changed
    from ccwcalc.inputs.document import files_in, parse_document
    from ccwcalc.inputs.rewriting import dumped, rewritten
    from ccwcalc.inputs.schedules import ScheduleEditor
    from ccwcalc.workflows.search.moving import moved_references

    moved = dict(moved_references(data, document.location.parent, path.parent))
    data, _ = changed(data, moved)
    if (content := rewritten(document, data, ScheduleEditor)) is None:
        warn(f"the layout of {document.name} cannot be edited in place, so the new file has no comments")
        content = dumped(as_typed(data))
    return replace(parse_document(content, path.name, files_in(path.parent)), location=path)


def detail(
    project: ProjectLike,
    *,
    template: str | None = None,
    write: PathLike | None = None,
    progress: Listener = lambda _: None,
    warn: Listener = _warn,
) -> "Detailed":
    """Chooses the bars of every wall and beam, so that the project passes the checks of its template.

    `write` saves the project with those bars, if they pass. A file that it replaces is kept as FILE.bak.
    """
    from ccwcalc.files.replacing import replace_file
    from ccwcalc.workflows import registry
    from ccwcalc.workflows.detailing.answer import answer

    document = _document(project)
    if write is not None:
        check_output(write, document, may_be_the_project=True)
    template = template or ("walls" if registry.is_for_walls(document) else _method(project))
    path = document.location if write is None else Path(write)
    found, new = answer(document, template, progress, partial(_as_file, document, path, warn), warn)
    found = without_phrases(found)
    if write is None or new is None:
        return found
    return replace(found, written=path, backup=replace_file(path, new.content, keep_earlier=True))
