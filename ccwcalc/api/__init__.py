"""The public jobs. This is the one place that composes the layers.

Each job imports what it needs when it is called, so that `check` starts fast.
"""

import contextlib
import os
from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias, cast

from ccwcalc import resources
from ccwcalc.api.common import Key, Listener, Package, PathLike, _check_signing, _signer, _warn, _warn_of_stale_zip
from ccwcalc.errors import InputError, Problem, quoted, suggest
from ccwcalc.files import write_new
from ccwcalc.language.phrase import without_phrases

if TYPE_CHECKING:
    from ccwcalc.inputs.changes import Changes
    from ccwcalc.inputs.document import Document
    from ccwcalc.inputs.project import Project
    from ccwcalc.package.compare import Comparison, Version
    from ccwcalc.package.findings import Verification

# A project file, its content as a mapping, or a loaded project.
ProjectLike: TypeAlias = "PathLike | Mapping[str, Any] | Project"


def example(name: str = resources.DEFAULT_EXAMPLE) -> Path:
    """The path of a project file that ships with ccwcalc."""
    if name not in resources.example_names():
        raise InputError(Problem(f"there is no example {quoted(name)}. {suggest(name, resources.example_names())}"))
    return resources.EXAMPLES / f"{name}.yaml"


def new(folder: PathLike, *, name: str = resources.DEFAULT_EXAMPLE) -> Path:
    """Writes a commented example project into the folder, and returns its path."""
    source = example(name)
    for path in (source, *resources.tables_of(name)):
        write_new(Path(folder, path.name), path.read_bytes())
    return Path(folder, source.name)


def _document(project: ProjectLike, folder: PathLike | None = None) -> "Document":
    from ccwcalc.inputs.changes import document_of
    from ccwcalc.inputs.document import read_document
    from ccwcalc.inputs.project import Project

    if isinstance(project, Mapping):
        return document_of(project, Path(folder or ""))
    if folder is not None:
        raise InputError(Problem("this goes only with a mapping, as a file has its own: leave it out", key="folder"))
    if isinstance(project, Project):
        project.refuse_trial()
        return project.document.unexpanded or project.document
    if not isinstance(project, str | os.PathLike):
        raise InputError(Problem(f"{quoted(project)} is not a project: give a path, a mapping or a loaded project"))
    return read_document(Path(project))


def _method(project: ProjectLike) -> str:
    """The template that a job uses if none is named."""
    if isinstance(project, str | os.PathLike):
        return "capacity"
    from ccwcalc.inputs.project import Project

    return project.method if isinstance(project, Project) else "capacity"


def load(
    project: ProjectLike,
    *,
    template: str | None = None,
    changes: "Changes | None" = None,
    folder: PathLike | None = None,
) -> "Project":
    """Reads and checks a project, with any changes, for the steps of a built-in template.

    The files that a mapping refers to are looked for in `folder`, or else in the working directory.
    """
    from ccwcalc.inputs.project import Project, read_changed
    from ccwcalc.workflows import registry

    document = _document(project, folder)
    read = partial(registry.read, method=_method(project) if template is None else template)
    if changes is not None and changes != {}:
        return read_changed(read, document, changes)
    is_loaded = isinstance(project, Project) and template in (None, project.method)
    return cast(Project, project) if is_loaded else read(document)


def check(project: ProjectLike, *, template: str | None = None, changes: "Changes | None" = None) -> dict[str, Any]:
    """The results, as in a package's results.json, with no notebook."""
    from ccwcalc.workflows import registry

    loaded = load(project, template=template, changes=changes)
    for problem in loaded.warnings:
        _warn(str(problem))
    return without_phrases(registry.run(loaded).results)


def _version(project: ProjectLike, template: str | None) -> "Version":
    """A path may also be that of a package."""
    from ccwcalc.package.compare import Version, read_version

    if isinstance(project, str | os.PathLike):
        return read_version(Path(project), template or "capacity")
    return Version(load(project, template=template))


@contextlib.contextmanager
def _made_or_refused() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        from ccwcalc.api.delivery import not_made

        raise not_made(error) from error


