"""Works out the page again after each save: the plan, the verdict, the text and then the figures."""

import contextlib
import os
import re
import threading
import time
import traceback
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import nbformat
from nbformat import NotebookNode

from ccwcalc.drawing.style import Drawing
from ccwcalc.errors import MAX_PROBLEMS_SHOWN, BuildError, InputError, unexpected
from ccwcalc.files.text import decode_text
from ccwcalc.inputs.changes import Changes, changed_document
from ccwcalc.inputs.document import Document, read_document
from ccwcalc.inputs.project import Project, read_changed
from ccwcalc.methods.running import running
from ccwcalc.package.build import confirm_record, template_warnings
from ccwcalc.package.input_files import input_file_blocks
from ccwcalc.package.preview.figures import Drawn, FigureStandIn
from ccwcalc.package.preview.geometry import draw_geometry, geometry_of
from ccwcalc.package.preview.kernels import KernelAhead
from ccwcalc.package.preview.screen import Screen, ShownFault, halves
from ccwcalc.package.preview.second_process import SecondProcess
from ccwcalc.package.preview.watching import SECONDS_BETWEEN_LOOKS, WatchedFiles
from ccwcalc.package.render.document import compose, find_record
from ccwcalc.package.render.html import set_html
from ccwcalc.package.standard import mark_departures, standard_notebook
from ccwcalc.package.template import Template, load_template, standard_path
from ccwcalc.workflows import registry
from ccwcalc.workflows.record import RECORD_MIME, record_of

_IMAGE = re.compile(r"""!\[[^\]]*\]\(<?([^)>"]+)|<img[^>]* src=["']([^"']+)""")
_MAX_LINE_SHOWN = 200


class _Outdated(BaseException):
    """A newer save has made this work useless. As with Ctrl-C, nothing on the way may catch it."""


def _faults(error: Exception, document: Document | None) -> tuple[ShownFault, ...]:
    if not isinstance(error, InputError):
        return (ShownFault(str(error) if isinstance(error, BuildError) else unexpected(error)),)
    lines = decode_text(document.content).text.split("\n") if document else []
    faults = []
    for problem in error.problems[:MAX_PROBLEMS_SHOWN]:
        # A key that is missing from the top of the file has no line of its own.
        is_written = document and problem.file == document.name and problem.key.partition(".")[0] in document.data
        written = "".join(lines[problem.line - 1 : problem.line]) if is_written and problem.line else ""
        faults.append(ShownFault(str(problem), problem.line, written.rstrip()[:_MAX_LINE_SHOWN]))
    if more := len(error.problems) - len(faults):
        faults.append(ShownFault(f"... and {more} more"))
    return tuple(faults)


def _record_alone(template: Template, record: dict[str, Any]) -> NotebookNode:
    """Enough of a notebook for the cover and the summary."""
    output = {"output_type": "display_data", "data": {RECORD_MIME: record}, "metadata": {}}
    cell = {"cell_type": "code", "source": "", "metadata": {"tags": ["remove-cell"]}, "outputs": [output]}
    return nbformat.from_dict(template.notebook | {"cells": [cell]})


