"""Makes a package's files, in memory, from a checked project."""

import json
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from typing import Any

from ccwcalc.errors import BuildError
from ccwcalc.files import write_all
from ccwcalc.files.paths import can_work_in, resolved
from ccwcalc.inputs.project import Project
from ccwcalc.language.catalogue import using
from ccwcalc.methods.running import running
from ccwcalc.package import manifest
from ccwcalc.package.compare import Version
from ccwcalc.package.differences import differences
from ccwcalc.package.history import HISTORY
from ccwcalc.package.input_files import files_of, input_file_blocks, input_file_rows
from ccwcalc.package.kernel import TemplateKernel
from ccwcalc.package.manifest import Files, Origin, json_bytes
from ccwcalc.package.prose import with_translated_prose
from ccwcalc.package.revisions import latest
from ccwcalc.package.template import Template
from ccwcalc.workflows import registry
from ccwcalc.workflows.record import record_of

Report = Callable[[str], None]
_USED_AFTER_THE_NOTEBOOK = ("render.changes", "render.pdf", "render.html", "workbook", "live.book", "drawings")


def executed_in(kernel: TemplateKernel, project: Project, template: Template, progress: Report, warn: Report) -> Any:
    from ccwcalc.package.execute import execute

    # The notebook reads the very bytes that were checked, whatever happens to the file meanwhile.
    write_all(kernel.scratch, files_of(project))
    return execute(template, kernel.scratch / manifest.PROJECT, kernel.manager, progress, warn)


def template_warnings(project: Project, template: Template) -> Iterator[str]:
    if template.incomplete:
        yield f"{template.path} lacks some cells of the standard template, and the cover will say so"
    if template.has_changes:
        yield f"{template.path}: a build does not use the 'changes' in its parameters cell. Give them with --set"
    if template.changed and not can_work_in(resolved(template.path).parent):
        yield (
            f"{template.path}: Windows cannot run a notebook in a folder with so long a path, so its cells will not "
            "find the files beside it. If they read any, move the notebook and those files to a shorter path"
        )
    if project.lacks_its_language:
        message = f"the {project.method} template is in English only, so its package is in English"
        yield str(project.document.problem(("report", "language"), message))


def confirm_record(recorded: dict[str, Any], project: Project, template: Template) -> None:
    found = list(differences(json.loads(json_bytes(record_of(project))), recorded))
    if found:
        listed = "; ".join(f"{key} is {new!r}, not {old!r}"[:200] for key, old, new in found[:3])
        raise BuildError(
            f"{template.path}: the notebook's results are not those of the project file: {listed}. "
            "A template must load the project that it is given, and change nothing in it"
        )


def _attachments(project: Project, taken: Files) -> Files:
    files = registry.run(project).attachments()
    if clash := files.keys() & {*taken, manifest.MANIFEST}:
        raise BuildError(f"the {project.method} method would replace the package's own {min(clash)}")
    return files


def _beside_the_pdf(project: Project, template: Template, notebook: Any, resources: dict[str, Any]) -> Files:
    import nbformat

    from ccwcalc.package.live.book import live_workbook
    from ccwcalc.package.render.document import find_record
    from ccwcalc.package.render.html import HtmlExporter
    from ccwcalc.package.workbook import results_workbook

    results = find_record(notebook, str(template.path))["results"]
    long_tables = registry.run(project).long_tables()
    return {
        manifest.NOTEBOOK: (nbformat.writes(with_translated_prose(notebook, project.report.language)) + "\n").encode(),
        manifest.HTML: HtmlExporter().from_notebook_node(notebook, resources)[0].encode(),
        manifest.WORKBOOK: results_workbook(results, input_file_rows(project.document), long_tables),
        manifest.LIVE_WORKBOOK: live_workbook(project, resources["document"]["body"]),
    }


def _import_ahead(will_sign: bool) -> None:
    for module in (*_USED_AFTER_THE_NOTEBOOK, *["signing.sign"] * will_sign):
        import_module(f"ccwcalc.package.{module}")
    manifest.versions()


def run_template(
    kernel: TemplateKernel, project: Project, template: Template, progress: Report, warn: Report, will_sign: bool
) -> Any:
    """The executed notebook. The direct calculation fills the wait for the kernel, and imports fill that for cells."""
    with running(progress=progress):
        registry.run(project)
    for message in template_warnings(project, template):
        warn(message)
    progress("Starting the kernel")
    # Two threads that import the same modules could each wait for the other.
    import_module("ccwcalc.package.execute")
    with ThreadPoolExecutor(1) as worker:
        worker.submit(_import_ahead, will_sign)
        return executed_in(kernel, project, template, progress, warn)


def make_files(
    project: Project,
    template: Template,
    notebook: Any,
    since: Version | None,
    progress: Report,
    warn: Report,
    meanwhile: Callable[[], None],
) -> Files:
    """The unsigned package. What the PDF does not need is made while Typst works, as is `meanwhile`."""
    from ccwcalc.package.render.changes import changes_since
    from ccwcalc.package.render.document import compose, find_record
    from ccwcalc.package.render.pdf import PdfExporter, signature_boxes

    progress("Typesetting")
    record = find_record(notebook, str(template.path))
    confirm_record(record, project, template)
    if template.changed:
        from ccwcalc.package.standard import mark_departures

        # The standard template runs no code but ours, so only a changed one can show anything else.
        mark_departures(notebook, template, project, warn)
    origin = Origin(
        method=template.method,
        template_changed=template.changed,
        versions=manifest.versions(),
        revisions=latest(HISTORY),
    )
    files = files_of(project) | {manifest.RESULTS: json_bytes(record["results"])}
    changes = changes_since(since, project) if since else None
    document = compose(notebook, template.path, changes, input_file_blocks(project), project, warn)
    attached = files | {manifest.ORIGIN: json_bytes(origin.model_dump())}
    if template.changed or changes:
        from ccwcalc.package.additions import additions_of

        with using(project.report.language):
            additions = additions_of(notebook, template.path.parent, changes.page if changes else [], document)
        attached[manifest.ADDITIONS] = additions.model_dump_json().encode()
    resources = {"document": document, "attachments": attached, "warn": warn}
    with ThreadPoolExecutor(1) as worker:
        # Typst works outside Python's lock, so the other files are made meanwhile.
        pdf = worker.submit(PdfExporter().from_notebook_node, notebook, resources)
        files |= _beside_the_pdf(project, template, notebook, resources)
        from ccwcalc.package.drawings import drawing_files

        files |= drawing_files(project, warn)
        meanwhile()
        files[manifest.PDF] = pdf.result()[0]
    files |= _attachments(project, files)
    return files | {manifest.MANIFEST: manifest.make_manifest(files, origin, signature_boxes())}