def build(
    project: ProjectLike,
    *,
    out: PathLike = "reports",
    name: str | None = None,
    template: PathLike | None = None,
    changes: "Changes | None" = None,
    key: Key | None = None,
    timestamp: str | None = None,
    ltv: bool = False,
    zip: bool = False,
    since: "ProjectLike | None" = None,
    progress: Listener = lambda _: None,
    warn: Listener = _warn,
) -> Package:
    """Builds one package in `out/<name or file stem>/`, all or nothing. It is signed if a key is given."""
    from ccwcalc.package.kernel import template_kernel
    from ccwcalc.package.template import load_template

    _check_signing(key, timestamp, ltv)
    chosen = load_template(_method(project) if template is None else os.fspath(template))
    # The kernel needs as long to start as this process needs for its imports and the project.
    with _made_or_refused(), template_kernel(chosen) as kernel:
        from ccwcalc.api.delivery import Destination, KeyAhead, deliver, sign_as_preparer
        from ccwcalc.package.build import make_files, run_template

        loaded = load(project, template=chosen.method, changes=changes)
        earlier = _version(since, chosen.method) if since is not None else None
        place = Destination.of(loaded.document.location, out, zip, name)
        place.check()
        for problem in loaded.warnings:
            warn(str(problem))
        # This may take minutes, so everything that can be refused comes first.
        notebook = run_template(kernel, loaded, chosen, progress, warn, key is not None)
    with _made_or_refused(), contextlib.closing(KeyAhead(key)) as ahead:
        files = make_files(loaded, chosen, notebook, earlier, progress, warn, ahead.open)
        files = sign_as_preparer(files, ahead.key, timestamp, ltv, progress, warn)
    return deliver(files, place, warn)


def sign(
    package: PathLike,
    key: Key,
    *,
    role: str = "prepared",
    timestamp: str | None = None,
    ltv: bool = False,
    warn: Listener = _warn,
) -> None:
    """Adds a signature to a package's folder or zip. Earlier signatures stay valid.

    `ltv` asks the certificate's authority for revocation data, and puts it in the PDF.
    """
    from ccwcalc.package.countersign import sign_in_place
    from ccwcalc.package.manifest import ROLES

    if role not in ROLES:
        raise InputError(Problem(f"{quoted(role)} is not a role. {suggest(role, ROLES)}"))
    _check_signing(key, timestamp, ltv)
    sign_in_place(Path(package), _signer(key), role, timestamp, warn, ltv)
    _warn_of_stale_zip(Path(package), warn)


def verify(package: PathLike, *, trust: Iterable[PathLike] = (), recompute: bool = False) -> "Verification":
    """Who signed a package (a folder, its zip or its PDF), and whether anything changed."""
    from ccwcalc.package.contents import read_package
    from ccwcalc.package.signing.trust import Trust
    from ccwcalc.package.verify import verify_contents

    paths = [trust] if isinstance(trust, str | os.PathLike) else trust
    return verify_contents(read_package(Path(package)), Trust.of(map(Path, paths)), recompute)


def diff(old: ProjectLike, new: ProjectLike, *, template: str | None = None) -> "Comparison":
    """What changed between two projects or packages: inputs, then checks, then results."""
    from ccwcalc.package.compare import compare

    template = template or next((each for each in map(_method, (new, old)) if each != "capacity"), None)
    return without_phrases(compare(_version(old, template), _version(new, template)))


def explain(
    project: ProjectLike,
    symbol: str | None = None,
    *,
    template: str | None = None,
    depth: int | None = None,
    pier: str | None = None,
    beam: str | None = None,
    storey: int | None = None,
    location: str | None = None,
    combination: str | None = None,
) -> str:
    """The tree of equations from a value down to the inputs, as text. It takes a package too.

    With a `pier` or a `beam`, it gives the working of that member's checks. `symbol` may then name one check.
    """
    from ccwcalc.sheet.explain import explanation
    from ccwcalc.workflows import registry

    loaded = _version(project, template).project
    if any(each is not None for each in (pier, beam, storey, location, combination)):
        from ccwcalc.members.every_storey.explaining import Request, explain_member

        design = registry.method_of(loaded).wall_design(loaded)
        return explain_member(design, Request(pier, beam, storey, location, combination, symbol))
    if symbol is None:
        raise InputError(Problem("there is nothing to explain: name a symbol, such as mu, or a pier or a beam"))
    sheets = [*registry.sheets(loaded), *registry.method_of(loaded).other_cases(loaded)]
    return explanation(sheets, symbol, loaded.report.units, depth)