class Renewal:
    """It calculates in the main thread, where Ctrl-C arrives. A second thread watches the files."""

    def __init__(self, path: Path, template: str, changes: Changes, screen: Screen) -> None:
        self._path, self._template, self._changes, self._screen = path, template, changes, screen
        self._files, self._kernel = WatchedFiles(), KernelAhead()
        self._second = SecondProcess()
        # Held while the screen changes, so that nothing outdated is shown after a save was noticed.
        self._lock = threading.Lock()
        self._is_outdated = False
        self._warnings: list[str] = []
        # Each with the input that it was drawn from.
        self._plan: tuple[object, Drawing | None] = None, None
        self._figures: tuple[object, Drawn] = None, {}

    def _stop_if_outdated(self) -> None:
        if self._is_outdated:
            raise _Outdated

    def _show(self, **changes: Any) -> None:
        self._look()
        with self._lock:
            self._stop_if_outdated()
            self._screen.show(**changes)

    def _look(self) -> None:
        with self._lock:
            if not self._is_outdated and self._files.were_saved():
                self._is_outdated = True
                self._screen.show(stage="nothing", faults=(), progress="")
            if self._is_outdated:
                self._kernel.abandon()

    def _read_template(self) -> Template:
        is_built_in = self._template in registry.METHODS
        self._files.add(standard_path(self._template) if is_built_in else Path(self._template))
        template = load_template(self._template)
        for cell in template.notebook["cells"]:
            for found in _IMAGE.finditer(cell["source"] if cell["cell_type"] == "markdown" else ""):
                if not re.match(r"[a-zA-Z]{2,}:|[/\\]{2}", name := unquote(found[1] or found[2]).strip()):
                    self._files.add(template.path.parent / name)
        return template

    def _read_document(self) -> Document:
        self._files.add(self._path)
        document = read_document(self._path)
        fetch = document.fetch

        def watched_fetch(reference: str) -> bytes | None:
            self._files.add(self._path.parent / reference)
            return fetch(reference)

        document.fetch = watched_fetch
        return document

    def _show_plan(self, document: Document) -> None:
        """Reading the whole project reports whatever is wrong with its geometry."""
        with contextlib.suppress(InputError):
            geometry = geometry_of(changed_document(document, self._changes) if self._changes else document)
            if geometry.data != self._plan[0]:
                self._plan = geometry.data, draw_geometry(geometry)
            self._show(stage="plan", plan=self._plan[1])

    def _page(self, notebook: NotebookNode, template: Template, project: Project) -> dict[str, Any]:
        self._stop_if_outdated()
        document = compose(notebook, template.path, None, input_file_blocks(project), project, self._warnings.append)
        front, working = halves(set_html("page.html.j2", document))
        return {"front": front, "working": working, "warnings": tuple(dict.fromkeys(self._warnings))}

    def _show_verdict(self, project: Project, template: Template) -> None:
        record = record_of(project)
        page = self._page(_record_alone(template, record), template, project)
        self._show(stage="verdict", cover=record["cover"], front=page["front"], warnings=page["warnings"])

    def _standard(self, project: Project, ready: Drawn) -> tuple[NotebookNode, Drawn]:
        figures = FigureStandIn(project, ready, self._stop_if_outdated)
        return standard_notebook(project, figures.before_cell), figures.drawn

    def _show_standard(self, project: Project, template: Template) -> None:
        # No figure shows anything of the title block.
        document = project.document
        drawn_from = project.method, document.data | {"project": None}, dict(document.referenced)
        was_drawn_from, earlier = self._figures
        is_redrawn = earlier and drawn_from != was_drawn_from
        ready = self._second.draw(project, earlier) if is_redrawn else earlier
        try:
            self._show_verdict(project, template)
            if is_redrawn:
                self._show(stage="text", **self._page(self._standard(project, earlier)[0], template, project))
            notebook, drawn = self._standard(project, ready)
        finally:
            self._second.rest()
        self._figures = drawn_from, drawn
        self._show(stage="figures", **self._page(notebook, template, project))
        if not earlier:
            # Its imports and its first figures are slow, so it does them before the first save.
            self._second.draw(project, drawn)

    def _show_changed(self, project: Project, template: Template) -> None:
        self._show_verdict(project, template)
        notebook = self._kernel.run(project, template, self._warnings.append)
        self._stop_if_outdated()
        confirm_record(find_record(notebook, str(template.path)), project, template)
        mark_departures(notebook, template, project, self._warnings.append)
        self._show(stage="figures", **self._page(notebook, template, project))

    def _renew(self) -> None:
        document = template = None
        try:
            document = self._read_document()
            self._show_plan(document)
            template = self._read_template()
            if template.changed:
                self._kernel.start(template)
            read = partial(registry.read, method=template.method)
            project = read_changed(read, document, self._changes) if self._changes else read(document)
            self._warnings = [*map(str, project.warnings), *template_warnings(project, template)]
            (self._show_changed if template.changed else self._show_standard)(project, template)
        except Exception as error:
            if os.environ.get("CCWCALC_DEBUG"):
                traceback.print_exc()
            self._show(faults=_faults(error, document))
        if template and template.changed:
            # It is ready by the next save.
            self._kernel.start(template)

    def _watch(self, has_stopped: threading.Event) -> None:
        while not has_stopped.wait(SECONDS_BETWEEN_LOOKS):
            self._look()

    def run(self, renewed: Callable[[], None]) -> None:
        """Until Ctrl-C. `renewed` is called each time that the screen is complete."""
        has_stopped = threading.Event()
        threading.Thread(target=self._watch, args=(has_stopped,), daemon=True).start()
        try:
            while True:
                with contextlib.suppress(_Outdated), running(progress=lambda stage: self._show(progress=stage)):
                    self._renew()
                    renewed()
                # Windows does not deliver Ctrl-C during an endless wait.
                while not self._is_outdated:
                    time.sleep(SECONDS_BETWEEN_LOOKS / 3)
                self._files.wait_until_written()
                with self._lock:
                    self._files, self._is_outdated = WatchedFiles(), False
        finally:
            has_stopped.set()
            self._kernel.close()
            self._second.close()
